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
from snugfit.robots.simulator.changer import Changer
from snugfit.robots.simulator.contacts import ContactRecord, contact_arrows
from snugfit.robots.simulator.damage import DamageRecord
from snugfit.robots.simulator.fasteners import fasteners_of
from snugfit.robots.simulator.grippers import gripper_for
from snugfit.robots.simulator.hidden import ErrorOverride, draw_missing, draw_offsets, error_sizes, true_poses
from snugfit.robots.simulator.joining import Joining
from snugfit.robots.simulator.laying import lay_down
from snugfit.robots.simulator.mounts import first_mounts
from snugfit.robots.simulator.switches import Switches
from snugfit.robots.simulator.verdict import Judge
from snugfit.robots.simulator.world import World
from snugfit.robots.truth import Contact, Truth
from snugfit.sensing.reading import Reading


class Simulator:
    """Physics advances one tick with each ``write``, so a seed repeats a run however busy the computer is."""

    def __init__(self, layout: Layout, seed: int, override: ErrorOverride | None = None) -> None:
        placing, self._noise, absence, self._chance = np.random.default_rng(seed).spawn(4)
        override = override or ErrorOverride()
        override.check(layout)
        self._layout = layout
        self._missing = draw_missing(layout, absence, override.missing)
        offsets = draw_offsets(layout, placing, override)
        world = self._make_world(offsets)
        laid = lay_down(layout, world, offsets, self._missing)
        self._world = world = world if (laid == offsets).all() else self._make_world(laid)
        self._errors = error_sizes(layout, laid)
        self._drives = world.drives
        model, data = world.model, world.data

        sensor, arms, parts = layout.sensor, len(layout.arms), len(layout.parts)
        sensors, on_fixture = (arms, 0) if sensor.under is None else (1, 6)
        self._wrench_noise = np.repeat((sensor.force_noise, sensor.torque_noise), 3)
        self._bias = self._noise.uniform(-1, 1, (sensors, 6)) * np.repeat((sensor.force_bias, sensor.torque_bias), 3)
        self._sensed = np.zeros((round(layout.period / model.opt.timestep), 6 * arms + 4 * parts + on_fixture))
        self._wrenches = self._sensed[:, -6:] if on_fixture else self._sensed[:, : 6 * arms]
        self._contacts = self._sensed[:, 6 * arms : 6 * arms + 4 * parts].reshape(len(self._sensed), parts, 4)
        self._nothing = np.zeros((arms, 6))
        self._record = ContactRecord(parts, layout.period)
        self._damage = DamageRecord(layout, world)
        self._joining = Joining(layout, world)
        self._judge = Judge(layout, world, self._record.sank)
        self._changers = [Changer(layout, world, index) for index in range(arms)]
        self._grippers = {
            tool.name: gripper_for(world, index, tool, layout.period)
            for index, arm in enumerate(layout.arms)
            for tool in arm.tools
        }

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

    def _make_world(self, offsets: Array) -> World:
        layout = self._layout
        whole = [mate for mate in layout.mates if mate.moving not in self._missing and mate.fixed not in self._missing]
        fasteners = [fastener for mate in whole for fastener in fasteners_of(layout, mate)]
        return World(layout, first_mounts(layout, true_poses(layout, offsets), self._missing), fasteners, self._chance)

    @property
    def capabilities(self) -> Capabilities:
        layout = self._layout
        signals = frozenset(
            {"q", "qd", "motor_torque", layout.sensor.type, "grip_widths", "grips_moving", "inputs", "tools"}
        )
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
        # Before the steps, so that a reading names the tool whose weight is in it.
        for changer in self._changers:
            changer.tick()
        sensed, sensors = self._sensed, world.data.sensordata[: self._sensed.shape[1]]
        for step, control in enumerate(self._drives.controls(self._commands.popleft(), self._q)):
            world.step(control)
            sensed[step] = sensors
            for fastener in world.fasteners:
                if (f_W := fastener.force(world)) is not None:
                    self._contacts[step, fastener.mate.moving, :3] -= f_W
                    self._contacts[step, fastener.mate.fixed, :3] += f_W
        if self._layout.parts:
            self._record.add(self._contacts, world.loose)
            self._damage.tick()
        for tool in world.tools:
            if tool:
                self._grippers[tool.name].tick()
        for fastener in world.fasteners:
            fastener.tick(world)
        self._joining.tick()
        self._switches.tick()
        self._readings.append(self._measure())
        self._readings.popleft()

    def grip(self, arm: int, width: float) -> None:
        self._require_active()
        if (tool := self._world.tools[arm]) is None:
            raise RobotFault(f"The arm '{self._layout.arms[arm].name}' has no gripper. Give it a tool in the cell.")
        if math.isnan(width):
            raise RobotFault("A gripper was sent to a width that is not a number.")
        self._calls[-1].append(lambda: self._grippers[tool.name].command(width))

    def couple(self, arm: int, locked: bool) -> None:
        self._require_active()
        self._calls[-1].append(lambda: self._changers[arm].command(locked))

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
        torques = self._world.data.actuator_force + self._drives.torque_noise * self._noise.standard_normal(len(before))
        # MuJoCo gives the wrench of the sensor on what it carries. The mean over the tick is the sensor's own filter.
        wrenches = self._bias - self._wrenches.sum(axis=0).reshape(-1, 6) / len(self._wrenches)
        wrenches += self._wrench_noise * self._noise.standard_normal(wrenches.shape)
        on_wrists = self._layout.sensor.under is None
        tools = [tool.name if tool else None for tool in self._world.tools]
        grippers = [self._grippers[tool] if tool else None for tool in tools]
        return Reading(
            q=self._q,
            qd=(self._q - before) / self._layout.period,
            motor_torque=torques,
            wrist=wrenches if on_wrists else self._nothing,
            fixture=self._nothing[0] if on_wrists else wrenches[0],
            grip_widths=[gripper.width if gripper else 0.0 for gripper in grippers],
            grips_moving=[c.moving or bool(g and g.moving) for c, g in zip(self._changers, grippers, strict=True)],
            inputs=dict(self._switches.inputs),
            tools=tools,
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
        damaged = self._damage.damaged(self._record.peak_forces)
        verdicts = self._judge.verdicts(damaged)
        return Truth(
            assembled=bool(verdicts) and all(verdict.assembled for verdict in verdicts) and not damaged,
            peak_force_n=self._record.peak_force,
            errors=self._errors,
            parts=verdicts,
            damaged=damaged,
            missing=[self._layout.parts[part].name for part in self._missing],
        )
