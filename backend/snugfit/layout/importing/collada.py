"""Reads the triangles of a COLLADA file, the format of most meshes in ROS packages."""

import io
from pathlib import Path

import numpy as np

from snugfit.errors import GeometryError
from snugfit.geometry.meshes import Mesh, join


def read_collada(path: Path) -> Mesh:
    """In metres. As in ROS, the file's unit counts and its up axis does not."""
    try:
        import collada  # type: ignore[import-untyped, unused-ignore]

        # Materials and textures may be broken or absent: only the geometry is wanted.
        file = collada.Collada(io.BytesIO(path.read_bytes()), ignore=[collada.DaeError])
        unit = file.assetInfo.unitmeter or 1.0
        primitives = [primitive for placed in file.scene.objects("geometry") for primitive in placed.primitives()]
        surfaces = [each.triangleset() if hasattr(each, "triangleset") else each for each in primitives]
        meshes = [
            Mesh(unit * np.asarray(surface.vertex, dtype=float), np.asarray(surface.vertex_index, dtype=np.int64))
            for surface in surfaces
            if isinstance(surface, collada.triangleset.BoundTriangleSet) and len(surface)
        ]
    # The library lets errors of every kind escape from a malformed file.
    except Exception as error:
        raise GeometryError(f"{path} cannot be read as COLLADA: {error}") from None
    if not meshes:
        raise GeometryError(f"{path} holds no triangles.")
    return join(meshes)
