"""A known load reads right at any pose and tool offset, from every source."""

from contextlib import contextmanager

import numpy as np
import pytest
from cells import QUIET, at, box, layout_of
from contract import hold
from doubles.plant import Plant

from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import pose_from_numbers
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.sensing.fixture import FixtureSource
from snugfit.sensing.wrist import WristSource

LOAD = np.array((3.0, -5.0, 8.0, 0.3, 0.2, -0.4))
ASKEW = {"position": (0.01, -0.02, 0.035), "rpy": (0.3, -2.0, 1.1)}
SOURCES = {
    "ur": ("ur", "ur5e", "wrist", []),
    "netft-in-pounds": ("egm", "irb120", "wrist", [ASKEW | {"units": ("lbf", "lbf-in"), "counts": (64e4, 128e4)}]),
    "netft-under-fixture": ("egm", "irb120", "fixture", [ASKEW | {"units": ("N", "Nmm"), "counts": (1e6, 1e3)}]),
    "simulated-wrist": (None, "ur5e", "wrist", []),
    "simulated-fixture": (None, "ur5e", "fixture", []),
}


def cell(model, source, random):
    """The base is tilted, the tool heavy and off centre, and the arm in any posture."""

    def angles(largest):
        return [f"{angle} deg" for angle in random.uniform(-largest, largest, 3)]

    tool = {"name": "gripper", "mass": "1.2 kg", "centre_of_mass": ["20 mm", "-15 mm", "60 mm"]}
    layout = layout_of(
        robot={"model": model, "base": {"position": [0, 0, "2 m"], "rpy": angles(40)}},
        tools=[tool | {"length": f"{random.uniform(100, 250)} mm"}],
        force_source=QUIET | {"type": source} | ({"under": "table"} if source == "fixture" else {}),
        parts=[box("table", (60, 60, 10), at(100, 50, 73, rpy=angles(60)))],
        start=[],
    )
    return layout.model_copy(update={"start": tuple(layout.start + random.uniform(-0.7, 0.7, 6))})


@contextmanager
def loaded(peer, kind, layout, sensors, *load):
    if kind is None:
        plant = Plant(layout, layout.period, {}, 0)
        plant.load(*load)
        plant.step(np.zeros(6))
        yield plant.simulator
        return
    with peer.robot(kind, layout, sensors=sensors) as settings:
        peer.load(*load)
        with open_robot(layout, DriverSettings(**settings)) as robot:
            yield robot


@pytest.mark.parametrize("seed", [0, 1])
@pytest.mark.parametrize("name", SOURCES)
def test_a_known_load_reads_right(peer, name, seed):
    kind, model, source, sensors = SOURCES[name]
    random = np.random.default_rng(seed)
    layout = cell(model, source, random)
    arm, kinematics = layout.arms[0], Kinematics(layout.mechanism)
    kinematics.update(np.array(layout.start))
    p_WT = (kinematics.pose(arm.flange) @ pose_from_numbers(arm.tool.point))[:3, 3] + random.uniform(-0.05, 0.05, 3)
    # What the fixture does to the tool, the tool does to the fixture.
    load = (LOAD, p_WT) if source == "wrist" else (-LOAD, p_WT, 0)
    with loaded(peer, kind, layout, sensors, *load) as robot:
        assert source in robot.capabilities.signals
        robot.activate()
        reading = hold(robot, np.array(layout.start), 0.4)
    kinematics.update(reading.q)
    sensed = WristSource(layout, 0, kinematics) if source == "wrist" else FixtureSource(layout, 0)
    wrench = sensed.wrench(reading, np.eye(3), p_WT)
    np.testing.assert_allclose(wrench[:3], LOAD[:3], atol=0.1)
    np.testing.assert_allclose(wrench[3:], LOAD[3:], atol=0.015)
