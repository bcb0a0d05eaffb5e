"""Decides for each step of a product whether the robot can do it, and if so how the part seats.

D is the drawing, M the mouth, T the leading end, P the moving part's own drawing and S the fixed part's.
"""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

import numpy as np
from manifold3d import Manifold, OpType

from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.disassembly import Step
from snugfit.geometry.fit import Fit, fit_along
from snugfit.geometry.joints import Joint, NoJoint, find_joint
from snugfit.geometry.poses import Array, invert, pose
from snugfit.geometry.seating import collides
from snugfit.geometry.solids import moved
from snugfit.planning.mount import Block
from snugfit.planning.proposal.fences import find_fences
from snugfit.planning.proposal.product import Product
from snugfit.planning.proposal.report import Obstacle
from snugfit.planning.tolerance import Errors

# A thinner overlap is that of two faceted copies of one surface.
_FACETS = 2e-5
_LEVEL = 0.02
_LANDING = 0.004
# A mate has a depth, so the mouth of a part that only lies on a face is this far above that face.
_NO_DEPTH = 1e-4
_NO_JOINT = {
    "open-sided": "Walls stand close to it on some sides only, as in a groove or a corner.",
    "unsupported": "No walls hold it, and it would tip off what it lies on.",
}


@dataclass(frozen=True)
class Refusal:
    obstacle: Obstacle
    reason: str


@dataclass(frozen=True, eq=False)
class Seat:
    fit: Fit
    fixed: str
    """The part that carries the mouth."""
    guides: tuple[str, ...]
    """Those whose walls hold it."""
    neighbours: tuple[str, ...]
    """All that it touches but the fixed one."""
    X_SM: Array
    X_PT: Array
    solid: Manifold
    """In the drawing, where it comes to rest."""
    drop: Array
    is_stopped: bool
    """If not, the mount must stop it."""
    fence: tuple[Block, ...]
    """The walls of the mount that stand in for guides, in the upright drawing."""

    @property
    def is_located(self) -> bool:
        """If not, it lies on a face as truly as the errors allow."""
        return bool(self.guides or self.fence)


def listed(names: Iterable[str]) -> str:
    *others, last = (f"'{name}'" for name in names)
    return f"{', '.join(others)} and {last}" if others else last


