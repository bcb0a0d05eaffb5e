import math
from pathlib import Path

import pytest

from snugfit.documents import units
from snugfit.documents.problems import DocumentError
from snugfit.documents.stolt import read_stolt_xml
from snugfit.documents.terms import TRUTH, Value, constant, evaluate

XML = (Path(__file__).parents[1] / "acceptance/three-searches.xml").read_text()


def read(folder, text, encoding="utf-8"):
    (folder / "skill.xml").write_text(text, encoding)
    return read_stolt_xml(folder / "skill.xml")


@pytest.mark.parametrize(
    ("fx", "fy", "fz", "friction", "met"),
    [
        (-8.1, 5, 4, 0.5, True),
        (-7.9, 5, 4, 0.5, False),
        (-7.9, 0, 0, 0.5, False),
        (-10.9, 7, 8, 0.5, False),
        (-11.1, 7, 8, 0.5, True),
        (-8.1, 7, 8, 0, True),
    ],
)
def test_a_threshold_rises_only_by_the_drag_of_what_overshoots(tmp_path, fx, fy, fz, friction, met):
    names = {name: Value(float(force), units.FORCE) for name, force in {"fx": fx, "fy": fy, "fz": fz}.items()}
    names["friction"] = Value(float(friction), units.NUMBER)
    assert evaluate(read(tmp_path, XML).actions[2].until, names, TRUTH).term == met


def test_a_turning_constraint_has_gains_per_degree(tmp_path):
    skill = read(tmp_path, XML.replace('y</motiondir><value unit="N">5', 'rotz</motiondir><value unit="Nm">0.1'))
    law = skill.actions[2].axes.rz
    assert (constant(law.torque), constant(law.damping)) == pytest.approx((0.1, 0.9 * 180 / math.pi))


@pytest.mark.parametrize(
    ("declared", "saved", "name"),
    [
        ("utf-16", "utf-16", "Böden"),
        ("utf-16", "utf-8", "Böden"),
        ("UTF-8", "utf-8-sig", "Böden"),
        ("iso-8859-1", "iso-8859-1", "Böden"),
        ("Shift_JIS", "shift_jis", "床を探す"),
        ("GBK", "gbk", "底面"),
    ],
)
def test_the_declared_encoding_is_used(tmp_path, declared, saved, name):
    text = XML.replace("UTF-8", declared).replace('"floor"', f'"{name}"')
    assert read(tmp_path, text, saved).actions[0].name == name


def test_a_byte_outside_the_declared_encoding_is_refused_with_its_line(tmp_path):
    with pytest.raises(DocumentError, match=r"skill\.xml:8: This is not UTF-8"):
        read(tmp_path, XML.replace('"floor"', '"Böden"'), "cp1252")


@pytest.mark.parametrize("identifier", ["1st frame", "mm", "or", "fz", "friction"])
def test_an_id_that_cannot_be_a_parameter_gets_a_prefix(tmp_path, identifier):
    skill = read(tmp_path, XML.replace("corner", identifier))
    assert skill.actions[0].frame == f"frame_{identifier.replace(' ', '_')}"
    assert skill.parameters[skill.actions[0].frame].type == "frame"


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("<D>0.9</D>", "<Damping>0.9</Damping>", 6, "does not belong"),
        ("<D>0.9</D>", '<D unit="Ns/m">900</D>', 6, "attribute 'unit'"),
        ("<D>0.9</D>", "<D>0,9</D>", 6, "decimal point"),
        ("<D>0.9</D>", "<D>0</D>", 6, "above zero"),
        ("<D>0.9</D>", "<D>0.9</M>", 6, "well-formed"),
        ('tool="underside"', 'tol="underside"', 8, "Did you mean 'tool'?"),
        ("<motionframe>corner", "<motionframe>coner", 10, "Did you mean 'corner'?"),
        ('"mm/s">-12', '"mm">-12', 11, "must be a speed"),
        ('"mm/s">-12', '"mm/s">12', 11, "never meets"),
        ('id="side-wall"', 'id="floor"', 14, "used twice"),
        ("<controllerId>firm", "<controllerId>form", 20, "Did you mean 'firm'?"),
        ("[0, 1, 0, 0]", "[0, 2, 0, 0]", 5, "length 1"),
        ("<!--", '<!DOCTYPE a [<!ENTITY b "c">]><!--', None, "entities"),
    ],
)
def test_a_fault_is_refused_with_its_line(tmp_path, old, new, line, message):
    with pytest.raises(DocumentError) as caught:
        read(tmp_path, XML.replace(old, new, 1))
    (problem,) = caught.value.problems
    assert problem.line == line
    assert message in problem.message
