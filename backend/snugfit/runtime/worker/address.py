"""The address of a server, as a person gives it."""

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
