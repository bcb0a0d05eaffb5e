"""The force source that reads a sensor between flange and tool."""

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, cross, pose_from_numbers, transform_points
from snugfit.layout.model import Layout
from snugfit.sensing.reading import Reading

GRAVITY = 9.81
# An offset is taken for bias up to this many times what the cell declares, and this much more in N and N·m.
_BIAS_FACTOR, _BIAS_SPARE = 1.5, (1.0, 0.1)


class WristSource:
    """Takes the payload's weight and the sensor's bias out of a reading. The payload's inertia stays in."""

    def __init__(self, layout: Layout, arm: int, kinematics: Kinematics) -> None:
        self._arm = arm
        flange, tool = layout.arms[arm].flange, layout.arms[arm].tool
        self._p_WL, self._R_WL = kinematics.p_WL[flange], kinematics.R_WL[flange]
        self._p_LT = np.array(tool.point[:3]) if tool else np.zeros(3)
        self._tool = _weight(tool.mass, np.array(tool.centre_of_mass)) if tool else np.zeros((6, 3))
        self._weight = self._tool + sum(
            _weight(part.mass, transform_points(pose_from_numbers(part.anchor.pose), np.array(part.centre_of_mass)))
            for part in layout.parts
            if part.anchor.arm == arm
        )
        declared = (layout.sensor.force_bias, layout.sensor.torque_bias)
        self._plausible = np.repeat(_BIAS_FACTOR * np.array(declared) + _BIAS_SPARE, 3)
        self._bias = np.zeros(6)
        self._sum, self._count = np.zeros(6), 0

    def hold(self, mass: float) -> None:
        """From now on the tool holds this mass, at the tool point, and nothing else."""
        self._weight = self._tool + _weight(mass, self._p_LT)

    def gather(self, reading: Reading) -> None:
        """Adds a reading, taken at rest, to the next tare."""
        self._sum += self._external(reading)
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
        force_W, torque_W = self._external(reading).reshape(2, 3) @ self._R_WL.T
        torque_W += cross(self._p_WL - p_WT, force_W)
        return [*(R_FW @ force_W).tolist(), *(R_FW @ torque_W).tolist()]

    def _external(self, reading: Reading) -> Array:
        external: Array = reading.wrist[self._arm] - self._weight @ self._R_WL[2] - self._bias
        return external


def _weight(mass: float, centre: Array) -> Array:
    """The matrix that takes the world's z axis, in the flange's frame, to the wrench of a mass's weight."""
    weight: Array = -mass * GRAVITY * np.vstack((np.eye(3), np.cross(centre, np.eye(3)).T))
    return weight
