"""A task's cell with another robot or force source in it."""

from dataclasses import replace
from pathlib import Path
from typing import get_args

from snugfit.documents.cell import Cell, ForceSource
from snugfit.documents.library import Library, is_file, require
from snugfit.documents.problems import suggest
from snugfit.documents.source import Source
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError
from snugfit.layout.robot import find_robot, names_file


def cell_variant(task: Source[Task], library: Library, robot: str | None, force_source: str | None) -> Source[Cell]:
    """Another robot stands at its own workplace and brings its own stiffness; the rest of the cell stays."""
    source = require(library, Cell, task.document.cell, task, ("cell",))
    cell = source.document
    if robot is not None and (robot != cell.robot.model or names_file(robot)):
        refuse_unknown_robot(robot, library)
        # The cell would look for a file from its own folder, and the user means the present one.
        model = robot if library.find("robot", robot) else str(Path(robot).absolute())
        choice = {"model": model, "base": None, "stiffness": None, "angular_stiffness": None}
        cell = cell.model_copy(update={"robot": cell.robot.model_copy(update=choice)})
    if force_source is not None:
        known = get_args(ForceSource.model_fields["type"].annotation)
        if force_source not in known:
            raise SnugfitError(f"There is no force source called '{force_source}'. {suggest(force_source, known)}")
        cell = cell.model_copy(update={"force_source": cell.force_source.model_copy(update={"type": force_source})})
    return replace(source, document=cell)


def refuse_unknown_robot(robot: str, library: Library) -> None:
    """A file is only looked for here. It is read when the cell is."""
    if not (names_file(robot) and is_file(Path(robot))):
        find_robot(robot, library)
