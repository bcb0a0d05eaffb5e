"""Stands between the loop and a real robot, and keeps the worker's limits whatever the program does.

It has its own kinematics and its own zero of the force, from the worker's cell. So no tare, payload or frame of a
program changes what it sees.
"""

import math
from collections import deque

import numpy as np

from snugfit.control.goals import Command
from snugfit.documents import units
from snugfit.documents.terms import show
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.protocol import Capabilities, Robot
from snugfit.runtime.devices import TARE_TIME
from snugfit.runtime.rig import SafetyLimits
from snugfit.sensing.fixture import FixtureSource
from snugfit.sensing.plausibility import FrozenJoints, FrozenWrench, check_complete, check_range
from snugfit.sensing.reading import Reading
from snugfit.sensing.wrist import WristSource

_WORLD = np.eye(3)
# In rad/s.
_MOVING = 1e-3
# Measured speed is taken over this many seconds, and may be this many times the limit: servos overshoot.
_SPEED_SPAN, _SPEED_SPARE = 0.1, 1.25
# In metres. A tool that begins outside the workspace may stray this much further, and a measured one this far out.
_STRAY, _SERVO_ERROR = 0.001, 0.005
# In N and N·m. A recovery that begins above the limit may bear this much more than the least that it has borne.
_RELIEF = (5.0, 0.5)


class Supervisor:
    """A Robot. Once it has tripped, it passes on only commands that slow the arm."""

    def __init__(self, robot: Robot, layout: Layout, limits: SafetyLimits, *, recovering: bool = False) -> None:
        self._robot, self._layout = robot, layout
        self._measured, self._commanded = Kinematics(layout.mechanism), Kinematics(layout.mechanism)
        senses = layout.sensor.type in robot.capabilities.signals
        arms = range(len(layout.arms))
        self._tools = [_Tool(layout, arm, limits, self._measured, self._commanded) for arm in arms]
        self._loads = [_Load(layout, arm, limits, self._measured, recovering) for arm in arms if senses]
        self._joints = FrozenJoints(limits.frozen, layout.period) if limits.frozen else None
        self._braking = np.array([joint.acceleration for joint in layout.mechanism.joints])
        self._last: Command | None = None
        self._ticks = 0
        self.reading: Reading | None = None
        """The newest that was sound."""
        self.tripped: str | None = None

    @property
    def capabilities(self) -> Capabilities:
        return self._robot.capabilities

    def activate(self) -> None:
        self._require_sound()
        self._robot.activate()

    def deactivate(self) -> None:
        self._robot.deactivate()

    def read(self) -> Reading:
        reading = self._robot.read()
        try:
            check_complete(self._layout, reading)
            self.reading = reading
            if not self.tripped:
                self._watch(reading)
        except RobotFault as fault:
            self.tripped = self.tripped or str(fault)
            raise
        return reading

    def write(self, command: Command) -> None:
        """A command that it refuses never reaches the robot, which then brakes by itself."""
        try:
            if not (np.isfinite(command.q).all() and np.isfinite(command.qd).all()):
                raise RobotFault("The controller gave a command that is not a number.")
            if not self.tripped:
                self._commanded.update(command.q, command.qd)
                # Braking evenly takes the arm half as far as its speed would.
                ahead = self._layout.delay + float((np.abs(command.qd) / self._braking).max()) / 2
                for tool in self._tools:
                    tool.check_command(command.qd, ahead + 2 * self._layout.period)
            elif (speed := np.abs(command.qd).max()) > _MOVING and speed >= self._speed():
                raise RobotFault(self.tripped)
        except RobotFault as fault:
            self.tripped = self.tripped or str(fault)
            raise
        self._robot.write(command)
        self._last, self._ticks = command, self._ticks + 1

    def grip(self, arm: int, width: float) -> None:
        self._require_sound()
        self._robot.grip(arm, width)

    def couple(self, arm: int, locked: bool) -> None:
        self._require_sound()
        self._robot.couple(arm, locked)

    def set_output(self, name: str, value: bool) -> None:
        self._require_sound()
        self._robot.set_output(name, value)

    def _require_sound(self) -> None:
        if self.tripped:
            raise RobotFault(self.tripped)

    def _speed(self) -> float:
        return float(np.abs(self._last.qd).max()) if self._last else 0.0

    def _watch(self, reading: Reading) -> None:
        self._measured.update(reading.q)
        if self._joints and self._last:
            self._joints.observe(reading.q, self._last.q)
        for tool in self._tools:
            tool.check_reading(reading)
        starting, moving = self._ticks * self._layout.period < TARE_TIME, self._speed() > _MOVING
        for load in self._loads:
            load.check(reading, self._tools[load.arm].p_WT, starting, moving)


