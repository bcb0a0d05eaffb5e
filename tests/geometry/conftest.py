"""Pairs of parts for the geometry tests: the real ones, and ones built here whose fit is known by construction."""

import json
import math
from dataclasses import dataclass

import numpy as np
import pytest
from manifold3d import CrossSection, JoinType, Manifold, OpType

from snugfit.geometry.cad import read_mesh
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import pose, rotation_from_quaternion
from snugfit.geometry.solids import mesh_of

REAL = [
    *(f"factory_round_{size}" for size in ("4mm_tight", "8mm_tight", "16mm_loose")),
    *(f"factory_rect_{size}" for size in ("8mm_tight", "16mm_loose")),
    *(f"industreal_{part}" for part in ("rect_8mm_insert", "round_8mm_insert", "gear_small")),
]


@pytest.fixture(scope="session", params=REAL)
def real_pair(request, shared):
    """The plug, the socket, and their entry in pairs.json."""
    (facts,) = (pair for pair in json.loads((shared / "parts/pairs.json").read_text()) if pair["name"] == request.param)
    folder = shared / "parts" / request.param
    return read_mesh(folder / "plug.obj", facts["units"]), read_mesh(folder / "socket.obj", facts["units"]), facts


@pytest.fixture
def random_pose(request):
    """Any orientation, up to half a metre from the origin, and the same for a test on every run."""
    generator = np.random.default_rng(list(request.node.name.encode()))
    return pose(generator.uniform(-0.3, 0.3, 3), rotation_from_quaternion(generator.normal(size=4)))


@dataclass
class Built:
    """A pair in millimetres, with the mouth at z = 0 and the way out along +z."""

    plug: Manifold
    socket: Manifold
    depth: float
    clearance: float
    symmetry: int
    through: bool = False
    inside: bool = True
    centre: tuple = (0, 0)
    play: float | None = None
    outline_area: float | None = None
    lead_area: float | None = None

    def meshes(self, X):
        """Both parts in metres, moved by X and rounded as an STL file would: loose triangles in single precision."""
        corners = [mesh_of(solid.scale((1e-3,) * 3)).transformed(X).triangles for solid in (self.plug, self.socket)]
        return [Mesh(soup.astype(np.float32), np.arange(3 * len(soup))) for soup in corners]


def prism(section, bottom, top):
    return section.extrude(top - bottom).translate((0, 0, bottom))


def disc(radius, x=0, y=0, sides=96):
    return CrossSection.circle(radius, sides).translate((x, y))


def oblong(width, height, x=0, y=0):
    return CrossSection.square((width, height), True).translate((x, y))


def turned(*profile):
    """A solid of revolution from (radius, z) points that run up its outside."""
    return CrossSection([np.array([(0, profile[0][1]), *profile, (0, profile[-1][1])], dtype=float)]).revolve(96)


def grown(section, gap):
    return section.offset(gap, JoinType.Miter, 10)


def block(bottom=-15):
    return prism(oblong(44, 36, 3, 1), bottom, 0)


def peg(section, symmetry, gap=0.1, depth=10, height=20, **facts):
    """A straight peg in a blind hole of the same shape."""
    socket = block() - prism(grown(section, gap), -depth, 1)
    area = section.hull().area()
    return Built(prism(section, -depth, height), socket, depth, gap, symmetry, outline_area=area, **facts)


def pins(places, symmetry, lengths=None):
    lengths = lengths or [8] * len(places)
    plug, socket = prism(oblong(30, 24), 0, 6), block()
    for (x, y), length in zip(places, lengths, strict=True):
        plug += prism(disc(1.5, x, y, 48), -length, 1)
        socket -= prism(disc(1.6, x, y, 48), -20, 1)
    area = CrossSection.batch_hull([disc(1.5, x, y, 48) for x, y in places]).area()
    centre = np.mean(places, axis=0)
    return Built(plug, socket, max(lengths), 0.1, symmetry, centre=centre, outline_area=area, lead_area=area)


def on_shaft(section, symmetry, cap=False):
    hub = prism(disc(11), -14, 4 if cap else -2) - prism(grown(section, 0.1), -15, 1)
    base = prism(oblong(60, 40, 10), -18, -14) + prism(section, -15, 0) + prism(disc(3, 25), -15, 12)
    return Built(hub, base, 14, 0.1, symmetry, inside=False, outline_area=section.hull().area())


def spline(teeth):
    section = disc(5)
    for tooth in range(teeth):
        section += oblong(2, 1.2, 5.2).rotate(360 * tooth / teeth)
    return section


