"""Where on a part fingers or a suction cup get a hold. Everything is in the part's frame P; G is the tool point."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose, rotation_from_rpy, rotation_with_z
from snugfit.geometry.solids import mesh_of, moved
from snugfit.layout.model import Tool

# How far down a part the fingers reach, and what each depth costs in seconds against the best.
_DEPTHS = {0.012: 0.0, 0.008: 0.1, 0.02: 0.2, 0.005: 0.3, 0.003: 0.6, 0.0015: 1.2}
# Places along a part, as shares of its half length from its centre of mass.
_OFFSETS = (0.0, 0.35, -0.35, 0.7, -0.7)
# What it costs to hold a part a metre from its centre of mass, by one wall alone, and by ridges in place of faces.
_LEVER_COST, _WALL_COST, _RIDGE_COST = 15.0, 0.3, 0.3
# A finger touches what is this near its face. Both must touch over at least this height, and this near to opposite.
_TOUCH, _LEAST_HEIGHT, _ASKEW = 1e-4, 5e-4, 5e-4
# A face is flat under a cup within this height, and square to it within this cosine.
_FLAT, _SQUARE = 2e-4, 0.999


@dataclass(frozen=True, eq=False)
class Hold:
    X_PG: Array
    width: float
    cost: float
    """In seconds, so that it can be weighed against the time that the arm takes."""
    off_centre: float = 0.0
    """How far the middle of that width is from the tool point."""
    fixed: bool = False
    """The tool may not take it half a turn round."""


def finger_holds(solid: Manifold, centre: Array, z_P: Array, tool: Tool, friction: float) -> Iterator[Hold]:
    """From the direction ``z_P``: across the part's main faces, at several places along them and several depths."""
    breadth = tool.jaws[0].size[0]
    R_PA = rotation_with_z(z_P)
    for yaw in _yaws(mesh_of(moved(solid, invert(pose(rotation=R_PA))))):
        X_PA = pose(centre, R_PA @ rotation_from_rpy(0, 0, yaw))
        turned = moved(solid, invert(X_PA))
        low, high = np.reshape(turned.bounding_box(), (2, 3))
        reach = [share * (high[0] if share > 0 else -low[0]) for share in _OFFSETS]
        for x in reach if high[0] - low[0] > 1.5 * breadth else reach[:1]:
            column = turned.trim_by_plane((1, 0, 0), x - breadth / 2).trim_by_plane((-1, 0, 0), -x - breadth / 2)
            if column.is_empty():
                continue
            bottom, top = column.bounding_box()[2::3]
            for depth, cost in _DEPTHS.items():
                if depth > top - bottom + 0.0015:
                    continue
                for number, section in enumerate(_sections(column.trim_by_plane((0, 0, 1), top - depth))):
                    if (pinch := _pinch(section, friction)) and pinch[1] < tool.opening:
                        y, width, area = pinch
                        cost_here = cost + _LEVER_COST * math.hypot(x, y) + _WALL_COST * bool(number)
                        cost_here += _RIDGE_COST * max(1 - area / (0.5 * breadth * depth), 0) + 2 * width
                        yield Hold(X_PA @ pose((x, y, top - depth)), width, cost_here)


def width_at(solid: Manifold, X_PG: Array, tool: Tool) -> tuple[float, float] | None:
    """What fingers that close at this pose meet: its width, and how far its middle is from theirs."""
    breadth, _, length = tool.jaws[0].size
    between = Manifold.cube((breadth, tool.opening, length), center=True).translate((0, 0, length / 2))
    spans = [section.bounding_box()[1::3] for section in _sections(moved(solid, invert(X_PG)) ^ between)]
    fitting = [(round(abs(low + high) / 2, 3), low - high, low, high) for low, high in spans]
    fitting = [span for span in fitting if max(-span[2], span[3]) < tool.opening / 2 - 1e-6]
    if not fitting:
        return None
    *_, low, high = min(fitting)
    return high - low, abs(low + high) / 2


