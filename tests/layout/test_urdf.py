"""Importing URDF, on small files written here."""

import numpy as np
import pytest
from robot_files import Arm, Urdf, urdf, urdf_joint

from snugfit.documents.problems import DocumentError
from snugfit.documents.terms import constant
from snugfit.documents.xml import read_xml
from snugfit.geometry.meshes import box_mesh, stl_bytes
from snugfit.layout.importing.arms import find_arms
from snugfit.layout.importing.document import import_robot
from snugfit.layout.importing.urdf import read_urdf

BOX = stl_bytes(box_mesh((100, 200, 400)))
# One triangle in centimetres, raised by its node, whose material is missing.
COLLADA = """<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.01" name="centimetre"/><up_axis>Y_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
<source id="s"><float_array id="a" count="9">0 0 0 10 0 0 0 20 0</float_array><technique_common>
<accessor source="#a" count="3" stride="3"><param name="X"/><param name="Y"/><param name="Z"/></accessor>
</technique_common></source><vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
<polylist count="1" material="gone"><input semantic="VERTEX" source="#v" offset="0"/><vcount>3</vcount><p>0 1 2</p>
</polylist></mesh></geometry></library_geometries>
<library_visual_scenes><visual_scene id="w"><node><translate>0 0 5</translate><instance_geometry url="#g"/></node>
</visual_scene></library_visual_scenes><scene><instance_visual_scene url="#w"/></scene></COLLADA>"""


def write(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def mesh(reference, tag="collision", scale="0.001 0.001 0.001"):
    return f'<{tag}><geometry><mesh filename="{reference}" scale="{scale}"/></geometry></{tag}>'


def tree(folder, text):
    return read_urdf(read_xml(write(folder / "arm.urdf", text)))


def test_bare_kinematics_import_with_estimates_that_the_description_admits(tmp_path):
    path = write(tmp_path / "arm.urdf", urdf(more=urdf_joint("l6", "tool0", 0.03)))
    robot = import_robot(path).document
    arm = Arm(robot)
    assert arm.gap(Urdf(path, "tool0")).mm < 1e-3
    assert arm.flange([constant(angle) for angle in robot.arms[0].home])[2, 2] == pytest.approx(-1, abs=1e-4)
    assert [joint.speed for joint in arm.joints] == pytest.approx([2] * 6, rel=1e-3)
    assert all(link.shapes and link.mass >= 0.02 for link in arm.links if link.joint)
    assert "drawn as rods" in robot.description and "masses and inertias are estimated" in robot.description


def test_arm_that_hangs_from_its_base_gets_a_table_below_it(tmp_path):
    text = urdf().replace('<origin xyz="0 0 0.1"/>', '<origin xyz="0 0 0" rpy="1.5708 0 0"/>')
    robot = import_robot(write(tmp_path / "arm.urdf", text)).document
    # The first link lies level with the base's origin, so a table at that height would cut through it.
    assert constant(robot.workplace.position[2]) < -constant(robot.links[1].shapes[0].radius)


@pytest.mark.parametrize(
    ("reference", "stored"),
    [
        ("package://arm_description/meshes/base.stl", "src/arm_description/meshes/base.stl"),
        ("package://other/meshes/base.stl", "src/other/meshes/base.stl"),
        ("package://renamed/meshes/base.stl", "src/arm_description/meshes/base.stl"),
        ("package://installed/base.stl", "opt/share/installed/base.stl"),
        ("../meshes/base.STL", "src/arm_description/meshes/base.STL"),
        ("file://{root}/my%20meshes/base.stl", "my meshes/base.stl"),
    ],
)
def test_meshes_are_found_and_scaled(tmp_path, monkeypatch, reference, stored):
    monkeypatch.setenv("AMENT_PREFIX_PATH", str(tmp_path / "opt"))
    write(tmp_path / stored, BOX)
    read = tree(tmp_path / "src/arm_description/urdf", urdf(base=mesh(reference.format(root=tmp_path))))
    assert np.ptp(read.root.solids[0].points, axis=0) == pytest.approx((0.1, 0.2, 0.4))


def test_collada_mesh_keeps_its_unit_and_its_nodes_pose(tmp_path):
    write(tmp_path / "base.dae", COLLADA)
    points = tree(tmp_path, urdf(base=mesh("base.dae", scale="1 1 1"))).root.solids[0].points
    assert points.max(axis=0) == pytest.approx((0.1, 0.2, 0.05))


def test_missing_visual_mesh_is_no_loss_beside_collision_geometry(tmp_path):
    write(tmp_path / "base.stl", BOX)
    read = tree(tmp_path, urdf(base=mesh("package://gone/base.dae", "visual") + mesh("base.stl")))
    assert len(read.root.solids) == 1 and read.notes == []


@pytest.mark.parametrize("name", ["gone.stl", "broken.stl", "broken.dae"])
def test_missing_or_broken_collision_mesh_is_named(tmp_path, name):
    write(tmp_path / "broken.stl", BOX[:200])
    write(tmp_path / "broken.dae", COLLADA[:500])
    read = tree(tmp_path, urdf(base=mesh(name)))
    assert read.root.solids == [] and name in read.notes[0]


def digit(parent, name, joints):
    names = [parent, *(f"{name}_{number}" for number in range(joints))]
    return "".join(urdf_joint(names[n], names[n + 1], 0.01, "revolute") for n in range(joints))


@pytest.mark.parametrize(
    "hand",
    [
        urdf_joint("palm", "a", 0.05, "prismatic") + urdf_joint("palm", "b", 0.05, "prismatic"),
        digit("palm", "moving_jaw", 1),
        digit("palm", "hand_index", 7) + digit("palm", "hand_little", 7),
    ],
    ids=["sliding", "hinged", "many-jointed"],
)
def test_grippers_joints_are_not_the_arms(tmp_path, hand):
    _, (arm,) = find_arms(tree(tmp_path, urdf(more=urdf_joint("l6", "palm", 0.04) + hand)))
    assert [link.name for link in arm.links] == [f"l{number}" for number in range(1, 7)]
    assert arm.X_LF[:3, 2:] == pytest.approx(np.array([[0, 0], [0, 0], [1, 0.04]]))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (urdf(joints=4), "more than 4 revolute joints"),
        (urdf(joints=5, more=digit("l5", "moving_jaw", 1)), "more than 5 revolute joints"),
        (urdf().replace('<parent link="l2"', '<parent link="l22"'), r"arm.urdf:8: .*No link is called 'l22'"),
        (urdf().replace('xyz="0 0 0.35"', 'xyz="0, 0, 0.35"'), r"arm.urdf:8: .*3 numbers with spaces"),
        (urdf().replace('lower="-2.8"', 'lower="3"'), "lower limit is above"),
        (urdf().replace('<parent link="l0"', '<parent link="l6"'), "form a loop"),
        (urdf().replace("0.35", "${length}"), "xacro arm.urdf -o arm-expanded.urdf"),
        (urdf()[:300], "Not well-formed XML"),
        ("<sdf/>", "neither URDF"),
    ],
    ids=lambda value: "" if value.startswith("<") else value[-20:],
)
def test_unusable_file_is_refused_with_the_place_and_the_cure(tmp_path, text, words):
    with pytest.raises(DocumentError, match=words):
        import_robot(write(tmp_path / "arm.urdf", text))
