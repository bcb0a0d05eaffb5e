"""ABB's Externally Guided Motion in joint mode, with the schema of ``abb-robot-client`` and the modules in rapid/."""

import socket
import time
from contextlib import ExitStack
from typing import Any

import numpy as np

from snugfit.documents.fields import Model, Name
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import Driver, DriverState, library, lost_link
from snugfit.robots.drivers.egm_signals import PINS, Signals
from snugfit.robots.drivers.settings import DriverSettings, Port

_FIRST_PORT = 6510
# Seconds. The RAPID module tries again about once a second.
_FIRST_MESSAGE = 5.0
# ABB's seventh axis is the third from the shoulder, and travels as an external one.
_SEVENTH = 2


class Options(Model):
    ports: dict[Name, Port] = {}
    """For each arm, the UDP port of this computer to which its task sends. By default they count up from 6510."""
    signal_port: Port = 6515
    """Of the controller's task for digital signals."""


class Channel:
    """One arm's stream. The library's own client listens everywhere and obeys whoever spoke last, so it is not used."""

    def __init__(self, address: str, port: int, joints: int) -> None:
        self._schema = library("abb_robot_client._egm_protobuf.egm_pb2", "abb")
        self._unreadable = library("google.protobuf.message", "abb").DecodeError
        self._address, self._port, self._joints = address, port, joints
        self.message: Any = None
        self._sent = 0
        self._socket = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        try:
            self._robot = socket.gethostbyname(address)
            # Connecting a datagram socket sends nothing. It tells which of this computer's addresses faces the robot.
            with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
                probe.connect((self._robot, port))
                self._socket.bind((probe.getsockname()[0], port))
        except OSError as error:
            self.close()
            cure = "Check the address, and that no other program has the port."
            raise RobotFault(f"Cannot listen on port {port} for the robot at {address} ({error}). {cure}") from None

    def receive(self, timeout: float) -> Array:
        """The joint angles of the newest message, once there is a new one."""
        deadline, before, repeats = time.monotonic() + timeout, self.message, False
        while self.message is before or time.monotonic() < deadline:
            self._socket.settimeout(max(deadline - time.monotonic(), 0.0) if self.message is before else 0.0)
            try:
                repeats |= self._take(*self._socket.recvfrom(4096))
                if self.message is before and time.monotonic() > deadline:
                    raise TimeoutError
            except (TimeoutError, BlockingIOError):
                if self.message is not before:
                    break
                raise lost_link(self._address, self._why_silent(timeout, repeats)) from None
            except OSError as error:
                raise lost_link(self._address, str(error)) from None
        feedback = self.message.feedBack
        q = list(feedback.joints.joints)
        if self._joints == 7:
            q[_SEVENTH:_SEVENTH] = feedback.externalJoints.joints[:1]
        if len(q) != self._joints:
            counts = f"The arm on port {self._port} has {len(q)} joints, and the cell's has {self._joints}."
            raise DriverError(f"{counts} Use a cell with the robot that stands here.")
        return np.radians(q)

    def send(self, q: Array, qd: Array) -> None:
        message = self._schema.EgmSensor()
        self._sent += 1
        message.header.seqno, message.header.mtype = self._sent % 2**32, message.header.MSGTYPE_CORRECTION
        for part, values in ((message.planned, q), (message.speedRef, qd)):
            degrees = np.degrees(values).tolist()
            if self._joints == 7:
                part.externalJoints.joints.append(degrees.pop(_SEVENTH))
            part.joints.joints.extend(degrees)
        try:
            self._socket.send(message.SerializeToString())
        except OSError as error:
            raise lost_link(self._address, str(error)) from None

    def halted(self) -> str | None:
        message = self.message
        if message.CollisionInfo.collsionTriggered:
            return "The robot is in a protective stop: it has detected a collision. Clear it on the pendant."
        if message.motorState.state != message.motorState.MOTORS_ON:
            return "The robot is in a protective stop, or its motors are off. Find the cause, and switch them on."
        if message.rapidExecState.state != message.rapidExecState.RAPID_RUNNING:
            return "The robot's RAPID program is stopped. Start it from its main routine."
        if message.mciState.state != message.mciState.MCI_RUNNING:
            return "The robot has ended guided motion. Look at its event log."
        return None

    def close(self) -> None:
        self._socket.close()

    def _take(self, data: bytes, sender: tuple[str, int]) -> bool:
        """Keeps a new message of the robot's. True for one that is not new."""
        message = self._schema.EgmRobot()
        try:
            message.ParseFromString(data)
        except self._unreadable:
            return False
        if sender[0] != self._robot or not message.feedBack.joints.joints:
            return False
        if self.message is None:
            self._socket.connect(sender)
        elif sender != self._socket.getpeername():
            return False
        elif not 0 < (message.header.seqno - self.message.header.seqno) % 2**32 < 2**31:
            return True
        self.message = message
        return False

    def _why_silent(self, timeout: float, repeats: bool) -> str:
        if self.message is None:
            return f"nothing came to port {self._port}; its RAPID module must be running, and send to this computer"
        return f"no fresh data for {timeout * 1e3:.0f} ms{', only stale messages' if repeats else ''}"


