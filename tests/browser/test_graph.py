"""The state graph, the text and the lanes, with real drags."""

import re

import pytest
import showcase
from accessibility import assert_accessible
from locators import button, centre, drag
from playwright.sync_api import expect

# The first try fails, and only a recovery can lead to the second.
TRY = {"name": "try", "until": "time > 0.3 s", "expect": "attempt > 0", "next": "done"}
MEND = {"name": "mend", "prompt": {"text": "Mended?", "choices": ["mended"]}, "next": "try"}


def node(page, name):
    return page.get_by_role("group", name=f"State {name}", exact=True)


def edge(page, name):
    return page.get_by_role("group", name=name, exact=True).and_(page.locator("g"))


def dock(page, tab):
    button(page.get_by_role("region", name="Dock"), tab).click()


def save(page, server, address):
    button(page, "Save").click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    return server.api.get(address).json()


def test_recovery_drawn_in_the_graph_is_in_the_other_views_outlives_a_reload_and_is_taken(page, server, new_task):
    new_task("drawn", [TRY, MEND])
    page.goto("/tasks/drawn?dock=graph")
    expect(node(page, "mend").get_by_role("img", name="unreachable")).to_be_visible()

    x, y = centre(node(page, "mend"))
    drag(page, node(page, "mend"), (x, y + 90))
    place = re.search(r"translate\(.*?\)", node(page, "mend").get_attribute("style"))[0]
    assert centre(node(page, "mend"))[1] > y + 40
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()

    drag(page, node(page, "try").get_by_title("recovers from a failure"), node(page, "failed"))
    drag(page, page.get_by_title("Drag the end"), node(page, "mend"))
    page.get_by_role("group", name="Recovery from try to mend").get_by_label("Retries").fill("4")
    expect(node(page, "mend").get_by_role("img", name="unreachable")).to_be_hidden()
    assert_accessible(page)

    page.reload()
    expect(edge(page, "Recovery from try to mend")).to_be_attached()
    expect(node(page, "mend")).to_have_attribute("style", re.compile(re.escape(place)))
    expect(page.get_by_label("on failure go to")).to_have_value("mend")
    dock(page, "Text")
    expect(page.get_by_label("Text of the skill")).to_contain_text("on_failure: {go_to: mend, retries: 4}")

    dock(page, "Graph")
    button(page, "Deploy").click()
    expect(node(page, "mend")).to_have_attribute("aria-current", "step")
    expect(edge(page, "Recovery from try to mend, taken")).to_be_attached()
    button(page, "mended").click()
    [run] = server.api.get("/runs", params={"task": "drawn"}).json()["items"]
    assert server.ended(run["id"])["outcome"] == "succeeded"
    stored = server.api.get("/skills/drawn").json()["actions"]
    assert stored == [{**TRY, "on_failure": {"go_to": "mend", "retries": 4}}, MEND]

    page.goto(f"/tasks/drawn/runs/{run['id']}?dock=graph&t={server.ended(run['id'])['duration_s'] - 0.2}")
    expect(node(page, "try")).to_have_attribute("aria-current", "step")

    # By the keyboard: a loop, which gets its bound; and then no loop.
    node(page, "try").press("Enter")
    expect(button(page, "Go on to")).to_be_focused()
    page.keyboard.press("Enter")
    page.get_by_role("menuitem", name="try").press("Enter")
    expect(page.get_by_label("Times", exact=True)).to_have_value("3")
    edge(page, "Branch from try to try").press("Delete")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()


