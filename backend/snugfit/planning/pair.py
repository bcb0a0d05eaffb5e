"""From a plug and a socket, drawn as assembled, to a cell and a task.

D is the drawing, M the mouth of the socket, G the tool point, W the world, and U the mouth with the world's axes.
"""

import math
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from snugfit.documents.cell import MeshUnits
from snugfit.documents.fields import FORMAT
from snugfit.documents.files import to_yaml
from snugfit.documents.library import FolderLibrary
from snugfit.documents.terms import show
from snugfit.documents.units import ANGLE, LENGTH, MASS
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.fit import Fit, find_fit
from snugfit.geometry.poses import Array, invert, pose, quaternion_from_rotation
from snugfit.geometry.solids import mend
from snugfit.layout.robot import find_robot, names_file
from snugfit.planning.grasp import choose_grasp
from snugfit.planning.mount import mount
from snugfit.planning.project import TASK_FILE
from snugfit.planning.selection import choose_skill

# CAD files say nothing of material. This is aluminium, in kg/m³.
_DENSITY = 2700.0
# How far the plug starts above the highest that the mouth can be.
_START_HEIGHT = 0.015
_ROBOT_FILE = "robot.yaml"
_MOUNT_COLOUR = "#59626d"


@dataclass(frozen=True)
class PairRequest:
    name: str
    plug: Path
    socket: Path
    units: MeshUnits | None
    robot: str
    """The name of a stock robot, or the path of a file."""
    position_error: float
    angle_error: float


@dataclass(frozen=True)
class PairPlan:
    fit: Fit
    files: dict[str, bytes]
    """A folder's worth: task, cell, a copy of the skill to edit, both CAD files, and a robot that is not stock."""


