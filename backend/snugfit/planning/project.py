"""Writes planned files into a folder: all of them, or none."""

import shutil
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path

from snugfit.documents.fields import name_from
from snugfit.documents.problems import DocumentError
from snugfit.errors import SnugfitError

TASK_FILE = "task.yaml"
ROBOT_FILE = "robot.yaml"


def project_name(folder: Path) -> str:
    return name_from(folder.resolve().name, "insertion")


def write_project(folder: Path, files: Mapping[str, bytes], replace: bool, prove: Callable[[Path], object]) -> Path:
    """The path of the task. ``prove`` gets it in a scratch copy first, and may raise."""
    if folder.exists() and not folder.is_dir():
        raise SnugfitError(f"{folder} is a file. Give a folder to write in.")
    # A task that is there, and is not written anew, would no longer suit its cell.
    differing = [
        name
        for name in dict.fromkeys((*files, TASK_FILE))
        if (folder / name).exists() and (folder / name).read_bytes() != files.get(name)
    ]
    if differing and not replace:
        raise SnugfitError(
            f"{folder} already has other {', '.join(differing)}. Choose another folder, or add --replace."
        )
    with tempfile.TemporaryDirectory() as scratch:
        for name, data in files.items():
            Path(scratch, name).write_bytes(data)
        try:
            prove(Path(scratch, TASK_FILE))
        except DocumentError as error:
            raise SnugfitError("\n".join(problem.message for problem in error.problems)) from None
        folder.mkdir(parents=True, exist_ok=True)
        if TASK_FILE not in files:
            (folder / TASK_FILE).unlink(missing_ok=True)
        for name in files:
            shutil.copyfile(Path(scratch, name), folder / name)
    return folder / TASK_FILE
