"""Limits how fast passwords can be guessed."""

import math
import time
from collections.abc import Callable

from fastapi import HTTPException

# Seconds.
WINDOW = 300
# Wrong passwords within the window. The first is low and the last high, so that one computer cannot lock a user out.
_FOR_BOTH, _FOR_ADDRESS, _FOR_NAME = 5, 30, 50

_Key = tuple[str | None, str | None]


class Throttle:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._tries: dict[_Key, list[float]] = {}

    def count(self, name: str, address: str | None) -> None:
        """Takes a try for wrong until it is forgiven, so that many at once gain nothing. Raises 429 beyond a limit."""
        now = self._clock()
        recent = ((key, [at for at in times if at > now - WINDOW]) for key, times in self._tries.items())
        self._tries = {key: times for key, times in recent if times}
        limits = _limits(name, address)
        if full := [self._tries[key][-most] for key, most in limits.items() if len(self._tries.get(key, ())) >= most]:
            wait = math.ceil(max(full) + WINDOW - now)
            raise HTTPException(429, f"Too many wrong passwords. Try again in {wait} s.", {"Retry-After": str(wait)})
        for key in limits:
            self._tries.setdefault(key, []).append(now)

    def forgive(self, name: str, address: str | None) -> None:
        both, *others = _limits(name, address)
        self._tries.pop(both, None)
        for key in others:
            del self._tries.get(key, [])[-1:]


def _limits(name: str, address: str | None) -> dict[_Key, int]:
    return {(name, address or ""): _FOR_BOTH, (None, address or ""): _FOR_ADDRESS, (name, None): _FOR_NAME}
