"""The process that runs the tick loop: orders come on standard input, and reports leave on standard output.

A thread on either side does the waiting, so the loop only ever looks at a variable and appends to a queue. An empty
line going up says that the process is ready; going down, that the worker is still there. With the argument
``--robot``, the first line down is the worker's Setup. It is no order, so a server cannot send one.
"""

import logging
import os
import sys
import threading
import time
from collections import deque
from contextlib import suppress
from dataclasses import dataclass, field
from queue import Empty, SimpleQueue
from typing import BinaryIO

from snugfit.errors import SnugfitError
from snugfit.logs import start_logging
from snugfit.runtime.debugger import Wish
from snugfit.runtime.simulation import simulate
from snugfit.runtime.telemetry import PromptShown
from snugfit.runtime.worker.config import Setup
from snugfit.runtime.worker.post import Controls, Post
from snugfit.runtime.worker.wire import ORDER, PATIENCE, Aborted, Arming, Leave, Reply, Report, Start, Steer, Stop

# Seconds between looks at an idle robot.
_LOOK = 0.05

_log = logging.getLogger("snugfit.loop")


@dataclass
class _Job:
    start: Start
    answers: dict[int, str] = field(default_factory=dict)
    wishes: deque[Wish] = field(default_factory=deque)
    _stops: list[str] = field(default_factory=list)
    _told: int = 0

    def stop(self, reason: str, *, cleanup: bool = True) -> None:
        """The loop takes a change of reason for a second request, and has no use for a third."""
        if not self._stops:
            self._stops.append(reason)
            if cleanup:
                return
        if len(self._stops) == 1:
            self._stops.append("Stopped a second time." if reason == self._stops[0] else reason)

    def stop_reason(self) -> str | None:
        """Each request in turn, so that the loop sees both of two that came within one tick."""
        self._told = min(self._told + 1, len(self._stops))
        return self._stops[self._told - 1] if self._told else None

    def answer(self, prompt: PromptShown) -> str | None:
        choice = self.answers.get(prompt.number)
        return choice if choice in prompt.choices else None


class _Orders:
    """When the input ends, for whatever cause, the robot is braked and no other run begins."""

    def __init__(self, source: BinaryIO, post: Post | None) -> None:
        self.jobs: SimpleQueue[_Job | None] = SimpleQueue()
        self.post = post
        self._heard = time.monotonic()
        threading.Thread(target=self._read, args=(source,)).start()

    def next_job(self) -> _Job | None:
        while self.post:
            self.post.look()
            with suppress(Empty):
                return self.jobs.get(timeout=_LOOK)
        return self.jobs.get()

    def stop_reason(self, job: _Job) -> str | None:
        if time.monotonic() - self._heard > PATIENCE:
            job.stop(f"The worker did not respond for {PATIENCE:g} s.", cleanup=False)
        return job.stop_reason()

    def _read(self, source: BinaryIO) -> None:
        job, leaving = None, False
        try:
            for line in source:
                self._heard = time.monotonic()
                if self.post and line.strip():
                    self.post.hear()
                match ORDER.validate_json(line) if line.strip() else None:
                    case Arming() as order if self.post:
                        if job and not order.armed:
                            job.stop("The operator disarmed the worker.", cleanup=False)
                        self.post.set_armed(order)
                    case Start() as start if not leaving:
                        self.jobs.put(job := _Job(start, wishes=deque([start.wish] if start.wish else [])))
                    case Stop(reason=reason, cleanup=cleanup) if job:
                        job.stop(reason, cleanup=cleanup)
                    case Reply(number=number, choice=choice) if job:
                        job.answers[number] = choice
                    case Steer(wish=wish) if job:
                        job.wishes.append(wish)
                    case Leave(reason=reason):
                        leaving = True
                        self.jobs.put(None)
                        if job:
                            job.stop(reason)
        finally:
            if job:
                job.stop("The worker was lost.", cleanup=False)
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
    controls = Controls(
        stop_reason=lambda: orders.stop_reason(job),
        brake=lambda reason: job.stop(reason, cleanup=False),
        operator=job.answer,
        wishes=lambda: job.wishes.popleft() if job.wishes else None,
    )
    try:
        if orders.post:
            orders.post.run(start, controls)
            return
        simulate(
            start.program,
            start.seed,
            sink=reports.put,
            stop_reason=controls.stop_reason,
            operator=controls.operator,
            wishes=controls.wishes,
            real_time=True,
        )
    except SnugfitError as error:
        reports.put(Aborted(reason=str(error)))
    except Exception as error:
        _log.exception("The control loop failed.")
        reports.put(Aborted(reason=f"The control loop failed with {error!r}. The worker's log has the details."))


def main() -> None:
    start_logging()
    # What a library prints must not get among the reports.
    target = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    reports: SimpleQueue[Report | None] = SimpleQueue()
    threading.Thread(target=_write, args=(reports, target)).start()
    source, post = os.fdopen(os.dup(sys.stdin.fileno()), "rb"), None
    try:
        if "--robot" in sys.argv:
            setup = Setup.model_validate_json(source.readline())
            post = Post(setup, reports.put)
        orders = _Orders(source, post)
        while job := orders.next_job():
            _run(job, orders, reports)
    finally:
        if post:
            post.close()
        reports.put(None)


if __name__ == "__main__":
    main()
