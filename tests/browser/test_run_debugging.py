"""Breakpoints, stepping, stopping and replay."""

import csv
import re

import pytest
from accessibility import assert_accessible
from playwright.sync_api import expect
from serving import eventually

# These tests count pixels.
SCREEN_SCALE = 1

PLACE = {"frame": "mouth", "tool": "tip"}
FRAMES = {
    "parameters": {"mouth": {"type": "frame"}, "tip": {"type": "frame"}},
    "arguments": {"mouth": "mouth", "tip": "tip"},
}
BESIDE_THE_HOLE = {"x": {"move_to": "12 mm"}, "y": {"move_to": 0}, "z": {"move_to": "4 mm"}}
HOVER = {"name": "hover", **PLACE, "axes": BESIDE_THE_HOLE}
TOUCH = {"name": "touch", **PLACE, "axes": {"z": {"velocity": "-15 mm/s"}}, "until": "fz >= 3 N"}
PRESS = {
    "name": "press",
    **PLACE,
    "axes": {"z": {"force": "8 N"}},
    "until": "fz >= 25 N",
    "within": {"time": "20 minute"},
}

# How many pixels of a chart have the colour of one of the page's variables.
PIXELS = """(figure, name) => {
  const canvas = figure.querySelector('canvas');
  if (!canvas) return 0;
  const colour = getComputedStyle(figure).getPropertyValue(name).match(/\\w\\w/g).map((part) => parseInt(part, 16));
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  let count = 0;
  for (let at = 0; at < data.length; at += 4) {
    count += data[at + 3] > 128 && colour.every((part, index) => Math.abs(data[at + index] - part) < 25);
  }
  return count;
}"""


def button(scope, name):
    return scope.get_by_role("button", name=name, exact=isinstance(name, str))


def active_card(page):
    return page.get_by_role("complementary").locator("[aria-current=step]")


def shown_fz(page):
    text = page.get_by_role("figure", name="Force in").locator("dd").last.text_content()
    return float(text.replace("−", "-").replace("–", "nan"))


def test_run_is_halted_at_a_breakpoint_stepped_stopped_and_replayed(page, server, new_task, tmp_path):
    new_task("feel", [HOVER, TOUCH, PRESS], **FRAMES)
    sockets = []
    page.route_web_socket("**/stream*", lambda socket: sockets.append((socket, socket.connect_to_server())))
    page.goto("/tasks/feel")
    debugger, contacts = page.get_by_role("toolbar", name="Debugger"), button(page, re.compile("^Contacts"))
    button(debugger, "0 breakpoints").click()
    page.get_by_role("checkbox", name="touch", exact=True).check()
    button(debugger, "Speed override: 100 %").click()
    page.get_by_role("menuitem", name="75 %").click()
    button(page, "Deploy").click()
    expect(debugger).to_contain_text("Paused before touch")
    [worker] = server.api.get("/workers").json()["items"]
    assert worker["pace"]["speed"] == 0.75

    # The pause, the breakpoint and the speed outlive the page, and show from another task.
    page.goto("/tasks/box-in-fixture")
    status = page.get_by_role("status", name="Worker")
    expect(status).to_have_text("Paused feel")
    expect(debugger).to_contain_text("feel: Paused before touch")
    status.get_by_role("link").click()
    expect(active_card(page)).to_have_accessible_name("touch")
    expect(button(debugger, "1 breakpoint")).to_be_visible()
    expect(contacts).to_contain_text("none")

    # What happens while the stream is broken shows once it is back.
    sockets[-1][0].close()
    page.keyboard.press("F10")
    expect(debugger).to_contain_text("Paused before press")
    button(debugger, "Resume").click()
    eventually(lambda: abs(shown_fz(page) - 8) < 0.3, "the press to settle")
    expect(contacts).to_contain_text(re.compile(r"simulated\s*up to \d"))
    page.keyboard.press("F8")
    expect(status).to_have_text("Paused")
    assert_accessible(page)
    page.keyboard.press("Escape")
    verdict = page.get_by_role("region", name="Verdict")
    expect(verdict.get_by_role("heading")).to_have_text("Stopped")
    assert server.ended(worker["run"])["states"] == ["hover", "touch", "press"]

    button(verdict, "Download the recording").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="CSV").click()
    download.value.save_as(tmp_path / "run.csv")
    rows = list(csv.DictReader((tmp_path / "run.csv").read_text("utf-8-sig").splitlines()))

    # A drag of the scrubber takes state, readings and contacts back together.
    scrubber = page.get_by_role("slider", name="Time of the replay")
    box = scrubber.bounding_box()
    page.mouse.move(box["x"] + box["width"] - 6, box["y"] + 12)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.15 * box["width"], box["y"] + 12, steps=3)
    page.mouse.up()
    expect(active_card(page)).to_have_accessible_name("hover")
    expect(contacts).to_contain_text("none")
    expect(page).to_have_url(re.compile(r"[?&]t=0\.\d"))
    scrubber.press("PageDown")
    expect(active_card(page)).to_have_accessible_name("touch")

    peak = max(rows, key=lambda row: float(row["fz_n"]))
    page.goto(f"/tasks/feel/runs/{worker['run']}?t={peak['t_s']}")
    expect(active_card(page)).to_have_accessible_name(peak["action"])
    eventually(lambda: shown_fz(page) == pytest.approx(float(peak["fz_n"]), abs=0.0051), "the reading at the peak")
    expect(contacts).to_contain_text("up to")
    button(page, "Replay").click()
    expect(active_card(page)).to_have_count(0)
    expect(page).not_to_have_url(re.compile(r"[?&]t="))


