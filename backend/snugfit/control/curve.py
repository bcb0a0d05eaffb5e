"""A curve through joint space that rounds the corners of a list of postures, and the quickest way to run along it.

The curve depends on the postures alone, so a planner can check the very curve that the robot will follow at any speed.
"""

import math

import numpy as np

from snugfit.geometry.poses import Array

# Postures nearer than this, in radians, are one.
_SAME = 1e-6
# The steps into which timing divides each leg.
_STEPS = 24
# The share of the acceleration that a bend may take. The rest is for changing speed in it.
_BEND_SHARE = 0.9
# Seconds over which the acceleration builds up. It takes a joint off the curve by at most acceleration × this² / 24.
RISE_TIME = 0.048


class Curve:
    """Straight to the middle of the first leg, by a parabola from the middle of each leg to that of the next, and
    straight to the end: a quadratic B-spline. Its parameter runs from 0 to ``legs``.
    """

    def __init__(self, postures: Array) -> None:
        apart = np.abs(np.diff(postures, axis=0)).max(axis=1) > _SAME
        self._corners = postures[np.concatenate(([True], apart))]
        self.legs = len(self._corners) - 1
        legs = np.diff(self._corners, axis=0) if self.legs else np.zeros_like(self._corners)
        self._before, self._after = np.vstack((legs[:1], legs)), np.vstack((legs, legs[-1:]))

    def at(self, s: Array) -> tuple[Array, Array, Array]:
        """The postures at these parameters, and their first and second derivatives."""
        corner = np.clip(np.floor(s + 0.5), 0, self.legs).astype(int)
        u, before = (s - corner + 0.5)[..., None], self._before[corner]
        bend = self._after[corner] - before
        return self._corners[corner] + before * (u - 0.5) + bend * u**2 / 2, before + bend * u, bend

    def timed(self, speed: Array, acceleration: Array, period: float) -> Array:
        """The posture at each tick from rest to rest, about as quick as these limits of the joints allow."""
        if not self.legs:
            return self._corners
        rates = np.sqrt(self._squared_rates(speed, acceleration))
        spans = 2 / (_STEPS * (rates[:-1] + rates[1:]))
        begins = np.concatenate(([0.0], np.cumsum(spans)))
        times = np.minimum(period * np.arange(math.ceil(begins[-1] / period) + 1), begins[-1])
        step = np.minimum(np.searchsorted(begins, times, side="right") - 1, len(spans) - 1)
        into = times - begins[step]
        q = self.at(step / _STEPS + into * (rates[step] + np.diff(rates)[step] * into / (2 * spans[step])))[0]
        # A moving average keeps the limits on speed and acceleration, and limits the jerk.
        window = max(round(RISE_TIME / period), 1)
        sums = np.cumsum(np.vstack((np.zeros((window, q.shape[1])), q - q[0], np.tile(q[-1] - q[0], (window, 1)))), 0)
        smooth: Array = q[0] + (sums[window:-1] - sums[: -window - 1]) / window
        return smooth

    def _squared_rates(self, speed: Array, acceleration: Array) -> Array:
        """ṡ² at the ends of the steps: as high as speeding up from the start and braking for the end both allow."""
        count = self.legs * _STEPS
        ends, (_, slope, bend) = self.at(np.arange(count + 1) / _STEPS)[1], self.at((np.arange(count) + 0.5) / _STEPS)
        steepest = np.maximum(np.abs(ends[:-1]), np.abs(ends[1:]))
        most = 1 / np.maximum((steepest / speed) ** 2, np.abs(bend) / (_BEND_SHARE * acceleration)).max(axis=1)
        squares = [0.0, *np.minimum(most[:-1], most[1:]).tolist(), 0.0]
        # Over a step from ṡ² = x to y, a joint accelerates by late·y − early·x.
        late, early = (slope * _STEPS + bend) / 2, (slope * _STEPS - bend) / 2
        for order, new, old, ahead in ((range(count), late, early, 1), (reversed(range(count)), early, late, 0)):
            size = np.maximum(np.abs(new), 1e-12)
            gains, shares = (acceleration / size).tolist(), (old * np.sign(new) / size).tolist()
            for step in order:
                known = squares[step + 1 - ahead]
                limit = min(gain + share * known for gain, share in zip(gains[step], shares[step], strict=True))
                squares[step + ahead] = min(squares[step + ahead], limit)
        return np.array(squares)
