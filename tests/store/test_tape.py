import math
import tracemalloc

import numpy as np
import pytest

from snugfit.runtime.telemetry import ArmSamples, Samples
from snugfit.store.tape import Tape

PERIOD = 0.004


def fill(tape, signals, batch=50):
    """``signals`` has a row for each tick, and a wrench and a pose for each of two arms."""
    for start in range(0, len(signals), batch):
        rows = signals[start : start + batch]
        arms = {
            name: ArmSamples(wrench=rows[:, arm, :6].tolist(), pose=rows[:, arm, 6:].tolist())
            for arm, name in enumerate(("left", "right"))
        }
        tape.add(Samples(t=(PERIOD * (start + np.arange(len(rows)))).tolist(), arms=arms, joints=[], bodies=[]))
    return tape


@pytest.fixture(scope="module")
def noise(tmp_path_factory):
    signals = np.random.default_rng(0).standard_cauchy((10_000, 2, 12)).round(4)
    return signals, fill(Tape(tmp_path_factory.mktemp("tape")), signals)


@pytest.mark.parametrize(("first", "ticks", "spans"), [(0, 10_000, 1), (0, 10_000, 200), (1234, 3000, 30)])
def test_thinned_traces_are_true_ticks_with_the_extremes_of_every_span(noise, first, ticks, spans):
    signals, tape = noise
    traces = tape.traces(first * PERIOD, (first + ticks - 0.5) * PERIOD, spans)
    assert traces.thinned
    for arm, trace in enumerate(traces.arms.values()):
        kept = np.round(np.array(trace.t) / PERIOD).astype(int)
        assert (kept[0], kept[-1]) == (first, first + ticks - 1) and (np.diff(kept) > 0).all()
        assert len(kept) <= 12 * spans + 2
        np.testing.assert_array_equal(np.hstack([trace.wrench, trace.pose]), signals[kept, arm])
        for span in np.arange(first, first + ticks).reshape(spans, -1):
            wrench = signals[span, arm, :6]
            assert {*span[wrench.argmin(axis=0)], *span[wrench.argmax(axis=0)]} <= set(kept)


def test_short_stretch_comes_whole_and_one_outside_the_run_is_empty(noise, tmp_path):
    signals, tape = noise
    traces = tape.traces(0.999, 2.001, 100)
    assert not traces.thinned
    np.testing.assert_array_equal(traces.arms["right"].wrench, signals[250:501, 1, :6])
    for empty in (tape.traces(99, math.inf, 9), tape.traces(2, 1, 9), Tape(tmp_path).traces(0, math.inf, 9)):
        assert empty.arms == {}


def test_samples_take_no_memory_to_speak_of_and_leave_no_file(noise, tmp_path):
    tape = fill(Tape(tmp_path), noise[0][:100])
    tracemalloc.start()
    fill(tape, noise[0][:5000])
    held, _ = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert held < noise[0][:5000].nbytes / 20
    assert list(tmp_path.iterdir()) == []
