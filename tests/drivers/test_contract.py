import pytest
from cells import layout_of
from contract import SIGNALS, WiredContract
from programs import TWO_ARMS

from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.robots.simulator.simulator import Simulator

HEAVY = {"tools": [{"name": "gripper", "mass": "1.5 kg", "width": "10 mm"}]}


class TestSimulator(WiredContract):
    @pytest.fixture
    def layout(self):
        return layout_of(**HEAVY, **SIGNALS)

    @pytest.fixture
    def robot(self, layout):
        return Simulator(layout, 0)


class Doubled(WiredContract):
    @pytest.fixture
    def layout(self):
        return layout_of(**self.cell, **SIGNALS)

    @pytest.fixture
    def robot(self, peer, layout):
        gripper = {"arm": layout.arms[-1].name, "close": 17, "open": 3, "time": "0.1 s"}
        wiring = {"inputs": {"lit": 9}, "outputs": {"lamp": 10}, "grippers": [gripper]}
        with (
            peer.robot(self.kind, layout, wiring=wiring, sensors=self.sensors) as settings,
            open_robot(layout, DriverSettings(**settings)) as robot,
        ):
            yield robot


class TestUr(Doubled):
    kind, cell, sensors = "ur", HEAVY, ()


class TestSixAxesByEgmWithNetFt(Doubled):
    kind, cell, sensors = "egm", HEAVY | {"robot": {"model": "irb120"}}, [{"rpy": (0.4, 2, 1)}]


class TestYumiByEgm(Doubled):
    kind, cell, sensors = "egm", TWO_ARMS, ()
