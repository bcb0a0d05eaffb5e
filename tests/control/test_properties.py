"""What holds for any skill: joint limits, continuity, and Jacobians that are the derivatives they claim to be."""

from functools import cache

import numpy as np
import pytest
from cells import at
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from programs import TWO_ARMS, compiled, mimed
from scipy.spatial.transform import Rotation

from snugfit.control import solvers
from snugfit.control.chain import Chain
from snugfit.control.goals import Attachment
from snugfit.control.limits import JointLimits
from snugfit.documents.motion import AXES
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import pose
from snugfit.layout.model import Drift

ROBOTS = ["ur5e", "fr3", "yumi", "irb120", "irb140"]
SEEDED = settings(derandomize=True, deadline=None, database=None, phases=[Phase.generate])
SEEDS = st.integers(0, 2**32)


@cache
def layout_of(robot):
    return compiled("[{name: wait, until: time > 1 s}]", robot={"model": robot}).program.layout


def random_action(rng, name, vigour):
    """With a vigour of 1 an arm can follow it."""
    axes = {}
    for index, axis in enumerate(AXES):
        size, unit = (0.03 * vigour, "m") if index < 3 else (0.1 * vigour, "rad")
        value, top = rng.uniform(-size, size), {"acceleration": f"{size * 10} {unit}/s^2"}
        laws = [
            {"move_by": f"{value} {unit}", "speed": f"{size * 2} {unit}/s", **top},
            {"velocity": f"{value} {unit}/s", **top},
            {"velocity": f"{value} {unit}/s", "compliant": True, **top},
            {"compliant": True, "against": "2 N/mm" if index < 3 else "50 N*m/rad", **top},
            top,
        ]
        axes[axis] = laws[rng.integers(len(laws))]
    until = f"time >= {rng.uniform(0.004, 0.25)} s"
    within = {"travel": "9 m", "turn": "99 rad"}
    return {
        "name": name,
        "frame": rng.choice(["world", "tool", "askew"]),
        "axes": axes,
        "until": until,
        "within": within,
    }


def random_run(robot, seed, vigour):
    rng = np.random.default_rng(seed)
    actions = [random_action(rng, f"a{number}", vigour) for number in range(5)]
    for action in actions:
        action["frame"] = str(action["frame"])
    askew = {"parent": "world", "rpy": [f"{angle} rad" for angle in rng.uniform(-3, 3, 3)]}
    wrench = rng.uniform(-1, 1, 6) * (3, 3, 3, 0.2, 0.2, 0.2)
    return mimed(
        {"parameters": {"askew": {"type": "frame", "default": askew}}, "actions": actions},
        robot={"model": robot},
        start=[{"pose": at(0, 0, 150)}],
        push=lambda t, arm, _: wrench * np.sin(4 * max(t - 0.1, 0)) * (arm == 0),
    )


@settings(SEEDED, max_examples=30)
@given(st.sampled_from(ROBOTS), SEEDS)
def test_no_command_breaks_a_joint_limit_however_wild_the_skill(robot, seed):
    trace = random_run(robot, seed, vigour=40)
    trace.assert_within_limits()
    limits = JointLimits(trace.layout.mechanism, trace.layout.period)
    assert (np.abs(np.diff(trace.qd, axis=0)) / trace.layout.period / limits.acceleration).max() > 0.999


@settings(SEEDED, max_examples=20)
@given(st.sampled_from(ROBOTS), SEEDS)
def test_the_tool_keeps_its_velocity_across_every_switch(robot, seed):
    trace = random_run(robot, seed, vigour=1)
    assert trace.outcome[0] == "succeeded"
    X, h = trace.tool(), trace.layout.period
    R = Rotation.from_matrix(X[:, :3, :3])
    velocity = np.hstack((np.diff(X[:, :3, 3], axis=0), (R[1:] * R[:-1].inv()).as_rotvec())) / h
    acceleration = np.linalg.norm(np.diff(velocity, axis=0).reshape(-1, 2, 3), axis=2) / h
    # Each axis may speed up once for its motion and once for giving way. The final braking has a limit of its own.
    working = acceleration[: round(trace.entered("a4")[0] / h) - 1]
    assert (working < 2 * np.sqrt(3) * np.array([0.3, 1.0])).all()


@settings(SEEDED, max_examples=40)
@given(st.sampled_from(ROBOTS), SEEDS)
def test_a_joint_that_is_driven_at_its_ends_can_always_stop(robot, seed):
    layout, rng = layout_of(robot), np.random.default_rng(seed)
    limits, h = JointLimits(layout.mechanism, layout.period), layout.period
    lower, upper = np.array([(joint.lower, joint.upper) for joint in layout.mechanism.joints]).T
    q, qd = rng.uniform(*limits.range), np.zeros(len(lower))
    for tick in range(600):
        if tick % 200 == 0:
            side = rng.integers(2, size=len(q))
        before, qd = qd, qd + h * np.choose(side, limits.bounds(q, qd))
        q = q + h * (before + qd) / 2
        assert (lower < q).all() and (q < upper).all() and (np.abs(qd) <= limits.speed + 1e-9).all()


