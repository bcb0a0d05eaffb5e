"""Conditions, branches, sub-skills and the motion net, on a robot without physics."""

import numpy as np
import pytest
from cells import at
from programs import mimed

DONE = ("succeeded", "Every step finished.")


def fz(profile):
    return lambda t, *_: (0, 0, profile(t), 0, 0, 0)


def ends_at(until, profile):
    trace = mimed([{"name": "wait", "until": until}, {"name": "after", "until": "time > 0"}], push=fz(profile))
    return trace.entered("after")[0]


def pulses(t):
    """6 N for 40 ms at 0.2 s, then 3 N from 0.3 s, 6 N from 0.5 s and nothing from 0.8 s."""
    return 6 * (0.2 <= t < 0.24) + 3 * (0.3 <= t < 0.8) + 3 * (0.5 <= t < 0.8)


@pytest.mark.parametrize(
    ("until", "time"),
    [
        ("fz > 5 N", 0.2),
        ("held(fz > 5 N, 100 ms)", 0.6),
        ("fz > 5 N and time > 0.2 s", 0.5),
        ("fz > 7 N or time > 0.6 s", 0.7),
        ("not fz > 1 N and time > 0.25 s", 0.8),
        ("hysteresis(fz > 5 N, fz < 2 N) and time > 0.2 s", 0.5),
        ("time > 0.45 s and not hysteresis(fz > 5 N, fz < 2 N)", 0.8),
    ],
)
def test_a_condition_ends_its_action_when_it_first_holds(until, time):
    assert ends_at(until, pulses) == pytest.approx(time, abs=0.0081)


def test_conditions_read_pose_speed_travel_and_inputs():
    skill = """
    parameters: {gate: {type: input}}
    actions:
      - {name: a, axes: {x: {velocity: 50 mm/s}}, until: vx >= 49 mm/s}
      - {name: b, axes: {x: {velocity: 50 mm/s}}, until: x >= 10 mm}
      - {name: c, axes: {x: {velocity: 50 mm/s}}, until: travel >= 5 mm}
      - {name: d, until: gate}
      - {name: e, until: time > 0}
    """
    trace = mimed(skill, inputs=[{"name": "door"}], arguments={"gate": "door"}, reads=lambda t: {"door": t > 0.9})
    x = {name: trace.path()[round(trace.entered(name)[0] / 0.004) - 1, 0] for name in "bcd"}
    assert x == pytest.approx({"b": 2.3, "c": 10.1, "d": 15.2}, abs=0.3)
    assert trace.entered("e") == [pytest.approx(0.9, abs=0.005)]


def test_a_remembered_pose_is_a_frame_and_a_remembered_value_a_quantity():
    skill = """
    - {name: out, axes: {x: {move_by: 10 mm}, rz: {move_by: 90 deg}}, remember: {spot: pose, reach: x}}
    - {name: away, axes: {z: {move_by: 2 * reach}, rz: {move_by: -10 deg}}}
    - {name: back, frame: spot, axes: {x: {move_to: reach / 2}, z: {move_to: 0}}}
    """
    trace = mimed(skill)
    assert trace.path()[:, 2].max() == pytest.approx(120, abs=0.05)
    np.testing.assert_allclose(trace.path()[-1], (10, 5, 100), atol=0.05)


def test_an_inner_loop_runs_its_full_count_in_each_round_of_the_outer():
    skill = """
    - {name: row, until: time > 0}
    - {name: hole, until: time > 0, next: [{go_to: hole, times: 2}]}
    - {name: turn, until: time > 0, next: [{go_to: row, times: 1}]}
    """
    assert mimed(skill).ending.states == ["row", "hole", "hole", "hole", "turn"] * 2


@pytest.mark.parametrize(("force", "states"), [(0, ["feel", "light"]), (4, ["feel", "heavy"]), (9, ["feel"])])
def test_the_first_open_branch_is_taken(force, states):
    skill = """
    - {name: feel, until: time > 0.1 s, next: [{when: fz > 8 N, go_to: failed}, {when: fz > 2 N, go_to: heavy}]}
    - {name: light, until: time > 0, next: done}
    - {name: heavy, until: time > 0}
    """
    trace = mimed(skill, push=fz(lambda t: force * (t > 0.15)))
    assert trace.ending.states == states
    assert trace.outcome[0] == ("failed" if force == 9 else "succeeded")


PROBE = """
name: probe
parameters: {by: {type: length, max: 20 mm}}
outcomes: [{name: far, when: x > 12 mm}, {name: near, when: x > 0}]
actions: [{name: step, axes: {x: {move_by: by}}, remember: {seen: x}}]
"""


def test_a_sub_skill_takes_late_arguments_and_its_outcome_chooses_the_branch():
    skill = """
    - {name: begin, axes: {x: {move_by: 4 mm}}, remember: {seen: x}}
    - {name: try, skill: probe, with: {by: seen}, next: [{outcome: near, go_to: try, times: 5}]}
    - {name: end, axes: {y: {move_by: seen}}}
    """
    trace = mimed(skill.replace("by: seen}, next", "by: seen + 1 mm}, next"), PROBE)
    assert trace.ending.states == ["begin", "try", "step", "try", "step", "end"]
    np.testing.assert_allclose(trace.path()[-1], (14, 4, 100), atol=0.05)
    assert [m.calls for m in trace.messages if m.type == "state" and m.action == "step"] == [["try"], ["try"]]


def test_a_late_argument_out_of_range_fails_without_moving():
    trace = mimed("[{name: try, skill: probe, with: {by: z}}]", PROBE)
    assert trace.outcome == ("failed", "'try' failed: The skill 'probe' needs 'by <= 20 mm'.")
    assert np.ptp(trace.q, axis=0).max() < 1e-9


