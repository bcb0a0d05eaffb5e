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
# How much nearer than at such an end a path may come, and how fast it must gain room once it is past the way out.
_GIVE, _OPENING = 5e-4, 0.5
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
        end = End(q, X_WT, out, list(gaps), np.array(list(gaps.values())), np.array([lengths[p] for p in gaps]))
        ends.append((bool(tight), max(lengths.values(), default=0.0), len(ends), end))
        if not tight and ends[-1][1] <= 2 * _OUT_STEP:
            break
    return min(ends)[-1]


class Corridor:
    """The margins hold everywhere but near the two ends, where a gap only has to be what it is there."""

    def __init__(self, scene: Scene, postures: Postures, X_LT: Array, start: End, goal: End) -> None:
        self.scene, self._postures, self._X_LT = scene, postures, X_LT
        self._ends = [end for end in (start, goal) if end.pairs]
        self.checks = 0
        self.blocked_by: int | None = None
        """The pair that last stopped a line or a curve."""

    def slack(self, q: Array, horizon: float = 0.0, extra: float = 0.0) -> float:
        """Negative if the posture is not free. ``extra`` is added to every margin that holds in full."""
        self.checks += 1
        need = self.scene.need + extra * self.scene.swept
        if self._ends:
            X_WT = self._postures.flange(q) @ self._X_LT
            for end in self._ends:
                turn = math.sqrt(max(3 - float(np.vdot(X_WT[:3, :3], end.X_WT[:3, :3])), 0.0))
                away = math.dist(X_WT[:3, 3], end.X_WT[:3, 3]) + _TURN_LEVER * turn
                eased = end.gaps - np.where(end.gaps > 0, np.minimum(_GIVE, end.gaps / 2), _GIVE)
                need[end.pairs] = np.minimum(need[end.pairs], eased + _OPENING * np.maximum(away - end.lengths, 0))
        self.scene.stand(q)
        slack, pair = self.scene.slack(need, horizon)
        self.blocked_by = self.blocked_by if pair is None else pair
        return slack

    def line_is_free(self, one: Array, other: Array, extra: float = 0.0) -> bool:
        return self._blocked_at(lambda s: one + s * (other - one), 1.0, extra) is None

    def curve_blocked_at(self, curve: Curve) -> float | None:
        """A parameter at which the curve is not free, if there is one."""
        return self._blocked_at(lambda s: curve.at(np.array(s))[0], curve.legs, 0.0)

    def _blocked_at(self, posture: Callable[[float], Array], last: float, extra: float) -> float | None:
        # Most that are blocked show it at a glance.
        for s in (0.5 * last, 0.25 * last, 0.75 * last):
            if self.slack(posture(s), extra=extra) < 0:
                return s
        s, step = 0.0, 0.02
        while (slack := self.slack(posture(s), _HORIZON, extra)) >= 0:
            if s >= last:
                return None
            before, allowed = self.scene.whereabouts(), slack + _FINEST
            while True:
                self.scene.stand(posture(min(s + step, last)))
                if (shift := self.scene.shift(before)) <= allowed:
                    break
                step *= 0.85 * allowed / shift
            s, step = min(s + step, last), min(step * min(0.95 * allowed / max(shift, 1e-9), 3.0) * 1.1, 0.2)
        return s
