"""Real robot files: their import against an independent reading, and who may open one."""

import math

import pytest
from robot_files import Arm, Mjcf, Urdf, transform, urdf
from samples import cell

from snugfit.documents.problems import DocumentError
from snugfit.documents.source import validate
from snugfit.layout.importing.document import import_robot
from snugfit.layout.robot import cell_robot
from snugfit.store.library import DatabaseLibrary

# Each file, and the frame in it at each arm's flange.
FLANGES = {
    "ur5e/expanded/ur5e.urdf": {"arm": "tool0"},
    "ur5e/mjcf/ur5e.xml": {"arm": "attachment_site"},
    "fr3/mjcf/fr3.xml": {"arm": "attachment_site"},
    "yumi/yumi_description/urdf/yumi.urdf": {"right": "gripper_r_base", "left": "gripper_l_base"},
    "irb120/expanded/irb120_3_58.urdf": {"arm": "tool0"},
    "irb140/IRB140/urdf/irb_140.urdf": {"arm": "link_6"},
    "irb140/IRB140/urdf/irb_140_convhull.urdf": {"arm": "link_6"},
}


@pytest.mark.parametrize("file", FLANGES)
def test_imported_robot_moves_as_its_file_says(shared, file):
    path = shared / "robots" / file
    robot = import_robot(path).document
    assert [arm.name for arm in robot.arms] == list(FLANGES[file])
    assert "meshes were left out" not in robot.description
    for name, tip in FLANGES[file].items():
        arm, reading = Arm(robot, name), (Urdf if path.suffix == ".urdf" else Mjcf)(path, tip)
        # Without a tool frame the last link has x pointing out, and the flange is pitched from it to have z there.
        gap = arm.gap(reading, transform(rpy=(0, -math.pi / 2, 0)) if tip == "link_6" else None)
        assert gap.mm < 0.1 and gap.degrees < 0.01
        assert arm.ranges == pytest.approx(reading.ranges, abs=1e-5)


def test_server_opens_no_robot_file(store, tmp_path):
    path = tmp_path / "arm.urdf"
    path.write_text(urdf())
    library = DatabaseLibrary(store.documents, store.uploads)
    for model in (path, tmp_path / "absent.urdf"):
        with pytest.raises(DocumentError, match="A server reads no robot files"):
            cell_robot(validate(cell(robot={"model": str(model)})), library)
