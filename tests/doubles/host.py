"""The process of the doubles. It has one thread, and ends when the test's end of its pipe closes."""

import gc
import selectors
import socket
import sys
import time
from contextlib import suppress
from functools import partial
from multiprocessing.connection import Connection

import numpy as np

from doubles.egm import Egm
from doubles.franka import Franka
from doubles.netft import NetFt
from doubles.plant import Plant
from doubles.ur import Ur

# Seconds between cycles of a robot in lockstep that nobody steers. It spares the processor.
_DOZE = 0.02


class Host:
    """Never faster than real time. In lockstep the controller also waits for each answer, however long that takes."""

    def __init__(self, pipe):
        self._pipe, self._selector = pipe, selectors.SelectSelector()
        self._selector.register(pipe, selectors.EVENT_READ, self._obey)
        self._robot = self.plant = None

    def serve(self):
        due = 0.0
        while True:
            robot, now = self._robot, time.monotonic()
            waiting = robot is None or (self._lockstep and robot.awaited and not (self.frozen or self._silent))
            for key, _ in self._selector.select(0.1 if waiting else max(due - now, 0.0)):
                if key.fileobj in self._selector.get_map():
                    key.data()
                if self._robot is not robot:
                    break
            if not waiting and self._robot and (now := time.monotonic()) >= due:
                due = max(due, now - (0.0 if self._lockstep else 0.1)) + self._robot.period
                due += _DOZE if self._lockstep and self._robot.idle else 0.0
                self._robot.cycle()
                for device in (*self._sensors, *(() if self._silent else (self._robot,))):
                    device.report()

    def listen(self, port, hear, greeting=b""):
        server = socket.create_server(("127.0.0.1", port))
        self._selector.register(server, selectors.EVENT_READ, partial(self._accept, server, hear, greeting))
        return server.getsockname()[1]

    def datagrams(self, hear):
        own = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
        own.bind(("127.0.0.1", 0))
        self._selector.register(own, selectors.EVENT_READ, lambda: hear(own, *own.recvfrom(4096)))
        return own

    def send(self, connection, data):
        with suppress(OSError):
            connection.sendall(data)

    def _accept(self, server, hear, greeting):
        connection, _ = server.accept()
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.send(connection, greeting)
        self._selector.register(connection, selectors.EVENT_READ, partial(self._receive, connection, hear))

    def _receive(self, connection, hear):
        data = b""
        with suppress(OSError):
            data = connection.recv(1 << 20)
        if data:
            hear(connection, data)
        else:
            self._selector.unregister(connection).fileobj.close()

    def _obey(self):
        try:
            name, arguments, keys = self._pipe.recv()
        except EOFError:
            sys.exit()
        self._pipe.send(getattr(self, name)(*arguments, **keys))

    # What follows is called by tests, through a Peer.

    def build(self, kind, layout, wiring, sensors, lockstep, seed, **keys):
        self.unplug()
        self._lockstep, self._silent, self.frozen = lockstep, False, False
        self._robot = Ur(self, **keys) if kind == "ur" else {"egm": Egm, "franka": Franka}[kind](self, layout, **keys)
        self.plant = Plant(layout, self._robot.period, wiring, seed)
        self._sensors = [NetFt(self, **each) for each in sensors]
        if not lockstep:
            # A full collection would stall the controller.
            gc.freeze()
        return self._robot.settings | {"force_sensors": [sensor.settings for sensor in self._sensors]}

    def unplug(self):
        """Closes every socket."""
        for key in list(self._selector.get_map().values()):
            if key.fileobj is not self._pipe:
                self._selector.unregister(key.fileobj).fileobj.close()
        self._robot = None

    def go_silent(self):
        """The robot runs on, and reports nothing more."""
        self._silent = True

    def freeze(self):
        """The robot goes on reporting, with its clock standing still."""
        self.frozen = True

    def protective_stop(self):
        self.plant.stopped = True

    def spoil_sensor(self, **keys):
        """``status``, ``frozen`` or ``silent``."""
        vars(self._sensors[0]).update(keys)

    def load(self, *arguments):
        self.plant.load(*arguments)

    def raise_inputs(self, bits):
        """These inputs are high, beside those that the cell drives."""
        self.plant.raised = bits

    def now(self):
        """On the robot's clock."""
        return self.plant.time

    def in_reflex(self):
        return self._robot.reflex

    def outputs(self):
        return self.plant.outputs

    def widths(self):
        return list(self.plant.reading.grip_widths)

    def log(self):
        """For each cycle: time, the drives' target, joint angles, and the true contact force on the first part."""
        return [np.array(column) for column in zip(*self.plant.log, strict=True)]


if __name__ == "__main__":
    Host(Connection(int(sys.argv[1]))).serve()
