"""Gives a skill's parameters their values for one step of a task."""

from collections.abc import Mapping
from dataclasses import dataclass

from snugfit.documents.action import Argument
from snugfit.documents.fields import Placement
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.skill import PARAMETER_DIMENSIONS, Parameter, Skill
from snugfit.documents.terms import Value, show
from snugfit.layout.frames import place, unknown_frame
from snugfit.layout.model import Anchor, Frame
from snugfit.layout.robot import resolve_pose
from snugfit.program.scope import UNKNOWN, Scope
from snugfit.program.signals import RESERVED


@dataclass(frozen=True)
class Caller:
    """The step that uses a skill: its arguments, where they are written, and the frames of its cell and arm."""

    scope: Scope
    at: FieldPath
    arguments: Mapping[str, Argument]
    frames: Mapping[str, Frame]


def bind(skill: Skill, scope: Scope, caller: Caller | None) -> None:
    """Fills the skill's scope. Without a caller, what has no default stays unknown."""
    if caller:
        for name in caller.arguments:
            if name not in skill.parameters:
                message = f"The skill '{skill.name}' has no parameter '{name}'. {suggest(name, skill.parameters)}"
                caller.scope.note((*caller.at, name), message)
    for name, parameter in skill.parameters.items():
        if name in RESERVED:
            scope.note(("parameters", name), f"'{name}' is the name of a signal. Call the parameter something else.")
        giver, written = scope, parameter.default
        at: FieldPath = ("parameters", name, "default")
        if caller and name in caller.arguments:
            giver, at, written = caller.scope, (*caller.at, name), caller.arguments[name]
        elif caller and written is None:
            caller.scope.note(caller.at, f"The skill '{skill.name}' needs a value for '{name}' ({parameter.type}).")

        if parameter.type == "frame":
            scope.frames[name] = _frame(giver, at, written, caller.frames) if caller else None
        else:
            scope.values[name] = _quantity(giver, at, written, scope, name, parameter)


def _frame(giver: Scope, at: FieldPath, written: Argument | None, frames: Mapping[str, Frame]) -> Anchor | None:
    if written is None:
        return None
    placement = written if isinstance(written, Placement) else Placement.model_construct(parent=str(written))
    if placement.parent not in frames:
        giver.note(at, unknown_frame(placement.parent, frames))
        return None
    return place(frames[placement.parent], resolve_pose(placement)).anchor


def _quantity(
    giver: Scope, at: FieldPath, written: Argument | None, scope: Scope, name: str, parameter: Parameter
) -> Value:
    dimension = PARAMETER_DIMENSIONS[parameter.type]
    if isinstance(written, Placement):
        giver.note(at, f"'{name}' is {dimension}, not a frame.")
    value = Value(UNKNOWN, dimension)
    if isinstance(written, str | int | float):
        value = giver.value(at, written, dimension)
    for key, sign, word in (("min", 1, "least"), ("max", -1, "most")):
        if (limit := getattr(parameter, key)) is not None:
            term = scope.term(("parameters", name, key), limit, dimension)
            if isinstance(term, float) and isinstance(value.term, float) and sign * (value.term - term) < -1e-12:
                giver.note(
                    at, f"'{name}' is {show(value.term, dimension)}. It must be at {word} {show(term, dimension)}."
                )
                return Value(UNKNOWN, dimension)
    return value
