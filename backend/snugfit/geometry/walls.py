"""Finds holes and shafts of any section: the walls that run along an axis and close around it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from snugfit.geometry.figures import Figure, figure_of
from snugfit.geometry.meshes import Indices
from snugfit.geometry.poses import Array, rotation_with_z
from snugfit.geometry.seams import components
from snugfit.geometry.surfaces import Surface, chains, grouped

_DRAFT = math.sin(math.radians(3.2))  # A wall may lean this much from its axis.
_FLAT = math.cos(math.radians(4))  # A face that is more level than this is no chamfer.
_SAME_AXIS = math.cos(math.radians(0.5))
_MOST_AXES = 120
_CURVED = 10  # A wall of this many flats is a curve in facets.
_HEIGHTS = (0.503, 0.201, 0.799, 0.041, 0.959)


@dataclass(frozen=True, eq=False)
class End:
    height: float
    """Along the wall's axis, chamfer included."""
    is_open: bool
    """Whether it is a mouth or a free end, rather than a floor or a root."""
    chamfer: Indices
    rim: Indices
    """Its edges, (k, 2)."""


@dataclass(frozen=True, eq=False)
class Wall:
    faces: Indices
    is_hole: bool
    R: Array
    """Its z is the axis. The figure and the heights are in these axes."""
    figure: Figure
    ends: tuple[End, End]
    """The lower, then the upper."""

    @property
    def length(self) -> float:
        return self.ends[1].height - self.ends[0].height


@dataclass(frozen=True, eq=False)
class _Ring:
    """A closed loop in a slice, and the faces that run along it."""

    faces: Indices
    area: float
    """Negative for a hole."""
    perimeter: float


def find_walls(surface: Surface) -> list[Wall]:
    patches, areas = surface.patches, surface.patch_areas
    members = grouped(np.arange(len(patches)), patches)
    normals = surface.normals[[faces[0] for faces in members]]
    links = np.column_stack((np.repeat(patches, 3), patches[surface.neighbours].ravel()))
    links = np.unique(links[links[:, 0] < links[:, 1]], axis=0)
    # For each patch, the axis of the last wall that it was found in; and whether it can be in no other.
    found, is_spent = np.zeros((len(areas), 3)), np.zeros(len(areas), dtype=bool)

    walls: list[Wall] = []
    for axis in _candidate_axes(surface):
        is_upright = (np.abs(normals @ axis) < _DRAFT) & ~is_spent & (np.abs(found @ axis) < _FLAT)
        labels = components(len(areas), links[is_upright[links].all(axis=1)])
        for label in _closing(labels, normals @ rotation_with_z(axis)[:, :2], areas):
            group = np.sort(np.concatenate([members[patch] for patch in np.flatnonzero(labels == label)]))
            for ring in _rings(surface, group, axis):
                if wall := _wall(surface, ring, axis):
                    walls.append(wall)
                    own = np.unique(patches[wall.faces])
                    found[own] = axis
                    if len(own) >= _CURVED:
                        is_spent[patches[np.concatenate((wall.faces, *(end.chamfer for end in wall.ends)))]] = True
    return walls


def _closing(labels: Indices, normals: Array, areas: Array) -> Indices:
    """The groups of three patches or more whose normals in the plane are not all on one line or one side."""
    total, headings = np.bincount(labels, areas), normals @ (1, 1j)
    lopsided, flat = (
        np.hypot(np.bincount(labels, areas * turned.real), np.bincount(labels, areas * turned.imag))
        for turned in (headings, headings**2)
    )
    return np.flatnonzero((np.bincount(labels) >= 3) & (lopsided < 0.5 * total) & (flat < 0.98 * total))


