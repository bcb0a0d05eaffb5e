"""A plan as far as it has got: its moves, one after the other, and how they leave the cell."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from snugfit.geometry.poses import Array, invert
from snugfit.layout.model import Tool
from snugfit.planning.motion import Motion, Snapshot, Workspace
from snugfit.planning.planner.jobs import Job, Want
from snugfit.planning.planner.selection import Choice
from snugfit.planning.planner.structure import Structure

# How much wider than a part that it starts with a gripper opens.
_SPARE = 0.008


@dataclass(frozen=True, eq=False)
class Grip:
    part: int
    X_PG: Array
    width: float
    opening: float


@dataclass(frozen=True, eq=False)
class Move:
    """One step of the task."""

    label: str
    job: Job
    want: Want
    choice: Choice
    arms: tuple[int, ...]
    """The one that runs it, and then one that it steers or that holds the work."""
    arguments: dict[str, Any]
    motions: Mapping[int, tuple[Motion, ...]]
    seconds: float
    works: bool
    """False while the arm only fetches, which need not wait for the operations before."""
    parts: frozenset[int]
    """Those that it moves or touches."""
    resources: frozenset[str]


@dataclass(frozen=True, eq=False)
class Progress:
    now: Snapshot
    structure: Structure
    grips: tuple[Grip | None, ...]
    moves: tuple[Move, ...] = ()

    @classmethod
    def at_start(cls, space: Workspace) -> Self:
        layout = space.layout
        grips: list[Grip | None] = []
        for number, arm in enumerate(layout.arms):
            part = next((i for i, part in enumerate(layout.parts) if part.anchor.arm == number), None)
            if part is None or arm.tool is None:
                grips.append(None)
                continue
            X_PG = invert(space.part_pose(space.start, part)) @ space.tool_pose(space.start, number)
            grips.append(Grip(part, X_PG, arm.tool.width, min(arm.tool.opening, arm.tool.width + _SPARE)))
        return cls(space.start, Structure.at_start(layout), tuple(grips))

    def holders(self, part: int) -> list[int]:
        """The arms that have hold of a part's sub-assembly, or of what it lies in."""
        below = {self.structure.base(each) for each in self.structure.downwards(part)}
        return [arm for arm, grip in enumerate(self.grips) if grip and self.structure.base(grip.part) in below]

    def gripping_arms(self, part: int) -> list[int]:
        """Those that have hold of the part, or of anything that moves with it."""
        group = self.structure.group(part)
        return [arm for arm, grip in enumerate(self.grips) if grip and grip.part in group]

    def gripping(self, arm: int, grip: Grip | None) -> Self:
        return replace(self, grips=(*self.grips[:arm], grip, *self.grips[arm + 1 :]))

    def has_moved(self, arm: int) -> bool:
        return any(arm in move.motions for move in self.moves)

    @property
    def hands(self) -> tuple[int | None, ...]:
        return tuple(grip.part if grip else None for grip in self.grips)

    @property
    def tools(self) -> tuple[Tool | None, ...]:
        return self.now.tools
