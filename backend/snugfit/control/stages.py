"""The two quadratic programs of Polverini et al.: the task (33), and then what its null space allows (12)."""

from collections.abc import Sequence

import numpy as np

from snugfit.control.demand import Row
from snugfit.control.solvers import SOLVERS, UNBOUNDED
from snugfit.geometry.poses import Array

# The weight of joint motion against the task. It keeps the QP definite at a singularity and with spare joints.
_DAMPING = 1e-6
# The rate, in 1/s, at which motion that no task needs dies away, or goes over to what the objectives want.
_NULL_RATE = 20.0
# The objectives move no joint faster than this, in rad/s.
_TOP_NULL_SPEED = 0.5
# The weight of a soft bound against the task: ρ in (39).
_SLACK_WEIGHT = 1e3
# A direction that moves the tool less than this, in metres for each radian, is in the null space.
_RANK_TOLERANCE = 1e-7


class Stages:
    """The solver that was chosen goes first. The other takes over in a tick where it fails."""

    def __init__(self, joints: int, solver: str) -> None:
        self._solvers = [SOLVERS[solver], *(other for name, other in SOLVERS.items() if name != solver)]
        self._damping = _DAMPING * np.eye(joints)
        self._no_rows = np.zeros((0, joints))

    def track(
        self, J: Array, wanted: Array, qd: Array, rows: Sequence[Row], lower: Array, upper: Array
    ) -> Array | None:
        """The accelerations within the limits that bring ``J·u`` nearest to ``wanted``; None if the rows allow none."""
        H, g = J.T @ J + self._damping, (_DAMPING * _NULL_RATE) * qd - wanted @ J
        if not rows:
            return self._solve(H, g, self._no_rows, lower, upper)
        joints, soft = len(qd), [index for index, row in enumerate(rows) if row.soft]
        A = np.array([row.a for row in rows])
        if soft:
            # Each soft row gains a slack variable (38).
            A = np.hstack((A, np.eye(len(rows))[:, soft]))
            H, g = np.pad(H, (0, len(soft))), np.pad(g, (0, len(soft)))
            H[joints:, joints:] = _SLACK_WEIGHT * np.eye(len(soft))
        lower = np.concatenate((lower, [-UNBOUNDED] * len(soft), [max(row.low, -UNBOUNDED) for row in rows]))
        upper = np.concatenate((upper, [UNBOUNDED] * len(soft), [min(row.high, UNBOUNDED) for row in rows]))
        u = self._solve(H, g, A, lower, upper)
        return None if u is None else u[:joints]

    def spend(self, u: Array, J: Array, speeds: Array, qd: Array, lower: Array, upper: Array) -> Array:
        """Moves ``u`` towards these joint speeds, as far as it can without altering ``J·u`` (11).

        A force bound's row is one of ``J``'s, so it stays as it is too.
        """
        _, sizes, directions = np.linalg.svd(J)
        N = directions[int((sizes > _RANK_TOLERANCE).sum()) :].T
        spare = N.shape[1]
        if spare == 0:
            return u
        speeds = N @ (speeds @ N)
        change = speeds * min(1.0, _TOP_NULL_SPEED / max(float(np.abs(speeds).max()), 1e-9)) - qd
        low = np.concatenate(([-UNBOUNDED] * spare, np.minimum(lower - u, 0.0)))
        high = np.concatenate(([UNBOUNDED] * spare, np.maximum(upper - u, 0.0)))
        z = self._solve(np.eye(spare), (u - _NULL_RATE * change) @ N, np.ascontiguousarray(N), low, high)
        return u if z is None else u + N @ z

    def _solve(self, H: Array, g: Array, A: Array, lower: Array, upper: Array) -> Array | None:
        for solve in self._solvers:
            if (u := solve(H, g, A, lower, upper)) is not None and np.isfinite(u.sum()):
                return u
        return None
