"""The whole language on the cards, two arms, the operator's part, the choice of robot, and import and export."""

import copy
import functools
import operator
import re

import pytest
from locators import card, field
from playwright.sync_api import expect
from showcase import DOCUMENTS, EVERYTHING

# The label of a field, what is typed there, and where that belongs among the actions.
EDITS = [
    ("joints to 2", "-80 deg", (0, "joints", "to", 1)),
    ("joint speed", 0.4, (0, "joints", "speed")),
    ("blend", "6 mm", (0, "blend")),
    ("gripper width", "7 mm", (1, "gripper", "width")),
    ("requires", "abs(fz) < 2 N", (2, "requires")),
    ("spiral amplitude y", "4 mm", (2, "patterns", 0, "amplitude", "y")),
    ("spiral pitch", "2 mm", (2, "patterns", 0, "pitch")),
    ("centre z", "-25 mm", (2, "centre", 2)),
    ("fz stiffness 2", "3 N/mm", (2, "bounds", "fz", "stiffness", 1)),
    ("x move by", "3 mm", (2, "chains", 0, "axes", "x", "move_by")),
    ("tube point 2 fz", "4 N", (2, "tube", "points", 1, "fz")),
    ("tube tolerance fz", "3 N", (2, "tube", "tolerance", "fz")),
    ("interrupt", "fx > 6 N", (2, "interrupt")),
    ("prompt text", "42", (3, "prompt", "text")),
    ("choice 1", "fine", (3, "prompt", "choices", 0)),
    ("branch 2 when", "fz < 2 N", (3, "next", 1, "when")),
    ("branch 2 times", 4, (3, "next", 1, "times")),
    ("span", "2 s", (4, "with", "span")),
]


@pytest.fixture(scope="module", autouse=True)
def showcase(server):
    for data in DOCUMENTS:
        response = server.api.post(f"/{data['kind']}s", json=data)
        assert response.status_code == 201, response.text


def save(page):
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()


def test_every_construct_is_edited_on_its_card_and_saved_in_its_place(page, server):
    skill = copy.deepcopy(EVERYTHING)
    actions = skill["actions"]
    page.goto("/tasks/everything")
    page.get_by_role("button", name="Open all cards").click()
    for label, value, path in EDITS:
        field(page, label).fill(str(value))
        functools.reduce(operator.getitem, path[:-1], actions)[path[-1]] = value

    for name in ("output lamp", "fz soft"):
        page.get_by_role("switch", name=name).click()
    page.get_by_role("button", name="Remove the tare").click()
    page.get_by_role("combobox", name="pattern").select_option("raster")
    page.get_by_role("button", name="least reflected mass").click()
    card(page, "feel").get_by_role("button", name="ry law").first.click()
    page.get_by_role("menuitem", name="Free").click()
    actions[1]["outputs"] = {"lamp": False}
    del actions[1]["tare"]
    actions[2]["bounds"]["fz"]["soft"] = True
    actions[2]["patterns"][0]["type"] = "raster"
    actions[2]["redundancy"].append("reflected_mass")
    actions[2]["axes"]["ry"] = "free"

    field(page, "seated when").fill("fz > 2 N")
    field(page.get_by_role("list", name="Afterwards"), "z move by").fill("30 mm")
    page.get_by_role("list", name="Clean-up").get_by_role("combobox", name="gripper").select_option("close")
    skill["outcomes"][0]["when"] = "fz > 2 N"
    skill["afterwards"][0]["axes"]["z"]["move_by"] = "30 mm"
    skill["cleanup"][0]["gripper"] = "close"

    # A problem inside a closed sub-skill leads to its field.
    opener = page.get_by_role("button", name="Run the skill rest")
    opener.click()
    limit = field(card(page, "stand"), "time limit")
    limit.fill("950 N")
    expect(limit).to_have_accessible_description(re.compile("must be a time"))
    opener.click()
    expect(limit).to_be_hidden()
    page.get_by_role("list", name="Problems").get_by_role("button", name="must be a time").click()
    expect(limit).to_be_focused()
    limit.fill("950 s")

    save(page)
    assert server.api.get("/skills/everything").json() == {"format": 1, "kind": "skill", "name": "everything", **skill}
    assert server.api.get("/skills/rest").json()["actions"][0]["within"] == {"time": "950 s"}


def test_problem_of_a_whole_action_shows_on_its_card_and_that_of_a_value_at_its_field(page, new_task):
    search = {"name": "search", "axes": {"z": {"velocity": "-5 mm/s"}}, "until": "fz >= 3 N"}
    new_task("faulty", [search])
    page.goto("/tasks/faulty")
    until = field(page, "until")
    until.fill("")
    message = card(page, "search").get_by_text("Nothing ends this action")
    page.get_by_role("list", name="Problems").get_by_role("button", name="Nothing ends this action").click()
    expect(message).to_be_focused()
    until.fill("fz >= 3 mm")
    expect(until).to_have_accessible_description(re.compile("length"))
    expect(card(page, "search").get_by_text("length")).to_have_count(1)


