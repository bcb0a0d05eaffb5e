"""The skills that a task runs, at the versions that it pins."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, cast, runtime_checkable

from snugfit.documents.cell import Cell
from snugfit.documents.library import Library
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task


@runtime_checkable
class History(Protocol):
    """A library that keeps versions."""

    def pinned_skill(self, name: str, version: int | None) -> Source[AnyDocument] | None:
        """That version, or an unsaved skill that stands in for it. With no number, only the latter is found."""
        ...


def pinned_skill(library: Library, name: str, version: int | None) -> Source[AnyDocument] | None:
    """Where there are no versions, there is only one skill of that name to give."""
    return library.pinned_skill(name, version) if isinstance(library, History) else library.find("skill", name)


def as_pinned(task: Source[Task], library: Library) -> tuple[Library, list[Problem]]:
    """The library as this task sees it, and warnings. A pin that cannot be kept is a DocumentError."""
    pins = task.document.pins
    if not pins:
        return library, []
    if not isinstance(library, History):
        message = "Only a server keeps versions, so here each skill runs as it is found. A bundle carries pinned ones."
        return library, [task.problem(("pins",), message, "warning")]

    skills: dict[str, Source[AnyDocument]] = {}
    problems: list[Problem] = []
    # Each with the pinned skill that runs it, if one does.
    waiting: list[tuple[str, str | None]] = [(name, None) for name in task.document.skills_used()]
    for name, caller in waiting:
        found = library.pinned_skill(name, pins.get(name)) if name in pins or caller else library.find("skill", name)
        if found:
            skills[name] = found
            uses = [(inner, name if name in pins else caller) for inner in cast(Skill, found.document).skills_used()]
            waiting += [use for use in uses if use not in waiting]
        elif library.find("skill", name):
            problem = _unkept(task, name, caller)
            problems += [] if problem in problems else [problem]
    if problems:
        raise DocumentError(problems)
    return _Pinned(library, skills), []


def foreign_pins(task: Task, skills: Sequence[Skill], library: History) -> bool:
    """Whether a task that came with these skills has pins that stand for something else in this library."""
    given = {skill.name: skill for skill in skills}
    found = {name: library.pinned_skill(name, version) for name, version in task.pins.items()}
    return any(not here or here.document != given.get(name, here.document) for name, here in found.items())


def _unkept(task: Source[Task], name: str, caller: str | None) -> Problem:
    if version := task.document.pins.get(name):
        return task.problem(("pins", name), f"The skill '{name}' has no version {version}. Upgrade it, or unpin it.")
    message = f"The pinned skill '{caller}' runs '{name}', which could still change. Pin a version of '{name}' too."
    return task.problem(("pins", str(caller)), message)


@dataclass(frozen=True)
class _Pinned:
    library: Library
    skills: Mapping[str, Source[AnyDocument]]

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        return (self.skills.get(name) if kind == "skill" else None) or self.library.find(kind, name)

    def names(self, kind: str) -> Sequence[str]:
        return self.library.names(kind)

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        return self.library.mesh_path(cell, mesh)
