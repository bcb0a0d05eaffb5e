"""CAD files as they come in, and meshes as they go out to a viewer."""

import re
import tempfile
from collections.abc import Mapping
from pathlib import Path, PurePath

from snugfit.errors import GeometryError
from snugfit.geometry.cad import read_file
from snugfit.geometry.meshes import Mesh, stl_bytes
from snugfit.store.blobs import Blobs
from snugfit.store.errors import NotFound


def add_upload(uploads: Blobs, filename: str, content: bytes) -> str:
    """Keeps a CAD file if it can be read, and returns the name for a part's ``mesh``. Only the suffix is kept."""
    suffix = PurePath(filename).suffix.lower()
    suffix = suffix if re.fullmatch(r"\.[0-9a-z]{1,8}", suffix) else ""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder, f"upload{suffix}")
        draft.write_bytes(content)
        try:
            read_file(draft)
        except GeometryError as error:
            raise GeometryError(str(error).replace(str(draft), filename)) from None
    return uploads.add(content, suffix)


def add_meshes(blobs: Blobs, meshes: Mapping[str, Mesh]) -> None:
    for digest, mesh in meshes.items():
        if blobs.find(digest) is None:
            blobs.add_as(digest, stl_bytes(mesh))


def mesh_file(blobs: Blobs, digest: str) -> Path:
    path = blobs.find(digest)
    if path is None:
        raise NotFound(f"There is no mesh '{digest}'. Give the 'mesh' of a shape in a scene.")
    return path
