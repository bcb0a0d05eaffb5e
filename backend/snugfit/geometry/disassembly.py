"""An order of assembly, found by taking the product apart. Taking a part away blocks none, so no choice is undone."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cache

import numpy as np

from snugfit.geometry.blocking import Blocking, Way
from snugfit.geometry.poses import Array
from snugfit.geometry.solids import mesh_of

_LARGEST = 3  # So many of the largest parts are tried as the base.
_LARGE = 0.25  # Of the largest part. Rather than build on a smaller one, the mount guides the parts.


@dataclass(frozen=True, eq=False)
class Step:
    """A part joins those that are there, with what has been put on it before."""

    part: str
    carries: tuple[str, ...]
    way_out: Way | None
    """None if it is interlocked with them."""
    there: frozenset[str]

    @property
    def moving(self) -> set[str]:
        return {self.part, *self.carries}


@dataclass(frozen=True, eq=False)
class Order:
    base: str
    up: Array
    steps: list[Step]
    """One for each part but the base."""

    @property
    def interlocked(self) -> list[list[str]]:
        """The sets of parts from which no part or group comes free."""
        sets = dict.fromkeys(step.there | {step.part} for step in self.steps if step.way_out is None)
        return [sorted(names) for names in sets]


def prerequisites(blocking: Blocking, order: Order) -> dict[str, list[str]]:
    """For each step, the earlier ones that must come first: it touches their parts, or would be in their way."""
    needs: dict[str, list[str]] = {}
    for index, step in enumerate(order.steps):
        needs[step.part] = [
            earlier.part
            for earlier in order.steps[:index]
            if earlier.part in step.carries
            or any(
                not step.moving.isdisjoint(links[name])
                for name in earlier.moving
                for links in (blocking.touching, *([earlier.way_out.blockers] if earlier.way_out else []))
            )
        ]
    return needs


def find_order(blocking: Blocking, base: str | None = None) -> Order:
    """With the base, and the way up, at which the most parts come from above, rest on something, and are guided."""
    taker = _Taker(blocking)
    names = sorted(blocking.solids, key=lambda name: -round(taker.size[name], 12))
    hub = max(names, key=lambda name: len(blocking.touching[name]))
    orders = []
    # Of equals the first wins: the drawing's z or y, which most programs have up.
    for up in (*blocking.ways[::2], *blocking.ways[1::2]):
        lowest = min(names, key=lambda name: taker.bottom(name, up))
        for name in [base] if base else dict.fromkeys((*names[:_LARGEST], hub, lowest)):
            order = Order(name, up.vector, taker.steps(set(names), name, up))
            is_lowest = taker.bottom(name, up) <= taker.bottom(lowest, up)
            above, stopped, guided = _merit(blocking, order, up)
            is_large = taker.size[name] >= _LARGE * taker.size[names[0]]
            orders.append(((above, stopped, is_large, guided, is_lowest, -names.index(name)), order))
    return max(orders, key=lambda entry: entry[0])[1]


def _merit(blocking: Blocking, order: Order, up: Way) -> tuple[int, int, int]:
    """A step counts if it comes from above, onto parts that all did."""
    built, above = {order.base}, []
    for step in order.steps:
        under = blocking.touching[step.part] & step.there
        if step.way_out is up and not step.carries and under and under <= built:
            built.add(step.part)
            above.append(step)
    guided = sum(bool(blocking.fitted[step.part] & step.there) for step in above)
    return len(above), sum(_is_stopped(blocking, step) for step in above), guided


def _is_stopped(blocking: Blocking, step: Step) -> bool:
    """Whether it comes up against something that it touches."""
    pairs = [(other, name) for name in step.moving for other in blocking.touching[name] & step.there]
    return step.way_out is not None and not all(step.way_out.is_free(*pair) for pair in pairs)


class _Taker:
    def __init__(self, blocking: Blocking) -> None:
        self._blocking = blocking
        hulls = {name: mesh_of(solid.hull()) for name, solid in blocking.solids.items()}
        self.size = {name: hull.volume for name, hull in hulls.items()}
        self.bottom = cache(lambda name, up: round(float((hulls[name].vertices @ up.vector).min()), 5))

    def steps(self, names: set[str], base: str, up: Way) -> list[Step]:
        steps: list[Step] = []
        while len(names) > 1:
            step = self._best(self._single(names, base), base, up) or self._best(self._groups(names, base), base, up)
            if step is None:
                return [Step(name, (), None, frozenset(names - {name})) for name in sorted(names - {base})] + steps
            steps = [*self.steps(step.moving, step.part, step.way_out or up), step, *steps]
            names = names - step.moving
        return steps

    def _single(self, names: set[str], base: str) -> Iterator[Step]:
        for name in sorted(names - {base}, reverse=True):
            there = frozenset(names - {name})
            yield from (Step(name, (), way, there) for way in self._blocking.free_ways(name, names))

    def _groups(self, names: set[str], base: str) -> Iterator[Step]:
        """Each part with all that it would push ahead of it, if those hang together."""
        for way in self._blocking.ways:
            for name in sorted(names - {base}):
                group = _reached(name, way.blockers, names)
                if base not in group and _reached(name, self._blocking.touching, group) == group:
                    largest = max(sorted(group), key=lambda member: self.size[member])
                    yield Step(largest, tuple(sorted(group - {largest})), way, frozenset(names - group))

    def _best(self, steps: Iterator[Step], base: str, up: Way) -> Step | None:
        """One that leaves no part adrift or without its guide. Then the most upward, and the highest."""
        blocking = self._blocking

        def slides_off(step: Step) -> bool:
            return step.way_out is not up and not any(blocking.fitted[name] & step.there for name in step.moving)

        def liking(step: Step) -> tuple[float, ...]:
            rise = round(float(np.dot(step.way_out.vector, up.vector)), 3) if step.way_out else 0.0
            unseated = slides_off(step) and not _is_stopped(blocking, step)
            return len(step.carries), slides_off(step), unseated, -rise, -self.bottom(step.part, up)

        def stranded(step: Step, links: Mapping[str, set[str]]) -> int:
            before = _reached(base, links, step.there | step.moving)
            return len(before - step.moving - _reached(base, links, step.there))

        best, least = None, (np.inf, True, np.inf)
        for step in sorted(steps, key=liking):
            harm = (stranded(step, blocking.touching), slides_off(step), stranded(step, blocking.fitted))
            if harm < least:
                best, least = step, harm
            if not any(harm):
                break
        return best


def _reached(start: str, links: Mapping[str, Collection[str]], among: Collection[str]) -> set[str]:
    found, waiting = {start}, [start]
    for name in waiting:
        fresh = [other for other in links[name] if other in among and other not in found]
        found.update(fresh)
        waiting += fresh
    return found
