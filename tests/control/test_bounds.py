"""Force bounds: the whole controller against the spring of Polverini (16), whose force it reads 8 ms late."""

import math
from collections import deque
from functools import cache

import numpy as np
import pytest
from cells import layout_of

from snugfit.control.bounds import BoundKeeper
from snugfit.control.controller import Controller
from snugfit.control.goals import Attachment, AxisGoal, ChainGoal, ForceBound, Gains, Goal
from snugfit.errors import RobotFault
from snugfit.geometry.poses import pose_from_numbers

PERIOD, BRAKING = 0.004, 2.0
HOLD = AxisGoal("hold", 0.0, 0.1, BRAKING)
bench = cache(layout_of)


def bound(lower=-math.inf, upper=math.inf, stiffness=(1300, 1600), noise=0.0, **more):
    return ForceBound(2, lower, upper, *stiffness, noise, **more)


def moving(speed, gains=None, acceleration=BRAKING):
    return AxisGoal("velocity", speed, 0.1, acceleration, gains)


def press(law, *bounds, stiffness=1600, surface=lambda _: 0.0, error=lambda: 0.0, seconds=1.0, x=HOLD, fx=0.0):
    """The true force and the tool's position at each tick. The tool starts at zero, and ``surface`` is x0 in time."""
    layout = bench()
    arm = layout.arms[0]
    controller = Controller(layout, np.array(layout.start))
    tool = Attachment(arm.flange, pose_from_numbers(arm.tool.point))
    controller.begin(0, Goal((ChainGoal(Attachment(None, np.eye(4)), tool, (x, HOLD, law, HOLD, HOLD, HOLD), bounds),)))
    start = (controller.kinematics.pose(arm.flange) @ tool.X)[:3, 3]
    forces, path = [], []
    readings = deque([max(stiffness * surface(0), 0)] * round(layout.delay / PERIOD))
    for tick in range(round(seconds / PERIOD)):
        path.append((controller.kinematics.pose(arm.flange) @ tool.X)[:3, 3] - start)
        forces.append(max(-stiffness * (path[-1][2] - surface(tick * PERIOD)), 0))
        readings.append(forces[-1])
        controller.step([[[fx, 0, readings.popleft() + error(), 0, 0, 0]]])
    return np.array(forces), np.array(path)


@pytest.mark.parametrize(("side", "limit", "velocity"), [("upper", 5, -0.05), ("lower", 5, 0.05)])
def test_a_bound_brakes_with_the_sign_that_the_spring_demands_and_not_the_printed_one(side, limit, velocity):
    """By (16) the force rises towards −x, so the upper bound needs ẍ ≥ γ and the lower ẍ ≤ −γ. (32) has it reversed."""
    least, most = BoundKeeper(bound(**{side: limit}), BRAKING, PERIOD, 0.014, velocity).velocities(limit, velocity)
    if side == "upper":
        assert (least - velocity) / PERIOD == pytest.approx(BRAKING)
        assert most == math.inf
    else:
        assert (most - velocity) / PERIOD == pytest.approx(-BRAKING)
        assert least == -math.inf


@pytest.mark.parametrize("force", np.linspace(0, 19.9, 6))
def test_every_allowed_speed_is_in_the_invariant_set(force):
    """Φ of (30), with the force's rate K·v and its braking K·γ, stays below zero."""
    least, _ = BoundKeeper(bound(upper=20), BRAKING, PERIOD, 0.014, 0.0).velocities(force, 0.0)
    assert least < 0
    assert force + (1600 * least) ** 2 / (2 * 1600 * BRAKING) - 20 <= 0


@pytest.mark.parametrize("soft", [False, True])
@pytest.mark.parametrize("stiffness", [1300, 1450, 1600])
def test_a_search_comes_to_rest_on_an_upper_bound_for_any_stiffness_in_the_interval(stiffness, soft):
    forces, _ = press(moving(-0.075), bound(upper=8, soft=soft), stiffness=stiffness, surface=lambda _: -0.01)
    assert forces.max() <= 8.001
    assert forces[-1] == pytest.approx(8, abs=0.01)


def test_without_the_bound_the_search_goes_through_it():
    assert press(moving(-0.075), surface=lambda _: -0.01, seconds=0.3)[0].max() > 16


def test_a_bound_far_away_leaves_the_motion_alone():
    free, bounded = (press(moving(-0.075), *b, surface=lambda _: -1, seconds=0.3)[1] for b in ((), (bound(upper=50),)))
    np.testing.assert_allclose(bounded, free, atol=1e-5)


def test_a_stiffness_far_above_the_interval_breaks_the_bound_and_a_wider_interval_keeps_it():
    narrow, wide = (
        press(moving(-0.075), bound(upper=8, stiffness=(0, most)), stiffness=20e3, surface=lambda _: -0.003)[0]
        for most in (1600, 20e3)
    )
    assert narrow.max() > 16
    assert 7.9 < wide.max() <= 8.001


