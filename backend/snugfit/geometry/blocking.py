"""Which parts of an assembly stand in each other's way, for straight motions that go on for ever.

A part that moves along +z meets another if, at some height, the shadow of what it has below that height overlaps the
shadow of what the other has above it.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np
from manifold3d import CrossSection, JoinType, Manifold

from snugfit.geometry.axes import candidate_axes, main_axes
from snugfit.geometry.contacts import Contact, bounds_of, find_contacts
from snugfit.geometry.levels import layer_bounds
from snugfit.geometry.meshes import join
from snugfit.geometry.poses import Array, pose, rotation_with_z
from snugfit.geometry.solids import mesh_of, moved

# Two faceted copies of one curved surface cross each other by up to this much.
_FACETS = 1e-5
# The thickest place of an overlap, over its mean thickness.
_PEAK = 2.5
_ONE_AXIS = np.cos(np.radians(10))


@dataclass(frozen=True, eq=False)
class Way:
    """A direction, and for each part those that it would meet if it left that way."""

    vector: Array
    blockers: Mapping[str, frozenset[str]]

    def is_free(self, part: str, other: str) -> bool:
        return other not in self.blockers[part]


@dataclass(frozen=True, eq=False)
class Blocking:
    solids: Mapping[str, Manifold]
    noise: float
    contacts: Sequence[Contact]
    ways: Sequence[Way]
    """In opposite pairs, those of the three main axes first."""

    @cached_property
    def touching(self) -> dict[str, set[str]]:
        return self._linked(self.contacts)

    @cached_property
    def fitted(self) -> dict[str, set[str]]:
        """For each part, those in contact from which it can come apart along one axis at most."""
        return self._linked([contact for contact in self.contacts if self._is_fit(contact)])

    def free_ways(self, part: str, others: set[str]) -> list[Way]:
        return [way for way in self.ways if way.blockers[part].isdisjoint(others)]

    def _is_fit(self, contact: Contact) -> bool:
        free = self.free_ways(contact.parts[0], {contact.parts[1]})
        return all(abs(way.vector @ free[0].vector) > _ONE_AXIS for way in free)

    def _linked(self, contacts: Sequence[Contact]) -> dict[str, set[str]]:
        links: dict[str, set[str]] = {name: set() for name in self.solids}
        for first, second in (contact.parts for contact in contacts):
            links[first].add(second)
            links[second].add(first)
        return links


def find_blocking(solids: Mapping[str, Manifold], noise: float) -> Blocking:
    """Along the main axes of the assembly, and the axis of each contact that none of those frees.

    Two parts that are drawn overlapping, as a screw in its tapped hole, may overlap as much on their way apart.
    """
    contacts = find_contacts(solids, noise)
    least = max(_FACETS, 4 * noise)
    slack = {frozenset(contact.parts): least + _PEAK * contact.overlap for contact in contacts}

    def view_along(axis: Array) -> _View:
        return _View(axis, solids, lambda *pair: slack.get(frozenset(pair), least))

    views = [view_along(axis) for axis in main_axes(join(map(mesh_of, solids.values())))]
    for first, second in (contact.parts for contact in contacts):
        if not any(view.frees(first, second) for view in views):
            others = map(view_along, candidate_axes(solids[first], solids[second]))
            if found := next((view for view in others if view.frees(first, second)), None):
                views.append(found)
    return Blocking(solids, noise, contacts, [way for view in views for way in view.ways()])


class _View:
    """The parts, turned so that one axis is z."""

    def __init__(self, axis: Array, solids: Mapping[str, Manifold], slack: Callable[[str, str], float]) -> None:
        X_AD = pose(rotation=rotation_with_z(axis).T)
        self._axis, self._names, self._slack = axis, list(solids), slack
        self._solid = cache(lambda name: moved(solids[name], X_AD))
        self._shadow = cache(lambda name: self._solid(name).project())
        self._meets = cache(self._sweep)

    def frees(self, first: str, second: str) -> bool:
        return not (self._meets(first, second) and self._meets(second, first))

    def ways(self) -> tuple[Way, Way]:
        names = self._names
        lows, highs = np.array([bounds_of(self._solid(name)) for name in names]).transpose(1, 0, 2)
        before = lows[:, None] < highs
        may_meet = before.all(axis=2) & before[..., :2].all(axis=2).T & ~np.eye(len(names), dtype=bool)
        met = [(names[i], names[j]) for i, j in np.argwhere(may_meet).tolist() if self._meets(names[i], names[j])]
        ahead = {name: frozenset(other for mover, other in met if mover == name) for name in names}
        behind = {name: frozenset(mover for mover, other in met if other == name) for name in names}
        return Way(self._axis, ahead), Way(0.0 - self._axis, behind)

    def _sweep(self, mover: str, other: str) -> bool:
        slack, moving, fixed = self._slack(mover, other), self._solid(mover), self._solid(other)
        shared = self._shadow(mover) ^ self._shadow(other)
        if not _is_thick(shared, slack):
            return False
        if bounds_of(moving)[1, 2] <= bounds_of(fixed)[0, 2] + slack or _plainly_meets(moving, fixed, shared, slack):
            return True
        # Only what lies where the shadows overlap can meet, and that is often a small share of a part.
        (x0, y0), (x1, y1) = np.reshape(shared.bounds(), (2, 2))
        for normal, offset in (((1, 0, 0), x0), ((0, 1, 0), y0), ((-1, 0, 0), -x1), ((0, -1, 0), -y1)):
            moving, fixed = (solid.trim_by_plane(normal, offset - slack) for solid in (moving, fixed))
        return _meets(moving, fixed, slack)


def _plainly_meets(moving: Manifold, fixed: Manifold, shared: CrossSection, slack: float) -> bool:
    """A quick look along one line through the shared shadow, which settles most pairs that do meet."""
    core = shared.offset(-0.05 * float(np.ptp(np.reshape(shared.bounds(), (2, 2)), axis=0).min()), JoinType.Miter)
    if core.is_empty():
        return False
    x, y = core.to_polygons()[0][0]
    low, high = bounds_of(moving)[0, 2] - slack, bounds_of(fixed)[1, 2] + slack
    first, last = ([hit.position[2] for hit in s.ray_cast((x, y, low), (x, y, high))] for s in (moving, fixed))
    if len(first) < 2 or len(last) < 2:
        return False
    behind, ahead = (first[0] + first[1]) / 2, (last[-2] + last[-1]) / 2
    return behind + slack < ahead and _is_thick(moving.slice(behind) ^ fixed.slice(ahead), slack)


def _meets(moving: Manifold, fixed: Manifold, slack: float) -> bool:
    bottoms, tops = np.array([bounds_of(moving), bounds_of(fixed)])[:, :, 2].T.tolist()
    if tops[1] <= bottoms[0] + slack:
        return False
    heights = layer_bounds([moving, fixed], max(bottoms), min(tops))
    below = cache(lambda at: moving.trim_by_plane((0, 0, -1), slack / 2 - heights[at]).project())
    above = cache(lambda at: fixed.trim_by_plane((0, 0, 1), heights[at] + slack / 2).project())

    def within(first: int, last: int) -> bool:
        """Shadows only grow, so one test clears a whole span of heights."""
        if not _is_thick(below(last) ^ above(first), slack):
            return False
        middle = (first + last) // 2
        return first == last or within(middle + 1, last) or within(first, middle)

    return within(0, len(heights) - 1)


def _is_thick(section: CrossSection, slack: float) -> bool:
    return not (section.is_empty() or section.offset(-slack / 2, JoinType.Miter).is_empty())
