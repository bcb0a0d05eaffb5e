"""Traverses an assembly's graph: its operations bound to a cell, and what each has to wait for."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from snugfit.documents.action import Argument
from snugfit.documents.assembly import TRANSFER, Assembly, AssemblyAction, Operation, Target
from snugfit.documents.cell import Cell
from snugfit.documents.fields import Placement
from snugfit.documents.library import Library
from snugfit.documents.problems import DocumentError, FieldPath
from snugfit.documents.source import Source
from snugfit.layout.model import Layout, Mate
from snugfit.layout.operations import check_names
from snugfit.planning.facts.model import Facts
from snugfit.planning.planner.structure import Structure

PLACE = "place"


@dataclass(frozen=True)
class Want:
    """One activity of an operation, at one target, with what the user has laid down for it."""

    activity: str
    at: FieldPath
    action: int | None = None
    arm: int | None = None
    target: Target | None = None
    skill: str | None = None
    arguments: Mapping[str, Argument] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Job:
    operation: Operation
    at: FieldPath
    part: int
    """The one that is worked on, or by which the moving sub-assembly is taken."""
    mate: Mate | None
    temporary: bool
    arm: int | None
    wants: tuple[Want, ...]
    overrides: Mapping[str, Want]
    """For the steps that the planner adds, by their activity."""
    after: frozenset[int] = frozenset()
    """The numbers of the jobs that come first."""
    activity: str | None = None
    facts: Facts = field(default_factory=dict)
    """Both are those of its mate."""

    @property
    def name(self) -> str:
        return self.operation.name

    def handling(self, activity: str) -> Want:
        return self.overrides.get(activity) or Want(activity, self.at)


def find_jobs(source: Source[Assembly], cell: Cell, layout: Layout, library: Library) -> list[Job]:
    """In the order of the document. A DocumentError lists all that does not go with the cell."""
    operations = source.document.operations
    if problems := check_names(source, layout, library):
        raise DocumentError(problems)
    jobs: list[Job] = []
    uses: list[tuple[set[int], set[int]]] = []
    structure = Structure.at_start(layout)
    for index, operation in enumerate(operations):
        job = _job(operation, ("operations", index), cell, layout)
        for each in (*_into_fixture(source, job, structure, cell, layout), job):
            _refuse_impossible(source, each, jobs, structure, layout)
            moved = set(structure.group(each.part)) if structure.is_movable(each.part) else {each.part}
            needed = moved | set(structure.downwards(each.mate.fixed if each.mate else each.part))
            after = (
                number
                for number, (earlier, (its_moved, its_needed)) in enumerate(zip(jobs, uses, strict=True))
                if earlier.name in each.operation.after or its_moved & needed or its_needed & moved
            )
            jobs.append(replace(each, after=frozenset(after)))
            uses.append((moved, needed))
            if each.mate:
                structure = structure.mated(each.mate, each.temporary, each.operation.keep)
    return jobs


def _job(operation: Operation, at: FieldPath, cell: Cell, layout: Layout) -> Job:
    arms = {arm.name: number for number, arm in enumerate(layout.arms)}
    mate = next((mate for mate in layout.mates if mate.name == operation.mate), None)

    def wants(number: int, action: AssemblyAction) -> list[Want]:
        where, arm = (*at, "actions", number), arms.get(action.arm or "")
        targets: list[Target | None] = [*action.targets] or [None]
        return [Want(action.activity, where, number, arm, each, action.skill, action.arguments) for each in targets]

    actions = list(enumerate(operation.actions))
    return Job(
        operation=operation,
        at=at,
        part=mate.moving if mate and not operation.part else _number(layout, str(operation.part)),
        mate=mate,
        temporary=any(written.temporary for written in cell.mates if written.name == operation.mate),
        arm=arms.get(operation.arm or ""),
        wants=tuple(want for number, action in actions if not action.only_overrides for want in wants(number, action)),
        overrides={action.activity: wants(number, action)[0] for number, action in actions if action.only_overrides},
    )


def _number(layout: Layout, part: str) -> int:
    return [each.name for each in layout.parts].index(part)


def _into_fixture(source: Source[Assembly], job: Job, structure: Structure, cell: Cell, layout: Layout) -> list[Job]:
    """The job that puts the work in the operation's fixture, unless it is there."""
    if job.operation.fixture is None:
        return []
    fixture, work = _number(layout, job.operation.fixture), job.mate.fixed if job.mate else job.part
    if fixture in structure.downwards(work):
        return []
    for written, mate in zip(cell.mates, layout.mates, strict=True):
        if written.temporary and mate.moving in structure.group(work) and fixture in structure.downwards(mate.fixed):
            name = f"{layout.parts[mate.moving].name[:45]}-into-{job.operation.fixture[:45]}"
            operation = Operation(name=name, mate=mate.name, fixture=job.operation.fixture)
            return [_job(operation, (*job.at, "fixture"), cell, layout)]
    message = (
        f"'{layout.parts[work].name}' is not in '{job.operation.fixture}', and no temporary mate puts it there. "
        "Add one to the cell, or remove 'fixture'."
    )
    raise source.error((*job.at, "fixture"), message)


def _refuse_impossible(
    source: Source[Assembly], job: Job, earlier: list[Job], structure: Structure, layout: Layout
) -> None:
    operation, part = job.operation, layout.parts[job.part].name

    def refuse(key: str, message: str) -> DocumentError:
        return source.error((*job.at, key), message)

    if operation.tool and job.arm is not None and operation.tool not in [t.name for t in layout.arms[job.arm].tools]:
        raise refuse("tool", f"'{operation.tool}' is not a tool of the arm '{operation.arm}'. Change or remove one.")
    if operation.grasp is not None:
        parent = operation.grasp.parent if isinstance(operation.grasp, Placement) else operation.grasp
        if layout.frames[parent].part not in structure.group(job.part):
            raise refuse("grasp", f"'{parent}' is not on '{part}'. Give a frame on the part that is taken.")
    if job.mate is None:
        if not job.wants:
            raise refuse("actions", f"These only override steps, and nothing is done with '{part}'. Add an activity.")
        if any(want.activity == TRANSFER for want in job.wants) and not structure.is_movable(job.part):
            raise refuse("part", _why_stuck(job.part, structure, layout))
        return
    moving, fixed = (layout.parts[side].name for side in (job.mate.moving, job.mate.fixed))
    if not job.temporary and (twin := next((other for other in earlier if other.mate == job.mate), None)):
        raise refuse("mate", f"The operation '{twin.name}' has made this mate already. Remove one of the two.")
    if not structure.is_movable(job.mate.moving):
        raise refuse("mate", _why_stuck(job.mate.moving, structure, layout))
    if job.mate.fixed in structure.group(job.mate.moving):
        raise refuse("mate", f"By now '{moving}' and '{fixed}' move as one. Remove this operation, or move it up.")
    if job.part not in structure.group(job.mate.moving):
        raise refuse("part", f"'{part}' does not move with '{moving}'. Name a part of its sub-assembly, or none.")


def _why_stuck(part: int, structure: Structure, layout: Layout) -> str:
    name, base = layout.parts[part].name, layout.parts[structure.base(part)].name
    if not Structure.at_start(layout).is_movable(part):
        return f"'{name}' is fixed, so no arm can move it. Give it 'loose: true' in the cell."
    cure = "Move this operation up, or give the mate that joins them 'temporary: true'."
    return f"By now '{name}' is joined to '{base}', which is fixed. {cure}"
