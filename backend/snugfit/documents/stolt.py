"""Reads the skill XML of Stolt (2015), 6.4: a sequence of guarded searches with force constraints.

The format leaves some things unsaid. Frames are in the robot's base and tools in its flange, in millimetres, with
quaternions w-x-y-z. A threshold is the signed force of the environment on the tool. M and D are in N·s²/mm and N·s/mm,
or on a rotational axis in N·m·s²/deg and N·m·s/deg.

Every number is kept as written. One thing is added, and the skill says so: while a constraint presses harder than its
value, as it does just after a landing, the friction of the excess does not count towards a search's threshold.
"""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

from snugfit.documents import units
from snugfit.documents.fields import FORMAT, name_from
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.problems import suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import Origin, validate
from snugfit.documents.syntax import KEYWORDS, ExpressionError
from snugfit.documents.terms import constant
from snugfit.documents.xml import Element, read_xml

# M and D.
Gains = tuple[float, float]

_DIRECTIONS = {**{axis: axis for axis in AXES}, **{f"rot{axis}": f"r{axis}" for axis in AXES[:3]}}
_ATTRIBUTES = {
    **dict.fromkeys(("Frame", "ToolTransform", "ImpedanceControlParams"), ("id",)),
    **dict.fromkeys(("searchVelocity", "threshold", "value"), ("unit",)),
    "Action": ("id", "tool"),
}
_FRICTION = "friction"
_FRICTION_PARAMETER = {
    "type": "number",
    "default": 0.5,
    "min": 0,
    "description": "The most that the surfaces can have. With 0, each threshold counts exactly as in the XML.",
}
_FRICTION_NOTE = (
    "Speeds, thresholds and gains are those of the XML. The parameter 'friction' is added: while a kept force "
    "overshoots, a search does not take the drag of the excess for a wall."
)


def read_stolt_xml(path: Path) -> Skill:
    """The skill, named after the file. Each frame and tool becomes a parameter whose default is its pose."""
    root = read_xml(path)
    if root.tag != "SkillSpecification":
        raise root.error("Expected <SkillSpecification> at the top of a skill in Stolt's format.")
    root.allow("Frame", "ToolTransform", "ImpedanceControlParams", "Action")
    frames = {element.attribute("id"): element for element in root.all("Frame", unique="id")}
    tools = {element.attribute("id"): element for element in root.all("ToolTransform", unique="id")}
    controllers = {element.attribute("id"): element for element in root.all("ImpedanceControlParams", unique="id")}
    gains = {name: _gains(element) for name, element in controllers.items()}
    parameters: dict[str, Any] = {}
    for declared, parent, position in ((frames, "base", "origin"), (tools, "flange", "trans")):
        for name, element in declared.items():
            if _parameter(name) in parameters:
                raise element.error(f"The id '{name}' is already in use. Choose another.")
            parameters[_parameter(name)] = _frame_parameter(element, parent, position)
    elements = root.all("Action", unique="id")
    if not elements:
        raise root.error("The skill has no <Action>. Add one.")
    actions = [_action(element, list(frames), list(tools), gains) for element in elements]
    root.allow_attributes(_ATTRIBUTES)
    slides = any(_FRICTION in action["until"] for action in actions)
    data = {
        "format": FORMAT,
        "kind": "skill",
        "name": name_from(path.stem, "skill"),
        **({"description": _FRICTION_NOTE} if slides else {}),
        "parameters": parameters | ({_FRICTION: _FRICTION_PARAMETER} if slides else {}),
        "actions": actions,
    }
    lines: dict[tuple[str | int, ...], int] = {("actions", index): e.line for index, e in enumerate(elements)}
    lines |= {("parameters", _parameter(name)): element.line for name, element in (frames | tools).items()}
    return cast(Skill, validate(data, Origin(path, lines)).document)


def _parameter(identifier: str) -> str:
    name = re.sub(r"\W", "_", identifier)
    taken = name in (*units.UNIT_NAMES, *KEYWORDS, *AXES, *WRENCH, _FRICTION)
    return f"frame_{name}" if taken or not name[:1].isalpha() else name


def _frame_parameter(element: Element, parent: str, position: str) -> dict[str, Any]:
    element.allow(position, "quaternion")
    default = {
        "parent": parent,
        "position": [f"{value:.12g} mm" for value in element.one(position).numbers(3)],
        "quaternion": element.one("quaternion").numbers(4),
    }
    return {"type": "frame", "default": default}


