"""Fills in what a robot file leaves out about each drive, from the load that the drive has to carry."""

import math

import numpy as np

from snugfit.geometry.mechanism import Joint
from snugfit.geometry.poses import Array
from snugfit.layout.importing.tree import Axis, Body

_GRAVITY = 9.81
# The payload is this share of the arm's own mass, and sits this share of its length beyond the flange.
_PAYLOAD, _PAYLOAD_LEVER = 0.2, 0.2
# A drive is rated for this many times its worst static load.
_RESERVE = 1.3
# For each N·m of rating, as in the stock robots: kg·m², N·m, and N·m·s/rad.
_ROTOR_INERTIA, _FRICTION, _DAMPING = 0.01, 0.045, 0.08
_SPEED, _TOP_SPEED = math.radians(180), math.radians(720)
_ACCELERATIONS = math.radians(100), math.radians(600)
# The range of a joint that has none: a turn either way.
_RANGE = (-2 * math.pi, 2 * math.pi)


def arm_joints(links: list[Body], X_LF: Array, gripper_mass: float) -> list[Joint]:
    """One for each link. Loads are those of the arm stretched out level."""
    steps = [float(np.linalg.norm(X[:3, 3])) for X in (*(link.X_PB for link in links[1:]), X_LF)]
    payload = max(_PAYLOAD * sum(link.mass for link in links), 1.5 * gripper_mass)
    masses = np.array([*(link.mass for link in links), payload])
    reaches = np.append(np.cumsum(steps) - np.divide(steps, 2), sum(steps) * (1 + _PAYLOAD_LEVER))
    joints = []
    for index, link in enumerate(links):
        levers = reaches[index:] - sum(steps[:index])
        if link.axis:
            joints.append(_joint(link.axis, _GRAVITY * masses[index:] @ levers, masses[index:] @ levers**2))
    return joints


def _joint(axis: Axis, load: float, inertia: float) -> Joint:
    """Friction and rotor inertia follow the load, because a file's torque is often one round number for all joints."""
    rating = _RESERVE * max(load, 0.1)
    # A torque that could not even hold the arm is a placeholder.
    torque = axis.torque if axis.torque and axis.torque > 0.15 * rating else rating
    rating = min(rating, torque)
    rotor_inertia = axis.rotor_inertia or _ROTOR_INERTIA * rating
    friction = axis.friction if axis.friction and axis.friction < 0.2 * rating else None
    damping = axis.damping if friction and axis.damping and axis.damping < 0.2 * rating else None
    lower, upper = axis.range or _RANGE
    x, y, z = axis.direction.tolist()
    return Joint(
        axis=(x, y, z),
        lower=max(lower, 5 * _RANGE[0]),
        upper=min(upper, 5 * _RANGE[1]),
        speed=min(axis.speed or _SPEED, _TOP_SPEED),
        acceleration=float(np.clip(0.4 * torque / (inertia + rotor_inertia), *_ACCELERATIONS)),
        torque=torque,
        rotor_inertia=rotor_inertia,
        friction=friction or _FRICTION * rating,
        damping=damping or _DAMPING * rating,
    )
