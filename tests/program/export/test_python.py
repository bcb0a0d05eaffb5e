import json
import runpy
import subprocess
import sys

import pytest
from commandline import copy_example, editing, snugfit
from constructs import SKILL, SKILLS, STOCK, TASK, TURN, seeded, skills
from hypothesis import given, settings

from snugfit import build_skill, build_task, export, load, save


def definitions(text):
    names = {"__name__": "exported"}
    exec(text, names)
    return names


@pytest.fixture
def script(tmp_path, monkeypatch, capsys):
    """Runs an export as a program, after some edits. Gives its exit status, output and errors."""

    def run(reference, *arguments, edits=()):
        text = export(reference, "python")
        for old, new in edits:
            assert old in text
            text = text.replace(old, new, 1)
        path = tmp_path / "exported.py"
        path.write_text(text, encoding="utf-8")
        monkeypatch.setattr(sys, "argv", [str(path), *arguments])
        with pytest.raises(SystemExit) as ending:
            runpy.run_path(str(path), run_name="__main__")
        return ending.value.code, *capsys.readouterr()

    return run


@pytest.mark.parametrize("name", STOCK)
def test_a_stock_document_stands_in_the_file_unchanged(name):
    found = definitions(export(name, "python"))
    assert found.get("TASK", found["SKILLS"][0]) == load(name)


def test_every_construct_and_note_stands_in_the_file_unchanged():
    found = definitions(export(TASK, "python", skills=SKILLS))
    assert (found["TASK"], found["SKILLS"]) == (TASK, SKILLS)
    assert definitions(export(SKILL, "python", skills=SKILLS))["SKILLS"] == SKILLS


@settings(seeded, max_examples=40)
@given(skills())
def test_a_random_skill_stands_in_the_file_unchanged(skill):
    found = definitions(export(skill, "python"))
    assert found["SKILLS"] == [skill]
    machine = found["machine"](skill.name)
    machine.trigger("start")
    assert machine.state == skill.actions[0].name


def test_an_exported_task_runs_by_itself_to_the_result_of_snugfit_run(tmp_path):
    (tmp_path / "peg.py").write_text(snugfit("export", "peg-in-hole", "--to", "python").out, encoding="utf-8")
    done = subprocess.run([sys.executable, "peg.py", "--seed", "3"], cwd=tmp_path, capture_output=True, check=True)
    result = json.loads(done.stdout)
    assert result == snugfit("run", "peg-in-hole", "--seed", 3, "--json").json
    assert result["truth"]["assembled"]


def test_an_exported_skill_runs_in_a_task_or_is_only_checked(script):
    status, out, _ = script("box-into-corner", "box-in-fixture")
    assert (status, json.loads(out)) == (0, snugfit("run", "box-in-fixture", "--json").json)
    assert script("box-into-corner")[:2] == (0, "The skill has no problems. Name a task to run it in.\n")


def test_a_failing_task_finds_the_cell_beside_its_file_and_fails_alike(script, tmp_path):
    copy_example("box-in-fixture", tmp_path)
    with editing(tmp_path / "cell.yaml") as cell:
        cell["name"] = "mine"
    with editing(tmp_path / "task.yaml") as task:
        task["cell"] = "mine"
        task["steps"][0]["with"]["reach"] = "1 mm"
    status, out, _ = script(tmp_path)
    assert (status, json.loads(out)) == (1, snugfit("run", tmp_path, "--json", status=1).json)


def test_sub_skills_loops_retries_and_outcomes_run_alike(script, tmp_path):
    again = [{"outcome": "loose", "times": 1, "go_to": "call"}]
    actions = [
        {"name": "call", "skill": "turn", "with": {"by": "0.1 deg"}, "next": again},
        {"name": "state", "until": "time > 0 s", "expect": "attempt > 0", "on_failure": {"go_to": "state"}},
    ]
    save(TURN, tmp_path / "turn.yaml")
    save(build_skill("outer", actions, afterwards=[{"name": "rest", "until": "time > 0 s"}]), tmp_path / "outer.yaml")
    save(build_task("nested", "box-in-fixture", [{"name": "all", "skill": "outer"}]), tmp_path / "task.yaml")
    _, out, err = script(tmp_path)
    assert out, err
    result = json.loads(out)
    assert result["states"] == ["call", "twist", "call", "twist", "state", "state", "rest"]
    assert result == snugfit("run", tmp_path, "--json", status=None).json


def test_the_transitions_of_the_file_drive_the_run(script):
    shortcut = ('"source": "find-floor", "dest": "find-side-wall"', '"source": "find-floor", "dest": "done"')
    status, out, _ = script("box-in-fixture", edits=[shortcut])
    result = json.loads(out)
    assert (status, result["states"], result["truth"]["assembled"]) == (1, ["approach", "find-floor"], False)


@pytest.mark.parametrize(
    ("old", "new", "cure"),
    [
        ('"dest": "settle"', '"dest": "setle"', "Did you mean 'settle'?"),
        ('"source": "settle", "dest": "done"', '"source": "settle", "dest": "find-floor"', "a loop with no bound"),
        ("actions=[", 'actions=[{"name": "pause", "until": "time > 1 s"},', "lacks the state 'pause'"),
        ('"until": "fz >= touch"', '"until": "fz >= tuch"', "Did you mean 'touch'?"),
        ("transitions.Machine(\n", "transitions.Machine(\n model=argparse.Namespace(),", "its own model"),
    ],
)
def test_an_edit_that_cannot_run_is_refused_before_any_motion(script, old, new, cure):
    status, out, err = script("box-in-fixture", edits=[(old, new)])
    assert (status, out) == (2, "")
    assert cure in err
