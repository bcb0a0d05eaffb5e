"""Plans each example afresh from its assembly document, tries it in simulation, and prints a table.

The hidden errors are those of the example's cell. Name examples as arguments to run only those.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from snugfit.documents.library import SKILL_STORE
from snugfit.runtime.telemetry import RunResult
from snugfit.studies.trial import TrialResult

EXAMPLES = SKILL_STORE / "examples"


def snugfit(*arguments: object) -> str:
    command = [sys.executable, "-m", "snugfit", *map(str, arguments), "--json"]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr or done.stdout)
    return done.stdout


def measure(example: str, flags: tuple[object, ...]) -> TrialResult:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, example)
        shutil.copytree(EXAMPLES / example, folder, ignore=shutil.ignore_patterns("task.yaml"))
        snugfit("plan", folder, "-o", folder / "task.yaml")
        return TrialResult.model_validate_json(snugfit("trial", folder, *flags))


def row(example: str, trial: TrialResult) -> str:
    low, high = trial.interval95
    times = [run.duration_s for run in trial.runs if run.outcome == "succeeded"]
    cells = (
        f"`{example}`",
        f"{trial.assembled} of {len(trial.runs)}",
        f"{100 * low:.0f}–{100 * high:.0f} %",
        str(trial.false_successes),
        f"{trial.median_duration_s:.2f}",
        f"{max(times):.2f}" if times else "None",
        f"{trial.peak_force_n:.1f}",
    )
    return f"| {' | '.join(cells)} |"


def trouble(run: RunResult) -> str:
    """What the program says went wrong, and what physics says. Empty for a good run."""
    faults = run.truth.faults() if run.truth else []
    if run.outcome == "succeeded":
        return f"FALSE SUCCESS. {' '.join(faults)}" if faults else ""
    return f"{run.reason} {faults[0] if faults else 'The parts were assembled all the same.'}"


def main() -> None:
    examples = sorted(path.parent.name for path in EXAMPLES.glob("*/assembly.yaml"))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("examples", nargs="*", metavar="EXAMPLE")
    parser.add_argument("--runs", type=int, default=30)
    parser.add_argument("--seed", type=int, default=1000, help="That of the first run.")
    parser.add_argument("--jobs", type=int, help="By default one a core.")
    options = parser.parse_args()
    if unknown := set(options.examples) - set(examples):
        parser.error(f"no example with an assembly is called {min(unknown)}. Choose from: {', '.join(examples)}")
    flags = ("--runs", options.runs, "--seed", options.seed, *(("--jobs", options.jobs) if options.jobs else ()))

    print(f"Simulated, with seeds {options.seed} to {options.seed + options.runs - 1}. Times are the robot's.\n")
    print("| Example | Assembled | 95 % interval | False successes | Median, s | Longest success, s | Peak force, N |")
    print("| --- " * 7 + "|", flush=True)
    failures = []
    for example in options.examples or examples:
        trial = measure(example, flags)
        print(row(example, trial), flush=True)
        failures += [f"- `{example}`, seed {run.seed}: {trouble(run)}" for run in trial.runs if trouble(run)]
    if failures:
        print("", *failures, sep="\n")


if __name__ == "__main__":
    main()
