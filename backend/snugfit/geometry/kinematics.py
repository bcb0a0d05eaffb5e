"""Forward and inverse kinematics of a mechanism."""

import mujoco
import numpy as np

from snugfit.geometry.mechanism import Mechanism
from snugfit.geometry.poses import Array, pose, vector_from_rotation

_STEP = 0.1
_TOLERANCE = 1e-9
# A target that comes no nearer in this many steps is out of reach.
_PATIENCE = 25
# A posture with a smaller det J, in m³, is on the border between branches and may leave it to either side.
_SINGULAR = 1e-6


class Kinematics:
    """Call ``update``, then ask about any link. Results are in the world frame W."""

    def __init__(self, mechanism: Mechanism) -> None:
        spec = mujoco.MjSpec()
        mechanism.add_to(spec)
        self.mechanism = mechanism
        self._model = spec.compile()
        self._data = mujoco.MjData(self._model)
        self.q: Array = self._data.qpos
        self._qd = self._data.qvel
        self.time = 0.0
        """Seconds into the run at which the state holds, for frames that move by themselves."""
        # Views into MuJoCo's arrays. Its body 0 is the world.
        self.p_WL: list[Array] = list(self._data.xpos[1:])
        self.R_WL: list[Array] = list(self._data.xmat[1:].reshape(-1, 3, 3))

    def update(self, q: Array, qd: Array | None = None) -> None:
        """Without ``qd`` only the poses are valid, which is quicker."""
        self.q[:] = q
        mujoco.mj_kinematics(self._model, self._data)
        if qd is not None:
            self._qd[:] = qd
            mujoco.mj_comPos(self._model, self._data)
            mujoco.mj_comVel(self._model, self._data)

    def pose(self, link: int) -> Array:
        return pose(self.p_WL[link], self.R_WL[link])

    def poses(self) -> Array:
        """Of every link at once, and then of the world."""
        X_WL = np.zeros((len(self._data.xpos), 4, 4))
        X_WL[:-1, :3, :3], X_WL[:-1, :3, 3] = self._data.xmat[1:].reshape(-1, 3, 3), self._data.xpos[1:]
        X_WL[-1, :3, :3], X_WL[:, 3, 3] = self._data.xmat[0].reshape(3, 3), 1.0
        return X_WL

    def jacobian(self, link: int, p_W: Array, J: Array) -> None:
        """Fills the 6×n ``J``, which maps joint speeds to the velocity of a point of the link and its spin."""
        mujoco.mj_jac(self._model, self._data, J[:3], J[3:], p_W, link + 1)

    def jacobian_rate(self, link: int, p_W: Array, Jd: Array) -> None:
        """Fills ``Jd`` with the time derivative of ``jacobian``."""
        mujoco.mj_jacDot(self._model, self._data, Jd[:3], Jd[3:], p_W, link + 1)

    def reflected_mass(self, q: Array, link: int, p_LT: Array, direction_W: Array) -> float:
        """The mass that a point of a link seems to have along a unit vector: ``1 / (nᵀ·J·M⁻¹·Jᵀ·n)``."""
        self.update(q, np.zeros(len(q)))
        mujoco.mj_makeM(self._model, self._data)
        mujoco.mj_factorM(self._model, self._data)
        J, response = np.zeros((6, len(q))), np.zeros((1, len(q)))
        self.jacobian(link, self.p_WL[link] + self.R_WL[link] @ p_LT, J)
        torque = direction_W[None] @ J[:3]
        mujoco.mj_solveM(self._model, self._data, response, torque)
        return 1 / max(float(torque[0] @ response[0]), 1e-9)

    def solve(self, link: int, X_LT: Array, X_WT: Array, seed: Array) -> Array | None:
        """Joint angles that put the frame T of a link at ``X_WT``, or None if there are none on the seed's branch.

        Damped Newton steps, each kept short, so that the arm bends towards the target and never flips over to it. An
        arm of six joints changes branch where det J changes sign, so a step that would do so is cut back.
        """
        joints = self.mechanism.joints
        lower, upper = [joint.lower for joint in joints], [joint.upper for joint in joints]
        q, J, rest = seed.copy(), np.zeros((6, len(seed))), np.zeros(len(seed))
        own, branch, step = self.mechanism.chain(link), 0.0, rest
        least, stalled = np.inf, 0
        for _ in range(300):
            self.update(q, rest)
            X = self.pose(link) @ X_LT
            error = np.concatenate((X_WT[:3, 3] - X[:3, 3], vector_from_rotation(X_WT[:3, :3] @ X[:3, :3].T)))
            self.jacobian(link, X[:3, 3].copy(), J)
            determinant = float(np.linalg.det(J[:, own])) if len(own) == 6 else 0.0
            if determinant * branch < 0 and abs(determinant) > _SINGULAR:
                step = step / 2
                q = q - step
                continue
            if abs(determinant) > _SINGULAR:
                branch = determinant
            size = float(np.linalg.norm(error))
            if size < _TOLERANCE:
                return q
            least, stalled = (size, 0) if size < 0.999 * least else (least, stalled + 1)
            if stalled > _PATIENCE:
                return None
            step = J.T @ np.linalg.solve(J @ J.T + (1e-10 + 1e-3 * min(size, 1.0)) * np.eye(6), error)
            step = np.clip(q + step * min(1.0, _STEP / max(np.abs(step).max(), 1e-12)), lower, upper) - q
            q = q + step
        return None
