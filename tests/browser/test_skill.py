"""A skill is composed by drags, aimed in 3D, and given every key of the language, without the text view."""

import re

import pytest
from accessibility import assert_accessible
from locators import button, card, field
from playwright.sync_api import expect


def choice(scope, name):
    return scope.get_by_role("combobox", name=name, exact=True)


def entry(page, name):
    return button(page.get_by_role("region", name=re.compile("Palette|Library skills")), name)


def names(page, section="Actions"):
    return page.get_by_role("list", name=section, exact=True).get_by_role("heading")


def choose(page, menu, item):
    button(page, menu).click()
    page.get_by_role("menuitem", name=item).click()
    expect(page.get_by_role("menu")).to_be_hidden()


def drag(page, source, target, dropped):
    """Lets go once the page shows where it will land."""
    source.hover()
    page.mouse.down()
    page.mouse.move(600, 300, steps=2)
    box = target.bounding_box()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + 5, steps=2)
    expect(page.locator(dropped)).to_have_count(1)
    page.mouse.up()


def saved(page, server, name):
    button(page, "Save").click()
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()
    return server.api.get(f"/skills/{name}").json(), server.api.get(f"/tasks/{name}").json()["steps"][0]["with"]


def test_drags_compose_an_insertion_in_the_mates_frames_and_arrows_aim_it(page, server, new_task):
    new_task("dragged", [])
    page.goto("/tasks/dragged")
    drag(page, entry(page, "Pattern"), page.get_by_text("Drag an action here"), "[data-over]")
    expect(choice(page, "frame")).to_have_value("mouth")
    button(page, "Undo").click()
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()
    button(page, "Redo").click()

    drag(page, entry(page, "Force constraint"), card(page, "spiral"), "[data-drop=on]")
    drag(page, entry(page, "Guarded search"), page.get_by_role("heading", name="Outcomes"), "[data-drop=after]")
    drag(page, button(page, "search"), card(page, "spiral"), "[data-drop=before]")
    expect(names(page)).to_have_text(["search", "spiral"])
    drag(page, entry(page, "Force bound"), card(page, "search"), "[data-drop=on]")
    drag(page, entry(page, "Move"), page.get_by_text("Drop a retreat here"), "[data-over]")

    button(page, "search").click()
    button(page, "Direction +x").get_by_text("+x").click(force=True)
    expect(field(page, "until")).to_have_value("fx <= -3 N")
    expect(field(page, "fx min")).to_have_value("-20 N")
    field(page, "x velocity").fill("-4")
    expect(field(page, "until")).to_have_value("fx >= 3 N")
    button(page, "Make x velocity a parameter").click()
    expect(field(page, "search_x_velocity")).to_have_value("4 mm/s")
    button(page, "Pick tool in 3D").click()
    page.get_by_role("main").get_by_role("button", name="lead").dispatch_event("click")
    expect(choice(page, "tool")).to_have_value("lead")
    assert_accessible(page)

    skill, given = saved(page, server, "dragged")
    search, spiral = skill["actions"]
    assert given == {"mouth": "mouth", "tip": "tip", "lead": "lead"}
    assert search == {
        "name": "search",
        "frame": "mouth",
        "tool": "lead",
        "axes": {"x": {"velocity": "-search_x_velocity"}},
        "until": "fx >= 3 N",
        "bounds": {"fx": {"max": "20 N"}},
    }
    assert spiral["axes"]["z"] == {"force": "5 N"}
    assert [action["frame"] for action in skill["afterwards"]] == ["mouth"]
    expect(page.get_by_role("list", name="Problems")).to_be_hidden()


