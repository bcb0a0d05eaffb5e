"""The names in force while one use of a skill is compiled, and the problems found on the way."""

from dataclasses import dataclass, field
from typing import Literal

from snugfit.documents.fields import Written
from snugfit.documents.problems import FieldPath, Problem, suggest
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.terms import STATEFUL, TRUTH, Term, Value, evaluate, names_in, show
from snugfit.documents.units import Dimension
from snugfit.program.model import Condition, Place
from snugfit.program.setting import Setting

# Stands for a value that is not known: a parameter of a skill checked on its own, or one that had an error.
UNKNOWN = "?"
# The fields that are evaluated every tick.
_WATCHED = ("until", "interrupt")


@dataclass
class Scope:
    """A field with an error is noted and compiles to UNKNOWN, so that one pass finds every error."""

    source: Source[AnyDocument]
    setting: Setting
    problems: list[Problem]
    values: dict[str, Value] = field(default_factory=dict)
    frames: dict[str, Place | None] = field(default_factory=dict)
    outputs: dict[str, str | None] = field(default_factory=dict)
    """In these two, None stands for what is not known."""
    paths: dict[str, tuple[tuple[float, ...], ...]] = field(default_factory=dict)
    callers: tuple[tuple[str, str], ...] = ()
    """The skill and the action of each call that leads here."""
    reads: list[tuple[FieldPath, str]] = field(default_factory=list)
    """Each run-time name that a field reads."""

    def variable(self, name: str) -> str:
        """The run-time name of one of this skill's variables."""
        return "/".join((*(action for _, action in self.callers), name))

    def note(self, at: FieldPath, message: str, severity: Literal["error", "warning"] = "error") -> None:
        problem = self.source.problem(at, message, severity)
        if problem not in self.problems:
            self.problems.append(problem)

    def note_for_cell(self, at: FieldPath, message: str) -> None:
        """An error that depends on the robot or its sensor. Without a cell to say what they are, it is a warning."""
        self.note(at, message, "error" if self.setting.layout else "warning")

    def value(self, at: FieldPath, written: Written, wanted: Dimension | None) -> Value:
        try:
            value = evaluate(written, self.values, wanted)
        except ExpressionError as error:
            self.note(at, str(error))
            return Value(UNKNOWN, wanted)
        if not (len(at) == 3 and at[2] in _WATCHED) and _remembers(value.term):
            self.note(at, f"{' and '.join(STATEFUL)} follow a condition over time. Use them in 'until' or 'interrupt'.")
        self.reads += [(at, name) for name in names_in(value.term)]
        return value

    def term(self, at: FieldPath, written: Written, wanted: Dimension) -> Term:
        return self.value(at, written, wanted).term

    def size(self, at: FieldPath, written: Written, wanted: Dimension, zero_allowed: bool = False) -> Term:
        """A term that must not be negative."""
        term = self.term(at, written, wanted)
        if isinstance(term, float) and (term < 0 or (term == 0 and not zero_allowed)):
            self.note(
                at, f"This is {show(term, wanted)}. It must be {'zero or more' if zero_allowed else 'above zero'}."
            )
            return UNKNOWN
        return term

    def condition(self, at: FieldPath, written: Written | None) -> Condition | None:
        return None if written is None else Condition(text=str(written), term=self.term(at, written, TRUTH))

    def frame(self, at: FieldPath, name: str) -> Place | None:
        if name not in self.frames:
            self.note(at, f"'{name}' is not a frame parameter or a remembered pose. {suggest(name, self.frames)}")
        place = self.frames.get(name)
        if place and place.remembered:
            self.reads.append((at, place.remembered))
        return place


def _remembers(term: Term) -> bool:
    return isinstance(term, list) and (term[0] in STATEFUL or any(map(_remembers, term[1:])))