def cup_holds(solid: Manifold, centre: Array, z_P: Array, tool: Tool) -> Iterator[Hold]:
    """From the direction ``z_P``: on faces that are flat under the whole cup, nearest the centre of mass first."""
    X_PA = pose(centre, rotation_with_z(z_P))
    mesh = mesh_of(solid).transformed(invert(X_PA))
    if mesh.areas[mesh.normals[:, 2] > _SQUARE].sum() < math.pi * tool.width**2 / 4:
        return
    low, high = mesh.bounds[:, :2]
    upward = mesh.normals[:, 2] > 1e-3
    faces, normals = mesh.triangles[upward], mesh.normals[upward]
    lows, highs = faces[..., :2].min(axis=1), faces[..., :2].max(axis=1)

    def flat_at(points: Array) -> float | None:
        """The height of the face that all these lie on."""
        heights = []
        for point in points:
            near = ((lows <= point + 1e-9) & (highs >= point - 1e-9)).all(axis=1)
            heights.append(_height(faces[near], normals[near], point))
            if not abs(heights[-1] - heights[0]) < _FLAT:
                return None
        return max(heights)

    grid = np.stack(np.meshgrid(*np.linspace(low, high, 15)[1:-1].T), axis=-1).reshape(-1, 2)
    spots = np.vstack(((0, 0), grid[np.argsort(np.linalg.norm(grid, axis=1), kind="stable")]))
    turns = np.arange(8) * math.tau / 8
    ring = np.column_stack((np.cos(turns), np.sin(turns)))
    # With room to spare a cup still seals when the part is off.
    for radius, cost in ((tool.width / 2 + 0.002, 0.0), (tool.width / 2, 0.3)):
        found = 0
        for spot in spots:
            if (height := flat_at(spot + radius * np.vstack(((0, 0), ring, ring / 2)))) is not None:
                for yaw in (0, math.pi / 2):
                    X_AG = pose((*spot, height), rotation_from_rpy(0, 0, yaw))
                    yield Hold(X_PA @ X_AG, tool.width, cost + _LEVER_COST * math.hypot(*spot))
                if (found := found + 1) == 12:
                    break


def _height(faces: Array, normals: Array, point: Array) -> float:
    """Of the topmost of these triangles over a point, if it is level; and else not a number."""
    edges, offsets = np.roll(faces, -1, axis=1) - faces, point - faces[..., :2]
    inside = (edges[..., 0] * offsets[..., 1] - edges[..., 1] * offsets[..., 0] >= -1e-12).all(axis=1)
    heights = (faces[:, 0, 2] - (offsets[:, 0] * normals[:, :2]).sum(axis=1) / normals[:, 2])[inside]
    return float(heights.max()) if len(heights) and normals[inside][heights.argmax(), 2] > _SQUARE else math.nan


def _yaws(mesh: Mesh) -> list[float]:
    """The turns about z that bring y square to the most wall. A round part gets four."""
    walls = np.abs(mesh.normals[:, 2]) < 0.3
    yaws = np.arctan2(-mesh.normals[walls, 0], mesh.normals[walls, 1]) % math.pi
    bins, areas = np.degrees(yaws).round().astype(int) % 180, mesh.areas[walls]
    totals = np.bincount(bins, areas, 180)
    main = [each for each in np.argsort(-totals.round(9), kind="stable")[:3] if totals[each] > 0.12 * totals.sum()]
    found = [float(yaws[bins == each][areas[bins == each].argmax()]) for each in main]
    for yaw in (found[0] + math.pi / 2,) if found else np.arange(4) * math.pi / 4:
        if all(abs(math.remainder(yaw - other, math.pi)) > 0.05 for other in found):
            found.append(float(yaw))
    return found


def _sections(between: Manifold) -> list[Manifold]:
    """All that is between the fingers; and if that falls apart, as the walls of a box do, each bit alone."""
    if between.is_empty():
        return []
    bits = sorted(between.decompose(), key=lambda bit: bit.bounding_box()[1])
    return [between, *(bits if 1 < len(bits) <= 6 else ())]


def _pinch(section: Manifold, friction: float) -> tuple[float, float, float] | None:
    """The middle, the width and the lesser area touched, if the fingers press on opposite faces that do not slip."""
    mesh = mesh_of(section)
    low, high = mesh.bounds[:, 1]
    patches, areas = [], []
    for side, face in ((-1, low), (1, high)):
        near = np.abs(mesh.triangles[:, :, 1] - face) < _TOUCH
        touched = (side * mesh.normals[:, 1] > math.cos(math.atan(friction))) & near.any(axis=1)
        if not touched.any() or np.ptp(mesh.triangles[touched][:, :, 2]) < _LEAST_HEIGHT:
            return None
        points = mesh.triangles[touched][near[touched]][:, ::2]
        patches.append((points.min(axis=0), points.max(axis=0)))
        areas.append(float(mesh.areas[touched & near.all(axis=1)].sum()))
    (low_1, high_1), (low_2, high_2) = patches
    if (np.maximum(low_1, low_2) - np.minimum(high_1, high_2)).max() > _ASKEW + friction * (high - low) / 2:
        return None
    return float(low + high) / 2, float(high - low), min(areas)