@pytest.mark.parametrize("stiffness", [1300, 1600])
def test_a_retreat_comes_to_rest_on_a_lower_bound(stiffness):
    forces, _ = press(moving(0.05), bound(lower=2), stiffness=stiffness, surface=lambda _: 0.005)
    assert forces.min() >= 1.999
    assert forces[-1] == pytest.approx(2, abs=0.01)


@pytest.mark.parametrize(("start", "end"), [(0.0, 2), (10.0, 4)])
def test_a_force_that_starts_outside_the_band_is_brought_to_its_near_edge(start, end):
    forces, _ = press(HOLD, bound(2, 4), surface=lambda _: start / 1600)
    assert forces[-1] == pytest.approx(end, abs=0.05)
    assert min(start, 2) - 0.01 <= forces.min() and forces.max() <= max(start, 4) + 0.01


@pytest.mark.parametrize(("speed", "offset"), [(-0.02, -0.3), (0.02, 0.3)])
def test_a_reading_that_is_off_by_the_stated_noise_cannot_break_the_bound(speed, offset):
    told, untold = (
        press(moving(speed), bound(2, 4, noise=noise), surface=lambda _: 3 / 1600, error=lambda: offset)[0]
        for noise in (0.3, 0.0)
    )
    assert np.abs(told - 3).max() <= 1.001
    assert np.abs(untold - 3).max() == pytest.approx(1.3, abs=0.01)


@pytest.mark.parametrize("rise", [1e-4, -1e-4])
def test_a_surface_that_jumps_by_the_stated_error_cannot_break_the_bound(rise):
    def surface(t):
        return 3 / 1600 + rise * (t > 0.5)

    law = moving(-math.copysign(0.02, rise))
    told, untold = (press(law, bound(2, 4, surface_error=error), surface=surface)[0] for error in (1e-4, 0.0))
    assert np.abs(told - 3).max() <= 1.001
    assert np.abs(untold - 3).max() == pytest.approx(1 + 1600 * 1e-4, abs=0.01)


@pytest.mark.parametrize("stiffness", [1300, 1600])
def test_a_narrow_band_holds_on_a_wavy_surface_through_a_noisy_sensor(stiffness):
    random = np.random.default_rng(0)
    world = {
        "stiffness": stiffness,
        "surface": lambda t: 0.35 / stiffness + 0.0005 * math.sin(1.5 * t),
        "error": lambda: random.normal(0, 0.05),
        "seconds": 4,
    }
    forces, _ = press(HOLD, bound(0.2, 0.5, noise=0.1, surface_error=25e-6), **world)
    assert forces.min() >= 0.2 and forces.max() <= 0.5
    forces, _ = press(HOLD, **world)
    assert forces.min() == 0 and forces.max() > 0.9


@pytest.mark.parametrize(("setpoint", "settles"), [(3, 3), (20, 4), (0.5, 2)])
def test_a_force_law_on_the_same_axis_has_its_way_only_inside_the_band(setpoint, settles):
    law = AxisGoal("hold", 0.0, 0.05, BRAKING, Gains(setpoint, mass=0.6, damping=80))
    forces, _ = press(law, bound(2, 4), surface=lambda _: 2.5 / 1600)
    assert forces.min() >= 1.999 and forces.max() <= 4.001
    assert forces[-1] == pytest.approx(settles, abs=0.01)


def test_another_axis_gives_way_while_the_bound_holds():
    yielding = AxisGoal("hold", 0.0, 0.05, BRAKING, Gains(0, mass=1, damping=100))
    forces, path = press(moving(-0.02), bound(upper=4), x=yielding, fx=2.0)
    assert 3.99 < forces.max() <= 4.001
    assert (path[-1, 0] - path[-2, 0]) / PERIOD == pytest.approx(2 / 100, rel=0.01)


def test_a_move_that_was_held_back_goes_on_to_its_target_when_the_surface_leaves():
    law = AxisGoal("move_by", -0.01, 0.05, BRAKING)
    forces, path = press(law, bound(upper=4), surface=lambda t: 0.0 if t < 0.5 else -1.0, seconds=1.5)
    assert 3.9 < forces.max() <= 4.001
    assert path[-1, 2] == pytest.approx(-0.01, abs=2e-5)


def test_a_blow_that_the_joints_cannot_answer_is_a_fault_under_a_hard_bound_and_passes_under_a_soft_one():
    law, blow = moving(0.0, acceleration=200), {"surface": lambda t: 0.003 * (t > 0.1), "stiffness": 1600}
    with pytest.raises(RobotFault, match="keep the bound on fz"):
        press(law, bound(upper=1), **blow)
    forces, _ = press(law, bound(upper=1, soft=True), **blow)
    assert forces.max() > 4
    assert forces[-1] <= 1.001
