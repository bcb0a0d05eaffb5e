"""The worker itself: it relays between the server and the loop process, and stops the robot if either is lost."""

import asyncio
import signal
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.metadata import version

from websockets.asyncio.client import ClientConnection, connect
from websockets.exceptions import ConnectionClosed, InvalidStatus, WebSocketException

from snugfit.errors import SnugfitError
from snugfit.runtime.worker.address import bearing, refusal_in
from snugfit.runtime.worker.children import Child, child_process
from snugfit.runtime.worker.config import Setup
from snugfit.runtime.worker.wire import (
    ANSWER,
    CLEANUP_PATIENCE,
    LINK_PATH,
    PATIENCE,
    Aborted,
    Hello,
    Leave,
    Order,
    Refusal,
    Stop,
)

# Seconds.
_RETRY = 0.5
_HEARTBEAT = 1.0

_LOOP_DIED = "The control loop's process ended during the run. The worker's log may have the cause."


@dataclass
class Worker:
    """Each link gets a loop process of its own, so nothing of a run is left to resume after a reconnection."""

    server: str
    name: str
    on_connect: Callable[[], None] = lambda: None
    on_trouble: Callable[[str], None] = lambda text: None
    setup: Setup | None = None
    """That of a real robot."""
    token: str | None = field(default=None, repr=False)
    leaving: asyncio.Event = field(default_factory=asyncio.Event)
    """Set it to stop the robot and finish."""
    _was_welcome: bool = False

    async def work(self) -> None:
        """Until Ctrl-C or SIGTERM. It waits for a server that is not there, but gives up on one that refuses it."""
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, self.leaving.set)
        while not self.leaving.is_set():
            async with child_process("snugfit.runtime.worker.loop_process", *["--robot"] * bool(self.setup)) as loop:
                if self.setup:
                    loop.input.write(self.setup.model_dump_json().encode() + b"\n")
                if not await loop.output.readline():
                    raise SnugfitError("The control loop's process did not start. The lines above have the cause.")
                if socket := await self._connect():
                    async with socket:
                        self.on_connect()
                        await self._relay(socket, loop)

    async def _connect(self) -> ClientConnection | None:
        reported = None
        while not self.leaving.is_set():
            try:
                return await self._greet()
            except (SnugfitError, OSError, WebSocketException) as error:
                # After a broken link, the server may hold on to our name for a while.
                if isinstance(error, SnugfitError) and not self._was_welcome:
                    raise
                if reported is not type(error):
                    reported = type(error)
                    self.on_trouble(f"No link to {self.server}, trying again: {error}")
            with suppress(TimeoutError):
                await asyncio.wait_for(self.leaving.wait(), _RETRY)
        return None

    async def _greet(self) -> ClientConnection:
        try:
            socket = await connect(
                self.server.replace("http", "ws", 1) + LINK_PATH,
                additional_headers=bearing(self.token),
                proxy=None,
                compression=None,
                max_size=None,
                ping_interval=_HEARTBEAT,
                ping_timeout=PATIENCE,
                close_timeout=_HEARTBEAT,
            )
        except InvalidStatus as error:
            status = error.response.status_code
            if words := refusal_in(error.response.body):
                raise SnugfitError(f"{self.server} refuses this worker. {words}") from None
            if status >= 500:
                # A proxy answers so while the server behind it starts.
                raise
            raise SnugfitError(
                f"{self.server} answers {status}. Give the address that 'snugfit serve' prints."
            ) from None
        rig = self.setup.rig if self.setup else None
        hello = Hello(name=self.name, version=version("snugfit"), simulated=rig is None, rig=rig)
        await socket.send(hello.model_dump_json())
        answer = ANSWER.validate_json(await socket.recv())
        if isinstance(answer, Refusal):
            await socket.close()
            raise SnugfitError(answer.reason)
        self._was_welcome = True
        return socket

    async def _relay(self, socket: ClientConnection, loop: Child) -> None:
        """Returns when the server or the loop process has gone, or this worker is to leave."""
        reports = asyncio.create_task(_pass_reports(loop, socket))
        jobs = (_pass_orders(socket, loop), _beat(loop), self.leaving.wait())
        orders, beat, leaving = (asyncio.create_task(job) for job in jobs)
        await asyncio.wait([reports, orders, leaving], return_when=asyncio.FIRST_COMPLETED)
        reason = "The worker was shut down." if self.leaving.is_set() else "The link to the server was lost."
        if not (reports.done() or orders.done()):
            # The link stays up during the clean-up, so that the operator can still stop it.
            _give(loop, Leave(reason=reason))
            await asyncio.wait([reports, orders], timeout=CLEANUP_PATIENCE, return_when=asyncio.FIRST_COMPLETED)
        for task in (orders, beat, leaving):
            task.cancel()
        if not reports.done():
            _give(loop, Stop(reason=reason, cleanup=False))
            loop.input.close()
        # The braking and the end still go to a server that is there to hear them.
        with suppress(TimeoutError):
            await asyncio.wait_for(reports, PATIENCE)
        if not self.leaving.is_set():
            self.on_trouble(f"The link to {self.server} has ended, and with it any run.")


def _give(loop: Child, order: Order) -> None:
    loop.input.write(order.model_dump_json().encode() + b"\n")


async def _pass_orders(socket: ClientConnection, loop: Child) -> None:
    with suppress(ConnectionClosed):
        while True:
            loop.input.write(await socket.recv(decode=False) + b"\n")


async def _pass_reports(loop: Child, socket: ClientConnection) -> None:
    with suppress(ConnectionClosed):
        while (line := await loop.output.readline()).endswith(b"\n"):
            await socket.send(line, text=True)
        # If a run is still open, this closes it. If none is, the server takes no notice.
        await socket.send(Aborted(reason=_LOOP_DIED).model_dump_json())


async def _beat(loop: Child) -> None:
    while True:
        loop.input.write(b"\n")
        await asyncio.sleep(_HEARTBEAT)
