"""What a driver is: the maker's protocol in SI, at the robot's own rate. The bridge makes a Robot of it."""

import importlib
import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from snugfit.errors import DriverError, RobotFault
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.drivers.settings import DriverSettings, SensorSettings


@dataclass(frozen=True)
class DriverState:
    """One cycle's measurements, as in a Reading. What the robot does not measure is left out."""

    time: float
    """Seconds on the robot's own clock."""
    q: Array
    qd: Array | None = None
    motor_torque: Array | None = None
    wrist: Array | None = None
    """One row an arm: the wrench of the tool on the flange, in the flange's frame, with the tool's weight in it."""
    grip_widths: Sequence[float] | None = None
    grips_moving: Sequence[bool] | None = None
    pins: int = 0
    """The digital inputs, a bit each."""
    halted: str | None = None
    """Why the robot will not move, though it still reports: its own protective stop, say."""


class Driver(ABC):
    """The constructor connects, and moves nothing. All other methods are called from one thread, and must not dawdle.

    Each cycle is ``receive`` and then, between ``start`` and ``stop``, ``send``. Any of them may raise a RobotFault.
    """

    period: float
    """Of the robot's own cycle."""
    smoothing = 0.0
    """Seconds over which a step in acceleration is spread, for a robot that limits jerk."""
    force_limit = math.inf
    torque_limit = math.inf
    """At which the robot's own protection stops it, unless the settings say."""
    input_pins = 0
    output_pins = 0
    """How many it has."""

    @abstractmethod
    def __init__(self, layout: Layout, settings: DriverSettings) -> None: ...

    @abstractmethod
    def receive(self) -> DriverState:
        """Waits for the next cycle, for no longer than the settings' timeout."""

    @abstractmethod
    def start(self) -> Array:
        """Takes control, and returns the joint angles that the robot is holding."""

    @abstractmethod
    def send(self, q: Array, qd: Array) -> None:
        """The target for this cycle."""

    @abstractmethod
    def stop(self) -> None:
        """Gives up control, in place of a ``send``. The arm is at rest, unless there was a fault."""

    @abstractmethod
    def close(self) -> None: ...

    def set_pin(self, pin: int, value: bool) -> None:
        raise RobotFault("This robot has no digital outputs.")

    def has_gripper(self, arm: int) -> bool:
        """Whether ``grip`` works this arm's gripper."""
        return False

    def grip(self, arm: int, width: float) -> None:
        raise RobotFault("This robot has no gripper of its own.")


class ForceSensor(ABC):
    """The constructor connects, and returns once there is a measurement."""

    @abstractmethod
    def __init__(self, settings: SensorSettings, timeout: float) -> None: ...

    @abstractmethod
    def wrench(self) -> Array:
        """The newest load on its tool side, in its own frame and in SI. It never waits; old data is a RobotFault."""

    @abstractmethod
    def close(self) -> None: ...


def lost_link(address: str, why: str) -> RobotFault:
    return RobotFault(f"No link to the robot at {address} ({why}). Check its power, its cable and its address.")


def library(module: str, extra: str) -> Any:
    """Imports what one of Snugfit's extras installs."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        cure = f"Install it with: pip install 'snugfit[{extra}]'"
        raise DriverError(f"This driver needs '{module}', which cannot be imported ({error}). {cure}") from None
