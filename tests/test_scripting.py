import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from commandline import copy_example, editing
from commandline import snugfit as command
from constructs import SKILL, SKILLS

import snugfit
from snugfit.documents.exchange import import_text

DOCS = Path(__file__).resolve().parents[1] / "docs"


def blocks(page, language):
    found = re.findall(rf"(?ms)^```{language}\n(.*?)^```", (DOCS / page).read_text(encoding="utf-8"))
    assert found
    return found


def test_import_and_help_load_no_heavy_library():
    code = "import sys, snugfit, snugfit.cli.app; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "pydantic", "mujoco", "pint", "transitions"} & set(loaded)


def test_each_public_name_exists_and_is_in_the_manual():
    manual = (DOCS / "python.md").read_text(encoding="utf-8")
    for name in snugfit.__all__:
        assert getattr(snugfit, name).__name__ == name
        assert f"`{name}" in manual
    assert not hasattr(snugfit, "simulate")


def test_the_examples_of_the_python_manual_print_what_they_say(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    code = "\n".join(blocks("python.md", "python"))
    exec(code, {})
    assert capsys.readouterr().out.splitlines() == re.findall(r"(?m)^print\(.*\)  # (.*)$", code)


def test_the_examples_of_the_exchange_manual_work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    [lines], [state] = blocks("exchange.md", "text"), blocks("exchange.md", "xml")
    Path("push.txt").write_text(lines)
    for line in "".join(blocks("exchange.md", "sh")).splitlines():
        words, _, target = line.partition(" > ")
        out = command(*shlex.split(words, comments=True)[1:]).out
        if target:
            Path(target.split()[0]).write_text(out, encoding="utf-8")
    assert snugfit.export("push.yaml", "line") == lines
    text = f'<scxml xmlns:snug="urn:snugfit:scxml:1">{state}<state id="done"/><state id="failed"/><state id="stopped"/>'
    assert snugfit.check(import_text(text + "</scxml>", "state.scxml").document) == []


def test_the_skill_of_every_construct_is_a_sound_one():
    assert [str(problem) for problem in snugfit.check(SKILL, skills=SKILLS) if problem.severity == "error"] == []


def test_a_loaded_task_finds_the_cell_beside_its_file_and_runs_as_on_the_command_line(tmp_path):
    copy_example("box-in-fixture", tmp_path)
    with editing(tmp_path / "cell.yaml") as cell:
        cell["start"][0]["pose"]["position"] = ["-6 mm", "6 mm", "3 mm"]
    result = snugfit.run(snugfit.load(tmp_path), seed=2)
    assert result.model_dump(mode="json") == command("run", tmp_path, "--seed", 2, "--json").json


def test_changing_a_loaded_skill_leaves_the_stock_one_alone():
    skill = snugfit.load("box-into-corner")
    skill.actions.pop()
    assert "settle" not in snugfit.export(skill, "mermaid")
    assert "settle" in snugfit.export("box-into-corner", "mermaid")


@pytest.mark.parametrize(
    ("call", "cure"),
    [
        (lambda: snugfit.build_skill("a", [{"name": "b", "untl": "x"}]), "actions[0].untl: Unknown key 'untl'. Did"),
        (lambda: snugfit.build_task("a", "b", [{"name": "c"}]), "steps[0]"),
        (lambda: snugfit.load("box-into-corne"), "Did you mean 'box-into-corner'?"),
        (lambda: snugfit.run("box-into-corner"), "Give a task"),
        (lambda: snugfit.run({"kind": "task"}), "See build_skill"),
        (lambda: snugfit.run("box-in-fixture", seed=-1), "zero or more"),
        (lambda: snugfit.run("box-in-fixture", robot="ur5"), "ur5e"),
        (lambda: snugfit.run("box-in-fixture", folders=["absent"]), "no folder absent"),
        (lambda: snugfit.run("box-in-fixture", machines={"other": object}), "does not use the skill 'other'"),
        (lambda: snugfit.check("box-in-fixture", skills=[SKILL, SKILL]), "Rename one"),
        (lambda: snugfit.export("box-in-fixture", "scxm"), "Did you mean 'scxml'?"),
    ],
)
def test_bad_input_raises_one_kind_of_error_with_the_cure(call, cure):
    with pytest.raises(snugfit.SnugfitError, match=re.escape(cure)):
        call()
