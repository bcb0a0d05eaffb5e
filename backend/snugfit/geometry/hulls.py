"""Measures what a solid's convex hull adds over its faces."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold
from numpy.typing import NDArray

from snugfit.geometry.allowance import Allowance
from snugfit.geometry.meshes import Indices, Mesh
from snugfit.geometry.poses import Array
from snugfit.geometry.solids import mesh_of

# Barycentric places on a face: its centre, just inside its corners, and just inside the middles of its edges.
_SPOTS = np.vstack((np.full(3, 1 / 3), 0.01 + 0.97 * np.eye(3), 0.495 - 0.485 * np.eye(3)))
_BLOCK = 500_000  # Pairs of point and plane that are held in memory at once.


@dataclass(frozen=True, eq=False)
class Hulled:
    """A solid, with how well its hull stands for it."""

    solid: Manifold
    mesh: Mesh
    planes: Array
    """The hull's faces as rows ``nx ny nz d``, with ``n·p + d <= 0`` inside."""
    excess: Array
    """For each face, the thickness that the hull adds over it, as a multiple of what is allowed there."""

    @property
    def worst(self) -> float:
        return float(self.excess.max())


def hulled(solid: Manifold, allowance: Allowance, grain: float) -> Hulled | None:
    """Measures a solid, to within ``grain``; gives None for a film or a splinter no thicker than that."""
    from scipy.spatial import ConvexHull, QhullError

    mesh = mesh_of(solid)
    if len(mesh.faces) < 4 or solid.volume() < grain * solid.surface_area() / 2:
        return None
    try:
        planes = np.unique(ConvexHull(mesh.vertices, qhull_options="Q12").equations, axis=0)
    except QhullError:
        return None

    excess = np.zeros(len(mesh.faces))
    # A face narrower than the rounding of its corners has no normal to speak of.
    wide = mesh.areas > 0.01 * grain * np.linalg.norm(np.ptp(mesh.triangles, axis=1), axis=1)
    depths, nearest = _depths(planes, mesh.triangles.mean(axis=1))
    sunk = np.flatnonzero(wide & (depths > grain / 10))
    if len(sunk):
        points, normals = _SPOTS @ mesh.triangles[sunk], mesh.normals[sunk]
        # Some is spent on smoothing the mesh before it is cut, and the hulls after.
        allowed = allowance.over(mesh.triangles[sunk], normals) - grain / 3
        added = reach(planes, points.reshape(-1, 3), np.repeat(normals, len(_SPOTS), axis=0)).reshape(len(sunk), -1)
        excess[sunk] = added.max(axis=1) / allowed
        # Along the normal of a low step's riser the hull is far off, yet all that it adds is a skin over the tread.
        low = (excess[sunk] > 1) & (depths[sunk] < allowed)
        if low.any():
            risers = sunk[low]
            under = points[low, 0] - planes[nearest[risers], :3] * (allowed[low] - depths[risers])[:, None]
            excess[risers[_is_solid(solid, under, normals[low] * added[low, :1])]] = 1.0
    return Hulled(solid, mesh, planes, excess)


def reach(planes: Array, points: Array, directions: Array) -> Array:
    """How far each point can go along its direction before it leaves the hull."""
    reaches = []
    for rows in _blocks(len(points), len(planes)):
        slack = np.maximum(-(points[rows] @ planes[:, :3].T + planes[:, 3]), 1e-12)
        reaches.append(1 / (directions[rows] @ planes[:, :3].T / slack).max(axis=1))
    return np.concatenate(reaches)


def _depths(planes: Array, points: Array) -> tuple[Array, Indices]:
    """How deep each point lies in the hull, and under which plane."""
    nearest = np.concatenate(
        [(points[rows] @ planes[:, :3].T + planes[:, 3]).argmax(axis=1) for rows in _blocks(len(points), len(planes))]
    )
    return -np.einsum("ij,ij->i", points, planes[nearest, :3]) - planes[nearest, 3], nearest


def _is_solid(solid: Manifold, starts: Array, spans: Array) -> NDArray[np.bool_]:
    """Whether each line runs through material."""
    points = starts[:, None] + np.linspace(0.1, 0.9, 5)[:, None] * spans[:, None]
    return np.asarray(np.reshape(solid.winding_number(points.reshape(-1, 3)), (len(starts), -1)).all(axis=1))


def _blocks(points: int, planes: int) -> list[slice]:
    size = max(1, _BLOCK // planes)
    return [slice(start, start + size) for start in range(0, points, size)]
