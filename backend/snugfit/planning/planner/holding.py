"""The ways in which an arm could have a job's part, and the facts that follow from each. P is the job's part."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from snugfit.documents.assembly import TRANSFER
from snugfit.documents.units import ANGLE, FORCE, LENGTH, MASS
from snugfit.geometry.poses import Array, invert, pose, rotation_with_z
from snugfit.layout.model import Spread
from snugfit.planning.facts.model import Facts, Spot, quantity
from snugfit.planning.motion import Grasp, NoWay, propose_grasps, ways_in
from snugfit.planning.planner.binding import find_spot
from snugfit.planning.planner.jobs import PLACE, Job
from snugfit.planning.planner.legs import CLEAR, apart
from snugfit.planning.planner.progress import Grip
from snugfit.planning.planner.spots import Spots
from snugfit.planning.planner.structure import total


@dataclass(frozen=True, eq=False)
class Hold:
    grip: Grip
    grasp: Grasp | None
    """How to get that grip, if the tool has yet to take the part."""
    X_WP: Array
    """Where the part ends up. A symmetric mate has several seats."""


class Holds:
    """Works out a hold only when one is asked for, since many skills need none."""

    def __init__(self, spots: Spots, job: Job) -> None:
        self._left = _holds(spots, job)
        self._current: Hold | None = None
        self.failure: NoWay | None = None
        """Why there is none."""

    def current(self) -> Hold:
        if self.failure:
            raise self.failure
        try:
            self._current = self._current or next(self._left)
        except NoWay as error:
            self.failure = error
            raise
        return self._current

    def advance(self) -> bool:
        """False if there is no other, or if none has been asked for."""
        self._current = self._current and next(self._left, None)
        return self._current is not None


def _holds(spots: Spots, job: Job) -> Iterator[Hold]:
    """The best first. A NoWay says why there is none."""
    space, progress, arm = spots.space, spots.progress, spots.arm
    ways = _ways(spots, job)
    group = progress.structure.group(job.part)
    if (grip := progress.grips[arm]) and grip.part in group:
        X_WP = space.part_pose(progress.now, job.part)
        for way in sorted(ways, key=lambda way: round(apart(X_WP, way[0])[1], 2)):
            yield Hold(grip, None, way[-1])
        return
    given = find_spot(job.operation.grasp, spots.named) if job.operation.grasp else None
    X_PG = invert(space.part_pose(progress.now, job.part)) @ spots.in_world(given) if given else None
    for grasp in propose_grasps(space, progress.now, arm, group, ways, progress.tools[arm], X_PG):
        yield Hold(Grip(job.part, grasp.X_PG, grasp.width, grasp.opening), grasp, grasp.way[-1])


def job_facts(spots: Spots, job: Job, hold: Hold | None, placed: bool) -> Facts:
    """``placed`` says that the part already lies at its mate."""
    layout, structure = spots.space.layout, spots.progress.structure
    group = [layout.parts[part] for part in structure.group(job.part)]
    own = Spot(np.eye(4), job.part, name=group[0].name)
    error = job_error(spots, job, placed)
    facts: Facts = {
        "part": own,
        "tip": own,
        "mass": quantity(sum(part.mass for part in group), MASS),
        "position_error": quantity(error.position, LENGTH),
        "angle_error": quantity(error.angle, ANGLE),
        "arm_stiffness": quantity(layout.stiffness, FORCE / LENGTH),
        **_top_facts(spots, job.part),
        **(_turned(spots, job, job.facts, hold) if hold else job.facts),
    }
    touching = (job.mate.moving, job.mate.fixed) if job.mate else (job.part,)
    if limits := [limit for part in touching if (limit := layout.parts[part].max_force) is not None]:
        facts["max_force"] = quantity(min(limits), FORCE)
    if len(layout.arms) == 2:
        facts["partner"] = spots.tool(1 - spots.arm)
    return facts | (grip_facts(hold.grip) if hold else {})


def grip_facts(grip: Grip, grasp: Grasp | None = None) -> Facts:
    """``grasp`` is for a skill that comes down to take the part. Other skills mean something else by 'above'."""
    lengths = {"grip_width": grip.width, "opening": grip.opening} | ({"above": grasp.above} if grasp else {})
    return {"grasp": Spot(grip.X_PG, grip.part), **{name: quantity(value, LENGTH) for name, value in lengths.items()}}


def job_error(spots: Spots, job: Job, placed: bool = False) -> Spread:
    errors = spots.progress.structure.errors
    if job.mate is None:
        return errors[job.part]
    if placed:
        return total(errors[job.mate.fixed], Spread(position=job.mate.play, angle=0))
    return total(errors[job.mate.moving], errors[job.mate.fixed])


def _top_facts(spots: Spots, part: int) -> Facts:
    """The middle of the top of the part's bounding box, with those of its own axes that put z upwards."""
    X_WP, R_PT = spots.space.part_pose(spots.progress.now, part), np.eye(3)
    up = int(np.abs(X_WP[2, :3]).argmax())
    R_PT = rotation_with_z(np.sign(X_WP[2, up]) * R_PT[up], R_PT[(up + 1) % 3])
    corners = spots.space.meshes[part].bounds @ R_PT
    size = np.abs(corners[1] - corners[0])
    top = pose(R_PT @ (*corners.mean(axis=0)[:2], corners[:, 2].max()), R_PT)
    return {"top": Spot(top, part), "size_x": quantity(size[0], LENGTH), "size_y": quantity(size[1], LENGTH)}


def _ways(spots: Spots, job: Job) -> list[tuple[Array, ...]]:
    space, now = spots.space, spots.progress.now
    X_WP = space.part_pose(now, job.part)
    if job.mate is None:
        targets = (want.target for want in job.wants if want.activity in (TRANSFER, PLACE) and want.target)
        poses = [spots.in_world(spot) for target in targets if (spot := find_spot(target, spots.named))]
        return [tuple(poses) or (X_WP,)]
    X_moving_P = invert(space.part_pose(now, job.mate.moving)) @ X_WP
    ways = ways_in(space, now, job.mate, job_error(spots, job).position + CLEAR)
    return [tuple(X @ X_moving_P for X in way) for way in ways]


def _turned(spots: Spots, job: Job, facts: Facts, hold: Hold) -> Facts:
    """The frames on the moving part, turned with its symmetry so that they have the mouth's axes in this seat."""
    if job.mate is None:
        return facts
    space, now, tip, mouth = spots.space, spots.progress.now, facts["tip"], facts["mouth"]
    if not (isinstance(tip, Spot) and isinstance(mouth, Spot)):
        return facts
    X_W_moving = hold.X_WP @ invert(space.part_pose(now, job.part)) @ space.part_pose(now, job.mate.moving)
    R_TM = (X_W_moving @ tip.X_PF)[:3, :3].T @ spots.in_world(mouth)[:3, :3]
    if np.allclose(R_TM, np.eye(3), atol=1e-6):
        return facts
    turn = tip.X_PF @ pose(rotation=R_TM) @ invert(tip.X_PF)
    return {
        name: Spot(turn @ fact.X_PF, fact.part) if isinstance(fact, Spot) and fact.part == job.mate.moving else fact
        for name, fact in facts.items()
    }
