"""How much a convex piece may add over each face: little near the mating part's path, more away from it."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from manifold3d import CrossSection

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, pose, rotation_with_z
from snugfit.geometry.solids import mend, moved

CLEARANCE_SHARE = 0.1
# A search slides the parts over each other's facing surfaces, this far around the mouth, and feels steps this high.
SEARCH_REACH = 8e-3
SEARCH_TRUENESS = 2e-5

_GROWTH = 0.5  # Allowance gained per unit of distance from the path. Below 1, so what is added never reaches it.
_SPACING = 2.5e-4  # Between the points that stand for the path's outline.
_ROUGHLY = 0.1  # The share by which a distance may be underrated, which makes the search far quicker.
_LEVELS = 8
_SPOTS = np.vstack((np.full(3, 1 / 3), np.eye(3), (1 - np.eye(3)) / 2))  # A face's centre, corners and edges.
_LIFT = 5e-6  # A face that the other part rests on is below its path, not beside it.


@dataclass(frozen=True)
class Approach:
    """How a mating part comes and goes."""

    other: Mesh
    """The mating part in its assembled pose, in the coordinates of the mesh that is being split."""
    direction: Array
    """The unit vector along which ``other`` moves to come free."""
    travel: float
    clearance: float


class Allowance:
    """The thickness that may be added over the faces of one mesh, or of any piece cut from it."""

    def __init__(self, mesh: Mesh, tolerance: float, near: Sequence[Approach]) -> None:
        self._tolerance = tolerance
        self._paths = [_Path(mesh, approach) for approach in near]
        self.finest = min(tolerance, SEARCH_TRUENESS, *(CLEARANCE_SHARE * approach.clearance for approach in near))
        """No face is allowed less than this."""

    def over(self, triangles: Array, normals: Array) -> Array:
        """The allowance of m faces, given by their corners (m, 3, 3) and their normals."""
        points = _SPOTS @ triangles
        allowed = np.full(len(points), self._tolerance)
        for path in self._paths:
            allowed = np.minimum(allowed, path.allowance(points, normals, self._tolerance))
        return allowed


class _Path:
    """The volume that the other part sweeps, as a stack of shadows in a frame P whose z is its way out."""

    def __init__(self, mesh: Mesh, approach: Approach) -> None:
        self._clearance = approach.clearance
        self._R_MP = rotation_with_z(approach.direction)
        other = moved(mend(approach.other), pose(rotation=self._R_MP.T)).simplify(_LIFT / 5)
        _, _, self._bottom, _, _, top = other.bounding_box()
        self._end = top + approach.travel
        highest = float((mesh.vertices @ self._R_MP[:, 2]).max()) - _LIFT / 2
        self._levels = np.append(np.linspace(self._bottom, max(highest, self._bottom), _LEVELS + 1)[1:], np.inf)
        self._other = other
        self._shadows: dict[int, tuple[CrossSection, Any]] = {}

    def allowance(self, points: Array, normals: Array, tolerance: float) -> Array:
        p_P = points @ self._R_MP
        facing = normals @ self._R_MP[:, 2] > 0.2
        # What is added over a face that looks along the path rises, so it is held against the path above it.
        heights = p_P[..., 2].max(axis=1) + np.where(facing, tolerance, -_LIFT)
        beside = np.full(len(points), np.inf)
        levels = np.searchsorted(self._levels, heights)
        on_path = (heights > self._bottom) & (p_P[..., 2].min(axis=1) < self._end + tolerance / _GROWTH)
        for level in np.unique(levels[on_path]).tolist():
            chosen = on_path & (levels == level)
            beside[chosen] = self._distances(level, p_P[chosen, :, :2])
        allowed = CLEARANCE_SHARE * self._clearance + _GROWTH * np.maximum(beside - 2 * self._clearance, 0)
        searched = facing & (beside < SEARCH_REACH)
        return np.asarray(np.where(searched, np.minimum(allowed, SEARCH_TRUENESS), allowed))

    def _distances(self, level: int, points: Array) -> Array:
        """For each face, a lower bound on its sideways distance from all that passes through this level."""
        shadow, outline = self._shadow(level)
        flat = np.ascontiguousarray(points.reshape(-1, 2))
        outside = np.array(shadow.winding_number(flat)) == 0
        distances = np.zeros(len(flat))
        distances[outside] = outline.query(flat[outside], eps=_ROUGHLY)[0] / (1 + _ROUGHLY)
        between_points = np.linalg.norm(np.ptp(points, axis=1), axis=1) / 3
        return np.asarray(distances.reshape(len(points), -1).min(axis=1) - between_points - _SPACING / 2)

    def _shadow(self, level: int) -> tuple[CrossSection, Any]:
        from scipy.spatial import KDTree

        if level not in self._shadows:
            height = self._levels[level]
            shadow = (self._other.trim_by_plane((0, 0, -1), -height) if height < np.inf else self._other).project()
            points = [np.empty((0, 2))]
            for corners in shadow.to_polygons():
                loop = np.vstack((corners, corners[:1]))
                along = np.append(0, np.cumsum(np.linalg.norm(np.diff(loop, axis=0), axis=1)))
                steps = np.arange(0, along[-1], _SPACING)
                points.append(np.column_stack([np.interp(steps, along, column) for column in loop.T]))
            self._shadows[level] = shadow, KDTree(np.vstack(points))
        return self._shadows[level]
