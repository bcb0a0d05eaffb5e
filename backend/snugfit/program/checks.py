"""Finds what is wrong with any document, without moving anything."""

from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import BUILT_IN_FRAMES, Cell
from snugfit.documents.library import Library, require
from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.program.actions import compile_actions
from snugfit.program.binding import bind
from snugfit.program.compiler import compile_task
from snugfit.program.laws import Plant
from snugfit.program.scope import UNKNOWN, Scope
from snugfit.program.signals import arm_constants

# A skill on its own has no robot. These only fill in default gains, which are then thrown away.
_ANY_PLANT = Plant(stiffness=1.0, angular_stiffness=1.0, lag=1.0)


def check_document(source: Source[AnyDocument], library: Library) -> list[Problem]:
    """Errors and warnings, also those in the documents that this one uses."""
    try:
        match source.document:
            case Task():
                return compile_task(cast(Source[Task], source), library).warnings
            case Skill() as skill:
                scope = Scope(source, [], arm_constants(UNKNOWN), dict.fromkeys(BUILT_IN_FRAMES))
                bind(skill, scope, None)
                compile_actions(skill, scope, _ANY_PLANT, arm=0)
                return scope.problems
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
