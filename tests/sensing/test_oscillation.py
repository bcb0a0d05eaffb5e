import numpy as np
import pytest

from snugfit.sensing.oscillation import OscillationWatch

T = 0.004 * np.arange(1500)


def first_alarm(errors):
    watch = OscillationWatch(size=1.0)
    return next(filter(None, (watch.observe(error, t) for error, t in zip(errors, T, strict=True))), None)


def test_a_steady_swing_is_reported_with_its_frequency_and_size():
    assert first_alarm(3 * np.sin(2 * np.pi * 8 * T)) == pytest.approx((8, 6), rel=0.05)


@pytest.mark.parametrize(
    "errors",
    [
        20 * np.exp(-2 * T) * np.sin(2 * np.pi * 8 * T),
        0.9 * np.sin(2 * np.pi * 8 * T),
        5 * np.sin(2 * np.pi * T),
        4 + 3 * np.sin(2 * np.pi * 8 * T),
    ],
    ids=["dying away", "small", "slow", "on one side"],
)
def test_other_swings_are_left_alone(errors):
    assert first_alarm(errors) is None
