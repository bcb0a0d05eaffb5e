"""Prints the path of the Chromium that the browser tests use. With --install, gets one if there is none."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

SETTING = "SNUGFIT_CHROMIUM"
# The headless shell draws no browser window round each page, which saves a test a second or two.
COMMANDS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "google-chrome-stable")
# WebGL in software, so that no graphics card is needed.
LAUNCH_FLAGS = ["--disable-gpu", "--enable-unsafe-swiftshader", "--disable-quic"]


def _starts(path: str) -> bool:
    """Ubuntu's chromium-browser can be a stub that only says to install a snap."""
    return subprocess.run([path, "--version"], capture_output=True, check=False).returncode == 0


def find_chromium() -> str | None:
    """The one in the setting, else one on PATH, else Playwright's own."""
    if chosen := os.environ.get(SETTING):
        return shutil.which(chosen) or sys.exit(f"{SETTING} is '{chosen}', which is no program. Correct or unset it.")
    for command in COMMANDS:
        if (path := shutil.which(command)) and _starts(path):
            return path
    with sync_playwright() as playwright:
        path = playwright.chromium.executable_path
    return path if Path(path).exists() else None


def _install() -> str | None:
    if shutil.which("apt-get") and os.geteuid() == 0:
        environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
        subprocess.run(["apt-get", "update"], env=environment, stdout=sys.stderr, check=False)
        for package in ("chromium-headless-shell", "chromium"):
            command = ["apt-get", "install", "--yes", "--no-install-recommends", package]
            subprocess.run(command, env=environment, stdout=sys.stderr, check=False)
            if path := find_chromium():
                return path
    subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], stdout=sys.stderr, check=False)
    return find_chromium()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--install", action="store_true")
    install = parser.parse_args().install
    path = find_chromium() or (_install() if install else None)
    if path is None:
        sys.exit(f"No Chromium was found. Install it, or set {SETTING} to the path of Chromium or Chrome.")
    print(path)


if __name__ == "__main__":
    main()
