"""Shapes that the parts are made of."""

import math

from manifold3d import CrossSection, Manifold

_FACETS = 48


def turned(*profile: tuple[float, float], facets: int = _FACETS) -> Manifold:
    """A solid of revolution about z, from the radius and height of its outline, bottom first."""
    outline = [(0.0, profile[0][1]), *profile, (0.0, profile[-1][1])]
    return Manifold.revolve(CrossSection([outline]), facets)


def block(low: tuple[float, float, float], high: tuple[float, float, float]) -> Manifold:
    return Manifold.cube(tuple(b - a for a, b in zip(low, high, strict=True))).translate(low)


def frustum(bottom: tuple[float, float], top: tuple[float, float], low: float, high: float) -> Manifold:
    """Between two rectangles about the z axis, given by their sizes along x and y: a chamfer, or a lead-in."""
    corners = [
        (sx * x / 2, sy * y / 2, z) for (x, y), z in ((bottom, low), (top, high)) for sx in (-1, 1) for sy in (-1, 1)
    ]
    return Manifold.hull_points(corners)


def hook(
    position: tuple[float, float, float],
    facing: float,
    *,
    length: float,
    width: float,
    thickness: float,
    overhang: float,
    gap: float,
    ramp: float = 30,
    land: float = 0.2,
    hanging: bool = False,
) -> Manifold:
    """A latch as the keys of the same names describe it, with angles in degrees. ``gap`` is the mate's clearance."""
    back, middle, foot = -gap - thickness, -gap - thickness / 2, land - length
    tip = land + (overhang - middle) / math.tan(math.radians(ramp))
    outline = [(back, foot), (-gap, foot), (-gap, 0), (overhang, 0), (overhang, land), (middle, tip), (back, tip)]
    upright = CrossSection([outline]).extrude(width).translate((0, 0, -width / 2)).rotate((90, 0, 0))
    return upright.rotate((180 if hanging else 0, 0, facing)).translate(position)
