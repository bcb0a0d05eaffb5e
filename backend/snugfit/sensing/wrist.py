"""The force source that reads a sensor between flange and tool."""

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, pose_from_numbers, transform_points
from snugfit.layout.model import Layout, Tool
from snugfit.sensing.reading import Reading
from snugfit.sensing.source import ForceSource, weight


class WristSource(ForceSource):
    """Takes the payload's weight and the sensor's bias out of a reading. The payload's inertia stays in."""

    def __init__(self, layout: Layout, arm: int, kinematics: Kinematics) -> None:
        flange = layout.arms[arm].flange
        super().__init__(layout.sensor, kinematics.p_WL[flange], kinematics.R_WL[flange])
        self._arm = arm
        self.mount(layout.arms[arm].tool)
        self._weight: Array = self._tool + sum(
            weight(part.mass, transform_points(pose_from_numbers(part.anchor.pose), np.array(part.centre_of_mass)))
            for part in layout.parts
            if part.anchor.arm == arm
        )

    def mount(self, tool: Tool | None) -> None:
        self._p_LT = np.array(tool.point[:3]) if tool else np.zeros(3)
        self._weight = self._tool = weight(tool.mass, np.array(tool.centre_of_mass)) if tool else np.zeros((6, 3))

    def hold(self, mass: float) -> None:
        self._weight = self._tool + weight(mass, self._p_LT)

    def contact(self, reading: Reading) -> Array:
        contact: Array = reading.wrist[self._arm] - self._weight @ self._R_WS[2]
        return contact
