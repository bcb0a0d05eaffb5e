"""The force and compliant laws: against a known push, and against simulated surfaces."""

import numpy as np
import pytest
from cells import at, box
from programs import mimed, simulated
from scipy.spatial.transform import Rotation


def pushed(law, wrench, seconds=1.0, more=""):
    """The wrench acts on the tool point from 0.2 s on."""
    action = f"[{{name: give, axes: {law}, until: time >= {seconds} s{more}}}]"
    return mimed(action, push=lambda t, *_: wrench(t) if callable(wrench) else np.multiply(wrench, t > 0.2))


def end_speed(trace, axis=0):
    last = np.flatnonzero(trace.t < 1.05)[-1]
    return (trace.path()[last, axis] - trace.path()[last - 10, axis]) / 0.04


@pytest.mark.parametrize(
    ("gains", "speed"), [("", 10), (", dead_band: 2 N", 6), (", dead_band: 6 N", 0), (", speed: 4 mm/s", 4)]
)
def test_a_compliant_axis_moves_at_force_over_damping(gains, speed):
    trace = pushed(f"{{x: {{compliant: true, damping: 500 N*s/m{gains}}}}}", (5, 5, 0, 0, 0, 0))
    assert end_speed(trace) == pytest.approx(speed, abs=0.01)
    assert np.ptp(trace.path()[:, 1]) < 1e-3


def test_a_stiffness_gives_way_by_force_over_stiffness_and_springs_back():
    law = "{x: {compliant: true, damping: 400 N*s/m, stiffness: 5 N/mm}}"
    trace = pushed(law, lambda t: (10 * (0.2 < t < 1), 0, 0, 0, 0, 0), seconds=1.8)
    assert trace.path()[:, 0].max() == pytest.approx(2, abs=0.01)
    assert trace.path()[-1, 0] == pytest.approx(0, abs=0.01)


def test_a_filter_keeps_a_shaking_force_out():
    def shake(filtered):
        law = f"{{x: {{compliant: true, damping: 2000 N*s/m{', filter: 2 Hz' * filtered}}}}}"
        trace = pushed(law, lambda t: (np.sin(2 * np.pi * 10 * t) * (t > 0.2), 0, 0, 0, 0, 0), seconds=1.5)
        return np.ptp(trace.path()[300:375, 0])

    assert shake(True) / shake(False) == pytest.approx(1 / np.hypot(1, 10 / 2), rel=0.1)


def test_the_tool_gives_way_about_a_remote_centre():
    trace = pushed(
        "{rx: {compliant: true, damping: 2 N*m*s/rad}}", (0, 0, 0, 0.2, 0, 0), more=", centre: [0, 0, -80 mm]"
    )
    centre = trace.tool()[trace.t < 1.1] @ (0, 0, -0.08, 1)
    assert np.ptp(centre, axis=0).max() < 2e-5
    assert np.ptp(trace.path()[:, 1]) == pytest.approx(80 * 0.09, rel=0.05)


def test_a_force_through_the_remote_centre_turns_nothing():
    def turn(more):
        trace = pushed("{rx: {compliant: true, damping: 2 N*m*s/rad}}", (0, 2, 0, 0.16, 0, 0), more=more)
        R = Rotation.from_matrix(trace.tool()[[0, -1], :3, :3])
        return np.degrees((R[1] * R[0].inv()).magnitude())

    assert turn(", centre: [0, 0, -80 mm]") < 0.01
    assert turn("") > 3


def on_a_surface(stiffness):
    """A probe 2 mm above a sprung plate."""
    probe = box("probe", (10, 10, 20), at(0, 0, -10, "gripper"))
    plate = box("plate", (60, 60, 10), at(0, 0, 73), **({"spring": {"z": f"{stiffness} N/mm"}} if stiffness else {}))
    return {"parts": [probe, plate], "tools": [{"name": "gripper", "width": "10 mm"}]}


PRESS = """
- {name: touch, axes: {z: {velocity: -10 mm/s}}, until: fz >= 2 N}
- {name: press, axes: {z: {force: 10 N%s}}, until: time >= %s s}
"""


@pytest.mark.parametrize(("stiffness", "settles_in"), [(1, 4.5), (3, 1.8), (10, 0.8), (30, 0.5), (None, 0.4)])
def test_a_press_settles_on_soft_and_hard_surfaces_with_the_default_gains(stiffness, settles_in):
    trace = simulated(PRESS % ("", settles_in + (0.5 if stiffness else 2)), **on_a_surface(stiffness))
    assert trace.outcome[0] == "succeeded"
    force = trace.forces[:, 2]
    assert force.max() < 11.5
    # Against a rigid plate, the joints' stiction makes the force hunt.
    settled = force[trace.t > trace.entered("press")[0] + settles_in]
    np.testing.assert_allclose(settled, 10, atol=0.5 if stiffness else 1)


@pytest.mark.parametrize("damping", [60, 150])
def test_gains_that_bounce_stop_the_robot_and_say_so(damping):
    trace = simulated(PRESS % (f", damping: {damping} N*s/m", 5), **on_a_surface(None))
    assert trace.outcome[0] == "failed"
    assert "The force loop oscillates: fz swings by" in trace.outcome[1]
    assert "Raise the damping of z to" in trace.outcome[1]
    assert trace.ending.duration < 2.5


@pytest.mark.parametrize("seed", [0, 1])
def test_a_heavy_tool_off_centre_does_not_sink_after_it_is_turned(seed):
    skill = """
    - {name: zero, tare: true}
    - {name: turn, axes: {ry: {move_by: -90 deg, speed: 90 deg/s}}}
    - {name: float, axes: {x: compliant, y: compliant, z: compliant}, until: time >= 10 s}
    """
    tool = {"name": "gripper", "mass": "1 kg", "centre_of_mass": ["30 mm", "-20 mm", "70 mm"]}
    trace = simulated(skill, seed=seed, tools=[tool], start=[{"pose": at(0, 0, 300)}])
    assert trace.outcome[0] == "succeeded"
    floating = trace.path()[trace.during("float")]
    assert np.linalg.norm(floating - floating[0], axis=1).max() < 0.5
