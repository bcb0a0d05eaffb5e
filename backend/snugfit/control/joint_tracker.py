"""Carries out a move in the joints: straight, or along a curve without stopping."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.chain import Chain
from snugfit.control.curve import Curve
from snugfit.control.demand import LEVER, POSE_GAIN, Demand
from snugfit.control.generator import Generator
from snugfit.control.goals import AxisGoal, JointGoal
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import Joint
from snugfit.geometry.poses import Array, vector_from_rotation

# The share of the joints' limits that a move at full speed uses. The rest is for taking back errors.
_SPEED_SHARE, _ACCELERATION_SHARE = 0.98, 0.7
# In radians. An arm this near the first posture of a path, or a target this near the last, takes that one's place.
_NEAR = math.radians(6)


def move_limits(joints: Sequence[Joint], share: float) -> tuple[Array, Array]:
    """The speed and the acceleration that each joint may use in a move at this share of the top speed."""
    speed, acceleration = np.array([(joint.speed, joint.acceleration) for joint in joints]).T
    # Gentler at low speed, so that the tool's inertia is not taken for a contact.
    return _SPEED_SHARE * share * speed, _ACCELERATION_SHARE * math.sqrt(share) * acceleration


class _Replay:
    """Plays postures that are a period apart. It offers what a Generator does."""

    def __init__(self, postures: Array, period: float) -> None:
        self._postures, self._period, self._ticks = np.vstack((postures, postures[-1:])), period, 0.0
        self._speeds = np.gradient(np.vstack((postures[:1], self._postures)), period, axis=0)[1:]
        self._speeds[-2:] = 0.0
        self._q = postures[0]
        self.velocity: Array = self._speeds[0]
        self.finished = False

    def advance(self, seconds: float) -> Array:
        last = len(self._postures) - 2
        self._ticks = min(self._ticks + seconds / self._period, last)
        index, share = int(self._ticks), self._ticks % 1
        weights = np.array((1 - share, share))
        before, self._q = self._q, weights @ self._postures[index : index + 2]
        self.velocity, self.finished = weights @ self._speeds[index : index + 2], self._ticks >= last
        step: Array = self._q - before
        return step


def _along(goal: JointGoal, q: Array, qd: Array, target: Array, joints: Sequence[Joint], period: float) -> Array:
    """A curve is only known to be free from rest, so an arm that is moving brakes first."""
    ticks = math.ceil(float((np.abs(qd) / move_limits(joints, 1.0)[1]).max()) / period - 1e-3)
    times = np.arange(ticks + 1)[:, None]
    braking = q + qd * period * (times - times**2 / (2 * max(ticks, 1)))
    via = list(goal.via)
    for end, posture in ((0, braking[-1]), (-1, target)):
        if via and np.abs(via[end] - posture).max() < _NEAR:
            del via[end]
    curve = Curve(np.array((braking[-1], *via, target)))
    return np.vstack((braking[:-1], curve.timed(*move_limits(joints, goal.share), period)))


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
        joints = [kinematics.mechanism.joints[index] for index in self.joints]
        qd = qd / rate if rate else 0 * qd
        self._generator: Generator | _Replay
        if goal.via:
            postures = _along(goal, self._q, qd[self.joints], goal.q[self.joints], joints, period)
            self._generator = _Replay(postures, period)
        else:
            axes = [AxisGoal("move_by", 0.0, *limits) for limits in zip(*move_limits(joints, goal.share), strict=True)]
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
