"""A Franka controller of protocol 10, with its hand. Like the real one, it judges targets by their differences."""

import struct
from functools import partial

import numpy as np
from scipy.spatial.transform import Rotation

CONNECT, MOVE, STOP, THRESHOLDS, RECOVER, MODEL = 0, 1, 2, 3, 10, 11
FINISHED, STARTED, PREEMPTED, REFUSED, ABORTED = 0, 1, 2, 5, 8
IDLE, MOVING, REFLEX, USER_STOP = 1, 2, 4, 5
# Places in the list of errors.
CARTESIAN_REFLEX, ACCELERATION, JERK = 7, 14, 15
GRASP = 2
# What is set in Desk. None of it is the cell's tool.
MASS, CENTRE = 0.73, np.array((-0.01, 0.0, 0.03))
EE = Rotation.from_euler("z", -np.pi / 4).as_matrix(), np.array((0.0, 0.0, 0.1034))
K = Rotation.from_euler("xyz", (0.5, -1.0, 2.0)).as_matrix(), np.array((0.02, -0.03, 0.05))
# The numbers of a state, in order. The names that begin with a dash are left at zero.
FIELDS = {"-poses": 32, "F_T_EE": 16, "EE_T_K": 16, "-nominal": 32, "m_ee": 1, "-inertia": 9, "F_x_Cee": 3, "-load": 17}
FIELDS |= {"tau_J": 7, "-torques": 14, "q": 7, "q_d": 7, "dq": 7, "dq_d": 7, "ddq_d": 7, "-contacts": 39}
FIELDS |= {"K_F_ext_hat_K": 6, "-rest": 93}


def urdf():
    """The library wants a model as it connects. The driver makes no use of it."""
    links = "".join(f'<link name="link{n}"/>' for n in range(9))
    joints = "".join(
        f'<joint name="joint{n}" type="{"revolute" if n < 8 else "fixed"}"><parent link="link{n - 1}"/>'
        f'<child link="link{n}"/><axis xyz="0 0 1"/><limit effort="87" lower="-3" upper="3" velocity="2"/>'
        '<position_based_velocity_limits deceleration_limit="6" velocity_offset="0.6"/></joint>'
        for n in range(1, 9)
    )
    return f'<robot name="fr3">{links}{joints}</robot>'.encode()


def columns(rotation, position):
    return np.vstack((np.column_stack((rotation, position)), (0, 0, 0, 1))).T.ravel()


