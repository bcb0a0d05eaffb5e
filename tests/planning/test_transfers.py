"""Planned free motion. The simulator's contacts judge it, with the parts off by their hidden errors."""

import numpy as np
import pytest
from cells import at, box
from errands import UNSURE, Errand, spans
from programs import TWO_ARMS

from snugfit.geometry.poses import pose
from snugfit.planning.motion import NoWay, conflict, plan_home
from snugfit.runtime.simulation import simulate

BLOCK = box("block", (30, 20, 20), at(0, -120, 10), loose=True, uncertainty=UNSURE)
WALL = box("wall", (200, 20, 120), at(0, 0, 60), uncertainty=UNSURE)
HELD = box("held", (60, 20, 30), at(0, 0, -8, "gripper"), uncertainty=UNSURE)
LOW_ON_THE_RIGHT = [{"pose": at(0, -100, 60)}]
LOW_ON_THE_LEFT = pose((0, 0.1, 0.06))


def tool_points(errand, motion):
    others = motion.end.q[motion.postures.shape[1] :]
    return np.array(
        [errand.space.tool_pose(motion.end.after(0, np.append(q, others)), 0)[:3, 3] for q in motion.postures]
    )


def test_a_part_is_carried_over_a_wall_without_a_touch_in_the_time_estimated():
    errand = Errand(robot={"model": "yumi"}, parts=[BLOCK, WALL], start=[{"pose": at(0, -100, 200)}])
    errand.carry("block", pose((0, 0.08, 0.01)))
    trace, touched = errand.run(seed=1)
    assert trace.outcome[0] == "succeeded"
    assert touched == {"pick-1", "place-3", "release-4"}
    np.testing.assert_allclose(trace.robot.part_pose(errand.part("block"))[:3, 3], (0, 0.08, 0.01), atol=0.002)
    for step, motion in errand.transfers.items():
        assert motion.seconds == pytest.approx(np.ptp(trace.t[spans(trace)[step]]), abs=0.03)
        assert motion.seconds < 1.5


def test_an_arm_goes_round_a_wall_that_is_too_high_to_go_over():
    wall = box("wall", (120, 10, 330), at(60, 0, 165), uncertainty=UNSURE)
    cell = {"robot": {"model": "irb120"}, "parts": [HELD, wall], "start": [{"pose": at(40, -100, 60)}]}
    errand, again = Errand(**cell), Errand(**cell)
    motion = errand.transfer(pose((0.04, 0.1, 0.06)))
    assert again.transfer(pose((0.04, 0.1, 0.06))).arguments == motion.arguments
    trace, touched = errand.run()
    assert (trace.outcome[0], touched) == ("succeeded", set())

    del errand.steps[0]["with"]["via"]
    assert simulate(errand.program(), 0).truth.peak_force_n > 40


def test_a_part_goes_straight_down_into_a_slot_that_is_narrower_than_its_margins():
    sides = [box(f"side-{s}", (100, 10, 70), at(0, s * 11, 35), uncertainty=UNSURE) for s in (-1, 1)]
    board = box("held", (60, 2, 80), at(0, 0, -32, "gripper"))
    errand = Errand(robot={"model": "yumi"}, parts=[board, *sides])
    points = tool_points(errand, errand.transfer(pose((0, 0, 0.09))))
    assert np.abs(points[points[:, 2] < 0.07 + 0.072, 1]).max() < 0.001


def test_a_free_way_is_straight_in_the_joints():
    assert len(Errand(parts=[HELD], start=LOW_ON_THE_RIGHT).transfer(LOW_ON_THE_LEFT).arguments["via"]) == 2


def test_a_path_keeps_further_from_a_part_whose_place_is_less_certain():
    for error in (0, 0.02):
        wall = WALL | {"uncertainty": {"fixed": {"position": f"{error} m"}}}
        errand = Errand(parts=[wall], start=LOW_ON_THE_RIGHT)
        points = tool_points(errand, errand.transfer(LOW_ON_THE_LEFT))
        height = np.interp(0, points[:, 1], points[:, 2])
        assert 0.12 + 0.004 + error * 3**0.5 < height < 0.12 + 0.07 + 3 * error


def test_a_part_is_in_the_way_where_it_has_been_put_and_not_where_it_was():
    errand = Errand(parts=[WALL | {"pose": at(0, 300, 60), "loose": True}], start=LOW_ON_THE_RIGHT)
    errand.now = errand.space.placed(errand.now, [0], pose((0, 0, 0.06)))
    assert tool_points(errand, errand.transfer(LOW_ON_THE_LEFT))[:, 2].max() > 0.12
    errand.transfer(pose((0, 0.3, 0.06)))


def test_a_target_that_is_taken_or_out_of_reach_is_refused_with_the_reason():
    errand = Errand(parts=[HELD, WALL], start=LOW_ON_THE_RIGHT)
    with pytest.raises(NoWay, match="'held' hits 'wall'"):
        errand.transfer(pose((0, 0, 0.13)))
    with pytest.raises(NoWay, match="no posture of ur5e reaches it"):
        errand.transfer(pose((2, 0, 0.1)))


def test_where_there_is_no_path_the_error_names_what_is_in_the_way(monkeypatch):
    monkeypatch.setattr("snugfit.planning.motion.sampling._MOST_CHECKS", 300)
    # The held part is under a lid, and too wide for the slot that the fingers come through.
    lid = [box(f"lid-{side}", (1200, 600, 5), at(0, side * 330, 40)) for side in (-1, 1)]
    wide = box("held", (150, 150, 10), at(0, 0, -4, "gripper"))
    errand = Errand(parts=[wide, *lid], start=[{"pose": at(0, 0, 20)}])
    with pytest.raises(NoWay, match=r"No free path .* 'held' (hits|comes within .* of) 'lid-"):
        errand.transfer(pose((0, 0, 0.15)))


def test_an_arm_goes_round_the_other_one_and_can_be_sent_home():
    errand = Errand(**TWO_ARMS | {"start": [{"tool": "left_hand", "pose": at(0, 20, 60)}]})
    errand.transfer(pose((0.11, 0.0, 0.05)))
    errand.transfer(pose((-0.12, -0.03, 0.05)))
    trace, touched = errand.run()
    assert (trace.outcome[0], touched) == ("succeeded", set())
    np.testing.assert_allclose(plan_home(errand.space, errand.now, 0).end.q, errand.space.start.q)


def test_two_arms_conflict_if_they_use_one_place_at_any_time():
    def there_and_back(arm, x, y):
        errand = Errand(**TWO_ARMS | {"start": []})
        return [errand.transfer(pose((x, y, 0.05)), arm), plan_home(errand.space, errand.now, arm)]

    space, right = Errand(**TWO_ARMS | {"start": []}).space, there_and_back(0, 0, -0.06)
    assert conflict(space, right, there_and_back(1, 0, 0.22)) is None
    assert "could meet" in conflict(space, right, there_and_back(1, 0, -0.02))
