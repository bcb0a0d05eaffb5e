"""Lets the arms overlap. Moves are planned one after the other, each with the other arm at rest; a move then waits
only for the earlier ones that it shares a part, a resource or any space with. That is safe however long each takes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby
from typing import Any

from pydantic import BaseModel

from snugfit.planning.motion import Workspace, conflict
from snugfit.planning.planner.jobs import Job
from snugfit.planning.planner.progress import Move


@dataclass(frozen=True)
class Slot:
    name: str
    move: Move
    stage: int
    """A move that steers both arms is a stage of its own."""
    after: tuple[str, ...]
    start: float

    @property
    def end(self) -> float:
        return self.start + self.move.seconds


def schedule(space: Workspace, jobs: Sequence[Job], moves: Sequence[Move]) -> list[Slot]:
    slots: list[Slot] = []
    first, begins = 0, 0.0
    # For each pair of arms, the latest move of the second that the first has waited for.
    waited: dict[tuple[int, int], int] = {}
    for number, (name, move) in enumerate(zip(_names(moves), moves, strict=True)):
        stage = slots[-1].stage if slots else 0
        if slots and (_is_alone(move) or _is_alone(slots[-1].move)):
            stage, first, begins = stage + 1, number, max(slot.end for slot in slots)
        arm, waits = move.arms[0], []
        for other in sorted({slot.move.arms[0] for slot in slots[first:]} - {arm}):
            for earlier in range(number - 1, max(first - 1, waited.get((arm, other), -1)), -1):
                if moves[earlier].arms[0] == other and _must_wait(space, jobs, move, moves[earlier]):
                    waited[arm, other] = earlier
                    waits.append(slots[earlier])
                    break
        own = [slot for slot in slots[first:] if slot.move.arms[0] == arm][-1:]
        start = max([begins, *(slot.end for slot in (*own, *waits))])
        slots.append(Slot(name, move, stage, tuple(slot.name for slot in waits), start))
    return slots


def task_steps(slots: Sequence[Slot], arms: Sequence[str]) -> list[dict[str, Any]]:
    """A stage in which both arms work becomes one parallel step."""
    steps: list[dict[str, Any]] = []
    names = (name for name in _numbered("together") if name not in {slot.name for slot in slots})
    for _, grouped in groupby(slots, key=lambda slot: slot.stage):
        stage = list(grouped)
        used = sorted({slot.move.arms[0] for slot in stage})
        if len(used) == 1:
            steps += [_step(slot, {"arm": arms[used[0]]} if len(arms) > 1 else {}, False) for slot in stage]
        else:
            lanes = {arms[arm]: [_step(slot, {}, True) for slot in stage if slot.move.arms[0] == arm] for arm in used}
            steps.append({"name": next(names), "parallel": lanes})
    return steps


def _step(slot: Slot, arm: dict[str, str], in_lane: bool) -> dict[str, Any]:
    move = slot.move
    arguments = {name: _plain(value) for name, value in move.arguments.items()}
    waits = {"after": list(slot.after), "uses": sorted(move.resources)} if in_lane else {}
    keys = {"name": slot.name, **arm, "skill": move.choice.bound.skill.name, **waits, "with": arguments}
    return {key: value for key, value in keys.items() if value}


def _plain(value: object) -> object:
    return value.model_dump(mode="json", exclude_unset=True) if isinstance(value, BaseModel) else value


def _is_alone(move: Move) -> bool:
    return move.choice.bound.skill.needs.arms > 1 or len(move.motions) > 1


def _must_wait(space: Workspace, jobs: Sequence[Job], move: Move, earlier: Move) -> bool:
    if set(move.arms) & set(earlier.arms) or move.parts & earlier.parts or move.resources & earlier.resources:
        return True
    if move.works and earlier.works and any(jobs[number] is earlier.job for number in move.job.after):
        return True
    if move.works and earlier.works and move.job is earlier.job:
        return True
    return conflict(space, move.motions[move.arms[0]], earlier.motions[earlier.arms[0]]) is not None


def _names(moves: Sequence[Move]) -> Iterator[str]:
    taken: set[str] = set()
    for move in moves:
        stem = move.label if move.label == move.job.name else f"{move.job.name[:50]}-{move.label[:42]}"
        taken.add(name := next(name for name in _numbered(stem[:93]) if name not in taken))
        yield name


def _numbered(stem: str) -> Iterator[str]:
    return (stem if number == 1 else f"{stem}-{number}" for number in count(1))
