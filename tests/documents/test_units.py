import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from snugfit.documents import units
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.terms import constant, show


@pytest.mark.parametrize(
    ("written", "si", "dimension"),
    [
        ("3mm", 0.003, units.LENGTH),
        ("2 in", 0.0508, units.LENGTH),
        ("50 µm", 5e-5, units.LENGTH),
        ("1e-1\xa0cm", 0.001, units.LENGTH),
        ("−30 mm/s", -0.03, units.SPEED),
        ("1.2 m/min", 0.02, units.SPEED),
        ("90°", math.pi / 2, units.ANGLE),
        ("60 rpm", math.tau, units.ANGULAR_SPEED),
        ("1 lbf", 0.45359237 * 9.80665, units.FORCE),
        ("50 Nmm", 0.05, units.TORQUE),
        ("0.05 N·m", 0.05, units.TORQUE),
        ("0.01 N*s^2/mm", 10, units.MASS),
        ("500 mm/s²", 0.5, units.SPEED / units.TIME),
        ("1 N*m/deg", 180 / math.pi, units.TORQUE / units.ANGLE),
        ("250 Hz", 250, units.TIME**-1),
        (0, 0, units.FORCE),
    ],
)
def test_a_quantity_reads_in_si(written, si, dimension):
    assert constant(written, dimension) == pytest.approx(si)


@pytest.mark.parametrize("name", sorted(units.UNIT_NAMES))
def test_every_unit_has_a_size_and_a_dimension(name):
    size, dimension = units.read_unit(name)
    assert constant(f"2 {name}", dimension) == 2 * size > 0
    assert dimension != units.NUMBER


@pytest.mark.parametrize(
    ("written", "dimension", "message"),
    [
        (5, units.ANGLE, "such as '5 deg'"),
        ("3 mm", units.SPEED, "is a length, but this must be a speed"),
        ("3 Hz", units.ANGULAR_SPEED, "is a frequency"),
        ("3 n", units.FORCE, "Did you mean 'N'"),
        ("0,5 mm", units.LENGTH, "decimal comma"),
        ("1e308 kN", units.FORCE, "too large"),
        (math.nan, units.NUMBER, "not known"),
    ],
)
def test_a_wrong_quantity_is_refused_with_the_cure(written, dimension, message):
    with pytest.raises(ExpressionError, match=message):
        constant(written, dimension)


@given(st.floats(-1e6, 1e6), st.tuples(*[st.integers(-2, 2)] * 4).map(units.Dimension))
def test_what_is_shown_reads_back(value, dimension):
    assert constant(show(value, dimension, 12), dimension) == pytest.approx(value)
