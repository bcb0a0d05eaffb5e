"""The corner of a snap fit or a press fit that a tilted part can find by sliding (Stolt 2015, 3.2 and 3.4).

The toe is the corner of the part that goes first, and the nook is where that ends up. Their x axis runs along the part
from there. A plug lands inside its slot and a cap outside its frame, on a floor that is level with the seat.
"""

import math
from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, Manifold

from snugfit.documents.units import LENGTH, NUMBER
from snugfit.geometry.poses import Array, invert, pose, rotation_from_rpy, rotation_from_vector
from snugfit.geometry.solids import moved
from snugfit.planning.facts.model import Facts, Joining, quantity

# Metres: the steps of the search for room, the most that is looked for, and how far the part is kept off the floor.
_STEP, _FURTHEST, _HOVER = 1e-3, 12e-3, 1e-4
# An outline with this share of the area of its box is a rectangle.
_SQUARE = 0.97
_STEEPEST = math.radians(25)


@dataclass(frozen=True, eq=False)
class _Corner:
    X_TC: Array
    extent: float
    breadth: float
    """Negative if the part lies towards -y."""
    neck: float = 0.0
    room: float = 0.0


def facts(joining: Joining) -> Facts:
    mate = joining.mate
    if not (mate.latches or mate.interference):
        return {}
    end = joining.plug.slice(mate.depth / 4)
    hollow = end.hull() - end
    socket = joining.socket.translate((0, 0, mate.depth))
    is_cap = (hollow ^ socket.slice(mate.depth / 4)).area() > 0
    corners = [_with_room(joining, socket, corner, is_cap) for corner in _corners(hollow if is_cap else end)]
    best = max(corners, key=lambda corner: round(corner.room - corner.neck, 6), default=None)
    if best is None or best.room == 0:
        return {}
    return {
        "toe": joining.at_tip(best.X_TC),
        "nook": joining.at_mouth(pose((0, 0, -mate.depth)) @ best.X_TC),
        "extent": quantity(best.extent, LENGTH),
        "breadth": quantity(best.breadth, LENGTH),
        "cap": quantity(is_cap, NUMBER),
        "neck": quantity(best.neck, LENGTH),
        "room": quantity(best.room, LENGTH),
    }


def _corners(section: CrossSection) -> list[_Corner]:
    """Those of a rectangle whose sides lie along the mate's axes, with x along its longer side."""
    if section.is_empty():
        return []
    low, high = np.reshape(section.bounds(), (2, 2))
    sizes = high - low
    if section.hull().area() < _SQUARE * sizes.prod():
        return []
    corners = []
    for turn in (0, math.pi) if sizes[0] >= sizes[1] else (math.pi / 2, -math.pi / 2):
        centred = pose((*(low + high) / 2, 0), rotation_from_rpy(0, 0, turn))
        for breadth in (sizes.min(), -sizes.min()):
            corners.append(_Corner(centred @ pose((-sizes.max() / 2, -breadth / 2, 0)), sizes.max(), breadth))
    return corners


def _lean(depth: float, side: float) -> float:
    """The tilt that lifts a side's far end clear of the mouth."""
    return math.atan((depth + _STEP) / side)


def _with_room(joining: Joining, socket: Manifold, corner: _Corner, is_cap: bool) -> _Corner:
    """The toe must land ``neck`` along x from the nook, and may land ``room`` further along both x and y."""
    depth, side = joining.mate.depth, math.copysign(1, corner.breadth)
    part, socket = moved(joining.plug, invert(corner.X_TC)), moved(socket, invert(corner.X_TC))

    def lands(along: float, across: float) -> bool:
        if is_cap:
            turn = (side * _lean(depth, abs(corner.breadth) - across), -_lean(depth, corner.extent - along), 0)
            along, across = -along, -across
        else:
            turn = (0, -_lean(depth, corner.extent - along), 0)
        tilted = moved(part, pose((along, side * across, 0), rotation_from_vector(turn)))
        is_free, is_floating = ((tilted.translate((0, 0, z)) ^ socket).is_empty() for z in (2 * _HOVER, -_HOVER))
        return max(map(abs, turn)) < _STEEPEST and is_free and not is_floating

    steps = np.arange(_STEP, _FURTHEST + _STEP / 2, _STEP).tolist()
    best = corner
    for neck in steps[: len(steps) // 2]:
        room = next((step - _STEP for step in steps if not lands(neck - _STEP + step, step)), _FURTHEST)
        if room > best.room + _STEP:
            best = _Corner(corner.X_TC, corner.extent, corner.breadth, neck - _STEP, room)
    return best
