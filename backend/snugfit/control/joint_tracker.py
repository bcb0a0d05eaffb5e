"""Carries out a move that is straight in the joints."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.chain import Chain
from snugfit.control.demand import LEVER, POSE_GAIN, Demand
from snugfit.control.generator import Generator
from snugfit.control.goals import AxisGoal, JointGoal
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, vector_from_rotation

# The share of the joints' limits that a move at full speed uses. The rest is for taking back errors.
_SPEED_SHARE, _ACCELERATION_SHARE = 0.98, 0.7


class JointTracker:
    """It offers what a Tracker does. Its target bounds it, so no default limit on travel applies."""

    planned = (math.inf, math.inf)
    covered = True

    def __init__(
        self, goal: JointGoal, kinematics: Kinematics, q: Array, qd: Array, period: float, rate: float
    ) -> None:
        self._goal, self._period = goal, period
        self.chain = chain = Chain(kinematics, goal.frame, goal.tool)
        self._kinematics = kinematics
        self.joints = kinematics.mechanism.chain(goal.tool.link or 0)
        self._J = LEVER * np.eye(len(q))[self.joints]
        self._q = q[self.joints]
        self._start = chain.p_FT, chain.R_FT
        # Gentler at low speed, so that the tool's inertia is not taken for a contact.
        eagerness = _ACCELERATION_SHARE * math.sqrt(goal.share)
        limits = [kinematics.mechanism.joints[index] for index in self.joints]
        axes = [
            AxisGoal("move_by", 0.0, _SPEED_SHARE * goal.share * j.speed, eagerness * j.acceleration) for j in limits
        ]
        qd = qd / rate if rate else 0 * qd
        self._generator = Generator(axes, qd[self.joints].tolist())
        self._generator.plan((goal.q[self.joints] - self._q).tolist())
        chain.differentiate()
        self.velocity: list[float] = chain.velocity(qd).tolist()
        self.arrived = False

    @property
    def travelled(self) -> tuple[float, float]:
        p, R = self._start
        return math.dist(self.chain.p_FT, p), math.hypot(*vector_from_rotation(self.chain.R_FT @ R.T))

    @property
    def distance_left(self) -> float:
        """Of the tool point, or of the joint that has furthest to go, in weighted metres."""
        p_WT = (self._goal.X_WL @ self._goal.tool.X)[:3, 3]
        return max(math.dist(self.chain.p_WT, p_WT), LEVER * float(np.abs(self._goal.q[self.joints] - self._q).max()))

    def destination(self) -> Array:
        return self._goal.X_WL

    def advance(self, wrench: Sequence[float], qd: Array, pace: float, rate: float) -> Demand:
        """No singularity is in its way, so it keeps its own pace."""
        self.chain.differentiate()
        if rate:
            self.velocity = (self.chain.velocity(qd) / rate).tolist()
        error = self._q - self._kinematics.q[self.joints]
        self._q = self._q + self._generator.advance(self._period * rate)
        self.arrived = self._generator.finished
        wanted = (POSE_GAIN * error + rate * np.array(self._generator.velocity) - qd[self.joints]) / self._period
        return Demand(self._J, LEVER * wanted, [], LEVER * float(np.abs(error).max()))
