"""An emergency stop in a two-part enclosure, for a 22 mm panel hole, and a tray for each part."""

import math

from manifold3d import Manifold

from .solids import block, turned
from .switch_snapfit import slot, switch

_LENGTH, _WIDTH, _WALL = 84.0, 66.0, 2.5
_CASE_HEIGHT, _BOX_HEIGHT = 26.0, 20.5
# All round the posts in the case, and all round each part in its tray.
_POST_CLEARANCE, _TRAY_CLEARANCE = 0.3, 0.2


def _slab(inset: float, low: float, high: float) -> Manifold:
    x, y = _LENGTH / 2 - inset, _WIDTH / 2 - inset
    return block((-x, -y, low), (x, y, high))


def _bore(radius: float, low: float, high: float, facets: int) -> Manifold:
    """Its flats, not its corners, are at the radius."""
    corner = radius / math.cos(math.pi / facets)
    return turned((corner, low), (corner, high), facets=facets).rotate((0, 0, 180 / facets))


def case() -> Manifold:
    """The yellow lid, open side down. Its origin is the centre of the hole, on the outside."""
    return _slab(0, -_CASE_HEIGHT, 0) - _slab(_WALL, -_CASE_HEIGHT - 1, -_WALL) - _bore(11.2, -3, 1, 12)


def button() -> Manifold:
    """A 40 mm mushroom on a collar, an M22 stem and a tapered plunger. Its origin is under the collar."""
    return turned((6.5, -14.5), (11, -4.5), (11, 0), (16, 0), (16, 8), (20, 8), (20, 16), (15, 20), facets=16)


def nut() -> Manifold:
    """M22 by 1.5, bored to the root of its thread. Its origin is on its lower face."""
    return _bore(14, 0, 6, 12) - _bore(10.2, -1, 7, 12)


def box() -> Manifold:
    """The grey base. Its origin is on its floor, and a tapered post in each corner leads the case on."""
    rim = _BOX_HEIGHT - _WALL
    x, y = _LENGTH / 2 - _WALL, _WIDTH / 2 - _WALL

    def level(inset: float, low: float, high: float) -> Manifold:
        return block((x - 8, y - 8, low), (x - inset, y - inset, high))

    tip = level(_POST_CLEARANCE + 4.5, rim, rim + 12)
    post = level(0, 0, rim) + Manifold.batch_hull([level(_POST_CLEARANCE, rim, rim + 3), tip])
    post += post.mirror((1, 0, 0))
    return _slab(0, -_WALL, rim) - _slab(_WALL, 0, rim + 1) + post + post.mirror((0, 1, 0)) + slot()


def case_tray() -> Manifold:
    """A pedestal with a boss that locates the case from within, and a slot at one end for a finger."""
    pedestal = _slab(-3, -100, -_CASE_HEIGHT) + _slab(_WALL + _TRAY_CLEARANCE, -_CASE_HEIGHT, 2 - _CASE_HEIGHT)
    return pedestal - block((-50, -12, -101), (-25, 12, 0))


def button_tray() -> Manifold:
    """Two rails on which the collar rests."""
    return block((-25, -25, -30), (25, 25, 0)) - block((-26, -11.2, -20), (26, 11.2, 1))


def box_tray() -> Manifold:
    return _slab(-5, -_WALL - 10, 1.5) - _slab(-_TRAY_CLEARANCE, -_WALL, 2)


def parts() -> dict[str, Manifold]:
    return {
        "case": case(),
        "button": button(),
        "nut": nut(),
        "box": box(),
        "switch": switch(),
        "case-tray": case_tray(),
        "button-tray": button_tray(),
        "box-tray": box_tray(),
    }
