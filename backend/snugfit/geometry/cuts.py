"""Chooses the plane that best cuts a solid towards convex pieces.

A solid is convex when it has no reflex edge, so cuts go through reflex edges. A floor or a shoulder goes first,
since one cut there spares one in every piece around it. Then round holes are parted from each other. After that
the deepest edge under the worst face is cut.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from snugfit.geometry.hulls import Hulled, reach
from snugfit.geometry.meshes import Indices
from snugfit.geometry.poses import Array
from snugfit.geometry.seams import components, edge_twins, half_edges

Plane = tuple[Array, float]
"""A unit normal, and the plane's distance from the origin along it."""

_SHARP = math.radians(25)  # A gentler edge is a facet boundary on a curved face.
_MANY_CUTS = 16  # An arc with this excess needs four pieces.


@dataclass(frozen=True, eq=False)
class _Creases:
    """The reflex edges of a solid."""

    ends: Array  # (n, 2, 3)
    normals: Array  # (n, 2, 3), of the faces on either side
    bisectors: Array  # Unit vectors out of the solid, midway between those normals.
    directions: Array
    lengths: Array
    angles: Array
    faces: Indices  # The worse of the two.
    excess: Array  # Of that face.


def cutting_planes(piece: Hulled, grain: float) -> Iterator[Plane]:
    """Planes to try, best first. The last one halves the piece, so that there is always a way on."""
    creases = _creases(piece, grain / 2, grain)
    if (creases.excess > 1).any():
        yield from _floor(creases, _SHARP, 3, grain)
        yield from _floor(creases, _SHARP / 4, 12, grain)  # The rings of a fillet.
        yield from _between_holes(piece, creases)
    if not len(creases.angles):  # Earlier cuts can leave only needles beside a true crease.
        creases = _creases(piece, grain / 1000, grain)
    if len(creases.angles):
        yield from _through_deepest(piece, creases, grain)
    vertices = piece.mesh.vertices
    longest = np.linalg.eigh(np.cov(vertices.T))[1][:, -1]
    yield longest, float((vertices @ longest).min() + (vertices @ longest).max()) / 2


def halves(piece: Hulled, plane: Plane, grain: float) -> tuple[Manifold, Manifold]:
    """What lies on either side of a plane.

    The cut is just wide enough to take out the vertices that lie in the plane but for rounding. Otherwise a face in
    the plane would leave a film on one side or a rim on the other.
    """
    normal, offset = plane
    heights = piece.mesh.vertices @ normal
    kerf = np.append(heights[np.abs(heights - offset) < grain], offset)
    above, below = kerf.max() + grain / 1000, kerf.min() - grain / 1000
    upper, lower = piece.solid.trim_by_plane(normal, above), piece.solid.trim_by_plane(-normal, -below)
    # A cut that passes close by a vertex leaves needle faces there, which would hide the creases beside them.
    return upper.simplify(grain / 20), lower.simplify(grain / 20)


