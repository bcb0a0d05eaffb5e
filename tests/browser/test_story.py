"""From an empty project to a seated part, through every view, with the mouse and no coordinate typed."""

import re

import pytest
from accessibility import assert_accessible
from locators import button
from playwright.sync_api import expect


def snap(page, feature, above):
    """Add frame zooms to a part. This points that many pixels above the middle of the free part of the picture."""
    button(page, "Add frame").click()
    box = page.get_by_role("img", name="The robot").bounding_box()
    x, y = box["x"] + (0.73 * box["width"] - 10) / 2, box["y"] + box["height"] / 2 - above
    tip = page.get_by_role("tooltip").filter(has_text=feature)
    for attempt in range(60):
        page.mouse.move(x + attempt % 2, y)
        page.evaluate("() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn, 100)))")
        if tip.is_visible():
            break
    page.mouse.down()
    page.mouse.up()


def drag(page, name, target, mark):
    button(page.get_by_role("region", name="Palette"), name).hover()
    page.mouse.down()
    page.mouse.move(600, 300, steps=2)
    target.scroll_into_view_if_needed()
    box = target.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 5, steps=2)
    expect(page.locator(mark)).to_have_count(1)
    page.mouse.up()


def test_a_part_is_seated_from_an_empty_project(page, server, shared, fixed_seed):
    page.goto("/?view=library")
    button(page, "New task").click()
    page.get_by_role("radio", name="Empty").click()
    page.get_by_role("textbox", name="Name", exact=True).fill("mine")
    button(page, "Create task").click()
    expect(button(page, "Choose files")).to_be_visible()
    with page.expect_file_chooser() as chooser:
        button(page, "Choose files").click()
    chooser.value.set_files(
        [shared / "parts/industreal_round_8mm_insert" / name for name in ("socket.obj", "plug.obj")]
    )
    expect(button(page, "Add 2 parts")).to_be_enabled()
    button(page, "Add 2 parts").click()
    button(page, "Hold plug").click()

    snap(page, "Hole", above=100)
    expect(button(page, "Frame mouth")).to_be_visible()
    snap(page, "Shaft", above=0)
    expect(button(page, "Frame tip")).to_be_visible()
    button(page, "Add mate").click()
    button(page, "Measure and add").click()
    expect(page).to_have_url(re.compile("mate=seat"))

    page.get_by_role("navigation", name="Views").get_by_role("link", name="Skill").click()
    end = page.get_by_role("heading", name="Outcomes")
    drag(page, "Guarded search", page.get_by_text("Drag an action here"), "[data-over]")
    drag(page, "Pattern", end, "[data-drop=after]")
    drag(page, "Force constraint", page.get_by_role("listitem", name="spiral", exact=True), "[data-drop=on]")
    drag(page, "Push home", end, "[data-drop=after]")

    button(page, "Deploy").click()
    expect(page.get_by_role("region", name="Verdict").get_by_role("heading", level=2)).to_have_text("Assembled")
    (run,) = server.api.get("/runs", params={"task": "mine"}).json()["items"]
    assert (run["outcome"], run["states"]) == ("succeeded", ["search", "spiral", "push-home"])
    assert run["truth"]["assembled"] and run["truth"]["errors"][0]["position_mm"] > 0


def test_a_draft_outlives_its_tab_and_a_stray_file_does_not_replace_the_page(page, new_task):
    new_task("kept", [{"name": "wait", "until": "time >= 1 s"}])
    tab = page.context.new_page()
    tab.goto("/tasks/kept")
    tab.get_by_role("textbox", name="until", exact=True).fill("time >= 7 s")
    tab.close()
    page.goto("/tasks/kept")
    expect(page.get_by_role("textbox", name="until", exact=True)).to_have_value("time >= 7 s")
    expect(button(page, "1 unsaved change")).to_be_visible()

    files = page.evaluate_handle("() => { const t = new DataTransfer(); t.items.add(new File([], 'a.stl')); return t }")
    page.get_by_role("main").dispatch_event("drop", {"dataTransfer": files})
    expect(page.get_by_role("alert")).to_contain_text("Drop CAD files in the Cell view")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_no_view_has_a_serious_accessibility_finding(page, scheme):
    page.emulate_media(color_scheme=scheme)
    page.goto("/tasks/peg-in-hole?action=search&dock=graph")
    expect(page.locator(".react-flow__node").first).to_be_visible()
    assert_accessible(page)
    for view, sign in (("Cell", "Scene"), ("Task", "Skills"), ("Library", "Dock")):
        page.get_by_role("navigation", name="Views").get_by_role("link", name=view).click()
        region = page.get_by_role("region", name=sign, exact=True)
        expect(region.get_by_text(re.compile("socket|insert-tilted")).first).to_be_visible()
        assert_accessible(page)