@pytest.mark.long
def test_failed_run_says_how_near_it_came_and_is_compared_with_another(page, server, new_task):
    new_task("weak", [HOVER, TOUCH, PRESS | {"within": {"time": "0.5 s"}}], **FRAMES)
    _, run = (server.ended(server.deploy("weak", seed=seed)) for seed in (1, 2))
    page.goto(f"/runs/{run['id']}")
    why = page.get_by_role("region", name="Why it failed")
    expect(why).to_contain_text("press failed. It reached its time limit")
    fz = [wrench[2] for wrench in server.api.get(f"/runs/{run['id']}/traces").json()["arms"]["arm"]["wrench"]]
    highest = re.search(r"fz rose no higher than ([\d.]+) N, [\d.]+ N short of 25 N", why.text_content())
    assert float(highest[1]) == pytest.approx(max(fz), abs=0.06)
    button(why, re.compile("^Nearest")).click()
    eventually(lambda: shown_fz(page) == pytest.approx(max(fz), abs=0.0051), "the reading at the near miss")
    button(why, re.compile("^Go to")).click()
    expect(active_card(page)).to_have_accessible_name("press")
    button(why, "Edit until").click()
    expect(page.locator(":focus")).to_have_value("fz >= 25 N")

    force = page.get_by_role("figure", name="Force in")
    assert force.evaluate(PIXELS, "--overlay-0") < 20
    button(page, "Overlay other runs").click()
    page.get_by_role("checkbox", name="Failed").check()
    page.get_by_label("Align at").click()
    page.get_by_label("Align at").select_option("press")
    eventually(lambda: force.evaluate(PIXELS, "--overlay-0") > 100, "the other run's traces")
    button(page, "Force against position").click()
    against = page.get_by_role("figure", name="fz against z")
    eventually(lambda: against.evaluate(PIXELS, "--axis-z") > 100, "force against position")
    assert_accessible(page)

    button(page, re.compile("^Remove the overlay")).click()
    button(force, "fz").click()
    eventually(lambda: force.evaluate(PIXELS, "--axis-z") == 0, "fz to go, with its threshold")
    box = force.locator(".u-over").bounding_box()
    page.mouse.move(box["x"] + 0.2 * box["width"], box["y"] + 20)
    page.mouse.down()
    page.mouse.move(box["x"] + 0.4 * box["width"], box["y"] + 20, steps=2)
    page.mouse.up()
    expect(button(page, "Zoom out")).to_be_enabled()
    page.mouse.click(box["x"] + 0.5 * box["width"], box["y"] + 20)
    time = re.match(r"[\d.]+", page.get_by_role("slider", name="Time of the replay").get_attribute("aria-valuetext"))
    assert float(time[0]) == pytest.approx(0.3 * run["duration_s"], abs=0.03)
