"""Finds joint paths that run into what cannot have moved: the table, the robot's trunk and the fixed parts."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from snugfit.control.curve import Curve
from snugfit.layout.resolve import ResolvedCell
from snugfit.layout.space.scene import Scene
from snugfit.layout.space.touches import TOUCHING, touches
from snugfit.layout.space.workspace import Body, Workspace

# The most that a joint turns between two postures that are looked at, in radians.
_STEP = 0.03


class Obstacles:
    """What an arm holds, which of several tools it has and where the other arm is are only known as a task runs."""

    def __init__(self, cell: ResolvedCell) -> None:
        self._cell = cell
        self._scenes: dict[int, Scene] = {}

    @cached_property
    def _space(self) -> Workspace:
        return Workspace(self._cell, rough=True)

    def on(self, arm: int, postures: Sequence[Sequence[float]]) -> str | None:
        """What the arm first hits on the curve through these postures."""
        scene, corners = self._scene(arm), np.array(postures)
        curve = Curve(corners)
        longest = np.abs(np.diff(corners, axis=0)).max(initial=0.0)
        s = np.linspace(0, curve.legs, int(curve.legs * longest / _STEP * 4) + 2)
        samples = curve.at(s)[0]
        gone = np.cumsum(np.abs(np.diff(samples, axis=0, prepend=samples[:1])).max(axis=1))
        for q in (*samples[np.unique(gone // _STEP, return_index=True)[1]], samples[-1]):
            scene.stand(q)
            if touch := next(touches(scene), None):
                return touch
        return None

    def _scene(self, arm: int) -> Scene:
        if arm not in self._scenes:
            space, layout = self._space, self._cell.layout
            loose = [index for index, part in enumerate(layout.parts) if part.loose or part.anchor.arm is not None]
            moving = {*space.with_fixed(loose), *(i for i, part in enumerate(layout.parts) if part.anchor.drift)}

            def certain(one: Body, other: Body) -> bool:
                stays = other.link is None or not layout.mechanism.chain(other.link)
                known = one.kind == "link" or (one.kind == "tool" and not layout.arms[arm].spares)
                return known and stays and other.kind != "tool" and other.part not in moving

            closed = space.start.with_width(arm, 0.0).after(arm, space.start.q)
            self._scenes[arm] = Scene(space, closed, arm, TOUCHING, certain)
        return self._scenes[arm]
