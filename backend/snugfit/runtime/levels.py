"""The thresholds, bounds and setpoints of an action as numbers: for plots, and to say how near a failed one came."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from snugfit.documents.motion import WRENCH
from snugfit.documents.terms import Term, names_in, show
from snugfit.errors import RobotFault
from snugfit.program.model import Work
from snugfit.program.signals import SIGNALS
from snugfit.runtime.conditions import evaluator, value_of
from snugfit.runtime.telemetry import Level, NearMiss

Values = Mapping[str, float]


@dataclass(frozen=True)
class _Comparison:
    """The signal, or its size, is to rise to the level if ``sign`` is 1, and to fall to it if that is -1."""

    signal: str
    absolute: bool
    sign: int
    level: Term


def _comparisons(term: Term, flipped: bool = False) -> Iterator[_Comparison]:
    match term:
        case ["and" | "or", left, right]:
            yield from _comparisons(left, flipped)
            yield from _comparisons(right, flipped)
        case ["not", inner]:
            yield from _comparisons(inner, not flipped)
        case ["held" | "hysteresis", inner, _]:
            yield from _comparisons(inner, flipped)
        case ["<" | "<=" | ">" | ">=" as operator, left, right]:
            sign = 1 if operator.startswith(">") != flipped else -1
            if found := _solved(left, sign, right) or _solved(right, -sign, left):
                yield found


def _solved(side: Term, sign: int, level: Term) -> _Comparison | None:
    match side:
        case str(name) if name in SIGNALS:
            return _Comparison(name, False, sign, level)
        case ["abs", str(name)] if name in SIGNALS:
            return _Comparison(name, True, sign, level)
        case ["negate", str(name)] if name in SIGNALS:
            return _Comparison(name, False, -sign, ["negate", level])
    return None


def levels(work: Work, values: Values) -> list[Level]:
    """Those of the wrench that stay the same while the action runs."""
    found: list[tuple[str, str, Term]] = []
    for kind, condition in (("until", work.until), ("interrupt", work.interrupt)):
        for each in _comparisons(condition.term) if condition else ():
            if each.signal in WRENCH and not SIGNALS.keys() & names_in(each.level):
                found.append((kind, each.signal, each.level))
                found += [(kind, each.signal, ["negate", each.level])] * each.absolute
    chain = work.chains[0]
    for bound in chain.bounds:
        found += [("bound", WRENCH[bound.axis], side) for side in (bound.lower, bound.upper) if side is not None]
    for signal, law in zip(WRENCH, chain.laws, strict=True):
        if law.yielding and law.yielding.setpoint != 0.0:
            found.append(("setpoint", signal, law.yielding.setpoint))
    result = []
    for kind, signal, term in found:
        # A term without a value is reported when the action uses it.
        with suppress(RobotFault):
            result.append(Level.model_validate({"kind": kind, "signal": signal, "value": value_of(term, values)}))
    return result


class Approach:
    """How near each comparison of a condition has come to holding."""

    def __init__(self, condition: Term, values: Values) -> None:
        self._values = values
        self._watched = [(each, evaluator(each.level, values)) for each in _comparisons(condition)]
        self._best = [(-math.inf, 0.0, 0.0, 0.0)] * len(self._watched)

    def observe(self, now: float) -> None:
        for index, (each, level) in enumerate(self._watched):
            value, wanted = self._values[each.signal], level()
            if each.absolute:
                value = abs(value)
            if (margin := each.sign * (value - wanted)) > self._best[index][0]:
                self._best[index] = margin, value, wanted, now

    def misses(self) -> list[NearMiss]:
        """The comparisons that never held."""
        found = []
        for (each, _), (margin, value, wanted, time) in zip(self._watched, self._best, strict=True):
            if -math.inf < margin < 0 and (dimension := SIGNALS[each.signal].dimension):
                name = f"|{each.signal}|" if each.absolute else each.signal
                text = (
                    f"{name} {'rose no higher' if each.sign > 0 else 'fell no lower'} than {show(value, dimension)}, "
                    f"{show(-margin, dimension)} short of {show(wanted, dimension)}."
                )
                found.append(NearMiss(t=time, signal=each.signal, reached=value, wanted=wanted, text=text))
        return found
