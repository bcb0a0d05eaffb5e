"""Turns a URDF or MJCF file into a robot document that needs no other file."""

import math
from dataclasses import replace
from pathlib import Path
from typing import cast

import numpy as np

from snugfit.documents.fields import FORMAT, name_from
from snugfit.documents.library import stock_files
from snugfit.documents.robot import Robot
from snugfit.documents.source import Origin, Source, validate
from snugfit.documents.xml import Element, read_xml
from snugfit.geometry.mechanism import Joint, Link, Mechanism, Shape
from snugfit.geometry.poses import numbers_from_pose, pose, rotation_with_z
from snugfit.layout.importing.arms import FoundArm, find_arms
from snugfit.layout.importing.drives import arm_joints
from snugfit.layout.importing.fitting import Rod, fit_rods, weighed
from snugfit.layout.importing.mjcf import read_mjcf
from snugfit.layout.importing.posture import find_stance
from snugfit.layout.importing.surfaces import round_solid
from snugfit.layout.importing.tree import Body, Tree, file_error, listed
from snugfit.layout.importing.urdf import read_urdf
from snugfit.layout.importing.writing import written_angles, written_gripper, written_link, written_pose

_COLOURS = ("#8e949b", "#d5d9de")
# A cell's own default gripper, which an arm gets if that is no more than this share of its mass.
_GRIPPER_MASS, _GRIPPER_LENGTH, _GRIPPER_SHARE = 0.9, 0.14, 0.06
# The radius of a link that has no geometry, as a share of its arm's length.
_BARE_RADIUS = 0.03


def is_robot_file(path: Path) -> bool:
    """Whether a file is meant as a URDF or MJCF, going by its suffix or else by its root element."""
    suffix = path.suffix.lower()
    return suffix in (".urdf", ".mjcf", ".xacro") or (suffix == ".xml" and read_xml(path).tag in ("robot", "mujoco"))


def import_robot(path: Path) -> Source[Robot]:
    """Its description says what was estimated or left out. Raises a DocumentError if the file holds no usable arm."""
    tree = _read(path)
    base, arms = find_arms(tree)
    arms.sort(key=lambda arm: round(arm.links[0].X_PB[1, 3], 3))
    names = {1: ["arm"], 2: ["right", "left"]}.get(len(arms)) or [f"arm-{n + 1}" for n in range(len(arms))]
    arms = _completed(arms, tree.notes)
    gripper = _gripper(arms[0], tree.notes)
    mechanism, flanges = _mechanism(base, arms, names, gripper.get("mass", _GRIPPER_MASS))
    stance = find_stance(mechanism, flanges, gripper.get("length", _GRIPPER_LENGTH))
    if stance is None:
        message = "No posture has the flange facing down above a table. Check the joints' limits, and that z is up."
        raise file_error(path, message)

    name = name_from(tree.name or path.stem, "robot")
    notes = [f"Imported from {path.name}.", *tree.notes, "Drive figures that the file lacks are estimates."]
    data = {
        "format": FORMAT,
        "kind": "robot",
        "name": f"{name}-imported" if name in stock_files("robot") else name,
        "description": " ".join(notes)[:10_000],
        **({"gripper": written_gripper(gripper)} if gripper else {}),
        "workplace": written_pose(stance.X_BW),
        "arms": [
            {"name": arm, "flange": mechanism.links[flange].name, "home": written_angles(home, 2)}
            for arm, flange, home in zip(names, flanges, stance.homes, strict=True)
        ],
        "links": [written_link(link, mechanism) for link in mechanism.links],
    }
    return cast(Source[Robot], validate(data, Origin(path)))


def _read(path: Path) -> Tree:
    root = read_xml(path)
    if macro := _find_macro(root):
        output = Path(path.name.removesuffix(".xacro")).stem + "-expanded.urdf"
        raise macro.error(f"This is a xacro template. Expand it with 'xacro {path.name} -o {output}', and give that.")
    if root.tag not in ("robot", "mujoco"):
        raise root.error("This is neither URDF, which begins with <robot>, nor MJCF, which begins with <mujoco>.")
    return read_urdf(root) if root.tag == "robot" else read_mjcf(path)


