"""From two CAD files to a seated plug. benchmarks/insertion.py does the same with more seeds."""

import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from commandline import editing, snugfit, trial
from manifold3d import Manifold

from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.poses import pose, rotation_from_vector
from snugfit.geometry.solids import mesh_of

NO_SEARCH = Path(__file__).resolve().parents[2] / "benchmarks" / "push-straight.yaml"
ERRORS = ("--position-error", "1mm", "--angle-error", "1deg")
NO_ERRORS = ("--position-error", "0", "--angle-error", "0")
TIGHT = ["factory_round_8mm_tight", "factory_rect_8mm_tight"]
OTHERS = [
    "factory_round_4mm_tight",
    "factory_round_16mm_loose",
    "factory_rect_16mm_loose",
    "industreal_rect_8mm_insert",
    "industreal_round_8mm_insert",
    "industreal_gear_small",
]


def new(cad, folder, suffix="obj", units="m", status=0):
    files = ("--plug", cad / f"plug.{suffix}", "--socket", cad / f"socket.{suffix}")
    return snugfit("new", *files, "--units", units, "-o", folder, "--json", status=status).json


def take_out_search(folder):
    shutil.copy(NO_SEARCH, folder)
    with editing(folder / "task.yaml") as task:
        step = task["steps"][0]
        step["skill"] = NO_SEARCH.stem
        step["with"] = {name: step["with"][name] for name in ("mouth", "tip", "depth")}


def draw_dowel(folder, diameter, X=None, scale=1.0):
    """A dowel 10 mm deep in a blind hole of 10.2 mm."""
    plug = Manifold.cylinder(40, diameter / 2, quality=48, center=True).translate((0, 0, 10))
    hole = Manifold.cylinder(20, 5.1, quality=48, center=True)
    socket = Manifold.cube((30, 30, 16), center=True).translate((0, 0, -8)) - hole
    folder.mkdir(exist_ok=True)
    for name, solid in (("plug", plug), ("socket", socket)):
        placed = solid.transform((pose() if X is None else X)[:3]).scale((scale,) * 3)
        (folder / f"{name}.stl").write_bytes(stl_bytes(mesh_of(placed)))
    return folder


@pytest.mark.parametrize("name", TIGHT + OTHERS)
def test_a_real_pair_is_measured_and_goes_in_gently(shared, tmp_path, name):
    facts = next(pair for pair in json.loads((shared / "parts/pairs.json").read_text()) if pair["name"] == name)
    made = new(shared / "parts" / name, tmp_path)
    assert made["depth_mm"] == pytest.approx(facts["insertion_depth_mm"], abs=0.05)
    assert made["clearance_mm"] == pytest.approx(facts["radial_clearance_mm"], rel=0.05)
    assert made["through_hole"] == facts["through_hole"]
    runs = 4 if name in TIGHT else 1
    result = trial(made["task"], runs, *ERRORS)
    assert (result["assembled"], result["false_successes"]) == (runs, 0)
    assert all(run["outcome"] == "succeeded" for run in result["runs"])
    assert result["peak_force_n"] < 30


@pytest.mark.parametrize("name", TIGHT)
def test_without_the_search_only_a_socket_in_its_place_is_hit(shared, tmp_path, name):
    new(shared / "parts" / name, tmp_path)
    take_out_search(tmp_path)
    assert trial(tmp_path, 1, *NO_ERRORS)["assembled"] == 1
    result = trial(tmp_path, 4, *ERRORS)
    assert result["assembled"] <= 1
    assert result["false_successes"] == 0


def test_a_centred_peg_seats_at_a_tenth_of_a_millimetre(tmp_path):
    new(draw_dowel(tmp_path / "cad", 10), tmp_path, "stl", "mm")
    take_out_search(tmp_path)
    result = trial(tmp_path, 1, *NO_ERRORS)
    assert result["assembled"] == 1
    assert result["runs"][0]["truth"]["parts"][0]["position_error_mm"] < 0.2


@pytest.mark.parametrize("diameter", [10.2, 10.25, 12])
def test_new_refuses_a_plug_that_is_too_big_and_writes_nothing(tmp_path, diameter):
    refusal = new(draw_dowel(tmp_path / "cad", diameter), tmp_path / "out", "stl", "mm", status=2)
    assert "gap" in refusal["error"] or "clearance" in refusal["error"]
    assert not (tmp_path / "out").exists()


def test_an_oversized_plug_put_into_a_finished_project_never_succeeds(tmp_path):
    new(draw_dowel(tmp_path / "cad", 10), tmp_path, "stl", "mm")
    shutil.copy(draw_dowel(tmp_path / "big", 10.3) / "plug.stl", tmp_path)
    done = snugfit("run", tmp_path, "--json", status=None)
    if done.status != 2:
        assert (done.status, done.json["outcome"], done.json["truth"]["assembled"]) == (1, "failed", False)


def test_contact_blocks_an_oversized_peg_that_no_mate_describes(tmp_path):
    new(draw_dowel(tmp_path / "cad", 10), tmp_path, "stl", "mm")
    take_out_search(tmp_path)
    shutil.copy(draw_dowel(tmp_path / "big", 10.3) / "plug.stl", tmp_path)
    with editing(tmp_path / "cell.yaml") as cell:
        del cell["mates"]
    run = trial(tmp_path, 1, *NO_ERRORS)["runs"][0]
    assert (run["outcome"], run["states"][-1]) == ("failed", "push")
    assert "z < -depth / 2" in run["reason"]


@pytest.mark.parametrize(("units", "scale", "turn"), [("inch", 1 / 25.4, (np.pi, 0, 0)), ("cm", 0.1, (0.4, -1.9, 0.7))])
def test_a_pair_drawn_any_way_up_and_in_any_units_goes_in(tmp_path, units, scale, turn):
    X = pose((120, -45, 300), rotation_from_vector(turn))
    made = new(draw_dowel(tmp_path / "cad", 10, X, scale), tmp_path, "stl", units)
    assert made["direction"] == pytest.approx(-X[:3, 2], abs=1e-3)
    assert (made["depth_mm"], made["clearance_mm"]) == pytest.approx((10, 0.1), abs=0.005)
    assert snugfit("run", made["task"], "--json").json["truth"]["assembled"]
