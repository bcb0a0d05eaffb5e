"""The sideways shifts that one plane section can make within another before they touch.

A corner of one section meets an edge of the other for a line segment of shifts. Those segments, the *stops*, fence
in the free shifts: the gap at any shift is its distance from the nearest stop, and the play is the farthest free one.
"""

import numpy as np

from snugfit.geometry.poses import Array

_RAYS = 720


def stops_between(plug: list[Array], socket: list[Array]) -> Array:
    """The segments (n, 2, 2) of shifts of ``plug`` at which it touches ``socket``, each given by its boundaries."""
    plug_corners, socket_corners = _corners(plug), _corners(socket)
    return np.concatenate((_contacts(plug_corners, socket_corners), -_contacts(socket_corners, plug_corners)))


def distances(stops: Array, shift: Array) -> Array:
    """How far each stop is from a shift."""
    starts, spans = stops[:, 0] - shift, stops[:, 1] - stops[:, 0]
    fractions = np.clip(-(starts * spans).sum(axis=1) / np.maximum((spans**2).sum(axis=1), 1e-30), 0, 1)
    return np.asarray(np.linalg.norm(starts + fractions[:, None] * spans, axis=1))


def gap_at(stops: Array, shift: Array) -> float:
    """The gap between the sections, at a shift where they do not overlap."""
    return float(distances(stops, shift).min(initial=np.inf))


def fence(stops: Array, start: Array) -> tuple[Array, Array] | None:
    """The outline of the free shifts around ``start`` and the stops that form it, or None if there is a way out."""
    turns = (np.arange(_RAYS) + 0.123) * 2 * np.pi / _RAYS
    rays = np.column_stack((np.cos(turns), np.sin(turns)))
    away = distances(stops, start)
    order = np.argsort(away, kind="stable")
    reaches, met = np.full(_RAYS, np.inf), np.zeros(_RAYS, dtype=np.int64)
    for first in range(0, len(order), 512):
        batch = order[first : first + 512]
        if away[batch[0]] > reaches.max():
            break
        starts, spans = stops[batch, 0] - start, stops[batch, 1] - stops[batch, 0]
        with np.errstate(divide="ignore", invalid="ignore"):
            across = _cross(rays[:, None], spans)
            along_ray, along_stop = _cross(starts, spans) / across, _cross(starts, rays[:, None]) / across
            along_ray[~((along_ray > 0) & (np.abs(along_stop - 0.5) <= 0.5 + 1e-9))] = np.inf
        nearer = along_ray.min(axis=1) < reaches
        reaches[nearer], met[nearer] = along_ray.min(axis=1)[nearer], batch[along_ray.argmin(axis=1)][nearer]
    if not np.isfinite(reaches).all():
        return None
    return start + rays * reaches[:, None], stops[np.unique(met)]


def centre_of(stops: Array, outline: Array, fenced: Array, start: Array) -> Array:
    """The free shift with the widest gap. Where many are as wide, as in an oblong hole, the middle one."""
    from scipy.optimize import linprog

    spans = fenced[:, 1] - fenced[:, 0]
    normals = spans[:, ::-1] * (1, -1) / np.linalg.norm(spans, axis=1, keepdims=True)
    offsets = ((fenced[:, 0] - start) * normals).sum(axis=1)
    size = float(np.ptp(outline))  # The solver's tolerances suit numbers near 1.
    rows = np.column_stack((normals * np.sign(offsets)[:, None], np.ones(len(normals))))
    circle = linprog((0, 0, -1), rows, np.abs(offsets) / size, bounds=(None, None))
    shifts = [np.zeros(2), centroid([outline]), start]
    if circle.success:
        shifts.insert(2, start + circle.x[:2] * size)
    gaps = np.array([gap_at(stops, shift) for shift in shifts])
    if np.linalg.norm(shifts[1]) > 0.02 * gaps.max():
        gaps[0] = 0  # The drawn pose is kept only if it is the middle one.
    return shifts[int(np.argmax(gaps >= 0.995 * gaps.max()))]


def signed_area(loop: Array) -> float:
    """Positive for an outer boundary, which runs anticlockwise, and negative for a hole."""
    return float(_cross(loop, np.roll(loop, -1, axis=0)).sum() / 2)


def centroid(loops: list[Array]) -> Array:
    """The centre of the area within these loops."""
    starts, ends = np.vstack(loops), np.vstack([np.roll(loop, -1, axis=0) for loop in loops])
    weights = _cross(starts, ends)
    return np.asarray(weights @ (starts + ends) / (3 * weights.sum()))


def _corners(loops: list[Array]) -> Array:
    """Each vertex with the one before it and the one after it, (n, 3, 2)."""
    triples = [np.stack((np.roll(loop, 1, 0), loop, np.roll(loop, -1, 0)), axis=1) for loop in loops]
    return np.concatenate([np.empty((0, 3, 2)), *triples])


def _contacts(moving: Array, fixed: Array) -> Array:
    """The shifts that put a convex corner of one on an edge of the other with neither of its own edges cutting in."""
    arriving, leaving = _unit(moving[:, 1] - moving[:, 0]), _unit(moving[:, 2] - moving[:, 1])
    convex = np.flatnonzero(_cross(arriving, leaving) > -1e-9)
    outward = _unit(fixed[:, 2] - fixed[:, 1])[:, ::-1] * (1, -1)
    corners, edges = np.nonzero((arriving[convex] @ outward.T <= 1e-9) & (leaving[convex] @ outward.T >= -1e-9))
    # An edge that faces the same way as a straight corner passes that test too, but lies behind it.
    facing = _cross(outward[edges], (arriving + leaving)[convex[corners]]) < 0
    return np.asarray(fixed[edges[facing], 1:] - moving[convex[corners[facing]], 1:2])


def _unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(np.linalg.norm(vectors, axis=1, keepdims=True), 1e-300))


def _cross(a: Array, b: Array) -> Array:
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
