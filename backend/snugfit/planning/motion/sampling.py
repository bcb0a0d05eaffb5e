"""Finds a way round obstacles by a seeded RRT-Connect (Kuffner and LaValle, 2000), and shortens it."""

import math

import numpy as np

from snugfit.control.curve import Curve
from snugfit.geometry.poses import Array
from snugfit.planning.motion.corridor import Corridor
from snugfit.planning.motion.postures import Postures

# The search gives up after this many postures have been checked. A count, unlike a time, is the same on any machine.
_MOST_CHECKS = 12_000
# The longest new branch, in radians.
_REACH = 0.5
# What the straight legs keep on top of the margins, which leaves room to round their corners.
_ROUNDING_ROOM = 0.003
# The legs may already cut the margins by this much, between the samples at which they were checked.
_BETWEEN_SAMPLES = 0.001
_SHORTCUTS, _MOST_TIGHTENINGS = 20, 25


def search(corridor: Corridor, postures: Postures, start: Array, goal: Array) -> list[Array] | None:
    """Postures whose straight legs are free."""
    random = np.random.default_rng(0)
    trees: list[list[tuple[Array, int]]] = [[(start, -1)], [(goal, -1)]]
    extra = _ROUNDING_ROOM if all(corridor.is_free(q, _ROUNDING_ROOM) for q in (start, goal)) else 0.0

    def grow(tree: list[tuple[Array, int]], towards: Array) -> Array | None:
        distances = np.linalg.norm(np.array([q for q, _ in tree]) - towards, axis=1)
        parent = int(distances.argmin())
        near = tree[parent][0]
        q = towards if distances[parent] <= _REACH else near + (towards - near) * (_REACH / distances[parent])
        if not (corridor.is_free(q, extra) and corridor.line_is_free(near, q, extra)):
            return None
        tree.append((q, parent))
        return q

    first, rounds = corridor.checks, 0
    while corridor.checks - first < _MOST_CHECKS:
        # Samples stay near the two ends at first, so that the arm goes no further afield than it must.
        spread = min(0.4 + 0.01 * rounds, math.pi)
        lower = np.maximum(np.minimum(start, goal) - spread, postures.lower)
        upper = np.minimum(np.maximum(start, goal) + spread, postures.upper)
        side, rounds = rounds % 2, rounds + 1
        if (new := grow(trees[side], random.uniform(lower, upper))) is None:
            continue
        while (reached := grow(trees[1 - side], new)) is not None:
            if reached is new:
                corners = [*reversed(_branch(trees[0])), *_branch(trees[1])[1:]]
                return _shortened(corridor, corners, extra, random)
    return None


def _branch(tree: list[tuple[Array, int]]) -> list[Array]:
    """From the newest posture back to the root."""
    postures, index = [], len(tree) - 1
    while index >= 0:
        q, index = tree[index]
        postures.append(q)
    return postures


def _shortened(corridor: Corridor, corners: list[Array], extra: float, random: np.random.Generator) -> list[Array]:
    """Leaves out corners, and draws the others towards the line between their neighbours, some joints at a time."""

    def pruned(corners: list[Array]) -> list[Array]:
        kept, index = [corners[0]], 0
        while index < len(corners) - 1:
            further = range(len(corners) - 1, index + 1, -1)
            index = next((far for far in further if corridor.line_is_free(kept[-1], corners[far], extra)), index + 1)
            kept.append(corners[index])
        return kept

    corners = pruned(corners)
    for count in range(_SHORTCUTS if len(corners) > 2 else 0):
        index = 1 + count % (len(corners) - 2)
        before, corner, after = corners[index - 1 : index + 2]
        first, second = np.linalg.norm(corner - before), np.linalg.norm(after - corner)
        direct = before + (after - before) * first / max(first + second, 1e-9)
        moved = corner + (direct - corner) * random.choice((0.0, 0.4, 1.0), len(corner))
        if corridor.line_is_free(before, moved, extra) and corridor.line_is_free(moved, after, extra):
            corners[index] = moved
    return pruned(corners)


def rounded(corridor: Corridor, corners: list[Array]) -> list[Array] | None:
    """Postures whose curve is free, given corners whose legs are. A corner is tightened by postures on its legs."""
    reach = [1.0] * len(corners)
    for _ in range(_MOST_TIGHTENINGS):
        postures, owners = [corners[0]], [0]
        for index in range(1, len(corners)):
            start, leg = corners[index - 1], corners[index] - corners[index - 1]
            shares = {min(reach[index - 1], 0.5): index - 1} if reach[index - 1] < 1 else {}
            shares |= {1 - min(reach[index], 0.5): index} if reach[index] < 1 else {}
            postures += [*(start + share * leg for share in shares), corners[index]]
            owners += [*shares.values(), index]
        if (s := corridor.curve_blocked_at(Curve(np.array(postures)), -_BETWEEN_SAMPLES)) is None:
            return postures
        reach[owners[round(s)]] /= 2
    return None
