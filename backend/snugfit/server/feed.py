"""The messages of a run under way, for any number of viewers."""

import asyncio
from collections.abc import AsyncIterator

from snugfit.runtime.telemetry import Message, PromptClosed, PromptShown, RunEnded, Samples

# In messages: about five seconds of a run.
LARGEST_LAG = 125


class Feed:
    """Every viewer reads one shared list at its own pace, so none can hold up the run or another viewer."""

    def __init__(self) -> None:
        self.messages: list[Message] = []
        self.prompts: dict[int, PromptShown] = {}
        """Those that are open, by number."""
        self.closed: dict[int, PromptClosed] = {}
        self._grown = asyncio.Event()

    def publish(self, message: Message) -> None:
        self.messages.append(message)
        match message:
            case PromptShown():
                self.prompts[message.number] = message
            case PromptClosed():
                self.prompts.pop(message.number, None)
                self.closed[message.number] = message
            case RunEnded():
                self.prompts.clear()
        self._grown.set()
        self._grown = asyncio.Event()

    async def closing(self, number: int) -> PromptClosed | None:
        """Waits while this prompt is open. None if the run ended on it."""
        while number in self.prompts:
            await self._grown.wait()
        return self.closed.get(number)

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
