"""Keeps joint targets within what a Franka takes without a reflex, also after lost packets. It does no I/O."""

import numpy as np

from snugfit.geometry.poses import Array

CYCLE = 0.001
# An FR3 allows 10 rad/s² and 5000 rad/s³, judged by differences of its targets.
_ACCELERATION, _JERK = 9.96, 4000.0
# It reports its target in single precision: this many radians off at most, which costs this much acceleration.
_ROUNDING, _SPARE = 2.5e-7, 0.3
# The rate, in 1/s, at which a gap to the goal is closed.
_RATE = 40.0
# In rad/s.
_STILL = 1e-4


class Limiter:
    """Gives each goal out unchanged for as long as the goals keep the limits and the robot gets every target."""

    def __init__(self, q: Array) -> None:
        self.q, self._qd, self._qdd = q, np.zeros(len(q)), np.zeros(len(q))
        self._goal = self.q, self._qd, self._qdd
        self._most, self._cycles = _ACCELERATION, 1
        self.braking = False

    @property
    def at_rest(self) -> bool:
        return bool(np.abs(self._qd).max() < _STILL and np.abs(self._qdd).max() < 2 * _RATE * _STILL)

    def aim(self, q: Array, qd: Array) -> None:
        """The goal for the next cycle. ``qd`` is the difference from the goal a cycle before it."""
        self._goal = q, qd, (qd - self._goal[1]) / (self._cycles * CYCLE)

    def observe(self, q: Array, qd: Array, qdd: Array, cycles: int) -> None:
        """Takes the robot's own target, some cycles after the last step. Where it got none, it has made one up."""
        self._cycles, self._most = cycles, _ACCELERATION
        if cycles > 1 or np.abs(q - self.q).max() > _ROUNDING:
            self.q, self._qd, self._qdd, self._most = q, qd, qdd, _ACCELERATION - _SPARE

    def step(self) -> Array:
        if self.braking:
            wanted = -2 * _RATE * self._qd
            # All joints together, so that the tool keeps its direction.
            wanted = wanted / max(float(np.abs(wanted).max()) / self._most, 1.0)
        else:
            q, qd, qdd = self._goal
            # From the goal to the time of the robot's own target.
            ahead = (self._cycles - 2) * CYCLE
            q, qd = q + ahead * (qd + (ahead + CYCLE) / 2 * qdd), qd + ahead * qdd
            wanted = qdd + 2 * _RATE * (qd - self._qd) + _RATE**2 * (q - self.q)
        wanted = np.minimum(np.maximum(wanted, -self._most), self._most)
        self._qdd = np.minimum(np.maximum(wanted, self._qdd - _JERK * CYCLE), self._qdd + _JERK * CYCLE)
        self._qd = self._qd + CYCLE * self._qdd
        self.q = self.q + CYCLE * self._qd
        return self.q
