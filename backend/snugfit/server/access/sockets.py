"""Closes the websockets of those who have lost the right to them.

The database is asked, since the command line revokes tokens and removes users behind the server's back.
"""

import asyncio
from contextlib import suppress

from sqlalchemy.exc import SQLAlchemyError
from starlette.types import Message, Receive, Send

from snugfit.server.access.callers import Caller
from snugfit.server.access.gate import Gate
from snugfit.server.access.rules import Rule

# Seconds between two looks.
PERIOD = 1.0
_POLICY_VIOLATION = 1008


class OpenSocket:
    """Once it is cut, nothing passes either way, whether or not the peer takes notice."""

    def __init__(self, receive: Receive, send: Send) -> None:
        self._receive = receive
        self._send = send
        self._closing: asyncio.Task[None] | None = None

    async def receive(self) -> Message:
        message = await self._receive()
        return {"type": "websocket.disconnect", "code": _POLICY_VIOLATION} if self._closing else message

    async def send(self, message: Message) -> None:
        if self._closing:
            raise ConnectionAbortedError
        await self._send(message)

    def cut(self) -> None:
        """Does not wait, as the peer may have stalled."""
        self._closing = asyncio.create_task(self._close())

    async def _close(self) -> None:
        # It may be closed already.
        with suppress(OSError, RuntimeError):
            await self._send({"type": "websocket.close", "code": _POLICY_VIOLATION, "reason": "Sign in again."})


class Sockets:
    def __init__(self) -> None:
        self._open: dict[OpenSocket, tuple[Caller, Rule | None]] = {}
        self._watching: asyncio.Task[None] | None = None

    def watch(self, gate: Gate, socket: OpenSocket, caller: Caller, rule: Rule | None) -> None:
        self._open[socket] = caller, rule
        if self._watching is None or self._watching.done():
            self._watching = asyncio.create_task(self._watch(gate))

    def forget(self, socket: OpenSocket) -> None:
        self._open.pop(socket, None)

    async def _watch(self, gate: Gate) -> None:
        while True:
            await asyncio.sleep(PERIOD)
            if not self._open:
                return
            # A database that is down revokes nothing, and is no reason to stop a robot.
            with suppress(SQLAlchemyError):
                await gate.look_up({caller.digest for caller, _ in self._open.values() if caller.digest})
                await gate.mark_used(self._cut_the_barred(gate))

    def _cut_the_barred(self, gate: Gate) -> list[Caller]:
        """Returns the others."""
        kept = []
        for socket, (first, rule) in list(self._open.items()):
            caller = gate.as_last_seen(first)
            if not caller.must_sign_in or (rule and rule.right in (None, *caller.rights)):
                kept.append(caller)
            else:
                self.forget(socket)
                socket.cut()
        return kept
