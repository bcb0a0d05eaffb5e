"""Chooses how to hold a plug so that the tool stays clear of the socket. Everything is in the mouth frame M."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold
from scipy.spatial import ConvexHull

from snugfit.documents.cell import Tool
from snugfit.documents.robot import Robot
from snugfit.documents.terms import constant, show
from snugfit.documents.units import LENGTH
from snugfit.errors import GeometryError
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_rpy
from snugfit.layout.robot import tool_on
from snugfit.layout.tool import resolve_tool

# How much of the plug the fingers cover: the most that leaves them clear.
_GRIP_LENGTHS = (0.012, 0.008, 0.005, 0.003)
# What the tool keeps from the socket when the plug is seated.
_ROOM = 0.002
_WIDEST_GRIP = 0.12
_WIDEST_CUP = 0.02


@dataclass(frozen=True)
class Grasp:
    tool: Tool
    X_MG: Array
    """The tool point, with the plug seated."""


def choose_grasp(plug: Manifold, socket: Manifold, travel: float, robot: Robot, like: Tool | None = None) -> Grasp:
    """Fingers across the plug's narrowest width if they fit, else a suction cup on its end.

    With ``like``, a tool of that type is tried first, and only its type and width change.
    """
    grasps = [*_finger_grasps(plug), *_suction_grasps(plug)]
    if like is not None:
        grasps.sort(key=lambda grasp: grasp.tool.type != like.type)
        grasps = [Grasp(_resized(like, grasp.tool), grasp.X_MG) for grasp in grasps]
    for grasp in grasps:
        if _is_clear(grasp, socket, travel, robot):
            return grasp
    raise GeometryError(
        "Neither fingers nor a suction cup can hold the plug and stay clear of the socket. "
        "Check that the plug is the part to be moved, or model a handle on it."
    )


def _resized(tool: Tool, to: Tool) -> Tool:
    keys = tool.as_written() | {"width": to.width}
    if to.type != tool.type:
        keys["type"] = to.type
    if tool.opening is not None and constant(tool.opening) < constant(to.width):
        del keys["opening"]
    return Tool.model_validate(keys)


def _top(plug: Manifold, length: float) -> tuple[float, Array]:
    """The height of the plug's end, and the xy of its vertices within ``length`` of that."""
    top = float(plug.bounding_box()[5])
    return top, np.asarray(plug.trim_by_plane((0, 0, 1), top - length).to_mesh64().vert_properties)[:, :2]


def _finger_grasps(plug: Manifold) -> Iterator[Grasp]:
    height = plug.bounding_box()[5] - plug.bounding_box()[2]
    for length in _GRIP_LENGTHS:
        if length > 0.75 * height:
            continue
        top, points = _top(plug, length)
        # The least width is across an edge. On a round plug the fingers lie beside the plane of the tilt.
        hull = points[ConvexHull(points).vertices]
        edges = np.roll(hull, 1, axis=0) - hull
        yaws = np.concatenate((np.arctan2(edges[:, 1], edges[:, 0]), np.radians(np.arange(0, 180, 5))))
        widths = np.ptp(hull @ np.array([-np.sin(yaws), np.cos(yaws)]), axis=0)
        best = 0.0 if np.ptp(widths) < 0.03 * widths.min() else float(yaws[widths.argmin()])
        for yaw in (best, best + math.pi / 2):
            R = rotation_from_rpy(0, 0, math.remainder(yaw, math.pi))
            local = points @ R[:2, :2]
            width = float(np.ptp(local[:, 1]))
            if width <= _WIDEST_GRIP:
                centre = R[:2, :2] @ (local.min(axis=0) + local.max(axis=0)) / 2
                tool = Tool(name="gripper", type="parallel", width=show(width, LENGTH, 5))
                yield Grasp(tool, pose((*centre, top - length), R))


def _suction_grasps(plug: Manifold) -> Iterator[Grasp]:
    top, points = _top(plug, 1e-4)
    width = min(0.5 * float(np.ptp(points, axis=0).min()), _WIDEST_CUP)
    if width > 1e-4:
        centre = (points.min(axis=0) + points.max(axis=0)) / 2
        yield Grasp(Tool(name="gripper", type="suction", width=show(width, LENGTH)), pose((*centre, top)))


def _is_clear(grasp: Grasp, socket: Manifold, travel: float, robot: Robot) -> bool:
    tool = resolve_tool(tool_on(robot, grasp.tool))
    X_M_flange = grasp.X_MG @ invert(pose_from_numbers(tool.point))
    # A cup is narrower than its plug, so it may follow the plug into the hole and needs no room of its own.
    room = _ROOM if grasp.tool.type == "parallel" else 0.0
    for shape in tool.shapes:
        if shape.type == "box":
            solid = Manifold.cube(np.add(shape.size, 2 * room), center=True)
        else:
            solid = Manifold.cylinder(shape.size[1] + 2 * room, shape.size[0] + room, quality=24, center=True)
        solid = solid.transform((X_M_flange @ pose_from_numbers(shape.pose))[:3])
        if (Manifold.batch_hull([solid, solid.translate((0, 0, travel))]) ^ socket).volume() > 1e-12:
            return False
    return True
