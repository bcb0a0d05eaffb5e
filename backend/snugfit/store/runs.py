"""Runs, with their programs, scenes and recordings."""

import logging
import secrets
import threading
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from snugfit.layout.scene import Scene, describe_scene
from snugfit.program.model import Program
from snugfit.robots.truth import Truth
from snugfit.runtime.recording import Recorder, recorded_messages
from snugfit.runtime.telemetry import Conditions, Message, Outcome, RunEnded, RunResult, Samples, StateEntered
from snugfit.store.blobs import Blobs
from snugfit.store.database import Database
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.pages import Page, cut_page
from snugfit.store.retention import Retention
from snugfit.store.tables import RunRow
from snugfit.store.tape import Tape

_CRASHED = "The server went down during the run, which stops the robot. Check the cell, then deploy again."
# Of finished runs. Making one again means reading its whole recording.
_TAPES_KEPT = 8

_log = logging.getLogger(__name__)


class Run(BaseModel, frozen=True, use_attribute_docstrings=True):
    """One execution of a program. Until it ends, what only the end can tell is null or empty."""

    id: str
    task: str
    worker: str
    started: datetime
    outcome: Outcome | None
    reason: str | None
    duration_s: float | None
    """Robot time."""
    states: list[str]
    truth: Truth | None
    """Null on hardware, and for a run whose worker or server was lost."""
    simulated: bool
    seed: int | None
    conditions: Conditions | None
    program: str
    """The content hash of the program."""
    recorded: bool
    """False for a run whose recording has expired."""


def broken_off(run: Run, messages: Iterable[Message], reason: str) -> RunResult:
    """The result of a run whose end did not reach the database, from the messages that did arrive."""
    duration, states = 0.0, []
    for message in messages:
        if isinstance(message, RunEnded):
            return message.result
        duration = max(duration, message.t[-1] if isinstance(message, Samples) else message.t)
        if isinstance(message, StateEntered):
            states.append(message.action)
    return RunResult(
        outcome="failed",
        reason=reason,
        duration_s=duration,
        states=states,
        truth=None,
        simulated=run.simulated,
        seed=run.seed,
        conditions=None,
        program=run.program,
    )


