"""Slows the generated motion along its path, as near a singularity, so that no joint has to fall behind."""

from collections.abc import Sequence

import numpy as np

from snugfit.control.limits import JointLimits
from snugfit.geometry.poses import Array

# The motion slows where a joint passes this share of its top speed, or the tool lags this many weighted metres.
_SPEED_SHARE, _LAG = 0.7, 2e-4
# A joint's speed is taken as it will be this many seconds on, but as at most this many times what it is.
_FORESIGHT, _MOST_GROWTH = 0.2, 4.0
# Seconds over which its acceleration is averaged for that.
_SMOOTHING = 0.04
# The greatest rates of slowing and of recovering, in 1/s.
_SLOWING, _RECOVERY = 20.0, 4.0
# Below this pace for this many seconds, the motion is going nowhere.
_CRAWL, _PATIENCE = 0.01, 0.3


class Pace:
    def __init__(self, limits: JointLimits, period: float) -> None:
        self._limits, self._period = limits, period
        self._crawled = self._lag = 0.0
        self._trend = np.zeros(len(limits.speed))
        self.value = 1.0
        self.ignore(())

    @property
    def stalled(self) -> bool:
        return self._crawled > _PATIENCE

    def ignore(self, joints: Sequence[int]) -> None:
        """These joints follow a joint move, which may use all their speed."""
        self._per_speed = 1 / (_SPEED_SHARE * self._limits.speed)
        self._per_speed[list(joints)] = 0.0

    def update(self, qd: Array, qdd: Array, lag: float) -> None:
        self._trend += self._period / _SMOOTHING * (qdd - self._trend)
        speed = np.abs(qd)
        coming = np.minimum(speed + _FORESIGHT * np.maximum(self._trend * np.sign(qd), 0.0), _MOST_GROWTH * speed)
        # An arm that is catching up needs no further slowing.
        lagging, self._lag = min(lag / _LAG, np.inf if lag > self._lag else 1.0), lag
        load = max(float((coming * self._per_speed).max()), lagging)
        if load > 1.0:
            self.value /= 1 + _SLOWING * self._period * min(load - 1, 1.0)
        else:
            self.value = min(1.0, self.value + _RECOVERY * self._period * (1.0 - load) * min(4 * self.value, 1.0))
        self._crawled = self._crawled + self._period if self.value < _CRAWL else 0.0
