"""Finds the meshes that a robot file names, and turns them and its primitives into solids."""

import os
from collections.abc import Iterator
from pathlib import Path
from typing import Literal
from urllib.parse import unquote

import numpy as np

from snugfit.documents.library import is_file
from snugfit.errors import GeometryError
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.meshes import Mesh, box_mesh
from snugfit.geometry.poses import Array, Numbers
from snugfit.layout.importing.collada import read_collada
from snugfit.layout.importing.tree import Solid

_SAMPLES = 1500
# How many folders above the robot's file a package may begin.
_FOLDERS_UP = 4


def find_mesh(reference: str, file: Path) -> Path | None:
    """The file behind a relative path, or a ``file://``, ``package://`` or ``model://`` address."""
    return next((path for path in _candidates(reference.replace("\\", "/"), file) if is_file(path)), None)


def _candidates(reference: str, file: Path) -> Iterator[Path]:
    folders = file.resolve().parents[: _FOLDERS_UP + 1]
    scheme, _, rest = reference.rpartition("://")
    if scheme in ("package", "model"):
        roots = [Path(root) for root in os.environ.get("ROS_PACKAGE_PATH", "").split(os.pathsep) if root]
        roots += [Path(root, "share") for root in os.environ.get("AMENT_PREFIX_PATH", "").split(os.pathsep) if root]
        yield from (folder / rest for folder in (*folders, *roots))
        # A copy of a package often lies in a folder of another name.
        yield from (folder / rest.partition("/")[2] for folder in folders)
    else:
        yield from (folder / (unquote(rest) if scheme else rest) for folder in folders[:2])
    yield from (folders[0] / below / Path(rest).name for below in ("", "meshes", "assets"))


def mesh_solid(reference: str, file: Path, scale: Numbers) -> Solid | None:
    """None if the mesh is missing or cannot be read."""
    if (path := find_mesh(reference, file)) is None:
        return None
    try:
        mesh = read_collada(path) if path.suffix.lower() == ".dae" else read_mesh(path, "m")
    except GeometryError:
        return None
    return _sampled(Mesh(mesh.vertices * np.asarray(scale), mesh.faces))


def box_solid(size: Array) -> Solid | None:
    x, y, z = size.tolist()
    return _sampled(box_mesh((x, y, z)))


def round_solid(kind: Literal["cylinder", "capsule"], radius: float, length: float) -> Solid | None:
    """Along z, and centred. A sphere is a capsule of no length."""
    if radius <= 0:
        return None
    random = np.random.default_rng(0)
    outward = random.standard_normal((_SAMPLES, 3)) * (1, 1, kind == "capsule")
    outward /= np.linalg.norm(outward, axis=1, keepdims=True)
    along = np.clip(random.uniform(-0.7, 0.7, _SAMPLES), -0.5, 0.5) * length
    ends = np.outer((-length / 2, length / 2), (0.0, 0.0, 1.0))
    return Solid(radius * outward + np.outer(along, (0, 0, 1)), (kind, ends, radius))


def _sampled(mesh: Mesh) -> Solid | None:
    """Points in proportion to area, and the outermost vertex along each axis, so that the bounds are exact."""
    corners = mesh.vertices[mesh.faces]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1)
    if not 0 < areas.sum() < np.inf:
        return None
    random = np.random.default_rng(0)
    faces = random.choice(len(areas), _SAMPLES, p=areas / areas.sum())
    points = np.einsum("nc,ncx->nx", random.dirichlet((1, 1, 1), _SAMPLES), corners[faces])
    outermost = np.concatenate((mesh.vertices.argmin(axis=0), mesh.vertices.argmax(axis=0)))
    return Solid(np.vstack((points, mesh.vertices[outermost])))
