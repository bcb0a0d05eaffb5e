"""Gives a skill's parameters their values: the user's, else the facts of the same names, else the defaults."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from snugfit.documents.action import Argument
from snugfit.documents.assembly import Target
from snugfit.documents.fields import Placement, Written
from snugfit.documents.problems import suggest
from snugfit.documents.skill import PARAMETER_DIMENSIONS, Parameter, Skill
from snugfit.documents.syntax import ExpressionError, Name, Node, Quantity, parse
from snugfit.documents.terms import Value, constant, evaluate, show
from snugfit.documents.units import LENGTH, NUMBER, Dimension
from snugfit.errors import SnugfitError
from snugfit.layout.robot import resolve_pose
from snugfit.planning.facts.model import Facts, Spot

# Finds a frame of the cell by its name.
Frames = Callable[[str], Spot | None]


class Unbound(SnugfitError):
    """A parameter cannot be given a value. The text goes on from the skill's name."""

    def __init__(self, message: str, overridden: str | None = None) -> None:
        super().__init__(message)
        self.overridden = overridden
        """The parameter, if the fault is in the user's own value."""


@dataclass
class Bound:
    skill: Skill
    facts: dict[str, Value]
    values: dict[str, Value] = field(default_factory=dict)
    frames: dict[str, Spot] = field(default_factory=dict)
    """These two have the parameters, and behind them the facts."""
    arguments: dict[str, Argument | Spot] = field(default_factory=dict)
    """What the step has to say."""

    def number(self, written: Written, dimension: Dimension) -> float:
        term = evaluate(written, self.values, dimension).term
        if not isinstance(term, float):
            raise ExpressionError(f"'{written}' is not known before the run.")
        return term

    def parameter(self, name: str) -> Spot | None:
        """A frame that the skill really takes."""
        return self.frames.get(name) if name in self.skill.parameters else None


def bind(skill: Skill, facts: Facts, overrides: Mapping[str, Argument], cell: Frames) -> Bound:
    for name in overrides:
        if name not in skill.parameters:
            raise Unbound(f"has no parameter '{name}'. {suggest(name, skill.parameters)}", name)
    bound = Bound(skill, {name: fact for name, fact in facts.items() if isinstance(fact, Value)})
    bound.values |= bound.facts
    bound.frames |= {name: fact for name, fact in facts.items() if isinstance(fact, Spot)}
    missing = [
        name
        for name, parameter in skill.parameters.items()
        if name not in overrides and parameter.default is None and not _has_fact(bound, name, parameter)
    ]
    if missing:
        raise Unbound(f"needs {', '.join(map(repr, missing))}, which nothing here gives.")
    for name, parameter in skill.parameters.items():
        try:
            if parameter.type == "frame":
                _bind_frame(bound, name, parameter, overrides.get(name), cell)
            elif parameter.type in PARAMETER_DIMENSIONS:
                _bind_quantity(bound, name, parameter, overrides.get(name))
            elif name in overrides:
                bound.arguments[name] = overrides[name]
        except ExpressionError as error:
            raise Unbound(f"cannot take its '{name}': {error}", name if name in overrides else None) from None
    return bound


def find_spot(target: Target, cell: Frames) -> Spot | None:
    if isinstance(target, str):
        return cell(target)
    parent = cell(target.parent)
    return parent and Spot(parent.X_PF @ resolve_pose(target), parent.part, parent.arm)


def written_quantity(value: Value, digits: int = 6) -> Written:
    number, dimension = float(str(value.term)), value.dimension or NUMBER
    if dimension == NUMBER:
        return round(number) if abs(number - round(number)) < 1e-9 else float(f"{number:.{digits}g}")
    return show(round(number, 6 if dimension == LENGTH else 12), dimension, digits)


def names_of(written: Written) -> list[str]:
    """Those that an expression uses, in order."""

    def within(node: Node) -> list[str]:
        if isinstance(node, Quantity | Name):
            return [node.name] if isinstance(node, Name) else []
        return [name for argument in node.arguments for name in within(argument)]

    return list(dict.fromkeys(within(parse(str(written)))))


def _has_fact(bound: Bound, name: str, parameter: Parameter) -> bool:
    if parameter.type == "frame":
        return name in bound.frames
    return name in bound.values and bound.values[name].dimension == PARAMETER_DIMENSIONS.get(parameter.type)


def _bind_frame(bound: Bound, name: str, parameter: Parameter, given: Argument | None, cell: Frames) -> None:
    if given is None and name in bound.frames:
        bound.arguments[name] = bound.frames[name]
        return
    written = parameter.default if given is None else given
    if not isinstance(written, str | Placement):
        raise ExpressionError(f"{written} is not a frame. Give the name of one.")
    # A user means the cell's frame of that name before a fact; a default means the skill's own parameter.
    first, second = (bound.parameter, cell) if given is None else (cell, bound.frames.get)
    spot = find_spot(written, lambda parent: first(parent) or second(parent))
    if spot is None:
        parent = written if isinstance(written, str) else written.parent
        raise ExpressionError(f"'{parent}' is neither a frame of the cell nor a fact. Check the name.")
    bound.frames[name] = spot
    if given is not None:
        bound.arguments[name] = spot


def _bind_quantity(bound: Bound, name: str, parameter: Parameter, given: Argument | None) -> None:
    dimension = PARAMETER_DIMENSIONS[parameter.type]
    written: Argument | None = parameter.default if given is None else given
    if given is None and _has_fact(bound, name, parameter):
        written = bound.arguments[name] = written_quantity(bound.values[name])
    if not isinstance(written, str | int | float):
        raise ExpressionError(f"It must be {dimension}.")
    value = bound.number(written, dimension)
    bound.values[name] = Value(value, dimension)
    if given is not None:
        bound.arguments[name] = written_quantity(bound.values[name]) if names_of(written) else written
        value = constant(str(bound.arguments[name]))
    for limit, sign, word in ((parameter.min, 1, "least"), (parameter.max, -1, "most")):
        if limit is not None and sign * (value - (edge := bound.number(limit, dimension))) < -1e-12:
            raise ExpressionError(f"It is {show(value, dimension)}, and must be at {word} {show(edge, dimension)}.")
