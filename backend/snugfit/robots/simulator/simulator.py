"""The simulator. The tick loop gets it as a Robot; only the viewer and the verdict get its truth."""

import math
from collections import deque
from collections.abc import Callable

import mujoco
import numpy as np

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.protocol import Capabilities
from snugfit.robots.simulator.contacts import ContactRecord, contact_arrows
from snugfit.robots.simulator.fasteners import fasteners_of
from snugfit.robots.simulator.grippers import gripper_for
from snugfit.robots.simulator.hidden import ErrorOverride, draw_poses
from snugfit.robots.simulator.judge import judge_mate
from snugfit.robots.simulator.switches import Switches
from snugfit.robots.simulator.world import World
from snugfit.robots.truth import Contact, Truth
from snugfit.sensing.reading import Reading


class Simulator:
    """Physics advances one tick with each ``write``, so a seed repeats a run however busy the computer is."""

    def __init__(self, layout: Layout, seed: int, override: ErrorOverride | None = None) -> None:
        placing, self._noise = np.random.default_rng(seed).spawn(2)
        part_poses, self._errors = draw_poses(layout, placing, override or ErrorOverride())
        self._layout = layout
        self._world = world = World(layout, part_poses, [f for m in layout.mates for f in fasteners_of(layout, m)])
        self._drives = world.drives
        model, data = world.model, world.data

        sensor, arms = layout.sensor, len(layout.arms)
        self._wrist_noise = np.repeat((sensor.force_noise, sensor.torque_noise), 3)
        self._bias = self._noise.uniform(-1, 1, (arms, 6)) * np.repeat((sensor.force_bias, sensor.torque_bias), 3)
        self._sensed = np.zeros((round(layout.period / model.opt.timestep), 6 * arms + 4 * len(layout.parts)))
        self._wrists = self._sensed[:, : 6 * arms]
        self._contacts = self._sensed[:, 6 * arms :].reshape(len(self._sensed), len(layout.parts), 4)
        self._record = ContactRecord(len(layout.parts), layout.period)
        self._grippers = [
            gripper_for(world, index, arm.tool, layout.period) if arm.tool else None
            for index, arm in enumerate(layout.arms)
        ]

        # The delay is shared between the way out and the way back.
        ticks = math.ceil(layout.delay / layout.period - 1e-9)
        still = Command(np.array(layout.start), np.zeros(len(layout.start)))
        self._commands = deque([still] * (ticks // 2))
        # Calls for the grippers and outputs travel with the commands. The last list is for the next one.
        self._calls: deque[list[Callable[[], None]]] = deque([] for _ in range(ticks // 2 + 1))
        self._q = self._drives.encoders()
        data.ctrl[:] = self._drives.controls(still, self._q)[0]
        mujoco.mj_forward(model, data)
        self._sensed[:] = data.sensordata[: self._sensed.shape[1]]
        self._switches = Switches(layout, world)
        self._readings = deque([self._measure() for _ in range(ticks - ticks // 2 + 1)])
        self._active = False

    @property
    def capabilities(self) -> Capabilities:
        layout = self._layout
        signals = frozenset({"q", "qd", "motor_torque", "wrist", "grip_widths", "grips_moving", "inputs"})
        return Capabilities(layout.period, tuple(arm.name for arm in layout.arms), layout.mechanism, signals)

    def activate(self) -> None:
        self._active = True

    def deactivate(self) -> None:
        self._active = False

    def read(self) -> Reading:
        return self._readings[0]

    def write(self, command: Command) -> None:
        self._require_active()
        world = self._world
        self._commands.append(command)
        self._calls.append([])
        for call in self._calls.popleft():
            call()
        for step, control in enumerate(self._drives.controls(self._commands.popleft(), self._q)):
            world.step(control)
            self._sensed[step] = world.data.sensordata[: self._sensed.shape[1]]
        if self._layout.parts:
            self._record.add(self._contacts, world.loose)
        for gripper in self._grippers:
            if gripper:
                gripper.tick()
        for fastener in world.fasteners:
            fastener.tick(world)
        self._switches.tick()
        self._readings.append(self._measure())
        self._readings.popleft()

    def grip(self, arm: int, width: float) -> None:
        self._require_active()
        gripper = self._grippers[arm]
        if gripper is None:
            raise RobotFault(f"The arm '{self._layout.arms[arm].name}' has no gripper. Give it a tool in the cell.")
        if math.isnan(width):
            raise RobotFault("A gripper was sent to a width that is not a number.")
        self._calls[-1].append(lambda: gripper.command(width))

    def set_output(self, name: str, value: bool) -> None:
        self._require_active()
        if name not in self._layout.outputs:
            raise RobotFault(f"The cell has no output called '{name}'. List it under 'outputs'.")
        self._calls[-1].append(lambda: self._switches.outputs.update({name: value}))

    def _require_active(self) -> None:
        if not self._active:
            raise RobotFault("The robot takes no commands while it is not active.")

    def _measure(self) -> Reading:
        before, self._q = self._q, self._drives.encoders()
        # MuJoCo gives the wrench of the flange on the tool. The mean over the tick is the sensor's own filter.
        wrist = self._bias - self._wrists.sum(axis=0).reshape(-1, 6) / len(self._wrists)
        return Reading(
            q=self._q,
            qd=(self._q - before) / self._layout.period,
            motor_torque=self._world.data.actuator_force
            + self._drives.torque_noise * self._noise.standard_normal(len(before)),
            wrist=wrist + self._wrist_noise * self._noise.standard_normal(wrist.shape),
            grip_widths=[gripper.width if gripper else 0.0 for gripper in self._grippers],
            grips_moving=[gripper.moving if gripper else False for gripper in self._grippers],
            inputs=dict(self._switches.inputs),
        )

    def body_poses(self) -> list[PoseNumbers]:
        """The true pose of each body of the scene."""
        return self._world.body_poses()

    def contacts(self) -> list[Contact]:
        """Where things truly touch, for the viewer."""
        model = self._world.model
        tools = [model.body(f"tool{index}").id for index in range(len(self._layout.arms))]
        return contact_arrows(model, self._world.data, tools)

    def part_pose(self, part: int) -> Array:
        return self._world.part_pose(part)

    def contact_forces(self, part: int) -> Array:
        """The true net force of all contacts on a part, in the world's axes: a row for each step of the last tick."""
        return -self._contacts[:, part, :3]

    def truth(self) -> Truth:
        """The verdict on things as they stand. A cell without mates has nothing that could be assembled."""
        verdicts = [
            judge_mate(
                self._layout.parts[mate.moving].name,
                mate,
                self.part_pose(mate.moving),
                self.part_pose(mate.fixed),
                self._record.sank(mate.moving),
                next(filter(None, (f.flaw(self._world) for f in self._world.fasteners if f.mate is mate)), ""),
                next((f.sinking for f in self._world.fasteners if f.mate is mate and f.sinking), None),
            )
            for mate in self._layout.mates
            if not mate.temporary
        ]
        return Truth(
            assembled=bool(verdicts) and all(verdict.assembled for verdict in verdicts),
            peak_force_n=self._record.peak_force,
            errors=self._errors,
            parts=verdicts,
        )
