"""Inserts each CAD pair of ../shared/parts in simulation, through the command line, and prints a table.

Each pair goes through ``snugfit new`` untouched and then ``snugfit trial``. Two of them also run with a skill that
has no search, under the same errors. Then a box goes into a corner, by the stock skill and by one imported from XML.
Name cases as arguments to run only those.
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
from snugfit.documents.library import SKILL_STORE

ROOT = Path(__file__).resolve().parents[1]
PARTS = ROOT.parent / "shared" / "parts"
THREE_SEARCHES = ROOT / "tests" / "acceptance" / "three-searches.xml"
BOX = "box-in-fixture"
NO_SEARCH = Path(__file__).with_name("push-straight.yaml")
ALSO_WITHOUT_SEARCH = ("factory_round_8mm_tight", "factory_rect_8mm_tight")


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


def print_row(label: str, clearance: str, trial: Any) -> None:
    low, high = trial["interval95"]
    cells = (
        label,
        clearance,
        f"{trial['assembled']} of {len(trial['runs'])}",
        f"{100 * low:.0f}–{100 * high:.0f} %",
        str(trial["false_successes"]),
        f"{trial['median_duration_s']:.1f}",
        f"{trial['peak_force_n']:.1f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def measure_pair(name: str, units: str, folder: Path, flags: tuple[object, ...]) -> None:
    cad = ("--plug", PARTS / name / "plug.obj", "--socket", PARTS / name / "socket.obj")
    clearance = f"{snugfit('new', *cad, '--units', units, '-o', folder)['clearance_mm']:.3f}"
    print_row(f"`{name}`", clearance, snugfit("trial", folder, *flags))
    if name in ALSO_WITHOUT_SEARCH:
        take_out_search(folder)
        print_row("The same, with no search", clearance, snugfit("trial", folder, *flags))


def measure_box(folder: Path, flags: tuple[object, ...]) -> None:
    shutil.copytree(SKILL_STORE / "examples" / BOX, folder)
    print_row(f"`{BOX}`", "Open", snugfit("trial", folder, *flags))
    task, _ = read_data(folder / "task.yaml")
    imported = snugfit("import", THREE_SEARCHES, "-o", folder / "imported.yaml")["name"]
    task["steps"][0] |= {"skill": imported, "with": {"corner": "corner", "underside": "underside"}}
    (folder / "task.yaml").write_text(to_yaml(task))
    print_row("The same, imported from XML", "Open", snugfit("trial", folder, *flags))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="*", metavar="CASE")
    parser.add_argument("--runs", type=int, default=20)
    parser.add_argument("--position-error", default="1mm")
    parser.add_argument("--angle-error", default="1deg")
    parser.add_argument("--jobs", type=int, help="By default one a core.")
    options = parser.parse_args()
    units = {}
    if PARTS.is_dir():
        units = {pair["name"]: pair["units"] for pair in json.loads((PARTS / "pairs.json").read_text())}
    else:
        print(f"The CAD pairs are skipped: {PARTS} is absent.")
    cases = [*units, BOX]
    if unknown := set(options.cases) - set(cases):
        parser.error(f"no case is called {', '.join(sorted(unknown))}. Choose from: {', '.join(cases)}")
    errors = ("--position-error", options.position_error, "--angle-error", options.angle_error)
    flags = ("--runs", options.runs, *errors, *(("--jobs", options.jobs) if options.jobs else ()))

    print(f"Simulated, with the fixed part off by up to {options.position_error} and {options.angle_error} an axis.\n")
    print("| Case | Clearance, mm | Assembled | 95 % interval | False successes | Median time, s | Peak force, N |")
    print("| --- " * 7 + "|")
    for name in options.cases or cases:
        with tempfile.TemporaryDirectory() as scratch:
            if name == BOX:
                measure_box(Path(scratch, name), flags)
            else:
                measure_pair(name, units[name], Path(scratch, name), flags)


if __name__ == "__main__":
    main()
