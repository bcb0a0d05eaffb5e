"""Finds how a plug goes into a socket from the two drawn in their assembled pose."""

from dataclasses import dataclass, field, replace

import numpy as np
from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.axes import candidate_axes
from snugfit.geometry.features import (
    Pairing,
    female_end,
    hull_section,
    male_end,
    mating_loops,
    separate_pins,
    sharpest_corner,
)
from snugfit.geometry.levels import Level, comes_free, overlap, wall_levels
from snugfit.geometry.meshes import Mesh, in_millimetres
from snugfit.geometry.poses import Array, pose, rotation_with_z
from snugfit.geometry.shifts import centre_of, centroid, fence, gap_at
from snugfit.geometry.solids import mend, mesh_of, moved, rounding_noise
from snugfit.geometry.turns import turning

_LEAST_NOISE = 1e-6  # Text formats often keep whole micrometres.
_SEATED = 1e-4  # A floor within this distance of the plug's drawn depth stops it.
_ASSEMBLED = "Draw both parts in one frame, in their assembled pose"


class ZeroClearance(GeometryError):
    pass


@dataclass(frozen=True, eq=False)
class Pin:
    """One male feature, in the mouth's xy."""

    outline: Array
    end: Array
    shortfall: float
    """How much later it engages than the first."""

    @property
    def centre(self) -> Array:
        return centroid([self.outline])


@dataclass(frozen=True, eq=False)
class Fit:
    """How two parts mate. The mouth frame M has z out of the socket and x towards the sharpest corner."""

    X_DM: Array
    """The pose of M in the drawing. Its origin is on the mouth plane, at the centre of the mating section."""
    depth: float
    """The travel from where the plug's leading end is level with the mouth to the assembled pose."""
    clearance: float
    """The smallest radial gap between the mating walls, with the plug centred."""
    play: float
    """The largest sideways shift that the seated plug can make from its drawn pose."""
    symmetry: int
    """0 if the seated plug turns freely about z, else the number of equally good seats in a full turn."""
    spin_play: float
    """How far the seated, centred plug can turn about z either way, in radians; π if it turns freely."""
    through: bool
    """Whether nothing stops the plug at its drawn depth."""
    inside: bool
    """Whether the plug goes in the socket, rather than on it as a bore onto a shaft."""
    outline: Array
    """The convex hull (k, 2) of the male mating section in M's xy, anticlockwise."""
    lead: Array
    """The same for the very end face of the male feature."""
    centring: Array = field(default_factory=lambda: np.zeros(3))
    """The sideways shift, in the drawing, that takes the plug from its drawn pose to the middle of its play."""
    pins: tuple[Pin, ...] = ()
    """The separate male features, if there are several."""
    span: float = 0.0
    """Where M is on one of those: the x of the one that is furthest from it."""

    def for_tilting(self) -> "Fit":
        """With M as a tilted insertion needs it. A peg leads with its +x edge, and a bore with the shaft's −x edge."""
        if self.pins:
            return self._on_first_pin()
        if self.inside:
            return self
        half_turn = pose(rotation=np.diag((-1.0, -1.0, 1.0)))
        return replace(self, X_DM=self.X_DM @ half_turn, outline=-self.outline, lead=-self.lead)

    def _on_first_pin(self) -> "Fit":
        """The longest leads, and of equals the outermost. The others trail, on the side that the tilt lifts."""
        longest = [pin for pin in self.pins if pin.shortfall < min(other.shortfall for other in self.pins) + _SEATED]
        middle = np.mean([pin.centre for pin in self.pins], axis=0)
        first = max(longest, key=lambda pin: round(float(np.linalg.norm(pin.centre - middle)), 5))
        reach = max((pin.centre - first.centre for pin in self.pins), key=lambda to: float(np.linalg.norm(to)))
        sign = -1 if self.inside else 1
        X_MN = pose((*first.centre, 0), rotation_with_z((0, 0, 1), (*(sign * reach), 0)))
        outline, lead = ((points - first.centre) @ X_MN[:2, :2] for points in (first.outline, first.end))
        span = sign * float(np.linalg.norm(reach))
        return replace(self, X_DM=self.X_DM @ X_MN, outline=outline, lead=lead, symmetry=1, pins=(), span=span)


