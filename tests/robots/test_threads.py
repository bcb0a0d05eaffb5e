"""The simulated thread, under an arm that is steered by hand. It is soft, so that it presses without force control."""

import math

import numpy as np
import pytest
from cells import QUIET, Rig
from studs import DEPTH, PITCH, START, TIGHT, stud_cell

from snugfit.documents.problems import DocumentError

SOFT = {"robot": {"model": "ur5e", "stiffness": "1 N/mm"}, "force_source": QUIET}


class Wrench(Rig):
    """It keeps the greatest torque that the wrist has felt about the thread."""

    peak = 0.0

    def tick(self, q=None):
        reading = super().tick(q)
        self.peak = max(self.peak, abs(reading.wrist[0][5]))
        return reading


def pressed_on(folder, seed=1, **keys):
    rig = Wrench(seed, **stud_cell(folder, above=1, **keys), **SOFT)
    rig.move((0, 0, -6), 0.2)
    return rig


def turn(rig, degrees):
    """Anticlockwise from above. Returns the greatest torque on the way."""
    rig.peak, steps = 0.0, math.ceil(abs(degrees) / 150)
    for _ in range(steps):
        rig.move((0, 0, 0), 0.15 + abs(degrees) / steps / 250, turn=(0, 0, math.radians(degrees) / steps))
    return rig.peak


def run_down(rig):
    return START - rig.position("nut")[2]


def verdict(rig):
    return rig.robot.truth().parts[0].reason


@pytest.mark.parametrize(("hand", "sense"), [("right", -1), ("left", 1)])
def test_a_nut_catches_within_a_turn_and_then_advances_by_its_pitch(tmp_path, hand, sense):
    rig = pressed_on(tmp_path, hand=hand)
    turn(rig, -sense * 240)
    assert run_down(rig) == pytest.approx(0, abs=0.03)
    turn(rig, sense * 360)
    before = run_down(rig)
    turn(rig, sense * 90)
    assert run_down(rig) - before == pytest.approx(PITCH / 4, abs=0.02)


def test_a_nut_lifts_off_until_it_has_caught_and_not_after(tmp_path):
    rig = pressed_on(tmp_path)
    rig.move((0, 0, 9), 0.2)
    assert run_down(rig) == pytest.approx(-4, abs=0.1)
    turn(rig, 150)
    rig.move((0, 0, -9), 0.2)
    turn(rig, -420)
    rig.move((0, 0, 12), 0.2)
    assert run_down(rig) > -PITCH


def test_a_nut_beside_its_thread_never_catches(tmp_path):
    rig = pressed_on(tmp_path, nose=False, slip={"position": ["3 mm", 0, "-3 mm"]})
    turn(rig, -390)
    assert run_down(rig) < 0.05
    assert "short of its mated depth" in verdict(rig)


def test_torque_builds_over_the_stated_turn_and_only_then_is_it_tight(tmp_path):
    rig = pressed_on(tmp_path, tightening="90 deg", strips="0.8 N*m")
    turn(rig, 240)
    turn(rig, -660)
    rig.move((0, 0, 5 - run_down(rig)), 0.2)
    rig.grip(24)
    turn(rig, 660)
    rig.grip(0)
    rig.move((0, 0, -3), 0.2)
    while run_down(rig) < DEPTH - 0.02:
        turn(rig, -min(150, 360 * (DEPTH - run_down(rig)) / PITCH + 5))
    assert "loose" in verdict(rig)
    torques = []
    while verdict(rig):
        torques.append(turn(rig, -20))
    # The judge wants three quarters of the torque. The square face rubs further out than the round one of the formula.
    assert 0.7 * TIGHT < torques[-1] < 1.25 * TIGHT
    assert np.diff(torques)[-1] == pytest.approx(TIGHT * 20 / 90, rel=0.35)
    turn(rig, -90)
    assert "stripped" in verdict(rig) or "mated depth" in verdict(rig)


def test_a_tilted_nut_crosses_its_thread_and_binds(tmp_path):
    # Half a pitch over the diameter is 4.3°.
    rig = pressed_on(tmp_path, slip={"rpy": ["6 deg", 0, 0]})
    turn(rig, 150)
    assert max(turn(rig, -60) for _ in range(7)) > TIGHT / 2
    assert run_down(rig) < DEPTH - 0.5


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"pitch": "4 mm"}, "at most a third"),
        ({"pitch": "3 mm"}, "Less than one turn"),
        ({"tight": 0}, "above zero"),
        ({"strips": "0.4 N*m"}, "strip before it is tight"),
    ],
)
def test_a_thread_that_cannot_work_is_refused(tmp_path, keys, message):
    with pytest.raises(DocumentError, match=message):
        Rig(**stud_cell(tmp_path, **keys))
