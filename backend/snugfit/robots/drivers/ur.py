"""Universal Robots CB3 and e-Series, through ``ur-rtde``: joint targets by ``servoj``, and the built-in sensor."""

import ctypes
import math
import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from snugfit.documents.fields import Duration, Model
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import Driver, DriverState, library, lost_link
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.robots.drivers.wrenches import weight_on_flange

# The library stores them in this order, so a new timestamp means that the others are new too.
_FIELDS = (
    *("actual_q", "actual_qd", "target_q", "actual_TCP_force", "payload", "payload_cog", "actual_digital_input_bits"),
    *("robot_mode", "safety_mode", "runtime_state", "target_speed_fraction", "timestamp"),
)
_RUNNING, _PLAYING, _NORMAL, _REDUCED = 7, 2, 1, 2
_STOPS = {3: "a protective stop", 5: "a safeguard stop", 6: "an emergency stop", 7: "an emergency stop"}
# Seconds. The library has no call that waits for the next state.
_POLL = 2e-4
_SCRIPT_START, _GOODBYE = 5.0, 2.0


class Options(Model):
    lookahead: Duration = "30 ms"
    """Of ``servoj``. The arm lags by about this much."""
    gain: Annotated[float, Field(ge=100, le=2000)] = 1000
    zero_sensor: bool = False
    """Zeroes the built-in sensor as each run starts. A contact at that moment is then hidden."""


def flange_in_base(q: Array) -> Array:
    """``R_BL``, in the controller's own frames. All models have the same twists, so lengths do not come into it."""
    pitch = q[1] + q[2] + q[3]
    (c1, c, c5, c6), (s1, s, s5, s6) = ([f(a) for a in (q[0], pitch, q[4], q[5])] for f in (math.cos, math.sin))
    R_B4 = np.array(((c1 * c, s1, c1 * s), (s1 * c, -c1, s1 * s), (s, 0.0, -c)))
    R_BL: Array = R_B4 @ np.array(((c5 * c6, -c5 * s6, -s5), (s5 * c6, -s5 * s6, c5), (-s6, -c6, 0.0)))
    return R_BL


def _disconnect(interface: Any) -> None:
    """If this fails, the destructor would fail likewise and abort the process. The interface is then never freed."""
    ctypes.pythonapi.Py_IncRef(ctypes.py_object(interface))
    with suppress(RuntimeError):
        interface.disconnect()
        ctypes.pythonapi.Py_DecRef(ctypes.py_object(interface))


