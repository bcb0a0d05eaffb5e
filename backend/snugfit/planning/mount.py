"""What a socket stands on, and what stops a plug in a through hole. The mouth faces up, along z."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.poses import Array

MOUNT_COLOUR = "#59626d"
_STAND_HEIGHT = 0.04
_OVERHANG = 0.006


@dataclass(frozen=True)
class Block:
    name: str
    centre: Array
    size: Array


def mount(plug: Array, socket: Array, through: bool) -> list[Block]:
    """Blocks under a pair, from the corners of each part's bounding box. The last one reaches the table."""
    both = np.array([np.minimum(plug[0], socket[0]), np.maximum(plug[1], socket[1])])
    floor = both[0, 2]
    stops_plug = plug[0, 2] - floor < 1e-5
    stand = _block(
        "backing-plate" if through and stops_plug else "stand", both, _OVERHANG, floor, floor - _STAND_HEIGHT
    )
    if through and not stops_plug:
        return [_block("backing-plate", plug, 0.0, plug[0, 2], floor), stand]
    return [stand]


def stand(box: Array, height: float) -> Block:
    """Under a whole product, from the corners of the box around it."""
    return _block("stand", box, _OVERHANG, box[0, 2], box[0, 2] - height)


def backing(name: str, part: Manifold, floor: float) -> list[Block]:
    """What stops a part that goes right through, if it does not get down to the floor."""
    bottom = bounds_of(part)[0, 2]
    if bottom - floor < 1e-5:
        return []
    return [_block(f"{name}-stop", bounds_of(part.trim_by_plane((0, 0, -1), -bottom - 1e-4)), 0.0, bottom, floor)]


def _block(name: str, under: Array, overhang: float, top: float, bottom: float) -> Block:
    low, high = np.array([*(under[0, :2] - overhang), bottom]), np.array([*(under[1, :2] + overhang), top])
    return Block(name, (low + high) / 2, high - low)
