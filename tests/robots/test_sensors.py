"""What a controller gets from the simulated robot: noisy, biased, coarse and late."""

import math

import numpy as np
import pytest
from cells import QUIET, Rig, at, box, layout_of

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.robots.simulator.simulator import Simulator

PROBE = box("probe", (10, 10, 20), at(0, 0, -10, "gripper"))
PLATE = box("plate", (100, 100, 10), at(0, 0, 74.9))


def wrenches(readings):
    return np.array([reading.wrist[0] for reading in readings])


def test_stock_noise_is_white_and_as_large_as_stated():
    wrench = wrenches(Rig().wait(4))
    assert wrench.std(axis=0) == pytest.approx([0.05] * 3 + [0.002] * 3, rel=0.08)
    # Neither another axis nor the tick before says anything about a reading.
    assert np.abs(np.corrcoef(np.hstack((wrench[1:], wrench[:-1])).T) - np.eye(12)).max() < 0.13


def test_quiet_sensor_reads_the_weight_of_tool_and_part():
    tool = {"name": "gripper", "mass": "2 kg", "centre_of_mass": ["30 mm", 0, "50 mm"]}
    wrench = Rig(tools=[tool], parts=[PROBE], force_source=QUIET).wait(0.3)[-1].wrist[0]
    # The flange's z axis points down.
    assert wrench == pytest.approx((0, 0, 2.02 * 9.81, 0, -2 * 9.81 * 0.03, 0), abs=0.01)


def test_bias_fills_its_range_over_runs_and_stays_within_one():
    layout = layout_of(force_source={"force_noise": 0, "torque_noise": 0})
    weight = Simulator(layout_of(force_source=QUIET), 0).read().wrist[0]
    shares = np.array([Simulator(layout, seed).read().wrist[0] - weight for seed in range(30)]) / np.repeat((2, 0.1), 3)
    assert np.abs(shares).max() <= 1
    assert (shares.min(axis=0) < -0.6).all() and (shares.max(axis=0) > 0.6).all()
    assert np.ptp(wrenches(Rig(force_source={"force_noise": 0, "torque_noise": 0}).wait(0.5)), axis=0).max() < 0.01


@pytest.mark.parametrize(("delay", "ticks"), [(0, 0), (8, 2), (10, 3), (20, 5)])
def test_a_command_shows_in_encoders_and_wrench_only_after_the_delay(delay, ticks):
    rig = Rig(robot={"model": "ur5e", "delay": f"{delay} ms"}, force_source=QUIET)
    before, target = rig.wait(0.1)[-1], rig.q + 0.001
    readings = [rig.tick(target) for _ in range(8)]
    assert [np.abs(reading.q - before.q).max() > 2e-5 for reading in readings].index(True) == ticks
    assert [np.abs(reading.wrist - before.wrist).max() > 0.1 for reading in readings].index(True) == ticks


def test_encoders_count_whole_steps():
    counts = Rig().move((3, 2, 1)).q * 2**20 / math.tau
    np.testing.assert_allclose(counts, np.rint(counts), atol=1e-6)


@pytest.mark.parametrize(("robot", "stiffness"), [("ur5e", 20), ("yumi", 3)])
def test_the_arm_is_as_stiff_as_stated_and_its_encoders_do_not_see_it_give(robot, stiffness):
    rig = Rig(robot={"model": robot}, parts=[PROBE, PLATE])
    rig.move((0, 0, -0.1 - 15 / stiffness))
    reading = rig.wait(0.5)[-1]
    assert rig.force("probe")[2] == pytest.approx(15, rel=0.05)
    assert np.abs(reading.q - rig.q).max() < 1e-4


def test_a_slide_drags_by_the_stock_friction():
    rig = Rig(parts=[PROBE, PLATE])
    rig.move((0, 0, -0.6))
    forces, write = [], rig.robot.write
    rig.robot.write = lambda command: (write(command), forces.append(rig.force("probe")))
    rig.move((10, 0, 0), seconds=1)
    drag, _, load = np.mean(forces[75:175], axis=0)
    assert drag / load == pytest.approx(-0.3, abs=0.01)


def test_a_seed_repeats_every_reading_through_a_contact_and_another_seed_does_not():
    def run(seed):
        plate = PLATE | {"uncertainty": {"per_run": {"position": "0.05 mm", "angle": "0.1 deg"}}}
        rig = Rig(seed, parts=[PROBE, plate])
        rig.move((2, 0, -0.6))
        return np.array([(*r.q, *r.motor_torque, *r.wrist[0]) for r in rig.wait(0.1)]), rig.robot.truth()

    (first, truth), (again, same), (other, different) = run(3), run(3), run(4)
    assert truth.peak_force_n > 5
    assert (first == again).all() and truth == same
    assert (first[:, 6:] != other[:, 6:]).all() and truth.errors != different.errors


def test_a_robot_takes_commands_only_while_it_is_active():
    rig = Rig()
    rig.robot.deactivate()
    with pytest.raises(RobotFault, match="not active"):
        rig.robot.write(Command(rig.q, 0 * rig.q))


def test_a_joint_that_cannot_follow_is_a_fault():
    rig = Rig()
    rig.q = rig.q + np.eye(6)[1] * 0.5
    with pytest.raises(RobotFault, match="cannot follow"):
        rig.wait(0.1)
