"""How a latch, a thread or a tight fit plugs into the simulator."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout, Mate

if TYPE_CHECKING:
    from snugfit.robots.simulator.world import World


@dataclass(frozen=True)
class Side:
    """One of a mate's two parts, in a model that is being built."""

    body: Any
    """Its body in the spec, at the part's own frame, with a geom for each convex piece."""
    role: tuple[int, int]
    """The ``contype`` and ``conaffinity`` with which a further geom collides as the part does."""


class Fastener:
    """What keeps one mate together, for one run. Each method does nothing until a subclass says otherwise."""

    joins = True
    """Once the mate is made, ``flaw`` is empty and one part lies free and still in the other, the world makes one
    rigid body of the two and drops this. One that can come undone says False, and calls ``world.fasten`` itself."""
    sinking: float | None = None
    """How deep the judge lets the moving part sink into another, if that is not the mate's clearance."""

    def __init__(self, layout: Layout, mate: Mate) -> None:
        self.layout, self.mate = layout, mate

    def build(self, spec: Any, moving: Side, fixed: Side) -> None:
        """Adds bodies, joints, constraints or sensors to each new model: there is one whenever a part changes hands.

        A hinge or a slide that has a name keeps its state from one model to the next. A contact of a body that is
        added to a part is as hard as the part's own.
        """

    def bind(self, world: "World") -> None:
        """Looks up its ids in a new ``world.model``, and sets again what it had changed in the old model or data."""

    def step(self, world: "World") -> None:
        """Before each physics step. The wrist sensor feels ``xfrc_applied``, and not ``qfrc_applied``."""

    def force(self, world: "World") -> Array | None:
        """After each physics step: what it puts on the moving part other than by contact, in the world's axes."""
        return None

    def tick(self, world: "World") -> None:
        """After each control tick. It may call ``world.rebuild``."""

    def flaw(self, world: "World") -> str:
        """Why it does not hold, as a sentence for the verdict; empty if it holds."""
        return ""
