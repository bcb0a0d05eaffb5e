"""Follows each part's and frame's parents up to the world or to a flange."""

from collections.abc import Mapping

import numpy as np

from snugfit.documents.cell import Cell, Movement, stand_of
from snugfit.documents.fields import Placement
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.source import Source
from snugfit.documents.terms import constant
from snugfit.geometry.mechanism import IDENTITY
from snugfit.geometry.poses import Array, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Anchor, Arm, Drift, Frame
from snugfit.layout.robot import resolve_pose


def arm_frames(arm: Arm, index: int) -> dict[str, Frame]:
    """What 'flange' and 'tool' mean on one arm."""
    point = arm.tool.point if arm.tool else IDENTITY
    return {
        "flange": Frame(anchor=Anchor(arm=index, pose=IDENTITY), part=None),
        "tool": Frame(anchor=Anchor(arm=index, pose=point, follows_tool=bool(arm.spares)), part=None),
    }


def place(parent: Frame, X_PF: Array) -> Frame:
    """The frame at ``X_PF`` in ``parent``."""
    pose = numbers_from_pose(pose_from_numbers(parent.anchor.pose) @ X_PF)
    return Frame(anchor=parent.anchor.model_copy(update={"pose": pose}), part=parent.part)


def unknown_frame(name: str, frames: Mapping[str, object]) -> str:
    return f"The cell has no frame, part or tool called '{name}'. {suggest(name, frames)}"


def resolve_frames(
    source: Source[Cell], arms: tuple[Arm, ...], X_WB: Array
) -> tuple[dict[str, Frame], list[tuple[int, int | None]]]:
    """Every frame by name; and the parts, parents first, each as its index in the document and its parent's place here.

    In a cell, 'flange' and 'tool' are those of the first arm.
    """
    cell = source.document
    world = Frame(anchor=Anchor(arm=None, pose=numbers_from_pose(np.eye(4))), part=None)
    frames = {"world": world, "base": place(world, X_WB), **arm_frames(arms[0], 0)}
    for index, arm in enumerate(arms):
        frames |= {tool.name: Frame(anchor=Anchor(arm=index, pose=tool.point), part=None) for tool in arm.tools}
    waiting: dict[str, tuple[Placement, FieldPath]] = {
        **{part.name: (part.pose, ("parts", index, "pose")) for index, part in enumerate(cell.parts)},
        **{frame.name: (frame, ("frames", index)) for index, frame in enumerate(cell.frames)},
        **{stand_of(t.name): (t.stand, ("tools", index, "stand")) for index, t in enumerate(cell.tools) if t.stand},
    }
    for placement, at in waiting.values():
        if placement.parent not in frames and placement.parent not in waiting:
            raise source.error((*at, "parent"), unknown_frame(placement.parent, {**frames, **waiting}))

    parts: list[tuple[int, int | None]] = []
    while waiting:
        ready = [name for name, (placement, _) in waiting.items() if placement.parent in frames]
        if not ready:
            name, (_, at) = next(iter(waiting.items()))
            raise source.error(
                (*at, "parent"), f"The parents of '{name}' go in a circle. Put one on 'world' or a tool."
            )
        for name in ready:
            placement, at = waiting.pop(name)
            frame = place(frames[placement.parent], resolve_pose(placement))
            if at[0] == "tools":
                if frame.anchor.arm is not None or frame.anchor.drift is not None:
                    raise source.error((*at, "parent"), "A stand is at rest. Put it on 'world' or on a fixed part.")
            elif moves := (cell.parts if at[0] == "parts" else cell.frames)[int(at[1])].moves:
                frame = _moving(source, at[:2], frame, frames[placement.parent], moves)
            if at[0] == "parts":
                parts.append((int(at[1]), frame.part))
                frame = frame.model_copy(update={"part": len(parts) - 1})
            frames[name] = frame
    return frames, parts


def _moving(source: Source[Cell], at: FieldPath, frame: Frame, parent: Frame, moves: Movement) -> Frame:
    """A frame that moves by itself is no longer on its parent's part."""
    if parent.anchor.arm is not None or parent.anchor.drift is not None:
        message = "Its parent already moves, and it moves with that. Remove 'moves', or choose a parent at rest."
        raise source.error((*at, "moves"), message)
    R_WP = pose_from_numbers(parent.anchor.pose)[:3, :3]
    velocity, spin = ((R_WP @ [constant(rate) for rate in rates]).tolist() for rates in (moves.velocity, moves.spin))
    drift = Drift(velocity=velocity, spin=spin, centre=frame.anchor.pose[:3])
    return Frame(anchor=frame.anchor.model_copy(update={"drift": drift}), part=frame.part if at[0] == "parts" else None)
