"""A skill: a state machine of actions, with typed parameters."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents import units
from snugfit.documents.action import Action, Argument
from snugfit.documents.fields import Document, Expression, Identifier, Model, Name, Prose, refusal

# The states that every skill has. An action goes to `done` when the work is complete, or to `failed`.
READY, DONE, REJECTED, FAILED, STOPPED, FINISHED = "ready", "done", "rejected", "failed", "stopped", "finished"
BUILT_IN_STATES = (READY, DONE, REJECTED, FAILED, STOPPED, FINISHED)
Section = Literal["actions", "afterwards", "cleanup"]
SECTIONS: tuple[Section, ...] = ("actions", "afterwards", "cleanup")

ParameterType = Literal[
    "frame",
    "path",
    "input",
    "output",
    "number",
    "length",
    "angle",
    "time",
    "frequency",
    "speed",
    "angular_speed",
    "force",
    "torque",
    "mass",
    "stiffness",
    "angular_stiffness",
    "damping",
    "angular_damping",
]
PARAMETER_DIMENSIONS = {
    "number": units.NUMBER,
    "length": units.LENGTH,
    "angle": units.ANGLE,
    "time": units.TIME,
    "frequency": units.TIME**-1,
    "speed": units.SPEED,
    "angular_speed": units.ANGULAR_SPEED,
    "force": units.FORCE,
    "torque": units.TORQUE,
    "mass": units.MASS,
    "stiffness": units.FORCE / units.LENGTH,
    "angular_stiffness": units.TORQUE / units.ANGLE,
    "damping": units.FORCE / units.SPEED,
    "angular_damping": units.TORQUE / units.ANGULAR_SPEED,
}


class Parameter(Model):
    type: ParameterType
    description: Prose = ""
    default: Argument | None = None
    """It may use the parameters above it. Without one, the task must give a value."""
    min: Expression | None = None
    max: Expression | None = None


class Outcome(Model):
    """A way in which the skill can end well."""

    name: Name
    description: Prose = ""
    when: Expression | None = None
    """A quality criterion (Zeiss 2014, 7.3). At 'done' the first that holds is the outcome; if none does, it fails."""


Sensor = Literal["force", "wrist", "fixture"]


class Needs(Model):
    """The resources that a skill takes (Zeiss 2014, 6.4)."""

    hand: Literal["part", "empty", "any"] = "part"
    """What the arm holds as the skill begins. The planner picks or releases to make it so."""
    tool: Literal["parallel", "suction"] | None = None
    sensors: list[Sensor] = []
    """'force' is any source of force; the others say where the sensor must be."""
    arms: Literal[1, 2] = 1
    """With 2 it also steers the other arm, whose tool is the fact 'partner'."""


class Suitability(Model):
    when: Expression
    """A condition on the facts and on the skill's parameters."""
    because: Prose = ""
    """What it means in words, such as 'The chamfers are wider than the error.'"""


class Station(Model):
    """Where a frame that an arm carries is, in another frame. Both are frame parameters."""

    frame: Name = "world"
    tool: Name = "tool"
    position: tuple[Expression, Expression, Expression] = (0, 0, 0)
    rpy: tuple[Expression, Expression, Expression] = (0, 0, 0)
    together: StrictBool = False
    """On the way here the other arm keeps its pose relative to this one."""


class Sheet(Model):
    """What a data sheet says in words (Zeiss 2014, ch. 8). The rest of it is worked out from the actions."""

    precondition: Prose = ""
    interruptions: Prose = ""
    completion: Prose = ""
    quality: Prose = ""
    source: Prose = ""
    """Where the method is published."""


class Skill(Document):
    kind: Literal["skill"]
    activities: list[Name] = []
    """What it does, in order. With several, it stands for that whole run of an operation's activities."""
    needs: Needs = Needs()
    suits: Annotated[list[Suitability], Field(max_length=50)] = []
    """The planner offers it only where all of these hold."""
    takes: Expression | None = None
    """About how long it runs, from its parameters and the facts. Of the skills that suit, the quickest is chosen."""
    starts: Annotated[list[Station], Field(max_length=2)] = []
    """Where the planner brings each arm first. By default 'tip' is lined up above 'target', or else 'mouth'."""
    path: Annotated[list[Station], Field(max_length=20)] = []
    """Where it then takes the arms, in straight lines. By default to the seat, if it has the part of a mate in hand."""
    sheet: Sheet = Sheet()
    parameters: dict[Identifier, Parameter] = {}
    outcomes: list[Outcome] = []
    actions: Annotated[list[Action], Field(max_length=500)]
    afterwards: Annotated[list[Action], Field(max_length=100)] = []
    """Unproductive motions, such as a retreat. They follow the quality check whatever it finds."""
    cleanup: Annotated[list[Action], Field(max_length=100)] = []
    """Run once if the skill is stopped or fails, but not after a fault."""

    def all_actions(self) -> Iterator[tuple[Section, int, Action]]:
        for section in SECTIONS:
            for index, action in enumerate(getattr(self, section)):
                yield section, index, action

    def skills_used(self) -> list[str]:
        return list(dict.fromkeys(action.skill for _, _, action in self.all_actions() if action.skill))

    @model_validator(mode="after")
    def _states_differ(self) -> Self:
        taken: set[str] = set()
        for key in (*SECTIONS, "outcomes"):
            for index, state in enumerate(getattr(self, key)):
                if state.name in BUILT_IN_STATES:
                    raise refusal(f"Every skill has a state '{state.name}'. Choose another name.", key, index, "name")
                if state.name in taken:
                    raise refusal(f"The name '{state.name}' is used twice. Rename one.", key, index, "name")
                taken.add(state.name)
        for section, index, action in self.all_actions():
            for key in ("next", "on_failure"):
                if section != "actions" and getattr(action, key) is not None:
                    raise refusal(f"The actions of '{section}' run in order. Remove '{key}'.", section, index, key)
        return self
