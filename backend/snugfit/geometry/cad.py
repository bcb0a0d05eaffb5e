"""Reads CAD files into meshes in metres."""

import io
from dataclasses import dataclass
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


@dataclass
class CadPart:
    """One instance of a part, placed as in the file."""

    name: str
    mesh: Mesh


def read_cad(path: Path, units: str | None) -> list[CadPart]:
    """The parts in a file. ``units`` is a key of ``UNITS``, and counts only if the file declares none."""
    if units is not None and units not in UNITS:
        raise GeometryError(f"{path}: {units!r} is not a unit of length here. Use one of {', '.join(UNITS)}.")
    kind = _FORMATS.get(path.suffix.lower())
    if kind is None:
        raise GeometryError(f"{path}: the suffix names no known CAD format. Use one of {', '.join(_FORMATS)}.")
    try:
        content = path.read_bytes()
    except OSError as error:
        raise GeometryError(f"{path}: cannot be read ({error.strerror}). Check the path.") from error

    cure = f"Export it again from the CAD program as {kind.upper()}."
    try:
        with np.errstate(all="ignore"):
            scene = _load_scene(content, kind)
            parts, scale = _placed_parts(scene, path.stem, kind), _declared_scale(scene, kind)
    except Exception as error:  # The readers raise whatever a damaged file happens to trip.
        raise GeometryError(f"{path}: is damaged or is not {kind.upper()} ({error}). {cure}") from error
    if not parts:
        raise GeometryError(f"{path}: holds no surfaces, or is not {kind.upper()}. {cure}")
    if not all(np.isfinite(part.mesh.vertices).all() for part in parts):
        raise GeometryError(f"{path}: has a vertex that is not a finite number. {cure}")

    if scale is None:
        if units is None:
            raise GeometryError(_ask_for_units(path, join(part.mesh for part in parts)))
        scale = UNITS[units]
    return [CadPart(part.name, Mesh(part.mesh.vertices * scale, part.mesh.faces)) for part in parts]


def read_mesh(path: Path, units: str | None) -> Mesh:
    """All the parts in a file as one mesh."""
    return join(part.mesh for part in read_cad(path, units))


def _load_scene(content: bytes, kind: str) -> Any:
    import trimesh

    if kind == "step":
        content, kind = _tessellate(content), "glb"
    options: dict[str, Any] = {}
    if kind == "obj":
        content, options = _shapes_of_obj(content), {"split_objects": True, "group_material": False}
    elif kind == "glb":
        options = {"merge_primitives": True}
    # From memory and with nothing to resolve names against, so no reference leads out of the file.
    return trimesh.load_scene(
        io.BytesIO(content), file_type=kind, resolver={}, process=False, skip_materials=True, **options
    )


def _shapes_of_obj(content: bytes) -> bytes:
    """Only the vertices, faces and object names, since materials and textures would divide a part."""
    text = content.decode("utf-8-sig", errors="replace").replace("\r\n", "\n").replace("\r", "\n").replace("\\\n", " ")
    lines, count = [], 0
    for line in text.split("\n"):
        key, *words = line.partition("#")[0].split() or [""]
        if key == "v":
            x, y, z = words[:3]
            lines.append(f"v {x} {y} {z}")
            count += 1
        elif key == "f":
            # A negative index counts back from the vertices read so far.
            corners = [int(word.partition("/")[0]) for word in words]
            if 0 in corners or min(corners) < -count:
                raise ValueError(f"the face {line.strip()!r} names a vertex that is not there")
            lines.append("f " + " ".join(str(corner if corner > 0 else count + 1 + corner) for corner in corners))
        elif key == "o" and words:
            lines.append("o " + " ".join(words))
    return "\n".join([*lines, ""]).encode()


def _tessellate(step: bytes) -> bytes:
    """A STEP file as GLB, which is in metres."""
    import cascadio

    if b"ISO-10303-21" not in step[:1024]:
        raise ValueError("it does not start with ISO-10303-21")
    glb: bytes = cascadio.load(step, tol_linear=_STEP_DEFLECTION_MM, tol_angular=_STEP_ANGLE, use_parallel=False)
    if not glb:
        raise ValueError("no shape could be built from it")
    return glb


def _placed_parts(scene: Any, stem: str, kind: str) -> list[CadPart]:
    """Every instance that has faces, under a name of its own."""
    found = []
    for node in scene.graph.nodes_geometry:
        X, name = scene.graph[node]
        shape = scene.geometry[name]
        faces = np.asarray(getattr(shape, "faces", ()))
        if faces.size:
            if faces.min() < 0 or faces.max() >= len(shape.vertices):
                raise ValueError("a face names a vertex that is not there")
            used, faces = np.unique(faces, return_inverse=True)
            found.append((str(name), Mesh(shape.vertices[used], faces).transformed(np.asarray(X))))
    if len(found) == 1 and kind in ("obj", "stl", "ply"):
        return [CadPart(stem, found[0][1])]

    parts: dict[str, CadPart] = {}
    for name, mesh in found:
        unique, count = name, 1
        while unique in parts:
            count += 1
            unique = f"{name}-{count}"
        parts[unique] = CadPart(unique, mesh)
    return list(parts.values())


def _declared_scale(scene: Any, kind: str) -> float | None:
    """Metres to one of the file's units, if it says."""
    if kind == "3mf":
        declared = next((shape.units for shape in scene.geometry.values() if shape.units), "millimeter")
        return _3MF_UNITS[declared.removesuffix("s")]
    return 1.0 if kind in ("glb", "step") else None


def _ask_for_units(path: Path, mesh: Mesh) -> str:
    sizes = "; ".join(
        f"in {unit}, " + " × ".join(f"{side * scale * 1e3:.6g}" for side in mesh.extents) + " mm"
        for unit, scale in UNITS.items()
    )
    return (
        f"{path}: the file does not declare its units. Its size would be: {sizes}. "
        "Give the units: `--units` on the command line, or `units:` in a cell."
    )
