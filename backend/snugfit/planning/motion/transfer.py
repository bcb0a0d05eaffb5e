"""Plans a free motion of one arm: straight or up, over and down if that is free, and else round what is in the way."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from snugfit.control.curve import Curve
from snugfit.control.joint_tracker import move_limits
from snugfit.documents.terms import show
from snugfit.documents.units import LENGTH
from snugfit.geometry.meshes import in_millimetres
from snugfit.geometry.poses import Array, pose
from snugfit.layout.space.scene import Margins, Scene
from snugfit.layout.space.snapshot import Snapshot
from snugfit.layout.space.workspace import ROUGHNESS, Workspace
from snugfit.planning.motion.corridor import Corridor, End, end_at
from snugfit.planning.motion.motion import FREE, Motion, NoWay
from snugfit.planning.motion.postures import Postures
from snugfit.planning.motion.sampling import rounded, search

_UP = np.array((0.0, 0.0, 1.0))
# The heights above the higher end at which going over is tried, in metres.
_HEIGHTS = (0.015, 0.04, 0.08, 0.14, 0.22)
# The longest leg of a straight way out. A line in the joints bows by the square of its length.
_OUT_LEG = 0.016
# In m/s. No planned motion takes a tool faster, whatever its joints could do.
TOP_TOOL_SPEED = 1.5
# How many starting postures the search for a goal posture tries at first, and if those give nothing good.
_FEW_TRIES, _MANY_TRIES = 6, 30
# A goal posture that costs more seconds than this is worth a longer search. So many are tried for a path.
_GOOD_ENOUGH, _MOST_GOALS = 1.5, 3
# Postures are written to a hundredth of a degree.
_DIGITS = 2


def plan_transfer(
    space: Workspace, now: Snapshot, arm: int, X_WT: Array, X_LT: Array | None = None, then: Sequence[Array] = ()
) -> Motion:
    """Takes the frame T, by default the tool point, to a pose from which it can go straight on through ``then``."""
    X_LT = space.tool_point(now, arm) if X_LT is None else X_LT
    postures = Postures(space, now, arm)
    return _plan(space, now, arm, postures, _goals(space, now, arm, postures, X_LT, X_WT, then), X_WT[:3, 2])


def plan_home(space: Workspace, now: Snapshot, arm: int) -> Motion:
    """Takes an arm back to the posture that it started in."""
    postures = Postures(space, now, arm)
    return _plan(space, now, arm, postures, [postures.home], _UP)


def _goals(
    space: Workspace, now: Snapshot, arm: int, postures: Postures, X_LT: Array, X_WT: Array, then: Sequence[Array]
) -> list[Array]:
    """The postures that will do, best first."""
    rested = now.after(arm, now.q)
    touching = Scene(space, rested, arm, Margins(hand=-2 * ROUGHNESS, arm=0.001, doubt=0.0))
    links = Scene(space, rested, arm, FREE, lambda one, _: one.kind == "link")
    ranked: list[tuple[float, int, Array]] = []
    faults = {0: f"no posture of {space.layout.robot} reaches it. Move it nearer, or turn it."}
    for skip, tries in ((0, _FEW_TRIES), (_FEW_TRIES, _MANY_TRIES)):
        for q in postures.solutions(X_LT, X_WT, postures.present, tries, skip):
            cost = postures.seconds(postures.present, q)
            if len(ranked) >= _MOST_GOALS and cost > sorted(ranked)[_MOST_GOALS - 1][0]:
                continue
            touching.stand(q)
            if (pair := touching.slack(touching.need)[1]) is not None:
                faults.setdefault(1, f"there, {touching.describe(pair)}. Move one of them.")
            elif (trail := postures.straight(q, X_LT, then)) is None:
                faults.setdefault(2, "from there it cannot make the next skill's moves. Move the parts, or turn them.")
            else:
                samples = trail[np.unique(np.linspace(0, len(trail) - 1, 8).round().astype(int))]
                cost += postures.awkwardness(samples, X_LT) + max(_crowding(links, each) for each in samples)
                ranked.append((cost, len(ranked), q))
        if ranked and min(ranked)[0] <= _GOOD_ENOUGH:
            break
    if not ranked:
        name = space.layout.arms[arm].name
        raise NoWay(f"The arm '{name}' cannot go to {in_millimetres(X_WT[:3, 3])}: {faults[max(faults)]}")
    return [q for _, _, q in sorted(ranked)[:_MOST_GOALS]]


def _crowding(links: Scene, q: Array) -> float:
    """The seconds that a posture is worth avoiding for a link that is within its margin: three if it touches."""
    links.stand(q)
    return max((1 + 2 * (1 - gap / links.need[pair]) for pair, gap in links.tight().items()), default=0.0)


def _plan(space: Workspace, now: Snapshot, arm: int, postures: Postures, goals: Sequence[Array], out: Array) -> Motion:
    scene, X_LT = Scene(space, now, arm, FREE), space.tool_point(now, arm)

    def end(q: Array, *ways_out: Array) -> End:
        ways = [*ways_out, (postures.flange(q) @ X_LT)[:3, 2], _UP]
        distinct = [way for index, way in enumerate(ways) if all(way @ other < 0.99 for other in ways[:index])]
        return end_at(scene, postures, X_LT, q, distinct)

    start, tried = end(postures.present), []
    for q in goals:
        goal = end(q, out)
        corridor = Corridor(scene, X_LT, start, goal)
        blocker = None
        for corners in _simple_ways(postures, X_LT, start, goal):
            if corridor.curve_blocked_at(Curve(np.array(corners))) is None:
                return _motion(space, now, arm, postures, corners)
            blocker = blocker or scene.describe(corridor.blocked_by or 0)
        tried.append((corridor, goal, blocker))
        if len(tried) == 1 and (found := _way_round(corridor, postures, X_LT, start, goal)):
            return _motion(space, now, arm, postures, found)
    for corridor, goal, _ in tried[1:2]:
        if found := _way_round(corridor, postures, X_LT, start, goal):
            return _motion(space, now, arm, postures, found)
    _, goal, blocker = tried[0]
    ends = " to ".join(in_millimetres(each.X_WT[:3, 3]) for each in (start, goal))
    raise NoWay(
        f"No free path was found for the arm '{space.layout.arms[arm].name}' from {ends}: on the direct way {blocker}. "
        f"Make more room: a path keeps {show(FREE.hand, LENGTH)} from everything, and the parts' uncertainty on top."
    )


def _backed_off(postures: Postures, X_LT: Array, q: Array, shift: Array) -> Array | None:
    trail = postures.straight(q, X_LT, [pose(shift) @ postures.flange(q) @ X_LT])
    return None if trail is None else trail[-1]


def _way_out(postures: Postures, X_LT: Array, end: End) -> list[Array]:
    """Postures along the straight way out, close enough together for a curve to keep to it."""
    if not end.pairs:
        return [end.q]
    # A curve leaves the last leg at its middle, so that must be beyond what is tight.
    legs = math.ceil(end.lengths.max() / _OUT_LEG + 0.5)
    side, leg = [end.q], end.lengths.max() / (legs - 0.5) * end.out
    while len(side) <= legs and (q := _backed_off(postures, X_LT, side[-1], leg)) is not None:
        side.append(q)
    return side


def _simple_ways(postures: Postures, X_LT: Array, start: End, goal: End) -> Iterator[list[Array]]:
    """The direct one, and then those over ever greater heights: sweeping at first, and then with a straight way out."""
    yield [start.q, goal.q]
    outs = [_way_out(postures, X_LT, end) for end in (start, goal)]
    choices = [[[start.q], [goal.q]], *([outs] if len(outs[0]) + len(outs[1]) > 2 else [])]
    for height in _HEIGHTS:
        for sides in choices:
            levels = [(postures.flange(side[-1]) @ X_LT)[2, 3] for side in sides]
            both = []
            for end, side, level in zip((start, goal), sides, levels, strict=True):
                # The lower end rises further, but a short hop need not match the height of a far one.
                rise = height + min(max(levels) - level, 2 * height)
                away = end.out if end.out[2] > 0.7 else np.zeros(3) if len(side) > 1 else end.out + _UP
                top = _backed_off(postures, X_LT, side[-1], rise * (away if away.any() else _UP))
                both.append(side if top is None else [*side, top])
            yield [*both[0], *reversed(both[1])]


def _way_round(corridor: Corridor, postures: Postures, X_LT: Array, start: End, goal: End) -> list[Array] | None:
    sides = []
    for end in (start, goal):
        side = _way_out(postures, X_LT, end)
        sides.append(side if all(map(corridor.line_is_free, side, side[1:])) else [end.q])
    middle = search(corridor, postures, sides[0][-1], sides[1][-1])
    return None if middle is None else rounded(corridor, [*sides[0][:-1], *middle, *reversed(sides[1][:-1])])


def _motion(space: Workspace, now: Snapshot, arm: int, postures: Postures, corners: list[Array]) -> Motion:
    curve, period, X_LT = Curve(np.array(corners)), space.layout.period, space.tool_point(now, arm)
    share = 1.0
    while True:
        timed = curve.timed(*move_limits(postures.joints, share), period)
        points = np.array([(postures.flange(q) @ X_LT)[:3, 3] for q in timed[::4]])
        fastest = np.linalg.norm(np.diff(points, axis=0), axis=1).max(initial=0.0) / (4 * period)
        if fastest <= TOP_TOOL_SPEED:
            break
        share = math.floor(100 * share * TOP_TOOL_SPEED / fastest) / 100
    via = [[f"{round(math.degrees(angle), _DIGITS) + 0.0:g} deg" for angle in q] for q in corners]
    arguments: dict[str, object] = {"via": via, "speed": share}
    seconds, tool = period * (len(timed) + 2), now.tools[arm]
    if tool and tool.type == "parallel" and not now.held_by(arm) and now.widths[arm] != now.widths_before[arm]:
        arguments["gap"] = show(round(now.widths[arm], 5), LENGTH, 6)
        seconds = max(seconds, abs(now.widths[arm] - now.widths_before[arm]) / tool.speed)
    samples = curve.at(np.linspace(0, curve.legs, 12 * curve.legs + 1))[0]
    return Motion(arm, now, now.after(arm, postures.whole(corners[-1])), samples, seconds, arguments)
