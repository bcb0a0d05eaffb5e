"""An open box, and a floor with two walls."""

from manifold3d import Manifold

from .solids import block


def parts() -> dict[str, Manifold]:
    """Origins: the middle of the box's underside, and the fixture's inner corner, on the floor."""
    return {
        "box": block((-18, -12, 0), (18, 12, 24)) - block((-16, -10, 2), (16, 10, 25)),
        "fixture": block((-70, -10, -20), (10, 56, 6)) - block((-71, 0, 0), (0, 57, 7)),
    }