@dataclass(frozen=True, eq=False)
class _Seat:
    """The parts in a frame A whose z is the insertion axis, of either sign, with the plug centred."""

    R_DA: Array
    plug: Manifold
    socket: Manifold
    levels: list[Level]
    clearance: float
    play: float
    centring: Array


def find_fit(plug: Mesh, socket: Mesh) -> Fit:
    """The fit of two parts drawn in their assembled pose, in any orientation."""
    plug_solid, socket_solid = _mended(plug, "plug"), _mended(socket, "socket")
    noise = noise_of(plug, socket)
    _refuse_overlap(plug_solid, socket_solid, noise)
    origin = plug.bounds.mean(axis=0)
    plug_solid, socket_solid = (solid.translate(-origin).simplify(noise / 4) for solid in (plug_solid, socket_solid))

    trapped = False
    for axis in candidate_axes(plug_solid, socket_solid):
        seat = _seat_along(axis, plug_solid, socket_solid, noise)
        if seat is None:
            continue
        # Moving the socket along +z is moving the plug along −z.
        orders = {1: (seat.plug, seat.socket), -1: (seat.socket, seat.plug)}
        ways_out = [sign for sign, order in orders.items() if comes_free(*order, noise)]
        if ways_out:
            return _describe(seat, ways_out, origin, noise)
        trapped = True
    if trapped:
        raise GeometryError(
            f"The plug at {in_millimetres(origin)} cannot leave the socket in a straight line: no direction is free. "
            "Leave out the latch, thread or undercut that holds it."
        )
    raise GeometryError(
        f"The parts do not engage: no walls of the socket, at {in_millimetres(socket.bounds.mean(axis=0))}, hold the "
        f"plug, at {in_millimetres(origin)}, on every side. {_ASSEMBLED}, and check their units."
    )


def fit_along(plug: Manifold, socket: Manifold, way_out: Array, noise: float) -> Fit | None:
    """The fit of a plug that is known to come free this way; None unless walls hold it on every side."""
    origin = np.reshape(plug.bounding_box(), (2, 3)).mean(axis=0)
    seat = _seat_along(way_out, plug.translate(-origin), socket.translate(-origin), noise)
    return _describe(seat, [1 if seat.R_DA[:, 2] @ way_out > 0 else -1], origin, noise) if seat else None


def noise_of(*meshes: Mesh) -> float:
    """A gap or an overlap thinner than this is rounding."""
    return max(_LEAST_NOISE, *(4 * rounding_noise(mesh) for mesh in meshes))


def _mended(mesh: Mesh, role: str) -> Manifold:
    try:
        return mend(mesh)
    except GeometryError as error:
        raise GeometryError(f"The {role} cannot be made solid. {error}") from error


def _refuse_overlap(plug: Manifold, socket: Manifold, noise: float) -> None:
    for shared in sorted((plug ^ socket).decompose(), key=lambda body: -body.volume()):
        # Twice the volume over the area is the thickness of a thin shell.
        thickness = 2 * shared.volume() / max(shared.surface_area(), 1e-30)
        if thickness > noise:
            raise GeometryError(
                f"The plug and the socket overlap by about {thickness * 1e3:.2g} mm, around "
                f"{in_millimetres(mesh_of(shared).centroid)}: the plug is too big, or out of place. "
                f"{_ASSEMBLED}, with a gap between the walls."
            )


def _seat_along(axis: Array, plug: Manifold, socket: Manifold, noise: float) -> _Seat | None:
    """The seat if the socket holds the plug on every side of this axis."""
    R_DA = rotation_with_z(axis * np.sign(axis[np.argmax(np.abs(axis))]))
    plug, socket = (moved(solid, pose(rotation=R_DA.T)) for solid in (plug, socket))
    levels = wall_levels(plug, socket, noise)
    if not levels:
        return None
    stops = np.concatenate([level.stops for level in levels])
    start = _clear_shift(levels, stops, noise)
    if start is None:
        if _held_fast(levels, noise):
            raise ZeroClearance(
                "The plug fills the socket with zero clearance, so no force would get it in. "
                "Draw the parts at their real sizes, with the gap between the walls, not both at the nominal size."
            )
        return None
    free = fence(stops, start)
    if free is None:
        return None
    # From beside a wall the far corners are seen poorly, so look again from the middle.
    start = centre_of(stops, *free, start)
    free = fence(stops, start)
    if free is None:
        return None
    centre = centre_of(stops, *free, start)
    centred = [Level(level.z, level.plug.translate(centre), level.socket) for level in levels]
    play = float(np.linalg.norm(free[0], axis=1).max())
    return _Seat(R_DA, plug.translate((*centre, 0)), socket, centred, gap_at(stops, centre), play, centre)