class Seats:
    """``errors`` are those of a part in hand against the base. The geometry of a step is worked out once."""

    def __init__(self, product: Product, errors: Errors) -> None:
        self._product, self._errors = product, errors
        self._joints: dict[str, Joint | Refusal] = {}
        # A search comes down beside its opening by up to twice the error.
        self._fences = find_fences(product, 2 * errors.position + _LANDING)

    def decide(self, refused: Mapping[str, Refusal]) -> dict[str, Seat | Refusal]:
        """By part, in order. Those in ``refused`` have been ruled out for other reasons than their fit."""
        decided: dict[str, Seat | Refusal] = {}
        for step in self._product.order.steps:
            decided[step.part] = refused.get(step.part) or self._decide(step, decided)
        return decided

    def _decide(self, step: Step, decided: Mapping[str, Seat | Refusal]) -> Seat | Refusal:
        product, base = self._product, self._product.order.base
        seats = {name: seat for name, seat in decided.items() if isinstance(seat, Seat)}
        there = {name: seats[name].solid if name in seats else product.blocking.solids[name] for name in step.there}
        if step.part not in self._joints:
            self._joints[step.part] = self._joint(step, dict(sorted(there.items())))
        joint = self._joints[step.part]
        if isinstance(joint, Refusal):
            return joint
        if base not in step.there:
            return Refusal("sub-assembly", "It belongs to a sub-assembly that must be put together off the base.")
        if waits := [name for name in product.needs[step.part] if name not in seats]:
            return Refusal("waits", f"It must come after {listed(waits)}.")
        return self._seat(step, joint, seats, {name: there[name] for name in there if name in (base, *seats)})

    def _joint(self, step: Step, there: Mapping[str, Manifold]) -> Joint | Refusal:
        blocking, name = self._product.blocking, step.part
        if step.way_out is None:
            blockers = sorted({other for way in blocking.ways for other in way.blockers[name] & step.there})
            return Refusal("interlocked", f"Every straight way in is blocked, by {listed(blockers)}.")
        if step.carries:
            return Refusal("sub-assembly", f"It gets in only together with {listed(step.carries)}.")
        if not blocking.touching[name] & step.there:
            return Refusal("apart", "It touches none of the parts before it. Draw all in their assembled pose.")
        for contact in blocking.contacts:
            others = step.there.intersection(contact.parts)
            if name in contact.parts and others and contact.overlap > _FACETS:
                return Refusal(
                    "overlap",
                    f"It overlaps {listed(others)} by about {contact.overlap * 1e3:.2g} mm, as a thread or a press fit "
                    "would. Give such a mate its 'thread' or 'interference' in the cell.",
                )
        from_below = step.way_out.vector @ self._product.order.up < -_LEVEL
        guides, part = sorted(blocking.fitted[name] & step.there), blocking.solids[name]
        try:
            joint = find_joint(part, there, guides, step.way_out.vector, blocking.noise, self._scatter(part))
        except NoJoint as error:
            if error.fault in _NO_JOINT:
                return Refusal(error.fault, _NO_JOINT[error.fault])
            walls = listed(guides or sorted(blocking.touching[name] & step.there))
            also = " It also comes from below." * bool(from_below)
            return Refusal(error.fault, f"It has zero clearance with {walls}. Draw the real sizes, with the gap.{also}")
        return Refusal("from-below", "It comes from below, where the mount is.") if from_below else joint

    def _scatter(self, part: Manifold) -> float:
        """How far from its place any point of a part may be put down."""
        radius = float(np.linalg.norm(np.ptp(bounds_of(part), axis=0))) / 2
        return round(math.sqrt(2) * self._errors.position + radius * self._errors.angle, 4) + _NO_DEPTH

    def _seat(
        self, step: Step, joint: Joint, seats: Mapping[str, Seat], there: Mapping[str, Manifold]
    ) -> Seat | Refusal:
        assert step.way_out
        up, solid = self._product.order.up, self._product.blocking.solids[step.part].translate(joint.drop)
        is_upright = step.way_out.vector @ up > math.cos(_LEVEL)
        if joint.fit is None and not (joint.stops and is_upright):
            return Refusal("unsupported", "No walls hold it, and it does not lie on anything.")
        if not joint.stops and not (is_upright and self._is_open_below(solid, there)):
            return Refusal("unsupported", "Nothing stops it at its drawn depth. Give it a shoulder, or a spacer.")
        fenced = None if joint.fit else self._fenced(step.part, solid)
        fit = joint.fit or fenced or self._lying(solid)
        fixed = self._anchor(joint.guides, seats) if joint.guides else joint.stops[0]
        fixed = self._product.order.base if fenced else fixed
        for guide in joint.guides if len(joint.guides) > 1 and fit.inside else ():
            if guide in seats and _is_adrift(seats[guide], fit):
                return Refusal(
                    "unaligned",
                    f"Nothing keeps the hole in '{guide}' in line with the other parts that this goes into. "
                    "Add a dowel, a spigot or a key.",
                )
        # Each guide has some play of its own.
        extra = sum(seats[guide].fit.play for guide in joint.guides if guide in seats) * (len(joint.guides) > 1)
        fit = replace(fit, play=fit.play + extra, spin_play=min(math.pi, fit.spin_play * (1 + extra / fit.clearance)))
        X_SM = pose(-seats[fixed].drop) @ fit.X_DM if fixed in seats else fit.X_DM
        X_PT = invert(pose(joint.drop + fit.centring)) @ fit.X_DM @ pose((0, 0, -fit.depth))
        touched = {*joint.guides, *joint.stops, *self._product.blocking.touching[step.part] & step.there}
        neighbours, fence = tuple(sorted(touched - {fixed})), self._fences[step.part] if fenced else ()
        return Seat(fit, fixed, joint.guides, neighbours, X_SM, X_PT, solid, joint.drop, bool(joint.stops), fence)

    def _anchor(self, guides: tuple[str, ...], seats: Mapping[str, Seat]) -> str:
        """Several guides may each turn in their own seats, as dowels do. The mouth is then on what they stand in."""
        name = guides[0]
        while len(guides) > 1 and name in seats and seats[name].fit.symmetry == 0:
            name = seats[name].fixed
        return name

    def _fenced(self, name: str, solid: Manifold) -> Fit | None:
        if name not in self._fences:
            return None
        walls = Manifold.batch_boolean([wall.solid for wall in self._fences[name]], OpType.Add)
        product = self._product
        fit = fit_along(solid, moved(walls, pose(rotation=product.R_UD.T)), product.order.up, product.blocking.noise)
        return fit and fit.for_tilting()

    def _lying(self, solid: Manifold) -> Fit:
        R_UD = self._product.R_UD
        low, high = bounds_of(moved(solid, pose(rotation=R_UD)))
        X_DM = pose(rotation=R_UD.T) @ pose((*(low + high)[:2] / 2, low[2] + _NO_DEPTH))
        scatter, nothing = self._scatter(solid), np.empty((0, 2))
        return Fit(X_DM, _NO_DEPTH, scatter, scatter, 1, self._errors.angle, False, True, nothing, nothing)

    def _is_open_below(self, solid: Manifold, there: Mapping[str, Manifold]) -> bool:
        """Whether it would fall right through, so that the mount can stop it."""
        X_UD = pose(rotation=self._product.R_UD)
        part, others = moved(solid, X_UD), moved(Manifold.batch_boolean(list(there.values()), OpType.Add), X_UD)
        bottom, floor = bounds_of(part)[0, 2], bounds_of(others)[0, 2]
        if bottom <= floor + _FACETS:
            return True
        shaft = part.slice(bottom + _FACETS).extrude(bottom - floor).translate((0, 0, floor))
        return not collides(shaft, others, _FACETS)


def _is_adrift(guide: Seat, fit: Fit) -> bool:
    """Whether the guide's hole may be anywhere: it lies loose, or turns freely about another axis than the hole's."""
    X_GM = invert(guide.fit.X_DM) @ fit.X_DM
    is_coaxial = abs(X_GM[2, 2]) > math.cos(_LEVEL) and math.hypot(*X_GM[:2, 3]) < guide.fit.play + fit.play
    return not guide.is_located or (guide.fit.symmetry == 0 and not is_coaxial)
