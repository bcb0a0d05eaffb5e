"""Walls of the mount that locate a part which nothing in the product does. U is the drawing, stood upright."""

from collections.abc import Mapping

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.poses import Array, pose
from snugfit.geometry.seating import collides
from snugfit.geometry.solids import moved
from snugfit.planning.mount import Block, walls_around
from snugfit.planning.proposal.product import Product

_GAP, _HEIGHT = 1.5e-4, 0.003
_ALIKE = 2e-5


def find_fences(product: Product, thickness: float) -> dict[str, tuple[Block, ...]]:
    """For each part that only lies on a face, if there is room. A stack of plates with one outline shares a fence."""
    blocking, order = product.blocking, product.order
    solids = {name: moved(solid, pose(rotation=product.R_UD)) for name, solid in blocking.solids.items()}
    lying = [
        step.part
        for step in order.steps
        if step.way_out and step.way_out.vector @ order.up > 0.999 and not blocking.fitted[step.part] & step.there
    ]
    feet = {name: _foot(solids[name]) for name in lying}
    fences: dict[str, tuple[Block, ...]] = {}
    for name in lying:
        stack = [other for other in lying if np.abs(feet[other] - feet[name])[:, :2].max() < _ALIKE]
        if name == stack[0]:
            box = np.array([feet[name][0], feet[stack[-1]][1]])
            if walls := _walls(name, box, thickness, solids, order.base):
                fences |= dict.fromkeys(stack, walls)
    return fences


def _foot(solid: Manifold) -> Array:
    """The box around as much of it as a fence covers."""
    bottom, top = bounds_of(solid)[:, 2]
    return bounds_of(solid.trim_by_plane((0, 0, -1), -bottom - min(_HEIGHT, 0.6 * (top - bottom))))


def _walls(name: str, box: Array, thickness: float, solids: Mapping[str, Manifold], base: str) -> tuple[Block, ...]:
    """Each goes down to the base, or beside it to the stand. None, if a part is there or must pass there."""
    floor, walls = bounds_of(solids[base])[0, 2], []
    box = np.array([(*box[0, :2], floor), box[1]])
    for wall in walls_around(f"{name}-fence", box, _GAP, thickness):
        under = wall.solid ^ solids[base]
        bottom = floor if under.is_empty() else bounds_of(under)[1, 2]
        others = (solid for other, solid in solids.items() if other != base)
        if bottom > box[1, 2] - _GAP or any(collides(wall.solid, solid, _ALIKE) for solid in others):
            return ()
        walls.append(wall.cut_at(bottom))
    return tuple(walls)
