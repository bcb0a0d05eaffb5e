"""Covers a link with a few cylinders and capsules, and checks its mass and inertia against that shape."""

import math
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy.spatial import ConvexHull

from snugfit.geometry.poses import Array
from snugfit.layout.importing.tree import Body, Solid

# The share of a surface's points that its rod must hold. The corners of a casting may stick out.
_COVERED = 0.95
# A solid is halved at most this often, and only if the halves take less than this share of the room.
_HALVINGS, _WORTH_HALVING = 2, 0.85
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
    return exact + [rod for points in clouds for rod in _cover(points, _HALVINGS)]


def _cover(points: Array, halvings: int) -> list[Rod]:
    centred = points - points.mean(axis=0)
    principal = np.linalg.eigh(centred.T @ centred)[1].T
    whole = min((rod for axis in (*np.eye(3), *principal) for rod in _rods_along(points, axis)), key=lambda r: r.volume)
    along = centred @ principal[2]
    lower = along < (along.min() + along.max()) / 2
    if halvings == 0 or min(lower.sum(), (~lower).sum()) < 50:
        return [whole]
    halves = _cover(points[lower], halvings - 1) + _cover(points[~lower], halvings - 1)
    return halves if sum(rod.volume for rod in halves) < _WORTH_HALVING * whole.volume else [whole]


def _rods_along(points: Array, axis: Array) -> tuple[Rod, Rod]:
    along = points @ axis
    across = points - np.outer(along, axis)
    centre = (across.min(axis=0) + across.max(axis=0)) / 2
    centre -= axis * (centre @ axis)
    distance = np.linalg.norm(across - centre, axis=1)
    radius = max(float(np.quantile(distance, _COVERED)), 1e-3)
    cap = np.sqrt(np.maximum(radius**2 - distance**2, 0))
    inner = np.sort((np.quantile(along + cap, 1 - _COVERED), np.quantile(along - cap, _COVERED)))
    outer = (along.min(), max(along.max(), along.min() + 1e-3))
    return Rod("cylinder", centre + np.outer(outer, axis), radius), Rod(
        "capsule", centre + np.outer(inner, axis), radius
    )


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
