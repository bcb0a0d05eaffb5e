"""Keeps other web pages away from the robot.

Any page that the user has open can send requests to this server. Its Origin header gives it away; and if it
has pointed its own name at this machine (DNS rebinding), its Host header does.
"""

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from snugfit.server.access.site import Site
from snugfit.server.problems import problem_response

_HEADERS = {
    # A page that framed ours could lead a click onto Deploy.
    "Content-Security-Policy": "frame-ancestors 'none'",
    "X-Frame-Options": "DENY",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


class Guard:
    """Covers HTTP and websockets alike. A response that sets one of the headers itself keeps its own."""

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self._app = app
        self._site = site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        objection = None if scope["type"] == "lifespan" else _objection(self._site, Headers(scope=scope))
        answer = problem_response(403, objection) if objection else self._app
        await answer(scope, receive, send_with_headers)


def _objection(site: Site, headers: Headers) -> str | None:
    host = headers.get("host", "").lower()
    if not site.answers_to(host):
        known = site.origins[0] if site.origins else "127.0.0.1 or localhost"
        return f"This server does not answer to the name '{host}'. Address it as {known}, or add the name with --url."
    pages = site.pages(host)
    for origin in headers.getlist("origin"):
        if origin.lower() not in pages:
            return f"A page from '{origin}' may not use this server. Open {pages[0]}/ instead."
    return None
