"""A task: skills bound to the frames and arms of one cell."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from snugfit.documents.fields import Document, Model, Name, Prose, refuse_repeats
from snugfit.documents.skill import Argument


class Step(Model):
    """One use of a skill. Its parameters, variables and retry counts are its own."""

    name: Name
    description: Prose = ""
    skill: Name
    arm: Name | None = None
    """By default the robot's first."""
    arguments: dict[str, Argument] = Field(default={}, alias="with")


class Task(Document):
    kind: Literal["task"]
    cell: Name
    steps: Annotated[list[Step], Field(min_length=1, max_length=500)]

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        refuse_repeats([step.name for step in self.steps], "steps")
        return self