class _Tool:
    """The speed and the place of one arm's tool point."""

    def __init__(
        self, layout: Layout, arm: int, limits: SafetyLimits, measured: Kinematics, commanded: Kinematics
    ) -> None:
        self._arm, self._index, self._limits = layout.arms[arm], arm, limits
        self._measured, self._commanded, self._period = measured, commanded, layout.period
        self._name = f"The tool of the arm '{self._arm.name}'" if len(layout.arms) > 1 else "The tool"
        self._J = np.zeros((6, len(layout.start)))
        self._trail: deque[Array] = deque(maxlen=round(_SPEED_SPAN / layout.period) + 1)
        self._mounted = self._arm.tool
        self._box = np.array(limits.workspace)
        self._outside: Array | None = None
        self.p_WT = np.zeros(3)

    def check_reading(self, reading: Reading) -> None:
        if reading.tools:
            tool = next((tool for tool in self._arm.tools if tool.name == reading.tools[self._index]), None)
            if tool is not self._mounted:
                self._mounted, self._outside = tool, None
                self._trail.clear()
        self.p_WT = self._point(self._measured)
        # An arm that begins outside may come in, and can never go back out by as much.
        beyond = self._beyond(self.p_WT)
        allowed = np.where(beyond > 0, beyond + _STRAY, 0.0)
        self._outside = allowed if self._outside is None else np.minimum(self._outside, allowed + _SERVO_ERROR)
        self._check_place(self.p_WT, _SERVO_ERROR, "left")
        self._trail.append(self.p_WT)
        if len(self._trail) == self._trail.maxlen:
            speed = math.dist(self._trail[0], self.p_WT) / ((len(self._trail) - 1) * self._period)
            if speed > _SPEED_SPARE * self._limits.speed:
                raise _passed(f"{self._name} moved at", speed, self._limits.speed, units.SPEED, "speed")

    def check_command(self, qd: Array, ahead: float) -> None:
        p_WT = self._point(self._commanded)
        self._commanded.jacobian(self._arm.flange, p_WT, self._J)
        velocity, spin = (self._J @ qd).reshape(2, 3)
        for value, key, unit in ((velocity, "speed", units.SPEED), (spin, "angular_speed", units.ANGULAR_SPEED)):
            # A move at the very limit is allowed, with the corrections that come on top of it.
            if (size := math.hypot(*value)) > 1.01 * (limit := getattr(self._limits, key)):
                raise _passed(f"{self._name} was about to move at", size, limit, unit, key)
        self._check_place(p_WT + ahead * velocity, 0.0, "was about to leave")

    def _point(self, kinematics: Kinematics) -> Array:
        flange, p_LT = self._arm.flange, self._mounted.point[:3] if self._mounted else (0.0, 0.0, 0.0)
        p_WT: Array = kinematics.p_WL[flange] + kinematics.R_WL[flange] @ p_LT
        return p_WT

    def _beyond(self, p_W: Array) -> Array:
        """How far it is past each face of the box: a row for the least x, y and z, and one for the greatest."""
        return np.array((self._box[0] - p_W, p_W - self._box[1]))

    def _check_place(self, p_W: Array, spare: float, did: str) -> None:
        excess = self._beyond(p_W) - (0.0 if self._outside is None else self._outside)
        if excess.max() > spare:
            side, axis = divmod(int(excess.argmax()), 3)
            face = f"{'xyz'[axis]} = {show(float(self._box[side, axis]), units.LENGTH)}"
            raise RobotFault(f"{self._name} {did} the worker's workspace, at {face} ('limits.workspace').")


class _Load:
    """The force and the torque on one arm's tool. The weight of a part in its hand counts."""

    def __init__(self, layout: Layout, arm: int, limits: SafetyLimits, measured: Kinematics, recovering: bool) -> None:
        self.arm, self._limits, self._under, self._tools = arm, limits, layout.sensor.under, layout.arms[arm].tools
        self._source = WristSource(layout, arm, measured) if self._under is None else FixtureSource(layout, self._under)
        self._where = f" on the arm '{layout.arms[arm].name}'" if len(layout.arms) > 1 else ""
        self._frozen = FrozenWrench(limits.frozen, layout.period) if limits.frozen else None
        self._mounted = self._tools[0].name if self._tools else None
        self._bare = WristSource(layout, arm, measured) if self._under is None else self._source
        self._bare.hold(0.0)
        self._allowed = [math.inf, math.inf] if recovering else [limits.force, limits.torque]

    def check(self, reading: Reading, p_WT: Array, starting: bool, moving: bool) -> None:
        if reading.tools and reading.tools[self.arm] != self._mounted:
            self._mounted = reading.tools[self.arm]
            for source in (self._source, self._bare):
                source.mount(next((tool for tool in self._tools if tool.name == self._mounted), None))
        raw = reading.wrist[self.arm] if self._under is None else reading.fixture
        if self._limits.sensor_range:
            check_range(raw, self._limits.sensor_range)
        if self._frozen:
            self._frozen.observe(raw, self._bare.contact(reading), moving)
        if starting:
            self._source.learn_bias(reading)
        wrench = self._source.wrench(reading, _WORLD, p_WT)
        for index, (key, unit) in enumerate((("force", units.FORCE), ("torque", units.TORQUE))):
            size, limit = math.hypot(*wrench[3 * index : 3 * index + 3]), getattr(self._limits, key)
            if size > self._allowed[index]:
                raise _passed(f"The {key}{self._where} reached", size, limit, unit, key)
            self._allowed[index] = max(limit, min(self._allowed[index], size + _RELIEF[index]))


def _passed(what: str, value: float, limit: float, unit: units.Dimension, key: str) -> RobotFault:
    return RobotFault(f"{what} {show(value, unit)}, above the worker's limit of {show(limit, unit)} ('limits.{key}').")
