"""The messages of a run under way, for any number of viewers."""

import asyncio
from collections.abc import AsyncIterator

from snugfit.runtime.telemetry import Message, RunEnded, Samples

# In messages: about five seconds of a run.
LARGEST_LAG = 125


class Feed:
    """Every viewer reads one shared list at its own pace, so none can hold up the run or another viewer."""

    def __init__(self) -> None:
        self.messages: list[Message] = []
        self._grown = asyncio.Event()

    def publish(self, message: Message) -> None:
        self.messages.append(message)
        self._grown.set()
        self._grown = asyncio.Event()

    async def follow(self) -> AsyncIterator[Message]:
        """The whole run so far, then the rest as it comes. A viewer that lags skips samples, and nothing else."""
        joined, place = len(self.messages), 0
        while True:
            if place == len(self.messages):
                await self._grown.wait()
            message = self.messages[place]
            lagging = place >= joined and len(self.messages) - place > LARGEST_LAG
            if not (lagging and isinstance(message, Samples)):
                yield message
            if isinstance(message, RunEnded):
                return
            place += 1
