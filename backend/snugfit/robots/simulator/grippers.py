"""Fingers and suction cups. They move without dynamics, stop on parts, and decide what an arm holds."""

import math
from collections.abc import Callable

import mujoco
import numpy as np

from snugfit.geometry.poses import Array, pose_from_numbers
from snugfit.layout.model import Tool
from snugfit.robots.simulator.world import Geoms, World

# A jaw stops this far from a part, so that it presses on nothing; and is placed this finely.
_STAND_OFF, _FINENESS = 5e-6, 1e-6
# A cup's vacuum builds or fades in this time. It seals on a face this near, and its bellows are this long.
_SWITCHING_TIME, _SEALING_GAP, _BELLOWS = 0.08, 1.5e-3, 5e-3

# Where the cup must find a face, in shares of its radius: its middle, and eight points on its lip.
_SEAL = [(0.0, 0.0), *((0.9 * math.cos(k * math.pi / 4), 0.9 * math.sin(k * math.pi / 4)) for k in range(8))]


class _Jaw:
    """It slides in its tool. ``travel`` counts from where it starts, along ``towards``, which is towards the part."""

    def __init__(self, world: World, tool: Tool, number: int, towards: tuple[int, int, int]) -> None:
        self._world, self._tool, self._number, self._towards = world, tool.name, number, np.array(towards, dtype=float)
        self.travel = 0.0

    @property
    def body(self) -> int:
        return int(self._world.jaws[self._tool][self._number])

    def place(self, travel: float) -> None:
        world = self._world
        self.travel = travel
        world.model.body_pos[self.body] = travel * self._towards
        mujoco.mj_kinematics(world.model, world.data)

    def nearest(self, among: Geoms) -> tuple[float, int | None]:
        return self._world.nearest(self._world.model.body_geomadr[self.body], among, _STAND_OFF)

    def advance(self, to: float, among: Geoms) -> int | None:
        """Goes as far as it can, and returns the part that stopped it. One that it only slides along does not."""
        self.place(self.travel)
        free, before = self.travel, self.nearest(among)[0]
        self.place(to)
        gap, geom = self.nearest(among)
        if geom is None or gap >= min(before, 0) - _FINENESS:
            return None
        while abs(to - free) > _FINENESS:
            self.place((free + to) / 2)
            free, to = (self.travel, to) if self.nearest(among)[0] >= before - 1e-8 else (free, self.travel)
        self.place(free)
        return self._world.body_of(int(self._world.part_of_geom[geom]))


def _geoms(world: World, wanted: Callable[[int], bool]) -> Geoms:
    """Those of each part whose body is wanted."""
    # The last entry is for the geoms of no part.
    chosen = np.array([*(wanted(world.body_of(part)) for part in range(len(world.mounts))), False])
    return np.flatnonzero(chosen[world.part_of_geom])


def _can_be_held(world: World, part: int) -> bool:
    return world.mounts[part].free or bool(world.mounts[part].arms)


