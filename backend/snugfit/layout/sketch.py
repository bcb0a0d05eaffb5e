"""As much of a cell as can be resolved while it is being edited."""

import copy
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from snugfit.documents.cell import Cell
from snugfit.documents.library import Library
from snugfit.documents.problems import DocumentError, FieldPath
from snugfit.documents.source import Source, validate
from snugfit.errors import SnugfitError
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, pose_from_numbers
from snugfit.layout.frames import unknown_frame
from snugfit.layout.model import Frame, Layout
from snugfit.layout.resolve import resolve_cell

# Without one of these, each thing is still where the document puts it.
_LISTS = ("mates", "start", "inputs", "outputs")
_SETTINGS = ("description", "force_source", "friction", "seed")
_DETAILS = {
    "robot": ("delay", "stiffness", "angular_stiffness"),
    "tools": ("width", "opening", "speed", "mass", "centre_of_mass"),
    "parts": ("mass", "colour", "uncertainty", "loose", "spring", "moves"),
    "frames": ("moves",),
}


@dataclass(frozen=True)
class Sketch:
    source: Source[Cell]
    layout: Layout
    meshes: dict[str, Mesh]

    def frame(self, name: str) -> Frame:
        if name not in self.layout.frames:
            raise SnugfitError(unknown_frame(name, self.layout.frames))
        return self.layout.frames[name]

    def in_world(self, name: str) -> Array:
        """The pose of a frame, part or tool when a run begins."""
        anchor = self.frame(name).anchor
        if anchor.arm is None:
            return pose_from_numbers(anchor.pose)
        kinematics = Kinematics(self.layout.mechanism)
        kinematics.update(np.array(self.layout.start))
        return kinematics.pose(self.layout.arms[anchor.arm].flange) @ pose_from_numbers(anchor.pose)

    def mesh(self, part: int) -> Mesh:
        return self.meshes[str(self.layout.parts[part].shape.mesh)]


def sketch_cell(data: object, library: Library) -> Sketch:
    """Leaves out what is at fault, such as a mate or a mass, unless it places something: that is a DocumentError."""
    data = copy.deepcopy(data)
    while True:
        try:
            source = validate(data)
            if not isinstance(source.document, Cell):
                raise source.error(("kind",), f"This is a {source.document.kind}. Give a cell.")
            cell = cast(Source[Cell], source)
            resolved = resolve_cell(cell, library)
            return Sketch(cell, resolved.layout, resolved.meshes)
        except DocumentError as error:
            if not _leave_out(data, _dispensable(error.problems[0].path)):
                raise


def _dispensable(path: FieldPath) -> FieldPath:
    if path and path[0] in _LISTS:
        return path[:2]
    if path and path[0] in _SETTINGS:
        return path[:1]
    depth = 1 if path[:1] == ("robot",) else 2
    return path[: depth + 1] if len(path) > depth and path[depth] in _DETAILS.get(str(path[0]), ()) else ()


def _leave_out(data: Any, path: FieldPath) -> bool:
    try:
        for key in path[:-1]:
            data = data[key]
        del data[path[-1]]
    except (LookupError, TypeError):
        return False
    return True
