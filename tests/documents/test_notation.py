import re
from pathlib import Path

import pytest
from commandline import copy_example, editing, snugfit
from constructs import SKILL, SKILLS, TASK, seeded
from hypothesis import given
from hypothesis import strategies as st

from snugfit import build_skill, export, load
from snugfit.documents.library import stock_files
from snugfit.documents.notation.listing import read_listing
from snugfit.documents.problems import DocumentError

INSERTION = "MoveAlongZ[+10mm/s]-Admittance[XY] until Fz>=10N"


def read(text):
    return read_listing(text, Path("lines.txt"))


def action(line):
    return read(line).actions[0].as_written()


def test_an_insertion_goes_along_the_approach_until_the_part_pushes_back():
    assert action(INSERTION) == {
        "name": "move-along-z",
        "frame": "approach",
        "axes": {"x": "compliant", "y": "compliant", "z": {"velocity": "10 mm/s"}},
        "until": "fz <= -10 N",
    }


def test_the_listing_of_the_paper_reads_as_printed_and_is_written_back(shared):
    paper = (shared / "papers" / "parigi-polverini-constraint-based-assembly.txt").read_text(encoding="utf-8")
    printed = re.findall(r"(?m)^- [0-9] .*;$", paper)
    assert len(printed) == 3
    assert export(read("\n".join(printed)), "line").splitlines() == [line[4:].lstrip("| ") for line in printed]


def test_imported_lines_put_the_peg_in_its_hole(tmp_path):
    copy_example("peg-in-hole", tmp_path)
    (tmp_path / "push.txt").write_text(f"MoveTo above;\n{INSERTION};\nStopMove;\n")
    snugfit("import", tmp_path / "push.txt", "-o", tmp_path / "push.yaml")
    with editing(tmp_path / "task.yaml") as task:
        task["steps"] = [{"name": "insert", "skill": "push"}]
    with editing(tmp_path / "cell.yaml") as cell:
        # These lines have no search, so the hole must be where the cell says. The tip is 33 mm below the tool.
        del next(part for part in cell["parts"] if part["name"] == "socket")["uncertainty"]
        cell["frames"].append({"name": "above", "parent": "mouth", "position": [0, 0, "35 mm"]})
    result = snugfit("run", tmp_path, "--json").json
    assert result["states"] == ["move-to", "move-along-z", "stop-move"]
    assert result["truth"]["assembled"]
    assert 10 <= result["truth"]["peak_force_n"] < 30


@pytest.mark.parametrize(
    ("line", "key", "meaning"),
    [
        ("MoveAlongX[-5mm/s] until Fx>=2N", "until", "fx >= 2 N"),
        ("MoveAlongX[+5mm/s] until Fy>=2N", "until", "abs(fy) >= 2 N"),
        ("MoveAlongX[+5mm/s] until fx>=2N", "until", "fx >= 2 N"),
        ("movealongz [ 5 mm/s ] UNTIL Fz ≥ 2 N or time>1s", "until", "fz <= -2 N or time > 1 s"),
        ("RotateAboutZ[+0.1rad/s] until Tz>=0.05N*m", "until", "tz <= -0.05 N*m"),
        ("PushAlongZ[+3N] until time>1s", "axes", {"z": {"force": "-3 N"}}),
        ("Admittance[Z]-ShiftAlongZ[2mm]", "axes", {"z": {"move_by": "2 mm", "compliant": True}}),
        ("Bound[0.2N<=Fz<=0.5N]-MoveAlongZ[+1mm/s]", "bounds", {"fz": {"min": "-0.5 N", "max": "-0.2 N"}}),
        ("MoveAlongZ[+1mm/s]-Bound[Fx<=4N]", "bounds", {"fx": {"min": "-4 N", "max": "4 N"}}),
        ("Wait-Within[time=2s, force=9N]", "within", {"time": "2 s", "force": "9 N"}),
        ("grasp: CloseGripper # firmly", "name", "grasp"),
    ],
)
def test_statements_mean_what_the_manual_says(line, key, meaning):
    assert action(line)[key] == meaning


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("MoveAlongz[1mm/s]-Admitance[XY]", "Did you mean 'Admittance'?"),
        ("MoveAlongZ until Fz>=1N", "needs a value"),
        ("MoveAlongZ[10mm]", "mm"),
        ("MoveAlongZ[1mm/s", "Check the brackets"),
        ("MoveAlongZ[1mm/s]-PushAlongZ[1N]", "two motions"),
        ("MoveAlongZ[1mm/s] until Fz>=-1N", "write fz"),
        ("Admittance[XW]", "Choose from X, Y, Z"),
        ("Wait-Within[tme=1s]", "Did you mean 'time'?"),
        ("Wait-Bound[Fz]", "Bound[Fz<=20N]"),
        ("Wait-Without[tube]", "remove Without"),
        ("done: Wait", "Choose another name"),
    ],
)
def test_a_bad_statement_is_refused_with_its_line_and_the_cure(line, cure):
    with pytest.raises(DocumentError) as caught:
        read(f"StopMove;\r\n\r\n{line};")
    assert str(caught.value).startswith("lines.txt:3: ")
    assert cure in str(caught.value)