def _creases(piece: Hulled, roughness: float, grain: float) -> _Creases:
    """The reflex edges whose narrower face leaves the plane of the other by more than ``roughness``."""
    mesh = piece.mesh
    twins = edge_twins(mesh)
    ends, normals = mesh.vertices[half_edges(mesh)[twins[:, 0]]], mesh.normals[twins // 3]
    spans = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    directions = spans / np.maximum(lengths, grain)[:, None]
    sines = np.einsum("ij,ij->i", np.cross(normals[:, 1], normals[:, 0]), directions)
    angles = np.arctan2(sines, np.einsum("ij,ij->i", normals[:, 0], normals[:, 1]))
    rises = angles * 2 * mesh.areas[twins // 3].min(axis=1) / np.maximum(lengths, grain)
    reflex = (rises > roughness) & (angles < math.pi - 1e-3) & (lengths > grain)
    bisectors = normals[reflex].sum(axis=1)
    bisectors /= np.linalg.norm(bisectors, axis=1, keepdims=True)
    first, second = (twins[reflex] // 3).T
    faces = np.where(piece.excess[first] >= piece.excess[second], first, second)
    return _Creases(
        ends[reflex],
        normals[reflex],
        bisectors,
        directions[reflex],
        lengths[reflex],
        angles[reflex],
        faces,
        piece.excess[faces],
    )


def _floor(creases: _Creases, least_angle: float, fewest: int, grain: float) -> Iterator[Plane]:
    """The plane that holds the most creases, if they run several ways, as around a floor or a shoulder."""
    sharp = np.flatnonzero((creases.excess > 1) & (creases.angles > least_angle))
    if len(sharp) < fewest:
        return
    ends, directions = creases.ends[sharp], creases.directions[sharp]
    weights = (creases.lengths * creases.angles)[sharp]
    # Needle faces make sharp creases anywhere, but never a fiftieth of all the bending.
    best, most = None, 0.02 * (creases.lengths * creases.angles)[creases.excess > 1].sum()
    for i in np.unique(np.searchsorted(np.cumsum(weights), np.linspace(0.02, 0.98, 16) * weights.sum())):
        normals = list(creases.normals[sharp[i]])
        # A conical floor has no face in the plane of its rim, so that plane is found from the rim itself.
        turns = np.cross(directions[i], directions)
        offsets = ends[:, 0] - ends[i, 0]
        level = np.abs(np.einsum("ij,ij->i", turns, offsets)) <= 0.01 * np.linalg.norm(offsets, axis=1)
        widest = turns[np.argmax(np.linalg.norm(turns, axis=1) * level)]
        if np.linalg.norm(widest) > 0.1:
            normals.append(widest / np.linalg.norm(widest))
        for normal in normals:
            held = _in_plane(ends - ends[i, 0], normal, grain)
            spread = np.linalg.norm(turns[held], axis=1).max(initial=0)
            if held.sum() >= fewest and spread > 0.1 and weights[held].sum() > most * 1.001:
                best, most = ends[held].reshape(-1, 3), weights[held].sum()
    if best is not None:
        yield _plane_through(best)


def _in_plane(ends: Array, normal: Array, grain: float) -> NDArray[np.bool_]:
    """Which edges lie in one plane through the origin, given its normal as roughly as one small face can."""
    held = (np.abs(ends @ normal) < 2 * grain + 0.02 * np.linalg.norm(ends, axis=2)).all(axis=1)
    exact = (np.abs(ends @ normal) < 2 * grain).all(axis=1)
    if held.sum() >= 3:
        normal, offset = _plane_through(ends[held].reshape(-1, 3))
        held = (np.abs(ends @ normal - offset) < 2 * grain).all(axis=1)
    return np.asarray(held if held.sum() > exact.sum() else exact)


def _plane_through(points: Array) -> Plane:
    normal = np.linalg.eigh(np.cov(points.T))[1][:, 0]
    return normal, float(points.mean(axis=0) @ normal)


def _between_holes(piece: Hulled, creases: _Creases) -> Iterator[Plane]:
    """A plane that parts the worst round hollow from another, since the cuts that fan out of one shred the other."""
    mesh, bad = piece.mesh, piece.excess > 1
    if piece.worst < _MANY_CUTS:
        return
    links = edge_twins(mesh) // 3
    labels = components(len(mesh.faces), links[bad[links].all(axis=1)])
    rounded = (creases.angles < _SHARP) & (creases.excess > _MANY_CUTS)
    found, counts = np.unique(labels[creases.faces[rounded]], return_counts=True)
    # The normals of a hole cancel, and those of a half circle average 0.64; a shallower arc is no hole.
    hollows = [
        label
        for label in found[counts >= 6]
        if np.linalg.norm(mesh.area_vectors[labels == label].sum(axis=0)) < 0.7 * mesh.areas[labels == label].sum()
    ]
    hollows.sort(key=lambda label: -piece.excess[labels == label].max())
    if len(hollows) < 2:
        return
    points = [mesh.vertices[np.unique(mesh.faces[labels == label])] for label in hollows]
    axis = creases.directions[np.argmax(creases.lengths * creases.angles * (labels[creases.faces] == hollows[0]))]
    best, widest = None, 0.0
    for other in points[1:]:
        normal = np.cross(axis, np.cross(other.mean(axis=0) - points[0].mean(axis=0), axis))
        if np.linalg.norm(normal) < 1e-6:
            continue
        normal /= np.linalg.norm(normal)
        spans = np.array(sorted(((hollow @ normal).min(), (hollow @ normal).max()) for hollow in points))
        gaps = spans[1:, 0] - np.maximum.accumulate(spans[:-1, 1])
        if gaps.max() > widest:
            best, widest = (normal, float(spans[1 + gaps.argmax(), 0] - gaps.max() / 2)), gaps.max()
    if best is not None:
        yield best


def _through_deepest(piece: Hulled, creases: _Creases, grain: float) -> Iterator[Plane]:
    middles = creases.ends.mean(axis=1)
    # Only edges that bend the surface markedly, which leaves out needle faces and the diagonals of facets.
    bends = creases.lengths * creases.angles
    worst = np.flatnonzero(bends >= 0.01 * bends.max())
    if creases.excess[worst].max() > 1:  # If not, the worst face is convex, and bridged to one across a hollow.
        worst = worst[creases.excess[worst] >= max(1.0, 0.6 * creases.excess[worst].max())]
    worst = worst[bends[worst] >= 0.45 * bends[worst].max()]
    depths = reach(piece.planes, middles[worst], creases.bisectors[worst])
    edge = worst[np.argmax(depths)]
    if creases.angles[edge] > _SHARP:
        planes = [(normal, float(normal @ middles[edge])) for normal in creases.normals[edge]]
        planes.insert(0, _bisecting(creases, edge))
        volumes = [sum(side.hull().volume() for side in halves(piece, plane, grain)) for plane in planes]
        yield from (planes[i] for i in np.argsort(np.round(np.divide(volumes, min(volumes)), 3), kind="stable"))
        return
    # Depth under a chord goes as the square of its length. An arc that needs an odd number of pieces is cut off
    # centre, at the depth that a parabola has there; halving alone would give the next power of two.
    count = max(2, math.ceil(math.sqrt(creases.excess[edge])))
    share = (count // 2) / count
    yield _bisecting(creases, worst[np.argmin(np.abs(depths - 4 * share * (1 - share) * depths.max()))])


def _bisecting(creases: _Creases, edge: int) -> Plane:
    normal = np.cross(creases.directions[edge], creases.bisectors[edge])
    normal /= np.linalg.norm(normal)
    return normal, float(normal @ creases.ends[edge, 0])
