"""Gives each part its convex pieces, fine where it mates, and proves that every mate is still open."""

from functools import lru_cache

import numpy as np
from manifold3d import Manifold

from snugfit.documents.cell import Cell
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import Source
from snugfit.documents.terms import show
from snugfit.documents.units import LENGTH
from snugfit.errors import GeometryError
from snugfit.geometry.convex import Approach, path_gap, split_convex
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_vector, transform_points
from snugfit.geometry.quarters import quartered
from snugfit.geometry.solids import moved
from snugfit.layout.model import Layout, Mate
from snugfit.layout.resolve import ResolvedCell
from snugfit.layout.resting import filled_pockets
from snugfit.layout.snapping import hook_approaches, latch_flaw, rigid_meshes
from snugfit.layout.solids import solid_of

# How much a hull may add over a face that is far from every mate.
_TOLERANCE = 1e-3
# The share of the stated clearance that the pieces must leave. Less means that the parts are not what the mate says.
_LEAST_GAP = 0.5
# A part is lifted this far off its seat, and an overlap thinner than twice _GRAZE is the files' rounding.
_LIFT, _GRAZE = 5e-5, 1e-6


def with_pieces(source: Source[Cell], cell: ResolvedCell) -> Layout:
    layout = cell.layout
    meshes = _rigid(source, cell)
    near: list[list[Approach]] = [[] for _ in layout.parts]
    for mate in layout.mates:
        for share in (1.0, 0.5, 0.0) if mate.twist else (1.0,):
            X_SP, out_S = _seated(mate, untwisted=share)
            out_P = X_SP[:3, :3].T @ out_S
            travel = mate.depth - mate.advance if share == 1 else mate.clearance
            near[mate.fixed].append(Approach(meshes[mate.moving].transformed(X_SP), out_S, travel, mate.clearance))
            near[mate.moving].append(
                Approach(meshes[mate.fixed].transformed(invert(X_SP)), -out_P, travel, mate.clearance)
            )
        for other, approach in hook_approaches(mate, *_seated(mate)):
            near[other].append(approach)
        for other, numbers in mate.neighbours:
            X_NS, (X_SP, out_S) = invert(pose_from_numbers(numbers)), _seated(mate)
            X_NP, out_N = (X_NS @ X_SP).round(9) + 0.0, (X_NS[:3, :3] @ out_S).round(9) + 0.0
            sizes = mate.depth, mate.clearance
            near[other].append(Approach(meshes[mate.moving].transformed(X_NP), out_N, *sizes))
            near[mate.moving].append(Approach(meshes[other].transformed(invert(X_NP)), -X_NP[:3, :3].T @ out_N, *sizes))

    def split(part: int) -> list[Array]:
        try:
            return split_convex(meshes[part], _TOLERANCE, near[part])
        except GeometryError as error:
            written = [each.name for each in source.document.parts].index(layout.parts[part].name)
            raise source.error(("parts", written, "mesh"), str(error)) from None

    pieces = [split(part) for part in range(len(meshes))]
    pockets = list(filled_pockets(layout, meshes, pieces))
    for part, approach in pockets:
        near[part].append(approach)
    for part in sorted({part for part, _ in pockets}):
        pieces[part] = split(part)

    for index, mate in enumerate(layout.mates):
        if flaw := _flaw(mate, pieces[mate.moving], pieces[mate.fixed]):
            raise _refusal(source, layout, index, flaw)

    for mate in layout.mates:
        X_SP, out_S = _seated(mate)
        for side, towards in ((mate.moving, -X_SP[:3, :3].T @ out_S), (mate.fixed, out_S)):
            pieces[side] = [quarter for piece in pieces[side] for quarter in quartered(piece, towards)]

    parts = tuple(
        part.model_copy(update={"pieces": tuple(tuple(map(tuple, np.round(p, 9).tolist())) for p in hulls)})
        for part, hulls in zip(layout.parts, pieces, strict=True)
    )
    return layout.model_copy(update={"parts": parts})


