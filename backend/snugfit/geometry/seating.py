"""Measures how a plug goes into a socket along a given axis. Both are given with that axis as z, the way out: the
socket with its mouth at the origin, and the plug with its leading end there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from manifold3d import JoinType, Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.levels import comes_free, wall_levels
from snugfit.geometry.shifts import fence, gap_at
from snugfit.geometry.turns import turning

_STEPS = 8
_PRECISION = 1e-6
_SHALLOWEST = 1e-4


@dataclass(frozen=True)
class Seating:
    depth: float
    clearance: float
    """The least gap between the walls, with the plug on the axis."""
    play: float
    symmetry: int
    spin_play: float
    stopped: bool
    """Whether something stops the plug at that depth. If not, it is where the walls, or the plug, end."""


class Misfit(GeometryError):
    """Its text goes on from the plug's name. ``depth`` is how far the plug gets."""

    def __init__(self, message: str, depth: float) -> None:
        super().__init__(message)
        self.depth = depth


def collides(first: Manifold, second: Manifold, noise: float) -> bool:
    shared = first ^ second
    # Twice the volume over the area is the thickness of a thin shell.
    return bool(2 * shared.volume() > noise / 2 * shared.surface_area())


def first_contact(plug: Manifold, obstacle: Manifold, furthest: float, noise: float) -> float | None:
    """How far the plug goes along −z before it meets the obstacle, if it does."""
    free = 0.0
    for blocked in np.linspace(0, furthest, _STEPS + 1).tolist():
        if collides(plug.translate((0, 0, -blocked)), obstacle, noise):
            while blocked - free > _PRECISION / 4:
                middle = (free + blocked) / 2
                is_blocked = collides(plug.translate((0, 0, -middle)), obstacle, noise)
                free, blocked = (free, middle) if is_blocked else (middle, blocked)
            return max(0.0, free - noise / 2)
        free = blocked
    return None


def measure_seating(plug: Manifold, socket: Manifold, noise: float, beyond: Sequence[Manifold] = ()) -> Seating:
    """``beyond`` are other things that may stop the plug, such as a plate under a through hole."""
    length, bottom = plug.bounding_box()[5], -socket.bounding_box()[2]
    if length < _SHALLOWEST:
        raise Misfit("has nothing behind its frame. Its z axis must point back into the part", -1.0)
    if bottom < _SHALLOWEST:
        raise Misfit("finds nothing below the mouth. The z axis of that frame must point out of its part", -0.5)
    # A ring may slide down a rod that is far longer than it, but a plug ends where it has sunk into its socket.
    is_around = not (plug.project().hull() ^ socket.slice(-_SHALLOWEST / 2)).is_empty() and _has_bore(plug)
    furthest = (bottom + length if is_around else length) + _SHALLOWEST
    stops = [first_contact(plug, solid, furthest, noise) for solid in (socket, *beyond)]
    stop = min((depth for depth in stops if depth is not None), default=None)
    depth = min(length, _wall_depth(plug, socket)) if stop is None else stop

    seated = plug.translate((0, 0, -depth))
    # Levels stay clear of a floor that the plug touches.
    levels = wall_levels(seated, socket, noise) if depth > _SHALLOWEST else []
    shifts = np.concatenate([np.empty((0, 2, 2)), *(level.stops for level in levels)])
    clearance = gap_at(shifts, np.zeros(2))
    if levels and clearance < 1.5 * noise:
        raise Misfit("touches the wall, with no clearance. Draw both parts at their real sizes, with their gap", depth)
    free = fence(shifts, np.zeros(2)) if levels else None
    if free is None and stop is not None and (not levels or depth < 0.5 * min(length, bottom)):
        where = "at the mouth" if depth < _SHALLOWEST else f"{depth * 1e3:.2f} mm in, before any wall guides it"
        raise Misfit(f"is stopped {where}. Check the size and units of both parts, and where the frames are", depth)
    if free is None:
        raise Misfit("is not held on every side there. Put the frames on a hole and on what goes into it", depth)
    if not comes_free(seated, socket, noise):
        raise Misfit("cannot get there in a straight line: something above the mouth is in its way", depth)
    symmetry, spin_play = turning(levels, clearance, noise)
    play = float(np.linalg.norm(free[0], axis=1).max())
    return Seating(depth, clearance, play, symmetry, 0.0 if symmetry == 0 else spin_play, stop is not None)


def _has_bore(plug: Manifold) -> bool:
    """Whether the axis runs through air at the plug's leading end."""
    return bool((plug ^ Manifold.cube((1e-5, 1e-5, 2e-3), True)).is_empty())


def _wall_depth(plug: Manifold, socket: Manifold) -> float:
    """How far down the socket's nearest wall goes."""
    shadow, low = plug.project(), socket.bounding_box()[2]
    for gap in 5e-5 * 2.0 ** np.arange(math.ceil(math.log2(1 / 5e-5))):
        tubes = (shadow.offset(by, JoinType.Miter).extrude(-low).translate((0, 0, low)) for by in (gap, 2 * gap))
        if not (next(tubes) ^ socket).is_empty():
            return float(-(next(tubes) ^ socket).bounding_box()[2])
    return float(-low)
