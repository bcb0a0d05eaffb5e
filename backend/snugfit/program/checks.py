"""Finds what is wrong with any document, without moving anything."""

from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library, require
from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.program.compiler import compile_task
from snugfit.program.setting import default_setting
from snugfit.program.skills import compile_skill


def check_document(source: Source[AnyDocument], library: Library) -> list[Problem]:
    """Errors and warnings, also those in the documents that this one uses."""
    try:
        match source.document:
            case Task():
                return compile_task(cast(Source[Task], source), library).warnings
            case Skill():
                problems: list[Problem] = []
                compile_skill(cast(Source[Skill], source), default_setting(library), problems, None)
                return problems
            case Cell():
                cell = cast(Source[Cell], source)
                with_pieces(cell, resolve_cell(cell, library))
            case Assembly() as assembly:
                mates = [mate.name for mate in require(library, Cell, assembly.cell, source, ("cell",)).document.mates]
                return [
                    source.problem(
                        ("operations", index, "mate"),
                        f"The cell has no mate called '{operation.mate}'. {suggest(operation.mate, mates)}",
                    )
                    for index, operation in enumerate(assembly.operations)
                    if operation.mate not in mates
                ]
    except DocumentError as error:
        return error.problems
    return []
