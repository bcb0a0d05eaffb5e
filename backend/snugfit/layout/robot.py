"""Finds a robot document, and turns it into a mechanism."""

from pathlib import Path
from typing import cast

import numpy as np

from snugfit.documents import cell, robot
from snugfit.documents.fields import Point, Pose
from snugfit.documents.files import SUFFIXES, read_document
from snugfit.documents.library import FolderLibrary, Library, is_file
from snugfit.documents.problems import DocumentError, suggest
from snugfit.documents.source import Source
from snugfit.documents.terms import constant
from snugfit.errors import SnugfitError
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
    """The robot of a cell, which may name a document or a file."""
    folder = source.origin.file.parent if source.origin.file else Path()
    try:
        return find_robot(source.document.robot.model, library, folder)
    except DocumentError:
        raise
    except SnugfitError as error:
        raise source.error(("robot", "model"), str(error)) from None


def find_robot(reference: str, library: Library, folder: Path = Path()) -> Source[robot.Robot]:
    """A robot by its name, or by the path of its file from ``folder``. Only a library of folders opens a path."""
    if found := library.find("robot", reference):
        return cast(Source[robot.Robot], found)
    if not (isinstance(library, FolderLibrary) and names_file(reference)):
        cure = suggest(reference, library.names("robot"))
        if names_file(reference):
            cure = "A server reads no robot files. Send the cell with 'snugfit push', which sends its robot too."
        raise SnugfitError(f"There is no robot called '{reference}'. {cure}")
    path = folder / reference
    if not is_file(path):
        raise SnugfitError(f"There is no file {path}. Give the path of a URDF, MJCF or robot file, or a robot's name.")
    if path.suffix.lower() not in SUFFIXES:
        from snugfit.layout.importing.document import import_robot

        return import_robot(path)
    source = read_document(path)
    if not isinstance(source.document, robot.Robot):
        raise source.error(("kind",), f"This is a {source.document.kind}. Give a robot document, a URDF or an MJCF.")
    return cast(Source[robot.Robot], source)


def names_file(reference: str) -> bool:
    """Whether a robot is given by a path, and not by a name."""
    path = Path(reference)
    return path.name != reference or path.suffix.lower() in (*SUFFIXES, ".urdf", ".xml", ".mjcf", ".xacro")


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
