"""Tries ``peg-in-hole`` in simulation on each stock robot and each file in ../shared/robots, and prints a table.

Name robots or files as arguments to try only those.
"""

import argparse
import json
import subprocess
import sys
from pathlib import Path

from snugfit.documents.library import stock_files

FILES = Path(__file__).resolve().parents[2] / "shared" / "robots"


def print_row(robot: str, flags: list[str]) -> None:
    command = [sys.executable, "-m", "snugfit", "trial", "peg-in-hole", "--robot", robot, *flags, "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    trial = json.loads(done.stdout)
    cells = (
        f"`{Path(robot).name}`",
        f"{trial['assembled']} of {len(trial['runs'])}",
        str(trial["false_successes"]),
        f"{trial['median_duration_s']:.1f}",
        f"{trial['peak_force_n']:.1f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("robots", nargs="*", metavar="ROBOT")
    parser.add_argument("--runs", default="10")
    parser.add_argument("--jobs", help="By default one a core.")
    options = parser.parse_args()
    files = sorted(str(path) for path in FILES.rglob("*") if path.suffix in (".urdf", ".xml"))
    flags = ["--runs", options.runs, *(("--jobs", options.jobs) if options.jobs else ())]

    print("Simulated, with the socket off by the example's own uncertainty.\n")
    print("| Robot | Assembled | False successes | Median time, s | Peak force, N |")
    print("| --- " * 5 + "|")
    for robot in options.robots or (*stock_files("robot"), *files):
        print_row(robot, flags)


if __name__ == "__main__":
    main()
