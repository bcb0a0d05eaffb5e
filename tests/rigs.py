"""A robot without physics that passes for a real one, and a worker's limits for it."""

from dataclasses import replace

import numpy as np
from programs import Puppet

from snugfit.robots.protocol import Capabilities
from snugfit.runtime.rig import Rig, SafetyLimits

LIMITS = SafetyLimits(force=20, torque=2, speed=0.2, angular_speed=1, workspace=((-0.3, -0.3, 0.07), (0.3, 0.3, 0.3)))


class Noisy(Puppet):
    """``spoil`` changes each reading from 0.2 s on, and is also given the first of those."""

    halted = None

    def __init__(self, layout, push=None, spoil=None):
        super().__init__(layout, push)
        self.capabilities = Capabilities(layout.period, ("arm",), layout.mechanism, frozenset({"q", "wrist"}))
        self.commands, self._spoil, self._first, self._random = [], spoil, None, np.random.default_rng(0)

    def close(self):
        pass

    def write(self, command):
        super().write(command)
        self.commands.append(command)

    def read(self):
        reading = super().read()
        reading = replace(reading, wrist=reading.wrist + self._random.normal(0, 0.002, 6))
        if self._spoil and self._time >= 0.2:
            self._first = self._first or reading
            return replace(reading, **self._spoil(reading, self._first))
        return reading


def rig_for(program, **limits):
    keys = {"slow_speed": 0.25, "start_tolerance": 0.01, "server_timeout": 1}
    return Rig(driver="none", layout=program.layout, limits=LIMITS.model_copy(update=limits), **keys)
