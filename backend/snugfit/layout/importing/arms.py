"""Finds the arms in a tree, and where each ends in a flange. All else is made rigid, or taken off as a gripper."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from snugfit.geometry.poses import Array, invert, pose, rotation_with_z, transform_points
from snugfit.layout.importing.tree import Body, Tree, file_error, listed

# A skill sets all six axes of the tool.
_FEWEST_JOINTS = 6
# By convention these two have z pointing out of the flange: ROS-Industrial's, and MuJoCo Menagerie's.
_TOOL_FRAME = re.compile(r"tool0|attachment", re.IGNORECASE)
_FLANGE = re.compile(r"flange", re.IGNORECASE)
_GRIPPER = re.compile(r"gripper|finger|knuckle|thumb|jaw|(?<![a-z])hand", re.IGNORECASE)
# A wrist's last joint may have "hand" or "gripper" in its name, but none of these.
_FINGER = re.compile(r"finger|knuckle|thumb|jaw|^gripper(_joint)?$", re.IGNORECASE)


@dataclass(frozen=True)
class FoundArm:
    """``links`` run from the base outwards, each posed in the one before. ``gripper`` is in the flange's frame."""

    links: list[Body]
    X_LF: Array
    """The flange in the last link."""
    gripper: Body


def find_arms(tree: Tree) -> tuple[Body, list[FoundArm]]:
    """The base, and the arms on it. Each body that is returned holds all that moves with it, and has no children."""
    chains = {tuple(chain): None for chain in _chains(tree.root, [])}
    long_enough = [chain for chain in chains if len(chain) >= _FEWEST_JOINTS]
    # Joints that carry several arms, such as a waist, belong to none.
    uses = Counter(body for chain in long_enough for body in chain)
    own = [[body for body in chain if uses[body] == 1] for chain in long_enough]
    own = [chain for chain in own if len(chain) >= _FEWEST_JOINTS]
    if not own:
        found = min(max(map(len, chains)), _FEWEST_JOINTS - 1)
        message = (
            f"No arm in it has more than {found} revolute joints of its own, and a skill needs {_FEWEST_JOINTS} to "
            "move the tool freely. Give the file of a six- or seven-axis arm."
        )
        raise file_error(tree.file, message)

    moving = {body for chain in own for body in chain}
    X_W = dict(tree.root.walk())
    arms, locked = [], list[str]()
    for chain in own:
        X_LF, taken = _flange(chain[-1], invert(X_W[chain[-1]]) @ X_W[chain[-2]])
        links = []
        for parent, body in zip((tree.root, *chain), chain, strict=False):
            members = list(_members(body, np.eye(4), moving | taken))
            locked += [member.axis.name for member, _ in members[1:] if member.axis]
            links.append(replace(_merged(members), X_PB=invert(X_W[parent]) @ X_W[body]))
        X_FW = invert(X_W[chain[-1]] @ X_LF)
        gripper = [(body, X_FW @ X) for body, X in X_W.items() if body in taken]
        arms.append(FoundArm(links, X_LF, _merged([(Body("gripper"), np.eye(4)), *gripper])))
    members = list(_members(tree.root, np.eye(4), moving))
    locked += [member.axis.name for member, _ in members if member.axis]
    if locked:
        tree.notes.append(f"Joints that are not an arm's own revolute ones are held at zero: {listed(locked)}.")
    return replace(_merged(members), name="base"), arms


def _turns(body: Body) -> bool:
    """Whether the body's joint could be one of an arm's."""
    return body.axis is not None and body.axis.turns and not any(map(_FINGER.search, (body.name, body.axis.name)))


def _next_joints(body: Body, passed: tuple[Body, ...] = ()) -> Iterator[tuple[Body, ...]]:
    """For each of the nearest joints below a body, the bodies on the way to it and then its own."""
    for child in body.children:
        yield from [(*passed, child)] if child.axis else _next_joints(child, (*passed, child))


def _depth(body: Body) -> int:
    return _turns(body) + max(map(_depth, body.children), default=0)


