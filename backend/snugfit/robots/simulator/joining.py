"""Makes one rigid body of two parts that have been joined, so that a sub-assembly is carried as one."""

import numpy as np

from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers
from snugfit.layout.model import Layout, Mate
from snugfit.robots.simulator.judge import judge_mate
from snugfit.robots.simulator.world import World

# Seconds between two looks. Parts are still if no entry of their relative pose has changed by more, in m or rad.
_INTERVAL, _STILL = 0.1, (2e-5, 1e-3)
# Metres. A part is captive if drawing it this far out of its seat would put it this deep into the other.
_PULL, _CAUGHT = 1e-3, 0.25e-3


class Joining:
    """A mate is joined once it is made and still, one of its sides is free, and its fastener holds or, if it has none,
    the parts cannot be drawn apart. A part that only lies in another stays loose, and can fall out."""

    def __init__(self, layout: Layout, world: World) -> None:
        self._world = world
        unjoined = {fastener.mate.name for fastener in world.fasteners if not fastener.joins}
        self._mates = [mate for mate in layout.mates if not mate.temporary and mate.name not in unjoined]
        self._every, self._ticks = round(_INTERVAL / layout.period), 0
        self._last: dict[str, Array] = {}
        # For each mate whose parts lie still and can be drawn apart, the model in which that was found.
        self._open: dict[str, object] = {}

    def tick(self) -> None:
        self._ticks += 1
        if self._ticks % self._every or not self._world.loose:
            return
        world = self._world
        for mate in self._mates:
            sides = world.body_of(mate.moving), world.body_of(mate.fixed)
            if sides[0] != sides[1] and any(world.mounts[side].free for side in sides) and self._is_joined(mate):
                world.fasteners = [fastener for fastener in world.fasteners if fastener.mate is not mate]
                world.fasten(mate.moving, mate.fixed)

    def _is_joined(self, mate: Mate) -> bool:
        world = self._world
        X_WP, X_WS = world.part_pose(mate.moving), world.part_pose(mate.fixed)
        X_SP = invert(X_WS) @ X_WP
        change = np.abs(X_SP - self._last.get(mate.name, np.inf))
        self._last[mate.name] = X_SP
        if change[:3, 3].max() > _STILL[0] or change[:3, :3].max() > _STILL[1]:
            self._open.pop(mate.name, None)
            return False
        if self._open.get(mate.name) is world.model:
            return False
        seated = judge_mate("", mate, X_WP, X_WS, 0.0).assembled
        if seated and (fasteners := [fastener for fastener in world.fasteners if fastener.mate is mate]):
            return not any(fastener.flaw(world) for fastener in fasteners)
        if seated and self._is_captive(mate, (X_WS @ pose_from_numbers(mate.X_SM))[:3, 2]):
            return True
        self._open[mate.name] = world.model
        return False

    def _is_captive(self, mate: Mate, out_W: Array) -> bool:
        world = self._world
        drawn, other = world.body_of(mate.moving), world.body_of(mate.fixed)
        if not world.mounts[drawn].free:
            drawn, other, out_W = other, drawn, -out_W
        return world.overlaps(drawn, {drawn: pose(_PULL * out_W) @ world.part_pose(drawn)}).get(other, 0.0) > _CAUGHT
