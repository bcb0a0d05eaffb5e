"""A task: skills bound to the frames and arms of one cell, in sequence or in parallel."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from snugfit.documents.action import Argument
from snugfit.documents.fields import Document, Model, Name, Prose, refusal
from snugfit.documents.problems import FieldPath

_KINDS = ("skill", "meet", "acquire", "release", "parallel")


class LaneStep(Model):
    """One use of a skill, with parameters, variables and retry counts of its own; or a wait for the other arm."""

    name: Name
    description: Prose = ""
    skill: Name | None = None
    arguments: dict[str, Argument] = Field(default={}, alias="with")
    uses: list[Name] = []
    """Resources, such as a fixture, that the skill waits for and holds while it runs."""
    after: list[Name] = []
    """Steps of other lanes that must have ended before this one begins. They do not wait for it."""
    meet: Name | None = None
    """A rendezvous: wait until every lane that names it has come to it."""
    acquire: Name | None = None
    """Wait for a resource, and hold it until a step releases it or the lane ends."""
    release: Name | None = None

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        known = [kind for kind in _KINDS if kind in type(self).model_fields]
        if sum(getattr(self, kind) is not None for kind in known) != 1:
            raise refusal(f"A step has exactly one of: {', '.join(known)}.")
        if self.skill is None and (self.arguments or self.uses):
            raise refusal("'with' and 'uses' belong to a step that runs a skill.", "with" if self.arguments else "uses")
        return self


class Step(LaneStep):
    arm: Name | None = None
    """By default the robot's first."""
    parallel: Annotated[dict[Name, list[LaneStep]], Field(min_length=1)] | None = None
    """A lane of steps for each arm. They run at once, and the step ends when all have."""


class Task(Document):
    kind: Literal["task"]
    cell: Name
    assembly: Name | None = None
    """The one that it was planned from."""
    solver: Literal["daqp", "osqp"] = "daqp"
    """The other one takes over in a tick where this one fails."""
    steps: Annotated[list[Step], Field(max_length=500)]
    pins: dict[Name, Annotated[int, Field(ge=1, lt=10**9, strict=True)]] = {}
    """The stored version that it runs of a skill, and of each of that one's sub-skills. Others run their newest."""

    def all_steps(self) -> Iterator[tuple[FieldPath, LaneStep]]:
        for index, step in enumerate(self.steps):
            yield ("steps", index), step
            for arm, lane in (step.parallel or {}).items():
                yield from ((("steps", index, "parallel", arm, number), inner) for number, inner in enumerate(lane))

    def skills_used(self) -> list[str]:
        return list(dict.fromkeys(step.skill for _, step in self.all_steps() if step.skill))

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        taken: set[str] = set()
        for at, step in self.all_steps():
            if step.name in taken:
                raise refusal(f"The name '{step.name}' is used twice. Rename one.", *at, "name")
            taken.add(step.name)
        for index, outer in enumerate(self.steps):
            if outer.skill is None and outer.parallel is None:
                raise refusal(
                    "Only a lane of a 'parallel' step can wait for another. Move it into one.", "steps", index
                )
            if outer.parallel is not None and outer.arm is not None:
                raise refusal("The lanes name their arms. Remove 'arm'.", "steps", index, "arm")
        return self
