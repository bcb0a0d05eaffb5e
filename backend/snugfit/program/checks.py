"""Finds what is wrong with any document, without moving anything."""

from collections.abc import Sequence
from pathlib import Path
from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library, require
from snugfit.documents.pins import pinned_skill
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source, validate
from snugfit.documents.task import Task
from snugfit.layout.operations import check_names
from snugfit.layout.pieces import check_ways, with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.program.compiler import compile_task
from snugfit.program.setting import default_setting
from snugfit.program.skills import compile_skill


def check_together(documents: Sequence[object], library: Library) -> list[Problem]:
    """Checks unsaved documents, each with the others in place of the library's. Errors come first."""
    drafts, problems = _Drafts(library), []
    for data in documents:
        try:
            source = validate(data)
            drafts.sources[source.document.kind, source.document.name] = source
        except DocumentError as error:
            problems += error.problems
            drafts.errors[error.problems[0].kind, error.problems[0].document] = error
    for source in drafts.sources.values():
        problems += check_document(source, drafts, quick=True)
    # What is only a warning for a skill on its own may be an error in the cell that it is used in.
    distinct: dict[object, Problem] = {}
    for problem in sorted(problems, key=lambda problem: problem.severity != "error"):
        distinct.setdefault((problem.kind, problem.document, problem.path, problem.message), problem)
    return list(distinct.values())


class _Drafts:
    def __init__(self, library: Library) -> None:
        self._library = library
        self.sources: dict[tuple[str, str], Source[AnyDocument]] = {}
        self.errors: dict[tuple[str | None, str | None], DocumentError] = {}

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        if error := self.errors.get((kind, name)):
            raise error
        return self.sources.get((kind, name)) or self._library.find(kind, name)

    def pinned_skill(self, name: str, version: int | None) -> Source[AnyDocument] | None:
        is_draft = ("skill", name) in self.sources or ("skill", name) in self.errors
        return self.find("skill", name) if is_draft else pinned_skill(self._library, name, version)

    def names(self, kind: str) -> Sequence[str]:
        return sorted({*self._library.names(kind), *(name for own, name in self.sources if own == kind)})

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        return self._library.mesh_path(cell, mesh)


def check_document(source: Source[AnyDocument], library: Library, quick: bool = False) -> list[Problem]:
    """Errors and warnings, also those in the documents that this one uses."""
    try:
        match source.document:
            case Task():
                return compile_task(cast(Source[Task], source), library, quick=quick).warnings
            case Skill():
                problems: list[Problem] = []
                compile_skill(cast(Source[Skill], source), default_setting(library), problems, None)
                return problems
            case Cell():
                cell = cast(Source[Cell], source)
                (check_ways if quick else with_pieces)(cell, resolve_cell(cell, library))
            case Assembly() as assembly:
                layout = resolve_cell(require(library, Cell, assembly.cell, source, ("cell",)), library).layout
                return check_names(cast(Source[Assembly], source), layout, library)
    except DocumentError as error:
        return error.problems
    return []
