"""What a new task can be built to tolerate, and on which parts."""

import math
from dataclasses import dataclass

import numpy as np

from snugfit.documents.terms import show
from snugfit.documents.units import ANGLE, LENGTH
from snugfit.errors import GeometryError, SnugfitError
from snugfit.geometry.fit import Fit

_MOST_POSITION, _MOST_ANGLE = 0.02, math.radians(10)
_NARROWEST, _WIDEST = 5e-4, 1.0


@dataclass(frozen=True)
class Errors:
    """How far off a part may be, along and about each axis."""

    position: float
    angle: float


def tolerated(position: float, angle: float) -> Errors:
    limits = (("position", position, _MOST_POSITION, LENGTH), ("angle", angle, _MOST_ANGLE, ANGLE))
    for kind, value, most, unit in limits:
        if value > most * (1 + 1e-9):
            raise SnugfitError(
                f"A search by touch cannot make up for an error in {kind} of {show(value, unit)}. "
                f"Give at most {show(most, unit)}, and locate the part better than that with a fixture."
            )
    return Errors(position, angle)


def refuse_unlikely_fit(fit: Fit) -> None:
    """Such a fit comes of wrong units, or of the wrong file."""
    width = float(np.ptp(fit.outline, axis=0).max())
    if not _NARROWEST <= width <= _WIDEST:
        raise GeometryError(
            f"What goes into the hole is {show(width, LENGTH)} across, and a robot here can insert "
            f"{show(_NARROWEST, LENGTH)} to {show(_WIDEST, LENGTH)}. Check the units of both parts."
        )
    if fit.clearance > width / 2:
        raise GeometryError(
            f"What goes into the hole is only {show(width, LENGTH)} across, with a gap of "
            f"{show(fit.clearance, LENGTH)} all round, so no wall would guide it. Check the sizes and units of both."
        )
