"""From a task to a program."""

from dataclasses import dataclass

from snugfit.control.admittance import loop_lag
from snugfit.documents.cell import BUILT_IN_FRAMES, Cell
from snugfit.documents.library import Library, require
from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.documents.task import Task
from snugfit.geometry.meshes import Mesh
from snugfit.layout.frames import arm_frames
from snugfit.layout.model import Layout
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.program.actions import compile_actions
from snugfit.program.binding import Caller, bind
from snugfit.program.laws import Plant
from snugfit.program.model import Program, Step
from snugfit.program.scope import Scope
from snugfit.program.signals import arm_constants


@dataclass(frozen=True)
class Compiled:
    program: Program
    meshes: dict[str, Mesh]
    """For a viewer, by content hash. Running the program does not need them."""
    warnings: list[Problem]


def compile_task(task: Source[Task], library: Library, cell: Source[Cell] | None = None) -> Compiled:
    """The program for the task's own cell, or for ``cell``. A DocumentError lists every error in the steps."""
    cell = cell or require(library, Cell, task.document.cell, task, ("cell",))
    resolved = resolve_cell(cell, library)
    scope = Scope(task, [])
    steps = []
    for index in range(len(task.document.steps)):
        try:
            steps.append(_compile_step(task, index, scope, library, resolved.layout))
        except DocumentError as error:
            scope.problems += error.problems
    if any(problem.severity == "error" for problem in scope.problems):
        raise DocumentError(scope.problems)
    program = Program(task=task.document.name, layout=with_pieces(cell, resolved), steps=tuple(steps))
    return Compiled(program, resolved.meshes, scope.problems)


def _compile_step(task: Source[Task], index: int, task_scope: Scope, library: Library, layout: Layout) -> Step:
    step = task.document.steps[index]
    skill = require(library, Skill, step.skill, task, ("steps", index, "skill"))
    arms = [arm.name for arm in layout.arms]
    if step.arm is not None and step.arm not in arms:
        raise task.error(("steps", index, "arm"), f"{layout.robot} has no arm '{step.arm}'. {suggest(step.arm, arms)}")
    arm = arms.index(step.arm or arms[0])
    frames = layout.frames | arm_frames(layout.arms[arm], arm)
    scope = Scope(skill, task_scope.problems, arm_constants(layout.stiffness))
    scope.frames |= {name: frames[name].anchor for name in BUILT_IN_FRAMES}
    bind(skill.document, scope, Caller(task_scope, ("steps", index, "with"), step.arguments, frames))
    plant = Plant(layout.stiffness, layout.angular_stiffness, loop_lag(layout.delay, layout.period))
    return Step(name=step.name, skill=step.skill, arm=arm, actions=compile_actions(skill.document, scope, plant, arm))
