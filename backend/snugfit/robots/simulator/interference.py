"""A press fit in the simulator: dry friction along the mate's axis, which grows with the length that is engaged."""

import math
from typing import TYPE_CHECKING, Any

import mujoco
import numpy as np

from snugfit.geometry.poses import Array, invert, pose_from_numbers
from snugfit.layout.model import Layout, Mate
from snugfit.robots.simulator.fastener import Fastener, Side

if TYPE_CHECKING:
    from snugfit.robots.simulator.world import World

# Metres. The friction acts in a tendon from the tip to a point this far down the axis, so it is along that axis.
_ANCHOR = 1.0
# The tip counts as in the fit while it is no further to the side than the play and this.
_BESIDE = 2e-4
_FRICTION = int(mujoco.mjtConstraint.mjCNSTR_FRICTION_TENDON)


class PressFit(Fastener):
    sinking = 1e-4

    def __init__(self, layout: Layout, mate: Mate) -> None:
        super().__init__(layout, mate)
        self._name = f"fit{layout.mates.index(mate)}"
        self._X_MS, self._p_PT = invert(pose_from_numbers(mate.X_SM)), np.array((*mate.X_PT[:3], 1))
        self._tendon = 0
        self._out_W: Array | None = None

    def build(self, spec: Any, moving: Side, fixed: Side) -> None:
        anchor = pose_from_numbers(self.mate.X_SM) @ (0, 0, -_ANCHOR, 1)
        # Hard enough that a part which is stuck does not creep. Friction must be above zero to be compiled at all.
        tendon = spec.add_tendon(
            name=self._name,
            frictionloss=1e-9,
            solref_friction=(2 * spec.option.timestep, 1),
            solimp_friction=(0.9999, 0.9999, 1e-3, 0.5, 2),
        )
        for end, side, point in (("tip", moving, self._p_PT), ("anchor", fixed, anchor)):
            tendon.wrap_site(side.body.add_site(name=f"{self._name}.{end}", pos=point[:3]).name)

    def bind(self, world: "World") -> None:
        self._tendon = world.model.tendon(self._name).id
        self.tick(world)

    def tick(self, world: "World") -> None:
        mate = self.mate
        X_MW = self._X_MS @ invert(world.part_pose(mate.fixed))
        x, y, z, _ = X_MW @ world.part_pose(mate.moving) @ self._p_PT
        inside = math.hypot(x, y) <= mate.play + _BESIDE and -2 * mate.depth < z < 0
        world.model.tendon_frictionloss[self._tendon] = mate.interference * min(-z / mate.depth, 1) if inside else 0
        self._out_W = X_MW[2, :3] if inside else None

    def force(self, world: "World") -> Array | None:
        if self._out_W is None:
            return None
        data = world.data
        return float(data.efc_force[(data.efc_type == _FRICTION) & (data.efc_id == self._tendon)].sum()) * self._out_W
