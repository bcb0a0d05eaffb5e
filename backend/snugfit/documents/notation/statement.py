"""One statement, such as ``MoveAlongZ[+10mm/s]-Admittance[XY] until Fz>=10N``, as the data of an action.

The paper's z points along the approach, and its ``Fz`` is the size of the force that resists. So a statement works in
the frame ``approach``, and a capital ``F`` or ``T`` is a size, which takes its sign from the motion on its axis.
"""

import re
from collections.abc import Mapping
from typing import Any

from snugfit.documents import units
from snugfit.documents.action import Limits
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.problems import suggest
from snugfit.documents.syntax import ExpressionError, parse
from snugfit.documents.terms import constant
from snugfit.errors import SnugfitError

APPROACH = "approach"
AT_REST = "held(hypot(vx, vy, vz) < 1 mm/s and hypot(wx, wy, wz) < 1 deg/s, 50 ms)"
PLAIN_TERMS: dict[str, dict[str, Any]] = {
    "StopMove": {"until": AT_REST},
    "Wait": {},
    "OpenGripper": {"gripper": "open"},
    "CloseGripper": {"gripper": "close"},
    "UncoupleGripper": {"gripper": "uncouple"},
    "CoupleGripper": {"gripper": "couple"},
}
# The axis of each word, and the law that it gives it. A push is the tool's, so the law is its negative.
AXIS_TERMS = {
    f"{verb}{axis[-1].upper()}": (axis, law)
    for verb, axes, law in (
        ("MoveAlong", AXES[:3], "velocity"),
        ("RotateAbout", AXES[3:], "velocity"),
        ("ShiftAlong", AXES[:3], "move_by"),
        ("TurnAbout", AXES[3:], "move_by"),
        ("PushAlong", AXES[:3], "force"),
        ("TwistAbout", AXES[3:], "torque"),
    )
    for axis in axes
}
_WORDS = (*AXIS_TERMS, *PLAIN_TERMS, "MoveTo", "Admittance", "Bound", "Frame", "Tool", "Within", "Without")
_TERM = re.compile(r"(?i:(MoveTo))\s+(\w+)|([A-Za-z]+)\s*(?:\[([^\[\]]*)\])?")
_SIZE = r"(?<![\w.])([FT][xyz])\b"
_NUMBER = r"(?<![\w.^])((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?+)"


class NotationError(SnugfitError):
    """A statement is malformed. The reader of the listing adds the place."""


def read_statement(text: str) -> dict[str, Any]:
    """The action, named after its first word."""
    head, *condition = re.split(r"(?i)(?<![\w\[])until\b", text, maxsplit=1)
    action: dict[str, Any] = {"axes": {}}
    terms = _terms(head.strip())
    # A bound takes its direction from the motion, wherever in the statement that stands.
    for word, argument in sorted(terms, key=lambda term: term[0] == "Bound"):
        if (argument is None) != (word in PLAIN_TERMS):
            cure = "takes no brackets" if word in PLAIN_TERMS else "needs a value, as in MoveAlongZ[+10mm/s]"
            raise NotationError(f"'{word}' {cure}.")
        _apply(action, word, (argument or "").strip())
    if condition:
        action["until"] = _condition(spaced(condition[0]), directions(action["axes"]))
    if action["axes"] or "bounds" in action or re.search(r"\b([ftvwr]?[xyz])\b", action.get("until", "")):
        action.setdefault("frame", "world" if action.get("until") == AT_REST and not action["axes"] else APPROACH)
    name = re.sub(r"(?<=[a-z])(?=[A-Z])", "-", terms[0][0]).lower()
    keys = ("frame", "tool", "axes", "bounds", "gripper", "until", "within")
    return {"name": name, **{key: action[key] for key in keys if action.get(key) and action[key] != "world"}}


def spaced(expression: str) -> str:
    """``fz>=10N`` as ``fz >= 10 N``, the way that documents are written."""
    text = re.sub(r"\s*(<=|>=|==|!=|<|>)\s*", r" \1 ", expression.strip().removeprefix("+"))
    text = re.sub(_NUMBER + r"(?=[^\W\d_]|°)", r"\1 ", text)
    parse(text)
    return text


def negative(expression: str) -> str:
    if re.fullmatch(r"-?[\w.][\w. */]*", expression):
        return expression[1:] if expression[0] == "-" else f"-{expression}"
    inner = re.fullmatch(r"-\(([^()]*)\)", expression)
    return inner[1] if inner else f"-({expression})"


def directions(axes: Mapping[str, Any]) -> dict[str, int]:
    """For each force or torque, the way that the tool goes or pushes on its axis, where a plain quantity says so."""
    found = {}
    for axis, law in axes.items():
        for key, sign in (("velocity", 1), ("move_by", 1), ("force", -1), ("torque", -1)):
            if isinstance(law, dict) and (value := _fixed(str(law.get(key, "")))):
                found[WRENCH[AXES.index(axis)]] = sign if value > 0 else -sign
    return found


def _fixed(expression: str) -> float | None:
    try:
        return constant(expression)
    except ExpressionError:
        return None


