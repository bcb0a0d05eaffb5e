"""Parts that give way, travel or lie loose."""

import math

import numpy as np
import pytest
from cells import QUIET, Rig, at, box

from snugfit.geometry.poses import vector_from_rotation

PROBE = box("probe", (10, 10, 20), at(0, 0, -10, "gripper"))


@pytest.mark.parametrize("stiffness", [1, 5, 30])
def test_sprung_part_is_as_stiff_as_stated(stiffness):
    plate = box("plate", (60, 60, 10), at(0, 0, 74.9), spring={"z": f"{stiffness} N/mm"})
    rig = Rig(parts=[PROBE, plate], force_source=QUIET)
    unloaded = rig.wait(0.2)[-1].wrist[0, 2]
    assert rig.position("plate") == pytest.approx((0, 0, 74.9), abs=1e-4)

    rig.move((0, 0, -0.1 - 10 / stiffness - 10 / 20))
    forces = [unloaded - reading.wrist[0, 2] for reading in rig.wait(0.5)[-50:]]

    assert np.mean(forces) == pytest.approx(10, rel=0.03)
    assert np.ptp(forces) < 0.1
    assert np.mean(forces) / (74.9 - rig.position("plate")[2]) == pytest.approx(stiffness, rel=0.005)


def test_spring_turns_about_the_parts_own_axis_and_carries_what_is_fixed_to_it():
    # Turned a quarter, so that its own x axis is the world's y.
    lever = box("lever", (20, 120, 10), at(-40, 0, 74.9, rpy=[0, 0, "90 deg"]), spring={"rx": "10 N*m/rad"})
    rig = Rig(parts=[PROBE, lever, box("flag", (2, 2, 2), at(0, 50, 0, "lever"))])
    rig.move((0, 0, -1.2))
    rig.wait(0.3)

    angle = rig.pose("lever")[2, 1]
    # The probe bears on its edge nearest the hinge.
    assert rig.force("probe")[2] * 0.035 / angle == pytest.approx(10, rel=0.03)
    assert rig.position("flag")[2] - 74.9 == pytest.approx(50 * angle, abs=1e-3)


def test_conveyor_carries_fixed_and_loose_parts():
    belt = box("belt", (300, 100, 10), at(0, 0, 5), moves={"velocity": ["50 mm/s", 0, 0]})
    fixed = box("nest", (20, 20, 10), at(-50, 0, 10, "belt"))
    loose = box("cube", (10, 10, 10), at(20, 0, 10, "belt"), loose=True, mass="1 g")
    rig = Rig(parts=[belt, fixed, loose])
    rig.wait(1)

    assert rig.position("nest") == pytest.approx((0, 0, 15), abs=0.06)
    assert rig.position("cube") == pytest.approx((70, 0, 15), abs=0.1)


def test_part_on_a_turning_frame_goes_round_its_origin():
    table = {"name": "table", **at(100, 0, 0), "moves": {"spin": [0, 0, "90 deg/s"]}}
    rig = Rig(frames=[table], parts=[box("nest", (20, 20, 10), at(50, 0, 5, "table"))])
    rig.wait(1)

    assert rig.position("nest") == pytest.approx((100, 50, 5), abs=0.1)
    assert vector_from_rotation(rig.pose("nest")[:3, :3]) == pytest.approx((0, 0, math.pi / 2), abs=2e-3)


def test_conveyor_drags_on_a_tool_by_friction_and_does_not_slow():
    belt = box("belt", (300, 100, 10), at(0, 0, 74.9), moves={"velocity": ["20 mm/s", 0, 0]})
    rig = Rig(parts=[PROBE, belt])
    rig.move((0, 0, -0.6))
    rig.wait(0.4)

    force = rig.force("probe")
    assert force[0] / force[2] == pytest.approx(0.3, abs=0.01)
    assert rig.position("belt")[0] == pytest.approx(20, abs=0.03)


@pytest.mark.parametrize("mass", ["0.5 g", "5 g", "500 g"])
def test_loose_part_bears_a_push_without_sinking(mass):
    stand = box("stand", (40, 40, 70), at(0, 0, 35))
    rig = Rig(parts=[PROBE, stand, box("chip", (20, 20, 9.9), at(0, 0, 74.95), loose=True, mass=mass)])
    rig.move((0, 0, -1.6))
    rig.wait(0.3)

    assert rig.force("probe")[2] == pytest.approx(30, abs=1.5)
    assert rig.position("chip") == pytest.approx((0, 0, 74.95), abs=0.02)


@pytest.mark.parametrize("mass", ["0.5 g", "200 g"])
def test_loose_part_falls_at_the_rate_of_gravity_and_comes_to_rest(mass):
    tray = box("tray", (60, 60, 4), at(200, 0, 2))
    rig = Rig(parts=[tray, box("chip", (10, 10, 4), at(200, 0, 56), loose=True, mass=mass)])
    rig.wait(0.08)
    assert 56 - rig.position("chip")[2] == pytest.approx(9810 * 0.08**2 / 2, rel=0.02)

    rig.wait(0.8)
    assert rig.position("chip") == pytest.approx((200, 0, 6), abs=0.3)
    rested = rig.pose("chip")
    rig.wait(1)
    assert rig.pose("chip") == pytest.approx(rested, abs=1e-5)
