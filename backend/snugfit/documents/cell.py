"""A cell: the robot, its tools and sensor, the parts, their frames, and how uncertain each pose is."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents.fields import (
    AngularStiffness,
    AngularVelocity,
    Colour,
    Distance,
    Document,
    Duration,
    Force,
    Mass,
    Model,
    Name,
    Placement,
    Point,
    Pose,
    Size,
    Speed,
    Stiffness,
    Torque,
    Turn,
    Velocity,
    refusal,
    refuse_repeats,
)
from snugfit.documents.mates import Mate
from snugfit.documents.problems import suggest
from snugfit.documents.terms import constant

BUILT_IN_FRAMES = ("world", "base", "flange", "tool")
MeshUnits = Literal["m", "cm", "mm", "inch"]


def stand_of(tool: str) -> str:
    """The name of the frame at which a tool is parked."""
    return f"{tool}.stand"


class RobotChoice(Model):
    model: str
    """The name of a robot document; or a URDF, MJCF or robot file, relative to this document."""
    base: Pose | None = None
    """The base in the world. By default the robot stands where the world's origin is easy for it to work at."""
    delay: Duration = "8 ms"
    """From a command to the reading that shows it, servo lag aside."""
    stiffness: Stiffness | None = None
    """At the tool point. By default the robot's own."""
    angular_stiffness: AngularStiffness | None = None


class Tool(Model):
    """A gripper. Its name is also a frame: the tool point, between the fingertips, with z towards the flange."""

    name: Name
    arm: Name | None = None
    type: Literal["parallel", "suction"] = "parallel"
    length: Size = "140 mm"
    """From the flange to the tool point."""
    width: Size = "20 mm"
    """The gap between the fingers when a run begins, along the tool's y axis; or the diameter of the suction cup."""
    opening: Size | None = None
    """The widest gap. By default 50 mm, or 10 mm more than 'width'."""
    speed: Speed = "100 mm/s"
    """How fast the gap changes."""
    mass: Mass = "0.9 kg"
    centre_of_mass: Point = (0, 0, "55 mm")
    """In the flange's frame."""
    stand: Placement | None = None
    """Where its tool point is while it is parked; this is also the frame 'NAME.stand'. An arm starts with the first
    of its tools, and all the tools of an arm that has several need a stand."""

    @model_validator(mode="after")
    def _opens_far_enough(self) -> Self:
        if self.opening is not None and constant(self.opening) < constant(self.width):
            raise refusal("The fingers start further apart than they open. Make it at least 'width'.", "opening")
        return self


class ForceSource(Model):
    type: Literal["wrist", "fixture"] = "wrist"
    """A six-axis sensor on each flange, or one under a fixture."""
    under: Name | None = None
    """The fixed part that a fixture's sensor carries. By default the first that a mate goes into."""
    force_noise: Force = "0.05 N"
    """RMS, on each axis."""
    torque_noise: Torque = "0.002 N*m"
    force_bias: Force = "2 N"
    """The offset of each axis lies within ± this, and changes from run to run."""
    torque_bias: Torque = "0.1 N*m"


class Spread(Model):
    """An error that is uniform within ± these, along and about each of three axes."""

    position: Distance = 0
    angle: Turn = 0


class Uncertainty(Model):
    fixed: Spread = Spread()
    """The same in every run, like an error of calibration. The cell's seed decides it."""
    per_run: Spread = Spread()
    missing: Annotated[float, Field(ge=0, le=1)] = 0
    """The share of runs in which the part is not there at all."""


class Spring(Model):
    """The stiffness along and about a part's own axes. An axis that is left out is rigid."""

    x: Stiffness | None = None
    y: Stiffness | None = None
    z: Stiffness | None = None
    rx: AngularStiffness | None = None
    ry: AngularStiffness | None = None
    rz: AngularStiffness | None = None


class Movement(Model):
    """The steady motion of a conveyor or a turntable, in the parent's axes, from the start of a run."""

    velocity: tuple[Velocity, Velocity, Velocity] = (0, 0, 0)
    spin: tuple[AngularVelocity, AngularVelocity, AngularVelocity] = (0, 0, 0)
    """About its own origin."""


