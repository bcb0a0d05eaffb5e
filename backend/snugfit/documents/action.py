"""An action: one state of a skill."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents.fields import (
    BY_SHAPE,
    LIST,
    MAPPING,
    SCALAR,
    Count,
    Expression,
    Identifier,
    Model,
    Name,
    Placement,
    Prose,
    refusal,
)
from snugfit.documents.motion import Chain, JointMove, Postures

# A quantity, the name of a frame or a signal, a frame written out, or a path. The parameter's type says which.
Argument = Annotated[
    Annotated[str | int | float, SCALAR] | Annotated[Placement, MAPPING] | Annotated[Postures, LIST], BY_SHAPE
]
GripperCommand = Literal["open", "close", "uncouple", "couple"]
Objective = Literal["joint_speed", "joint_limits", "collisions", "reflected_mass"]
# In `remember`, this stands for the tool's whole pose, which later actions can use as a frame.
POSE = "pose"


class Limits(Model):
    """Passing any of these fails the action."""

    time: Expression | None = None
    """By default 30 s, and 10 min for a prompt."""
    travel: Expression | None = None
    """Distance from where the action began. By default 100 mm more than its moves and patterns need."""
    turn: Expression | None = None
    """Angle from where the action began. By default 45 deg more than its moves and patterns need."""
    force: Expression = "60 N"
    torque: Expression = "6 N*m"


class Tube(Model):
    """A corridor in pose and wrench that the action must stay in (Zeiss 2014, 7.2)."""

    along: Name | None = None
    """The signal that says how far the action has come. Not needed for a single point."""
    points: Annotated[list[dict[Name, Expression]], Field(min_length=1, max_length=50)]
    """What the signals should read, with straight lines in between."""
    tolerance: Annotated[dict[Name, Expression], Field(min_length=1)]
    """The supervised signals, and how far each may be off."""

    @model_validator(mode="after")
    def _points_are_whole(self) -> Self:
        if self.along is None and len(self.points) > 1:
            raise refusal("A tube with several points needs 'along', such as 'along: z'.", "along")
        wanted = {*self.tolerance, *filter(None, [self.along])}
        for index, point in enumerate(self.points):
            if set(point) != wanted:
                raise refusal(f"Each point gives exactly these: {', '.join(sorted(wanted))}.", "points", index)
        return self


class Grip(Model):
    width: Expression
    """The gap to open or close to. The fingers stop on a part. A suction cup is on at zero, and off otherwise."""
    payload: Expression | None = None
    """The mass held from now on, taken to be at the tool point. By default none after opening."""


class Prompt(Model):
    """A question to the operator. The answer is the action's outcome."""

    text: Annotated[Prose, Field(min_length=1)]
    choices: Annotated[list[Name], Field(min_length=1, max_length=8)] = ["continue"]


class Branch(Model):
    """The first branch whose 'when', 'outcome' and 'times' all allow it is taken."""

    when: Expression | None = None
    outcome: Name | None = None
    """Of the action's sub-skill or prompt."""
    times: Count | None = None
    """Take it at most this often, which bounds a loop."""
    go_to: Name


class Recovery(Model):
    go_to: Name
    retries: Count = 1
    """How often this action may fail and recover in one run of the skill."""


class _Named(Model):
    name: Name
    description: Prose = ""


class Action(Chain, _Named):
    """It moves by its chain or by 'joints', or runs another skill. Gripper, outputs and prompt go with any move."""

    chains: Annotated[list[Chain], Field(max_length=5)] = []
    """Further chains, for the axes that the action's own leaves free, or for the other arm."""
    joints: JointMove | None = None
    blend: Expression | None = None
    """A move counts as arrived this far from its target, so that the next one rounds the corner."""
    redundancy: list[Objective] = []
    """What spare joints and free axes are used for."""
    skill: Name | None = None
    arguments: dict[str, Argument] = Field(default={}, alias="with")
    gripper: Annotated[Annotated[GripperCommand, SCALAR] | Annotated[Grip, MAPPING], BY_SHAPE] | None = None
    """'uncouple' leaves the tool in its stand, and 'couple' takes the one whose stand the arm is at."""
    outputs: dict[Name, StrictBool] = {}
    """Output parameters to switch as the action begins."""
    prompt: Prompt | None = None
    tare: StrictBool = False
    """Take the present reading, at rest, as zero."""
    requires: Expression | None = None
    """A precondition. If it does not hold as the action begins, the action fails without moving."""
    interrupt: Expression | None = None
    """A condition that fails the action as soon as it holds."""
    tube: Tube | None = None
    until: Expression | None = None
    """The condition that ends the action. By default 'arrived'."""
    expect: Expression | None = None
    """A condition that must hold at the end, or the action has failed."""
    remember: dict[Identifier, Expression] = {}
    """Values, or the 'pose', taken at the end for later actions."""
    within: Limits = Limits()
    next: Annotated[Annotated[Name, SCALAR] | Annotated[list[Branch], LIST], BY_SHAPE] | None = None
    """An action, an outcome, 'done' or 'failed'; or branches to these. By default the action below."""
    on_failure: Recovery | None = None

    @model_validator(mode="after")
    def _is_of_one_kind(self) -> Self:
        given = {name for name, field in type(self).model_fields.items() if getattr(self, name) != field.default}
        if self.skill is not None:
            allowed = {"name", "description", "skill", "arguments", "requires", "expect", "remember", "next"}
            for key in sorted(given - allowed - {"on_failure"}):
                raise refusal(f"An action that runs a skill takes no '{key}'. Put it in that skill.", key)
        elif self.arguments:
            raise refusal("'with' gives the parameters of a 'skill'. Name one, or remove it.", "with")
        if self.joints is not None:
            for key in sorted(given & {"axes", "bounds", "patterns", "centre", "chains", "redundancy"}):
                raise refusal(f"A joint move already steers every axis. Remove '{key}'.", key)
        return self
