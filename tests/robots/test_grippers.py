import math

import numpy as np
import pytest
from cells import QUIET, Rig, at, box

from snugfit.errors import RobotFault
from snugfit.layout.scene import describe_scene

OPEN = [{"name": "gripper", "width": "40 mm"}]
CUP = [{"name": "gripper", "type": "suction", "width": "8 mm"}]
STAND = box("stand", (60, 60, 90), at(0, 0, 45))
SLIPPED = {"per_run": {"position": "1 mm", "angle": "1 deg"}}
TWO_HANDS = {
    "robot": {"model": "yumi"},
    "tools": [{"name": "giver", "arm": "right"}, {"name": "taker", "arm": "left", "width": "40 mm"}],
    "start": [{"tool": "giver", "pose": at(0, -60, 150)}, {"tool": "taker", "pose": at(0, 60, 150)}],
}


def cube(y=0, **more):
    return box("cube", (20, 20, 20), at(0, y, 100), **{"loose": True} | more)


def test_fingers_travel_at_their_speed_and_report_it_late():
    rig = Rig(tools=[{"name": "gripper", "width": "40 mm", "speed": "50 mm/s"}])
    rig.robot.grip(0, 0.01)
    readings = rig.wait(0.8)

    moving = [reading.grips_moving[0] for reading in readings]
    assert moving.index(True) * rig.layout.period == pytest.approx(rig.layout.delay)
    assert sum(moving) * rig.layout.period == pytest.approx(0.6, abs=0.01)
    assert readings[-1].grip_widths[0] == pytest.approx(0.01)


def test_fingers_open_no_further_than_they_can_and_the_scene_shows_them():
    rig = Rig(tools=[{"name": "gripper", "width": "20 mm", "opening": "36 mm"}])
    bodies = describe_scene(rig.layout).bodies

    assert rig.grip(math.inf).grip_widths[0] == pytest.approx(0.036)
    shifts = {b.name: p[1] - b.pose[1] for b, p in zip(bodies, rig.robot.body_poses(), strict=True)}
    assert sorted((shifts["gripper/jaw-1"], shifts["gripper/jaw-2"])) == pytest.approx((-0.008, 0.008), abs=2e-5)


def test_closing_takes_a_loose_part_where_it_lies_and_the_sensor_feels_its_weight():
    knob = box("knob", (4, 4, 4), at(12, 0, 0, "cube"), mass="50 g")
    rig = Rig(tools=OPEN, parts=[STAND, cube(y=3, mass="150 g"), knob], force_source=QUIET)
    empty = rig.wait(0.1)[-1].wrist[0, 2]

    assert rig.grip(0).grip_widths[0] == pytest.approx(0.02, abs=3e-5)
    rig.move((10, 0, 30))

    assert rig.wait(0.3)[-1].wrist[0, 2] - empty == pytest.approx(0.2 * 9.81, rel=0.02)
    # Its weight stretches the arm by 0.1 mm.
    assert rig.position("cube") == pytest.approx((10, 3, 129.9), abs=0.05)
    assert rig.position("knob") == pytest.approx((22, 3, 129.9), abs=0.05)


def test_taking_a_part_does_not_jolt_the_arm():
    rig = Rig(tools=OPEN, parts=[STAND, cube(mass="2 g")], force_source=QUIET)
    rig.robot.grip(0, 0)
    readings = rig.wait(0.5)

    assert np.ptp([reading.q for reading in readings], axis=0).max() < 2e-5
    assert np.ptp([reading.wrist[0, :3] for reading in readings], axis=0).max() < 0.1


def test_fingers_stop_on_a_fixed_part_and_leave_it():
    rig = Rig(tools=OPEN, parts=[cube(y=-4, loose=False)])
    assert rig.grip(0).grip_widths[0] == pytest.approx(0.02, abs=3e-5)
    assert rig.robot.truth().peak_force_n < 0.2

    rig.move((0, 0, 30))
    assert rig.position("cube") == pytest.approx((0, -4, 100))


