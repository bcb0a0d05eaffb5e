"""A nut or a screw."""

import math

from manifold3d import Manifold

from snugfit.documents.units import ANGLE, ANGULAR_SPEED, LENGTH, NUMBER, TIME, TORQUE
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "screw"
# Of the last joint's range. The rest is room to choose where a stroke begins.
_STROKE_SHARE = 0.8


def facts(joining: Joining) -> Facts:
    if (thread := joining.mate.thread) is None:
        return {}
    mechanism = joining.layout.mechanism
    wrists = [mechanism.joints[mechanism.chain(arm.flange)[-1]] for arm in joining.layout.arms]
    stroke = min(math.tau, *(_STROKE_SHARE * (wrist.upper - wrist.lower) for wrist in wrists))
    known: Facts = {
        "stroke": quantity(stroke, ANGLE),
        "wrist_speed": quantity(min(wrist.speed for wrist in wrists), ANGULAR_SPEED),
        "spin_up": quantity(max(wrist.speed / wrist.acceleration for wrist in wrists), TIME),
        "diameter": quantity(thread.diameter, LENGTH),
        "pitch": quantity(thread.pitch, LENGTH),
        "turns": quantity(joining.mate.depth / thread.pitch, NUMBER),
        "tight": quantity(thread.tight, TORQUE),
        "tightening": quantity(thread.tightening, ANGLE),
        "sense": quantity(thread.sense, NUMBER),
        "nose": quantity(_nose(joining), LENGTH),
    }
    return known if thread.slips is None else known | {"slips": quantity(thread.slips, TORQUE)}


def _nose(joining: Joining) -> float:
    """How far the fixed part stands out above the thread's start, within the moving part's outline."""
    within = joining.socket.trim_by_plane((0, 0, 1), 0).project() ^ joining.plug.project().hull()
    if within.is_empty():
        return 0.0
    top = joining.socket.bounding_box()[5]
    return max(float((Manifold.extrude(within, top) ^ joining.socket).bounding_box()[5]), 0.0)
