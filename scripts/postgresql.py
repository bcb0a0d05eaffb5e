"""Prints the folder of the PostgreSQL programs that the tests use. With --install, gets them if there are none."""

import argparse
import os
import shutil
import subprocess
import sys
from pathlib import Path

SETTING = "SNUGFIT_POSTGRESQL"
# Conda's package goes here where Debian's cannot be installed.
_OWN = Path(__file__).resolve().parents[1] / ".venv/postgresql"


def find_postgresql() -> Path | None:
    """The one in the setting, else one on PATH, else Debian's, which is never on it."""
    if chosen := os.environ.get(SETTING):
        if not shutil.which("initdb", path=chosen):
            sys.exit(f"{SETTING} is '{chosen}', which has no initdb. Correct or unset it.")
        return Path(chosen)
    places = (shutil.which("initdb"), *sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), _OWN / "bin/initdb")
    return next((Path(place).resolve().parent for place in places if place and Path(place).is_file()), None)


def _install() -> Path | None:
    commands = []
    if shutil.which("apt-get") and os.geteuid() == 0:
        commands = [["apt-get", "update"], ["apt-get", "install", "--yes", "--no-install-recommends", "postgresql"]]
    elif conda := shutil.which("micromamba") or shutil.which("conda"):
        commands = [[conda, "create", "--yes", "--prefix", str(_OWN), "--channel", "conda-forge", "postgresql"]]
    for command in commands:
        subprocess.run(command, env=os.environ | {"DEBIAN_FRONTEND": "noninteractive"}, stdout=sys.stderr, check=False)
    return find_postgresql()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--install", action="store_true")
    install = parser.parse_args().install
    path = find_postgresql() or (_install() if install else None)
    if path is None:
        sys.exit(f"No PostgreSQL server was found. Install it, or set {SETTING} to the folder that has its initdb.")
    print(path)


if __name__ == "__main__":
    main()
