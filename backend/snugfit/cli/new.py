"""``snugfit new``."""

import shlex
from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.options import ROBOT_HELP, UnitsOption, error_size
from snugfit.cli.output import JsonFlag, emit, progress
from snugfit.errors import SnugfitError


def new(
    plug: Annotated[Path, typer.Option(metavar="CAD", help="The part that the robot holds.")],
    socket: Annotated[Path, typer.Option(metavar="CAD", help="The fixed part. Both are drawn as assembled.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")],
    units: UnitsOption = None,
    robot: Annotated[str, typer.Option(metavar="NAME|FILE", help=ROBOT_HELP)] = "ur5e",
    position_error: Annotated[str, typer.Option(metavar="LENGTH", help="The error in position to tolerate.")] = "3mm",
    angle_error: Annotated[str, typer.Option(metavar="ANGLE", help="The error in angle to tolerate.")] = "2deg",
    replace: Annotated[bool, typer.Option("--replace", help="Overwrite files in DIR that differ.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write a task that puts one CAD part in, or on, another."""
    from snugfit.documents.files import SUFFIXES
    from snugfit.documents.library import FolderLibrary, open_task
    from snugfit.planning.pair import PairRequest, plan_pair
    from snugfit.planning.project import project_name, write_project
    from snugfit.program.compiler import compile_task
    from snugfit.program.variants import refuse_unknown_robot

    def prove(task: Path) -> None:
        for warning in compile_task(*open_task(str(task))).warnings:
            progress(f"warning: {warning.message}")

    if output.suffix.lower() in SUFFIXES and not output.is_dir():
        raise SnugfitError(f"-o: {output} names a file. Give a folder, which gets the task, its cell and the parts.")
    refuse_unknown_robot(robot, FolderLibrary())
    request = PairRequest(
        name=project_name(output),
        plug=plug,
        socket=socket,
        units=units,
        robot=robot,
        position_error=error_size("--position-error", position_error, "length"),
        angle_error=error_size("--angle-error", angle_error, "angle"),
    )
    progress("Finding how the parts fit.")
    plan = plan_pair(request)
    progress("Splitting them for contact simulation.")
    task = write_project(output, plan.files, replace, prove)
    fit = plan.fit
    report = {
        "task": str(task),
        "direction": (0.0 - fit.X_DM[:3, 2]).round(6).tolist(),
        "depth_mm": round(fit.depth * 1e3, 4),
        "clearance_mm": round(fit.clearance * 1e3, 4),
        "through_hole": fit.through,
    }
    text = (
        f"The plug goes {report['depth_mm']:g} mm along {report['direction']}, "
        f"with a radial clearance of {report['clearance_mm']:g} mm.\n"
        f"Wrote {task}. Try: snugfit run {shlex.quote(task.as_posix())}"
    )
    emit(report, as_json, text)
