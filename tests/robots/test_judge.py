"""Physics decides what is assembled."""

import math

import numpy as np
import pytest
from cells import Rig, at, box

from snugfit.geometry.mechanism import IDENTITY
from snugfit.geometry.poses import pose, rotation_from_vector
from snugfit.layout.model import Mate
from snugfit.robots.simulator.contacts import ContactRecord
from snugfit.robots.simulator.judge import judge_mate
from snugfit.runtime.telemetry import RunResult

# The socket is far from where a program would think, and on its side. Only the pose between the parts counts.
X_WS = pose((0.3, -0.2, 0.1), rotation_from_vector((1.0, 0.5, -2.0)))
SQUARE = {"symmetry": 4, "spin_play": math.radians(1)}
BAYONET = {"symmetry": 2, "spin_play": math.radians(1), "twist": math.radians(-35), "advance": 0.002}


def verdict(x=0.0, short=0.0, tilt=0.0, spin=0.0, sank=0.0, **keys):
    """Of a mate 20 mm deep with 0.1 mm of clearance, from errors in millimetres and degrees."""
    sizes = {"depth": 0.02, "clearance": 1e-4, "play": 1e-4, "symmetry": 0, "spin_play": 0.0} | keys
    mate = Mate(name="seat", moving=0, fixed=1, X_PT=IDENTITY, X_SM=IDENTITY, **sizes)
    X_SP = pose(np.array((x, 0, short - 20)) / 1e3, rotation_from_vector(np.radians((0, tilt, spin))))
    return judge_mate("peg", mate, X_WS @ X_SP, X_WS, sank / 1e3)


@pytest.mark.parametrize(
    "state",
    [
        {},
        {"short": 0.49},
        {"x": 0.1, "sank": 0.09},
        {"x": -0.1, "tilt": 0.57},
        {"spin": 77},
        {"spin": 90.9, **SQUARE},
        {"spin": -180, **BAYONET},
    ],
)
def test_a_part_within_its_play_and_up_to_symmetry_is_assembled(state):
    assert verdict(**state).assembled


@pytest.mark.parametrize(
    ("state", "reason"),
    [
        ({"short": 0.51}, "0.51 mm short of"),
        ({"short": -0.6}, "0.60 mm past"),
        ({"x": 12}, "12.00 mm to the side"),
        ({"tilt": 1}, "0.35 mm to the side"),
        ({"tilt": 180}, "upside down"),
        ({"sank": 0.11}, "forced 0.110 mm"),
        ({"spin": 45, **SQUARE}, "turned 45.0°"),
        ({"spin": 180, "symmetry": 1}, "turned 180.0°"),
        ({"spin": 35, "short": 2, **BAYONET}, "not turned home: it is 35.0°"),
        ({"short": 2, **BAYONET}, "2.00 mm short of"),
    ],
)
def test_a_part_that_is_not_assembled_is_told_why(state, reason):
    found = verdict(**state)
    assert not found.assembled
    assert reason in found.reason


def test_errors_are_measured_from_the_nearest_seat():
    found = verdict(x=3, short=4, spin=92, **SQUARE)
    assert (found.position_error_mm, found.angle_error_deg) == pytest.approx((5, 2))


def test_the_record_keeps_a_peak_and_a_depth_that_lasted_one_physics_step():
    record, contacts = ContactRecord(parts=1, period=0.004), np.zeros((4, 1, 4))
    contacts[2, 0] = (30, 0, 40, -2e-4)
    record.add(contacts, loose=[])
    record.add(0 * contacts, loose=[])
    assert (record.peak_force, record.sank(0)) == pytest.approx((50, 2e-4))


def result(rig, outcome):
    run = {"reason": "", "duration_s": 1, "states": [], "seed": 0, "conditions": None, "program": ""}
    return RunResult(outcome=outcome, truth=rig.robot.truth(), simulated=True, **run)


def test_success_is_false_where_the_program_expects_the_seat_and_true_where_the_seat_is():
    pad = box("pad", (40, 40, 10), at(0, 0, 60), uncertainty={"per_run": {"position": "3 mm"}})
    parts = [box("peg", (10, 10, 20), at(0, 0, -10, "gripper")), pad]
    frames = [{"name": "tip", **at(0, 0, -10, "peg")}, {"name": "mouth", **at(0, 0, 15, "pad")}]
    mates = [{"name": "seat", "moving": "tip", "fixed": "mouth", "depth": "5 mm", "clearance": "0.1 mm"}]
    rig = Rig(parts=parts, frames=frames, mates=mates)

    rig.move((0, 0, -10))
    assert result(rig, "succeeded").false_success
    assert not result(rig, "failed").false_success

    rig.move(rig.position("pad") - (0, 0, 60))
    assert rig.robot.truth().assembled
    assert not result(rig, "succeeded").false_success


def test_a_cell_without_mates_has_nothing_assembled_and_no_false_success():
    rig = Rig()
    assert not rig.robot.truth().assembled
    assert not result(rig, "succeeded").false_success
