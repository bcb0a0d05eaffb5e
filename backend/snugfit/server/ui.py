"""Serves the built browser UI at every address that the API does not have."""

from pathlib import Path

from starlette.exceptions import HTTPException
from starlette.responses import FileResponse, PlainTextResponse, Response
from starlette.staticfiles import StaticFiles
from starlette.types import Receive, Scope, Send

BUILT_UI = Path(__file__).parent / "static"

_NOT_BUILT = "The browser UI is not built. Run 'make setup' in the checkout, then reload. The API is at /api/v1.\n"


class SinglePage(StaticFiles):
    """An address that is not a file gets the page itself, whose router reads it."""

    def __init__(self, folder: Path) -> None:
        super().__init__(directory=folder, check_dir=False)
        self._page = folder / "index.html"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = scope["path"]
        if scope["type"] != "http" or f"{path}/".startswith("/api/"):
            raise HTTPException(404, f"There is nothing at {path}. See /api/v1/openapi.json for the routes.")
        if scope["method"] not in ("GET", "HEAD"):
            raise HTTPException(405)
        await (await self._response(scope))(scope, receive, send)

    async def _response(self, scope: Scope) -> Response:
        if not self._page.is_file():
            return PlainTextResponse(_NOT_BUILT, 503)
        try:
            response = await self.get_response(self.get_path(scope), scope)
        except HTTPException:
            if scope["path"].startswith("/assets/"):
                raise HTTPException(404, f"There is nothing at {scope['path']}. Reload the page.") from None
            return FileResponse(self._page)
        response.headers["Cache-Control"] = "no-cache"
        return response
