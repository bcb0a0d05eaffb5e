"""A tool frame T seen from a task frame F: Stolt's kinematic chain (2015, 3.2), without its Euler angles."""

import numpy as np

from snugfit.control.goals import Attachment
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array


class Chain:
    """Task velocities are the velocity of T's origin and T's spin, both relative to F and expressed in F."""

    def __init__(self, kinematics: Kinematics, frame: Attachment, tool: Attachment) -> None:
        if tool.link is None:
            raise ValueError("The tool of a chain must be on a link.")
        self._kinematics = kinematics
        self._tool_link, self._frame_link = tool.link, frame.link
        self._p_LT, self._R_LT = tool.X[:3, 3].copy(), tool.X[:3, :3].copy()
        self._p_LF, self._R_LF = frame.X[:3, 3].copy(), frame.X[:3, :3].copy()
        self._p_WF, self.R_FW = self._p_LF, self._R_LF.T.copy()
        joints = len(kinematics.mechanism.joints)
        # The Jacobian and its rate, each as a linear and an angular block, so that one product turns all four.
        self._of_tool = np.zeros((2, 6, joints))
        self._of_frame = np.zeros((2, 6, joints))
        self._in_frame = np.zeros((2, 6, joints))
        self.J: Array = self._in_frame[0]
        self.Jd: Array = self._in_frame[1]
        self.locate()

    def locate(self) -> None:
        """Takes the pose from the kinematics' present state."""
        p_WL, R_WL = self._kinematics.p_WL, self._kinematics.R_WL
        if self._frame_link is not None:
            self._p_WF = p_WL[self._frame_link] + R_WL[self._frame_link] @ self._p_LF
            self.R_FW = (R_WL[self._frame_link] @ self._R_LF).T
        self.p_WT: Array = p_WL[self._tool_link] + R_WL[self._tool_link] @ self._p_LT
        self.p_FT: Array = self.R_FW @ (self.p_WT - self._p_WF)
        self.R_FT: Array = self.R_FW @ R_WL[self._tool_link] @ self._R_LT

    def differentiate(self) -> None:
        """Takes ``J`` and ``Jd`` too. ``Jd`` leaves out the spin of a moving F, which the next tick corrects."""
        self.locate()
        kinematics, both = self._kinematics, self._of_tool
        kinematics.jacobian(self._tool_link, self.p_WT, both[0])
        kinematics.jacobian_rate(self._tool_link, self.p_WT, both[1])
        if self._frame_link is not None:
            kinematics.jacobian(self._frame_link, self.p_WT, self._of_frame[0])
            kinematics.jacobian_rate(self._frame_link, self.p_WT, self._of_frame[1])
            both -= self._of_frame
        np.matmul(self.R_FW, both.reshape(4, 3, -1), out=self._in_frame.reshape(4, 3, -1))
