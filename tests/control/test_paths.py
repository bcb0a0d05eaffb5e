"""Joint moves by way of other postures."""

import math

import numpy as np
import pytest
from programs import compiled, mimed, problems

from snugfit.control.curve import Curve

START = np.array(compiled([{"name": "wait", "until": "arrived"}]).program.layout.start)
# A detour of two right angles in the first two joints.
CORNERS = START + np.array([[0, -0.4, 0, 0, 0, 0], [0.8, -0.4, 0, 0, 0, 0], [0.8, 0, 0, 0, 0, 0]])


def written(postures):
    return [[f"{angle!r} rad" for angle in posture] for posture in postures.tolist()]


def detour(speed):
    *via, to = written(np.vstack((START, CORNERS)))
    return {"name": "go", "joints": {"to": to, "via": via, "speed": speed}}


def test_a_curve_passes_the_middles_of_its_legs_and_cuts_a_corner_by_an_eighth():
    curve = Curve(np.array([[0.0, 0], [1, 0], [1, 1]]))
    expected = [[0, 0], [0.25, 0], [0.5, 0], [7 / 8, 1 / 8], [1, 0.5], [1, 1]]
    np.testing.assert_allclose(curve.at(np.array([0, 0.25, 0.5, 1, 1.5, 2]))[0], expected, atol=1e-12)


def test_a_straight_curve_takes_the_time_of_a_trapezoid():
    q = Curve(np.array([[0.0], [2.0]])).timed(np.array([1.0]), np.array([4.0]), 0.004)
    assert 0.004 * len(q) == pytest.approx(2 / 1 + 1 / 4 + 0.048, abs=0.02)


def test_timing_keeps_the_limits_on_any_curve():
    random = np.random.default_rng(0)
    for _ in range(25):
        legs = random.normal(size=(random.integers(1, 7), 4)) * 10 ** random.uniform(-2, 0, (1, 1))
        # Some legs are tiny, and some go straight back.
        legs = np.vstack((legs * 10 ** random.uniform(-2, 0, (len(legs), 1)), legs[-1:], -legs[-1:]))
        postures = np.cumsum(np.vstack((np.zeros(4), legs)), axis=0)
        speed, acceleration = random.uniform(1, 4, 4), random.uniform(4, 20, 4)
        q = Curve(postures).timed(speed, acceleration, 0.004)
        np.testing.assert_allclose(q[[0, -1]], postures[[0, -1]], atol=1e-9)
        q = np.vstack((q[:1], q, q[-1:]))
        assert (np.abs(np.diff(q, axis=0)) <= 1.001 * 0.004 * speed).all()
        assert (np.abs(np.diff(q, 2, axis=0)) <= 1.05 * 0.004**2 * acceleration).all()


@pytest.mark.parametrize("speed", [1, 0.4])
def test_the_arm_follows_the_same_curve_at_any_speed_without_stopping(speed):
    trace = mimed([detour(speed)])
    assert trace.outcome[0] == "succeeded"
    np.testing.assert_allclose(trace.q[-1], CORNERS[-1], atol=1e-4)
    curve = Curve(np.vstack((START, CORNERS))).at(np.linspace(0, 3, 3000))[0]
    assert max(np.linalg.norm(curve - q, axis=1).min() for q in trace.q) < 1.5e-3
    on_the_way = (trace.q[:, 0] > START[0] + 0.01) & (trace.q[:, 0] < START[0] + 0.79)
    assert np.linalg.norm(trace.qd[on_the_way], axis=1).min() > 0.5 * speed


def test_an_arm_that_is_moving_brakes_before_it_follows_a_path():
    trace = mimed([{"name": "drift", "axes": {"x": {"velocity": "100 mm/s"}}, "until": "time >= 0.15 s"}, detour(1)])
    assert trace.outcome[0] == "succeeded"
    np.testing.assert_allclose(trace.q[-1], CORNERS[-1], atol=1e-4)


def test_a_path_is_refused_before_it_moves_an_arm_that_is_far_from_its_first_posture():
    trace = mimed([{"name": "stray", "axes": {"x": {"move_by": "20 mm"}}}, detour(1)])
    assert trace.outcome[0] == "failed"
    assert "The tool is 20 mm from where its path begins" in trace.outcome[1]
    assert np.ptp(trace.q[trace.during("go")], axis=0).max() < 1e-4


def test_a_path_chooses_the_branch_of_a_frame():
    turned = START - np.sign(START[5]) * math.tau * np.eye(6)[5]
    step = {"name": "turn", "skill": "transfer", "with": {"target": "tool", "via": written(turned[None]), "speed": 1}}
    np.testing.assert_allclose(mimed([detour(1)], steps=[step]).q[-1], turned, atol=1e-4)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"via": [["0 deg"] * 5]}, "has 6 joints"),
        ({"via": [["900 deg"] * 6]}, "Keep joint"),
        ({"via": "3 mm"}, "neither a path nor a path parameter"),
        ({"speed": [["0 deg"] * 6]}, "not a path"),
        ({"tip": [["0 deg"] * 6]}, "not a path"),
    ],
)
def test_a_bad_path_is_refused_where_it_is_written(arguments, message):
    found = problems([detour(1)], steps=[{"name": "go", "skill": "transfer", "with": {"target": "tool"} | arguments}])
    assert message in found[0].message
    assert found[0].path[:4] == ("steps", 0, "with", *arguments)
