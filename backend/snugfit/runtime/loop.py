"""The tick, the same for simulator and hardware: read, sense, decide, control, write, record."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from snugfit.control.controller import Controller
from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.program.model import Program, Work
from snugfit.robots.protocol import Robot
from snugfit.runtime.arm import Arm
from snugfit.runtime.debugger import Debugger, Wish
from snugfit.runtime.devices import SETTLING_TIME, TARE_TIME
from snugfit.runtime.machines import Factories, Machines
from snugfit.runtime.prompts import Prompts
from snugfit.runtime.sampler import Sampler
from snugfit.runtime.station import Station
from snugfit.runtime.task_run import TaskRun
from snugfit.runtime.telemetry import Operator, Outcome, Sink
from snugfit.sensing.reading import Reading

# A stop along the path that takes longer than this, in seconds, gives way to braking each joint.
_LONGEST_STOP = 1.0


@dataclass(frozen=True)
class Ending:
    outcome: Outcome
    reason: str
    duration: float
    states: list[str]
    fault: str | None = None
    """The first fault of the robot, its sensor or the controller."""


class Loop:
    """It has no clock of its own: time is the count of ticks, and the robot sets their pace."""

    def __init__(
        self,
        program: Program,
        robot: Robot,
        sampler: Sampler | None = None,
        operator: Operator | None = None,
        machines: Factories | None = None,
    ) -> None:
        layout = program.layout
        self._robot, self._sampler, self._layout = robot, sampler, layout
        self._measured = Kinematics(layout.mechanism)
        reading = robot.read()
        self._measured.update(reading.q)
        self._controller = controller = Controller(layout, reading.q, program.solver)
        works = (action.does for skill in program.skills() for action in skill.actions.values())
        if any(isinstance(work, Work) and "collisions" in work.objectives for work in works):
            controller.redundancy.clearance.prepare()
        self._arms = [Arm(layout, index, controller, self._measured, reading) for index in range(len(layout.arms))]
        sink: Sink = sampler.send if sampler else lambda _: None
        prompts, debugger = Prompts(operator, sink), Debugger(controller.override, sink)
        built = Machines(program, machines or {})
        self._station = Station(layout, robot, controller, self._arms, built, prompts, debugger, sink)
        self._task = TaskRun(program, self._station)
        self._ticks = 0
        self._faulted = False
        self._fault: str | None = None
        self._stop_reason: str | None = None
        self._stopping_since: float | None = None
        self._resting_since: float | None = None

    @property
    def now(self) -> float:
        return self._station.now

    def grant(self, wish: Wish) -> None:
        """To be called between ticks."""
        self._station.debugger.grant(wish, self.now)

    def limit_speed(self, share: float) -> None:
        """Before the first tick. No wish takes the speed override above this."""
        self._station.debugger.limit(share)

    def run(self, stop_reason: Callable[[], str | None] | None = None) -> Ending:
        """Runs the program to its end, and the robot to rest. Each new reason that is given is a request to stop."""
        self._robot.activate()
        try:
            while self.tick(stop_reason() if stop_reason else None):
                pass
        finally:
            self._robot.deactivate()
        if self._sampler:
            self._sampler.flush()
        return Ending(self._task.outcome or "failed", self._task.reason, self.now, self._station.entered, self._fault)

    def tick(self, stop_reason: str | None = None) -> bool:
        """False once the run is over."""
        command: Command | None = None
        try:
            reading = self._robot.read()
            self._sense(reading)
            self._decide(stop_reason)
            if not self._faulted:
                command = self._controller.step([arm.wrenches for arm in self._arms])
            if self._sampler:
                self._sampler.add(self.now, self._arms, reading.q)
        except RobotFault as fault:
            self._task.fault(str(fault))
            self._faulted, self._fault = True, self._fault or str(fault)
        try:
            self._robot.write(command or self._controller.brake())
        except RobotFault as fault:
            # It takes no more commands, so its own protective stop is what halts it.
            self._task.fault(str(fault))
            self._fault = self._fault or str(fault)
            return False
        self._ticks += 1
        self._station.now = round(self._ticks * self._layout.period, 9)
        self._station.clock = round(self._station.clock + self._controller.override.value * self._layout.period, 9)
        return not self._is_over()

    def _sense(self, reading: Reading) -> None:
        if not math.isfinite(reading.q.sum() + reading.wrist.sum() + reading.fixture.sum()):
            raise RobotFault("The robot gave a reading that is not a number. Check the force sensor and its cable.")
        # A reading is about half the delay old.
        self._measured.time = self.now - self._layout.delay / 2
        self._measured.update(reading.q)
        for arm in self._arms:
            if self.now < TARE_TIME:
                arm.source.learn_bias(reading)
            arm.sense(reading)

    def _decide(self, stop_reason: str | None) -> None:
        task = self._task
        if stop_reason not in (None, self._stop_reason):
            self._stop_reason = stop_reason
            self._station.debugger.release(self.now)
            task.stop(str(stop_reason))
        elif self.now >= TARE_TIME and not task.over:
            task.tick()
        if task.over and not any(arm.blending and not arm.trackers[0].arrived for arm in self._arms):
            if self._stopping_since is None:
                self._stopping_since = self.now
                for arm in (arm for arm in self._arms if arm.blending):
                    arm.brake()
            self._faulted = self._faulted or self.now - self._stopping_since > _LONGEST_STOP

    def _is_over(self) -> bool:
        if not self._task.over or not self._controller.at_rest:
            self._resting_since = None
            return False
        if self._resting_since is None:
            self._resting_since = self.now
        return self.now - self._resting_since >= SETTLING_TIME
