"""The stock robots against the files of their makers and of others."""

import math
import re

import numpy as np
import pytest
from robot_files import Arm, Mjcf, Urdf, transform
from ruamel.yaml import YAML

from snugfit.documents.library import stock_document, stock_files
from snugfit.documents.terms import constant

UR5E, FR3 = "ur5e/expanded/ur5e.urdf", "fr3/mjcf/fr3.xml"
YUMI, IRB120 = "yumi/yumi_description/urdf/yumi.urdf", "irb120/expanded/irb120_3_58.urdf"
IRB140 = "irb140/IRB140/urdf/irb_140.urdf"
# UR's controller counts from the URDF's link 'base', which is half a turn from its root.
HALF_TURN = transform(rpy=(0, 0, math.pi))
# The IRB 140's file has no tool frame. At zero its last link has x forward and y down; ABB's tool0 has z and x there.
IRB140_LINK = np.array([[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0], [0, 0, 0, 1.0]])

CASES = [
    pytest.param("ur5e", "arm", UR5E, "tool0", HALF_TURN, None, id="ur5e"),
    pytest.param("fr3", "arm", FR3, "attachment_site", None, None, id="fr3"),
    pytest.param("yumi", "right", YUMI, "gripper_r_base", None, None, id="yumi-right"),
    pytest.param("yumi", "left", YUMI, "gripper_l_base", None, None, id="yumi-left"),
    pytest.param("irb120", "arm", IRB120, "tool0", None, None, id="irb120"),
    pytest.param("irb140", "arm", IRB140, "link_6", None, IRB140_LINK, id="irb140"),
]


def stock(name, arm="arm", X_WB=None):
    return Arm(stock_document("robot", name).document, arm, X_WB)


@pytest.mark.parametrize(("robot", "arm", "file", "tip", "X_WB", "X_FT"), CASES)
def test_flange_and_joint_ranges_agree_with_the_reference_file(shared, robot, arm, file, tip, X_WB, X_FT):
    reading = (Urdf if file.endswith(".urdf") else Mjcf)(shared / "robots" / file, tip)
    if file == IRB140:
        # This file turns axis 5 against ABB's convention, which the IRB 120's file and both stock robots keep.
        reading.signs[4] = -1
    ours = stock(robot, arm, X_WB)
    gap = ours.gap(reading, X_FT)
    assert gap.mm < 0.1 and gap.degrees < 0.01
    assert ours.ranges == pytest.approx(reading.ranges, abs=1e-4)


def test_ur5e_differs_from_the_mjcf_whose_lengths_are_rounded_to_millimetres(shared):
    gap = stock("ur5e").gap(Mjcf(shared / "robots/ur5e/mjcf/ur5e.xml", "attachment_site"))
    assert 0.1 < gap.mm < 2 and gap.degrees < 0.01


@pytest.mark.parametrize(
    ("robot", "arm", "file", "tip"),
    [("ur5e", "arm", UR5E, "tool0"), ("yumi", "left", YUMI, "gripper_l_base"), ("irb120", "arm", IRB120, "tool0")],
)
def test_speeds_agree_with_the_reference_file(shared, robot, arm, file, tip):
    speeds = Urdf(shared / "robots" / file, tip).limit("velocity")
    assert [joint.speed for joint in stock(robot, arm).joints] == pytest.approx(speeds, rel=1e-4)


def test_ur5e_has_the_makers_masses_and_torques(shared):
    text = (shared / "robots/ur5e/config/ur5e/physical_parameters.yaml").read_text()
    masses = [value for key, value in YAML().load(text)["inertia_parameters"].items() if key.endswith("_mass")]
    arm = stock("ur5e")
    assert [link.mass for link in arm.links] == pytest.approx(masses[:7])
    assert [joint.torque for joint in arm.joints] == Urdf(shared / "robots" / UR5E, "tool0").limit("effort")


def test_fr3_has_the_makers_masses_speeds_and_torques(shared):
    folder, arm = shared / "robots/fr3/robots/fr3", stock("fr3")
    # The file repeats keys, which YAML forbids.
    masses = [float(mass) for mass in re.findall(r"mass: (\S+)", (folder / "inertials.yaml").read_text())]
    limits = [joint["limit"] for joint in YAML().load(folder / "joint_limits.yaml").values()]
    assert [link.mass for link in arm.links] == pytest.approx(masses, abs=0.005)
    assert [joint.speed for joint in arm.joints] == pytest.approx([limit["velocity"] for limit in limits], abs=0.01)
    assert [joint.torque for joint in arm.joints] == [limit["effort"] for limit in limits]


@pytest.mark.parametrize("name", stock_files("robot"))
def test_home_has_the_flange_facing_down_well_inside_the_joint_ranges(name):
    robot = stock_document("robot", name).document
    for written in robot.arms:
        arm, home = Arm(robot, written.name), np.array([constant(angle) for angle in written.home])
        assert arm.flange(home)[2, 2] == pytest.approx(-1, abs=1e-3)
        assert np.abs(arm.ranges - home[:, None]).min() > math.radians(20)
        assert np.all((arm.ranges[:, 0] < home) & (home < arm.ranges[:, 1]))
