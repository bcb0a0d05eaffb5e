"""The program that takes a real robot from where it stands to its cell's start posture."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, cast

import numpy as np

from snugfit.control.joint_tracker import move_limits
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library, require
from snugfit.documents.source import AnyDocument, Source, validate
from snugfit.documents.task import Task
from snugfit.layout.resolve import resolve_cell
from snugfit.planning.motion import Motion, NoWay, Workspace, plan_home
from snugfit.program.compiler import Compiled, compile_task
from snugfit.runtime.rig import Rig
from snugfit.runtime.sweep import tool_steps
from snugfit.store.errors import Conflict

ACTION = "go-home"
# In m/s and rad/s at the tool, and as a share of the joints' top speed.
_SPEED, _SPIN, _JOINT_SHARE = 0.1, math.radians(20), 0.15
# In N. More is a collision.
_BUMP = 20.0
# In radians.
_THERE = 1e-3


@dataclass(frozen=True)
class _WithSkills:
    behind: Library
    skills: dict[str, Source[AnyDocument]]

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        return self.skills[name] if kind == "skill" and name in self.skills else self.behind.find(kind, name)

    def names(self, kind: str) -> Sequence[str]:
        return self.behind.names(kind)

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        return self.behind.mesh_path(cell, mesh)


def compile_way_home(task: Source[Task], library: Library, rig: Rig, joints: Sequence[float]) -> Compiled:
    """One arm after the other, round everything in the task's cell as it is when a run begins."""
    cell = require(library, Cell, task.document.cell, task, ("cell",))
    space = Workspace(resolve_cell(cell, library))
    if space.layout.robot != rig.layout.robot:
        raise Conflict(f"This task is for the robot '{space.layout.robot}', and '{rig.layout.robot}' stands there.")
    now, skills, steps = replace(space.start, q=np.array(joints)), {}, []
    for index, arm in enumerate(space.layout.arms):
        if np.abs(now.q - space.start.q)[space.joints[index]].max() < _THERE:
            continue
        try:
            motion = plan_home(space, now, index)
        except NoWay as error:
            raise Conflict(f"Jog the arm clear with the robot's own pendant first. {error}") from None
        name, now = f"{ACTION}-{arm.name}", motion.end
        skills[name] = validate({"format": 1, "kind": "skill", "name": name, "actions": [_action(space, motion, rig)]})
        steps.append({"name": name, "skill": name, "arm": arm.name})
    if not steps:
        raise Conflict("The robot is at home already.")
    way = validate(
        {"format": 1, "kind": "task", "name": task.document.name, "cell": cell.document.name, "steps": steps}
    )
    return compile_task(cast(Source[Task], way), _WithSkills(library, skills), cell)


def _action(space: Workspace, motion: Motion, rig: Rig) -> dict[str, Any]:
    layout, own = space.layout, space.joints[motion.arm]
    postures = np.tile(motion.start.q, (len(motion.postures), 1))
    postures[:, own] = motion.postures
    _, distances, turns = tool_steps(layout, motion.arm, postures)
    # The least time for each stretch of the path, which is that of the joints at their top speed.
    top_speeds = move_limits([layout.mechanism.joints[index] for index in own], 1.0)[0]
    seconds = np.maximum((np.abs(np.diff(motion.postures, axis=0)) / top_speeds).max(axis=1), 1e-9)
    allowed = (distances, min(_SPEED, 0.8 * rig.limits.speed)), (turns, min(_SPIN, 0.8 * rig.limits.angular_speed))
    share = min(_JOINT_SHARE, *(limit / max(float((steps / seconds).max()), 1e-9) for steps, limit in allowed))
    # The worker holds it to the speed of a first run.
    speed = min(share / rig.slow_speed, 1.0)
    via = cast(list[list[str]], motion.arguments["via"])
    return {
        "name": ACTION,
        "joints": {"to": [f"{angle!r} rad" for angle in motion.end.q[own].tolist()], "via": via, "speed": speed},
        "within": {"force": f"{min(_BUMP, rig.limits.force)} N", "time": f"{10 + 3 * seconds.sum() / speed:.0f} s"},
    }
