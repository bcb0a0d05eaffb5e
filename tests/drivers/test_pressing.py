import pressing
import pytest
from programs import execute

from snugfit.robots.drivers.registry import open_robot
from snugfit.robots.drivers.settings import DriverSettings


@pytest.mark.parametrize("kind", pressing.DOUBLED)
def test_a_search_and_a_press(peer, kind):
    model, delay, sensors = pressing.DOUBLED[kind]
    program = pressing.program(model, delay)
    with peer.robot(kind, program.layout, sensors=sensors) as settings:
        with open_robot(program.layout, DriverSettings(**settings)) as robot:
            trace = execute(program, robot)
        times, _, _, forces = peer.log()
    assert trace.outcome == ("succeeded", "Every step finished.")
    pressing.assert_pressed(times, forces[:, 2])
