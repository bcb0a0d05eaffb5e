"""The workers that are connected."""

import asyncio
import logging
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.metadata import version

from pydantic import ValidationError
from starlette.websockets import WebSocket, WebSocketDisconnect

from snugfit.documents.problems import suggest
from snugfit.runtime.rig import Standing
from snugfit.runtime.telemetry import Message, PaceChanged
from snugfit.runtime.worker.wire import REPORT, Aborted, Hello, Order, Refusal, Welcome
from snugfit.server.arming import Hardware
from snugfit.server.problems import Unavailable
from snugfit.server.schemas import Worker
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.pages import Page, cut_page

OWN_WORKER = "simulator"

_log = logging.getLogger(__name__)


@dataclass
class Link:
    """One connection of one worker. However it ends, its last report is Aborted."""

    name: str
    simulated: bool
    hardware: Hardware | None = None
    run: str | None = None
    pace: PaceChanged | None = None
    orders: asyncio.Queue[Order] = field(default_factory=asyncio.Queue)
    reports: asyncio.Queue[Message | Aborted] = field(default_factory=asyncio.Queue)


class Workers:
    def __init__(self) -> None:
        self._links: dict[str, Link] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._links

    def page(self, limit: int, after: str | None) -> Page[Worker]:
        links = [link for name, link in sorted(self._links.items()) if name > (after or "")]
        return cut_page(links, limit, _describe, lambda link: link.name)

    def connected(self, name: str) -> Link:
        if name in self._links:
            return self._links[name]
        if name == OWN_WORKER:
            raise Unavailable("The simulated worker has not connected yet. Try again in a moment.")
        raise NotFound(f"No worker called '{name}' is connected. {suggest(name, self._links)}")

    def hardware(self, name: str) -> Hardware:
        if (hardware := self.connected(name).hardware) is None:
            raise Conflict(f"The worker '{name}' is simulated. Only one that is started with --config has a robot.")
        return hardware

    def idle(self, name: str) -> Link:
        link = self.connected(name)
        if link.run is not None:
            raise Conflict(f"The worker '{name}' is busy with run {link.run}. Wait for it to end, or stop it.")
        return link

    async def attend(self, socket: WebSocket, only: str | None = None) -> None:
        """Serves one worker for as long as it stays connected. ``only`` is the name that its token is for."""
        await socket.accept()
        with suppress(WebSocketDisconnect):
            try:
                link = self._admit(await socket.receive_text(), only)
            except Conflict as error:
                await socket.send_text(Refusal(reason=str(error)).model_dump_json())
                await socket.close()
                return
            try:
                await _exchange(socket, link)
            finally:
                del self._links[link.name]
                reason = f"The link to the worker '{link.name}' was lost, which stops the robot. Check the cell."
                link.reports.put_nowait(Aborted(reason=reason))

    def _admit(self, greeting: str, only: str | None) -> Link:
        ours = version("snugfit")
        try:
            hello = Hello.model_validate_json(greeting)
        except ValidationError:
            raise Conflict(f"This is not the greeting of a worker. Run the worker of Snugfit {ours}.") from None
        if hello.version != ours:
            raise Conflict(f"The server runs Snugfit {ours} and the worker {hello.version}. Install the same on both.")
        if only not in (None, hello.name):
            raise Conflict(f"This token is for the worker '{only}'. Give --name {only}, or a token of its own.")
        if hello.name in self._links:
            raise Conflict(f"A worker called '{hello.name}' is already connected. Choose another with --name.")
        if hello.simulated != (hello.rig is None):
            raise Conflict("A worker with a real robot must describe it. Start it with 'snugfit worker --config'.")
        if hello.rig and hello.name == OWN_WORKER:
            raise Conflict(f"A real robot cannot be called '{OWN_WORKER}'. Choose another name with --name.")
        link = self._links[hello.name] = Link(hello.name, hello.simulated)
        link.hardware = Hardware(link.name, hello.rig, link.orders.put_nowait) if hello.rig else None
        return link


def _describe(link: Link) -> Worker:
    robot = link.hardware.describe() if link.hardware else None
    return Worker(name=link.name, simulated=link.simulated, run=link.run, pace=link.pace, robot=robot)


async def _exchange(socket: WebSocket, link: Link) -> None:
    async def send_orders() -> None:
        with suppress(WebSocketDisconnect):
            while True:
                await socket.send_text((await link.orders.get()).model_dump_json())

    await socket.send_text(Welcome().model_dump_json())
    sending = [asyncio.create_task(send_orders())]
    sending += [asyncio.create_task(link.hardware.pulse())] if link.hardware else []
    try:
        async for text in socket.iter_text():
            if not isinstance(report := REPORT.validate_json(text), Standing):
                link.reports.put_nowait(report)
            elif link.hardware:
                link.hardware.note(report)
    except ValidationError:
        _log.exception("The worker '%s' sent a report that cannot be read, and is cut off.", link.name)
    finally:
        for task in sending:
            task.cancel()
