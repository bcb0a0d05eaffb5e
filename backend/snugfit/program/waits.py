"""Checks the waits of a parallel step, by trying every order in which its lanes could pass them."""

from collections.abc import Iterator, Sequence

from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.task import Task
from snugfit.program.model import Lane, Step
from snugfit.program.scope import Scope

# Where each lane stands: the number of the step that it is about to begin.
_Marks = tuple[int, ...]


def check_after(scope: Scope, task: Task) -> None:
    """A step can wait for one that runs beside it or before it."""
    stages = {step.name: int(at[1]) for at, step in task.all_steps()}
    for at, step in task.all_steps():
        for name in step.after:
            if name not in stages:
                scope.note((*at, "after"), f"No step is called '{name}'. {suggest(name, stages)}")
            elif stages[name] > stages[step.name] or name == task.steps[stages[step.name]].name:
                scope.note((*at, "after"), f"'{name}' cannot end before this step begins. Move one, or remove it here.")


def is_behind(lanes: Sequence[Lane], marks: Sequence[int], step: Step) -> bool:
    """Whether a step that this one comes after has yet to end."""
    return bool(step.after) and any(
        other.name in step.after for lane, mark in zip(lanes, marks, strict=True) for other in lane.steps[mark:]
    )


def check_waits(scope: Scope, lanes: Sequence[Lane], paths: Sequence[FieldPath]) -> None:
    """``paths`` says where each lane is written."""
    count = len(scope.problems)
    held = [_held(scope, at, lane.steps) for lane, at in zip(lanes, paths, strict=True)]
    for lane, at in zip(lanes, paths, strict=True):
        for index, step in enumerate(lane.steps):
            if step.meet and len(parties(lanes, step.meet)) < 2:
                scope.note((*at, index, "meet"), f"No other lane comes to '{step.meet}'. Add it to one, or remove it.")
    if len(scope.problems) > count:
        return

    start = _skip(lanes, (0,) * len(lanes))
    seen, waiting = {start}, [start]
    while waiting:
        marks = waiting.pop()
        onward = {_skip(lanes, after) for after in _moves(lanes, held, marks)}
        stuck = [number for number, lane in enumerate(lanes) if marks[number] < len(lane.steps)]
        if stuck and not onward:
            waits = ", while ".join(_describe(lanes[n].steps[marks[n]], held[n][marks[n]]) for n in stuck)
            cure = "Take resources and meet in the same order in every lane, and release before a rendezvous."
            scope.note((*paths[stuck[0]], marks[stuck[0]]), f"The lanes can deadlock: {waits}. {cure}")
            return
        waiting += sorted(onward - seen)
        seen |= onward


def parties(lanes: Sequence[Lane], rendezvous: str) -> list[int]:
    """The lanes that must all be at a rendezvous before any of them goes on."""
    return [number for number, lane in enumerate(lanes) if any(step.meet == rendezvous for step in lane.steps)]


def _held(scope: Scope, at: FieldPath, steps: Sequence[Step]) -> list[frozenset[str]]:
    """What a lane holds before each step. At its end it holds nothing."""
    held: list[frozenset[str]] = [frozenset()]
    for index, step in enumerate(steps):
        for name in sorted(held[-1] & set(step.acquire)):
            scope.note((*at, index), f"This lane already holds '{name}', so it would deadlock. Release it first.")
        for name in sorted(set(step.release) - held[-1] - set(step.acquire)):
            scope.note((*at, index, "release"), f"This lane does not hold '{name}' here. Acquire it first.")
        held.append(held[-1].union(step.acquire).difference(step.release))
    return [*held[:-1], frozenset()]


def _skip(lanes: Sequence[Lane], marks: _Marks) -> _Marks:
    """A step that waits for nothing always gets done, and can only help the others."""
    return tuple(
        next((i for i, step in enumerate(lane.steps) if i >= mark and _waits(step)), len(lane.steps))
        for lane, mark in zip(lanes, marks, strict=True)
    )


def _waits(step: Step) -> bool:
    return bool(step.after or step.acquire or step.meet)


def _moves(lanes: Sequence[Lane], held: Sequence[Sequence[frozenset[str]]], marks: _Marks) -> Iterator[_Marks]:
    steps = {number: lane.steps[marks[number]] for number, lane in enumerate(lanes) if marks[number] < len(lane.steps)}
    taken = frozenset[str]().union(*(held[number][mark] for number, mark in enumerate(marks)))
    steps = {number: step for number, step in steps.items() if not is_behind(lanes, marks, step)}
    for number, step in steps.items():
        together = parties(lanes, step.meet) if step.meet else [number]
        if not taken & set(step.acquire) and all(n in steps and steps[n].meet == step.meet for n in together):
            yield tuple(mark + (n in together) for n, mark in enumerate(marks))


def _describe(step: Step, held: frozenset[str]) -> str:
    holding = f"holds {' and '.join(map(repr, sorted(held)))} and " if held else ""
    wait = f"at '{step.meet}'" if step.meet else f"for {' and '.join(map(repr, (*step.after, *step.acquire)))}"
    return f"'{step.name}' {holding}waits {wait}"
