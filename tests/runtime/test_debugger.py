"""Pause, step, breakpoints and the speed override; and what a failure says of itself."""

import numpy as np
import pytest
from programs import TWO_ARMS, mimed
from scipy.spatial import cKDTree

from snugfit.documents.library import open_task
from snugfit.program.compiler import compile_task
from snugfit.runtime.debugger import Wish
from snugfit.runtime.simulation import simulate

SQUARE = """
- {name: east, axes: {x: {move_by: 30 mm}}, within: {time: 0.6 s}}
- {name: north, axes: {y: {velocity: 50 mm/s}}, until: time >= 0.4 s}
- {name: home, joints: {to: [0, -90 deg, 90 deg, -90 deg, -90 deg, 0], speed: 1}}
"""
PAUSE, RESUME, STEP = ({"command": command} for command in ("pause", "resume", "step"))


def paces(trace):
    return [(m.paused, m.before and m.before.action) for m in trace.messages if m.type == "pace"]


def still(trace, start, end):
    return np.abs(trace.qd[(trace.t > start) & (trace.t < end)]).max() < 1e-4


def assert_same_path(trace, usual):
    assert trace.outcome == usual.outcome
    np.testing.assert_allclose(trace.q[-1], usual.q[-1], atol=1e-4)
    # A tick is up to 4 mm long in the joint move.
    assert cKDTree(trace.path()).query(usual.path())[0].max() < 3


def test_an_override_runs_the_same_path_in_slow_motion_with_slower_clocks():
    usual, slow = mimed(SQUARE), mimed(SQUARE, wishes={0: {"speed": 0.25}})
    assert_same_path(slow, usual)
    assert slow.entered("home")[0] - 0.1 == pytest.approx(4 * (usual.entered("home")[0] - 0.1), abs=0.05)


@pytest.mark.parametrize("moment", [0.3, 0.8, 1.3])
def test_a_pause_halts_on_the_path_and_the_run_goes_on_as_if_nothing_had_happened(moment):
    trace = mimed(SQUARE, wishes={moment: PAUSE, moment + 2: RESUME})
    assert still(trace, moment + (0.3 if moment < 1 else 1.5), moment + 2)
    assert_same_path(trace, mimed(SQUARE))


def test_a_paused_arm_does_not_give_way_but_still_fails_on_too_much_force():
    skill = "[{name: float, axes: {x: compliant}, until: time > 1 s}]"
    trace = mimed(skill, wishes={0.2: PAUSE}, push=lambda t, *_: (20 * (t > 0.4) + 50 * (t > 2), 0, 0, 0, 0, 0))
    assert still(trace, 0, 2)
    assert trace.outcome == ("failed", "'float' failed: The force passed its limit of 60 N.")


def test_a_breakpoint_waits_before_its_action_and_a_step_runs_just_that_one():
    wishes = {0: {"breakpoints": [{"skill": "main", "action": "north"}]}, 1: STEP, 2.5: RESUME}
    trace = mimed(SQUARE, wishes=wishes)
    assert trace.outcome[0] == "succeeded"
    assert paces(trace) == [(False, None), (True, "north"), (False, None), (True, "home"), (False, None)]
    assert still(trace, 0.7, 1) and still(trace, 1.7, 2.5)
    np.testing.assert_allclose(trace.path()[249], (30, 0, 100), atol=0.02)
    assert trace.path()[620, 1] == pytest.approx(18.5, abs=1)


def test_a_breakpoint_in_one_lane_halts_the_other():
    other = "{name: other, actions: [{name: drift, axes: {z: {velocity: 20 mm/s}}, until: time >= 1 s}]}"
    steps = "[{name: both, parallel: {right: [{name: a, skill: main}], left: [{name: b, skill: other}]}}]"
    wishes = {0: {"breakpoints": [{"skill": "main", "action": "two"}]}, 1: RESUME}
    main = "[{name: one, until: time >= 0.2 s}, {name: two, until: time > 0}]"
    trace = mimed(main, other, steps=steps, wishes=wishes, **TWO_ARMS)
    assert still(trace, 0.55, 1)
    assert trace.path(1)[-1, 2] == pytest.approx(120, abs=0.6)


def test_a_stop_at_a_breakpoint_cleans_up_without_pausing_again():
    skill = "{actions: [{name: go, axes: {x: {move_by: 5 mm}}}], cleanup: [{name: tidy, axes: {z: {move_by: 5 mm}}}]}"
    wishes = {0: {"breakpoints": [{"skill": "main", "action": name} for name in ("go", "tidy")]}, 0.6: PAUSE}
    trace = mimed(skill, wishes=wishes, stop=lambda t, _: "Stopped." if t > 0.5 else None)
    assert trace.outcome[0] == "stopped"
    np.testing.assert_allclose(trace.path()[-1], (0, 0, 105), atol=0.02)


def test_a_peg_goes_in_at_half_speed_and_through_a_pause_in_contact():
    ticks, script = iter(range(10**6)), {0: {"speed": 0.5}, 1200: PAUSE, 1400: RESUME | {"speed": 1}}

    def wishes():
        return Wish(**wish) if (wish := script.get(next(ticks))) else None

    result = simulate(compile_task(*open_task("peg-in-hole")).program, 0, wishes=wishes)
    assert (result.outcome, result.truth.assembled) == ("succeeded", True)
    assert result.truth.peak_force_n < 30


def test_a_state_says_its_levels_and_a_failure_its_field_and_how_near_it_came():
    skill = """
    - name: seek
      axes: {x: {velocity: 20 mm/s}, z: {force: 2 N, speed: 0.001 mm/s}}
      bounds: {fz: {max: 9 N}}
      interrupt: abs(ty) > 1 N*m
      until: held(-fx >= 3 N, 8 ms) and travel > 1 mm
      within: {travel: 10 mm}
    """
    trace = mimed(skill, push=lambda t, *_: (-2.5 * (0.3 < t < 0.35), 0, 0, 0, 0, 0))
    state, failure = (message for message in trace.messages if message.type != "samples")
    assert [(level.kind, level.signal, level.value) for level in state.levels] == [
        ("until", "fx", -3),
        ("interrupt", "ty", 1),
        ("interrupt", "ty", -1),
        ("bound", "fz", 9),
        ("setpoint", "fz", 2),
    ]
    (miss,) = failure.misses
    assert (failure.skill, failure.field) == ("main", ["within", "travel"])
    assert miss.text == "fx fell no lower than -2.5 N, 0.5 N short of -3 N."
    assert 0.3 <= miss.t <= 0.35
