"""Slows the generated motion along its path, as near a singularity, so that no joint has to fall behind."""

from collections.abc import Sequence

import numpy as np

from snugfit.control.limits import JointLimits
from snugfit.geometry.poses import Array

# The motion slows where a joint passes this share of its top speed, or the tool lags this many weighted metres.
_SPEED_SHARE, _LAG = 0.7, 2e-4
# It slows by at most this factor a tick, and recovers at this rate in 1/s.
_SLOWING, _RECOVERY = 1.05, 4.0
# Below this pace for this many seconds, the motion is going nowhere.
_CRAWL, _PATIENCE = 0.01, 0.3


class Pace:
    def __init__(self, limits: JointLimits, period: float) -> None:
        self._limits, self._period = limits, period
        self._crawled = 0.0
        self.value = 1.0
        self.ignore(())

    @property
    def stalled(self) -> bool:
        return self._crawled > _PATIENCE

    def ignore(self, joints: Sequence[int]) -> None:
        """These joints follow a joint move, which may use all their speed."""
        self._per_speed = 1 / (_SPEED_SHARE * self._limits.speed)
        self._per_speed[list(joints)] = 0.0

    def update(self, qd: Array, lag: float) -> None:
        load = max(float((np.abs(qd) * self._per_speed).max()), lag / _LAG)
        if load > 1.0:
            self.value /= min(load, _SLOWING)
        else:
            self.value = min(1.0, self.value + _RECOVERY * self._period * (1.0 - load))
        self._crawled = self._crawled + self._period if self.value < _CRAWL else 0.0
