"""A screw thread, as a helical constraint that takes hold only of a nut that is lined up on its start.

"Nut" stands for whichever part turns. While it is on the thread it is pinned to a rider, a body with six joints in the
mouth's frame, and the meshes of the two parts ignore each other. Four tendons are the heights of four points of the
nut's rim above the helix. Their limits are the thread's flanks, so they give it play, straighten it and carry its load.
"""

import math
from collections import defaultdict
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

import mujoco
import numpy as np
from manifold3d import Manifold, OpType

from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import Array, invert, pose_from_numbers, transform_points
from snugfit.geometry.solids import moved
from snugfit.layout.model import Layout, Mate, Thread
from snugfit.robots.simulator.fastener import Fastener, Side
from snugfit.robots.simulator.judge import DEPTH_TOLERANCE

if TYPE_CHECKING:
    from snugfit.robots.simulator.world import World

# Half the angle between the flanks of a metric thread, and the radius of a nut's bearing face as a share of its size.
_FLANK, _BEARING = math.radians(30), 0.65
# The share of its torque at which a joint counts as tight, and that which it takes to run a free nut down.
_TIGHT_ENOUGH, _DRAG = 0.75, 0.02
# The shares at which it takes hold of what it clamps, and lets go of that; and the least turn in a tick that counts.
_CLAMPS, _LETS_GO, _TURNING = 0.2, 0.05, 1e-4
# A crossed thread binds with its whole tightening torque after this many turns.
_BINDING = 0.3
# In pitches: a nut is on the start below the first height and off it above the second, and catches below the third.
_LANDS, _LEAVES, _CATCHES = 0.5, 1.0, 0.1
# A limit with this time constant and impedance is a spring of 1 / (_TIME² · (1 - _IMPEDANCE) · inverse weight).
_TIME, _IMPEDANCE = 0.004, 0.9
_SOLREF, _SOLIMP = (_TIME, 1.0), (_IMPEDANCE, _IMPEDANCE, 1e-3, 0.5, 2.0)
# In N/m; and how many times stiffer than the thread a seat is.
_SIDEWAYS_STIFFNESS, _SEAT_HARDNESS = 5e5, 20.0
# The area of a seat, as a share of the diameter squared.
_LEAST_FACE = 0.02
# In kg, and in metres for a limit that is never reached.
_RIDER_MASS, _FAR = 0.01, 1.0
_RIM = ((3, 1), (3, -1), (4, 1), (4, -1))


class _State(Enum):
    APART = auto()
    RESTING = auto()
    ENGAGED = auto()
    CROSSED = auto()
    STRIPPED = auto()


