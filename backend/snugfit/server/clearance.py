"""Whether a program may run on a real robot: the worker's own checks, and what earlier runs have shown."""

from snugfit.program.model import Program
from snugfit.runtime.preflight import Check, check_run
from snugfit.runtime.rig import Purpose
from snugfit.runtime.telemetry import RunResult
from snugfit.server.schemas import Clearance
from snugfit.server.workers import Link
from snugfit.store.folder import Store
from snugfit.store.record import has_succeeded_on, simulated_results


def clear(store: Store, link: Link, program: Program, purpose: Purpose = "task") -> Clearance:
    """It waits for the disk. A simulated worker needs no checks."""
    if (hardware := link.hardware) is None:
        return Clearance(program=program.digest, ready=True, checks=[], top_speed=1.0)
    rig = hardware.rig
    *checks, armed = check_run(program, rig, hardware.standing, purpose)
    if purpose == "task":
        checks.append(_simulation(simulated_results(store.database, program.digest)))
    known = purpose == "task" and has_succeeded_on(store.database, program.digest, link.name)
    return Clearance(
        program=program.digest,
        ready=all(check.verdict != "failed" for check in (*checks, armed)),
        checks=[*checks, armed],
        top_speed=1.0 if known else rig.slow_speed,
    )


def _passed(result: RunResult) -> bool:
    return result.outcome == "succeeded" and result.truth is not None and not result.false_success


def _simulation(results: dict[str, RunResult]) -> Check:
    # A run that was stopped or lost has shown nothing either way.
    judged = [result for result in results.values() if result.truth and result.outcome != "stopped"]
    failed = [result for result in judged if not _passed(result)]
    if not judged:
        text = "This very program has not passed in simulation. Simulate it first, and again after each change."
        return Check(name="simulation", verdict="failed", text=text)
    if not failed:
        text = f"This very program has passed in simulation, in {len(judged)} of {len(judged)} runs."
        return Check(name="simulation", verdict="passed", text=text)
    last = failed[0]
    why = last.truth.faults()[0] if last.truth and last.false_success else last.reason
    text = f"This very program has failed in simulation, in {len(failed)} of {len(judged)} runs. The last time: {why}"
    return Check(name="simulation", verdict="failed" if len(failed) == len(judged) else "warning", text=text)
