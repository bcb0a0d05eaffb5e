"""The thread of a mate."""

from typing import Literal, Self

from pydantic import model_validator

from snugfit.documents.fields import Model, Size, Torque, Turn, refusal
from snugfit.documents.terms import constant


class Thread(Model):
    """The mate's mouth is where the thread starts, and its depth how far the nut or screw runs down from there."""

    diameter: Size
    """The nominal one: 22 mm for M22."""
    pitch: Size
    """How far it advances in a turn."""
    tight: Torque
    """The torque that it is to be tightened to."""
    tightening: Turn = "60 deg"
    """The turn from first touching its seat to being tight. It is less for a harder joint."""
    strips: Torque | None = None
    """The torque that ruins the thread. By default three times 'tight'."""
    slips: Torque | None = None
    """The torque at which the fingers slip round the nut. By default they never do."""
    hand: Literal["right", "left"] = "right"

    @model_validator(mode="after")
    def _can_be_tightened(self) -> Self:
        if constant(self.pitch) > constant(self.diameter) / 3:
            raise refusal("A thread this steep would not hold. Make the pitch at most a third of 'diameter'.", "pitch")
        for key in ("tight", "tightening"):
            if constant(getattr(self, key)) <= 0:
                raise refusal("It must be above zero.", key)
        if self.strips is not None and constant(self.strips) <= constant(self.tight):
            raise refusal("The thread would strip before it is tight. Make this more than 'tight'.", "strips")
        return self
