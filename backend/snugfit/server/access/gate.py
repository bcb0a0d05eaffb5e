"""Finds out who is asking, and holds each request to its route's rule."""

import asyncio
import logging
import secrets
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Annotated, TypeVar, cast

from anyio import CapacityLimiter, to_thread
from fastapi import Depends, HTTPException
from sqlalchemy.exc import SQLAlchemyError
from starlette.requests import HTTPConnection

from snugfit.server.access.callers import Caller
from snugfit.server.access.rules import RULES
from snugfit.server.access.site import Site
from snugfit.server.access.throttle import Throttle
from snugfit.server.workers import OWN_WORKER
from snugfit.store.team import Team
from snugfit.store.team.credentials import Holder, digest_of

COOKIE = "snugfit_session"
# Seconds that a Stop waits for the database, before it goes by what was last known of its sender.
_URGENT_PATIENCE = 0.5

Result = TypeVar("Result")

_log = logging.getLogger(__name__)


class Gate:
    """Looking up, writing and hashing each have threads of their own, so that no Stop queues behind other work."""

    def __init__(self, team: Team, site: Site) -> None:
        self.team = team
        self.site = site
        self.throttle = Throttle()
        self.own_token = secrets.token_urlsafe(32)
        """For the server's own simulated worker. It is never stored."""
        self._known: dict[str, Holder] = {}
        self._has_users = team.users.exist()
        self._looking, self._writing, self._hashing = CapacityLimiter(4), CapacityLimiter(1), CapacityLimiter(2)

    async def identify(self, connection: HTTPConnection, *, urgent: bool = False) -> Caller:
        scheme, _, token = connection.headers.get("authorization", "").partition(" ")
        secret = token.strip() if scheme.lower() == "bearer" else connection.cookies.get(COOKIE)
        digest = digest_of(secret) if secret else None
        caller = Caller(True, None, digest, connection.client.host if connection.client else None)
        looking = self.look_up([digest] if digest else [])
        if urgent and "operate" in self.as_last_seen(caller).rights:
            with suppress(SQLAlchemyError, TimeoutError):
                await asyncio.wait_for(looking, _URGENT_PATIENCE)
        else:
            await looking
        return self.as_last_seen(caller)

    async def look_up(self, digests: Collection[str]) -> None:
        ask = self.team.credentials.holders
        self._has_users, found = await to_thread.run_sync(ask, digests, abandon_on_cancel=True, limiter=self._looking)
        for digest in digests:
            self._known.pop(digest, None)
        self._known.update(found)

    def as_last_seen(self, caller: Caller) -> Caller:
        is_own = caller.digest == digest_of(self.own_token)
        holder = Holder("own", None, OWN_WORKER, "worker") if is_own else self._known.get(caller.digest or "")
        return replace(caller, must_sign_in=self.site.is_shared or self._has_users, holder=holder)

    async def hashing(self, work: Callable[[], Result]) -> Result:
        """Each hash takes 64 MB."""
        return await to_thread.run_sync(work, limiter=self._hashing)

    async def write(self, work: Callable[[], None]) -> None:
        """For records of what is already done. A failure is logged, as it must not look like that of the deed."""
        try:
            await to_thread.run_sync(work, limiter=self._writing)
        except SQLAlchemyError:
            _log.exception("A record of access cannot be written: %s", work)

    async def mark_used(self, callers: Collection[Caller]) -> None:
        if ids := [caller.holder.id for caller in callers if caller.holder and caller.holder.use_is_news]:
            await self.write(partial(self.team.credentials.mark_used, ids))


async def _gate(connection: HTTPConnection) -> Gate:
    return cast(Gate, connection.app.state.gate)


TheGate = Annotated[Gate, Depends(_gate)]


async def admit(connection: HTTPConnection, gate: TheGate) -> Caller:
    """Every route depends on this, before its body is read."""
    name = connection.scope["route"].name
    rule = RULES.get(name)
    caller = await gate.identify(connection, urgent=bool(rule and rule.urgent))
    connection.scope["snugfit.visit"].begin(name, rule, caller)
    if rule is None and caller.must_sign_in:
        raise HTTPException(403, f"No role is declared for the route '{name}'. Add it to server/access/rules.py.")
    if rule and rule.right:
        caller.require(rule.right)
    return caller


Calling = Annotated[Caller, Depends(admit)]
