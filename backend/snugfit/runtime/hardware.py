"""One run of a program on a real robot."""

import gc
from collections.abc import Callable

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.poses import invert, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Layout
from snugfit.layout.scene import describe_scene
from snugfit.program.model import Program
from snugfit.robots.protocol import Robot
from snugfit.runtime.debugger import Wish
from snugfit.runtime.loop import Loop
from snugfit.runtime.rig import Purpose, Rig
from snugfit.runtime.sampler import Sampler
from snugfit.runtime.supervisor import Supervisor
from snugfit.runtime.telemetry import Operator, RunResult, Sink


def run_on_robot(
    program: Program,
    robot: Robot,
    rig: Rig,
    *,
    slow: bool,
    top_speed: float = 1.0,
    purpose: Purpose = "task",
    sink: Sink | None = None,
    stop_reason: Callable[[], str | None] = lambda: None,
    operator: Operator | None = None,
    wishes: Callable[[], Wish | None] = lambda: None,
) -> tuple[RunResult, str | None]:
    """Runs under the supervisor. Gives the result, which is not sent to the sink, and the fault if there was one."""
    supervisor = Supervisor(robot, rig.layout, rig.limits, recovering=purpose == "recovery")
    sampler = Sampler(sink, _believed_poses(program.layout, supervisor), program.layout.period) if sink else None
    loop = Loop(program, supervisor, sampler, operator)
    if (top_speed := min(top_speed, rig.slow_speed if slow else 1.0)) < 1:
        loop.limit_speed(top_speed)
    digest = program.digest

    def before_tick() -> str | None:
        while wish := wishes():
            loop.grant(wish)
        return stop_reason()

    # A full collection takes longer than the robot waits for a command.
    gc.freeze()
    try:
        ending = loop.run(before_tick)
    finally:
        gc.unfreeze()
    result = RunResult(
        outcome=ending.outcome,
        reason=ending.reason,
        duration_s=ending.duration,
        states=ending.states,
        truth=None,
        simulated=False,
        seed=None,
        conditions=None,
        program=digest,
    )
    return result, ending.fault


def _believed_poses(layout: Layout, supervisor: Supervisor) -> Callable[[], list[PoseNumbers]]:
    """Nothing measures the parts, so each stays where the cell has it: in the world, or in a hand."""
    kinematics, bodies = Kinematics(layout.mechanism), describe_scene(layout).bodies
    kinematics.update(np.array(layout.start))
    carriers = {("tool", arm.tool.name): arm.flange for arm in layout.arms if arm.tool}
    carriers |= {("part", p.name): layout.arms[p.anchor.arm].flange for p in layout.parts if p.anchor.arm is not None}
    carried = {}
    for index, body in enumerate(bodies):
        link = index if body.role == "link" else carriers.get((body.role, body.name.partition("/")[0]))
        if link is not None:
            carried[index] = link, invert(kinematics.pose(link)) @ pose_from_numbers(body.pose)

    def poses() -> list[PoseNumbers]:
        if supervisor.reading:
            kinematics.update(supervisor.reading.q)
        found, X_WL = [body.pose for body in bodies], kinematics.poses()
        for index, (link, X_LB) in carried.items():
            found[index] = numbers_from_pose(X_WL[link] @ X_LB)
        return found

    return poses
