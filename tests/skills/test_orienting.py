"""Stock skills that put right what is not known about a part, judged by its true pose."""

import math

import pytest
from cells import at, box
from programs import simulated

IDLE = [{"name": "idle", "until": "time >= 0"}]
OFF = {"per_run": {"position": "1 mm", "angle": "1 deg"}}
# Its z axis is the world's -x, and its x axis points up.
FACING = {"rpy": [0, "-90 deg", 0]}


def run(skill, arguments, seed=0, **cell):
    return simulated(IDLE, steps=[{"name": "work", "skill": skill, "with": arguments}], seed=seed, **cell)


def pose_of(trace, part):
    X = trace.robot.part_pose(trace.layout.frames[part].part)
    return X[:3, 3] * 1e3, math.degrees(math.atan2(X[1, 0], X[0, 0]))


def centred(y, yaw, seed=0, **more):
    nut = box("nut", (10, 16, 8), at(0, y, 64, rpy=[0, 0, f"{yaw} deg"]), **{"loose": True, "mass": "3 g"} | more)
    arguments = {"grasp": at(0, 0, 62), "grip_width": "16 mm", "above": "15 mm"}
    parts = [nut, box("slide", (40, 80, 60), at(0, 0, 30))]
    return run("centre-by-pushing", arguments, seed, parts=parts, start=[{"pose": at(0, 0, 77)}])


def aligned(yaw, seed=0):
    case = box("case", (30, 60, 10), at(0, 0, -5, "gripper", rpy=[0, 0, f"{yaw} deg"]), uncertainty=OFF)
    wall = box("wall", (20, 120, 96), at(50, 0, 48), uncertainty=OFF)
    frames = {"target": at(40, 0, 93, **FACING), "pivot": at(0, 0, -5, "gripper", **FACING)}
    return run("align-by-torque", frames | {"flat": "15 mm", "corner": "34 mm"}, seed, parts=[case, wall])


def checked(peg_x, seed=0):
    case = box("case", (60, 30, 10), at(0, 0, -5, "gripper"), uncertainty=OFF)
    peg = [box("peg", (4, 4, 8), at(peg_x, 0, -9, "case"))] if peg_x else []
    parts = [case, *peg, box("post", (12, 12, 76), at(25, 0, 38), uncertainty=OFF)]
    return run("check-orientation", {"target": at(25, 0, 76), "feature": at(25, 0, -18, "gripper")}, seed, parts=parts)


@pytest.mark.parametrize(("y", "yaw"), [(4.5, 0), (-3, 8)])
def test_pushing_centres_and_squares_a_part_from_either_side(y, yaw):
    trace = centred(y, yaw)
    position, turn = pose_of(trace, "nut")
    assert trace.ending.outcome == "succeeded"
    assert (position[1], turn) == (pytest.approx(0, abs=0.15), pytest.approx(0, abs=1))


def test_pushing_stops_at_a_part_that_is_stuck():
    trace = centred(3, 0, loose=False)
    assert trace.ending.outcome == "failed"
    assert trace.robot.truth().peak_force_n < 25


@pytest.mark.parametrize("yaw", [-20, 80])
def test_torque_lays_the_long_side_on_the_wall(yaw):
    trace = aligned(yaw)
    assert trace.ending.outcome == "succeeded"
    assert math.remainder(pose_of(trace, "case")[1] - pose_of(trace, "wall")[1], 180) == pytest.approx(0, abs=0.5)
    assert bool(trace.entered("quarter-turn")) == (yaw == 80)


@pytest.mark.parametrize("peg_x", [25, -25])
def test_part_ends_with_its_peg_over_the_post_whichever_way_it_was_held(peg_x):
    trace = checked(peg_x)
    assert trace.ending.outcome == "succeeded"
    assert pose_of(trace, "peg")[0][:2] == pytest.approx((25, 0), abs=2)
    assert bool(trace.entered("turn")) == (peg_x < 0)


def test_part_without_the_peg_is_reported():
    outcome, reason = checked(None).outcome
    assert outcome == "failed"
    assert "neither end" in reason
