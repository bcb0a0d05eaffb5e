"""Covers a link with a few cylinders and capsules, and checks its mass and inertia against that shape."""

import math
from dataclasses import dataclass, replace
from functools import cache
from itertools import combinations, pairwise
from typing import Literal

import numpy as np
from scipy.spatial import ConvexHull

from snugfit.geometry.poses import Array
from snugfit.layout.importing.tree import Body, Solid

# The share of a surface's points that its rod must hold. The corners of a casting may stick out.
_COVERED = 0.95
# A solid may be cut between any two of this many slabs.
_SLABS, _MOST_RODS, _FEWEST_POINTS = 8, 3, 40
# One more rod must shrink the volume by this factor.
_PRICE_OF_A_ROD = 1.07
# A mesh in more pieces than this is taken as one.
_MOST_SOLIDS = 6
# Of a link with its drive, over its convex hull, in kg/m³.
_DENSITY = 1300.0
_LEAST_MASS = 0.02


@dataclass(frozen=True)
class Rod:
    kind: Literal["cylinder", "capsule"]
    ends: Array
    radius: float

    @property
    def volume(self) -> float:
        caps = 4 / 3 * self.radius if self.kind == "capsule" else 0.0
        return math.pi * self.radius**2 * (math.dist(*self.ends) + caps)


def fit_rods(solids: list[Solid]) -> list[Rod]:
    exact = [Rod(*solid.exact) for solid in solids if solid.exact]
    clouds = [solid.points for solid in solids if not solid.exact]
    if len(clouds) > _MOST_SOLIDS:
        clouds = [np.vstack(clouds)[:: len(clouds)]]
    return exact + [rod for points in clouds for rod in _cover(points)]


def _cover(points: Array) -> list[Rod]:
    """Cuts a solid across its longest direction, wherever that leaves the rods least volume."""
    centred = points - points.mean(axis=0)
    principal = np.linalg.eigh(centred.T @ centred)[1].T
    along = centred @ principal[2]
    slabs = np.minimum(_SLABS * (along - along.min()) / (np.ptp(along) or 1), _SLABS - 1).astype(int)

    @cache
    def rod(first: int, end: int) -> Rod | None:
        piece = points[(first <= slabs) & (slabs < end)]
        if len(piece) < min(_FEWEST_POINTS, len(points)):
            return None
        axes = (*np.eye(3), principal[2], np.linalg.eigh(np.cov(piece.T))[1][:, 2])
        return min((rod for axis in axes for rod in _rods_along(piece, axis)), key=lambda rod: rod.volume)

    cuts = [cut for count in range(_MOST_RODS) for cut in combinations(range(1, _SLABS), count)]
    covers = [[rod(*span) for span in pairwise((0, *cut, _SLABS))] for cut in cuts]
    complete = [[rod for rod in cover if rod] for cover in covers if all(cover)]
    return min(complete, key=lambda cover: sum(rod.volume for rod in cover) * _PRICE_OF_A_ROD ** len(cover))


def _rods_along(points: Array, axis: Array) -> tuple[Rod, Rod]:
    along = points @ axis
    across = points - np.outer(along, axis)
    centre = (across.min(axis=0) + across.max(axis=0)) / 2
    centre -= axis * (centre @ axis)
    distance = np.linalg.norm(across - centre, axis=1)
    radius = max(_most(distance), 1e-3)
    cap = np.sqrt(np.maximum(radius**2 - distance**2, 0))
    inner = np.sort((-_most(-along - cap), _most(along - cap)))
    outer = (along.min(), max(along.max(), along.min() + 1e-3))
    cylinder = Rod("cylinder", centre + np.outer(outer, axis), radius)
    return cylinder, Rod("capsule", centre + np.outer(inner, axis), radius)


def _most(values: Array) -> float:
    """The value that the covered share does not exceed. ``np.quantile`` is several times slower."""
    rank = round(_COVERED * (len(values) - 1))
    return float(np.partition(values, rank)[rank])


def weighed(body: Body, trust_mass: bool) -> Body:
    """The body itself if its figures could be true of its shape; otherwise a copy with those of a uniform solid."""
    points = np.vstack([solid.points for solid in body.solids])
    centre = points.mean(axis=0)
    spread = (points - centre).T @ (points - centre) / len(points)
    if trust_mass and body.mass > 0:
        mass = body.mass
        low, high = points.min(axis=0), points.max(axis=0)
        inside = np.all(np.abs(body.centre - (low + high) / 2) <= 0.75 * (high - low))
        # Both are the mean square distance of the mass from its centre.
        given, of_shell = np.trace(body.inertia) / (2 * mass), np.trace(spread)
        if inside and np.linalg.eigvalsh(body.inertia)[0] > 0 and 0.03 * of_shell < given < 4 * of_shell:
            return body
    else:
        mass = max(_DENSITY * ConvexHull(points, qhull_options="QJ").volume, _LEAST_MASS)
    # A solid ball has three fifths of the second moments of its shell.
    inertia = 0.6 * mass * (np.trace(spread) * np.eye(3) - spread)
    return replace(body, mass=mass, centre=centre, inertia=inertia)
