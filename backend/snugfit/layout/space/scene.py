"""One arm among everything else, at one moment: the gaps between what it moves and what it could hit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from snugfit.geometry.poses import Array, invert
from snugfit.layout.space.hulls import Indices, box_gaps, shifts
from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.workspace import Body, Workspace

# Links fewer joints apart than this are built not to meet. So is a tool, or what it holds, with a link one fewer away.
_NEIGHBOURS = 3


@dataclass(frozen=True)
class Margins:
    """The gaps to keep, in metres."""

    hand: float
    """Around a tool and what it holds."""
    arm: float
    """Around a link."""
    doubt: float
    """The share of both bodies' worst errors that is kept on top of those."""

    def between(self, one: Body, other: Body) -> float:
        return (self.arm if "link" in (one.kind, other.kind) else self.hand) + self.doubt * (one.doubt + other.doubt)


class Scene:
    """``wanted`` chooses among the pairs of a body that the arm moves and another. ``need`` is each pair's margin."""

    def __init__(
        self,
        space: Workspace,
        now: Snapshot,
        arm: int,
        margins: Margins,
        wanted: Callable[[Body, Body], bool] = lambda one, other: True,
    ) -> None:
        self.space, self._now, self._arm = space, now, arm
        self._hulls, self._stage = space.hulls, space.hulls.stage()
        mechanism, own = space.layout.mechanism, set(space.joints[arm])
        chains = {link: set(mechanism.chain(link)) for link in range(len(mechanism.links))}
        everything = space.bodies(now)
        moving = [body for body in everything if body.link is not None and chains[body.link] & own]
        self.bodies = bodies = moving + [body for body in everything if body not in moving]
        self.moving = len(moving)
        self._numbers = np.array([body.hull for body in bodies])
        self._X_LB = np.array([body.X for body in bodies])
        self._links = np.array([-1 if body.link is None else body.link for body in bodies])
        self._middles, self._halves = np.zeros((2, len(bodies), 3))
        self._piece_boxes: dict[int, tuple[Array, Array]] = {}
        self.X_WB = self._X_LB.copy()

        def can_meet(one: Body, other: Body) -> bool:
            if one.link is None or other.link is None:
                return True
            apart = len(chains[one.link] ^ chains[other.link])
            return apart >= (_NEIGHBOURS if one.kind == other.kind == "link" else _NEIGHBOURS - 1)

        pairs = [
            (first, second)
            for first, one in enumerate(moving)
            for second, other in enumerate(bodies[first + 1 :], first + 1)
            if can_meet(one, other) and (wanted(one, other) or (second < len(moving) and wanted(other, one)))
        ]
        self._place(np.array(space.layout.start), len(bodies))
        needs = [self._natural(bodies[a], bodies[b], margins.between(bodies[a], bodies[b])) for a, b in pairs]
        self._pairs = [pair for pair, need in zip(pairs, needs, strict=True) if need is not None]
        self.need = np.array([need for need in needs if need is not None])
        self._first, self._second = np.array(self._pairs, dtype=np.intp).reshape(-1, 2).T
        robot = np.array([body.kind in ("link", "table") for body in bodies])
        # The robot's own links are always near each other. They are thick, so only their samples are checked.
        self.swept = ~((self._second < len(moving)) | (robot[self._first] & robot[self._second]))
        self._radii = self._hulls.radii[self._numbers[: self.moving]]
        self._place(now.q, len(bodies))

    def _natural(self, one: Body, other: Body, need: float) -> float | None:
        """Shapes of the robot keep at most half the gap that they start with. If none, they are drawn too large."""
        if {one.kind, other.kind} not in ({"link"}, {"link", "table"}):
            return need
        known, key = self.space.natural_gaps, (one.hull, other.hull)
        if key not in known:
            known[key] = self._hulls.gap(self._stage, one.hull, other.hull, 0.1)
        return min(need, known[key] / 2) if known[key] > 1e-3 else None

    def stand(self, q: Array) -> None:
        """Puts the arm in a posture, given for its own joints."""
        whole = self._now.q.copy()
        whole[self.space.joints[self._arm]] = q
        self._place(whole, self.moving)

    def hover(self, X_WT: Array) -> None:
        """Puts the tool point at a pose, with no regard to the arm. The pairs of its links then mean nothing."""
        X_WL = X_WT @ invert(self.space.tool_point(self._now, self._arm))
        self._put(X_WL @ self._X_LB[: self.moving])

    def _place(self, q: Array, count: int) -> None:
        self.space.kinematics.update(q)
        X_WL = self.space.kinematics.poses()
        self.flange: Array = X_WL[self.space.layout.arms[self._arm].flange]
        self._put(X_WL[self._links[:count]] @ self._X_LB[:count])

    def _put(self, X_WB: Array) -> None:
        count = len(X_WB)
        self.X_WB[:count] = X_WB
        self._middles[:count], self._halves[:count] = self._hulls.put(self._stage, self._numbers[:count], X_WB)
        self._piece_boxes = {body: boxes for body, boxes in self._piece_boxes.items() if body >= count}

    def whereabouts(self) -> tuple[Array, Array]:
        """Where the moving shapes are, for ``shift``."""
        numbers = self._numbers[: self.moving]
        return self._stage.geom_xpos[numbers], self._stage.geom_xmat[numbers]

    def shift(self, before: tuple[Array, Array]) -> float:
        """The furthest that any point has gone since then."""
        p, R = self.whereabouts()
        return float(shifts(p - before[0], R - before[1], self._radii).max(initial=0.0))

    def tight(self, need: Array | None = None) -> dict[int, float]:
        """Each pair that is nearer than it needs to be, with its gap."""
        need = self.need if need is None else need
        pairs: Indices = np.flatnonzero(self._bounds() < np.maximum(need, 1e-9))
        gaps = {pair: self._gap(pair, most, most) for pair, most in zip(pairs.tolist(), need[pairs], strict=True)}
        return {pair: gap for pair, gap in gaps.items() if gap < need[pair]}

    def slack(self, need: Array, horizon: float = 0.0) -> tuple[float, int | None]:
        """How far anything may go before a gap is too small, up to ``horizon``; or a pair whose gap already is."""
        spare = self._bounds() - np.maximum(need, 1e-9)
        pairs = np.flatnonzero(spare < horizon * self.swept)
        for pair, least, swept in zip(pairs.tolist(), need[pairs].tolist(), self.swept[pairs].tolist(), strict=True):
            room = self._gap(pair, least, least + horizon * swept + 1e-9) - least
            if room < 0:
                return room, pair
            horizon = min(horizon, room) if swept else horizon
        return horizon, None

    def pair(self, number: int) -> tuple[Body, Body]:
        first, second = self._pairs[number]
        return self.bodies[first], self.bodies[second]

    def describe(self, pair: int) -> str:
        """As the arm now stands."""
        one, other = self.pair(pair)
        gap = self._gap(pair, self.need[pair], self.need[pair])
        return f"{one.name} " + (f"comes within {gap * 1e3:.1f} mm of" if gap > 0 else "hits") + f" {other.name}"

    def _bounds(self) -> Array:
        first, second, middles, halves = self._first, self._second, self._middles, self._halves
        return box_gaps(middles.take(first, 0), halves.take(first, 0), middles.take(second, 0), halves.take(second, 0))

    def _gap(self, pair: int, exact_below: float, most: float) -> float:
        """Above ``exact_below`` it may be less than the true gap."""
        first, second = self._pairs[pair]
        one, other = self.bodies[first], self.bodies[second]
        gap = self._hulls.gap(self._stage, one.hull, other.hull, most)
        if gap >= exact_below or not (one.pieces or other.pieces) or "table" in (one.kind, other.kind):
            return gap
        (middles, halves), others = self._pieces(first), self._pieces(second)
        bounds = box_gaps(middles[:, None], halves[:, None], *others)
        return self._hulls.least_gap(self._stage, _inside(one), _inside(other), bounds, most)

    def _pieces(self, number: int) -> tuple[Array, Array]:
        if number not in self._piece_boxes:
            pieces = np.array(_inside(self.bodies[number]))
            self._piece_boxes[number] = self._hulls.put(self._stage, pieces, self.X_WB[number])
        return self._piece_boxes[number]


def _inside(body: Body) -> Sequence[int]:
    return body.pieces or (body.hull,)
