"""Finds targets that an arm cannot reach."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Literal

import numpy as np

from snugfit.documents import units
from snugfit.documents.terms import show
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_vector, transform_points
from snugfit.layout.model import Anchor, Layout
from snugfit.program.model import Law, Place

Finding = tuple[str, Literal["error", "warning"]]
# How many other postures to start from before a pose is called out of reach.
_POSTURES = 12


class Reach:
    """Only targets that are fixed in the world can be checked. The others fail at run time, without a jerk."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    @cached_property
    def _kinematics(self) -> Kinematics:
        return Kinematics(self._layout.mechanism)

    def of_laws(self, frame: Place, tool: Anchor, laws: Sequence[Law]) -> Finding | None:
        constant = [(law.motion, law.value) if isinstance(law.value, float) else ("", 0.0) for law in laws]
        centre, radius = self._sphere(tool)
        stride = math.hypot(*(value for motion, value in constant[:3] if motion == "move_by"))
        if stride > 2 * radius:
            return f"A move by {show(stride, units.LENGTH)} is out of reach from anywhere. Shorten it.", "error"
        aims = {axis: value for axis, (motion, value) in enumerate(constant) if motion == "move_to"}
        if not aims or not _is_fixed(frame):
            return None
        if len(aims) == len(laws):
            target = list(aims.values())
            return self.of_pose(frame, tool, pose(target[:3], rotation_from_vector(target[3:])))
        centre_F = transform_points(invert(pose_from_numbers(frame.anchor.pose)), centre)
        distance = math.hypot(*(value - centre_F[axis] for axis, value in aims.items() if axis < 3))
        return (self._beyond(distance, radius), "error") if distance > radius else None

    def of_pose(self, frame: Place, tool: Anchor, X_FT: Array | None, after: Sequence[float] = ()) -> Finding | None:
        """``after`` is the posture that the arm comes from, if that is known."""
        if not _is_fixed(frame):
            return None
        X_WT = pose_from_numbers(frame.anchor.pose) @ (np.eye(4) if X_FT is None else X_FT)
        centre, radius = self._sphere(tool)
        if (distance := math.dist(centre, X_WT[:3, 3])) > radius:
            return self._beyond(distance, radius), "error"
        layout, X_LT = self._layout, pose_from_numbers(tool.pose)
        flange, start = layout.arms[tool.arm or 0].flange, np.array(layout.start)
        if after:
            start[layout.mechanism.chain(flange)] = after
        if self._kinematics.solve(flange, X_LT, X_WT, start) is not None:
            return None
        if after:
            return "This is out of reach from the last posture of 'via'. Plan again, or change that posture.", "error"
        lower, upper = np.array([(joint.lower, joint.upper) for joint in layout.mechanism.joints]).T
        postures = np.random.default_rng(0).uniform(lower, upper, (_POSTURES, len(start)))
        if any(self._kinematics.solve(flange, X_LT, X_WT, posture) is not None for posture in postures):
            message = (
                "This is out of reach from the arm's start posture. Bring the arm near it with a joint move first."
            )
            return message, "warning"
        return f"This is out of reach: no posture of {layout.robot} puts the tool there. Move or turn it.", "error"

    def _beyond(self, distance: float, radius: float) -> str:
        far, reach = show(distance, units.LENGTH), show(radius, units.LENGTH)
        return f"This is out of reach: {far} from the arm's first joint, and it spans at most {reach}. Move it nearer."

    def _sphere(self, tool: Anchor) -> tuple[Array, float]:
        """The centre, in the world, and the radius of a ball that the tool cannot leave."""
        links, link = self._layout.mechanism.links, self._layout.arms[tool.arm or 0].flange
        radius = math.hypot(*tool.pose[:3])
        while (parent := links[link].parent) is not None and self._layout.mechanism.chain(parent):
            radius, link = radius + math.hypot(*links[link].pose[:3]), parent
        self._kinematics.update(np.array(self._layout.start))
        return self._kinematics.p_WL[link].copy(), radius


def _is_fixed(frame: Place) -> bool:
    return frame.remembered is None and frame.anchor.arm is None and frame.anchor.drift is None
