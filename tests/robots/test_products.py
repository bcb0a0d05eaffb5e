"""Cells with several loose parts: trays, sub-assemblies, damage, and the verdict on the whole."""

import math

import numpy as np
import pytest
import trimesh
from cells import QUIET, Rig, at, box, layout_of
from manifold3d import Manifold

from snugfit.errors import SnugfitError
from snugfit.geometry.poses import invert
from snugfit.robots.simulator.hidden import ErrorOverride
from snugfit.robots.simulator.simulator import Simulator

OFF = {"per_run": {"position": "1 mm", "angle": "1 deg"}}
OPEN = [{"name": "gripper", "width": "40 mm"}]
PROBE = box("probe", (10, 10, 20), at(0, 0, -10, "gripper"))
STAND = box("stand", (60, 60, 70), at(0, 0, 35))


def walls(parent, half, z, height=4, **more):
    """Two of them on a part, at this distance to either side in x."""
    return [box(f"{parent}-wall{s}", (2, 20, height), at(s * (half + 1), 0, z, parent), **more) for s in (-1, 1)]


def nest(lid=False, **mate):
    """A loose shell at the fingers, with a chip lying on it between two walls, and perhaps under a lid."""
    parts = [
        box("stand", (60, 60, 95), at(0, 0, 47.5)),
        box("shell", (20, 20, 10), at(0, 0, 100), loose=True),
        box("chip", (10, 10, 2), at(0, 0, 6, "shell"), loose=True, mass="1 g"),
        *walls("shell", 5.2, 7),
        *([box("lid", (8, 8, 2), at(0, 0, 8.2, "shell"))] if lid else []),
    ]
    frames = [{"name": "mouth", **at(0, 0, 9, "shell")}, {"name": "foot", **at(0, 0, -1.05, "chip")}]
    seat = {"name": "seat", "moving": "foot", "fixed": "mouth", "depth": "4 mm", "clearance": "0.05 mm", "play": "1 mm"}
    return {"tools": OPEN, "parts": parts, "frames": frames, "mates": [seat | mate]}


@pytest.mark.parametrize("lid", [False, True])
def test_captive_part_is_carried_as_one_with_its_shell_and_another_falls_off(lid):
    rig = Rig(**nest(lid))
    rig.wait(0.25)
    rig.grip(0)
    rig.move((0, 0, 60), 0.3)
    assert rig.robot.truth().assembled
    rig.move((0, 0, 0), 0.5, turn=(0.9, 0, 0))
    assert rig.robot.truth().assembled == lid


def test_temporary_mate_is_not_judged():
    truth = Rig(**nest(temporary=True)).robot.truth()
    assert (truth.parts, truth.assembled) == ([], False)


def test_product_that_must_end_released_is_not_assembled_in_the_hand():
    rig = Rig(**nest(), ends_released=True)
    rig.grip(0)
    assert rig.robot.truth().faults() == ["'chip' is not assembled. An arm still holds it."]
    rig.grip(40)
    assert rig.robot.truth().assembled


def test_missing_part_takes_along_what_is_fixed_to_it_and_drops_what_lies_on_it():
    layout = layout_of(**nest())
    rig = Rig(**nest())
    rig.robot = Simulator(layout, 0, ErrorOverride(missing=("shell",)))
    rig.robot.activate()
    assert rig.grip(25).grip_widths[0] == pytest.approx(0.025)

    truth = rig.robot.truth()
    assert truth.missing == ["shell", "shell-wall-1", "shell-wall1"]
    assert truth.parts[0].reason == "'shell' is missing."
    assert rig.position("chip")[2] == pytest.approx(96, abs=0.05)
    with pytest.raises(SnugfitError, match="Did you mean 'shell'"):
        Simulator(layout, 0, ErrorOverride(missing=("shel",)))


def test_part_is_missing_in_its_share_of_runs():
    layout = layout_of(
        parts=[box(f"p{n}", (4, 4, 4), at(9 * n, 0, 2), uncertainty={"missing": 0.3}) for n in range(40)]
    )
    assert np.mean([len(Simulator(layout, seed).truth().missing) for seed in range(4)]) == pytest.approx(12, abs=3)


@pytest.mark.parametrize("override", [ErrorOverride(), ErrorOverride(0.003, 0.03)])
def test_part_lies_somewhere_in_its_pocket_wherever_the_tray_is(override):
    chip = box("chip", (10, 10, 4), at(0, 0, 12, "tray"), loose=True, uncertainty=OFF)
    layout = layout_of(parts=[box("tray", (40, 40, 20), at(0, 0, 10), uncertainty=OFF), chip, *walls("tray", 5.4, 12)])
    places = []
    for seed in range(8):
        robot = Simulator(layout, seed, override)
        X = invert(robot.part_pose(0)) @ robot.part_pose(1)
        assert abs(X[0, 3]) + 0.005 * abs(X[1, 0]) < 0.41e-3
        assert X[2, 3] == pytest.approx(0.012)
        assert robot.truth().errors[1].position_mm == pytest.approx(1e3 * math.hypot(*X[:2, 3]))
        places.append(X[0, 3])
    assert np.ptp(places) > 0.6e-3


