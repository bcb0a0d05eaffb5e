"""Puts a cell's parts on the table or in a tool. Each function takes a written cell, and gives it back changed.

W is the world, P the part, G the tool point, and M the frame in which a grasp is chosen, with z towards the tool.
"""

import copy
from collections.abc import Sequence
from itertools import count, product
from typing import Any, cast

import numpy as np
from manifold3d import Manifold

from snugfit.documents.library import Library
from snugfit.documents.problems import suggest
from snugfit.errors import GeometryError, SnugfitError
from snugfit.geometry.contacts import NEAR
from snugfit.geometry.meshes import Mesh, join
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, transform_points
from snugfit.geometry.solids import moved
from snugfit.layout.robot import cell_robot, resolve_pose
from snugfit.layout.sketch import Sketch, sketch_cell
from snugfit.layout.solids import solid_of
from snugfit.planning.grasp import choose_grasp
from snugfit.planning.mount import MOUNT_COLOUR
from snugfit.planning.table import around_robot, free_spots
from snugfit.planning.upright import choose_up, has_through_hole, standing
from snugfit.planning.writing import written_length, written_mass, written_placement

Written = dict[str, Any]

_PLATE_THICKNESS, _PLATE_OVERHANG = 0.01, 0.004
# How well a part that is put on a table is known to lie.
_ON_TABLE = {"per_run": {"position": "1 mm", "angle": "1 deg"}}


def set_down(data: object, names: Sequence[str], up: Sequence[float] | None, library: Library) -> Written:
    """Stands these parts on a free spot of the table, as they lie among themselves.

    ``up`` is in the first one's frame. With it they keep their spot if it is free; without, the way up is chosen.
    """
    sketch, cell = sketch_cell(data, library), cast(Written, copy.deepcopy(data))
    numbers = [part_number(sketch, name) for name in names]
    old_plates = [_remove_plate(cell, name) for name in names]
    X_WP = sketch.in_world(names[0])
    X_PQs = [invert(X_WP) @ sketch.in_world(name) for name in names]
    carried = [name for name in _carried(sketch, numbers) if name not in old_plates]
    mesh = join(
        sketch.mesh(part_number(sketch, name)).transformed(invert(X_WP) @ sketch.in_world(name))
        for name in (*names, *carried)
    )
    solid = _solid_if_any(sketch.mesh(numbers[0])) if len(names) == 1 else None

    if up is None:
        R = standing(choose_up(solid)) if solid is not None else np.eye(3)
    else:
        R = standing(X_WP[:3, :3] @ up) @ X_WP[:3, :3]
    low, high = mesh.transformed(pose(rotation=R)).bounds
    middle, size = (low + high) / 2, high - low
    has_plate = solid is not None and has_through_hole(moved(solid, pose(rotation=R)))
    has_plate = has_plate and not carried and not _written(cell, names[0]).get("loose")

    was_held = sketch.frame(names[0]).anchor.arm is not None
    if up is None or was_held:
        workplace = resolve_pose(cell_robot(sketch.source, library).document.workplace)
        wanted = (sketch.in_world("base") @ workplace)[:2, 3]
    else:
        wanted = mesh.transformed(X_WP).bounds.mean(axis=0)[:2]
    spot = _free_spot(sketch, {*names, *carried, *old_plates}, wanted, size[:2])
    X_WP = pose((*(spot - middle[:2]), _PLATE_THICKNESS * has_plate - low[2]), R)

    for name, number, X_PQ in zip(names, numbers, X_PQs, strict=True):
        part = _written(cell, name)
        part.setdefault("mass", written_mass(sketch.mesh(number)))
        part["pose"] = written_placement("world", X_WP @ X_PQ)
        if len(names) == 1 and (up is None or was_held):
            part.setdefault("uncertainty", copy.deepcopy(_ON_TABLE))
    if has_plate:
        X_W_plate = pose((*spot, _PLATE_THICKNESS / 2))
        cell["parts"].append(_plate(cell, names[0], size[:2], invert(X_WP) @ X_W_plate))
    if was_held:
        _forget_starts(cell, sketch, numbers)
    return cell


def hold(data: object, name: str, tool_name: str | None, library: Library) -> Written:
    """Puts a part in a tool: the way round that its mate needs, or else the way up that it is."""
    sketch, cell = sketch_cell(data, library), cast(Written, copy.deepcopy(data))
    number, tools = part_number(sketch, name), [tool.name for tool in sketch.source.document.tools]
    tool_name = tool_name or tools[0]
    if tool_name not in tools:
        raise SnugfitError(f"The cell has no tool called '{tool_name}'. {suggest(tool_name, tools)}")
    index = tools.index(tool_name)

    X_MP, socket, travel = _in_grasp_frame(sketch, name)
    plug = moved(solid_of(sketch.mesh(number)), X_MP)
    robot = cell_robot(sketch.source, library).document
    grasp = choose_grasp(plug, socket, travel, robot, sketch.source.document.tools[index])

    cell["tools"][index] = grasp.tool.as_written()
    part = _written(cell, name)
    part["pose"] = written_placement(tool_name, invert(grasp.X_MG) @ X_MP)
    for key in ("loose", "spring", "moves"):
        part.pop(key, None)
    if sketch.frame(name).anchor.arm is None:
        part.pop("uncertainty", None)
    _remove_plate(cell, name)
    return cell


