"""Moves, frames and chains, on a robot that does exactly as it is told."""

import math

import numpy as np
import pytest
from cells import at
from programs import TWO_ARMS, mimed
from scipy.spatial.transform import Rotation

DONE = ("succeeded", "Every step finished.")


def angles(trace, arm=0):
    """How far the tool has turned since the start, in degrees."""
    R = Rotation.from_matrix(trace.tool(arm)[:, :3, :3])
    return np.degrees((R * R[0].inv()).magnitude())


def off_line(path):
    along = (path[-1] - path[0]) / np.linalg.norm(path[-1] - path[0])
    return np.linalg.norm(np.cross(path - path[0], along), axis=1).max()


def speeds(trace):
    return np.linalg.norm(np.diff(trace.path(), axis=0, prepend=trace.path()[:1]), axis=1) / trace.layout.period


@pytest.mark.parametrize("robot", ["ur5e", "fr3", "yumi", "irb120", "irb140"])
def test_a_linear_move_is_straight_and_ends_on_its_target(robot):
    move = "[{name: go, axes: {x: {move_to: 40 mm}, y: {move_by: -30 mm}, z: {move_to: 160 mm}}}]"
    trace = mimed(move, robot={"model": robot}, tools=TWO_ARMS["tools"] if robot == "yumi" else [{"name": "hand"}])
    assert trace.outcome == DONE
    np.testing.assert_allclose(trace.path()[-1], (40, -30, 160), atol=0.01)
    assert off_line(trace.path()) < 0.02
    assert angles(trace).max() < 0.01


def test_a_push_keeps_within_half_a_degree_of_z_in_a_hundred_random_frames():
    turns = Rotation.random(100, rng=np.random.default_rng(4))
    frames = [
        {"name": f"f{i}", "rpy": [f"{angle} rad" for angle in turn.as_euler("xyz")]} for i, turn in enumerate(turns)
    ]
    skill = """
    parameters: {along: {type: frame}}
    actions:
      - {name: push, frame: along, axes: {z: {velocity: 20 mm/s}}, until: time >= 0.08 s}
      - {name: rest, until: time >= 0.04 s}
    """
    steps = [{"name": f"s{i}", "skill": "main", "with": {"along": f"f{i}"}} for i in range(100)]
    trace = mimed(skill, steps=steps, frames=frames)
    path = trace.path()
    for turn, start, end in zip(turns, trace.entered("push"), trace.entered("rest"), strict=True):
        moved = path[round(end / 0.004)] - path[round((start + 0.04) / 0.004)]
        assert math.degrees(math.acos(moved @ turn.as_matrix()[:, 2] / np.linalg.norm(moved))) < 0.5


def test_a_turn_passes_through_the_pose_where_euler_angles_lock():
    tip = "[{name: tip, axes: {ry: {move_by: -110 deg, speed: 90 deg/s}}}]"
    trace = mimed(tip, start=[{"pose": at(0, 0, 300)}])
    assert trace.outcome == DONE
    R = Rotation.from_matrix(trace.tool()[:, :3, :3])
    turned = (R * R[0].inv()).as_rotvec(degrees=True)
    np.testing.assert_allclose(turned[-1], (0, -110, 0), atol=0.02)
    assert np.abs(turned[:, [0, 2]]).max() < 0.02
    assert np.ptp(trace.path(), axis=0).max() < 0.05


def test_whole_turns_count():
    trace = mimed("[{name: screw, axes: {rz: {velocity: 120 deg/s}}, until: turn >= 200 deg, within: {turn: 360 deg}}]")
    assert trace.outcome == DONE
    assert abs(math.degrees(trace.q[-1, 5] - trace.q[0, 5])) == pytest.approx(221, abs=4)


def test_a_frame_on_the_tool_moves_it_along_its_own_axes():
    tilted = [{"pose": at(0, 0, 100, rpy=["30 deg", 0, 0])}]
    trace = mimed("[{name: back, frame: tool, axes: {z: {move_by: 20 mm}}}]", start=tilted)
    np.testing.assert_allclose(trace.path()[-1] - trace.path()[0], (0, -10, 17.32), atol=0.02)


