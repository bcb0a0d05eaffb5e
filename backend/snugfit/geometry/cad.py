"""Reads CAD files into meshes in metres."""

import codecs
import hashlib
import io
import os
import re
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from snugfit.errors import GeometryError
from snugfit.geometry.meshes import Mesh, join

UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "inch": 0.0254}

_FORMATS = {".obj": "obj", ".stl": "stl", ".ply": "ply", ".glb": "glb", ".3mf": "3mf", ".step": "step", ".stp": "step"}
_3MF_UNITS = {"micron": 1e-6, "millimeter": 1e-3, "centimeter": 0.01, "inch": 0.0254, "foot": 0.3048, "meter": 1.0}

# A facet strays from a STEP surface by at most this many millimetres: a twentieth of a 0.05 mm clearance.
_STEP_DEFLECTION_MM = 0.0025
_STEP_ANGLE = 0.3

_REMEMBERED_FILES = 24

_REDIRECTING = threading.Lock()


@dataclass
class CadPart:
    """One instance of a part, placed as in the file."""

    name: str
    mesh: Mesh
    product: str
    """The name that it shares with the other instances of its design."""
    group: tuple[str, ...] = ()
    """The sub-assemblies that the file has it in, outermost first."""


@dataclass(frozen=True, eq=False)
class CadFile:
    """The parts of a file in its own units, and the metres to one of those if it says."""

    parts: tuple[CadPart, ...]
    scale: float | None


@dataclass(frozen=True)
class _Content:
    """Two are equal if their files have one path and the same bytes."""

    path: Path
    digest: bytes


def read_file(path: Path) -> CadFile:
    """A cell is resolved after every edit, so the files read last are remembered. Do not change their meshes."""
    if path.suffix.lower() not in _FORMATS:
        raise GeometryError(f"{path}: the suffix names no known CAD format. Use one of {', '.join(_FORMATS)}.")
    try:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").digest()
        return _parsed(_Content(path, digest))
    except OSError as error:
        raise GeometryError(f"{path}: cannot be read ({error.strerror}). Check the path.") from error


def read_cad(path: Path, units: str | None) -> list[CadPart]:
    """The parts in a file. ``units`` is a key of ``UNITS``, and counts only if the file declares none."""
    file, scale = _with_scale(path, units)
    return [replace(part, mesh=Mesh(part.mesh.vertices * scale, part.mesh.faces)) for part in file.parts]


def read_mesh(path: Path, units: str | None, body: str | None = None) -> Mesh:
    """All the parts in a file as one mesh, or the one called ``body``."""
    file, scale = _with_scale(path, units)
    names = [part.name for part in file.parts]
    if body is not None and body not in names:
        listed = ", ".join(names[:20]) + (", …" if len(names) > 20 else "")
        raise GeometryError(f"The file has no body called '{body}'. Choose one of: {listed}.")
    return _joined(file, scale, body)


def _with_scale(path: Path, units: str | None) -> tuple[CadFile, float]:
    if units is not None and units not in UNITS:
        raise GeometryError(f"{path}: {units!r} is not a unit of length here. Use one of {', '.join(UNITS)}.")
    file = read_file(path)
    if file.scale is not None:
        return file, file.scale
    if units is None:
        raise GeometryError(_ask_for_units(path, join(part.mesh for part in file.parts)))
    return file, UNITS[units]


@lru_cache(maxsize=4 * _REMEMBERED_FILES)
def _joined(file: CadFile, scale: float, body: str | None) -> Mesh:
    mesh = join(part.mesh for part in file.parts if body in (None, part.name))
    return Mesh(mesh.vertices * scale, mesh.faces)


@lru_cache(maxsize=_REMEMBERED_FILES)
def _parsed(source: _Content) -> CadFile:
    path = source.path
    kind, content = _FORMATS[path.suffix.lower()], path.read_bytes()
    cure = f"Export it again from the CAD program as {kind.upper()}."
    try:
        with np.errstate(all="ignore"):
            shapes, scale = _read_shapes(_plain_text(content, kind), kind, path.stem)
            parts = _parts(shapes)
    except Exception as error:  # The readers raise whatever a damaged file happens to trip.
        raise GeometryError(f"{path}: is damaged or is not {kind.upper()} ({error}). {cure}") from error
    if not parts:
        raise GeometryError(f"{path}: holds no surfaces, or is not {kind.upper()}. {cure}")
    if not all(np.isfinite(part.mesh.vertices).all() for part in parts):
        raise GeometryError(f"{path}: has a vertex that is not a finite number. {cure}")
    return CadFile(tuple(parts), scale)


