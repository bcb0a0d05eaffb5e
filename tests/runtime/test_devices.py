"""Grippers, outputs and the tare, in the simulator."""

import numpy as np
import pytest
from cells import at, box
from programs import simulated


def test_a_part_is_picked_up_and_its_weight_is_not_taken_for_a_force():
    skill = """
    - {name: take, gripper: {width: 0, payload: 300 g}, expect: abs(grip - 20 mm) < 1 mm}
    - {name: lift, axes: {z: {move_by: 20 mm}}}
    - {name: carry, until: time >= 0.3 s}
    - {name: drop, gripper: open}
    - {name: empty, until: time >= 0.3 s}
    """
    parts = [
        box("brick", (20, 20, 30), at(0, 0, 95), loose=True, mass="300 g"),
        box("stand", (80, 80, 80), at(0, 0, 40)),
    ]
    trace = simulated(skill, parts=parts, tools=[{"name": "gripper", "width": "30 mm"}])
    assert trace.outcome[0] == "succeeded"
    for action in ("carry", "empty"):
        assert trace.sensed()[trace.during(action), 2][-30:].mean() == pytest.approx(0, abs=0.1)
    assert not trace.forces[trace.during("carry")].any()
    assert trace.forces[-1, 2] == pytest.approx(0.3 * 9.81, abs=0.05)


def test_an_output_starts_a_machine_whose_answer_is_waited_for():
    skill = """
    parameters: {clamp: {type: output}, clamped: {type: input}}
    actions:
      - {name: close, outputs: {clamp: true}, until: clamped}
      - {name: open, outputs: {clamp: false}, until: not clamped}
    """
    inputs = [{"name": "switch", "follows": "valve", "delay": "0.2 s"}]
    trace = simulated(skill, outputs=["valve"], inputs=inputs, arguments={"clamp": "valve", "clamped": "switch"})
    assert trace.outcome[0] == "succeeded"
    assert trace.entered("open")[0] - trace.entered("close")[0] == pytest.approx(0.21, abs=0.01)


def test_a_tare_takes_a_standing_force_for_zero():
    skill = """
    - {name: touch, axes: {z: {velocity: -10 mm/s}}, until: fz >= 5 N}
    - {name: zero, tare: true}
    - {name: after, until: time >= 0.2 s}
    """
    parts = [box("probe", (10, 10, 20), at(0, 0, -10, "gripper")), box("plate", (60, 60, 10), at(0, 0, 73))]
    trace = simulated(skill, parts=parts, tools=[{"name": "gripper", "width": "10 mm"}])
    assert trace.forces[-1, 2] > 5
    assert np.abs(trace.sensed()[trace.during("after")].mean(axis=0)).max() < 0.5


def test_the_sensors_bias_never_shows_in_a_recording():
    trace = simulated("[{name: wait, until: time >= 0.1 s}]")
    assert np.abs(trace.sensed()[:, :3]).max() < 0.3
