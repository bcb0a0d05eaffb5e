"""What holds a part upright until it is picked. The part is given as it is to stand, with its underside at z = 0."""

import math

import numpy as np
from manifold3d import Manifold
from scipy.spatial import ConvexHull

from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.solids import mesh_of
from snugfit.planning.mount import Block, walls_around

FLOOR = 0.008
# A part that falls over only when it is tipped further than this stands on the table.
_STEADY = math.radians(7)
_FOOT, _GAP, _WALL = 5e-5, 1e-4, 0.008
_POCKET = 0.4


def nest_for(part: Manifold) -> list[Block]:
    """Nothing if it stands by itself; else a floor under it, and then four walls around its lower end."""
    foot = mesh_of(part.trim_by_plane((0, 0, -1), -_FOOT)).vertices[:, :2]
    x, y, z = mesh_of(part).centroid
    if -(ConvexHull(foot).equations @ (x, y, 1)).max() > z * math.tan(_STEADY):
        return []
    height = round(_POCKET * bounds_of(part)[1, 2], 4)
    box = bounds_of(part.trim_by_plane((0, 0, -1), -height))
    size = np.ptp(box, axis=0)[:2] + 2 * (_GAP + _WALL)
    floor = Block("nest", np.append(box.mean(axis=0)[:2], -FLOOR / 2), np.append(size, FLOOR))
    return [floor, *walls_around("nest-wall", box, _GAP, _WALL)]
