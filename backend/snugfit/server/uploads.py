"""What is told of a CAD file that has been uploaded."""

from pathlib import Path
from typing import cast

import numpy as np

from snugfit.geometry.cad import read_file
from snugfit.geometry.meshes import Mesh, join
from snugfit.server.schemas import Answer
from snugfit.store.blobs import Blobs
from snugfit.store.cad import add_upload


class Upload(Answer, frozen=True):
    name: str
    """For the ``mesh`` of a part."""
    has_units: bool
    """If not, a part that uses it needs ``units``."""
    extents: tuple[float, float, float]
    """The sides of the box around it: in metres if it has units, else in the file's own numbers."""
    bodies: list[str]
    """For the ``body`` of a part. Empty unless the file holds several solids, and no loose faces."""


def receive_upload(uploads: Blobs, filename: str, content: bytes) -> Upload:
    name = add_upload(uploads, filename, content)
    file = read_file(cast(Path, uploads.find(name)))
    x, y, z = (join(part.mesh for part in file.parts).extents * (file.scale or 1)).tolist()
    is_assembly = len(file.parts) > 1 and all(_is_closed(part.mesh) for part in file.parts)
    bodies = [part.name for part in file.parts] if is_assembly else []
    return Upload(name=name, has_units=file.scale is not None, extents=(x, y, z), bodies=bodies)


def _is_closed(mesh: Mesh) -> bool:
    """Some programs write each face of a solid as an object of its own. The area vectors of a solid sum to zero."""
    return bool(np.linalg.norm(mesh.area_vectors.sum(axis=0)) < 1e-3 * mesh.areas.sum())
