"""A cell's mates: what counts as assembled."""

import math
from typing import Annotated, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents.fields import Angle, Count, Distance, Length, Model, Name, Size, Turn, refusal
from snugfit.documents.snaps import Interference, Latch
from snugfit.documents.terms import constant
from snugfit.documents.thread import Thread


class Twist(Model):
    """The turn that locks a bayonet: the last stretch of the way in."""

    angle: Angle
    """How far the moving part turns about the mate's z axis to get home."""
    advance: Length = 0
    """How much deeper it goes as it turns."""


class Mate(Model):
    """What counts as assembled: the moving frame on the fixed one's z axis, ``depth`` below it, their axes alike."""

    name: Name
    moving: Name
    """A frame on a held or loose part, at its leading end."""
    fixed: Name
    """A frame on the other part, at the mouth, with z pointing out."""
    depth: Size
    clearance: Size
    """The least radial gap between the mating walls."""
    play: Distance | None = None
    """The furthest that the seated part can shift sideways. By default the clearance."""
    symmetry: Count = 0
    """How many turns about z give an equally good seat; 0 if every turn does."""
    spin_play: Turn = 0
    """How far the seated part can turn about z, either way."""
    span: Length = 0
    """Where two pins go in together, and the frames are on the first: the x of the second."""
    temporary: StrictBool = False
    """The part only passes through this seat, as it does a fixture. It is not judged when a run ends."""
    neighbours: Annotated[list[Name], Field(max_length=120)] = []
    """Other parts that guide or stop the moving one, as dowels in the fixed part do. They are assembled before it."""
    twist: Twist | None = None
    thread: Thread | None = None
    latches: Annotated[list[Latch], Field(max_length=16)] = []
    """Each must have caught."""
    interference: Interference | None = None
    """A press fit. 'clearance' is then how far the walls can be pushed aside."""

    @model_validator(mode="after")
    def _twist_can_be_judged(self) -> Self:
        if self.twist is None:
            return self
        if self.symmetry == 0:
            raise refusal("A mate with a twist needs 'symmetry': the number of its like lugs, or 1.", "symmetry")
        if abs(math.remainder(constant(self.twist.angle), math.tau / self.symmetry)) <= 2 * constant(self.spin_play):
            message = "Before this twist the part would already count as home. Check it, 'spin_play' and 'symmetry'."
            raise refusal(message, "twist", "angle")
        if constant(self.twist.advance) >= constant(self.depth):
            raise refusal("The advance is a part of the mate's depth. Make it less than that.", "twist", "advance")
        return self

    @model_validator(mode="after")
    def _thread_turns_freely(self) -> Self:
        if self.thread is None:
            return self
        for key in ("twist", "symmetry"):
            if getattr(self, key):
                raise refusal(f"A thread is tight at whatever turn it gets to. Remove '{key}'.", key)
        if constant(self.depth) < constant(self.thread.pitch):
            raise refusal("Less than one turn of thread would not hold. Make it at least the pitch.", "depth")
        return self

    @model_validator(mode="after")
    def _is_held_one_way(self) -> Self:
        ways = [key for key in ("twist", "thread", "latches", "interference") if getattr(self, key)]
        if len(ways) > 1:
            raise refusal(f"A mate cannot have both '{ways[0]}' and '{ways[1]}'. Remove one.", ways[1])
        return self
