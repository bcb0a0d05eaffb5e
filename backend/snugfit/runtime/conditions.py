"""Turns terms into functions, once, so that a tick only calls them."""

import math
from collections.abc import Callable, Mapping

from snugfit.documents.terms import FUNCTIONS, TRUTH, Term, names_in, show
from snugfit.errors import RobotFault
from snugfit.program.model import Condition
from snugfit.program.signals import SIGNALS

Evaluator = Callable[[], float]


def evaluator(term: Term, values: Mapping[str, float]) -> Evaluator:
    """A function of the present ``values``. One with 'held' or 'hysteresis' in it must be called every tick."""
    if isinstance(term, str):
        return lambda: values[term]
    if not isinstance(term, list):
        return lambda: term
    name, *rest = term
    arguments = [evaluator(argument, values) for argument in rest]
    if name == "held":
        return _held(arguments[0], arguments[1], values)
    if name == "hysteresis":
        return _hysteresis(arguments[0], arguments[1])
    function = FUNCTIONS[name]

    def call() -> float:
        try:
            return function(*[argument() for argument in arguments])
        except (ArithmeticError, ValueError):
            given = " and ".join(f"{argument():g}" for argument in arguments)
            raise RobotFault(f"An expression of the skill failed: '{name}' has no result for {given}.") from None

    return call


def value_of(term: Term, values: Mapping[str, float]) -> float:
    """Its value now."""
    value = float(evaluator(term, values)())
    if not math.isfinite(value):
        raise RobotFault("An expression of the skill has no finite value.")
    return value


def describe(condition: Condition, values: Mapping[str, float]) -> str:
    """The condition, and what its signals read."""
    readings = [
        f"{name} was {show(values[name], dimension)}"
        for name in dict.fromkeys(names_in(condition.term))
        if name in SIGNALS and (dimension := SIGNALS[name].dimension) and dimension != TRUTH
    ]
    return f"'{condition.text}'" + (f" ({', '.join(readings)})" if readings else "")


def _held(condition: Evaluator, duration: Evaluator, values: Mapping[str, float]) -> Evaluator:
    since: float | None = None

    def held() -> float:
        nonlocal since
        since = (values["time"] if since is None else since) if condition() else None
        return since is not None and values["time"] - since >= duration() - 1e-9

    return held


def _hysteresis(rises: Evaluator, falls: Evaluator) -> Evaluator:
    state = False

    def hysteresis() -> float:
        nonlocal state
        on, off = rises(), falls()
        state = not off if state else bool(on)
        return state

    return hysteresis