def _plain_text(content: bytes, kind: str) -> bytes:
    """A text file as UTF-8 with plain line ends, however an editor saved it. Binary data is left as it is."""
    binary_stl = kind == "stl" and len(content) == 84 + 50 * int.from_bytes(content[80:84], "little")
    if binary_stl or kind in ("glb", "3mf"):
        return content
    if content[:2] in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE):
        content = content.decode("utf-16").encode()
    elif kind == "stl" and b"\0" in content:
        raise ValueError("its length is not that of the triangles that it declares")
    content, binary = content.removeprefix(codecs.BOM_UTF8), b""
    if kind == "ply" and b"format binary" in content[:1024]:
        header, end, rest = content.partition(b"end_header")
        content, binary = header, end + rest
    # Only names and comments can be in a code page, so a wrong letter there changes no shape.
    text = content.decode(errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").encode() + binary


def _read_shapes(content: bytes, kind: str, stem: str) -> tuple[list[CadPart], float | None]:
    """The named and placed instances in the file's own units, and the metres to one of those if it says."""
    if kind == "obj":
        from snugfit.geometry.wavefront import read_objects

        return [CadPart(name, mesh, name) for name, mesh in read_objects(content, stem)], None

    import trimesh

    content, reader = (_tessellate(content), "glb") if kind == "step" else (content, kind)
    # From memory and with nothing to resolve names against, so no reference leads out of the file.
    scene: Any = trimesh.load_scene(
        io.BytesIO(content), file_type=reader, resolver={}, process=False, skip_materials=True, merge_primitives=True
    )
    shapes = list(_instances(scene, by_node=kind in ("glb", "3mf")))
    if kind == "3mf":
        declared = next((shape.units for shape in scene.geometry.values() if shape.units), "millimeter")
        return shapes, _3MF_UNITS[declared.removesuffix("s")]
    if reader == "glb":
        return shapes, 1.0
    return [CadPart(stem, shapes[0].mesh, stem)] if len(shapes) == 1 else shapes, None


def _instances(scene: Any, by_node: bool) -> Iterator[CadPart]:
    """In STEP the name of an occurrence is often a serial number, so there each goes by that of its product."""
    parents = scene.graph.transforms.parents
    for node in scene.graph.nodes_geometry:
        X, name = scene.graph[node]
        shape = scene.geometry[name]
        if not len(getattr(shape, "faces", ())):
            continue
        # The reader numbers the copies that it makes of one shape.
        first = re.sub(r"_\d+$", "", str(name))
        is_copy = len(getattr(scene.geometry.get(first), "faces", ())) == len(shape.faces)
        above = [parents[node]]
        while above[0] in parents:
            above.insert(0, parents[above[0]])
        yield CadPart(
            str(node if by_node and not str(node).isdigit() else name),
            Mesh(shape.vertices, shape.faces).transformed(np.asarray(X)),
            first if is_copy else str(name),
            tuple(map(str, above[1:])),
        )


def _tessellate(step: bytes) -> bytes:
    """A STEP file as GLB, which is in metres."""
    import cascadio

    if b"ISO-10303-21" not in step[:1024]:
        raise ValueError("it does not start with ISO-10303-21")
    with _output_to_standard_error():
        glb: bytes = cascadio.load(step, tol_linear=_STEP_DEFLECTION_MM, tol_angular=_STEP_ANGLE, use_parallel=False)
    if not glb:
        raise ValueError("no shape could be built from it")
    return glb


@contextmanager
def _output_to_standard_error() -> Iterator[None]:
    """OpenCASCADE prints its complaints on standard output, where they would spoil a command's JSON."""
    with _REDIRECTING:
        original = os.dup(1)
        try:
            os.dup2(2, 1)
            yield
        finally:
            os.dup2(original, 1)
            os.close(original)


def _parts(shapes: list[CadPart]) -> list[CadPart]:
    """Each shape under a name of its own, with only the vertices that its faces use."""
    parts: dict[str, CadPart] = {}
    for shape in shapes:
        name, mesh = shape.name, shape.mesh
        if mesh.faces.min() < 0 or mesh.faces.max() >= len(mesh.vertices):
            raise ValueError("a face names a vertex that is not there")
        unique, count = name, 1
        while unique in parts:
            count += 1
            unique = f"{name}-{count}"
        used, faces = np.unique(mesh.faces, return_inverse=True)
        parts[unique] = replace(shape, name=unique, mesh=Mesh(mesh.vertices[used], faces))
    return list(parts.values())


def _ask_for_units(path: Path, mesh: Mesh) -> str:
    sizes = "; ".join(
        f"in {unit}, " + " × ".join(f"{side * scale * 1e3:.6g}" for side in mesh.extents) + " mm"
        for unit, scale in UNITS.items()
    )
    return (
        f"{path}: the file does not declare its units. Its size would be: {sizes}. "
        "Give the units: `--units` on the command line, or `units:` in a cell."
    )
