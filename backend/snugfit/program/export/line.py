"""Polverini's one-line notation. Each line is read back, and ends in ``Without[...]`` with whatever did not survive."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import ValidationError

from snugfit.documents.action import Action
from snugfit.documents.motion import AXES
from snugfit.documents.notation.listing import implied_parameter, unused_name
from snugfit.documents.notation.statement import (
    AT_REST,
    AXIS_TERMS,
    NotationError,
    directions,
    negative,
    read_statement,
)
from snugfit.documents.skill import Parameter, Skill
from snugfit.documents.syntax import ExpressionError, parse
from snugfit.documents.task import Task
from snugfit.documents.units import UNIT_NAMES

_UNITS = "|".join(UNIT_NAMES)


def write_lines(document: Skill | Task, skills: Mapping[str, Skill]) -> str:
    """The notation has no tasks, so a task is a listing of each skill of its steps."""
    if isinstance(document, Skill):
        return _listing(document)
    return "\n".join(["Without[cell, steps];\n", *(f"# {name}\n{_listing(skill)}" for name, skill in skills.items())])


def _listing(skill: Skill) -> str:
    frames = {frame for action in skill.actions for frame in (action.frame, action.tool)}
    lines = [
        line
        for name, parameter in skill.parameters.items()
        if name not in frames or parameter != Parameter.model_validate(implied_parameter(name))
        for line in _declaration(name, parameter)
    ]
    taken: set[str] = set()
    for action in skill.actions:
        line = action_line(action)
        unlabelled = unused_name(read_statement(re.sub(r"-Without\[.*?\]", "", line))["name"], taken)
        lines.append(line if action.name == unlabelled else f"{action.name}: {line}")
        taken.add(action.name)
    lines += _without([key for key in ("outcomes", "afterwards", "cleanup") if getattr(skill, key)])
    return "".join(f"{line};\n" for line in lines)


def action_line(action: Action) -> str:
    """Such as ``MoveAlongZ[+10mm/s]-Admittance[XY] until Fz>=10N``."""
    data = _plain(action)
    terms: list[str] = []
    for term in _terms(action, data):
        terms += [term] if _read([*terms, term]) else []
    terms = terms or ["Wait"]
    until = ""
    if action.until is not None and "StopMove" not in terms:
        for text in _conditions(_tight(action.until), directions(data.get("axes", {}))):
            if (back := _read(terms, f" until {text}")) and _same(back.until, action.until):
                until = f" until {text}"
                break
    if (back := _read(terms, until)) and back.frame != action.frame:
        terms.append(f"Frame[{action.frame}]")
    back = _read(terms, until)
    return "-".join([*terms, *_without(list(_lost(data, _plain(back) if back else {}, "")))]) + until


def _without(lost: list[str]) -> list[str]:
    return [f"Without[{', '.join(lost)}]"] if lost else []


def _declaration(name: str, parameter: Parameter) -> list[str]:
    line = f"Parameter {name}: {parameter.type}"
    lost = [key for key in ("min", "max") if getattr(parameter, key) is not None]
    default = parameter.default
    if isinstance(default, str | int | float) and not re.search(r"[;#\r\n]", str(default)):
        line += f" = {default if parameter.type in ('frame', 'input', 'output') else _tight(default)}"
    elif default is not None:
        lost.insert(0, "default")
    return [line, *_without([f"{name}.{key}" for key in lost])]


def _tight(expression: object) -> str:
    text = re.sub(r" ?(<=|>=|==|!=|<|>) ?", r"\1", " ".join(str(expression).split()))
    return re.sub(rf"((?<![\w.])[0-9.]+) ({_UNITS})(?!\w)", r"\1\2", text)


def _signed(expression: str) -> str:
    return ("+" if expression[0] in "0123456789." else "") + _tight(expression)


def _plain(action: Action) -> dict[str, Any]:
    """What the action does, with one spelling for each law."""
    data = action.model_dump(mode="json", exclude_defaults=True, exclude={"name", "description"})
    laws = {axis: {"compliant": True} if law == "compliant" else law for axis, law in data.pop("axes", {}).items()}
    return data | {"axes": {axis: law for axis, law in laws.items() if law not in ("hold", {})}}


def _terms(action: Action, data: dict[str, Any]) -> Iterator[str]:
    laws = {axis: law for axis, law in data["axes"].items() if isinstance(law, dict)}
    if all(_same(laws.get(axis, {}).get("move_to"), 0) for axis in AXES):
        yield f"MoveTo {action.frame}" if re.fullmatch(r"\w+", action.frame) else f"MoveTo[{action.frame}]"
    for word, (axis, key) in AXIS_TERMS.items():
        if (value := laws.get(axis, {}).get(key)) is not None:
            text = " ".join(str(value).split())
            yield f"{word}[{_signed(negative(text) if key in ('force', 'torque') else text)}]"
    if compliant := [axis.capitalize() for axis in AXES if laws.get(axis, {}).get("compliant")]:
        yield f"Admittance[{''.join(compliant)}]"
    if isinstance(action.gripper, str):
        yield f"{action.gripper.capitalize()}Gripper"
    elif not laws:
        yield "StopMove" if action.until == AT_REST else "Wait"
    for signal, bound in data.get("bounds", {}).items():
        yield _bound(signal, bound, directions(laws).get(signal, 1))
    if action.tool != "tool":
        yield f"Tool[{action.tool}]"
    if limits := data.get("within"):
        yield f"Within[{', '.join(f'{key}={_tight(value)}' for key, value in limits.items())}]"


def _bound(signal: str, bound: dict[str, Any], direction: int) -> str:
    """As a size where that says the same, and else with its signs."""
    low, high = (None if (value := bound.get(side)) is None else _tight(value) for side in ("min", "max"))
    if low and high and re.match(r"[0-9.]", high) and low == negative(high):
        signal, low = signal.capitalize(), None
    elif low and high and all(re.fullmatch((direction > 0) * "-" + r"[0-9.]+[A-Za-z*]+", side) for side in (low, high)):
        signal = signal.capitalize()
        low, high = (high[1:], low[1:]) if direction > 0 else (low, high)
    if high is None:
        return f"Bound[{signal}>={low}]"
    return f"Bound[{f'{low}<=' if low else ''}{signal}<={high}]"


def _conditions(text: str, moving: Mapping[str, int]) -> list[str]:
    """Spellings of a condition, the nearest to the paper's first."""

    def size(match: re.Match[str]) -> str:
        signal, comparison, equal, minus = match.groups()
        resists = (comparison, minus) == (("<", "-") if moving.get(signal, 0) > 0 else (">", ""))
        return f"{signal.capitalize()}>{equal}" if signal in moving and resists else match[0]

    sized = re.sub(r"\b([ft][xyz])([<>])(=?)(-?)(?=[0-9.])", size, text)
    return [re.sub(r"\babs\(([ft][xyz])\)", lambda match: match[1].capitalize(), sized), sized, text]


def _read(terms: list[str], until: str = "") -> Action | None:
    try:
        return Action.model_validate(read_statement("-".join(terms) + until))
    except (NotationError, ExpressionError, ValidationError):
        return None


def _same(one: object, other: object) -> bool:
    if one == other or one is None or other is None:
        return one == other
    try:
        return parse(str(one)) == parse(str(other)) or parse(negative(negative(str(one)))) == parse(str(other))
    except ExpressionError:
        return False


def _lost(given: Mapping[str, Any], back: Mapping[str, Any], at: str) -> Iterator[str]:
    for key in {**given, **back}:
        one, other = given.get(key), back.get(key)
        if isinstance(one, dict) and isinstance(other, dict):
            yield from _lost(one, other, f"{at}{key}.")
        elif not _same(one, other) and not _same(other, one):
            yield f"{at}{key}"
