"""The cell's digital inputs, and the outputs that some of them follow."""

from collections import deque

import numpy as np

from snugfit.layout.model import Layout, Switch
from snugfit.robots.simulator.build import PROBE_RADIUS
from snugfit.robots.simulator.world import World


class Switches:
    def __init__(self, layout: Layout, world: World) -> None:
        self._world, self._period = world, layout.period
        self._switches = dict(zip(layout.inputs, layout.switches, strict=True))
        self.outputs = dict.fromkeys(layout.outputs, False)
        self.inputs = {name: self._cause(switch) for name, switch in self._switches.items()}
        self._ticks = 0
        # For each input, the changes that are on their way: the tick at which each shows, and the value.
        self._coming: dict[str, deque[tuple[int, bool]]] = {name: deque() for name in self._switches}

    def tick(self) -> None:
        self._ticks += 1
        for name, switch in self._switches.items():
            coming, value = self._coming[name], self._cause(switch)
            if value != (coming[-1][1] if coming else self.inputs[name]):
                coming.append((self._ticks + round(switch.delay / self._period), value))
            if coming and coming[0][0] <= self._ticks:
                self.inputs[name] = coming.popleft()[1]

    def _cause(self, switch: Switch) -> bool:
        if switch.follows is not None:
            return self.outputs[switch.follows]
        if switch.at is None:
            return switch.value
        world = self._world
        probe = world.model.geom("probe").id
        world.data.geom_xpos[probe] = world.frame_pose(switch.at)[:3, 3]
        geoms = np.flatnonzero(world.part_of_geom == switch.senses)
        return world.nearest(probe, geoms, switch.within - PROBE_RADIUS)[1] is not None
