"""``snugfit plan``."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.output import BAD_INPUT, JsonFlag, emit, progress
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.documents.assembly import Assembly
    from snugfit.documents.source import Source
    from snugfit.planning.explanation import Plan


def plan(
    assembly: Annotated[
        str, typer.Argument(metavar="ASSEMBLY", help="An assembly's file, a folder with assembly.yaml, or an example.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="Write the task here, and any drafts beside it."),
    ] = None,
    why: Annotated[bool, typer.Option("--why", help="Say why each skill was chosen, and why each other lost.")] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Overwrite a task that was not planned from this assembly.")
    ] = False,
    as_json: JsonFlag = False,
) -> None:
    """Choose skills, grasps, paths and arms for an assembly, and show the timeline."""
    from snugfit.documents.files import write_document
    from snugfit.documents.references import open_assembly
    from snugfit.studies.proving import checked_plan

    source, library = open_assembly(assembly)
    if output and output.is_dir():
        output /= "task.yaml"
    if output and output.exists():
        _refuse_to_lose(output, source, replace)
    planned = checked_plan(source, library)
    for warning in planned.warnings:
        progress(str(warning))
    lines = _timeline(planned, why)
    if output and planned.task:
        write_document(output, planned.task)
        lines.append(f"Wrote {output}. Try: snugfit run {shlex.quote(output.as_posix())}")
    for draft in planned.drafts:
        path = output and output.with_name(f"{draft.skill.name}.yaml")
        cure = "Plan with -o beside the assembly to get a draft of one."
        if path and not path.exists():
            write_document(path, draft.skill)
            cure = f"Wrote a draft, {path}. Finish it, keep it beside the assembly, and plan again."
        elif path:
            cure = f"{path} is in the way of a draft. Move it beside the assembly if it is one, or remove it."
        lines.append(f"No task yet. In '{draft.operation}': {draft.reason} {cure}")
    emit(planned.as_written(), as_json, "\n".join(lines))
    if planned.drafts:
        raise typer.Exit(BAD_INPUT)


def _refuse_to_lose(path: Path, assembly: "Source[Assembly]", replace: bool) -> None:
    from snugfit.documents.files import read_document
    from snugfit.documents.problems import DocumentError

    try:
        there = read_document(path).document
    except DocumentError:
        there = None
    if there and there.kind != "task":
        raise SnugfitError(f"-o: {path} is the {there.kind} '{there.name}', which would be lost. Give another file.")
    if not replace and getattr(there, "assembly", None) != assembly.document.name:
        raise SnugfitError(f"-o: {path} was not planned from this assembly. Give another file, or add --replace.")


def _timeline(planned: "Plan", why: bool) -> list[str]:
    width, lines = max(len(step.name) for step in planned.steps), []
    for arm in planned.arms:
        steps = [step for step in planned.steps if step.arms[0] == arm]
        lines += [f"Arm {arm}:"] if steps and len(planned.arms) > 1 else []
        for step in steps:
            notes = [step.skill, *(f"with {other}" for other in step.arms[1:]), *(f"after {it}" for it in step.after)]
            span = f"{step.start_s:6.1f} to {step.start_s + step.duration_s:5.1f} s"
            lines.append(f"{span}  {step.name:{width}}  {', '.join(notes)}")
            if step.chosen_by == "draft" or (why and step.candidates):
                reasons = [step.reason, *(f"Not {other.skill}: {other.reason}" for other in step.candidates)]
                lines += [" " * (len(span) + 4) + reason for reason in reasons]
    changes = f"{planned.tool_changes} tool change{'s' * (planned.tool_changes != 1)}"
    return [*lines, f"About {planned.duration_s:.1f} s, with {changes}. The times are estimates."]