def test_loose_part_is_lifted_out_of_a_stand_that_is_higher_than_drawn():
    rig = Rig(parts=[STAND, box("chip", (10, 10, 4), at(0, 0, 71.3), loose=True)])
    assert rig.position("chip")[2] == pytest.approx(72, abs=0.01)


def test_pocket_that_is_shallower_than_the_hulls_may_be_off_stays_open(tmp_path):
    solid = Manifold.cube((40, 40, 10), True) - Manifold.cube((12, 12, 1.2), True).translate((0, 0, 5))
    mesh = solid.to_mesh()
    trimesh.Trimesh(mesh.vert_properties, mesh.tri_verts).export(tmp_path / "tray.stl")
    tray = {"name": "tray", "mesh": str(tmp_path / "tray.stl"), "units": "mm", "pose": at(0, 0, 5)}
    rig = Rig(parts=[tray, box("chip", (10, 10, 4), at(0, 0, 6.4, "tray"), loose=True)])
    rig.wait(0.1)
    assert rig.position("chip")[2] == pytest.approx(11.4, abs=0.02)


def test_stack_of_light_parts_wakes_and_bears_a_push_without_sinking():
    chips = [box(f"chip{n}", (20, 20, 3.3), at(0, 0, 71.65 + 3.3 * n), loose=True, mass="1 g") for n in range(3)]
    rig = Rig(parts=[PROBE, STAND, *chips])
    rig.wait(0.1)
    rig.move((0, 0, -1.6))
    rig.wait(0.3)
    assert rig.force("probe")[2] == pytest.approx(30, abs=1.5)
    assert rig.position("chip2") == pytest.approx((0, 0, 78.25), abs=0.04)


@pytest.mark.parametrize(("limit", "damaged"), [(25, True), (35, False)])
def test_part_that_is_crushed_above_its_limit_is_damaged_though_its_net_force_is_nil(limit, damaged):
    chip = box("chip", (20, 20, 9.9), at(0, 0, 74.95), loose=True, max_force=f"{limit} N")
    frames = [{"name": "mouth", **at(0, 0, 36.05, "stand")}, {"name": "foot", **at(0, 0, -4.95, "chip")}]
    mates = [{"name": "seat", "moving": "foot", "fixed": "mouth", "depth": "1 mm", "clearance": "0.05 mm"}]
    rig = Rig(parts=[PROBE, STAND, chip], frames=frames, mates=mates)
    rig.move((0, 0, -1.6))
    rig.move((0, 0, 1.6))

    truth = rig.robot.truth()
    assert truth.assembled != damaged
    assert [(each.name, each.force_n) for each in truth.damaged] == [("chip", pytest.approx(30, abs=1.5))] * damaged
    assert ("'chip' is damaged" in truth.parts[0].reason) == damaged


def test_sensor_under_the_fixture_reads_the_weight_and_the_push_about_its_own_origin():
    stand = box("stand", (60, 60, 79.9), at(-20, 0, 39.95), mass="1 kg")
    rig = Rig(parts=[PROBE, stand], force_source=QUIET | {"type": "fixture", "under": "stand"})
    assert rig.wait(0.1)[-1].fixture == pytest.approx((0, 0, -9.81, 0, 0, 0), abs=1e-6)
    reading = rig.move((0, 0, -0.6))
    fx, _, fz = rig.force("probe")
    assert fz > 9
    assert reading.fixture[2] == pytest.approx(-9.81 - fz, abs=0.01)
    assert reading.fixture[4] == pytest.approx(0.02 * fz - 0.04 * fx, abs=0.02)
    assert not reading.wrist.any()


def test_what_one_arm_holds_does_not_pass_through_the_other_arm():
    rig = Rig(
        robot={"model": "yumi"},
        tools=[{"name": "right-hand", "arm": "right"}, {"name": "left-hand", "arm": "left"}],
        start=[{"tool": "right-hand", "pose": at(0, -100, 200)}, {"tool": "left-hand", "pose": at(0, 100, 30)}],
        parts=[box("bar", (10, 150, 10), at(0, 60, -5, "right-hand"))],
    )
    assert rig.robot.truth().peak_force_n == 0
    rig.move((0, 45, 0), 0.5)
    assert rig.force("bar")[1] < -5


def test_cup_does_not_seal_over_an_edge():
    cup = [{"name": "gripper", "type": "suction", "width": "8 mm"}]
    chip = box("chip", (20, 20, 4), at(8, 0, 72), loose=True)
    rig = Rig(tools=cup, parts=[STAND, chip], start=[{"pose": at(0, 0, 74.5)}])
    assert rig.grip(0).grip_widths[0] == 0


def test_cup_does_not_reach_through_a_thin_part_that_is_off_towards_it():
    cup = [{"name": "gripper", "type": "suction", "width": "8 mm"}]
    foil = box("foil", (20, 20, 0.2), at(0, 0, 0.7, "gripper"))
    rig = Rig(tools=cup, parts=[foil, STAND], start=[{"pose": at(0, 0, 69.6)}])
    rig.wait(0.02)
    assert rig.robot.truth().peak_force_n == 0
