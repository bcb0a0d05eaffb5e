"""The worker's limits and watchdogs, which hold whatever the program says."""

import numpy as np
import pressing
import pytest
from programs import Trace, compiled, simulated
from rigs import Noisy, rig_for

from snugfit.errors import RobotFault
from snugfit.runtime.debugger import Wish
from snugfit.runtime.hardware import run_on_robot
from snugfit.runtime.preflight import check_run
from snugfit.runtime.rig import Standing

BOLD = {"force": "500 N", "torque": "50 Nm"}
DOWN = {"name": "down", "axes": {"z": {"velocity": "-20 mm/s"}}, "until": "time >= 1 s", "within": BOLD}


def supervised(actions, push=None, spoil=None, limits=None, slow=False, **keys):
    """The result, the fault, and the trace of the commands that reached the robot."""
    program = compiled(actions).program
    robot = Noisy(program.layout, push, spoil)
    result, fault = run_on_robot(program, robot, rig_for(program, **limits or {}), slow=slow, **keys)
    trace = Trace(program.layout, robot, result)
    trace.q, trace.qd = np.swapaxes([(each.q, each.qd) for each in robot.commands], 0, 1)
    return result, fault, trace


def spring(top):
    """2 N/mm below this height."""
    return lambda _, __, X_WT: (0, 0, 2000 * max(top - X_WT[2, 3], 0), 0, 0, 0)


def test_no_limit_tare_or_payload_of_a_program_raises_the_force_limit():
    part_way = DOWN | {"until": "fz >= 15 N"}
    actions = [part_way, {"name": "forget", "tare": True}, part_way | {"name": "further"}]
    result, fault, trace = supervised(actions, spring(0.099))
    assert result.outcome == "failed" and "above the worker's limit of 20 N" in fault
    assert 2 * (99 - trace.path()[:, 2].min()) == pytest.approx(20, abs=1)
    trace.assert_within_limits()


def test_torque_limit_holds():
    _, fault, _ = supervised([DOWN], lambda time, *_: (0, 0, 0, 0, 0, 10 * max(time - 0.2, 0)))
    assert "above the worker's limit of 2 N" in fault and "limits.torque" in fault


@pytest.mark.parametrize(
    ("axis", "key"), [({"x": {"velocity": "400 mm/s"}}, "limits.speed"), ({"rz": {"velocity": "90 deg/s"}}, "angular")]
)
def test_a_command_above_a_speed_limit_never_reaches_the_robot(axis, key):
    _, fault, trace = supervised([DOWN | {"axes": axis}])
    assert key in fault
    assert np.linalg.norm(np.diff(trace.path(), axis=0), axis=1).max() / trace.layout.period < 203
    assert np.abs(trace.qd).max() < 1.02


def test_the_arm_is_stopped_while_it_can_still_brake_inside_the_workspace():
    _, fault, trace = supervised([DOWN | {"axes": {"z": {"velocity": "-150 mm/s"}}}])
    assert "about to leave the worker's workspace, at z = 70 mm" in fault
    braking = (np.abs(trace.qd[-1]) / [joint.acceleration for joint in trace.layout.mechanism.joints]).max()
    assert 70 < trace.path()[-1, 2] - 150 * braking / 2 < 75


def test_an_arm_outside_the_workspace_may_come_in_but_not_go_further():
    above = {"workspace": ((-1, -1, 0.11), (1, 1, 1))}
    assert supervised([{"name": "up", "axes": {"z": {"move_by": "20 mm"}}}], limits=above)[1] is None
    _, fault, trace = supervised([DOWN], limits=above)
    assert "workspace" in fault and trace.path()[:, 2].min() > 99


def test_only_a_recovery_may_begin_above_the_force_limit_and_it_may_not_press_on():
    up = [{"name": "up", "axes": {"z": {"move_by": "20 mm"}}, "within": BOLD}]
    with pytest.raises(RobotFault, match="limit of 20 N"):
        supervised(up, spring(0.115))
    assert supervised(up, spring(0.115), purpose="recovery")[1] is None
    assert "reached 35" in supervised([DOWN], spring(0.115), purpose="recovery")[1]


