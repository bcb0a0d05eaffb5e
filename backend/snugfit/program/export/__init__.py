"""Writes the state machine of a skill or a task in other notations. Equal documents give equal text."""

from collections.abc import Callable, Mapping
from typing import Literal, cast

from snugfit.documents.library import Library, require
from snugfit.documents.pins import as_pinned
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError
from snugfit.program.export.line import write_lines
from snugfit.program.export.mermaid import write_mermaid
from snugfit.program.export.python import write_python
from snugfit.program.export.scxml import write_scxml

Format = Literal["python", "scxml", "mermaid", "line"]
# The suffix that a file of each format usually has.
FORMATS = {"python": ".py", "scxml": ".scxml", "mermaid": ".mmd", "line": ".txt"}
_WRITERS: dict[str, Callable[[Skill | Task, Mapping[str, Skill]], str]] = {
    "python": write_python,
    "scxml": write_scxml,
    "mermaid": write_mermaid,
    "line": write_lines,
}


def export_document(source: Source[AnyDocument], library: Library, to: str) -> str:
    """A task is written with the skills of its steps, and a Python file with all the skills that it needs."""
    document = source.document
    if to not in _WRITERS:
        raise SnugfitError(f"'{to}' is not a format to export to. {suggest(to, _WRITERS)}")
    if not isinstance(document, Skill | Task):
        raise source.error(("kind",), f"A {document.kind} has no state machine to export. Give a skill or a task.")
    if isinstance(document, Task):
        library, _ = as_pinned(cast(Source[Task], source), library)
    skills = {document.name: document} if isinstance(document, Skill) else {}
    waiting = [source] if isinstance(document, Task) or to == "python" else []
    while waiting:
        user = waiting.pop(0)
        for at, name in _uses(user.document):
            if name not in skills:
                found = require(library, Skill, name, user, (*at, "skill"))
                skills[name] = found.document
                waiting += [found] if to == "python" else []
    return _WRITERS[to](document, skills)


def _uses(document: AnyDocument) -> list[tuple[FieldPath, str]]:
    if isinstance(document, Task):
        return [(at, step.skill) for at, step in document.all_steps() if step.skill]
    actions = document.all_actions() if isinstance(document, Skill) else ()
    return [((section, index), action.skill) for section, index, action in actions if action.skill]
