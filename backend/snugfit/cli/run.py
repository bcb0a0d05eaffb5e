"""``snugfit run``."""

import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.options import ForceSourceOption, MissingOption, RobotOption, SeedOption, TaskArgument, load_program
from snugfit.cli.output import INTERRUPTED, RUN_FAILED, JsonFlag, emit, progress
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.runtime.telemetry import RunResult


def run(
    task: TaskArgument,
    seed: SeedOption = 0,
    robot: RobotOption = None,
    force_source: ForceSourceOption = None,
    missing: MissingOption = None,
    record: Annotated[Path | None, typer.Option(metavar="F.mcap", help="Write a recording.")] = None,
    as_json: JsonFlag = False,
) -> None:
    """Run a task once in simulation, as fast as it goes."""
    from snugfit.robots.simulator.hidden import ErrorOverride
    from snugfit.runtime.recording import Recorder
    from snugfit.runtime.simulation import simulate
    from snugfit.runtime.telemetry import ActionFailed, Message, StateEntered

    if record and record.is_file() and record.stat().st_size and record.suffix.lower() != ".mcap":
        raise SnugfitError(f"--record: {record} is not a recording, and would be lost. Give a name that ends in .mcap.")
    program = load_program(task, robot, force_source)
    override = ErrorOverride(missing=tuple(missing or ()))
    override.check(program.layout)
    with ExitStack() as stack:
        recorder = stack.enter_context(Recorder(record, program)) if record else None

        def sink(message: Message) -> None:
            if recorder:
                recorder.add(message)
            if isinstance(message, StateEntered):
                progress(f"{message.t:7.2f} s  {message.step}: {message.action}")
            elif isinstance(message, ActionFailed):
                progress(f"{message.t:7.2f} s    {message.reason}")

        stop_reason = stack.enter_context(_stop_on_interrupt())
        result = simulate(program, seed, override=override, sink=sink, stop_reason=stop_reason)
    emit(result.model_dump(mode="json"), as_json, _verdict(result))
    if stop_reason():
        raise typer.Exit(INTERRUPTED)
    if result.outcome != "succeeded" or result.false_success:
        raise typer.Exit(RUN_FAILED)


@contextmanager
def _stop_on_interrupt() -> Iterator[Callable[[], str | None]]:
    """The first Ctrl-C becomes a reason to stop, so that the run has a result and a whole recording."""
    reason = None

    def interrupt(*_: object) -> None:
        nonlocal reason
        reason = "Ctrl-C stopped the run."
        signal.signal(signal.SIGINT, previous)

    previous = signal.signal(signal.SIGINT, interrupt)
    try:
        yield lambda: reason
    finally:
        signal.signal(signal.SIGINT, previous)


def _verdict(result: "RunResult") -> str:
    lines = [f"Simulated run {result.outcome} after {result.duration_s:.2f} s of robot time. {result.reason}"]
    if result.false_success:
        lines.append("FALSE SUCCESS: the skill finished, but the parts are not assembled.")
    if truth := result.truth:
        lines += [f"Physics: '{part.name}' is assembled." for part in truth.parts if part.assembled]
        lines += [f"Physics: {fault}" for fault in truth.faults()]
        lines.append(f"Peak contact force: {truth.peak_force_n:.1f} N.")
    return "\n".join(lines)
