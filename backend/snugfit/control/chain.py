"""A tool frame T seen from a task frame F: Stolt's kinematic chain (2015, 3.2), without its Euler angles."""

import numpy as np

from snugfit.control.goals import Attachment
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, cross, pose, rotation_from_vector


def locate(attachment: Attachment, kinematics: Kinematics) -> Array:
    """Its pose in the world, at the kinematics' present state and time."""
    if attachment.link is not None:
        return kinematics.pose(attachment.link) @ attachment.X
    if (drift := attachment.drift) is None:
        return attachment.X
    time, centre = kinematics.time, np.array(drift.centre)
    R = rotation_from_vector(time * np.array(drift.spin))
    return pose(centre - R @ centre + time * np.array(drift.velocity), R) @ attachment.X


class Chain:
    """Task velocities are the velocity of T's origin and T's spin, both relative to F and expressed in F."""

    def __init__(self, kinematics: Kinematics, frame: Attachment, tool: Attachment) -> None:
        if tool.link is None:
            raise ValueError("The tool of a chain must be on a link.")
        self._kinematics = kinematics
        self.frame, self.tool = frame, tool
        self._tool_link = tool.link
        self._moves = frame.link is not None or frame.drift is not None
        self._p_LT, self._R_LT = tool.X[:3, 3].copy(), tool.X[:3, :3].copy()
        self._p_WF, self.R_FW = frame.X[:3, 3].copy(), frame.X[:3, :3].T.copy()
        joints = len(kinematics.mechanism.joints)
        # The Jacobian and its rate, each as a linear and an angular block, so that one product turns all four.
        self._of_tool = np.zeros((2, 6, joints))
        self._of_frame = np.zeros((2, 6, joints))
        self._in_frame = np.zeros((2, 6, joints))
        self.J: Array = self._in_frame[0]
        self.Jd: Array = self._in_frame[1]
        self.locate()

    @property
    def X_WF(self) -> Array:
        return pose(self._p_WF, self.R_FW.T)

    def locate(self) -> None:
        """Takes the pose from the kinematics' present state."""
        if self._moves:
            X_WF = locate(self.frame, self._kinematics)
            self._p_WF, self.R_FW = X_WF[:3, 3], X_WF[:3, :3].T
        R_WL = self._kinematics.R_WL[self._tool_link]
        self.p_WT: Array = self._kinematics.p_WL[self._tool_link] + R_WL @ self._p_LT
        self.p_FT: Array = self.R_FW @ (self.p_WT - self._p_WF)
        self.R_FT: Array = self.R_FW @ R_WL @ self._R_LT

    def differentiate(self) -> None:
        """Takes ``J`` and ``Jd`` too. ``Jd`` leaves out the spin of a moving F, which the next tick corrects."""
        self.locate()
        kinematics, both = self._kinematics, self._of_tool
        kinematics.jacobian(self._tool_link, self.p_WT, both[0])
        kinematics.jacobian_rate(self._tool_link, self.p_WT, both[1])
        if (link := self.frame.link) is not None:
            kinematics.jacobian(link, self.p_WT, self._of_frame[0])
            kinematics.jacobian_rate(link, self.p_WT, self._of_frame[1])
            both -= self._of_frame
        np.matmul(self.R_FW, both.reshape(4, 3, -1), out=self._in_frame.reshape(4, 3, -1))

    def velocity(self, qd: Array) -> Array:
        """The task velocity. A drifting F is Stolt's known coordinate χk (3.9)."""
        velocity: Array = self.J @ qd
        if drift := self.frame.drift:
            carried, spin = np.array(drift.velocity), np.array(drift.spin)
            velocity[:3] -= self.R_FW @ (
                carried + cross(spin, self.p_WT - drift.centre - self._kinematics.time * carried)
            )
            velocity[3:] -= self.R_FW @ spin
        return velocity
