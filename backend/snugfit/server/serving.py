"""The life of a server process: its port, its data folder, its own worker, and an orderly end."""

import asyncio
import errno
import signal
import socket
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from snugfit.errors import SnugfitError
from snugfit.runtime.worker.children import child_process
from snugfit.runtime.worker.wire import PATIENCE
from snugfit.server.app import create_app
from snugfit.server.services import Services, services_for
from snugfit.server.workers import OWN_WORKER
from snugfit.store.folder import open_store

HOST = "127.0.0.1"


def serve(port: int, folder: Path, on_ready: Callable[[str], None]) -> None:
    """Until Ctrl-C or SIGTERM. ``on_ready`` is given the address once a run can be deployed."""
    with _listen(port) as listener, open_store(folder) as store:
        server = _Server(services_for(store), f"http://{HOST}:{listener.getsockname()[1]}", on_ready)
        # uvicorn raises a signal again once it has wound down, which would end the process before the store is closed.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, server.handle_exit)
        server.run([listener])
    if server.failure:
        raise server.failure


def _listen(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise SnugfitError(f"Port {port} {cause}. Choose another with --port.") from None
    # Connections inherit this. Without it a small answer waits for the client's delayed acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def __init__(self, services: Services, address: str, on_ready: Callable[[str], None]) -> None:
        config = uvicorn.Config(
            create_app(services),
            log_level="warning",
            access_log=False,
            proxy_headers=False,
            ws_per_message_deflate=False,
            ws_ping_interval=PATIENCE / 2,
            ws_ping_timeout=PATIENCE * 2,
            timeout_graceful_shutdown=3,
        )
        super().__init__(config)
        self.failure: SnugfitError | None = None
        self._services = services
        self._address = address
        self._on_ready = on_ready
        self._was_ready = False

    async def main_loop(self) -> None:
        """Robots are stopped and their runs stored while the connections are still up."""
        keeping = asyncio.create_task(self._keep_worker())
        try:
            await super().main_loop()
        finally:
            await self._services.dispatcher.close()
            keeping.cancel()
            with suppress(asyncio.CancelledError):
                await keeping

    async def on_tick(self, counter: int) -> bool:
        if not self._was_ready and OWN_WORKER in self._services.workers:
            self._was_ready = True
            self._on_ready(self._address)
        return await super().on_tick(counter)

    async def _keep_worker(self) -> None:
        """Starts the simulated worker, and another whenever it dies."""
        while True:
            async with child_process("snugfit.runtime.worker", self._address, OWN_WORKER) as worker:
                await worker.output.read()
            if not self._was_ready:
                self.failure = SnugfitError("The simulated worker did not start. The lines above have the cause.")
                self.should_exit = True
                return
            await asyncio.sleep(1)
