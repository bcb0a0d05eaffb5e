"""The true state of a cell: a MuJoCo model that is built again whenever a part changes hands."""

import math
from collections.abc import Sequence
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import Array, cross, invert, pose, pose_from_numbers, rotation_from_vector
from snugfit.layout.model import Drift, Frame, Layout
from snugfit.robots.simulator.build import Mount, build_model, drifts
from snugfit.robots.simulator.drives import Drives
from snugfit.robots.simulator.fastener import Fastener

Geoms = NDArray[np.intp]

# MuJoCo makes a contact as stiff as its bodies are heavy. A part that moves by itself counts as this many kilograms,
# or a push would sink a light one into whatever it lies on.
_CONTACT_MASS = 10.0
# What the drives have set, and a rebuilt model must keep.
_JOINT_SETTINGS = ("dof_armature", "dof_damping", "dof_frictionloss", "dof_solimp", "dof_solref")
_ACTUATOR_SETTINGS = ("actuator_gainprm", "actuator_biasprm", "actuator_forcerange")


class World:
    """``part_poses`` are the true ones, each in the world or in the flange that its anchor names."""

    model: Any
    data: Any

    def __init__(self, layout: Layout, part_poses: Sequence[Array], fasteners: Sequence[Fastener] = ()) -> None:
        self._layout = layout
        self.fasteners = list(fasteners)
        """Those of the mates that are not yet joined."""
        self.mounts = _first_mounts(layout, part_poses)
        self._build()
        model, data = self.model, self.data
        self.drives = Drives(layout, model, data)
        # The arm was calibrated with its load on, and a sprung part measured under its weight, so no spring sags.
        sprung = model.jnt_stiffness > 0
        sag = data.qfrc_bias[model.jnt_dofadr[sprung]] / model.jnt_stiffness[sprung]
        model.qpos_spring[model.jnt_qposadr[sprung]] = sag
        self._harden_contacts()
        self._run_conveyors()
        for index, (part, mount) in enumerate(zip(layout.parts, self.mounts, strict=True)):
            if mount.free and (drift := part.anchor.drift):
                spin = np.array(drift.spin)
                self._set_velocity(index, drift.velocity + cross(spin, mount.X[:3, 3] - drift.centre), spin)
        for fastener in self.fasteners:
            fastener.bind(self)

    def _build(self) -> None:
        layout = self._layout
        self.model = model = build_model(layout, self.mounts, self.fasteners)
        self.data = mujoco.MjData(model)
        self._parts = [model.body(f"part{index}").id for index in range(len(layout.parts))]
        self._tools = [model.body(f"tool{index}").id for index in range(len(layout.arms))]
        self.jaws = [
            [model.body(f"jaw{index}.{number}").id for number in range(len(arm.tool.jaws) if arm.tool else 0)]
            for index, arm in enumerate(layout.arms)
        ]
        """The bodies of each arm's jaws."""
        links = [model.body(f"link{index}").id for index in range(len(layout.mechanism.links))]
        tools = [body for body, arm in zip(self._tools, layout.arms, strict=True) if arm.tool]
        self._shown = links + tools + [jaw for jaws in self.jaws for jaw in jaws] + self._parts
        self.loose = [index for index in range(len(layout.parts)) if self.mounts[self.body_of(index)].free]
        self.part_of_geom: Geoms = np.full(model.ngeom, -1)
        for index, body in enumerate(self._parts):
            self.part_of_geom[model.geom_bodyid == body] = index
        self._conveyors = [
            (model.joint(model.body(f"conveyor{number}").jntadr[0] + offset), math.hypot(*rate))
            for number, drift in enumerate(drifts(layout))
            for offset, rate in enumerate((drift.velocity, drift.spin))
        ]

    def _harden_contacts(self) -> None:
        model = self.model
        for body in range(model.nbody):
            carrier = body
            while carrier and carrier not in self._parts:
                carrier = model.body_parentid[carrier]
            if carrier and model.body_weldid[body] not in self._tools:
                model.body_invweight0[body, 0] = min(model.body_invweight0[body, 0], 1 / _CONTACT_MASS)

    def _run_conveyors(self) -> None:
        data = self.data
        for joint, rate in self._conveyors:
            data.qpos[joint.qposadr], data.qvel[joint.dofadr] = rate * data.time, rate

    def step(self, control: Array) -> None:
        self.data.ctrl[:] = control
        for fastener in self.fasteners:
            fastener.step(self)
        mujoco.mj_step(self.model, self.data)
        if self._conveyors:
            self._run_conveyors()

    def body_of(self, part: int) -> int:
        """The part at the root of all that are fixed together with this one."""
        parent = self.mounts[part].part
        return part if parent is None else self.body_of(parent)

    def held_by(self, arm: int) -> list[int]:
        return [index for index, mount in enumerate(self.mounts) if arm in mount.arms]

    def rebuild(self) -> None:
        """Goes on in a new model, to which each fastener adds its part anew."""
        self.hold(0, self.held_by(0))

    def part_body(self, part: int) -> int:
        """Its id in the present model."""
        return int(self._parts[part])

    def hold(self, arm: int, parts: Sequence[int]) -> None:
        """From now on the arm holds just these parts, where they are. One that no arm holds is loose."""
        model, data = self.model, self.data
        mujoco.mj_forward(model, data)
        velocities = {}
        for index, mount in enumerate(self.mounts):
            if mount.free or mount.arms:
                arms = [other for other in mount.arms if other != arm or index in parts]
                arms += [arm] if index in parts and arm not in arms else []
                X_WP = self.part_pose(index)
                X, *others = [invert(self.tool_pose(holder)) @ X_WP for holder in arms] or [X_WP]
                self.mounts[index] = Mount(X, tuple(arms), tuple(others), free=not arms)
                if not arms:
                    velocities[index] = np.zeros(6)
                    mujoco.mj_objectVelocity(
                        model, data, mujoco.mjtObj.mjOBJ_XBODY, self._parts[index], velocities[index], 0
                    )
        self._build()
        _carry_over(model, data, self.model, self.data)
        self.drives.carry_over(self.model, self.data)
        self._harden_contacts()
        self._run_conveyors()
        for index, velocity in velocities.items():
            self._set_velocity(index, velocity[3:], velocity[:3])
        for fastener in self.fasteners:
            fastener.bind(self)
        mujoco.mj_forward(self.model, self.data)

    def _set_velocity(self, part: int, v_W: Array, w_W: Array) -> None:
        first = self.model.body_dofadr[self._parts[part]]
        self.data.qvel[first : first + 6] = (*v_W, *self.mounts[part].X[:3, :3].T @ w_W)

    def nearest(self, geom: int, among: Geoms, reach: float) -> tuple[float, int | None]:
        """The gap to the nearest of some geoms, negative for an overlap, and that one; or ``reach`` and None."""
        model, data = self.model, self.data
        # The geom is a box to this test, since a sphere around a finger would take in the whole part.
        offsets = (data.geom_xpos[among] - data.geom_xpos[geom]) @ data.geom_xmat[geom].reshape(3, 3)
        outside = np.maximum(np.abs(offsets) - model.geom_aabb[geom, 3:], 0)
        bounds = np.linalg.norm(outside, axis=1) - model.geom_rbound[among]
        least, found = reach, None
        for other in among[bounds < reach].tolist():
            gap = mujoco.mj_geomDistance(model, data, geom, other, reach, None)
            if gap < least:
                least, found = gap, other
        return least, found

    def body_poses(self) -> list[PoseNumbers]:
        poses = np.hstack((self.data.xpos[self._shown], self.data.xquat[self._shown]))
        return list(map(tuple, poses.round(7).tolist()))

    def part_pose(self, part: int) -> Array:
        return self._pose(self._parts[part])

    def tool_pose(self, arm: int) -> Array:
        """Where the flange would be if the tool were rigid with it."""
        return self._pose(self._tools[arm])

    def frame_pose(self, frame: Frame) -> Array:
        anchor = frame.anchor
        X = pose_from_numbers(anchor.pose)
        if frame.part is not None:
            X_nominal = pose_from_numbers(self._layout.parts[frame.part].anchor.pose)
            return self.part_pose(frame.part) @ invert(X_nominal) @ X
        if anchor.arm is not None:
            return self.tool_pose(anchor.arm) @ X
        return _drifted(anchor.drift, self.data.time) @ X if anchor.drift else X

    def _pose(self, body: int) -> Array:
        return pose(self.data.xpos[body], self.data.xmat[body].reshape(3, 3))


