"""How far from its nominal place a point of a part may be, by the errors that the cell declares."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from snugfit.geometry.poses import Array, cross, invert, pose_from_numbers, transform_points
from snugfit.layout.model import Layout


def doubt_along(layout: Layout, part: int, p_P: Array, n_P: Array) -> float:
    """The worst error of a point of the part along a unit vector, both in the part's frame."""
    total = 0.0
    for X_EP, position, angle in _errors(layout, part):
        p_E, n_E = transform_points(X_EP, p_P), X_EP[:3, :3] @ n_P
        total += position * float(np.abs(n_E).sum()) + angle * float(np.abs(cross(p_E, n_E)).sum())
    return total


def doubt_of(layout: Layout, part: int, bounds: Array) -> float:
    """The worst error, in any direction, of anything within a box in the part's frame."""
    corners = np.array(list(itertools.product(*bounds.T)))
    return math.sqrt(3) * sum(
        position + angle * float(np.linalg.norm(transform_points(X_EP, corners), axis=1).max())
        for X_EP, position, angle in _errors(layout, part)
    )


def _errors(layout: Layout, part: int) -> Iterator[tuple[Array, float, float]]:
    """For the part and each that carries it: the part's pose in the frame E of that one's errors, and their sizes."""
    X_WP = pose_from_numbers(layout.parts[part].anchor.pose)
    carrier: int | None = part
    while carrier is not None:
        each = layout.parts[carrier]
        X_WE = pose_from_numbers(each.anchor.pose) @ pose_from_numbers(each.pivot)
        fixed, run = each.fixed_error, each.run_error
        yield invert(X_WE) @ X_WP, fixed.position + run.position, fixed.angle + run.angle
        carrier = each.parent