FZ = np.eye(6)[2]


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda now, _: {"wrist": now.wrist * np.nan}, "force and torque is not a number"),
        (lambda now, _: {"q": now.q * np.inf}, "joint angles is not a number"),
        (lambda now, _: {"wrist": now.wrist[:0]}, "force and torque is missing"),
        (lambda _, first: {"wrist": first.wrist}, "force reading is frozen"),
        (lambda _, first: {"q": first.q}, "joint angles are frozen"),
        (lambda now, _: {"wrist": now.wrist + 100 * FZ}, "saturated: its fz is at the end of its range"),
        (lambda now, first: {"wrist": np.where(FZ, first.wrist, now.wrist)}, "saturated: its fz stands still"),
    ],
)
def test_an_unsound_reading_stops_the_arm_with_its_name(spoil, reason):
    result, fault, trace = supervised([DOWN], spoil=spoil, limits={"sensor_range": (100, 10)})
    assert result.outcome == "failed" and reason in result.reason and reason in fault
    assert trace.path()[-1, 2] > 88
    trace.assert_within_limits()


def test_no_wish_speeds_up_a_first_run():
    wishes, messages = [Wish(speed=1)], []
    action = DOWN | {"until": "time >= 0.15 s"}
    _, _, trace = supervised([action], slow=True, wishes=lambda: wishes.pop() if wishes else None, sink=messages.append)
    assert -np.diff(trace.path()[:, 2]).min() / trace.layout.period == pytest.approx(20 / 4, rel=0.05)
    assert {message.speed for message in messages if message.type == "pace"} == {0.25}


def verdict(name, actions, cell=None, **standing):
    program = compiled(actions).program
    rig = rig_for(compiled(actions, **cell).program if cell else program)
    standing = Standing(**{"trouble": None, "joints": rig.layout.start, "senses_force": True} | standing)
    return next((check.verdict, check.text) for check in check_run(program, rig, standing) if check.name == name)


def test_a_guarded_move_without_a_force_source_is_refused():
    for guarded in ({"until": "fz >= 3 N"}, {"axes": {"z": {"force": "5 N"}}}, {"interrupt": "force > 9 N"}):
        found, text = verdict("sensor", [DOWN | guarded], senses_force=False)
        assert found == "failed" and "'down' of the skill 'main'" in text
    assert verdict("sensor", [DOWN], senses_force=False)[0] == "warning"


@pytest.mark.parametrize(
    ("action", "standing", "words"),
    [
        ({"until": "fz >= 25 N"}, {}, "25 N, but the worker's limit of 20 N"),
        ({"until": "fz >= 12 N"}, {"force_limit": 10}, "12 N, but the robot's own limit of 10 N"),
        ({"interrupt": "abs(tx) > 1 Nm"}, {"torque_limit": 0.5}, "the robot's own limit of 0.5 N"),
        ({"axes": {"z": {"force": "30 N"}}}, {}, "presses with 30 N"),
    ],
)
def test_a_threshold_that_a_limit_would_forestall_is_refused(action, standing, words):
    found, text = verdict("forces", [DOWN | action], **standing)
    assert found == "failed" and words in text


def test_an_approach_is_warned_of_if_and_only_if_it_overshoots_the_limit_in_physics():
    for speed, overshoots in (("-3 mm/s", False), ("-40 mm/s", True)):
        actions = [DOWN | {"axes": {"z": {"velocity": speed}}, "until": "fz >= 5 N"}]
        trace = simulated(actions, **pressing.cell("ur5e", "12 ms"))
        program = compiled(actions, **pressing.cell("ur5e", "12 ms")).program
        check = next(each for each in check_run(program, rig_for(program), Standing()) if each.name == "forces")
        assert (trace.forces[:, 2].max() > 20) == overshoots == (check.verdict == "warning")


def test_another_cell_or_posture_is_refused_but_not_what_only_the_simulator_uses():
    assert verdict("cell", [DOWN], {"seed": 7, "friction": 0.9})[0] == "passed"
    found, text = verdict("cell", [DOWN], {"tools": [{"name": "gripper", "mass": "2 kg"}]})
    assert found == "failed" and "tool.mass" in text
    turned = np.add(compiled([DOWN]).program.layout.start, np.radians([0, 0, 3, 0, 0, 0]))
    found, text = verdict("posture", [DOWN], joints=turned.tolist())
    assert found == "failed" and "3 deg from the cell's start posture" in text
