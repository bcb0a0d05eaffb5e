"""Presses a block between two latches of several shapes, and compares their peak force with the beam formula."""

import numpy as np

from snugfit.control.goals import Command
from snugfit.documents.cell import Cell
from snugfit.documents.library import FolderLibrary
from snugfit.documents.source import Source
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import pose, pose_from_numbers
from snugfit.layout.model import Layout
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.planning.beam import peak_force
from snugfit.robots.simulator.simulator import Simulator

KEYS = ("length", "width", "thickness", "overhang", "ramp", "modulus")
UNITS = ("mm", "mm", "mm", "mm", "deg", "GPa")
SHAPES = (
    (10, 5, 1, 0.577, 30, 10),
    (8, 6, 1, 0.6, 30, 2.3),
    (20, 8, 2, 1.2, 30, 2.3),
    (6, 5, 0.6, 0.4, 20, 2.3),
    (12, 5, 1, 0.8, 45, 2.3),
    (8, 5, 1, 0.6, 55, 2.3),
)
# Metres and m/s. The block starts this far above its seat, and stops short of it.
START, STOP, SPEED = 0.007, 0.001, 0.005


def bench(shape: tuple[float, ...]) -> Layout:
    latch = {key: f"{size} {unit}" for key, size, unit in zip(KEYS, shape, UNITS, strict=True)}
    latches = [latch | {"position": [f"{15 * x} mm", 0, "-2.85 mm"], "facing": f"{90 + 90 * x} deg"} for x in (1, -1)]
    mate = {"name": "seat", "moving": "tip", "fixed": "mouth", "depth": "7 mm", "clearance": "0.15 mm"}
    cell = {
        "robot": {"model": "ur5e"},
        "tools": [{"name": "hand", "width": "12 mm"}],
        "parts": [
            {"name": "block", "box": ["30 mm", "12 mm", "4 mm"], "pose": {"parent": "hand"}},
            {"name": "floor", "box": ["60 mm", "40 mm", "10 mm"], "pose": {"position": [0, 0, "45 mm"]}},
        ],
        "frames": [
            {"name": "tip", "parent": "block", "position": [0, 0, "-2 mm"]},
            {"name": "mouth", "parent": "floor", "position": [0, 0, "12 mm"]},
        ],
        "mates": [mate | {"latches": latches}],
        "start": [{"tool": "tip", "pose": {"parent": "mouth"}}],
    }
    source = Source(Cell.model_validate({"format": 1, "kind": "cell", "name": "bench"} | cell))
    return with_pieces(source, resolve_cell(source, FolderLibrary()))


def simulated_peak(layout: Layout) -> float:
    """Of one latch: half the largest true axial force on the block, as the mean of a tick."""
    robot, kinematics, q = Simulator(layout, 0), Kinematics(layout.mechanism), np.array(layout.start)
    robot.activate()
    flange, X_FT = layout.arms[0].flange, pose_from_numbers(layout.frames["tip"].anchor.pose)
    kinematics.update(q)
    X_WT, peak = kinematics.pose(flange) @ X_FT, 0.0
    for down in np.arange(0, START - STOP, SPEED * layout.period):
        after = kinematics.solve(flange, X_FT, pose((0, 0, -down)) @ X_WT, q)
        if after is None:
            raise SystemExit("The bench is out of the robot's reach.")
        robot.write(Command(after, (after - q) / layout.period))
        q, peak = after, max(peak, float(robot.contact_forces(layout.mates[0].moving)[:, 2].mean()))
    return peak / 2


def main() -> None:
    heads = [f"{key.capitalize()}, {unit}" for key, unit in zip(KEYS, UNITS, strict=True)]
    heads += ["Formula, N", "Simulated, N", "Difference"]
    print(f"| {' | '.join(heads)} |\n|{' --- |' * len(heads)}")
    for shape in SHAPES:
        layout = bench(shape)
        formula, simulated = peak_force(layout.mates[0].latches[0], layout.friction), simulated_peak(layout)
        cells = (*map(str, shape), f"{formula:.2f}", f"{simulated:.2f}", f"{100 * (simulated / formula - 1):+.0f} %")
        print(f"| {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
