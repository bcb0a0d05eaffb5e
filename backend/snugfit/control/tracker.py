"""Carries out one goal: the six axis laws move a reference pose, and the tool is steered after it."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.admittance import Admittance
from snugfit.control.bounds import BoundKeeper
from snugfit.control.chain import Chain
from snugfit.control.generator import Generator
from snugfit.control.goals import Goal
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, rotation_from_vector, vector_from_rotation

# The rate, in 1/s, at which an error in pose is taken back. It stands for the ratio of Qp to Qv in Polverini (8).
_POSE_GAIN = 30.0
# A move has arrived within these, in metres and radians.
_TOLERANCE = (1e-5,) * 3 + (2e-4,) * 3


class Tracker:
    """It begins at the commanded pose and velocity, so that a change of goal is bumpless (Stolt 2015, 3.2)."""

    def __init__(self, goal: Goal, kinematics: Kinematics, qd: Array, period: float, lag: float) -> None:
        self.goal, self._period = goal, period
        self.chain = chain = Chain(kinematics, goal.frame, goal.tool)
        chain.differentiate()
        self._p_start, self._R_start = chain.p_FT, chain.R_FT
        self._p, self._R = chain.p_FT, chain.R_FT
        self.velocity: list[float] = (chain.J @ qd).tolist()
        self.lag_behind = (0.0, 0.0)
        """How far the tool is from its reference, in metres and radians."""

        # An axis that only gives way carries the velocity on in its admittance, any other in the generator.
        passive = [axis.gains is not None and axis.motion == "hold" for axis in goal.axes]
        self._generator = Generator(goal.axes, [0.0 if p else v for p, v in zip(passive, self.velocity, strict=True)])
        self._admittances = [
            (index, Admittance(axis, axis.gains, period, self.velocity[index] if passive[index] else 0.0))
            for index, axis in enumerate(goal.axes)
            if axis.gains
        ]
        self._keepers = [
            BoundKeeper(bound, goal.axes[bound.axis].acceleration, period, lag, self.velocity[bound.axis])
            for bound in goal.bounds
        ]
        self._stiff = [i for i, axis in enumerate(goal.axes) if axis.motion != "velocity" and axis.gains is None]
        self._aimed = [i for i, axis in enumerate(goal.axes) if axis.motion == "move_to"]
        self._to_go = [axis.value if axis.motion == "move_by" else 0.0 for axis in goal.axes]
        self._aim(self._aimed)
        self.planned = (math.hypot(*self._to_go[:3]), math.hypot(*self._to_go[3:]))
        """The distance and the angle that its moves cover."""
        self._generator.plan(self._to_go)
        self.arrived = False

    @property
    def travelled(self) -> tuple[float, float]:
        """The distance and the angle from where the goal began, as commanded."""
        cosine = (float(np.vdot(self._R, self._R_start)) - 1) / 2
        return math.dist(self._p, self._p_start), math.acos(min(max(cosine, -1.0), 1.0))

    def advance(self, wrench: Sequence[float], qd: Array, pace: float) -> tuple[Array, list[tuple[int, float, float]]]:
        """The wanted ``J·q̈``, and the range that each force bound leaves one of its rows.

        ``pace`` scales the time of the generated motion. Giving way to force is never slowed.
        """
        chain, h = self.chain, self._period
        chain.differentiate()
        present, drift = chain.J @ qd, chain.Jd @ qd
        step = self._generator.advance(h * pace)
        velocity = [speed * pace for speed in self._generator.velocity]
        for index in self._stiff:
            self._to_go[index] -= step[index]
        for index, admittance in self._admittances:
            step[index] += admittance.advance(wrench[index])
            velocity[index] += admittance.velocity

        rows = []
        for keeper in self._keepers:
            index = keeper.bound.axis
            now = float(present[index])
            least, most = keeper.velocities(wrench[index], now)
            # Braking for a bound is prompt, but coming away from one must be no more sudden than any other start.
            change = self.goal.axes[index].acceleration * h
            allowed = min(max(min(max(velocity[index], now - change), now + change), least), most)
            if allowed != velocity[index]:
                held_back = step[index] - h * (now + allowed) / 2
                self._to_go[index] += held_back
                step[index] -= held_back
                velocity[index] = allowed
            rows.append((index, (least - now) / h - drift[index], (most - now) / h - drift[index]))

        error = np.concatenate((self._p - chain.p_FT, vector_from_rotation(self._R @ chain.R_FT.T)))
        x, y, z, rx, ry, rz = error.tolist()
        self.lag_behind = (math.hypot(x, y, z), math.hypot(rx, ry, rz))
        self._p = self._p + step[:3]
        self._R = rotation_from_vector(step[3:]) @ self._R
        self.velocity = velocity
        if self._generator.finished:
            self._finish()
        return (_POSE_GAIN * error + velocity - present) / h - drift, rows

    def _aim(self, axes: Sequence[int]) -> None:
        """Sets how far these move_to axes still have to go. Rotations take the shortest turn to their target."""
        target = [*self._p.tolist(), *vector_from_rotation(self._R).tolist()]
        for index in self._aimed:
            target[index] = self.goal.axes[index].value
        turn = vector_from_rotation(rotation_from_vector(target[3:]) @ self._R.T)
        for index in axes:
            self._to_go[index] = float(target[index] - self._p[index] if index < 3 else turn[index - 3])

    def _finish(self) -> None:
        """Makes up what a force bound held back, and what turns about several axes leave over."""
        if not self.arrived and self._aimed:
            self._aim([index for index in self._aimed if index in self._stiff])
        if any(abs(self._to_go[index]) > _TOLERANCE[index] for index in self._stiff):
            self._generator.plan([left if index in self._stiff else 0.0 for index, left in enumerate(self._to_go)])
        moves = (index for index in self._stiff if self.goal.axes[index].motion != "hold")
        self.arrived = self.arrived or all(abs(self._to_go[index]) <= _TOLERANCE[index] for index in moves)
