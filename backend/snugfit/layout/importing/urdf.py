"""Reads URDF."""

import math

import numpy as np

from snugfit.documents.problems import suggest
from snugfit.documents.xml import Element
from snugfit.geometry.poses import Array, pose, rotation_from_rpy
from snugfit.layout.importing.surfaces import box_solid, mesh_solid, round_solid
from snugfit.layout.importing.tree import Axis, Body, Solid, Tree, listed

_JOINT_TYPES = ("revolute", "continuous", "prismatic", "fixed", "floating", "planar")
# Deeper than any robot, and shallow enough to walk by recursion.
_MOST_DEPTH = 200


def read_urdf(robot: Element) -> Tree:
    unread: list[str] = []
    bodies = {link.attribute("name"): _body(link, unread) for link in robot.all("link", unique="name")}
    parents: dict[str, str] = {}
    for joint in robot.all("joint", unique="name"):
        parent, child = (_link_name(joint.one(tag), bodies) for tag in ("parent", "child"))
        if child in parents:
            raise joint.error(f"The link '{child}' already hangs from '{parents[child]}'. Remove one of the joints.")
        parents[child] = parent
        bodies[child].X_PB, bodies[child].axis = _origin(joint), _axis(joint)
        bodies[parent].children.append(bodies[child])
    for name in bodies:
        above = name
        for _ in range(_MOST_DEPTH):
            above = parents.get(above, above)
        if above in parents:
            raise robot.error(f"The joints above '{name}' form a loop, or number over {_MOST_DEPTH}. Make them a tree.")
    roots = [body for name, body in bodies.items() if name not in parents]
    if not roots:
        raise robot.error("There is no <link> in it. Give the file that describes the robot's links and joints.")
    # Exporters leave stray links behind, so only roots that carry something count.
    roots = [root for root in roots if root.children] or roots[:1]
    if len(roots) > 1:
        raise robot.error(f"Nothing joins {listed([root.name for root in roots])}. Add a fixed joint between them.")
    notes = [f"Missing or unreadable meshes were left out: {listed(unread)}."] if unread else []
    return Tree(robot.file, robot.attributes.get("name", ""), roots[0], notes)


def _link_name(element: Element, bodies: dict[str, Body]) -> str:
    name = element.attribute("link")
    if name not in bodies:
        raise element.error(f"No link is called '{name}'. {suggest(name, bodies)}")
    return name


def _first(element: Element, tag: str) -> Element:
    """The child, or an empty one, whose attributes all take their defaults."""
    return next(iter(element.all(tag)), Element(element.file, element.line, tag, {}))


def _numbers(element: Element, key: str, *default: float) -> Array:
    text = element.attributes.get(key, "").strip()
    try:
        values = [float(part) for part in text.split()] if text else list(default)
    except ValueError:
        values = []
    if len(values) != len(default) or not all(map(math.isfinite, values)):
        wanted = "a number" if len(default) == 1 else f"{len(default)} numbers with spaces between them"
        raise element.error(f"The attribute '{key}' is '{text}'. Write {wanted}.")
    return np.array(values, dtype=float)


def _number(element: Element, key: str) -> float:
    """Zero if it is not given. Files say 'no limit' with zero and with infinity alike."""
    if element.attributes.get(key, "").strip().lstrip("+-").lower() in ("inf", "infinity"):
        return 0.0
    return float(_numbers(element, key, 0)[0])


def _origin(element: Element) -> Array:
    origin = _first(element, "origin")
    return pose(_numbers(origin, "xyz", 0, 0, 0), rotation_from_rpy(*_numbers(origin, "rpy", 0, 0, 0)))


def _axis(joint: Element) -> Axis | None:
    kind = joint.attribute("type")
    if kind not in _JOINT_TYPES:
        raise joint.error(f"'{kind}' is not a type of joint. {suggest(kind, _JOINT_TYPES)}")
    if kind == "fixed":
        return None
    turns = kind in ("revolute", "continuous") and not joint.all("mimic")
    direction = _numbers(_first(joint, "axis"), "xyz", 1, 0, 0)
    if turns and not direction.any():
        raise joint.one("axis").error("The axis has no direction. Write one such as '0 0 1'.")
    limit, dynamics = _first(joint, "limit"), _first(joint, "dynamics")
    lower, upper = (0.0, 0.0) if kind == "continuous" else (_number(limit, "lower"), _number(limit, "upper"))
    if lower > upper:
        raise limit.error("The lower limit is above the upper one. Swap them.")
    return Axis(
        name=joint.attribute("name"),
        turns=turns,
        direction=direction / (np.linalg.norm(direction) or 1),
        range=(lower, upper) if lower < upper else None,
        speed=max(_number(limit, "velocity"), 0) or None,
        torque=max(_number(limit, "effort"), 0) or None,
        friction=max(_number(dynamics, "friction"), 0) or None,
        damping=max(_number(dynamics, "damping"), 0) or None,
    )


def _body(link: Element, unread: list[str]) -> Body:
    inertial = _first(link, "inertial")
    X, moments = _origin(inertial), _first(inertial, "inertia")
    inertia = np.array([[_number(moments, "i" + "".join(sorted(a + b))) for a in "xyz"] for b in "xyz"])
    # The picture stands in for collision geometry that is absent. A missing picture alone is no loss.
    solids = _solids(link.all("collision"), unread) or _solids(link.all("visual"), unread)
    return Body(
        name=link.attribute("name"),
        mass=max(_number(_first(inertial, "mass"), "value"), 0),
        centre=X[:3, 3],
        inertia=X[:3, :3] @ inertia @ X[:3, :3].T,
        solids=solids,
    )


def _solids(elements: list[Element], unread: list[str]) -> list[Solid]:
    found = [(element, _solid(shape, unread)) for element in elements for shape in _first(element, "geometry").children]
    return [solid.transformed(_origin(element)) for element, solid in found if solid]


def _solid(shape: Element, unread: list[str]) -> Solid | None:
    match shape.tag:
        case "box":
            return box_solid(_numbers(shape, "size", 0, 0, 0))
        case "cylinder":
            return round_solid("cylinder", _number(shape, "radius"), _number(shape, "length"))
        case "sphere" | "capsule" | "drake:capsule":
            return round_solid("capsule", _number(shape, "radius"), _number(shape, "length"))
        case "mesh":
            reference = shape.attribute("filename")
            uniform = len(shape.attributes.get("scale", "").split()) == 1
            scale = _numbers(shape, "scale", 1) if uniform else _numbers(shape, "scale", 1, 1, 1)
            solid = mesh_solid(reference, shape.file, scale)
            if solid is None:
                unread.append(reference.rpartition("/")[2])
            return solid
    return None
