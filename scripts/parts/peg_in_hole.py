"""A 10 mm dowel and a blind hole 0.1 mm wider."""

from manifold3d import Manifold

from .solids import block, turned


def parts() -> dict[str, Manifold]:
    """Origins: the dowel's tip and the hole's mouth."""
    return {
        "peg": turned((4.7, 0), (5, 0.3), (5, 44.7), (4.7, 45)),
        "socket": block((-20, -20, -20), (20, 20, 0)) - turned((5.05, -12), (5.05, 1)),
    }
