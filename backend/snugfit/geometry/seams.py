"""Repairs to how a mesh's faces join: welds, cracks and winding."""

import numpy as np

from snugfit.geometry.meshes import Indices, Mesh


def half_edges(mesh: Mesh) -> Indices:
    """Each face's three edges as it winds, (3m, 2). Row ``i`` belongs to face ``i // 3``."""
    return mesh.faces[:, (0, 1, 1, 2, 2, 0)].reshape(-1, 2)


def edge_twins(mesh: Mesh) -> Indices:
    """The two rows of ``half_edges`` for each edge that joins exactly two faces."""
    keys = _edge_keys(mesh)
    order = np.argsort(keys, kind="stable")
    _, first, counts = np.unique(keys[order], return_index=True, return_counts=True)
    first = first[counts == 2]
    return np.column_stack((order[first], order[first + 1]))


def open_edges(mesh: Mesh) -> Indices:
    """The ends of the edges at which an odd number of faces meet."""
    return half_edges(mesh)[_open_rows(mesh)]


def clashing_edges(mesh: Mesh) -> Indices:
    """The ends of the edges that more faces run along one way than the other."""
    edges = half_edges(mesh)
    _, first, which = np.unique(_edge_keys(mesh), return_index=True, return_inverse=True)
    return np.asarray(edges[first[np.bincount(which, np.sign(edges[:, 1] - edges[:, 0])) != 0]])


def shell_labels(mesh: Mesh) -> Indices:
    """For each face, the number of the closed shell that it belongs to."""
    twins = edge_twins(mesh) // 3
    patches = components(len(mesh.faces), twins)
    # Where bodies touch along an edge, a patch that is closed by itself is a body; the others belong together.
    edges = half_edges(mesh)
    sides = np.column_stack((np.repeat(patches, 3), _edge_keys(mesh)))
    sides, which = np.unique(sides, axis=0, return_inverse=True)
    loose = sides[np.bincount(which.ravel(), np.sign(edges[:, 1] - edges[:, 0])) != 0]
    _, first, which = np.unique(loose[:, 1], return_index=True, return_inverse=True)
    return components(len(mesh.faces), np.column_stack((loose[:, 0], loose[first[which], 0])))[patches]


def weld(mesh: Mesh) -> Mesh:
    """The mesh with one vertex at each place, and without faces that repeat another or a corner."""
    vertices, renumbered = np.unique(mesh.vertices + 0.0, axis=0, return_inverse=True)
    welded = _without_collapsed(Mesh(vertices, renumbered.ravel()[mesh.faces]))
    rolled = np.take_along_axis(welded.faces, (welded.faces.argmin(axis=1)[:, None] + np.arange(3)) % 3, axis=1)
    once = Mesh(vertices, np.unique(rolled, axis=0))
    # Overlapping bodies may each need their copy of a face.
    return welded if len(open_edges(once)) > len(open_edges(welded)) else once


def close_cracks(mesh: Mesh, width: float) -> Mesh:
    """Joins open edges whose ends are within ``width``, then divides the rest at the vertices that lie on them."""
    from scipy.spatial import KDTree

    rim = np.unique(open_edges(mesh))
    if not len(rim):
        return mesh
    groups = components(len(rim), KDTree(mesh.vertices[rim]).query_pairs(width, output_type="ndarray"))
    renumbered = np.arange(len(mesh.vertices))
    renumbered[rim] = rim[np.unique(groups, return_index=True)[1]][groups]
    mesh = _without_collapsed(Mesh(mesh.vertices, renumbered[mesh.faces]))
    for _ in range(3):  # A pass divides one edge of each face.
        mesh = _divide_open_edges(mesh, width)
    return mesh


def wind_alike(mesh: Mesh) -> Mesh:
    """Turns over the faces that wind against most of the area that they are joined to."""
    edges, twins, count = half_edges(mesh), edge_twins(mesh), len(mesh.faces)
    opposed = edges[twins[:, 0], 0] == edges[twins[:, 1], 0]
    if not opposed.any():
        return mesh
    # Node f is face f as it is and node f + count is f turned over. Links join the states that agree.
    a, b = (twins // 3).T
    links = np.vstack((np.column_stack((a, b + count * opposed)), np.column_stack((a + count, b + count * ~opposed))))
    labels = components(2 * count, links)
    kept, turned = labels[:count], labels[count:]
    support = np.bincount(kept, mesh.areas, minlength=2 * count)
    turn = (support[turned] > support[kept]) | ((support[turned] == support[kept]) & (turned < kept))
    return Mesh(mesh.vertices, np.where(turn[:, None], mesh.faces[:, ::-1], mesh.faces))


def _divide_open_edges(mesh: Mesh, width: float) -> Mesh:
    from scipy.spatial import KDTree

    rows, edges = _open_rows(mesh), half_edges(mesh)
    if not len(rows):
        return mesh
    rim = np.unique(edges[rows])
    tree = KDTree(mesh.vertices[rim])
    fans: dict[int, Indices] = {}
    for row in rows.tolist():
        face, (start, end) = row // 3, edges[row]
        origin, along = mesh.vertices[start], mesh.vertices[end] - mesh.vertices[start]
        length = np.linalg.norm(along)
        if face in fans or length == 0:
            continue
        near = rim[tree.query_ball_point(origin + along / 2, length / 2)]
        offsets = mesh.vertices[near] - origin
        fractions = offsets @ along / length**2
        on_edge = np.linalg.norm(offsets - np.outer(fractions, along), axis=1) <= width
        on_edge &= (near[:, None] != mesh.faces[face]).all(axis=1)
        if on_edge.any():
            chain = np.array((start, *near[on_edge][np.argsort(fractions[on_edge])], end))
            apex = np.full(len(chain) - 1, mesh.faces[face, (row + 2) % 3])
            fans[face] = np.column_stack((chain[:-1], chain[1:], apex))
    return Mesh(mesh.vertices, np.vstack((np.delete(mesh.faces, list(fans), axis=0), *fans.values())))


def _edge_keys(mesh: Mesh) -> Indices:
    edges = half_edges(mesh)
    keys: Indices = edges.min(axis=1) * len(mesh.vertices) + edges.max(axis=1)
    return keys


def _open_rows(mesh: Mesh) -> Indices:
    _, first, counts = np.unique(_edge_keys(mesh), return_index=True, return_counts=True)
    return np.asarray(first[counts % 2 == 1])


def _without_collapsed(mesh: Mesh) -> Mesh:
    return Mesh(mesh.vertices, mesh.faces[(mesh.faces != np.roll(mesh.faces, 1, axis=1)).all(axis=1)])


def components(count: int, links: Indices) -> Indices:
    """For each of ``count`` nodes, the number of the group that these pairs link it into."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(links)), (links[:, 0], links[:, 1])), shape=(count, count))
    return np.asarray(connected_components(graph, directed=False)[1], dtype=np.int64)
