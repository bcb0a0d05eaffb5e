"""How a worker reaches its robot. These settings stay on the worker, and never come from the server."""

from typing import Annotated, Any, Self, TypeVar

from pydantic import Field, StringConstraints, ValidationError, model_validator

from snugfit.documents.fields import Duration, Force, Model, Name, Pose, Size, Torque, refusal
from snugfit.documents.terms import constant
from snugfit.errors import DriverError

Address = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9][A-Za-z0-9.-]*$")]
Pin = Annotated[int, Field(ge=0, le=63, strict=True)]
Port = Annotated[int, Field(ge=1, le=65535, strict=True)]
Options = TypeVar("Options", bound=Model)


class Device(Model):
    driver: Name
    address: Address
    """A host name or an IPv4 address. There is no default."""
    options: dict[str, Any] = {}
    """The driver's own."""

    def options_as(self, model: type[Options]) -> Options:
        try:
            return model.model_validate(self.options)
        except ValidationError as error:
            problems = (": ".join((*map(str, each["loc"]), each["msg"])) for each in error.errors())
            raise DriverError(f"In the options of the driver '{self.driver}': {' '.join(problems)}") from None


class SensorSettings(Device):
    """A force sensor with a connection of its own. It takes the place of the robot's."""

    arm: Name | None = None
    """The arm that carries it, where the robot has several."""
    pose: Pose = Pose()
    """Of the sensor's own frame: in the flange's frame, or in the fixture's if the cell has it under a fixture."""


class Valve(Model):
    """A gripper or a tool changer that digital outputs work."""

    arm: Name | None = None
    close: Pin | None = None
    """High to close the fingers, to suck, or to lock."""
    open: Pin | None = None
    """High for the opposite."""
    time: Duration = "0.5 s"
    """How long a stroke takes."""

    @model_validator(mode="after")
    def _is_wired(self) -> Self:
        if self.close is None and self.open is None:
            raise refusal("Give the output that closes it, the one that opens it, or both.", "close")
        return self


class Switch(Model):
    """An input that is high while the fingers are this far apart, or while a cup holds something."""

    input: Pin
    width: Size


class Gripper(Valve):
    """It closes for a width of zero, and opens all the way for any other."""

    switches: list[Switch] = []
    """While none is high, a closed gripper counts as empty."""


class DriverSettings(Device):
    force_sensors: list[SensorSettings] = []
    inputs: dict[Name, Pin] = {}
    outputs: dict[Name, Pin] = {}
    """The robot's pin for each digital signal: those of the cell, and any others."""
    grippers: list[Gripper] = []
    changers: list[Valve] = []
    tools: dict[Name, Pin] = {}
    """For each tool of an arm with a changer, the input that is high while the arm has it."""
    force_limit: Force | None = None
    torque_limit: Torque | None = None
    """At which the robot's own protection stops it, as set on its controller."""
    coast: Duration = "40 ms"
    """For this long a late command is made up for. Then the arm brakes, and the run has failed."""
    watchdog: Duration = "600 ms"
    """The arm is at rest this long after its last command. A move too fast for that is refused."""
    timeout: Duration = "100 ms"
    """The longest time without fresh data from the robot or a sensor."""
    patience: Duration = 0
    """Only for a simulated controller that waits for each answer: how long it is kept waiting for a late command."""

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if constant(self.watchdog) <= constant(self.coast):
            raise refusal("The arm needs time to brake. Make 'watchdog' longer than 'coast'.", "watchdog")
        if constant(self.timeout) <= 0:
            raise refusal("No data could ever be fresh. Make 'timeout' longer than zero.", "timeout")
        valves = (*self.grippers, *self.changers)
        pins = [*self.outputs.values(), *(pin for each in valves for pin in (each.close, each.open) if pin is not None)]
        if twice := [pin for pin in pins if pins.count(pin) > 1]:
            raise refusal(f"Output {twice[0]} is used twice. Give each signal a pin of its own.", "outputs")
        return self
