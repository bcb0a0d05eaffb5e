"""An ATI Net F/T: its configuration over HTTP, and records over UDP."""

import struct

import numpy as np
from scipy import constants
from scipy.spatial.transform import Rotation

from snugfit.geometry.poses import cross

UNITS = {"N": 1.0, "lbf": constants.lbf, "Nm": 1.0, "Nmm": 1e-3, "lbf-in": constants.lbf * constants.inch}
START, STOP = 2, 0


class NetFt:
    """It sits at ``position`` (metres) and ``rpy`` (radians) on an arm's flange, or in the fixture's frame."""

    def __init__(self, host, arm=0, position=(0, 0, 0), rpy=(0, 0, 0), units=("N", "Nm"), counts=(1e6, 1e6)):
        self._host, self._arm, self._units, self._counts = host, arm, units, counts
        self._position, self._axes = np.array(position), Rotation.from_euler("xyz", rpy).as_matrix()
        self._socket, self._client, self._sequence, self._measured = host.datagrams(self._hear), None, 0, 0
        self.status, self.frozen, self.silent = 0, False, False
        self.settings = {
            "driver": "netft",
            "address": "127.0.0.1",
            "arm": host.plant.layout.arms[arm].name,
            "pose": {"position": [f"{x} m" for x in position], "rpy": [f"{angle} rad" for angle in rpy]},
            "options": {"port": self._socket.getsockname()[1], "http_port": host.listen(0, self._page)},
        }

    def report(self):
        if self._client is None or self.silent:
            return
        plant = self._host.plant
        load = plant.reading.wrist[self._arm] if plant.layout.sensor.under is None else plant.reading.fixture
        parts = self._axes.T @ load[:3], self._axes.T @ (load[3:] - cross(self._position, load[:3]))
        scales = [count / UNITS[unit] for count, unit in zip(self._counts, self._units, strict=True)]
        counts = [round(value * scale) for part, scale in zip(parts, scales, strict=True) for value in part]
        self._sequence, self._measured = self._sequence + 1, self._measured + (0 if self.frozen else 14)
        self._socket.sendto(struct.pack(">3I6i", self._sequence, self._measured, self.status, *counts), self._client)

    def _hear(self, _, data, sender):
        header, command, _ = struct.unpack(">HHI", data)
        if header == 0x1234 and command == START:
            self._client, self._sequence = sender, 0
        elif header == 0x1234 and command == STOP and sender == self._client:
            self._client = None

    def _page(self, connection, data):
        if data.startswith(b"GET /netftapi2.xml "):
            keys = ("prodname", "cfgcpf", "cfgcpt", "scfgfu", "scfgtu")
            values = ("Net F/T", *map(int, self._counts), *self._units)
            page = "".join(f"<{key}>{value}</{key}>" for key, value in zip(keys, values, strict=True))
            page = f"<netft>{page}</netft>"
            self._host.send(connection, f"HTTP/1.1 200 OK\r\nContent-Length: {len(page)}\r\n\r\n{page}".encode())
