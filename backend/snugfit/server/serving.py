"""The life of a server process: its port, its data folder, its own worker, and an orderly end."""

import asyncio
import errno
import logging
import signal
import socket
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import uvicorn

from snugfit.errors import SnugfitError
from snugfit.runtime.worker.children import child_process
from snugfit.runtime.worker.wire import PATIENCE
from snugfit.server.access.first import protect
from snugfit.server.access.site import Site
from snugfit.server.app import create_app
from snugfit.server.request_log import RequestLog
from snugfit.server.services import Services, services_for
from snugfit.server.workers import OWN_WORKER
from snugfit.store.folder import open_store
from snugfit.store.retention import Retention

# Seconds between two looks for recordings that have expired.
_EXPIRY_PERIOD = 600

_log = logging.getLogger(__name__)


def serve(
    site: Site, port: int, folder: Path, database: str | None, retention: Retention, on_ready: Callable[[str], None]
) -> None:
    """Until Ctrl-C or SIGTERM. ``on_ready`` is given the address once a run can be deployed."""
    with _listen(site, port) as listener, open_store(folder, database) as store:
        protect(store.team, site)
        server = _Server(services_for(store), site, listener.getsockname()[1], retention, on_ready)
        # uvicorn raises a signal again once it has wound down, which would end the process before the store is closed.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, server.handle_exit)
        server.run([listener])
    if server.failure:
        raise server.failure


def _listen(site: Site, port: int) -> socket.socket:
    try:
        family = socket.AF_INET if site.address.version == 4 else socket.AF_INET6
        listener = socket.create_server((str(site.address), port), family=family)
    except OSError as error:
        if error.errno == errno.EADDRNOTAVAIL:
            raise SnugfitError(f"--host: {site.address} is not this computer's. Give 0.0.0.0 for all.") from None
        cause = "is in use" if error.errno == errno.EADDRINUSE else f"cannot be opened ({error.strerror})"
        raise SnugfitError(f"Port {port} {cause}. Choose another with --port.") from None
    # Connections inherit this. Without it a small answer waits for the client's delayed acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


class _Server(uvicorn.Server):
    def __init__(
        self, services: Services, site: Site, port: int, retention: Retention, on_ready: Callable[[str], None]
    ) -> None:
        app = create_app(services, site=site)
        config = uvicorn.Config(
            RequestLog(app),
            log_config=None,
            log_level="warning",
            access_log=False,
            proxy_headers=bool(site.proxies),
            forwarded_allow_ips=list(site.proxies),
            ws_per_message_deflate=False,
            ws_ping_interval=PATIENCE / 2,
            ws_ping_timeout=PATIENCE * 2,
            timeout_graceful_shutdown=3,
        )
        super().__init__(config)
        self.failure: SnugfitError | None = None
        self._services = services
        self._address = site.own_url(port)
        self._token: str = app.state.gate.own_token
        self._retention = retention
        self._on_ready = on_ready
        self._was_ready = False

    async def main_loop(self) -> None:
        """Robots are stopped and their runs stored while the connections are still up."""
        keeping = asyncio.gather(self._keep_worker(), self._expire_recordings())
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
            _log.info("The server is ready at %s.", self._address, extra={"event": "ready", "url": self._address})
            self._on_ready(self._address)
        return await super().on_tick(counter)

    async def _keep_worker(self) -> None:
        """Starts the simulated worker, and another whenever it dies."""
        while True:
            async with child_process("snugfit.runtime.worker", self._address, OWN_WORKER) as worker:
                worker.input.write(f"{self._token}\n".encode())
                await worker.output.read()
            if not self._was_ready:
                self.failure = SnugfitError("The simulated worker did not start. The lines above have the cause.")
                self.should_exit = True
                return
            await asyncio.sleep(1)

    async def _expire_recordings(self) -> None:
        while True:
            try:
                if runs := await asyncio.to_thread(self._services.store.runs.expire, self._retention):
                    _log.info("%d recordings have expired.", len(runs), extra={"event": "expired", "runs": runs})
            except Exception:
                _log.exception("Old recordings cannot be removed. Check the database and the data folder.")
            await asyncio.sleep(_EXPIRY_PERIOD)
