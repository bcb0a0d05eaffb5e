"""A file of statements as a skill."""

import re
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Any, cast

from snugfit.documents.cell import BUILT_IN_FRAMES
from snugfit.documents.fields import FORMAT, name_from
from snugfit.documents.notation.statement import APPROACH, NotationError, read_statement, spaced
from snugfit.documents.problems import DocumentError, FieldPath, Problem
from snugfit.documents.skill import Skill
from snugfit.documents.source import Origin, validate
from snugfit.documents.syntax import ExpressionError

APPROACH_PARAMETER = {
    "type": "frame",
    "description": "The tool's axes as each action begins, with z pointing away from the flange.",
    "default": {"parent": "tool", "rpy": ["180 deg", 0, 0]},
}
# A bullet, a line number and a rule, as a listing copied from a page has them. `1:` is a name.
_MARGIN = re.compile(r"\s*(?:[-*•]\s+)?(?:[0-9]+(?:[.)]?\s+|[.:)]?$|(?=\|)))?\|?\s*")
_PARAMETER = re.compile(r"Parameter\s+(\w+)\s*:\s*(\w+)\s*(?:=(.*))?", re.IGNORECASE)
_LABEL = re.compile(r"(\w[\w.-]*)\s*:\s*")
_TYPOGRAPHY = str.maketrans({"≥": ">=", "≤": "<=", "−": "-", "–": "-"})


def read_listing(text: str, file: Path) -> Skill:
    """The skill, named after the file. A frame that is not declared is the cell's frame of that name, by default."""
    parameters: dict[str, Any] = {}
    actions: list[dict[str, Any]] = []
    lines: dict[FieldPath, int] = {}
    for line, statement in _statements(text):
        try:
            if declared := _PARAMETER.fullmatch(statement):
                name, kind, default = declared.groups()
                if name in parameters:
                    raise NotationError(f"The parameter '{name}' is declared twice. Remove one.")
                parameters[name] = {"type": kind}
                if default is not None:
                    is_name = kind in ("frame", "input", "output")
                    parameters[name]["default"] = default.strip() if is_name else spaced(default)
                lines["parameters", name] = line
                continue
            if re.match(r"(format|kind)\s*:\s*(1|skill|task|cell)\b|\{", statement):
                raise NotationError("This is a document already. Use it as it is, without importing it.")
            label = _LABEL.match(statement)
            action = read_statement(statement[label.end() if label else 0 :])
        except (NotationError, ExpressionError) as error:
            raise DocumentError([Problem(message=str(error), file=str(file), line=line)]) from None
        action["name"] = label[1] if label else unused_name(action["name"], {other["name"] for other in actions})
        lines["actions", len(actions)] = line
        actions.append(action)
    if not actions:
        message = "There is no statement to import. Write one such as MoveAlongZ[+10mm/s] until Fz>=10N."
        raise DocumentError([Problem(message=message, file=str(file))])
    for index, action in enumerate(actions):
        for frame in (action[key] for key in ("frame", "tool") if key in action):
            if frame not in (*parameters, *BUILT_IN_FRAMES):
                parameters[frame] = implied_parameter(frame)
                lines["parameters", frame] = lines["actions", index]
    data = {"format": FORMAT, "kind": "skill", "name": name_from(file.stem, "skill"), "parameters": parameters}
    return cast(Skill, validate({**data, "actions": actions}, Origin(file, lines)).document)


def implied_parameter(frame: str) -> dict[str, Any]:
    return APPROACH_PARAMETER if frame == APPROACH else {"type": "frame", "default": frame}


def unused_name(name: str, taken: set[str]) -> str:
    return next(candidate for n in count(1) if (candidate := name if n == 1 else f"{name}-{n}") not in taken)


def _statements(text: str) -> Iterator[tuple[int, str]]:
    """A semicolon or the end of the line ends one."""
    for number, line in enumerate(re.split(r"\r\n?|\n", text.translate(_TYPOGRAPHY)), start=1):
        for part in line.partition("#")[0].split(";"):
            if statement := _MARGIN.sub("", part, count=1).strip():
                yield number, statement
