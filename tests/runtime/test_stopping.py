"""Stops, clean-ups and faults."""

import dataclasses

import numpy as np
import pytest
from cells import at, box
from programs import Puppet, compiled, execute, mimed, simulated

from snugfit.robots.simulator.simulator import Simulator

OUTER = """
actions:
  - {name: move, axes: {x: {move_by: 5 mm}}}
  - {name: call, skill: inner}
  - {name: ask, prompt: {text: Ready}, until: time >= 0.1 s}
  - {name: swing, joints: {to: world}, until: time >= 0.1 s}
afterwards: [{name: leave, axes: {z: {move_by: 5 mm}}}]
cleanup: [{name: tidy, axes: {z: {move_by: 3 mm}}}]
"""
INNER = """
name: inner
actions: [{name: seek, axes: {y: {velocity: 30 mm/s}}, until: time >= 0.1 s}]
cleanup: [{name: tidy-inner, until: time >= 0.05 s}]
"""
STATES = ["move", "call", "seek", "ask", "swing", "leave"]


def stop_in(state, reason="Stopped."):
    return lambda _, states: reason if state in states else None


@pytest.mark.parametrize("state", ["move", "seek", "ask", "swing", "leave"])
def test_a_stop_in_any_state_cleans_up_once_and_the_program_runs_again(state):
    program = compiled(OUTER, INNER).program
    robot = Puppet(program.layout)
    trace = execute(program, robot, stop_in(state), operator=lambda _: None)
    cleanup = ["tidy-inner", "tidy"] if state == "seek" else ["tidy"]
    assert trace.outcome == ("stopped", "Stopped.")
    assert trace.ending.states == STATES[: STATES.index(state) + 1] + cleanup
    assert len([m for m in trace.messages if m.type == "prompt"]) == len(
        [m for m in trace.messages if m.type == "answer"]
    )
    again = execute(program, robot)
    assert (again.outcome[0], again.ending.states) == ("succeeded", STATES)


def test_a_stop_before_the_first_action_moves_nothing():
    trace = mimed(OUTER, INNER, stop=lambda *_: "Stopped.")
    assert (trace.outcome[0], trace.ending.states) == ("stopped", [])


def test_a_second_stop_cuts_the_clean_up_short():
    trace = mimed(OUTER, INNER, stop=lambda t, _: "Now." if t > 0.22 else "Stopped." if t > 0.2 else None)
    assert trace.outcome == ("stopped", "Stopped. The clean-up was cut short.")
    assert trace.path()[-1, 2] < 100.5


def test_a_failure_cleans_up_and_a_clean_up_that_fails_is_reported_too():
    skill = """
    actions: [{name: work, expect: z < 0}]
    cleanup: [{name: tidy, expect: z < 1 mm}, {name: never, until: time > 0}]
    """
    trace = mimed(skill)
    assert trace.ending.states == ["work", "tidy"]
    assert trace.outcome[1].startswith(
        "'work' failed: It ended without 'z < 0' (z was 100 mm). In the clean-up, 'tidy'"
    )


def test_a_fault_brakes_and_runs_no_clean_up():
    class Broken(Puppet):
        def read(self):
            reading = super().read()
            return dataclasses.replace(reading, wrist=reading.wrist * np.nan) if self._time > 0.2 else reading

    program = compiled(OUTER, INNER).program
    trace = execute(program, Broken(program.layout))
    assert trace.ending.states == ["move"]
    assert trace.outcome[1].startswith("'move' failed: The robot gave a reading that is not a number.")


PRESS = """
actions:
  - {name: touch, axes: {z: {velocity: -10 mm/s}}, until: fz >= 2 N}
  - {name: press, axes: {z: {force: 35 N}}, until: time >= 9 s}
"""
RETRACT = "[{name: retract, axes: {z: {move_by: 10 mm}}}]"
BENCH = {
    "parts": [box("probe", (10, 10, 20), at(0, 0, -10, "gripper")), box("plate", (60, 60, 10), at(0, 0, 73))],
    "tools": [{"name": "gripper", "width": "10 mm"}],
}


def after_a_second(t, _):
    return "Stopped." if t > 1 else None


def assert_lets_go_smoothly(trace, ticks):
    force, z = trace.forces[ticks, 2], trace.path()[ticks, 2]
    assert force[0] == pytest.approx(35, abs=1)
    assert force.max() < 36 and force[-1] == 0
    assert np.diff(force).max() < 0.3
    assert np.diff(z).min() > -1e-3 and z[-1] - z[0] == pytest.approx(10, abs=0.05)
    assert np.abs(np.diff(z, 2)).max() / 0.004**2 < 650


def test_a_clean_up_retracts_smoothly_from_a_hard_press():
    trace = simulated(f"{PRESS}cleanup: {RETRACT}", stop=after_a_second, **BENCH)
    assert trace.outcome[0] == "stopped"
    assert_lets_go_smoothly(trace, trace.during("retract"))


def test_the_next_run_retracts_smoothly_from_a_press_that_was_stopped():
    program = compiled(PRESS, **BENCH).program
    robot = Simulator(program.layout, 0)
    execute(program, robot, after_a_second)
    trace = execute(compiled(RETRACT, **BENCH).program, robot)
    assert trace.outcome[0] == "succeeded"
    assert_lets_go_smoothly(trace, slice(None))
    # The press was not taken for the sensor's bias.
    assert abs(trace.sensed()[-1, 2]) < 2.5
