import json
import math
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from snugfit.documents import units
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.terms import FUNCTIONS, STATEFUL, TRUTH, Value, constant, evaluate

NAMES = {"fz": Value("fz", units.FORCE), "z": Value("z", units.LENGTH), "touch": Value(3.0, units.FORCE)}
ATOMS = [*NAMES, "0", "-1", "2.5", "1e308", "1e-320", "3 mm", "1e308 kN", "2 N", "90 deg", "1 s", "1 um^-9", "fz > 0"]
OPERATORS = ["+", "-", "*", "/", "<", ">=", "==", "and", "or"]
CALLS = [name for name in (*FUNCTIONS, *STATEFUL) if name.isalpha()]

WELL_FORMED = st.recursive(
    st.sampled_from(ATOMS),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from(OPERATORS), inner)
        | st.builds("{}({})".format, st.sampled_from(CALLS), st.lists(inner, max_size=3).map(", ".join))
    ),
    max_leaves=6,
)
JUMBLED = st.lists(st.sampled_from([*ATOMS, *OPERATORS, *CALLS, *"(),^²°·. "]), max_size=10).map("".join)
ARITHMETIC = st.recursive(
    st.integers(0, 9).map(str),
    lambda inner: st.one_of(
        st.builds("{} {} {}".format, inner, st.sampled_from("+-*"), inner),
        inner.map("({})".format),
        inner.map("-{}".format),
    ),
    max_leaves=8,
)


@settings(max_examples=600, deadline=None)
@given(st.text(max_size=30) | JUMBLED | WELL_FORMED, st.sampled_from([None, TRUTH, units.LENGTH, units.NUMBER]))
def test_any_text_gives_a_finite_term_or_an_expression_error(text, wanted):
    with suppress(ExpressionError):
        term = evaluate(text, NAMES, wanted).term
        assert json.loads(json.dumps(term, allow_nan=False)) == term


@given(ARITHMETIC)
def test_arithmetic_binds_as_in_python(text):
    assert constant(text) == eval(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("8 / 4 / 2", 1),
        ("hypot(3 mm, 4 mm)", 0.005),
        ("sqrt(9 mm^2) + 1 mm", 0.004),
        ("2 × sin(30 deg)", 1),
        ("atan(1)", math.pi / 4),
        ("mod(-1, 3)", 2),
        ("1 < 2 or 1 < 2 and 2 < 1", True),
        ("not 1 < 2 or 2 ≥ 1", True),
    ],
)
def test_constants_fold(text, value):
    assert constant(text) == pytest.approx(float(value))


def test_parameters_fold_and_signals_stay():
    value = evaluate("held(fz >= 2 * touch, 8 ms)", NAMES, TRUTH)
    assert value.term == ["held", [">=", "fz", 6.0], 0.008]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("fz >= 3 mm", "cannot join a force and a length"),
        ("fz >= 3", "cannot join a force and a plain number"),
        ("fz", "not a condition"),
        ("fz = 3 N", "Compare with"),
        ("fz > 0 && z > 0", "Write 'and'"),
        ("0 < fz < 3 N", "Join conditions"),
        ("fz >= tuoch", "Did you mean 'touch'"),
        ("abss(fz) > 0", "Did you mean 'abs'"),
        ("held(fz > 0)", "takes a condition and a time"),
        ("(fz > 0", "found its end"),
        ("fz > touch / 0", "no result"),
        ("__import__('os')", "no meaning"),
        ("(" * 500 + "1" + ")" * 500, "nests"),
        ("-" * 1500 + "1", "nests"),
        ("1+" * 900 + "1", "nests"),
    ],
    ids=lambda value: value[:20],
)
def test_a_faulty_condition_is_refused_with_the_cure(text, message):
    with pytest.raises(ExpressionError, match=message):
        evaluate(text, NAMES, TRUTH)
