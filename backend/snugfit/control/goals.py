"""What the controller is asked to do, in plain SI numbers."""

from dataclasses import dataclass
from typing import Literal

from snugfit.geometry.poses import Array

Motion = Literal["hold", "move_to", "move_by", "velocity"]


@dataclass(frozen=True)
class Attachment:
    """A frame fixed in a link of the mechanism, or in the world if ``link`` is None."""

    link: int | None
    X: Array


@dataclass(frozen=True)
class Gains:
    """Of ``mass·a + damping·v + stiffness·offset = force − setpoint``."""

    setpoint: float
    mass: float
    damping: float
    stiffness: float = 0.0
    dead_band: float = 0.0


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


@dataclass(frozen=True)
class Goal:
    """A law for each of the six axes of ``frame``, which together steer ``tool``."""

    frame: Attachment
    tool: Attachment
    axes: tuple[AxisGoal, ...]
    bounds: tuple[ForceBound, ...] = ()


@dataclass(frozen=True)
class Command:
    """Where each joint is to be, and how fast, at the end of the tick."""

    q: Array
    qd: Array
