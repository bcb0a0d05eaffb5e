"""A run's messages in a form that can be read by time, while it goes on and afterwards."""

import os
import tempfile
import weakref
from array import array
from bisect import bisect_left, bisect_right
from itertools import pairwise
from pathlib import Path

import numpy as np
from pydantic import BaseModel

from snugfit.geometry.poses import Array
from snugfit.runtime.telemetry import ArmSamples, Message, Samples

# A wrench and a pose.
_PER_ARM = 12
# The least and the greatest of six signals.
_EXTREMES = 12
_ROWS_A_READ = 8192


class ArmTrace(ArmSamples, frozen=True):
    t: list[float]


class Traces(BaseModel, frozen=True, use_attribute_docstrings=True):
    """Ticks of a stretch of a run, each as it was recorded."""

    arms: dict[str, ArmTrace]
    thinned: bool
    """Whether ticks are left out. Those with a span's least or greatest of a force or torque never are."""


class Tape:
    """The samples lie in files without a name, which go when the tape does. Memory holds only the other messages
    and 16 bytes for each ``Samples``. One thread may add while others read."""

    def __init__(self, scratch: Path) -> None:
        self.events: list[tuple[int, Message]] = []
        """Every message but the samples, each with the number of ``Samples`` before it."""
        self._texts, self._table = (self._open(scratch) for _ in range(2))
        self._offsets, self._ends = array("Q", [0]), array("d")
        self._arms: list[str] = []
        self._ticks = 0

    def __len__(self) -> int:
        """The number of ``Samples``."""
        return len(self._ends)

    def add(self, message: Message) -> None:
        if not isinstance(message, Samples):
            self.events.append((len(self), message))
            return
        self._arms = list(message.arms)
        text = message.model_dump_json().encode()
        rows = np.column_stack([message.t, *(part for arm in message.arms.values() for part in (arm.wrench, arm.pose))])
        _write(self._texts, text, self._offsets[-1])
        _write(self._table, rows.tobytes(), self._ticks * rows[0].nbytes)
        self._ticks += len(rows)
        self._offsets.append(self._offsets[-1] + len(text))
        self._ends.append(message.t[-1])

    def samples(self, index: int) -> Samples:
        start, end = self._offsets[index : index + 2]
        return Samples.model_validate_json(os.pread(self._texts, end - start, start))

    def index_at(self, time: float) -> int:
        """That of the first ``Samples`` which reaches this time."""
        return bisect_left(self._ends, time)

    def outline(self) -> list[Message]:
        """The events, then the newest samples."""
        return [message for _, message in self.events] + ([self.samples(len(self) - 1)] if len(self) else [])

    def traces(self, start: float, end: float, spans: int) -> Traces:
        """Every tick from start to end if they are few. Otherwise the first, the last, and the extremes of each of
        this many equal spans."""
        ticks = range(self._ticks)
        first, beyond = bisect_left(ticks, start, key=self._time), bisect_right(ticks, end, key=self._time)
        if beyond <= first:
            return Traces(arms={}, thinned=False)
        if not (thinned := beyond - first > _EXTREMES * spans):
            kept = [self._rows(first, beyond)] * len(self._arms)
        else:
            ends = np.vstack([self._rows(first, first + 1), self._rows(beyond - 1, beyond)])
            edges = np.linspace(first, beyond, spans + 1).round().astype(int).tolist()
            found = zip(*(self._extremes(*span) for span in pairwise(edges)), strict=True)
            kept = [np.unique(np.vstack([ends, *parts]), axis=0) for parts in found]
        arms = {}
        for arm, (name, rows) in enumerate(zip(self._arms, kept, strict=True)):
            wrench, pose = np.hsplit(rows[:, 1 + _PER_ARM * arm :][:, :_PER_ARM], 2)
            arms[name] = ArmTrace(t=rows[:, 0].tolist(), wrench=wrench.tolist(), pose=pose.tolist())
        return Traces(arms=arms, thinned=thinned)

    def _extremes(self, first: int, beyond: int) -> list[Array]:
        """For each arm, the rows in which a signal of its wrench is least or greatest."""
        kept = [self._rows(first, first)] * len(self._arms)
        for start in range(first, beyond, _ROWS_A_READ):
            block = self._rows(start, min(start + _ROWS_A_READ, beyond))
            for arm, before in enumerate(kept):
                rows = np.vstack([before, block])
                wrench = rows[:, 1 + _PER_ARM * arm :][:, :6]
                kept[arm] = rows[np.concatenate([wrench.argmin(axis=0), wrench.argmax(axis=0)])]
        return kept

    def _rows(self, first: int, beyond: int) -> Array:
        width = 1 + _PER_ARM * len(self._arms)
        return np.frombuffer(os.pread(self._table, 8 * width * (beyond - first), 8 * width * first)).reshape(-1, width)

    def _time(self, tick: int) -> float:
        return float(self._rows(tick, tick + 1)[0, 0])

    def _open(self, scratch: Path) -> int:
        file = tempfile.TemporaryFile(dir=scratch)  # noqa: SIM115 (a viewer may outlast every owner of the tape)
        weakref.finalize(self, file.close)
        return file.fileno()


def _write(file: int, content: bytes, offset: int) -> None:
    while content:
        written = os.pwrite(file, content, offset)
        content, offset = content[written:], offset + written
