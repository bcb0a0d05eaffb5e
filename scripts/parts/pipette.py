"""A dispenser tip with a bayonet cap."""

import math

from manifold3d import CrossSection, Manifold

from .solids import turned


def parts() -> dict[str, Manifold]:
    """Origins: the body's mouth, the plunger's nose and the cap's rim."""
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
        "body": barrel - bore + pins + pins.rotate((0, 0, 180)),
        "plunger": plunger,
        "cap": shell - hollow - slot - slot.rotate((0, 0, 180)),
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
