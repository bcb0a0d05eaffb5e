"""The centre, direction and size of a plane figure that may be a faceted circle."""

import math
from dataclasses import dataclass

import numpy as np

from snugfit.geometry.features import hull_section
from snugfit.geometry.poses import Array
from snugfit.geometry.shifts import centroid

_WIDEST_FACET = math.radians(37)  # Ten sides or more stand for a circle.
_MOSTLY = 0.6  # With this share of a circle, a figure is centred on it whatever its flats and keys.


@dataclass(frozen=True, eq=False)
class Figure:
    centre: Array
    along: Array
    """The direction of its longest straight side; (1, 0) for a circle."""
    size: tuple[float, float]
    """Along that direction and across it."""
    round: bool


def figure_of(points: Array, tolerance: float) -> Figure | None:
    """That of the convex hull of the points, if it has any area."""
    loops = hull_section([points]).to_polygons()
    if not loops:
        return None
    hull = np.asarray(loops[0])
    corners = _corners(hull, tolerance)
    circle = _circle(corners, tolerance)
    if circle and circle[2] > 0.999:
        return Figure(circle[0], np.array((1.0, 0.0)), (2 * circle[1], 2 * circle[1]), round=True)
    sides = np.roll(corners, -1, axis=0) - corners
    lengths = np.linalg.norm(sides, axis=1)
    along = sides[lengths.argmax()] / lengths.max()
    width, height = np.ptp(hull @ np.array((along, (-along[1], along[0]))).T, axis=0).tolist()
    return Figure(circle[0] if circle else centroid([hull]), along, (width, height), round=False)


def _corners(hull: Array, tolerance: float) -> Array:
    """Without the vertices that only divide a side (Douglas and Peucker)."""
    ring = np.roll(hull, -int(np.linalg.norm(hull - hull.mean(axis=0), axis=1).argmax()), axis=0)
    ring = np.vstack((ring, ring[:1]))
    far = int(np.linalg.norm(ring - ring[0], axis=1).argmax())
    kept, spans = [0, far], [(0, far), (far, len(hull))]
    for first, last in spans:
        if last - first < 2:
            continue
        dx, dy = ring[last] - ring[first]
        off = np.abs((ring[first + 1 : last] - ring[first]) @ (dy, -dx)) / math.hypot(dx, dy)
        if off.max() > tolerance:
            middle = first + 1 + int(off.argmax())
            kept.append(middle)
            spans += [(first, middle), (middle, last)]
    corners = ring[sorted(kept)]
    # Where a side is parallel to the chord, rounding may have chosen its middle.
    chords = np.roll(corners, -1, axis=0) - np.roll(corners, 1, axis=0)
    rises = ((corners - np.roll(corners, 1, axis=0)) * chords[:, ::-1] * (1, -1)).sum(axis=1)
    is_corner = np.abs(rises) > tolerance / 2 * np.linalg.norm(chords, axis=1)
    return np.asarray(corners[is_corner] if is_corner.sum() >= 3 else corners)


def _circle(corners: Array, tolerance: float) -> tuple[Array, float, float] | None:
    """The centre and radius of the circle that most of the outline follows, and the share of it that is there."""
    count = len(corners)
    if count < 7:
        return None
    best = None
    trials = [corners, *(corners[(count * (2 * start + np.arange(0, 9, 4)) // 16) % count] for start in range(8))]
    for trial in trials:
        centre, radius = _fitted(trial)
        on = corners[np.abs(np.linalg.norm(corners - centre, axis=1) - radius) < max(2 * tolerance, 2e-3 * radius)]
        if len(on) < 7:
            continue
        angles = np.sort(np.arctan2(*(on - centre).T))
        gaps = np.diff(angles, append=angles[0] + math.tau)
        # A flat is a gap much wider than the facets beside it.
        share = float(gaps[gaps < min(_WIDEST_FACET, 5 * np.median(gaps))].sum() / math.tau)
        if share > (best[2] + 1e-6 if best else _MOSTLY):
            best = (*_fitted(on), share)
        if share > 0.999:
            break
    return best


def _fitted(points: Array) -> tuple[Array, float]:
    """The least-squares circle (Kåsa)."""
    middle = points.mean(axis=0)
    around = points - middle
    squares = (around**2).sum(axis=1)
    centre = np.linalg.lstsq(2 * around, squares - squares.mean(), rcond=None)[0]
    return middle + centre, math.sqrt(squares.mean() + centre @ centre)
