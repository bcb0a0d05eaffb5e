"""Importing MJCF, on small files written here."""

import numpy as np
import pytest
from robot_files import Arm, Mjcf, mjcf

from snugfit.documents.problems import DocumentError
from snugfit.geometry.meshes import box_mesh, stl_bytes
from snugfit.layout.importing.document import import_robot
from snugfit.layout.importing.mjcf import read_mjcf

MESH = '<compiler meshdir="parts"/><asset><mesh file="arm.stl" scale="0.001 0.001 0.001"/></asset>'
GEOM = '<geom type="mesh" mesh="arm"/>'


def test_included_arm_with_an_offset_joint_and_a_missing_mesh_moves_as_in_mujoco(tmp_path):
    (tmp_path / "arm.xml").write_text(mjcf(MESH, joint='pos="0.02 0 0.01" ref="30"', geom=GEOM))
    floor = '<worldbody><geom type="plane" size="1 1 1"/></worldbody>'
    (tmp_path / "scene.xml").write_text(f'<mujoco><include file="arm.xml"/>{floor}</mujoco>')
    robot = import_robot(tmp_path / "scene.xml").document
    gap = Arm(robot).gap(Mjcf(tmp_path / "arm.xml", "attachment_site"))
    assert gap.mm < 1e-3 and gap.degrees < 1e-4
    assert "arm.stl" in robot.description


def test_mesh_is_read_from_the_mesh_folder_whatever_the_files_suffix(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/arm.stl").write_bytes(stl_bytes(box_mesh((40, 60, 150))))
    (tmp_path / "arm.mjcf").write_text(mjcf(MESH, geom=GEOM))
    (solid,) = [solid for body, _ in read_mjcf(tmp_path / "arm.mjcf").root.walk() for solid in body.solids]
    assert np.ptp(solid.points, axis=0) == pytest.approx((0.04, 0.06, 0.15))


def test_model_that_mujoco_refuses_is_reported_in_its_words(tmp_path):
    (tmp_path / "arm.xml").write_text(mjcf(joint='stifness="1"'))
    with pytest.raises(DocumentError, match=r"arm\.xml.*stifness"):
        import_robot(tmp_path / "arm.xml")
