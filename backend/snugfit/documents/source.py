"""A validated document together with where it came from, so that any later finding can name its line."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.fields import FORMAT
from snugfit.documents.problems import DocumentError, FieldPath, Problem, field_name, suggest
from snugfit.documents.robot import Robot
from snugfit.documents.skill import Skill
from snugfit.documents.task import Task

AnyDocument = Skill | Cell | Task | Assembly | Robot
KINDS: dict[str, type[AnyDocument]] = {"skill": Skill, "cell": Cell, "task": Task, "assembly": Assembly, "robot": Robot}
D_co = TypeVar("D_co", bound=AnyDocument, covariant=True)


@dataclass(frozen=True)
class Origin:
    """A file, if there is one, and the line of each field in it."""

    file: Path | None = None
    lines: Mapping[FieldPath, int] = field(default_factory=dict)

    def problem(self, path: FieldPath, message: str, **details: Any) -> Problem:
        """A finding at ``path``, on the line of the nearest field that is really written."""
        prefixes = (path[:length] for length in range(len(path), -1, -1))
        line = next((self.lines[prefix] for prefix in prefixes if prefix in self.lines), None)
        file = str(self.file) if self.file else None
        return Problem(message=message, path=path, field=field_name(path), file=file, line=line, **details)


@dataclass(frozen=True)
class Source(Generic[D_co]):
    document: D_co
    origin: Origin = Origin()

    def problem(self, path: FieldPath, message: str, severity: Literal["error", "warning"] = "error") -> Problem:
        document = self.document
        return self.origin.problem(path, message, severity=severity, kind=document.kind, document=document.name)

    def error(self, path: FieldPath, message: str) -> DocumentError:
        return DocumentError([self.problem(path, message)])


def validate(data: object, origin: Origin | None = None) -> Source[AnyDocument]:
    """The document in parsed YAML or JSON, or a DocumentError with all that is wrong with its shape."""
    origin = origin or Origin()
    if not isinstance(data, dict):
        raise DocumentError([origin.problem((), "A document is a mapping that starts with 'format: 1' and 'kind'.")])
    kind, version, name = data.get("kind"), data.get("format"), data.get("name")
    if isinstance(version, int) and version > FORMAT:
        message = f"This is format {version}, and this Snugfit reads format {FORMAT}. Upgrade Snugfit."
        raise DocumentError([origin.problem(("format",), message)])
    if not isinstance(kind, str) or kind not in KINDS:
        wrong = "The key 'kind' is missing." if kind is None else f"'{kind}' is not a kind of document."
        raise DocumentError([origin.problem(("kind",), f"{wrong} {suggest(str(kind), KINDS)}")])
    try:
        return Source(KINDS[kind].model_validate(data), origin)
    except ValidationError as error:
        found = findings(error)
        owner = {"kind": kind, "document": name if isinstance(name, str) else None}
        raise DocumentError([origin.problem(path, message, **owner) for path, message in found.items()]) from None


def findings(error: ValidationError) -> dict[FieldPath, str]:
    """A message for each field at fault."""
    return {_path(details): _message(details) for details in error.errors()}


def _path(details: ErrorDetails) -> FieldPath:
    """Pydantic's location, less the steps that stand for a member of a union."""
    steps = list(details["loc"])
    if len(steps) > 1 and steps[-2] == "<scalar>":
        steps.pop()
    keys = [step for step in steps if step != "[key]" and not str(step).startswith("<")]
    return (*keys, *details.get("ctx", {}).get("at", ()))


def _message(details: ErrorDetails) -> str:
    match details["type"]:
        case "refused":
            return details["msg"]
        case "missing" if isinstance(details["loc"][-1], int):
            return "The list is too short: a value is missing here."
        case "missing":
            return f"The key '{details['loc'][-1]}' is missing. Add it."
        case "literal_error" if details["input"] is None:
            return f"The value is missing. Write {details['ctx']['expected']}."
        case "literal_error" if details["input"] == details["ctx"]["expected"]:
            return f"This is text. Write {details['input']} without quotes."
        case "literal_error":
            return f"{details['input']!r} is not allowed here. Write {details['ctx']['expected']}."
        case "string_type" if details["input"] is None:
            return "The value is missing. Write one, or remove the key."
        case "string_type":
            return "Expected text here. Put a number or a date in quotes to use it as text."
        case "model_type" | "dict_type":
            return "Expected keys and values here, as in '{key: value}'."
        case "tuple_type" | "list_type":
            return "Expected a list here, as in '[a, b, c]'."
    return details["msg"].replace("Input should", "This should").replace(" after validation", "") + "."
