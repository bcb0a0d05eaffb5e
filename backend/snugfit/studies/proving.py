"""Plans an assembly and checks the task that comes of it, which takes both the planner and the compiler."""

from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.planning.explanation import Plan
from snugfit.planning.planner import plan
from snugfit.program.checks import check_document
from snugfit.program.compiler import compile_task


def checked_plan(source: Source[Assembly], library: Library, cell: Source[Cell] | None = None) -> Plan:
    """What the compiler finds in a step is reported at the operation that the step comes from."""
    planned = plan(source, library, cell)
    if planned.task is None:
        return planned
    try:
        warnings = compile_task(Source(planned.task), library, cell, quick=True).warnings
    except DocumentError as error:
        raise DocumentError([_moved(problem, source, planned, planned.task) for problem in error.problems]) from None
    moved = [_moved(problem, source, planned, planned.task) for problem in warnings]
    return planned.model_copy(update={"warnings": [*planned.warnings, *moved]})


def check_fully(source: Source[AnyDocument], library: Library) -> list[Problem]:
    """As ``check_document``, but an assembly is also planned, which is too slow for an editor."""
    problems = check_document(source, library)
    if problems or not isinstance(source.document, Assembly):
        return problems
    assembly = cast(Source[Assembly], source)
    try:
        planned = checked_plan(assembly, library)
    except DocumentError as error:
        return error.problems
    cure = "Write one, or let 'snugfit plan -o' draft one."
    drafts = [source.problem(_place(assembly, each.operation), f"{each.reason} {cure}") for each in planned.drafts]
    return [*drafts, *planned.warnings]


def _moved(problem: Problem, source: Source[Assembly], planned: Plan, task: Task) -> Problem:
    names = [step.name for at, step in task.all_steps() if problem.kind == "task" and problem.path[: len(at)] == at]
    step = next((step for step in planned.steps if step.name in names), None)
    if step is None:
        return problem
    return source.problem(_place(source, step.operation), f"In step '{step.name}': {problem.message}", problem.severity)


def _place(source: Source[Assembly], operation: str) -> tuple[str | int, ...]:
    names = [each.name for each in source.document.operations]
    return ("operations", names.index(operation)) if operation in names else ("operations",)