class UniversalRobot(Driver):
    """The control script goes up only at ``start``, because it ends whatever program the robot is running."""

    # Eight standard pins, eight configurable ones, and two on the tool.
    input_pins = output_pins = 18

    def __init__(self, layout: Layout, settings: DriverSettings) -> None:
        self._options = settings.options_as(Options)
        self._lookahead, self._timeout = constant(self._options.lookahead), constant(settings.timeout)
        if not 0.03 <= self._lookahead <= 0.2:
            raise DriverError("In the options of the driver 'ur': 'lookahead' must be from 30 to 200 ms.")
        if len(layout.arms) != 1 or len(layout.start) != 6:
            raise DriverError(f"The cell's robot '{layout.robot}' is not one arm of six joints. Use a cell with a UR.")
        names = ("dashboard_client", "rtde_receive", "rtde_io", "rtde_control")
        dashboard, receive, io, self._control_library = (library(name, "ur") for name in names)
        self._address, self._flange = settings.address, layout.arms[0].flange
        self._kinematics = Kinematics(layout.mechanism)
        self._control: Any = None
        self._time, self._servoing = -math.inf, False
        with self._connected():
            client = dashboard.DashboardClient(self._address)
            client.connect()
            version = re.search(r"\d+", client.polyscopeVersion())
            client.disconnect()
            # A CB3 only estimates its wrench from the motors' currents.
            self._has_sensor = version is not None and int(version[0]) > 3
            self.period = 0.002 if self._has_sensor else 0.008
            self._receive = receive.RTDEReceiveInterface(self._address, 1 / self.period, list(_FIELDS))
            self._io = io.RTDEIOInterface(self._address)

    def receive(self) -> DriverState:
        robot, deadline = self._receive, time.monotonic() + self._timeout
        while (now := robot.getTimestamp()) == self._time:
            if (closed := not robot.isConnected()) or time.monotonic() > deadline:
                # The library would wait minutes for a stop to be confirmed. The controller's watchdog stops the arm.
                self._servoing = False
                silent = f"no fresh data for {self._timeout * 1e3:.0f} ms"
                raise lost_link(self._address, "it closed the connection" if closed else silent)
            time.sleep(_POLL)
        self._time, q = now, np.array(robot.getActualQ())
        return DriverState(
            time=now,
            q=q,
            qd=np.array(robot.getActualQd()),
            wrist=self._wrist(q) if self._has_sensor else None,
            pins=robot.getActualDigitalInputBits(),
            halted=self._halted(),
        )

    def start(self) -> Array:
        if self._receive.getTargetSpeedFraction() < 0.999:
            raise RobotFault("The robot's speed slider would make it fall behind its targets. Set it to 100 %.")
        with self._connected():
            if self._control is None:
                self._control = self._control_library.RTDEControlInterface(self._address, 1 / self.period)
            else:
                self._control.reuploadScript()
            deadline = time.monotonic() + _SCRIPT_START
            while not (self._control.isProgramRunning() and self._receive.getRuntimeState() == _PLAYING):
                if time.monotonic() > deadline:
                    raise RobotFault("The robot does not run the control script. Put it in remote control.")
                time.sleep(self.period)
            zeroed = not self._options.zero_sensor or self._control.zeroFtSensor()
            # The controller itself ends the script, and so stops the arm, if this process dies.
            if not (zeroed and self._control.setWatchdog(1 / self._timeout)):
                raise RobotFault("The robot's control script does not answer. Look at the log on its pendant.")
        self._servoing = True
        return np.array(self._receive.getTargetQ())

    def send(self, q: Array, qd: Array) -> None:
        if not self._control.isConnected():
            raise lost_link(self._address, "it closed the connection")
        # When it is refused, the next state says why.
        with self._connected():
            self._control.servoJ(q.tolist(), 0.0, 0.0, self.period, self._lookahead, self._options.gain)

    def stop(self) -> None:
        servoing, self._servoing = self._servoing, False
        with self._connected():
            if servoing and self._control.isConnected() and self._control.isProgramRunning():
                self._control.servoStop()
                self._control.stopScript()

    def set_pin(self, pin: int, value: bool) -> None:
        banks = (self._io.setStandardDigitalOut, self._io.setConfigurableDigitalOut, self._io.setToolDigitalOut)
        with self._connected():
            if not banks[pin // 8](pin % 8, value):
                raise RobotFault(f"The robot did not take output {pin}. Check that no fieldbus adapter holds its pins.")

    def close(self) -> None:
        # On a dead link the library waits for an answer without end.
        interfaces = (each for each in (self._control, self._io, self._receive) if each is not None)
        threads = [threading.Thread(target=_disconnect, args=(each,), daemon=True) for each in interfaces]
        deadline = time.monotonic() + _GOODBYE
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join(max(deadline - time.monotonic(), 0.0))

    def _wrist(self, q: Array) -> Array:
        """The controller gives the base's axes, moments about the flange, and takes its own payload out."""
        robot = self._receive
        self._kinematics.update(q)
        payload = weight_on_flange(
            robot.getPayload(), np.array(robot.getPayloadCog()), self._kinematics.R_WL[self._flange]
        )
        wrist: Array = (np.reshape(robot.getActualTCPForce(), (2, 3)) @ flange_in_base(q)).reshape(1, 6) + payload
        return wrist

    def _halted(self) -> str | None:
        if (mode := self._receive.getSafetyMode()) not in (_NORMAL, _REDUCED):
            stop = _STOPS.get(mode, f"a safety stop (mode {mode})")
            return f"The robot is in {stop}. Find the cause, and clear it on the pendant."
        if self._receive.getRobotMode() != _RUNNING:
            return "The robot's arm is off or its brakes are on. Start it on the pendant."
        if self._servoing and self._receive.getRuntimeState() != _PLAYING:
            return "The robot's control script was stopped, on the pendant or by its watchdog. Look at its log."
        return None

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except RuntimeError as error:
            raise lost_link(self._address, str(error).strip()) from None
