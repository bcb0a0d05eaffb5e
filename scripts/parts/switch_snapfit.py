"""An electrical switch, and a box with a slot whose two latches catch its feet (after Stolt 2015, 3.2)."""

from manifold3d import Manifold

from .solids import block, frustum, hook

# Half the slot's length and width, with 0.15 mm round the switch; the height of its bed, and of its walls above that.
_X, _Y, _BED, _WALL = 18.15, 5.15, 6.0, 4.5


def switch() -> Manifold:
    """36 × 10 × 18 mm, with a foot 2 mm high at each end. The origin is the middle of its underside."""
    return block((-18, -5, 0), (18, 5, 2)) + block((-15, -5, 0), (15, 5, 18))


def slot() -> Manifold:
    """It stands on z = 0, with its bed at z = 6. One side is a wall; the other has a rib at each end."""
    top = _BED + _WALL
    frame = block((-_X - 2, -_Y - 2, 0), (_X + 2, _Y + 8, top))
    pocket = block((-_X, -_Y, _BED), (_X, _Y, top)) + frustum((2 * _X, 2 * _Y), (2 * _X + 1, 2 * _Y + 1), top - 1, top)
    apron = block((2 - _X, 0, _BED), (_X - 2, _Y + 9, top + 1)) + block((-21, _Y + 2, _BED), (21, _Y + 9, top + 1))
    window = block((_X, -3.3, 0), (_X + 3, 3.3, top + 1))
    latch = hook((18, 0, _BED + 2.15), 180, length=8, width=6, thickness=1, overhang=0.6, gap=0.15)
    latch += block((_X, -3, 0), (_X + 1, 3, 0.4))
    return frame - pocket - apron - window - window.rotate((0, 0, 180)) + latch + latch.rotate((0, 0, 180))


def parts() -> dict[str, Manifold]:
    """The box's origin is the middle of its floor, on the inside."""
    box = block((-41.5, -32.5, -2), (41.5, 32.5, 18)) - block((-39.5, -30.5, 0), (39.5, 30.5, 19))
    return {"switch": switch(), "box": box + slot()}
