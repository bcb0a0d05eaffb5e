"""The postures in which an arm can put a frame at a pose, and how good each is to work in."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from snugfit.control.curve import RISE_TIME
from snugfit.control.demand import LEVER
from snugfit.control.joint_tracker import move_limits
from snugfit.geometry.poses import Array, pose, rotation_from_vector, vector_from_rotation
from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.workspace import Workspace

# A planned posture keeps this far from the ends of each joint's range, and would like to keep this far.
_END_ROOM, _COMFORT = math.radians(3), math.radians(25)
# The least singular value of the Jacobian, in weighted metres for each radian, below which an arm is awkward.
_DEXTROUS = 0.05
# The seconds that a posture is worth avoiding if it is at an end of a range, or singular.
_CRAMPED, _SINGULAR = 1.5, 4.0
# The steps of a straight move, in metres and radians, and the most that a joint may turn in one.
_STRIDE, _TURN, _JUMP = 0.01, math.radians(10), math.radians(30)
_WEIGHTS = np.repeat((1.0, LEVER), 3)


class Postures:
    """Postures are of the arm's own joints. The rest of the robot stands as the snapshot has it."""

    def __init__(self, space: Workspace, now: Snapshot, arm: int) -> None:
        self._kinematics, self._whole, self._joints = space.kinematics, now.q.copy(), space.joints[arm]
        self._flange = space.layout.arms[arm].flange
        self.joints = [space.layout.mechanism.joints[index] for index in self._joints]
        self.lower = np.array([joint.lower for joint in self.joints]) + _END_ROOM
        self.upper = np.array([joint.upper for joint in self.joints]) - _END_ROOM
        self.present, self.home = now.q[self._joints], space.start.q[self._joints]
        self._limits = move_limits(self.joints, 1.0)
        self._J, self._rest = np.zeros((6, len(now.q))), np.zeros(len(now.q))

    def whole(self, q: Array) -> Array:
        """With the other joints of the robot."""
        whole = self._whole.copy()
        whole[self._joints] = q
        return whole

    def flange(self, q: Array) -> Array:
        self._kinematics.update(self.whole(q))
        return self._kinematics.pose(self._flange)

    def seconds(self, one: Array, other: Array) -> float:
        """About how long a straight move between two postures takes at full speed."""
        distance, (speed, acceleration) = np.abs(other - one), self._limits
        peak = np.maximum(np.minimum(speed, np.sqrt(distance * acceleration)), 1e-9)
        return float((distance / peak + peak / acceleration).max()) + RISE_TIME

    def awkwardness(self, postures: Sequence[Array] | Array, X_LT: Array) -> float:
        """What the worst of these postures costs, in seconds, for being near a joint's end or a singularity."""
        costs = []
        for q in postures:
            room = float(np.minimum(q - self.lower, self.upper - q).min())
            least = float(np.linalg.svd(self._linearise(q, X_LT)[1], compute_uv=False)[-1])
            costs.append(_CRAMPED * max(1 - room / _COMFORT, 0) ** 2 + _SINGULAR * max(1 - least / _DEXTROUS, 0) ** 2)
        return max(costs)

    def solutions(self, X_LT: Array, X_WT: Array, near: Array, tries: int, skip: int = 0) -> Iterator[Array]:
        """Different postures that put T there: from ``near``, from home, and then from seeded random ones."""
        random, found = np.random.default_rng(0), list[Array]()
        middle = (self.lower + self.upper) / 2
        seeds = [near, self.home, np.append(near[:-1], middle[-1])]
        # At first only the wrist and a spare elbow differ, which keeps the arm on the side where it works.
        spread = np.minimum(self.upper - self.lower, math.tau) / 2
        seeds += [
            self.home + min(0.35 + 0.05 * number, 1.0) * spread * random.uniform(-1, 1, len(near))
            for number in range(tries - len(seeds))
        ]
        for seed in seeds[skip:tries]:
            if (q := self.settle(X_LT, X_WT, seed)) is not None:
                for turned in self._whole_turns(q):
                    if all(np.abs(turned - other).max() > 0.1 for other in found):
                        found.append(turned)
                        yield turned

    def _whole_turns(self, q: Array) -> Iterator[Array]:
        yield q
        for joint in range(max(len(q) - 3, 0), len(q)):
            for turn in (-math.tau, math.tau):
                if self.lower[joint] <= q[joint] + turn <= self.upper[joint]:
                    yield q + turn * np.eye(len(q))[joint]

    def settle(self, X_LT: Array, X_WT: Array, seed: Array) -> Array | None:
        """Damped Newton steps, during which spare joints take the others away from the ends of their ranges."""
        q, least, stalled = np.clip(seed, self.lower, self.upper), math.inf, 0
        comfort = np.minimum(_COMFORT, (self.upper - self.lower) / 2)
        for count in range(70):
            X, J = self._linearise(q, X_LT)
            error = _WEIGHTS * np.append(X_WT[:3, 3] - X[:3, 3], vector_from_rotation(X_WT[:3, :3] @ X[:3, :3].T))
            size = math.sqrt(error @ error)
            if size < 1e-7:
                return q
            least, stalled = (size, 0) if size < 0.97 * least else (least, stalled + 1)
            if stalled > 8:
                return None
            ease = np.zeros(len(q))
            if len(q) > 6 and count < 25 and stalled < 3:
                ease = 0.5 * (np.clip(q, self.lower + comfort, self.upper - comfort) - q)
            damping = (1e-10 + 0.01 * min(size, 0.3)) * np.eye(6)
            step = ease + J.T @ np.linalg.solve(J @ J.T + damping, error - J @ ease)
            if (stuck := ((q <= self.lower) & (step < 0)) | ((q >= self.upper) & (step > 0))).any():
                J = J * ~stuck
                step = J.T @ np.linalg.solve(J @ J.T + damping, error)
            q = np.clip(q + step * min(1.0, 0.5 / max(np.abs(step).max(), 1e-12)), self.lower, self.upper)
        return None

    def straight(self, q: Array, X_LT: Array, poses: Sequence[Array]) -> Array | None:
        """The postures, from ``q`` on, by which the controller takes T in straight lines through these poses."""
        trail, X_from = [q], self.flange(q) @ X_LT
        for X_to in poses:
            shift, turn = X_to[:3, 3] - X_from[:3, 3], vector_from_rotation(X_to[:3, :3] @ X_from[:3, :3].T)
            steps = math.ceil(max(math.hypot(*shift) / _STRIDE, math.hypot(*turn) / _TURN) - 1e-4)
            for share in np.arange(1, steps + 1) / max(steps, 1):
                X_WT = pose(X_from[:3, 3] + share * shift, rotation_from_vector(share * turn) @ X_from[:3, :3])
                if (q_next := self._step(trail[-1], X_LT, X_WT)) is None:
                    return None
                trail.append(q_next)
            X_from = X_to
        return np.array(trail)

    def _step(self, start: Array, X_LT: Array, X_WT: Array) -> Array | None:
        """With the least motion of the joints, of which one that is at its end stays there."""
        q, lower, upper = start, np.minimum(self.lower, start), np.maximum(self.upper, start)
        for _ in range(12):
            X, J = self._linearise(q, X_LT)
            error = _WEIGHTS * np.append(X_WT[:3, 3] - X[:3, 3], vector_from_rotation(X_WT[:3, :3] @ X[:3, :3].T))
            if error @ error < 1e-14:
                return q if np.abs(q - start).max() < _JUMP else None
            step = J.T @ np.linalg.solve(J @ J.T + 1e-8 * np.eye(6), error)
            if (stuck := ((q <= lower) & (step < 0)) | ((q >= upper) & (step > 0))).any():
                J = J * ~stuck
                step = J.T @ np.linalg.solve(J @ J.T + 1e-8 * np.eye(6), error)
            q = np.clip(q + step, lower, upper)
        return None

    def _linearise(self, q: Array, X_LT: Array) -> tuple[Array, Array]:
        self._whole[self._joints] = q
        self._kinematics.update(self._whole, self._rest)
        X_WT = self._kinematics.pose(self._flange) @ X_LT
        self._kinematics.jacobian(self._flange, X_WT[:3, 3].copy(), self._J)
        return X_WT, _WEIGHTS[:, None] * self._J[:, self._joints]
