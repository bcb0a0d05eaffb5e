"""Splits a part into convex pieces for contact simulation, keeping its mates open."""

import heapq
import itertools
import math
from collections.abc import Sequence

import numpy as np
from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.allowance import Allowance, Approach
from snugfit.geometry.cache import cached
from snugfit.geometry.cuts import cutting_planes, halves
from snugfit.geometry.hulls import Hulled, hulled
from snugfit.geometry.meshes import Mesh, in_millimetres
from snugfit.geometry.paths import path_gap
from snugfit.geometry.poses import Array
from snugfit.geometry.solids import mend, mesh_of

__all__ = ["Approach", "Piece", "path_gap", "split_convex"]

Piece = Array
"""The vertices (k, 3) of a convex hull, in the coordinates of the mesh that it came from."""

MOST_PIECES = 2000
_ROUNDING = 1.5e-6  # How rough a flat face is in a file that keeps whole micrometres.


def split_convex(mesh: Mesh, tolerance: float, near: Sequence[Approach] = ()) -> list[Piece]:
    """Hulls that cover the part and add at most ``tolerance`` over a face, or a tenth of a clearance near its mate."""
    inputs: list[str | float | Array] = [mesh.digest, tolerance]
    if not 0 < tolerance < math.inf:
        raise GeometryError(f"A part cannot be split to a tolerance of {tolerance * 1e3:g} mm. Give one above zero.")
    for approach in near:
        if not (approach.clearance > 0 and np.linalg.norm(approach.direction) > 0):
            raise GeometryError("A mate cannot be kept open without a direction and a clearance above zero. Give both.")
        inputs += [approach.other.digest, approach.direction, approach.travel, approach.clearance]
    return cached("pieces-4", inputs, lambda: _split(mesh, Allowance(mesh, tolerance, near)))


def _split(mesh: Mesh, allowance: Allowance) -> list[Piece]:
    grain = min(max(allowance.finest / 10, _ROUNDING), allowance.finest / 2)  # Detail finer than this is noise.
    order = itertools.count()
    queue = [
        (-piece.worst, next(order), piece) for piece in _bodies([mend(mesh).simplify(grain / 4)], allowance, grain)
    ]
    if not queue:
        raise GeometryError(f"The part at {in_millimetres(mesh.centroid)} is too thin to simulate. Check its units.")
    heapq.heapify(queue)
    cuts = itertools.count()
    while queue[0][2].worst > 1:
        worst = heapq.heappop(queue)[2]
        if len(queue) >= MOST_PIECES or next(cuts) > 2 * MOST_PIECES:
            place = worst.mesh.triangles[np.argmax(worst.excess)].mean(axis=0)
            raise GeometryError(
                f"The part needs more than {MOST_PIECES} convex pieces, which is too many to simulate; the hollow at "
                f"{in_millimetres(place)} is still unresolved. Leave out threads, knurls, text and small fillets."
            )
        for piece in _cut(worst, allowance, grain):
            heapq.heappush(queue, (-piece.worst, next(order), piece))
    return [_corners(piece, grain) for _, _, piece in sorted(queue, key=lambda entry: entry[1])]


def _cut(piece: Hulled, allowance: Allowance, grain: float) -> list[Hulled]:
    pieces: list[Hulled] = []
    for plane in cutting_planes(piece, grain):
        pieces = _bodies(halves(piece, plane, grain), allowance, grain)
        if len(pieces) > 1:
            break
    return pieces


def _bodies(solids: Sequence[Manifold], allowance: Allowance, grain: float) -> list[Hulled]:
    measured = (hulled(body, allowance, grain) for solid in solids for body in solid.decompose())
    return [piece for piece in measured if piece is not None]


def _corners(piece: Hulled, grain: float) -> Piece:
    """The hull's vertices, without those that cuts left along its edges and on its faces."""
    hull = piece.solid.hull()
    lean = hull.simplify(grain / 12)
    return mesh_of(lean if lean.volume() > 0.9 * hull.volume() else hull).vertices
