"""Takes a run from Deploy to its end."""

import asyncio
import logging
import secrets
from collections.abc import AsyncIterator
from contextlib import suppress
from dataclasses import dataclass

from starlette.concurrency import run_in_threadpool

from snugfit.program.compiler import compile_task
from snugfit.program.model import Program
from snugfit.runtime.recording import Recorder
from snugfit.runtime.telemetry import Message, RunEnded, RunResult
from snugfit.runtime.worker.wire import Aborted, Start, Stop
from snugfit.server.feed import Feed
from snugfit.server.problems import Unavailable
from snugfit.server.schemas import RunRequest
from snugfit.server.workers import OWN_WORKER, Link, Workers
from snugfit.store.cad import add_meshes
from snugfit.store.folder import Store
from snugfit.store.runs import Run, broken_off

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Live:
    link: Link
    feed: Feed
    conducting: asyncio.Task[None]


class Dispatcher:
    """Lives on the event loop. Its short waits on the disk use other threads than requests do, and so never queue
    behind a compilation."""

    def __init__(self, store: Store, workers: Workers) -> None:
        self._store = store
        self._workers = workers
        self._live: dict[str, _Live] = {}
        # Held from finding a worker idle until its run is both stored and live.
        self._starting = asyncio.Lock()
        self._closed = False

    async def deploy(self, request: RunRequest) -> Run:
        """The run is in the database before the robot is told to move."""
        worker = request.worker or OWN_WORKER
        self._workers.idle(worker)
        program = await run_in_threadpool(self._compile, request.task)
        seed = secrets.randbelow(2**31) if request.seed is None else request.seed
        async with self._starting:
            if self._closed:
                raise Unavailable("The server is shutting down. Deploy again once it is back.")
            link = self._workers.idle(worker)
            begin = self._store.runs.begin
            run, recorder = await asyncio.to_thread(begin, program, worker, seed, simulated=link.simulated)
            link.run, feed = run.id, Feed()
            self._live[run.id] = _Live(link, feed, asyncio.create_task(self._conduct(run, link, feed, recorder)))
            link.orders.put_nowait(Start(program=program, seed=seed))
        return run

    async def stop(self, run_id: str) -> Run:
        """Asks the worker to brake, and does not wait for it. A run that has ended stays as it is."""
        live = await self._find(run_id)
        if live and live.link.run == run_id:
            live.link.orders.put_nowait(Stop(reason="Stopped by the operator."))
        return await asyncio.to_thread(self._store.runs.get, run_id)

    async def messages(self, run_id: str) -> AsyncIterator[Message]:
        """Everything that a run has said and will say. An unknown run is refused here, not at the first message."""
        if live := await self._find(run_id):
            return live.feed.follow()
        recorded = await run_in_threadpool(self._store.runs.replay, run_id)

        async def replay() -> AsyncIterator[Message]:
            for message in recorded:
                yield message

        return replay()

    async def close(self, patience: float) -> None:
        """Stops every run, and waits up to ``patience`` seconds for their ends to be stored."""
        async with self._starting:
            self._closed = True
        for live in self._live.values():
            live.link.orders.put_nowait(Stop(reason="The server was shut down."))
        if self._live:
            await asyncio.wait([live.conducting for live in self._live.values()], timeout=patience)

    def _compile(self, task: str) -> Program:
        compiled = compile_task(self._store.library.task(task), self._store.library)
        add_meshes(self._store.meshes, compiled.meshes)
        return compiled.program

    async def _find(self, run_id: str) -> _Live | None:
        if run_id not in self._live:
            async with self._starting:
                pass
        return self._live.get(run_id)

    async def _conduct(self, run: Run, link: Link, feed: Feed, recorder: Recorder) -> None:
        recording = True
        while not isinstance(report := await link.reports.get(), RunEnded | Aborted):
            feed.publish(report)
            try:
                if recording:
                    await asyncio.to_thread(recorder.add, report)
            except Exception as error:
                recording = False
                link.orders.put_nowait(Stop(reason=f"The server cannot write the recording ({error}). Check its disk."))
        result = report.result if isinstance(report, RunEnded) else broken_off(run, feed.messages, report.reason)
        # In this order, whoever learns of the end finds the worker free and the run stored.
        link.run = None
        try:
            await asyncio.to_thread(self._store_end, run, result, recorder)
        except Exception:
            _log.exception("The end of run %s cannot be stored. The run is closed at the next start.", run.id)
        feed.publish(RunEnded(result=result))
        del self._live[run.id]

    def _store_end(self, run: Run, result: RunResult, recorder: Recorder) -> None:
        # A recording that is cut short still opens.
        with suppress(Exception), recorder:
            recorder.add(RunEnded(result=result))
        self._store.runs.end(run.id, result)
