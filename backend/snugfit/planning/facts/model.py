"""What a fact is, and what facts are worked out from. M is the mouth, and T the leading end of the moving part."""

from dataclasses import dataclass
from functools import cached_property

from manifold3d import Manifold

from snugfit.documents import mates
from snugfit.documents.terms import Value
from snugfit.documents.units import Dimension
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose_from_numbers
from snugfit.geometry.solids import mend, moved
from snugfit.layout.model import Layout, Mate


@dataclass(frozen=True, eq=False)
class Spot:
    """A frame F on a part P, wherever that part has got to; or on an arm's flange; or else in the world."""

    X_PF: Array
    part: int | None = None
    arm: int | None = None
    name: str | None = None
    """Its name in the cell, which a task can use for as long as the part is where the cell has it."""


Fact = Value | Spot
Facts = dict[str, Fact]


def quantity(value: float, dimension: Dimension) -> Value:
    """A fact from an SI value."""
    return Value(float(value), dimension)


@dataclass(frozen=True, eq=False)
class Joining:
    """One mate of a cell."""

    layout: Layout
    meshes: dict[str, Mesh]
    mate: Mate
    written: mates.Mate

    def at_mouth(self, X_MF: Array) -> Spot:
        return Spot(pose_from_numbers(self.mate.X_SM) @ X_MF, self.mate.fixed)

    def at_tip(self, X_TF: Array) -> Spot:
        return Spot(pose_from_numbers(self.mate.X_PT) @ X_TF, self.mate.moving)

    @cached_property
    def plug(self) -> Manifold:
        """The moving part, in T."""
        return moved(self.solid(self.mate.moving), invert(pose_from_numbers(self.mate.X_PT)))

    @cached_property
    def socket(self) -> Manifold:
        """The fixed part and the mate's neighbours, in M."""
        solid = self.solid(self.mate.fixed)
        for other, X_SN in self.mate.neighbours:
            solid += moved(self.solid(other), pose_from_numbers(X_SN))
        return moved(solid, invert(pose_from_numbers(self.mate.X_SM)))

    def solid(self, part: int) -> Manifold:
        return mend(self.meshes[str(self.layout.parts[part].shape.mesh)])
