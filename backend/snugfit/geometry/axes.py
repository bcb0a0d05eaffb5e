"""Proposes the axes along which two assembled parts might come apart."""

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.meshes import Mesh, join
from snugfit.geometry.poses import Array, rotation_with_z
from snugfit.geometry.seams import edge_twins, half_edges
from snugfit.geometry.solids import mesh_of

_ALIKE = 1e-3  # Directions within this many radians are one.
_EACH_KIND = 5
_MOST = 8


def candidate_axes(plug: Manifold, socket: Manifold) -> list[Array]:
    """Unit vectors, likeliest first and of either sign. Empty if neither part reaches into the other."""
    # What lies within the other part's hull is the mating feature and little else.
    cores = [plug ^ socket.hull(), socket ^ plug.hull()]
    mesh = join(mesh_of(core) for core in cores if not core.is_empty())
    if not len(mesh.faces):
        return []

    twins = edge_twins(mesh)
    normals = mesh.normals[twins // 3]
    bent = np.linalg.norm(normals[:, 0] - normals[:, 1], axis=1) > 5 * _ALIKE
    ends = mesh.vertices[half_edges(mesh)[twins[bent, 0]]]
    moments = np.linalg.eigh(mesh.normals.T @ mesh.area_vectors)[1].T
    proposed = [*_commonest(mesh.area_vectors), *_commonest(ends[:, 1] - ends[:, 0]), moments[0], moments[2]]

    axes: list[Array] = []
    for axis in proposed:
        if all(np.linalg.norm(np.cross(axis, known)) > _ALIKE for known in axes):
            axes.append(axis)
    return sorted(axes, key=lambda axis: -_prism_area(mesh, axis))[:_MOST]


def main_axes(mesh: Mesh) -> list[Array]:
    """Three axes square to each other that the flats of a mesh look along. The drawing's z comes first, then its y."""
    normals = _commonest(mesh.area_vectors)
    first = _tidied(normals[0])
    # A facet of a round part is no flat.
    least = 0.04 * mesh.areas.sum()
    flats = [axis for axis in normals if mesh.areas[np.abs(mesh.normals @ axis) > np.cos(_ALIKE)].sum() > least]
    square = [axis for axis in (*flats, *np.eye(3), *normals) if abs(axis @ first) < _ALIKE]
    R = rotation_with_z(first, square[0] if square else None)
    return sorted(map(_tidied, R.T), key=lambda axis: -int(np.abs(axis).argmax()))


def _tidied(axis: Array) -> Array:
    """Towards the drawing's positive side, and exactly along an axis of the drawing if only rounding says otherwise."""
    axis = np.where(np.abs(axis) < 1e-5, 0.0, axis * np.sign(axis[np.abs(axis).argmax()]))
    return np.asarray(axis / np.linalg.norm(axis))


def _commonest(vectors: Array) -> list[Array]:
    """The directions that the most length lies along, ignoring sign."""
    lengths = np.linalg.norm(vectors, axis=1)
    vectors, lengths = vectors[lengths > 0], lengths[lengths > 0]
    found: list[Array] = []
    while len(lengths) and len(found) < _EACH_KIND:
        directions = vectors / lengths[:, None]
        seeds = np.unique(np.searchsorted(np.cumsum(lengths), np.linspace(0.005, 0.995, 100) * lengths.sum()))
        alike = np.abs(directions[seeds] @ directions.T) > np.cos(_ALIKE)
        best = np.argmax(alike @ lengths)
        members = alike[best]
        # Rounding turns a short vector more than a long one, so each counts by the square of its length.
        mean = (vectors[members] @ directions[seeds[best]]) @ vectors[members]
        found.append(mean / np.linalg.norm(mean))
        vectors, lengths = vectors[~members], lengths[~members]
    return found


def _prism_area(mesh: Mesh, axis: Array) -> float:
    """The area of the end faces square to the axis, and of the walls along it if they go all the way round."""
    cosines = np.abs(mesh.normals @ axis)
    walls = cosines < 2 * _ALIKE
    one_sided = 2 * np.linalg.norm(mesh.area_vectors[walls].sum(axis=0))
    return float(max(mesh.areas[walls].sum() - one_sided, 0) + mesh.areas[cosines > np.cos(2 * _ALIKE)].sum())
