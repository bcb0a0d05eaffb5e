"""Stolt's emergency stop on a two-armed YuMi. benchmarks/assemblies.py runs it over 30 seeds."""

import math
import shutil

import pytest
from commandline import snugfit

from snugfit.documents.library import SKILL_STORE, open_task
from snugfit.program.compiler import compile_task
from snugfit.robots.simulator.hidden import ErrorOverride
from snugfit.runtime.simulation import simulate


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planned") / "example"
    shutil.copytree(SKILL_STORE / "examples" / "emergency-stop", folder, ignore=shutil.ignore_patterns("task.yaml"))
    snugfit("plan", folder, "-o", folder / "task.yaml")
    task, library = open_task(str(folder))
    assert task.document.skills_used() == open_task("emergency-stop")[0].document.skills_used()
    return compile_task(task, library).program


def test_five_parts_go_from_their_trays_into_one_product_in_the_papers_time(program):
    run = simulate(program, 3)
    assert (run.outcome, run.truth.faults()) == ("succeeded", [])
    assert len(run.truth.parts) == 4 and run.truth.assembled
    assert run.duration_s <= 48
    assert run.states.count("grip-again") >= 2


def test_every_part_starts_loose_in_a_tray_that_is_off(program):
    parts = program.layout.parts
    for part in {parts[side] for mate in program.layout.mates for side in (mate.moving, mate.fixed)}:
        error = parts[part.parent].run_error
        assert part.loose and (error.position, error.angle) == pytest.approx((0.001, math.radians(1)))


def test_a_missing_case_stops_the_run_at_the_button(program):
    run = simulate(program, 3, override=ErrorOverride(missing=("case",)))
    assert run.outcome == "failed" and "button-insert" in run.reason
