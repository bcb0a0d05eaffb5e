"""What ``import snugfit`` offers. Import these names from ``snugfit``; this module is internal."""

import os
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, cast

from snugfit.documents.cell import Cell
from snugfit.documents.fields import FORMAT
from snugfit.documents.files import write_document
from snugfit.documents.library import FolderLibrary, require, stock_document
from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.documents.references import open_reference
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Origin, Source, validate
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from transitions import Machine

    from snugfit.runtime.telemetry import RunResult

Location = str | os.PathLike[str]
Data = Mapping[str, Any]

# Where each living document from `load` came from, by its id. So it finds the same cell as its file would.
_loaded: dict[int, tuple[Origin, list[Path]]] = {}


def build_skill(
    name: str,
    actions: Sequence[Data],
    *,
    description: str | None = None,
    activities: Sequence[str] | None = None,
    needs: Data | None = None,
    suits: Sequence[Data] | None = None,
    takes: str | None = None,
    starts: Sequence[Data] | None = None,
    path: Sequence[Data] | None = None,
    sheet: Data | None = None,
    parameters: Mapping[str, Data] | None = None,
    outcomes: Sequence[Data] | None = None,
    afterwards: Sequence[Data] | None = None,
    cleanup: Sequence[Data] | None = None,
) -> Skill:
    """A skill from the keys of a skill document. A SnugfitError names each field that is malformed."""
    planning = {
        "activities": activities,
        "needs": needs,
        "suits": suits,
        "takes": takes,
        "starts": starts,
        "path": path,
    }
    optional = {"description": description, **planning, "sheet": sheet, "parameters": parameters, "outcomes": outcomes}
    return cast(Skill, _build("skill", name=name, **optional, actions=actions, afterwards=afterwards, cleanup=cleanup))


def build_task(
    name: str,
    cell: str,
    steps: Sequence[Data],
    *,
    description: str | None = None,
    assembly: str | None = None,
    solver: Literal["daqp", "osqp"] | None = None,
    pins: Mapping[str, int] | None = None,
) -> Task:
    """A task from the keys of a task document. ``cell`` is the name of a cell, such as that of an example."""
    fields = {"description": description, "cell": cell, "assembly": assembly, "solver": solver}
    return cast(Task, _build("task", name=name, **fields, steps=steps, pins=pins))


def load(reference: Location) -> Skill | Task:
    """The skill or task in a file, an example's task, or a stock skill."""
    source, folders = _open(reference)
    if not isinstance(source.document, Skill | Task):
        raise source.error(("kind",), f"This is a {source.document.kind}. Load a skill or a task.")
    document = source.document.model_copy(deep=True)
    _loaded[id(document)] = source.origin, folders
    weakref.finalize(document, _loaded.pop, id(document))
    return document


def save(document: Skill | Task, path: Location) -> None:
    """As YAML or JSON, by the suffix."""
    write_document(Path(path), _open(document)[0].document)


def check(
    document: Skill | Task | Location, *, skills: Iterable[Skill] = (), folders: Iterable[Location] = ()
) -> list[Problem]:
    """The errors and warnings that ``snugfit check`` reports."""
    from snugfit.studies.proving import check_fully

    try:
        return check_fully(*_with_library(document, skills, folders))
    except DocumentError as error:
        return error.problems


def export(
    document: Skill | Task | Location,
    to: Literal["python", "scxml", "mermaid", "line"],
    *,
    skills: Iterable[Skill] = (),
    folders: Iterable[Location] = (),
) -> str:
    """The text that ``snugfit export`` prints."""
    from snugfit.program.export import export_document

    return export_document(*_with_library(document, skills, folders), to)


