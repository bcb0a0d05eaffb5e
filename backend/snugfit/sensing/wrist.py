"""The force source that reads a sensor between flange and tool."""

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, cross, pose_from_numbers, transform_points
from snugfit.layout.model import Layout
from snugfit.sensing.reading import Reading

GRAVITY = 9.81


def payload(layout: Layout, arm: int) -> tuple[float, Array]:
    """The mass of an arm's tool with what it holds, and their centre of mass in the flange's frame."""
    tool = layout.arms[arm].tool
    masses = [(tool.mass, np.array(tool.centre_of_mass))] if tool else []
    for part in layout.parts:
        if part.anchor.arm == arm:
            masses.append(
                (part.mass, transform_points(pose_from_numbers(part.anchor.pose), np.array(part.centre_of_mass)))
            )
    total = sum(mass for mass, _ in masses)
    return total, sum((centre * (mass / total) for mass, centre in masses), np.zeros(3))


class WristSource:
    """Takes the payload's weight and the sensor's bias out of a reading. The payload's inertia stays in."""

    def __init__(self, layout: Layout, arm: int, kinematics: Kinematics) -> None:
        mass, centre = payload(layout, arm)
        self._arm = arm
        flange = layout.arms[arm].flange
        self._p_WL, self._R_WL = kinematics.p_WL[flange], kinematics.R_WL[flange]
        # The weight as a wrench in the flange's frame is this matrix times the world's z axis in that frame.
        self._weight = -mass * GRAVITY * np.vstack((np.eye(3), np.cross(centre, np.eye(3)).T))
        self._bias = np.zeros(6)
        self._tared = 0

    def tare(self, reading: Reading) -> None:
        """Averages one more reading, taken at rest and out of contact, into the bias."""
        self._tared += 1
        self._bias += self._external(reading) / self._tared

    def wrench(self, reading: Reading, R_FW: Array, p_WT: Array) -> list[float]:
        """The wrench of the environment on the tool, in the axes of F, about the point T."""
        force_W, torque_W = self._external(reading).reshape(2, 3) @ self._R_WL.T
        torque_W += cross(self._p_WL - p_WT, force_W)
        return [*(R_FW @ force_W).tolist(), *(R_FW @ torque_W).tolist()]

    def _external(self, reading: Reading) -> Array:
        external: Array = reading.wrist[self._arm] - self._weight @ self._R_WL[2] - self._bias
        return external