class Egm(Driver):
    """The controller ends a stream that goes unanswered, so until ``start`` each answer is to stay in place."""

    period = 0.004
    input_pins = output_pins = PINS

    def __init__(self, layout: Layout, settings: DriverSettings) -> None:
        options, names = settings.options_as(Options), [arm.name for arm in layout.arms]
        if unknown := [name for name in options.ports if name not in names]:
            raise DriverError(f"'ports' names the arm '{unknown[0]}', and the robot has: {', '.join(names)}.")
        self._joints = [layout.mechanism.chain(arm.flange) for arm in layout.arms]
        if any(len(own) not in (6, 7) for own in self._joints) or sum(map(len, self._joints)) != len(layout.start):
            raise DriverError(f"EGM guides arms of six or seven joints, and the cell's '{layout.robot}' has others.")
        self._timeout, self._time, self._answered = constant(settings.timeout), 0.0, False
        self._channels: list[Channel] = []
        with ExitStack() as opened:
            for index, (name, own) in enumerate(zip(names, self._joints, strict=True)):
                self._channels.append(Channel(settings.address, options.ports.get(name, _FIRST_PORT + index), len(own)))
                opened.callback(self._channels[-1].close)
            self._signals = None
            if settings.inputs or settings.outputs or settings.grippers or settings.changers or settings.tools:
                self._signals = Signals(settings.address, options.signal_port, self._timeout)
                opened.callback(self._signals.close)
            self._held = self._gather(len(layout.start), _FIRST_MESSAGE)
            self._opened = opened.pop_all()

    def receive(self) -> DriverState:
        if not self._answered:
            self.send(self._held, np.zeros(len(self._held)))
        before = self._channels[0].message.header.tm
        q, self._answered = self._gather(len(self._held), self._timeout), False
        self._time += (self._channels[0].message.header.tm - before) % 2**32 / 1e3
        if halted := next(filter(None, (channel.halted() for channel in self._channels)), None):
            # Wherever it has stopped, or is moved to, it must not be drawn back.
            self._held = q
        return DriverState(self._time, q, pins=self._signals.poll() if self._signals else 0, halted=halted)

    def start(self) -> Array:
        return self._held

    def send(self, q: Array, qd: Array) -> None:
        self._held, self._answered = q, True
        for channel, own in zip(self._channels, self._joints, strict=True):
            channel.send(q[own], qd[own])

    def stop(self) -> None:
        # At once, because the controller would go on at the last speed that it was given.
        self.send(self._held, np.zeros(len(self._held)))

    def set_pin(self, pin: int, value: bool) -> None:
        if self._signals:
            self._signals.set(pin, value)

    def close(self) -> None:
        self._opened.close()

    def _gather(self, joints: int, timeout: float) -> Array:
        q = np.zeros(joints)
        for channel, own in zip(self._channels, self._joints, strict=True):
            q[own] = channel.receive(timeout)
        return q
