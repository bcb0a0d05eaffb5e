"""A plan: the task, why each of its skills was chosen, and when each step runs."""

from typing import Any, Literal

from pydantic import BaseModel

from snugfit.documents.problems import Problem
from snugfit.documents.skill import Skill
from snugfit.documents.task import Task


class _Told(BaseModel, frozen=True, use_attribute_docstrings=True):
    pass


class Candidate(_Told, frozen=True):
    """A skill that has the step's activity, and was not chosen."""

    skill: str
    suits: bool
    usable: bool
    """Whether it can be put in by hand: it has its resources and its parameters, even if it does not suit."""
    reason: str


class PlannedStep(_Told, frozen=True):
    name: str
    """That of the step in the task."""
    operation: str
    action: int | None
    """The operation's action that it comes from. With None, add one of the step's first activity to override it."""
    activities: list[str]
    arms: list[str]
    """The one that runs the skill, then any other that it steers or that holds the work."""
    skill: str
    chosen_by: Literal["planner", "user", "draft"]
    reason: str
    candidates: list[Candidate]
    facts: dict[str, str]
    """The quantities that the choice was made on."""
    start_s: float
    duration_s: float
    """Both are estimates."""
    after: list[str]
    """The steps of other arms that it waits for."""
    uses: list[str]


class Draft(_Told, frozen=True):
    """A new skill for an activity that no skill suits. Once it is in the library, planning chooses it."""

    operation: str
    activity: str
    reason: str
    skill: Skill


class Plan(_Told, frozen=True):
    task: Task | None
    """None while there are drafts."""
    arms: list[str]
    steps: list[PlannedStep]
    """In the order in which they start."""
    duration_s: float
    tool_changes: int
    drafts: list[Draft]
    warnings: list[Problem]

    def as_written(self) -> dict[str, Any]:
        """JSON data, in which the documents have only the keys that planning gave them."""
        data = self.model_dump(mode="json")
        for told, draft in zip(data["drafts"], self.drafts, strict=True):
            told["skill"] = draft.skill.as_written()
        return data | {"task": self.task and self.task.as_written()}
