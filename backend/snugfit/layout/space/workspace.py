"""A cell's bodies as convex shapes, and the way in which its parts change hands."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np
from scipy.spatial import ConvexHull, QhullError

from snugfit.documents.cell import stand_of
from snugfit.errors import GeometryError
from snugfit.geometry.convex import split_convex
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY, Shape
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, numbers_from_pose, pose, pose_from_numbers
from snugfit.geometry.solids import mesh_of
from snugfit.layout.model import Anchor, Frame, Tool
from snugfit.layout.resolve import ResolvedCell
from snugfit.layout.solids import solid_of
from snugfit.layout.space.doubt import doubt_of
from snugfit.layout.space.hulls import Hulls
from snugfit.layout.space.snapshot import Snapshot

# How much a part's convex pieces may add over its faces.
ROUGHNESS = 4e-4
# A mesh with more triangles than this is simplified first, by a quarter of that.
_DENSE = 4000
# Fingers that are on their way are taken to be at this many gaps at once.
_FINGER_PLACES = 3


@dataclass(frozen=True, eq=False)
class Body:
    """One convex shape, or the hull of a part with the pieces inside it."""

    kind: Literal["table", "link", "tool", "part"]
    name: str
    """As a message has it."""
    hull: int
    link: int | None
    """What carries it. With None, ``X`` is in the world."""
    X: Array
    part: int | None = None
    pieces: tuple[int, ...] = ()
    doubt: float = 0.0
    """How far from there any point of it may really be."""
    shape: Shape | None = None
    """That of a link or a tool."""


class Workspace:
    """With ``rough``, a part is its convex hull, which takes no time to find."""

    def __init__(self, cell: ResolvedCell, rough: bool = False) -> None:
        self.layout = layout = cell.layout
        self.meshes = [cell.meshes[str(part.shape.mesh)] for part in layout.parts]
        self.kinematics = Kinematics(layout.mechanism)
        self.joints = [layout.mechanism.chain(arm.flange) for arm in layout.arms]
        widths = tuple(arm.tool.width if arm.tool else 0.0 for arm in layout.arms)
        anchors, tools = tuple(part.anchor for part in layout.parts), tuple(arm.tool for arm in layout.arms)
        self.start = Snapshot(np.array(layout.start), anchors, tools, widths, widths)

        self.hulls = hulls = Hulls()
        self._fixed = [Body("table", "the table", hulls.add_table(), None, np.eye(4))] + [
            Body("link", f"the link '{link.name}'", hulls.add_shape(shape), index, np.eye(4), shape=shape)
            for index, link in enumerate(layout.mechanism.links)
            for shape in link.shapes
            if shape.type != "mesh"
        ]
        self._tools = {
            tool.name: [(hulls.add_shape(shape), shape) for shape in (*tool.housing, *tool.jaws * _FINGER_PLACES)]
            for arm in layout.arms
            for tool in arm.tools
        }
        self._parts = []
        for index, (part, mesh) in enumerate(zip(layout.parts, self.meshes, strict=True)):
            hull, pieces = hulls.add_points(_corners(mesh)), () if rough else _pieces(mesh)
            inside = tuple(map(hulls.add_points, pieces)) if len(pieces) > 1 else ()
            doubt = doubt_of(layout, index, mesh.bounds)
            self._parts.append(Body("part", f"'{part.name}'", hull, None, np.eye(4), index, inside, doubt))
        hulls.finish()
        self.natural_gaps: dict[tuple[int, int], float] = {}
        """Between two shapes of the robot as it stands when a run begins, once a scene has needed to know."""

    def flange_pose(self, now: Snapshot, arm: int) -> Array:
        self.kinematics.update(now.q)
        return self.kinematics.pose(self.layout.arms[arm].flange)

    def tool_point(self, now: Snapshot, arm: int) -> Array:
        """In the flange."""
        tool = now.tools[arm]
        return pose_from_numbers(tool.point if tool else IDENTITY)

    def tool_pose(self, now: Snapshot, arm: int) -> Array:
        return self.flange_pose(now, arm) @ self.tool_point(now, arm)

    def part_pose(self, now: Snapshot, part: int) -> Array:
        return self._in_world(now, now.anchors[part])

    def frame_pose(self, now: Snapshot, frame: Frame) -> Array:
        return self._in_world(now, self.anchor(now, frame))

    def anchor(self, now: Snapshot, frame: Frame) -> Anchor:
        """Where a frame of the cell has got to."""
        if frame.anchor.follows_tool and (arm := frame.anchor.arm) is not None:
            shift = self.tool_point(now, arm) @ invert(self.tool_point(self.start, arm))
            return Anchor(arm=arm, pose=numbers_from_pose(shift @ pose_from_numbers(frame.anchor.pose)))
        if frame.part is None or now.anchors[frame.part] is self.start.anchors[frame.part]:
            return frame.anchor
        first, present = self.start.anchors[frame.part], now.anchors[frame.part]
        X_PF = invert(pose_from_numbers(first.pose)) @ pose_from_numbers(frame.anchor.pose)
        return Anchor(arm=present.arm, pose=numbers_from_pose(pose_from_numbers(present.pose) @ X_PF))

    def with_fixed(self, parts: Sequence[int]) -> list[int]:
        """These parts, and then all that the cell has fixed together with any of them."""

        def root(part: int) -> int:
            each = self.layout.parts[part]
            return part if each.loose or each.parent is None else root(each.parent)

        roots = {root(part) for part in parts}
        return list(dict.fromkeys((*parts, *(part for part in range(len(self.meshes)) if root(part) in roots))))

    def attach(self, now: Snapshot, parts: Sequence[int], arm: int | None) -> Snapshot:
        """Gives parts, where they are, to an arm or to the world."""
        return self._anchored(now, {part: (arm, self.part_pose(now, part)) for part in self.with_fixed(parts)})

    def placed(self, now: Snapshot, parts: Sequence[int], X_WP: Array) -> Snapshot:
        """Puts the first of these parts at a pose, and the others with it. Whatever carries them still does."""
        shift = X_WP @ invert(self.part_pose(now, parts[0]))
        moved = {part: (now.anchors[part].arm, shift @ self.part_pose(now, part)) for part in self.with_fixed(parts)}
        return self._anchored(now, moved)

    def bodies(self, now: Snapshot) -> list[Body]:
        bodies = [*self._fixed]
        for index, arm in enumerate(self.layout.arms):
            for tool in arm.tools:
                if (mounted := now.tools[index]) and mounted.name == tool.name:
                    bodies += self._tool(tool, arm.flange, np.eye(4), now.widths_before[index], now.widths[index])
                elif stand := self.layout.frames.get(stand_of(tool.name)):
                    X_WL = pose_from_numbers(stand.anchor.pose) @ invert(pose_from_numbers(tool.point))
                    bodies += self._tool(tool, None, X_WL, tool.width, tool.width)
        for part, (body, anchor) in enumerate(zip(self._parts, now.anchors, strict=True)):
            link = None if anchor.arm is None else self.layout.arms[anchor.arm].flange
            doubt = body.doubt
            if link is None and anchor is not self.start.anchors[part]:
                # A part that has been put down is also as far off as what it went into.
                doubt = max([doubt, *(self._parts[m.fixed].doubt for m in self.layout.mates if m.moving == part)])
            bodies.append(replace(body, link=link, X=pose_from_numbers(anchor.pose), doubt=doubt))
        return bodies

    def _tool(self, tool: Tool, link: int | None, X: Array, was: float, width: float) -> Iterator[Body]:
        places = [np.eye(4)] * len(tool.housing)
        if tool.type == "parallel":
            gaps = np.linspace(width, was, _FINGER_PLACES if abs(was - width) > 1e-6 else 1)
            places += [pose((0, side * (gap - tool.width) / 2, 0)) for gap in gaps for side in (-1, 1)]
        else:
            places.append(np.eye(4))
        for (hull, shape), place in zip(self._tools[tool.name], places, strict=False):
            yield Body("tool", f"the tool '{tool.name}'", hull, link, X @ place, shape=shape)

    def _in_world(self, now: Snapshot, anchor: Anchor) -> Array:
        X = pose_from_numbers(anchor.pose)
        return X if anchor.arm is None else self.flange_pose(now, anchor.arm) @ X

    def _anchored(self, now: Snapshot, places: dict[int, tuple[int | None, Array]]) -> Snapshot:
        anchors = list(now.anchors)
        for part, (arm, X_WP) in places.items():
            X = X_WP if arm is None else invert(self.flange_pose(now, arm)) @ X_WP
            anchors[part] = Anchor(arm=arm, pose=numbers_from_pose(X))
        return replace(now, anchors=tuple(anchors))


@lru_cache(maxsize=256)
def _corners(mesh: Mesh) -> Array:
    """Of its hull. One that is flat, as a part that is being edited may be, is given a little thickness."""
    try:
        corners: Array = mesh.vertices[ConvexHull(mesh.vertices).vertices]
    except QhullError:
        corners = (mesh.vertices[:, None] + ROUGHNESS * np.eye(3)).reshape(-1, 3)
    return corners


def _pieces(mesh: Mesh) -> Sequence[Array]:
    """None for a part that is too intricate to split: its hull then stands for it."""
    try:
        if len(mesh.faces) > _DENSE:
            mesh = mesh_of(solid_of(mesh).simplify(ROUGHNESS / 4))
        return split_convex(mesh, ROUGHNESS)
    except GeometryError:
        return ()
