"""A skill: a state machine of actions, with typed parameters."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents import units
from snugfit.documents.fields import (
    BY_SHAPE,
    MAPPING,
    SCALAR,
    Count,
    Document,
    Expression,
    Identifier,
    Model,
    Name,
    Placement,
    Prose,
    refusal,
    refuse_repeats,
)

AXES = ("x", "y", "z", "rx", "ry", "rz")
WRENCH = ("fx", "fy", "fz", "tx", "ty", "tz")
DONE = "done"

ParameterType = Literal[
    "frame",
    "number",
    "length",
    "angle",
    "time",
    "speed",
    "angular_speed",
    "force",
    "torque",
    "mass",
    "stiffness",
    "damping",
    "angular_damping",
]
PARAMETER_DIMENSIONS = {
    "number": units.NUMBER,
    "length": units.LENGTH,
    "angle": units.ANGLE,
    "time": units.TIME,
    "speed": units.SPEED,
    "angular_speed": units.ANGULAR_SPEED,
    "force": units.FORCE,
    "torque": units.TORQUE,
    "mass": units.MASS,
    "stiffness": units.FORCE / units.LENGTH,
    "damping": units.FORCE / units.SPEED,
    "angular_damping": units.TORQUE / units.ANGULAR_SPEED,
}

# A quantity, the name of a frame, or a frame written out. Which is right depends on the parameter's type.
Argument = Annotated[Annotated[str | int | float, SCALAR] | Annotated[Placement, MAPPING], BY_SHAPE]


class Parameter(Model):
    type: ParameterType
    description: Prose = ""
    default: Argument | None = None
    """It may use the parameters above it. Without one, the task must give a value."""
    min: Expression | None = None
    max: Expression | None = None


class AxisLaw(Model):
    """What one axis does. It has at most one of move_to, move_by, velocity, force and torque; with none, it holds."""

    move_to: Expression | None = None
    """Go to this coordinate of the action's frame."""
    move_by: Expression | None = None
    """Go this far from where the action began."""
    velocity: Expression | None = None
    """Keep moving at this signed speed: a search."""
    force: Expression | None = None
    """Keep this force of the environment on the tool (x, y, z)."""
    torque: Expression | None = None
    """Keep this torque of the environment on the tool (rx, ry, rz)."""
    compliant: StrictBool = False
    """Give way to force, on top of the motion."""
    speed: Expression | None = None
    """The top speed of a move, or of giving way."""
    acceleration: Expression | None = None
    damping: Expression | None = None
    """Force per speed of giving way. The default is stable against the arm's own stiffness."""
    mass: Expression | None = None
    stiffness: Expression | None = None
    """A spring back to where the axis would be without force."""
    dead_band: Expression | None = None
    """A force error below this moves nothing."""

    @property
    def yields(self) -> bool:
        return self.compliant or self.force is not None or self.torque is not None

    @model_validator(mode="after")
    def _one_law(self) -> Self:
        laws = [key for key in ("move_to", "move_by", "velocity", "force", "torque") if getattr(self, key) is not None]
        if len(laws) > 1:
            raise refusal(f"An axis has one law, but this has '{laws[0]}' and '{laws[1]}'. Remove one.", laws[1])
        for gain in ("damping", "mass", "stiffness", "dead_band"):
            if getattr(self, gain) is not None and not self.yields:
                raise refusal(f"'{gain}' does nothing here. Add 'compliant: true', or remove it.", gain)
        return self


Law = Annotated[Annotated[Literal["hold", "compliant"], SCALAR] | Annotated[AxisLaw, MAPPING], BY_SHAPE]


class Axes(Model):
    """A law for each axis of the action's frame. An axis that is left out holds its place."""

    x: Law = "hold"
    y: Law = "hold"
    z: Law = "hold"
    rx: Law = "hold"
    ry: Law = "hold"
    rz: Law = "hold"


class Bound(Model):
    """A range that the controller keeps one force or torque in, whatever the axis law asks for."""

    min: Expression | None = None
    max: Expression | None = None
    stiffness: tuple[Expression, Expression] | None = None
    """The least and greatest stiffness of arm and contact together. By default up to that of the arm alone."""

    @model_validator(mode="after")
    def _has_a_side(self) -> Self:
        if self.min is None and self.max is None:
            raise refusal("A bound needs 'min', 'max' or both.")
        return self


class Bounds(Model):
    fx: Bound | None = None
    fy: Bound | None = None
    fz: Bound | None = None
    tx: Bound | None = None
    ty: Bound | None = None
    tz: Bound | None = None


class Limits(Model):
    """Passing any of these fails the action."""

    time: Expression = "30 s"
    travel: Expression | None = None
    """Distance from where the action began. By default 100 mm more than its moves need."""
    turn: Expression | None = None
    """Angle from where the action began. By default 45 deg more than its moves need."""
    force: Expression = "60 N"
    torque: Expression = "6 N*m"


class Recovery(Model):
    go_to: Name
    retries: Count = 1
    """How often this action may fail and recover in one run of the skill."""


class Action(Model):
    """One state of a skill."""

    name: Name
    description: Prose = ""
    frame: Name = "world"
    """The frame parameter whose axes the laws and conditions use."""
    tool: Name = "tool"
    """The frame parameter, carried by the arm, that is steered and about which torque is taken."""
    axes: Axes = Axes()
    bounds: Bounds = Bounds()
    until: Expression | None = None
    """The condition that ends the action. Without one it ends when its moves arrive."""
    expect: Expression | None = None
    """A condition that must hold at the end, or the action has failed."""
    remember: dict[Identifier, Expression] = {}
    """Values taken at the end, for later actions."""
    within: Limits = Limits()
    next: Name | None = None
    """The action that follows, or 'done'. By default the one below."""
    on_failure: Recovery | None = None


class Skill(Document):
    kind: Literal["skill"]
    activities: list[Name] = []
    """What the skill is for; the planner chooses by these."""
    parameters: dict[Identifier, Parameter] = {}
    actions: Annotated[list[Action], Field(min_length=1, max_length=500)]

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        refuse_repeats([action.name for action in self.actions], "actions")
        return self
