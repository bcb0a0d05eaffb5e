"""The features of a mesh that a frame can snap to: holes, shafts, faces, edges and corners."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.figures import figure_of
from snugfit.geometry.meshes import Indices, Mesh, join
from snugfit.geometry.poses import Array, pose, rotation_with_z
from snugfit.geometry.seams import weld
from snugfit.geometry.solids import bodies_of, mend, mesh_of, rounding_noise
from snugfit.geometry.surfaces import Surface, chains, grouped
from snugfit.geometry.walls import Wall, find_walls

Kind = Literal["hole", "shaft", "face", "edge", "corner"]

_LEAST_TOLERANCE = 2e-6  # Text formats often keep whole micrometres.
_SHARP = math.cos(math.radians(25))
_MOST_FACES = 1000
_SHREDDED = 1.5  # Uniting bodies that merely overlap adds far fewer triangles than this.
_NONE: Indices = np.empty(0, dtype=np.int64)


@dataclass(frozen=True, eq=False)
class Feature:
    """Its frame has z out of the material, and x along the longest straight side."""

    kind: Kind
    X_DF: Array
    """Its pose in the drawing: at a mouth, at a shaft's end, or in the middle of a face or an edge."""
    size: tuple[float, float, float]
    """Along x, along y, and back along z."""
    triangles: Indices
    lines: Indices
    """The edges of its outline, (k, 2)."""
    round: bool = False
    through: bool = False
    """Whether a hole or shaft is open at its other end too. That end is a feature of its own."""


def recognise(drawn: Mesh) -> tuple[Mesh, list[Feature]]:
    """The mended mesh, and the features that index it: by kind, and the largest first."""
    tolerance = max(_LEAST_TOLERANCE, 3 * rounding_noise(drawn))
    try:
        solid = mend(drawn)
    except GeometryError:
        mesh = weld(drawn)
        return mesh, _in_order(_features(mesh, tolerance) if len(mesh.faces) else [])
    if solid.num_tri() < _SHREDDED * len(drawn.faces):
        mesh = mesh_of(solid)
        return mesh, _in_order(_features(mesh, tolerance))
    # Bodies that touch along faceted curves unite into a lace of films and splinters, so each is taken by itself.
    bodies, features = bodies_of(drawn), list[Feature]()
    meshes = [mesh_of(body) for body in bodies]
    for index, mesh in enumerate(meshes):
        faces, vertices = (sum(len(getattr(it, key)) for it in meshes[:index]) for key in ("faces", "vertices"))
        features += [
            replace(feature, triangles=feature.triangles + faces, lines=feature.lines + vertices)
            for feature in _features(mesh, tolerance)
            if not _is_buried(feature, bodies[:index] + bodies[index + 1 :], 10 * tolerance)
        ]
    return join(meshes), _in_order(features)


def _is_buried(feature: Feature, others: list[Manifold], skin: float) -> bool:
    """Whether another body fills a hole, or covers a shaft's end."""
    point = feature.X_DF @ (0, 0, -feature.size[2] / 2 if feature.kind == "hole" else skin, 1)
    return feature.kind in ("hole", "shaft") and any(body.winding_number([point[:3]])[0] for body in others)


def _in_order(features: list[Feature]) -> list[Feature]:
    order = ("hole", "shaft", "face", "edge", "corner")
    return sorted(features, key=lambda it: (order.index(it.kind), -round(math.hypot(*it.size[:2]), 6)))


def _features(mesh: Mesh, tolerance: float) -> list[Feature]:
    middle = mesh.bounds.mean(axis=0)
    surface = Surface(Mesh(mesh.vertices - middle, mesh.faces), tolerance)
    # Any block is a prism in three ways, so a shaft that is not round must be longer than it is wide.
    walls = [w for w in find_walls(surface) if w.is_hole or w.figure.round or w.length > 1.05 * max(w.figure.size)]
    faces = _faces(surface, walls)
    edges = list(_edges(surface, faces))
    features = [*(end for wall in walls for end in _ends(wall)), *faces.values(), *edges, *_corners(surface, edges)]
    for feature in features:
        feature.X_DF[:3, 3] += middle
    return features


