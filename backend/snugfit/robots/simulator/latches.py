"""Latches in the simulator: each is a rigid hook on a sprung hinge, which the other part pushes aside by contact."""

from typing import TYPE_CHECKING, Any

import mujoco
import numpy as np
from manifold3d import Manifold

from snugfit.geometry.poses import invert, pose
from snugfit.layout import latches
from snugfit.layout.model import Latch, Layout, Mate
from snugfit.robots.simulator.fastener import Fastener, Side
from snugfit.robots.simulator.roles import give

if TYPE_CHECKING:
    from snugfit.robots.simulator.world import World

# In kg. A hook's weight does not matter, and its inertia is set by what the step can follow:
_MASS = 1e-5
# it rings by this many radians in a step, and springs back without swinging on into the other part.
_RINGING, _DAMPING_RATIO = 0.3, 0.6
# A few grams between a finger and a bent hook are shot through both by one step in which either contact is missed.
# So from when a hook is bent by this share until this many seconds after, a loose part has so much inertia, but no
# more weight, that the hook's force moves it this many metres in a step.
_BENT, _LINGER, _KICK = 0.05, 0.15, 2e-5


class SprungLatches(Fastener):
    def __init__(self, layout: Layout, mate: Mate) -> None:
        super().__init__(layout, mate)
        self._names = [f"latch{layout.mates.index(mate)}.{number}" for number in range(len(mate.latches))]
        self._whole = {name: latch for name, latch in zip(self._names, mate.latches, strict=True) if not latch.broken}
        self._bent_at = [_BENT * latch.overhang / latch.length for latch in self._whole.values()]
        self._hinges: list[int] = []
        self._steady_until, self._steadied = -1.0, False

    def build(self, spec: Any, moving: Side, fixed: Side) -> None:
        for name, latch in self._whole.items():
            _add_hook(spec, name, latch, moving if latch.part == self.mate.moving else fixed)

    def bind(self, world: "World") -> None:
        self._hinges = [world.model.joint(name).qposadr[0] for name in self._whole]
        if self._steadied:
            self._steady(world)

    def tick(self, world: "World") -> None:
        qpos = world.data.qpos
        if any(abs(qpos[hinge]) > bent for hinge, bent in zip(self._hinges, self._bent_at, strict=True)):
            self._steady_until = world.data.time + _LINGER
        if self._steadied != (world.data.time < self._steady_until):
            self._steadied = not self._steadied
            self._steady(world)

    def _steady(self, world: "World") -> None:
        model = world.model
        force = max(_hinge_stiffness(latch) * latch.overhang / latch.length**2 for latch in self._whole.values())
        for part in map(world.body_of, (self.mate.moving, self.mate.fixed)):
            if world.mounts[part].free:
                body = model.body(world.part_body(part))
                more = max(force * model.opt.timestep**2 / _KICK / body.mass[0] - 1, 0) if self._steadied else 0
                dofs = slice(body.dofadr[0], body.dofadr[0] + 6)
                armature = more * np.append(np.repeat(body.mass, 3), body.inertia)
                # MuJoCo keeps the inertia of a body that is centred on its frame as a constant.
                model.dof_M0[dofs] += armature - model.dof_armature[dofs]
                model.dof_armature[dofs] = armature

    def flaw(self, world: "World") -> str:
        for number, (name, latch) in enumerate(zip(self._names, self.mate.latches, strict=True), 1):
            if latch.broken:
                return f"Latch {number} is broken."
            hook = world.data.body(name)
            X_OL = invert(world.part_pose(latch.other)) @ pose(hook.xpos, hook.xmat.reshape(3, 3))
            other = [Manifold.hull_points(np.array(piece)) for piece in self.layout.parts[latch.other].pieces]
            if not latches.holds(latch, X_OL, other):
                return f"Latch {number} has not caught."
        return ""


def _hinge_stiffness(latch: Latch) -> float:
    """3EJ/l: a hinge at the root with this is as stiff at the hook as the cantilever."""
    return latch.modulus * latch.width * latch.thickness**3 / (4 * latch.length)


def _add_hook(spec: Any, name: str, latch: Latch, carrier: Side) -> None:
    body = carrier.body.add_body(name=name, pos=latch.X_CL[:3], quat=latch.X_CL[3:], explicitinertial=True)
    body.mass, body.ipos, body.inertia = _MASS, (0, 0, 0), [_MASS * latch.length**2] * 3
    if _is_static(carrier.body):
        # Riding along a wall it stands still, and asleep it would not spring back where the wall ends.
        body.sleep = mujoco.mjtSleepPolicy.mjSLEEP_NEVER
    rate, bending = _RINGING / spec.option.timestep, _hinge_stiffness(latch)
    # A pull at the crest, e beside the beam's middle, bends the beam and lifts the crest by e²l/EJ. Without that give,
    # a hook that has only just caught is a rigid wedge.
    lifting = bending / (3 * (latch.overhang - latches.root(latch)[0]) ** 2)
    kinds = mujoco.mjtJoint
    for joint, kind, axis, stiffness in (
        (f"{name}.give", kinds.mjJNT_SLIDE, (0, 0, 1), lifting),
        (name, kinds.mjJNT_HINGE, (0, 1, 0), bending),
    ):
        body.add_joint(
            name=joint,
            type=kind,
            axis=axis,
            pos=latches.root(latch),
            stiffness=stiffness,
            damping=2 * _DAMPING_RATIO * stiffness / rate,
            armature=stiffness / rate**2,
        )
    for number, corners in enumerate(latches.hulls(latch)):
        centre = corners.mean(axis=0)
        mesh = spec.add_mesh(name=f"{name}.{number}", uservert=(corners - centre).ravel())
        give(body.add_geom(type=mujoco.mjtGeom.mjGEOM_MESH, meshname=mesh.name, pos=centre), carrier.role)


def _is_static(body: Any) -> bool:
    return bool(body.name == "world" or (not body.joints and _is_static(body.parent)))