def _candidate_axes(surface: Surface) -> list[Array]:
    """The directions that most creases run in, and the normals of the largest flats."""
    mesh, patches = surface.mesh, surface.patches
    ends = mesh.vertices[surface.edges[patches[surface.neighbours] > patches[:, None]]]
    spans = ends[:, 1] - ends[:, 0]
    lengths = np.linalg.norm(spans, axis=1)
    _, firsts = np.unique(patches, return_index=True)
    directions = np.vstack((spans / np.maximum(lengths, 1e-300)[:, None], surface.normals[firsts]))
    weights = np.append(lengths, np.sqrt(surface.patch_areas))
    # The sign of a direction says nothing.
    directions *= np.where(directions @ (0.31, 0.53, 0.79) < 0, -1, 1)[:, None]
    cells = np.round(directions * 200).astype(np.int64) @ (1 << 20, 1 << 10, 1)
    _, which = np.unique(cells, return_inverse=True)
    sums = np.column_stack([np.bincount(which, weights * column) for column in directions.T])
    totals = np.linalg.norm(sums, axis=1)
    axes: list[Array] = []
    for index in np.argsort(-totals, kind="stable")[: 4 * _MOST_AXES]:
        axis = sums[index] / max(totals[index], 1e-300)
        if totals[index] > 0 and (not axes or np.abs(np.array(axes) @ axis).max() < _SAME_AXIS):
            axes.append(axis)
    return axes[:_MOST_AXES]


def _rings(surface: Surface, group: Indices, axis: Array) -> Iterator[_Ring]:
    """Those in a few slices of the group."""
    mesh, R = surface.mesh, rotation_with_z(axis)
    left = group
    for share in _HEIGHTS:
        corners = mesh.triangles[left] @ R
        if len(left) < 6 or not _surrounds(surface, left, R):
            return
        lows, highs = corners[:, :, 2].min(axis=1), corners[:, :, 2].max(axis=1)
        order, areas = np.argsort(lows + highs), mesh.areas[left]
        chosen = order[min(int(np.searchsorted(np.cumsum(areas[order]), share * areas.sum())), len(left) - 1)]
        height = lows[chosen] + share * (highs[chosen] - lows[chosen])
        above = corners[:, :, 2] > height
        cut = np.flatnonzero(above.any(axis=1) & ~above.all(axis=1))
        # Each cut face has one edge that goes down through the slice, and one that comes up.
        following = np.roll(above[cut], -1, axis=1)
        sides = np.column_stack(((above[cut] & ~following).argmax(axis=1), (~above[cut] & following).argmax(axis=1)))
        starts, stops = corners[cut[:, None], sides], corners[cut[:, None], (sides + 1) % 3]
        segments = (starts + (stops - starts) * (height - starts[..., 2:]) / (stops - starts)[..., 2:])[..., :2]
        keys = np.sort(surface.edges[left[cut][:, None], sides], axis=2) @ (len(mesh.vertices), 1)
        taken, middles = np.zeros(len(left), dtype=bool), corners.mean(axis=1)
        for loop in chains(keys):
            if len(np.unique(keys[loop])) != len(loop):
                continue
            (x0, y0), (x1, y1) = segments[loop].transpose(1, 2, 0)
            area, perimeter = float((x0 * y1 - x1 * y0).sum() / 2), float(np.hypot(x1 - x0, y1 - y0).sum())
            # Bodies that touch along faceted curves leave films of air between them.
            if 2 * abs(area) < 10 * surface.tolerance * perimeter:
                continue
            leeway = 10 * surface.tolerance + 3e-3 * float(np.ptp(segments[loop][:, 0], axis=0).min())
            reach = leeway + 1.2 * np.abs(surface.normals[left] @ axis) * np.abs(middles[:, 2] - height)
            near = _near(middles[:, :2], segments[loop], reach)
            near[cut[loop]] = True
            faces = next(part for part in surface.joined(left[near]) if left[cut[loop[0]]] in part)
            taken |= np.isin(left, faces)
            yield _Ring(faces, area, perimeter)
        left = left[~taken]


def _surrounds(surface: Surface, faces: Indices, R: Array) -> bool:
    """Whether the faces look to every side of the z axis."""
    angles = np.sort(np.arctan2(*(surface.normals[faces] @ R[:, :2]).T))
    return bool(np.diff(angles, append=angles[0] + math.tau).max() < 0.95 * math.pi)


