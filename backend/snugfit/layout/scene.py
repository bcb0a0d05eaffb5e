"""What a viewer draws of a layout."""

from typing import Literal

import numpy as np

from snugfit.documents.cell import stand_of
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import PoseNumbers, Shape
from snugfit.geometry.poses import invert, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Anchor, Layout, Resolved, Tool


class SceneBody(Resolved):
    name: str
    role: Literal["link", "tool", "part"]
    pose: PoseNumbers
    """In the world, when a run begins."""
    shapes: tuple[Shape, ...]


class SceneFrame(Resolved):
    name: str
    body: int | None
    """The body that carries it, or None for the world."""
    pose: PoseNumbers


class Scene(Resolved):
    """Metres, z up, the table at z = 0. Streamed poses come in the order of ``bodies``: links, tools, jaws, parts."""

    robot: str
    arms: list[str]
    bodies: list[SceneBody]
    frames: list[SceneFrame]
    focus: tuple[float, float, float]
    """Where the work happens, for the camera."""


def _parked(layout: Layout, tool: Tool) -> PoseNumbers:
    X_WT = pose_from_numbers(layout.frames[stand_of(tool.name)].anchor.pose)
    return numbers_from_pose(X_WT @ invert(pose_from_numbers(tool.point)))


def describe_scene(layout: Layout) -> Scene:
    kinematics = Kinematics(layout.mechanism)
    kinematics.update(np.array(layout.start))

    def in_world(anchor: Anchor) -> PoseNumbers:
        if anchor.arm is None:
            return anchor.pose
        return numbers_from_pose(kinematics.pose(layout.arms[anchor.arm].flange) @ pose_from_numbers(anchor.pose))

    links = [
        SceneBody(name=link.name, role="link", pose=numbers_from_pose(kinematics.pose(index)), shapes=link.shapes)
        for index, link in enumerate(layout.mechanism.links)
    ]
    placed = [
        (tool, links[arm.flange].pose if tool is arm.tool else _parked(layout, tool))
        for arm in layout.arms
        for tool in arm.tools
    ]
    tools = [SceneBody(name=tool.name, role="tool", pose=pose, shapes=tool.housing) for tool, pose in placed]
    tools += [
        SceneBody(name=f"{tool.name}/jaw-{number}", role="tool", pose=pose, shapes=(jaw,))
        for tool, pose in placed
        for number, jaw in enumerate(tool.jaws, 1)
    ]
    parts = [SceneBody(name=p.name, role="part", pose=in_world(p.anchor), shapes=(p.shape,)) for p in layout.parts]
    bodies = links + tools + parts

    frames = []
    named_bodies = {body.name for body in parts}
    for name, frame in layout.frames.items():
        if name in named_bodies:
            continue
        body = None if frame.anchor.arm is None else layout.arms[frame.anchor.arm].flange
        if frame.part is not None:
            body = len(links) + len(tools) + frame.part
        X_WB = np.eye(4) if body is None else pose_from_numbers(bodies[body].pose)
        X_BF = invert(X_WB) @ pose_from_numbers(in_world(frame.anchor))
        frames.append(SceneFrame(name=name, body=body, pose=numbers_from_pose(X_BF)))

    if layout.mates:
        mate = layout.mates[0]
        focus = numbers_from_pose(pose_from_numbers(parts[mate.fixed].pose) @ pose_from_numbers(mate.X_SM))
    else:
        focus = bodies[-1].pose
    arms = [arm.name for arm in layout.arms]
    return Scene(robot=layout.robot, arms=arms, bodies=bodies, frames=frames, focus=focus[:3])
