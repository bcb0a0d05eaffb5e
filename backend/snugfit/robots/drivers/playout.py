"""From one command a tick to one target for each of the robot's own cycles. It has no clock and does no I/O."""

from collections import deque

import numpy as np

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.mechanism import Mechanism
from snugfit.geometry.poses import Array

# The rate, in 1/s, at which the error that a late command leaves is taken out.
_CATCH_UP = 40.0
# Room above the joints' acceleration, for catching up while the commands use all of it.
_HEADROOM = 1.05
# Radians between a command and where the one before it leads.
_JUMP = 0.01


class Playout:
    """Plays the commands on the robot's clock, joined by cubics, and goes straight on where one is late.

    What it gives out follows that path within the joints' acceleration, whatever the path does.
    """

    def __init__(self, mechanism: Mechanism, tick: float, cycle: float, smoothing: float, q: Array) -> None:
        self._tick, self._cycle = tick, cycle
        self._names = [link.name for link in mechanism.jointed]
        self._acceleration = np.array([joint.acceleration for joint in mechanism.joints])
        self._q, self._qd = q.copy(), np.zeros(len(q))
        self._path = deque([Command(self._q, self._qd)])
        # Seconds past the first command of the path.
        self._time = 0.0
        self._window = deque([self._q] * (max(round(smoothing / cycle), 1) + 1))
        self._started = False
        self.braking = False
        self.target = self._path[0]

    @property
    def late(self) -> float:
        """By how many seconds the next cycle would run past the last command."""
        return self._time + self._cycle - (len(self._path) - 1) * self._tick if self._started else 0.0

    @property
    def at_rest(self) -> bool:
        return not self._qd.any() and all((q == self._q).all() for q in self._window)

    def stopping_time(self, qd: Array) -> float:
        return float((np.abs(qd) / self._acceleration).max()) + len(self._window) * self._cycle

    def add(self, command: Command) -> None:
        last = self._path[-1]
        off = np.abs(command.q - last.q - (self._tick / 2) * (last.qd + command.qd))
        if not np.isfinite(off).all():
            raise RobotFault("A command for the joints is not a number.")
        if off.max() > _JUMP:
            name = self._names[int(off.argmax())]
            raise RobotFault(f"The command for joint '{name}' jumps by {np.degrees(off.max()):.1f}°. It was not sent.")
        self._path.append(Command(command.q.copy(), command.qd.copy()))
        self._started = True

    def step(self) -> None:
        """Moves ``target`` on by a cycle."""
        cycle = self._cycle
        if self.braking:
            # All joints together, so that the tool keeps its direction.
            cycles = float((np.abs(self._qd) / self._acceleration).max()) / cycle
            self._qd = self._qd * (1 - 1 / max(cycles, 1.0))
        elif self._started:
            here = self._at(self._time)
            self._time += cycle
            wanted = (self._at(self._time) - here) / cycle + _CATCH_UP * (here - self._q)
            most = _HEADROOM * cycle * self._acceleration
            self._qd = self._qd + np.minimum(np.maximum(wanted - self._qd, -most), most)
            while self._time >= self._tick - 1e-9 and len(self._path) > 1:
                self._path.popleft()
                self._time -= self._tick
        self._q = self._q + cycle * self._qd
        window = self._window
        window.append(self._q)
        window.popleft()
        count = len(window) - 1
        mean = self._q if count == 1 else np.mean(list(window)[1:], axis=0)
        self.target = Command(mean, (window[-1] - window[0]) / (count * cycle))

    def _at(self, time: float) -> Array:
        index = min(int(time / self._tick), len(self._path) - 1)
        start, time = self._path[index], time - index * self._tick
        if index == len(self._path) - 1:
            return start.q + time * start.qd
        end, s = self._path[index + 1], time / self._tick
        slopes = (time * (1 - s)) * ((1 - s) * start.qd - s * end.qd)
        return start.q + (s * s * (3 - 2 * s)) * (end.q - start.q) + slopes