def _ends(wall: Wall) -> Iterator[Feature]:
    figure, is_through = wall.figure, all(end.is_open for end in wall.ends)
    triangles = np.concatenate((wall.faces, *(end.chamfer for end in wall.ends)))
    for sign, end in ((1, wall.ends[1]), (-1, wall.ends[0])):
        if end.is_open:
            X_DF = _frame(wall.R @ (*figure.centre, end.height), sign * wall.R[:, 2], wall.R[:, :2] @ figure.along)
            size = (*figure.size, wall.length)
            yield Feature("hole" if wall.is_hole else "shaft", X_DF, size, triangles, end.rim, figure.round, is_through)


def _frame(origin: Array, z: Array, x: Array) -> Array:
    """Of the two ways along ``x``, the one that the drawing calls positive."""
    return pose(origin, rotation_with_z(z, x * np.sign(x[np.abs(x).round(6).argmax()])))


def _faces(surface: Surface, walls: list[Wall]) -> dict[int, Feature]:
    """By patch, the flats that are no facets of a curve: they have sharp borders, or dwarf what they blend into."""
    mesh, patches, areas = surface.mesh, surface.patches, surface.patch_areas
    rows, sides = np.nonzero(patches[surface.neighbours] != patches[:, None])
    beyond = surface.neighbours[rows, sides]
    lengths = np.linalg.norm(np.diff(mesh.vertices[surface.edges[rows, sides]], axis=1)[:, 0], axis=1)
    is_smooth = (surface.normals[rows] * surface.normals[beyond]).sum(axis=1) > _SHARP
    blends = is_smooth & (4 * areas[patches[beyond]] > areas[patches[rows]])
    blended, around = (np.bincount(patches[rows], lengths * counted, len(areas)) for counted in (blends, 1))
    is_face = blended <= 0.05 * around
    for wall in walls:
        if wall.figure.round:
            is_face[patches[np.concatenate((wall.faces, *(end.chamfer for end in wall.ends)))]] = False

    members, faces = grouped(np.arange(len(patches)), patches), {}
    for patch in sorted(np.flatnonzero(is_face).tolist(), key=lambda patch: -areas[patch])[:_MOST_FACES]:
        triangles = members[patch]
        lines, _ = surface.border(triangles)
        if areas[patch] < (20 * surface.tolerance) ** 2 or not len(lines):
            continue
        R = rotation_with_z(surface.normals[triangles[0]])
        points = mesh.vertices[lines[:, 0]] @ R
        if (figure := figure_of(points[:, :2], surface.tolerance)) and min(figure.size) > 10 * surface.tolerance:
            X_DF = _frame(R @ (*figure.centre, points[:, 2].mean()), R[:, 2], R[:, :2] @ figure.along)
            faces[patch] = Feature("face", X_DF, (*figure.size, 0.0), triangles, lines, figure.round)
    return faces


def _edges(surface: Surface, faces: dict[int, Feature]) -> Iterator[Feature]:
    """Where two faces meet. z is that of the larger, which has the lower place in ``faces``."""
    patches = surface.patches
    ranks = np.full(len(surface.patch_areas), -1)
    ranks[list(faces)] = np.arange(len(faces))
    own, other = np.broadcast_arrays(ranks[patches][:, None], ranks[patches[surface.neighbours]])
    rows, sides = np.nonzero((own >= 0) & (other > own))
    for pair in grouped(np.arange(len(rows)), own[rows, sides] * len(faces) + other[rows, sides]):
        edges = surface.edges[rows[pair], sides[pair]]
        for chain in chains(edges) if len(edges) > 1 else [np.zeros(1, dtype=np.int64)]:
            ends = np.setxor1d(edges[chain, 0], edges[chain, 1])
            if len(ends) != 2:
                continue
            first, last = surface.mesh.vertices[ends]
            if (length := float(np.linalg.norm(last - first))) > 20 * surface.tolerance:
                X_DF = _frame((first + last) / 2, surface.normals[rows[pair[0]]], (last - first) / length)
                yield Feature("edge", X_DF, (length, 0.0, 0.0), _NONE, ends[None])


def _corners(surface: Surface, edges: list[Feature]) -> Iterator[Feature]:
    """Where three edges or more meet, with the axes of the first, which is on the largest face."""
    meeting: dict[int, list[Feature]] = {}
    for edge in edges:
        for vertex in edge.lines[0].tolist():
            meeting.setdefault(vertex, []).append(edge)
    for vertex, met in meeting.items():
        if len(met) >= 3:
            X_DF = pose(surface.mesh.vertices[vertex], met[0].X_DF[:3, :3])
            yield Feature("corner", X_DF, (0.0, 0.0, 0.0), _NONE, np.vstack([edge.lines for edge in met]))
