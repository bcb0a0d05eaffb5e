"""Logs each request that changes something or fails. Queries, headers and bodies may hold secrets, and stay out."""

import logging
import time

from starlette.types import ASGIApp, Message, Receive, Scope, Send

_log = logging.getLogger(__name__)


class RequestLog:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        began = time.monotonic()

        async def send_and_log(message: Message) -> None:
            if message["type"] == "http.response.start":
                method, path, status = scope["method"], scope["path"], message["status"]
                if method not in ("GET", "HEAD") or status >= 400:
                    took = round((time.monotonic() - began) * 1e3)
                    fields = {"event": "request", "method": method, "path": path, "status": status, "ms": took}
                    _log.info("%s %s: %d", method, path, status, extra=fields)
            await send(message)

        await self._app(scope, receive, send_and_log)
