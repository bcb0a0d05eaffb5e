"""Draws where the parts really are."""

import math
from dataclasses import dataclass

import numpy as np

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


def draw_poses(
    layout: Layout, run_random: np.random.Generator, override: ErrorOverride
) -> tuple[list[Array], list[HiddenError]]:
    """Each part's true pose, in the world or in its flange, and the size of each error drawn."""
    cell_random = np.random.default_rng([layout.seed, 1])
    shifts: list[Array] = []
    poses, errors = [], []
    for index, part in enumerate(layout.parts):
        receives = part.anchor.arm is None or any(mate.fixed == index for mate in layout.mates)
        fixed, per_run = _spreads(part, override if receives else ErrorOverride())
        offset = _uniform(cell_random, fixed) + _uniform(run_random, per_run)
        if part.loose:
            # It lies on something, so it can only slide and turn on that.
            offset[2:5] = 0
        X_nominal = pose_from_numbers(part.anchor.pose)
        X_pivot = X_nominal @ pose_from_numbers(part.pivot)
        error = pose(offset[:3], rotation_from_vector(offset[3:]))
        shift = X_pivot @ error @ invert(X_pivot)
        shifts.append(shift if part.parent is None else shifts[part.parent] @ shift)
        poses.append(shifts[-1] @ X_nominal)
        if offset.any() or (part.anchor.arm is None and part.parent is None):
            angle = math.degrees(math.hypot(*vector_from_rotation(error[:3, :3])))
            errors.append(HiddenError(name=part.name, position_mm=1e3 * math.hypot(*offset[:3]), angle_deg=angle))
    return poses, errors


def _spreads(part: Part, override: ErrorOverride) -> tuple[Spread, Spread]:
    given = {key: value for key, value in vars(override).items() if value is not None}
    none = dict.fromkeys(given, 0.0)
    # A part that is mounted on another moves with it, and not a second time.
    return part.fixed_error.model_copy(update=none), part.run_error.model_copy(
        update=given if part.parent is None else none
    )


def _uniform(random: np.random.Generator, spread: Spread) -> Array:
    most = np.repeat((spread.position, spread.angle), 3)
    return random.uniform(-most, most, 6)
