"""Convex shapes that can be put anywhere, and asked for the gaps between them. MuJoCo does the asking."""

from collections.abc import Sequence
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from snugfit.geometry.mechanism import Shape
from snugfit.geometry.poses import Array

Indices = NDArray[np.intp]
# Bytes for MuJoCo's scratch work on one pair.
_MEMORY = 2**21


class Hulls:
    """Add them all, and then ``finish``. Each is known by its number, and is drawn in the frame of its body."""

    def __init__(self) -> None:
        self._spec = mujoco.MjSpec()
        self._spec.memory = _MEMORY
        self._count = 0

    def add_shape(self, shape: Shape) -> int:
        size = [side / 2 for side in shape.size] if shape.type == "box" else [shape.size[0], shape.size[1] / 2, 0]
        kind = getattr(mujoco.mjtGeom, f"mjGEOM_{shape.type.upper()}")
        return self._add(type=kind, size=size, pos=shape.pose[:3], quat=shape.pose[3:])

    def add_points(self, points: Array) -> int:
        # MuJoCo keeps vertices as float32, so they are given about their own centre.
        centre = points.mean(axis=0)
        mesh = self._spec.add_mesh(name=f"hull{self._count}", uservert=(points - centre).ravel())
        return self._add(type=mujoco.mjtGeom.mjGEOM_MESH, meshname=mesh.name, pos=centre)

    def add_table(self) -> int:
        """All that is below z = 0."""
        return self._add(type=mujoco.mjtGeom.mjGEOM_PLANE, size=(0, 0, 1))

    def _add(self, **geom: Any) -> int:
        self._spec.worldbody.add_geom(**geom)
        self._count += 1
        return self._count - 1

    def finish(self) -> None:
        self._model = model = self._spec.compile()
        data = self.stage()
        mujoco.mj_kinematics(model, data)
        X_BH = np.tile(np.eye(4), (model.ngeom, 1, 1))
        X_BH[:, :3, :3], X_BH[:, :3, 3] = data.geom_xmat.reshape(-1, 3, 3), data.geom_xpos
        middles, self._halves = model.geom_aabb[:, :3].copy(), model.geom_aabb[:, 3:].copy()
        tables = model.geom_type == mujoco.mjtGeom.mjGEOM_PLANE
        middles[tables], self._halves[tables] = (0, 0, -1e3), 1e3
        # A fifth column takes the middle of each one's box along with its own frame H.
        self._frames = np.dstack((X_BH, X_BH @ np.insert(middles, 3, 1.0, axis=1)[..., None]))
        self.radii: Array = np.linalg.norm(np.abs(middles) + self._halves, axis=1)
        """How far each reaches from its own frame."""

    def stage(self) -> Any:
        """Somewhere to put them, apart from where anyone else has."""
        return mujoco.MjData(self._model)

    def put(self, stage: Any, hulls: Indices, X_WB: Array) -> tuple[Array, Array]:
        """Places them by their bodies. Returns the middles and half sides of boxes around them, square to the world."""
        placed = X_WB @ self._frames.take(hulls, 0)
        R_WH = placed[:, :3, :3]
        stage.geom_xpos[hulls], stage.geom_xmat[hulls] = placed[:, :3, 3], R_WH.reshape(-1, 9)
        return placed[:, :3, 4], np.einsum("nij,nj->ni", np.abs(R_WH), self._halves.take(hulls, 0))

    def gap(self, stage: Any, one: int, other: int, most: float) -> float:
        """Negative for an overlap, and at most ``most``."""
        return min(float(mujoco.mj_geomDistance(self._model, stage, one, other, max(most, 1e-6), None)), most)

    def least_gap(self, stage: Any, ones: Sequence[int], others: Sequence[int], bounds: Array, most: float) -> float:
        """Between any of these and any of those, which ``bounds`` say are at least so far apart."""
        rows, columns = np.nonzero(bounds < max(most, 1e-9))
        near = bounds[rows, columns]
        for bound, row, column in sorted(zip(near.tolist(), rows.tolist(), columns.tolist(), strict=True)):
            if bound >= max(most, 1e-9):
                break
            most = self.gap(stage, ones[row], others[column], most)
        return most


def box_gaps(middles: Array, halves: Array, other_middles: Array, other_halves: Array) -> Array:
    """Between boxes that are square to the world. Zero where they overlap."""
    outside = np.maximum(np.abs(middles - other_middles) - halves - other_halves, 0.0)
    gaps: Array = np.sqrt(np.einsum("...i,...i->...", outside, outside))
    return gaps


def shifts(change_of_p: Array, change_of_R: Array, radii: Array) -> Array:
    """The furthest that any point of each shape has gone. Rotations are flattened to rows."""
    turns = np.sqrt(np.einsum("ni,ni->n", change_of_R, change_of_R) / 2)
    gone: Array = np.sqrt(np.einsum("ni,ni->n", change_of_p, change_of_p)) + turns * radii
    return gone
