"""A UR controller: RTDE on port 30004, the dashboard on 29999, and ur-rtde's control script taken on 30003."""

import struct
import time
from functools import cache

import numpy as np

from snugfit.geometry.poses import cross

TYPES = {"DOUBLE": "d", "VECTOR3D": "3d", "VECTOR6D": "6d", "INT32": "i", "UINT8": "B", "UINT32": "I", "UINT64": "Q"}
FIELDS = {
    **dict.fromkeys(("actual_q", "actual_qd", "target_q", "actual_TCP_force", "external_force_torque"), "VECTOR6D"),
    **dict.fromkeys(("robot_status_bits", "safety_status_bits", "runtime_state", "speed_slider_mask"), "UINT32"),
    **dict.fromkeys(("robot_mode", "safety_mode"), "INT32"),
    "payload_cog": "VECTOR3D",
    "actual_digital_input_bits": "UINT64",
}
READY, DONE = 1, 2
ZERO, SERVO, SERVO_STOP, WATCHDOG, END = 8, 11, 16, 35, 255
BANKS = {"standard": 0, "configurable": 8, "tool": 16}


@cache
def type_of(name):
    small = "digital_output" in name or name in ("standard_analog_output_mask", "standard_analog_output_type")
    return FIELDS.get(name, "INT32" if "_int_" in name else "UINT8" if small else "DOUBLE")


def format_of(names):
    return ">" + "".join(TYPES[type_of(name)] for name in names)


class Client:
    def __init__(self):
        self.data, self.outputs, self.inputs, self.started = b"", [], [], False


class Ur:
    """``servoj`` is taken as a first-order lag of its lookahead time. Its payload is not the cell's tool."""

    def __init__(self, host, version=(5, 11), slider=1.0):
        self._host, self._version, self._slider = host, version, slider
        self.period = 0.002 if version[0] > 3 else 0.008
        self._clients, self._payload, self._centre = {}, 0.4, np.array((0.03, -0.02, 0.05))
        self._playing, self._register, self._servo, self._watchdog = False, 0, None, None
        self._heard_at, self._zero, self._clock = 0.0, np.zeros(6), 0.0
        self._unanswered = False
        host.listen(30004, self._rtde)
        host.listen(29999, self._dashboard, greeting=b"Connected: Universal Robots Dashboard Server\n")
        host.listen(30003, self._script)
        self.settings = {"driver": "ur"}

    @property
    def _expired(self):
        return self._watchdog is not None and time.monotonic() - self._heard_at > self._watchdog

    @property
    def awaited(self):
        return self._unanswered and not self._expired

    @property
    def idle(self):
        return not self._playing

    def cycle(self):
        plant = self._host.plant
        if plant.stopped or self._expired:
            self._end()
        goal, lookahead = self._servo or (plant.target, 1.0)
        plant.step((goal - plant.target) / lookahead)
        self._clock = self._clock if self._host.frozen else plant.time
        self._unanswered = self._servo is not None

    def report(self):
        plant = self._host.plant
        state = {
            "timestamp": [1000 + self._clock],
            "actual_q": plant.reading.q,
            "actual_qd": plant.reading.qd,
            "target_q": plant.target,
            "actual_TCP_force": self._wrench() - self._zero,
            "payload": [self._payload],
            "payload_cog": self._centre,
            "actual_digital_input_bits": [plant.inputs],
            "robot_mode": [7],
            "safety_mode": [3 if plant.stopped else 1],
            "safety_status_bits": [4 if plant.stopped else 1],
            "robot_status_bits": [3 if self._playing else 1],
            "runtime_state": [2 if self._playing else 1],
            "target_speed_fraction": [self._slider],
            "output_int_register_0": [self._register],
        }
        for connection, client in self._clients.items():
            if client.started:
                values = [value for name in client.outputs for value in state.get(name, [0])]
                self._send(connection, b"U", b"\1" + struct.pack(format_of(client.outputs), *values))

    def _wrench(self):
        plant = self._host.plant
        R_WL, R_WB = plant.axes(plant.layout.arms[0].flange), plant.axes(0)
        weight = np.array((0, 0, -9.81 * self._payload))
        force = R_WL @ plant.reading.wrist[0, :3] - weight
        torque = R_WL @ plant.reading.wrist[0, 3:] - cross(R_WL @ self._centre, weight)
        return np.concatenate((R_WB.T @ force, R_WB.T @ torque))

    def _send(self, connection, kind, body):
        self._host.send(connection, struct.pack(">H", len(body) + 3) + kind + body)

    def _rtde(self, connection, data):
        client = self._clients.setdefault(connection, Client())
        client.data += data
        while len(client.data) >= 3 and len(client.data) >= (size := int.from_bytes(client.data[:2])):
            kind, body, client.data = client.data[2:3], client.data[3:size], client.data[size:]
            if kind == b"U":
                names = client.inputs[body[0] - 1]
                self._obey(dict(zip(names, struct.unpack_from(format_of(names), body, 1), strict=False)))
            else:
                self._send(connection, kind, self._set_up(client, kind, body))

    def _set_up(self, client, kind, body):
        if kind == b"v":
            return struct.pack(">4I", *self._version, 0, 0)
        if kind not in b"OI":
            client.started = kind == b"S"
            return b"\1"
        names = body[8 if kind == b"O" else 0 :].decode().strip(",").split(",")
        if kind == b"O":
            client.outputs = names
        else:
            client.inputs.append(names)
        return bytes([1 if kind == b"O" else len(client.inputs)]) + ",".join(map(type_of, names)).encode()

    def _obey(self, inputs):
        for bank, first in BANKS.items():
            for bit in range(8):
                if inputs.get(f"{bank}_digital_output_mask", 0) >> bit & 1:
                    self._host.plant.switch(first + bit, bool(inputs[f"{bank}_digital_output"] >> bit & 1))
        if (command := inputs.get("input_int_register_0")) is None or not self._playing:
            return
        numbers = [inputs.get(f"input_double_register_{index}") for index in range(11)]
        self._heard_at, self._unanswered = time.monotonic(), False
        self._register = READY if command in (0, SERVO) else DONE
        if command == SERVO:
            self._servo = np.array(numbers[:6]), numbers[9]
        elif command == SERVO_STOP:
            self._servo = None
        elif command == WATCHDOG:
            self._watchdog = 1 / numbers[0]
        elif command == ZERO:
            self._zero = self._wrench()
        elif command == END:
            self._end()

    def _end(self):
        self._playing, self._servo, self._watchdog = False, None, None

    def _script(self, _, data):
        if b"def rtde_control" in data:
            self._playing, self._register = True, READY

    def _dashboard(self, connection, data):
        major, minor = self._version
        answers = {b"PolyscopeVersion": f"URSoftware {major}.{minor}.0.1 (Jan 01 2024)", b"get serial number": "2024"}
        self._host.send(connection, answers.get(data.strip(), "true").encode() + b"\n")
