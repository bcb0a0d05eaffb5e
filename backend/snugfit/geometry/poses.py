"""Rigid poses as 4×4 matrices. ``X_AB`` is the pose of B in A, so ``X_AC = X_AB @ X_BC``.

These run inside the tick, so they use scalar arithmetic where numpy's overhead on small arrays would dominate.
"""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Numbers = Sequence[float] | Array


def pose(position: Numbers = (0.0, 0.0, 0.0), rotation: Array | None = None) -> Array:
    """The pose with this origin and this 3×3 rotation."""
    X = np.eye(4)
    X[:3, 3] = position
    if rotation is not None:
        X[:3, :3] = rotation
    return X


def invert(X_AB: Array) -> Array:
    """``X_BA``."""
    R_BA = X_AB[:3, :3].T
    return pose(-R_BA @ X_AB[:3, 3], R_BA)


def transform_points(X_AB: Array, p_B: Array) -> Array:
    """Points given in B, one a row, expressed in A."""
    p_A: Array = p_B @ X_AB[:3, :3].T + X_AB[:3, 3]
    return p_A


def cross(a: Array, b: Array) -> Array:
    """The cross product of two 3-vectors; ten times quicker than numpy's general one."""
    ax, ay, az = a.tolist()
    bx, by, bz = b.tolist()
    return np.array((ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx))


def rotation_from_quaternion(quaternion: Numbers) -> Array:
    """The rotation of a quaternion ``w x y z`` of any length but zero."""
    w, x, y, z = quaternion
    s = 2.0 / (w * w + x * x + y * y + z * z)
    return np.array(
        (
            (1 - s * (y * y + z * z), s * (x * y - w * z), s * (x * z + w * y)),
            (s * (x * y + w * z), 1 - s * (x * x + z * z), s * (y * z - w * x)),
            (s * (x * z - w * y), s * (y * z + w * x), 1 - s * (x * x + y * y)),
        )
    )


def quaternion_from_rotation(R: Array) -> tuple[float, float, float, float]:
    """The unit quaternion ``w x y z`` with ``w >= 0``, by Shepperd's method, which is exact at half turns too."""
    (a, b, c), (d, e, f), (g, h, i) = R.tolist()
    if a + e + i > 0:
        w, x, y, z = 1 + a + e + i, h - f, c - g, d - b
    elif a >= e and a >= i:
        w, x, y, z = h - f, 1 + a - e - i, b + d, c + g
    elif e >= i:
        w, x, y, z = c - g, b + d, 1 - a + e - i, f + h
    else:
        w, x, y, z = d - b, c + g, f + h, 1 - a - e + i
    scale = (1.0 if w >= 0 else -1.0) / math.hypot(w, x, y, z)
    return w * scale, x * scale, y * scale, z * scale


def rotation_from_vector(vector: Numbers) -> Array:
    """The turn about ``vector`` by its length in radians."""
    x, y, z = vector
    angle = math.hypot(x, y, z)
    scale = math.sin(angle / 2) / angle if angle > 1e-12 else 0.5
    return rotation_from_quaternion((math.cos(angle / 2), x * scale, y * scale, z * scale))


def vector_from_rotation(R: Array) -> Array:
    """The rotation vector of the shortest turn that gives ``R``."""
    w, x, y, z = quaternion_from_rotation(R)
    sine = math.hypot(x, y, z)
    scale = 2 * math.atan2(sine, w) / sine if sine > 1e-12 else 2.0
    return np.array((x * scale, y * scale, z * scale))


def rotation_from_rpy(roll: float, pitch: float, yaw: float) -> Array:
    """Turns about the fixed x, then y, then z axis, as in URDF."""
    return rotation_from_vector((0, 0, yaw)) @ rotation_from_vector((0, pitch, 0)) @ rotation_from_vector((roll, 0, 0))


def rotation_with_z(z: Numbers, x_hint: Numbers | None = None) -> Array:
    """A rotation whose z axis is along ``z`` and whose x axis is as near ``x_hint`` as that allows."""
    z_axis = np.asarray(z, dtype=float) / np.linalg.norm(z)
    hint = np.eye(3)[np.argmin(np.abs(z_axis))] if x_hint is None else np.asarray(x_hint, dtype=float)
    y_axis = cross(z_axis, hint)
    y_axis /= np.linalg.norm(y_axis)
    return np.column_stack((cross(y_axis, z_axis), y_axis, z_axis))


def pose_from_numbers(numbers: Numbers) -> Array:
    """The pose written as ``x y z qw qx qy qz``."""
    return pose(numbers[:3], rotation_from_quaternion(numbers[3:]))


def numbers_from_pose(X: Array) -> tuple[float, float, float, float, float, float, float]:
    """``x y z qw qx qy qz``."""
    x, y, z = X[:3, 3].tolist()
    return (x, y, z, *quaternion_from_rotation(X[:3, :3]))
