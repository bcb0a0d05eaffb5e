"""The messages of a run, for any number of viewers."""

import asyncio
from collections.abc import AsyncIterator

from snugfit.runtime.telemetry import Message, PromptClosed, PromptShown, RunEnded, Samples
from snugfit.store.tape import Tape

# In `Samples`: about five seconds of a run.
LARGEST_LAG = 125


class Feed:
    """Every viewer reads one shared tape at its own pace, so none can hold up the run or another viewer."""

    def __init__(self, tape: Tape) -> None:
        self.tape = tape
        self.prompts: dict[int, PromptShown] = {}
        """Those that are open, by number."""
        self.closed: dict[int, PromptClosed] = {}
        self._grown = asyncio.Event()

    async def publish(self, message: Message) -> None:
        """Only samples go to the disk, so only they can wait or fail."""
        if isinstance(message, Samples):
            await asyncio.to_thread(self.tape.add, message)
        else:
            self.tape.add(message)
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

    async def follow(self, *, past_samples: bool = True) -> AsyncIterator[Message]:
        """The run so far, then the rest as it comes. A viewer that lags skips samples, and nothing else.

        Without ``past_samples``, it gets only the newest of those from before it joined.
        """
        tape = self.tape
        joined, told = len(tape), 0
        place = 0 if past_samples else max(joined - 1, 0)
        while True:
            if place >= joined:
                place = max(place, len(tape) - LARGEST_LAG)
            if told < len(tape.events) and tape.events[told][0] <= place:
                yield (event := tape.events[told][1])
                if isinstance(event, RunEnded):
                    return
                told += 1
            elif place < len(tape):
                yield tape.samples(place)
                place += 1
            else:
                await self._grown.wait()