def run(
    task: Skill | Task | Location,
    *,
    seed: int = 0,
    robot: str | None = None,
    force_source: str | None = None,
    skills: Iterable[Skill] = (),
    folders: Iterable[Location] = (),
    machines: Mapping[str, Callable[[], "Machine"]] | None = None,
) -> "RunResult":
    """One simulated run, as by ``snugfit run``. A run that fails is a result; only bad input raises.

    ``skills`` stand in for those of the same name. Other documents are looked for in ``folders``, then beside the
    task's file, then among the stock ones. ``machines`` gives, by a skill's name, a function that makes the
    ``transitions`` machine to drive each run of it.
    """
    from snugfit.program.compiler import compile_task
    from snugfit.program.export.machines import refuse_unfit_machine
    from snugfit.program.variants import cell_variant
    from snugfit.runtime.simulation import simulate

    if not isinstance(seed, int) or seed < 0:
        raise SnugfitError(f"The seed is {seed!r}. Give a whole number, zero or more.")
    source, library = _with_library(task, skills, folders)
    if not isinstance(source.document, Task):
        raise source.error(("kind",), f"This is a {source.document.kind}. Give a task, which binds skills to a cell.")
    bound = cast(Source[Task], source)
    program = compile_task(bound, library, cell_variant(bound, library, robot, force_source)).program
    used = _skills_used(bound.document, library)
    for name, make in (machines or {}).items():
        if name not in used:
            raise SnugfitError(
                f"The task '{bound.document.name}' does not use the skill '{name}'. {suggest(name, used)}"
            )
        refuse_unfit_machine(require(library, Skill, name, source, ()).document, make())
    return simulate(program, seed, machines=machines or {})


def _build(kind: str, **fields: object) -> AnyDocument:
    given = {key: value for key, value in fields.items() if value is not None}
    return validate(_plain({"format": FORMAT, "kind": kind, **given})).document


def _plain(value: object) -> object:
    """With any mapping as a dict and any sequence as a list, by which the document models tell forms apart."""
    if isinstance(value, Mapping):
        return {key: _plain(inner) for key, inner in value.items()}
    return [_plain(inner) for inner in value] if isinstance(value, Sequence) and not isinstance(value, str) else value


def _open(document: Skill | Task | Location) -> tuple[Source[AnyDocument], list[Path]]:
    """The document, and the folder that it lies in; for one built here, the working directory."""
    if isinstance(document, Skill | Task):
        origin, folders = _loaded.get(id(document), (Origin(), [Path()]))
        # Its lists and mappings may have been changed in place.
        return validate(document.model_dump(mode="json", exclude_unset=True, warnings=False), origin), folders
    if not isinstance(document, str | os.PathLike):
        raise SnugfitError(f"Expected a skill, a task or a path, not {type(document).__name__}. See build_skill.")
    source, _ = open_reference(os.fspath(document))
    file = source.origin.file
    is_stock = source is stock_document(source.document.kind, source.document.name)
    return source, [] if file is None or is_stock else [file.parent.resolve()]


def _with_library(
    document: Skill | Task | Location, skills: Iterable[Skill], folders: Iterable[Location]
) -> tuple[Source[AnyDocument], "_Library"]:
    source, beside = _open(document)
    given = [Path(folder) for folder in ([folders] if isinstance(folders, str | os.PathLike) else folders)]
    for folder in given:
        if not folder.is_dir():
            raise SnugfitError(f"There is no folder {folder}. Give the one that holds the cell.")
    own: dict[str, Source[AnyDocument]] = {}
    for skill in (_open(skill)[0] for skill in skills):
        if not isinstance(skill.document, Skill):
            raise skill.error(("kind",), f"This is a {skill.document.kind}. 'skills' takes only skills.")
        if own.setdefault(skill.document.name, skill) is not skill:
            raise SnugfitError(f"Two of the skills are called '{skill.document.name}'. Rename one.")
    return source, _Library(own, [FolderLibrary(folder) for folder in (*given, *beside)])


def _skills_used(task: Task, library: "_Library") -> list[str]:
    names = task.skills_used()
    for name in names:
        if (found := library.find("skill", name)) and isinstance(found.document, Skill):
            names += [inner for inner in found.document.skills_used() if inner not in names]
    return names


@dataclass(frozen=True)
class _Library:
    """Skills in memory, then folders in turn, then the stock documents."""

    skills: Mapping[str, Source[AnyDocument]]
    folders: Sequence[FolderLibrary]

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        if kind == "skill" and name in self.skills:
            return self.skills[name]
        stock = stock_document(kind, name)
        return next((found for folder in self.folders if (found := folder.find(kind, name)) is not stock), stock)

    def names(self, kind: str) -> Sequence[str]:
        found = [name for folder in (*self.folders, FolderLibrary()) for name in folder.names(kind)]
        return [*(self.skills if kind == "skill" else ()), *found]

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        return FolderLibrary().mesh_path(cell, mesh)