def _around(radius: float) -> Array:
    turns = np.arange(24) * np.pi / 12
    return np.column_stack((radius * np.cos(turns), radius * np.sin(turns)))


def _blocked(levels: list[Level], shift: Array, noise: float) -> bool:
    return any(overlap(level.plug.translate(shift), level.socket, noise / 10) for level in levels)


def _clear_shift(levels: list[Level], stops: Array, noise: float) -> Array | None:
    """A sideways shift of the plug, at or next to its drawn pose, at which it touches nothing."""
    for shift in np.vstack((np.zeros(2), _around(4 * noise), _around(12 * noise))):
        if gap_at(stops, shift) > 1.5 * noise and not _blocked(levels, shift, noise):
            return np.asarray(shift)
    return None


def _held_fast(levels: list[Level], noise: float) -> bool:
    """Whether walls stop the plug on every side, given that it touches some."""
    return all(_blocked(levels, shift, noise) or _blocked(levels, 30 * shift, noise) for shift in _around(5e-5))


def _describe(seat: _Seat, ways_out: list[int], origin: Array, noise: float) -> Fit:
    pairings, inside = mating_loops(seat.levels, seat.clearance)
    ends = {sign: _ends(seat, pairings, inside, sign) for sign in ways_out}
    _, _, lowest, _, _, highest = seat.plug.bounding_box()
    # The side where the plug sticks out more; the drawing's positive side if they are level.
    sticks_out = {sign: sign * ((highest if sign > 0 else lowest) - ends[sign][0]) for sign in ways_out}
    sign = max(ways_out, key=lambda sign: sticks_out[sign] + sign * 10 * noise)
    mouth, tip, end_face = ends[sign]

    closest = min(pairings, key=lambda pairing: -sign * pairing.z).z
    centre = centroid([pairing.male for pairing in pairings if pairing.z == closest])
    outline = hull_section([pairing.male for pairing in pairings]).to_polygons()[0]
    R_AM = rotation_with_z((0, 0, sign), (*(sharpest_corner(outline) - centre), 0))

    def in_mouth_frame(points: Array) -> Array:
        return np.asarray(hull_section([(points - centre) @ R_AM[:2, :2]]).simplify(noise / 4).to_polygons()[0])

    def pin(group: list[Pairing]) -> Pin:
        top, end, face = _ends(seat, group, inside, sign)
        section = np.vstack([pairing.male for pairing in group])
        return Pin(in_mouth_frame(section), in_mouth_frame(face), sign * (mouth - tip - top + end))

    groups = separate_pins(pairings)
    on_axis = [Level(level.z, level.plug.translate(-centre), level.socket.translate(-centre)) for level in seat.levels]
    symmetry, spin_play = turning(on_axis, seat.clearance, noise)
    stopped = seat.plug.translate((0, 0, -sign * _SEATED)) ^ seat.socket
    return Fit(
        X_DM=pose(origin + seat.R_DA @ (*centre, mouth), seat.R_DA @ R_AM),
        depth=sign * (mouth - tip),
        clearance=seat.clearance,
        play=seat.play,
        symmetry=symmetry,
        spin_play=spin_play,
        through=bool(stopped.volume() <= noise * stopped.surface_area() / 2),
        inside=inside,
        outline=in_mouth_frame(outline),
        lead=in_mouth_frame(end_face),
        centring=seat.R_DA[:, :2] @ seat.centring,
        pins=tuple(map(pin, groups)) if len(groups) > 1 else (),
    )


def _ends(seat: _Seat, pairings: list[Pairing], inside: bool, sign: int) -> tuple[float, float, Array]:
    """The heights of the mouth and of the plug's leading end, and the male end face, if the way out is ``sign`` z."""
    if inside:
        tip, end_face = male_end(seat.plug, pairings, -sign)
        return female_end(seat.socket, pairings, sign), tip, end_face
    mouth, end_face = male_end(seat.socket, pairings, sign)
    return mouth, female_end(seat.plug, pairings, -sign), end_face
