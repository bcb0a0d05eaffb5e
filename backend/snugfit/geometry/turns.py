"""How a seated plug can turn about the z axis."""

import math

import numpy as np

from snugfit.geometry.levels import Level, overlap
from snugfit.geometry.poses import Array
from snugfit.geometry.shifts import distances, gap_at

_STEP = math.radians(1.3)  # Finer than the teeth of a spline, and no divisor of a full turn.
_HIGHEST_ORDER = 72


def turning(levels: list[Level], clearance: float, noise: float) -> tuple[int, float]:
    """The order of symmetry (0 if it turns freely) and the spin play of a plug that is centred on the z axis."""
    keyed = [level for level in levels if not _in_separate_rings(level)]
    limits = [_first_touch(keyed, sign, noise) for sign in (1, -1)]
    if math.inf in limits:
        return 0, math.pi
    spin_play = sum(limits) / 2
    for order in range(min(_HIGHEST_ORDER, int(math.pi / max(spin_play, 1e-9))), 1, -1):
        if all(_seats(keyed, 2 * math.pi * turn / order, clearance, noise) for turn in range(1, order)):
            return order, spin_play
    return 1, min(spin_play, math.pi)


def _first_touch(levels: list[Level], sign: int, noise: float) -> float:
    free = 0.0
    while not _touches(levels, sign * (free + _STEP), noise):
        free += _STEP
        if free > 2 * math.pi:
            return math.inf
    blocked = free + _STEP
    for _ in range(12):
        middle = (free + blocked) / 2
        free, blocked = (free, middle) if _touches(levels, sign * middle, noise / 100) else (middle, blocked)
    return free


def _touches(levels: list[Level], angle: float, noise: float) -> bool:
    return any(overlap(level.plug.rotate(math.degrees(angle)), level.socket, noise) for level in levels)


def _seats(levels: list[Level], angle: float, clearance: float, noise: float) -> bool:
    """Whether the plug, turned this far, still has most of its clearance."""
    turned = (Level(level.z, level.plug.rotate(math.degrees(angle)), level.socket) for level in levels)
    return not _touches(levels, angle, noise) and all(
        gap_at(level.stops, np.zeros(2)) > 0.7 * clearance for level in turned
    )


def _in_separate_rings(level: Level) -> bool:
    """Whether no boundary of the plug is ever at the same radius as one of the socket, so that no turn matters."""
    plug, socket = ([_radii(loop) for loop in section.to_polygons()] for section in (level.plug, level.socket))
    return all(a_far < b_near or b_far < a_near for a_near, a_far in plug for b_near, b_far in socket)


def _radii(loop: Array) -> tuple[float, float]:
    edges = np.stack((loop, np.roll(loop, -1, axis=0)), axis=1)
    return float(distances(edges, np.zeros(2)).min()), float(np.linalg.norm(loop, axis=1).max())
