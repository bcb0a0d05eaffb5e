"""Models the parts of the stock examples and writes them as STL, in millimetres. Run it after changing one."""

import math

from manifold3d import CrossSection, Manifold

from snugfit.documents.library import SKILL_STORE
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of

_FACETS = 48


def turned(*profile: tuple[float, float], facets: int = _FACETS) -> Manifold:
    """A solid of revolution about z, from the radius and height of its outline, bottom first."""
    outline = [(0.0, profile[0][1]), *profile, (0.0, profile[-1][1])]
    return Manifold.revolve(CrossSection([outline]), facets)


def block(low: tuple[float, float, float], high: tuple[float, float, float]) -> Manifold:
    return Manifold.cube(tuple(b - a for a, b in zip(low, high, strict=True))).translate(low)


def pipette() -> dict[str, Manifold]:
    """A dispenser tip with a bayonet cap. Origins: the body's mouth, the plunger's nose and the cap's rim."""
    facets = 32
    barrel = turned((1.5, -80), (3, -64), (12, -56), (12, -3), (10.2, 0), facets=facets)
    bore = turned((7.1, -50), (7.1, -5), (9.6, 0), (9.6, 1), facets=facets)
    pins = Manifold.cylinder(4, 1.5, 1.5, 16).translate((0, 0, 11)).rotate((0, 90, 0)).translate((0, 0, -9))
    # A conical piston, a thinner rod, and a stem to hold it by. The piston's lip has 0.1 mm all round it, and is short:
    # a long one would wedge from a tilt of 2.7°, which is the clearance over radius and friction.
    plunger = turned((2.5, 0), (7, 9), (7, 11), (6.5, 12), (6.5, 48), (4, 50), (4, 64), facets=facets)
    shell = turned((15.5, 0), (15.5, 18), (11, 22), (11, 36), facets=facets)
    hollow = turned((14.7, -1), (14.7, 0), (12.2, 3.5), (12.2, 18), (9, 18), (9, 34), facets=facets)
    slot = _bayonet_slot()
    return {
        "pipette/body.stl": barrel - bore + pins + pins.rotate((0, 0, 180)),
        "pipette/plunger.stl": plunger,
        "pipette/cap.stl": shell - hollow - slot - slot.rotate((0, 0, 180)),
    }


def _bayonet_slot() -> Manifold:
    """For a 3 mm pin that comes in at -35° and is home at 0°, with its top then 8.5 mm above the rim.

    On the way a ramp draws the cap 0.7 mm down, and a detent lifts it 0.25 mm again.
    """
    middle, radius = -17.5, 13.6

    def across(degrees: float) -> float:
        return radius * math.sin(math.radians(degrees - middle))

    entry = across(-35)
    roof = [(entry - 3, 8.05), (across(-29), 8.05), (across(-15), 8.75), (across(-6), 8.5), (across(20), 8.5)]
    floor = [(u, z - 3.3) for u, z in roof[:1:-1]]
    mouth = [(entry + 3, 4.75), (entry + 3, 2), (entry + 4.5, -1), (entry - 4.5, -1), (entry - 3, 2)]
    outline = CrossSection([(roof + floor + mouth)[::-1]])
    milled = Manifold.extrude(outline, 10).translate((0, 0, 7)).rotate((90, 0, 90 + middle))
    return milled.trim_by_plane((0, -1, 0), -1.5)


def parts() -> dict[str, Manifold]:
    return {
        # A 10 mm dowel and a blind hole 0.1 mm wider, whose mouth is the socket's origin.
        "peg-in-hole/peg.stl": turned((4.7, 0), (5, 0.3), (5, 44.7), (4.7, 45)),
        "peg-in-hole/socket.stl": block((-20, -20, -20), (20, 20, 0)) - turned((5.05, -12), (5.05, 1)),
        # An open box, and a floor with two walls. The fixture's origin is the inner corner, on the floor.
        "box-in-fixture/box.stl": block((-18, -12, 0), (18, 12, 24)) - block((-16, -10, 2), (16, 10, 25)),
        "box-in-fixture/fixture.stl": block((-70, -10, -20), (10, 56, 6)) - block((-71, 0, 0), (0, 57, 7)),
        **pipette(),
    }


if __name__ == "__main__":
    for name, solid in parts().items():
        (SKILL_STORE / "examples" / name).write_bytes(stl_bytes(mesh_of(solid)))
