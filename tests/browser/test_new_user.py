"""The main job, from opening the page to finding the run again after a restart."""

import io
import re

import numpy as np
import pytest
from matplotlib.image import imread
from playwright.sync_api import expect
from serving import eventually

from snugfit.runtime.recording import read_recording
from snugfit.runtime.telemetry import Samples, StateEntered

# These tests count pixels.
SCREEN_SCALE = 1

# Far below the skill's own, so that the recording can tell them apart.
SEARCH_SPEED_MM_S = 2

# The page notes what it shows as it changes, since a busy test could look away for the whole of an action.
WATCH = """() => {
  window.seen = { active: [], readings: {} };
  new MutationObserver(() => {
    const active = document.querySelector('[aria-current=step]')?.ariaLabel;
    if (!active) return;
    if (seen.active.at(-1) !== active) seen.active.push(active);
    for (const term of document.querySelectorAll('figure dt')) {
      const values = (seen.readings[term.textContent] ??= []);
      if (!values.includes(term.nextSibling.textContent)) values.push(term.nextSibling.textContent);
    }
  }).observe(document.body, { subtree: true, childList: true, attributeFilter: ['aria-current'] });
}"""

# Whether a chart's canvas holds a line in the colour of each entry of its legend.
TRACES_DRAWN = """(figure) => {
  const canvas = figure.querySelector('canvas');
  if (!canvas) return [false, false, false];
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return [...figure.querySelectorAll('dt')].map((term) => {
    const colour = getComputedStyle(term).borderLeftColor.match(/\\d+/g).map(Number);
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      count += data[at + 3] > 128 && colour.every((part, index) => Math.abs(data[at + index] - part) < 30);
    }
    return count > 20;
  });
}"""


def picture(view):
    return imread(io.BytesIO(view.screenshot()))[..., :3]


def changed_fraction(before, after):
    return np.mean(np.abs(before - after).max(axis=2) > 0.1)


def traces_drawn(page):
    return [
        drawn for name in ("Force", "Torque") for drawn in page.get_by_role("figure", name=name).evaluate(TRACES_DRAWN)
    ]


def sliding_speed_mm_s(messages):
    """The median speed along x during the first search, over windows of 0.2 s."""
    states = [message for message in messages if isinstance(message, StateEntered)]
    index = [state.action for state in states].index("search")
    samples = [message for message in messages if isinstance(message, Samples)]
    t = np.concatenate([batch.t for batch in samples])
    x = np.concatenate([np.array(batch.arms[states[index].arm].pose)[:, 0] for batch in samples])
    times = np.arange(states[index].t + 0.05, states[index + 1].t - 0.05, 0.2)
    return 1000 * np.median(np.abs(np.diff(np.interp(times, t, x)))) / 0.2


def test_new_user_changes_a_search_speed_deploys_and_finds_both_after_a_restart(page, server, tmp_path, fixed_seed):
    page.goto("/")
    expect(page.get_by_role("heading", level=1)).to_have_text("peg-in-hole")
    view = page.get_by_role("img", name=re.compile("robot ur5e with peg, socket"))
    expect(view).to_be_visible()
    page.get_by_role("button", name="search", exact=True).click()
    speed = page.get_by_role("listitem", name="search", exact=True).get_by_role("textbox", name="search_speed")
    assert float(speed.input_value().removesuffix("mm/s")) >= 2 * SEARCH_SPEED_MM_S
    speed.fill(f"{SEARCH_SPEED_MM_S} mm/s")
    expect(page.get_by_role("button", name="1 unsaved change")).to_be_visible()
    eventually(lambda: picture(view)[100:, :400].std(axis=(0, 1)).max() > 0.05, "the robot to be drawn")
    at_start = picture(view)
    assert traces_drawn(page) == [False] * 6

    page.evaluate(WATCH)
    page.get_by_role("button", name="Deploy").click()
    verdict = page.get_by_role("region", name="Verdict")
    expect(verdict).to_be_visible()

    [run] = server.api.get("/runs").json()["items"]
    assert page.url.split("?")[0].endswith(f"/tasks/peg-in-hole/runs/{run['id']}")
    assert run["outcome"] == "succeeded" and run["truth"]["assembled"], run
    expect(verdict.get_by_role("heading", level=2)).to_have_text("Assembled")
    expect(verdict.get_by_role("region", name="State machine")).to_contain_text("Succeeded")
    physics = verdict.get_by_role("region", name="Physics")
    expect(physics).to_contain_text(f"peak force {run['truth']['peak_force_n']:.1f} N")
    expect(physics).to_contain_text("simulated")

    seen = page.evaluate("seen")
    entered = iter(run["states"])
    assert "search" in seen["active"] and all(name in entered for name in seen["active"]), seen["active"]
    assert list(seen["readings"]) == ["fx", "fy", "fz", "tx", "ty", "tz"]
    assert all(len(values) >= 3 for values in seen["readings"].values()), seen["readings"]
    assert traces_drawn(page) == [True] * 6
    eventually(lambda: changed_fraction(at_start, picture(view)) > 0.02, "the arm to move in the 3D view")

    verdict.get_by_role("button", name="Download the recording").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name="MCAP").click()
    download.value.save_as(tmp_path / "run.mcap")
    assert sliding_speed_mm_s(read_recording(tmp_path / "run.mcap")) == pytest.approx(SEARCH_SPEED_MM_S, rel=0.3)

    # With the browser's own storage gone, only the server can have kept the edit.
    page.evaluate("localStorage.clear()")
    page.goto("about:blank")
    server.restart()
    page.goto("/")
    page.get_by_role("button", name="search", exact=True).click()
    expect(speed).to_have_value(f"{SEARCH_SPEED_MM_S} mm/s")
    expect(page.get_by_role("banner")).to_contain_text("Saved")
    page.get_by_role("region", name="Runs").get_by_role("link", name="Assembled").click()
    expect(physics).to_contain_text(f"peak force {run['truth']['peak_force_n']:.1f} N")
    eventually(lambda: all(traces_drawn(page)), "the plots of the stored run")
    eventually(lambda: changed_fraction(at_start, picture(view)) > 0.02, "the final poses of the stored run")
