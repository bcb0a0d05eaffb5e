"""Draws where the parts really are, and which are not there at all."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from snugfit.documents.problems import suggest
from snugfit.errors import SnugfitError
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_vector, vector_from_rotation
from snugfit.layout.model import Layout, Part, Spread
from snugfit.robots.truth import HiddenError


@dataclass(frozen=True)
class ErrorOverride:
    """Errors in place of the cell's own, for every part that no arm holds, and a held one that another goes into.

    None leaves that kind of error as the cell has it.
    """

    position: float | None = None
    angle: float | None = None
    missing: tuple[str, ...] = ()
    """The parts that are not there."""

    def check(self, layout: Layout) -> None:
        names = [part.name for part in layout.parts]
        for name in self.missing:
            if name not in names:
                raise SnugfitError(f"The cell has no part called '{name}' to leave out. {suggest(name, names)}")


def draw_offsets(layout: Layout, run_random: np.random.Generator, override: ErrorOverride) -> Array:
    """A row for each part: its own error, along and about the axes of its pivot."""
    cell_random = np.random.default_rng([layout.seed, 1])
    offsets = np.zeros((len(layout.parts), 6))
    for index, part in enumerate(layout.parts):
        receives = part.anchor.arm is None or any(mate.fixed == index for mate in layout.mates)
        fixed, per_run = _spreads(part, override if receives else ErrorOverride())
        offsets[index] = _uniform(cell_random, fixed) + _uniform(run_random, per_run)
        if part.loose:
            # It lies on something, so it can only slide and turn on that.
            offsets[index, 2:5] = 0
    return offsets


def true_poses(layout: Layout, offsets: Array) -> list[Array]:
    """Each part's pose, in the world or in its flange. It has the errors of what it is on, and then its own."""
    shifts: list[Array] = []
    poses = []
    for part, offset in zip(layout.parts, offsets, strict=True):
        X_nominal = pose_from_numbers(part.anchor.pose)
        X_pivot = X_nominal @ pose_from_numbers(part.pivot)
        shift = X_pivot @ pose(offset[:3], rotation_from_vector(offset[3:])) @ invert(X_pivot)
        shifts.append(shift if part.parent is None else shifts[part.parent] @ shift)
        poses.append(shifts[-1] @ X_nominal)
    return poses


def error_sizes(layout: Layout, offsets: Array) -> list[HiddenError]:
    return [
        HiddenError(
            name=part.name,
            position_mm=1e3 * math.hypot(*offset[:3]),
            angle_deg=math.degrees(math.hypot(*vector_from_rotation(rotation_from_vector(offset[3:])))),
        )
        for part, offset in zip(layout.parts, offsets, strict=True)
        if offset.any() or (part.anchor.arm is None and part.parent is None)
    ]


def draw_missing(layout: Layout, random: np.random.Generator, named: Sequence[str]) -> list[int]:
    """What is fixed to a missing part is missing too."""
    missing: list[int] = []
    for index, part in enumerate(layout.parts):
        if random.random() < part.missing or part.name in named or (part.parent in missing and not part.loose):
            missing.append(index)
    return missing


def _spreads(part: Part, override: ErrorOverride) -> tuple[Spread, Spread]:
    if part.loose and part.parent is not None:
        # Its tray has the override. Where it lies in the tray is not changed by that.
        return part.fixed_error, part.run_error
    given = {key: value for key in ("position", "angle") if (value := getattr(override, key)) is not None}
    none = dict.fromkeys(given, 0.0)
    # A part that is mounted on another moves with it, and not a second time.
    return part.fixed_error.model_copy(update=none), part.run_error.model_copy(
        update=given if part.parent is None else none
    )


def _uniform(random: np.random.Generator, spread: Spread) -> Array:
    most = np.repeat((spread.position, spread.angle), 3)
    return random.uniform(-most, most, 6)
