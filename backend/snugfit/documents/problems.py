"""What is wrong with a document, and where."""

import difflib
from collections.abc import Iterable, Sequence
from typing import Literal

from pydantic import BaseModel

from snugfit.errors import SnugfitError

FieldPath = tuple[str | int, ...]


class Problem(BaseModel, frozen=True):
    """One finding about one field. An error stops a run from starting; a warning does not."""

    message: str
    severity: Literal["error", "warning"] = "error"
    kind: str | None = None
    document: str | None = None
    path: FieldPath = ()
    field: str = ""
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = self.file or " ".join(word for word in (self.kind, self.document) if word)
        if self.line is not None:
            place += f":{self.line}"
        warning = "warning" if self.severity == "warning" else ""
        return ": ".join(part for part in (place, warning, self.field, self.message) if part)


class DocumentError(SnugfitError):
    """A document cannot be used as it is."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(map(str, problems)))
        self.problems = list(problems)


def field_name(path: FieldPath) -> str:
    """``actions[1].axes.z``."""
    return "".join(f"[{key}]" if isinstance(key, int) else f".{key}" for key in path).lstrip(".")


def suggest(word: str, choices: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest right one, or else all of them."""
    by_folded = {choice.casefold(): choice for choice in sorted(choices)}
    nearest = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    if nearest:
        return f"Did you mean '{by_folded[nearest[0]]}'?"
    return f"Choose from: {', '.join(by_folded.values())}." if by_folded else "There is none to choose from."
