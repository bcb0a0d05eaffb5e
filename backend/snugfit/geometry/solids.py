"""Mends a triangle mesh into a solid that can be cut, sliced and intersected."""

from functools import lru_cache

import numpy as np
from manifold3d import Manifold, ManifoldError, Mesh64, OpType

from snugfit.errors import GeometryError
from snugfit.geometry.meshes import Mesh, in_millimetres
from snugfit.geometry.poses import Array
from snugfit.geometry.seams import clashing_edges, close_cracks, open_edges, shell_labels, weld, wind_alike

_CURE = "Export the part from the CAD program as a closed solid, or as STEP."


def rounding_noise(mesh: Mesh) -> float:
    """How far a vertex may be from its true place after a trip through single precision, in metres."""
    return float(np.abs(mesh.vertices).max()) * 2.0**-23


@lru_cache(maxsize=8)
def mend(mesh: Mesh) -> Manifold:
    """The solid that the mesh bounds: welded, with cracks closed, faces turned outward and bodies united."""
    if not len(mesh.faces) or not np.isfinite(mesh.vertices).all():
        raise GeometryError(f"The mesh has no faces, or a vertex that is not a finite number. {_CURE}")
    closed = wind_alike(_closed(mesh))
    sheet = f"The mesh around {in_millimetres(mesh.centroid)} is a sheet with no thickness. {_CURE}"
    try:
        solid = _unite(closed)
    except ManifoldError as error:
        clashes = clashing_edges(closed)
        if not len(clashes):
            raise GeometryError(sheet) from error
        place = closed.vertices[clashes[0]].mean(axis=0)
        raise GeometryError(
            f"The faces that meet at {in_millimetres(place)} disagree on which side is the inside. {_CURE}"
        ) from error
    if solid.volume() <= rounding_noise(mesh) * solid.surface_area():
        raise GeometryError(sheet)
    return solid


def bodies_of(mesh: Mesh) -> list[Manifold]:
    """Each closed shell of a mesh that can be mended, as a solid of its own."""
    return [body for body, _ in _shells(wind_alike(_closed(mesh)))]


def mesh_of(solid: Manifold) -> Mesh:
    """The surface of a solid."""
    surface = solid.to_mesh64()
    return Mesh(np.asarray(surface.vert_properties)[:, :3], np.asarray(surface.tri_verts))


def moved(solid: Manifold, X: Array) -> Manifold:
    """The solid moved by a 4×4 matrix."""
    return solid.transform(np.ascontiguousarray(X[:3]))


def _closed(mesh: Mesh) -> Mesh:
    """The mesh with no open edge, by the gentlest means that gives one."""
    if not len(open_edges(mesh)):
        return mesh
    welded = weld(mesh)
    # Text formats often keep only six digits, or whole micrometres. Wider than 0.02 mm is a hole, not a crack.
    noise = rounding_noise(mesh)
    attempt = welded
    for width in (2 * noise, 16 * noise, max(32 * noise, 2e-6), max(64 * noise, 2e-5)):
        attempt = close_cracks(welded, width)
        if not len(open_edges(attempt)):
            return attempt
    ends = attempt.vertices[open_edges(attempt)]
    longest = ends[np.argmax(np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1))]
    raise GeometryError(
        f"The mesh is not closed: {len(ends)} edges border a hole or a loose sheet, the longest from "
        f"{in_millimetres(longest[0])} to {in_millimetres(longest[1])}. {_CURE}"
    )


def _shells(mesh: Mesh) -> list[tuple[Manifold, bool]]:
    """The largest first, each with whether it faced inward."""
    labels = shell_labels(mesh)
    shells = []
    for label in np.unique(labels):
        used, faces = np.unique(mesh.faces[labels == label], return_inverse=True)
        shell = Mesh(mesh.vertices[used], faces)
        inward = _solid(shell).volume() < 0
        shells.append((_solid(Mesh(shell.vertices, shell.faces[:, ::-1]) if inward else shell), inward))
    return sorted(shells, key=lambda shell: -shell[0].volume())


def _unite(mesh: Mesh) -> Manifold:
    """The union of the shells. One that faces inward is a void if it lies within another, and a body if not."""
    shells = _shells(mesh)
    if len({inward for _, inward in shells}) < 2:
        return Manifold.batch_boolean([body for body, _ in shells], OpType.Add)
    solid, inside_out = shells[0]
    for body, inward in shells[1:]:
        is_void = inward != inside_out and (body - solid).volume() < 1e-9 * body.volume()
        solid = solid - body if is_void else solid + body
    return solid


def _solid(shell: Mesh) -> Manifold:
    return Manifold(Mesh64(shell.vertices, shell.faces.astype(np.uint64)))
