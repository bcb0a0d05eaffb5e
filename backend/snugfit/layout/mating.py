"""Measures the mate between two frames of a cell, from the meshes of their parts."""

import math
from dataclasses import dataclass

from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_rpy
from snugfit.geometry.seating import Misfit, Seating, collides, measure_seating
from snugfit.geometry.solids import mend, moved, rounding_noise
from snugfit.layout.sketch import Sketch

_LEAST_NOISE = 1e-6  # Text formats often keep whole micrometres.
# The moving frame as it is, then turned about z by quarters, then the same with z flipped.
_TURNS = [rotation_from_rpy(roll, 0, yaw * math.pi / 2) for roll in (0, math.pi) for yaw in (0, 2, 1, 3)]


@dataclass(frozen=True, eq=False)
class Mating:
    seating: Seating
    X_FT: Array
    """The turn of the moving frame, in its own axes, that the seating holds for."""
    tool_in_the_way: bool
    """Whether the gripper meets the other part before the seat is reached."""


def measure_mate(sketch: Sketch, moving: str, fixed: str) -> Mating:
    """Raises a GeometryError that says why, if the one part does not go into the other."""
    parts = sketch.layout.parts
    plug_part, socket_part = _part(sketch, moving), _part(sketch, fixed)
    if plug_part == socket_part:
        raise GeometryError(f"'{moving}' and '{fixed}' are on the same part. Choose a frame on each of two parts.")
    noise = max(_LEAST_NOISE, *(4 * rounding_noise(sketch.mesh(part)) for part in (plug_part, socket_part)))
    X_MW, X_FW = invert(sketch.in_world(fixed)), invert(sketch.in_world(moving))

    def solid(part: int, X_AW: Array) -> Manifold:
        try:
            mended = mend(sketch.mesh(part))
        except GeometryError as error:
            raise GeometryError(f"'{parts[part].name}' cannot be made solid. {error}") from None
        return moved(mended, X_AW @ sketch.in_world(parts[part].name)).simplify(noise / 4)

    plug, socket = solid(plug_part, X_FW), solid(socket_part, X_MW)
    beyond = [solid(part, X_MW) for part in _fixture(sketch, socket_part, plug_part)]
    if parts[socket_part].anchor.arm is None:
        beyond.append(moved(Manifold.cube((100, 100, 1), True), X_MW @ pose((0, 0, -0.5))))
    fingers = moved(_fingers(sketch, plug_part), X_FW)

    misfits = []
    for R_FT in _TURNS:
        X_TF = pose(rotation=R_FT.T)

        def pinches(seating: Seating, X_TF: Array = X_TF) -> bool:
            return collides(moved(fingers, pose((0, 0, -seating.depth)) @ X_TF), socket, noise)

        try:
            seating = measure_seating(moved(plug, X_TF), socket, noise, beyond)
            # What lies far below a through hole is no seat, if the gripper cannot follow the plug there.
            if pinches(seating):
                seating = min(seating, measure_seating(moved(plug, X_TF), socket, noise), key=lambda it: it.depth)
            return Mating(seating, invert(X_TF), pinches(seating))
        except Misfit as misfit:
            misfits.append(misfit)
    nearest = max(misfits, key=lambda misfit: round(misfit.depth, 5))
    names = parts[plug_part].name, parts[socket_part].name
    raise GeometryError(f"'{names[0]}' does not fit '{names[1]}' at '{fixed}': it {nearest}.")


def _part(sketch: Sketch, name: str) -> int:
    if (part := sketch.frame(name).part) is None:
        raise GeometryError(f"'{name}' is not on a part. Make a part its parent.")
    return part


def _fixture(sketch: Sketch, socket: int, plug: int) -> list[int]:
    """The other parts that stay where the socket is while the plug comes."""
    parts = sketch.layout.parts

    def is_on_plug(part: int | None) -> bool:
        return part is not None and (part == plug or is_on_plug(parts[part].parent))

    arm = parts[socket].anchor.arm
    return [i for i, part in enumerate(parts) if i != socket and part.anchor.arm == arm and not is_on_plug(i)]


def _fingers(sketch: Sketch, part: int) -> Manifold:
    """The jaws that hold a part, in the world. Nothing, if it is not held."""
    arm = sketch.layout.parts[part].anchor.arm
    fingers = Manifold()
    if arm is not None and (tool := sketch.layout.arms[arm].tool):
        X_WF = sketch.in_world(tool.name) @ invert(pose_from_numbers(tool.point))
        for jaw in (jaw for jaw in tool.jaws if jaw.type == "box"):
            x, y, z = jaw.size
            fingers += moved(Manifold.cube((x, y, z), True), X_WF @ pose_from_numbers(jaw.pose))
    return fingers
