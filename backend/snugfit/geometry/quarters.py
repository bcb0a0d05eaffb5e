"""Cuts a convex piece with a round end in four.

MuJoCo keeps four points of a flat contact. Of a many-sided one it can drop the deepest, and the end then hammers on
its floor at twice the true force. Each quarter keeps four points of its own.
"""

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.poses import Array, rotation_with_z

_MANY_CORNERS = 16
_FLAT = 1e-6


def quartered(piece: Array, towards: Array) -> list[Array]:
    """The piece itself, unless its end in the direction ``towards`` is a flat face with many corners."""
    height = piece @ towards
    end = piece[height > height.max() - _FLAT]
    if len(end) <= _MANY_CORNERS:
        return [piece]
    centre = end.mean(axis=0)
    solids = [Manifold.hull_points(piece)]
    for normal in rotation_with_z(towards).T[:2]:
        solids = [half for solid in solids for half in solid.split_by_plane(normal, float(normal @ centre))]
    return [np.array(solid.hull().to_mesh64().vert_properties) for solid in solids if not solid.is_empty()]