def _chains(body: Body, chain: list[Body]) -> Iterator[list[Body]]:
    """The revolute joints on each way out from the root, up to where a gripper begins."""
    ways = list(_next_joints(body))
    # What has come so far may be a waist, if a whole arm follows. The fingers of a hand can be as long as one.
    arm_follows = any(_depth(way[-1]) >= _FEWEST_JOINTS and not _GRIPPER.search(way[-1].name) for way in ways)
    if len(chain) >= _FEWEST_JOINTS and not arm_follows:
        names = " ".join(f"{step.name} {step.axis.name if step.axis else ''}" for way in ways for step in way)
        named = any(pattern.search(names) for pattern in (_TOOL_FRAME, _FLANGE, _GRIPPER))
        if named or len(ways) > 1 or not all(_turns(way[-1]) for way in ways):
            ways = []
    if not ways:
        yield chain
    for *_, below in ways:
        yield from _chains(below, [*chain, below] if _turns(below) else chain)


def _members(body: Body, X: Array, ends: set[Body]) -> Iterator[tuple[Body, Array]]:
    yield body, X
    for child in body.children:
        if child not in ends:
            yield from _members(child, X @ child.X_PB, ends)


def _merged(members: list[tuple[Body, Array]]) -> Body:
    """One rigid body, named and jointed as the first."""
    mass = sum(body.mass for body, _ in members)
    centres = [transform_points(X, body.centre) for body, X in members]
    centre = sum((body.mass * p for (body, _), p in zip(members, centres, strict=True)), np.zeros(3)) / (mass or 1)
    inertia = np.zeros((3, 3))
    for (body, X), p in zip(members, centres, strict=True):
        r = p - centre
        inertia += X[:3, :3] @ body.inertia @ X[:3, :3].T + body.mass * (r @ r * np.eye(3) - np.outer(r, r))
    solids = [solid.transformed(X) for body, X in members for solid in body.solids]
    first = members[0][0]
    return Body(first.name, axis=first.axis, mass=mass, centre=centre, inertia=inertia, solids=solids)


def _flange(last: Body, X_LP: Array) -> tuple[Array, set[Body]]:
    """The flange in an arm's last link L, whose parent is P; and the bodies that lie beyond the flange."""
    jointed = {body for body, _ in last.walk() if body.axis and body is not last}
    rigid = list(_members(last, np.eye(4), jointed))
    mounts = [(body, X) for body, X in rigid[1:] if _is_mount(body, last)]
    named = [(body, X) for pattern in (_TOOL_FRAME, _FLANGE) for body, X in rigid[1:] if pattern.search(body.name)]
    frame, X_LF = next(iter(named + mounts), (None, np.eye(4)))

    if frame is None or not _TOOL_FRAME.search(frame.name):
        axis = last.axis.direction if last.axis else np.eye(3)[2]
        clouds = [transform_points(X, solid.points) for body, X in rigid for solid in body.solids]
        points = np.vstack(clouds) if clouds else np.zeros((1, 3))
        # The wrist lies behind the flange, and the last link between the two.
        outwards = axis * (1 if axis @ (points.mean(axis=0) + X_LF[:3, 3] - 2 * X_LP[:3, 3]) >= -1e-9 else -1)
        position = X_LF[:3, 3] if frame else outwards * (points @ outwards).max()
        R = X_LF[:3, :3]
        # A frame with x pointing out is pitched by a quarter turn, as ROS-Industrial gets tool0 from its flange.
        X_LF = pose(position, rotation_with_z(outwards, R[:, 0] if abs(R[:, 0] @ outwards) < 0.7 else -R[:, 2]))

    beyond = set(jointed)
    for body, X in rigid[1:]:
        points_F = [transform_points(invert(X_LF) @ X, solid.points) for solid in body.solids]
        height = np.vstack(points_F)[:, 2].mean() if points_F else transform_points(invert(X_LF) @ X, body.centre)[2]
        if height > 1e-4 or _GRIPPER.search(body.name):
            beyond.add(body)
    return X_LF, {below for body in beyond for below, _ in body.walk()}


def _is_mount(body: Body, last: Body) -> bool:
    """Whether a fixed body is a gripper or leads to one, or is a bare frame on the last joint's axis."""
    if _GRIPPER.search(body.name) or any(below.axis for below, _ in body.walk()):
        return not np.allclose(body.X_PB, np.eye(4)) or body.name != last.name
    along = last.axis is not None and np.linalg.norm(np.cross(body.X_PB[:3, 3], last.axis.direction)) < 1e-5
    return bool(along) and not body.solids and body.name != last.name
