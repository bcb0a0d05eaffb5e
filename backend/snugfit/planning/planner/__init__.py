"""From an assembly to a task (Zeiss 2014, ch. 6; Stolt 2015, 6.2). It changes nothing, and is deterministic."""

from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.fields import FORMAT
from snugfit.documents.library import Library, require
from snugfit.documents.source import Source, validate
from snugfit.documents.task import Task
from snugfit.errors import GeometryError
from snugfit.layout.resolve import ResolvedCell, resolve_cell
from snugfit.planning.explanation import Draft, Plan, PlannedStep
from snugfit.planning.facts import mate_facts
from snugfit.planning.facts.model import Joining
from snugfit.planning.motion import Workspace
from snugfit.planning.planner.binding import written_quantity
from snugfit.planning.planner.doubts import doubts
from snugfit.planning.planner.jobs import Job, find_jobs
from snugfit.planning.planner.rehearsal import arrange, tool_changes
from snugfit.planning.planner.selection import Selector
from snugfit.planning.planner.sequencing import Sequencer
from snugfit.planning.planner.timeline import Slot, task_steps


def plan(source: Source[Assembly], library: Library, cell: Source[Cell] | None = None) -> Plan:
    """For the assembly's own cell, or for ``cell``. A DocumentError names the operation that cannot be done."""
    assembly = source.document
    cell = cell or require(library, Cell, assembly.cell, source, ("cell",))
    resolved = resolve_cell(cell, library)
    if not assembly.operations:
        raise source.error(("operations",), "This assembly has no operations yet. Add one for each mate.")
    jobs = [_with_facts(job, cell, resolved) for job in find_jobs(source, cell.document, resolved.layout, library)]
    space, selector = Workspace(resolved), Selector(source, library)
    slots = arrange(space, [Sequencer(source, space, selector, job) for job in jobs])

    arms = [arm.name for arm in resolved.layout.arms]
    drafts = {
        choice.bound.skill.name: Draft(
            operation=move.job.name, activity=move.want.activity, reason=choice.reason, skill=choice.bound.skill
        )
        for slot in slots
        if (choice := (move := slot.move).choice).chosen_by == "draft"
    }
    return Plan(
        task=None if drafts else _task(source, slots, arms),
        arms=arms,
        steps=[_explained(slot, arms) for slot in sorted(slots, key=lambda slot: slot.start)],
        duration_s=round(max(slot.end for slot in slots), 2),
        tool_changes=tool_changes([slot.move for slot in slots]),
        drafts=list(drafts.values()),
        warnings=list(
            dict.fromkeys([*selector.warnings, *doubts(source, cell.document, [slot.move for slot in slots])])
        ),
    )


def _with_facts(job: Job, cell: Source[Cell], resolved: ResolvedCell) -> Job:
    if job.mate is None:
        return job
    index = resolved.layout.mates.index(job.mate)
    try:
        activity, facts = mate_facts(Joining(resolved.layout, resolved.meshes, job.mate, cell.document.mates[index]))
    except GeometryError as error:
        raise cell.error(("mates", index), f"A part of this mate cannot be measured. {error}") from None
    return replace(job, activity=activity, facts=facts)


def _task(source: Source[Assembly], slots: Sequence[Slot], arms: Sequence[str]) -> Task:
    assembly = source.document
    about = {"description": assembly.description} if assembly.description else {}
    links = {"cell": assembly.cell, "assembly": assembly.name}
    steps = task_steps(slots, arms)
    if len(steps) > 500:
        raise source.error(("operations",), f"The task would have {len(steps)} steps, and 500 is the most. Split it.")
    data = {"format": FORMAT, "kind": "task", "name": assembly.name, **about, **links, "steps": steps}
    return cast(Task, validate(data).document)


def _explained(slot: Slot, arms: Sequence[str]) -> PlannedStep:
    move, choice = slot.move, slot.move.choice
    return PlannedStep(
        name=slot.name,
        operation=move.job.name,
        action=move.want.action,
        activities=list(choice.cover.activities),
        arms=[arms[arm] for arm in move.arms],
        skill=choice.bound.skill.name,
        chosen_by=choice.chosen_by,
        reason=choice.reason,
        candidates=list(choice.others),
        facts={name: str(written_quantity(value, 3)) for name, value in choice.bound.facts.items()},
        start_s=round(slot.start, 2),
        duration_s=round(move.seconds, 2),
        after=list(slot.after),
        uses=sorted(move.resources),
    )