@pytest.mark.long
def test_text_that_does_not_parse_is_kept_holds_deploy_back_and_then_merges(page, server, new_task):
    new_task("typed", [{"name": "rest", "until": "time > 1 s"}])
    page.goto("/tasks/typed?dock=text")
    text = page.get_by_label("Text of the skill")
    text.click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("    ")
    page.keyboard.type("expe")
    page.get_by_role("option", name="expect").click()
    page.keyboard.insert_text("fz < 1 mm")
    expect(text.locator(".cm-lintRange-error").last).to_contain_text("fz < 1 mm")
    page.keyboard.press("Backspace")
    page.keyboard.press("Backspace")
    page.keyboard.insert_text("N # lightly")
    page.keyboard.insert_text("\n    within: {time: 5 s")
    expect(page.get_by_role("button", name="Line 9:")).to_be_visible()
    assert_accessible(page)

    page.goto("/tasks/typed?view=task")
    expect(button(page, "Mend the text")).to_be_visible()
    button(page, "Deploy").click()
    expect(page.get_by_role("alert", name="Not deployed")).to_contain_text("line 9")
    assert server.api.get("/runs", params={"task": "typed"}).json()["items"] == []

    button(page, "Mend the text").click()
    expect(text).to_contain_text("within: {time: 5 s")
    dock(page, "Graph")
    node(page, "rest").click()
    page.get_by_label("Name of the state").fill("settle")
    page.keyboard.press("Enter")
    dock(page, "Text")
    text.click()
    page.keyboard.press("Control+End")
    page.keyboard.insert_text("}")
    expect(text).to_contain_text("name: settle")
    expect(text).to_contain_text("# lightly")
    assert save(page, server, "/skills/typed")["actions"] == [
        {"name": "settle", "until": "time > 1 s", "expect": "fz < 1 N", "within": {"time": "5 s"}}
    ]


@pytest.mark.long
def test_lines_inserted_far_down_a_long_text_change_nothing_else(page, server, new_task):
    actions = [{"name": f"rest-{number}", "until": "time > 1 s"} for number in range(90)]
    new_task("long", actions)
    page.goto("/tasks/long?dock=text&action=rest-70")
    page.get_by_label("Text of the skill").get_by_text("name: rest-70").click()
    page.keyboard.press("End")
    page.keyboard.insert_text("\n    tare: true")
    actions[70]["tare"] = True
    assert save(page, server, "/skills/long")["actions"] == actions


def test_skills_are_dragged_into_lanes_bound_by_a_click_and_run(page, server):
    parameters = {"spot": {"type": "frame"}, "span": {"type": "time"}}
    stand = {"name": "stand", "frame": "spot", "until": "time > span", "within": {"time": "900 s"}}
    for kind, name, content in (
        ("cell", "pair", {**showcase.CELL, "frames": [{"name": "mark", "position": [0, 0, "50 mm"]}]}),
        ("skill", "hover", {"parameters": parameters, "actions": [stand]}),
        ("skill", "rest", showcase.REST),
        ("task", "laned", {"cell": "pair", "steps": []}),
    ):
        server.api.post(f"/{kind}s", json={"format": 1, "kind": kind, "name": name, **content}).raise_for_status()

    def step(name):
        return page.locator(f"[data-step='{name}']")

    def gap(place):
        return page.locator(f"[data-gap='{place}']")

    page.goto("/tasks/laned?view=task")
    page.get_by_label("Search skills").fill("hov")
    expect(button(page, "Add rest")).to_be_hidden()
    drag(page, button(page, "Add hover"), gap("0/right"))
    expect(step("hover")).to_contain_text("2 unbound")
    button(page, "Click the frame in 3D").click()
    page.get_by_role("main").get_by_role("button", name="mark").click()
    page.get_by_role("textbox", name="span").fill("700")
    page.get_by_label("Search skills").fill("")
    drag(page, button(page, "Add rest"), gap("0/right"))
    drag(page, step("rest"), gap("1/left/0"))
    drag(page, button(page, "Add Rendezvous"), gap("0/left/0"))
    step("right-waits").press("Alt+ArrowLeft")
    step("rest").press("Control+d")
    step("rest-2").press("F2")
    expect(page.get_by_label("Name of the step")).to_be_focused()
    page.get_by_label("Name of the step").fill("spare")
    page.keyboard.press("Enter")
    step("spare").press("Delete")
    assert_accessible(page)

    hover = {"name": "hover", "skill": "hover", "with": {"spot": "mark", "span": "700 s"}}
    lanes = {
        "right": [{"name": "right-waits", "meet": "meeting"}, hover],
        "left": [{"name": "left-waits", "meet": "meeting"}, {"name": "rest", "skill": "rest"}],
    }
    assert save(page, server, "/tasks/laned")["steps"] == [{"name": "together", "parallel": lanes}]
    with page.expect_navigation(url="**/runs/**"):
        button(page, "Deploy").click()
    dock(page, "Lanes")
    active = page.get_by_role("region", name="Lanes").locator("[aria-current=step]")
    expect(active).to_have_text([re.compile("hover.*stand"), re.compile("rest.*stand")])
