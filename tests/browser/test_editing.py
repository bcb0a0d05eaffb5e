"""Edits are checked as they are typed, and are never lost or mangled."""

import re

from locators import field
from playwright.sync_api import expect

PARAMETERS = {"speed": {"type": "speed", "default": "5 mm/s"}, "touch": {"type": "force", "default": "3 N"}}
FIND = {
    "name": "find",
    "description": "<b>Stays</b> text & so on",
    "axes": {"z": {"velocity": "-speed"}},
    "bounds": {"fz": {"max": "12 N", "stiffness": ["1 N/mm", "30 N/mm"]}},
    "until": "fz >= touch",
}


def test_bad_unit_shows_on_its_field_blocks_deploy_outlives_a_reload_and_reverts(page, server, new_task):
    new_task("typo", [FIND], PARAMETERS)
    page.goto("/tasks/typo")
    expect(page.get_by_role("listitem", name="find")).to_contain_text(FIND["description"])
    field(page, "speed").fill("5 mmm/s")
    expect(field(page, "speed")).to_have_accessible_description(re.compile("'mmm' is not a unit"))
    field(page, "speed").fill("5 N")
    expect(field(page, "speed")).to_have_accessible_description(re.compile("is a force, but this must be a speed"))
    expect(field(page, "speed")).to_have_attribute("aria-invalid", "true")
    expect(field(page, "touch")).to_have_attribute("aria-invalid", "false")

    page.get_by_role("button", name="Deploy").click()
    expect(page.get_by_role("alert", name="Not deployed")).to_be_visible()
    assert server.api.get("/runs", params={"task": "typo"}).json()["items"] == []
    assert server.api.get("/skills/typo").json()["parameters"] == PARAMETERS

    page.reload()
    expect(field(page, "speed")).to_have_value("5 N")
    page.get_by_role("list", name="Problems").get_by_role("button").click()
    expect(field(page, "speed")).to_be_focused()
    page.get_by_role("button", name="1 unsaved change").click()
    page.get_by_role("button", name="Revert the skill typo").click()
    expect(field(page, "speed")).to_have_value("5 mm/s")
    expect(page.get_by_role("list", name="Problems")).to_be_hidden()


def test_saving_changes_only_what_was_edited_and_merges_with_someone_elses(page, server, new_task, expected_errors):
    expected_errors.append("status of 412")
    new_task("shared", [FIND], PARAMETERS, {"speed": "8 mm/s"})
    page.goto("/tasks/shared")
    field(page, "speed").fill("9 mm/s")
    field(page, "fz max").fill("15 N")

    theirs = server.api.get("/skills/shared").json()
    theirs["actions"].insert(0, {"name": "rise", "axes": {"z": {"move_by": "1 mm"}}})
    server.api.put("/skills/shared", json=theirs).raise_for_status()
    page.get_by_role("button", name="Save", exact=True).click()
    dialog = page.get_by_role("dialog", name="The skill 'shared' was changed elsewhere.")
    expect(dialog.get_by_role("region", name="Your changes")).to_contain_text("12 N → 15 N")
    assert server.api.get("/skills/shared").json() == theirs

    dialog.get_by_role("button", name="Keep both").click()
    expect(page.get_by_role("listitem", name="rise")).to_be_visible()
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()
    theirs["actions"][1]["bounds"]["fz"]["max"] = "15 N"
    assert server.api.get("/skills/shared").json() == theirs
    assert server.api.get("/tasks/shared").json()["steps"][0]["with"] == {"speed": "9 mm/s"}

    page.goto("/")
    expect(page.get_by_role("heading", level=1)).to_have_text("shared")


def test_problem_leads_to_its_field_on_the_other_tab(page, new_task):
    new_task("hidden", [FIND], PARAMETERS)
    page.goto("/tasks/hidden")
    field(page, "until").fill("fz")
    page.get_by_role("tab", name="Parameters").click()
    page.get_by_role("list", name="Problems").get_by_role("button", name="is not a condition").click()
    expect(field(page, "until")).to_be_focused()


def test_keys_that_the_page_does_not_know_are_shown_and_kept(page, server, new_task):
    new_task("newer", [FIND], PARAMETERS)
    skill = server.api.get("/skills/newer").json() | {"data_sheet": {"rated": [1, None, True]}}
    skill["actions"].append({"name": "let-go", "clamp": {"width": "20 mm", "wait": True}})
    page.route("**/api/v1/skills/newer", lambda route: route.fulfill(json=skill))
    page.goto("/tasks/newer?action=let-go")
    with page.expect_request(lambda request: "25 mm" in (request.post_data or "")) as checked:
        field(page, "clamp width").fill("25 mm")
    skill["actions"][1]["clamp"]["width"] = "25 mm"
    assert skill in checked.value.post_data_json


def test_address_of_a_missing_task_says_so_and_leaves_the_list(page, expected_errors):
    expected_errors.append("status of 404")
    page.goto("/tasks/no-such-task")
    expect(page.get_by_role("main")).to_contain_text("Not found")
    expect(page.get_by_role("link", name="peg-in-hole")).to_be_visible()
