"""The facts that every mate has: its frames, its fit, and the size and lead-in of what goes in."""

import numpy as np
from manifold3d import CrossSection, Manifold

from snugfit.documents.terms import constant
from snugfit.documents.units import ANGLE, LENGTH, NUMBER
from snugfit.geometry.poses import Array, pose, pose_from_numbers
from snugfit.planning.facts.model import Facts, Joining, Spot, quantity

# Sections are taken this far inside an end face.
_SKIN = 5e-6
_LEVELS = 8


def facts(joining: Joining) -> Facts:
    mate = joining.mate
    known: Facts = {
        "mouth": Spot(pose_from_numbers(mate.X_SM), mate.fixed, name=joining.written.fixed),
        "tip": Spot(pose_from_numbers(mate.X_PT), mate.moving, name=joining.written.moving),
        "seat": joining.at_mouth(pose((0, 0, -mate.depth))),
        "depth": quantity(mate.depth, LENGTH),
        "clearance": quantity(mate.clearance, LENGTH),
        "play": quantity(mate.play, LENGTH),
        "span": quantity(constant(joining.written.span), LENGTH),
        "symmetry": quantity(mate.symmetry, NUMBER),
        "spin_play": quantity(mate.spin_play, ANGLE),
    }
    return known | _section_facts(joining)


def _section_facts(joining: Joining) -> Facts:
    """Heights are counted from each part's end, into the part."""
    plug, socket, depth = joining.plug, joining.socket.mirror((0, 0, 1)), joining.mate.depth
    if span := abs(constant(joining.written.span)):
        # The facts are those of the first pin.
        around = Manifold.cylinder(2.0, span / 2, quality=16, center=True)
        plug, socket = plug ^ around, socket ^ around
    heights = np.linspace(_SKIN, depth - _SKIN, _LEVELS).tolist()
    plugs, sockets = ([solid.slice(z) for z in heights] for solid in (plug, socket))
    inside = not _surrounds(plugs, sockets)
    males, females = (plugs, sockets) if inside else (sockets, plugs)
    # A shaft may stand among other things on its part. It is what lies within the bore.
    if not inside:
        bores = CrossSection.batch_hull([_opening(section) for section in females])
        males = [section ^ bores for section in males]
    males = [section for section in males if not section.is_empty()]
    if not males:
        return {}
    outline, end = _points(CrossSection.batch_hull(males)), _points(males[0].hull())
    reach = end[:, 0] * (1 if inside else -1)
    lead = end[reach > reach.max() - 0.02 * np.ptp(reach)].mean(axis=0)
    length, width = np.ptp(outline, axis=0)
    chamfer = _narrowing(outline, end) + _flare(females)
    return {
        "lead": joining.at_tip(pose((*lead, 0))),
        "lead_x": quantity(lead[0], LENGTH),
        "lead_y": quantity(lead[1], LENGTH),
        "length": quantity(length, LENGTH),
        "width": quantity(width, LENGTH),
        "chamfer": quantity(chamfer, LENGTH),
        "height": quantity(_height(plug), LENGTH),
    }


def _height(plug: Manifold) -> float:
    return float(plug.bounding_box()[5])


def _points(section: CrossSection) -> Array:
    return np.vstack(section.to_polygons())


def _opening(section: CrossSection) -> CrossSection:
    """The gap in a section that the axis runs through."""
    axis = CrossSection.square((1e-6, 1e-6), True)
    gaps = (section.hull() - section).decompose()
    return next((gap for gap in gaps if not (gap.hull() ^ axis).is_empty()), CrossSection())


def _surrounds(plugs: list[CrossSection], sockets: list[CrossSection]) -> bool:
    """Whether the moving part goes over the fixed one, and not into it."""
    for plug, socket in zip(plugs, reversed(sockets), strict=True):
        if not (_opening(socket).hull() ^ plug).is_empty() and (plug - socket.hull()).is_empty():
            return False
    return any(not (_opening(plug) ^ socket).is_empty() for plug, socket in zip(plugs, reversed(sockets), strict=True))


def _narrowing(wide: Array, narrow: Array) -> float:
    """How far one outline lies within another, on the side where that is least."""
    return max(0.0, float(min(*(wide.max(axis=0) - narrow.max(axis=0)), *(narrow.min(axis=0) - wide.min(axis=0)))))


def _flare(females: list[CrossSection]) -> float:
    """How much wider the opening is at its rim than just below, on each side."""
    openings = [_opening(section) for section in females[: _LEVELS // 2]]
    if any(opening.is_empty() for opening in openings):
        return 0.0
    return _narrowing(_points(openings[0]), _points(min(openings, key=lambda opening: opening.area())))
