"""Reads the shapes in a Wavefront OBJ file.

trimesh's reader is not used for this format: it fans concave polygons over their hollows, and divides an object
by its materials.
"""

import numpy as np
from manifold3d import triangulate

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, rotation_with_z


def read_objects(content: bytes, default_name: str) -> list[tuple[str, Mesh]]:
    """Each ``o`` object that has faces, with its name. Raises ValueError for a line that makes no sense."""
    text = "\n".join(content.decode("utf-8-sig", errors="replace").splitlines()).replace("\\\n", " ")
    points: list[tuple[float, float, float]] = []
    objects: list[tuple[str, list[list[int]]]] = [(default_name, [])]
    for line in text.split("\n"):
        key, *words = line.partition("#")[0].split() or [""]
        if key in ("v", "f") and len(words) < 3:
            raise ValueError(f"the line {line.strip()[:80]!r} is incomplete")
        if key == "v":
            points.append((float(words[0]), float(words[1]), float(words[2])))
        elif key == "f":
            # Indices count from 1; a negative one counts back from the vertices read so far.
            numbers = (int(word.partition("/")[0]) for word in words)
            objects[-1][1].append([len(points) + number if number < 0 else number - 1 for number in numbers])
        elif key == "o":
            objects.append((" ".join(words) or default_name, []))

    vertices = np.array(points).reshape(-1, 3)
    meshes = []
    for name, polygons in objects:
        if any(min(polygon) < 0 or max(polygon) >= len(vertices) for polygon in polygons):
            raise ValueError("a face names a vertex that is not there")
        if polygons:
            faces = [face for polygon in polygons for face in _triangles(polygon, vertices)]
            meshes.append((name, Mesh(vertices, np.array(faces))))
    return meshes


def _triangles(polygon: list[int], vertices: Array) -> list[list[int]]:
    if len(polygon) == 3:
        return [polygon]
    corners = vertices[polygon] - vertices[polygon[0]]
    fan = np.cross(corners[1:-1], corners[2:])
    normal = fan.sum(axis=0)
    if not (fan @ normal < 0).any():
        return [[polygon[0], polygon[i], polygon[i + 1]] for i in range(1, len(polygon) - 1)]
    flat = np.ascontiguousarray(corners @ rotation_with_z(normal)[:, :2])
    return [[polygon[corner] for corner in face] for face in triangulate([flat])]
