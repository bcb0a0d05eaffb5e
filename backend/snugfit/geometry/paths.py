"""Checks that convex pieces leave a mate's path free."""

from functools import cache

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.cache import cached
from snugfit.geometry.poses import Array, rotation_with_z

_LIFT = 5e-5  # The path is checked from this far out of the seat, so that resting on it does not count.
_STRETCH = 200.0  # With the path stretched by this much, the shortest distance between two pieces is a sideways one.


def path_gap(moving: list[Array], fixed: list[Array], direction: Array, travel: float) -> float:
    """The smallest sideways gap between the pieces as ``moving`` travels out along ``direction``; 0 if blocked.

    Both are in one frame, in the assembled pose. Floors, shoulders and conical seats do not count.
    """
    inputs: list[float | Array] = [len(moving), *moving, *fixed, direction, travel]
    (result,) = cached("path-gap-1", inputs, lambda: [np.full((1, 3), _gap(moving, fixed, direction, travel))])
    return float(result[0, 0])


def _gap(moving: list[Array], fixed: list[Array], direction: Array, travel: float) -> float:
    origin = np.vstack(moving).mean(axis=0)
    to_path = rotation_with_z(direction) * (1, 1, _STRETCH)
    movers = [(piece - origin) @ to_path for piece in moving]
    obstacles = [(piece - origin) @ to_path for piece in fixed]

    def sweep(i: int, lift: float) -> Array:
        return np.vstack([movers[i] + (0, 0, height * _STRETCH) for height in (lift, max(lift, travel))])

    @cache
    def swept(i: int, lift: float) -> Manifold:
        return Manifold.hull_points(sweep(i, lift))

    @cache
    def obstacle(j: int) -> Manifold:
        return Manifold.hull_points(obstacles[j])

    bounds = _lower_bounds([sweep(i, _LIFT) for i in range(len(movers))], obstacles)
    # With nothing beside the path, the gap is as wide as the scene.
    smallest = float(np.linalg.norm(np.ptp(np.vstack(movers + obstacles)[:, :2], axis=0)))
    for pair in np.argsort(bounds, axis=None, kind="stable").tolist():
        i, j = divmod(pair, len(obstacles))
        if bounds[i, j] >= smallest:
            break
        gap = swept(i, _LIFT).min_gap(obstacle(j), smallest)
        if gap == 0:
            return 0.0
        # A wall keeps its gap as the part lifts, while a seat falls away.
        if gap < smallest and swept(i, 2 * _LIFT).min_gap(obstacle(j), gap + _LIFT) < gap + 0.2 * _LIFT:
            smallest = gap
    return smallest


def _lower_bounds(first: list[Array], second: list[Array]) -> Array:
    """For each pair of hulls, how far apart they are along z or along the best of some sideways directions."""
    turns = np.linspace(0, 2 * np.pi, 180, endpoint=False)
    axes = np.vstack((np.column_stack((np.cos(turns), np.sin(turns), 0 * turns)), (0, 0, 1), (0, 0, -1)))
    nearest = np.array([(points @ axes.T).min(axis=0) for points in second])
    return np.array([(nearest - (points @ axes.T).max(axis=0)).max(axis=1) for points in first])
