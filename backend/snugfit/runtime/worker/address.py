"""The address of a server, as a person gives it, and the token that goes with it."""

import json
import re
from urllib.parse import urlsplit

from snugfit.errors import SnugfitError


def server_address(text: str) -> str:
    """``http://host:port``, whatever page of the server the text points at."""
    try:
        parts = urlsplit(text)
        sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        sound = False
    if not sound:
        raise SnugfitError(f"'{text}' is not a server's address. Write it like http://127.0.0.1:8000.")
    return f"{parts.scheme}://{parts.netloc}"


def bearing(token: str | None) -> dict[str, str]:
    """The header that shows a token, if there is one."""
    if not token:
        return {}
    if not re.fullmatch(r"[!-~]+", token.strip()):
        raise SnugfitError("--token: This is not a token. Copy it again, with no spaces or accents.")
    return {"Authorization": f"Bearer {token.strip()}"}


def refusal_in(body: bytes | bytearray) -> str | None:
    """The server's own words, if this is its answer to someone whom it does not let in."""
    try:
        problem = json.loads(body)
        return str(problem["detail"]) if problem["status"] in (401, 403) else None
    except (ValueError, TypeError, KeyError):
        return None
