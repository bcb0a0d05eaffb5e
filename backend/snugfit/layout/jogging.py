"""Postures of a cell's robot that are tried out in the editor. Nothing here moves a robot."""

from collections.abc import Sequence

import numpy as np

from snugfit.errors import SnugfitError
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY, PoseNumbers
from snugfit.geometry.poses import Array, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Layout, Resolved
from snugfit.layout.resolve import ResolvedCell
from snugfit.layout.scene import describe_scene
from snugfit.layout.sketch import Sketch
from snugfit.layout.space.scene import Scene
from snugfit.layout.space.touches import TOUCHING, touches
from snugfit.layout.space.workspace import Body, Workspace


class JointPosture(Resolved):
    name: str
    """That of its link."""
    angle: float
    lower: float
    upper: float


class ArmPosture(Resolved):
    name: str
    joints: list[int]
    """Its own, as places in the list of all, base first."""
    tool: str | None
    pose: PoseNumbers
    """Of its tool point, or of its flange if it has no tool, in the world."""


class Posture(Resolved):
    """Radians and metres."""

    reached: bool
    """False if the target is out of reach. The robot then stands as it did."""
    touches: list[str]
    """In words: what the arms, their tools and what they hold overlap in this posture."""
    joints: list[JointPosture]
    arms: list[ArmPosture]
    bodies: list[PoseNumbers]
    """In the order of the scene's."""


def jog(sketch: Sketch, joints: Sequence[float] | None, target: tuple[str, PoseNumbers] | None) -> Posture:
    """The robot at these joint angles, within their limits; and from there, with an arm's tool point at a target."""
    layout = sketch.layout
    limits = layout.mechanism.joints
    if joints is not None and len(joints) != len(limits):
        raise SnugfitError(f"{layout.robot} has {len(limits)} joints, not {len(joints)}. Give an angle for each.")
    lower, upper = np.array([(joint.lower, joint.upper) for joint in limits]).T
    q = np.clip(np.array(layout.start if joints is None else joints), lower, upper)
    kinematics, reached = Kinematics(layout.mechanism), True
    if target is not None:
        arm = layout.arms[_arm_number(layout, target[0])]
        X_LT = pose_from_numbers(arm.tool.point if arm.tool else IDENTITY)
        solution = kinematics.solve(arm.flange, X_LT, pose_from_numbers(target[1]), q)
        q, reached = (q, False) if solution is None else (solution, True)

    kinematics.update(q)
    names = [link.name for link in layout.mechanism.links if link.joint]
    scene = describe_scene(layout.model_copy(update={"start": tuple(q.tolist())}))
    return Posture(
        reached=reached,
        touches=_touches(sketch, q),
        joints=[
            JointPosture(name=name, angle=angle, lower=joint.lower, upper=joint.upper)
            for name, angle, joint in zip(names, q.tolist(), limits, strict=True)
        ],
        arms=[
            ArmPosture(
                name=arm.name,
                joints=list(layout.mechanism.chain(arm.flange)),
                tool=arm.tool.name if arm.tool else None,
                pose=numbers_from_pose(
                    kinematics.pose(arm.flange) @ pose_from_numbers(arm.tool.point if arm.tool else IDENTITY)
                ),
            )
            for arm in layout.arms
        ],
        bodies=[body.pose for body in scene.bodies],
    )


def _touches(sketch: Sketch, q: Array) -> list[str]:
    space = Workspace(ResolvedCell(sketch.layout, sketch.meshes), rough=True)
    now, found = space.start.after(0, q), list[str]()
    seen: set[int | None] = set()

    def is_new(_: Body, other: Body) -> bool:
        return other.link not in seen

    for arm in range(len(space.joints)):
        scene = Scene(space, now, arm, TOUCHING, is_new)
        found += touches(scene)
        seen |= {body.link for body in scene.bodies[: scene.moving]}
    return list(dict.fromkeys(found))


def _arm_number(layout: Layout, name: str) -> int:
    names = [arm.name for arm in layout.arms]
    if name not in names:
        raise SnugfitError(f"{layout.robot} has no arm called '{name}'. Choose from {', '.join(names)}.")
    return names.index(name)