@pytest.mark.parametrize("moves", [{"velocity": ["30 mm/s", "-10 mm/s", 0]}, {"spin": [0, 0, "20 deg/s"]}])
def test_the_tool_rides_with_a_frame_that_moves(moves):
    skill = """
    parameters: {belt: {type: frame}}
    actions:
      - {name: catch, frame: belt, axes: {x: {move_to: 50 mm}, y: {move_to: 0}, rz: {move_to: 0}}}
      - {name: ride, frame: belt, until: time >= 0.5 s}
    """
    trace = mimed(skill, frames=[{"name": "belt", "moves": moves}], arguments={"belt": "belt"})
    assert trace.outcome == DONE
    riding = np.flatnonzero(trace.during("ride"))[:120]
    # A command is for the time at which it reaches the joints.
    t = trace.t[riding] + trace.layout.period + trace.layout.delay / 2
    spin = math.radians(20) * t
    belt = (50 + 30 * t, -10 * t) if "velocity" in moves else (50 * np.cos(spin), 50 * np.sin(spin))
    np.testing.assert_allclose(trace.path()[riding, :2], np.transpose(belt), atol=0.03)


def test_a_follower_keeps_its_place_on_the_leader():
    lead = "{name: lead, actions: [{name: sway, axes: {x: {move_by: 40 mm}, rz: {move_by: 15 deg}}}]}"
    follow = """
    name: follow
    parameters: {leader: {type: frame}}
    actions: [{name: keep, frame: leader, until: time >= 1.2 s, within: {time: 2 s}}]
    """
    lanes = "[{name: both, parallel: {right: [{name: a, skill: lead}], left: [{name: b, skill: follow, with: %s}]}}]"
    trace = mimed(lead, follow, steps=lanes % "{leader: right_hand}", **TWO_ARMS)
    assert trace.outcome == DONE
    relative = np.linalg.inv(trace.tool(0)) @ trace.tool(1)
    assert angles(trace, 1)[-1] == pytest.approx(15, abs=0.05)
    assert np.ptp(relative[:, :3, 3], axis=0).max() < 5e-5
    assert np.ptp(relative[:, :3, :3], axis=0).max() < 5e-4


def test_one_action_steers_both_arms():
    skill = """
    parameters: {other: {type: frame}}
    actions:
      - name: lift
        axes: {z: {move_by: 30 mm}}
        chains:
          - {frame: tool, tool: other, axes: {x: hold, y: {move_by: 10 mm}, z: hold, rx: hold, ry: hold, rz: hold}}
    """
    trace = mimed(skill, arguments={"other": "left_hand"}, **TWO_ARMS)
    assert trace.outcome == DONE
    np.testing.assert_allclose(trace.path(0)[-1], (0, -100, 130), atol=0.02)
    np.testing.assert_allclose(trace.path(1)[-1], (0, 110, 130), atol=0.02)


def test_two_chains_share_one_tool_between_two_frames():
    skill = """
    parameters: {slope: {type: frame}}
    actions:
      - name: slide
        axes: {x: {move_by: 40 mm}, z: free}
        chains: [{frame: slope, axes: {z: hold}}]
    """
    trace = mimed(skill, frames=[{"name": "slope", "rpy": [0, "-20 deg", 0]}], arguments={"slope": "slope"})
    assert trace.outcome == DONE
    moved = trace.path() - trace.path()[0]
    assert moved[-1, 0] == pytest.approx(40, abs=0.02)
    np.testing.assert_allclose(moved[:, 2], math.tan(math.radians(20)) * moved[:, 0], atol=0.02)


