"""The pipette of Polverini et al., 5-8, on YuMi. benchmarks/pipette.py runs it over stiffness and seeds."""

import math
import runpy
from pathlib import Path

import pytest
from cells import Rig, at

from snugfit.documents.files import read_data
from snugfit.documents.library import SKILL_STORE, open_task
from snugfit.program.compiler import compile_task

BENCHMARK = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "pipette.py"))
measure, program_for = BENCHMARK["measure"], BENCHMARK["program_for"]


def test_plunger_and_cap_go_on_at_their_speeds_and_the_true_force_stays_in_its_band():
    run = measure(program_for(1600, bounded=True), seed=0)
    assert run.succeeded and run.assembled, run.reason
    assert run.plunger_speed == pytest.approx(0.075, rel=0.05)
    assert run.cap_tilt > math.radians(5)
    assert run.turn_speed == pytest.approx(0.1, rel=0.03)
    assert run.least_force >= 0.2 and run.most_force <= 0.5


@pytest.mark.long
def test_without_the_bound_the_same_run_loses_its_contact():
    assert measure(program_for(1600, bounded=False), seed=0).least_force <= 0


def test_the_example_has_the_stock_difficulties():
    layout = compile_task(*open_task("pipette")).program.layout
    sensor = layout.sensor
    stated = (layout.delay, sensor.force_noise, sensor.torque_noise, layout.friction, layout.stiffness)
    assert stated == pytest.approx((0.008, 0.05, 0.002, 0.3, 3000))
    for part in layout.parts:
        assert (part.run_error.position, part.run_error.angle) == pytest.approx((0.001, math.radians(1)))


@pytest.mark.parametrize("stiffness", [1300, 1600])
def test_arms_and_parts_together_are_half_as_stiff_as_one_arm(stiffness):
    folder = SKILL_STORE / "examples" / "pipette"
    cell, _ = read_data(folder / "cell.yaml")
    cell["robot"]["stiffness"] = f"{2 * stiffness} N/m"
    cell["parts"] = [part | {"mesh": str(folder / part["mesh"]), "uncertainty": {}} for part in cell["parts"]]
    cell["start"][1]["pose"] = at(0, 0, -49.9, "mouth")
    rig = Rig(**cell)
    rig.move((0, 0, -5.1))
    rig.wait(0.3)
    assert rig.force("plunger")[2] / 0.005 == pytest.approx(stiffness, rel=0.01)
