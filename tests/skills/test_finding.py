"""The stock skills that find a part or an opening by feel."""

import numpy as np
import pytest
from cells import at, box
from commandline import copy_example, editing, snugfit
from programs import simulated

OFF = {"per_run": {"position": "3 mm", "angle": "1 deg"}}
LOCATE = {"top": at(0, 0, 35), "size_x": "40 mm", "size_y": "30 mm"}


def on_a_block(*actions, **block):
    return simulated(
        list(actions),
        parts=[box("block", (40, 30, 30), at(0, 0, 20), uncertainty=OFF) | block],
        start=[{"pose": at(0, 0, 50)}],
    )


def test_a_located_frame_leads_back_to_the_true_middle_of_the_part():
    trace = on_a_block(
        {"name": "find", "skill": "touch-and-locate", "with": LOCATE, "remember": {"found": "pose"}},
        {"name": "away", "frame": "world", "axes": {"x": {"move_by": "10 mm"}}},
        {"name": "back", "frame": "found", "axes": {axis: {"move_to": 0} for axis in "xyz"}},
    )
    assert trace.outcome[0] == "succeeded", trace.outcome
    true = (trace.robot.part_pose(0) @ (0, 0, 0.020, 1))[:3] * 1e3
    assert np.linalg.norm(true - (0, 0, 40)) > 2
    assert trace.path()[-1] == pytest.approx(true, abs=0.3)


def test_locating_a_part_that_is_not_there_fails():
    trace = on_a_block({"name": "find", "skill": "touch-and-locate", "with": LOCATE}, pose=at(0, 200, 20))
    assert trace.outcome[0] == "failed"
    assert "touch-top" in trace.outcome[1]


def dowel(folder, skill, **arguments):
    copy_example("peg-in-hole", folder)
    with editing(folder / "task.yaml") as task:
        facts = {"mouth": "mouth", "tip": "tip", "depth": "12 mm", "length": "10 mm", "clearance": "0.05 mm"}
        task["steps"][0] |= {"skill": skill, "with": facts | {"position_error": "2 mm"} | arguments}
    return folder


def test_a_spiral_finds_a_hole_that_is_further_off_than_the_chamfer(tmp_path):
    run = snugfit("run", dowel(tmp_path, "insert-spiral", chamfer="0.3 mm"), "--seed", 5, "--json").json
    assert (run["outcome"], run["truth"]["assembled"]) == ("succeeded", True)
    assert "back-out" not in run["states"]


def test_a_straight_insertion_into_nothing_says_so(tmp_path):
    in_the_air = {"mouth": at(0, 0, 30, "mouth"), "speed": "50 mm/s"}
    run = snugfit("run", dowel(tmp_path, "insert-compliant", **in_the_air), "--json", status=1).json
    assert "A part is missing" in run["reason"]


def test_a_straight_insertion_does_not_take_the_rim_for_the_seat(tmp_path):
    run = snugfit("run", dowel(tmp_path, "insert-compliant"), "--seed", 5, "--json", status=1).json
    assert (run["outcome"], run["truth"]["assembled"]) == ("failed", False)
    assert run["states"].count("plunge") == 3
    assert "The opening is blocked" in run["reason"]
