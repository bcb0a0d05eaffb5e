"""Where frames are at one moment of a plan, and how a task has to write them then. L is an arm's flange."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, quaternion_from_rotation
from snugfit.planning.facts.model import Spot
from snugfit.planning.motion import Workspace
from snugfit.planning.planner.progress import Grip, Progress
from snugfit.planning.writing import written_placement

_SAME = 1e-7


@dataclass(frozen=True)
class Spots:
    space: Workspace
    progress: Progress
    arm: int
    """The one that 'tool' and 'flange' are on."""
    taking: Grip | None = None
    """What the arm is about to pick. Its frames are then carried as if it had."""

    def named(self, name: str) -> Spot | None:
        if name in ("tool", "flange"):
            return Spot(self._point(self.arm) if name == "tool" else np.eye(4), arm=self.arm, name=name)
        layout = self.space.layout
        if (frame := layout.frames.get(name)) is None:
            return None
        X_AF = pose_from_numbers(frame.anchor.pose)
        if frame.part is None:
            return Spot(X_AF, arm=frame.anchor.arm, name=name)
        return Spot(invert(pose_from_numbers(layout.parts[frame.part].anchor.pose)) @ X_AF, frame.part, name=name)

    def tool(self, arm: int) -> Spot:
        tool = self.progress.tools[arm]
        return Spot(self._point(arm), arm=arm, name=tool.name if tool else None)

    def flange(self, arm: int) -> Array:
        return self.space.flange_pose(self.progress.now, arm)

    def anchored(self, spot: Spot) -> tuple[int | None, Array]:
        """The arm that carries it, and its pose in that one's flange; or None and its pose in the world."""
        if spot.part is None:
            return spot.arm, spot.X_PF
        if self.taking and spot.part in self.progress.structure.group(self.taking.part):
            X_WG = self.space.part_pose(self.progress.now, self.taking.part) @ self.taking.X_PG
            X_WF = self.space.part_pose(self.progress.now, spot.part) @ spot.X_PF
            return self.arm, self._point(self.arm) @ invert(X_WG) @ X_WF
        anchor = self.progress.now.anchors[spot.part]
        return anchor.arm, pose_from_numbers(anchor.pose) @ spot.X_PF

    def in_world(self, spot: Spot) -> Array:
        arm, X_AF = self.anchored(spot)
        return X_AF if arm is None else self.flange(arm) @ X_AF

    def written(self, spot: Spot) -> str | dict[str, Any]:
        """By the cell's own names for as long as those are right."""
        arm, X_AF = self.anchored(spot)
        if spot.part is not None:
            part = self.space.layout.parts[spot.part]
            X_AF_at_start = pose_from_numbers(part.anchor.pose) @ spot.X_PF
            if arm == part.anchor.arm and np.allclose(X_AF, X_AF_at_start, rtol=0, atol=_SAME):
                return spot.name or self._name_of(spot) or _placement(part.name, spot.X_PF)
        elif spot.name:
            return spot.name
        if arm is None:
            return _placement("world", X_AF)
        return _placement(self.tool(arm).name or "flange", invert(self._point(arm)) @ X_AF)

    def _name_of(self, spot: Spot) -> str | None:
        on_part = (self.named(name) for name, frame in self.space.layout.frames.items() if frame.part == spot.part)
        return next((it.name for it in on_part if it and np.allclose(it.X_PF, spot.X_PF, rtol=0, atol=_SAME)), None)

    def _point(self, arm: int) -> Array:
        return self.space.tool_point(self.progress.now, arm)


def _placement(parent: str, X: Array) -> dict[str, Any]:
    """To a micrometre and a thousandth of a degree, which is coarser than what inverse kinematics leaves over."""
    quaternion = np.round(quaternion_from_rotation(X[:3, :3]), 5) + 0.0
    # Of the two quaternions of a half turn, always the same one.
    quaternion = quaternion * np.sign(quaternion[quaternion.nonzero()][0]) + 0.0
    placement = written_placement(parent, pose(X[:3, 3].round(6)))
    if quaternion[1:3].any():
        placement["quaternion"] = quaternion.tolist()
    elif yaw := round(math.degrees(2 * math.atan2(quaternion[3], quaternion[0])), 3):
        placement["rpy"] = [0, 0, f"{yaw:g} deg"]
    return placement
