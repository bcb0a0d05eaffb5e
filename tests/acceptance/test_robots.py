"""One task on every robot, through the command line. benchmarks/robots.py has the campaign."""

import pytest
from commandline import copy_example, editing, snugfit
from robot_files import urdf, urdf_joint

from snugfit.documents.files import read_data
from snugfit.documents.library import SKILL_STORE
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.poses import pose

EXAMPLE = SKILL_STORE / "examples/peg-in-hole"
ARM = urdf(more=urdf_joint("l6", "tool0", 0.03))


def assert_assembles(*arguments):
    run = snugfit("run", *arguments, "--json").json
    assert run["outcome"] == "succeeded" and run["truth"]["assembled"]
    assert run["truth"]["peak_force_n"] < 30


def new(folder, robot):
    """The example's pair, drawn as assembled. Returns what the new cell calls its robot."""
    plug, socket = folder.with_name("peg.stl"), folder.with_name("socket.stl")
    for file, depth in ((plug, 0.012), (socket, 0)):
        file.write_bytes(stl_bytes(read_mesh(EXAMPLE / file.name, "mm").transformed(pose((0, 0, -depth)))))
    snugfit("new", "--plug", plug, "--socket", socket, "--units", "m", "--robot", robot, "-o", folder)
    return read_data(folder / "cell.yaml")[0]["robot"]["model"]


@pytest.mark.parametrize("robot", ["ur5e", "fr3", "yumi", "irb120", "irb140"])
def test_peg_goes_in_on_each_stock_robot(robot):
    assert_assembles("peg-in-hole", "--robot", robot)


def test_peg_goes_in_on_a_makers_urdf(shared, monkeypatch):
    monkeypatch.chdir(shared)
    assert_assembles("peg-in-hole", "--robot", "robots/ur5e/expanded/ur5e.urdf")


def test_new_task_works_on_a_two_armed_robot(tmp_path):
    assert new(tmp_path / "job", "yumi") == "yumi"
    assert_assembles(tmp_path / "job")


def test_new_task_carries_its_imported_robot(tmp_path):
    (tmp_path / "arm.urdf").write_text(ARM)
    assert new(tmp_path / "job", tmp_path / "arm.urdf") == "robot.yaml"
    (tmp_path / "arm.urdf").unlink()
    assert_assembles(tmp_path / "job")


def test_import_writes_a_robot_that_a_cell_can_name(tmp_path):
    copy_example("peg-in-hole", tmp_path)
    (tmp_path / "arm.urdf").write_text(ARM)
    report = snugfit("import", tmp_path / "arm.urdf", "-o", tmp_path / "robot.yaml", "--json").json
    assert (report["name"], report["arms"]) == ("sample", ["arm"])
    with editing(tmp_path / "cell.yaml") as cell:
        cell["robot"] = {"model": "sample"}
    snugfit("check", tmp_path)


def test_cell_finds_its_robot_file_from_its_own_folder(tmp_path):
    copy_example("peg-in-hole", tmp_path)
    with editing(tmp_path / "cell.yaml") as cell:
        cell["robot"] = {"model": "arm.urdf"}
    refusal = snugfit("check", tmp_path, status=2)
    assert f"robot.model: There is no file {tmp_path / 'arm.urdf'}" in refusal.out + refusal.err
    (tmp_path / "arm.urdf").write_text(ARM)
    snugfit("check", tmp_path)


@pytest.mark.parametrize(("robot", "words"), [("ur5", "ur5e"), ("gone.urdf", "There is no file gone.urdf")])
def test_unknown_robot_is_refused(robot, words):
    assert words in snugfit("run", "peg-in-hole", "--robot", robot, status=2).err