def make_loose(cell: Written, sketch: Sketch, name: str, up: Array, apart_from: str, library: Library) -> Written:
    """So that a gripper can take it. It is set down anew if it lies at that other part, or ``up`` in it is not up."""
    number = part_number(sketch, name)
    if sketch.frame(name).anchor.arm is not None:
        return cell
    part, parent = _written(cell, name), sketch.layout.parts[number].parent
    for key in ("spring", "moves"):
        part.pop(key, None)
    part["loose"] = True
    own, other = (
        sketch.mesh(part_number(sketch, it)).transformed(sketch.in_world(it)).bounds for it in (name, apart_from)
    )
    is_there = (own[0] < other[1] + NEAR).all() and (other[0] < own[1] + NEAR).all()
    # A part that others go into stays the way up that they need.
    now_up = sketch.in_world(name)[2, :3]
    up = now_up if any(mate.fixed == number for mate in sketch.layout.mates) else up
    had_plate = bool(_remove_plate(cell, name))
    if not is_there and (parent is not None or (now_up @ up > 0.99 and not had_plate)):
        return cell
    part.setdefault("uncertainty", copy.deepcopy(_ON_TABLE))
    return set_down(cell, [name], up.tolist(), library)


def _in_grasp_frame(sketch: Sketch, name: str) -> tuple[Array, Manifold, float]:
    """X_MP; what the tool must stay clear of, in M; and how far the part travels along z."""
    number = part_number(sketch, name)
    for mate in sketch.layout.mates:
        if mate.moving == number:
            socket = moved(solid_of(sketch.mesh(mate.fixed)), invert(pose_from_numbers(mate.X_SM)))
            return pose((0, 0, -mate.depth)) @ invert(pose_from_numbers(mate.X_PT)), socket, mate.depth
    X_WP, arm = sketch.in_world(name), sketch.frame(name).anchor.arm
    tool = sketch.layout.arms[arm].tool if arm is not None else None
    return (invert(sketch.in_world(tool.name)) @ X_WP if tool else X_WP), Manifold(), 0.0


def part_number(sketch: Sketch, name: str) -> int:
    names = [part.name for part in sketch.layout.parts]
    if name not in names:
        raise SnugfitError(f"The cell has no part called '{name}'. {suggest(name, names)}")
    return names.index(name)


def _carried(sketch: Sketch, numbers: Sequence[int]) -> list[str]:
    """The other parts that are mounted on these, however deep."""
    moving = set(numbers)
    for number, part in enumerate(sketch.layout.parts):
        if part.parent in moving:
            moving.add(number)
    return [sketch.layout.parts[number].name for number in sorted(moving.difference(numbers))]


def _written(cell: Written, name: str) -> Written:
    return cast(Written, next(part for part in cell["parts"] if part["name"] == name))


def _solid_if_any(mesh: Mesh) -> Manifold | None:
    """A mesh that is no solid can still be put down. Checking the cell says what is wrong with it."""
    try:
        return solid_of(mesh)
    except GeometryError:
        return None


def _free_spot(sketch: Sketch, ignored: set[str], wanted: Array, size: Array) -> Array:
    """The middle of the nearest free place for something of this size, clear of the parts and the robot's base."""
    taken = [around_robot(sketch.in_world("base"))]
    for number, part in enumerate(sketch.layout.parts):
        if part.anchor.arm is None and part.name not in ignored:
            corners = np.array(list(product(*sketch.mesh(number).bounds.T)))
            points = transform_points(pose_from_numbers(part.anchor.pose), corners)[:, :2]
            taken.append(np.array([points.min(axis=0), points.max(axis=0)]))
    return next(free_spots(taken, wanted, size))


def _plate(cell: Written, name: str, size: Array, X_P_plate: Array) -> Written:
    """It stops what goes through the part, and moves with the part's errors, as the table would not."""
    taken = {item["name"] for key in ("tools", "parts", "frames") for item in cell.get(key, ())}
    names = (f"{name[:88]}-plate{f'-{number}' if number > 1 else ''}" for number in count(1))
    return {
        "name": next(candidate for candidate in names if candidate not in taken),
        "box": [written_length(side) for side in (*(size + 2 * _PLATE_OVERHANG).round(4), _PLATE_THICKNESS)],
        "colour": MOUNT_COLOUR,
        "pose": written_placement(name, X_P_plate),
    }


def _remove_plate(cell: Written, name: str) -> str:
    """Takes away the plate that a part was given, unless something has been put on it since. Returns its name."""
    parents = {item.get("pose", item).get("parent") for item in (*cell["parts"], *cell.get("frames", ()))}
    for part in cell["parts"]:
        is_plate = "box" in part and "-plate" in part["name"] and part.get("colour") == MOUNT_COLOUR
        if is_plate and part.get("pose", {}).get("parent") == name and part["name"] not in parents:
            cell["parts"].remove(part)
            return str(part["name"])
    return ""


def _forget_starts(cell: Written, sketch: Sketch, numbers: Sequence[int]) -> None:
    """An arm cannot start by a frame on a part that it no longer holds."""
    gone = [name for name, frame in sketch.layout.frames.items() if frame.part in numbers]
    if isinstance(cell.get("start"), list):
        cell["start"] = [
            start for start in cell["start"] if not (isinstance(start, dict) and start.get("tool") in gone)
        ]