class Part(Model):
    """A rigid body. It is held if its parent is a tool, and otherwise fixed to its parent unless it is loose."""

    name: Name
    mesh: str | None = None
    """A CAD file, relative to this document; on a server, the name that its upload returned."""
    units: MeshUnits | None = None
    """Those of a mesh file that declares none."""
    body: Annotated[str, Field(max_length=1000)] | None = None
    """One of the file's parts, by the name that 'snugfit inspect' gives it. By default all of them, as one."""
    box: tuple[Size, Size, Size] | None = None
    """In place of a mesh: a box of this size, centred on the part's frame."""
    pose: Placement = Placement()
    mass: Mass = "20 g"
    max_force: Force | None = None
    """A greater contact force damages it, and it then counts as not assembled."""
    colour: Colour | None = None
    uncertainty: Uncertainty = Uncertainty()
    loose: StrictBool = False
    """It lies where it is put, and a gripper can pick it up."""
    spring: Spring | None = None
    """It gives way to force, and is at its pose without any."""
    moves: Movement | None = None

    @model_validator(mode="after")
    def _one_shape(self) -> Self:
        if (self.mesh is None) == (self.box is None):
            raise refusal("A part needs either 'mesh' or 'box'.")
        if self.body is not None and self.mesh is None:
            raise refusal("Only a part from a CAD file has a 'body'. Remove it.", "body")
        for key in ("spring", "moves"):
            if self.loose and getattr(self, key) is not None:
                raise refusal(f"A loose part has no '{key}'. Give that to the part it lies on.", key)
        return self


class Frame(Placement):
    name: Name
    moves: Movement | None = None


class Input(Model):
    """A digital input. All but its name says how the simulator drives it; with nothing more it is off."""

    name: Name
    value: StrictBool | None = None
    """It always reads this."""
    follows: Name | None = None
    """It reads what this output was set to."""
    senses: Name | None = None
    """It is on while the surface of this part is 'within' a distance of the frame 'at'."""
    at: Name | None = None
    within: Size | None = None
    delay: Duration = 0
    """How long a change takes to show."""

    @model_validator(mode="after")
    def _has_one_cause(self) -> Self:
        causes = [key for key in ("value", "follows", "senses") if getattr(self, key) is not None]
        if len(causes) > 1:
            raise refusal(
                f"An input has one cause, but this has '{causes[0]}' and '{causes[1]}'. Remove one.", causes[1]
            )
        for key in ("at", "within"):
            if (getattr(self, key) is None) != (self.senses is None):
                raise refusal("Give all of 'senses', 'at' and 'within', or none.", key)
        return self


class Start(Model):
    """Where an arm stands when a run begins."""

    tool: Name = "tool"
    """A frame that the arm carries."""
    pose: Placement


class Cell(Document):
    kind: Literal["cell"]
    robot: RobotChoice
    tools: Annotated[list[Tool], Field(min_length=1, max_length=8)]
    force_source: ForceSource = ForceSource()
    friction: Annotated[float, Field(gt=0, le=2)] = 0.3
    seed: Annotated[int, Field(ge=0)] = 0
    parts: Annotated[list[Part], Field(max_length=500)] = []
    frames: Annotated[list[Frame], Field(max_length=2000)] = []
    mates: list[Mate] = []
    ends_released: StrictBool = False
    """A part that an arm still holds when a run ends is not assembled."""
    start: list[Start] = []
    """An arm that is left out starts at its home pose."""
    inputs: Annotated[list[Input], Field(max_length=256)] = []
    outputs: Annotated[list[Name], Field(max_length=256)] = []
    """Digital outputs. Each is off when a run begins."""

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        taken = set(BUILT_IN_FRAMES)
        for key in ("tools", "parts", "frames"):
            for index, item in enumerate(getattr(self, key)):
                if item.name in taken:
                    message = f"'{item.name}' already names a tool, a part or a frame. Choose another name."
                    raise refusal(message, key, index, "name")
                taken.add(item.name)
                if isinstance(item, Tool) and item.stand:
                    taken.add(stand_of(item.name))
        refuse_repeats([mate.name for mate in self.mates], "mates")
        return self

    @model_validator(mode="after")
    def _signals_are_wired(self) -> Self:
        refuse_repeats([signal.name for signal in self.inputs], "inputs")
        for index, name in enumerate(self.outputs):
            if name in self.outputs[:index]:
                raise refusal(f"The name '{name}' is used twice. Rename one.", "outputs", index)
        parts = [part.name for part in self.parts]
        for index, signal in enumerate(self.inputs):
            for key, kind, known in (("follows", "output", self.outputs), ("senses", "part", parts)):
                name = getattr(signal, key)
                if name is not None and name not in known:
                    cure = suggest(name, known) if known else f"List it under '{kind}s'."
                    raise refusal(f"The cell has no {kind} called '{name}'. {cure}", "inputs", index, key)
        return self
