"""The tool changer between an arm's wrist sensor and its tools."""

import math

from snugfit.geometry.poses import invert, pose_from_numbers, vector_from_rotation
from snugfit.layout.model import Layout, Tool
from snugfit.robots.simulator.world import World

# It locks or unlocks in this time, and its cones draw a tool in from this far off, in metres and radians.
_SWITCHING_TIME, _REACH, _ANGLE = 0.2, 2e-3, math.radians(2)


class Changer:
    """Like a real one with an interlock, it lets go only of an empty tool that is in its stand."""

    def __init__(self, layout: Layout, world: World, arm: int) -> None:
        self._world, self._arm, self._tools = world, arm, layout.arms[arm].tools
        self._switching_ticks, self._ticks_left = math.ceil(_SWITCHING_TIME / layout.period), 0
        self._couple = True

    @property
    def moving(self) -> bool:
        return self._ticks_left > 0

    def command(self, couple: bool) -> None:
        self._couple, self._ticks_left = couple, self._switching_ticks

    def tick(self) -> None:
        if not self.moving:
            return
        self._ticks_left -= 1
        world, arm = self._world, self._arm
        tool = world.tools[arm]
        if self.moving or self._couple == (tool is not None):
            return
        if tool is None:
            if found := next(filter(self._is_at_stand_of, self._tools), None):
                world.mount_tool(arm, found)
        elif self._is_at_stand_of(tool) and not world.held_by(arm):
            world.mount_tool(arm, None)

    def _is_at_stand_of(self, tool: Tool) -> bool:
        if tool.name not in self._world.stands:
            return False
        X_LT = pose_from_numbers(tool.point)
        X = invert(self._world.stands[tool.name] @ X_LT) @ self._world.tool_pose(self._arm) @ X_LT
        return math.hypot(*X[:3, 3]) <= _REACH and math.hypot(*vector_from_rotation(X[:3, :3])) <= _ANGLE