class Runs:
    """A recording grows in ``running/`` under its run's id, and moves to ``recordings/`` when the run ends."""

    def __init__(self, database: Database, folder: Path, scratch: Path) -> None:
        self._database = database
        self._programs = Blobs(folder / "programs", scratch)
        self._scenes = Blobs(folder / "scenes", scratch)
        self._recordings = Blobs(folder / "recordings", scratch)
        self._running = folder / "running"
        self._running.mkdir(exist_ok=True)
        self._scratch = scratch
        self._tapes: dict[str, Tape] = {}
        self._keeping, self._reading = threading.Lock(), threading.Lock()

    def begin(self, program: Program, worker: str, seed: int | None, *, simulated: bool) -> tuple[Run, Recorder]:
        """Close the recorder before calling ``end``."""
        row = RunRow(
            id=secrets.token_hex(8),
            task=program.task,
            worker=worker,
            simulated=simulated,
            seed=seed,
            started=datetime.now(UTC),
            program=self._programs.add(program.model_dump_json().encode()),
            scene=self._scenes.add(describe_scene(program.layout).model_dump_json().encode()),
        )
        with self._database.writing() as session:
            session.add(row)
            fields = {"event": "run_started", "run": row.id, "task": row.task, "worker": worker, "simulated": simulated}
            _log.info("Run %s of '%s' starts on '%s'.", row.id, row.task, worker, extra=fields)
            return _run(row), Recorder(self._draft(row.id), program)

    def blank_tape(self) -> Tape:
        return Tape(self._scratch)

    def keep(self, run_id: str, tape: Tape) -> None:
        """Holds on to the tape of a finished run, in place of the one that was used longest ago."""
        with self._keeping:
            self._tapes.pop(run_id, None)
            self._tapes[run_id] = tape
            if len(self._tapes) > _TAPES_KEPT:
                del self._tapes[next(iter(self._tapes))]

    def end(self, run_id: str, result: RunResult) -> None:
        draft = self._draft(run_id)
        recording = self._recordings.adopt(draft) if draft.is_file() else None
        with self._database.writing() as session:
            row = _existing(session, run_id)
            row.result, row.recording = result.model_dump_json(), recording
        draft.unlink(missing_ok=True)
        fields = {"event": "run_ended", "run": run_id, "outcome": result.outcome, "duration_s": result.duration_s}
        _log.info("Run %s has %s. %s", run_id, result.outcome, result.reason, extra=fields)

    def end_abandoned(self) -> None:
        """Closes the runs that a crash left open, and keeps what was recorded of them."""
        with self._database.reading() as session:
            abandoned = [_run(row) for row in session.scalars(select(RunRow).where(RunRow.result.is_(None)))]
        for run in abandoned:
            draft = self._draft(run.id)
            self.end(run.id, broken_off(run, recorded_messages(draft) if draft.is_file() else [], _CRASHED))

    def expire(self, retention: Retention) -> list[str]:
        """Returns the ids of the runs that have lost their recordings."""
        return retention.apply(self._database, self._recordings)

    def get(self, run_id: str) -> Run:
        with self._database.reading() as session:
            return _run(_existing(session, run_id))

    def page(self, task: str | None, limit: int, before: int | None = None) -> Page[Run]:
        """Newest first."""
        query = select(RunRow).order_by(RunRow.number.desc()).limit(limit + 1)
        if task is not None:
            query = query.where(RunRow.task == task)
        if before is not None:
            query = query.where(RunRow.number < before)
        with self._database.reading() as session:
            return cut_page(session.scalars(query).all(), limit, _run, lambda row: row.number)

    def scene(self, run_id: str) -> Scene:
        """As it was when the run began, whatever has become of the cell."""
        with self._database.reading() as session:
            path = self._scenes.find(_existing(session, run_id).scene)
        if path is None:
            raise NotFound(f"The scene of run {run_id} is missing from the data folder.")
        return Scene.model_validate_json(path.read_bytes())

    def recording(self, run_id: str) -> Path:
        result, path = self._ending(run_id)
        if result is None:
            raise Conflict(f"Run {run_id} has not ended. Wait for it, or stop it, to get its recording.")
        if path is None:
            raise NotFound(f"The recording of run {run_id} has expired or been deleted. A backup may still have it.")
        return path

    def tape(self, run_id: str) -> Tape:
        """That of a finished run. Its last message is the end, even if the recording is cut short or missing."""
        if (tape := self._tapes.get(run_id)) is not None:
            self.keep(run_id, tape)
            return tape
        result, path = self._ending(run_id)
        if result is None:
            raise Conflict(f"The end of run {run_id} could not be stored. Check the server's disk, and restart it.")
        # A page asks for several things at once, and one reading serves them all.
        with self._reading:
            if (tape := self._tapes.get(run_id)) is None:
                tape = self.blank_tape()
                for message in recorded_messages(path) if path else ():
                    if not isinstance(message, RunEnded):
                        tape.add(message)
                tape.add(RunEnded(result=result))
                self.keep(run_id, tape)
        return tape

    def _ending(self, run_id: str) -> tuple[RunResult | None, Path | None]:
        with self._database.reading() as session:
            row = _existing(session, run_id)
            return _result(row), self._recordings.find(row.recording or "")

    def _draft(self, run_id: str) -> Path:
        return self._running / f"{run_id}.mcap"


def _existing(session: Session, run_id: str) -> RunRow:
    row = session.scalar(select(RunRow).where(RunRow.id == run_id))
    if row is None:
        raise NotFound(f"There is no run '{run_id}'. Take the id from the list of runs.")
    return row


def _result(row: RunRow) -> RunResult | None:
    return RunResult.model_validate_json(row.result) if row.result else None


def _run(row: RunRow) -> Run:
    known = {key: getattr(row, key) for key in ("id", "task", "worker", "started", "simulated", "seed", "program")}
    so_far: dict[str, object] = dict.fromkeys(Run.model_fields) | {"states": []}
    known["recorded"] = row.result is None or row.recording is not None
    return Run.model_validate(so_far | dict(_result(row) or {}) | known)
