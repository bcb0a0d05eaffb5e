"""Frames on meshes, mates, the section, and renaming what is in use."""

import re

import numpy as np
import pytest
from accessibility import assert_accessible
from locators import button
from playwright.sync_api import expect
from samples import cell, skill, task
from step_text import cylinders, off_axis

from snugfit.documents.fields import Pose
from snugfit.geometry.poses import pose_from_numbers
from snugfit.layout.robot import resolve_pose

# Where a counterbore of the STEP file lies in the picture, in pixels from the middle of the part.
COUNTERBORE = (-88, 27)


def store(server, *documents):
    for document in documents:
        response = server.api.post(f"/{document['kind']}s", json=document)
        assert response.status_code == 201, response.text


def upload(server, path):
    return server.api.post("/uploads", params={"filename": path.name}, content=path.read_bytes()).json()["name"]


def save(page):
    button(page, "Save").click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()


def saved_frames(page, server, name):
    save(page)
    content = server.api.get(f"/cells/{name}").json()
    poses = {it["name"]: Pose(**{key: it[key] for key in ("position", "rpy") if key in it}) for it in content["frames"]}
    return content, {frame: resolve_pose(pose) for frame, pose in poses.items()}


def snap(page, words, across=0, down=0):
    """Adds a frame by a click this many pixels from the middle of the part that the view zooms to."""
    button(page, "Add frame").click()
    expect(button(page, "Put frame")).to_be_visible()
    expect(button(page, "Whole cell")).to_have_attribute("aria-pressed", "false")
    page.evaluate("() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    box = page.get_by_role("region", name="3D view").bounding_box()
    x, y = box["x"] + (0.73 * box["width"] - 10) / 2 + across, box["y"] + box["height"] / 2 - 45 + down
    page.mouse.move(x, y)
    expect(page.get_by_role("tooltip").filter(has_text=words)).to_be_visible()
    page.mouse.click(x, y)


def test_two_clicks_and_a_mate_prepare_a_real_pair_for_insertion(page, server, shared):
    folder = shared / "parts/factory_round_8mm_tight"
    parts = [
        {"name": name, "mesh": upload(server, folder / f"{name}.obj"), "units": "m"} for name in ("socket", "plug")
    ]
    draft = {**cell("pair"), "tools": [{"name": "gripper"}], "parts": parts}
    draft = server.api.post("/plan/set-down", json={"cell": draft, "parts": ["socket"]}).json()
    draft = server.api.post("/plan/grasp", json={"cell": draft, "part": "plug"}).json()
    store(server, draft, task("pair", cell="pair", steps=[]))
    page.goto("/tasks/pair?view=cell")

    snap(page, "Hole Ø8.1 mm, 8.992 mm through", across=14, down=-25)
    expect(button(page, "Frame mouth")).to_be_visible()
    snap(page, "Shaft Ø7.995 mm, 50 mm long", across=6, down=60)
    expect(button(page, "Frame tip")).to_be_visible()
    button(page, "Add mate").click()
    assert_accessible(page)
    button(page, "Measure and add").click()
    expect(page.get_by_role("textbox", name="Depth")).to_have_value("8.992 mm")

    content, frames = saved_frames(page, server, "pair")
    # The pair is drawn about the z axis, with the hole 8.992 mm deep and 0.052 mm wider all round.
    for name, height in (("mouth", 8.992e-3), ("tip", 0)):
        distance, angle = off_axis(frames[name][:3, 3], frames[name][:3, 2], (0, 0, 0), (0, 0, 1))
        assert (distance < 0.02, angle < 0.1, frames[name][2, 2] > 0) == (True, True, True)
        assert frames[name][2, 3] == pytest.approx(height, abs=2e-5)
    assert 0.051 < float(content["mates"][0]["clearance"].removesuffix(" mm")) <= 0.052
    assert content["start"] == [{"tool": "tip", "pose": {"parent": "mouth", "position": [0, 0, "20 mm"]}}]

    button(page, "Frame mouth").click()
    expect(page.get_by_role("textbox", name="Name of the frame")).to_have_value("mouth")
    button(page, "Section").click()
    plane = page.get_by_role("group", name="Section plane")
    expect(plane).to_contain_text("Through mouth")
    plane.get_by_role("slider").press("ArrowRight")
    expect(plane).to_contain_text("0.25 mm")
    assert_accessible(page)


@pytest.mark.long
def test_a_step_file_takes_frames_by_pointer_and_by_keyboard(page, server, shared):
    path = shared / "cad/featuretype.STEP"
    block = {"name": "block", "mesh": upload(server, path), "pose": {"rpy": [0, 0, "25 deg"]}}
    lid = {"name": "lid", "box": ["20 mm", "20 mm", "4 mm"], "pose": {"position": ["200 mm", 0, "2 mm"]}}
    store(server, {**cell("step"), "parts": [block, lid]}, task("step", cell="step", steps=[]))
    page.goto("/tasks/step?view=cell")

    snap(page, re.compile(r"Hole Ø11\.11\d mm"), *COUNTERBORE)
    expect(button(page, "Frame mouth")).to_be_visible()
    button(page, "Add frame").press("Enter")
    listed = page.get_by_role("combobox", name="Feature", exact=True)
    listed.select_option(label=listed.locator("option", has_text="Hole Ø9.892").first.text_content())
    assert_accessible(page)
    button(page, "Put frame").press("Enter")
    expect(page.get_by_role("textbox", name="Name of the frame")).to_have_value("mouth-2")

    _, frames = saved_frames(page, server, "step")
    for name, diameter in (("mouth", 11.1125e-3), ("mouth-2", 9.892e-3)):
        axes = [axis for radius, *axis in cylinders(path) if abs(2 * radius - diameter) < 5e-6]
        distance, angle = min(off_axis(frames[name][:3, 3], frames[name][:3, 2], *axis) for axis in axes)
        assert (distance < 0.02, angle < 0.1) == (True, True)

    for name in ("Flip z", "Turn about z", "Offset by +z"):
        button(page, name).click()
    button(page, "Place by frames").click()
    page.get_by_role("combobox", name="Frame on the part").select_option("lid")
    button(page, "Pick in 3D: Frame to put it on").click()
    button(page, "Frame mouth").press("Enter")
    button(page, "Place the part").click()
    content, adjusted = saved_frames(page, server, "step")
    step = np.array([(0, -1, 0, 0), (-1, 0, 0, 0), (0, 0, -1, -1e-3), (0, 0, 0, 1)])
    assert adjusted["mouth-2"] == pytest.approx(frames["mouth-2"] @ step, abs=5e-5)
    bodies = {
        it["name"]: pose_from_numbers(it["pose"]) for it in server.api.post("/scene", json=content).json()["bodies"]
    }
    assert bodies["lid"] == pytest.approx(bodies["block"] @ frames["mouth"] @ np.diag((1, -1, -1, 1)), abs=5e-5)


def test_a_frame_in_use_is_renamed_undone_saved_and_reloaded(page, server):
    def documents(name):
        go = {"name": "go", "frame": "at", "axes": {"z": {"move_by": "1 mm"}}}
        by_argument = {"name": "only", "skill": "visit", "with": {"at": {"parent": name, "position": [0, 0, "1 mm"]}}}
        return [
            {**cell("yard"), "frames": [{"name": name}, {"name": "above", "parent": name}]},
            skill("visit", parameters={"at": {"type": "frame", "default": name}}, actions=[go]),
            task("open", cell="yard", steps=[{"name": "only", "skill": "visit", "with": {"at": name}}]),
            task("other", cell="yard", steps=[by_argument]),
            task("by-default", cell="yard", steps=[{"name": "only", "skill": "visit"}]),
        ]

    def assert_stored_with(name):
        for document in documents(name):
            assert server.api.get(f"/{document['kind']}s/{document['name']}").json() == document
            assert server.api.post("/check", json=[document]).json()["problems"] == []

    store(server, *documents("spot"))
    page.goto("/tasks/open?view=cell&item=spot")
    name = page.get_by_role("textbox", name="Name of the frame")
    name.fill("nest")
    name.press("Enter")
    expect(page).to_have_url(re.compile("item=nest"))
    button(page, "Undo").click()
    expect(name).to_have_value("spot")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    button(page, "Redo").click()
    expect(name).to_have_value("nest")
    page.reload()
    expect(name).to_have_value("nest")
    save(page)
    assert_stored_with("nest")

    name.fill("bay")
    name.press("Enter")
    expect(page).to_have_url(re.compile("item=bay"))
    save(page)
    assert_stored_with("bay")
    button(page, "Undo").click()
    save(page)
    assert_stored_with("nest")
