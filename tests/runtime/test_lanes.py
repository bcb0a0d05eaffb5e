"""Two arms at once."""

import pytest
from programs import TWO_ARMS, mimed

from snugfit.documents.problems import DocumentError

PAUSE = """
name: pause
parameters: {span: {type: time}}
actions: [{name: hold, until: time >= span, within: {time: 1 s}}]
cleanup: [{name: tidy, until: time >= 0.1 s}]
"""


def lanes(right, left, after=()):
    def step(name, what):
        if isinstance(what, dict):
            return {"name": name} | what
        span, *uses = what if isinstance(what, tuple) else (what,)
        return {"name": name, "skill": "pause", "with": {"span": f"{span} s"}, "uses": uses}

    parallel = {
        arm: [step(f"{arm}{i}", s) for i, s in enumerate(steps)] for arm, steps in (("right", right), ("left", left))
    }
    trace = mimed(PAUSE, steps=[{"name": "both", "parallel": parallel}, *(step("last", s) for s in after)], **TWO_ARMS)
    return trace, {m.step: round(m.t - 0.1, 2) for m in trace.messages if m.type == "state" and m.action == "hold"}


def test_lanes_run_at_once_and_the_next_step_waits_for_both():
    assert lanes([0.1, 0.1], [0.4], after=[0.1])[1] == {"right0": 0, "right1": 0.1, "left0": 0, "last": 0.4}


def test_lanes_wait_for_each_other_at_each_rendezvous():
    meet = {"meet": "here"}
    _, began = lanes([0.1, meet, 0.3, meet, 0.1], [0.2, meet, 0.1, meet, 0.1])
    assert (began["right2"], began["left2"], began["right4"], began["left4"]) == (0.2, 0.2, 0.5, 0.5)


def test_a_resource_serves_one_lane_at_a_time():
    assert lanes([(0.3, "vice")], [0.1, (0.1, "vice")])[1]["left1"] == 0.3
    held = [{"acquire": "vice"}, 0.2, 0.2, {"release": "vice"}, 0.3]
    assert lanes(held, [0.1, (0.1, "vice")])[1]["left1"] == 0.4


def test_a_lane_that_fails_stops_the_other_and_both_clean_up():
    trace, began = lanes([2], [0.5, 0.9, 0.1])
    assert trace.outcome[0] == "failed"
    assert trace.outcome[1].startswith("In step 'right0', 'hold' failed: It reached its time limit")
    assert trace.entered("tidy") == pytest.approx([1.1, 1.1])
    assert "left2" not in began


def test_a_step_waits_for_one_of_the_other_lane_which_does_not_wait_for_it():
    def after(name):
        return {"skill": "pause", "with": {"span": "0.1 s"}, "after": [name]}

    _, began = lanes([0.3, 0.1, after("left0")], [0.1, after("right0")])
    assert (began["left1"], began["right1"], began["right2"]) == (0.3, 0.3, 0.4)
    with pytest.raises(DocumentError, match="'right0' waits for 'left0', while 'left0' waits for 'right0'"):
        lanes([after("left0")], [after("right0")])
    with pytest.raises(DocumentError, match="'last' cannot end before"):
        lanes([after("last")], [0.1], after=[0.1])
