"""The Franka driver, through the real pylibfranka, against the double. benchmarks/franka.py has the other peers."""

import os
from contextlib import contextmanager

import numpy as np
import pytest
from cells import QUIET, layout_of
from contract import Contract, glide, hold

from snugfit.control.goals import Command
from snugfit.errors import DriverError, RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.sensing.wrist import WristSource

TOOL = {"name": "gripper", "mass": "1.2 kg", "centre_of_mass": ["20 mm", "-15 mm", "60 mm"], "width": "10 mm"}


@pytest.fixture(scope="module")
def layout():
    return layout_of(robot={"model": "fr3"}, tools=[TOOL])


@contextmanager
def standing(peer, layout, **keys):
    with peer.robot("franka", layout, **keys) as settings, open_robot(layout, DriverSettings(**settings)) as robot:
        yield robot


class TestFranka(Contract):
    @pytest.fixture
    def robot(self, peer, layout):
        with standing(peer, layout) as robot:
            yield robot


def test_the_hand_works_while_the_arm_is_steered_and_its_loss_is_a_fault(peer, layout):
    q = np.array(layout.start)
    with standing(peer, layout, hand=True) as robot:
        robot.activate()
        for width in (0.0, 0.005):
            robot.grip(0, width)
            assert hold(robot, q, 0.02).grips_moving[0]
            while (reading := hold(robot, q, 0.004)).grips_moving[0]:
                pass
            assert reading.grip_widths[0] == pytest.approx(width, abs=5e-4)
        robot._driver._hand._process.kill()
        with pytest.raises(RobotFault, match=r"The Franka Hand at .* failed"):
            hold(robot, q, 60)


def test_a_known_load_reads_right_whatever_is_set_in_desk(peer):
    base = {"position": [0, 0, "2 m"], "rpy": ["25 deg", "-30 deg", "10 deg"]}
    layout = layout_of(robot={"model": "fr3", "base": base}, tools=[TOOL], force_source=QUIET, start=[])
    layout = layout.model_copy(update={"start": (0.4, -0.5, 0.6, -1.9, -0.7, 1.6, 0.9)})
    kinematics, load = Kinematics(layout.mechanism), np.array((3.0, -5.0, 8.0, 0.3, 0.2, -0.4))
    kinematics.update(np.array(layout.start))
    p_W = kinematics.p_WL[layout.arms[0].flange] + (0.05, -0.1, 0.08)
    with standing(peer, layout, hand=True) as robot:
        peer.load(load, p_W)
        robot.activate()
        reading = hold(robot, np.array(layout.start), 0.4)
    kinematics.update(reading.q)
    wrench = WristSource(layout, 0, kinematics).wrench(reading, np.eye(3), p_W)
    np.testing.assert_allclose(wrench[:3], load[:3], atol=0.1)
    np.testing.assert_allclose(wrench[3:], load[3:], atol=0.015)


def test_lost_packets_and_the_hardest_braking_raise_no_reflex(peer, layout):
    with standing(peer, layout, lose={n for n in range(2000) if n % 11 < 3}) as robot:
        robot.activate()
        last = glide(robot, np.array(layout.start), 0.1 * np.eye(7)[0], 0.24, share=0.5)
        robot.deactivate()
        robot.read()
        targets = peer.log()[1][:, 0]
    # From 0.65 rad/s, braking takes 0.021 rad.
    assert targets.max() - last.q[0] == pytest.approx(0.021, abs=0.005)


def test_a_reflex_is_named_and_only_a_new_run_clears_it(peer, layout):
    q = np.array(layout.start)
    with peer.robot("franka", layout) as keys:
        settings = DriverSettings(**keys, force_limit="15 N")
        with open_robot(layout, settings) as robot:
            assert robot.capabilities.force_limit == 15
            robot.activate()
            peer.load((0, 0, 40, 0, 0, 0), (0, 0, 0.1))
            with pytest.raises(RobotFault, match=r"a reflex \(cartesian_reflex\).*'force_limit'"):
                hold(robot, q, 1)
            with pytest.raises(RobotFault, match="a reflex"):
                robot.activate()
        peer.load(np.zeros(6), (0, 0, 0.1))
        with open_robot(layout, settings.model_copy(update={"force_limit": None})) as robot:
            robot.read()
            assert peer.in_reflex() and not robot.halted
            robot.activate()
            hold(robot, q, 0.02)
            assert not peer.in_reflex()


@pytest.mark.parametrize(
    ("mishap", "reason"),
    [
        ("unplug", "No link to the robot"),
        ("hang", "no fresh data"),
        ("freeze", "stale"),
        ("protective_stop", "ended the motion"),
    ],
)
def test_a_mishap_in_motion_is_a_named_fault(peer, layout, mishap, reason):
    q = np.array(layout.start)
    with standing(peer, layout) as robot:
        robot.activate()
        hold(robot, q, 0.02)
        getattr(peer, mishap)()
        with pytest.raises(RobotFault, match=reason):
            hold(robot, q, 1)
        with pytest.raises(RobotFault, match=reason):
            robot.write(Command(q, 0 * q))


def test_the_zeros_near_a_singularity_are_not_taken_for_no_force(peer, layout):
    with standing(peer, layout, singular=True) as robot, pytest.raises(RobotFault, match="singularity"):
        robot.activate()


def test_connecting_leaves_the_priority_of_the_caller_alone(peer, layout):
    with standing(peer, layout):
        assert os.sched_getscheduler(0) == os.SCHED_OTHER


def test_a_cell_with_another_robot_is_refused_before_connecting():
    with pytest.raises(DriverError, match="not one arm of seven joints"):
        open_robot(layout_of(), DriverSettings(driver="franka", address="127.0.0.1"))
