"""``snugfit trial``."""

from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.options import ForceSourceOption, MissingOption, RobotOption, TaskArgument, error_size, load_program
from snugfit.cli.output import INTERRUPTED, JsonFlag, emit, progress

if TYPE_CHECKING:
    from snugfit.runtime.telemetry import RunResult
    from snugfit.studies.trial import TrialResult


def trial(
    task: TaskArgument,
    runs: Annotated[int, typer.Option(min=1, max=1_000_000, help="How many runs.")],
    seed: Annotated[int, typer.Option(min=0, help="That of the first run; the others count up from it.")] = 0,
    position_error: Annotated[
        str | None, typer.Option(metavar="LENGTH", help="Move each fixed part by up to this, such as 3mm.")
    ] = None,
    angle_error: Annotated[
        str | None, typer.Option(metavar="ANGLE", help="Turn each fixed part by up to this, such as 2deg.")
    ] = None,
    robot: RobotOption = None,
    force_source: ForceSourceOption = None,
    missing: MissingOption = None,
    jobs: Annotated[int | None, typer.Option(min=1, help="How many processes. By default one a core.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run a task many times in simulation, under hidden errors."""
    from snugfit.robots.simulator.hidden import ErrorOverride
    from snugfit.studies.trial import run_trial, summarise

    override = ErrorOverride(
        position=None if position_error is None else error_size("--position-error", position_error, "length"),
        angle=None if angle_error is None else error_size("--angle-error", angle_error, "angle"),
        missing=tuple(missing or ()),
    )
    program = load_program(task, robot, force_source)
    override.check(program.layout)
    results = []
    try:
        with closing(run_trial(program, range(seed, seed + runs), override, jobs)) as finished:
            for run in finished:
                results.append(run)
                verdict = "assembled" if run.truth and run.truth.assembled else "not assembled"
                progress(f"{len(results)}/{runs}  seed {run.seed}: {run.outcome}, {verdict}, {run.duration_s:.1f} s")
    except KeyboardInterrupt:
        progress(f"Interrupted after {len(results)} of {runs} runs.")
    if results:
        summary = summarise(results)
        emit(summary.model_dump(mode="json"), as_json, _report(summary))
    if len(results) < runs:
        raise typer.Exit(INTERRUPTED)


def _report(trial: "TrialResult") -> str:
    low, high = trial.interval95
    lines = [
        f"Simulated: {trial.assembled} of {len(trial.runs)} assembled (95 % interval {low:.0%} to {high:.0%}).",
        f"False successes: {trial.false_successes}.",
        f"Median robot time: {trial.median_duration_s:.2f} s. Peak contact force: {trial.peak_force_n:.1f} N.",
    ]
    kinds: dict[str, list[RunResult]] = {}
    for run in trial.runs:
        if run.false_success:
            kinds.setdefault("succeeded falsely", []).append(run)
        elif run.outcome != "succeeded":
            kinds.setdefault(f"failed in '{run.states[-1]}'" if run.states else "failed at the start", []).append(run)
    for kind, runs in sorted(kinds.items(), key=lambda item: -len(item[1])):
        lines.append(f"{len(runs)} {kind}, such as seed {runs[0].seed}: {_why(runs[0])}")
    return "\n".join(lines)


def _why(run: "RunResult") -> str:
    if run.false_success and run.truth:
        return " ".join(run.truth.faults())
    return run.reason
