"""What holds a part that is pushed home: sprung latches, or an interference."""

import math
from typing import Literal, Self

from pydantic import StrictBool, model_validator

from snugfit.documents.fields import Angle, Distance, Force, Model, Modulus, Point, Size, refusal
from snugfit.documents.terms import constant

_STEEPEST_RAMP = math.radians(60)
# Overhang over length. Beyond this a cantilever is no longer a beam with small deflections.
_FURTHEST_BEND = 0.25


class Latch(Model):
    """A cantilever hook along the mate's axis, whose tip points at the other part as that comes (Zeiss 2014, 8.2.1)."""

    side: Literal["fixed", "moving"] = "fixed"
    """The part that it grows from."""
    position: Point
    """In the mate's fixed frame, with the part seated: where the hook's holding face meets the other part's wall."""
    facing: Angle
    """The way that the hook sticks out, as a turn about z from the x axis."""
    length: Size
    """From the beam's root to the top of the ramp."""
    width: Size
    thickness: Size
    """Of the beam, in the direction in which it bends."""
    overhang: Size
    """How far the hook reaches past the other part's wall, and so how far it must bend."""
    ramp: Angle = "30 deg"
    """Between the ramp and the mate's axis."""
    land: Distance = "0.2 mm"
    """The flat between the ramp and the holding face."""
    modulus: Modulus = "2.3 GPa"
    """Of elasticity. The default is that of ABS or polycarbonate."""
    broken: StrictBool = False
    """The simulator leaves it out, unknown to the program: for trying whether a task notices."""

    @model_validator(mode="after")
    def _can_bend(self) -> Self:
        if not 0 < constant(self.ramp) <= _STEEPEST_RAMP:
            raise refusal("A ramp must be above 0 and at most 60 deg from the mate's axis.", "ramp")
        length = constant(self.length)
        if constant(self.overhang) > _FURTHEST_BEND * length:
            raise refusal("A beam cannot bend by more than a quarter of its length. Check both sizes.", "overhang")
        if constant(self.land) >= length / 2:
            raise refusal("The land is a small part of the beam's length. Make it less than half of that.", "land")
        return self


class Interference(Model):
    """The walls grip each other, with a friction that grows evenly from the mouth to the seat."""

    force: Force
    """What it takes to press the last of the way in, or to begin to pull the part out."""

    @model_validator(mode="after")
    def _grips(self) -> Self:
        if constant(self.force) == 0:
            raise refusal("An interference needs a force above zero. For a free fit, remove it.", "force")
        return self
