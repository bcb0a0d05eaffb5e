"""Terms: expressions with their units checked, their constants folded, and nothing left but SI numbers and names."""

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from snugfit.documents.problems import suggest
from snugfit.documents.syntax import COMPARISONS, Call, ExpressionError, Name, Node, Quantity, parse
from snugfit.documents.units import ANGLE, NUMBER, TIME, Dimension

# A constant, the name of a value known at run time, or ``[function, *arguments]``. It is JSON as it stands.
Term = float | str | list[Any]

# The "dimension" of a condition, which no arithmetic accepts.
TRUTH = Dimension((math.inf, 0, 0, 0))

FUNCTIONS: dict[str, Callable[..., float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
    "and": lambda a, b: bool(a) and bool(b),
    "or": lambda a, b: bool(a) or bool(b),
    "not": operator.not_,
    "negate": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
    "hypot": math.hypot,
    "mod": operator.mod,
    "floor": math.floor,
    "ceil": math.ceil,
    "sqrt": math.sqrt,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "atan": math.atan,
}
# These remember earlier ticks, so they are never folded. The run time implements them.
STATEFUL = ("held", "hysteresis")

_SIGNATURES: dict[str, tuple[tuple[Dimension, ...], Dimension]] = {
    "and": ((TRUTH, TRUTH), TRUTH),
    "or": ((TRUTH, TRUTH), TRUTH),
    "not": ((TRUTH,), TRUTH),
    "held": ((TRUTH, TIME), TRUTH),
    "hysteresis": ((TRUTH, TRUTH), TRUTH),
    "floor": ((NUMBER,), NUMBER),
    "ceil": ((NUMBER,), NUMBER),
    "sin": ((ANGLE,), NUMBER),
    "cos": ((ANGLE,), NUMBER),
    "tan": ((ANGLE,), NUMBER),
    "atan": ((NUMBER,), ANGLE),
}
_ARITY = {"abs": (1, 1), "sqrt": (1, 1), "negate": (1, 1), "min": (2, 9), "max": (2, 9), "hypot": (2, 9)}


@dataclass(frozen=True)
class Value:
    """A term and its dimension. That of a bare 0 is None, since zero needs no unit."""

    term: Term
    dimension: Dimension | None


def evaluate(written: str | float, names: Mapping[str, Value], wanted: Dimension | None = None) -> Value:
    """Checks and folds what a user wrote in a field that holds ``wanted``."""
    value = _fold(parse(written if isinstance(written, str) else repr(written)), names)
    if wanted is None or value.dimension == wanted or (value.dimension is None and wanted != TRUTH):
        return Value(value.term, wanted or value.dimension)
    if wanted == TRUTH:
        raise ExpressionError(f"'{written}' is not a condition. Compare it with something, as in 'fz >= 3 N'.")
    if value.dimension == NUMBER and isinstance(value.term, float):
        raise ExpressionError(f"{written} needs a unit: this is {wanted}, such as '{value.term:g} {wanted.unit}'.")
    unit = f", in {wanted.unit} for instance" if wanted.unit else ""
    raise ExpressionError(f"'{written}' is {_describe(value)}, but this must be {wanted}{unit}.")


def constant(written: str | float, wanted: Dimension | None = None) -> float:
    """The SI value of a quantity that names nothing, such as ``3 mm``."""
    term = evaluate(written, {}, wanted).term
    if not isinstance(term, float):
        raise ExpressionError(f"'{written}' must be a fixed quantity.")
    return term


def show(value: float, dimension: Dimension, digits: int = 3) -> str:
    """An SI value in the unit that people usually write. It reads back through ``constant``."""
    shown = float(f"{value / constant(f'1 {dimension.unit}'):.{digits}g}") + 0.0
    return f"{shown:.15g} {dimension.unit}".strip()


def names_in(term: Term) -> Iterator[str]:
    """The run-time values that a term reads."""
    if isinstance(term, str):
        yield term
    elif isinstance(term, list):
        for argument in term[1:]:
            yield from names_in(argument)


def _describe(value: Value) -> str:
    return "a condition" if value.dimension == TRUTH else str(value.dimension or NUMBER)


def _fold(node: Node, names: Mapping[str, Value]) -> Value:
    match node:
        case Quantity(value, dimension):
            return Value(value, None if value == 0 and dimension == NUMBER else dimension)
        case Name(name):
            if name not in names:
                cure = suggest(name, names) if names else "Write a number with its unit, such as '3 mm'."
                raise ExpressionError(f"'{name}' is not known here. {cure}")
            return names[name]
        case Call(function, nodes):
            if function not in FUNCTIONS and function not in STATEFUL:
                known = [name for name in (*FUNCTIONS, *STATEFUL) if name.isalpha()]
                raise ExpressionError(f"'{function}' is not a function. {suggest(function, known)}")
            arguments = [_fold(argument, names) for argument in nodes]
            result = _result_dimension(function, arguments)
            terms = [argument.term for argument in arguments]
            if function in STATEFUL or not all(isinstance(term, float) for term in terms):
                return Value([function, *terms], result)
            return Value(apply(function, *terms), result)


def apply(function: str, *arguments: Any) -> float:
    """One function on numbers; an ExpressionError where it has no finite result."""
    try:
        result = float(FUNCTIONS[function](*arguments))
    except (ArithmeticError, ValueError):
        result = math.nan
    if not math.isfinite(result):
        raise ExpressionError(f"'{function}' has no result for {' and '.join(f'{a:g}' for a in arguments)}.")
    return result


def _result_dimension(function: str, arguments: list[Value]) -> Dimension | None:
    if function in _SIGNATURES:
        wanted, result = _SIGNATURES[function]
        given = [a.dimension or (NUMBER if w == TRUTH else w) for a, w in zip(arguments, wanted, strict=False)]
        if len(arguments) != len(wanted) or given != list(wanted):
            takes = " and ".join(_describe(Value(0.0, dimension)) for dimension in wanted)
            raise ExpressionError(f"'{function}' takes {takes}, not {' and '.join(map(_describe, arguments))}.")
        return result
    least, most = _ARITY.get(function, (2, 2))
    if not least <= len(arguments) <= most:
        count = str(least) if least == most else f"{least} to {most}"
        raise ExpressionError(f"'{function}' takes {count} values, not {len(arguments)}.")
    if any(argument.dimension == TRUTH for argument in arguments):
        raise ExpressionError(f"'{function}' works on values, not on conditions. Join conditions with 'and' or 'or'.")
    dimensions = [argument.dimension for argument in arguments]
    if function in ("*", "/"):
        left, right = dimensions
        return None if left is None or right is None else left * right if function == "*" else left / right
    if function == "sqrt":
        return dimensions[0] and dimensions[0] ** 0.5
    distinct = list(dict.fromkeys(dimension for dimension in dimensions if dimension is not None))
    if len(distinct) > 1:
        raise ExpressionError(f"'{function}' cannot join {distinct[0]} and {distinct[1]}. Give both the same unit.")
    return TRUTH if function in COMPARISONS else distinct[0] if distinct else None
