"""All that a controller may know of its robot."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from snugfit.geometry.poses import Array


@dataclass(frozen=True)
class Reading:
    """One tick's measurements, noisy and late as the robot gives them."""

    q: Array
    qd: Array
    motor_torque: Array
    wrist: Array
    """One row an arm: the wrench of the tool on the wrist sensor, in the flange's frame about its origin.

    The tool's weight and the sensor's bias are still in it.
    """
    grip_widths: Sequence[float]
    """The gap between each arm's fingers."""
    grips_moving: Sequence[bool]
    """For each arm, whether its gripper has yet to reach its width or a part. Like the rest, this arrives late."""
    inputs: Mapping[str, bool]
    """The cell's digital inputs."""
    tools: Sequence[str | None] = ()
    """The tool that each arm's changer reports. Empty for a robot without changers."""
    fixture: Array = field(default_factory=lambda: np.zeros(6))
    """The wrench of the fixture on the sensor under it, in the fixture's nominal frame, with weight and bias."""
