"""Joint position, speed and acceleration limits as bounds on the QP's unknown, the joint acceleration."""

import numpy as np

from snugfit.geometry.mechanism import Mechanism
from snugfit.geometry.poses import Array

# Radians kept free at each end, more than the last tick of braking can overshoot.
_MARGIN = 2e-3
# The share of the acceleration limit that braking for an end stop counts on.
_BRAKING_SHARE = 0.8


class JointLimits:
    """Keeps every joint where it can still stop before its end (the invariance condition of Polverini et al., 3.2)."""

    def __init__(self, mechanism: Mechanism, period: float) -> None:
        joints = mechanism.joints
        self._period = period
        self.speed: Array = np.array([joint.speed for joint in joints])
        self.acceleration: Array = np.array([joint.acceleration for joint in joints])
        # Row 0 is about the upper end and row 1, with signs turned, about the lower.
        self._signs = np.array([[1.0], [-1.0]])
        self._ends = np.array([[joint.upper for joint in joints], [-joint.lower for joint in joints]]) - _MARGIN
        self.range = -self._ends[1], self._ends[0]
        self._braking = _BRAKING_SHARE * self.acceleration
        self._half_step = self._braking * period / 2

    def bounds(self, q: Array, qd: Array) -> tuple[Array, Array]:
        """The least and greatest acceleration. The range is never empty."""
        towards = self._signs * qd
        room = self._ends - self._signs * q - towards * (self._period / 2)
        stoppable = np.sqrt(np.maximum(self._half_step**2 + 2 * self._braking * room, 0.0)) - self._half_step
        most = (np.minimum(stoppable, self.speed) - towards) / self._period
        most = np.minimum(np.maximum(most, -self.acceleration), self.acceleration)
        return -most[1], most[0]

    def nearest_end(self, q: Array) -> tuple[int, float]:
        """The joint that is closest to an end of its range, and how close."""
        room = (self._ends - self._signs * q).min(axis=0)
        return int(room.argmin()), float(room.min())
