"""Chooses the tools for a product: one kind for all its parts if that will do. The planner then finds the grasps.

D is the drawing, M a mouth, and G the tool point.
"""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
from manifold3d import Manifold

from snugfit.documents.robot import Robot
from snugfit.documents.terms import constant
from snugfit.errors import GeometryError
from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.poses import Array, invert, pose
from snugfit.geometry.solids import moved
from snugfit.planning.grasp import choose_grasp
from snugfit.planning.proposal.seats import Seat
from snugfit.planning.writing import written_length

# Fingers open this much wider than a part, to come down around it.
_SPARE, _LEAST_OPENING, _WIDEST_GRIP = 0.02, 0.05, 0.12
_CUPS = (0.02, 0.015, 0.01, 0.008, 0.006, 0.004, 0.003, 0.002)
# A smaller cup is used only where fingers will not do.
_STURDY_CUP = 0.006


@dataclass(frozen=True, eq=False)
class Holds:
    """What could hold one part."""

    grip: float | None
    """Its width between fingers."""
    cup: float | None
    X_DG: Array
    """About where, with the part seated."""


def find_holds(seat: Seat, there: Manifold, robot: Robot, error: float) -> Holds:
    """Where no cup would seal, fingers are left to the planner even if they have little room."""
    X_DM = seat.fit.X_DM
    plug, socket = moved(seat.solid, invert(X_DM) @ pose(seat.fit.centring)), moved(there, invert(X_DM))
    low, high = bounds_of(plug)
    face = plug.slice(high[2] - 5e-5)
    cup = next((size for size in _CUPS if not face.offset(-size / 2 - math.sqrt(2) * error).is_empty()), None)
    with suppress(GeometryError):
        grasp = choose_grasp(plug, socket, seat.fit.depth, robot)
        if grasp.tool.type == "parallel":
            return Holds(constant(grasp.tool.width), cup, X_DM @ grasp.X_MG)
    width = float(np.min((high - low)[:2]))
    X_MG = pose((*(low + high)[:2] / 2, high[2]))
    return Holds(width if cup is None and width <= _WIDEST_GRIP else None, cup, X_DM @ X_MG)


def choose_tools(holds: Sequence[Holds]) -> list[dict[str, Any]]:
    """Without stands, and with the one that is needed first in front."""
    if any(hold.grip is None for hold in holds) and all((hold.cup or 0) >= _STURDY_CUP for hold in holds):
        return [_cup(holds)]
    widest = max((hold.grip or 0 for hold in holds), default=0)
    opening = written_length(max(_LEAST_OPENING, math.ceil((widest + _SPARE) * 200) / 200))
    fingers = [{"name": "gripper", "width": opening, "opening": opening}] if widest or not holds else []
    cups = [_cup(sucked)] if (sucked := [hold for hold in holds if hold.grip is None]) else []
    return cups + fingers if holds and holds[0].grip is None else fingers + cups


def _cup(holds: Sequence[Holds]) -> dict[str, Any]:
    return {"name": "suction-cup", "type": "suction", "width": written_length(min(hold.cup or 0 for hold in holds))}