class ScrewThread(Fastener):
    """Torque and load are related as in VDI 2230: ``T = F·(p/2π + μ·r/cos 30° + μ·r_bearing)``."""

    joins = False

    def __init__(self, layout: Layout, mate: Mate, thread: Thread) -> None:
        super().__init__(layout, mate)
        self._thread, self._state = thread, _State.APART
        self._radius = thread.diameter / 2 - 0.325 * thread.pitch
        self._lead = thread.pitch / math.tau
        self._flank_arm = layout.friction * self._radius / math.cos(_FLANK)
        self._face_arm = layout.friction * _BEARING * thread.diameter
        self._whole_arm = self._lead + self._flank_arm + self._face_arm
        self._own_seat = _seats_on_its_partner(layout, mate, thread)
        """If so, a joint's limit stands in for that contact."""
        self._stiffness = thread.tight / self._whole_arm / (self._lead * thread.tightening)
        self._backlash = 2 * mate.clearance * math.tan(_FLANK)
        # Tilted further, one side of the nut is nearer to the next turn of the thread than to its own.
        self._crossing = thread.pitch / (2 * thread.diameter)
        self._start = math.nan
        """The turn, in the sense of tightening, at which the two threads' starts meet. Whole turns count."""
        self._turn = self._clamp = 0.0
        self._clamped: list[int] = []
        self._landing: Array | None = None
        self._name = f"thread:{mate.name}"

    def build(self, spec: Any, moving: Side, fixed: Side) -> None:
        if self._state is _State.APART:
            return
        mate, name = self.mate, self._name
        rider = fixed.body.add_body(name=name, pos=mate.X_SM[:3], quat=mate.X_SM[3:], explicitinertial=True)
        rider.mass, rider.ipos, rider.inertia = 1e-5, (0, 0, 0), [1e-11] * 3
        for axis in range(6):
            joint = rider.add_joint(
                name=f"{name}.{axis}",
                type=mujoco.mjtJoint.mjJNT_SLIDE if axis < 3 else mujoco.mjtJoint.mjJNT_HINGE,
                axis=np.eye(3)[axis % 3],
                armature=_RIDER_MASS * (1 if axis < 3 else self._radius**2),
            )
            if axis < 2:
                joint.range, joint.solref_limit, joint.solimp_limit = (-mate.play, mate.play), _SOLREF, _SOLIMP
            elif axis == 2 and self._own_seat:
                joint.range, joint.solref_limit, joint.solimp_limit = (-mate.depth, _FAR), _SOLREF, _SOLIMP
        # Three pins and not a weld, so that the wrist's sensor gets the torque as plain forces.
        angles = np.arange(3) * math.tau / 3
        pins = self._thread.diameter * np.column_stack((np.cos(angles), np.sin(angles), np.zeros(3)))
        for number, (p_T, p_P) in enumerate(
            zip(pins, transform_points(pose_from_numbers(mate.X_PT), pins), strict=True)
        ):
            spec.add_equality(
                type=mujoco.mjtEq.mjEQ_CONNECT,
                objtype=mujoco.mjtObj.mjOBJ_SITE,
                name1=rider.add_site(name=f"{name}.socket{number}", pos=p_T).name,
                name2=moving.body.add_site(name=f"{name}.pin{number}", pos=p_P).name,
                solref=(0.002, 1.0),
                solimp=(0.99, 0.99, *_SOLIMP[2:]),
            )
        for number, (axis, side) in enumerate(_RIM):
            tendon = spec.add_tendon(
                name=f"{name}.rim{number}", range=(0, _FAR), solref_limit=_SOLREF, solimp_limit=_SOLIMP
            )
            tendon.wrap_joint(f"{name}.2", 1.0)
            tendon.wrap_joint(f"{name}.{axis}", side * self._radius)
            if self._is_threaded:
                tendon.wrap_joint(f"{name}.5", self._thread.sense * self._lead)
        spec.add_exclude(bodyname1=fixed.body.name, bodyname2=moving.body.name)

    def bind(self, world: "World") -> None:
        if math.isnan(self._start):
            self._start = float(world.random.uniform(0, math.tau))
        if self._state is _State.APART:
            return
        model = world.model
        joint, tendon = model.joint(f"{self._name}.0"), model.tendon(f"{self._name}.rim0").id
        first, dof = int(joint.qposadr[0]), int(joint.dofadr[0])
        self._q, self._dofs = world.data.qpos[first : first + 6], slice(dof, dof + 6)
        self._rim = slice(tendon, tendon + len(_RIM))
        if self._landing is not None:
            self._q[:], self._landing = self._landing, None
        model.dof_invweight0[dof : dof + 2] = _inverse_weight(_SIDEWAYS_STIFFNESS)
        model.dof_invweight0[dof + 2] = _inverse_weight(_SEAT_HARDNESS * self._stiffness)
        model.dof_invweight0[dof + 3 : dof + 6] = 1.0
        model.tendon_invweight0[self._rim] = _inverse_weight(self._stiffness / len(_RIM))
        self._bear(model)

    def tick(self, world: "World") -> None:
        before = self._turn
        state = self._arrive(world) if self._state is _State.APART else self._follow(world.model)
        if state is not self._state:
            self._state = state
            world.rebuild()
        share = self._clamp * self._whole_arm / self._thread.tight
        if share > _CLAMPS and self._turn > before + _TURNING:
            self._clamp_parts(world)
        while self._clamped and share < _LETS_GO:
            world.unfasten(self._clamped.pop())

    def flaw(self, world: "World") -> str:
        torque, tight = self._clamp * self._whole_arm, self._thread.tight
        if self._state is _State.STRIPPED:
            return f"Its thread is stripped: it was tightened beyond {self._thread.strips:g} N·m."
        if self._state is _State.CROSSED:
            return "It is cross-threaded."
        if self._state is not _State.ENGAGED:
            return "It has not caught its thread."
        if torque < _TIGHT_ENOUGH * tight:
            return f"It is loose: it clamps as {torque:.2g} N·m would, and should have {tight:g} N·m."
        return ""

    @property
    def _is_threaded(self) -> bool:
        return self._state in (_State.ENGAGED, _State.CROSSED)

    @property
    def _turns(self) -> float:
        """Since the threads' starts met."""
        return (self._turn - self._start) / math.tau

    def _clamp_parts(self, world: "World") -> None:
        """A loose part that carries the nut's load becomes one with the stud. Light and squeezed, it would rattle."""
        model, data, wrench = world.model, world.data, np.zeros(6)
        pressing, loads = {self.mate.moving, *self._clamped}, defaultdict[int, float](float)
        for index, parts in enumerate(world.part_of_geom[data.contact.geom].tolist()):
            for one, other in (parts, parts[::-1]):
                if one in pressing and other >= 0:
                    mujoco.mj_contactForce(model, data, index, wrench)
                    loads[world.body_of(other)] += wrench[0]
        own = {world.body_of(self.mate.moving), world.body_of(self.mate.fixed)}
        for part, load in loads.items():
            if load > self._clamp / 2 and part not in own and world.mounts[part].free:
                self._clamped.append(part)
                world.fasten(part, self.mate.fixed)

    def _arrive(self, world: "World") -> _State:
        """Until the nut is on the start, only its mesh decides where it goes."""
        mate, pitch = self.mate, self._thread.pitch
        X_WM = world.part_pose(mate.fixed) @ pose_from_numbers(mate.X_SM)
        X_MT = invert(X_WM) @ world.part_pose(mate.moving) @ pose_from_numbers(mate.X_PT)
        (x, y, z), R = X_MT[:3, 3], X_MT[:3, :3]
        if not (math.hypot(x, y) <= mate.play + mate.clearance / 2 and R[2, 2] > math.cos(4 * self._crossing)):
            return _State.APART
        rx, ry = math.atan2(-R[1, 2], R[2, 2]), math.asin(R[0, 2])
        if not -_LANDS * pitch < z - self._radius * max(abs(rx), abs(ry)) < _LANDS * pitch:
            return _State.APART
        self._landing = np.array((x, y, z, rx, ry, math.atan2(-R[0, 1], R[0, 0])))
        self._turn = self._thread.sense * float(self._landing[5])
        self._start = self._next_start()
        return _State.RESTING

    def _next_start(self) -> float:
        return self._turn + (-self._turns % 1) * math.tau

    def _follow(self, model: Any) -> _State:
        thread, state = self._thread, self._state
        _, _, z, rx, ry, rz = self._q.tolist()
        before, self._turn = self._turn, thread.sense * rz
        lowest = z - self._radius * max(abs(rx), abs(ry))
        if state is _State.RESTING:
            if lowest > _LEAVES * thread.pitch:
                return _State.APART
            if self._turns >= 0 and lowest < _CATCHES * thread.pitch:
                return _State.ENGAGED if math.hypot(rx, ry) <= self._crossing else _State.CROSSED
            self._start = self._next_start()
        elif self._is_threaded and self._turns < 0:
            return _State.RESTING
        torque = self._bear(model)
        if thread.slips is not None and torque > thread.slips and self._turn > before:
            # The nut is rigid with the fingers, so their slipping is a turn that takes it no further down.
            self._start += self._turn - before
            torque = self._bear(model)
        return _State.STRIPPED if torque > thread.strips else state

    def _bear(self, model: Any) -> float:
        """Sets the flanks and their friction for where the nut now is, and returns the torque that it stands under."""
        thread, turns = self._thread, self._turns
        low, high, binding = 0.0, _FAR, 0.0
        if self._state is _State.ENGAGED:
            # The first turn grips only part of the rim, and so leaves more room to tilt.
            high = self._backlash + thread.pitch / 2 * max(1 - turns, 0.0)
        elif self._state is _State.CROSSED:
            high, binding = self._backlash + 2 * thread.pitch, thread.tight * max(turns, 0.0) / _BINDING
        elif self._state is _State.STRIPPED:
            low = -_FAR
        q = self._q.tolist()
        descent = turns * thread.pitch if self._is_threaded else 0.0
        heights = [q[2] + side * self._radius * q[axis] + descent for axis, side in _RIM]
        pulled, pushed = sum(max(h - high, 0.0) for h in heights), sum(max(low - h, 0.0) for h in heights)
        stiffness = self._stiffness / len(_RIM)
        self._clamp = stiffness * max(pulled - pushed, 0.0)
        offset = self._lead * self._start if self._is_threaded else 0.0
        model.tendon_range[self._rim] = (low + offset, high + offset)
        drag = _DRAG * thread.tight if self._is_threaded else 0.0
        rubbing = self._flank_arm * stiffness * (pulled + pushed)
        # Loaded flanks rub when the nut shifts or tilts, too.
        shifting, tilting = rubbing / self._radius, rubbing * math.tan(_FLANK)
        turning = drag + binding + rubbing + self._own_seat * self._face_arm * self._clamp
        model.dof_frictionloss[self._dofs] = (shifting, shifting, 0.0, tilting, tilting, turning)
        return binding + self._clamp * self._whole_arm


def _seats_on_its_partner(layout: Layout, mate: Mate, thread: Thread) -> bool:
    """Whether, outside the thread, the two parts begin to overlap at the mate's depth."""

    def solid(part: int, X_PF: PoseNumbers) -> Manifold:
        hulls = [Manifold.hull_points(np.array(piece)) for piece in layout.parts[part].pieces]
        return moved(Manifold.batch_boolean(hulls, OpType.Add), invert(pose_from_numbers(X_PF)))

    nut, core = solid(mate.moving, mate.X_PT), Manifold.cylinder(2 * _FAR, 0.55 * thread.diameter, -1, 32, True)
    face = solid(mate.fixed, mate.X_SM) - core
    at, past = ((nut.translate((0, 0, -mate.depth - more)) ^ face).volume() for more in (0.0, DEPTH_TOLERANCE / 2))
    return bool(past - at > _LEAST_FACE * thread.diameter**2 * DEPTH_TOLERANCE / 2)


def _inverse_weight(stiffness: float) -> float:
    return 1 / (_TIME**2 * (1 - _IMPEDANCE) * stiffness)
