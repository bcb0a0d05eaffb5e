"""Gives each part its convex pieces, fine where it mates, and proves that every mate is still open."""

import numpy as np

from snugfit.documents.cell import Cell
from snugfit.documents.source import Source
from snugfit.documents.terms import show
from snugfit.documents.units import LENGTH
from snugfit.errors import GeometryError
from snugfit.geometry.convex import Approach, path_gap, split_convex
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, rotation_from_vector, transform_points
from snugfit.geometry.quarters import quartered
from snugfit.layout.model import Layout, Mate
from snugfit.layout.resolve import ResolvedCell

# How much a hull may add over a face that is far from every mate.
_TOLERANCE = 1e-3
# The share of the stated clearance that the pieces must leave. Less means that the parts are not what the mate says.
_LEAST_GAP = 0.5


def with_pieces(source: Source[Cell], cell: ResolvedCell) -> Layout:
    layout = cell.layout
    meshes = [cell.meshes[str(part.shape.mesh)] for part in layout.parts]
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

    pieces = []
    written = [part.name for part in source.document.parts]
    for part, mesh, approaches in zip(layout.parts, meshes, near, strict=True):
        try:
            pieces.append(split_convex(mesh, _TOLERANCE, approaches))
        except GeometryError as error:
            raise source.error(("parts", written.index(part.name), "mesh"), str(error)) from None

    for index, mate in enumerate(layout.mates):
        if flaw := _flaw(mate, pieces[mate.moving], pieces[mate.fixed]):
            names = f"'{layout.parts[mate.moving].name}' into '{layout.parts[mate.fixed].name}'"
            raise source.error(
                ("mates", index),
                f"The way of {names} {flaw}. Check the sizes and units of both parts, and the mate's frames.",
            )

    for mate in layout.mates:
        X_SP, out_S = _seated(mate)
        for side, towards in ((mate.moving, -X_SP[:3, :3].T @ out_S), (mate.fixed, out_S)):
            pieces[side] = [quarter for piece in pieces[side] for quarter in quartered(piece, towards)]

    parts = tuple(
        part.model_copy(update={"pieces": tuple(tuple(map(tuple, np.round(p, 9).tolist())) for p in hulls)})
        for part, hulls in zip(layout.parts, pieces, strict=True)
    )
    return layout.model_copy(update={"parts": parts})


def _flaw(mate: Mate, moving: list[Array], fixed: list[Array]) -> str | None:
    """What is wrong with the way in. A twist must end in a free seat from which the part cannot be pulled out."""

    def gap(untwisted: float, travel: float) -> float:
        X_SP, out_S = _seated(mate, untwisted)
        return path_gap([transform_points(X_SP, piece) for piece in moving], fixed, out_S, travel)

    least = gap(1, mate.depth - mate.advance)
    if least < _LEAST_GAP * mate.clearance:
        found = "is blocked" if least <= 0 else f"has a gap of only {show(least, LENGTH)}"
        return f"{found}, where the mate states a clearance of {show(mate.clearance, LENGTH)}"
    if mate.twist and gap(0, 0) <= 0:
        return "is blocked at the end of its twist"
    if mate.twist and gap(0, mate.depth) > 0:
        return "does not lock: after its twist the part can be pulled straight out"
    return None


def _seated(mate: Mate, untwisted: float = 0.0) -> tuple[Array, Array]:
    """The pose of the moving part in the fixed one, with this share of its twist still to go; and the way out."""
    X_SM = pose_from_numbers(mate.X_SM)
    X_MT = pose((0, 0, untwisted * mate.advance - mate.depth), rotation_from_vector((0, 0, -untwisted * mate.twist)))
    return X_SM @ X_MT @ invert(pose_from_numbers(mate.X_PT)), X_SM[:3, 2].copy()
