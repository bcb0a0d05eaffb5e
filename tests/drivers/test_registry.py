"""Drivers by entry point, and their settings. The third party's driver is the one that the manual shows."""

import re
import sys
from pathlib import Path

import numpy as np
import pytest
from cells import layout_of
from contract import SIGNALS, hold
from programs import compiled, execute, parsed
from pydantic import ValidationError

from snugfit.errors import DriverError, RobotFault
from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings

MANUAL = (Path(__file__).resolve().parents[2] / "docs/hardware.md").read_text(encoding="utf-8")
WIRED = """
class Wired(Echo):
    input_pins = output_pins = 4
    force_limit, pins = 80.0, 0

    def receive(self):
        return DriverState(super().receive().time, self.q, pins=self.pins)

    def set_pin(self, pin, value):
        self.pins = self.pins & ~(1 << pin) | value << pin


class Stuck(Echo):
    def send(self, q, qd):
        pass


class Broken(Echo):
    def send(self, q, qd):
        raise OSError("out of ink")
"""


def block(language):
    return re.search(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1]


def settings(driver, **keys):
    return DriverSettings(driver=driver, address="127.0.0.1", patience="10 s", **keys)


@pytest.fixture(autouse=True)
def third_party(tmp_path, monkeypatch):
    (tmp_path / "echo_robot.py").write_text(block("python") + WIRED)
    (info := tmp_path / "echo_robot-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: echo-robot\nVersion: 1\n")
    names = "".join(f"{name.lower()} = echo_robot:{name}\n" for name in ("Echo", "Wired", "Stuck", "Broken", "Absent"))
    (info / "entry_points.txt").write_text(f"[snugfit.drivers]\n{names}")
    monkeypatch.syspath_prepend(tmp_path)


@pytest.fixture(scope="module")
def layout():
    return layout_of()


def test_a_third_partys_driver_runs_a_program():
    program = compiled("[{name: down, axes: {z: {velocity: -20 mm/s}}, until: time >= 0.1 s}]").program
    with open_robot(program.layout, settings("echo")) as robot:
        trace = execute(program, robot)
        robot.read()
        np.testing.assert_allclose(robot.read().q, trace.q[-1], atol=1e-6)
    assert trace.outcome[0] == "succeeded"
    assert trace.path()[0, 2] - trace.path()[-1, 2] == pytest.approx(2, abs=0.3)


def test_a_gripper_on_valves_opens_for_any_width_and_its_switch_tells_what_it_holds(layout):
    gripper = {"close": 0, "open": 1, "time": "10 ms", "switches": [{"input": 2, "width": "12 mm"}]}
    wiring = {"grippers": [gripper], "inputs": {"closing": 0, "opening": 1}, "outputs": {"part": 2}}
    with open_robot(layout, settings("wired", **wiring)) as robot:

        def gripped(width):
            robot.grip(0, width)
            reading = hold(robot, np.array(layout.start), 0.04)
            return reading.inputs["closing"], reading.inputs["opening"], reading.grip_widths[0]

        robot.activate()
        assert gripped(0.001) == (False, True, layout.arms[0].tool.opening)
        assert gripped(0.0) == (True, False, 0.0)
        robot.set_output("part", True)
        assert gripped(0.0) == (True, False, 0.012)


def test_the_robots_own_limit_is_the_drivers_unless_the_settings_say(layout):
    for keys, limit in (({}, 80), ({"force_limit": "0.12 kN"}, 120)):
        with open_robot(layout, settings("wired", **keys)) as robot:
            assert robot.capabilities.force_limit == pytest.approx(limit)


@pytest.mark.parametrize(("driver", "reason"), [("stuck", "does not follow"), ("broken", "out of ink")])
def test_a_driver_that_fails_is_a_fault(layout, driver, reason):
    with open_robot(layout, settings(driver)) as robot, pytest.raises(RobotFault, match=reason):
        robot.activate()
        for step in range(100):
            hold(robot, np.array(layout.start) + 0.005 * step, layout.period)


@pytest.mark.parametrize(
    ("driver", "keys", "message"),
    [
        ("abb-emg", {}, "No driver is called 'abb-emg'.*'abb-egm'"),
        ("netft", {}, "not a driver for a robot"),
        ("absent", {}, "'absent' cannot be loaded"),
        ("ur", {"options": {"lookahed": "0.1 s"}}, "Unknown key 'lookahed'.*'lookahead'"),
        ("ur", {"options": {"lookahead": "5 ms"}}, "from 30 to 200 ms"),
        ("abb-egm", {"options": {"ports": {"left": 6511}}}, "the robot has: arm"),
        ("wired", {"outputs": {"lamp": 4}}, "4 such pins"),
        ("wired", {"grippers": [{"arm": "left", "close": 0}]}, "an 'arm' that the robot has"),
    ],
)
def test_wrong_settings_are_refused_with_the_cure(layout, driver, keys, message):
    with pytest.raises(DriverError, match=message):
        open_robot(layout, settings(driver, **keys))


def test_a_signal_of_the_cell_needs_a_pin():
    with pytest.raises(DriverError, match="'lit' has no pin"):
        open_robot(layout_of(**SIGNALS), settings("wired"))


@pytest.mark.parametrize(
    ("module", "extra", "keys"),
    [
        ("rtde_control", "ur", {"driver": "ur"}),
        ("abb_robot_client._egm_protobuf.egm_pb2", "abb", {"driver": "abb-egm"}),
        ("pynetft", "netft", {"driver": "echo", "force_sensors": [{"driver": "netft", "address": "127.0.0.1"}]}),
    ],
)
def test_a_missing_library_names_its_extra(layout, monkeypatch, module, extra, keys):
    monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(DriverError, match=re.escape(f"pip install 'snugfit[{extra}]'")):
        open_robot(layout, settings(**keys))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"address": None}, "address"),
        ({"address": ""}, "address"),
        ({"outputs": {"clamp": 1}}, "Output 1 is used twice"),
        ({"watchdog": "10 ms"}, "longer than 'coast'"),
    ],
)
def test_the_manuals_settings_are_valid_until_they_are_spoilt(change, message):
    written = parsed(block("yaml"))
    DriverSettings(**written)
    with pytest.raises(ValidationError, match=message):
        DriverSettings(**{key: value for key, value in (written | change).items() if value is not None})
