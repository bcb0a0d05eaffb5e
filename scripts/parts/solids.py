"""Shapes that the parts are made of."""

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
