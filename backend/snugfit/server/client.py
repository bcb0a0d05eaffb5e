"""What commands ask of a server, through the REST API alone."""

from typing import Any
from urllib.parse import quote

import httpx

from snugfit.documents.problems import DocumentError, Problem
from snugfit.errors import SnugfitError
from snugfit.runtime.worker.address import bearing

# Seconds. The server reads each CAD file before it accepts it.
_TIMEOUT = 300


def send_bundle(server: str, token: str | None, content: bytes, on_clash: str) -> dict[str, Any]:
    """The answer of ``POST /bundles``."""
    request = {"params": {"on_clash": on_clash}, "content": content}
    return dict(_ask(server, token, "POST", "/bundles", "application/json", **request).json())


def fetch_bundle(server: str, token: str | None, task: str) -> bytes:
    return _ask(server, token, "GET", f"/tasks/{quote(task, safe='')}/bundle", "application/zip").content


def _ask(server: str, token: str | None, method: str, path: str, media_type: str, **request: Any) -> httpx.Response:
    """A good answer. Any other is raised in the server's own words."""
    request["headers"] = bearing(token)
    try:
        response = httpx.request(method, f"{server}/api/v1{path}", trust_env=False, timeout=_TIMEOUT, **request)
    except httpx.TransportError as error:
        raise SnugfitError(f"No answer from {server} ({error}). Check that 'snugfit serve' is running there.") from None
    answered = response.headers.get("Content-Type")
    if response.is_success and answered == media_type:
        return response
    if answered != "application/problem+json":
        raise SnugfitError(
            f"{response.url} does not answer as Snugfit does. Give the address that 'snugfit serve' prints."
        )
    refusal = response.json()
    if problems := refusal.get("problems"):
        raise DocumentError([Problem.model_validate(problem) for problem in problems])
    flags = " Add --keep-both or --replace." if response.status_code == 409 and path == "/bundles" else ""
    raise SnugfitError(refusal["detail"] + flags)


def ask_json(server: str, token: str | None, method: str, path: str, **request: Any) -> dict[str, Any]:
    return dict(_ask(server, token, method, path, "application/json", **request).json())
