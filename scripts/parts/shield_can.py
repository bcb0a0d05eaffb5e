"""A phone's shield can, and the circuit board with the frame that it is pressed over (after Stolt 2015, 3.4)."""

from manifold3d import Manifold

from .solids import block, frustum


def parts() -> dict[str, Manifold]:
    """The can's inside and the frame's outside are both 30 × 20 mm. Origins: the middles of rim and frame."""
    can = block((-15.2, -10.2, 0), (15.2, 10.2, 1.6)) - block((-15, -10, -1), (15, 10, 1.4))
    # The frame is bent from 0.2 mm sheet, which breaks its upper edge by that much.
    frame = block((-15, -10, 0), (15, 10, 1)) + frustum((30, 20), (29.6, 19.6), 1, 1.2)
    frame -= block((-14, -9, 0), (14, 9, 2))
    chip = block((-6, -5, 0), (4, 5, 0.9))
    return {"can": can, "board": block((-30, -25, -1), (45, 20, 0)) + frame + chip}
