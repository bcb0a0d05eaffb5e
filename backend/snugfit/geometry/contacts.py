"""Which parts of an assembly touch, or nearly do."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from manifold3d import Manifold

from snugfit.geometry.poses import Array

NEAR = 1.05e-3
"""Parts within this distance are in contact: it is the clearance of a loose fit."""


@dataclass(frozen=True)
class Contact:
    parts: tuple[str, str]
    gap: float
    overlap: float
    """The thickness of what both parts fill."""


def find_contacts(solids: Mapping[str, Manifold], noise: float) -> list[Contact]:
    names = list(solids)
    lows, highs = np.array([bounds_of(solid) for solid in solids.values()]).transpose(1, 0, 2)
    close = (lows[:, None] < highs + NEAR).all(axis=2)
    contacts = []
    for i, j in np.argwhere(np.triu(close & close.T, 1)).tolist():
        first, second = solids[names[i]], solids[names[j]]
        overlap = overlap_of(first, second)
        gap = 0.0 if overlap > noise else first.min_gap(second, NEAR)
        if gap < NEAR:
            contacts.append(Contact((names[i], names[j]), gap * (gap > noise), overlap * (overlap > noise)))
    return contacts


def overlap_of(first: Manifold, second: Manifold) -> float:
    """The mean thickness of the thickest body that both fill: twice its volume over its area."""
    bodies = (first ^ second).decompose()
    return float(max((2 * body.volume() / max(body.surface_area(), 1e-30) for body in bodies), default=0.0))


def bounds_of(solid: Manifold) -> Array:
    """The lowest and the highest corner of the box around it."""
    return np.reshape(np.array(solid.bounding_box(), dtype=float), (2, 3))
