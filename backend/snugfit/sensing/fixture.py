"""The force source that reads a sensor under the fixture (Stolt 2015, 3.3)."""

import numpy as np

from snugfit.geometry.poses import Array, invert, pose_from_numbers, transform_points
from snugfit.layout.model import Layout, Tool
from snugfit.sensing.reading import Reading
from snugfit.sensing.source import ForceSource, weight


class FixtureSource(ForceSource):
    """What the tool does to the fixture, the fixture does to the tool. The tool's weight and inertia are not in it."""

    def __init__(self, layout: Layout, under: int) -> None:
        X_WS = pose_from_numbers(layout.parts[under].anchor.pose)
        super().__init__(layout.sensor, X_WS[:3, 3], X_WS[:3, :3])
        carried, self._weight = {under}, np.zeros(6)
        for index, part in enumerate(layout.parts):
            if index == under or part.parent in carried:
                carried.add(index)
                X_SP = invert(X_WS) @ pose_from_numbers(part.anchor.pose)
                self._weight += weight(part.mass, transform_points(X_SP, np.array(part.centre_of_mass))) @ X_WS[2, :3]

    def mount(self, tool: Tool | None) -> None:
        """It does not bear the tool."""

    def hold(self, mass: float) -> None:
        """It does not bear what the tool holds."""

    def contact(self, reading: Reading) -> Array:
        contact: Array = self._weight - reading.fixture
        return contact
