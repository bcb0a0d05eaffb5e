"""The straight moves that skills make near the parts."""

import math
from collections.abc import Sequence

import numpy as np

from snugfit.geometry.meshes import in_millimetres
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_vector
from snugfit.layout.model import Mate
from snugfit.layout.space.scene import Margins, Scene
from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.touches import TOUCHING, touches
from snugfit.layout.space.workspace import Workspace
from snugfit.planning.motion.motion import FREE, Motion, NoWay
from snugfit.planning.motion.postures import Postures

Way = tuple[Array, ...]
"""The poses in the world through which a part goes in straight lines."""

# The speed and acceleration of the stock skills' moves to and from a part.
_SPEED, _ACCELERATION = 0.2, 2.0
# Heights to back away to are multiples of this, within these.
_STEP, _LOWEST, _HIGHEST = 0.005, 0.01, 0.15
# How many turns are tried for a part that is seated at any.
_SPINS = 8


def follow(space: Workspace, now: Snapshot, arm: int, poses: Sequence[Array], X_LT: Array | None = None) -> Motion:
    """Takes the frame T, by default the tool point, straight through poses.

    The hand is meant to touch things there, so only the links are checked, against all that no arm moves.
    """
    X_LT = space.tool_point(now, arm) if X_LT is None else X_LT
    postures = Postures(space, now, arm)
    trail, seconds = [postures.present], 0.0
    for X_WT in poses:
        if (leg := postures.straight(trail[-1], X_LT, [X_WT])) is None:
            raise NoWay(
                f"The arm '{space.layout.arms[arm].name}' cannot go straight on to {in_millimetres(X_WT[:3, 3])}: "
                "it meets the end of a joint's range or of its reach. Move the parts, or turn them."
            )
        distance = math.dist((postures.flange(trail[-1]) @ X_LT)[:3, 3], X_WT[:3, 3])
        peak = max(min(_SPEED, math.sqrt(distance * _ACCELERATION)), 1e-9)
        seconds += max(distance / peak + peak / _ACCELERATION, postures.seconds(leg[0], leg[-1]))
        trail += list(leg[1:])
    if len(trail) > 1:
        chain = space.layout.mechanism.chain
        scene = Scene(space, now, arm, TOUCHING, lambda one, other: one.kind == "link" and not chain(other.link or 0))
        for q in trail:
            scene.stand(q)
            if touch := next(touches(scene), None):
                raise NoWay(f"As the arm '{space.layout.arms[arm].name}' works, {touch}. Move one of them.")
    return Motion(arm, now, now.after(arm, postures.whole(trail[-1])), np.array(trail), seconds)


def way_out(space: Workspace, now: Snapshot, arm: int) -> float:
    """How far the tool must back away, along its z axis, to have the margins of free motion."""
    X_WT = space.tool_pose(now, arm)
    return clear_height(hand_scene(space, now.after(arm, now.q), arm), X_WT, X_WT[:3, 2])


def hand_scene(space: Workspace, now: Snapshot, arm: int, margins: Margins = FREE) -> Scene:
    """Of the tool and what it holds, among all but its own arm."""
    own = set(space.joints[arm])
    links = {link for link in range(len(space.layout.mechanism.links)) if own & set(space.layout.mechanism.chain(link))}
    return Scene(space, now, arm, margins, lambda one, other: one.kind != "link" and other.link not in links)


def clear_height(scene: Scene, X_WT: Array, out: Array) -> float:
    """The least at which the hand has its margins; or if it has them at none, that at which it comes nearest to."""
    shortfalls: list[tuple[float, float, float]] = []
    for height in np.arange(_LOWEST, _HIGHEST + _STEP / 2, _STEP).round(6).tolist():
        scene.hover(pose(height * out) @ X_WT)
        if not (tight := scene.tight()):
            return float(height)
        if min(tight.values()) < 0 and any(gap > 0 for _, _, gap in shortfalls):
            break
        shortfall = max(scene.need[pair] - gap for pair, gap in tight.items())
        shortfalls.append((round(shortfall, 3), height, min(tight.values())))
    return float(min(shortfalls)[1])


def ways_in(space: Workspace, now: Snapshot, mate: Mate, above: float) -> list[Way]:
    """For each of a mate's like seats, the way of its moving part from ``above`` the mouth to that seat."""
    X_WM, X_TP = space.part_pose(now, mate.fixed) @ pose_from_numbers(mate.X_SM), invert(pose_from_numbers(mate.X_PT))
    stations = [(above, -mate.twist), (mate.advance - mate.depth, -mate.twist)]
    # A turn is given in steps, since two poses only say which is the shorter way round.
    steps = math.ceil(abs(mate.twist) / (math.pi / 2))
    stations += [(left * mate.advance - mate.depth, -left * mate.twist) for left in np.linspace(1, 0, steps + 1)[1:]]
    count = mate.symmetry or _SPINS
    return [
        tuple(X_WM @ pose((0, 0, z), rotation_from_vector((0, 0, spin + turn))) @ X_TP for z, turn in stations)
        for spin in math.tau / count * np.arange(0, count, max(count // _SPINS, 1))
    ]
