"""Tells a reading that can be trusted from one that is missing, not a number, saturated or frozen."""

import numpy as np

from snugfit.documents import units
from snugfit.documents.motion import WRENCH
from snugfit.documents.terms import show
from snugfit.errors import RobotFault
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.sensing.reading import Reading

_CURE = "Check the force sensor and its cable."
# A reading at this share of the sensor's range may be clipped.
_FULL = 0.98
# In N and N·m. No sensor's noise is this small.
_SAME = 1e-7
# A channel that stands still below this may be one that the sensor does not have.
_LOADED = np.repeat((1.0, 0.1), 3)
# In radians. Joints that are sent this far and report no change at all are frozen.
_SENT = 0.005


def check_complete(layout: Layout, reading: Reading) -> None:
    arms = len(layout.arms)
    for what, values, shape, cure in (
        ("joint angles", reading.q, (len(layout.start),), "Check the robot's controller."),
        ("force and torque", reading.wrist, (arms, 6), _CURE),
        ("force and torque", reading.fixture, (6,), _CURE),
        ("fingers' gap", reading.grip_widths, (arms,), "Check the gripper and its cable."),
    ):
        if np.shape(values) != shape:
            raise RobotFault(f"The reading of the {what} is missing. {cure}")
        if not np.isfinite(values).all():
            raise RobotFault(f"The reading of the {what} is not a number. {cure}")
    if missing := [name for name in layout.inputs if name not in reading.inputs]:
        raise RobotFault(f"The reading of the input '{missing[0]}' is missing. Check its pin.")


def check_range(raw: Array, sensor_range: tuple[float, float]) -> None:
    full = np.abs(raw) >= _FULL * np.repeat(sensor_range, 3)
    if full.any():
        raise _saturated(raw, int(full.argmax()), "is at the end of its range")


class FrozenWrench:
    """Time counts only while the arm moves, which is when a dead sensor does harm."""

    def __init__(self, longest: float, period: float) -> None:
        self._longest, self._ticks = longest, max(round(longest / period), 2)
        self._last, self._still = np.full((2, 6), np.inf), np.zeros((2, 6))

    def observe(self, raw: Array, contact: Array, moving: bool) -> None:
        """``contact`` is without the tool's weight, which some drivers work out and add to what they are given."""
        both = np.array((raw, contact))
        same = np.abs(both - self._last) < _SAME
        self._last, self._still = np.where(same, self._last, both), (self._still + moving) * same
        stuck = self._still >= self._ticks
        if not stuck.any():
            return
        if stuck.all(axis=1).any():
            span = f"{self._longest * 1e3:.0f} ms"
            raise RobotFault(f"The force reading is frozen: it has not changed in {span} of motion. {_CURE}")
        if (clipped := stuck[0] & (np.abs(raw) > _LOADED)).any():
            raise _saturated(raw, int(clipped.argmax()), "stands still")


class FrozenJoints:
    def __init__(self, longest: float, period: float) -> None:
        self._ticks, self._still = max(round(longest / period), 2), 0
        self._last = self._sent = np.empty(0)

    def observe(self, q: Array, sent: Array) -> None:
        if not np.array_equal(q, self._last):
            self._last, self._sent, self._still = q.copy(), sent.copy(), 0
        elif np.abs(sent - self._sent).max() > _SENT:
            self._still += 1
        if self._still >= self._ticks:
            raise RobotFault("The joint angles are frozen: they do not follow the commands. Check the controller.")


def _saturated(raw: Array, channel: int, how: str) -> RobotFault:
    value = show(float(raw[channel]), units.FORCE if channel < 3 else units.TORQUE)
    return RobotFault(f"The force sensor is saturated: its {WRENCH[channel]} {how}, at {value}. Take the load off it.")
