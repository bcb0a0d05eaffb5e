"""Latches and press fits in the simulator, against beam theory and Coulomb friction."""

import math

import numpy as np
import pytest
from cells import Rig, at, box, layout_of, mm
from latched import latched

from snugfit.documents.problems import DocumentError
from snugfit.planning.beam import latch_force, peak_force


class Watched(Rig):
    """Keeps the block's height above its seat, in millimetres, and the upward force on it.

    A part's own contacts leave out those of its hooks, so the force is read from both parts.
    """

    def __init__(self, **keys):
        super().__init__(**keys)
        self.log = []

    def tick(self, q=None):
        reading = super().tick(q)
        self.log.append((self.position("block")[2] - 52, max(self.force("block")[2], -self.force("floor")[2], key=abs)))
        return reading

    def verdict(self):
        return self.robot.truth().parts[0]


def test_the_formula_gives_the_forces_of_zeiss_example():
    # Figure 8.9: 3EJ/l³ is 12.5 N/mm and the hook bends by tan 30° mm, which is 7.217 N and tilts the ramp by 3.304°.
    keys = latched(modulus="10 GPa", overhang=f"{math.tan(math.pi / 6)} mm", land="0.5 mm")
    latch = layout_of(**keys).mates[0].latches[0]
    slope = math.tan(math.radians(33.304))
    assert peak_force(latch, 0.3) == pytest.approx(7.217 * (0.3 + slope) / (1 - 0.3 * slope), rel=1e-3)
    forces = [latch_force(latch, 0.3, travel / 1e3) for travel in (-0.1, 1.2, 1.6)]
    assert forces == pytest.approx([0, 0.3 * 7.217, 0], rel=1e-3)


@pytest.mark.parametrize(
    "sizes",
    [
        {"modulus": "10 GPa", "overhang": "0.577 mm", "land": "0.5 mm"},
        {"length": "20 mm", "thickness": "2 mm", "overhang": "1.2 mm", "width": "8 mm"},
        {"ramp": "45 deg", "overhang": "0.8 mm", "length": "12 mm"},
        {"ramp": "20 deg", "thickness": "0.6 mm", "length": "6 mm", "overhang": "0.4 mm"},
        {"side": "moving"},
    ],
)
def test_the_peak_force_is_within_a_fifth_of_the_beam_formula(sizes):
    rig = Watched(**latched(**sizes))
    rig.move((0, 0, -9.02), 1.2)
    peak = max(force for height, force in rig.log if height > 0.1)
    assert peak / 2 == pytest.approx(peak_force(rig.layout.mates[0].latches[0], 0.3), rel=0.2)
    assert rig.verdict().assembled


def test_a_latch_that_has_caught_holds_against_a_pull():
    rig = Watched(**latched())
    rig.move((0, 0, -9.02), 0.6)
    rig.move((0, 0, 1.5))
    height, force = rig.log[-1]
    assert height < 0.5
    assert force == pytest.approx(-20 * (1.48 - height), abs=1)


@pytest.mark.parametrize(
    ("keys", "way", "reason"),
    [({}, 8.7, "Latch 1 has not caught."), ({"first": {"broken": True}}, 9.02, "Latch 1 is broken.")],
)
def test_a_part_within_its_depth_is_not_assembled_unless_each_latch_holds(keys, way, reason):
    rig = Watched(**latched(**keys))
    rig.move((0, 0, -way), 1.2)
    assert rig.log[-1][0] < 0.5
    assert rig.verdict().reason == reason


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"slack": -0.5}, "cannot spring back"),
        ({"slack": 2}, "holds nothing"),
        ({"ramp": "60 deg", "overhang": "1 mm"}, "ramp locks"),
        ({"overhang": "3 mm"}, "a quarter of its length"),
        ({"modulus": "2 N"}, "modulus"),
    ],
)
def test_a_latch_that_cannot_work_is_refused(keys, words):
    with pytest.raises(DocumentError) as refusal:
        layout_of(**latched(**keys))
    problem = refusal.value.problems[0]
    assert words in problem.message
    assert tuple(problem.path[:4]) == ("mates", 0, "latches", 0)


def press_fit():
    """A block that is drawn 8 mm deep in a solid floor, so that all of its hole is cut as its fit."""
    keys = latched()
    keys["parts"] = [box("block", (10, 12, 30), at(0, 0, -10, "gripper")), box("floor", (60, 40, 16), at(0, 0, 37))]
    keys["frames"] = [{"name": "tip", **at(0, 0, -15, "block")}, {"name": "mouth", **at(0, 0, 8, "floor")}]
    keys["mates"][0] |= {"latches": [], "clearance": mm(0.03)[0], "interference": {"force": "12 N"}}
    return keys


def test_a_press_fit_takes_a_force_that_grows_with_depth_and_holds_as_much():
    rig = Watched(**press_fit())
    rig.move((0, 0, -9.9), 1.0)
    heights, forces = np.array(rig.log).T
    way = (heights > 1) & (heights < 7)
    assert forces[way] == pytest.approx(12 * (1 - heights[way] / 8), abs=0.5)
    assert rig.verdict().assembled
    rig.move((0, 0, 1.3))
    assert rig.log[-1] == pytest.approx((0, -8), abs=0.6)
    assert abs(rig.log[-1][0]) < 0.03
    rig.move((0, 0, 4))
    assert rig.log[-1][0] > 3


@pytest.mark.parametrize(("seconds", "sinks_too_far"), [(0.15, False), (0.05, True)])
def test_a_press_fit_may_sink_a_tenth_of_a_millimetre(seconds, sinks_too_far):
    rig = Watched(**press_fit())
    rig.move((0, 0, -4))
    rig.move((0, 0, -7.5), seconds)
    verdict = rig.verdict()
    assert verdict.sank_mm > 0.03
    assert ("the 0.1 mm that its fit allows" in verdict.reason) == sinks_too_far == (not verdict.assembled)