def test_fingers_that_stop_short_of_a_part_hold_nothing():
    rig = Rig(tools=OPEN, parts=[STAND, cube()])
    assert rig.grip(24).grip_widths[0] == pytest.approx(0.024)
    rig.move((0, 0, 30))
    assert rig.position("cube")[2] == pytest.approx(100, abs=0.02)


def test_fingers_close_along_a_surface_that_they_touch():
    rig = Rig(tools=OPEN, parts=[box("stand", (80, 80, 99.9), at(0, 0, 49.95))])
    rig.move((0, 0, -0.3))
    assert rig.grip(0).grip_widths[0] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(("tools", "below"), [([{"name": "gripper"}], 0), (CUP, 10)], ids=["fingers", "cup"])
@pytest.mark.parametrize("seed", range(3))
def test_released_part_drops_straight_down_however_it_sat_in_the_grip(tools, below, seed):
    part = box("cube", (20, 20, 20), at(0, 0, -below, "gripper"), uncertainty=SLIPPED)
    rig = Rig(seed, tools=tools, parts=[box("stand", (60, 60, 85 - below), at(0, 0, (85 - below) / 2)), part])
    x, y, _ = rig.position("cube")
    rig.grip(math.inf)
    rig.wait(0.4)

    assert rig.position("cube") == pytest.approx((x, y, 95 - below), abs=0.4)


def test_part_can_be_put_down_and_taken_again():
    rig = Rig(tools=OPEN, parts=[STAND, cube()])
    for _ in range(2):
        rig.grip(0)
        rig.move((0, 0, 5), 0.2)
        rig.move((8, 0, -4.8), 0.2)
        rig.grip(40)
    assert rig.position("cube") == pytest.approx((16, 0, 100), abs=0.1)


@pytest.mark.parametrize(("gap", "taken"), [(0.5, True), (3, False)])
def test_cup_takes_only_a_part_that_it_can_seal_on(gap, taken):
    rig = Rig(tools=CUP, parts=[STAND, cube()], start=[{"pose": at(0, 0, 110 + gap)}])
    assert rig.grip(0).grip_widths[0] == (0.008 if taken else 0)
    rig.move((0, 0, 20))
    assert rig.position("cube")[2] == pytest.approx(120 if taken else 100, abs=0.05)


def test_part_goes_from_hand_to_hand():
    rig = Rig(
        **TWO_HANDS,
        parts=[
            box("bar", (10, 20, 10), at(0, 0, 0, "giver")),
            box("end", (10, 10, 10), at(0, 120, 0, "bar"), mass="1 g"),
        ],
    )
    assert rig.grip(0, arm=1).grip_widths[1] == pytest.approx(0.01, abs=1e-4)

    # While both hold it, one arm cannot leave without pulling on the other.
    before = np.mean([reading.wrist for reading in rig.wait(0.2)], axis=0)
    rig.move((0, 1, 0), arm=1)
    pull = np.mean([reading.wrist for reading in rig.wait(0.2)], axis=0) - before
    assert np.abs(pull[:, 1]) == pytest.approx((1.5, 1.5), abs=0.15)

    rig.move((0, -1, 0), arm=1)
    rig.grip(40, arm=0)
    rig.move((0, 0, -30), arm=1)
    assert rig.position("bar") == pytest.approx((0, -60, 120), abs=0.5)


def test_released_part_rests_on_what_the_other_arm_holds():
    dish = box("dish", (30, 170, 4), at(0, -60, -20, "taker"))
    rig = Rig(**TWO_HANDS, parts=[dish, box("cube", (20, 20, 20), at(0, 0, -5, "giver"), mass="3 g")])
    rig.grip(40)
    rig.move((15, 0, -20), arm=1)

    assert rig.position("cube") == pytest.approx((15, -60, 122), abs=0.3)


def test_arm_without_a_tool_cannot_grip():
    rig = Rig(robot={"model": "yumi"}, start=[])
    with pytest.raises(RobotFault, match="'left' has no gripper"):
        rig.robot.grip(1, 0)