def _near(points: Array, segments: Array, reach: Array) -> NDArray[np.bool_]:
    """Whether each point is within its reach of a segment."""
    low, high = segments.min(axis=(0, 1)), segments.max(axis=(0, 1))
    near = ((points > low - reach[:, None]) & (points < high + reach[:, None])).all(axis=1)
    spans = segments[:, 1] - segments[:, 0]
    squares = np.maximum((spans**2).sum(axis=1), 1e-30)
    rows = np.flatnonzero(near)
    for batch in np.array_split(rows, len(rows) * len(segments) // 500_000 + 1):
        offsets = points[batch, None] - segments[:, 0]
        offsets -= np.clip((offsets * spans).sum(axis=2) / squares, 0, 1)[..., None] * spans
        near[batch] = (offsets**2).sum(axis=2).min(axis=1) < reach[batch] ** 2
    return np.asarray(near)


def _wall(surface: Surface, ring: _Ring, guess: Array) -> Wall | None:
    mesh, faces, area = surface.mesh, ring.faces, ring.area
    normals, weights = surface.normals[faces], mesh.areas[faces]
    # On a prism and on a cone, every normal has the same share along the axis.
    spread = normals - np.average(normals, axis=0, weights=weights)
    variances, directions = np.linalg.eigh((spread.T * weights) @ spread / weights.sum())
    if abs(directions[:, 0] @ guess) < _FLAT:
        return None
    R = rotation_with_z(directions[:, 0] * np.sign(directions[:, 0] @ guess))
    points = mesh.vertices[np.unique(mesh.faces[faces])]
    # How much of a whole tube is there. A slice beside a hole closes too, but only for a short way.
    wholeness = weights.sum() / (ring.perimeter * np.ptp(points @ R[:, 2]))
    if wholeness < 0.4:
        return None
    figure = figure_of(points @ R[:, :2], surface.tolerance)
    if (
        variances[0] > 1e-8
        and len(points) > 20
        and figure
        and abs(abs(area) / (math.pi / 4 * math.prod(figure.size)) - 1) < 0.1
    ):
        R = _upright_cylinder(points, R, figure, surface.tolerance)
        figure = figure_of(points @ R[:, :2], surface.tolerance)
    if figure is None or min(figure.size) < 20 * surface.tolerance:
        return None
    if figure.round and abs(area) < 0.9 * math.pi / 4 * math.prod(figure.size) * (1 - _taper(points @ R, figure)) ** 2:
        figure = Figure(figure.centre, figure.along, figure.size, round=False)
    if not figure.round and (variances[0] > 1e-4 or wholeness < (0.6 if area < 0 else 0.9)):
        return None
    lower, upper = (_end(surface, faces, R, figure, area < 0, sign) for sign in (-1, 1))
    wall = Wall(faces, area < 0, R, figure, (lower, upper))
    # The rim of a groove's wall, or a band round a ball, is too short to lead anything.
    is_sliver = np.ptp(points @ R[:, 2]) < 0.02 * min(figure.size) and variances[0] > 1e-6
    return None if is_sliver or wall.length < 10 * surface.tolerance else wall


def _taper(points: Array, figure: Figure) -> float:
    """The most that draft could take from the radius, as a share of it."""
    return min(0.1, float(np.ptp(points[:, 2])) * _DRAFT / figure.size[0])


def _upright_cylinder(points: Array, R: Array, figure: Figure, tolerance: float) -> Array:
    """The axes of the cylinder or cone through the vertices, if there is one. Skew facets have misleading normals."""
    from scipy.optimize import least_squares

    radius = figure.size[0] / 2
    local = points @ R
    local = (local - (*figure.centre, local[:, 2].mean())) / radius

    def misses(values: Array) -> Array:
        axis = np.array((values[2], values[3], 1.0)) / math.hypot(values[2], values[3], 1)
        around = local - (values[0], values[1], 0)
        return np.asarray(np.linalg.norm(np.cross(around, axis), axis=1) - values[4] - values[5] * (around @ axis))

    fit = least_squares(misses, (0, 0, 0, 0, 1, 0), loss="soft_l1", f_scale=tolerance / radius, max_nfev=40)
    if np.quantile(np.abs(fit.fun), 0.8) * radius > 2 * tolerance:
        return R
    return rotation_with_z(R @ (fit.x[2], fit.x[3], 1.0))


def _end(surface: Surface, faces: Indices, R: Array, figure: Figure, is_hole: bool, sign: int) -> End:
    mesh, out = surface.mesh, sign * R[:, 2]
    rim, beyond = _rim(surface, faces, out)
    lengths = np.linalg.norm(np.cross(np.diff(mesh.vertices[rim], axis=1)[:, 0], out), axis=1) + 1e-30
    is_open = bool(lengths @ (surface.normals[beyond] @ out) > 0)
    chamfer = _chamfer(surface, beyond, R, figure, is_hole, sign) if is_open else faces[:0]
    if len(chamfer):
        top = float((mesh.triangles[chamfer] @ out).max())
        edges, _ = surface.border(np.union1d(faces, chamfer))
        if not is_hole and not (mesh.vertices[edges] @ out > top - 10 * surface.tolerance).any():
            return End(sign * top, True, chamfer, rim)
        rim, _ = _rim(surface, np.union1d(faces, chamfer), out)
        lengths = np.linalg.norm(np.cross(np.diff(mesh.vertices[rim], axis=1)[:, 0], out), axis=1) + 1e-30
    heights = (mesh.vertices[rim] @ out).mean(axis=1)
    level = heights > heights.max() - 10 * surface.tolerance
    # A notch leaves the mouth where it is. In a sloping or curved face it is at the mean height of the rim.
    counted = level if lengths[level].sum() > 0.4 * lengths.sum() else slice(None)
    return End(sign * float(np.average(heights[counted], weights=lengths[counted])), is_open, chamfer, rim)


def _rim(surface: Surface, faces: Indices, out: Array) -> tuple[Indices, Indices]:
    """The loop of the border that reaches furthest along ``out``, and the faces beyond it."""
    edges, beyond = surface.border(faces)
    heights = (surface.mesh.vertices[edges] @ out).mean(axis=1)
    loop = max(chains(edges), key=lambda loop: heights[loop].max())
    if len(loop) == len(edges):
        loop = loop[heights[loop] >= (heights.min() + heights.max()) / 2]
    return edges[loop], beyond[loop]


def _chamfer(surface: Surface, first: Indices, R: Array, figure: Figure, is_hole: bool, sign: int) -> Indices:
    """The chamfer, fillet or point that begins with these faces, if it goes all round."""
    mesh = surface.mesh
    found, fresh = first[:0], np.unique(first)
    while len(fresh):
        normals, middles = surface.normals[fresh] @ R, mesh.triangles[fresh].mean(axis=1) @ R[:, :2] - figure.centre
        outward = (normals[:, :2] * middles).sum(axis=1) > 0
        fresh = fresh[(sign * normals[:, 2] > _DRAFT / 2) & (sign * normals[:, 2] < _FLAT) & (outward != is_hole)]
        found = np.union1d(found, fresh)
        fresh = np.setdiff1d(surface.neighbours[fresh], found)
    if not len(found) or not _surrounds(surface, found, R):
        return first[:0]
    sideways = mesh.area_vectors[found] @ R[:, :2]
    is_lopsided = np.linalg.norm(sideways.sum(axis=0)) > 0.3 * np.linalg.norm(sideways, axis=1).sum()
    is_funnel = is_hole and np.ptp(mesh.triangles[found] @ R[:, :2], axis=(0, 1)).max() > 4 * max(figure.size)
    return first[:0] if is_lopsided or is_funnel else found
