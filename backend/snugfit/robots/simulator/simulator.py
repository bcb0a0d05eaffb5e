"""The simulator. The tick loop gets it as a Robot; only the viewer and the verdict get its truth."""

import math
from collections import deque

import mujoco
import numpy as np

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import Array, pose
from snugfit.layout.model import Layout
from snugfit.robots.protocol import Capabilities
from snugfit.robots.simulator.drives import Drives
from snugfit.robots.simulator.hidden import ErrorOverride, draw_poses
from snugfit.robots.simulator.judge import judge_mate
from snugfit.robots.simulator.world import build_world
from snugfit.robots.truth import Truth
from snugfit.sensing.reading import Reading


class Simulator:
    """Physics advances one tick with each ``write``, so a seed repeats a run however busy the computer is."""

    def __init__(self, layout: Layout, seed: int, override: ErrorOverride | None = None) -> None:
        placing, self._noise = np.random.default_rng(seed).spawn(2)
        part_poses, self._errors = draw_poses(layout, placing, override or ErrorOverride())
        self._layout = layout
        self.model = model = build_world(layout, part_poses)
        self.data = data = mujoco.MjData(model)
        self._drives = Drives(layout, model, data)
        # The arm was calibrated with its load on, so the spring at the tool starts without sag.
        sprung = model.jnt_stiffness > 0
        model.qpos_spring[sprung] = data.qfrc_bias[sprung] / model.jnt_stiffness[sprung]

        sensor, arms = layout.sensor, len(layout.arms)
        self._wrist_noise = np.repeat((sensor.force_noise, sensor.torque_noise), 3)
        self._bias = self._noise.uniform(-1, 1, (arms, 6)) * np.repeat((sensor.force_bias, sensor.torque_bias), 3)
        self._sensed = np.zeros((round(layout.period / model.opt.timestep), model.nsensordata))
        self._wrists = self._sensed[:, : 6 * arms]
        self._contacts = self._sensed[:, 6 * arms :].reshape(len(self._sensed), len(layout.parts), 4)
        self._peak_squared = 0.0
        self._least_distance = np.zeros(len(layout.parts))

        self._parts = [model.body(f"part{index}").id for index in range(len(layout.parts))]
        links = [model.body(f"link{index}").id for index in range(len(layout.mechanism.links))]
        tools = [model.body(f"tool{index}").id for index, arm in enumerate(layout.arms) if arm.tool]
        self._shown = links + tools + self._parts

        # The delay is shared between the way out and the way back.
        ticks = math.ceil(layout.delay / layout.period - 1e-9)
        still = Command(np.array(layout.start), np.zeros(len(layout.start)))
        self._commands = deque([still] * (ticks // 2))
        self._q = self._drives.encoders()
        data.ctrl[:] = self._drives.controls(still, self._q)[0]
        mujoco.mj_forward(model, data)
        self._sensed[:] = data.sensordata
        self._readings = deque([self._measure() for _ in range(ticks - ticks // 2 + 1)])
        self._active = False

    @property
    def capabilities(self) -> Capabilities:
        layout = self._layout
        signals = frozenset({"q", "qd", "motor_torque", "wrist"})
        return Capabilities(layout.period, tuple(arm.name for arm in layout.arms), layout.mechanism, signals)

    def activate(self) -> None:
        self._active = True

    def deactivate(self) -> None:
        self._active = False

    def read(self) -> Reading:
        return self._readings[0]

    def write(self, command: Command) -> None:
        if not self._active:
            raise RobotFault("The robot takes no commands while it is not active.")
        model, data = self.model, self.data
        self._commands.append(command)
        for step, control in enumerate(self._drives.controls(self._commands.popleft(), self._q)):
            data.ctrl[:] = control
            mujoco.mj_step(model, data)
            self._sensed[step] = data.sensordata
        if self._parts:
            forces = self._contacts[:, :, :3]
            self._peak_squared = max(self._peak_squared, float((forces * forces).sum(axis=2).max()))
            np.minimum(self._least_distance, self._contacts[:, :, 3].min(axis=0), out=self._least_distance)
        self._readings.append(self._measure())
        self._readings.popleft()

    def _measure(self) -> Reading:
        before, self._q = self._q, self._drives.encoders()
        # MuJoCo gives the wrench of the flange on the tool. The mean over the tick is the sensor's own filter.
        wrist = self._bias - self._wrists.sum(axis=0).reshape(-1, 6) / len(self._wrists)
        return Reading(
            q=self._q,
            qd=(self._q - before) / self._layout.period,
            motor_torque=self.data.actuator_force
            + self._drives.torque_noise * self._noise.standard_normal(len(before)),
            wrist=wrist + self._wrist_noise * self._noise.standard_normal(wrist.shape),
            grip_widths=[0.0] * len(wrist),
            grips_moving=[False] * len(wrist),
            inputs={},
        )

    def body_poses(self) -> list[PoseNumbers]:
        """The true pose of each body of the scene."""
        poses = np.hstack((self.data.xpos[self._shown], self.data.xquat[self._shown]))
        return list(map(tuple, poses.round(7).tolist()))

    def part_pose(self, part: int) -> Array:
        body = self._parts[part]
        return pose(self.data.xpos[body], self.data.xmat[body].reshape(3, 3))

    def truth(self) -> Truth:
        """The verdict on things as they stand. A cell without mates has nothing that could be assembled."""
        verdicts = [
            judge_mate(
                self._layout.parts[mate.moving].name,
                mate,
                self.part_pose(mate.moving),
                self.part_pose(mate.fixed),
                abs(float(self._least_distance[mate.moving])),
            )
            for mate in self._layout.mates
        ]
        return Truth(
            assembled=bool(verdicts) and all(verdict.assembled for verdict in verdicts),
            peak_force_n=math.sqrt(self._peak_squared),
            errors=self._errors,
            parts=verdicts,
        )
