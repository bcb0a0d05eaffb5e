"""Readings of URDF and MJCF that share no code with the product's, and small robot files to import."""

import math
from dataclasses import dataclass
from xml.etree import ElementTree

import mujoco
import numpy as np
from scipy.spatial.transform import Rotation

from snugfit.geometry.kinematics import Kinematics
from snugfit.layout.robot import resolve_mechanism


def transform(xyz=(0, 0, 0), rpy=(0, 0, 0)):
    X = np.eye(4)
    X[:3, :3], X[:3, 3] = Rotation.from_euler("xyz", rpy).as_matrix(), xyz
    return X


def _numbers(joint, tag, key, default="0 0 0"):
    element = joint.find(tag)
    return np.array((default if element is None else element.get(key, default)).split(), dtype=float)


class Urdf:
    """The chain from the root to the link ``tip``, multiplied out as the URDF specification says."""

    def __init__(self, path, tip):
        above = {joint.find("child").get("link"): joint for joint in ElementTree.parse(path).findall("joint")}
        self._joints = []
        while tip in above:
            self._joints.insert(0, above[tip])
            tip = above[tip].find("parent").get("link")
        self._limits = [joint.find("limit") for joint in self._joints if joint.get("type") == "revolute"]
        self.ranges = np.column_stack((self.limit("lower"), self.limit("upper")))
        self.signs = np.ones(len(self._limits))

    def limit(self, key):
        return [float(limit.get(key)) for limit in self._limits]

    def flange(self, q):
        X, angles = np.eye(4), iter(self.signs * q)
        for joint in self._joints:
            X = X @ transform(_numbers(joint, "origin", "xyz"), _numbers(joint, "origin", "rpy"))
            if joint.get("type") == "revolute":
                turn = Rotation.from_rotvec(next(angles) * _numbers(joint, "axis", "xyz", "1 0 0"))
                X[:3, :3] = X[:3, :3] @ turn.as_matrix()
        return X


class Mjcf:
    """MuJoCo's own pose of a site, in the file less its geometry."""

    def __init__(self, path, site):
        root = ElementTree.parse(path).getroot()
        for parent in list(root.iter()):
            parent[:] = [child for child in parent if child.tag not in ("geom", "asset")]
        self.model = mujoco.MjModel.from_xml_string(ElementTree.tostring(root, encoding="unicode"))
        self._data, self._site = mujoco.MjData(self.model), site
        self.ranges = self.model.jnt_range

    def flange(self, q):
        self._data.qpos[:] = q
        mujoco.mj_kinematics(self.model, self._data)
        site = self._data.site(self._site)
        X = transform(site.xpos)
        X[:3, :3] = site.xmat.reshape(3, 3)
        return X


@dataclass
class Gap:
    mm: float
    degrees: float


class Arm:
    """One arm of a robot document, as the controller computes it, with the base at ``X_WB``."""

    def __init__(self, robot, name="arm", X_WB=None):
        mechanism = resolve_mechanism(robot, np.eye(4) if X_WB is None else X_WB)
        flange = next(arm.flange for arm in robot.arms if arm.name == name)
        self._link = [link.name for link in mechanism.links].index(flange)
        self._chain, self._kinematics = mechanism.chain(self._link), Kinematics(mechanism)
        self.links = mechanism.links
        self.joints = [mechanism.joints[number] for number in self._chain]
        self.ranges = np.array([(joint.lower, joint.upper) for joint in self.joints])

    def flange(self, q):
        whole = np.zeros(len(self._kinematics.q))
        whole[self._chain] = q
        self._kinematics.update(whole)
        return self._kinematics.pose(self._link)

    def gap(self, reading, X_FT=None):
        """The most that the flange F is off at 100 random configurations. T is the frame that the reading gives."""
        gap = Gap(0.0, 0.0)
        for q in np.random.default_rng(0).uniform(*reading.ranges.T, (100, len(reading.ranges))):
            X = np.linalg.inv(reading.flange(q)) @ self.flange(q) @ (np.eye(4) if X_FT is None else X_FT)
            gap.mm = max(gap.mm, 1e3 * np.linalg.norm(X[:3, 3]))
            gap.degrees = max(gap.degrees, math.degrees(Rotation.from_matrix(X[:3, :3]).magnitude()))
        return gap


# An arm with a spherical wrist: each joint's height above the one before in metres, and its axis.
JOINTS = ((0.1, "0 0 1"), (0.15, "0 1 0"), (0.35, "0 1 0"), (0.15, "0 0 1"), (0.2, "0 1 0"), (0.06, "0 0 1"))


def urdf_joint(parent, child, height, kind="fixed", axis="0 0 1", link=""):
    """A link, and the joint that it hangs from."""
    return (
        f'<link name="{child}">{link}</link>\n'
        f'<joint name="to_{child}" type="{kind}"><parent link="{parent}"/><child link="{child}"/>'
        f'<origin xyz="0 0 {height}"/><axis xyz="{axis}"/><limit lower="-2.8" upper="2.8" velocity="2"/></joint>\n'
    )


def urdf(joints=6, base="", more=""):
    """Links ``l0`` to ``l6`` with no geometry and no masses. ``base`` goes inside the first, ``more`` after all."""
    chain = [urdf_joint(f"l{n}", f"l{n + 1}", z, "revolute", axis) for n, (z, axis) in enumerate(JOINTS[:joints])]
    return f'<robot name="sample">\n<link name="l0">{base}</link>\n{"".join(chain)}{more}</robot>\n'


def mjcf(head="", joint="", geom=""):
    """The same arm, with a site 30 mm beyond its last joint. ``joint`` and ``geom`` are added to the third body."""
    bodies = "".join(
        f'<body name="l{n}" pos="0 0 {z}"><inertial pos="0 0 0.02" mass="{8 - n}" diaginertia="0.02 0.02 0.01"/>'
        f'<joint axis="{axis}" range="-160 160" {joint if n == 3 else ""}/>{geom if n == 3 else ""}\n'
        for n, (z, axis) in enumerate(JOINTS, 1)
    )
    site = '<site name="attachment_site" pos="0 0 0.03"/>'
    return f'<mujoco model="sample">{head}<worldbody>\n{bodies}{site}{"</body>" * 6}</worldbody></mujoco>\n'
