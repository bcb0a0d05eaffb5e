"""The reactive force controller: Polverini et al., Algorithm 2. One QP in the joint accelerations spans all arms."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.goals import Command, Goal
from snugfit.control.limits import JointLimits
from snugfit.control.solvers import SOLVERS, UNBOUNDED
from snugfit.control.tracker import Tracker
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import Mechanism
from snugfit.geometry.poses import Array

# A radian of error weighs as much as 0.3 m.
_AXIS_WEIGHTS = np.array([1.0, 1.0, 1.0, 0.3, 0.3, 0.3])
# The weight of joint speed against the task. It keeps the QP definite at a singularity and with spare joints.
_DAMPING = 1e-6
# The generated motion slows down where a joint would pass this share of its top speed.
_SPEED_SHARE = 0.7
_PACE_RATE = 4.0
# A tool this far from its reference, in metres or radians, has met a limit that waiting will not lift.
_LOST = (0.004, math.radians(3))


class Controller:
    """Its state is the commanded motion, a double integrator (2). Only forces feed back into it."""

    def __init__(self, mechanism: Mechanism, q: Array, period: float, lag: float, solver: str = "daqp") -> None:
        self.kinematics = Kinematics(mechanism)
        self.trackers: dict[int, Tracker] = {}
        self.q, self.qd = q.copy(), np.zeros(len(q))
        self._period, self._lag = period, lag
        self._limits = JointLimits(mechanism, period)
        self._solvers = [SOLVERS[solver], *(other for name, other in SOLVERS.items() if name != solver)]
        self._damping = _DAMPING * np.eye(len(q))
        self._no_rows = np.zeros((0, len(q)))
        self._pace = 1.0
        self.kinematics.update(self.q, self.qd)

    @property
    def at_rest(self) -> bool:
        return bool(np.abs(self.qd).max() < 1e-4)

    def begin(self, arm: int, goal: Goal) -> Tracker:
        """Gives an arm a new goal from this tick on."""
        self.trackers[arm] = Tracker(goal, self.kinematics, self.qd, self._period, self._lag)
        return self.trackers[arm]

    def step(self, wrenches: Sequence[Sequence[float]]) -> Command:
        """One tick. Each arm's wrench is in its goal's frame, about its tool point."""
        H, g = self._damping, (_DAMPING * 10.0) * self.qd
        lower, upper = self._limits.bounds(self.q, self.qd)
        rows = []
        for arm, tracker in self.trackers.items():
            wanted, ranges = tracker.advance(wrenches[arm], self.qd, self._pace)
            if tracker.lag_behind[0] > _LOST[0] or tracker.lag_behind[1] > _LOST[1]:
                raise RobotFault(self._why_lost())
            weighted = tracker.chain.J.T * _AXIS_WEIGHTS
            H, g = H + weighted @ weighted.T, g - weighted @ (_AXIS_WEIGHTS * wanted)
            rows += [(tracker.chain.J[axis], max(low, -UNBOUNDED), min(high, UNBOUNDED)) for axis, low, high in ranges]
        A = self._no_rows
        if rows:
            A = np.array([row for row, _, _ in rows])
            lower = np.concatenate((lower, [low for _, low, _ in rows]))
            upper = np.concatenate((upper, [high for _, _, high in rows]))

        for solve in self._solvers:
            if (qdd := solve(H, g, A, lower, upper)) is not None:
                command = self._integrate(qdd)
                self._set_pace()
                return command
        raise RobotFault("The joints cannot keep the force bounds here. Lower the speed, or widen the bounds.")

    def brake(self) -> Command:
        """One tick of stopping all joints together as hard as they may. It needs no goal, sensor or solver."""
        ticks = float((np.abs(self.qd) / self._limits.acceleration).max()) / self._period
        lower, upper = self._limits.bounds(self.q, self.qd)
        return self._integrate(np.clip(-self.qd / (self._period * max(ticks, 1.0)), lower, upper))

    def _integrate(self, qdd: Array) -> Command:
        qd = self.qd + self._period * qdd
        self.q, self.qd = self.q + (self._period / 2) * (self.qd + qd), qd
        self.kinematics.update(self.q, self.qd)
        return Command(self.q, self.qd)

    def _set_pace(self) -> None:
        """Slows the generated motion along its path, as near a singularity, so that no joint has to fall behind."""
        load = float((np.abs(self.qd) / self._limits.speed).max()) / _SPEED_SHARE
        if load > 1.0:
            self._pace /= min(load, 1.05)
        else:
            self._pace = min(1.0, self._pace + _PACE_RATE * self._period * (1.0 - load))

    def _why_lost(self) -> str:
        joint, room = self._limits.nearest_end(self.q)
        if room < math.radians(8):
            name = self.kinematics.mechanism.jointed[joint].name
            return f"Joint '{name}' is at the end of its range. Start from another posture, or move the fixture."
        return "The arm cannot follow: it is at the edge of its reach, near a singularity, or asked for too much speed."
