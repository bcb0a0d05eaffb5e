import csv

import pytest

from snugfit.runtime.spreadsheet import as_text, csv_chunks
from snugfit.runtime.telemetry import ArmSamples, Samples, StateEntered


@pytest.mark.parametrize("name", ["=1+1", "+a", "-a", "@a", "\t=a", "1e5", "007", "3-4", "mar-1", "May2", "TRUE"])
def test_name_that_a_spreadsheet_would_convert_is_marked_as_text(name):
    assert as_text(name) == f"'{name}"


@pytest.mark.parametrize("name", ["search", "mark", "true-up", "sök", "step-2"])
def test_plain_name_is_left_alone(name):
    assert as_text(name) == name


def test_each_arm_has_a_row_for_each_tick_with_its_own_action():
    arm = ArmSamples(wrench=[(1, 2, -3, 4, 5, 6)], pose=[(0.1, 0, 0, 0, 0, 0.5)])
    tick = Samples(t=[0.25], arms={"left": arm, "2": arm}, joints=[], bodies=[])
    entered = StateEntered(t=0.2, arm="left", step="1-2", calls=["fit"], action='a,"b"')
    text = "".join(csv_chunks([entered, *[tick] * 1000]))
    rows = list(csv.DictReader(text.removeprefix("\ufeff").splitlines()))
    assert len(rows) == 2000
    assert [(row["arm"], row["step"], row["action"]) for row in rows[:2]] == [
        ("left", "'1-2", 'fit > a,"b"'),
        ("'2", "", ""),
    ]
    assert [float(rows[0][key]) for key in ("t_s", "fz_n", "tx_nm", "x_m", "rz_rad")] == [0.25, -3, 4, 0.1, 0.5]
