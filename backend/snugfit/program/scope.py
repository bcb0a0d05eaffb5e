"""The names in force while one skill is compiled, and the problems found on the way."""

from dataclasses import dataclass, field
from typing import Literal

from snugfit.documents.fields import Written
from snugfit.documents.problems import FieldPath, Problem
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.terms import STATEFUL, TRUTH, Term, Value, evaluate, show
from snugfit.documents.units import Dimension
from snugfit.layout.model import Anchor

# Stands for a value that is not known: a parameter of a skill checked on its own, or one that had an error.
UNKNOWN = "?"


@dataclass
class Scope:
    """A field with an error is noted and compiles to UNKNOWN, so that one pass finds every error."""

    source: Source[AnyDocument]
    problems: list[Problem]
    values: dict[str, Value] = field(default_factory=dict)
    frames: dict[str, Anchor | None] = field(default_factory=dict)
    """None where the frame is not known."""

    def note(self, at: FieldPath, message: str, severity: Literal["error", "warning"] = "error") -> None:
        problem = self.source.problem(at, message, severity)
        if problem not in self.problems:
            self.problems.append(problem)

    def value(self, at: FieldPath, written: Written, wanted: Dimension | None) -> Value:
        try:
            value = evaluate(written, self.values, wanted)
        except ExpressionError as error:
            self.note(at, str(error))
            return Value(UNKNOWN, wanted)
        if at[-1] != "until" and _remembers(value.term):
            self.note(at, f"{' and '.join(STATEFUL)} follow a condition over time, so they belong in 'until'.")
        return value

    def term(self, at: FieldPath, written: Written, wanted: Dimension) -> Term:
        return self.value(at, written, wanted).term

    def size(self, at: FieldPath, written: Written, wanted: Dimension, zero_allowed: bool = False) -> Term:
        """A term that must not be negative."""
        term = self.term(at, written, wanted)
        if wanted != TRUTH and isinstance(term, float) and (term < 0 or (term == 0 and not zero_allowed)):
            self.note(
                at, f"This is {show(term, wanted)}. It must be {'zero or more' if zero_allowed else 'above zero'}."
            )
        return term


def _remembers(term: Term) -> bool:
    return isinstance(term, list) and (term[0] in STATEFUL or any(map(_remembers, term[1:])))
