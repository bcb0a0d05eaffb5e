"""From a robot document to a mechanism."""

import numpy as np

from snugfit.documents import cell, robot
from snugfit.documents.fields import Point, Pose
from snugfit.documents.library import Library, require
from snugfit.documents.source import Source
from snugfit.documents.terms import constant
from snugfit.geometry.mechanism import Joint, Link, Mechanism, Shape, Vector3
from snugfit.geometry.poses import (
    Array,
    numbers_from_pose,
    pose,
    rotation_from_quaternion,
    rotation_from_rpy,
    rotation_with_z,
)


def resolve_point(point: Point) -> Vector3:
    x, y, z = map(constant, point)
    return x, y, z


def resolve_pose(written: Pose) -> Array:
    if written.quaternion is not None:
        return pose(resolve_point(written.position), rotation_from_quaternion(written.quaternion))
    return pose(resolve_point(written.position), rotation_from_rpy(*map(constant, written.rpy or (0, 0, 0))))


def cell_robot(source: Source[cell.Cell], library: Library) -> Source[robot.Robot]:
    """The robot of a cell."""
    return require(library, robot.Robot, source.document.robot.model, source, ("robot", "model"))


def resolve_mechanism(document: robot.Robot, X_WB: Array) -> Mechanism:
    """The robot with its base at ``X_WB``."""
    links: list[Link] = []

    def add(link: robot.Link, parent: int | None) -> None:
        X = resolve_pose(link.pose)
        index = len(links)
        links.append(
            Link(
                name=link.name,
                parent=parent,
                pose=numbers_from_pose(X_WB @ X if parent is None else X),
                joint=_joint(link.joint) if link.joint else None,
                mass=constant(link.mass),
                centre_of_mass=resolve_point(link.centre_of_mass),
                inertia=resolve_point(link.inertia),
                shapes=tuple(map(_shape, link.shapes)),
            )
        )
        for child in document.links:
            if child.parent == link.name:
                add(child, index)

    add(document.links[0], None)
    return Mechanism(tuple(links))


def tool_on(document: robot.Robot, tool: cell.Tool) -> cell.Tool:
    """The tool, with the figures of the robot's own gripper where the cell gives none."""
    left_out = {key: value for key, value in document.gripper if value and key not in tool.model_fields_set}
    return tool.model_copy(update=left_out)


def _joint(joint: robot.Joint) -> Joint:
    return Joint(
        axis=joint.axis,
        lower=constant(joint.range[0]),
        upper=constant(joint.range[1]),
        speed=constant(joint.speed),
        acceleration=constant(joint.acceleration),
        torque=constant(joint.torque),
        rotor_inertia=constant(joint.rotor_inertia),
        friction=constant(joint.friction),
        damping=constant(joint.damping),
    )


def _shape(shape: robot.Shape) -> Shape:
    start, end = np.array(resolve_point(shape.start)), np.array(resolve_point(shape.end))
    if shape.radius is None:
        return Shape("box", tuple(abs(end - start).tolist()), numbers_from_pose(pose((start + end) / 2)), shape.colour)
    length = max(float(np.linalg.norm(end - start)), 1e-6)
    X = pose((start + end) / 2, rotation_with_z(end - start) if length > 1e-6 else None)
    return Shape(shape.type, (constant(shape.radius), length), numbers_from_pose(X), shape.colour)
