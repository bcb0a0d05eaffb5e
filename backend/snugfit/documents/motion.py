"""How an action moves: a law for each axis, force bounds, search patterns, further chains and joint moves."""

from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, model_validator

from snugfit.documents.fields import BY_SHAPE, LIST, MAPPING, SCALAR, Angle, Expression, Model, Name, refusal

AXES = ("x", "y", "z", "rx", "ry", "rz")
WRENCH = ("fx", "fy", "fz", "tx", "ty", "tz")
AxisName = Literal["x", "y", "z", "rx", "ry", "rz"]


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
    against: Expression | None = None
    """The greatest stiffness of arm and contact together. The default damping is stable against it."""
    damping: Expression | None = None
    """Force per speed of giving way."""
    mass: Expression | None = None
    stiffness: Expression | None = None
    """A spring back to where the axis would be without force."""
    dead_band: Expression | None = None
    """A force error below this moves nothing."""
    filter: Expression | None = None
    """The cut-off frequency of a low-pass filter on the force."""

    @property
    def yields(self) -> bool:
        return self.compliant or self.force is not None or self.torque is not None

    @model_validator(mode="after")
    def _one_law(self) -> Self:
        laws = [key for key in ("move_to", "move_by", "velocity", "force", "torque") if getattr(self, key) is not None]
        if len(laws) > 1:
            raise refusal(f"An axis has one law, but this has '{laws[0]}' and '{laws[1]}'. Remove one.", laws[1])
        for gain in ("against", "damping", "mass", "stiffness", "dead_band", "filter"):
            if getattr(self, gain) is not None and not self.yields:
                raise refusal(f"'{gain}' does nothing here. Add 'compliant: true', or remove it.", gain)
        return self


Law = Annotated[Annotated[Literal["hold", "compliant", "free"], SCALAR] | Annotated[AxisLaw, MAPPING], BY_SHAPE]


class Axes(Model):
    """A law for each axis of a frame. One that is left out holds its place; in a further chain it is free."""

    x: Law | None = None
    y: Law | None = None
    z: Law | None = None
    rx: Law | None = None
    ry: Law | None = None
    rz: Law | None = None


class Bound(Model):
    """A range that the controller keeps one force or torque in, whatever the axis law asks for."""

    min: Expression | None = None
    max: Expression | None = None
    stiffness: tuple[Expression, Expression] | None = None
    """The least and greatest stiffness of arm and contact together. By default up to that of the arm alone."""
    noise: Expression | None = None
    """How far off a reading may be. By default twice the sensor's RMS noise."""
    surface_error: Expression | None = None
    """How far the surface may come or go before the controller sees it."""
    soft: StrictBool = False
    """A soft bound gives way where the joints cannot keep it. A hard one then stops the robot."""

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


class Pattern(Model):
    """A search motion about where the action began, added to the laws of its axes."""

    type: Literal["spiral", "raster", "lissajous", "wiggle"]
    amplitude: Annotated[dict[AxisName, Expression], Field(min_length=1)]
    """How far it goes to either side on each axis. A spiral and a raster take two axes."""
    pitch: Expression | None = None
    """Spiral and raster: the gap between turns or lines, on the later of the two axes."""
    speed: Expression | None = None
    """Spiral and raster: on the earlier of the two axes."""
    frequency: Expression | None = None
    """Lissajous and wiggle: that of the first axis."""

    @model_validator(mode="after")
    def _fits_its_type(self) -> Self:
        sweeps = self.type in ("spiral", "raster")
        if sweeps and len(self.amplitude) != 2:
            raise refusal(f"A {self.type} takes two axes, as in '{{x: 3 mm, y: 3 mm}}'.", "amplitude")
        for key, wanted in (("pitch", sweeps), ("speed", sweeps), ("frequency", not sweeps)):
            if (getattr(self, key) is not None) != wanted:
                raise refusal(f"A {self.type} {'needs' if wanted else 'takes no'} '{key}'.", key)
        return self


class Chain(Model):
    """A tool steered in a frame (Stolt 2015, 3.2)."""

    frame: Name = "world"
    """The frame parameter whose axes the laws and conditions use."""
    tool: Name = "tool"
    """The frame parameter, carried by an arm, that is steered and about which torque is taken."""
    axes: Axes = Axes()
    bounds: Bounds = Bounds()
    patterns: Annotated[list[Pattern], Field(max_length=6)] = []
    centre: tuple[Expression, Expression, Expression] | None = None
    """A remote centre of compliance: the point, in the tool's frame, about which it gives way."""


Postures = Annotated[list[Annotated[list[Angle], Field(min_length=1, max_length=50)]], Field(max_length=100)]


class JointMove(Model):
    """A move in the joints: straight, or by way of other postures."""

    to: Annotated[Annotated[Name, SCALAR] | Annotated[list[Expression], LIST], BY_SHAPE]
    """Joint angles, base first; or a frame to put the tool on, without leaving the arm's present branch."""
    via: Annotated[Annotated[Name, SCALAR] | Annotated[Postures, LIST], BY_SHAPE] = []
    """A path parameter, or a list of postures. It rounds their corners, and ends on the last one's branch."""
    speed: Expression = 0.3
    """As a share of the joints' top speed."""