def _drifted(drift: Drift, time: float) -> Array:
    R = rotation_from_vector(np.multiply(drift.spin, time))
    return pose(drift.centre - R @ drift.centre + np.multiply(drift.velocity, time), R)


def _first_mounts(layout: Layout, poses: Sequence[Array]) -> list[Mount]:
    kinematics = Kinematics(layout.mechanism)
    kinematics.update(np.array(layout.start))
    mounts = []
    for part, X in zip(layout.parts, poses, strict=True):
        arm, drift = part.anchor.arm, part.anchor.drift
        if part.loose:
            mount = Mount(X if arm is None else kinematics.pose(layout.arms[arm].flange) @ X, free=True)
        elif part.parent is not None and layout.parts[part.parent].anchor.drift == drift:
            mount = Mount(invert(poses[part.parent]) @ X, part=part.parent)
        else:
            mount = Mount(X, drift=drift) if arm is None else Mount(X, (arm,))
        mounts.append(mount)
    return mounts


def _carry_over(old: Any, old_data: Any, new: Any, new_data: Any) -> None:
    """Copies the settings and the state of all that is the same in two models: the bodies and the named joints."""
    for index in range(new.nbody):
        body = new.body(index)
        if body.name.startswith("link"):
            body.mass = old.body(body.name).mass
        if body.name.startswith("jaw"):
            body.pos = old.body(body.name).pos
    for index in range(new.njnt):
        joint = new.joint(index)
        if joint.name and mujoco.mj_name2id(old, mujoco.mjtObj.mjOBJ_JOINT, joint.name) >= 0:
            before = old.joint(joint.name)
            for setting in _JOINT_SETTINGS:
                getattr(new, setting)[joint.dofadr] = getattr(old, setting)[before.dofadr]
            new.qpos_spring[joint.qposadr] = old.qpos_spring[before.qposadr]
            new_data.qpos[joint.qposadr] = old_data.qpos[before.qposadr]
            new_data.qvel[joint.dofadr] = old_data.qvel[before.dofadr]
    mujoco.mj_setConst(new, mujoco.MjData(new))
    for setting in _ACTUATOR_SETTINGS:
        getattr(new, setting)[:] = getattr(old, setting)
    new_data.ctrl[:], new_data.time = old_data.ctrl, old_data.time