class Fingers:
    """When one finger meets a part the other comes on to it, so a part is taken where it lies and is not centred."""

    def __init__(self, world: World, arm: int, tool: Tool, period: float) -> None:
        self._world, self._arm, self._tool, self._step = world, arm, tool, tool.speed * period
        self._jaws = (_Jaw(world, tool, 0, (0, 1, 0)), _Jaw(world, tool, 1, (0, -1, 0)))
        self._target, self._opening = tool.width, False
        self.moving = False

    @property
    def width(self) -> float:
        return max(self._tool.width - self._jaws[0].travel - self._jaws[1].travel, 0.0)

    def command(self, width: float) -> None:
        self._target = min(max(width, 0.0), self._tool.opening)
        self._opening = self._target > self.width + _FINENESS
        self.moving = True

    def tick(self) -> None:
        if not self.moving:
            return
        world, arm = self._world, self._arm
        held = world.held_by(arm)
        if held and not self._opening:
            self.moving = False
            return
        before = [jaw.travel for jaw in self._jaws]
        first, second = self._move(_geoms(world, lambda part: part not in held))
        self.moving = any(abs(jaw.travel - was) > _FINENESS for jaw, was in zip(self._jaws, before, strict=True))
        if held:
            # A part that is off in the grip overlaps a finger. It goes free once both have left it.
            own = _geoms(world, lambda part: part in held)
            if all(jaw.nearest(own)[0] > 0 for jaw in self._jaws):
                world.hold(arm, [])
        elif not self._opening and first is not None and first == second and _can_be_held(world, first):
            world.hold(arm, [first])

    def _move(self, obstacles: Geoms) -> list[int | None]:
        """One tick's travel, and the part that stopped each finger."""
        tool = self._tool
        widest = (tool.width - tool.opening) / 2

        def advance(jaw: _Jaw, goal: float) -> int | None:
            goal = min(max(goal, widest), tool.width - widest)
            return jaw.advance(min(max(goal, jaw.travel - self._step / 2), jaw.travel + self._step / 2), obstacles)

        total = tool.width - self._target
        # Closing ends at the width, wherever the fingers then are. Opening also brings them back to the middle.
        share = max(self.width - self._target, 0.0) / 2
        return [advance(jaw, total / 2 if self._opening else jaw.travel + share) for jaw in self._jaws]


class Cup:
    """While it is on, it takes the first loose part that comes close under its whole lip."""

    def __init__(self, world: World, arm: int, tool: Tool, period: float) -> None:
        self._world, self._arm, self._tool = world, arm, tool
        self._jaw = _Jaw(world, tool, 0, (0, 0, 1))
        self._point: Array = pose_from_numbers(tool.point)
        self._switching_ticks, self._ticks_left = math.ceil(_SWITCHING_TIME / period), 0
        self._on = self._holding = world.tools[arm] is tool and bool(world.held_by(arm))
        if self._holding:
            # A part that is off towards the tool presses the bellows in. The cup must not reach through it.
            self._jaw.place(-_BELLOWS)
            self._jaw.advance(0.0, _geoms(world, lambda part: part in world.held_by(arm)))

    @property
    def moving(self) -> bool:
        return self._ticks_left > 0

    @property
    def width(self) -> float:
        """Like fingers that meet, it reads zero when it is on and has found nothing."""
        return 0.0 if self._on and not self._holding else self._tool.width

    def command(self, width: float) -> None:
        self._on, self._ticks_left = width <= 0, self._switching_ticks

    def tick(self) -> None:
        self._ticks_left = max(self._ticks_left - 1, 0)
        if not self.moving and self._on != self._holding:
            self._take() if self._on else self._release()
        if self._jaw.travel < 0 and not self._holding:
            self._jaw.advance(0.0, _geoms(self._world, lambda _: True))

    def _take(self) -> None:
        world = self._world
        X_WT = world.tool_pose(self._arm) @ self._point
        points = (X_WT @ (x * self._tool.width / 2, y * self._tool.width / 2, _BELLOWS, 1) for x, y in _SEAL)
        under = (self._body_under(point[:3], -X_WT[:3, 2]) for point in points)
        part = next(under)
        if part is not None and _can_be_held(world, part) and all(other == part for other in under):
            world.hold(self._arm, [part])
            self._holding = True

    def _body_under(self, point: Array, down: Array) -> int | None:
        world, hit = self._world, np.zeros(1, dtype=np.int32)
        distance = mujoco.mj_ray(world.model, world.data, point, down, None, 1, self._jaw.body, hit)
        if 0 <= distance <= _BELLOWS + _SEALING_GAP and world.part_of_geom[hit[0]] >= 0:
            return world.body_of(int(world.part_of_geom[hit[0]]))
        return None

    def _release(self) -> None:
        # The bellows give way, so that a part that touches the cup is not shot off.
        self._jaw.place(-_BELLOWS)
        self._world.hold(self._arm, [])
        self._holding = False


def gripper_for(world: World, arm: int, tool: Tool, period: float) -> Fingers | Cup:
    return (Fingers if tool.type == "parallel" else Cup)(world, arm, tool, period)
