"""Composes an insertion from the palette's defaults by four mouse drags in Chromium, and tries it in simulation.

Each cell comes from ``snugfit new`` with ±1 mm and ±1° of hidden error. No value is typed or changed. Name pairs of
../shared/parts as arguments to run only those.
"""

import argparse
import json
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from playwright.sync_api import Locator, Page, expect, sync_playwright

from snugfit.documents.files import to_yaml

ROOT = Path(__file__).resolve().parents[1]
PARTS = ROOT.parent / "shared" / "parts"
PAIRS = ("industreal_round_8mm_insert", "factory_round_16mm_loose")

sys.path.append(str(ROOT / "scripts"))
SCREENSHOT = runpy.run_path(str(ROOT / "scripts" / "screenshot.py"))


def snugfit(*arguments: object) -> Any:
    command = [sys.executable, "-m", "snugfit", *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr or done.stdout)
    return json.loads(done.stdout)


def write_empty_task(pair: str, folder: Path) -> None:
    parts = ("--plug", PARTS / pair / "plug.obj", "--socket", PARTS / pair / "socket.obj", "--units", "m")
    snugfit("new", *parts, "--position-error", "1mm", "--angle-error", "1deg", "-o", folder)
    bodies: dict[str, dict[str, Any]] = {
        "skill": {"actions": []},
        "task": {"cell": pair, "steps": [{"name": "insert", "skill": pair}]},
    }
    for kind, body in bodies.items():
        (folder / f"{kind}.yaml").write_text(to_yaml({"format": 1, "kind": kind, "name": pair, **body}))


def drag(page: Page, entry: str, target: Locator) -> None:
    page.get_by_role("region", name="Palette").get_by_role("button", name=entry).hover()
    page.mouse.down()
    page.mouse.move(600, 300, steps=3)
    target.hover(force=True)
    target.hover(force=True)
    page.mouse.up()


def compose(page: Page, pair: str, folder: Path) -> None:
    page.goto(f"/tasks/{pair}")
    end = page.get_by_role("heading", name="Outcomes")
    spiral = page.get_by_role("listitem", name="spiral")
    drag(page, "Guarded search", end)
    drag(page, "Pattern", end)
    drag(page, "Force constraint", spiral)
    drag(page, "Push home", end)
    expect(page.get_by_role("listitem", name="push-home")).to_be_visible()
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("banner").get_by_text("Saved", exact=True).wait_for()
    for kind in ("skill", "task"):
        (folder / f"{kind}.yaml").write_text(to_yaml(page.request.get(f"/api/v1/{kind}s/{pair}").json()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="*", default=PAIRS)
    parser.add_argument("--runs", type=int, default=30)
    options = parser.parse_args()
    if not PARTS.is_dir():
        print("Skipped: ../shared/parts is absent.")
        return
    with tempfile.TemporaryDirectory() as scratch:
        folders = {pair: Path(scratch, pair) for pair in options.pairs}
        with SCREENSHOT["fresh_server"]() as url, sync_playwright() as playwright:
            chromium = {"executable_path": SCREENSHOT["find_chromium"](), "args": SCREENSHOT["LAUNCH_FLAGS"]}
            page = playwright.chromium.launch(**chromium).new_page(base_url=url, reduced_motion="reduce")
            page.set_default_timeout(120_000)
            for pair, folder in folders.items():
                write_empty_task(pair, folder)
                snugfit("push", folder, "--server", url)
                compose(page, pair, folder)
        print("| Pair | Assembled | False successes | Median time | Peak force |\n| --- | --- | --- | --- | --- |")
        for pair, folder in folders.items():
            trial = snugfit("trial", folder, "--runs", options.runs)
            print(
                f"| {pair} | {trial['assembled']} of {len(trial['runs'])} | {trial['false_successes']} "
                f"| {trial['median_duration_s'] or float('nan'):.1f} s | {trial['peak_force_n']:.0f} N |",
                flush=True,
            )


if __name__ == "__main__":
    main()
