"""From a task to a program."""

from dataclasses import dataclass, replace

from snugfit.documents import task as written
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library, require
from snugfit.documents.pins import as_pinned
from snugfit.documents.problems import DocumentError, FieldPath, Problem, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.documents.task import Task
from snugfit.geometry.meshes import Mesh
from snugfit.layout.model import Layout
from snugfit.layout.pieces import check_ways, with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.program.binding import Caller
from snugfit.program.model import Lane, Program, Step
from snugfit.program.obstacles import Obstacles
from snugfit.program.scope import Scope
from snugfit.program.setting import cell_setting
from snugfit.program.skills import compile_skill
from snugfit.program.waits import check_after, check_waits


@dataclass(frozen=True)
class Compiled:
    program: Program
    meshes: dict[str, Mesh]
    """For a viewer, by content hash. Running the program does not need them."""
    warnings: list[Problem]


def compile_task(
    task: Source[Task], library: Library, cell: Source[Cell] | None = None, *, quick: bool = False
) -> Compiled:
    """The program for the task's own cell, or for ``cell``. A DocumentError lists every error in the steps.

    With ``quick`` the parts get no convex pieces, which take seconds, so the program is good only for its problems.
    """
    cell = cell or require(library, Cell, task.document.cell, task, ("cell",))
    resolved = resolve_cell(cell, library)
    skills, warnings = as_pinned(task, library)
    scope = Scope(task, replace(cell_setting(resolved.layout, skills), obstacles=Obstacles(resolved)), warnings)
    if not task.document.steps:
        cure = "Plan it from its assembly." if task.document.assembly else "Add a skill to it."
        scope.note(("steps",), f"This task has no steps yet. {cure}")
    check_after(scope, task.document)
    stages = tuple(_stage(scope, ("steps", i), step, resolved.layout) for i, step in enumerate(task.document.steps))
    if any(problem.severity == "error" for problem in scope.problems):
        raise DocumentError(scope.problems)
    if quick:
        check_ways(cell, resolved)
    layout = resolved.layout if quick else with_pieces(cell, resolved)
    program = Program(task=task.document.name, layout=layout, solver=task.document.solver, stages=stages)
    return Compiled(program, resolved.meshes, scope.problems)


def _stage(scope: Scope, at: FieldPath, step: written.Step, layout: Layout) -> tuple[Lane, ...]:
    arms = [arm.name for arm in layout.arms]
    named = {name: (*at, "parallel", name) for name in step.parallel or ()} or {step.arm or arms[0]: (*at, "arm")}
    for name, path in named.items():
        if name not in arms:
            scope.note(path, f"{layout.robot} has no arm '{name}'. {suggest(name, arms)}")
            return ()
    lanes = []
    for name, path in named.items():
        arm, others = arms.index(name), frozenset(arms.index(other) for other in named if other != name)
        own = replace(scope, setting=replace(scope.setting, arm=arm, taken_arms=others))
        steps = [((*path, i), inner) for i, inner in enumerate(step.parallel[name])] if step.parallel else [(at, step)]
        lanes.append(Lane(arm=arm, steps=tuple(_step(own, where, inner) for where, inner in steps)))
    if step.parallel:
        check_waits(scope, lanes, list(named.values()))
    return tuple(lanes)


def _step(scope: Scope, at: FieldPath, step: written.LaneStep) -> Step:
    skill = None
    if step.skill is not None:
        try:
            source = require(scope.setting.library, Skill, step.skill, scope.source, (*at, "skill"))
            caller = Caller(scope, (*at, "with"), step.arguments)
            skill = compile_skill(source, scope.setting, scope.problems, caller).skill
        except DocumentError as error:
            scope.problems += [problem for problem in error.problems if problem not in scope.problems]
    uses = tuple(dict.fromkeys(step.uses))
    acquire, release = ((name,) if name else uses for name in (step.acquire, step.release))
    return Step(name=step.name, after=tuple(step.after), acquire=acquire, meet=step.meet, skill=skill, release=release)
