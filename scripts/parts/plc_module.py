"""An I/O module after Zeiss (2014, 9.3), with its trays and fixture. He gives no sizes but one clearance.

Each origin is the middle of the underside; that of a tray is the middle of its pocket's floor. The hooks are those
of the latches in the cell's mates.
"""

from manifold3d import Manifold

from .solids import block, frustum, hook

Size = tuple[float, float]

_HOUSING, _BOARD, _GUIDE, _GUIDE_COVER, _PLUG = (76, 60), (60, 1.6), (42, 12), (50, 18), (71.6, 55.6)
_BOARD_PITCH, _PEG_PITCH, _GUIDE_OFFSET = 13, 28, 19
# On each side of a part in its tray or fixture.
_POCKET_GAP = 0.3


def _grown(size: Size, by: float) -> Size:
    return size[0] + 2 * by, size[1] + 2 * by


def _prism(size: Size, low: float, high: float) -> Manifold:
    return block((-size[0] / 2, -size[1] / 2, low), (size[0] / 2, size[1] / 2, high))


def _housing() -> Manifold:
    """Its lower half has three slots, with 1 mm at each edge of a board and 0.2 mm at each face."""
    slot = (_BOARD[0] + 2, _BOARD[1] + 0.4)
    slot_with_lead_in = _prism(slot, 2, 18) + frustum(slot, _grown(slot, 3.5), 18, 26)
    housing = _prism(_HOUSING, 0, 54) - _prism(_grown(_PLUG, 0.2), 26, 55)
    for row in (-1, 0, 1):
        housing -= slot_with_lead_in.translate((0, row * _BOARD_PITCH, 0))
    return housing + _at_both_ends(_in_pairs(block((38, -3, 52.8), (39.2, 3, 54))))


def _at_both_ends(solid: Manifold) -> Manifold:
    return solid + solid.rotate((0, 0, 180))


def _in_pairs(solid: Manifold) -> Manifold:
    return solid.translate((0, -15, 0)) + solid.translate((0, 15, 0))


def _at_pegs(solid: Manifold) -> Manifold:
    return solid.translate((-_PEG_PITCH / 2, 0, 0)) + solid.translate((_PEG_PITCH / 2, 0, 0))


def _cover() -> Manifold:
    plug = frustum(_grown(_PLUG, -4), _PLUG, 0, 8) + _prism(_PLUG, 8, 14)
    peg = _prism((5, 5), 20, 24.5) + frustum((5, 5), (1.5, 1.5), 24.5, 28)
    catch = block((28.3, -4, 20), (30.3, 4, 23.4)) + block((27.3, -4, 23.4), (30.3, 4, 24))
    for_guide = (_at_pegs(peg) + _at_both_ends(catch)).translate((0, _GUIDE_OFFSET, 0))
    latch = hook((39.2, 0, 12.65), 180, length=6.5, width=4, thickness=0.6, overhang=0.8, gap=0.2, hanging=True)
    root = block((38, -2, 18.95), (40, 2, 20))
    return plug + _prism(_HOUSING, 14, 20) + for_guide + _at_both_ends(_in_pairs(latch + root))


def _light_guide() -> Manifold:
    hole = frustum((9.2, 9.2), (5.2, 5.2), 0, 3.5) + _prism((5.2, 5.2), 3.5, 11)
    return _prism(_GUIDE, 0, 6.5) + frustum(_GUIDE, _grown(_GUIDE, -2), 6.5, 10) - _at_pegs(hole)


def _guide_cover() -> Manifold:
    """A cap that holds the light guide down, with 0.1 mm above it."""
    inside = _grown(_GUIDE, 0.1)
    cap = _prism(_GUIDE_COVER, 0, 12) - frustum(_grown(inside, 1.8), inside, 0, 3.5) - _prism(inside, 3.5, 10.1)
    latch = hook((27.3, 0, 3.25), 0, length=7.5, width=5, thickness=0.8, overhang=0.6, gap=0.2, hanging=True)
    return cap + _at_both_ends(latch + block((25, -2.5, 10.55), (27.1, 2.5, 12)))


def _tray(part: Size, depth: float) -> Manifold:
    """Its floor is 10 mm thick."""
    pocket = _grown(part, _POCKET_GAP)
    return _prism(_grown(pocket, 6), -10, depth) - _prism(pocket, 0, depth + 1)


def _fixture() -> Manifold:
    pocket = _grown(_HOUSING, _POCKET_GAP)
    return _tray(_HOUSING, 20) - frustum(pocket, _grown(pocket, 3.5), 13, 20)


def parts() -> dict[str, Manifold]:
    return {
        "housing": _housing(),
        "board": _prism(_BOARD, 0, 37),
        "cover": _cover(),
        "light-guide": _light_guide(),
        "guide-cover": _guide_cover(),
        "fixture": _fixture(),
        "housing-tray": _tray(_HOUSING, 6),
        "board-tray": _tray(_BOARD, 20),
        "cover-tray": _tray(_PLUG, 9),
        "light-guide-tray": _tray(_GUIDE, 1.5),
        "guide-cover-tray": _tray((55.8, _GUIDE_COVER[1]), 2),
    }
