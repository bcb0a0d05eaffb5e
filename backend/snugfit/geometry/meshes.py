"""Triangle meshes, in metres."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from snugfit.geometry.poses import Array, Numbers, transform_points

Indices = NDArray[np.int64]
_STL_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])


@dataclass(frozen=True, eq=False)
class Mesh:
    """Vertices (n, 3) and faces (m, 3) that wind anticlockwise seen from outside. It need not be closed."""

    vertices: Array
    faces: Indices

    def __post_init__(self) -> None:
        # Own copies of one type and layout, so that equal meshes have equal digests and keep them.
        object.__setattr__(self, "vertices", np.array(self.vertices, dtype=np.float64, order="C").reshape(-1, 3))
        object.__setattr__(self, "faces", np.array(self.faces, dtype=np.int64, order="C").reshape(-1, 3))

    def transformed(self, X: Array) -> "Mesh":
        """The mesh moved by a 4×4 matrix. A mirror image keeps its outside out."""
        mirrored = np.linalg.det(X[:3, :3]) < 0
        return Mesh(transform_points(X, self.vertices), self.faces[:, ::-1] if mirrored else self.faces)

    @property
    def bounds(self) -> Array:
        """The lowest and the highest corner of the box around the mesh."""
        return np.array((self.vertices.min(axis=0), self.vertices.max(axis=0)))

    @property
    def extents(self) -> Array:
        """The sides of that box."""
        extents: Array = np.ptp(self.vertices, axis=0)
        return extents

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the vertices and faces, in hexadecimal."""
        content = len(self.vertices).to_bytes(8, "little") + self.vertices.tobytes() + self.faces.tobytes()
        return hashlib.sha256(content).hexdigest()

    @cached_property
    def triangles(self) -> Array:
        """The corners of each face, (m, 3, 3)."""
        return self.vertices[self.faces]

    @cached_property
    def area_vectors(self) -> Array:
        """Each face's outward normal times its area."""
        a, b, c = self.triangles.transpose(1, 0, 2)
        return np.asarray(np.cross(b - a, c - a) / 2, dtype=np.float64)

    @cached_property
    def areas(self) -> Array:
        """Each face's area."""
        areas: Array = np.linalg.norm(self.area_vectors, axis=1)
        return areas

    @cached_property
    def normals(self) -> Array:
        """Each face's outward unit normal; zero for a face with no area."""
        return self.area_vectors / np.maximum(self.areas, 1e-300)[:, None]

    @property
    def volume(self) -> float:
        """The volume enclosed, whichever way the faces wind."""
        return abs(float(self._cone_volumes().sum()))

    @property
    def centroid(self) -> Array:
        """The centre of the volume; for a mesh that is open or flat, the centre of its surface."""
        apex, area = self.bounds.mean(axis=0), self.areas.sum()
        if area == 0:
            return np.asarray(apex)
        centres, volumes = self.triangles.mean(axis=1), self._cone_volumes()
        # The area vectors of a closed surface sum to zero, cracks or not.
        closed = np.linalg.norm(self.area_vectors.sum(axis=0)) < 1e-3 * area
        if closed and abs(volumes.sum()) > 1e-9 * area**1.5:
            return np.asarray(apex + 0.75 * volumes @ (centres - apex) / volumes.sum())
        return np.asarray(self.areas @ centres / area)

    def _cone_volumes(self) -> Array:
        """The signed volume between each face and the middle of the mesh."""
        volumes: Array = np.einsum("ij,ij->i", self.triangles[:, 0] - self.bounds.mean(axis=0), self.area_vectors) / 3
        return volumes


def box_mesh(extents: Numbers) -> Mesh:
    """A box with these sides, centred on the origin."""
    corners = np.array([(x, y, z) for x in (-0.5, 0.5) for y in (-0.5, 0.5) for z in (-0.5, 0.5)])
    sides = np.array(((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)))
    return Mesh(corners * np.asarray(extents), np.vstack((sides[:, (0, 1, 2)], sides[:, (0, 2, 3)])))


def join(meshes: Iterable[Mesh]) -> Mesh:
    """One mesh with the faces of all. Nothing is welded or united."""
    vertices, faces, count = [np.empty((0, 3))], [np.empty((0, 3), dtype=np.int64)], 0
    for mesh in meshes:
        vertices.append(mesh.vertices)
        faces.append(mesh.faces + count)
        count += len(mesh.vertices)
    return Mesh(np.vstack(vertices), np.vstack(faces))


def stl_bytes(mesh: Mesh) -> bytes:
    """The mesh as a binary STL file, in metres."""
    records = np.zeros(len(mesh.faces), dtype=_STL_RECORD)
    records["normal"], records["corners"] = mesh.normals, mesh.triangles
    return b"Snugfit mesh, in metres".ljust(80) + len(records).to_bytes(4, "little") + records.tobytes()


def mesh_from_stl(content: bytes) -> Mesh:
    """The loose triangles that ``stl_bytes`` wrote."""
    corners = np.frombuffer(content, dtype=_STL_RECORD, offset=84)["corners"]
    return Mesh(corners, np.arange(3 * len(corners)))


def in_millimetres(point: Numbers) -> str:
    """A place, for a message."""
    return "(" + ", ".join(f"{round(float(value) * 1e3, 2) + 0.0:g}" for value in point) + ") mm"
