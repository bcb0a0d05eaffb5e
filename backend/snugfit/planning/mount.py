"""What a socket stands on, and what stops a plug in a through hole. The mouth faces up, along z."""

from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.poses import Array

MOUNT_COLOUR = "#59626d"
_STAND_HEIGHT = 0.04
_OVERHANG = 0.006


@dataclass(frozen=True, eq=False)
class Block:
    name: str
    centre: Array
    size: Array

    @property
    def solid(self) -> Manifold:
        return Manifold.cube(self.size, center=True).translate(self.centre)

    def cut_at(self, bottom: float) -> "Block":
        top = self.centre[2] + self.size[2] / 2
        return Block(self.name, np.append(self.centre[:2], (bottom + top) / 2), np.append(self.size[:2], top - bottom))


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


def pedestal(box: Array, floor: float, height: float) -> Block:
    """A stand that is no wider than this box, so that a tool can come from the side."""
    return _block("stand", box, 0.0, floor, floor - height)


def backing(name: str, part: Manifold, floor: float) -> list[Block]:
    """What stops a part that goes right through, if it does not get down to the floor."""
    bottom = bounds_of(part)[0, 2]
    if bottom - floor < 1e-5:
        return []
    return [_block(f"{name}-stop", bounds_of(part.trim_by_plane((0, 0, -1), -bottom - 1e-4)), 0.0, bottom, floor)]


def walls_around(name: str, box: Array, gap: float, thickness: float) -> list[Block]:
    """Four, as high as the box between these corners."""
    pocket, walls = np.ptp(box, axis=0) + np.array((2 * gap, 2 * gap, 0)), []
    for number, side in enumerate(np.array(((1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0))), 1):
        size = (thickness, pocket[1] + 2 * thickness) if side[0] else (pocket[0], thickness)
        centre = box.mean(axis=0) + side * (pocket + thickness) / 2
        walls.append(Block(f"{name}-{number}", centre, np.append(size, pocket[2])))
    return walls


def _block(name: str, under: Array, overhang: float, top: float, bottom: float) -> Block:
    low, high = np.array([*(under[0, :2] - overhang), bottom]), np.array([*(under[1, :2] + overhang), top])
    return Block(name, (low + high) / 2, high - low)
