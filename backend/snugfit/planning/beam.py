"""The force that a cantilever latch takes to snap (Zeiss 2014, 8.2.1)."""

import math

from snugfit.layout.model import Latch


def ramp_length(latch: Latch) -> float:
    """L₁: how far the part goes from its first touch of the ramp to the top."""
    return latch.overhang / math.tan(latch.ramp)


def latch_force(latch: Latch, friction: float, travel: float) -> float:
    """Equation (8.6): the force along the mate's axis, ``travel`` after the first touch. Infinite if the ramp locks."""
    bending = latch.modulus * latch.width * latch.thickness**3 / 4  # 3EJ
    rise = ramp_length(latch)
    if not 0 < travel <= rise + latch.land:
        return 0.0
    if travel > rise:
        return friction * bending * latch.overhang / latch.length**3
    lever, deflection = latch.length + rise - travel, travel * math.tan(latch.ramp)
    # (8.4) is the tangent of the sum of the ramp's angle (8.5) and the angle of friction.
    angle = latch.ramp + math.atan(deflection / lever) + math.atan(friction)
    return math.tan(angle) * bending * deflection / lever**3 if angle < math.pi / 2 else math.inf


def peak_force(latch: Latch, friction: float) -> float:
    return latch_force(latch, friction, ramp_length(latch))
