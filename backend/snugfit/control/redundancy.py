"""What spare joints and free axes are used for: each objective gives joint speeds that it would like.

These are the evasive speeds of Polverini et al. (41). With none, that cost is (40), the least joint speed.
"""

from collections.abc import Collection

import numpy as np

from snugfit.control.clearance import Clearance
from snugfit.control.joint_tracker import JointTracker
from snugfit.control.tracker import Tracker
from snugfit.documents.action import Objective
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout

# In rad/s: at the end of a joint's range, and for each unit of slope in the logarithm of the reflected mass.
_LIMIT_GAIN, _MASS_GAIN = 3.0, 6.0
# A tool slower than this, in m/s, is taken to be about to move along its frame's z axis.
_STILL = 1e-3


class Redundancy:
    def __init__(self, layout: Layout, scratch: Kinematics) -> None:
        self._layout, self._scratch = layout, scratch
        self.clearance = Clearance(layout)
        ends = np.array([(joint.lower, joint.upper) for joint in layout.mechanism.joints])
        self._middle, self._half = ends.mean(axis=1), np.ptp(ends, axis=1) / 2
        self._joints = [layout.mechanism.chain(arm.flange) for arm in layout.arms]

    def add_speeds(
        self, speeds: Array, arm: int, objectives: Collection[Objective], tracker: Tracker | JointTracker, q: Array
    ) -> None:
        """Sets the speeds that the objectives want of one arm's joints."""
        joints, wanted = self._joints[arm], np.zeros(len(q))
        if "joint_limits" in objectives:
            wanted -= _LIMIT_GAIN * ((q - self._middle) / self._half) ** 3
        if "collisions" in objectives:
            wanted += self.clearance.evasive_speeds(q)
        if "reflected_mass" in objectives:
            wanted[joints] -= _MASS_GAIN * self._mass_slope(arm, tracker, q)
        speeds[joints] = wanted[joints]

    def _mass_slope(self, arm: int, tracker: Tracker | JointTracker, q: Array) -> Array:
        """The gradient of the logarithm of the mass that the tool would hit something with, where it is going."""
        heading = np.array(tracker.velocity[:3])
        speed = float(np.linalg.norm(heading))
        direction_W = tracker.chain.R_FW.T @ (heading / speed if speed > _STILL else (0.0, 0.0, 1.0))
        flange, p_LT, nudge = self._layout.arms[arm].flange, tracker.chain.tool.X[:3, 3], 1e-5
        postures = [q, *(q + nudge * np.eye(len(q))[self._joints[arm]])]
        masses = np.log([self._scratch.reflected_mass(posture, flange, p_LT, direction_W) for posture in postures])
        slope: Array = (masses[1:] - masses[0]) / nudge
        return slope
