"""The reactive force controller: Polverini et al., Algorithm 2. One QP in the joint accelerations spans all arms."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.admittance import loop_lag
from snugfit.control.demand import Row
from snugfit.control.goals import Command, Goal, JointGoal
from snugfit.control.joint_tracker import JointTracker
from snugfit.control.limits import JointLimits
from snugfit.control.override import Override
from snugfit.control.pace import Pace
from snugfit.control.redundancy import Redundancy
from snugfit.control.stages import Stages
from snugfit.control.tracker import Tracker
from snugfit.documents.action import Objective
from snugfit.documents.motion import WRENCH
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout

# An arm this far from its reference, in weighted metres, has met a limit that waiting will not lift.
_LOST = 0.005
# In rad/s.
_AT_REST = 1e-4


class Controller:
    """Its state is the commanded motion, a double integrator (2). Only forces feed back into it."""

    def __init__(self, layout: Layout, q: Array, solver: str = "daqp") -> None:
        self.kinematics = Kinematics(layout.mechanism)
        self.scratch = Kinematics(layout.mechanism)
        """For asking about postures other than the commanded one."""
        self.redundancy = Redundancy(layout, self.scratch)
        self.q, self.qd = q.copy(), np.zeros(len(q))
        self._period, self._lag = layout.period, loop_lag(layout.delay, layout.period)
        self._trackers: dict[int, Sequence[Tracker | JointTracker]] = {}
        self._objectives: dict[int, tuple[Objective, ...]] = {}
        self.limits = JointLimits(layout.mechanism, layout.period)
        self._stages = Stages(len(q), solver)
        self._pace = Pace(self.limits, layout.period)
        self.override = Override(self.limits, layout.period)
        self._chains = [layout.mechanism.chain(arm.flange) for arm in layout.arms]
        self._urgent: dict[int, bool] = {}
        # A command takes about half the delay to reach the joints.
        self.kinematics.time = layout.delay / 2
        self.kinematics.update(self.q, self.qd)

    @property
    def at_rest(self) -> bool:
        return bool(np.abs(self.qd).max() < _AT_REST)

    def begin(self, arm: int, goal: Goal | JointGoal) -> Sequence[Tracker | JointTracker]:
        """Gives an arm a new goal from this tick on."""
        self._objectives.pop(arm, None)
        self._urgent[arm] = isinstance(goal, Goal) and goal.urgent
        rate = self._rate(arm)
        if np.abs(np.delete(self.qd, self._chains[arm])).max(initial=0.0) < _AT_REST:
            # The new motion starts from the speed that the arm has. Slowed once more, it would start with a jump.
            self._pace.value = 1.0
        if isinstance(goal, JointGoal):
            self._trackers[arm] = [JointTracker(goal, self.kinematics, self.q, self.qd, self._period, rate)]
        else:
            state = (self.kinematics, self.qd, self._period, self._lag, rate, goal.X_WL_from)
            self._trackers[arm] = [Tracker(chain, *state) for chain in goal.chains]
            if goal.objectives:
                self._objectives[arm] = goal.objectives
        firsts = (trackers[0] for trackers in self._trackers.values())
        self._pace.ignore([joint for first in firsts if isinstance(first, JointTracker) for joint in first.joints])
        return self._trackers[arm]

    def step(self, wrenches: Sequence[Sequence[Sequence[float]]]) -> Command:
        """One tick. For each arm, each chain's wrench is in that chain's frame, about its tool point."""
        self.override.update(self.qd)
        demands = [
            tracker.advance(wrench, self.qd, self._pace.value, self._rate(arm))
            for arm, trackers in self._trackers.items()
            for tracker, wrench in zip(trackers, wrenches[arm], strict=True)
        ]
        J, wanted, rows, lag = demands[0]
        for other in demands[1:]:
            J, wanted = np.concatenate((J, other.J)), np.concatenate((wanted, other.wanted))
            rows, lag = rows + other.rows, max(lag, other.lag)
        if lag > _LOST or self._pace.stalled:
            raise RobotFault(self._why_lost())

        lower, upper = self.limits.bounds(self.q, self.qd)
        qdd = self._stages.track(J, wanted, self.qd, rows, lower, upper)
        if qdd is None:
            raise RobotFault(_why_infeasible(rows))
        if self._objectives:
            speeds = np.zeros(len(qdd))
            for arm, objectives in self._objectives.items():
                self.redundancy.add_speeds(speeds, arm, objectives, self._trackers[arm][0], self.q)
            qdd = self._stages.spend(qdd, J, self.override.value * speeds, self.qd, lower, upper)
        # A solver keeps the limits only to its tolerance.
        qdd = np.minimum(np.maximum(qdd, lower), upper)
        self._pace.update(self.qd, qdd, lag)
        return self._integrate(qdd)

    def brake(self) -> Command:
        """One tick of stopping all joints together as hard as they may. It needs no goal, sensor or solver."""
        ticks = float((np.abs(self.qd) / self.limits.acceleration).max()) / self._period
        lower, upper = self.limits.bounds(self.q, self.qd)
        return self._integrate(np.clip(-self.qd / (self._period * max(ticks, 1.0)), lower, upper))

    def _rate(self, arm: int) -> float:
        return 1.0 if self._urgent[arm] else self.override.value

    def _integrate(self, qdd: Array) -> Command:
        qd = self.qd + self._period * qdd
        self.q, self.qd = self.q + (self._period / 2) * (self.qd + qd), qd
        self.kinematics.time += self._period
        self.kinematics.update(self.q, self.qd)
        return Command(self.q, self.qd)

    def _why_lost(self) -> str:
        joint, room = self.limits.nearest_end(self.q)
        if room < math.radians(8):
            name = self.kinematics.mechanism.jointed[joint].name
            return f"Joint '{name}' is at the end of its range. Start from another posture, or move the fixture."
        return (
            "The arm cannot follow: it is at the edge of its reach or near a singularity, or its laws contradict each "
            "other. Move the target, or go there with a joint move."
        )


def _why_infeasible(rows: Sequence[Row]) -> str:
    hard = " and ".join(dict.fromkeys(WRENCH[row.axis] for row in rows if not row.soft))
    if not hard:
        return "Neither solver found a command for the joints. Check the action's speeds and gains."
    return (
        f"The joints cannot accelerate enough to keep the bound on {hard}. Lower the axis's 'acceleration' or its "
        "speed, or make the bound 'soft'."
    )
