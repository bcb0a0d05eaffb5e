"""A mesh that knows its neighbours, and its flat patches."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from snugfit.geometry.meshes import Indices, Mesh
from snugfit.geometry.poses import Array
from snugfit.geometry.seams import components, edge_twins, half_edges


@dataclass(frozen=True, eq=False)
class Surface:
    """A welded mesh. ``tolerance`` is how far a vertex may be from its true place."""

    mesh: Mesh
    tolerance: float

    @cached_property
    def edges(self) -> Indices:
        """The two vertices of each face's three edges, (m, 3, 2)."""
        return half_edges(self.mesh).reshape(-1, 3, 2)

    @cached_property
    def neighbours(self) -> Indices:
        """The face across each of those edges, (m, 3); the face itself at an open edge."""
        across = np.repeat(np.arange(len(self.mesh.faces)), 3)
        twins = edge_twins(self.mesh)
        across[twins] = twins[:, ::-1] // 3
        return across.reshape(-1, 3)

    @cached_property
    def patches(self) -> Indices:
        """For each face, the number of the flat patch that it lies in."""
        return _flat_patches(self)

    @cached_property
    def patch_areas(self) -> Array:
        return np.asarray(np.bincount(self.patches, self.mesh.areas), dtype=np.float64)

    @cached_property
    def normals(self) -> Array:
        """Each face's normal, taken from its whole patch: that of a sliver is mostly rounding."""
        sums = np.column_stack([np.bincount(self.patches, column) for column in self.mesh.area_vectors.T])
        units: Array = sums / np.maximum(np.linalg.norm(sums, axis=1, keepdims=True), 1e-300)
        return units[self.patches]

    def joined(self, faces: Indices) -> list[Indices]:
        """These faces, in ascending order, as groups that hang together."""
        across = self.neighbours[faces]
        places = np.minimum(np.searchsorted(faces, across), len(faces) - 1)
        rows, sides = np.nonzero(faces[places] == across)
        return grouped(faces, components(len(faces), np.column_stack((rows, places[rows, sides]))))

    def border(self, faces: Indices) -> tuple[Indices, Indices]:
        """The edges (k, 2) around these faces, and the face beyond each."""
        across = self.neighbours[faces]
        is_border = ~np.isin(across, faces) | (across == faces[:, None])
        return self.edges[faces][is_border], across[is_border]


def grouped(items: Indices, labels: Indices) -> list[Indices]:
    """The items that share a label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(items[order], np.flatnonzero(np.diff(labels[order])) + 1) if len(items) else []


def chains(edges: Indices) -> list[Indices]:
    """The rows of ``edges``, (k, 2), as groups that hang together by their ends."""
    ends, numbered = np.unique(edges, return_inverse=True)
    numbered = numbered.reshape(-1, 2)
    return grouped(np.arange(len(edges)), components(len(ends), numbered)[numbered[:, 0]])


def _flat_patches(surface: Surface) -> Indices:
    """Grows each from the largest face that is left, for as long as the corners lie in its plane."""
    mesh, tolerance = surface.mesh, surface.tolerance
    points, faces, neighbours = mesh.vertices.tolist(), mesh.faces.tolist(), surface.neighbours.tolist()
    labels, count = [-1] * len(faces), 0
    for seed in np.argsort(-mesh.areas, kind="stable").tolist():
        if labels[seed] >= 0:
            continue
        labels[seed] = count
        members, fitted, waiting = [seed], 1, list(neighbours[seed])
        (a, b, c), (x, y, z) = mesh.normals[seed].tolist(), points[faces[seed][0]]
        while waiting:
            level, refused = a * x + b * y + c * z, []
            for face in waiting:
                if labels[face] >= 0:
                    continue
                for corner in faces[face]:
                    u, v, w = points[corner]
                    if abs(a * u + b * v + c * w - level) > tolerance:
                        refused.append(face)
                        break
                else:
                    labels[face] = count
                    members.append(face)
                    waiting += neighbours[face]
            waiting = []
            # The plane of one small face is too rough for a large patch.
            if len(members) >= max(2 * fitted, 6):
                normal = mesh.area_vectors[members].sum(axis=0)
                a, b, c = (normal / max(np.linalg.norm(normal), 1e-300)).tolist()
                x, y, z = mesh.triangles[members].mean(axis=(0, 1)).tolist()
                fitted, waiting = len(members), refused
        count += 1
    return np.array(labels, dtype=np.int64)