def _find_macro(element: Element) -> Element | None:
    # A simulator's plug-ins have substitutions of their own, which outlive the expansion.
    if element.tag in ("gazebo", "ros2_control"):
        return None
    if element.tag.startswith("xacro:") or any("${" in text or "$(" in text for text in element.attributes.values()):
        return element
    return next(filter(None, map(_find_macro, element.children)), None)


def _completed(arms: list[FoundArm], notes: list[str]) -> list[FoundArm]:
    """Gives every link a shape, and a mass and inertia that could be true."""
    bare, estimated, completed = [], [], []
    for arm in arms:
        ends = [X[:3, 3] for X in (*(link.X_PB for link in arm.links[1:]), arm.X_LF)]
        radius = max(_BARE_RADIUS * float(np.linalg.norm(ends, axis=1).sum()), 1e-3)
        # One mass for every link is a placeholder.
        trust_masses = len({link.mass for link in arm.links}) > 1
        links = []
        for link, end in zip(arm.links, ends, strict=True):
            if not link.solids and (rod := round_solid("capsule", radius, length := float(np.linalg.norm(end)))):
                bare.append(link.name)
                shaped = replace(
                    link, solids=[rod.transformed(pose(end / 2, rotation_with_z(end) if length else None))]
                )
                # Figures cannot be judged by a shape that is itself a guess.
                known = trust_masses and link.mass > 0 and np.linalg.eigvalsh(link.inertia)[0] > 0
            else:
                shaped, known = link, False
            links.append(shaped if known else weighed(shaped, trust_masses))
            estimated += [] if links[-1] is shaped else [link.name]
        completed.append(replace(arm, links=links))
    if bare:
        notes.append(f"Links without geometry are drawn as rods: {listed(bare)}.")
    if estimated:
        notes.append(f"Missing or impossible masses and inertias are estimated from the shape of {listed(estimated)}.")
    return completed


def _gripper(arm: FoundArm, notes: list[str]) -> dict[str, float]:
    """The figures of the file's own gripper; failing that, a mass that the arm can carry."""
    figures = {}
    length = max((float(solid.points[:, 2].max()) for solid in arm.gripper.solids), default=0.0)
    if length > 0.03:
        figures["length"] = length
        notes.append("What lies beyond the flange is left to the cell's tool, and sets that tool's defaults.")
    bearable = _GRIPPER_SHARE * sum(link.mass for link in arm.links)
    if figures and 0.1 < arm.gripper.mass < 5 * bearable:
        figures["mass"] = arm.gripper.mass
    elif bearable < _GRIPPER_MASS:
        figures["mass"] = max(bearable, 0.2)
    return figures


def _mechanism(base: Body, arms: list[FoundArm], names: list[str], gripper_mass: float) -> tuple[Mechanism, list[int]]:
    """The base, then each arm's links and its flange; and the numbers of the flanges."""
    links: list[Link] = []

    def add(body: Body, parent: int | None, joint: Joint | None) -> int:
        name = stem = name_from(body.name, "link")[:90]
        while any(link.name == name for link in links):
            name = f"{stem}-{len(links)}" if name == stem else f"{name}_"
        (x, y, z), (a, b, c) = body.centre.tolist(), np.maximum(np.diag(body.inertia), 1e-6).tolist()
        shapes = tuple(_shape(rod, _COLOURS[len(links) % 2]) for rod in fit_rods(body.solids))
        X = numbers_from_pose(body.X_PB)
        links.append(Link(name, parent, X, joint, max(body.mass, 1e-3), (x, y, z), (a, b, c), shapes))
        return len(links) - 1

    add(base, None, None)
    flanges = []
    for arm, name in zip(arms, names, strict=True):
        parent = 0
        for body, joint in zip(arm.links, arm_joints(arm.links, arm.X_LF, gripper_mass), strict=True):
            parent = add(body, parent, joint)
        flanges.append(add(Body("flange" if len(arms) == 1 else f"{name}-flange", arm.X_LF), parent, None))
    return Mechanism(tuple(links)), flanges


def _shape(rod: Rod, colour: str) -> Shape:
    start, end = rod.ends
    length = math.dist(start, end)
    X = pose((start + end) / 2, rotation_with_z(end - start) if length > 1e-9 else None)
    return Shape(rod.kind, (rod.radius, length), numbers_from_pose(X), colour)
