"""Watches a long run in Chromium. Prints the memory of page and server as it goes, and whether its peaks are drawn.

The peaks come from the recording, and are looked for in the pixels of the plot.
"""

import argparse
import csv
import json
import runpy
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
from playwright.sync_api import CDPSession, Page, sync_playwright
from scipy.ndimage import maximum_filter1d

from snugfit.geometry.poses import Array

CHROMIUM = runpy.run_path(str(Path(__file__).resolve().parents[1] / "scripts/chromium.py"))
# A peak is a tick that nothing surpasses within this share of the run, on either side.
REACH = 1 / 500
TOLERANCE_PX = 1.5
# As many ticks as a plot holds at most.
HELD = 16384

PLACE = {"frame": "mouth", "tool": "tip"}
ACTIONS = [
    {"name": "hover", **PLACE, "axes": {"x": {"move_to": "12 mm"}, "y": {"move_to": 0}, "z": {"move_to": "4 mm"}}},
    {"name": "rest", "until": "time >= 4 s"},
    {
        "name": "tap",
        **PLACE,
        "axes": {"z": {"velocity": "-15 mm/s"}},
        "until": "fz >= 3 N + 15 N * abs(sin(attempt * 77 deg))",
        "next": [{"go_to": "hover", "times": 10_000}],
    },
]
DOCUMENTS: dict[str, dict[str, object]] = {
    "skills": {"kind": "skill", "parameters": {name: {"type": "frame"} for name in PLACE.values()}, "actions": ACTIONS},
    "tasks": {
        "kind": "task",
        "cell": "peg-in-hole",
        "steps": [{"name": "tap", "skill": "tap", "with": {name: name for name in PLACE.values()}}],
    },
}

# Notes the numbers on each canvas's vertical axis, so that the plot can be read as a person reads it.
NOTE_LABELS = """{
  const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    clearRect(...area) { this.canvas.labels = []; clearRect.apply(this, area); },
    fillText(text, x, y) {
      if (this.textAlign === 'right') this.canvas.labels?.push([Number(text), y]);
      fillText.call(this, text, x, y);
    },
  });
}"""
# For each column of the plot, the first and the last row that has the colour of fz.
READ_PLOT = """(figure) => {
  const canvas = figure.querySelector('canvas'), area = figure.querySelector('.u-over');
  const colour = getComputedStyle(figure.querySelectorAll('dt')[2]).borderLeftColor.match(/\\d+/g);
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  const columns = Array.from({ length: area.offsetWidth + 1 }, (_, column) => {
    const rows = Array.from({ length: area.offsetHeight }, (_, row) => area.offsetTop + row).filter((row) => {
      const at = 4 * (row * canvas.width + area.offsetLeft + column);
      return data[at + 3] > 100 && colour.every((part, index) => Math.abs(data[at + index] - part) < 30);
    });
    return [rows[0] ?? canvas.height, rows.at(-1) ?? 0];
  });
  return { columns, labels: canvas.labels };
}"""


@contextmanager
def serving(data: str) -> Iterator[tuple[str, int]]:
    """A server's address and process id."""
    command = [sys.executable, "-m", "snugfit", "serve", "--port", "0", "--data", data, "--no-browser", "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            announcement = ""
            for line in server.stdout or ():
                if (announcement := announcement + line).rstrip().endswith("}"):
                    break
            yield json.loads(announcement)["url"], server.pid
        finally:
            server.terminate()


def resident_mb(process: int) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process)])) * 1024 / 1e6


def page_mb(tools: CDPSession) -> tuple[float, float]:
    """The JavaScript heap and the array buffers, after garbage collection. The page makes more at once, so the least of
    three readings is taken."""
    readings = []
    for _ in range(3):
        tools.send("HeapProfiler.collectGarbage")
        usage = tools.send("Runtime.getHeapUsage")
        readings.append((usage["usedSize"] / 1e6, usage["backingStorageSize"] / 1e6))
    return min(readings, key=sum)


def census(tools: CDPSession) -> Counter[tuple[str, str]]:
    """The bytes of all that the page holds, by type and name. A heap snapshot stops the page, so it has no noise."""
    chunks: list[str] = []

    def gather(event: dict[str, str]) -> None:
        chunks.append(event["chunk"])

    tools.on("HeapProfiler.addHeapSnapshotChunk", gather)
    tools.send("HeapProfiler.takeHeapSnapshot")
    tools.remove_listener("HeapProfiler.addHeapSnapshotChunk", gather)
    snapshot = json.loads("".join(chunks))
    meta = snapshot["snapshot"]["meta"]
    wanted = [meta["node_fields"].index(field) for field in ("type", "name", "self_size")]
    sizes: Counter[tuple[str, str]] = Counter()
    for number, name, size in np.reshape(snapshot["nodes"], (-1, len(meta["node_fields"])))[:, wanted].tolist():
        kind = meta["node_types"][0][number]
        sizes[kind, snapshot["strings"][name][:40] if kind in ("object", "native") else ""] += size
    return sizes


