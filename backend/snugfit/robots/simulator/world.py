"""The true state of a cell: a MuJoCo model that is built again whenever a part or a tool changes hands."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import mujoco
import numpy as np
from numpy.typing import NDArray

from snugfit.documents.cell import stand_of
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import (
    Array,
    cross,
    invert,
    numbers_from_pose,
    pose,
    pose_from_numbers,
    rotation_from_vector,
)
from snugfit.layout.model import Drift, Frame, Layout, Tool
from snugfit.robots.simulator.build import build_model
from snugfit.robots.simulator.carrying import carry_over
from snugfit.robots.simulator.drives import Drives
from snugfit.robots.simulator.fastener import Fastener
from snugfit.robots.simulator.mounts import Mount, drifts

Geoms = NDArray[np.intp]

# MuJoCo makes a contact as stiff as its bodies are heavy. A part that moves by itself counts as this many kilograms,
# or a push would sink a light one into whatever it lies on.
_CONTACT_MASS = 10.0


class World:
    def __init__(
        self, layout: Layout, mounts: Sequence[Mount], fasteners: Sequence[Fastener], random: np.random.Generator
    ) -> None:
        self._layout = layout
        self.random = random
        """For what a fastener hides, such as where a thread begins."""
        self.mounts = list(mounts)
        self.fasteners = list(fasteners)
        """Those of the mates that are not yet joined."""
        self.tools = [arm.tool for arm in layout.arms]
        """The one on each arm."""
        self.stands = {
            tool.name: self._fixed_pose(stand) @ invert(pose_from_numbers(tool.point))
            for arm in layout.arms
            for tool in arm.tools
            if (stand := layout.frames.get(stand_of(tool.name)))
        }
        """Where the flange is, in the world, when it couples each tool."""
        self.model: Any = self._build()
        self.data: Any = mujoco.MjData(self.model)
        self.drives = Drives(layout, self.model, self.data)
        self._take_up_sag(self.model.jnt_stiffness > 0)
        for index, (part, mount) in enumerate(zip(layout.parts, self.mounts, strict=True)):
            if mount.free and (drift := part.anchor.drift):
                spin = np.array(drift.spin)
                self._set_velocity(index, drift.velocity + cross(spin, mount.X[:3, 3] - drift.centre), spin)
        self._ready()

    def _build(self) -> Any:
        layout = self._layout
        model = build_model(layout, self.mounts, self.tools, self.stands, self.fasteners)
        self._parts = [model.body(f"part{index}").id for index in range(len(layout.parts))]
        self._tools = [model.body(f"tool{index}").id for index in range(len(layout.arms))]
        tools = [(arm, tool) for arm, each in enumerate(layout.arms) for tool in each.tools]
        self.jaws = {t.name: [model.body(f"jaw{n}.{t.name}").id for n in range(len(t.jaws))] for _, t in tools}
        """The bodies of each tool's jaws."""
        links = [model.body(f"link{index}").id for index in range(len(layout.mechanism.links))]
        housings = [int(model.body_parentid[jaws[0]]) for jaws in self.jaws.values()]
        self._shown = links + housings + [jaw for jaws in self.jaws.values() for jaw in jaws] + self._parts
        self.loose = [index for index in range(len(layout.parts)) if self.mounts[self.body_of(index)].free]
        # What a fastener has added to a part counts as that part. A body comes after its parent.
        self._part_of_body = np.full(model.nbody, -1)
        self._part_of_body[self._parts] = range(len(self._parts))
        for body in range(1, model.nbody):
            if self._part_of_body[body] < 0:
                self._part_of_body[body] = self._part_of_body[model.body_parentid[body]]
        self.part_of_geom: Geoms = self._part_of_body[model.geom_bodyid]
        self._conveyors = [
            (model.joint(model.body(f"conveyor{number}").jntadr[0] + offset), math.hypot(*rate))
            for number, drift in enumerate(drifts(layout))
            for offset, rate in enumerate((drift.velocity, drift.spin))
        ]
        self._scratch: Any = None
        return model

    def _take_up_sag(self, sprung: NDArray[np.bool_]) -> None:
        """The arm was calibrated with its load on, and a sprung part measured under its weight, so no spring sags."""
        model = self.model
        sag = self.data.qfrc_bias[model.jnt_dofadr[sprung]] / model.jnt_stiffness[sprung]
        model.qpos_spring[model.jnt_qposadr[sprung]] = sag

    def _ready(self) -> None:
        model = self.model
        own = (self._part_of_body >= 0) & ~np.isin(model.body_weldid, self._tools)
        model.body_invweight0[own, 0] = np.minimum(model.body_invweight0[own, 0], 1 / _CONTACT_MASS)
        self._run_conveyors()
        for fastener in self.fasteners:
            fastener.bind(self)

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

    def hold(self, arm: int, parts: Sequence[int]) -> None:
        """From now on the arm holds just these parts, where they are. One that no arm holds is loose."""
        mujoco.mj_forward(self.model, self.data)
        for index, mount in enumerate(self.mounts):
            if mount.free or mount.arms:
                arms = [other for other in mount.arms if other != arm or index in parts]
                arms += [arm] if index in parts and arm not in arms else []
                X_WP = self.part_pose(index)
                X, *others = [invert(self.tool_pose(holder)) @ X_WP for holder in arms] or [X_WP]
                self.mounts[index] = Mount(X, tuple(arms), tuple(others), free=not arms)
        self.rebuild()

    def fasten(self, part: int, onto: int) -> None:
        """Makes one rigid body of two parts, as they lie. At least one of them must be free."""
        if not self.mounts[self.body_of(part)].free:
            part, onto = onto, part
        root = self.body_of(part)
        if root != self.body_of(onto):
            if not self.mounts[root].free:
                raise ValueError("Neither part is free.")
            self.mounts[root] = Mount(invert(self.part_pose(onto)) @ self.part_pose(root), part=onto)
            self.rebuild()

    def unfasten(self, part: int) -> None:
        """Frees a part that has been fastened onto another."""
        self.mounts[part] = Mount(self.part_pose(part), free=True)
        self.rebuild()

    def mount_tool(self, arm: int, tool: Tool | None) -> None:
        """The tool that the arm had is in its stand from now on."""
        self.tools[arm] = tool
        self.rebuild()
        self._take_up_sag(self.model.jnt_bodyid == self._tools[arm])

    def rebuild(self) -> None:
        """Goes on in a new model of the mounts as they now are, to which each fastener adds its part anew."""
        model, data = self.model, self.data
        mujoco.mj_forward(model, data)
        velocities = {index: np.zeros(6) for index, mount in enumerate(self.mounts) if mount.free}
        for index, velocity in velocities.items():
            self.mounts[index] = replace(self.mounts[index], X=self.part_pose(index))
            mujoco.mj_objectVelocity(model, data, mujoco.mjtObj.mjOBJ_XBODY, self._parts[index], velocity, 0)
        self.model = self._build()
        self.data = carry_over(model, data, self.model)
        self.drives.carry_over(self.model, self.data)
        for index, velocity in velocities.items():
            self._set_velocity(index, velocity[3:], velocity[:3])
        self._ready()
        mujoco.mj_forward(self.model, self.data)

    def _set_velocity(self, part: int, v_W: Array, w_W: Array) -> None:
        first = self.model.body_dofadr[self._parts[part]]
        self.data.qvel[first : first + 6] = (*v_W, *self.mounts[part].X[:3, :3].T @ w_W)

    def overlaps(self, part: int, placed: Mapping[int, Array]) -> dict[int, float]:
        """How deep a free part would be in each other body, or in the table (-1), if free parts had these poses."""
        model = self.model
        data = self._scratch = self._scratch or mujoco.MjData(model)
        data.qpos[:] = self.data.qpos
        for index, X_WP in placed.items():
            first = model.jnt_qposadr[model.body_jntadr[self._parts[index]]]
            data.qpos[first : first + 7] = numbers_from_pose(X_WP)
        mujoco.mj_kinematics(model, data)
        mujoco.mj_collision(model, data)
        depths: dict[int, float] = {}
        for geoms, distance in zip(data.contact.geom.tolist(), data.contact.dist.tolist(), strict=True):
            known = [geom for geom in geoms if self.part_of_geom[geom] >= 0 or model.geom_bodyid[geom] == 0]
            bodies = {self.body_of(int(each)) if each >= 0 else -1 for each in self.part_of_geom[known]}
            for other in bodies - {part} if part in bodies else ():
                depths[other] = max(depths.get(other, 0.0), -distance)
        return depths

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

    def part_body(self, part: int) -> int:
        """Its id in the present model."""
        return int(self._parts[part])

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

    def _fixed_pose(self, frame: Frame) -> Array:
        """The true pose of a frame at rest, from the mounts alone."""
        X, part = pose_from_numbers(frame.anchor.pose), frame.part
        if part is None or self.mounts[part].missing:
            return X
        X = invert(pose_from_numbers(self._layout.parts[part].anchor.pose)) @ X
        while part is not None:
            X, part = self.mounts[part].X @ X, self.mounts[part].part
        return X

    def _pose(self, body: int) -> Array:
        return pose(self.data.xpos[body], self.data.xmat[body].reshape(3, 3))


def _drifted(drift: Drift, time: float) -> Array:
    R = rotation_from_vector(np.multiply(drift.spin, time))
    return pose(drift.centre - R @ drift.centre + np.multiply(drift.velocity, time), R)
