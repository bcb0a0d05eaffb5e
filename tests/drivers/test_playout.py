import numpy as np
import pytest
from cells import layout_of

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.robots.drivers.playout import Playout

TICK, PEAK, RATE = 0.004, 0.05, 10.0


@pytest.fixture(scope="module")
def mechanism():
    return layout_of().mechanism


def wave(time):
    """Its acceleration starts with a step to 5 rad/s²."""
    return Command(np.full(6, PEAK * (1 - np.cos(RATE * time))), np.full(6, PEAK * RATE * np.sin(RATE * time)))


def played(mechanism, cycle, smoothing=0.0, arrives=lambda due: due - TICK):
    playout, ticks, targets = Playout(mechanism, TICK, cycle, smoothing, np.zeros(6)), 1, [np.zeros(6)] * 3
    for now in np.arange(0, 0.6, cycle):
        while arrives(ticks * TICK) < now + cycle - 1e-9:
            playout.add(wave(ticks * TICK))
            ticks += 1
        playout.step()
        targets.append(playout.target.q)
    return np.array(targets)[:, 0]


def peak(targets, order, cycle):
    return np.abs(np.diff(targets, order)).max() / cycle**order


@pytest.mark.parametrize("cycle", [0.001, 0.002, 0.003, 0.004, 0.008])
def test_targets_lie_on_the_path_at_any_rate(mechanism, cycle):
    targets = played(mechanism, cycle)[2:]
    np.testing.assert_allclose(targets, PEAK * (1 - np.cos(RATE * cycle * np.arange(len(targets)))), atol=1e-8)


def test_smoothing_spreads_a_step_in_acceleration(mechanism):
    assert peak(played(mechanism, 0.001), 3, 0.001) > 2000
    assert peak(played(mechanism, 0.001, smoothing=0.008), 3, 0.001) == pytest.approx(5 / 0.008, rel=0.02)


def test_late_commands_make_no_jump_and_leave_no_error(mechanism):
    late = played(mechanism, 0.001, arrives=lambda due: 0.08 if 0.05 < due < 0.08 else due - TICK)
    error = np.abs(late - played(mechanism, 0.001))
    assert 1e-3 < error.max() < 5e-3 and error[-1] < 1e-6
    assert peak(late, 2, 0.001) <= 1.051 * mechanism.joints[0].acceleration


def test_braking_keeps_the_direction_and_takes_what_the_slowest_joint_needs(mechanism):
    playout, qd = Playout(mechanism, TICK, 0.002, 0.0, np.zeros(6)), np.array((1.0, 0.5, 0, -1, 0.2, 0))
    for time in TICK * np.arange(1, 51):
        playout.add(Command(qd * time**2 / 0.4, qd * time / 0.2))
        playout.step(), playout.step()
    start, playout.braking, cycles = playout.target.q, True, 0
    while not playout.at_rest:
        playout.step()
        cycles += 1
    needed = 1.0 / mechanism.joints[0].acceleration
    assert cycles * 0.002 == pytest.approx(needed, abs=0.004)
    np.testing.assert_allclose(playout.target.q - start, qd * needed / 2, rtol=0.04)


@pytest.mark.parametrize(("q", "qd"), [(np.nan, 0), (0, np.inf)])
def test_a_command_that_is_no_number_is_refused(mechanism, q, qd):
    with pytest.raises(RobotFault, match="not a number"):
        Playout(mechanism, TICK, 0.002, 0.0, np.zeros(6)).add(Command(np.full(6, q), np.full(6, qd)))
