"""Where a skill starts and where it takes the arms: its own stations, or else those that its frames imply.

T is the frame that is steered, and L the flange that carries it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from snugfit.documents.skill import Station
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.units import ANGLE, LENGTH
from snugfit.geometry.poses import Array, invert, pose, rotation_from_rpy, rotation_from_vector, vector_from_rotation
from snugfit.layout.model import Mate
from snugfit.planning.facts.model import Spot
from snugfit.planning.planner.binding import Bound
from snugfit.planning.planner.selection import Choice
from snugfit.planning.planner.spots import Spots

# How far a skill starts above the highest that its target can be.
CLEAR = 0.005
# An arm that follows the other goes round an arc in steps of this many radians.
_ARC = 0.4


@dataclass(frozen=True, eq=False)
class Leg:
    arm: int
    X_LT: Array
    X_WT: Array
    tip: Spot
    target: Spot
    together: bool = False

    @property
    def X_WL(self) -> Array:
        return self.X_WT @ invert(self.X_LT)


@dataclass(frozen=True)
class _Stop:
    frame: Spot
    tool: Spot
    X_FT: Array
    together: bool = False


def find_legs(spots: Spots, choice: Choice, mate: Mate | None, in_hand: bool) -> tuple[list[Leg], list[Leg]]:
    """The starts and the path. An ExpressionError says what is wrong with the skill's stations."""
    bound, skill = choice.bound, choice.bound.skill
    starts, path = _implied(spots, choice, mate, in_hand)
    starts = [_stop(spots, bound, station) for station in skill.starts] or starts
    path = [_stop(spots, bound, station) for station in skill.path] or path
    flanges = {arm: spots.flange(arm) for arm in range(len(spots.progress.tools))}
    legs = [_leg(spots, stop, flanges) for stop in (*starts, *path)]
    return legs[: len(starts)], legs[len(starts) :]


def arc(X_from: Array, X_to: Array) -> Iterator[Array]:
    """Poses along a straight move, the last at its end."""
    turn = vector_from_rotation(X_to[:3, :3] @ X_from[:3, :3].T)
    for share in np.linspace(0, 1, 2 + int(np.linalg.norm(turn) / _ARC))[1:]:
        position = (1 - share) * X_from[:3, 3] + share * X_to[:3, 3]
        yield pose(position, rotation_from_vector(share * turn) @ X_from[:3, :3])


def apart(X_A: Array, X_B: Array) -> tuple[float, float]:
    """The distance and the angle between two poses."""
    X_AB = invert(X_A) @ X_B
    return float(np.linalg.norm(X_AB[:3, 3])), float(np.linalg.norm(vector_from_rotation(X_AB[:3, :3])))


def _stop(spots: Spots, bound: Bound, station: Station) -> _Stop:
    def frame(name: str) -> Spot:
        if (spot := bound.frames.get(name) or spots.named(name)) is None:
            raise ExpressionError(f"'{name}' is not one of its frames.")
        return spot

    position = [bound.number(each, LENGTH) for each in station.position]
    turn = rotation_from_rpy(*(bound.number(each, ANGLE) for each in station.rpy))
    return _Stop(frame(station.frame), frame(station.tool), pose(position, turn), station.together)


def _implied(spots: Spots, choice: Choice, mate: Mate | None, in_hand: bool) -> tuple[list[_Stop], list[_Stop]]:
    bound, hand = choice.bound, spots.tool(spots.arm)
    above = pose((0, 0, bound.number("position_error", LENGTH) + CLEAR if "position_error" in bound.values else CLEAR))
    tip = bound.frames.get("tip", hand) if in_hand else hand
    starts: list[_Stop] = []
    path: list[_Stop] = []
    if target := bound.frames.get("target"):
        starts, path = [_Stop(target, tip, above)], [_Stop(target, tip, np.eye(4))]
        path += [] if in_hand else starts
    elif in_hand and mate and _names_part(bound, mate.fixed):
        mouth, depth = bound.frames["mouth"], bound.number("depth", LENGTH)
        untwisted = pose(rotation=rotation_from_rpy(0, 0, -mate.twist))
        starts, path = [_Stop(mouth, tip, above @ untwisted)], [_Stop(mouth, tip, pose((0, 0, -depth)))]
    if (grasp := bound.frames.get("grasp")) and (choice.cover.picks or (bound.parameter("grasp") and not in_hand)):
        height = bound.number("above", LENGTH) if "above" in bound.values else above[2, 3]
        over = _Stop(grasp, hand, pose((0, 0, height)))
        return [over], [_Stop(grasp, hand, np.eye(4)), over, *starts, *path]
    return starts, path


def _names_part(bound: Bound, part: int) -> bool:
    return any(isinstance(argument, Spot) and argument.part == part for argument in bound.arguments.values())


def _leg(spots: Spots, stop: _Stop, flanges: dict[int, Array]) -> Leg:
    """Moves the flanges on. A part that is about to be picked is still where it lies, as a frame to go to."""
    arm, X_LT = spots.anchored(stop.tool)
    if arm is None:
        raise ExpressionError(f"No arm carries '{stop.tool.name or 'tool'}'.")
    carrier, X_AF = replace(spots, taking=None).anchored(stop.frame)
    X_WT = (X_AF if carrier is None else flanges[carrier] @ X_AF) @ stop.X_FT
    target = Spot(stop.frame.X_PF @ stop.X_FT, stop.frame.part, stop.frame.arm) if carrier != arm else Spot(X_WT)
    leg = Leg(arm, X_LT, X_WT, stop.tool, target, stop.together)
    shift = leg.X_WL @ invert(flanges[arm])
    for each in flanges if stop.together else (arm,):
        flanges[each] = shift @ flanges[each]
    return leg


def onward(legs: Sequence[Leg], start: Leg) -> list[Array]:
    """The poses that the steered frame of ``start`` goes through on these legs."""
    return [leg.X_WL @ start.X_LT for leg in legs if leg.arm == start.arm]
