import json
import struct
import sys

import numpy as np
import pytest

from snugfit.errors import GeometryError
from snugfit.geometry.cad import UNITS, read_cad, read_mesh
from snugfit.geometry.meshes import box_mesh, join, stl_bytes

CORNERS = "v 0 0 0\nv 1 0 0\nv 0 1 0\nv 0 0 1\n"
TETRAHEDRON = CORNERS + "f -4 -2 -3\nf -4 -3 -1\nf -3 -2 -1\nf -4 -1 -2\n"


def write(path, content):
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def test_real_exports_load_at_their_true_size_and_count(shared):
    entries = json.loads((shared / "cad/cad.json").read_text())
    assert entries
    for entry in entries:
        # A file that declares its units must ignore these.
        parts = read_cad(shared / "cad" / entry["file"], "cm")
        extents_mm = entry.get("extents_mm") or np.multiply(entry["extents_file_units"], 10)
        assert join(part.mesh for part in parts).extents * 1e3 == pytest.approx(extents_mm, abs=1e-3), entry["file"]
        assert len({part.name for part in parts}) == len(parts) == entry["instances"], entry["file"]


def test_step_parts_are_named_and_round_to_a_few_micrometres(shared):
    parts = {part.name: part.mesh for part in read_cad(shared / "cad/red_cube_blue_cylinder.step", None)}
    assert set(parts) == {"red_cube", "blue_cylinder"}
    cylinder = parts["blue_cylinder"]
    walls = cylinder.triangles[np.abs(cylinder.normals[:, 2]) < 0.1]
    middles = (walls + np.roll(walls, 1, axis=1)) / 2 - cylinder.bounds.mean(axis=0)
    assert np.linalg.norm(middles[..., :2], axis=2) == pytest.approx(0.005, abs=4e-6)


@pytest.mark.parametrize("units", UNITS)
def test_units_scale_a_file_that_declares_none(tmp_path, units):
    size = {"m": 1, "cm": 0.01, "mm": 0.001, "inch": 0.0254}[units]
    assert read_mesh(write(tmp_path / "part.OBJ", TETRAHEDRON), units).extents == pytest.approx([size] * 3)


def test_a_file_without_units_asks_for_them_and_shows_each_size(tmp_path):
    with pytest.raises(GeometryError, match=r"part\.stl.*in mm, 1 × 2 × 3 mm.*25\.4 × 50\.8 × 76\.2.*--units.*units:"):
        read_cad(write(tmp_path / "part.stl", stl_bytes(box_mesh((1, 2, 3)))), None)


def test_unknown_units_suffixes_and_paths_are_refused_with_the_cure(tmp_path):
    with pytest.raises(GeometryError, match="m, cm, mm, inch"):
        read_cad(write(tmp_path / "part.obj", TETRAHEDRON), "yard")
    with pytest.raises(GeometryError, match=r"\.obj, \.stl"):
        read_cad(write(tmp_path / "part.dwg", TETRAHEDRON), "m")
    with pytest.raises(GeometryError, match="Check the path"):
        read_cad(tmp_path / "absent.obj", "m")


def test_obj_objects_are_parts_with_their_own_vertices(tmp_path):
    text = "o small\n" + TETRAHEDRON + "o large\n" + TETRAHEDRON.replace(" 1", " 2")
    parts = read_cad(write(tmp_path / "two.obj", text), "m")
    assert {part.name: part.mesh.volume for part in parts} == pytest.approx({"small": 1 / 6, "large": 8 / 6})


def test_a_concave_obj_polygon_keeps_its_shape(tmp_path):
    corners = "".join(f"v {x} {y} 0\n" for x, y in ((3, 1), (1, 1), (1, 3), (0, 3), (0, 0), (3, 0)))
    assert read_mesh(write(tmp_path / "ell.obj", corners + "f 1 2 3 4 5 6\n"), "m").areas.sum() == pytest.approx(5)


@pytest.mark.parametrize("suffix", ["obj", "stl", "ply", "glb", "3mf", "step"])
@pytest.mark.parametrize("content", [b"", b"not a part\n", bytes(range(256)) * 3, b"ISO-10303-21;\nHEADER;\n("])
def test_a_damaged_file_is_refused_by_name_and_prints_nothing(tmp_path, capfd, suffix, content):
    with pytest.raises(GeometryError, match=rf"part\.{suffix}.*Export it again"):
        read_cad(write(tmp_path / f"part.{suffix}", content), "mm")
    assert capfd.readouterr().out == ""


@pytest.mark.parametrize(
    "text", [CORNERS, CORNERS + "f 1 2 9\n", CORNERS + "f 0 1 2\n", "v nan 0 0\n" + CORNERS + "f 1 2 3"]
)
def test_an_obj_without_sound_faces_is_refused(tmp_path, text):
    with pytest.raises(GeometryError, match="Export it again"):
        read_cad(write(tmp_path / "part.obj", text), "mm")


def test_a_truncated_stl_is_refused(tmp_path):
    with pytest.raises(GeometryError, match="Export it again"):
        read_cad(write(tmp_path / "part.stl", stl_bytes(box_mesh((1, 2, 3)))[:-70]), "mm")


def test_references_out_of_the_file_are_not_followed(tmp_path):
    beside = write(tmp_path / "beside.bin", np.eye(3, dtype="<f4").tobytes())
    opened = []
    sys.addaudithook(lambda event, args: event == "open" and "beside.bin" in str(args[0]) and opened.append(args[0]))
    read_cad(write(tmp_path / "part.obj", f"mtllib {beside}\nusemtl steel\n{TETRAHEDRON}"), "mm")
    header = json.dumps(
        {
            "asset": {"version": "2.0"},
            "buffers": [{"uri": beside.name, "byteLength": 36}],
            "bufferViews": [{"buffer": 0, "byteLength": 36}],
            "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
            "nodes": [{"mesh": 0}],
            "scenes": [{"nodes": [0]}],
        }
    ).encode()
    glb = struct.pack("<4sIII4s", b"glTF", 2, 20 + len(header), len(header), b"JSON") + header
    with pytest.raises(GeometryError):
        read_cad(write(tmp_path / "part.glb", glb), None)
    assert opened == []


TEXT_FILES = {
    "obj": "# Füße\n" + TETRAHEDRON,
    "stl": "solid Füße\nfacet normal 0 0 0\nouter loop\nvertex 1 0 0\nvertex 0 1 0\nvertex 0 0 1\n"
    "endloop\nendfacet\nendsolid Füße\n",
    "ply": "ply\nformat ascii 1.0\ncomment Füße\nelement vertex 3\nproperty float x\nproperty float y\n"
    "property float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n"
    "1 0 0\n0 1 0\n0 0 1\n3 0 1 2\n",
}


@pytest.mark.parametrize("suffix", TEXT_FILES)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r"), ("utf-16", "\r\n"), ("cp1252", "\r\n")])
def test_a_text_file_reads_however_an_editor_saved_it(tmp_path, suffix, encoding, newline):
    path = write(tmp_path / f"part.{suffix}", TEXT_FILES[suffix].replace("\n", newline).encode(encoding))
    assert read_mesh(path, "mm").extents == pytest.approx([0.001] * 3)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_step_file_may_have_a_byte_order_mark(shared, tmp_path, encoding):
    original = shared / "cad/red_cube_blue_cylinder.step"
    path = write(tmp_path / "part.step", original.read_text().encode(encoding))
    assert read_mesh(path, None).extents == pytest.approx(read_mesh(original, None).extents)
