"""What the controller is asked to do, in plain SI numbers."""

from dataclasses import dataclass
from typing import Literal

from snugfit.documents.action import Objective
from snugfit.geometry.mechanism import Vector3
from snugfit.geometry.poses import Array
from snugfit.layout.model import Drift

Motion = Literal["hold", "move_to", "move_by", "velocity", "free"]
PatternType = Literal["spiral", "raster", "lissajous", "wiggle"]


@dataclass(frozen=True)
class Attachment:
    """A frame fixed in a link of the mechanism, or in the world if ``link`` is None, where it may drift."""

    link: int | None
    X: Array
    drift: Drift | None = None


@dataclass(frozen=True)
class Gains:
    """Of ``mass·a + damping·v + stiffness·offset = force − setpoint``."""

    setpoint: float
    mass: float
    damping: float
    stiffness: float = 0.0
    dead_band: float = 0.0
    cut_off: float = 0.0
    """Of a low-pass filter on the force, in Hz; zero for none."""


@dataclass(frozen=True)
class AxisGoal:
    motion: Motion
    value: float
    speed: float
    acceleration: float
    gains: Gains | None = None
    """If given, the axis gives way to force on top of its motion."""


@dataclass(frozen=True)
class ForceBound:
    """A side without a bound is infinite."""

    axis: int
    lower: float
    upper: float
    least_stiffness: float
    most_stiffness: float
    noise: float
    """How far off a reading may be."""
    surface_error: float = 0.0
    """How far the surface may come or go before a reading shows it."""
    soft: bool = False


@dataclass(frozen=True)
class PatternGoal:
    """A spiral or a raster has a pitch and a speed, the others a frequency."""

    type: PatternType
    axes: tuple[int, ...]
    amplitudes: tuple[float, ...]
    pitch: float = 0.0
    speed: float = 0.0
    frequency: float = 0.0


@dataclass(frozen=True)
class ChainGoal:
    """A law for each of the six axes of ``frame``, which together steer ``tool``."""

    frame: Attachment
    tool: Attachment
    axes: tuple[AxisGoal, ...]
    bounds: tuple[ForceBound, ...] = ()
    patterns: tuple[PatternGoal, ...] = ()
    centre: Vector3 | None = None
    """The point, in the tool's frame, about which it gives way."""


@dataclass(frozen=True)
class Goal:
    """What one arm does. The first chain is the one that it is watched by."""

    chains: tuple[ChainGoal, ...]
    objectives: tuple[Objective, ...] = ()
    X_WL_from: Array | None = None
    """Where the flange was going, if that move was cut short by a blend. Holds and relative moves count from there."""
    urgent: bool = False
    """The speed override does not slow it."""


@dataclass(frozen=True)
class JointGoal:
    """A line or a curve in the joints that lead to ``tool``, which is watched in ``frame``."""

    frame: Attachment
    tool: Attachment
    q: Array
    """Of the whole mechanism."""
    X_WL: Array
    """Where that puts the flange."""
    share: float
    """Of each joint's top speed."""
    via: tuple[Array, ...] = ()
    """Postures, of those joints alone, whose corners it rounds on the way."""


@dataclass(frozen=True)
class Command:
    """Where each joint is to be, and how fast, at the end of the tick."""

    q: Array
    qd: Array
