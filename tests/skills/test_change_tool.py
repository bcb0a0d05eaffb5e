"""An arm that changes its tool."""

import numpy as np
import pytest
from cells import Rig, at, box
from programs import problems, simulated

from snugfit.layout.scene import describe_scene

FINGERS = {"name": "fingers", "stand": at(0, -60, 60)}
CUP = {"name": "cup", "type": "suction", "width": "8 mm", "length": "100 mm", "mass": "0.3 kg", "stand": at(0, 60, 60)}
CHANGE = {
    "name": "change",
    "skill": "change-tool",
    "with": {"old": "fingers", "old_stand": "fingers.stand", "new": "cup", "new_stand": "cup.stand"},
}
FETCH = """
- {name: over, frame: world, axes: {x: {move_to: 60 mm}}}
- {name: feel, frame: world, axes: {z: {velocity: -20 mm/s}}, until: fz >= 1 N, expect: abs(z - 90 mm) < 0.5 mm}
- {name: take, gripper: close, expect: grip > 0}
- {name: lift, frame: world, axes: {z: {move_by: 10 mm}}}
"""


def test_after_a_change_the_tool_frame_and_the_weight_are_those_of_the_new_tool():
    parts = [box("plate", (20, 20, 4), at(60, 60, 88), loose=True), box("post", (20, 20, 86), at(60, 60, 43))]
    steps = [CHANGE, {"name": "fetch", "skill": "main"}]
    trace = simulated(FETCH, steps=steps, tools=[FINGERS, CUP], parts=parts, start=[{"pose": at(0, -60, 100)}])
    assert trace.outcome == ("succeeded", "Every step finished.")
    assert trace.robot.part_pose(0)[2, 3] == pytest.approx(0.098, abs=5e-4)

    # The tools weigh 8.8 N and 2.9 N.
    wrenches = trace.sensed()
    for action in ("unlock", "cross", "lock", "over"):
        assert np.abs(wrenches[trace.during(action)[: len(wrenches)], 2]).max() < 2
    shown = dict(
        zip((body.name for body in describe_scene(trace.layout).bodies), trace.robot.body_poses(), strict=True)
    )
    assert shown["fingers"][:3] == pytest.approx((0, -0.06, 0.2))
    assert shown["cup"][:3] == pytest.approx((0.06, 0.06, 0.2), abs=3e-4)


@pytest.mark.parametrize(
    ("z", "parts", "left"),
    [(60, [], None), (64, [], "fingers"), (60, [box("peg", (4, 20, 4), at(0, 0, 0, "fingers"))], "fingers")],
    ids=["in its stand", "above it", "holding a part"],
)
def test_changer_lets_go_only_of_an_empty_tool_in_its_stand(z, parts, left):
    rig = Rig(tools=[FINGERS, CUP], parts=parts, start=[{"pose": at(0, -60, z)}])
    rig.robot.couple(0, False)
    assert rig.wait(0.25)[-1].tools == [left]


def test_tool_without_a_stand_cannot_be_uncoupled():
    (problem,) = problems("[{name: drop, gripper: uncouple}]")
    assert "Give the tool a 'stand'" in problem.message
