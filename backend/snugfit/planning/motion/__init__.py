"""The geometry of planning: grasps, free paths, and whether two arms can meet. All of it is deterministic."""

from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.workspace import Workspace
from snugfit.planning.motion.conflicts import conflict
from snugfit.planning.motion.grasps import Grasp, propose_grasps
from snugfit.planning.motion.motion import Motion, NoWay
from snugfit.planning.motion.straight import Way, follow, way_out, ways_in
from snugfit.planning.motion.transfer import plan_home, plan_transfer

__all__ = [
    "Grasp",
    "Motion",
    "NoWay",
    "Snapshot",
    "Way",
    "Workspace",
    "conflict",
    "follow",
    "plan_home",
    "plan_transfer",
    "propose_grasps",
    "way_out",
    "ways_in",
]
