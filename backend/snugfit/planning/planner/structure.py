"""What lies in what, at one moment of an assembly, and how well each part's pose is then known."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from snugfit.layout.model import Layout, Mate, Spread


@dataclass(frozen=True)
class Structure:
    """Parts are the layout's numbers."""

    on: tuple[int | None, ...]
    """The part that each one lies in, or is joined to."""
    joined: frozenset[int]
    """Those that stay with that part when they are lifted."""
    free: frozenset[int]
    """Those that are loose or held in the cell."""
    errors: tuple[Spread, ...]

    @classmethod
    def at_start(cls, layout: Layout) -> Self:
        parts = list(enumerate(layout.parts))
        errors: list[Spread] = []
        for _, part in parts:
            inherited = () if part.parent is None else (errors[part.parent],)
            errors.append(total(part.fixed_error, part.run_error, *inherited))
        return cls(
            on=tuple(part.parent for _, part in parts),
            joined=frozenset(i for i, part in parts if part.parent is not None and not part.loose),
            free=frozenset(
                i for i, part in parts if part.loose or (part.parent is None and part.anchor.arm is not None)
            ),
            errors=tuple(errors),
        )

    def downwards(self, part: int) -> Iterator[int]:
        """The part, what it is on, and so on."""
        below: int | None = part
        while below is not None:
            yield below
            below = self.on[below]

    def base(self, part: int) -> int:
        """The lowest part of its sub-assembly."""
        return next(below for below in self.downwards(part) if below not in self.joined)

    def is_movable(self, part: int) -> bool:
        return self.base(part) in self.free

    def group(self, part: int) -> tuple[int, ...]:
        """The part, and after it all that comes along when it is lifted."""
        base = self.base(part)
        return (part, *(other for other in range(len(self.on)) if other != part and base in self.downwards(other)))

    def lifted(self, part: int) -> Self:
        return self._put(self.base(part), None)

    def mated(self, mate: Mate, temporary: bool, held: bool) -> Self:
        """The side that an arm does not keep hold of is now known by way of the other."""
        base, moving = self.base(mate.moving), self.group(mate.moving)
        tilt = math.atan2(2 * mate.clearance, mate.depth)
        # A part with more play than the two are off stays about where it is put.
        both = total(self.errors[mate.moving], self.errors[mate.fixed])
        slack = Spread(position=min(mate.play, both.position), angle=min(self.errors[mate.moving].angle, tilt))
        if held and not temporary and self.is_movable(mate.fixed):
            known, led = mate.moving, self.group(mate.fixed)
        else:
            known, led = mate.fixed, () if held else moving
        errors = tuple(total(self.errors[known], slack) if i in led else own for i, own in enumerate(self.errors))
        joined = self.joined if temporary else self.joined | {base}
        return replace(self._put(base, mate.fixed), joined=joined, errors=errors)

    def _put(self, part: int, on: int | None) -> Self:
        return replace(self, on=(*self.on[:part], on, *self.on[part + 1 :]))


def total(*errors: Spread) -> Spread:
    """At worst, errors add."""
    return Spread(position=sum(error.position for error in errors), angle=sum(error.angle for error in errors))