def round_pair(plug, hole, depth, gap=0.05, socket=None, **facts):
    return Built(turned(*plug), (socket or block()) - turned(*hole), depth, gap, 0, **facts)


def header(side):
    pins = [oblong(side, side, 2.54 * (column - 4.5), 2.54 * (row - 0.5)) for column in range(10) for row in range(2)]
    return CrossSection.batch_boolean(pins, OpType.Add)


DOVETAIL = CrossSection([np.array([(-6, -5), (6, -5), (3, 0.5), (3, 6), (-3, 6), (-3, 0.5)], dtype=float)])
ROD, BORE = [(4, -10), (4, 20)], [(4.05, -10), (4.05, 1)]

BUILT = {
    "round": lambda: peg(disc(4), 0, gap=0.03, play=0.03),
    "rectangle": lambda: peg(oblong(12, 7), 2, play=0.1 * math.sqrt(2)),
    "square": lambda: peg(oblong(8, 8), 4),
    "triangle": lambda: peg(disc(7, sides=3), 3, play=0.2),
    "hexagon": lambda: peg(disc(6, sides=6), 6, play=0.1 / math.cos(math.pi / 6)),
    "oval": lambda: peg((disc(3, -4) + disc(3, 4)).hull(), 2),
    "keyed": lambda: peg(disc(5) + oblong(3, 2, 5), 1, centre=None),
    "d_shaped": lambda: peg(disc(5) ^ oblong(10, 12, -1.5), 1, centre=None),
    "cross": lambda: peg(oblong(14, 3) + oblong(3, 14), 4),
    "spline": lambda: peg(spline(10), 10),
    "flat_and_wide": lambda: peg(oblong(30, 20), 2, depth=2, height=1),
    "sunk_below_the_mouth": lambda: peg(disc(5), 0, depth=12, height=-6),
    "two_pins": lambda: pins([(-8, 0), (8, 0)], 2),
    "three_uneven_pins": lambda: pins([(-8, 0), (8, 0), (3, 7)], 1, lengths=[8, 8, 5]),
    "four_pins": lambda: pins([(-6, -6), (6, -6), (6, 6), (-6, 6)], 4),
    "bore_on_shaft": lambda: on_shaft(disc(4), 0),
    "cap_on_hexagon": lambda: on_shaft(disc(5, sides=6), 6, cap=True),
    "chamfers": lambda: round_pair(
        [(3, -10), (4, -9), (4, 20)], [(4.05, -10), (4.05, -1.5), (6.55, 1)], 10, lead_area=9 * math.pi
    ),
    "through_hole": lambda: round_pair([(4, -18), (4, 20)], [(4.05, -16), (4.05, 1)], 18, through=True),
    "short_of_the_floor": lambda: round_pair(ROD, [(4.05, -13), (4.05, 1)], 10, through=True),
    "shouldered": lambda: round_pair([(4, -10), (4, 0), (7, 0), (7, 5)], [(4.05, -16), (4.05, 1)], 10),
    "stepped": lambda: round_pair(
        [(2, -12), (2, -5), (4, -5), (4, 20)],
        [(2.05, -16), (2.05, -5), (4.1, -5), (4.1, 1)],
        12,
        outline_area=16 * math.pi,
        lead_area=4 * math.pi,
    ),
    "countersunk": lambda: round_pair([(3, -10), (3, -2), (5, 0), (5, 4)], [(3.05, -16), (3.05, -1.95), (6, 1)], 10),
    "drill_point": lambda: round_pair(ROD, [(0.01, -12.4), *BORE], 10),
    "pointed": lambda: round_pair([(0.2, -10), (4, -6), (4, 20)], BORE, 10, lead_area=0.04 * math.pi),
    "drafted": lambda: round_pair([(3.8, -10), (4.4, 20)], [(3.85, -10), (4.07, 1)], 10),
    "filleted_floor": lambda: round_pair(
        [(3, -10), (4, -9), (4, 20)],
        [*((3.6 + 0.6 * math.sin(a), -9.4 - 0.6 * math.cos(a)) for a in np.linspace(0, math.pi / 2, 6)), (4.2, 1)],
        10,
        gap=0.2,
    ),
    "in_a_tray": lambda: round_pair(
        ROD, BORE, 10, socket=block() + prism(oblong(44, 36, 3, 1) - oblong(38, 30, 3, 1), -1, 8)
    ),
    "split_clamp": lambda: round_pair(ROD, BORE, 10, socket=block() - prism(oblong(30, 1.5, 15), -20, 1)),
    "off_centre": lambda: Built(
        prism(oblong(8, 6, 0.05, -0.02), -10, 20),
        block() - prism(oblong(8.2, 6.4), -10, 1),
        *(10, 0.1, 2),
        play=math.hypot(0.15, 0.22),
    ),
    "touching_a_wall": lambda: Built(
        prism(disc(4, 0.2), -10, 20), block() - prism(disc(4.2), -10, 1), 10, 0.2, 0, play=0.4
    ),
    "wedged_in_a_corner": lambda: Built(
        prism(oblong(8, 6, 0.1, 0.1), -10, 20), block() - prism(oblong(8.2, 6.2), -10, 1), 10, 0.1, 2
    ),
    "dovetail": lambda: Built(
        prism(DOVETAIL, -10, 5),
        prism(oblong(30, 12, 0, -6) - grown(DOVETAIL, 0.1), -15, 0),
        10,
        0.1,
        1,
        True,
        centre=None,
    ),
    "tube_in_a_groove": lambda: Built(
        prism(disc(8) - disc(6), -10, 9), block() - prism(disc(8.1) - disc(5.9), -10, 1), 10, 0.1, 0
    ),
    "ring_on_a_rod": lambda: Built(
        prism(disc(8) - disc(4.1), -9, -5), prism(disc(4), -40, 0), 9, 0.1, 0, through=True, inside=False
    ),
    "pin_and_slot": lambda: Built(
        prism(oblong(30, 10), 0, 4) + prism(disc(2, -8) + disc(2, 8), -7, 1),
        block() - prism(disc(2.1, -8) + (disc(2.1, 7) + disc(2.1, 9)).hull(), -20, 1),
        *(7, 0.1, 2),
    ),
    "between_fingers": lambda: Built(
        prism(oblong(8, 8), -10, 9),
        prism(oblong(20, 20), -14, -10) + prism((oblong(14, 4) + oblong(4, 14)) - oblong(8.2, 8.2), -11, 0),
        *(10, 0.1, 4),
    ),
    "header_of_twenty_pins": lambda: Built(
        prism(oblong(28, 6), 0, 3) + prism(header(0.64), -6, 1), block() - prism(header(0.8), -7, 1), 6, 0.08, 2
    ),
    "out_of_phase_facets": lambda: Built(
        prism(disc(4, sides=50), -10, 9), block() - prism(disc(4.3, sides=128), -10, 1), 10, 0.299, 0
    ),
    "tiny": lambda: round_pair([(0.4, -2), (0.4, 5)], [(0.42, -2), (0.42, 1)], 2, gap=0.02),
    "large": lambda: round_pair(
        [(50, -60), (50, 90)], [(50.1, -60), (50.1, 1)], 60, gap=0.1, socket=prism(oblong(200, 160), -80, 0)
    ),
    "with_a_lever": lambda: Built(
        turned(*ROD) + prism(oblong(40, 5, 18), 15, 20), block() - turned(*BORE), 10, 0.05, 0
    ),
    "grooved_pin": lambda: round_pair([(4, -10), (4, -7), (3, -7), (3, -4), (4, -4), (4, 20)], BORE, 10),
    "loose_nose": lambda: round_pair([(2, -13), (2, -10), *ROD], [(4.05, -13), (4.05, 1)], 13, lead_area=4 * math.pi),
    "ball_nosed": lambda: round_pair(
        [*((4 * math.sin(a), -6 - 4 * math.cos(a)) for a in np.linspace(0, math.pi / 2, 13)[1:]), (4, 20)],
        [(4.05, -6 - 4 * math.cos(math.pi / 24)), (4.05, 1)],
        6 + 4 * math.cos(math.pi / 24),
    ),
    "rounded_mouth": lambda: round_pair(
        ROD,
        [(4.05, -10), *((5.05 - math.cos(a), math.sin(a) - 1) for a in np.linspace(0, math.pi / 2, 9)), (5.05, 1)],
        10,
    ),
    "head_in_a_counterbore": lambda: Built(
        turned((3, -10), (3, 0), (5, 0), (5, 4)),
        prism(oblong(30, 30), -15, 5) - turned((3.05, -16), (3.05, 0), (6, 0), (6, 6)),
        *(10, 0.05, 0),
    ),
    "slanted_block": lambda: Built(
        prism(disc(3), -10, 20),
        (Manifold.cube((40, 40, 20), True).rotate((20, 10, 0)).translate((0, 0, -18)) + prism(disc(6), -15, 0))
        - prism(disc(3.1), -10, 1),
        *(10, 0.1, 0),
    ),
}


@pytest.fixture(params=BUILT)
def built_pair(request):
    return BUILT[request.param]()


@pytest.fixture
def build():
    """Gives one built pair by name."""
    return lambda name: BUILT[name]()