def test_unproductive_motions_follow_a_quality_check_that_fails():
    skill = """
    outcomes: [{name: seated, when: z < 90 mm}]
    actions: [{name: push, axes: {z: {move_by: -5 mm}}}]
    afterwards: [{name: leave, axes: {z: {move_by: 10 mm}}}]
    """
    trace = mimed(skill)
    assert trace.outcome == ("failed", "'main' failed its quality check: It ended without 'z < 90 mm' (z was 95 mm).")
    assert trace.path()[-1, 2] == pytest.approx(105, abs=0.05)
    assert mimed(skill.replace("-5 mm", "-15 mm")).outcome == DONE


def test_a_precondition_that_does_not_hold_moves_nothing():
    trace = mimed("[{name: go, requires: z > 0.2 m, axes: {z: {move_by: -5 mm}}}]")
    assert trace.outcome == ("failed", "'go' failed: It cannot begin without 'z > 0.2 m' (z was 100 mm).")
    assert np.ptp(trace.q, axis=0).max() < 1e-9


@pytest.mark.parametrize(("wall_until", "outcome", "tries"), [(0.5, "succeeded", 2), (9, "failed", 3)])
def test_an_interruption_is_retried_a_bounded_number_of_times(wall_until, outcome, tries):
    skill = """
    - {name: back, axes: {z: {move_to: 100 mm}}}
    - {name: go, axes: {z: {move_to: 90 mm}}, interrupt: fz > 2 N, on_failure: {go_to: back, retries: 2}}
    """
    trace = mimed(skill, push=lambda t, _, X: (0, 0, 3 * (X[2, 3] < 0.095 and t < wall_until), 0, 0, 0))
    assert (trace.outcome[0], trace.ending.states) == (outcome, ["back", "go"] * tries)
    assert outcome == "succeeded" or trace.outcome[1].startswith(
        "'go' failed 3 times: It was interrupted by 'fz > 2 N'"
    )


@pytest.mark.parametrize(
    ("stiffness", "reason"), [(1000, "Every step"), (1500, "It left its tube at z = 96 mm: fz was 6.04 N")]
)
def test_a_tube_supervises_force_against_position(stiffness, reason):
    skill = """
    - name: press
      axes: {z: {move_to: 90 mm, speed: 20 mm/s}}
      tube: {along: z, points: [{z: 100 mm, fz: 0}, {z: 90 mm, fz: 10 N}], tolerance: {fz: 2 N}}
    """
    trace = mimed(skill, push=lambda t, _, X: (0, 0, stiffness * (0.1 - X[2, 3]), 0, 0, 0))
    assert reason in trace.outcome[1]


@pytest.mark.parametrize(
    ("within", "limit"),
    [
        ("{time: 0.2 s}", "time limit of 0.2 s"),
        ("{travel: 8 mm}", "travel limit of 8 mm"),
        ("{}", "travel limit of 100 mm"),
    ],
)
def test_every_search_is_bounded(within, limit):
    trace = mimed(f"[{{name: seek, axes: {{z: {{velocity: 80 mm/s}}}}, until: fz <= -3 N, within: {within}}}]")
    assert trace.outcome[0] == "failed"
    assert f"It reached its {limit} without 'fz <= -3 N'" in trace.outcome[1]
    assert "time" in limit or -1.5 < trace.path()[-1, 2] - 100 - float(limit.split()[-2]) <= 0


def test_one_skill_on_two_holes_has_frames_parameters_and_counts_of_its_own():
    skill = """
    parameters: {hole: {type: frame}, depth: {type: length, default: 2 mm}}
    actions:
      - {name: over, frame: hole, axes: {x: {move_to: 0}, z: {move_to: 0}}}
      - {name: dip, frame: hole, axes: {z: {move_to: -depth}}, expect: attempt >= 1, on_failure: {go_to: over}}
    """
    steps = "[{name: one, skill: main, with: {hole: a, depth: 6 mm}}, {name: two, skill: main, with: {hole: b}}]"
    trace = mimed(skill, steps=steps, frames=[{"name": "a", **at(10, 0, 100)}, {"name": "b", **at(-10, 0, 100)}])
    assert (trace.outcome, trace.ending.states) == (DONE, ["over", "dip"] * 4)
    path = trace.path()
    assert (path[path[:, 0] > 9.99, 2].min(), path[path[:, 0] < -9.99, 2].min()) == pytest.approx((94, 98), abs=0.02)


ASK = """
- {name: ask, prompt: {text: "Is it in?", choices: [good, bad]}, next: [{outcome: bad, go_to: failed}]}
"""


def test_a_prompt_waits_for_one_of_its_choices():
    answers = iter([None] * 50 + ["perhaps", "bad"])
    trace = mimed(ASK, operator=lambda _: next(answers))
    shown, closed = (message for message in trace.messages if message.type in ("prompt", "answer"))
    assert (shown.text, closed.choice, trace.outcome[0]) == ("Is it in?", "bad", "failed")
    assert closed.t - shown.t == pytest.approx(52 * 0.004)


def test_without_an_operator_a_prompt_takes_its_first_choice():
    assert mimed(ASK).outcome == DONE


def test_an_expression_without_a_value_stops_the_robot():
    skill = """
    - {name: go, axes: {x: {velocity: 50 mm/s}}, until: sqrt((3 mm - x) * 1 mm) > 5 mm}
    """
    trace = mimed(skill)
    assert trace.outcome[1].startswith("'go' failed: An expression of the skill failed: 'sqrt' has no result")
    assert trace.path()[-1, 0] < 5
