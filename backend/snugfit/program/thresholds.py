"""Finds force thresholds that an action can never meet, or that noise would meet for it."""

from collections.abc import Iterator
from dataclasses import dataclass

from snugfit.documents import units
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.problems import FieldPath
from snugfit.documents.terms import Term, show
from snugfit.program.model import Work
from snugfit.program.scope import Scope

# Standard deviations. Noise alone passes the first within a second or so of ticks, and the second within minutes.
_SURELY_NOISE, _MAYBE_NOISE = 3.0, 4.0
_MAGNITUDES = ("force", "torque")


@dataclass(frozen=True)
class Threshold:
    """``sign·signal >= size`` with a size above zero, so it is not met out of contact. A magnitude has the sign 0."""

    signal: str
    sign: int
    size: float
    needed: bool
    """The whole condition fails without it."""
    held: bool


def check_thresholds(scope: Scope, at: FieldPath, work: Work) -> None:
    for key, condition in (("until", work.until), ("interrupt", work.interrupt)):
        for threshold in thresholds_in(condition.term) if condition else ():
            _check_noise(scope, (*at, key), threshold)
            if key == "until" and threshold.needed:
                _check_sign(scope, (*at, key), threshold, work)
                _check_limits(scope, (*at, key), threshold, work)


def thresholds_in(term: Term, needed: bool = True, held: bool = False) -> Iterator[Threshold]:
    match term:
        case ["and" | "or" as joint, left, right]:
            for side in (left, right):
                yield from thresholds_in(side, needed and joint == "and", held)
        case ["held" | "hysteresis" as function, inner, _]:
            yield from thresholds_in(inner, needed, held or function == "held")
        case ["<" | "<=" | ">" | ">=" as comparison, left, right]:
            sign = 1 if comparison.startswith(">") else -1
            if isinstance(left, float):
                left, right, sign = right, left, -sign
            if not isinstance(right, float) or sign * right <= 0:
                return
            match left:
                case ["negate", str(name)] if name in WRENCH:
                    yield Threshold(name, -sign, abs(right), needed, held)
                case str(name) if name in WRENCH:
                    yield Threshold(name, sign, abs(right), needed, held)
                case ["abs", str(name)] | str(name) if name in WRENCH + _MAGNITUDES and sign > 0:
                    yield Threshold(name, 0, right, needed, held)


def _is_torque(threshold: Threshold) -> bool:
    return threshold.signal.startswith("t")


def _show(threshold: Threshold, value: float) -> str:
    return show(value, units.TORQUE if _is_torque(threshold) else units.FORCE)


def _check_noise(scope: Scope, at: FieldPath, threshold: Threshold) -> None:
    noise = scope.setting.plant.noise[_is_torque(threshold)]
    # The length of three noisy components is about one deviation more, and several ticks in a row are two less.
    spread = threshold.size / max(noise, 1e-12) - (threshold.signal in _MAGNITUDES) + 2 * threshold.held
    if spread < _MAYBE_NOISE - 1e-9:
        message = (
            f"A threshold of {_show(threshold, threshold.size)} on {threshold.signal} is inside the sensor's noise of "
            f"{_show(threshold, noise)} RMS. Raise it to {_show(threshold, 6 * noise)} or more."
        )
        if spread < _SURELY_NOISE:
            scope.note_for_cell(at, message)
        else:
            scope.note(at, message, "warning")


def _check_sign(scope: Scope, at: FieldPath, threshold: Threshold, work: Work) -> None:
    """The environment pushes back against a motion, and a force law brings about its own setpoint."""
    if threshold.sign == 0:
        return
    axis = WRENCH.index(threshold.signal)
    law = work.chains[0].laws[axis]
    setpoint = law.yielding.setpoint if law.yielding else 0.0
    if law.motion in ("velocity", "move_by") and isinstance(law.value, float) and law.value * threshold.sign > 0:
        cause = f"{AXES[axis]} moves towards {'+' if law.value > 0 else '-'}, and the contact pushes the other way"
    elif isinstance(setpoint, float) and setpoint * threshold.sign < 0:
        cause = f"{AXES[axis]} keeps {_show(threshold, setpoint)}"
    else:
        return
    level = _show(threshold, -threshold.sign * threshold.size)
    right = f"{threshold.signal} {'<=' if threshold.sign > 0 else '>='} {level}"
    scope.note(at, f"The threshold on {threshold.signal} has the wrong sign: {cause}. Write '{right}'.")


def _check_limits(scope: Scope, at: FieldPath, threshold: Threshold, work: Work) -> None:
    key, size = _MAGNITUDES[_is_torque(threshold)], _show(threshold, threshold.size)
    if isinstance(limit := getattr(work.limits, key), float) and threshold.size >= limit:
        scope.note(at, f"The action fails at {_show(threshold, limit)}, before it meets {size}. Raise 'within.{key}'.")
    for bound in work.chains[0].bounds:
        side = bound.upper if threshold.sign > 0 else bound.lower
        if (
            WRENCH[bound.axis] == threshold.signal
            and isinstance(side, float)
            and 0 < threshold.sign * side <= threshold.size
        ):
            message = (
                f"The bound of {_show(threshold, side)} keeps {threshold.signal} short of this. Lower the threshold."
            )
            scope.note(at, message, "warning")
