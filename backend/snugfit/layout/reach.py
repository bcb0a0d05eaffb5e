"""Where a cell's tools can work. Collisions are not looked for."""

import math
from collections import deque
from functools import lru_cache

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import Mechanism, PoseNumbers
from snugfit.geometry.poses import Array, pose, pose_from_numbers, rotation_from_rpy
from snugfit.layout.model import Layout, Resolved
from snugfit.layout.sketch import Sketch

_TILE = 0.075
# The table is mapped at about the height at which a tool works on a small part.
_HEIGHT = 0.05
_MOST_TILES = 3000
_TURNS = [pose(rotation=rotation_from_rpy(0, 0, yaw)) for yaw in (0, math.pi / 2, -math.pi / 2, math.pi)]


class TableReach(Resolved):
    """The squares of the table over whose middles a tool can point straight down."""

    side: float
    height: float
    """Of the tool point."""
    middles: list[tuple[float, float]]


class Reach(Resolved):
    out_of_reach: list[str]
    """The parts and frames at rest that no tool can get to."""
    table: TableReach | None


def find_reach(sketch: Sketch, with_table: bool) -> Reach:
    """A tool must come down on the top of a part, and along the z axis of a frame; either at any quarter turn."""
    layout, cell = sketch.layout, sketch.source.document
    targets = {frame.name: sketch.frame(frame.name).anchor for frame in cell.frames}
    poses = {name: anchor.pose for name, anchor in targets.items() if anchor.arm is None}
    for number, part in enumerate(layout.parts):
        if part.anchor.arm is None:
            low, high = sketch.mesh(number).transformed(pose_from_numbers(part.anchor.pose)).bounds
            poses[part.name] = ((low[0] + high[0]) / 2, (low[1] + high[1]) / 2, high[2], 1, 0, 0, 0)
    far = [name for name, target in poses.items() if not is_in_reach(layout, target)]
    return Reach(out_of_reach=far, table=_table(layout) if with_table else None)


def is_in_reach(layout: Layout, target: PoseNumbers) -> bool:
    """Whether some tool can be at this pose in the world, at any quarter turn about its z axis."""
    arms = [(layout.mechanism, layout.start, arm.flange, arm.tool.point) for arm in layout.arms if arm.tool]
    return any(_reaches(*arm, target) for arm in arms)


@lru_cache(maxsize=4096)
def _reaches(
    mechanism: Mechanism, start: tuple[float, ...], flange: int, point: PoseNumbers, target: PoseNumbers
) -> bool:
    kinematics, X_LT, X_WT = Kinematics(mechanism), pose_from_numbers(point), pose_from_numbers(target)
    return any(kinematics.solve(flange, X_LT, X_WT @ turn, np.array(start)) is not None for turn in _TURNS)


def _table(layout: Layout) -> TableReach:
    tiles = {
        tile
        for arm in layout.arms
        if arm.tool
        for tile in _tiles(layout.mechanism, layout.start, arm.flange, arm.tool.point)
    }
    return TableReach(side=_TILE, height=_HEIGHT, middles=[(i * _TILE, j * _TILE) for i, j in sorted(tiles)])


@lru_cache(maxsize=16)
def _tiles(mechanism: Mechanism, start: tuple[float, ...], flange: int, point: PoseNumbers) -> list[tuple[int, int]]:
    """Spreads from under the tool, each square starting from its neighbour's posture."""
    kinematics, X_LT = Kinematics(mechanism), pose_from_numbers(point)
    kinematics.update(np.array(start))
    base, X_WT = kinematics.p_WL[0][:2].copy(), kinematics.pose(flange) @ X_LT

    def bearing(xy: Array) -> float:
        return math.atan2(xy[1] - base[1], xy[0] - base[0])

    # The tool turns with the arm about its base, which spares the last joint's range.
    turn = math.atan2(X_WT[1, 0], X_WT[0, 0]) - bearing(X_WT[:2, 3])
    i, j = np.round(X_WT[:2, 3] / _TILE).astype(int).tolist()
    queue = deque(((i + di, j + dj), np.array(start)) for di in (0, -2, 2) for dj in (0, -2, 2))
    seen = {tile for tile, _ in queue}
    found: list[tuple[int, int]] = []
    while queue and len(found) < _MOST_TILES:
        (i, j), seed = queue.popleft()
        xy = np.array([i, j]) * _TILE
        q = kinematics.solve(flange, X_LT, pose((*xy, _HEIGHT), rotation_from_rpy(0, 0, bearing(xy) + turn)), seed)
        if q is not None:
            found.append((i, j))
            fresh = [tile for tile in ((i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)) if tile not in seen]
            seen.update(fresh)
            queue.extend((tile, q) for tile in fresh)
    return found
