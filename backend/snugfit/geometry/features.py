"""The mating features of two parts whose insertion axis is z: which is the male one, and where each ends."""

from dataclasses import dataclass

import numpy as np
from manifold3d import CrossSection, Manifold, OpType

from snugfit.geometry.levels import Level
from snugfit.geometry.poses import Array
from snugfit.geometry.shifts import distances, gap_at, signed_area, stops_between
from snugfit.geometry.solids import mesh_of, moved

_LOOSER = 3e-4  # A wall still mates if its gap is at most this much over the clearance, or three times it.
_FLAT = 0.07  # A face that rises more gently than this, about 4°, is the top of the part and no lead-in.
_END_FACE = 5e-6


@dataclass(frozen=True, eq=False)
class Pairing:
    """A male boundary and the female one around it, at one height."""

    z: float
    male: Array
    female: Array


def mating_loops(levels: list[Level], clearance: float) -> tuple[list[Pairing], bool]:
    """The boundaries that guide the centred plug, and whether the male ones are the plug's."""
    widest = max(3 * clearance, clearance + _LOOSER)
    close: list[tuple[float, Array, Array]] = []
    for level in levels:
        if gap_at(level.stops, np.zeros(2)) <= widest:
            close += [
                (level.z, plug, socket)
                for plug in level.plug.to_polygons()
                for socket in level.socket.to_polygons()
                if _within(plug, socket, widest)
            ]
    # A socket of separate fingers has no hole to surround the plug, and then all that is close counts.
    close = [entry for entry in close if min(map(signed_area, entry[1:])) < 0] or close
    _, plugs, sockets = zip(*close, strict=True)
    inside = hull_section(list(plugs)).area() < hull_section(list(sockets)).area()
    pairings = [Pairing(z, plug, socket) if inside else Pairing(z, socket, plug) for z, plug, socket in close]
    # An annular plug is female too, on its inner side; the outer side decides.
    return [pairing for pairing in pairings if signed_area(pairing.male) > 0] or pairings, inside


def separate_pins(pairings: list[Pairing]) -> list[list[Pairing]]:
    """Those of each hole. Prongs that share a hole are one pin."""
    holes = CrossSection.batch_boolean([hull_section([pairing.female]) for pairing in pairings], OpType.Add).decompose()
    groups = [[it for it in pairings if not (hull_section([it.male]) ^ hole).is_empty()] for hole in holes]
    return [group for group in groups if group] if sum(map(len, groups)) == len(pairings) else [pairings]


def male_end(solid: Manifold, pairings: list[Pairing], sign: int) -> tuple[float, Array]:
    """The height at which the male feature ends towards ``sign`` z, and the points of each pin's end face."""
    ends, faces = [], []
    for z in sorted({pairing.z for pairing in pairings}):
        pins = CrossSection([pairing.male for pairing in pairings if pairing.z == z])
        for body in solid.trim_by_plane((0, 0, sign), sign * z).decompose():
            if (body.slice(z + sign * 1e-7) ^ pins).area() > 0:
                end = body.bounding_box()[5 if sign > 0 else 2]
                ends.append(end)
                faces.append(mesh_of(body.trim_by_plane((0, 0, sign), sign * end - _END_FACE)).vertices[:, :2])
    return sign * max(sign * end for end in ends), np.vstack(faces)


def female_end(solid: Manifold, pairings: list[Pairing], sign: int) -> float:
    """The height at which the female wall, with its chamfer, ends towards ``sign`` z."""
    z = sign * max(sign * pairing.z for pairing in pairings)
    ends = []
    for pairing in (pairing for pairing in pairings if pairing.z == z):
        starts, spans = pairing.female, np.roll(pairing.female, -1, axis=0) - pairing.female
        lengths = np.linalg.norm(spans, axis=1)
        for edge in np.searchsorted(np.cumsum(lengths), (np.arange(7) + 0.5) / 7 * lengths.sum()):
            point = np.append(starts[edge] + 0.43 * spans[edge], z)
            ends.append(z + sign * _rise(solid, point, np.append(spans[edge] / lengths[edge], 0), sign))
    return float(np.median(ends))


def sharpest_corner(outline: Array) -> Array:
    """The point of a convex outline where it turns the most. A rounded or bevelled corner counts as one."""
    loop = np.vstack((outline, outline[:1]))
    along = np.append(0, np.cumsum(np.linalg.norm(np.diff(loop, axis=0), axis=1)))
    places = np.append(along[:-1], (along[:-1] + along[1:]) / 2)
    window = along[-1] / 14
    before, points, after = (
        np.interp(places + shift, along[:-1], outline @ (1, 1j), period=along[-1]) for shift in (-window, 0, window)
    )
    corner = points[np.argmax(np.abs(np.angle((after - points) / (points - before))))]
    return np.array((corner.real, corner.imag))


def hull_section(points: list[Array]) -> CrossSection:
    """The convex hull of several sets of plane points."""
    return CrossSection.hull_points(np.vstack(points))


def _within(first: Array, second: Array, gap: float) -> bool:
    """Whether two boundaries come this close."""
    if (np.maximum(first.min(axis=0) - second.max(axis=0), second.min(axis=0) - first.max(axis=0)) > gap).any():
        return False
    return gap_at(stops_between([first], [second]), np.zeros(2)) <= gap


def _rise(solid: Manifold, point: Array, tangent: Array, sign: int) -> float:
    """How far the surface climbs towards ``sign`` z from a point on a wall, in the plane square to the wall."""
    up = np.array((0.0, 0.0, sign))
    R = np.array((np.cross(up, tangent), up, tangent))
    profiles = moved(solid, np.column_stack((R, -R @ point))).slice(0).to_polygons()
    gaps = [distances(np.stack((loop, np.roll(loop, -1, axis=0)), axis=1), np.zeros(2)) for loop in profiles]
    nearest = int(np.argmin([gap.min() for gap in gaps]))
    loop = np.roll(profiles[nearest], -int(gaps[nearest].argmin()), axis=0)
    if loop[1, 1] < loop[0, 1]:
        loop = np.roll(loop[::-1], 2, axis=0)
    steps = np.diff(loop, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    level = (steps[:, 1] < _FLAT * lengths) & (lengths > _END_FACE)
    return float(loop[np.argmax(level), 1])
