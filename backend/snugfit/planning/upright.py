"""Chooses which way up a part stands. CAD programs do not agree on which axis is up."""

import numpy as np
from manifold3d import CrossSection, Manifold

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, pose, rotation_from_vector, rotation_with_z
from snugfit.geometry.solids import mesh_of, moved

# The drawing's z and y come first: most programs have one of them up.
_AXES = np.array([(0, 0, 1), (0, 1, 0), (0, 0, -1), (0, -1, 0), (1, 0, 0), (-1, 0, 0)], dtype=float)
_FLAT = np.cos(np.radians(0.5))
_NEAR = np.cos(np.radians(6))
_MOST_FACES = 6
# A pin is this many times longer than it is wide.
_SLENDER = 2.2
# A part without holes stays as drawn unless another way up brings its centre this much lower.
_MUCH_LOWER = 0.6
# Detail below this share of a part's size does not matter here.
_DETAIL = 1e-3


def choose_up(solid: Manifold) -> Array:
    """A part with holes has them facing up, a pin stands on end, and any other stays as drawn or lies flat."""
    solid = _coarse(solid)
    hull = mesh_of(solid.hull())
    ways = _ways_up(hull)
    if ways[0][2] > _FLAT and _has_open_holes(solid, ways[0]):
        return ways[0]
    up = _long_axis(hull)
    *widths, length = np.ptp(hull.vertices @ rotation_with_z(up), axis=0)
    if length > _SLENDER * max(widths) and len(solid.decompose()) == 1:
        # The head of a bolt belongs at the top, where it is held.
        return -up if _centre_height(hull, up) < 0.47 * length and up[2] < _FLAT else up
    for up in ways:
        if _has_open_holes(solid, up):
            return up
    body = mesh_of(solid)
    lowest = min(ways, key=lambda up: round(_centre_height(body, up), 7))
    return lowest if _centre_height(body, lowest) < _MUCH_LOWER * _centre_height(body, ways[0]) else ways[0]


def standing(up: Array) -> Array:
    """The least turn that takes this direction to +z."""
    axis = np.cross(up, (0, 0, 1))
    angle = np.arctan2(np.linalg.norm(axis), up[2])
    axis = axis / np.linalg.norm(axis) if np.linalg.norm(axis) > 1e-9 else np.array([1.0, 0, 0])
    return rotation_from_vector(axis * angle)


def has_through_hole(solid: Manifold) -> bool:
    """Whether one can see through it along z."""
    shadow = _coarse(solid).project()
    return bool(_holes(shadow) > 1e-4 * shadow.area())


def _coarse(solid: Manifold) -> Manifold:
    return solid.simplify(_DETAIL * float(np.ptp(np.reshape(solid.bounding_box(), (2, 3)), axis=0).min()))


def _ways_up(hull: Mesh) -> list[Array]:
    """Those in which it stands on a flat side: along the drawing's axes first, and then on its largest sides."""
    ways = [axis for axis in _AXES if hull.areas[hull.normals @ -axis > _FLAT].sum() > 0.002 * hull.areas.sum()]
    left = hull.areas.copy()
    for _ in range(_MOST_FACES):
        up = -hull.normals[left.argmax()]
        if left.any() and all(up @ other < _FLAT for other in ways):
            ways.append(up)
        left[hull.normals @ -up > _FLAT] = 0
    return ways


def _long_axis(hull: Mesh) -> Array:
    """The direction of its greatest spread, made exact by an axis of the drawing or an end face that is near it."""
    offsets = hull.triangles.mean(axis=1) - hull.centroid
    axis = np.linalg.eigh((offsets.T * hull.areas) @ offsets)[1][:, -1]
    by_size = hull.normals[np.argsort(-hull.areas)]
    near = [way for way in (*_AXES, *by_size) if abs(way @ axis) > _NEAR]
    found: Array = near[0] if near else axis
    return found


def _centre_height(mesh: Mesh, up: Array) -> float:
    return float(mesh.centroid @ up - (mesh.vertices @ up).min())


def _has_open_holes(solid: Manifold, up: Array) -> bool:
    solid = moved(solid, pose(rotation=rotation_with_z(up).T))
    _, _, bottom, _, _, top = solid.bounding_box()
    heights = bottom + (top - bottom) * np.array([0.9, 0.7, 0.4, 0.1])
    shadows = (solid.trim_by_plane((0, 0, 1), height).project() for height in heights)
    return any(_holes(shadow) > 1e-3 * shadow.area() for shadow in shadows)


def _holes(section: CrossSection) -> float:
    loops = [np.asarray(loop) for loop in section.to_polygons()]
    areas = [(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2 for x, y in (loop.T for loop in loops)]
    return float(-sum(area for area in areas if area < 0))