@pytest.mark.long
def test_two_arms_wait_for_the_operator_and_each_other_and_clean_up_when_stopped(page, server):
    page.goto("/tasks/lanes")
    expect(page.get_by_role("img", name="robot yumi")).to_be_visible()
    page.get_by_role("button", name="Deploy").click()
    question = page.get_by_role("alertdialog", name="Is the <b>cap</b> on?")
    expect(question).to_be_visible()
    page.reload()
    active = page.locator("[aria-current=step]")
    expect(active.get_by_role("heading")).to_have_text(["ask", "right-waits"])
    page.get_by_role("button", name="Stop").click(trial=True)

    page.get_by_role("region", name="Tasks").get_by_role("link", name="everything").click()
    question.get_by_role("button", name="yes").click()
    expect(question).to_be_hidden()
    page.get_by_role("status", name="Worker").get_by_role("link").click()
    expect(active.get_by_role("heading")).to_have_text(["stand", "stand"])
    expect(card(page, "call").locator("[aria-current=step]")).to_have_accessible_name("stand")
    expect(page.get_by_role("group", name="Lane right")).to_contain_text("right-rests › stand")
    for arm in ("left", "right"):
        expect(page.get_by_role("region", name=f"Wrench of {arm}").locator("dd")).to_have_text([re.compile(r"\d")] * 6)

    page.get_by_role("button", name="Stop").click()
    expect(page.get_by_role("region", name="Run", exact=True)).to_contain_text("Cleaning up")
    expect(card(page, "tidy")).to_have_attribute("aria-current", "step")
    page.keyboard.press("Escape")
    expect(page.get_by_role("region", name="Verdict").get_by_role("heading", level=2)).to_have_text("Stopped")
    for name in ("call", "tidy"):
        expect(card(page, name)).to_have_attribute("data-status", "halted")


def test_chosen_robot_shows_at_once_and_is_the_one_deployed(page, server, new_task):
    new_task("swap", [{"name": "pause", "until": "time > 0.1 s"}])
    page.goto("/tasks/swap")
    page.get_by_role("link", name="Cell", exact=True).click()
    expect(page.get_by_role("radio").locator("b")).to_have_text(["fr3", "irb120", "irb140", "ur5e", "yumi"])
    page.get_by_role("radio", name="fr3").click()
    expect(page.get_by_role("img", name="robot fr3")).to_be_visible()
    assert server.api.get("/cells/peg-in-hole").json()["robot"] == {"model": "ur5e"}
    page.get_by_role("button", name="Deploy").click()
    expect(page.get_by_role("region", name="Verdict")).to_be_visible()
    assert server.api.get("/runs?task=swap").json()["items"][0]["conditions"]["robot"] == "fr3"

    page.get_by_role("link", name="Cell", exact=True).click()
    page.get_by_role("radio", name="irb120").click()
    expect(page.get_by_role("img", name="robot irb120")).to_be_visible()


@pytest.mark.long
def test_pasted_line_becomes_a_skill_and_its_edited_scxml_comes_back_as_a_change(
    page, server, tmp_path, expected_errors
):
    expected_errors.append("status of 422")
    page.goto("/tasks/lanes")
    dialog = page.get_by_role("dialog")
    page.get_by_role("button", name="Import a skill").click()
    field(dialog, "Text").fill("MoveAlongQ[")
    dialog.get_by_role("button", name="Read the text").click()
    expect(dialog.get_by_role("alert", name="Not imported")).to_be_visible()
    field(dialog, "Text").fill("MoveAlongZ[-10mm/s]-Admittance[XY] until Fz>=10N")
    dialog.get_by_role("button", name="Read the text").click()
    field(dialog, "Name").fill("insert-tilted")
    dialog.get_by_role("button", name="Import").click()
    expect(dialog).to_contain_text("There is already a skill called 'insert-tilted'")
    field(dialog, "Name").fill("touch")
    dialog.get_by_role("button", name="Import").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("touch")

    field(page, "z velocity").fill("-7 mm/s")
    save(page)
    page.get_by_role("button", name="Export the skill touch").click()
    page.get_by_role("menuitem", name="SCXML").click()
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Download").click()
    assert download.value.suggested_filename == "touch.scxml"
    (tmp_path / "touch.scxml").write_text(download.value.path().read_text().replace("-7 mm/s", "-4 mm/s"))
    dialog.get_by_role("button", name="Close").click()

    page.get_by_role("button", name="Import a skill").click()
    dialog.locator("input[type=file]").set_input_files(tmp_path / "touch.scxml")
    dialog.get_by_role("button", name="Import").click()
    expect(field(page, "z velocity")).to_have_value("-4 mm/s")
    expect(page.get_by_role("button", name="1 unsaved change")).to_be_visible()
    assert server.api.get("/skills/touch").json()["actions"][0]["axes"]["z"]["velocity"] == "-7 mm/s"