def _terms(text: str) -> list[tuple[str, str | None]]:
    words = {word.lower(): word for word in _WORDS}
    terms = []
    while term := _TERM.match(text):
        word = term[1] or term[3]
        if word.lower() not in words:
            raise NotationError(f"'{word}' is not a word of the one-line notation. {suggest(word, _WORDS)}")
        terms.append((words[word.lower()], term[2] or term[4]))
        text = text[term.end() :].lstrip()
        if not text:
            return terms
        if not text.startswith("-"):
            raise NotationError(f"Expected '-', 'until' or ';' before '{text[:40]}'. Check the brackets too.")
        text = text[1:].lstrip()
    raise NotationError(f"Expected a term such as MoveAlongZ[+10mm/s], but found '{text[:40]}'.")


def _give(target: dict[str, Any], key: str, value: object) -> None:
    if key in target:
        raise NotationError(f"'{key}' is given twice in this statement. Remove one.")
    target[key] = value


def _apply(action: dict[str, Any], word: str, argument: str) -> None:
    axes = action["axes"]
    match word:
        case "MoveTo":
            _give(action, "frame", argument)
            for axis in AXES:
                _steer(axes, axis, "move_to", 0)
        case "Admittance":
            letters = re.sub(r"[\s,]", "", argument).lower()
            if not re.fullmatch(r"(r?[xyz])+", letters):
                raise NotationError(f"'{argument}' is not a list of axes. Choose from X, Y, Z, Rx, Ry and Rz.")
            for axis in re.findall(r"r?[xyz]", letters):
                law = axes.get(axis)
                axes[axis] = law | {"compliant": True} if isinstance(law, dict) else "compliant"
        case "Bound":
            _give(action.setdefault("bounds", {}), *_bound(argument, directions(axes)))
        case "Frame" | "Tool":
            _give(action, word.lower(), argument)
        case "Within":
            for limit in re.split(r",(?=\s*\w+\s*=[^=])", argument):
                key, _, value = (part.strip() for part in limit.partition("="))
                if key not in Limits.model_fields or not value:
                    raise NotationError(f"Write a limit as in travel=40mm. {suggest(key, Limits.model_fields)}")
                _give(action.setdefault("within", {}), key, spaced(value))
        case "Without":
            raise NotationError(
                f"This was written without {argument}, which the notation cannot express. Use the skill document or "
                "its SCXML; or remove Without[...] to accept the loss."
            )
        case _ if word in PLAIN_TERMS:
            for key, setting in PLAIN_TERMS[word].items():
                _give(action, key, setting)
        case _:
            _steer(axes, *AXIS_TERMS[word], _law_value(word, spaced(argument)))


def _law_value(word: str, value: str) -> str:
    axis, law = AXIS_TERMS[word]
    position = units.LENGTH if axis in AXES[:3] else units.ANGLE
    wanted = {"velocity": position / units.TIME, "move_by": position, "force": units.FORCE, "torque": units.TORQUE}
    if _fixed(value) is not None:
        constant(value, wanted[law])
    return negative(value) if law in ("force", "torque") else value


def _steer(axes: dict[str, Any], axis: str, law: str, value: str | int) -> None:
    if isinstance(axes.get(axis), dict):
        raise NotationError(f"The axis {axis} is given two motions in this statement. Remove one.")
    axes[axis] = {law: value, **({"compliant": True} if axis in axes else {})}


def _bound(text: str, moving: Mapping[str, int]) -> tuple[str, dict[str, str]]:
    match = re.fullmatch(r"(?:([^<>]+)<=?)?\s*([FTft][xyz])\s*(?:([<>])=?([^<>]+))?", text)
    if not match or not (match[1] or match[3]) or (match[1] and match[3] == ">"):
        raise NotationError(f"'{text}' is not a bound. Write Bound[Fz<=20N] or Bound[0.2N<=Fz<=0.5N].")
    written = {"min": match[1], "max": None} | {"min" if match[3] == ">" else "max": match[4]}
    sides = {side: spaced(value) for side, value in written.items() if value}
    signal = match[2].lower()
    if match[2] == signal:
        return signal, sides
    for value in sides.values():
        _refuse_negative_size(match[2], value)
    if "min" not in sides:
        return signal, {"min": negative(sides["max"]), "max": sides["max"]}
    if moving.get(signal, 1) < 0:
        return signal, sides
    return signal, {new: negative(sides[old]) for new, old in (("min", "max"), ("max", "min")) if old in sides}


def _refuse_negative_size(size: str, value: str) -> None:
    if (_fixed(value) or 0) < 0:
        raise NotationError(
            f"{size} is a size, and is never {value}. For the environment's signed push on the tool, "
            f"write {size.lower()}."
        )


def _condition(text: str, moving: Mapping[str, int]) -> str:
    def threshold(match: re.Match[str]) -> str:
        size, comparison, value = match.groups()
        direction = moving.get(size.lower())
        if direction is None or (comparison[0] == ">") == value.startswith("-"):
            _refuse_negative_size(size, value)
            return match[0]
        level, equal = value.removeprefix("-"), comparison[1:]
        return f"{size.lower()} <{equal} -{level}" if direction > 0 else f"{size.lower()} >{equal} {level}"

    # Only a whole comparison takes a sign: in `2 * Fz >= 10 N`, the size is part of a larger value.
    opens, closes = r"(?:^|(?<=\()|(?<=, )|(?<=\band )|(?<=\bor )|(?<=\bnot ))", r"(?=\s*(?:$|[,)]|and\b|or\b))"
    text = re.sub(rf"{opens}{_SIZE} ([<>]=?) \+?(-?[0-9.]+ [A-Za-z*·]+){closes}", threshold, text)
    return re.sub(_SIZE, lambda match: f"abs({match[1].lower()})", text)
