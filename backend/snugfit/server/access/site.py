"""Where a server listens, and the names by which it is reached."""

import ipaddress
import re
from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import urlsplit

from snugfit.errors import SnugfitError

Address = ipaddress.IPv4Address | ipaddress.IPv6Address

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([^:\[\]]+))(?::[0-9]{1,5})?")
_LOOPBACK = ipaddress.ip_address("127.0.0.1")


@dataclass(frozen=True)
class Site:
    address: Address = _LOOPBACK
    origins: tuple[str, ...] = ()
    """As a browser writes them."""
    proxies: tuple[str, ...] = ()
    """The addresses whose X-Forwarded-For is believed."""

    @property
    def is_shared(self) -> bool:
        """Whether other computers may reach it, directly or through a proxy."""
        return not self.address.is_loopback or bool(self.origins or self.proxies)

    def own_url(self, port: int) -> str:
        """For programs on this computer."""
        if self.address.version == 4:
            return f"http://{_LOOPBACK if self.address.is_unspecified else self.address}:{port}"
        return f"http://[{'::1' if self.address.is_unspecified else self.address}]:{port}"

    def answers_to(self, host: str) -> bool:
        """A foreign page can point a name of its own at this computer, but not a number."""
        if self._named(host):
            return True
        found = _HOST.fullmatch(host)
        name = (found[1] or found[2]) if found else ""
        try:
            address = ipaddress.ip_address(name)
        except ValueError:
            return name == "localhost"
        return address.is_loopback or not self.address.is_loopback

    def pages(self, host: str) -> tuple[str, ...]:
        """The origins that may send a request to this Host, the likeliest first. A proxy may have replaced Host."""
        return (*(self._named(host) or [f"http://{host}"]), *self.origins)

    def _named(self, host: str) -> list[str]:
        return [origin for origin in self.origins if origin.partition("://")[2] == host]


def read_site(host: str, urls: Sequence[str], proxies: Sequence[str]) -> Site:
    try:
        address = ipaddress.ip_address("127.0.0.1" if host == "localhost" else host)
    except ValueError:
        raise SnugfitError(
            f"--host: '{host}' is not an IP address. Give one of this computer's, or 0.0.0.0 for all. "
            "A name goes in --url."
        ) from None
    for proxy in proxies:
        try:
            ipaddress.ip_network(proxy)
        except ValueError:
            raise SnugfitError(f"--proxy: '{proxy}' is not an IP address or a network, such as 10.0.0.0/24.") from None
    return Site(address, tuple(map(_origin, urls)), tuple(proxies))


def _origin(url: str) -> str:
    try:
        parts = urlsplit(url.lower())
        usual = {"http": 80, "https": 443}[parts.scheme]
        host = parts.netloc.removesuffix(f":{usual}")
        is_sound = parts.port != 0 and _HOST.fullmatch(host) and host.isascii() and "@" not in host
    except (ValueError, KeyError):
        is_sound = False
    if not is_sound or parts.path.strip("/") or parts.query:
        raise SnugfitError(f"--url: Write '{url}' like https://snugfit.example.com, with no path.")
    return f"{parts.scheme}://{host}"