def test_a_blend_rounds_the_corner_without_stopping_and_ends_at_the_same_place():
    corner = "[{name: up, axes: {z: {move_by: 50 mm}}%s}, {name: across, axes: {x: {move_by: 50 mm}}}]"
    sharp, round_ = mimed(corner % ""), mimed(corner % ", blend: 10 mm")
    for trace in (sharp, round_):
        np.testing.assert_allclose(trace.path()[-1], (50, 0, 150), atol=0.02)

    def slowest_at_the_corner(trace):
        return speeds(trace)[np.linalg.norm(trace.path() - (0, 0, 150), axis=1) < 15].min()

    assert slowest_at_the_corner(sharp) < 1 < 50 < slowest_at_the_corner(round_)
    assert 1 < np.linalg.norm(round_.path() - (0, 0, 150), axis=1).min() < 10
    assert round_.ending.duration < sharp.ending.duration - 0.1


def test_a_last_move_that_blends_still_reaches_its_target():
    trace = mimed("[{name: up, axes: {z: {move_by: 50 mm}}, blend: 20 mm}]")
    np.testing.assert_allclose(trace.path()[-1], (0, 0, 150), atol=0.02)


def test_a_joint_move_is_straight_in_the_joints_and_blends_into_a_linear_one():
    skill = """
    parameters: {over: {type: frame}}
    actions:
      - {name: swing, joints: {to: over}, blend: 20 mm}
      - {name: down, axes: {z: {move_by: -60 mm}}}
    """
    over = {"name": "over", **at(-80, 250, 100, rpy=[0, 0, "60 deg"])}
    trace = mimed(skill, frames=[over], arguments={"over": "over"})
    assert trace.outcome == DONE
    np.testing.assert_allclose(trace.path()[-1], (-80, 250, 40), atol=0.02)
    q = trace.q[trace.during("swing")] - trace.layout.start
    assert np.linalg.svd(q, compute_uv=False)[1] < 1e-3
    assert speeds(trace)[round(trace.entered("down")[0] / 0.004) :][:40].min() > 5
    # Shoulder, elbow and wrist stay on their sides.
    assert (np.sign(trace.q[-1, [2, 4]]) == np.sign(trace.q[0, [2, 4]])).all()


def test_a_joint_move_goes_to_its_angles():
    target = [10, -80, 95, -100, -85, 20]
    trace = mimed([{"name": "go", "joints": {"to": [f"{angle} deg" for angle in target], "speed": 1}}])
    np.testing.assert_allclose(np.degrees(trace.q[-1]), target, atol=0.01)


def test_near_a_singularity_the_tool_slows_and_keeps_to_its_line():
    skill = """
    - {name: straighten, joints: {to: [0, -60 deg, 90 deg, -30 deg, 10 deg, 0], speed: 1}}
    - {name: cross, axes: {rz: {move_by: 20 deg}, rx: {move_by: 2 deg}}}
    """
    trace = mimed(skill)
    assert trace.outcome == DONE
    crossing = trace.during("cross")
    assert np.abs(np.degrees(trace.q[crossing, 4])).min() < 3
    assert np.ptp(trace.path()[crossing], axis=0).max() < 0.5
    free = mimed("[{name: cross, axes: {rz: {move_by: 20 deg}, rx: {move_by: 2 deg}}}]")
    assert crossing.sum() > 1.3 * free.during("cross").sum()


@pytest.mark.parametrize("solver", ["daqp", "osqp"])
def test_at_the_edge_of_its_reach_the_arm_stops_and_says_so(solver):
    out = "[{name: out, axes: {x: {velocity: 300 mm/s}}, until: fx <= -5 N, within: {travel: 2 m}}]"
    trace = mimed(out, solver=solver, start=[{"pose": at(250, 0, 100)}])
    assert trace.outcome[0] == "failed"
    assert "edge of its reach" in trace.outcome[1]
    assert np.ptp(trace.path()[:, 1:], axis=0).max() < 10


def test_a_joint_stops_short_of_its_end_and_is_named():
    spin = "[{name: spin, axes: {rz: {velocity: 150 deg/s}}, until: tz <= -1 N*m, within: {turn: 900 deg}}]"
    trace = mimed(spin, robot={"model": "irb120"})
    assert trace.outcome[0] == "failed"
    assert f"Joint '{trace.layout.mechanism.jointed[5].name}' is at the end of its range" in trace.outcome[1]
