import os
import subprocess
import sys
from importlib.metadata import version

import pytest
from commandline import copy_example, editing, snugfit
from constructs import SKILLS, TASK

from snugfit import export, load, save
from snugfit.documents.files import read_document
from snugfit.program.export import FORMATS


def test_exports_do_not_depend_on_folder_process_or_terminal(tmp_path):
    for document in (TASK, *SKILLS):
        save(document, tmp_path / f"{document.name}.json")
    commands = f"for to in {list(FORMATS)}: app(['export', 'both-arms.json', '--to', to], standalone_mode=False)"
    done = subprocess.run(
        [sys.executable, "-c", f"from snugfit.cli.app import app\n{commands}"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONHASHSEED": "7", "PYTHONIOENCODING": "ascii"},
        capture_output=True,
        check=True,
    )
    assert done.stdout.decode() == "".join(export(TASK, to, skills=SKILLS) for to in FORMATS)


@pytest.mark.parametrize("to", FORMATS)
def test_an_example_exports_in_every_format(to):
    report = snugfit("export", "box-in-fixture", "--to", to, "--json").json
    assert report == {"kind": "task", "name": "box-in-fixture", "format": to, "text": export("box-in-fixture", to)}
    assert "find-side-wall" in report["text"]


def test_a_skill_edited_inside_a_task_is_written_beside_it_and_runs(tmp_path):
    text = snugfit("export", "box-in-fixture", "--to", "scxml").out
    (tmp_path / "box.scxml").write_text(text.replace("--settle", "--bed-down"), encoding="utf-8")
    report = snugfit("import", tmp_path / "box.scxml", "-o", tmp_path / "task.yaml", "--json").json
    assert report["skills"] == [str(tmp_path / "box-into-corner.yaml")]
    assert snugfit("run", tmp_path, "--json").json["states"][-1] == "bed-down"


def test_an_unedited_task_brings_no_copy_of_a_stock_skill(tmp_path):
    (tmp_path / "box.scxml").write_text(export("box-in-fixture", "scxml"), encoding="utf-8")
    snugfit("import", tmp_path / "box.scxml", "-o", tmp_path / "task.yaml")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["box.scxml", "task.yaml"]
    assert load(tmp_path) == load("box-in-fixture")


def test_import_keeps_each_document_that_it_replaces(tmp_path):
    source, output = tmp_path / "lines.txt", tmp_path / "skill.yaml"
    output.write_text("# my notes\n")
    for line in ("OpenGripper", "OpenGripper", "CloseGripper"):
        source.write_text(line)
        done = snugfit("import", source, "-o", output)
    assert "skill.yaml.bak1" in done.err
    assert (tmp_path / "skill.yaml.bak").read_text() == "# my notes\n"
    assert "open" in (tmp_path / "skill.yaml.bak1").read_text()
    assert len(list(tmp_path.iterdir())) == 4


def test_a_robot_file_imports(shared, tmp_path):
    urdf = shared / "robots" / "ur5e" / "expanded" / "ur5e.urdf"
    assert snugfit("import", urdf, "-o", tmp_path / "robot.yaml", "--json").json["arms"] == ["arm"]
    assert read_document(tmp_path / "robot.yaml").document.kind == "robot"


@pytest.mark.parametrize(
    ("content", "cure"),
    [
        (b"", "There is no statement"),
        (b"<html/>", "Expected <scxml>"),
        (b"<scxml/>", "Add one."),
        (b"\x89PNG\r\n", "Save the file as UTF-8"),
        (b"format: 1\nkind: skill\n", "a document already"),
        (None, "Check the path"),
    ],
)
def test_a_file_that_cannot_be_imported_is_named_and_nothing_is_written(tmp_path, content, cure):
    source = tmp_path / "given.txt"
    if content is not None:
        source.write_bytes(content)
    done = snugfit("import", source, "-o", tmp_path / "out.yaml", "--json", status=2)
    assert done.json["problems"][0]["file"] == str(source)
    assert cure in done.err
    assert not (tmp_path / "out.yaml").exists()


def test_what_cannot_be_exported_is_refused_with_the_cure(tmp_path):
    copy_example("box-in-fixture", tmp_path)
    with editing(tmp_path / "task.yaml") as task:
        task["steps"][0]["skill"] = "box-into-corne"
    for reference, cure in [
        ("peg-in-hol", "Did you mean 'peg-in-hole'?"),
        (tmp_path / "cell.yaml", "Give a skill or a task."),
        (tmp_path, "steps[0].skill: There is no skill called 'box-into-corne'. Did you mean 'box-into-corner'?"),
    ]:
        assert cure in snugfit("export", reference, "--to", "scxml", status=2).err


def test_a_usage_error_is_json_too():
    assert "mermaid" in snugfit("export", "peg-in-hole", "--to", "pdf", "--json", status=2).json["error"]


def test_version_and_short_help():
    assert snugfit("--version").out == f"snugfit {version('snugfit')}\n"
    assert "--to" in snugfit("export", "-h").out
