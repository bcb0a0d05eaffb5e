"""Installs the two simulators of Franka's controller, each in an environment of its own, and prints their folder.

Their pins conflict with each other's and with Snugfit's. benchmarks/franka.py runs this by itself.
"""

import subprocess
import sys
import venv
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[1] / ".venv/franka"
VERSIONS = {"franky-sim": "1.0.4", "franka-sim": "1.1.7"}


def main() -> None:
    for name, version in VERSIONS.items():
        place = FOLDER / name
        if (done := place / f"installed-{version}").exists():
            continue
        venv.create(place, symlinks=True)
        pip = [sys.executable, "-m", "pip", "--python", str(place / "bin/python")]
        command = [*pip, "install", "--quiet", "--no-compile", f"{name}=={version}"]
        if subprocess.run(command, stdout=sys.stderr, check=False).returncode:
            sys.exit(f"{name} {version} could not be installed. See pip's message above.")
        done.touch()
    print(FOLDER)


if __name__ == "__main__":
    main()
