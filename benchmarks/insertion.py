"""Inserts each CAD pair of ../shared/parts in simulation, through the command line, and prints a table.

Each pair goes through ``snugfit new`` untouched and then ``snugfit trial``. Two of them also run with a skill that
has no search, under the same errors. Name pairs as arguments to run only those.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from snugfit.documents.files import read_data, to_yaml

PARTS = Path(__file__).resolve().parents[2] / "shared" / "parts"
NO_SEARCH = Path(__file__).with_name("push-straight.yaml")
ALSO_WITHOUT_SEARCH = ("factory_round_8mm_tight", "factory_rect_8mm_tight")
ERRORS = ("--position-error", "1mm", "--angle-error", "1deg")


def snugfit(*arguments: object) -> Any:
    command = [sys.executable, "-m", "snugfit", *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return json.loads(done.stdout)


def take_out_search(folder: Path) -> None:
    shutil.copy(NO_SEARCH, folder)
    task, _ = read_data(folder / "task.yaml")
    step = task["steps"][0]
    step["skill"] = NO_SEARCH.stem
    step["with"] = {name: step["with"][name] for name in ("mouth", "tip", "depth")}
    (folder / "task.yaml").write_text(to_yaml(task))


def print_row(label: str, clearance_mm: float, trial: Any) -> None:
    low, high = trial["interval95"]
    cells = (
        label,
        f"{clearance_mm:.3f}",
        f"{trial['assembled']} of {len(trial['runs'])}",
        f"{100 * low:.0f}–{100 * high:.0f} %",
        str(trial["false_successes"]),
        f"{trial['median_duration_s']:.1f}",
        f"{trial['peak_force_n']:.1f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pairs", nargs="*", metavar="PAIR")
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--jobs", type=int, help="By default one a core.")
    options = parser.parse_args()
    if not PARTS.is_dir():
        print(f"Skipped: {PARTS} is absent.")
        return
    units = {pair["name"]: pair["units"] for pair in json.loads((PARTS / "pairs.json").read_text())}
    if unknown := set(options.pairs) - set(units):
        parser.error(f"no pair is called {', '.join(sorted(unknown))}. Choose from: {', '.join(units)}")
    flags = ("--runs", options.runs, *ERRORS, *(("--jobs", options.jobs) if options.jobs else ()))

    print("Simulated, with the socket off by up to 1 mm and 1° on each axis.\n")
    print("| Pair | Clearance, mm | Assembled | 95 % interval | False successes | Median time, s | Peak force, N |")
    print("| --- " * 7 + "|")
    for name in options.pairs or units:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch, name)
            cad = ("--plug", PARTS / name / "plug.obj", "--socket", PARTS / name / "socket.obj")
            clearance = snugfit("new", *cad, "--units", units[name], "-o", folder)["clearance_mm"]
            print_row(f"`{name}`", clearance, snugfit("trial", folder, *flags))
            if name in ALSO_WITHOUT_SEARCH:
                take_out_search(folder)
                print_row("The same, with no search", clearance, snugfit("trial", folder, *flags))


if __name__ == "__main__":
    main()
