"""The force and compliant laws: Polverini et al. (13), and with a setpoint Stolt (2015, 3.30)."""

import math

from snugfit.control.goals import AxisGoal, Gains

# A loop that gives way through a damper D against a spring K, and sees the force T late, is stable for D > K·T.
# This many times that also keeps it from ringing.
DAMPING_MARGIN = 2.2
# The default mass, as the time constant M/D in seconds. It smooths the sensor's noise.
TIME_CONSTANT = 0.008


def loop_lag(delay: float, period: float) -> float:
    """Seconds from a command to the force that shows it: the delay, a tick to get there, half a tick of filtering."""
    return delay + 1.5 * period


def safe_damping(stiffness: float, lag: float) -> float:
    """Damping that settles against a contact of up to this stiffness."""
    return DAMPING_MARGIN * stiffness * (lag + TIME_CONSTANT)


class Admittance:
    """One axis of ``M·a + D·v + K·offset = f − setpoint``.

    M is in kg, D in N·s/m and K in N/m, or their angular counterparts. It is integrated by backward Euler: the
    paper's forward step (15) diverges in free space once D > 2M/Ts.
    """

    def __init__(self, axis: AxisGoal, gains: Gains, period: float, velocity: float) -> None:
        self._gains, self._period = gains, period
        self._top_speed, self._top_change = axis.speed, axis.acceleration * period
        self._inertia = gains.mass + period * gains.damping + period**2 * gains.stiffness
        self._smoothing = 1 - math.exp(-math.tau * gains.cut_off * period) if gains.cut_off else 1.0
        self._force: float | None = None
        self.velocity = velocity
        self.offset = 0.0

    def advance(self, force: float, rate: float = 1.0) -> float:
        """How far the axis gives way in one tick, at this speed override."""
        gains, before = self._gains, self.velocity
        self._force = force if self._force is None else self._force + self._smoothing * (force - self._force)
        error = self._force - gains.setpoint
        error = math.copysign(max(abs(error) - gains.dead_band, 0.0), error)
        wanted = (gains.mass * before + self._period * (error - gains.stiffness * self.offset)) / self._inertia
        wanted = min(max(wanted, -self._top_speed), self._top_speed)
        self.velocity = min(max(wanted, before - self._top_change), before + self._top_change)
        step = rate * self._period * (before + self.velocity) / 2
        self.offset += step
        return step
