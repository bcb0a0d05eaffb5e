"""Makes a Robot of a driver. A thread keeps the robot's own cycle, so the arm stops even if the loop hangs."""

import math
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Self

import numpy as np

from snugfit.control.goals import Command
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import Driver, DriverState, ForceSensor
from snugfit.robots.drivers.playout import Playout
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.robots.drivers.wiring import Wiring
from snugfit.robots.drivers.wrenches import Wrenches
from snugfit.robots.protocol import Capabilities
from snugfit.sensing.reading import Reading

# Seconds that a maker's library may take to start or stop.
_SLOWEST_CALL = 15.0
# A joint may trail its target by these radians, and by what it covers in these seconds.
_BEHIND, _LAG = 0.1, 0.2
# Python lets a thread keep the interpreter for 5 ms, which is longer than a robot's cycle.
_SWITCH_INTERVAL = 2e-4


class Bridge:
    """A fault brakes the arm. ``read``, ``write`` and ``activate`` then raise it until the robot is reopened."""

    def __init__(
        self, layout: Layout, settings: DriverSettings, driver: Driver, sensors: Sequence[ForceSensor] = ()
    ) -> None:
        self._layout, self._driver, self._sensors = layout, driver, sensors
        self._coast, self._watchdog = constant(settings.coast), constant(settings.watchdog)
        self._timeout, self._patience = constant(settings.timeout), constant(settings.patience)
        self._wiring = Wiring(layout, settings, driver)
        self._wrenches = Wrenches(layout, settings.force_sensors, sensors)
        self._state = self._ticked = state = driver.receive()
        if len(state.q) != len(layout.start):
            counts = f"The robot has {len(state.q)} joints, and the cell's '{layout.robot}' has {len(layout.start)}."
            raise DriverError(f"{counts} Use a cell with the robot that stands here.")
        measured = {name for name in ("qd", "motor_torque", "grip_widths") if getattr(state, name) is not None}
        measured |= {"grip_widths"} if any(gripper.switches for gripper in settings.grippers) else set()
        self.capabilities = Capabilities(
            layout.period,
            tuple(arm.name for arm in layout.arms),
            layout.mechanism,
            frozenset({"q", "grips_moving", "inputs"} | measured | self._wrenches.signals(state)),
            driver.force_limit if settings.force_limit is None else constant(settings.force_limit),
            driver.torque_limit if settings.torque_limit is None else constant(settings.torque_limit),
        )
        # Guards all that follows. The driver is never called while it is held.
        self._changed = threading.Condition()
        self._readings: deque[Reading] = deque()
        self._calls: deque[Callable[[], None]] = deque()
        self._playout: Playout | None = None
        self._fault: str | None = None
        self._wanted = self._commanded = self._closing = self._ended = False
        self._since_tick, self._owed, self._fresh_at = 0.0, 0, time.monotonic()
        sys.setswitchinterval(min(sys.getswitchinterval(), _SWITCH_INTERVAL))
        self._thread = threading.Thread(target=self._serve, name="bridge", daemon=True)
        self._thread.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    @property
    def halted(self) -> str | None:
        """Why the robot would not move now. It can still be read."""
        return self._state.halted

    def activate(self) -> None:
        with self._changed:
            self._wanted = True
            self._wait(lambda: self._playout is not None, _SLOWEST_CALL)

    def read(self) -> Reading:
        with self._changed:
            self._wait(lambda: bool(self._readings), self._timeout + _SLOWEST_CALL)
            return self._readings.popleft()

    def write(self, command: Command) -> None:
        with self._changed:
            playout = self._require_active()
            try:
                if self._coast + playout.stopping_time(command.qd) + 2 * self._layout.period > self._watchdog:
                    raise RobotFault(
                        f"The arm would move too fast to stop within the watchdog's {self._watchdog * 1e3:.0f} ms. "
                        "Slow the move, or lengthen 'watchdog'."
                    )
                playout.add(command)
            except RobotFault as fault:
                self._fail(str(fault))
                raise
            if not self._commanded:
                # From here on each reading comes half a tick, or one cycle, before its command is due.
                self._commanded, self._since_tick = True, max(self._layout.period / 2 - self._driver.period, 0.0)
                self._readings.clear()
                self._owed = 1
            self._owed -= 1
            self._changed.notify_all()

    def grip(self, arm: int, width: float) -> None:
        self._require_active()
        self._wiring.check_gripper(arm)
        if math.isnan(width):
            raise RobotFault("A gripper was sent to a width that is not a number.")
        self._calls.append(lambda: self._wiring.grip(arm, width, self._state.time))

    def couple(self, arm: int, locked: bool) -> None:
        self._require_active()
        self._wiring.check_changer(arm)
        self._calls.append(lambda: self._wiring.couple(arm, locked, self._state.time))

    def set_output(self, name: str, value: bool) -> None:
        """Works for as long as the link does, active or not, so that a PLC can be told of an end or a fault."""
        pin = self._wiring.output_pin(name)
        if self._ended:
            raise RobotFault(self._fault or "The robot is closed.")
        self._calls.append(lambda: self._driver.set_pin(pin, value))

    def deactivate(self) -> None:
        """Returns once the arm is at rest, and raises nothing."""
        with self._changed:
            self._wanted = False
            self._changed.notify_all()
            self._changed.wait_for(lambda: self._playout is None, self._watchdog + _SLOWEST_CALL)

    def close(self) -> None:
        if self._closing:
            return
        self.deactivate()
        self._closing = True
        self._thread.join(self._timeout + _SLOWEST_CALL)
        self._driver.close()
        for sensor in self._sensors:
            sensor.close()

    def _require_active(self) -> Playout:
        if self._fault:
            raise RobotFault(self._fault)
        if self._playout is None or not self._wanted:
            raise RobotFault("The robot takes no commands while it is not active.")
        return self._playout

    def _wait(self, done: Callable[[], bool], longest: float) -> None:
        if not self._changed.wait_for(lambda: self._fault or self._ended or done(), longest):
            self._fail("The robot's driver hangs. Check the robot and its cable, and start the worker again.")
        if self._fault or self._ended:
            raise RobotFault(self._fault or "The robot is closed.")

    def _fail(self, reason: str) -> None:
        with self._changed:
            self._fault = self._fault or reason
            self._changed.notify_all()

    def _serve(self) -> None:
        try:
            while not self._closing or self._calls:
                self._cycle()
        except Exception as error:
            # Whatever a maker's library raises, the loop must hear of it and the robot must stop.
            self._fail(str(error) if isinstance(error, RobotFault) else f"The robot's driver failed: {error!r}")
            if self._playout:
                with suppress(Exception):
                    self._driver.stop()
        with self._changed:
            self._playout, self._ended = None, True
            self._changed.notify_all()

    def _cycle(self) -> None:
        driver = self._driver
        if self._wanted and self._state.halted:
            self._fail(self._state.halted)
        if self._wanted and self._playout is None and not self._fault:
            q = driver.start()
            self._state, self._fresh_at = driver.receive(), time.monotonic()
            with self._changed:
                self._playout = Playout(self._layout.mechanism, self._layout.period, driver.period, driver.smoothing, q)
                self._readings.clear()
                self._changed.notify_all()
            driver.send(q, np.zeros(len(q)))
        state = driver.receive()
        cycles = self._cycles_until(state)
        if playout := self._playout:
            target = self._target(playout, cycles)
            if state.halted:
                self._fail(state.halted)
            elif (np.abs(target.q - state.q) > _BEHIND + _LAG * np.abs(target.qd)).any():
                self._fail("The robot does not follow its targets. Check its speed limits and its reduced mode.")
            if state.halted or (playout.braking and playout.at_rest):
                driver.stop()
                with self._changed:
                    self._playout, self._commanded = None, False
                    self._changed.notify_all()
            else:
                driver.send(target.q, target.qd)
        while self._calls:
            self._calls.popleft()()
        self._publish(state, cycles)

    def _cycles_until(self, state: DriverState) -> int:
        if not np.isfinite(state.q).all():
            raise RobotFault("The robot gave joint angles that are not numbers.")
        elapsed, self._state = state.time - self._state.time, state
        if elapsed != 0:
            self._fresh_at = time.monotonic()
        elif time.monotonic() - self._fresh_at > self._timeout:
            raise RobotFault("The robot's data is stale: its clock stands still. Check the controller.")
        if elapsed > self._coast + self._driver.period:
            # The robot has not moved on meanwhile, so making up for the gap would be a jump.
            if self._commanded:
                self._fail(f"The robot went {elapsed * 1e3:.0f} ms without a target. Check the network and the load.")
            return 1
        return max(round(elapsed / self._driver.period), 1) if elapsed else 0

    def _target(self, playout: Playout, cycles: int) -> Command:
        with self._changed:
            if self._patience and not (self._fault or playout.braking):
                self._be_patient(playout)
            for _ in range(cycles):
                if self._wanted and playout.late > self._coast + self._layout.period:
                    self._fail(f"No command came for {self._coast * 1e3:.0f} ms, so the arm was stopped.")
                playout.braking = playout.braking or bool(self._fault) or (not self._wanted and playout.late >= 0)
                playout.step()
            return playout.target

    def _be_patient(self, playout: Playout) -> None:
        """Waits for a command that is due, if the loop has had the reading for it. Once in vain is the last time."""
        if not self._changed.wait_for(
            lambda: playout.late < 1e-9 or self._owed < 1 or not self._wanted, self._patience
        ):
            self._patience = 0.0

    def _publish(self, state: DriverState, cycles: int) -> None:
        with self._changed:
            self._since_tick += cycles * self._driver.period
            ticks = int(self._since_tick / self._layout.period + 1e-6)
            self._since_tick -= ticks * self._layout.period
        if not ticks or self._fault:
            return
        try:
            wrist, fixture = self._wrenches.measure(state)
        except RobotFault as fault:
            self._fail(str(fault))
            return
        before, self._ticked = self._ticked, state
        reading = Reading(
            q=state.q,
            qd=(state.q - before.q) / max(state.time - before.time, 1e-6) if state.qd is None else state.qd,
            motor_torque=np.zeros(len(state.q)) if state.motor_torque is None else state.motor_torque,
            wrist=wrist,
            fixture=fixture,
            grip_widths=self._wiring.widths(state),
            grips_moving=self._wiring.moving(state),
            inputs=self._wiring.inputs(state),
            tools=self._wiring.tools(state),
        )
        with self._changed:
            # A loop that runs late owes a command for each tick. One that only watches wants the newest.
            if not self._commanded:
                self._readings.clear()
            self._readings.extend([reading] * (ticks if self._commanded else 1))
            self._owed += ticks
            self._changed.notify_all()
