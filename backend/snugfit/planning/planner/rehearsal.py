"""Gives each job its arm, its tool and its turn: it rehearses them as listed, and then looks for a better order."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from snugfit.documents.assembly import CHANGE_TOOL
from snugfit.layout.model import Tool
from snugfit.planning.motion import NoWay, Workspace
from snugfit.planning.planner.ordering import Option, Order, better_order
from snugfit.planning.planner.progress import Move, Progress
from snugfit.planning.planner.sequencing import Sequencer
from snugfit.planning.planner.timeline import Slot, schedule


@dataclass(frozen=True)
class _Trial:
    option: Option
    progress: Progress
    moves: Sequence[Move]


def arrange(space: Workspace, sequencers: Sequence[Sequencer]) -> list[Slot]:
    jobs = [sequencer.job for sequencer in sequencers]
    start = progress = Progress.at_start(space)
    options: list[list[Option]] = []
    chosen: list[Option] = []
    for sequencer in sequencers:
        trials = _trials(sequencer, progress)
        best = min(trials, key=_cost)
        progress = best.progress
        chosen.append(best.option)
        # What follows a job that keeps its part has been tried only with that part in this hand.
        keeps = any(after is not None for _, _, after in best.option.hands)
        options.append(
            [each.option for each in trials if each is best or (not keeps and _cost(each)[0] == _cost(best)[0])]
        )
    slots = schedule(space, jobs, progress.moves)

    tools = tuple(tool.name if tool else None for tool in start.tools)
    order = better_order(jobs, options, tuple(enumerate(chosen)), tools, start.hands) if jobs else None
    if order is None:
        return slots
    try:
        other = schedule(space, jobs, _replay(space, sequencers, order).moves)
    except NoWay:
        return slots
    return min(slots, other, key=lambda it: (tool_changes([slot.move for slot in it]), max(slot.end for slot in it)))


def tool_changes(moves: Sequence[Move]) -> int:
    return sum(move.want.activity == CHANGE_TOOL for move in moves)


def _replay(space: Workspace, sequencers: Sequence[Sequencer], order: Order) -> Progress:
    progress = Progress.at_start(space)
    for number, option in order:
        tool = next(tool for tool in space.layout.arms[option.arm].tools if tool.name == option.tool)
        progress = sequencers[number].plan(progress, option.arm, tool)
    return progress


def _cost(trial: _Trial) -> tuple[int, int, float]:
    """Drafts, tool changes, and how much its arm has then had to do."""
    load = sum(move.seconds for move in trial.progress.moves if trial.option.arm in move.arms)
    return sum(move.choice.chosen_by == "draft" for move in trial.moves), tool_changes(trial.moves), round(load, 3)


def _trials(sequencer: Sequencer, progress: Progress) -> list[_Trial]:
    """Every arm and tool that can do the job now. If there is none, a DocumentError says what stops each."""
    trials, failures = [], []
    pairs = list(_arms_and_tools(sequencer, progress))
    for arm, tool in pairs:
        try:
            trials.append(_trial(progress, sequencer.plan(progress, arm, tool), arm, tool))
        except NoWay as error:
            failures.append(f"With '{tool.name}': {error}" if len(pairs) > 1 else str(error))
    if not trials:
        reasons = " ".join(failures) or "Its arm has no such tool. Give the arm one in the cell, or name another arm."
        raise sequencer.source.error(sequencer.job.at, f"'{sequencer.job.name}' cannot be done. {reasons}")
    return trials


def _arms_and_tools(sequencer: Sequencer, progress: Progress) -> Iterator[tuple[int, Tool]]:
    job, arms = sequencer.job, sequencer.space.layout.arms
    group = progress.structure.group(job.part)
    holding = [arm for arm, part in enumerate(progress.hands) if part in group and job.mate]
    named = [arm for arm in (job.arm, *(want.arm for want in job.wants[:1])) if arm is not None]
    for arm in named[:1] or holding or range(len(arms)):
        for tool in arms[arm].tools:
            mounted = progress.tools[arm] == tool
            if tool.name == job.operation.tool or (not job.operation.tool and (mounted or not progress.grips[arm])):
                yield arm, tool


def _trial(before: Progress, after: Progress, arm: int, tool: Tool) -> _Trial:
    moves = after.moves[len(before.moves) :]
    arms = sorted({arm, *(each for move in moves if move.works for each in move.arms)})
    fetching = (move for move in moves if not move.works and move.arms[0] == arm)
    option = Option(
        arm=arm,
        tool=tool.name,
        fetch=sum(move.seconds for move in fetching if CHANGE_TOOL not in move.label),
        work=sum(move.seconds for move in moves if move.works),
        hands=tuple((each, before.hands[each], after.hands[each]) for each in arms),
        resources=frozenset(name for move in moves for name in move.resources),
    )
    return _Trial(option, after, moves)