@pytest.mark.long
def test_keys_and_menus_do_what_drags_do_and_references_follow(page, server, new_task):
    new_task("keyed", [])
    page.goto("/tasks/keyed")
    entry(page, "Guarded search").press("Enter")
    entry(page, "Wait").press("Enter")
    choose(page, "Add to wait", "Recovery")
    choose(page, "Add to wait", "Branch")
    choice(page, "branch 1 go to").select_option("search")
    choose(page, "Add to branch 1", "At most so many times")
    button(page, "Build until").click()
    choice(page, "signal 1").select_option("travel")
    field(page, "threshold 1").fill("2")
    field(page, "held for").fill("0.1")
    expect(field(page, "until")).to_have_value("held(travel >= 2 mm, 0.1 s)")
    button(page, "Build until").click()

    button(page, "search").click()
    choose(page, "Menu of search", "Rename")
    name = field(page, "Name of the action")
    expect(name).to_be_focused()
    name.fill("wait")
    expect(name).to_have_accessible_description(re.compile("is taken"))
    name.fill("touch")
    name.press("Enter")
    page.keyboard.press("Control+d")
    page.keyboard.press("Alt+ArrowDown")
    expect(names(page)).to_have_text(["touch", "wait", "touch-2"])
    choose(page, "Menu of touch-2", "Move to clean-up")
    choose(page, "x law", "Give way")
    choose(page, "Add a setting to x", "Damping")
    field(page, "x damping").fill("2000")
    choose(page, "Menu of touch-2", "Copy")
    entry(page, "insert-compliant").click()
    expect(names(page, "Clean-up")).to_have_text(["touch-2", "insert-compliant"])
    expect(field(page, "depth")).to_have_value("12 mm")

    page.get_by_role("tab", name="Parameters").click()
    own = page.get_by_role("list", name="Parameters of keyed")
    button(own, "mouth").click()
    field(own, "name of mouth").fill("hole")
    field(own, "name of mouth").press("Enter")
    assert_accessible(page)

    skill, given = saved(page, server, "keyed")
    assert given == {"hole": "mouth", "tip": "tip"}
    assert skill["actions"][1]["on_failure"] == {"go_to": "touch", "retries": 2}
    assert skill["actions"][1]["next"] == [{"when": "fz >= 3 N", "go_to": "touch", "times": 3}, {"go_to": "done"}]
    assert skill["cleanup"][0]["axes"]["x"] == {"compliant": True, "damping": "2000 N*s/m"}
    assert skill["cleanup"][1]["with"] == {"mouth": "hole", "tip": "tip", "depth": "12 mm"}

    # A copy brings the frames that it needs into another skill.
    new_task("other", [{"name": "pause", "until": "time > 1 s"}])
    page.goto("/tasks/other")
    choose(page, "Menu of pause", "Paste after")
    button(page, "pause").click()
    page.keyboard.press("Delete")
    expect(names(page)).to_have_text(["touch-2"])
    assert saved(page, server, "other")[1] == {"mouth": "mouth", "tip": "tip"}


@pytest.mark.long
def test_every_key_can_be_added_as_the_server_wants_it_and_removed_again(page, server, new_task):
    action = {"name": "all", "axes": {"z": {"move_by": "1 mm"}}}
    new_task("whole", [action])
    page.goto("/tasks/whole")
    # What the menu calls each key, and what its cross does.
    keys = {
        "patterns": ("Search pattern", "the spiral"),
        "bounds": ("Force bound", "the bound on fz"),
        "centre": ("Centre of compliance", "the centre"),
        "chains": ("Further chain", "chain 2"),
        "redundancy": ("Use of spare axes", "the use of spare axes"),
        "blend": ("Blend into", "the blend"),
        "requires": ("Precondition", "requires"),
        "interrupt": ("Fail on a condition", "interrupt"),
        "expect": ("Check at the end", "expect"),
        "tube": ("Tube", "the tube"),
        "next": ("Jump", "the jump"),
        "remember": ("Remember the pose", "the remembered spot"),
        "gripper": ("Gripper", "the grip"),
        "outputs": ("Output", "the outputs"),
        "prompt": ("Prompt", "the prompt"),
        "tare": ("Tare", "the tare"),
    }
    for item, _ in keys.values():
        choose(page, "Add to all", item)
    button(page, "Save").click()
    expect(page.get_by_role("banner").get_by_text("Saved", exact=True)).to_be_visible()
    assert set(server.api.get("/skills/whole").json()["actions"][0]) == {*action, *keys}

    for _, cross in keys.values():
        button(page, f"Remove {cross}").click()
    assert saved(page, server, "whole")[0]["actions"] == [action]
