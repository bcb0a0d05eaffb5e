"""What every Robot does, simulated or real. A test module subclasses these, and gives ``layout`` and ``robot``."""

import math

import numpy as np
import pytest

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.kinematics import Kinematics

SIGNALS = {"outputs": ["lamp"], "inputs": [{"name": "lit", "follows": "lamp"}]}


def hold(robot, q, seconds):
    """Returns the last reading."""
    for _ in range(round(seconds / robot.capabilities.period)):
        reading = robot.read()
        robot.write(Command(q, 0 * q))
    return reading


def glide(robot, start, shift, seconds, share=1.0):
    """Moves the joints from rest to rest on a cosine, or for a share of the way. Returns the last command."""
    ticks = round(seconds / robot.capabilities.period)
    for phase in np.pi * np.arange(1, round(share * ticks) + 1) / ticks:
        robot.read()
        command = Command(start + shift * (1 - np.cos(phase)) / 2, shift * np.pi * np.sin(phase) / (2 * seconds))
        robot.write(command)
    return command


def shifts(layout):
    """Another for each joint, in radians, so that no two can be mixed up."""
    count = len(layout.start)
    return np.linspace(0.01, 0.04, count) * (-1) ** np.arange(count)


class Contract:
    """The robot stands at the layout's start, with nothing touching its tool."""

    def test_it_can_be_read_but_not_commanded_before_it_is_active(self, layout, robot):
        declared, reading = robot.capabilities, robot.read()
        assert (declared.period, declared.mechanism) == (layout.period, layout.mechanism)
        assert declared.arms == tuple(arm.name for arm in layout.arms)
        assert "q" in declared.signals and all(hasattr(reading, name) for name in declared.signals)
        assert declared.force_limit > 0 and declared.torque_limit > 0
        np.testing.assert_allclose(reading.q, layout.start, atol=2e-3)
        assert reading.qd.shape == reading.motor_torque.shape == reading.q.shape
        assert len(reading.wrist) == len(reading.grip_widths) == len(reading.grips_moving) == len(layout.arms)
        kinematics = Kinematics(layout.mechanism)
        kinematics.update(reading.q)
        for arm, wrist in zip(layout.arms, reading.wrist, strict=True):
            # The tool's weight, give or take the sensor's bias.
            weight = kinematics.R_WL[arm.flange] @ wrist[:3]
            np.testing.assert_allclose(weight, (0, 0, -9.81 * arm.tool.mass), atol=0.5 + 2 * layout.sensor.force_bias)
        with pytest.raises(RobotFault, match="not active"):
            robot.write(Command(reading.q, 0 * reading.q))
        with pytest.raises(RobotFault, match="not active"):
            robot.grip(0, 0.0)

    def test_each_joint_follows_and_stays_and_a_second_run_goes_on_from_there(self, layout, robot):
        q = np.array(layout.start)
        for shift in (shifts(layout), -shifts(layout) / 2):
            robot.activate()
            glide(robot, q, shift, 0.24)
            q = q + shift
            reading = hold(robot, q, 0.3)
            np.testing.assert_allclose(reading.q, q, atol=2e-3)
            assert np.abs(reading.qd).max() < 0.05
            robot.deactivate()
            with pytest.raises(RobotFault, match="not active"):
                robot.write(Command(q, 0 * q))

    def test_what_makes_no_sense_is_a_fault_and_moves_nothing(self, layout, robot):
        robot.activate()
        with pytest.raises(RobotFault, match="'siren'"):
            robot.set_output("siren", True)
        with pytest.raises(RobotFault):
            robot.grip(0, math.nan)
        with pytest.raises(RobotFault, match=layout.mechanism.jointed[-1].name):
            hold(robot, np.array(layout.start) + 0.2 * np.eye(len(layout.start))[-1], 0.1)


class WiredContract(Contract):
    """The cell also has ``SIGNALS``, and the last arm's gripper is open."""

    def test_signals_and_the_gripper_work(self, layout, robot):
        q, arm = np.array(layout.start), len(layout.arms) - 1
        robot.activate()
        assert not hold(robot, q, 0.02).inputs["lit"]
        robot.set_output("lamp", True)
        robot.grip(arm, 0.0)
        assert hold(robot, q, 0.04).grips_moving[arm]
        for _ in range(100):
            reading = hold(robot, q, 0.04)
            if reading.inputs["lit"] and not reading.grips_moving[arm]:
                break
        assert reading.inputs["lit"] and not reading.grips_moving[arm]
        assert reading.grip_widths[arm] < 1e-3
