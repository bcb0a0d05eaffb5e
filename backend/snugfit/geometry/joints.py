"""How a part of an assembly seats among those that are there before it. A has its z along the part's way out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from snugfit.errors import GeometryError
from snugfit.geometry.contacts import NEAR, bounds_of
from snugfit.geometry.fit import Fit, ZeroClearance, fit_along
from snugfit.geometry.poses import Array, pose, rotation_with_z
from snugfit.geometry.seating import collides, first_contact
from snugfit.geometry.solids import mesh_of, moved

# A part that is drawn up to this far above what stops it, as a dowel in a blind hole often is, goes on to there.
_SETTLING = 2.05e-3
_TOUCHING = 2e-5
# Only what is this near a part's way in can be its wall, or the rim of its opening.
_SURROUNDINGS, _LONGEST_WAY = 0.01, 3.0

Fault = Literal["zero-clearance", "open-sided", "unsupported"]


class NoJoint(GeometryError):
    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault


@dataclass(frozen=True, eq=False)
class Joint:
    fit: Fit | None
    """That of the part after its drop. None if it only lies on a face."""
    drop: Array
    """The shift from where it is drawn to where it is stopped."""
    guides: tuple[str, ...]
    """The parts whose walls hold it, the one that it meets first in front."""
    stops: tuple[str, ...]
    """The parts that it comes up against."""


def find_joint(
    part: Manifold, there: Mapping[str, Manifold], guides: Sequence[str], way_out: Array, noise: float, room: float
) -> Joint:
    """``guides`` each hold it on every side. Without any, it needs walls all round, or ``room`` on every side."""
    X_AD = pose(rotation=rotation_with_z(way_out).T)
    low, high = bounds_of(moved(part, X_AD)) + np.array([[-1], [1]]) * max(_SURROUNDINGS, room)
    high[2] += _LONGEST_WAY
    window = moved(Manifold.cube(high - low).translate(low), X_AD.T)
    near = {name: piece for name, solid in there.items() if not (piece := solid ^ window).is_empty()}

    def hit(shift: Array) -> tuple[str, ...]:
        return tuple(name for name, solid in near.items() if collides(part.translate(shift), solid, noise))

    drop = np.zeros(3)
    if not (stops := hit(-_TOUCHING * way_out)):
        fall = first_contact(moved(part, X_AD), moved(_united(near), X_AD), _SETTLING, noise)
        if fall is not None:
            drop = -fall * way_out
            stops = hit(drop - _TOUCHING * way_out)

    turns = np.arange(8) * math.pi / 4
    sideways = np.column_stack((np.cos(turns), np.sin(turns), 0 * turns)) @ X_AD[:3, :3]
    lifted = drop + _TOUCHING * way_out

    def within(distance: float) -> list[str]:
        return sorted({name for side in sideways for name in hit(lifted + distance * side)})

    walls = [name for name in within(1.2 * NEAR) if name in guides] if len(guides) > 1 else []
    walls = walls or list(guides) or within(room)
    if not walls:
        pressed = part.translate(drop - _TOUCHING * way_out)
        if stops and not _is_steady(moved(part, X_AD), moved(pressed ^ _united(near), X_AD)):
            raise NoJoint("unsupported")
        return Joint(None, drop, (), stops)
    try:
        fit = fit_along(part.translate(drop), _united({name: near[name] for name in walls}), way_out, noise)
    except ZeroClearance:
        raise NoJoint("zero-clearance") from None
    if fit is None:
        raise NoJoint("open-sided")
    walls.sort(key=lambda name: -round(bounds_of(moved(near[name], X_AD))[1, 2], 5))
    return Joint(fit.for_tilting(), drop, tuple(walls), stops)


def _is_steady(part: Manifold, bearing: Manifold) -> bool:
    """Whether its centre is well within what it bears on."""
    size = float(np.ptp(bounds_of(part), axis=0)[:2].min())
    centre = CrossSection.circle(0.05 * size, 8).translate(mesh_of(part).centroid[:2])
    return bool((centre - bearing.project().hull()).is_empty())


def _united(solids: Mapping[str, Manifold]) -> Manifold:
    return Manifold.batch_boolean(list(solids.values()), OpType.Add)
