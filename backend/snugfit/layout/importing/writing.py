"""Writes numbers in SI as the fields of a robot document."""

import math
from typing import Any

import numpy as np

from snugfit.documents import units
from snugfit.documents.terms import show
from snugfit.geometry.mechanism import Joint, Link, Mechanism, Shape
from snugfit.geometry.poses import Array, Numbers, pose_from_numbers, rotation_from_rpy


def written_angles(angles: Numbers, decimals: int) -> list[str | int]:
    """Rounded to this many decimals of a degree."""
    return [f"{value:.12g} deg" if value else 0 for value in np.degrees(angles).round(decimals)]


def _point(point: Numbers, decimals: int) -> list[str | int]:
    """Rounded to this many decimals of a millimetre."""
    return [f"{value:.12g} mm" if value else 0 for value in (1e3 * np.asarray(point)).round(decimals)]


def written_pose(X: Array) -> dict[str, Any]:
    # Where pitch is a quarter turn, any yaw will do. Roll and pitch are taken from what the chosen one leaves.
    yaw = math.atan2(X[1, 0], X[0, 0]) if math.hypot(X[1, 0], X[0, 0]) > 1e-8 else 0.0
    R = rotation_from_rpy(0, 0, -yaw) @ X[:3, :3]
    rpy = (math.atan2(-R[1, 2], R[1, 1]), math.atan2(-R[2, 0], R[0, 0]), yaw)
    fields = {"position": _point(X[:3, 3], 4), "rpy": written_angles(rpy, 6)}
    return {key: values for key, values in fields.items() if any(values)}


def written_gripper(figures: dict[str, float]) -> dict[str, Any]:
    written: dict[str, Any] = {"mass": show(figures["mass"], units.MASS)} if "mass" in figures else {}
    if length := figures.get("length"):
        written |= {"length": show(length, units.LENGTH), "centre_of_mass": _point((0, 0, 0.4 * length), 0)}
    return written


def written_link(link: Link, mechanism: Mechanism) -> dict[str, Any]:
    fields: dict[str, Any] = {
        "name": link.name,
        "parent": None if link.parent is None else mechanism.links[link.parent].name,
        "pose": written_pose(pose_from_numbers(link.pose)),
        "joint": link.joint and _joint(link.joint),
    }
    if link.shapes:
        fields |= {
            "mass": show(link.mass, units.MASS, 4),
            "centre_of_mass": _point(link.centre_of_mass, 1),
            "inertia": [show(moment, units.INERTIA) for moment in link.inertia],
            "shapes": [_shape(shape) for shape in link.shapes],
        }
    return {key: value for key, value in fields.items() if value}


def _joint(joint: Joint) -> dict[str, Any]:
    return {
        "axis": [round(part, 9) + 0.0 for part in joint.axis],
        "range": written_angles((joint.lower, joint.upper), 4),
        "speed": show(joint.speed, units.ANGULAR_SPEED, 4),
        "acceleration": show(joint.acceleration, units.ANGULAR_SPEED / units.TIME, 2),
        "torque": show(joint.torque, units.TORQUE),
        "rotor_inertia": show(joint.rotor_inertia, units.INERTIA),
        "friction": show(joint.friction, units.TORQUE),
        "damping": show(joint.damping, units.TORQUE / units.ANGULAR_SPEED),
    }


def _shape(shape: Shape) -> dict[str, Any]:
    X, (radius, length) = pose_from_numbers(shape.pose), shape.size
    start, end = (_point(X[:3, 3] + side * length / 2 * X[:3, 2], 1) for side in (-1, 1))
    return {
        "type": shape.type,
        "start": start,
        "end": end,
        "radius": show(radius, units.LENGTH),
        "colour": shape.colour,
    }
