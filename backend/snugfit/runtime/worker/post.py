"""A worker's post at a real robot, in the loop's process: the connection, and whether the robot is armed.

Each link to the server has a process of its own, so a restart or a reconnection begins disarmed.
"""

import logging
import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from snugfit.errors import RobotFault, SnugfitError
from snugfit.robots.drivers.bridge import Bridge
from snugfit.robots.drivers.registry import open_robot
from snugfit.runtime.debugger import Wish
from snugfit.runtime.hardware import run_on_robot
from snugfit.runtime.preflight import check_run, refusal_in
from snugfit.runtime.rig import Standing
from snugfit.runtime.telemetry import Operator, RunEnded
from snugfit.runtime.worker.config import Setup
from snugfit.runtime.worker.wire import Arming, Report, Start
from snugfit.sensing.plausibility import check_complete

# Seconds between attempts to reach the robot.
_RETRY = 2.0
# In radians. A joint that has moved less is not worth a report.
_MOVED = 1e-4

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Controls:
    """What a run asks each tick."""

    stop_reason: Callable[[], str | None]
    brake: Callable[[str], None]
    """Has ``stop_reason`` end the run with no clean-up."""
    operator: Operator
    wishes: Callable[[], Wish | None]


class Post:
    """``hear`` and ``set_armed`` are for the thread that reads orders, and the rest is for the loop's."""

    def __init__(self, setup: Setup, report: Callable[[Report], None]) -> None:
        self._settings, self._rig, self._report = setup.config.robot, setup.rig, report
        self.robot: Bridge | None = None
        self.standing = Standing()
        self._changing = threading.RLock()
        self._heard, self._retry_at = time.monotonic(), 0.0

    def hear(self) -> None:
        """The server has spoken. What it says after a silence may be old, so the silence counts first."""
        self._watch_server()
        self._heard = time.monotonic()

    def set_armed(self, order: Arming) -> None:
        with self._changing:
            if order.armed and not self.standing.trouble:
                self._change(armed=True, reason="", answers=order.number)
                _log.info("The worker is armed.")
            else:
                self.disarm("The robot cannot be used." if order.armed else "The operator disarmed it.")
                self._change(answers=order.number)

    def disarm(self, reason: str) -> None:
        with self._changing:
            if self.standing.armed:
                self._change(armed=False, reason=reason)
                _log.warning("The worker is disarmed. %s", reason)

    def look(self) -> None:
        """Between runs: keeps the connection, and tells the server how the robot stands."""
        self._watch_server()
        try:
            if self.robot is None:
                if time.monotonic() < self._retry_at:
                    return
                self.robot = open_robot(self._rig.layout, self._settings)
            reading, able = self.robot.read(), self.robot.capabilities
            check_complete(self._rig.layout, reading)
        except Exception as error:
            # A bridge keeps its fault until it is opened again, which is worth one try at once.
            self._retry_at = time.monotonic() + (_RETRY if self.standing.trouble else 0.0)
            self._give_up(str(error) if isinstance(error, SnugfitError) else f"The robot's driver failed: {error!r}")
            self.close()
            return
        if halted := self.robot.halted:
            self._give_up(halted)
        known = self.standing.joints
        self._change(
            trouble=halted or None,
            joints=known if known and np.abs(reading.q - known).max() < _MOVED else tuple(reading.q.tolist()),
            inputs=dict(reading.inputs),
            senses_force=self._rig.layout.sensor.type in able.signals,
            force_limit=able.force_limit if math.isfinite(able.force_limit) else None,
            torque_limit=able.torque_limit if math.isfinite(able.torque_limit) else None,
        )

    def run(self, start: Start, controls: Controls) -> None:
        """Raises if the run is refused, or breaks off."""
        self.look()
        refusal = refusal_in(check_run(start.program, self._rig, self.standing, start.purpose))
        if refusal or self.robot is None:
            raise SnugfitError(f"The worker refused the run. {refusal}")

        def stop_reason() -> str | None:
            self._watch_server()
            if not (standing := self.standing).armed:
                controls.brake(standing.reason)
            return controls.stop_reason()

        try:
            result, fault = run_on_robot(
                start.program,
                self.robot,
                self._rig,
                slow=start.slow or start.purpose == "recovery",
                top_speed=start.top_speed,
                purpose=start.purpose,
                sink=self._report,
                stop_reason=stop_reason,
                operator=controls.operator,
                wishes=controls.wishes,
            )
        except Exception as error:
            self.disarm(f"A fault disarmed it: {error if isinstance(error, RobotFault) else repr(error)}")
            raise
        if fault:
            self.disarm(f"A fault disarmed it: {fault}")
        # Whoever learns of the end then knows where the arm is, and whether the worker is still armed.
        self.look()
        self._report(RunEnded(result=result))

    def close(self) -> None:
        robot, self.robot = self.robot, None
        if robot:
            robot.close()

    def _watch_server(self) -> None:
        if time.monotonic() - self._heard > self._rig.server_timeout:
            self.disarm(f"The server was silent for {self._rig.server_timeout:g} s.")

    def _give_up(self, trouble: str) -> None:
        with self._changing:
            self.disarm(f"A fault disarmed it: {trouble}")
            if trouble != self.standing.trouble:
                _log.warning("The robot cannot be used. %s", trouble)
            self._change(trouble=trouble)

    def _change(self, **changes: object) -> None:
        with self._changing:
            if (standing := self.standing.model_copy(update=changes)) != self.standing:
                self.standing = standing
                self._report(standing)
