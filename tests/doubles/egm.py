"""An ABB controller that runs Snugfit's RAPID modules: a stream for each arm, and the task for signals."""

import json
import math
import socket
import time

import numpy as np
from abb_robot_client._egm_protobuf import egm_pb2

# The position gain, in 1/s. The controller moves at gain · (reference − position) + the speed reference.
GAIN = 20.0
DEGREE = math.pi / 180


def free_port():
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Egm:
    period = 0.004

    def __init__(self, host, layout, comm_timeout=5.0):
        self._host, self._comm_timeout = host, comm_timeout
        self._names = [link.name for link in layout.mechanism.jointed]
        self._arms = []
        for arm in layout.arms:
            # The stock robots' links end in ABB's number for their axis.
            axes = sorted(layout.mechanism.chain(arm.flange), key=lambda joint: self._names[joint][-1])
            self._arms.append((host.datagrams(self._hear), free_port(), axes))
        self._reference, self._speed = np.array(layout.start), np.zeros(len(layout.start))
        self._count, self._heard_at, self._unanswered = 0, -math.inf, set()
        ports = {arm.name: port for arm, (_, port, _) in zip(layout.arms, self._arms, strict=True)}
        options = {"ports": ports, "signal_port": host.listen(0, self._signals)}
        self.settings = {"driver": "abb-egm", "options": options}

    @property
    def _guided(self):
        return time.monotonic() - self._heard_at < self._comm_timeout

    @property
    def awaited(self):
        return self._guided and bool(self._unanswered)

    @property
    def idle(self):
        return not self._guided

    def cycle(self):
        plant = self._host.plant
        if not self._guided:
            self._reference, self._speed = plant.target.copy(), 0 * self._speed
        plant.step(GAIN * (self._reference - self.period * self._speed - plant.target) + self._speed)
        self._count += not self._host.frozen
        self._unanswered = {own for own, _, _ in self._arms}

    def report(self):
        plant = self._host.plant
        for own, port, axes in self._arms:
            message = egm_pb2.EgmRobot()
            # Both counters wrap round soon after the start.
            message.header.seqno, message.header.tm = (self._count - 200) % 2**32, (4 * self._count - 900) % 2**32
            message.header.mtype = egm_pb2.EgmHeader.MSGTYPE_DATA
            message.feedBack.joints.joints.extend(plant.reading.q[axes[:6]] / DEGREE)
            message.feedBack.externalJoints.joints.extend(plant.reading.q[axes[6:]] / DEGREE)
            message.motorState.state = 2 if plant.stopped else 1
            message.mciState.state = 2 if plant.stopped else 3
            message.rapidExecState.state = 1 if plant.stopped else 2
            own.sendto(message.SerializeToString(), ("127.0.0.1", port))

    def _hear(self, own, data, _):
        message = egm_pb2.EgmSensor.FromString(data)
        axes = next(axes for each, _, axes in self._arms if each is own)
        for values, part in ((self._reference, message.planned), (self._speed, message.speedRef)):
            values[axes] = np.array([*part.joints.joints, *part.externalJoints.joints]) * DEGREE
        self._heard_at = time.monotonic()
        self._unanswered.discard(own)

    def _signals(self, connection, data):
        pin, value = json.loads(data)
        if pin >= 0:
            self._host.plant.switch(pin, bool(value))
        self._host.send(connection, b"%d\n" % self._host.plant.inputs)
