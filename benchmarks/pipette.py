"""Runs the ``pipette`` example over stiffness and seeds, with and without its force bound, and prints a table.

Speeds and forces are the simulator's own, at every physics step, and not what the controller measured.
"""

import argparse
import math
import shutil
import tempfile
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from snugfit.documents.files import read_data, to_yaml
from snugfit.documents.library import SKILL_STORE, open_task
from snugfit.geometry.poses import Array, invert
from snugfit.program.compiler import compile_task
from snugfit.program.model import Program
from snugfit.robots.simulator.simulator import Simulator
from snugfit.runtime.loop import Loop
from snugfit.runtime.sampler import Sampler
from snugfit.runtime.telemetry import Message, StateEntered

BAND = (0.2, 0.5)


@dataclass(frozen=True)
class Measured:
    """One run, in SI. The figures of a phase that it never reached are NaN."""

    succeeded: bool
    reason: str
    assembled: bool
    peak_force: float
    plunger_speed: float
    """The mean, from the mouth to 1 mm above the seat."""
    cap_tilt: float
    """Against the body, as it starts to slip on."""
    turn_speed: float
    least_force: float
    most_force: float
    """On the cap along the body's axis, from the start of the turn until it has stopped."""

    @property
    def in_band(self) -> bool:
        return BAND[0] <= self.least_force and self.most_force <= BAND[1]


def program_for(stiffness: float, bounded: bool) -> Program:
    """The example with this combined stiffness in N/m. The skills are not told of it."""
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(SKILL_STORE / "examples" / "pipette", Path(scratch, "pipette")))
        cell, _ = read_data(folder / "cell.yaml")
        # The two arms are springs in series.
        cell["robot"]["stiffness"] = f"{2 * stiffness} N/m"
        (folder / "cell.yaml").write_text(to_yaml(cell))
        if not bounded:
            skill, _ = read_data(SKILL_STORE / "skills" / "turn-bayonet.yaml")
            for action in skill["actions"]:
                action.pop("bounds", None)
            (folder / "skill.yaml").write_text(to_yaml(skill))
        return compile_task(*open_task(str(folder))).program


def measure(program: Program, seed: int) -> Measured:
    layout = program.layout
    body, plunger, cap = ([part.name for part in layout.parts].index(name) for name in ("body", "plunger", "cap"))
    simulator = Simulator(layout, seed)
    action = ""
    stroke_ticks = 0
    tilt = math.nan
    spins: list[float] = []
    forces: list[Array] = []

    def listen(message: Message) -> None:
        nonlocal action
        if isinstance(message, StateEntered):
            action = message.action

    def watch() -> None:
        nonlocal stroke_ticks, tilt
        X_WB = simulator.part_pose(body)
        X_BP, X_BC = (invert(X_WB) @ simulator.part_pose(part) for part in (plunger, cap))
        stroke_ticks += 0.001 - layout.mates[0].depth < X_BP[2, 3] < 0
        if action == "lower":
            tilt = math.acos(X_BC[2, 2])
        if action == "turn":
            spins.append(math.atan2(X_BC[1, 0], X_BC[0, 0]))
        if action in ("turn", "stop"):
            forces.append(simulator.contact_forces(cap) @ X_WB[:3, 2])

    ending = Loop(program, simulator, Sampler(listen, list, layout.period)).run(watch)
    truth = simulator.truth()
    stroke = layout.mates[0].depth - 0.001
    return Measured(
        succeeded=ending.outcome == "succeeded",
        reason=" ".join([ending.reason, *(part.reason for part in truth.parts)]).strip(),
        assembled=truth.assembled,
        peak_force=truth.peak_force_n,
        plunger_speed=stroke / (stroke_ticks * layout.period) if truth.parts[0].assembled else math.nan,
        cap_tilt=tilt,
        turn_speed=abs(spins[-1] - spins[0]) / (len(spins) * layout.period) if spins else math.nan,
        least_force=float(np.min(forces)) if forces else math.nan,
        most_force=float(np.max(forces)) if forces else math.nan,
    )


def span(values: Sequence[float], digits: int) -> str:
    known = [value for value in values if not math.isnan(value)]
    return f"{min(known):.{digits}f} to {max(known):.{digits}f}" if known else "none"


def print_row(stiffness: float, bounded: bool, runs: Sequence[Measured]) -> None:
    cells = (
        f"{stiffness:g}",
        "yes" if bounded else "no",
        f"{sum(run.assembled for run in runs)} of {len(runs)}",
        str(sum(run.succeeded and not run.assembled for run in runs)),
        f"{sum(run.in_band for run in runs)} of {len(runs)}",
        span([force for run in runs for force in (run.least_force, run.most_force)], 3),
        span([run.turn_speed for run in runs], 3),
        span([math.degrees(run.cap_tilt) for run in runs], 1),
        span([1e3 * run.plunger_speed for run in runs], 0),
        f"{max(run.peak_force for run in runs):.1f}",
    )
    print(f"| {' | '.join(cells)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stiffness", type=float, nargs="+", default=[1300, 1450, 1600], help="Combined, in N/m.")
    parser.add_argument("--runs", type=int, default=8, help="For each stiffness, each with a seed of its own.")
    parser.add_argument("--unbounded", type=int, default=1, help="How many of these run without the bound too.")
    parser.add_argument("--seed", type=int, default=100, help="The first. The skills were tuned on lower ones.")
    parser.add_argument("--jobs", type=int, help="By default one a core.")
    options = parser.parse_args()

    print(f"Simulated. The band is {BAND[0]} to {BAND[1]} N.\n")
    print(
        "| Stiffness, N/m | Bound | Assembled | False successes | In the band | Axial force, N | Turn, rad/s "
        "| Cap's tilt, ° | Plunger, mm/s | Peak force, N |"
    )
    print("| --- " * 10 + "|")
    faults = []
    with ProcessPoolExecutor(options.jobs) as pool:
        for row, stiffness in enumerate(options.stiffness):
            seeds = range(options.seed + row * options.runs, options.seed + (row + 1) * options.runs)
            for bounded, chosen in ((True, seeds), (False, seeds[: options.unbounded])):
                if runs := list(pool.map(partial(measure, program_for(stiffness, bounded)), chosen)):
                    print_row(stiffness, bounded, runs)
                faults += [
                    f"Seed {seed}: {run.reason} The force was {run.least_force:.3f} to {run.most_force:.3f} N."
                    for seed, run in zip(chosen, runs, strict=True)
                    if bounded and not (run.succeeded and run.assembled and run.in_band)
                ]
    print("", *faults, sep="\n")


if __name__ == "__main__":
    main()