def test_what_the_notation_cannot_say_is_listed_and_stops_an_import():
    text = export(SKILL, "line")
    assert "state: Wait-Without[skill, with, next];" in text
    assert "Without[outcomes, afterwards, cleanup];" in text
    with pytest.raises(DocumentError, match="cannot express"):
        read(text)


def test_a_task_lists_its_skills_and_does_not_import_as_one():
    text = export(TASK, "line", skills=SKILLS)
    assert all(f"# {skill.name}\n{export(skill, 'line')}" in text for skill in SKILLS)
    with pytest.raises(DocumentError, match="without cell, steps"):
        read(text)


@pytest.mark.parametrize("name", stock_files("skill"))
def test_the_lines_of_a_stock_skill_read_back_once_the_losses_are_accepted(name):
    back = read(re.sub(r"-?Without\[.*?\]", "", export(name, "line")))
    assert [(a.name, a.frame, a.tool) for a in back.actions] == [(a.name, a.frame, a.tool) for a in load(name).actions]


def _signed(unit):
    return st.builds("{}{} {}".format, st.sampled_from(["", "-"]), st.sampled_from([1, 0.25, 30]), st.just(unit))


def _law(**units):
    laws = [st.fixed_dictionaries({k: _signed(u)}, optional={"compliant": st.just(True)}) for k, u in units.items()]
    return st.one_of(st.just("compliant"), *laws)


_LINEAR, _ANGULAR = _law(velocity="mm/s", move_by="mm", force="N"), _law(velocity="deg/s", move_by="deg", torque="N*m")
_THRESHOLD = st.builds(
    "{} {} {}".format, st.sampled_from(["fx", "fz", "abs(fz)", "2 * fz"]), st.sampled_from(["<", ">="]), _signed("N")
).filter(lambda text: not re.match("abs.*-", text))
_BOUND = st.dictionaries(st.sampled_from(["min", "max"]), _signed("N"), min_size=1)


@seeded
@given(
    st.fixed_dictionaries(
        {
            "name": st.sampled_from(["seek", "1", "wait", "until", "a.b"]),
            "frame": st.sampled_from(["world", "hole"]),
            "axes": st.fixed_dictionaries({}, optional={"x": _LINEAR, "z": _LINEAR, "rz": _ANGULAR}),
        },
        optional={
            "until": st.lists(_THRESHOLD, min_size=1, max_size=2).map(" or ".join),
            "bounds": st.dictionaries(st.sampled_from(["fx", "fz"]), _BOUND),
            "gripper": st.sampled_from(["open", "close"]),
            "within": st.just({"travel": "4 mm"}),
        },
    )
)
def test_any_action_within_the_notation_reads_back_with_its_signs(data):
    skill = build_skill("lines", [data], parameters={"hole": {"type": "frame"}})
    back = read(export(skill, "line"))
    assert (back.actions, back.parameters) == (skill.actions, skill.parameters)
