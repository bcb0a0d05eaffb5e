"""A latch's place and shape.

Its frame L has the origin where the holding face meets the other part's wall, x the way that the hook sticks out, and
z along the beam towards its tip.
"""

import math

import numpy as np
from manifold3d import Manifold

from snugfit.documents import snaps
from snugfit.documents.terms import constant
from snugfit.geometry.poses import Array, invert, numbers_from_pose, pose, pose_from_numbers, rotation_from_rpy
from snugfit.geometry.solids import moved
from snugfit.layout.model import Latch, Mate
from snugfit.layout.robot import resolve_point

# A hook holds if this share of its overhang lies over the other part, which comes against it within this many metres.
_LEAST_HOLD, _MOST_SLACK = 1 / 3, 1e-3


def resolve_latch(latch: snaps.Latch, mate: Mate) -> Latch:
    own = latch.side == "moving"
    X_ML = pose(resolve_point(latch.position), rotation_from_rpy(math.pi if own else 0, 0, constant(latch.facing)))
    X_CM = pose_from_numbers(mate.X_PT) @ invert(pose((0, 0, -mate.depth))) if own else pose_from_numbers(mate.X_SM)
    sizes = ("length", "width", "thickness", "overhang", "ramp", "land", "modulus")
    return Latch(
        part=mate.moving if own else mate.fixed,
        other=mate.fixed if own else mate.moving,
        X_CL=numbers_from_pose(X_CM @ X_ML),
        gap=mate.clearance,
        broken=latch.broken,
        **{key: constant(getattr(latch, key)) for key in sizes},
    )


def root(latch: Latch) -> Array:
    """The middle of the beam's root, in L."""
    return np.array((-latch.gap - latch.thickness / 2, 0, latch.land - latch.length))


def hulls(latch: Latch, margin: float = 0.0) -> list[Array]:
    """The corners of the head and of the beam, in L. The ramp runs on to the middle of the beam."""
    middle, _, foot = root(latch)
    back, front, crest = -latch.gap - latch.thickness - margin, margin - latch.gap, latch.overhang + margin
    tip = latch.land + (latch.overhang - middle) / math.tan(latch.ramp) + margin
    head = [(back, -margin), (crest, -margin), (crest, latch.land + margin), (middle + margin, tip), (back, tip)]
    beam = [(back, foot), (front, foot), (front, 0), (back, 0)]
    side = latch.width / 2 + margin
    return [np.array([(x, y, z) for x, z in outline for y in (-side, side)]) for outline in (head, beam)]


def solid(latch: Latch, margin: float = 0.0) -> Manifold:
    """The latch at rest, in the part that it grows from."""
    head, beam = (Manifold.hull_points(corners) for corners in hulls(latch, margin))
    return moved(head + beam, pose_from_numbers(latch.X_CL))


def holds(latch: Latch, X_OL: Array, other: list[Manifold]) -> bool:
    """Whether the hook, at this pose in the other part, stands in that part's way out."""
    size = ((1 - _LEAST_HOLD) * latch.overhang + latch.gap, latch.width, _MOST_SLACK)
    behind = moved(Manifold.cube(size), X_OL @ pose((-latch.gap, -latch.width / 2, -_MOST_SLACK)))
    return any(not (behind ^ piece).is_empty() for piece in other)
