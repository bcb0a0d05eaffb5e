"""Robust bounds on a contact force by set invariance: Polverini et al., 4.2.

The contact is a spring, ``F = −K·(x − x0)`` (16), so the force rises as the tool goes towards −x. Braking at γ from a
speed v takes v²/2γ, and the invariance function (30) is ``Φ = F + K·v²/2γ − F_max``. The paper brakes in full once Φ
reaches zero, which chatters in discrete time. Solving ``Φ ≤ 0`` for v gives the same set as a limit on speed, which
the controller meets smoothly. Its signs follow from (16): the upper bound pushes towards +x, against the printed (32).
"""

import math
from collections import deque

from snugfit.control.goals import ForceBound

# Seconds in which the last of the margin is used up, or a broken bound is mended.
_APPROACH_TIME = 0.03


class BoundKeeper:
    """Turns one bound into a range of velocities along its axis, for the worst stiffness, noise and surface (28)."""

    def __init__(self, bound: ForceBound, braking: float, period: float, lag: float, velocity: float) -> None:
        self.bound = bound
        self._braking, self._period = braking, period
        # Motion that was commanded and that the force does not show yet. One more tick covers the servos' lag.
        ticks = math.ceil(lag / period) + 1
        self._unseen = deque([velocity * period] * ticks, maxlen=ticks)

    def velocities(self, force: float, velocity: float) -> tuple[float, float]:
        """The least and the greatest velocity for the end of this tick."""
        bound = self.bound
        self._unseen.append(velocity * self._period)
        unseen = sum(self._unseen)
        rises = (-bound.least_stiffness * unseen, -bound.most_stiffness * unseen)
        doubt = bound.noise + bound.most_stiffness * bound.surface_error
        least = -self._speed_towards(bound.upper - (force + max(rises) + doubt))
        most = self._speed_towards(force + min(rises) - doubt - bound.lower)
        if least > most:
            least = most = (least + most) / 2
        # Outside the invariant set, all that can be asked is to brake at γ.
        change = self._braking * self._period
        return min(least, velocity + change), max(most, velocity - change)

    def _speed_towards(self, margin: float) -> float:
        """The top speed towards a bound that is ``margin`` away; negative if it is already passed."""
        room = margin / self.bound.most_stiffness
        return math.copysign(min(abs(room) / _APPROACH_TIME, math.sqrt(self._braking * abs(room))), room)
