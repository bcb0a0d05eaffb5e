"""The nominal cell, in SI. It holds how large the errors may be, and never what they are."""

from typing import Literal

from pydantic import BaseModel, ConfigDict

from snugfit.geometry.mechanism import Mechanism, PoseNumbers, Shape, Vector3


class Resolved(BaseModel):
    """Compiled data: immutable, and the same after a trip through JSON."""

    model_config = ConfigDict(frozen=True, extra="forbid")


class Drift(Resolved):
    """The steady motion of a conveyor or a turntable, in the world, from the start of a run.

    At time t a body has turned by ``spin·t`` about ``centre``, and then shifted by ``velocity·t``.
    """

    velocity: Vector3
    spin: Vector3
    centre: Vector3


class Anchor(Resolved):
    """A pose in the flange frame of an arm, or in the world if ``arm`` is None."""

    arm: int | None
    pose: PoseNumbers
    drift: Drift | None = None
    """Only in the world. ``pose`` is then where it is when a run starts."""
    follows_tool: bool = False
    """It is on whichever tool the arm has. ``pose`` holds for the one that the arm starts with."""


class Tool(Resolved):
    """Everything is in the flange's frame."""

    name: str
    type: Literal["parallel", "suction"]
    point: PoseNumbers
    mass: float
    centre_of_mass: Vector3
    shapes: tuple[Shape, ...]
    """As a run begins. The jaws come last."""
    width: float
    opening: float
    speed: float

    @property
    def housing(self) -> tuple[Shape, ...]:
        return self.shapes[: -len(self.jaws)]

    @property
    def jaws(self) -> tuple[Shape, ...]:
        """What moves: the finger at -y and the one at +y, or the cup."""
        return self.shapes[-2:] if self.type == "parallel" else self.shapes[-1:]


class Arm(Resolved):
    name: str
    flange: int
    """The number of the link."""
    tool: Tool | None
    """The one that it starts with."""
    spares: tuple[Tool, ...] = ()
    """Those that start in their stands."""

    @property
    def tools(self) -> tuple[Tool, ...]:
        return (self.tool, *self.spares) if self.tool else ()


class Sensor(Resolved):
    type: str
    force_noise: float
    torque_noise: float
    force_bias: float
    torque_bias: float
    under: int | None = None
    """The part that a fixture's sensor carries. It measures in that part's nominal frame."""


class Spread(Resolved):
    position: float
    angle: float


class Part(Resolved):
    name: str
    anchor: Anchor
    parent: int | None
    """The part that this one is fixed to or, if it is loose, lies on. Parents come first."""
    loose: bool = False
    spring: tuple[float, ...] = ()
    """Empty, or the stiffness of each of its six axes, with zero for a rigid one."""
    shape: Shape
    mass: float
    centre_of_mass: Vector3
    pivot: PoseNumbers
    """The frame, in the part, along and about whose axes its errors are drawn."""
    fixed_error: Spread
    run_error: Spread
    missing: float = 0.0
    """The share of runs without it."""
    max_force: float | None = None
    pieces: tuple[tuple[Vector3, ...], ...] = ()
    """The vertices of each convex piece."""


class Frame(Resolved):
    anchor: Anchor
    part: int | None
    """The part that it is on."""


class Thread(Resolved):
    diameter: float
    pitch: float
    tight: float
    tightening: float
    strips: float
    slips: float | None
    sense: int
    """The sign of the turn about the mouth's z that takes it in: -1 for a right-hand thread."""


class Latch(Resolved):
    """A cantilever hook that grows from the part C and catches the other one. ``layout.latches`` has its frame L."""

    part: int
    other: int
    X_CL: PoseNumbers
    gap: float
    """Between the beam and the other part's wall."""
    length: float
    width: float
    thickness: float
    overhang: float
    ramp: float
    land: float
    modulus: float
    broken: bool


class Mate(Resolved):
    """P is the moving part and T its frame; S is the fixed part and M its frame, the mouth."""

    name: str
    moving: int
    fixed: int
    X_PT: PoseNumbers
    X_SM: PoseNumbers
    depth: float
    clearance: float
    play: float
    symmetry: int
    spin_play: float
    temporary: bool = False
    neighbours: tuple[tuple[int, PoseNumbers], ...] = ()
    """Other parts that guide or stop P, each with its assembled pose in S."""
    thread: Thread | None = None
    twist: float = 0.0
    advance: float = 0.0
    """The last stretch of the way in turns by ``twist`` about z, and goes ``advance`` deeper."""
    latches: tuple[Latch, ...] = ()
    interference: float = 0.0
    """The friction of a press fit at its full depth, in newtons."""


class Switch(Resolved):
    """What drives an input in simulation: an output, a part near a frame, or else ``value``."""

    value: bool
    follows: str | None
    senses: int | None
    at: Frame | None
    within: float
    delay: float


class Layout(Resolved):
    cell: str
    robot: str
    mechanism: Mechanism
    arms: tuple[Arm, ...]
    period: float
    delay: float
    stiffness: float
    angular_stiffness: float
    sensor: Sensor
    friction: float
    seed: int
    start: tuple[float, ...]
    """Joint angles."""
    parts: tuple[Part, ...]
    frames: dict[str, Frame]
    mates: tuple[Mate, ...]
    ends_released: bool = False
    inputs: tuple[str, ...] = ()
    outputs: tuple[str, ...] = ()
    """The names of the cell's digital signals."""
    switches: tuple[Switch, ...] = ()
    """One for each input."""
