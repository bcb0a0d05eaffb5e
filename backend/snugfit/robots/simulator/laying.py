"""Keeps the errors of loose parts to what is possible: none begins a run inside a wall or a floor."""

from collections.abc import Collection

import numpy as np

from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.simulator.hidden import true_poses
from snugfit.robots.simulator.mounts import first_mounts
from snugfit.robots.simulator.world import World

# Metres. An overlap thinner than this is a part that just rests on another.
_TOUCHING = 5e-6
_LIFTS, _HALVINGS = 4, 7


def lay_down(layout: Layout, world: World, offsets: Array, missing: Collection[int]) -> Array:
    """The offsets, with each loose part lifted out of what it lies on and stopped at the walls of its pocket."""
    offsets = offsets.copy()
    loose = [index for index, mount in enumerate(world.mounts) if mount.free]

    def overlap(part: int, offset: Array) -> float:
        """With the table, and with the parts that are fixed or already laid down."""
        offsets[part] = offset
        mounts = first_mounts(layout, true_poses(layout, offsets), missing)
        waiting = [other for other in loose if other > part]
        depths = world.overlaps(part, {index: mounts[index].X for index in loose})
        return max((depth for other, depth in depths.items() if other not in waiting), default=0.0)

    for part in loose:
        drawn, centred = offsets[part].copy(), np.zeros(6)
        if overlap(part, drawn) <= _TOUCHING:
            continue
        for _ in range(_LIFTS):
            if (depth := overlap(part, centred)) > _TOUCHING:
                centred[2] += depth
        if overlap(part, centred) > _TOUCHING:
            # It is not a floor that it is in, but something that it fits tightly.
            centred[2] = 0
        allowed = overlap(part, centred) + _TOUCHING
        possible, impossible = (1.0, 1.0) if overlap(part, centred + drawn) <= allowed else (0.0, 1.0)
        for _ in range(_HALVINGS if possible < 1 else 0):
            share = (possible + impossible) / 2
            fits = overlap(part, centred + share * drawn) <= allowed
            possible, impossible = (share, impossible) if fits else (possible, share)
        offsets[part] = centred + possible * drawn
    return offsets
