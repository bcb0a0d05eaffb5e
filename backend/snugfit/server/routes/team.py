"""Users, tokens and the audit log."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, HTTPException, Query
from pydantic import Field

from snugfit.documents.fields import Name
from snugfit.server.access.callers import Caller
from snugfit.server.access.gate import Calling, TheGate
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NameCursor, NumberCursor
from snugfit.server.schemas import RequestBody
from snugfit.store.errors import Conflict
from snugfit.store.pages import Page
from snugfit.store.team.audit import AuditEntry
from snugfit.store.team.credentials import NewToken, Token
from snugfit.store.team.roles import Role, UserRole
from snugfit.store.team.users import User

router = APIRouter(tags=["team"])


class NewUser(RequestBody):
    name: str
    role: UserRole
    password: str


class UserChange(RequestBody):
    """What is left out stays as it is."""

    role: UserRole | None = None
    password: str | None = None
    """A new one ends the user's sessions."""


class TokenRequest(RequestBody):
    name: Name
    """What it is for; of a worker's token, the worker's name."""
    role: Role | None = None
    """By default the caller's own. Only an admin may ask for `worker`."""
    days: Annotated[int, Field(ge=1, le=3650, strict=True)] | None = None
    """By default it lasts until it is revoked."""


@router.get("/users")
def list_users(gate: TheGate, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[User]:
    return gate.team.users.page(limit, cursor)


@router.post("/users", status_code=201, openapi_extra=json_body(NewUser))
async def create_user(gate: TheGate, caller: Calling, data: JsonBody) -> User:
    """The first must be an admin. From then on, sign-in is required."""
    asked = NewUser.read(data)
    return await gate.hashing(partial(gate.team.users.add, caller.actor, asked.name, asked.role, asked.password))


@router.put("/users/{name}", openapi_extra=json_body(UserChange))
async def change_user(gate: TheGate, caller: Calling, name: str, data: JsonBody) -> User:
    asked = UserChange.read(data)
    return await gate.hashing(partial(gate.team.users.change, caller.actor, name, asked.role, asked.password))


@router.delete("/users/{name}", status_code=204)
def delete_user(gate: TheGate, caller: Calling, name: str) -> None:
    """With their sessions and tokens. 409 for the only admin."""
    gate.team.users.remove(caller.actor, name)


@router.get("/tokens")
def list_tokens(gate: TheGate, caller: Calling, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[Token]:
    """The caller's own. An admin gets everyone's, and the workers'."""
    return gate.team.credentials.tokens(limit, cursor, _only_of(caller))


@router.post("/tokens", status_code=201, openapi_extra=json_body(TokenRequest))
def create_token(gate: TheGate, caller: Calling, data: JsonBody) -> NewToken:
    asked = TokenRequest.read(data)
    owner = None
    if asked.role == "worker":
        caller.require("administer")
    elif caller.holder is None:
        raise Conflict("A script needs no token here, as this server has no users. Add an admin first.")
    elif caller.holder.token:
        # The new one would outlive the revoking of the old.
        raise HTTPException(403, "A token cannot make another for its owner. Sign in with the password.")
    else:
        owner = caller.holder.user
    return gate.team.credentials.add_token(caller.actor, asked.name, owner, asked.role, asked.days)


@router.delete("/tokens/{id}", status_code=204)
def revoke_token(gate: TheGate, caller: Calling, id: str) -> None:
    """Its open websockets are closed, which stops a worker's robot."""
    gate.team.credentials.revoke(caller.actor, id, _only_of(caller))


@router.get("/audit")
def list_audit(
    gate: TheGate,
    before: NumberCursor,
    user: str | None = None,
    search: Annotated[str, Query(max_length=200)] = "",
    limit: Limit = DEFAULT_LIMIT,
) -> Page[AuditEntry]:
    """Newest first. Each word of `search` must be somewhere in an entry."""
    return gate.team.audit.page(limit, before, user, search)


def _only_of(caller: Caller) -> str | None:
    return None if "administer" in caller.rights else caller.actor.user or ""
