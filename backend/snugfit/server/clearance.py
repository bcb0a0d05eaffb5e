"""Whether a program may run on a real robot: the worker's own checks, and what earlier runs have shown."""

import math

import numpy as np

from snugfit.documents import units
from snugfit.documents.terms import show
from snugfit.program.model import Program
from snugfit.runtime.preflight import Check, check_run
from snugfit.runtime.rig import Purpose, SafetyLimits
from snugfit.runtime.sweep import Sweep, sweep_of
from snugfit.runtime.telemetry import RunResult
from snugfit.server.schemas import Clearance
from snugfit.server.workers import Link
from snugfit.store.folder import Store
from snugfit.store.record import has_succeeded_on, simulated_results

# The share of a speed limit that a program is slowed to, since its simulation is only sampled.
_SPEED_SHARE = 0.9


def clear(store: Store, link: Link, program: Program, purpose: Purpose = "task") -> Clearance:
    """It waits for the disk. A simulated worker needs no checks."""
    if (hardware := link.hardware) is None:
        return Clearance(program=program.digest, ready=True, checks=[], first_run=False, top_speed=1.0)
    rig = hardware.rig
    *checks, armed = check_run(program, rig, hardware.standing, purpose)
    first_run, top_speed = True, 1.0
    if purpose == "task":
        results = simulated_results(store.database, program.digest)
        checks.append(_simulation(results))
        first_run = not has_succeeded_on(store.database, program.digest, link.name)
        # The quickest is the one that was least slowed or paused.
        passed = sorted((result.duration_s, run) for run, result in results.items() if _passed(result))
        if passed and (sweep := _sweep(store, program, passed[0][1])):
            top_speed = _top_speed(sweep, rig.limits)
            peak = max(result.truth.peak_force_n for result in results.values() if result.truth and _passed(result))
            checks.append(_motion(sweep, peak, rig.limits, top_speed))
    return Clearance(
        program=program.digest,
        ready=all(check.verdict != "failed" for check in (*checks, armed)),
        checks=[*checks, armed],
        first_run=first_run,
        top_speed=min(top_speed, rig.slow_speed) if first_run else top_speed,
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


def _sweep(store: Store, program: Program, run: str) -> Sweep | None:
    """None if the recording is gone."""
    tape = store.runs.tape(run)
    rows = [(samples.t[-1], *samples.joints[-1]) for samples in map(tape.samples, range(len(tape)))]
    return sweep_of(program.layout, np.array(rows)[:, 0], np.array(rows)[:, 1:]) if rows else None


def _top_speed(sweep: Sweep, limits: SafetyLimits) -> float:
    over = max(sweep.speed / limits.speed, sweep.angular_speed / limits.angular_speed)
    return 1.0 if over <= _SPEED_SHARE else max(math.floor(100 * _SPEED_SHARE / over), 1) / 100


def _motion(sweep: Sweep, peak_force: float, limits: SafetyLimits, top_speed: float) -> Check:
    box = np.array(limits.workspace)
    beyond = (sweep.box - box) * [[-1], [1]]
    if beyond.max() > 0:
        side, axis = divmod(int(beyond.argmax()), 3)
        reached, end = (show(float(each[side, axis]), units.LENGTH) for each in (sweep.box, box))
        text = f"In simulation the tool goes to {'xyz'[axis]} = {reached}, and the worker's workspace ends at {end}."
        return Check(name="motion", verdict="failed", text=f"{text} Keep the task inside it.")
    warnings = []
    if top_speed < 1:
        reached = f"{show(sweep.speed, units.SPEED)} and {show(sweep.angular_speed, units.ANGULAR_SPEED)}"
        allowed = f"{show(limits.speed, units.SPEED)} and {show(limits.angular_speed, units.ANGULAR_SPEED)}"
        warnings.append(
            f"In simulation the tool reaches {reached}, and the worker allows {allowed}. "
            f"So the whole program is held to {100 * top_speed:.0f} % of its speed."
        )
    if peak_force > limits.force:
        reached, allowed = show(peak_force, units.FORCE), show(limits.force, units.FORCE)
        warnings.append(f"In simulation a part bears {reached}, and the worker stops at {allowed} on the tool.")
    text = " ".join(warnings) or "In simulation it keeps to the worker's workspace, speed and force."
    return Check(name="motion", verdict="warning" if warnings else "passed", text=text)
