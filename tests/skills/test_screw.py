"""The screw skill on an IRB 120 with a soft tool, whose program takes the nut to be square in the fingers."""

import pytest
from cells import at
from programs import simulated
from studs import DEPTH, PITCH, START, TIGHT, stud_cell

ROBOT = {"model": "irb120", "stiffness": "4 N/mm", "angular_stiffness": "130 N*m/rad"}
# The nut seats on the stud itself.
BARE = {"washer": False, "shoulder": True}
FACTS = {
    "mouth": "stud",
    "tip": at(0, 0, -3, "gripper"),
    "depth": f"{DEPTH} mm",
    "pitch": f"{PITCH} mm",
    "tight": f"{TIGHT} N*m",
    "stroke": "360 deg",
    "wrist_speed": "420 deg/s",
    "spin_up": "0.28 s",
    "nose": "4 mm",
    "position_error": "1 mm",
}


def screwed(folder, arguments=None, seed=1, stop=None, **keys):
    steps = [{"name": "fit", "skill": "screw", "with": FACTS | (arguments or {})}]
    cell = stud_cell(folder, **keys)
    # The wrist starts with room for a whole turn either way.
    cell["start"][0]["pose"]["rpy"] = [0, 0, "170 deg"]
    return simulated([], steps=steps, seed=seed, stop=stop, robot=ROBOT, **cell)


def assert_tight(trace):
    assert trace.outcome[0] == "succeeded", trace.outcome
    assert trace.robot.truth().assembled, trace.robot.truth().faults()


def test_a_nut_that_lands_on_the_stud_is_put_on_again_further_over(tmp_path):
    trace = screwed(
        tmp_path, {"mouth": at(0, -4, 0, "stud")}, stop=lambda _, states: "enough" if "run-down" in states else None
    )
    assert len(trace.entered("put-on")) == 2
    assert trace.robot.part_pose(0)[:3, 3] * 1e3 == pytest.approx((0, 0, START), abs=0.35)


def test_fingers_that_slip_tighten_a_left_hand_nut_by_counting(tmp_path):
    trace = screwed(tmp_path, {"slips": "0.5 N*m", "sense": 1}, hand="left", slips="0.5 N*m", **BARE)
    assert_tight(trace)
    assert trace.entered("counted-out")


def test_a_crossed_nut_is_unscrewed_put_on_again_and_tightened_by_torque(tmp_path):
    stiffly = {"swivel": "50 N*m*s/rad", "wobble": "10 N*m*s/rad"}
    trace = screwed(tmp_path, stiffly, slip={"rpy": ["6 deg", 0, 0]})
    assert trace.entered("unscrew")
    assert_tight(trace)
    assert trace.sensed()[:, 5].max() == pytest.approx(1.15 * TIGHT, rel=0.15)


def test_a_nut_that_runs_past_a_missing_washer_is_reported(tmp_path):
    trace = screwed(tmp_path, washer=False)
    assert trace.outcome[0] == "failed" and "should clamp is missing" in trace.outcome[1]


def test_a_nut_that_turns_on_top_of_its_stud_is_reported(tmp_path):
    trace = screwed(tmp_path, {"shift": "0.1 mm"}, nose=False, slip={"position": ["6 mm", 0, "-3 mm"]})
    assert trace.outcome[0] == "failed"
    assert "misses its thread" in trace.outcome[1] or "fallen off" in trace.outcome[1]
