"""Checks that what an assembly's operations name is there."""

from collections.abc import Collection, Iterator

from snugfit.documents.assembly import Assembly, Target
from snugfit.documents.fields import Placement
from snugfit.documents.library import Library
from snugfit.documents.problems import FieldPath, Problem, suggest
from snugfit.documents.source import Source
from snugfit.layout.model import Layout


def check_names(source: Source[Assembly], layout: Layout, library: Library) -> list[Problem]:
    indices = range(len(source.document.operations))
    return [problem for index in indices for problem in _unknown_names(source, index, layout, library)]


def _unknown_names(source: Source[Assembly], index: int, layout: Layout, library: Library) -> Iterator[Problem]:
    operation = source.document.operations[index]
    arms, parts = [arm.name for arm in layout.arms], [part.name for part in layout.parts]
    tools = [tool.name for arm in layout.arms for tool in arm.tools]
    named: list[tuple[FieldPath, str, Target | None, Collection[str]]] = [
        (("mate",), "mate", operation.mate, [mate.name for mate in layout.mates]),
        (("part",), "part", operation.part, parts),
        (("fixture",), "part", operation.fixture, parts),
        (("arm",), "arm", operation.arm, arms),
        (("tool",), "tool", operation.tool, tools),
        (("grasp",), "frame", operation.grasp, layout.frames),
    ]
    for number, action in enumerate(operation.actions):
        named.append((("actions", number, "arm"), "arm", action.arm, arms))
        named += [(("actions", number, "targets", i), "frame", t, layout.frames) for i, t in enumerate(action.targets)]
        if action.skill and library.find("skill", action.skill) is None:
            message = f"There is no skill called '{action.skill}'. {suggest(action.skill, library.names('skill'))}"
            yield source.problem(("operations", index, "actions", number, "skill"), message)
        if action.only_overrides and (key := "arm" if action.arm else "targets" if action.targets else None):
            message = f"The planner adds '{action.activity}' by itself, and takes no '{key}' for it. Remove that."
            yield source.problem(("operations", index, "actions", number, key), message)
    for at, kind, given, known in named:
        name = given.parent if isinstance(given, Placement) else given
        if name is not None and name not in known:
            message = f"The cell has no {kind} called '{name}'. {suggest(name, known)}"
            yield source.problem(("operations", index, *at), message)
