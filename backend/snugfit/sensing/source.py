"""What all force sources share: the bias, the tare, and the change to the action's frame."""

from abc import ABC, abstractmethod

import numpy as np

from snugfit.geometry.poses import Array, cross
from snugfit.layout.model import Sensor, Tool
from snugfit.sensing.reading import Reading

GRAVITY = 9.81
# An offset is taken for bias up to this many times what the cell declares, and this much more in N and N·m.
_BIAS_FACTOR, _BIAS_SPARE = 1.5, (1.0, 0.1)


class ForceSource(ABC):
    """The sensor's frame is S. Its pose in the world is read through the two arrays, which their owner may update."""

    def __init__(self, sensor: Sensor, p_WS: Array, R_WS: Array) -> None:
        self._p_WS, self._R_WS = p_WS, R_WS
        self._plausible = np.repeat(_BIAS_FACTOR * np.array((sensor.force_bias, sensor.torque_bias)) + _BIAS_SPARE, 3)
        self._bias = np.zeros(6)
        self._sum, self._count = np.zeros(6), 0

    @abstractmethod
    def contact(self, reading: Reading) -> Array:
        """The wrench of the environment on the tool, in S, with the bias still in it."""

    @abstractmethod
    def mount(self, tool: Tool | None) -> None:
        """From now on the arm carries this tool, and it is empty."""

    @abstractmethod
    def hold(self, mass: float) -> None:
        """From now on the tool holds this mass, at the tool point, and nothing else."""

    def gather(self, reading: Reading) -> None:
        """Adds a reading, taken at rest, to the next tare."""
        self._sum += self.contact(reading) - self._bias
        self._count += 1

    def learn_bias(self, reading: Reading) -> None:
        """For a run's first readings, at rest. A mean too large for the sensor's bias is a contact, and is left in."""
        self._bias = np.zeros(6)
        self.gather(reading)
        mean = self._sum / self._count
        if (np.abs(mean) <= self._plausible).all():
            self._bias = mean

    def tare(self) -> None:
        """Takes the mean of the gathered readings as zero."""
        self._bias = self._bias + self._sum / max(self._count, 1)
        self.forget()

    def forget(self) -> None:
        """Drops the gathered readings."""
        self._sum, self._count = np.zeros(6), 0

    def wrench(self, reading: Reading, R_FW: Array, p_WT: Array) -> list[float]:
        """The wrench of the environment on the tool, in the axes of F, about the point T."""
        force_W, torque_W = (self.contact(reading) - self._bias).reshape(2, 3) @ self._R_WS.T
        torque_W += cross(self._p_WS - p_WT, force_W)
        return [*(R_FW @ force_W).tolist(), *(R_FW @ torque_W).tolist()]


def weight(mass: float, centre: Array) -> Array:
    """The matrix that takes the world's z axis, in the sensor's frame, to the wrench of a mass's weight."""
    matrix: Array = -mass * GRAVITY * np.vstack((np.eye(3), np.cross(centre, np.eye(3)).T))
    return matrix