def _choice(element: Element, value: str, known: Sequence[str], what: str) -> str:
    if value not in known:
        raise element.error(f"'{value}' is not a known {what}. {suggest(value, known)}")
    return value


def _quantity(element: Element, dimension: units.Dimension) -> str:
    written = f"{element.numbers(1)[0]:.12g} {element.attribute('unit')}"
    try:
        constant(written, dimension)
    except ExpressionError as error:
        raise element.error(str(error)) from None
    return written


def _axis(element: Element) -> tuple[str, bool]:
    """The axis of a direction or a constraint, and whether it is a linear one."""
    direction = element.one("motiondir")
    axis = _DIRECTIONS[_choice(direction, direction.text.lower(), list(_DIRECTIONS), "direction")]
    return axis, axis in AXES[:3]


def _action(element: Element, frames: list[str], tools: list[str], gains: dict[str, Gains]) -> dict[str, Any]:
    element.allow("Direction", "Constraint")
    direction = element.one("Direction")
    direction.allow("searchVelocity", "motionframe", "motiondir", "threshold")
    frame = _choice(direction.one("motionframe"), direction.one("motionframe").text, frames, "frame")
    axis, linear = _axis(direction)
    velocity = _quantity(direction.one("searchVelocity"), units.SPEED if linear else units.ANGULAR_SPEED)
    threshold = _quantity(direction.one("threshold"), units.FORCE if linear else units.TORQUE)
    if constant(velocity) * constant(threshold) >= 0:
        raise direction.one("threshold").error(
            f"A search at {velocity} never meets {threshold}. The threshold is the force of the environment on the "
            "tool, so its sign is opposite to the velocity's."
        )
    axes: dict[str, Any] = {axis: {"velocity": velocity}}
    for constraint in element.all("Constraint"):
        if constraint.one("motionframe").text != frame:
            raise constraint.one("motionframe").error(f"An action has one frame. Use '{frame}' here too.")
        if _axis(constraint)[0] in axes:
            raise constraint.error(f"The axis {_axis(constraint)[0]} already has a law in this action. Remove one.")
        axes[_axis(constraint)[0]] = _constraint(constraint, gains)

    action = {"name": name_from(element.attribute("id"), "action"), "frame": _parameter(frame)}
    if "tool" in element.attributes:
        action["tool"] = _parameter(_choice(element, element.attribute("tool"), tools, "tool"))
    return {**action, "axes": axes, "until": _until(axis, threshold, axes)}


def _until(axis: str, threshold: str, axes: dict[str, Any]) -> str:
    signal, rising = WRENCH[AXES.index(axis)], constant(threshold) > 0
    condition = f"{signal} {'>=' if rising else '<='} {threshold}"
    excesses = [
        f"max(abs(f{other}) - {law['force'].lstrip('-')}, 0)" for other, law in sorted(axes.items()) if "force" in law
    ]
    if axis not in AXES[:3] or not excesses:
        return condition
    excess = excesses[0] if len(excesses) == 1 else f"({' + '.join(excesses)})"
    return f"{condition} {'+' if rising else '-'} {_FRICTION} * {excess}"


def _gains(controller: Element) -> Gains:
    controller.allow("M", "D")
    mass, damping = (controller.one(gain).numbers(1)[0] for gain in ("M", "D"))
    if min(mass, damping) <= 0:
        raise controller.error("M and D must be above zero.")
    return mass, damping


def _constraint(element: Element, gains: dict[str, Gains]) -> dict[str, str]:
    element.allow("type", "controllerId", "motionframe", "motiondir", "value")
    _choice(element.one("type"), element.one("type").text.lower(), ["forcecontrolled"], "type of constraint")
    reference = element.one("controllerId")
    mass, damping = gains[_choice(reference, reference.text, list(gains), "controller")]
    _, linear = _axis(element)
    key, dimension, effort, per = (
        ("force", units.FORCE, "N", "mm") if linear else ("torque", units.TORQUE, "N*m", "deg")
    )
    return {
        key: _quantity(element.one("value"), dimension),
        "mass": f"{mass:.12g} {effort}*s^2/{per}",
        "damping": f"{damping:.12g} {effort}*s/{per}",
    }
