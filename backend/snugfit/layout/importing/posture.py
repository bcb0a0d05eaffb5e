"""Finds a workplace for a robot, and for each arm a home posture with the flange facing down above it.

B is the base, in which everything is expressed.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import Mechanism, Shape
from snugfit.geometry.poses import Array, pose, pose_from_numbers, rotation_from_rpy, transform_points

# From the shoulder to the workplace, as shares of the reach, the likeliest first.
_DISTANCES = (0.5, 0.62, 0.4, 0.75)
_HEADINGS = (0.0, math.pi, math.pi / 2, -math.pi / 2)
# Of the tool point above the table, at home and at work, as shares of the reach.
_HOME_HEIGHT, _WORK_HEIGHT = 0.24, 0.09
# With several arms, each waits this share of its reach to its own side.
_ASIDE = 0.25
_SAMPLES, _SEEDS = 600, 32
# A spot is taken to be out of reach when this many of the nearest seeds lead nowhere.
_PATIENCE = 6
# More room than this to the end of a joint's range is no better.
_AMPLE_MARGIN = math.radians(45)
_GOOD, _USABLE = 0.25, 0.01
_BALLS_A_SHAPE = 5
_DOWN = np.diag((1.0, -1.0, -1.0))


@dataclass(frozen=True)
class Stance:
    X_BW: Array
    """The workplace."""
    homes: list[Array]
    score: float


def find_stance(mechanism: Mechanism, flanges: list[int], tool_length: float) -> Stance | None:
    """A workplace that all the arms share if there is one, else the first arm's own. None if an arm has none."""
    arms = [_Arm(mechanism, flange, tool_length) for flange in flanges]
    if (shared := _best_stance(arms)) or len(arms) == 1:
        return shared
    apart = [stance for arm in arms if (stance := _best_stance([arm]))]
    return replace(apart[0], homes=[stance.homes[0] for stance in apart]) if len(apart) == len(arms) else None


def _best_stance(arms: list["_Arm"]) -> Stance | None:
    for spots in _spots(arms):
        best = None
        for spot in spots:
            stance = _stance(arms, spot)
            if stance and (best is None or stance.score > best.score):
                best = stance
            if best and best.score > _GOOD:
                break
        if best and best.score > _USABLE:
            return best
    return None


def _spots(arms: list["_Arm"]) -> Iterator[list[Array]]:
    """Rows of spots: level with the base, then lower for an arm that hangs, then higher for one on a pedestal."""
    shoulders = np.array([arm.shoulder for arm in arms])
    (x, y, z), reach = shoulders.mean(axis=0), min(arm.reach for arm in arms)
    spread = float(np.linalg.norm(shoulders[:, :2] - (x, y), axis=1).max())
    distances = [math.sqrt(max((share * reach) ** 2 - spread**2, 0)) for share in _DISTANCES]
    for height in (0.0, z - 0.8 * reach, z - 0.35 * reach):
        for heading in _HEADINGS:
            yield [np.array((x + d * math.cos(heading), y + d * math.sin(heading), height)).round(2) for d in distances]


def _stance(arms: list["_Arm"], spot: Array) -> Stance | None:
    middle = np.mean([arm.shoulder for arm in arms], axis=0)
    homes, scores, yaw = [], [], None
    for arm in arms:
        side = (arm.shoulder - middle) * (1, 1, 0)
        found = arm.posture(spot, _ASIDE * arm.reach * side / (np.linalg.norm(side) or 1), yaw)
        if found is None:
            return None
        score, home, yaw = found
        homes.append(home)
        scores.append(score)
    return Stance(pose(spot, rotation_from_rpy(0, 0, yaw or 0.0)), homes, min(scores))


def _lowest_point(shape: Shape, X_BL: Array) -> float:
    """The height of the lowest point of a cylinder or capsule."""
    X, (radius, length) = X_BL @ pose_from_numbers(shape.pose), shape.size
    rim = radius if shape.type == "capsule" else radius * math.hypot(X[2, 0], X[2, 1])
    return float(X[2, 3] - abs(X[2, 2]) * length / 2 - rim)


