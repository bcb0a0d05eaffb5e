"""From a plug and a socket, drawn as assembled, to a cell and a task.

D is the drawing, M the mouth of the socket, G the tool point, W the world, and U the mouth with the world's axes.
"""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from snugfit.documents.cell import MeshUnits
from snugfit.documents.fields import FORMAT
from snugfit.documents.files import to_yaml
from snugfit.documents.library import FolderLibrary
from snugfit.documents.robot import Robot
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.documents.terms import show
from snugfit.documents.units import ANGLE
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.fit import Fit, find_fit
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose
from snugfit.geometry.solids import mend
from snugfit.layout.robot import find_robot, names_file
from snugfit.planning.grasp import choose_grasp
from snugfit.planning.mount import MOUNT_COLOUR, mount
from snugfit.planning.project import ROBOT_FILE, TASK_FILE
from snugfit.planning.selection import choose_skill
from snugfit.planning.tolerance import refuse_unlikely_fit
from snugfit.planning.writing import written_length, written_mass, written_mate, written_placement

# How far the plug starts above the highest that the mouth can be.
_START_HEIGHT = 0.015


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


@dataclass(frozen=True)
class Drawn:
    mesh: Mesh
    keys: dict[str, Any]
    """Those of a part that lead to the mesh."""


@dataclass(frozen=True)
class PairDocuments:
    fit: Fit
    cell: dict[str, Any]
    task: dict[str, Any]
    skill: Source[Skill]
    """The stock skill that the task names."""


def plan_pair(request: PairRequest) -> PairPlan:
    robot = find_robot(request.robot, FolderLibrary()).document
    paths = {
        f"{role}{path.suffix.lower()}": path for role, path in (("plug", request.plug), ("socket", request.socket))
    }
    units = {"units": request.units} if request.units else {}
    plug, socket = (Drawn(read_mesh(path, request.units), {"mesh": name, **units}) for name, path in paths.items())
    planned = plan_documents(request.name, plug, socket, robot, request.position_error, request.angle_error)
    description = f"Put {request.plug.name} {'into' if planned.fit.inside else 'onto'} {request.socket.name}."
    model = ROBOT_FILE if names_file(request.robot) else robot.name
    files = {
        TASK_FILE: to_yaml(planned.task | {"description": description}).encode(),
        "cell.yaml": to_yaml(planned.cell | {"robot": {"model": model}}).encode(),
        "skill.yaml": Path(str(planned.skill.origin.file)).read_bytes(),
        **{name: path.read_bytes() for name, path in paths.items()},
    }
    if names_file(request.robot):
        files[ROBOT_FILE] = to_yaml(robot.as_written()).encode()
    return PairPlan(planned.fit, files)


def plan_documents(
    name: str, drawn_plug: Drawn, drawn_socket: Drawn, robot: Robot, position_error: float, angle_error: float
) -> PairDocuments:
    plug, socket = drawn_plug.mesh, drawn_socket.mesh
    fit = find_fit(plug, socket).for_tilting()
    refuse_unlikely_fit(fit)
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

    errors = {"position": written_length(position_error), "angle": show(angle_error, ANGLE, 6)}
    start_height = position_error + _START_HEIGHT + max(0.0, -fit.depth - plug_M.bounds[0, 2])
    cell = {
        "format": FORMAT,
        "kind": "cell",
        "name": name,
        "robot": {"model": robot.name},
        "tools": [grasp.tool.as_written()],
        "parts": [
            {
                "name": "plug",
                **drawn_plug.keys,
                "mass": written_mass(plug),
                "pose": written_placement(grasp.tool.name, invert(grasp.X_MG) @ X_MP),
            },
            {
                "name": "socket",
                **drawn_socket.keys,
                "pose": written_placement("world", X_WM @ X_MD),
                "uncertainty": {"per_run": errors},
            },
            *(
                {
                    "name": block.name,
                    "box": [written_length(side) for side in block.size],
                    "colour": MOUNT_COLOUR,
                    "pose": written_placement("mouth", invert(X_UM) @ pose(block.centre)),
                }
                for block in blocks
            ),
        ],
        "frames": [
            {"name": "mouth", **written_placement("socket", fit.X_DM)},
            {"name": "tip", **written_placement("plug", X_PT)},
            {"name": "lead", **written_placement("tip", pose((*lead, 0)))},
        ],
        "mates": [written_mate("seat", "tip", "mouth", fit)],
        "start": [{"tool": "tip", "pose": written_placement("mouth", pose((0, 0, start_height)))}],
    }

    skill, arguments = choose_skill(
        "insert",
        {
            "mouth": "mouth",
            "tip": "tip",
            "lead": "lead",
            "depth": written_length(fit.depth),
            "clearance": written_length(fit.clearance),
            "length": written_length(np.ptp(fit.outline[:, 0])),
            "width": written_length(np.ptp(fit.outline[:, 1])),
            **({"span": written_length(fit.span)} if fit.span else {}),
            "symmetry": fit.symmetry,
            "lead_x": written_length(lead[0]),
            "lead_y": written_length(lead[1]),
            "position_error": errors["position"],
            "angle_error": errors["angle"],
        },
    )
    task = {
        "format": FORMAT,
        "kind": "task",
        "name": name,
        "description": f"Put the plug {'into' if fit.inside else 'onto'} the socket.",
        "cell": name,
        "steps": [{"name": "insert", "skill": skill.document.name, "with": arguments}],
    }
    return PairDocuments(fit, cell, task, skill)


def _leading_point(fit: Fit) -> Array:
    """Where a tilted plug first enters: the +x edge of a peg's end, or in a bore over the −x edge of the shaft's."""
    reach = fit.lead[:, 0] * (1 if fit.inside else -1)
    point: Array = fit.lead[reach > reach.max() - 0.02 * np.ptp(reach)].mean(axis=0)
    return point
