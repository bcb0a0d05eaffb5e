"""Whether two arms can touch, however their motions are timed against each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from snugfit.geometry.meshes import in_millimetres
from snugfit.geometry.poses import Array
from snugfit.layout.space.hulls import box_gaps, shifts
from snugfit.layout.space.scene import Scene
from snugfit.layout.space.workspace import Body, Workspace
from snugfit.planning.motion.motion import FREE, Motion

# A shape is sampled whenever it has gone this far, so the two sweeps are kept this much further apart.
_SPACING = 0.012


@dataclass
class _Sweep:
    """The places that one shape goes through, and a box around it at each."""

    body: Body
    poses: Array
    middles: Array
    halves: Array

    @property
    def box(self) -> tuple[Array, Array]:
        low, high = (self.middles - self.halves).min(axis=0), (self.middles + self.halves).max(axis=0)
        return (low + high) / 2, (high - low) / 2


def conflict(space: Workspace, ones: Sequence[Motion], others: Sequence[Motion]) -> str | None:
    """What could meet, or None if the two arms' swept volumes keep their margins. A part counts as its hull."""
    firsts, seconds = ([sweep for motion in side for sweep in _sweeps(space, motion)] for side in (ones, others))
    if not firsts or not seconds:
        return None
    hulls, stage = space.hulls, space.hulls.stage()
    (middles, halves), boxes = (np.swapaxes([sweep.box for sweep in side], 0, 1) for side in (firsts, seconds))
    apart = box_gaps(middles[:, None], halves[:, None], *boxes)
    natural = Scene(space, space.start, ones[0].arm, FREE, lambda one, other: one.kind == other.kind == "link")
    usual = {frozenset(body.hull for body in natural.pair(pair)): need for pair, need in enumerate(natural.need)}
    for row, column in zip(*np.unravel_index(np.argsort(apart, axis=None, kind="stable"), apart.shape), strict=True):
        one, other = firsts[row], seconds[column]
        need = FREE.between(one.body, other.body) + _SPACING
        if apart[row, column] >= need:
            continue
        if one.body.hull == other.body.hull:
            return f"both arms handle {one.body.name}"
        if one.body.kind == other.body.kind == "link":
            # Shoulders are near each other whatever the arms do.
            margin = usual.get(frozenset((one.body.hull, other.body.hull)), -np.inf)
            need = need if margin >= FREE.arm else margin
        bounds = box_gaps(one.middles[:, None], one.halves[:, None], other.middles, other.halves)
        for first in np.flatnonzero((bounds < need).any(axis=1)):
            hulls.put(stage, np.array([one.body.hull]), one.poses[first])
            # Neighbouring samples differ by about the spacing at most, so a wide gap vouches for the next few.
            sure = 0
            for second in np.flatnonzero(bounds[first] < need):
                if second < sure:
                    continue
                hulls.put(stage, np.array([other.body.hull]), other.poses[second])
                if (gap := hulls.gap(stage, one.body.hull, other.body.hull, 1.0)) < need:
                    return f"{one.body.name} could meet {other.body.name} near {in_millimetres(one.middles[first])}"
                sure = int(second) + int((gap - need) / _SPACING)
    return None


def _sweeps(space: Workspace, motion: Motion) -> Iterator[_Sweep]:
    scene = Scene(space, motion.start, motion.arm, FREE, lambda one, other: False)
    scene.stand(motion.postures[0])
    poses, before = [scene.X_WB[: scene.moving].copy()], scene.whereabouts()
    for start, end in zip(motion.postures, motion.postures[1:], strict=False):
        scene.stand(end)
        steps, before = int(scene.shift(before) / (_SPACING / 2)) + 1, scene.whereabouts()
        for share in np.arange(1, steps + 1) / steps:
            scene.stand(start + share * (end - start))
            poses.append(scene.X_WB[: scene.moving].copy())
    hulls, stage = space.hulls, space.hulls.stage()
    for body, X_WB in zip(scene.bodies, np.swapaxes(poses, 0, 1), strict=False):
        same = np.full(len(X_WB), body.hull)
        middles, halves = hulls.put(stage, same, X_WB)
        turns = np.diff(X_WB[:, :3, :3].reshape(-1, 9), axis=0)
        gone = np.cumsum(np.append(0.0, shifts(np.diff(middles, axis=0), turns, hulls.radii[same[1:]])))
        kept = np.unique(np.append(np.unique(gone // _SPACING, return_index=True)[1], len(gone) - 1))
        yield _Sweep(body, X_WB[kept], middles[kept], halves[kept])