class _Arm:
    def __init__(self, mechanism: Mechanism, flange: int, tool_length: float) -> None:
        self._flange, self._tool_length, self._chain = flange, tool_length, mechanism.chain(flange)
        self._links = [index for index, link in enumerate(mechanism.links) if link.joint]
        self._links = [self._links[joint] for joint in self._chain]
        self._lower, self._upper = np.array([(j.lower, j.upper) for j in mechanism.joints])[self._chain].T
        self._middle = (self._lower + self._upper) / 2
        self._q = np.zeros(len(mechanism.joints))
        # The last joint only spins the flange. It turns freely here, and the workplace is turned to suit its range.
        links = list(mechanism.links)
        last = links[self._links[-1]]
        links[self._links[-1]] = replace(last, joint=last.joint and replace(last.joint, lower=-1e3, upper=1e3))
        self._kinematics = kinematics = Kinematics(Mechanism(tuple(links)))

        half = np.minimum(0.4 * (self._upper - self._lower), math.pi)
        self._samples = self._middle + half * np.random.default_rng(0).uniform(-1, 1, (_SAMPLES, len(half)))
        poses, shoulders, floors = [], [], []
        for sample in self._samples:
            kinematics.update(self._whole(sample))
            poses.append(kinematics.pose(flange))
            shoulders.append(kinematics.p_WL[self._links[1]].copy())
            floors.append(self._lowest(self._links[:1]))
        self._poses, self._highest_table = np.array(poses), max(floors)
        self.shoulder: Array = np.mean(shoulders, axis=0)
        kinematics.update(self._q)
        if abs(kinematics.R_WL[self._links[0]][2] @ mechanism.joints[self._chain[0]].axis) > 0.99:
            self.shoulder[:2] = kinematics.p_WL[self._links[0]][:2]
        self.reach = max(float(np.linalg.norm(self._poses[:, :3, 3] - self.shoulder, axis=1).max()), 1e-3)

        # Each link as a row of balls, to keep it off the links that are not near it in the chain.
        self._balls, radii, ranks = {}, [], []
        for rank, index in enumerate((0, *self._links)):
            centres = [np.zeros((0, 3))]
            for shape in links[index].shapes:
                radius, length = shape.size
                along = np.outer(np.linspace(-0.5, 0.5, _BALLS_A_SHAPE), (0, 0, length))
                centres.append(transform_points(pose_from_numbers(shape.pose), along))
                radii += [radius] * _BALLS_A_SHAPE
                ranks += [rank] * _BALLS_A_SHAPE
            self._balls[index] = np.vstack(centres)
        self._radii, self._ranks = np.array(radii), np.array(ranks)

    def _whole(self, angles: Array) -> Array:
        q = self._q.copy()
        q[self._chain] = angles
        return q

    def _lowest(self, links: list[int]) -> float:
        """The height of the lowest point of these links, as they now stand."""
        kinematics = self._kinematics
        shapes = [(shape, kinematics.pose(link)) for link in links for shape in kinematics.mechanism.links[link].shapes]
        return min((_lowest_point(shape, X_BL) for shape, X_BL in shapes), default=math.inf)

    def posture(self, spot: Array, aside: Array, yaw: float | None) -> tuple[float, Array, float] | None:
        """The best home from which the arm can reach down to a spot: its score, its angles and the tool's yaw."""
        up = np.array((0.0, 0.0, 1.0))
        home = spot + aside + up * (self._tool_length + _HOME_HEIGHT * self.reach)
        work = spot + up * (self._tool_length + _WORK_HEIGHT * self.reach)
        if max(math.dist(home, self.shoulder), math.dist(work, self.shoulder)) > self.reach:
            return None
        if spot[2] > self._highest_table:
            return None
        misses = np.linalg.norm(self._poses[:, :3, 3] - home, axis=1) / self.reach + 0.4 * self._poses[:, 2, 2]
        found: list[tuple[float, Array, float]] = []
        for tried, seed in enumerate(self._samples[np.argsort(misses)[:_SEEDS]]):
            if tried >= _PATIENCE and not found:
                break
            if (solved := self._solve(home, 0.0, seed)) is None:
                continue
            for turn in (0.0, math.pi, math.pi / 2, -math.pi / 2) if yaw is None else (yaw,):
                if (at_home := self._solve(home, turn, solved)) is None:
                    continue
                at_home -= 2 * math.pi * np.round((at_home - self._middle) / (2 * math.pi))
                if (at_work := self._solve(work, turn, at_home)) is None:
                    break
                score = min(self._score(at_home, spot[2]), self._score(at_work, spot[2]))
                found.append((score * (0.8 if turn else 1), at_home, turn))
                if min(at_home[-1] - self._lower[-1], self._upper[-1] - at_home[-1]) > 2 * _AMPLE_MARGIN:
                    break
        return max(found, key=lambda candidate: candidate[0], default=None)

    def _solve(self, position: Array, yaw: float, seed: Array) -> Array | None:
        X_BF = pose(position, rotation_from_rpy(0, 0, yaw) @ _DOWN)
        q = self._kinematics.solve(self._flange, np.eye(4), X_BF, self._whole(seed))
        return None if q is None else q[self._chain]

    def _score(self, angles: Array, table: float) -> float:
        """Higher when far from a singularity and from the joints' limits, with the elbow up and nothing touching."""
        kinematics, J = self._kinematics, np.zeros((6, len(self._q)))
        kinematics.update(self._whole(angles), self._q)
        kinematics.jacobian(self._flange, kinematics.p_WL[self._flange].copy(), J)
        J[:3] /= self.reach / 2
        dexterity = np.linalg.svd(J, compute_uv=False)[5]
        margin = np.clip(np.minimum(angles - self._lower, self._upper - angles).min() / _AMPLE_MARGIN, 0, 1)
        twist = np.abs(angles - self._middle)[:-1].mean() / math.pi
        height = (min(kinematics.p_WL[link][2] for link in self._links[2:-1]) - table) / self.reach

        centres = np.vstack([transform_points(kinematics.pose(link), balls) for link, balls in self._balls.items()])
        gaps = np.linalg.norm(centres[:, None] - centres, axis=2) - self._radii[:, None] - self._radii
        touches_itself = (gaps[self._ranks[:, None] - self._ranks > 3] < 0).any()
        touches_table = self._lowest(self._links) < table
        clear = 0.0 if touches_table else 0.2 if touches_itself else 1.0
        return float(dexterity * margin * clear * (1 - 0.7 * twist) * (0.3 + 1.5 * min(height, 0.5)))