def plan_pair(request: PairRequest) -> PairPlan:
    robot = find_robot(request.robot, FolderLibrary()).document
    plug, socket = read_mesh(request.plug, request.units), read_mesh(request.socket, request.units)
    fit = find_fit(plug, socket)
    if not fit.inside:
        # A bore is entered by the shaft's −x edge, so that is where the sharpest corner belongs.
        half_turn = pose(rotation=np.diag((-1.0, -1.0, 1.0)))
        fit = replace(fit, X_DM=fit.X_DM @ half_turn, outline=-fit.outline, lead=-fit.lead)
    X_MD = invert(fit.X_DM)
    # P is the plug's own drawing, shifted so that a plug drawn against one wall is in the middle.
    X_MP = X_MD @ pose(fit.centring)
    plug_M, socket_M = plug.transformed(X_MP), socket.transformed(X_MD)
    grasp = choose_grasp(mend(plug_M), mend(socket_M), fit.depth, robot)
    # The mouth faces up above the world's origin, turned so that the tool's axes are the world's.
    X_UM = pose(rotation=grasp.X_MG[:3, :3].T)
    blocks = mount(plug_M.transformed(X_UM).bounds, socket_M.transformed(X_UM).bounds, fit.through)
    X_WM = pose((0, 0, blocks[-1].size[2] / 2 - blocks[-1].centre[2])) @ X_UM
    X_PT = invert(X_MP) @ pose((0, 0, -fit.depth))
    lead = _leading_point(fit)

    meshes = {"plug": f"plug{request.plug.suffix.lower()}", "socket": f"socket{request.socket.suffix.lower()}"}
    units = {"units": request.units} if request.units else {}
    errors = {"position": _mm(request.position_error), "angle": show(request.angle_error, ANGLE, 6)}
    start_height = request.position_error + _START_HEIGHT + max(0.0, -fit.depth - plug_M.bounds[0, 2])
    cell = {
        "format": FORMAT,
        "kind": "cell",
        "name": request.name,
        "robot": {"model": _ROBOT_FILE if names_file(request.robot) else robot.name},
        "tools": [grasp.tool.as_written()],
        "parts": [
            {
                "name": "plug",
                "mesh": meshes["plug"],
                **units,
                "mass": show(max(abs(plug.volume) * _DENSITY, 1e-4), MASS, 2),
                "pose": _placement(grasp.tool.name, invert(grasp.X_MG) @ X_MP),
            },
            {
                "name": "socket",
                "mesh": meshes["socket"],
                **units,
                "pose": _placement("world", X_WM @ X_MD),
                "uncertainty": {"per_run": errors},
            },
            *(
                {
                    "name": block.name,
                    "box": [_mm(side) for side in block.size],
                    "colour": _MOUNT_COLOUR,
                    "pose": _placement("mouth", invert(X_UM) @ pose(block.centre)),
                }
                for block in blocks
            ),
        ],
        "frames": [
            {"name": "mouth", **_placement("socket", fit.X_DM)},
            {"name": "tip", **_placement("plug", X_PT)},
            {"name": "lead", **_placement("tip", pose((*lead, 0)))},
        ],
        "mates": [_mate(fit)],
        "start": [{"tool": "tip", "pose": _placement("mouth", pose((0, 0, start_height)))}],
    }

    skill, arguments = choose_skill(
        "insert",
        {
            "mouth": "mouth",
            "tip": "tip",
            "lead": "lead",
            "depth": _mm(fit.depth),
            "clearance": _mm(fit.clearance),
            "length": _mm(np.ptp(fit.outline[:, 0])),
            "width": _mm(np.ptp(fit.outline[:, 1])),
            "lead_x": _mm(lead[0]),
            "lead_y": _mm(lead[1]),
            "position_error": errors["position"],
            "angle_error": errors["angle"],
        },
    )
    task = {
        "format": FORMAT,
        "kind": "task",
        "name": request.name,
        "description": f"Put {request.plug.name} {'into' if fit.inside else 'onto'} {request.socket.name}.",
        "cell": request.name,
        "steps": [{"name": "insert", "skill": skill.document.name, "with": arguments}],
    }
    files = {
        TASK_FILE: to_yaml(task).encode(),
        "cell.yaml": to_yaml(cell).encode(),
        "skill.yaml": Path(str(skill.origin.file)).read_bytes(),
        meshes["plug"]: request.plug.read_bytes(),
        meshes["socket"]: request.socket.read_bytes(),
    }
    if names_file(request.robot):
        files[_ROBOT_FILE] = to_yaml(robot.as_written()).encode()
    return PairPlan(fit, files)


def _leading_point(fit: Fit) -> Array:
    """Where a tilted plug first enters: the +x edge of a peg's end, or in a bore over the −x edge of the shaft's."""
    reach = fit.lead[:, 0] * (1 if fit.inside else -1)
    point: Array = fit.lead[reach > reach.max() - 0.02 * np.ptp(reach)].mean(axis=0)
    return point


def _mate(fit: Fit) -> dict[str, Any]:
    spin = {"symmetry": fit.symmetry, "spin_play": show(fit.spin_play, ANGLE)} if fit.symmetry else {}
    sizes = {"depth": _mm(fit.depth), "clearance": _mm(fit.clearance), "play": _mm(fit.play)}
    return {"name": "seat", "moving": "tip", "fixed": "mouth", **sizes, **spin}


def _mm(length: float) -> str:
    return show(round(float(length), 7), LENGTH, 10)


def _placement(parent: str, X: Array) -> dict[str, Any]:
    placement: dict[str, Any] = {"parent": parent}
    if X[:3, 3].round(7).any():
        placement["position"] = [_mm(value) for value in X[:3, 3]]
    w, x, y, z = (round(part, 10) + 0.0 for part in quaternion_from_rotation(X[:3, :3]))
    if x or y:
        placement["quaternion"] = [w, x, y, z]
    elif z:
        placement["rpy"] = [0, 0, show(2 * math.atan2(z, w), ANGLE, 9)]
    return placement
