"""A trial: many simulated runs of one program, and what they say about it."""

import math
import multiprocessing
import os
import signal
import statistics
from collections.abc import Generator, Sequence
from concurrent.futures import ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from functools import partial

from pydantic import BaseModel

from snugfit.errors import SnugfitError
from snugfit.program.model import Program
from snugfit.robots.simulator.hidden import ErrorOverride
from snugfit.runtime.simulation import simulate
from snugfit.runtime.telemetry import RunResult

_Z_95 = statistics.NormalDist().inv_cdf(0.975)


class TrialResult(BaseModel, frozen=True):
    runs: list[RunResult]
    assembled: int
    false_successes: int
    interval95: tuple[float, float]
    """Of the share of runs that assemble."""
    median_duration_s: float
    peak_force_n: float


def run_trial(
    program: Program, seeds: Sequence[int], override: ErrorOverride, jobs: int | None
) -> Generator[RunResult, None, None]:
    """One run a seed, in order. The results do not depend on ``jobs``."""
    one_run = partial(simulate, program, override=override)
    jobs = min(jobs or _cores(), len(seeds))
    if jobs == 1:
        yield from map(one_run, seeds)
        return
    pool = ProcessPoolExecutor(
        jobs, mp_context=multiprocessing.get_context("spawn"), initializer=_leave_interrupts_to_parent
    )
    try:
        yield from pool.map(one_run, seeds)
    except BrokenProcessPool:
        raise SnugfitError("A process of the trial was killed, perhaps for want of memory. Use fewer jobs.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _cores() -> int:
    """Those that this process may use, which in a container can be few of the machine's."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def summarise(runs: Sequence[RunResult]) -> TrialResult:
    truths = [run.truth for run in runs if run.truth]
    assembled = sum(truth.assembled for truth in truths)
    return TrialResult(
        runs=list(runs),
        assembled=assembled,
        false_successes=sum(run.false_success for run in runs),
        interval95=wilson_interval(assembled, len(runs)),
        median_duration_s=statistics.median(run.duration_s for run in runs),
        peak_force_n=max(truth.peak_force_n for truth in truths),
    )


def wilson_interval(successes: int, trials: int) -> tuple[float, float]:
    """The 95 % score interval of a share. Unlike the normal one, it keeps a width when every trial succeeds."""
    centre = (successes + _Z_95**2 / 2) / (trials + _Z_95**2)
    half = _Z_95 * math.sqrt(successes * (trials - successes) / trials + _Z_95**2 / 4) / (trials + _Z_95**2)
    return max(round(centre - half, 12), 0.0), min(round(centre + half, 12), 1.0)
