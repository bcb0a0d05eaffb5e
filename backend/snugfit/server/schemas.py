"""The bodies that only the API has."""

from typing import Annotated, Literal, Self

from pydantic import BaseModel, Field, ValidationError

from snugfit.documents.fields import Model, Name
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.skill import Skill
from snugfit.documents.task import Task
from snugfit.runtime.preflight import Check
from snugfit.runtime.rig import SafetyLimits
from snugfit.runtime.telemetry import Breakpoint, PaceChanged
from snugfit.server.problems import request_problem

# The largest whole number that a browser holds exactly.
MAX_SEED = 2**53 - 1


class Answer(BaseModel, frozen=True, use_attribute_docstrings=True):
    pass


class Health(Answer, frozen=True):
    ready: Literal[True]
    version: str


class Findings(Answer, frozen=True):
    problems: list[Problem]


class Import(Answer, frozen=True):
    document: Skill | Task
    skills: list[Skill]
    """Those that are drawn inside a task."""
    warnings: list[Problem]


class RealRobot(Answer, frozen=True):
    driver: str
    model: str
    cell: str
    """The one that stands there, by the worker's config."""
    limits: SafetyLimits
    armed: bool
    disarmed_because: str | None
    trouble: str | None
    """Why the robot cannot be used."""
    at_home: bool
    """Whether it is at the cell's start posture, as of the end of the last run if one is under way."""


class Clearance(Answer, frozen=True):
    program: str
    """The content hash of the program that was checked."""
    ready: bool
    checks: list[Check]
    """None for a simulated worker."""
    first_run: bool
    """The program has yet to succeed on this real robot, so it runs slowly."""
    top_speed: float
    """The highest speed override that the run would get."""


class Worker(Answer, frozen=True):
    name: str
    simulated: bool
    run: str | None
    """The id of the run that it is busy with."""
    pace: PaceChanged | None
    """That run's last `pace` message, if it has sent one."""
    robot: RealRobot | None
    """Null if it is simulated."""


class RequestBody(Model):
    @classmethod
    def read(cls, data: object) -> Self:
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            raise DocumentError([request_problem(found, found["loc"]) for found in error.errors()]) from None


class PromptAnswer(RequestBody):
    choice: Name
    """One of the prompt's ``choices``."""


class _Pace(RequestBody):
    speed: Annotated[float, Field(ge=0.05, le=1, strict=True)] | None = None
    """The speed override, as a share of the program's own speed."""
    breakpoints: Annotated[list[Breakpoint], Field(max_length=1000)] | None = None
    """The run pauses before each of these actions. One that the program does not have is never reached."""


class PaceRequest(_Pace):
    """What is left out stays as it is."""

    command: Literal["pause", "resume", "step"] | None = None
    """`step` goes on until the next action of any arm is about to begin."""


class HomeRequest(RequestBody):
    task: Name
    """Its cell is what the way home avoids, and the run is listed among its runs."""


class RunRequest(_Pace):
    task: Name
    worker: Name | None = None
    """By default the simulated worker that the server starts."""
    seed: Annotated[int, Field(ge=0, le=MAX_SEED, strict=True)] | None = None
    """By default a random one."""
