"""Says whether a line or a curve between two postures keeps its margins all the way."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from snugfit.control.curve import Curve
from snugfit.geometry.poses import Array, pose
from snugfit.layout.space.scene import Scene
from snugfit.planning.motion.postures import Postures

# Samples are as far apart as the gaps allow, and this much further: between two, a margin may be cut by half of it.
_FINEST, _HORIZON = 0.002, 0.03
# An end that is near something is left along a straight way out, which is tried in such steps, and this far.
_OUT_STEP, _FURTHEST_OUT = 0.005, 0.15
# How much nearer than at such an end a path may come, in metres or as a share of the gap, whichever is more.
_GIVE, _GIVE_SHARE = 5e-4, 0.1
# How fast it must gain room once it is past the way out, for each metre that it goes.
_OPENING = 0.5
# A radian of turn counts as this many metres from an end.
_TURN_LEVER = 0.03


@dataclass(frozen=True)
class End:
    """Where a path begins or ends, and the smaller gaps that it has to put up with there."""

    q: Array
    X_WT: Array
    out: Array
    """The direction in which the tool leaves it."""
    pairs: list[int]
    gaps: Array
    lengths: Array
    """How far out each of those pairs has its margin."""


def end_at(scene: Scene, postures: Postures, X_LT: Array, q: Array, ways_out: list[Array]) -> End:
    """With the way out that is free soonest. One that leads into something is not taken."""
    X_WT = postures.flange(q) @ X_LT
    scene.stand(q)
    first, ends = scene.tight(), list[tuple[bool, float, int, End]]()
    for out in ways_out:
        gaps, lengths, here, tight = dict(first), dict.fromkeys(first, _OUT_STEP), q, first
        for length in np.arange(_OUT_STEP, _FURTHEST_OUT, _OUT_STEP):
            if not tight or (trail := postures.straight(here, X_LT, [pose(length * out) @ X_WT])) is None:
                break
            scene.stand(here := trail[-1])
            tight = scene.tight()
            if any(gap < min(first.get(pair, 0.0), 0.0) - _GIVE for pair, gap in tight.items()):
                break
            if not tight.keys() & first.keys():
                tight = {}
            for pair, gap in tight.items():
                gaps[pair], lengths[pair] = min(gap, gaps.get(pair, gap)), length + _OUT_STEP
        if tight:
            # Going that way gains nothing, so it is no reason to come nearer.
            gaps, lengths = first, {pair: lengths[pair] for pair in first}
        least = np.array(
            [gap - (min(max(_GIVE, _GIVE_SHARE * gap), gap / 2) if gap > 0 else _GIVE) for gap in gaps.values()]
        )
        end = End(q, X_WT, out, list(gaps), least, np.array([lengths[pair] for pair in gaps]))
        ends.append((bool(tight), max(lengths.values(), default=0.0), len(ends), end))
        if not tight and ends[-1][1] <= 2 * _OUT_STEP:
            break
    return min(ends)[-1]


class Corridor:
    """The margins hold everywhere but near the two ends, where a gap only has to be what it is there.

    ``extra`` is added to every margin that holds in full.
    """

    def __init__(self, scene: Scene, X_LT: Array, start: End, goal: End) -> None:
        self.scene, self._X_LT = scene, X_LT
        self._ends = [end for end in (start, goal) if end.pairs]
        self.checks = 0
        self.blocked_by: int | None = None
        """The pair that last stopped a line or a curve."""

    def is_free(self, q: Array, extra: float = 0.0) -> bool:
        self.scene.stand(q)
        return self._slack(0.0, extra) >= 0

    def line_is_free(self, one: Array, other: Array, extra: float = 0.0) -> bool:
        return self._blocked_at(lambda s: one + s * (other - one), 1.0, extra) is None

    def curve_blocked_at(self, curve: Curve, extra: float = 0.0) -> float | None:
        """A parameter at which the curve is not free, if there is one."""
        return self._blocked_at(lambda s: curve.at(np.array(s))[0], curve.legs, extra)

    def _slack(self, horizon: float, extra: float) -> float:
        """As the arm now stands. Negative if it is not free."""
        self.checks += 1
        need, X_WT = self.scene.need + extra * (self.scene.need > 2 * abs(extra)), self.scene.flange @ self._X_LT
        for end in self._ends:
            turn = math.sqrt(max(3 - float(np.vdot(X_WT[:3, :3], end.X_WT[:3, :3])), 0.0))
            away = math.dist(X_WT[:3, 3], end.X_WT[:3, 3]) + _TURN_LEVER * turn
            need[end.pairs] = np.minimum(need[end.pairs], end.gaps + _OPENING * np.maximum(away - end.lengths, 0))
        slack, pair = self.scene.slack(need, horizon)
        self.blocked_by = self.blocked_by if pair is None else pair
        return slack

    def _blocked_at(self, posture: Callable[[float], Array], last: float, extra: float) -> float | None:
        # Most that are blocked show it at a glance.
        for share in (0.5, 0.25, 0.75, 0.125, 0.875):
            if not self.is_free(posture(share * last), extra):
                return share * last
        s, step, rate = 0.0, 0.0, 0.0
        self.scene.stand(posture(s))
        while (slack := self._slack(_HORIZON, extra)) >= 0:
            if s >= last:
                return None
            before, allowed = self.scene.whereabouts(), slack + max(_FINEST, 2 * extra)
            while True:
                step = min(0.85 * allowed / rate if rate else 0.02, 0.2)
                self.scene.stand(posture(min(s + step, last)))
                shift = self.scene.shift(before)
                rate = max(shift / step, rate / 3, 1e-9)
                if shift <= allowed:
                    break
            s = min(s + step, last)
        return s
