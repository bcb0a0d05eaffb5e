"""An open corner: the seated part has a wall on one side along x and on one along y, and room on the other two."""

import math

import numpy as np

from snugfit.documents.units import LENGTH
from snugfit.geometry.poses import Array, pose, rotation_from_rpy
from snugfit.geometry.solids import moved
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "place"

# The part is tried this far above its floor, and an overlap thinner than twice _GRAZE is the files' rounding.
_LIFT, _GRAZE = 5e-5, 1e-6
_STEP, _LEAST_ROOM, _MOST_ROOM = 2e-3, 4e-3, 40e-3


def facts(joining: Joining) -> Facts:
    """``corner`` is the seat, turned so that the walls lie towards +x and -y."""
    mate = joining.mate
    past_a_wall = 2 * (mate.play + mate.clearance)
    turns = [pose(rotation=rotation_from_rpy(0, 0, quarter * math.pi / 2)) for quarter in range(4)]
    walls = [_meets(joining, past_a_wall * X[:3, 0]) for X in turns]
    for quarter, X_TC in enumerate(turns):
        if walls[quarter] and walls[quarter - 1] and sum(walls) == 2:
            away = X_TC[:3, 1] - X_TC[:3, 0]
            shifts = np.arange(_STEP, _MOST_ROOM, _STEP).tolist()
            room = next((shift - _STEP for shift in shifts if _meets(joining, shift * away)), _MOST_ROOM)
            if room >= _LEAST_ROOM:
                return {
                    "corner": joining.at_mouth(pose((0, 0, -mate.depth)) @ X_TC),
                    "underside": joining.at_tip(X_TC),
                    "room": quantity(room, LENGTH),
                }
    return {}


def _meets(joining: Joining, shift: Array) -> bool:
    shared = moved(joining.plug, pose(shift + np.array((0, 0, _LIFT - joining.mate.depth)))) ^ joining.socket
    return bool(shared.volume() > _GRAZE * shared.surface_area())
