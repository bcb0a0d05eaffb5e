"""Finds gains that cannot settle: Polverini et al., Appendix A."""

import math

from snugfit.control.admittance import safe_damping
from snugfit.documents.problems import FieldPath
from snugfit.documents.terms import Term, show
from snugfit.documents.units import TIME, Dimension
from snugfit.program.model import Yielding
from snugfit.program.scope import Scope

# Metres. A contact this near the axis resists a turn far less than the arm does, and few are nearer.
_SHORT_LEVER = 0.01


def check_stability(
    scope: Scope, at: FieldPath, gains: Yielding, against: Term | None, stiffness: Dimension, angular: bool
) -> None:
    """(A.7) asks for D > K·Ts and M > ⅜·K·Ts². Here the loop's whole lag stands for Ts in the first.

    (A.7) sets no upper limit on D, yet the paper's filter (15) diverges in free space once D > 2M/Ts. Ours is
    implicit and does not, but it then hardly smooths the force, so such a pair is reported too. Gains are an error
    only against a stiffness that the author has stated: the parts may well be softer than the arm.
    """
    plant, mass, damping, cut_off = scope.setting.plant, gains.mass, gains.damping, gains.cut_off
    contact = plant.stiffness[0] * (_SHORT_LEVER**2 if angular else 1.0) if against is None else against
    if not (isinstance(mass, float) and isinstance(damping, float)):
        return
    if isinstance(contact, float) and isinstance(cut_off, float):
        lag = plant.lag + (1 / (math.tau * cut_off) if cut_off else 0.0)
        if damping <= contact * lag:
            message = (
                f"A damping of {show(damping, stiffness * TIME)} is unstable against {show(contact, stiffness)} with "
                f"{lag * 1e3:.0f} ms of lag. Raise it to "
                f"{show(safe_damping(contact, lag), stiffness * TIME, 2)}"
            )
            if against is None:
                scope.note((*at, "damping"), f"{message}, or say with 'against' that the contact is softer.", "warning")
            else:
                scope.note_for_cell((*at, "damping"), f"{message}, or leave it out.")
            return
    least = max(damping * plant.period / 2, 3 / 8 * contact * plant.period**2 if isinstance(contact, float) else 0.0)
    if mass < least:
        message = (
            f"A mass of {show(mass, stiffness * TIME**2)} is too small for this damping at {1 / plant.period:g} Hz: "
            "sampled so, mass and damper are unstable or pass on all noise. "
            f"Raise it to {show(2 * least, stiffness * TIME**2, 2)}, or leave it out."
        )
        scope.note((*at, "mass"), message, "warning")
