"""Builds small products from their CAD files in simulation, through the command line, and prints a table.

Each goes through ``snugfit new --assembly`` with its defaults, and then untouched into ``snugfit trial``.
Name products as arguments to run only those.
"""

import argparse
import sys
import tempfile
from importlib import import_module
from pathlib import Path

from insertion import ROOT, print_row, snugfit

PRODUCTS = {
    "bushed_pin": "glb",
    "gearbox": "3mf",
    "lidded_box": "glb",
    "cross_pinned": "glb",
    "dowelled_plates": "3mf",
    "bolted_plates": "glb",
    "gear_train": "3mf",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("products", nargs="*", metavar="PRODUCT")
    parser.add_argument("--runs", type=int, default=4)
    parser.add_argument("--seed", type=int, default=1000)
    parser.add_argument("--jobs", type=int, help="By default one a core.")
    options = parser.parse_args()
    if unknown := set(options.products) - set(PRODUCTS):
        parser.error(f"no product is called {', '.join(sorted(unknown))}. Choose from: {', '.join(PRODUCTS)}")
    flags = ("--runs", options.runs, "--seed", options.seed, *(("--jobs", options.jobs) if options.jobs else ()))
    sys.path.append(str(ROOT / "tests"))
    drawings = import_module("drawings")

    print("| Product | Parts fitted | Assembled | 95 % interval | False successes | Median time, s | Peak force, N |")
    print("| --- " * 7 + "|")
    for name in options.products or PRODUCTS:
        with tempfile.TemporaryDirectory() as scratch:
            cad = drawings.write_cad(Path(scratch, f"{name}.{PRODUCTS[name]}"), getattr(drawings, name)())
            made = snugfit("new", "--assembly", cad, "-o", Path(scratch, name))
            fitted = f"{sum(not step['obstacle'] for step in made['order'])} of {len(made['order'])}"
            trial = snugfit("trial", made["task"], *flags)
            print_row(f"`{name}`", fitted, trial)
            for run in (run for run in trial["runs"] if not run["truth"]["assembled"]):
                flaw = next(part["reason"] for part in run["truth"]["parts"] if part["reason"])
                print(f"{name}: {run['reason']} {flaw}", file=sys.stderr)


if __name__ == "__main__":
    main()
