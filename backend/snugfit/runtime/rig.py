"""A real robot as its worker's config file describes it, in SI, and how it stands at the moment."""

from typing import Literal

from pydantic import BaseModel

from snugfit.geometry.mechanism import Vector3
from snugfit.layout.model import Layout, Resolved

# A 'recovery' is a slow move that the server makes up for the operator, such as the way home.
Purpose = Literal["task", "recovery"]


class SafetyLimits(Resolved):
    """In SI, at each tool point."""

    force: float
    torque: float
    speed: float
    angular_speed: float
    workspace: tuple[Vector3, Vector3]
    """The least and the greatest x, y and z in the world."""
    sensor_range: tuple[float, float] | None = None
    """The force and the torque at which the sensor saturates."""
    frozen: float | None = 0.25
    """A reading that stays the same for this long while the arm moves is frozen."""


class Rig(Resolved):
    driver: str
    layout: Layout
    """Of the cell that stands there."""
    limits: SafetyLimits
    slow_speed: float
    """The highest speed override of a first run."""
    start_tolerance: float
    server_timeout: float


class Standing(BaseModel, frozen=True):
    """From a worker with a robot, whenever any of it changes."""

    type: Literal["standing"] = "standing"
    armed: bool = False
    reason: str = "It has not been armed since it connected."
    """Why it is not armed."""
    trouble: str | None = "The worker is still connecting to the robot."
    """Why the robot cannot be used. What follows holds only while this is null."""
    joints: tuple[float, ...] = ()
    inputs: dict[str, bool] = {}
    senses_force: bool = False
    force_limit: float | None = None
    torque_limit: float | None = None
    """The robot's own, if known."""
    answers: int = 0
    """The number of the last order to arm or disarm that has been dealt with."""