class Franka:
    period = 0.001

    def __init__(self, host, layout, hand=False, lose=(), singular=False):
        """``lose`` holds the numbers of the answers that never arrive."""
        self._host, self._flange, self._lose, self._singular = host, layout.arms[0].flange, lose, singular
        # The hand stands square to the cell where the real last joint is 45° further on than the cell's.
        self._ahead = np.array((0, 0, 0, 0, 0, 0, np.pi / 4 * hand))
        self._R_LF = Rotation.from_euler("z", self._ahead[6]).as_matrix()
        self._socket = host.datagrams(self._hear)
        host.listen(1337, partial(self._messages, struct.Struct("<III"), self._obey))
        host.listen(1338, partial(self._messages, struct.Struct("<HII"), self._obey_hand))
        self._client = self._hand_client = self._move = self._answer = self._stroke = None
        self._count, self._answered, self._answers = 1, None, 0
        self.reflex, self._errors, self._thresholds = False, bytearray(41), np.full(6, np.inf)
        self._acceleration = np.zeros(7)
        self._fixed = {name: np.zeros(count) for name, count in FIELDS.items()}
        self._fixed |= {"F_T_EE": columns(*EE), "EE_T_K": columns(*K), "m_ee": [MASS], "F_x_Cee": CENTRE}
        self.settings = {"driver": "franka", "options": {"hand": hand}}

    @property
    def awaited(self):
        return self._answered is not None and self._answered < self._count

    @property
    def idle(self):
        return not (self._move or self._stroke)

    def cycle(self):
        plant, answer, self._answer = self._host.plant, self._answer, None
        if self._move and plant.stopped:
            self._end(PREEMPTED)
        # Without an answer it keeps its acceleration.
        speed = plant.speed + self.period * self._acceleration if answer is None else (answer - plant.target) * 1e3
        acceleration = (speed - plant.speed) * 1e3
        for error, beyond in (
            (ACCELERATION, np.abs(acceleration) > 10),
            (JERK, np.abs(acceleration - self._acceleration) * 1e3 > 5000),
            (CARTESIAN_REFLEX, np.abs(self._estimate()) > self._thresholds),
        ):
            if self._move and beyond.any():
                self._raise(error)
        self._acceleration = acceleration * bool(self._move)
        plant.step(speed * bool(self._move))
        self._count += not self._host.frozen
        if self._stroke and plant.time > self._stroke[0] and not plant.reading.grips_moving[0]:
            self._stroke = self._stroke[1](b"\0\0")

    def report(self):
        plant = self._host.plant
        reading = plant.reading
        if self._client:
            now = {"tau_J": reading.motor_torque, "q": reading.q + self._ahead, "dq": reading.qd}
            now |= {"q_d": plant.target + self._ahead, "dq_d": plant.speed, "ddq_d": self._acceleration}
            now |= {"K_F_ext_hat_K": self._estimate()}
            numbers = np.concatenate(list((self._fixed | now).values())).astype("<f4").tobytes()
            mode = USER_STOP if plant.stopped else REFLEX if self.reflex else MOVING if self._move else IDLE
            tail = struct.pack("<BB41s41sBf", bool(self._move), 0, b"", self._errors, mode, 1.0)
            self._socket.sendto(struct.pack("<Q", self._count) + numbers + tail, self._client)
        if self._hand_client:
            state = struct.pack("<Idd?H", self._count, reading.grip_widths[0], 0.08, False, 25)
            self._socket.sendto(state, self._hand_client)

    def _estimate(self):
        """Of the robot on its surroundings, in K, without the weight that Desk knows of."""
        if self._singular:
            return np.zeros(6)
        plant = self._host.plant
        weight = (plant.axes(self._flange) @ self._R_LF).T @ (0, 0, -9.81 * MASS)
        force, torque = plant.reading.wrist[0].reshape(2, 3) @ self._R_LF
        torque = torque - np.cross(CENTRE, weight) - np.cross(EE[1] + EE[0] @ K[1], force - weight)
        return -(np.array((force - weight, torque)) @ EE[0] @ K[0]).ravel()

    def _hear(self, _, data, sender):
        count, *q, finished = struct.unpack_from("<Q7d249x?", data)
        if self._move:
            self._answered, self._answers = count, self._answers + 1
            if finished and np.abs(self._host.plant.speed).max() > 1e-3:
                self._raise(ACCELERATION)
            elif finished:
                self._end(FINISHED)
            elif self._answers not in self._lose:
                self._answer = np.array(q) - self._ahead

    def _raise(self, error):
        self.reflex, self._errors = True, bytes(each == error for each in range(41))
        self._end(ABORTED)

    def _end(self, status):
        if self._move:
            self._move(bytes([status]))
        self._move = self._answered = self._answer = None

    def _messages(self, header, obey, connection, data):
        while data:
            command, number, size = header.unpack_from(data)
            obey(command, data[header.size : size], partial(self._reply, connection, header, command, number))
            data = data[size:]

    def _reply(self, connection, header, command, number, body):
        self._host.send(connection, header.pack(command, number, header.size + len(body)) + body)

    def _obey(self, command, body, reply):
        if command == CONNECT:
            self._client = "127.0.0.1", struct.unpack("<HH", body)[1]
            reply(struct.pack("<BH", 0, 10))
        elif command == MOVE:
            refused = self.reflex or self._host.plant.stopped
            self._move = None if refused else reply
            reply(bytes([REFUSED if refused else STARTED]))
        else:
            if command == STOP:
                self._end(PREEMPTED)
            if command == THRESHOLDS:
                self._thresholds = np.frombuffer(body)[-6:]
            self.reflex &= command != RECOVER
            reply(b"\0" + (urdf() if command == MODEL else b""))

    def _obey_hand(self, command, body, reply):
        if command == CONNECT:
            self._hand_client = "127.0.0.1", struct.unpack("<HH", body)[1]
            reply(struct.pack("<HH", 0, 3))
        else:
            self._host.plant.simulator.grip(0, 0.0 if command == GRASP else np.frombuffer(body)[0])
            self._stroke = self._host.plant.time + 0.01, reply
