"""Follows each request past the gate: an answer goes into the audit log, and a websocket stays under watch."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from urllib.parse import unquote

from starlette.datastructures import Headers, QueryParams
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from snugfit.server.access.callers import Caller
from snugfit.server.access.gate import Gate
from snugfit.server.access.rules import Rule
from snugfit.server.access.sockets import OpenSocket, Sockets


@dataclass
class _Visit:
    route: str = ""
    rule: Rule | None = None
    caller: Caller | None = None

    def begin(self, route: str, rule: Rule | None, caller: Caller) -> None:
        self.route, self.rule, self.caller = route, rule, caller

    def is_recorded(self, status: int) -> bool:
        """What was done, and what a known caller was not allowed to do."""
        return bool(self.rule and self.rule.audited and (status < 300 or status == 403))


class Visits:
    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app = app
        self._prefix = prefix
        self._sockets = Sockets()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        visit = scope["snugfit.visit"] = _Visit()
        serve = self._serve_socket if scope["type"] == "websocket" else self._serve_request
        await serve(visit, scope, receive, send)

    async def _serve_socket(self, visit: _Visit, scope: Scope, receive: Receive, send: Send) -> None:
        socket = OpenSocket(receive, send)

        async def send_and_watch(message: Message) -> None:
            await socket.send(message)
            if message["type"] == "websocket.accept" and visit.caller:
                self._sockets.watch(scope["app"].state.gate, socket, visit.caller, visit.rule)

        try:
            await self._app(scope, socket.receive, send_and_watch)
        finally:
            self._sockets.forget(socket)

    async def _serve_request(self, visit: _Visit, scope: Scope, receive: Receive, send: Send) -> None:
        gate: Gate = scope["app"].state.gate
        held: list[Message] = []

        async def record_and_send(message: Message) -> None:
            """The entry is written before the answer goes out."""
            if message["type"] == "http.response.start" and visit.is_recorded(message["status"]):
                held.append(message)
                return
            if held:
                await self._record(gate, visit, scope, held[0], message.get("body", b""))
                await send(held.pop())
            await send(message)

        await self._app(scope, receive, record_and_send)
        if visit.caller:
            await gate.mark_used([visit.caller])

    async def _record(self, gate: Gate, visit: _Visit, scope: Scope, start: Message, body: bytes) -> None:
        assert visit.caller and visit.rule
        headers, refused = Headers(raw=start["headers"]), start["status"] == 403
        facts: dict[str, object] = dict(QueryParams(scope["query_string"]))
        if visit.rule.unless and facts.get(visit.rule.unless) == "true":
            return
        if "etag" in headers:
            facts["version"] = headers["etag"].strip('"')
        if visit.rule.keep and not refused:
            answer = json.loads(body or "{}")
            facts |= {key: answer[key] for key in visit.rule.keep if key in answer}
        target = (unquote(headers.get("location", "")) or scope["path"]).removeprefix(self._prefix)
        entry = (visit.caller.actor, visit.route, target, _words(facts))
        await gate.write(partial(gate.team.audit.add, *entry, refused=refused))


def _words(value: object) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key}: {_words(item)}" for key, item in value.items())
    if isinstance(value, list):
        return "; ".join(
            " ".join(map(_words, item.values())) if isinstance(item, dict) else str(item) for item in value
        )
    return value if isinstance(value, str) else json.dumps(value)