def watch(page: Page, server: int, minutes: float) -> None:
    tools = page.context.new_cdp_session(page)
    clock = page.get_by_role("region", name="Run", exact=True).locator("p").last
    print("| Minute | JS heap, MB | Array buffers, MB | Page, MB | Server, MB |\n| --- | --- | --- | --- | --- |")
    snapshots = []
    for tenth in range(1, 11):
        minute = minutes * tenth / 10
        while float(clock.inner_text().removeprefix("simulated").removesuffix("s").strip() or 0) < 60 * minute:
            time.sleep(1)
        heap, buffers = page_mb(tools)
        print(
            f"| {minute:g} | {heap:.2f} | {buffers:.2f} | {heap + buffers:.2f} | {resident_mb(server):.1f} |",
            flush=True,
        )
        if tenth in (2, 10):
            snapshots.append(census(tools))
    early, growth = snapshots
    growth.subtract(early)
    code = growth.pop(("code", ""))
    most = ", ".join(f"{name or kind} {size / 1e3:+.0f}" for (kind, name), size in growth.most_common(8))
    print(
        f"\nFrom minute {minutes / 5:g} to the end, a heap snapshot of {early.total() / 1e6:.1f} MB changes by", end=" "
    )
    print(f"{code / 1e3:+.0f} kB of compiled code and {growth.total() / 1e3:+.0f} kB of all else ({most}).")


def peaks_drawn(page: Page, t: Array, fz: Array) -> str:
    """How many maxima and minima the plot reaches, and how many it would if it kept every n-th tick."""
    page.wait_for_timeout(2000)
    plot = page.get_by_role("figure", name="Force in").evaluate(READ_PLOT)
    columns = np.array(plot["columns"])
    newtons, rows = np.array(plot["labels"]).T
    slope, offset = np.polyfit(newtons, rows, 1)
    x = np.round(t / t[-1] * (len(columns) - 1)).astype(int)
    nth = slice(None, None, -(-len(t) // HELD))
    peaks = drawn = decimated = 0
    for sign, edge in ((1, columns[:, 0]), (-1, columns[:, 1] + 1)):
        # In pixels, and growing in the direction of this kind of peak.
        height, reached = -sign * (slope * fz + offset), -sign * edge
        for tick in np.flatnonzero(height == maximum_filter1d(height, 2 * round(REACH * len(t)) + 1)):
            least = height[tick] - TOLERANCE_PX
            peaks += 1
            drawn += reached[max(x[tick] - 1, 0) : x[tick] + 2].max() >= least
            decimated += height[nth][np.abs(x[nth] - x[tick]) <= 1].max() >= least
    size = f"{len(columns) - 1} px wide, {-1 / slope:.2f} N a pixel"
    return f"{drawn} of {peaks} peaks drawn ({size}); one tick in {nth.step} would show {decimated}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=10, help="of robot time")
    minutes = parser.parse_args().minutes
    with tempfile.TemporaryDirectory() as data, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM["find_chromium"](), args=CHROMIUM["LAUNCH_FLAGS"])
        print(f"Chromium {browser.version}")
        page = browser.new_page(viewport={"width": 1280, "height": 720}, locale="en-GB")
        page.set_default_timeout(120_000)
        page.add_init_script(NOTE_LABELS)
        # The other two traces would cover parts of fz.
        page.add_init_script("""if (location.host) localStorage['snugfit.plots.hidden'] = '["fx", "fy"]'""")

        with serving(data) as (url, server):
            for kind, document in DOCUMENTS.items():
                answer = page.request.post(f"{url}/api/v1/{kind}", data={"format": 1, "name": "tap", **document})
                if not answer.ok:
                    sys.exit(answer.text())
            page.goto(f"{url}/tasks/tap")
            page.get_by_role("button", name="Deploy").click()
            page.get_by_role("heading", name="Running").wait_for()
            began = time.monotonic()
            watch(page, server, minutes)
            page.keyboard.press("Escape")
            page.get_by_role("region", name="Verdict").wait_for()
            took, run = time.monotonic() - began, page.url.partition("?")[0].rpartition("/")[2]
            states = page.request.get(f"{url}/api/v1/runs/{run}").json()["states"]
            table = page.request.get(f"{url}/api/v1/runs/{run}/recording?to=csv", timeout=0).text()
            rows = list(csv.DictReader(table.splitlines()))
            t, fz = np.array([(row["\ufefft_s"], row["fz_n"]) for row in rows], float).T
            print(f"\n{len(t)} ticks and {len(states)} actions in {t[-1]:.0f} s, which took {took:.0f} s.")
            print(f"Watched live: {peaks_drawn(page, t, fz)}.")
            page.goto("about:blank")

        with serving(data) as (url, server):
            began = time.monotonic()
            with page.expect_response("**/traces?*") as traces:
                page.goto(f"{url}/tasks/tap/runs/{run}")
            traces.value.finished()
            print(f"After a restart, the run opens in {time.monotonic() - began:.1f} s.", end=" ")
            print(f"The server then has {resident_mb(server):.1f} MB.")
            print(f"From the recording: {peaks_drawn(page, t, fz)}.")


if __name__ == "__main__":
    main()
