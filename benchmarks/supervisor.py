"""Runs an example under the supervisor, with the simulator as the robot, and gives the processor time of its ticks.

A real robot waits no longer than its driver's 'coast' for a command, so the longest tick matters most.
"""

import sys
import time

import numpy as np

from snugfit.control.goals import Command
from snugfit.documents.library import open_task
from snugfit.program.compiler import compile_task
from snugfit.robots.simulator.simulator import Simulator
from snugfit.runtime.hardware import run_on_robot
from snugfit.runtime.rig import Rig, SafetyLimits
from snugfit.sensing.reading import Reading

LIMITS = SafetyLimits(force=100, torque=10, speed=2, angular_speed=10, workspace=((-2, -2, -0.01), (2, 2, 2)))


class Timed(Simulator):
    """Counts from a reading to its command, which leaves the physics out."""

    ticks: list[float]

    def read(self) -> Reading:
        self._read_at = time.thread_time()
        return super().read()

    def write(self, command: Command) -> None:
        self.ticks.append(time.thread_time() - self._read_at)
        super().write(command)


def main(task: str = "emergency-stop") -> None:
    program = compile_task(*open_task(task)).program
    robot = Timed(program.layout, 0)
    robot.ticks = []
    rig = Rig(driver="", layout=program.layout, limits=LIMITS, slow_speed=0.25, start_tolerance=0, server_timeout=1)
    result, _ = run_on_robot(program, robot, rig, slow=False, sink=lambda _: None)
    ticks = 1e3 * np.array(robot.ticks)
    print(f"{task}: {result.outcome}, {'assembled' if robot.truth().assembled else 'not assembled'}. {result.reason}")
    print(f"{len(ticks)} ticks, median {np.median(ticks):.2f} ms, the longest {np.sort(ticks)[-5:].round(1)} ms")


if __name__ == "__main__":
    main(*sys.argv[1:])
