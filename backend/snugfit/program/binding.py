"""Gives a skill's parameters their values for one use, by a step of a task or by an action of another skill."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from snugfit.documents.action import Argument
from snugfit.documents.fields import Placement
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.skill import PARAMETER_DIMENSIONS, Parameter, Skill
from snugfit.documents.terms import TRUTH, Term, Value, names_in, show
from snugfit.geometry.poses import numbers_from_pose, pose_from_numbers
from snugfit.layout.frames import unknown_frame
from snugfit.layout.robot import resolve_pose
from snugfit.program.joints import compile_path
from snugfit.program.model import Condition, Place
from snugfit.program.scope import UNKNOWN, Scope
from snugfit.program.signals import RESERVED, input_signal


@dataclass(frozen=True)
class Caller:
    """The arguments, and where they are written. A step's may name the cell's frames and signals; an action's not."""

    scope: Scope
    at: FieldPath
    arguments: Mapping[str, Argument]


@dataclass
class Late:
    """The parameters that depend on a signal or a variable, and so are only known as the skill begins."""

    values: dict[str, Term] = field(default_factory=dict)
    ranges: list[Condition] = field(default_factory=list)


def bind(skill: Skill, scope: Scope, caller: Caller | None) -> Late:
    """Fills the skill's scope. Without a caller, what has no default stays unknown."""
    late = Late()
    for name in caller.arguments if caller else ():
        if caller and name not in skill.parameters:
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

        sees_cell = giver is scope or not scope.callers
        if parameter.type == "path":
            scope.paths[name] = compile_path(giver, at, written)
        elif isinstance(written, list):
            giver.note(at, f"'{name}' is of the type '{parameter.type}', not a path. Give one value.")
            scope.values[name] = Value(UNKNOWN, PARAMETER_DIMENSIONS.get(parameter.type))
            scope.frames[name] = scope.outputs[name] = None
        elif parameter.type == "frame":
            scope.frames[name] = _frame(giver, at, written, sees_cell)
        elif isinstance(written, Placement):
            giver.note(at, f"'{name}' is of the type '{parameter.type}', not a frame.")
            scope.values[name], scope.outputs[name] = Value(UNKNOWN, PARAMETER_DIMENSIONS.get(parameter.type)), None
        elif parameter.type == "output":
            scope.outputs[name] = _output(giver, at, written, sees_cell)
        elif parameter.type == "input":
            scope.values[name] = _input(giver, at, written, sees_cell)
        else:
            scope.values[name] = _quantity(giver, at, written, scope, name, parameter, late)
    return late


def _frame(giver: Scope, at: FieldPath, written: Argument | None, sees_cell: bool) -> Place | None:
    if written is None:
        return None
    placement = written if isinstance(written, Placement) else Placement.model_construct(parent=str(written))
    if placement.parent in giver.frames or not sees_cell:
        parent = giver.frame(at, placement.parent)
    else:
        frames = giver.setting.frames
        parent = frames.get(placement.parent)
        if parent is None and giver.setting.layout:
            giver.note(at, unknown_frame(placement.parent, frames))
    if parent is None:
        return None
    pose = numbers_from_pose(pose_from_numbers(parent.anchor.pose) @ resolve_pose(placement))
    return parent.model_copy(update={"anchor": parent.anchor.model_copy(update={"pose": pose})})


def _of_cell(giver: Scope, at: FieldPath, name: str, kind: str) -> str | None:
    if (layout := giver.setting.layout) is None:
        return None
    known = layout.inputs if kind == "input" else layout.outputs
    if name not in known:
        giver.note(at, f"The cell has no {kind} called '{name}'. {suggest(name, known)}")
        return None
    return name


def _output(giver: Scope, at: FieldPath, written: str | float | None, sees_cell: bool) -> str | None:
    if written is None or written in giver.outputs:
        return giver.outputs.get(str(written))
    if sees_cell:
        return _of_cell(giver, at, str(written), "output")
    giver.note(at, f"'{written}' is not an output parameter of this skill. {suggest(str(written), giver.outputs)}")
    return None


def _input(giver: Scope, at: FieldPath, written: str | float | None, sees_cell: bool) -> Value:
    inputs = {name: value for name, value in giver.values.items() if value.dimension == TRUTH and name not in RESERVED}
    if written in inputs:
        return inputs[str(written)]
    if written is not None and not sees_cell:
        giver.note(at, f"'{written}' is not an input parameter of this skill. {suggest(str(written), inputs)}")
    name = _of_cell(giver, at, str(written), "input") if written is not None and sees_cell else None
    return Value(UNKNOWN if name is None else input_signal(name), TRUTH)


def _quantity(
    giver: Scope, at: FieldPath, written: str | float | None, scope: Scope, name: str, parameter: Parameter, late: Late
) -> Value:
    dimension = PARAMETER_DIMENSIONS[parameter.type]
    value = Value(UNKNOWN, dimension) if written is None else giver.value(at, written, dimension)
    if not isinstance(value.term, float) and UNKNOWN not in names_in(value.term):
        late.values[scope.variable(name)] = value.term
        value = Value(scope.variable(name), dimension)
    for key, sign, word, comparison in (("min", 1, "least", ">="), ("max", -1, "most", "<=")):
        if (limit := getattr(parameter, key)) is None:
            continue
        term = scope.term(("parameters", name, key), limit, dimension)
        if not (isinstance(term, float) and isinstance(value.term, float)):
            late.ranges.append(Condition(text=f"{name} {comparison} {limit}", term=[comparison, value.term, term]))
        elif sign * (value.term - term) < -1e-12:
            giver.note(at, f"'{name}' is {show(value.term, dimension)}. It must be at {word} {show(term, dimension)}.")
            return Value(UNKNOWN, dimension)
    return value