@settings(SEEDED, max_examples=40)
@given(st.sampled_from(["world", "other arm", "drifting"]), SEEDS)
def test_a_chain_has_the_derivatives_of_its_pose(carrier, seed):
    layout, rng = compiled("[{name: wait, until: time > 1 s}]", **TWO_ARMS).program.layout, np.random.default_rng(seed)
    kinematics = Kinematics(layout.mechanism)
    X_F, X_T = (pose(rng.uniform(-0.2, 0.2, 3), Rotation.random(rng=rng).as_matrix()) for _ in range(2))
    drift = Drift(**dict(zip(("velocity", "spin", "centre"), rng.uniform(-1, 1, (3, 3)).tolist(), strict=True)))
    link = layout.arms[1].flange if carrier == "other arm" else None
    frame = Attachment(link, X_F, drift if carrier == "drifting" else None)
    q, qd = rng.uniform(-1.5, 1.5, (2, 14))

    def seen(time):
        kinematics.time = 0.7 + time
        kinematics.update(q + time * qd, qd)
        chain = Chain(kinematics, frame, Attachment(layout.arms[0].flange, X_T))
        chain.differentiate()
        return chain, chain.velocity(qd)

    h = 1e-6
    (before, _), (now, velocity), (after, _) = seen(-h), seen(0), seen(h)
    turn = Rotation.from_matrix(after.R_FT @ before.R_FT.T).as_rotvec()
    np.testing.assert_allclose(velocity, np.concatenate((after.p_FT - before.p_FT, turn)) / (2 * h), atol=1e-7)
    if carrier == "world":
        np.testing.assert_allclose(now.Jd, (after.J - before.J) / (2 * h), atol=1e-7)


@settings(SEEDED, max_examples=60)
@given(st.integers(2, 14), st.integers(0, 4), SEEDS)
def test_the_two_solvers_agree(size, rows, seed):
    rng = np.random.default_rng(seed)
    J, A, inside = rng.normal(size=(size + 2, size)), rng.normal(size=(rows, size)), rng.uniform(-1, 1, size)
    middle = np.concatenate((inside, A @ inside))
    problem = (
        J.T @ J,
        10 * rng.normal(size=size),
        A,
        middle - rng.random(len(middle)),
        middle + rng.random(len(middle)),
    )
    np.testing.assert_allclose(solvers.solve_daqp(*problem), solvers.solve_osqp(*problem), atol=1e-4)


@pytest.mark.parametrize("solve", solvers.SOLVERS.values())
def test_a_solver_gives_nothing_for_limits_that_contradict_each_other(solve):
    assert solve(np.eye(2), np.zeros(2), np.ones((1, 2)), np.array([-1.0, -1, 3]), np.array([1.0, 1, 4])) is None


SLIDE = """
- {name: slide, axes: {x: {move_by: 20 mm}, z: {velocity: -20 mm/s}}, bounds: {fz: {max: 5 N, stiffness: [0, 2 N/mm]}},
   until: time >= 0.5 s}
"""


def floor(_, __, X_WT):
    return (0, 0, 2000 * max(0.097 - X_WT[2, 3], 0), 0, 0, 0)


def test_a_run_is_the_same_with_either_solver():
    one, other = (mimed(SLIDE, solver=solver, push=floor) for solver in solvers.SOLVERS)
    assert 3 < one.sensed()[:, 2].max() <= 5
    np.testing.assert_allclose(one.path(), other.path(), atol=1e-3)


def test_the_other_solver_takes_over_without_a_jerk(monkeypatch):
    sound, calls = mimed(SLIDE, push=floor), iter(range(10**6))
    monkeypatch.setitem(solvers.SOLVERS, "daqp", lambda *qp: solvers.solve_daqp(*qp) if next(calls) % 7 else None)
    np.testing.assert_allclose(mimed(SLIDE, push=floor).qd, sound.qd, atol=1e-4)


@pytest.mark.parametrize("broken", [None, np.full(6, np.nan)])
def test_when_both_solvers_fail_the_arm_brakes_and_says_why(monkeypatch, broken):
    calls = iter(range(10**6))
    monkeypatch.setitem(solvers.SOLVERS, "daqp", lambda *qp: solvers.solve_daqp(*qp) if next(calls) < 80 else broken)
    monkeypatch.setitem(solvers.SOLVERS, "osqp", lambda *_: broken)
    trace = mimed("[{name: go, axes: {x: {move_by: 90 mm}}}]")
    assert trace.outcome[0] == "failed"
    assert "Neither solver found a command" in trace.outcome[1]
    assert np.abs(trace.qd[79]).max() > 0.1
    assert trace.path()[-1, 0] - trace.path()[79, 0] < 3


@pytest.mark.parametrize("soft", [False, True])
def test_a_bound_that_the_joints_cannot_keep_stops_the_robot_unless_it_is_soft(soft):
    law = {"velocity": "-100 mm/s", "acceleration": "10 m/s^2"}
    ram = {
        "name": "ram",
        "axes": {"z": law},
        "bounds": {"fz": {"max": "50 N", "stiffness": [0, "1 N/mm"], "soft": soft}},
    }
    trace = mimed(
        [ram | {"until": "time >= 0.4 s", "within": {"force": "500 N"}}],
        push=lambda t, *_: (0, 0, 50 * (t > 0.3), 0, 0, 0),
    )
    assert trace.outcome[0] == ("succeeded" if soft else "failed")
    assert ("cannot accelerate enough to keep the bound on fz" in trace.outcome[1]) != soft
