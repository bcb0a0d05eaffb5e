"""The Cell view, and the two ways to a new task."""

import base64
import re

import pytest
from accessibility import assert_accessible
from locators import button, field
from playwright.sync_api import expect
from samples import BRICK, cell, skill, task

_FILES = """files => {
    const transfer = new DataTransfer();
    for (const [name, text] of files) {
        transfer.items.add(new File([Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0))], name));
    }
    return transfer;
}"""


def drop(page, target, files):
    """A script cannot drag from the desktop, so this sends the events that such a drag does."""
    transfer = page.evaluate_handle(_FILES, [[name, base64.b64encode(data).decode()] for name, data in files.items()])
    for event in ("dragover", "drop"):
        target.dispatch_event(event, {"dataTransfer": transfer})


def row(page, name):
    return page.get_by_role("region", name="Scene").get_by_title(name, exact=True)


def enter(page, name, text):
    field(page, name).fill(text)
    field(page, name).press("Enter")


def middle(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def drag(page, start, end, release=True):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=3)
    if release:
        page.mouse.up()


def drawn(page):
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")


def saved(page, server, name):
    button(page, "Save").click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    return server.api.get(f"/cells/{name}").json()


def pair(shared):
    return {name: (shared / "parts/factory_round_8mm_tight" / name).read_bytes() for name in ("socket.obj", "plug.obj")}


def test_two_cad_files_become_a_task_that_seats_the_part(page, shared, expected_errors, fixed_seed):
    expected_errors.append("422")
    page.goto("/?view=library")
    button(page, "New task").click()
    dialog = page.get_by_role("dialog")
    drop(page, dialog.get_by_role("group", name="Drop both parts here"), pair(shared))
    expect(dialog.get_by_label("The robot holds").locator("option:checked")).to_have_text("plug.obj")
    units = dialog.get_by_role("radiogroup", name="Units of plug.obj")
    expect(units.get_by_role("radio", checked=True)).to_contain_text("8 × 8 × 50 mm")
    enter(page, "Name", "peg-in-hole")
    expect(dialog).to_contain_text("'peg-in-hole' is taken")
    field(page, "Name").fill("dowel")

    units.get_by_role("radio", name="Inches").click()
    button(page, "Create task").click()
    expect(dialog.get_by_role("alert")).to_contain_text("Check the units")
    units.get_by_role("radio", name=re.compile("^Metres")).click()
    button(page, "Create task").click()
    page.wait_for_url(re.compile("/tasks/dowel"))
    button(page, "Deploy").click()
    expect(page.get_by_role("region", name="Verdict").get_by_role("heading", level=2)).to_have_text("Assembled")


def test_an_empty_cell_is_furnished_from_dropped_files(page, server, shared, expected_errors):
    expected_errors.append("422")
    page.goto("/?view=library")
    button(page, "New task").click()
    page.get_by_role("radio", name="Empty").click()
    enter(page, "Name", "fresh")
    target = page.get_by_role("group", name="Drop CAD files here")

    # An upload that is cancelled, and files that cannot be read, do not hold up the others.
    page.route("**/uploads?filename=slow.stl", lambda route: None)
    drop(page, target, pair(shared) | {"slow.stl": BRICK, "notes.txt": b"a", "torn.stl": BRICK[:-7]})
    dialog = page.get_by_role("dialog", name="Add parts")
    expect(dialog.get_by_role("group", name="notes.txt")).to_contain_text("Export it as STEP")
    expect(dialog.get_by_role("group", name="torn.stl")).to_contain_text("is damaged")
    expect(dialog.get_by_role("progressbar")).to_have_count(1)
    expect(button(page, "Add 2 parts")).to_be_disabled()
    assert_accessible(page)
    button(page, "Cancel slow.stl").click()
    button(page, "Add 2 parts").click()
    button(page, "Hold plug").click()
    expect(page.get_by_role("region", name="Next steps").locator("[aria-current]")).to_contain_text("frames")

    # A file that declares its units, here inches, needs no question.
    drop(page, page.locator("canvas").first, {"My block.3MF": (shared / "cad/featuretype.3MF").read_bytes()})
    expect(field(page, "Name of the part")).to_have_value("My-block")
    drop(page, page.locator("canvas").first, {"two.step": (shared / "cad/red_cube_blue_cylinder.step").read_bytes()})
    button(page, "Add 2 parts").click()
    row(page, "two").press("Enter")
    row(page, "two").press("Delete")
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(
        ["the part red_cube", "the part blue_cylinder"]
    )
    button(page, "Delete").click()
    parts = {part["name"]: part for part in saved(page, server, "fresh")["parts"]}
    assert list(parts) == ["socket", "socket-plate", "plug", "My-block", "My-block-plate"]
    assert (parts["plug"]["pose"]["parent"], parts["plug"]["units"]) == ("gripper", "m")
    assert parts["socket"]["uncertainty"] == {"per_run": {"position": "1 mm", "angle": "1 deg"}}
    assert parts["My-block-plate"]["box"] == ["135 mm", "71.5 mm", "10 mm"]


