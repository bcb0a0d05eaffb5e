"""A task's cell with another robot or force source in it."""

from dataclasses import replace
from typing import get_args

from snugfit.documents.cell import Cell, ForceSource, RobotChoice
from snugfit.documents.library import Library, require
from snugfit.documents.problems import suggest
from snugfit.documents.source import Source
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError


def cell_variant(task: Source[Task], library: Library, robot: str | None, force_source: str | None) -> Source[Cell]:
    """Another robot stands at its own workplace and brings its own stiffness; the rest of the cell stays."""
    source = require(library, Cell, task.document.cell, task, ("cell",))
    cell = source.document
    if robot is not None and robot != cell.robot.model:
        refuse_unknown_robot(robot, library)
        cell = cell.model_copy(update={"robot": RobotChoice(model=robot, delay=cell.robot.delay)})
    if force_source is not None:
        known = get_args(ForceSource.model_fields["type"].annotation)
        if force_source not in known:
            raise SnugfitError(f"There is no force source called '{force_source}'. {suggest(force_source, known)}")
        cell = cell.model_copy(update={"force_source": cell.force_source.model_copy(update={"type": force_source})})
    return replace(source, document=cell)


def refuse_unknown_robot(robot: str, library: Library) -> None:
    if library.find("robot", robot) is None:
        raise SnugfitError(f"There is no robot called '{robot}'. {suggest(robot, library.names('robot'))}")
