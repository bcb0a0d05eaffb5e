"""A nut or a screw."""

from snugfit.documents.units import ANGLE, LENGTH, NUMBER, TORQUE
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "screw"


def facts(joining: Joining) -> Facts:
    if (thread := joining.mate.thread) is None:
        return {}
    return {
        "diameter": quantity(thread.diameter, LENGTH),
        "pitch": quantity(thread.pitch, LENGTH),
        "turns": quantity(joining.mate.depth / thread.pitch, NUMBER),
        "tight": quantity(thread.tight, TORQUE),
        "tightening": quantity(thread.tightening, ANGLE),
        "sense": quantity(thread.sense, NUMBER),
    }
