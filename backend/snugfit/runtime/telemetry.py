"""What a run says as it goes. The same messages feed the live view and the recording."""

from collections.abc import Callable
from typing import Annotated, Literal

from pydantic import BaseModel, Field

from snugfit.geometry.mechanism import PoseNumbers
from snugfit.robots.truth import Contact, Truth

Outcome = Literal["succeeded", "failed", "stopped"]
Six = tuple[float, float, float, float, float, float]


class Conditions(BaseModel, frozen=True):
    """How hard the simulated world was."""

    robot: str
    force_source: str
    delay_s: float
    force_noise_n: float
    torque_noise_nm: float
    friction: float
    stiffness_n_per_mm: float


class RunResult(BaseModel, frozen=True):
    outcome: Outcome
    """What the state machine says. Whether the parts are assembled is for ``truth`` to say."""
    reason: str
    duration_s: float
    """Robot time."""
    states: list[str]
    """The names of the actions, as entered."""
    truth: Truth | None
    """Null on hardware."""
    simulated: bool
    seed: int | None
    conditions: Conditions | None
    program: str
    """The content hash of the program."""

    @property
    def false_success(self) -> bool:
        """The state machine says that it succeeded, and physics that a mate is not made or a part is damaged."""
        return self.outcome == "succeeded" and self.truth is not None and bool(self.truth.faults())


class Level(BaseModel, frozen=True):
    """A line to draw on the plot of a force or torque while an action runs."""

    kind: Literal["until", "interrupt", "bound", "setpoint"]
    signal: str
    value: float


class StateEntered(BaseModel, frozen=True):
    type: Literal["state"] = "state"
    t: float
    arm: str
    step: str
    action: str
    """The name of the action; for a step that only waits for another arm, that of the step."""
    calls: list[str] = []
    """If the action is in a sub-skill: the actions that lead to it from the step's skill, outermost first."""
    skill: str | None = None
    """The skill that the action is written in."""
    levels: list[Level] = []


class Breakpoint(BaseModel, frozen=True, extra="forbid"):
    """An action, in every use of its skill."""

    skill: str
    action: str


class PaceChanged(BaseModel, frozen=True):
    """The run was paused or resumed, or given another speed or other breakpoints."""

    type: Literal["pace"] = "pace"
    t: float
    paused: bool
    speed: float
    before: Breakpoint | None
    """The action that waits to begin, if the pause is at a breakpoint or after a step."""
    breakpoints: list[Breakpoint]
    top_speed: float = 1.0
    """The most that `speed` can be. On a real robot, a first run or the worker's speed limit lowers it."""


class PromptShown(BaseModel, frozen=True):
    """The arm waits for the operator."""

    type: Literal["prompt"] = "prompt"
    t: float
    arm: str
    number: int
    """Counts the questions of a run, so that a late answer is never taken for that to the next one."""
    text: str
    choices: list[str]


class PromptClosed(BaseModel, frozen=True):
    type: Literal["answer"] = "answer"
    t: float
    number: int
    choice: str | None
    """Null if the action ended without an answer."""


class NearMiss(BaseModel, frozen=True):
    """The nearest that a comparison in `until` came to holding, and when."""

    t: float
    signal: str
    reached: float
    wanted: float
    text: str


class ActionFailed(BaseModel, frozen=True):
    """An action passed a limit or missed its expectation. The run goes on if the skill has a recovery for it."""

    type: Literal["failure"] = "failure"
    t: float
    arm: str
    step: str
    action: str
    calls: list[str] = []
    reason: str
    skill: str | None = None
    field: list[str] = []
    """The path, within the action, of what failed it, such as `["within", "travel"]`."""
    misses: list[NearMiss] = []


class ArmSamples(BaseModel, frozen=True):
    """One row a tick, in SI, in the frame of the action that was active."""

    wrench: list[Six]
    """Of the environment on the tool, about the tool point: fx fy fz tx ty tz."""
    pose: list[Six]
    """Of the tool: x y z and a rotation vector."""


class Samples(BaseModel, frozen=True):
    """Some ticks in a row."""

    type: Literal["samples"] = "samples"
    t: list[float]
    arms: dict[str, ArmSamples]
    joints: list[list[float]]
    bodies: list[PoseNumbers]
    """The pose in the world of each body of the scene, at the last of these ticks. True poses, if simulated."""
    contacts: list[Contact] = []
    """If simulated, the true contacts at that tick: a point and the force on the moving body, in the world."""


class RunEnded(BaseModel, frozen=True):
    type: Literal["ended"] = "ended"
    result: RunResult


Message = Annotated[
    StateEntered | ActionFailed | PromptShown | PromptClosed | PaceChanged | Samples | RunEnded,
    Field(discriminator="type"),
]
# Called from inside the tick loop, so it must return at once.
Sink = Callable[[Message], None]
# Asked each tick while a question is open. It returns at once, with one of the choices or with None.
Operator = Callable[[PromptShown], str | None]
