"""Pause, step, breakpoints and the speed override."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field

from snugfit.control.override import Override
from snugfit.runtime.telemetry import Breakpoint, PaceChanged, Sink


class Wish(BaseModel, frozen=True, extra="forbid"):
    """What the operator wants of a run. What is left out stays as it is."""

    command: Literal["pause", "resume", "step"] | None = None
    """`step` goes on until the next action of any arm is about to begin."""
    speed: Annotated[float, Field(ge=0.05, le=1)] | None = None
    breakpoints: Annotated[list[Breakpoint], Field(max_length=1000)] | None = None


class Debugger:
    """A pause halts every arm and the actions' clocks. The limits on force stay in effect."""

    def __init__(self, override: Override, sink: Sink) -> None:
        self._override, self._sink = override, sink
        self._state = PaceChanged(t=0.0, paused=False, speed=1.0, before=None, breakpoints=[])
        self._stepping = self._released = False

    @property
    def paused(self) -> bool:
        return self._state.paused

    def limit(self, share: float) -> None:
        self._override.value = share
        self._change(0.0, {"speed": share, "top_speed": share})

    def grant(self, wish: Wish, now: float) -> None:
        changes = {key: value for key in ("speed", "breakpoints") if (value := getattr(wish, key)) is not None}
        if wish.speed is not None:
            changes["speed"] = min(wish.speed, self._state.top_speed)
        if wish.command and not self._released:
            self._stepping = wish.command == "step"
            changes |= {"paused": True} if wish.command == "pause" else {"paused": False, "before": None}
        self._change(now, changes)

    def holds_up(self, place: Breakpoint, now: float) -> bool:
        """Whether an action that is about to begin must wait."""
        if not self._released and (self._stepping or place in self._state.breakpoints):
            self._stepping = False
            self._change(now, {"paused": True, "before": place})
        return self.paused

    def release(self, now: float) -> None:
        """After a stop, nothing holds up the clean-up."""
        self._released = True
        if self.paused:
            self._change(now, {"paused": False, "before": None})

    def _change(self, now: float, changes: dict[str, object]) -> None:
        self._state = state = self._state.model_copy(update={"t": now, **changes})
        self._override.wanted = 0.0 if state.paused else state.speed
        self._sink(state)
