"""Questions to the operator. The loop never waits for an answer: it looks for one each tick."""

from itertools import count

from snugfit.program.model import Prompt
from snugfit.runtime.telemetry import Operator, PromptClosed, PromptShown, Sink


class Prompts:
    """Without an operator, as in a trial, each question gets its first choice."""

    def __init__(self, operator: Operator | None, sink: Sink) -> None:
        self._operator, self._sink = operator, sink
        self._numbers = count(1)
        self._open: set[int] = set()

    def show(self, prompt: Prompt, arm: str, now: float) -> PromptShown:
        shown = PromptShown(t=now, arm=arm, number=next(self._numbers), text=prompt.text, choices=list(prompt.choices))
        self._open.add(shown.number)
        self._sink(shown)
        return shown

    def answer(self, shown: PromptShown, now: float) -> str | None:
        choice = self._operator(shown) if self._operator else shown.choices[0]
        if choice not in shown.choices:
            return None
        self.close(shown.number, now, choice)
        return choice

    def close(self, number: int, now: float, choice: str | None = None) -> None:
        if number in self._open:
            self._open.remove(number)
            self._sink(PromptClosed(t=now, number=number, choice=choice))

    def close_all(self, now: float) -> None:
        for number in sorted(self._open):
            self.close(number, now)
