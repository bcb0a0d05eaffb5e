import numpy as np
import pytest

from snugfit.geometry.cad import read_mesh
from snugfit.geometry.meshes import Mesh, box_mesh, join, stl_bytes
from snugfit.geometry.poses import pose


def test_a_box_has_its_size_and_faces_outward():
    box = box_mesh((1, 2, 3))
    assert box.bounds.tolist() == [[-0.5, -1, -1.5], [0.5, 1, 1.5]]
    assert box.volume == pytest.approx(6)
    assert (np.sum(box.normals * box.triangles.mean(axis=1), axis=1) > 0).all()


def test_a_mirror_image_still_faces_outward():
    box = box_mesh((1, 2, 3)).transformed(np.diag((-1.0, 1, 1, 1)))
    assert (np.sum(box.normals * box.triangles.mean(axis=1), axis=1) > 0).all()


def test_the_centroid_weighs_bodies_by_volume(random_pose):
    pair = join([box_mesh((1, 1, 1)), box_mesh((2, 2, 2)).transformed(pose((9, 0, 0)))]).transformed(random_pose)
    assert pair.volume == pytest.approx(9)
    assert pair.centroid == pytest.approx((random_pose @ (8, 0, 0, 1))[:3])


def test_the_centroid_of_an_open_mesh_is_that_of_its_surface():
    box = box_mesh((1, 1, 1))
    assert Mesh(box.vertices, box.faces[box.normals[:, 2] < 0.5]).centroid == pytest.approx((0, 0, -0.1))


def test_the_digest_follows_content_not_storage():
    box = box_mesh((1, 2, 3))
    assert Mesh(np.asfortranarray(box.vertices), box.faces.astype(np.int32)).digest == box.digest
    assert box.transformed(pose((1e-9, 0, 0))).digest != box.digest
    assert Mesh(box.vertices, box.faces[:, ::-1]).digest != box.digest


def test_stl_bytes_read_back_in_metres(tmp_path):
    box = box_mesh((0.01, 0.02, 0.03))
    (tmp_path / "box.stl").write_bytes(stl_bytes(box))
    assert read_mesh(tmp_path / "box.stl", "m").triangles == pytest.approx(box.triangles)
