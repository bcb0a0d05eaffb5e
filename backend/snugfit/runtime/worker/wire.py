"""What server, worker and loop process say to each other, each message as one line of JSON.

A worker says Hello and is given Welcome or Refusal. From then on orders go down and reports come up. A link carries
one run at a time and no run outlives its link, so no message needs to name its run.
"""

from typing import Annotated, Literal

from pydantic import BaseModel, Field, TypeAdapter

from snugfit.documents.fields import Name
from snugfit.program.model import Program
from snugfit.runtime.debugger import Wish
from snugfit.runtime.rig import Purpose, Rig, Standing
from snugfit.runtime.telemetry import Message

LINK_PATH = "/api/v1/workers/link"
# Seconds of silence after which the other end counts as lost.
PATIENCE = 10.0
# Seconds for which a server or worker that is shutting down lets a clean-up run.
CLEANUP_PATIENCE = 30.0
# Seconds between the signs of life that a server gives a worker with a real robot.
PULSE = 0.2


class Hello(BaseModel, frozen=True):
    name: Name
    version: str
    """Of Snugfit. Both ends must read a program alike."""
    simulated: bool
    rig: Rig | None = None
    """The real robot, unless it is simulated."""


class Welcome(BaseModel, frozen=True):
    type: Literal["welcome"] = "welcome"


class Refusal(BaseModel, frozen=True):
    type: Literal["refusal"] = "refusal"
    reason: str


class Start(BaseModel, frozen=True):
    type: Literal["start"] = "start"
    program: Program
    seed: int
    slow: bool = True
    """On a real robot: whether it is held to the speed of a first run."""
    top_speed: Annotated[float, Field(gt=0, le=1)] = 1.0
    """On a real robot: the highest speed override, for a program that would else pass the worker's speed limit."""
    purpose: Purpose = "task"
    wish: Wish | None = None
    """It is granted before the first tick."""


class Stop(BaseModel, frozen=True):
    """Ends the run under way, by way of its clean-up. A second one cuts that short. With no run it does nothing."""

    type: Literal["stop"] = "stop"
    reason: str
    cleanup: bool = True
    """False where nobody could stop the clean-up, so that the robot only brakes."""


class Reply(BaseModel, frozen=True):
    """The operator's answer to a prompt of the run under way."""

    type: Literal["reply"] = "reply"
    number: int
    choice: str


class Steer(BaseModel, frozen=True):
    """Pauses, resumes, steps or slows the run under way, or changes its breakpoints."""

    type: Literal["steer"] = "steer"
    wish: Wish


class Arming(BaseModel, frozen=True):
    """Arms or disarms a real robot. The worker answers with a Standing that has this number."""

    type: Literal["arming"] = "arming"
    armed: bool
    number: int


class Pulse(BaseModel, frozen=True):
    """The server is still there."""

    type: Literal["pulse"] = "pulse"


class Leave(BaseModel, frozen=True):
    """From the worker to its loop process: stop the run under way, begin no other, and finish."""

    type: Literal["leave"] = "leave"
    reason: str


class Aborted(BaseModel, frozen=True):
    """The run is over, and there is no result to report."""

    type: Literal["aborted"] = "aborted"
    reason: str


Order = Start | Stop | Reply | Steer | Arming | Pulse | Leave
Report = Message | Standing | Aborted

ANSWER: TypeAdapter[Welcome | Refusal] = TypeAdapter(Annotated[Welcome | Refusal, Field(discriminator="type")])
ORDER: TypeAdapter[Order] = TypeAdapter(Annotated[Order, Field(discriminator="type")])
REPORT: TypeAdapter[Report] = TypeAdapter(Annotated[Report, Field(discriminator="type")])
