"""``snugfit new``."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.options import ROBOT_HELP, UnitsOption, error_size
from snugfit.cli.output import JsonFlag, emit, progress
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.planning.pair import PairRequest
    from snugfit.planning.proposal.folder import ProductRequest
    from snugfit.planning.proposal.report import Proposal, ProposedStep

_ONE_OR_THE_OTHER = "Give either --plug and --socket, or --assembly."


def new(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write.")],
    plug: Annotated[Path | None, typer.Option(metavar="CAD", help="The part that the robot holds.")] = None,
    socket: Annotated[
        Path | None, typer.Option(metavar="CAD", help="The fixed part. Both are drawn as assembled.")
    ] = None,
    assembly: Annotated[
        Path | None, typer.Option(metavar="CAD", help="In place of those two: one file of several parts.")
    ] = None,
    base: Annotated[
        str | None, typer.Option(metavar="PART", help="The part of an assembly to mount. By default it is chosen.")
    ] = None,
    units: UnitsOption = None,
    robot: Annotated[str, typer.Option(metavar="NAME|FILE", help=ROBOT_HELP)] = "ur5e",
    position_error: Annotated[str, typer.Option(metavar="LENGTH", help="The error in position to tolerate.")] = "3mm",
    angle_error: Annotated[str, typer.Option(metavar="ANGLE", help="The error in angle to tolerate.")] = "2deg",
    replace: Annotated[bool, typer.Option("--replace", help="Overwrite files in DIR that differ.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Write a task that puts one CAD part in another, or that builds a whole CAD assembly."""
    from snugfit.documents.files import SUFFIXES
    from snugfit.documents.library import FolderLibrary
    from snugfit.planning.pair import PairRequest
    from snugfit.planning.project import project_name
    from snugfit.planning.proposal.folder import ProductRequest
    from snugfit.planning.tolerance import tolerated
    from snugfit.program.variants import refuse_unknown_robot

    if output.suffix.lower() in SUFFIXES and not output.is_dir():
        raise SnugfitError(f"-o: {output} names a file. Give a folder, which gets the task, its cell and the parts.")
    refuse_unknown_robot(robot, FolderLibrary())
    errors = tolerated(
        error_size("--position-error", position_error, "length"), error_size("--angle-error", angle_error, "angle")
    )
    name = project_name(output)
    if assembly and not (plug or socket):
        _new_product(ProductRequest(name, assembly, units, base, robot, errors), output, replace, as_json)
    elif assembly or not (plug and socket):
        raise SnugfitError(_ONE_OR_THE_OTHER)
    elif base is not None:
        raise SnugfitError("--base chooses among the parts of an --assembly. Of a pair, the socket is mounted.")
    else:
        _new_pair(
            PairRequest(name, plug, socket, units, robot, errors.position, errors.angle), output, replace, as_json
        )


def _prove(task: Path) -> None:
    from snugfit.documents.library import open_task
    from snugfit.program.compiler import compile_task

    if task.exists():
        progress("Splitting the parts for contact simulation.")
        for warning in compile_task(*open_task(str(task))).warnings:
            progress(f"warning: {warning.message}")


def _wrote(task: Path) -> str:
    return f"Wrote {task}. Try: snugfit run {shlex.quote(task.as_posix())}"


def _new_pair(request: "PairRequest", output: Path, replace: bool, as_json: bool) -> None:
    from snugfit.planning.pair import plan_pair
    from snugfit.planning.project import write_project

    progress("Finding how the parts fit.")
    plan = plan_pair(request)
    task, fit = write_project(output, plan.files, replace, _prove), plan.fit
    report = {
        "task": str(task),
        "direction": (0.0 - fit.X_DM[:3, 2]).round(6).tolist(),
        "depth_mm": round(fit.depth * 1e3, 4),
        "clearance_mm": round(fit.clearance * 1e3, 4),
        "through_hole": fit.through,
    }
    text = (
        f"The plug goes {report['depth_mm']:g} mm along {report['direction']}, "
        f"with a radial clearance of {report['clearance_mm']:g} mm.\n{_wrote(task)}"
    )
    emit(report, as_json, text)


def _new_product(request: "ProductRequest", output: Path, replace: bool, as_json: bool) -> None:
    from snugfit.planning.project import TASK_FILE, write_project
    from snugfit.planning.proposal.folder import ASSEMBLY_FILE, plan_product

    progress("Taking the assembly apart, and planning.")
    proposal, files = plan_product(request)
    task = write_project(output, files, replace, _prove)
    has_task = TASK_FILE in files
    report = {"task": str(task) if has_task else None, "assembly": str(output / ASSEMBLY_FILE)}
    last = _wrote(task) if has_task else f"Wrote {report['assembly']} and its cell, but no task."
    emit(report | proposal.model_dump(mode="json"), as_json, "\n".join([*_told(proposal), last]))
    if not has_task:
        raise SnugfitError("The robot can fit none of the parts. The order above says why, for each.")


def _told(proposal: "Proposal") -> list[str]:
    width, done = max(len(step.part) for step in proposal.order), sum(not step.obstacle for step in proposal.order)
    return [
        f"{len(proposal.parts)} parts, with {len(proposal.contacts)} contacts. "
        f"'{proposal.base}' is the base, with {_vector(proposal.up)} up. In order:",
        *(f"{number:4}  {step.part:{width}}  {_step(step)}" for number, step in enumerate(proposal.order, 1)),
        *(f"These block each other: {', '.join(names)}." for names in proposal.interlocked),
        f"The robot fits {done} of {len(proposal.order)} parts.",
    ]


def _step(step: "ProposedStep") -> str:
    way = f"along {_vector(step.direction)} to {', '.join(step.into) or 'its place'}" if step.direction else "no way in"
    if step.obstacle:
        return f"{way}. Left out: {step.reason}"
    if step.depth_mm is None:
        return f"{way}. Nothing locates it, so it lies only as truly as the errors allow."
    return f"{way}: {step.depth_mm:g} mm deep, with a radial clearance of {step.clearance_mm:.3g} mm."


def _vector(vector: tuple[float, ...]) -> str:
    return "[" + ", ".join(f"{round(value, 3) + 0.0:g}" for value in vector) + "]"
