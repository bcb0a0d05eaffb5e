"""The one interface behind which the simulator and every driver stand."""

import math
from dataclasses import dataclass
from typing import Protocol

from snugfit.control.goals import Command
from snugfit.geometry.mechanism import Mechanism
from snugfit.sensing.reading import Reading


@dataclass(frozen=True)
class Capabilities:
    """What a robot, which is a set of arms, declares about itself."""

    period: float
    arms: tuple[str, ...]
    mechanism: Mechanism
    """Its joints, with their limits."""
    signals: frozenset[str]
    """The fields of a Reading that it really measures."""
    force_limit: float = math.inf
    torque_limit: float = math.inf
    """The load on the tool at which the robot's own protection stops it. Infinite where none is known."""


class Robot(Protocol):
    """``activate``, then ``read`` and ``write`` once a tick, then ``deactivate``. Each may raise a RobotFault."""

    @property
    def capabilities(self) -> Capabilities: ...

    def activate(self) -> None:
        """Takes control of the arms, which hold their place."""

    def read(self) -> Reading:
        """The newest measurements. The robot owns time: on hardware this waits for the next tick."""
        ...

    def write(self, command: Command) -> None:
        """A fault unless the robot is active."""

    def grip(self, arm: int, width: float) -> None:
        """Sends an arm's fingers towards this gap, or as far as they open. A suction cup is on at zero."""

    def couple(self, arm: int, locked: bool) -> None:
        """Locks or unlocks an arm's tool changer. Its gripper counts as moving meanwhile."""

    def set_output(self, name: str, value: bool) -> None:
        """Switches one of the cell's digital outputs."""

    def deactivate(self) -> None:
        """The arms hold their place and take no more commands."""
