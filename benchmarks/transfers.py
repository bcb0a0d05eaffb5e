"""Plans transfers of a held part through random clutter on each stock robot, simulates them, and prints a table.

Each cell has posts, walls and a beam overhead, all off by a hidden error. The arm visits poses between them. The same
visits are also run straight in the joints, which shows how much was in the way.
"""

import argparse
import math
import statistics
import time
from typing import Any, cast

import numpy as np

from snugfit.documents.cell import Cell
from snugfit.documents.library import FolderLibrary, stock_files
from snugfit.documents.source import Origin, Source, validate
from snugfit.documents.task import Task
from snugfit.geometry.poses import Array, pose, rotation_from_rpy
from snugfit.layout.resolve import resolve_cell
from snugfit.layout.space.scene import Scene
from snugfit.planning.motion import Motion, NoWay, Workspace, plan_transfer
from snugfit.planning.motion.motion import FREE
from snugfit.planning.writing import written_length, written_placement
from snugfit.program.compiler import compile_task
from snugfit.robots.simulator.simulator import Simulator
from snugfit.runtime.loop import Loop

UNSURE = {"per_run": {"position": "2 mm", "angle": "1 deg"}}
VISITS = 4


def cluttered(robot: str, random: np.random.Generator) -> Source[Cell]:
    """Drawn again until the robot starts clear of everything."""

    def block(name: str, size: Any, parent: str, X: Array) -> dict[str, Any]:
        box = [written_length(side) for side in size]
        return {"name": name, "box": box, "pose": written_placement(parent, X), "uncertainty": UNSURE}

    while True:
        parts = [block("held", (0.06, 0.02, 0.03), "gripper", pose((0, 0, -0.008)))]
        for number in range(6):
            size = random.uniform((0.02, 0.01, 0.06), (0.2, 0.03, 0.22))
            height = random.uniform(0.22, 0.35) if number == 0 else size[2] / 2
            place = (*random.uniform((-0.12, -0.2), (0.12, 0.2)), height)
            X = pose(place, rotation_from_rpy(0, 0, random.uniform(0, math.pi)))
            parts.append(block(f"obstacle-{number}", (0.25, 0.02, 0.02) if number == 0 else size, "world", X))
        keys = {"robot": {"model": robot}, "tools": [{"name": "gripper"}], "parts": parts}
        cell = cast(Source[Cell], validate({"format": 1, "kind": "cell", "name": "clutter"} | keys, Origin(None)))
        space = Workspace(resolve_cell(cell, FolderLibrary()))
        if not any(Scene(space, space.start, arm, FREE).tight() for arm in range(len(space.joints))):
            return cell


def touches(cell: Source[Cell], steps: list[dict[str, Any]], seed: int) -> bool:
    """Whether the simulator had any contact, or the run failed."""
    task = validate({"format": 1, "kind": "task", "name": "visits", "cell": "clutter", "steps": steps}, Origin(None))
    program = compile_task(cast(Source[Task], task), FolderLibrary(), cell).program
    simulator, touched = Simulator(program.layout, seed), False

    def watch() -> str | None:
        nonlocal touched
        touched = touched or bool(simulator.contacts())
        return "It touched something." if touched else None

    return Loop(program, simulator).run(watch).outcome != "succeeded" or simulator.truth().peak_force_n > 0


def print_row(robot: str, cells: int) -> None:
    motions: list[Motion] = []
    spent, no_path, touched, touched_straight = [], 0, 0, 0
    for seed in range(cells):
        random = np.random.default_rng(seed)
        cell = cluttered(robot, random)
        space = Workspace(resolve_cell(cell, FolderLibrary()))
        now, planned, straight = space.start, list[dict[str, Any]](), []
        for _ in range(200):
            place = random.uniform((-0.12, -0.22, 0.04), (0.12, 0.22, 0.12))
            X_WT = pose(place, rotation_from_rpy(0, 0, random.uniform(-math.pi, math.pi)))
            began = time.process_time()
            try:
                motion = plan_transfer(space, now, 0, X_WT)
            except NoWay as error:
                if "No free path" in str(error):
                    no_path += 1
                    spent.append(time.process_time() - began)
                continue
            # A pose that is itself nearer to something than its error would be touched by any path.
            if Scene(space, motion.end, 0, FREE).tight():
                continue
            spent.append(time.process_time() - began)
            now, step = motion.end, {"name": f"visit-{len(planned)}", "skill": "transfer"}
            arguments = {"target": written_placement("world", X_WT), **motion.arguments}
            motions.append(motion)
            planned.append(step | {"with": arguments})
            straight.append(step | {"with": arguments | {"via": cast(list[object], arguments["via"])[-1:]}})
            if len(planned) == VISITS:
                break
        if planned:
            touched += touches(cell, planned, seed)
            touched_straight += touches(cell, straight, seed)
    columns = (
        f"`{robot}`",
        f"{len(motions)}",
        f"{no_path}",
        f"{touched} of {cells}",
        f"{touched_straight} of {cells}",
        f"{statistics.median(motion.seconds for motion in motions):.2f}",
        f"{statistics.median(spent):.2f}, at most {max(spent):.1f}",
    )
    print(f"| {' | '.join(columns)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("robots", nargs="*", metavar="ROBOT")
    parser.add_argument("--cells", type=int, default=6)
    options = parser.parse_args()
    print("| Robot | Transfers | No path | Runs that touched | If straight | Median time, s | Planning, CPU s |")
    print("| --- " * 7 + "|")
    for robot in options.robots or stock_files("robot"):
        print_row(robot, options.cells)


if __name__ == "__main__":
    main()
