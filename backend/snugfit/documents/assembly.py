"""An assembly: which parts of a cell go into which, and in what order (Zeiss 2014, 6.3)."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents.action import Argument
from snugfit.documents.fields import (
    BY_SHAPE,
    MAPPING,
    SCALAR,
    Document,
    Model,
    Name,
    Placement,
    Prose,
    refusal,
    refuse_repeats,
)
from snugfit.documents.problems import suggest
from snugfit.documents.skill import Sensor

# The activities that the planner adds by itself.
PICK, TRANSFER, RELEASE, CHANGE_TOOL = "pick", "transfer", "release", "change-tool"
HANDLING = (PICK, TRANSFER, RELEASE, CHANGE_TOOL)

Target = Annotated[Annotated[Name, SCALAR] | Annotated[Placement, MAPPING], BY_SHAPE]


class AssemblyAction(Model):
    """One thing to do in an operation. What is left out, the planner chooses."""

    activity: Name
    """Skills are chosen by it. One that the planner adds by itself, such as 'pick', only overrides that step."""
    arm: Name | None = None
    """By default the operation's."""
    targets: Annotated[list[Target], Field(max_length=50)] = []
    """Frames. The action is done once for each, which its skill gets as 'target'. A 'transfer' goes through them."""
    skill: Name | None = None
    arguments: dict[str, Argument] = Field(default={}, alias="with")
    """Values for the skill's parameters, in place of those from the geometry. They may use the facts."""

    @property
    def only_overrides(self) -> bool:
        return self.activity in HANDLING and not (self.activity == TRANSFER and self.targets)


class Operation(Model):
    """One node of the graph: it joins two parts or sub-assemblies, or works on one."""

    name: Name
    description: Prose = ""
    mate: Name | None = None
    """The mate of the cell that this makes."""
    part: Name | None = None
    """Without a mate, the part to work on. With one, the part of the moving sub-assembly to take it by."""
    after: list[Name] = []
    """Operations, listed above, that must be finished first. Those that move the same parts keep their order anyway."""
    arm: Name | None = None
    tool: Name | None = None
    sensors: list[Sensor] = []
    """What the skills that do the work must use."""
    uses: list[Name] = []
    """Resources that only one operation may have at a time."""
    fixture: Name | None = None
    """The part that holds the work, for one arm at a time. A temporary mate into it is made first, if none is yet."""
    grasp: Target | None = None
    """Where the tool point takes the part: a frame on it."""
    keep: StrictBool = False
    """The part stays in hand at the end."""
    actions: Annotated[list[AssemblyAction], Field(max_length=50)] = []
    """By default the one activity that the mate's kind calls for."""

    @model_validator(mode="after")
    def _has_work(self) -> Self:
        if self.mate is None and self.part is None:
            raise refusal("An operation needs a 'mate' to make, or a 'part' to work on. Add one.")
        if self.mate is None and not self.actions:
            raise refusal("Without a mate, say what to do, as in 'actions: [{activity: locate}]'.", "actions")
        overridden = [action.activity if action.only_overrides else None for action in self.actions]
        for index, activity in enumerate(overridden):
            if activity and activity in overridden[:index]:
                raise refusal(f"'{activity}' is overridden twice. Remove one.", "actions", index, "activity")
        return self


class LeftOut(Model):
    """A part of the product that the robot does not fit."""

    part: Name
    into: list[Name] = []
    reason: Prose = ""


class Assembly(Document):
    kind: Literal["assembly"]
    cell: Name
    operations: Annotated[list[Operation], Field(max_length=500)]
    left_out: Annotated[list[LeftOut], Field(max_length=500)] = []

    @model_validator(mode="after")
    def _is_ordered(self) -> Self:
        names = [operation.name for operation in self.operations]
        refuse_repeats(names, "operations")
        for index, operation in enumerate(self.operations):
            for earlier in operation.after:
                if earlier in names[index:]:
                    message = f"'{earlier}' must be listed above the operations that follow it. Move it up."
                    raise refusal(message, "operations", index, "after")
                if earlier not in names:
                    message = f"No operation above is called '{earlier}'. {suggest(earlier, names[:index])}"
                    raise refusal(message, "operations", index, "after")
        return self
