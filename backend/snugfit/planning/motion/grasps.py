"""Ranks the holds on a part by which an arm can both take it and put it where it goes."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from manifold3d import Manifold, OpType

from snugfit.documents.terms import show
from snugfit.documents.units import LENGTH
from snugfit.geometry.poses import Array, invert, pose, rotation_from_rpy, vector_from_rotation
from snugfit.geometry.solids import moved
from snugfit.layout.model import Tool
from snugfit.layout.solids import solid_of
from snugfit.layout.space.doubt import doubt_along
from snugfit.layout.space.scene import Margins, Scene
from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.workspace import ROUGHNESS, Workspace
from snugfit.planning.motion.holds import Hold, cup_holds, finger_holds, width_at
from snugfit.planning.motion.motion import WORKING, NoWay
from snugfit.planning.motion.postures import Postures
from snugfit.planning.motion.straight import Way, clear_height, hand_scene

_UP = np.array((0.0, 0.0, 1.0))
_HALF_TURN = pose(rotation=rotation_from_rpy(0, 0, math.pi))
# What an open finger keeps from its part at the worst error, in metres.
_FINGER_ROOM = 0.001
# Grasps that keep the first of these margins come before those that only keep the next.
_TIERS = (WORKING, replace(WORKING, doubt=0.2), Margins(hand=2e-4, arm=0.002, doubt=0.0))
# The tool is checked at these distances on its way to a part.
_APPROACH = (0.0, 0.005, 0.012, 0.025, 0.05)
# So many grasps are compared by the time that they take. A direction of approach that is not the part's way costs this.
_BATCH, _SIDEWAYS_COST = 4, 0.5
# How many starting postures are tried before a pose is out of reach.
_TRIES = 5


@dataclass(frozen=True, eq=False)
class Grasp:
    X_PG: Array
    """The tool point on the part."""
    width: float
    opening: float
    above: float
    """How far from there the tool is clear: empty, along its z axis, and with the part, along ``out``."""
    out: Array
    """The direction, in G, in which the part is lifted."""
    way: Way
    seconds: float
    """Of the arm's travel to the part and on to its way, and what is added for awkward postures."""
    tight: bool
    """It has less room than the parts' uncertainty calls for."""

    @property
    def arguments(self) -> dict[str, object]:
        """For a skill that picks, if the part is not lifted along the tool's z axis."""
        lifts = zip(("lift_x", "lift_y", "lift"), (self.above * self.out).round(5) + 0.0, strict=True)
        return {} if self.out[2] > 0.999 else {name: show(float(lift), LENGTH, 6) for name, lift in lifts}


def propose_grasps(
    space: Workspace,
    now: Snapshot,
    arm: int,
    parts: Sequence[int],
    ways: Sequence[Way],
    tool: Tool | None = None,
    given: Array | None = None,
) -> Iterator[Grasp]:
    """Best first. The ways are those of the first part, and the others move with it. ``given`` is a user's X_PG."""
    now = now if tool is None or tool == now.tools[arm] else now.with_tool(arm, tool)
    if (tool := now.tools[arm]) is None:
        raise NoWay(f"The arm '{space.layout.arms[arm].name}' has no tool. Give it one in the cell.")
    judge = _Judge(space, now, arm, space.with_fixed(parts), ways, tool)
    found = False
    for grasp in judge.ranked(given):
        found = True
        yield grasp
    if not found:
        raise NoWay(f"The tool '{tool.name}' has no grasp of '{space.layout.parts[parts[0]].name}': {judge.why_not}")


