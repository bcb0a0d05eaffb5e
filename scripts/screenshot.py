"""Retakes the manual's pictures, on a server of its own."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from chromium import LAUNCH_FLAGS, find_chromium
from playwright.sync_api import Page, sync_playwright

DOCS = Path(__file__).resolve().parents[1] / "docs"
LARGEST_BYTES = 400_000
PATIENCE_S = 120


@contextmanager
def fresh_server() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as data:
        command = [sys.executable, "-m", "snugfit", "serve", "--port", "0", "--data", data, "--no-browser"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                address = re.search(r"http://127\.0\.0\.1:\d+", server.stdout.readline() if server.stdout else "")
                yield address[0] if address else sys.exit("The server did not start.")
            finally:
                server.terminate()


def after_a_run(page: Page) -> None:
    page.get_by_role("img", name="The robot").wait_for()
    page.get_by_role("button", name="Deploy").click()
    page.get_by_role("region", name="Verdict").wait_for()
    page.get_by_role("status", name="Worker").get_by_text("ready").wait_for()
    page.get_by_role("button", name="search", exact=True).click()
    page.get_by_role("listitem", name="lift", exact=True).evaluate("card => card.scrollIntoView({behavior: 'instant'})")
    page.mouse.move(0, 0)
    # For the last poses to be drawn.
    page.wait_for_timeout(2000)


def once_planned(page: Page) -> None:
    page.get_by_role("region", name="Timeline").wait_for()
    page.get_by_role("button", name="Step 2").click()
    page.mouse.move(0, 0)
    page.wait_for_timeout(2000)


PICTURES = {
    "screenshot.png": ("/", after_a_run),
    "editor/assembly.png": ("/tasks/emergency-stop?view=assembly", once_planned),
}


def main() -> None:
    with fresh_server() as address, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium(), args=LAUNCH_FLAGS)
        page = browser.new_page(viewport={"width": 1440, "height": 900}, color_scheme="light", locale="en-GB")
        page.set_default_timeout(PATIENCE_S * 1000)
        for name, (path, stage) in PICTURES.items():
            page.goto(address + path)
            stage(page)
            picture = page.screenshot()
            if len(picture) > LARGEST_BYTES:
                sys.exit(f"{name} has {len(picture)} bytes. Keep it under {LARGEST_BYTES}.")
            (DOCS / name).write_bytes(picture)


if __name__ == "__main__":
    main()
