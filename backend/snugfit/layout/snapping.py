"""Makes room in rigid parts for what gives way in them: latches, and the walls of an interference fit."""

import math
from collections.abc import Iterator
from functools import lru_cache

from manifold3d import JoinType, Manifold

from snugfit.geometry.convex import Approach
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers
from snugfit.geometry.solids import mesh_of, moved
from snugfit.layout import latches
from snugfit.layout.model import Latch, Mate
from snugfit.layout.solids import solid_of

# Metres. A hook that is drawn in the mesh may be this much larger than its keys say.
_MARGIN = 5e-5
# Walls that are drawn with this share of the clearance between them, or more, are left as they are.
_DRAWN_CLEAR = 0.9
# The share of a solid's volume that is only the files' rounding.
_ROUNDING = 1e-3
# The angles of the bent ramp and of friction together. At a right angle the force to pass is infinite.
_LOCKING = math.radians(80)


def rigid_meshes(mates: tuple[Mate, ...], meshes: list[Mesh]) -> list[Mesh]:
    """Each part without the hooks that are drawn on it, and with the clearance that its press fits state."""
    rigid = list(meshes)
    for mate in mates:
        if mate.latches or mate.interference:
            rigid[mate.moving], rigid[mate.fixed] = _rigid(mate, rigid[mate.moving], rigid[mate.fixed])
    return rigid


@lru_cache(maxsize=64)
def _rigid(mate: Mate, moving: Mesh, fixed: Mesh) -> tuple[Mesh, Mesh]:
    meshes = {mate.moving: moving, mate.fixed: fixed}
    for latch in mate.latches:
        meshes[latch.part] = _without(meshes[latch.part], latches.solid(latch, _MARGIN), 0.3)
    if mate.interference:
        section = moved(solid_of(moving), invert(pose_from_numbers(mate.X_PT))).slice(mate.depth / 2)
        way = section.offset(_DRAWN_CLEAR * mate.clearance, JoinType.Miter).extrude(mate.depth + _MARGIN)
        way = moved(way, pose_from_numbers(mate.X_SM) @ pose((0, 0, -mate.depth)))
        meshes[mate.fixed] = _without(fixed, way, _ROUNDING)
    return meshes[mate.moving], meshes[mate.fixed]


def _without(mesh: Mesh, room: Manifold, least: float) -> Mesh:
    """The mesh as it is, unless it fills at least this share of the room."""
    whole = solid_of(mesh)
    return mesh_of(whole - room) if (whole ^ room).volume() > least * room.volume() else mesh


def _in_other(mate: Mate, latch: Latch, X_SP: Array) -> Array:
    """The pose of the part that a latch grows from in the one that it catches."""
    return X_SP if latch.part == mate.moving else invert(X_SP)


def hook_approaches(mate: Mate, X_SP: Array, out_S: Array) -> Iterator[tuple[int, Approach]]:
    """The way of each hook past the part that it catches, whose pieces must not fill the notch behind the edge."""
    for latch in mate.latches:
        X_OC = _in_other(mate, latch, X_SP)
        out = out_S if latch.part == mate.moving else -X_OC[:3, :3] @ out_S
        yield latch.other, Approach(mesh_of(moved(latches.solid(latch), X_OC)), out, mate.depth, mate.clearance)


def latch_flaw(mate: Mate, X_SP: Array, meshes: list[Mesh], friction: float) -> tuple[int, str] | None:
    """The first latch that cannot work with the part seated at ``X_SP``, and why."""
    cure = "Check its 'position', 'facing' and 'side'."
    for number, latch in enumerate(mate.latches):
        X_OL, other = _in_other(mate, latch, X_SP) @ pose_from_numbers(latch.X_CL), solid_of(meshes[latch.other])
        head = moved(Manifold.hull_points(latches.hulls(latch)[0]), X_OL)
        if latch.ramp + math.atan(latch.overhang / latch.length) + math.atan(friction) > _LOCKING:
            return number, f"At a friction of {friction:g} this ramp locks, and no push bends it. Make it shallower."
        if (head ^ other).volume() > _ROUNDING * head.volume():
            return number, f"This latch cannot spring back: with the part seated, it lies inside the other. {cure}"
        if not latches.holds(latch, X_OL, [other]):
            return number, f"This latch holds nothing: with the part seated, no edge is within 1 mm behind it. {cure}"
    return None
