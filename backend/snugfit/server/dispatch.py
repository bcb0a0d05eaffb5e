"""Takes a run from Deploy to its end."""

import asyncio
import logging
import secrets
from contextlib import suppress
from dataclasses import dataclass, field

from starlette.concurrency import run_in_threadpool

from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.program.compiler import compile_task
from snugfit.program.model import Program
from snugfit.runtime.debugger import Wish
from snugfit.runtime.preflight import refusal_in
from snugfit.runtime.recording import Recorder
from snugfit.runtime.rig import Purpose
from snugfit.runtime.telemetry import PaceChanged, PromptClosed, PromptShown, RunEnded, RunResult
from snugfit.runtime.worker.wire import CLEANUP_PATIENCE, PATIENCE, Aborted, Reply, Start, Steer, Stop
from snugfit.server.clearance import clear
from snugfit.server.feed import Feed
from snugfit.server.problems import Unavailable
from snugfit.server.schemas import PaceRequest, RunRequest
from snugfit.server.workers import OWN_WORKER, Link, Workers
from snugfit.store.cad import add_meshes
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.folder import Store
from snugfit.store.runs import Run, broken_off

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Live:
    link: Link
    feed: Feed
    conducting: asyncio.Task[None]
    answered: dict[int, str] = field(default_factory=dict)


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
        worker = request.worker or OWN_WORKER
        self._workers.idle(worker)
        program = await run_in_threadpool(self.compile, request.task)
        seed = secrets.randbelow(2**31) if request.seed is None else request.seed
        is_paced = request.speed not in (None, 1) or request.breakpoints
        wish = Wish(speed=request.speed, breakpoints=request.breakpoints) if is_paced else None
        return await self.start(program, worker, seed, wish)

    async def start(
        self, program: Program, worker: str, seed: int = 0, wish: Wish | None = None, purpose: Purpose = "task"
    ) -> Run:
        """The run is in the database before the robot is told to move."""
        async with self._starting:
            if self._closed:
                raise Unavailable("The server is shutting down. Deploy again once it is back.")
            begin, feed = self._store.runs.begin, Feed(await asyncio.to_thread(self._store.runs.blank_tape))
            link = self._workers.idle(worker)
            clearance = await asyncio.to_thread(clear, self._store, link, program, purpose)
            if not clearance.ready:
                raise Conflict(f"The worker '{worker}' cannot run this. {refusal_in(clearance.checks)}")
            drawn = seed if link.simulated else None
            run, recorder = await asyncio.to_thread(begin, program, worker, drawn, simulated=link.simulated)
            link.run = run.id
            self._live[run.id] = _Live(link, feed, asyncio.create_task(self._conduct(run, link, feed, recorder)))
            slow, top = clearance.first_run, clearance.top_speed
            link.orders.put_nowait(
                Start(program=program, seed=seed, wish=wish, slow=slow, top_speed=top, purpose=purpose)
            )
        return run

    async def stop(self, run_id: str) -> Run:
        """Asks the worker to stop, and does not wait for it. Asked again, it cuts the clean-up short.

        A run that has ended stays as it is.
        """
        live = await self._find(run_id)
        if live and live.link.run == run_id:
            live.link.orders.put_nowait(Stop(reason="Stopped by the operator."))
        return await asyncio.to_thread(self._store.runs.get, run_id)

    async def steer(self, run_id: str, request: PaceRequest) -> None:
        """Does not wait for the worker. The run says what came of it, in a `pace` message."""
        live = await self._find(run_id)
        if not live or live.link.run != run_id:
            await asyncio.to_thread(self._store.runs.get, run_id)
            raise Conflict(f"Run {run_id} has ended, so its pace cannot be changed. Deploy the task again.")
        live.link.orders.put_nowait(Steer(wish=Wish.model_validate(dict(request))))

    async def prompts(self, run_id: str) -> list[PromptShown]:
        """Those that wait for an answer."""
        if live := await self._find(run_id):
            return list(live.feed.prompts.values())
        await asyncio.to_thread(self._store.runs.get, run_id)
        return []

    async def answer(self, run_id: str, number: int, choice: str) -> PromptClosed:
        """Returns once the loop has taken the answer. Of two for one prompt, only the first goes to the worker."""
        live = await self._find(run_id)
        if not live or live.link.run != run_id:
            await asyncio.to_thread(self._store.runs.get, run_id)
            raise Conflict(f"Run {run_id} has ended, so its prompts take no answer.")
        if number in live.answered:
            raise Conflict(f"Prompt {number} already has the answer '{live.answered[number]}'.")
        too_late = Conflict(f"Prompt {number} was closed before this answer came: its action timed out or was stopped.")
        if number in live.feed.closed:
            raise too_late
        if (prompt := live.feed.prompts.get(number)) is None:
            raise NotFound(f"Run {run_id} has shown no prompt {number}. Take the number from its list of prompts.")
        if choice not in prompt.choices:
            message = f"'{choice}' is not a choice of prompt {number}. {suggest(choice, prompt.choices)}"
            raise DocumentError([Problem(message=message, path=("choice",), field="choice")])
        if live.link.pace and live.link.pace.paused:
            raise Conflict(f"Run {run_id} is paused, and takes no answer. Resume it first.")
        live.answered[number] = choice
        live.link.orders.put_nowait(Reply(number=number, choice=choice))
        closed = await live.feed.closing(number)
        if closed is None or closed.choice is None:
            del live.answered[number]
            raise too_late
        return closed

    async def feed(self, run_id: str) -> Feed:
        """Everything that a run has said and will say."""
        live = await self._find(run_id)
        return live.feed if live else Feed(await run_in_threadpool(self._store.runs.tape, run_id))

    async def close(self) -> None:
        """Stops every run, cuts short the clean-ups that take too long, and waits for the ends to be stored."""
        async with self._starting:
            self._closed = True
        for patience in (CLEANUP_PATIENCE, PATIENCE):
            for live in self._live.values():
                live.link.orders.put_nowait(Stop(reason="The server was shut down."))
            if self._live:
                await asyncio.wait([live.conducting for live in self._live.values()], timeout=patience)

    def compile(self, task: str) -> Program:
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
            if isinstance(report, PaceChanged):
                link.pace = report
            try:
                await feed.publish(report)
                if recording:
                    await asyncio.to_thread(recorder.add, report)
            except Exception as error:
                if recording:
                    reason = f"The server cannot write the recording ({error}). Check its disk."
                    link.orders.put_nowait(Stop(reason=reason))
                recording = False
        result = report.result if isinstance(report, RunEnded) else broken_off(run, feed.tape.outline(), report.reason)
        # In this order, whoever learns of the end finds the worker free and the run stored.
        link.run = link.pace = None
        try:
            await asyncio.to_thread(self._store_end, run, result, recorder)
        except Exception:
            _log.exception("The end of run %s cannot be stored. The run is closed at the next start.", run.id)
        await feed.publish(RunEnded(result=result))
        self._store.runs.keep(run.id, feed.tape)
        del self._live[run.id]

    def _store_end(self, run: Run, result: RunResult, recorder: Recorder) -> None:
        # A recording that is cut short still opens.
        with suppress(Exception), recorder:
            recorder.add(RunEnded(result=result))
        self._store.runs.end(run.id, result)
