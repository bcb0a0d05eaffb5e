"""Snap fits and press fits, planned from assembly documents and judged by physics."""

import shutil

import pytest
from cells import at, box, mm
from commandline import snugfit
from manifold3d import Manifold

from snugfit.documents.files import read_data, to_yaml
from snugfit.documents.library import SKILL_STORE
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of


def planned(folder):
    snugfit("plan", folder, "-o", folder / "task.yaml")
    return [step["skill"] for step in read_data(folder / "task.yaml")[0]["steps"]]


def run(folder, status=0):
    return snugfit("run", folder / "task.yaml", "--seed", 7, "--json", status=status).json


def example(name, tmp_path):
    return shutil.copytree(SKILL_STORE / "examples" / name, tmp_path / name)


def change_cell(folder, change):
    cell = read_data(folder / "cell.yaml")[0]
    change(cell)
    (folder / "cell.yaml").write_text(to_yaml(cell))


@pytest.mark.parametrize(("name", "seconds"), [("switch-snapfit", 4), ("shield-can", 10)])
def test_the_example_is_as_planned_and_assembles_in_the_papers_time(name, seconds, tmp_path):
    folder = example(name, tmp_path)
    shipped = (folder / "task.yaml").read_text()
    planned(folder)
    assert (folder / "task.yaml").read_text() == shipped
    result = run(folder)
    assert result["truth"]["assembled"]
    assert result["duration_s"] <= seconds


@pytest.mark.parametrize(
    "fault",
    [
        lambda cell: cell["mates"][0]["latches"][1].update(broken=True),
        lambda cell: cell["parts"].append(box("chip", (3, 4, 1), at(16, 0, 5.9, "box"))),
    ],
    ids=["broken", "chip"],
)
def test_a_switch_whose_latch_does_not_catch_is_pressed_again_and_reported(fault, tmp_path):
    folder = example("switch-snapfit", tmp_path)
    change_cell(folder, fault)
    result = run(folder, status=1)
    assert (result["outcome"], result["states"].count("seat")) == ("failed", 2)
    assert "A latch has not caught" in result["reason"]
    assert not result["truth"]["assembled"]


def test_a_can_that_cannot_go_down_is_reported(tmp_path):
    folder = example("shield-can", tmp_path)
    change_cell(folder, lambda cell: cell["parts"].append(box("tall-chip", (8, 8, 1), at(0, 0, 1.6, "board"))))
    result = run(folder, status=1)
    assert "did not go down over its frame" in result["reason"]
    assert not result["truth"]["assembled"]


def slab(x, y, low, high):
    return Manifold.cube((x, y, high - low), True).translate((0, 0, (low + high) / 2))


def lid_project(folder, mate, *, lid=None, operation=None, gap=0.15):
    """A YuMi holds a lid with a flange of 50 × 20 mm over a tray 6 mm deep, with a lead-in of 1.5 mm."""
    x, y = 50 + 2 * gap, 20 + 2 * gap
    flare = (slab(x, y, 3.99, 4) + slab(x + 3, y + 3, 6, 6.01)).hull()
    tray = slab(60, 30, -10, 6) - slab(x, y, 0, 7) - flare
    if "latches" in mate:
        tray -= slab(56, 6, -9, 7) - slab(x, y, -9, 7)
    solids = {"tray": tray, "lid": slab(50, 20, 0, 1.5 if "latches" in mate else 7) + slab(46, 18, 0, 14)}
    for name, solid in solids.items():
        (folder / f"{name}.stl").write_bytes(stl_bytes(mesh_of(solid)))
    part = {"units": "mm", "uncertainty": {"per_run": {"position": "0.5 mm", "angle": "0.5 deg"}}}
    cell = {
        "robot": {"model": "yumi"},
        "tools": [{"name": "hand", "arm": "left", "width": "18 mm", "opening": "30 mm"}],
        "parts": [
            {"name": "tray", "mesh": "tray.stl", "pose": at(0, 100, 50)} | part,
            {"name": "lid", "mesh": "lid.stl", "mass": "3 g", "pose": at(0, 0, -9, "hand")} | part | (lid or {}),
        ],
        "frames": [{"name": "tip", "parent": "lid"}, {"name": "mouth", **at(0, 0, 6, "tray")}],
        "mates": [{"name": "closed", "moving": "tip", "fixed": "mouth", "depth": "6 mm"} | mate],
        "start": [{"tool": "tip", "pose": at(0, 0, 6, "mouth")}],
    }
    assembly = {"cell": "lid", "operations": [{"name": "close", "mate": "closed"} | (operation or {"keep": True})]}
    for kind, keys in (("cell", cell), ("assembly", assembly)):
        (folder / f"{kind}.yaml").write_text(to_yaml({"format": 1, "kind": kind, "name": "lid"} | keys))
    return folder


def latches(**first):
    sizes = {"length": "10 mm", "width": "5 mm", "thickness": "1.05 mm", "overhang": "0.6 mm"}
    pair = [sizes | {"position": mm(25 * x, 0, -4.35), "facing": f"{90 + 90 * x} deg"} for x in (1, -1)]
    return {"clearance": "0.15 mm", "play": "0.22 mm", "latches": [pair[0] | first, pair[1]]}


@pytest.mark.parametrize("broken", [False, True])
def test_a_lid_with_a_lead_in_is_pressed_straight_in_and_pulled_at_each_end(broken, tmp_path):
    assert planned(lid_project(tmp_path, latches(broken=broken))) == ["snap-press"]
    result = run(tmp_path, status=int(broken))
    assert result["truth"]["assembled"] != broken
    assert ("A latch has not caught" in result["reason"]) == broken


@pytest.mark.parametrize("broken", [False, True])
def test_a_lid_too_frail_for_all_its_latches_at_once_is_closed_one_end_at_a_time(broken, tmp_path):
    lid_project(tmp_path, latches(broken=broken), operation={"keep": False})
    # The lid's limit is lowered for the choice alone: the force of an impact is not what is tested.
    change_cell(tmp_path, lambda cell: cell["parts"][1].update(max_force="8 N"))
    assert planned(tmp_path)[0] == "snap-latch-by-latch"
    change_cell(tmp_path, lambda cell: cell["parts"][1].pop("max_force"))
    result = run(tmp_path, status=int(broken))
    assert (result["outcome"] == "succeeded") == result["truth"]["assembled"] == (not broken)


@pytest.mark.parametrize("blocked", [False, True])
def test_a_part_drawn_larger_than_its_hole_is_pressed_straight_in(blocked, tmp_path):
    fit = {"clearance": "0.05 mm", "play": "0.07 mm", "interference": {"force": "10 N"}}
    assert planned(lid_project(tmp_path, fit, gap=-0.02)) == ["press-straight"]
    if blocked:
        change_cell(tmp_path, lambda cell: cell["parts"].append(box("chip", (40, 16, 1), at(0, 0, 0.3, "tray"))))
    result = run(tmp_path, status=int(blocked))
    assert (result["outcome"] == "succeeded") == result["truth"]["assembled"] == (not blocked)
