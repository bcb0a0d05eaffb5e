"""The process that runs the tick loop: orders come on standard input, and reports leave on standard output.

A thread on either side does the waiting, so the loop only ever looks at a variable and appends to a queue. An empty
line going up says that the process is ready; going down, that the worker is still there.
"""

import os
import sys
import threading
import time
import traceback
from contextlib import suppress
from dataclasses import dataclass
from queue import SimpleQueue
from typing import BinaryIO

from snugfit.errors import SnugfitError
from snugfit.runtime.simulation import simulate
from snugfit.runtime.worker.wire import ORDER, PATIENCE, Aborted, Report, Start


@dataclass
class _Job:
    start: Start
    stop_reason: str | None = None


class _Orders:
    """When the input ends, for whatever cause, the run under way is stopped and no other begins."""

    def __init__(self, source: BinaryIO) -> None:
        self.jobs: SimpleQueue[_Job | None] = SimpleQueue()
        self._heard = time.monotonic()
        threading.Thread(target=self._read, args=(source,), daemon=True).start()

    def stop_reason(self, job: _Job) -> str | None:
        if time.monotonic() - self._heard > PATIENCE:
            job.stop_reason = job.stop_reason or f"The worker did not respond for {PATIENCE:g} s."
        return job.stop_reason

    def _read(self, source: BinaryIO) -> None:
        job = None
        try:
            for line in source:
                self._heard = time.monotonic()
                order = ORDER.validate_json(line) if line.strip() else None
                if isinstance(order, Start):
                    self.jobs.put(job := _Job(order))
                elif order and job:
                    job.stop_reason = job.stop_reason or order.reason
        finally:
            if job:
                job.stop_reason = job.stop_reason or "The worker was lost."
            self.jobs.put(None)


def _write(reports: SimpleQueue[Report | None], target: BinaryIO) -> None:
    with suppress(BrokenPipeError), target:
        target.write(b"\n")
        target.flush()
        while report := reports.get():
            target.write(report.model_dump_json().encode() + b"\n")
            target.flush()


def _run(job: _Job, orders: _Orders, reports: SimpleQueue[Report | None]) -> None:
    start = job.start
    try:
        simulate(
            start.program, start.seed, sink=reports.put, stop_reason=lambda: orders.stop_reason(job), real_time=True
        )
    except SnugfitError as error:
        reports.put(Aborted(reason=str(error)))
    except Exception as error:
        traceback.print_exc()
        reports.put(Aborted(reason=f"The control loop failed with {error!r}. The worker's log has the details."))


def main() -> None:
    # What a library prints must not get among the reports.
    target = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    reports: SimpleQueue[Report | None] = SimpleQueue()
    threading.Thread(target=_write, args=(reports, target)).start()
    try:
        orders = _Orders(os.fdopen(os.dup(sys.stdin.fileno()), "rb"))
        while job := orders.jobs.get():
            _run(job, orders, reports)
    finally:
        reports.put(None)


if __name__ == "__main__":
    main()
