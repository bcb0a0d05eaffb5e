"""The operator's speed override. It slows the whole program, giving way too, so the same path is run in slow motion."""

import numpy as np

from snugfit.control.limits import JointLimits
from snugfit.geometry.poses import Array

# A change takes at least this many seconds, and at most this share of any joint's acceleration.
_SHORTEST, _SHARE = 0.1, 0.25
# The first step from a standstill, at which the joints do not yet show how fast they will go.
_FIRST_STEP = 1e-3


class Override:
    def __init__(self, limits: JointLimits, period: float) -> None:
        self._limits, self._period = limits, period
        self.wanted = 1.0
        self.value = 1.0
        """Seconds of the program for each second of the robot. At zero it is paused."""

    def update(self, qd: Array) -> None:
        if self.value == self.wanted:
            return
        step = _FIRST_STEP
        if self.value > 0:
            seconds = float((np.abs(qd) / self._limits.acceleration).max()) / (_SHARE * self.value)
            # A joint that moves for another cause, such as a conveyor, must not hold the change up for ever.
            step = max(self._period / max(seconds, _SHORTEST), _FIRST_STEP)
        self.value = min(max(self.wanted, self.value - step), self.value + step)
