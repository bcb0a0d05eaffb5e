"""Gathers a task and all that it needs into a bundle."""

from collections.abc import Callable
from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.bundle import Bundle, mesh_name
from snugfit.documents.cell import Cell
from snugfit.documents.files import SUFFIXES, read_data
from snugfit.documents.library import Library, require
from snugfit.documents.links import Data
from snugfit.documents.pins import as_pinned
from snugfit.documents.problems import FieldPath
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError
from snugfit.geometry.cad import read_cad
from snugfit.layout.robot import cell_robot


def _from_file(source: Source[AnyDocument]) -> Data:
    file = source.origin.file
    return dict(read_data(file)[0]) if file and file.suffix.lower() in SUFFIXES else source.document.as_written()


def gather(task: Source[Task], library: Library, written: Callable[[Source[AnyDocument]], Data] = _from_file) -> Bundle:
    """Its skills at their pinned versions. ``written`` gives a document's data with the author's order of keys."""
    cell = require(library, Cell, task.document.cell, task, ("cell",))
    robot = cell_robot(cell, library)
    packed_task, assemblies = written(task), _planned_from(task, library)
    if not assemblies:
        packed_task.pop("assembly", None)
    skills = _skills(task, assemblies, as_pinned(task, library)[0])
    packed_cell, meshes = written(cell), {}
    # A robot from a URDF or MJCF file travels as the document that was made from it.
    packed_cell["robot"]["model"] = robot.document.name
    for index, part in enumerate(cell.document.parts):
        if part.mesh is None:
            continue
        try:
            path = library.mesh_path(cell, part.mesh)
            content = path.read_bytes()
            name = packed_cell["parts"][index]["mesh"] = mesh_name(content, path.suffix)
            # An upload is named so already, and was read as it came in.
            if name != path.name and name not in meshes:
                read_cad(path, "m")
        except SnugfitError as error:
            raise cell.error(("parts", index, "mesh"), str(error)) from None
        meshes[name] = content
    return Bundle([*map(written, skills), written(robot), packed_cell, *map(written, assemblies), packed_task], meshes)


def _planned_from(task: Source[Task], library: Library) -> list[Source[Assembly]]:
    """The task's assembly, unless it is gone or has moved to another cell. The task runs without it."""
    found = library.find("assembly", task.document.assembly) if task.document.assembly else None
    if found and isinstance(found.document, Assembly) and found.document.cell == task.document.cell:
        return [cast(Source[Assembly], found)]
    return []


def _skills(task: Source[Task], assemblies: list[Source[Assembly]], library: Library) -> list[Source[Skill]]:
    """Those of every lane and all that they call, each after the ones that it uses."""
    seen: set[str] = set()
    found: list[Source[Skill]] = []

    def add(name: str | None, user: Source[AnyDocument], at: FieldPath) -> None:
        if name is None or name in seen:
            return
        seen.add(name)
        skill = require(library, Skill, name, user, (*at, "skill"))
        for section, index, action in skill.document.all_actions():
            add(action.skill, skill, (section, index))
        found.append(skill)

    for at, step in task.document.all_steps():
        add(step.skill, task, at)
    for assembly in assemblies:
        for index, operation in enumerate(assembly.document.operations):
            for number, action in enumerate(operation.actions):
                add(action.skill, assembly, ("operations", index, "actions", number))
    return found
