"""Searches for the order and the arms that need the fewest tool changes, and then the least time."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from snugfit.planning.planner.jobs import Job

# The search keeps this many part-made orders, divided by the square of the number of jobs.
_EFFORT = 40_000
_TOOL_CHANGE = 5.0
# Another order has to promise this share of the time, since the estimate leaves out where the arms meet.
_WORTH = 0.95


@dataclass(frozen=True)
class Option:
    """One way to do a job, as a rehearsal has shown it."""

    arm: int
    tool: str
    fetch: float
    work: float
    """The seconds before it needs the other part, and from then on."""
    hands: tuple[tuple[int, int | None, int | None], ...]
    """Each arm that it takes, with the part that this holds before and after."""
    resources: frozenset[str]


Order = tuple[tuple[int, Option], ...]


@dataclass(frozen=True)
class _Partial:
    tools: tuple[str | None, ...]
    hands: tuple[int | None, ...]
    free: tuple[float, ...]
    order: Order = ()
    ends: tuple[float, ...] = ()
    changes: int = 0

    @property
    def cost(self) -> tuple[int, float, float]:
        return self.changes, max(self.free), sum(self.free)


def better_order(
    jobs: Sequence[Job],
    options: Sequence[Sequence[Option]],
    rehearsed: Order,
    tools: tuple[str | None, ...],
    hands: tuple[int | None, ...],
) -> Order | None:
    """A beam search from the tools and parts that the arms start with. None if the rehearsed order is as good."""
    start = known = _Partial(tools, hands, (0.0,) * len(tools))
    for number, option in rehearsed:
        known = _then(known, jobs[number], number, option)
    beam, width = [start], max(1, _EFFORT // len(jobs) ** 2)
    for _ in jobs:
        best: dict[object, _Partial] = {}
        for longer in sorted(
            (longer for each in beam for longer in _onward(each, jobs, options)), key=lambda it: it.cost
        ):
            arms = frozenset((number, option.arm) for number, option in longer.order)
            best.setdefault((arms, longer.tools, longer.hands), longer)
        beam = list(best.values())[:width]
    if beam and beam[0].cost[:2] < (known.changes, _WORTH * max(known.free)):
        return beam[0].order
    return None


def _onward(partial: _Partial, jobs: Sequence[Job], options: Sequence[Sequence[Option]]) -> Iterator[_Partial]:
    done = {number for number, _ in partial.order}
    for number, job in enumerate(jobs):
        if number not in done and job.after <= done:
            for option in options[number]:
                if all(partial.hands[arm] == before for arm, before, _ in option.hands):
                    yield _then(partial, job, number, option)


def _then(partial: _Partial, job: Job, number: int, option: Option) -> _Partial:
    tools, hands, free = list(partial.tools), list(partial.hands), list(partial.free)
    changes = tools[option.arm] != option.tool
    waits = (
        end
        for (earlier, way), end in zip(partial.order, partial.ends, strict=True)
        if earlier in job.after or way.resources & option.resources
    )
    ready = free[option.arm] + changes * _TOOL_CHANGE + option.fetch
    end = max(ready, *waits, *(free[arm] for arm, _, _ in option.hands)) + option.work
    tools[option.arm] = option.tool
    for arm, _, after in option.hands:
        hands[arm], free[arm] = after, end
    return replace(
        partial,
        tools=tuple(tools),
        hands=tuple(hands),
        free=tuple(free),
        order=(*partial.order, (number, option)),
        ends=(*partial.ends, end),
        changes=partial.changes + changes,
    )
