"""What one tracker asks of the QP in one tick. The unknown is u, the joint accelerations."""

from typing import NamedTuple

from snugfit.geometry.poses import Array

# A radian of error weighs as much as this many metres.
LEVER = 0.3
# The rate, in 1/s, at which an error in pose is taken back. It stands for the ratio of Qp to Qv in Polverini (8).
POSE_GAIN = 30.0


class Row(NamedTuple):
    """``low ≤ a·u ≤ high``, which keeps the force bound on an axis."""

    a: Array
    low: float
    high: float
    axis: int
    soft: bool


class Demand(NamedTuple):
    """``J·u`` should be ``wanted``. Both are weighted, and are zero for a free axis."""

    J: Array
    wanted: Array
    rows: list[Row]
    lag: float
    """How far the arm is from its reference, in weighted metres."""
