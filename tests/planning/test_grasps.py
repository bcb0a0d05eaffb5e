"""Proposed grasps, and the stock skills that carry them out."""

import math

import numpy as np
import pytest
from cells import at, box
from errands import UNSURE, Errand
from manifold3d import Manifold

from snugfit.geometry.poses import pose, rotation_from_rpy
from snugfit.layout.model import Tool
from snugfit.planning.motion import NoWay
from snugfit.planning.motion.holds import cup_holds, finger_holds
from snugfit.robots.simulator.hidden import ErrorOverride

BLOCK = box("block", (30, 20, 20), at(0, -100, 10), loose=True, uncertainty=UNSURE)
CUP = [{"name": "gripper", "type": "suction", "width": "8 mm"}]
ELSEWHERE = pose((0, 0.1, 0.01))
UP = np.array((0.0, 0.0, 1.0))


def tool_of(**cell) -> Tool:
    return Errand(**cell).space.layout.arms[0].tool


def pocket(name, y, height, inside=(34, 24)):
    """Four walls, 20 mm thick."""
    length, width = inside
    return [
        *(box(f"{name}-x{s}", (20, width, height), at(s * (length / 2 + 10), y, height / 2)) for s in (-1, 1)),
        *(box(f"{name}-y{s}", (length, 20, height), at(0, y + s * (width / 2 + 10), height / 2)) for s in (-1, 1)),
    ]


def test_fingers_come_from_above_and_open_as_far_as_the_part_may_be_off():
    grasp = next(Errand(parts=[BLOCK]).grasps("block", ELSEWHERE))
    np.testing.assert_allclose(grasp.X_PG[:3, 2:], [[0, 0], [0, 0], [1, -0.002]], atol=1e-9)
    assert grasp.width == pytest.approx(0.02)
    assert 0.02 + 2 * 0.001 < grasp.opening < 0.02 + 2 * 0.003
    assert grasp.above > 0.012 and not grasp.tight


def test_fingers_close_the_other_way_where_a_neighbour_leaves_no_room():
    neighbour = box("neighbour", (60, 10, 20), at(0, -82, 10))
    assert next(Errand(parts=[BLOCK, neighbour]).grasps("block", ELSEWHERE)).width == pytest.approx(0.03)


def test_a_grasp_leaves_free_what_goes_into_the_mate():
    grasp = next(Errand(parts=[BLOCK, *pocket("nest", 100, 14)]).grasps("block", ELSEWHERE))
    assert 0.014 < 0.01 + grasp.X_PG[2, 3] < 0.02


def test_a_part_that_sinks_into_its_mate_needs_a_cup_and_the_error_says_why():
    parts = [BLOCK, *pocket("nest", 100, 25)]
    with pytest.raises(NoWay, match=r"no grasp of 'block': where it goes, the tool 'gripper' .* 'nest-"):
        next(Errand(parts=parts).grasps("block", ELSEWHERE))
    grasp = next(Errand(parts=parts, tools=CUP).grasps("block", ELSEWHERE))
    np.testing.assert_allclose(grasp.X_PG[:3, 3], (0, 0, 0.01), atol=1e-9)


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"box": ["80 mm", "80 mm", "20 mm"]}, "no two free, opposite faces"),
        ({"pose": at(1500, 0, 10)}, "cannot reach it where it"),
    ],
)
def test_a_part_that_cannot_be_taken_is_refused_with_the_reason(change, reason):
    with pytest.raises(NoWay, match=reason):
        next(Errand(parts=[BLOCK | change]).grasps("block", ELSEWHERE))


def test_the_users_grasp_is_measured_and_kept():
    errand, given = Errand(parts=[BLOCK]), pose((0, 0.004, 0.005), rotation_from_rpy(0, 0, math.pi / 2))
    (grasp,) = errand.grasps("block", ELSEWHERE, given=given)
    assert grasp.width == pytest.approx(0.03)
    np.testing.assert_array_equal(grasp.X_PG, given)
    with pytest.raises(NoWay, match="check the operation's 'grasp'"):
        next(errand.grasps("block", ELSEWHERE, given=pose((0, 0, 0.03))))


def test_a_wide_open_box_is_held_by_a_wall_and_a_cone_not_at_all():
    tool, outer = tool_of(), Manifold.cube((0.1, 0.1, 0.04), center=True)
    tub = outer - Manifold.cube((0.094, 0.094, 0.04), center=True).translate((0, 0, 0.003))
    assert {round(hold.width, 6) for hold in finger_holds(tub, np.zeros(3), UP, tool, 0.3)} == {0.003}
    assert not list(finger_holds(Manifold.cylinder(0.015, 0.015, 0.002, 32), np.zeros(3), UP, tool, 0.3))


def test_a_cup_keeps_off_a_hole():
    washer = Manifold.cylinder(0.002, 0.03, 0.03, 48) - Manifold.cylinder(0.01, 0.008, 0.008, 48, center=True)
    radii = [math.hypot(*hold.X_PG[:2, 3]) for hold in cup_holds(washer, np.zeros(3), UP, tool_of(tools=CUP))]
    assert radii and min(radii) > 0.008 + 0.0037 and max(radii) < 0.03 - 0.0037


def test_a_part_under_a_roof_is_taken_from_its_side_and_lifted_upwards():
    post = box("block", (20, 20, 120), at(0, -100, 60), loose=True, uncertainty=UNSURE)
    errand = Errand(parts=[post, box("roof", (40, 40, 5), at(0, -100, 175))], start=[{"pose": at(0, 100, 200)}])
    grasp = errand.carry("block", pose((0, 0.1, 0.06)))
    assert abs(grasp.X_PG[2, 2]) < 1e-6
    np.testing.assert_allclose(grasp.X_PG[:3, :3] @ grasp.out, UP, atol=1e-9)
    trace, touched = errand.run(steps=errand.steps[:2])
    assert (trace.outcome[0], touched) == ("succeeded", {"pick-1"})
    lifted = trace.robot.part_pose(errand.part("block"))[:3, 3]
    np.testing.assert_allclose(lifted, (0, -0.1, 0.06 + grasp.above), atol=0.002)


@pytest.mark.parametrize("tools", [[{"name": "gripper"}], CUP], ids=["fingers", "cup"])
def test_a_pick_takes_a_part_that_is_there_and_reports_one_that_is_not(tools):
    errand = Errand(parts=[BLOCK], tools=tools, start=[{"pose": at(0, -100, 45)}])
    grasp = errand.carry("block", ELSEWHERE)
    trace, _ = errand.run(steps=errand.steps[:2])
    assert trace.outcome[0] == "succeeded"
    assert trace.robot.part_pose(0)[2, 3] == pytest.approx(0.01 + grasp.above, abs=0.001)
    trace, _ = errand.run(steps=errand.steps[:2], override=ErrorOverride(missing=("block",)))
    assert trace.outcome[0] == "failed" and "The part is missing" in trace.outcome[1]


def test_place_fails_on_something_that_is_in_the_way():
    errand = Errand(parts=[BLOCK], start=[{"pose": at(0, -100, 45)}])
    errand.carry("block", pose((0, -0.05, 0.01)))
    errand.cell["parts"] = [BLOCK, box("stray", (20, 20, 5), at(0, -50, 2.5))]
    errand.steps[3]["with"]["position_error"] = "4.5 mm"
    assert errand.run()[0].outcome[0] == "failed"
