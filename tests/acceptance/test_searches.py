"""Guarded searches: imported from Stolt's XML, misspelt, and with nothing to find."""

import json
import re
from pathlib import Path

import pytest
from commandline import copy_example, editing, line_of, snugfit, trial
from mcap.reader import make_reader

from snugfit.documents.files import read_data
from snugfit.documents.terms import constant

THREE_SEARCHES = Path(__file__).with_name("three-searches.xml")


@pytest.fixture
def project(tmp_path):
    return copy_example("box-in-fixture", tmp_path)


@pytest.fixture
def listing(shared, tmp_path):
    """The skill as printed in Stolt (2015), 6.4."""
    thesis = (shared / "papers/stolt-force-control-and-estimation.txt").read_text()
    path = tmp_path / "listing.xml"
    path.write_text(re.search(r"<\?xml.*</SkillSpecification>", thesis, re.DOTALL)[0].replace("```", ""))
    return path


def import_into(project, xml, arguments):
    snugfit("import", xml, "-o", project / "imported.yaml")
    with editing(project / "task.yaml") as task:
        task["steps"][0] |= {"skill": xml.stem, "with": arguments}


def test_three_imported_searches_put_the_box_in_the_corner(project):
    import_into(project, THREE_SEARCHES, {"corner": "corner", "underside": "underside"})
    assert snugfit("check", project, "--json").json == {"ok": True, "problems": []}
    result = trial(project, 4)
    assert (result["assembled"], result["false_successes"]) == (4, 0)
    assert all(run["states"] == ["floor", "side-wall", "end-wall"] for run in result["runs"])


def test_the_frames_written_in_the_xml_serve_when_the_task_gives_none(project):
    import_into(project, THREE_SEARCHES, {})
    assert snugfit("run", project, "--json").json["truth"]["assembled"]


def test_the_listing_of_the_thesis_imports_with_its_own_numbers(listing, tmp_path):
    output = tmp_path / "listing.yaml"
    snugfit("import", listing, "-o", output)
    assert snugfit("check", output, "--json").json["ok"]
    skill, _ = read_data(output)
    assert [action["name"] for action in skill["actions"]] == ["z-search", "y-search", "x-search"]
    laws = {
        axis: {key: constant(value) for key, value in law.items()} for axis, law in skill["actions"][2]["axes"].items()
    }
    assert laws["x"] == pytest.approx({"velocity": 0.04})
    assert laws["y"] == pytest.approx({"force": 3, "mass": 20, "damping": 600})
    assert laws["z"] == pytest.approx({"force": 2, "mass": 10, "damping": 200})
    assert "friction" in skill["description"]


def test_the_listing_of_the_thesis_does_not_take_the_drag_of_the_floor_for_a_wall(project, listing):
    import_into(project, listing, {"f1": "corner", "tool1": "underside"})
    run = trial(project, 1, "--position-error", "0", "--angle-error", "0")["runs"][0]
    assert (run["outcome"], run["truth"]["assembled"]) == ("succeeded", True)


def test_a_search_for_a_missing_surface_stops_at_its_travel_limit(project):
    with editing(project / "task.yaml") as task:
        in_the_air = {"parent": "nest", "position": [0, 0, "40 mm"]}
        task["steps"][0]["with"] |= {"corner": in_the_air, "stand_off": "5 mm", "reach": "15 mm"}
    run = snugfit("run", project, "--record", project / "run.mcap", "--json", status=1).json
    assert (run["outcome"], run["states"], run["truth"]["assembled"]) == ("failed", ["approach", "find-floor"], False)
    assert "travel limit of 15 mm" in run["reason"]
    assert run["truth"]["peak_force_n"] == 0
    with (project / "run.mcap").open("rb") as file:
        ticks = [json.loads(message.data) for *_, message in make_reader(file).iter_messages("/tick")]
    # The search begins at the stand-off.
    assert 0.005 - ticks[-1]["arms"]["arm"]["z"] == pytest.approx(0.015, abs=0.0007)


@pytest.mark.parametrize("command", ["check", "run"])
def test_a_misspelt_gain_is_refused_by_name_and_line(project, command):
    skill = project / "skill.yaml"
    skill.write_text(skill.read_text().replace("damping: swivel", "dampng: swivel", 1))
    done = snugfit(command, project / "task.yaml", "--json", status=2)
    line = line_of(skill, "dampng")
    assert f"{skill}:{line}: actions[2].axes.rx.dampng: Unknown key 'dampng'. Did you mean 'damping'?" in done.err
    assert {(p["file"], p["line"]) for p in done.json["problems"]} == {(str(skill), line)}