@pytest.fixture
def bench(server, page, request):
    """Opens a cell with a block, which has a frame at its middle that the task uses, and a pad beside it."""
    name = request.function.__name__[5:20]
    parts = [
        {"name": "block", "box": ["160 mm"] * 3, "pose": {"position": [0, "-200 mm", "80 mm"]}},
        {"name": "pad", "box": ["40 mm"] * 3, "pose": {"position": ["-100 mm", "200 mm", "20 mm"]}},
    ]
    waiting = skill(name)
    waiting["parameters"]["place"] = {"type": "frame"}
    steps = [{"name": "wait", "skill": name, "with": {"place": "middle"}}]
    furnished = cell(name, parts=parts, frames=[{"name": "middle", "parent": "block"}])
    for data in (furnished, waiting, task(name, cell=name, steps=steps)):
        assert server.api.post(f"/{data['kind']}s", json=data).status_code == 201
    page.goto(f"/tasks/{name}?view=cell")
    expect(button(page, "Frame middle")).to_be_visible()
    return name


@pytest.mark.long
def test_parts_are_moved_rearranged_and_deleted_with_undo(page, server, bench):
    x, y = middle(button(page, "Frame middle"))
    page.mouse.click(x - 20, y + 20)
    expect(row(page, "block")).to_have_attribute("aria-current", "true")
    drawn(page)
    drag(page, (x, y - 50), (x, y - 90))
    expect(field(page, "Position z")).not_to_have_value("80")
    assert 100 < int(field(page, "Position z").input_value()) < 200
    expect(field(page, "Position y")).to_have_value("-200")
    page.keyboard.press("Control+z")
    expect(field(page, "Position z")).to_have_value("80")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()

    enter(page, "Position x", "3 deg")
    expect(page.get_by_role("alert")).to_contain_text("Type a length")
    enter(page, "Position x", "0.9 m")
    expect(page.get_by_text("Out of reach: no tool")).to_be_visible()
    enter(page, "Position x", "2 inch")
    expect(page.get_by_text("Out of reach: no tool")).to_be_hidden()
    field(page, "Mass").fill("5")
    expect(field(page, "Mass")).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_role("img", name="with block, pad")).to_be_visible()
    field(page, "Mass").fill("5 kg")

    drag(page, middle(row(page, "pad")), middle(row(page, "block")))
    expect(row(page, "pad")).to_have_css("padding-left", "32px")
    row(page, "block").press("Delete")
    expect(page.get_by_role("dialog").get_by_role("listitem")).to_have_text(
        ["the part pad", "the frame middle", "the step wait"]
    )
    button(page, "Delete").click()
    expect(page.get_by_role("img", name="with no parts")).to_be_visible()
    page.keyboard.press("Control+z")
    row(page, "pad").click(button="right")
    assert_accessible(page)
    page.get_by_role("menuitem", name="Duplicate").click()
    expect(field(page, "Name of the part")).to_have_value("pad-2")
    enter(page, "Name of the part", "spare")
    expect(row(page, "spare")).to_have_attribute("aria-current", "true")

    block, pad, spare = saved(page, server, bench)["parts"]
    assert (block["pose"]["position"], block["mass"]) == (["50.8 mm", "-200 mm", "80 mm"], "5 kg")
    assert pad["pose"] == {"parent": "block", "position": ["-150.8 mm", "400 mm", "-60 mm"]}
    assert (spare["name"], spare["pose"]["parent"]) == ("spare", "block")


@pytest.mark.long
def test_the_arm_is_jogged_and_taught(page, server, bench):
    button(page, "Jog and teach").click()
    enter(page, "Tool z", "300")
    button(page, "Jog plus z").click()
    expect(field(page, "Tool z")).to_have_value("310")
    enter(page, "Tool x", "2 m")
    expect(page.get_by_text("That is out of reach")).to_be_visible()
    page.get_by_role("slider", name="Joint 6").press("ArrowRight")
    expect(field(page, "Tool rz")).to_have_value("-1")
    button(page, "Teach as frame").click()
    expect(row(page, "taught")).to_be_visible()

    drawn(page)
    x, y = middle(button(page, "Frame tool"))
    drag(page, (x, y + 40), (x, y + 60), release=False)
    expect(field(page, "Tool z")).not_to_have_value("310")
    page.keyboard.press("Escape")
    page.mouse.up()
    expect(field(page, "Tool z")).to_have_value("310")
    enter(page, "Tool y", "40")
    expect(field(page, "Joint 1 angle")).not_to_have_value("0")
    button(page, "Teach as start").click()
    expect(field(page, "Position y")).to_have_value("40")

    button(page, "Add input").click()
    page.get_by_label("What drives input 1").select_option("Senses a part")
    field(page, "Within").fill("3 mm")

    taught = saved(page, server, bench)
    assert taught["inputs"] == [{"name": "input", "senses": "block", "at": "world", "within": "3 mm"}]
    assert taught["frames"][1]["position"][2] == "310 mm"
    start = server.api.post("/posture", json={"cell": taught}).json()["arms"][0]["pose"]
    assert start[1:3] == pytest.approx([0.04, 0.31], abs=1e-6)
