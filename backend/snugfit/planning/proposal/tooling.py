"""Chooses the tools for a product: one kind for all its parts if that will do. M is a mouth, and G the tool point."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from manifold3d import Manifold

from snugfit.documents.cell import Tool
from snugfit.documents.robot import Robot
from snugfit.documents.terms import constant
from snugfit.errors import GeometryError
from snugfit.geometry.poses import Array, invert, pose
from snugfit.geometry.solids import moved
from snugfit.planning.grasp import Grasp, choose_grasp
from snugfit.planning.proposal.seats import Seat
from snugfit.planning.writing import written_length

_NAMES = {"parallel": "gripper", "suction": "suction-cup"}
# Fingers open this much wider than a part, to come down around it.
_SPARE, _LEAST_OPENING = 0.02, 0.05


@dataclass(frozen=True, eq=False)
class Holds:
    """The ways to hold one part, by type of tool."""

    grasps: dict[str, Grasp]
    X_DG: Array
    """The first of them, with the part seated."""


def find_holds(seat: Seat, there: Manifold, robot: Robot) -> Holds:
    X_DM = seat.fit.X_DM
    plug, socket = moved(seat.solid, invert(X_DM) @ pose(seat.fit.centring)), moved(there, invert(X_DM))
    grasps: dict[str, Grasp] = {}
    for kind in ("parallel", "suction"):
        try:
            grasp = choose_grasp(plug, socket, seat.fit.depth, robot, Tool(name=_NAMES[kind], type=kind))
        except GeometryError:
            break
        grasps.setdefault(grasp.tool.type, grasp)
    return Holds(grasps, next((X_DM @ grasp.X_MG for grasp in grasps.values()), X_DM))


def choose_tools(holds: Mapping[str, Holds]) -> list[dict[str, Any]]:
    """Without names or stands, in the order in which they are first needed."""
    everywhere = [kind for kind in _NAMES if all(kind in hold.grasps for hold in holds.values())]
    kinds = everywhere[:1] or list(dict.fromkeys(next(iter(hold.grasps)) for hold in holds.values()))
    tools: list[dict[str, Any]] = []
    for kind in kinds:
        widths = [constant(hold.grasps[kind].tool.width) for hold in holds.values() if kind in hold.grasps]
        if kind == "suction":
            tools.append({"name": _NAMES[kind], "type": kind, "width": written_length(round(min(widths), 4))})
        else:
            opening = written_length(max(_LEAST_OPENING, math.ceil((max(widths, default=0) + _SPARE) * 200) / 200))
            tools.append({"name": _NAMES[kind], "width": opening, "opening": opening})
    return tools