class _Judge:
    def __init__(
        self, space: Workspace, now: Snapshot, arm: int, parts: list[int], ways: Sequence[Way], tool: Tool
    ) -> None:
        self._space, self._arm, self._parts, self._tool = space, arm, parts, tool
        self._X_WP = space.part_pose(now, parts[0])
        # What the arm holds now it will have put down by then.
        self._now = space.attach(now, now.held_by(arm), None)
        self._ways = list(ways) or [(self._X_WP,)]
        self._postures, self._X_LG = Postures(space, now, arm), space.tool_point(now, arm)
        self._scenes: dict[tuple[float, Margins, bool], Scene] = {}
        self._faults: dict[int, Counter[str]] = {}
        self._least_stage = 0

    @property
    def why_not(self) -> str:
        """The commonest fault of the grasps that got furthest."""
        if self._faults:
            return self._faults[max(self._faults)].most_common(1)[0][0]
        if self._tool.type == "suction":
            return (
                f"no free face is flat under a cup of {show(self._tool.width, LENGTH)}. Use a smaller one, or fingers."
            )
        return (
            f"it has no two free, opposite faces within the fingers' opening of {show(self._tool.opening, LENGTH)}. "
            "Use wider fingers or a suction cup, or check the operation's 'grasp'."
        )

    def _fault(self, stage: int, text: str) -> None:
        if stage >= self._least_stage:
            self._faults.setdefault(stage, Counter())[text] += 1

    def ranked(self, given: Array | None) -> Iterator[Grasp]:
        unreachable: set[bytes] = set()
        for number, family in enumerate(self._families(given)):
            # That a part on a table cannot be taken from its side is no help to someone who asks why there is no grasp.
            self._least_stage = 2 if number else 0
            for margins in _TIERS:
                left, batch, used = [], list[tuple[float, int, Grasp]](), Counter[bytes]()
                for hold in family:
                    key = (hold.X_PG[:3, :3].round(2) + 0.0).tobytes()
                    if key in unreachable or used[key] >= 1:
                        continue
                    if (opening := self._opening(hold, margins)) is None or not (
                        ways := self._clear_ways(hold, opening, margins)
                    ):
                        left.append(hold)
                    elif grasp := self._reached(hold, opening, ways, margins):
                        used[key] += 1
                        batch.append((hold.cost + grasp.seconds, len(batch), grasp))
                    else:
                        unreachable.add(key)
                    if len(batch) == _BATCH:
                        yield from (grasp for _, _, grasp in sorted(batch))
                        batch = []
                yield from (grasp for _, _, grasp in sorted(batch))
                family = left

    def _families(self, given: Array | None) -> Iterator[list[Hold]]:
        """Holds on the part itself from the likeliest directions, then from its sides, then on the other parts."""
        tool, own = self._tool, self._space.with_fixed(self._parts[:1])
        if given is not None:
            measured = (tool.width, 0.0) if tool.type == "suction" else width_at(self._solid(self._parts), given, tool)
            yield [Hold(given, measured[0], 0.0, measured[1], fixed=True)] if measured else []
            return
        R_PW, way = self._X_WP[:3, :3].T, self._ways[0]
        back = way[0][:3, 3] - way[-1][:3, 3]
        out = way[-1][:3, :3].T @ (back / np.linalg.norm(back) if np.linalg.norm(back) > 1e-6 else _UP)
        first = _distinct([out, R_PW @ _UP])
        sides = _distinct([*first, *np.eye(3), *-np.eye(3)])[len(first) :]
        for parts in (own, *([part] for part in self._parts if part not in own)):
            solid, centre = self._solid(parts), self._centre()
            for directions in (first, sides):
                holds = []
                for z_P in directions:
                    # No tool comes up through what the part lies on.
                    if self._now.anchors[self._parts[0]].arm is None and z_P @ R_PW @ _UP < -0.3:
                        continue
                    found = (
                        cup_holds(solid, centre, z_P, tool)
                        if tool.type == "suction"
                        else finger_holds(solid, centre, z_P, tool, self._space.layout.friction)
                    )
                    extra = _SIDEWAYS_COST * (1 - z_P @ out)
                    holds += [replace(hold, cost=round(hold.cost + extra, 6)) for hold in found]
                yield sorted(holds, key=lambda hold: hold.cost)

    def _in_first(self, part: int) -> Array:
        return invert(self._X_WP) @ self._space.part_pose(self._now, part)

    def _solid(self, parts: Sequence[int]) -> Manifold:
        solids = [moved(solid_of(self._space.meshes[part]), self._in_first(part).round(12)) for part in parts]
        return Manifold.batch_boolean(solids, OpType.Add)

    def _centre(self) -> Array:
        parts = [self._space.layout.parts[part] for part in self._parts]
        centres = [self._in_first(n) @ (*p.centre_of_mass, 1) for n, p in zip(self._parts, parts, strict=True)]
        centre: Array = np.average(centres, axis=0, weights=[part.mass for part in parts])[:3]
        return centre

    def _opening(self, hold: Hold, margins: Margins) -> float | None:
        """As wide as the part may be off. Only the last resort opens less than that."""
        tool = self._tool
        if tool.type == "suction":
            return tool.width
        doubt = doubt_along(self._space.layout, self._parts[0], hold.X_PG[:3, 3], hold.X_PG[:3, 1])
        wanted = math.ceil(round((hold.width + 2 * (hold.off_centre + doubt + _FINGER_ROOM)) * 2e3, 3)) / 2e3
        if wanted - _FINGER_ROOM <= tool.opening or margins is _TIERS[-1]:
            return min(wanted, tool.opening)
        self._fault(0, f"its fingers do not open to the {show(wanted, LENGTH)} that the part's uncertainty calls for.")
        return None

    def _scene(self, opening: float, margins: Margins, taking: bool) -> Scene:
        """The open tool as it comes to take the part; or among all else, since it has been found clear of the part."""
        if (key := (opening, margins, taking)) not in self._scenes:
            now = self._now.with_width(self._arm, opening)
            scene = hand_scene(self._space, now.after(self._arm, now.q), self._arm, margins)
            for pair in range(len(scene.need)):
                if scene.pair(pair)[1].part in self._parts:
                    # The opening has allowed for the part's error, and a cup is meant to touch.
                    scene.need[pair] = -np.inf if not taking else -ROUGHNESS if self._tool.type == "suction" else 2e-4
            self._scenes[key] = scene
        return self._scenes[key]

    def _clear_ways(self, hold: Hold, opening: float, margins: Margins) -> list[Way]:
        """Those on which the tool is clear, if it is clear on its way to the part."""
        scene, X_WG = self._scene(opening, margins, True), self._X_WP @ hold.X_PG
        if fault := _obstacle(scene, [X_WG @ pose((0, 0, height)) for height in _APPROACH]):
            self._fault(1, f"where it lies, {fault}. Make room around it, or turn it.")
            return []
        scene, clear = self._scene(opening, margins, False), []
        for way in self._ways:
            stations = [X_WP @ hold.X_PG for X_WP in way]
            leaving = [stations[-1] @ pose((0, 0, height)) for height in _APPROACH[:3]]
            if fault := _obstacle(scene, [*leaving, *_between(stations)]):
                self._fault(2, f"where it goes, {fault}. Use a slimmer or a longer tool, or make room there.")
            else:
                clear.append(way)
        return clear

    def _reached(self, hold: Hold, opening: float, ways: list[Way], margins: Margins) -> Grasp | None:
        """With the half turn of the tool and the way that are quickest, if the arm can do any."""
        postures = self._postures
        above, out = self._lift(hold, opening)
        links = self._links(margins)
        options: list[tuple[float, int, Array, Array, Way]] = []
        for X_PG, out_G in ((hold.X_PG, out), (hold.X_PG @ _HALF_TURN, out * (-1, -1, 1)))[: 1 if hold.fixed else 2]:
            X_WG = self._X_WP @ X_PG
            stations = [X_WG @ pose((0, 0, above)), X_WG, X_WG @ pose(above * out_G)]
            if (taken := self._work(links, postures.present, stations, _TRIES, 3, "where it lies")) is None:
                continue
            cost, q = taken
            R_WP = self._X_WP[:3, :3]
            nearest = sorted(ways, key=lambda w: round(math.hypot(*vector_from_rotation(w[0][:3, :3] @ R_WP.T)), 6))
            best = math.inf
            for way in nearest:
                tries = _TRIES if best == math.inf else 1
                if put := self._work(links, q, [X_WP @ X_PG for X_WP in way], tries, 4, "where it goes"):
                    options.append((round(cost + put[0], 6), len(options), X_PG, out_G, way))
                    if (best := min(best, put[0])) < 0.8:
                        break
        if not options:
            return None
        seconds, _, X_PG, out, way = min(options)
        return Grasp(X_PG, hold.width, opening, above, out, way, seconds, margins is not _TIERS[0])

    def _links(self, margins: Margins) -> Scene:
        if (key := (-1.0, margins, True)) not in self._scenes:
            self._scenes[key] = Scene(self._space, self._now, self._arm, margins, lambda one, _: one.kind == "link")
        return self._scenes[key]

    def _work(
        self, links: Scene, near: Array, stations: list[Array], tries: int, stage: int, place: str
    ) -> tuple[float, Array] | None:
        """The least cost of coming from a posture and going through these poses, and the posture that it ends in."""
        postures, found = self._postures, list[tuple[float, int, Array]]()
        fault = f"the arm cannot reach it {place}. Move it nearer, or turn it."
        for q in postures.solutions(self._X_LG, stations[0], near, tries):
            cost = postures.seconds(near, q)
            if (found and cost >= min(found)[0]) or (trail := postures.straight(q, self._X_LG, stations[1:])) is None:
                continue
            samples = trail[np.unique(np.linspace(0, len(trail) - 1, 5).round().astype(int))]
            for sample in samples:
                links.stand(sample)
                if (pair := links.slack(links.need)[1]) is not None:
                    fault = f"{place}, {links.describe(pair)}. Move one of them."
                    break
            else:
                awkward = postures.awkwardness(samples, self._X_LG)
                found.append((cost + awkward, len(found), trail[-1]))
                if awkward < 0.1 and cost < 1.2:
                    break
        if not found:
            self._fault(stage, fault)
        return (min(found)[0], min(found)[2]) if found else None

    def _lift(self, hold: Hold, opening: float) -> tuple[float, Array]:
        """A part that lies on something is lifted upwards, unless the tool comes nearly from there anyway."""
        space, arm, X_WG = self._space, self._arm, self._X_WP @ hold.X_PG
        lies = self._now.anchors[self._parts[0]].arm is None
        out = _UP if lies and X_WG[2, 2] < 0.9 else X_WG[:3, 2]
        empty = self._now.with_width(arm, opening).after(arm, self._now.q)
        in_hand = space.placed(empty, self._parts, space.tool_pose(empty, arm) @ invert(hold.X_PG))
        in_hand = space.attach(in_hand, self._parts, arm).with_width(arm, hold.width).after(arm, empty.q)
        coming = clear_height(hand_scene(space, empty, arm), X_WG, X_WG[:3, 2])
        # A part that another arm has cannot be pulled away from it.
        going = clear_height(hand_scene(space, in_hand, arm), X_WG, out) if lies else 0.0
        return max(coming, going), X_WG[:3, :3].T @ out


def _obstacle(scene: Scene, poses: Sequence[Array]) -> str | None:
    for X_WG in poses:
        scene.hover(X_WG)
        if (pair := scene.slack(scene.need)[1]) is not None:
            return scene.describe(pair)
    return None


def _between(stations: Sequence[Array]) -> Iterator[Array]:
    """Poses on the straight lines between these, no further apart than a finger is thick. Turns are not divided."""
    for start, end in pairwise(stations):
        shift = end[:3, 3] - start[:3, 3]
        steps = min(math.ceil(math.hypot(*shift) / 0.006), 20)
        yield from (pose(shift * step / max(steps, 1)) @ start for step in range(max(steps, 1)))


def _distinct(directions: Sequence[Array]) -> list[Array]:
    return [way for index, way in enumerate(directions) if all(way @ other < 0.99 for other in directions[:index])]
