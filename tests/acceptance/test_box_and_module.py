"""Stolt's box and Zeiss's I/O module, planned from their assemblies. benchmarks/assemblies.py has the campaigns."""

import itertools
import math
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from commandline import copy_example, editing, snugfit

from snugfit.documents.files import read_data
from snugfit.documents.library import SKILL_STORE, open_task
from snugfit.geometry.poses import rotation_from_vector
from snugfit.program.compiler import compile_task
from snugfit.robots.simulator.hidden import ErrorOverride
from snugfit.runtime.simulation import simulate

MANUAL = Path(__file__).parents[2] / "docs" / "examples" / "plc-module.md"


def planned(folder):
    snugfit("plan", folder, "-o", folder)
    return compile_task(*open_task(str(folder))).program


def test_the_box_is_in_its_corner_within_two_seconds(tmp_path):
    run = simulate(planned(copy_example("box-in-fixture", tmp_path)), 0)
    assert (run.outcome, run.truth.assembled) == ("succeeded", True)
    assert run.duration_s <= 2


def test_the_box_starts_five_millimetres_clear_at_the_worst_error():
    cell, _ = read_data(SKILL_STORE / "examples/box-in-fixture/cell.yaml")
    assert cell["parts"][1]["uncertainty"] == {"per_run": {"position": "3 mm", "angle": "1 deg"}}
    start = [float(length.split()[0]) for length in cell["start"][0]["pose"]["position"]]
    # In millimetres from the nest, about which the fixture turns. Its walls are at x = 18.1 and y = -12.1.
    corners = np.array(list(itertools.product((-18, 18), (-12, 12), (0,)))) + start
    for signs in itertools.product((-1, 1), repeat=6):
        x, y, z = ((corners - 3 * np.array(signs[:3])) @ rotation_from_vector(math.radians(1) * np.array(signs[3:]))).T
        assert min(18.1 - x.max(), y.min() + 12.1, z.min() + 6) >= 5


def test_the_planner_finds_which_way_the_walls_lie(tmp_path):
    with editing(copy_example("box-in-fixture", tmp_path) / "cell.yaml") as cell:
        for frame in cell["frames"]:
            frame |= {"rpy": [0, 0, "90 deg"]} if frame["name"] in ("nest", "underside") else {}
        cell["start"][0]["pose"]["position"] = ["9 mm", "9 mm", "3 mm"]
    run = simulate(planned(tmp_path), 0)
    assert (run.outcome, run.truth.assembled) == ("succeeded", True)


@pytest.fixture(scope="module")
def module():
    return compile_task(*open_task("plc-module")).program


def test_the_module_is_built_in_the_twenty_steps_of_its_page(module):
    messages = []
    run = simulate(module, 0, sink=messages.append)
    assert (run.outcome, run.truth.faults()) == ("succeeded", [])
    assert len(run.truth.parts) == 6
    assert run.duration_s <= 78
    done = {(message.arm, message.step) for message in messages if message.type == "state"}
    table = re.findall(r"^\| (\d+) \| [^|]+ \| (\w+) \| ([^|]+) \|", MANUAL.read_text(), re.MULTILINE)
    assert [int(number) for number, _, _ in table] == list(range(1, 21))
    assert {(arm.lower(), step) for _, arm, steps in table for step in re.findall(r"`(.+?)`", steps)} <= done


def test_a_missing_board_is_reported(module):
    run = simulate(module, 0, override=ErrorOverride(missing=("board-1",)))
    assert run.outcome == "failed"
    assert "board-1-pick" in run.reason
    assert "missing" in run.reason


def test_one_broken_latch_of_the_covers_four_is_noticed(tmp_path):
    shutil.copytree(SKILL_STORE / "examples/plc-module", tmp_path, dirs_exist_ok=True)
    with editing(tmp_path / "cell.yaml") as cell:
        parts = {part["name"]: part for part in cell["parts"]}
        parts["housing"]["pose"] = {"parent": "fixture"}
        cell["parts"] = [parts[name] for name in ("fixture", "housing", "cover-tray", "cover")]
        cell["frames"] = [frame for frame in cell["frames"] if frame["parent"] in ("housing", "cover")]
        del cell["mates"][:-1]
        cell["mates"][0]["latches"][1]["broken"] = True
    with editing(tmp_path / "assembly.yaml") as assembly:
        assembly["operations"] = [assembly["operations"][-1] | {"after": [], "fixture": None}]
    run = simulate(planned(tmp_path), 3)
    assert run.outcome == "failed"
    assert "A latch is broken" in run.reason
    assert run.truth.faults() == ["'cover' is not assembled. Latch 2 is broken."]