def check_ways(source: Source[Cell], cell: ResolvedCell) -> None:
    """A quick part of what ``with_pieces`` proves: each part is a solid, and no mate's straight way is blocked."""
    layout, solids = cell.layout, [solid_of(mesh) for mesh in _rigid(source, cell)]
    for index, mate in enumerate(layout.mates):
        if _is_blocked(mate, solids[mate.moving], solids[mate.fixed]):
            raise _refusal(source, layout, index, _too_tight(mate, 0))


def _rigid(source: Source[Cell], cell: ResolvedCell) -> list[Mesh]:
    """What does not give way of each part, once each is known to be a solid and each latch to have its catch."""
    layout, written = cell.layout, [part.name for part in source.document.parts]
    meshes = [cell.meshes[str(part.shape.mesh)] for part in layout.parts]
    for part, mesh in zip(layout.parts, meshes, strict=True):
        try:
            solid_of(mesh)
        except GeometryError as error:
            raise source.error(("parts", written.index(part.name), "mesh"), str(error)) from None
    meshes = rigid_meshes(layout.mates, meshes)
    for index, mate in enumerate(layout.mates):
        if flaw := latch_flaw(mate, _seated(mate)[0], meshes, layout.friction):
            raise source.error(("mates", index, "latches", flaw[0]), flaw[1])
    return meshes


@lru_cache(maxsize=64)
def _is_blocked(mate: Mate, moving: Manifold, fixed: Manifold) -> bool:
    X_SP, out_S = _seated(mate, untwisted=1)
    for share in (0.0, 0.5, 0.9):
        lift = max(_LIFT, share * (mate.depth - mate.advance))
        shared = moved(moving, pose(out_S * lift) @ X_SP) ^ fixed
        if shared.volume() > _GRAZE * shared.surface_area():
            return True
    return False


def _refusal(source: Source[Cell], layout: Layout, index: int, flaw: str) -> DocumentError:
    mate = layout.mates[index]
    names = f"'{layout.parts[mate.moving].name}' into '{layout.parts[mate.fixed].name}'"
    cure = "Check the sizes and units of both parts, and the mate's frames."
    return source.error(("mates", index), f"The way of {names} {flaw}. {cure}")


def _too_tight(mate: Mate, gap: float) -> str:
    found = "is blocked" if gap <= 0 else f"has a gap of only {show(gap, LENGTH)}"
    return f"{found}, where the mate states a clearance of {show(mate.clearance, LENGTH)}"


def _flaw(mate: Mate, moving: list[Array], fixed: list[Array]) -> str | None:
    """What is wrong with the way in. A twist must end in a free seat from which the part cannot be pulled out."""

    def gap(untwisted: float, travel: float) -> float:
        X_SP, out_S = _seated(mate, untwisted)
        return path_gap([transform_points(X_SP, piece) for piece in moving], fixed, out_S, travel)

    least = gap(1, mate.depth - mate.advance)
    if least < _LEAST_GAP * mate.clearance:
        return _too_tight(mate, least)
    if mate.twist and gap(0, 0) <= 0:
        return "is blocked at the end of its twist"
    if mate.twist and gap(0, mate.depth) > 0:
        return "does not lock: after its twist the part can be pulled straight out"
    return None


def _seated(mate: Mate, untwisted: float = 0.0) -> tuple[Array, Array]:
    """The pose of the moving part in the fixed one, with this share of its twist still to go; and the way out."""
    X_SM = pose_from_numbers(mate.X_SM)
    X_MT = pose((0, 0, untwisted * mate.advance - mate.depth), rotation_from_vector((0, 0, -untwisted * mate.twist)))
    if mate.thread:
        # Threads are drawn in many ways, most of which overlap. Only the way up to the start is the meshes' business.
        X_MT = pose((0, 0, mate.thread.pitch))
    # Moving a part about the cell changes the last bits of these, which must not make its pieces anew.
    return (X_SM @ X_MT @ invert(pose_from_numbers(mate.X_PT))).round(12) + 0.0, X_SM[:3, 2].round(12) + 0.0
