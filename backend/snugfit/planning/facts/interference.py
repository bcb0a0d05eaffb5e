"""A press fit."""

from snugfit.documents.units import FORCE
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "press"


def facts(joining: Joining) -> Facts:
    return {"fit_force": quantity(joining.mate.interference, FORCE)} if joining.mate.interference else {}
