import json

import numpy as np
import pytest
import trimesh

from snugfit.errors import GeometryError
from snugfit.geometry.cad import read_cad, read_mesh
from snugfit.geometry.meshes import Mesh, box_mesh, join
from snugfit.geometry.poses import pose
from snugfit.geometry.solids import mend, mesh_of

SIDE = 0.01


def cube(x=0, y=0, z=0, scale=1):
    return box_mesh([SIDE * scale] * 3).transformed(pose(np.array((x, y, z)) * SIDE))


def loose(mesh):
    return Mesh(mesh.triangles, np.arange(mesh.faces.size))


def flipped(mesh, rows=slice(None)):
    faces = mesh.faces.copy()
    faces[rows] = faces[rows, ::-1]
    return Mesh(mesh.vertices, faces)


def with_t_junctions():
    fine, coarse = mesh_of(mend(cube()).refine(3)), cube()
    top, rest = fine.normals[:, 2] > 0.5, coarse.normals[:, 2] < 0.5
    return join([Mesh(fine.vertices, fine.faces[top]), Mesh(coarse.vertices, coarse.faces[rest])])


def jittered(mesh):
    return Mesh(mesh.vertices + np.random.default_rng(0).uniform(-5e-7, 5e-7, mesh.vertices.shape), mesh.faces)


FAULTS = {
    "loose triangles": (lambda: loose(cube()), 1),
    "corners that do not quite meet": (lambda: jittered(loose(cube())), 1),
    "T-junctions": (with_t_junctions, 1),
    "inside out": (lambda: flipped(cube()), 1),
    "some faces flipped": (lambda: loose(flipped(cube(), [0, 3, 7])), 1),
    "a face twice": (lambda: Mesh(cube().vertices, cube().faces[[0, *range(12)]]), 1),
    "every face twice": (lambda: loose(join([cube(), cube()])), 1),
    "overlapping bodies": (lambda: loose(join([cube(), cube(0.5, 0.5, 0.5)])), 2 - 1 / 8),
    "one of two bodies inside out": (lambda: join([cube(), flipped(cube(3, scale=2))]), 9),
    "bodies that share an edge": (lambda: loose(join([cube(), cube(1, 1)])), 2),
    "bodies that share a face": (lambda: loose(join([cube(), cube(1)])), 2),
    "a void": (lambda: loose(join([cube(scale=2), flipped(cube())])), 7),
    "a body within a body": (lambda: loose(join([cube(scale=2), cube()])), 8),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_faults_are_mended(fault, random_pose):
    make, cubes = FAULTS[fault]
    assert mend(make().transformed(random_pose)).volume() == pytest.approx(cubes * SIDE**3, rel=1e-3)


def test_a_hole_is_refused_with_its_place():
    box = cube(5)
    with pytest.raises(GeometryError, match=r"not closed: 4 edges.*from \(55, -?5, -?5\) mm.*closed solid"):
        mend(Mesh(box.vertices, box.faces[box.normals[:, 0] < 0.5]))


def test_a_two_sided_sheet_is_refused():
    with pytest.raises(GeometryError, match="no thickness"):
        mend(Mesh(np.eye(3), np.array([(0, 1, 2), (2, 1, 0)])))


def test_real_parts_keep_their_volume(real_pair):
    for mesh in real_pair[:2]:
        assert mend(mesh).volume() / mesh.volume == pytest.approx(1)


def test_real_closed_exports_mend_and_an_open_one_is_refused(shared):
    closed = [entry for entry in json.loads((shared / "cad/cad.json").read_text()) if entry["watertight"]]
    assert closed
    for entry in closed:
        for part in read_cad(shared / "cad" / entry["file"], "mm"):
            peer = trimesh.Trimesh(part.mesh.vertices * 1e3, part.mesh.faces)
            peer.fix_normals()
            assert mend(part.mesh).volume() * 1e9 / peer.volume == pytest.approx(1, rel=1e-4), entry["file"]
    with pytest.raises(GeometryError, match="not closed"):
        mend(read_mesh(shared / "cad/teapot.stl", "mm"))
