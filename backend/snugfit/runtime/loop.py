"""The tick, the same for simulator and hardware: read, sense, decide, control, write, record."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from snugfit.control.admittance import loop_lag
from snugfit.control.controller import Controller
from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.program.model import Program
from snugfit.robots.protocol import Robot
from snugfit.runtime.arm import Arm
from snugfit.runtime.machine import Machine
from snugfit.runtime.sampler import Sampler
from snugfit.runtime.telemetry import Outcome
from snugfit.sensing.reading import Reading

# Seconds at rest before the first action, to measure the sensor's bias, and after the last, for the arm to settle.
_TARE_TIME, _SETTLING_TIME = 0.1, 0.06
# A stop along the path that takes longer than this gives way to braking each joint.
_LONGEST_STOP = 1.0


@dataclass(frozen=True)
class Ending:
    outcome: Outcome
    reason: str
    duration: float
    states: list[str]


class Loop:
    """It has no clock of its own: time is the count of ticks, and the robot sets their pace."""

    def __init__(self, program: Program, robot: Robot, sampler: Sampler | None = None) -> None:
        layout = program.layout
        self._robot, self._sampler, self._period = robot, sampler, layout.period
        self._measured = Kinematics(layout.mechanism)
        q = robot.read().q
        self._measured.update(q)
        self._controller = Controller(layout.mechanism, q, layout.period, loop_lag(layout.delay, layout.period))
        self._arms = [Arm(layout, index, self._controller, self._measured) for index in range(len(layout.arms))]
        self._machine = Machine(program, self._arms, sampler.send if sampler else lambda _: None)
        self._ticks = 0
        self._ended_at: float | None = None
        self._resting_since: float | None = None
        self._faulted = False

    @property
    def now(self) -> float:
        return round(self._ticks * self._period, 9)

    def run(self, stop_reason: Callable[[], str | None] | None = None) -> Ending:
        """Runs the program to its end, and the robot to rest."""
        self._robot.activate()
        try:
            while self.tick(stop_reason() if stop_reason else None):
                pass
        finally:
            self._robot.deactivate()
        if self._sampler:
            self._sampler.flush()
        machine = self._machine
        return Ending(machine.outcome or "failed", machine.reason, self.now, machine.entered)

    def tick(self, stop_reason: str | None = None) -> bool:
        """False once the run is over."""
        command: Command | None = None
        try:
            reading = self._robot.read()
            self._sense(reading)
            self._decide(stop_reason)
            if not self._faulted:
                command = self._controller.step([arm.wrench for arm in self._arms])
            if self._sampler:
                self._sampler.add(self.now, self._arms, reading.q)
        except RobotFault as fault:
            self._machine.fault(str(fault))
            self._faulted = True
        try:
            self._robot.write(command or self._controller.brake())
        except RobotFault as fault:
            # It takes no more commands, so its own protective stop is what halts it.
            self._machine.fault(str(fault))
            return False
        self._ticks += 1
        return not self._is_over()

    def _sense(self, reading: Reading) -> None:
        if not math.isfinite(reading.q.sum() + reading.wrist.sum()):
            raise RobotFault("The robot gave a reading that is not a number. Check the force sensor and its cable.")
        self._measured.update(reading.q)
        for arm in self._arms:
            if self.now < _TARE_TIME:
                arm.source.tare(reading)
            arm.sense(reading)

    def _decide(self, stop_reason: str | None) -> None:
        machine = self._machine
        if machine.outcome is None:
            if stop_reason is not None:
                machine.stop(stop_reason)
            elif self.now >= _TARE_TIME:
                machine.tick(self.now)
        if machine.outcome is not None and self._ended_at is None:
            self._ended_at = self.now
            for arm in self._arms:
                arm.brake()
        elif self._ended_at is not None and self.now - self._ended_at > _LONGEST_STOP:
            self._faulted = True

    def _is_over(self) -> bool:
        if self._machine.outcome is None or not self._controller.at_rest:
            self._resting_since = None
            return False
        if self._resting_since is None:
            self._resting_since = self.now
        return self.now - self._resting_since >= _SETTLING_TIME
