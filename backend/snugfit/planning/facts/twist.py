"""A bayonet."""

from snugfit.documents.units import ANGLE, LENGTH
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "bayonet"


def facts(joining: Joining) -> Facts:
    if joining.written.twist is None:
        return {}
    return {"twist": quantity(joining.mate.twist, ANGLE), "advance": quantity(joining.mate.advance, LENGTH)}
