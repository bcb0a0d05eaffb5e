"""Carries out one chain's goal: the six axis laws move a reference pose, and the tool is steered after it."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.control.admittance import Admittance
from snugfit.control.bounds import BoundKeeper
from snugfit.control.chain import Chain
from snugfit.control.demand import LEVER, POSE_GAIN, Demand, Row
from snugfit.control.generator import Generator
from snugfit.control.goals import ChainGoal
from snugfit.control.patterns import start_pattern
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, cross, invert, pose, rotation_from_vector, vector_from_rotation

# A move has arrived within these, in metres and radians.
_TOLERANCE = (1e-5,) * 3 + (2e-4,) * 3


class Tracker:
    """It begins at the commanded pose and velocity, so that a change of goal is bumpless (Stolt 2015, 3.2).

    Orientation is a rotation matrix that turns by small steps about the frame's axes, so no attitude is singular.
    """

    def __init__(
        self,
        goal: ChainGoal,
        kinematics: Kinematics,
        qd: Array,
        period: float,
        lag: float,
        rate: float,
        X_WL_from: Array | None = None,
    ) -> None:
        self.goal, self._period = goal, period
        self.chain = chain = Chain(kinematics, goal.frame, goal.tool)
        chain.differentiate()
        self._p, self._R = chain.p_FT, chain.R_FT
        self._gone = np.zeros(6)
        present = chain.velocity(qd)
        self.velocity: list[float] = (present / rate if rate else 0 * present).tolist()
        """As it would be without the speed override."""

        axes = goal.axes
        self._free = [i for i, axis in enumerate(axes) if axis.motion == "free"]
        self._placed = [i for i, axis in enumerate(axes) if axis.motion not in ("velocity", "free")]
        self._stiff = [i for i in self._placed if axes[i].gains is None]
        self._aimed = [i for i, axis in enumerate(axes) if axis.motion == "move_to"]
        self._weights = np.repeat((1.0, LEVER), 3)
        self._weights[self._free] = 0.0

        self._start_laws()
        self._keepers = [
            BoundKeeper(bound, axes[bound.axis].acceleration, period, lag, float(present[bound.axis]))
            for bound in goal.bounds
        ]
        self._patterns = [(pattern.axes, start_pattern(pattern, axes)) for pattern in goal.patterns]
        self._to_go = [axis.value if axis.motion == "move_by" else 0.0 for axis in axes]
        if X_WL_from is not None:
            X_FT = invert(chain.X_WF) @ X_WL_from @ goal.tool.X
            left = (*(X_FT[:3, 3] - self._p), *vector_from_rotation(X_FT[:3, :3] @ self._R.T))
            for index in self._stiff:
                self._to_go[index] += float(left[index])
        self._aim(self._aimed)
        extent = [abs(distance) for distance in self._to_go]
        for pattern in goal.patterns:
            for index, amplitude in zip(pattern.axes, pattern.amplitudes, strict=True):
                extent[index] += amplitude
        self.planned = (math.hypot(*extent[:3]), math.hypot(*extent[3:]))
        """The distance and the angle that its moves and patterns cover."""
        self._generator.plan(self._to_go)
        self.arrived = False

    def _start_laws(self) -> None:
        """An axis that only gives way carries the velocity on in its admittance, any other in the generator."""
        axes, own = self.goal.axes, list(self.velocity)
        passive = [axis.gains is not None and axis.motion == "hold" for axis in axes]
        if self.goal.centre is not None:
            spin = np.array([own[index] * passive[index] for index in (3, 4, 5)])
            own[:3] = (own[:3] - cross(self._R @ self.goal.centre, spin)).tolist()
        self._generator = Generator(axes, [0.0 if passive[i] or i in self._free else own[i] for i in range(6)])
        self._admittances = [
            (index, Admittance(axis, axis.gains, self._period, own[index] * passive[index]))
            for index, axis in enumerate(axes)
            if axis.gains
        ]

    @property
    def travelled(self) -> tuple[float, float]:
        """The distance and the angle from where the goal began, as commanded. Whole turns count; a free spin not."""
        x, y, z, rx, ry, rz = self._gone.tolist()
        return math.hypot(x, y, z), math.hypot(rx, ry, rz)

    @property
    def covered(self) -> bool:
        return all(pattern.covered for _, pattern in self._patterns)

    @property
    def distance_left(self) -> float:
        """Of its moves, in weighted metres."""
        return math.hypot(*(self._to_go[index] * self._weights[index] for index in self._placed))

    def destination(self) -> Array:
        """Where its moves will leave the flange, in the world."""
        left = [self._to_go[index] if index in self._placed else 0.0 for index in range(6)]
        X_FT = pose(self._p + left[:3], rotation_from_vector(left[3:]) @ self._R)
        return self.chain.X_WF @ X_FT @ invert(self.goal.tool.X)

    def advance(self, wrench: Sequence[float], qd: Array, pace: float, rate: float) -> Demand:
        """``pace`` scales the time of the generated motion, and the speed override ``rate`` that of giving way too."""
        chain, h, pace = self.chain, self._period, pace * rate
        chain.differentiate()
        present, drift = chain.velocity(qd), chain.Jd @ qd
        step = self._generator.advance(h * pace)
        velocity = [speed * pace for speed in self._generator.velocity]
        for index in self._placed:
            self._to_go[index] -= step[index]
        for axes, pattern in self._patterns:
            for index, distance, speed in zip(axes, *pattern.advance(h * pace), strict=True):
                step[index] += distance
                velocity[index] += speed * pace
        self._give_way(wrench, step, velocity, rate)
        error = np.concatenate((self._p - chain.p_FT, vector_from_rotation(self._R @ chain.R_FT.T)))
        rows = [self._keep(keeper, wrench, present, drift, error, step, velocity) for keeper in self._keepers]

        self._gone += step
        for index in self._free:
            # The reference goes wherever the tool does.
            velocity[index] = float(present[index])
            step[index] = h * velocity[index] - float(error[index])
            if index < 3:
                self._gone[index] += step[index]
        self._p = self._p + step[:3]
        self._R = rotation_from_vector(step[3:]) @ self._R
        if rate:
            self.velocity = velocity if rate == 1 else [speed / rate for speed in velocity]
        if self._generator.finished:
            self._finish()
        wanted = (POSE_GAIN * error + velocity - present) / h - drift
        weights = self._weights
        return Demand(weights[:, None] * chain.J, weights * wanted, rows, math.hypot(*(weights * error).tolist()))

    def _give_way(self, wrench: Sequence[float], step: list[float], velocity: list[float], rate: float) -> None:
        """Adds the admittances. About a remote centre, torque is taken there and the tool point swings round it."""
        lever = None if self.goal.centre is None else self._R @ self.goal.centre
        if lever is not None:
            wrench = [*wrench[:3], *(wrench[3:] - cross(lever, np.array(wrench[:3]))).tolist()]
        for index, admittance in self._admittances:
            distance = admittance.advance(wrench[index], rate)
            step[index] += distance
            velocity[index] += rate * admittance.velocity
            if lever is not None and index >= 3:
                for other, share in enumerate(cross(lever, np.eye(3)[index - 3]).tolist()):
                    step[other] += share * distance
                    velocity[other] += share * rate * admittance.velocity

    def _keep(
        self,
        keeper: BoundKeeper,
        wrench: Sequence[float],
        present: Array,
        drift: Array,
        error: Array,
        step: list[float],
        velocity: list[float],
    ) -> Row:
        """Holds the reference back for one force bound, and gives the QP the same limits as a constraint."""
        index, h = keeper.bound.axis, self._period
        now = float(present[index])
        least, most = keeper.velocities(wrench[index], now)
        # Braking for a bound is prompt, but coming away from one must be no more sudden than any other start.
        change = self.goal.axes[index].acceleration * h
        allowed = min(max(min(max(velocity[index], now - change), now + change), least), most)
        if allowed != velocity[index]:
            # The reference starts from the tool, so that it cannot run off where the joints fail to keep the bound.
            held_back = step[index] + float(error[index]) - h * (now + allowed) / 2
            error[index] = 0.0
            self._to_go[index] += held_back
            step[index] -= held_back
            velocity[index] = allowed
        low, high = ((limit - now) / h - float(drift[index]) for limit in (least, most))
        return Row(self.chain.J[index], low, high, index, keeper.bound.soft)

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
        if not self.arrived and self._aimed and not self._patterns and self.goal.centre is None:
            self._aim([index for index in self._aimed if index in self._stiff])
        if any(abs(self._to_go[index]) > _TOLERANCE[index] for index in self._stiff):
            self._generator.plan([left if index in self._stiff else 0.0 for index, left in enumerate(self._to_go)])
        moves = (index for index in self._stiff if self.goal.axes[index].motion != "hold")
        self.arrived = self.arrived or all(abs(self._to_go[index]) <= _TOLERANCE[index] for index in moves)
