"""What each part and each tool hangs on."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, invert, pose
from snugfit.layout.model import Drift, Layout

# A part that is missing waits here, out of sight and touching nothing.
_NOWHERE = pose((0, 0, -100))


@dataclass(frozen=True)
class Mount:
    """What a part hangs on: the first of ``arms``, a part, a conveyor or else the world. ``X`` is its pose in that."""

    X: Array
    arms: tuple[int, ...] = ()
    X_others: tuple[Array, ...] = ()
    """Its pose in the tool of each further arm that holds it."""
    part: int | None = None
    drift: Drift | None = None
    free: bool = False
    missing: bool = False


def first_mounts(layout: Layout, poses: Sequence[Array], missing: Collection[int] = ()) -> list[Mount]:
    """``poses`` are the true ones, each in the world or in the flange that its anchor names."""
    mounts = []
    for index, (part, X) in enumerate(zip(layout.parts, poses, strict=True)):
        arm, drift = part.anchor.arm, part.anchor.drift
        if index in missing:
            mount = Mount(_NOWHERE, missing=True)
        elif part.loose:
            mount = Mount(X if arm is None else _flange_at_start(layout, arm) @ X, free=True)
        elif part.parent is not None and layout.parts[part.parent].anchor.drift == drift:
            mount = Mount(invert(poses[part.parent]) @ X, part=part.parent)
        else:
            mount = Mount(X, drift=drift) if arm is None else Mount(X, (arm,))
        mounts.append(mount)
    return mounts


def drifts(layout: Layout) -> list[Drift]:
    """The motion of each conveyor or turntable that has a part on it."""
    return list(dict.fromkeys(part.anchor.drift for part in layout.parts if part.anchor.drift))


def _flange_at_start(layout: Layout, arm: int) -> Array:
    kinematics = Kinematics(layout.mechanism)
    kinematics.update(np.array(layout.start))
    return kinematics.pose(layout.arms[arm].flange)
