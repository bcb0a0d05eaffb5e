"""Where a row of postures takes a tool point, and how fast."""

from dataclasses import dataclass

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY
from snugfit.geometry.poses import Array, pose_from_numbers
from snugfit.layout.model import Layout


@dataclass(frozen=True)
class Sweep:
    """Of all tool points together."""

    box: Array
    """A row for the least x, y and z, and one for the greatest."""
    speed: float
    angular_speed: float


def tool_steps(layout: Layout, arm: int, postures: Array) -> tuple[Array, Array, Array]:
    """The tool point at each posture, and the distance and the angle from each to the next."""
    kinematics, own = Kinematics(layout.mechanism), layout.arms[arm]
    X_WL = np.empty((len(postures), 4, 4))
    for index, q in enumerate(postures):
        kinematics.update(q)
        X_WL[index] = kinematics.pose(own.flange)
    p_WT = (X_WL @ pose_from_numbers(own.tool.point if own.tool else IDENTITY))[:, :3, 3]
    # Two rotations that are an angle apart differ by 2·√2·sin(angle/2) in the Frobenius norm.
    chords = np.linalg.norm(np.diff(X_WL[:, :3, :3], axis=0), axis=(1, 2)) / np.sqrt(8)
    return p_WT, np.linalg.norm(np.diff(p_WT, axis=0), axis=1), 2 * np.arcsin(np.minimum(chords, 1.0))


def sweep_of(layout: Layout, times: Array, postures: Array) -> Sweep:
    points, distances, turns = zip(*(tool_steps(layout, a, postures) for a in range(len(layout.arms))), strict=True)
    p_WT, spans = np.vstack(points), np.diff(times)
    speed, spin = (float((np.array(steps) / spans).max(initial=0.0)) for steps in (distances, turns))
    return Sweep(np.array((p_WT.min(axis=0), p_WT.max(axis=0))), speed, spin)
