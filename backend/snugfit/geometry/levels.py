"""Two assembled parts as a stack of plane sections across the z axis."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from manifold3d import CrossSection, Manifold

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array
from snugfit.geometry.shifts import gap_at, stops_between
from snugfit.geometry.solids import mesh_of

_THINNEST = 2e-5  # A layer thinner than this is rounding, as where a shoulder rests on a face.
_EVENLY_SPACED = 8
_MOST_LEDGES = 24
_STEEPEST_DRAFT = 0.15  # A gap that changes faster than this with height is a chamfer or a seat, not a wall.


@dataclass(frozen=True, eq=False)
class Level:
    """The sections of both parts at one height."""

    z: float
    plug: CrossSection
    socket: CrossSection

    @cached_property
    def stops(self) -> Array:
        return stops_between(self.plug.to_polygons(), self.socket.to_polygons())


def wall_levels(plug: Manifold, socket: Manifold, noise: float) -> list[Level]:
    """The levels at which the nearest surfaces of the parts run along z, lowest first and without repeats."""
    low = max(plug.bounding_box()[2], socket.bounding_box()[2])
    high = min(plug.bounding_box()[5], socket.bounding_box()[5])
    levels: list[Level] = []
    for bottom, top in _layers([plug, socket], low, high):
        z, step = (bottom + top) / 2, (top - bottom) * 0.45
        below, above = (
            Level(at, _section(plug, at, noise), _section(socket, at, noise)) for at in (z - step, z + step)
        )
        if not (len(below.stops) and len(above.stops)):
            continue
        if _alike(below.plug, above.plug, noise) and _alike(below.socket, above.socket, noise):
            ends = [below]
        else:
            # Matching cones keep their gap from level to level, but not when one of them is lifted.
            crossed = [Level(z, below.plug, above.socket), Level(z, above.plug, below.socket)]
            gaps = [_gap(level, noise) for level in (below, above, *crossed)]
            if np.ptp(gaps) > _STEEPEST_DRAFT * 2 * step:
                continue
            ends = [below, above]
        for level in ends:
            last = levels[-1] if levels else None
            if not (last and _alike(last.plug, level.plug, noise) and _alike(last.socket, level.socket, noise)):
                levels.append(level)
    return levels


def layer_bounds(solids: list[Manifold], low: float, high: float) -> list[float]:
    """The heights at which the solids change shape, with even steps between, from ``low`` to ``high``."""
    return sorted({low, high, *(height for layer in _layers(solids, low, high) for height in layer)})


def comes_free(plug: Manifold, socket: Manifold, noise: float) -> bool:
    """Whether the plug can move along +z for ever."""
    passing = CrossSection()
    for bottom, top in _layers([plug, socket], plug.bounding_box()[2], socket.bounding_box()[5]):
        for share in (0.05, 0.95):
            z = bottom + share * (top - bottom)
            passing = (passing + plug.slice(z)).simplify(noise / 4)
            if overlap(passing, socket.slice(z), 2 * noise):
                return False
    return True


def overlap(first: CrossSection, second: CrossSection, noise: float) -> bool:
    """Whether two sections share a patch thicker than ``noise``."""
    shared = first ^ second
    return not shared.is_empty() and _is_thick(shared, noise)


def _gap(level: Level, noise: float) -> float:
    return gap_at(level.stops, np.zeros(2)) * (-1 if overlap(level.plug, level.socket, noise) else 1)


def _section(solid: Manifold, z: float, noise: float) -> CrossSection:
    return solid.slice(z).simplify(noise / 4)


def _alike(first: CrossSection, second: CrossSection, noise: float) -> bool:
    return not (_is_thick(first - second, noise) or _is_thick(second - first, noise))


def _is_thick(section: CrossSection, noise: float) -> bool:
    for patch in section.decompose():
        perimeter = sum(np.linalg.norm(loop - np.roll(loop, 1, 0), axis=1).sum() for loop in patch.to_polygons())
        if 2 * patch.area() > noise * perimeter:
            return True
    return False


def _layers(solids: list[Manifold], low: float, high: float) -> list[tuple[float, float]]:
    """The spans of height between which the parts change shape, divided further if they are tall."""
    if high - low < _THINNEST:
        return []
    heights, weights = np.hstack([_ledges(mesh_of(solid)) for solid in solids])
    within = (heights > low) & (heights < high)
    _, first, which = np.unique(np.round(heights[within] / _THINNEST), return_index=True, return_inverse=True)
    ledges = heights[within][first[np.argsort(-np.bincount(which, weights[within]), kind="stable")[:_MOST_LEDGES]]]
    bounds = np.unique(np.append(ledges, (low, high)))
    layers: list[tuple[float, float]] = []
    for bottom, top in pairwise(bounds.tolist()):
        if top - bottom > _THINNEST:
            cuts = np.linspace(bottom, top, int((top - bottom) / (high - low) * _EVENLY_SPACED) + 2).tolist()
            layers += pairwise(cuts)
    return layers


def _ledges(mesh: Mesh) -> Array:
    """The heights at which faces that are not walls begin and end, over the area that they show from above."""
    heights, seen = mesh.triangles[:, :, 2], np.abs(mesh.area_vectors[:, 2])
    sloping = np.abs(mesh.normals[:, 2]) > 2e-3
    return np.hstack([(ends[sloping], seen[sloping]) for ends in (heights.min(axis=1), heights.max(axis=1))])
