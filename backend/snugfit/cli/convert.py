"""``snugfit import``."""

import shutil
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.output import JsonFlag, emit, progress
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.documents.skill import Skill
    from snugfit.documents.source import AnyDocument


def import_document(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Stolt's XML, SCXML, one-line notation, URDF or MJCF.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The document to write.")],
    as_json: JsonFlag = False,
) -> None:
    """Turn a skill, a task or a robot in another notation into a document."""
    from snugfit.layout.importing.document import is_robot_file

    if output.exists() and file.exists() and output.samefile(file):
        raise SnugfitError(f"{output} is the file to import, and would be lost. Give another name after -o.")
    report, text = (_import_robot if is_robot_file(file) else _import_machine)(file, output)
    emit({"file": str(output), **report}, as_json, text)


def _import_robot(file: Path, output: Path) -> tuple[dict[str, object], str]:
    from snugfit.layout.importing.document import import_robot

    robot = import_robot(file).document
    _write(output, robot)
    text = f"Wrote the robot '{robot.name}' to {output}. {robot.description}"
    return {"kind": robot.kind, "name": robot.name, "arms": [arm.name for arm in robot.arms]}, text


def _import_machine(file: Path, output: Path) -> tuple[dict[str, object], str]:
    from snugfit.documents.exchange import import_file
    from snugfit.documents.skill import Skill

    imported = import_file(file)
    document = imported.document
    changed = _changed_skills(imported.skills, output)
    for warning in imported.warnings:
        progress(str(warning))
    _write(output, document)
    key, parts = ("actions", document.actions) if isinstance(document, Skill) else ("steps", document.steps)
    names = [part.name for part in parts]
    lines = [f"Wrote the {document.kind} '{document.name}' to {output}: {', '.join(names)}.", document.description]
    for path, skill in changed.items():
        _write(path, skill)
        lines.append(f"Wrote the skill '{skill.name}' to {path}. Every task in that folder uses it from there.")
    report: dict[str, object] = {
        "kind": document.kind,
        "name": document.name,
        key: names,
        "skills": [str(path) for path in changed],
        "problems": [warning.model_dump(mode="json") for warning in imported.warnings],
    }
    return report, "\n".join(filter(None, lines))


def _changed_skills(skills: list["Skill"], task: Path) -> dict[Path, "Skill"]:
    """Those that the task would not find as they are, each with the file beside it that is to hold it."""
    from snugfit.documents.library import FolderLibrary

    library = FolderLibrary(task.parent)
    changed: dict[Path, Skill] = {}
    for skill in skills:
        found = library.find("skill", skill.name)
        if found and found.document == skill:
            continue
        path = found.origin.file if found else None
        if path is None or path.parent != task.parent or path == task:
            paths = (task.with_name(f"{skill.name}{f'-{n}' * (n > 1)}.yaml") for n in count(1))
            path = next(path for path in paths if path != task and path not in changed and not path.exists())
        changed[path] = skill
    return changed


def _write(path: Path, document: "AnyDocument") -> None:
    """A file that says something else is first copied to NAME.bak, since its comments would be lost too."""
    from snugfit.documents.files import SUFFIXES, read_document, write_document

    if path.is_file() and path.suffix.lower() in SUFFIXES and path.stat().st_size:
        try:
            if read_document(path).document == document:
                return
        except SnugfitError:
            pass
        copies = (path.with_name(f"{path.name}.bak{n or ''}") for n in count())
        progress(f"Kept the earlier {path} as {shutil.copy(path, next(c for c in copies if not c.exists()))}.")
    write_document(path, document)
