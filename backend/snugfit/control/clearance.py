"""How near the arms are to each other, to themselves, to the table and to where the fixed parts should be."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.mechanism import Shape
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout

# Metres within which two bodies push each other away, and how hard when they touch, in rad/s for each metre of lever.
_INFLUENCE, _GAIN = 0.1, 20.0
# Links this few joints apart are always near each other.
_NEIGHBOURS = 3


class Clearance:
    """A MuJoCo model of the nominal cell, with a part's convex hull for the part, that is only asked for distances."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._model: Any = None
        self._overlapping: set[frozenset[int]] = set()

    def prepare(self) -> None:
        """Builds the model. That takes some milliseconds, so do it before the first tick."""
        layout, spec = self._layout, mujoco.MjSpec()
        # The margins of two shapes add up.
        spec.default.geom.margin = _INFLUENCE / 2
        spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_PLANE, size=(0, 0, 1))
        bodies = layout.mechanism.add_to(spec)
        for link, body in zip(layout.mechanism.links, bodies, strict=True):
            for shape in link.shapes:
                _add_shape(body, shape)
        for arm in layout.arms:
            for shape in arm.tool.shapes if arm.tool else ():
                _add_shape(bodies[arm.flange], shape)
        for number, part in enumerate(layout.parts):
            if part.anchor.arm is None and part.anchor.drift is None and part.pieces:
                mesh = spec.add_mesh(name=f"part{number}", uservert=np.vstack(part.pieces).ravel(), maxhullvert=64)
                place = {"pos": part.anchor.pose[:3], "quat": part.anchor.pose[3:]}
                spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_MESH, meshname=mesh.name, **place)
        chains = [set(layout.mechanism.chain(link)) for link in range(len(bodies))]
        for one, other in combinations(range(len(bodies)), 2):
            if len(chains[one] ^ chains[other]) <= _NEIGHBOURS:
                spec.add_exclude(bodyname1=bodies[one].name, bodyname2=bodies[other].name)
        self._model = spec.compile()
        self._data = mujoco.MjData(self._model)
        # Shapes that overlap where the robot stands unharmed are only drawn too large.
        self._overlapping = {pair for pair, gap, _ in self.gaps(np.array(layout.start)) if gap <= 0}

    def gaps(self, q: Array) -> Iterator[tuple[frozenset[int], float, Array]]:
        """Each pair of bodies that are near each other, its gap, and the gap's gradient in the joint angles."""
        if self._model is None:
            self.prepare()
        model, data = self._model, self._data
        data.qpos[:] = q
        mujoco.mj_kinematics(model, data)
        mujoco.mj_comPos(model, data)
        mujoco.mj_collision(model, data)
        contacts, nearest = data.contact, {}
        pairs = model.geom_bodyid[contacts.geom].tolist()
        for index in np.argsort(-contacts.dist).tolist():
            nearest[frozenset(pairs[index])] = index
        J = np.zeros((2, 3, len(q)))
        for pair, index in nearest.items():
            if pair in self._overlapping:
                continue
            for side, body in enumerate(pairs[index]):
                mujoco.mj_jac(model, data, J[side], None, contacts.pos[index], body)
            yield pair, float(contacts.dist[index]), contacts.frame[index, :3] @ (J[1] - J[0])

    def evasive_speeds(self, q: Array) -> Array:
        """Joint speeds that widen the gaps, the narrowest most."""
        speeds = np.zeros(len(q))
        for _, gap, slope in self.gaps(q):
            speeds += _GAIN * max(1 - gap / _INFLUENCE, 0.0) ** 2 * slope
        return speeds


def _add_shape(body: Any, shape: Shape) -> None:
    if shape.type != "mesh":
        size = [side / 2 for side in shape.size] if shape.type == "box" else [shape.size[0], shape.size[1] / 2, 0]
        kind = getattr(mujoco.mjtGeom, f"mjGEOM_{shape.type.upper()}")
        body.add_geom(type=kind, size=size, pos=shape.pose[:3], quat=shape.pose[3:])
