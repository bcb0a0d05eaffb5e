import pytest
from scipy.stats import binomtest

from snugfit.robots.truth import PartVerdict, Truth
from snugfit.runtime.telemetry import RunResult
from snugfit.studies.trial import summarise, wilson_interval


def run(outcome, assembled, duration, force):
    parts = [PartVerdict.model_construct(name="plug", assembled=assembled, reason="" if assembled else "It fell.")]
    truth = Truth.model_construct(assembled=assembled, peak_force_n=force, errors=[], parts=parts)
    return RunResult.model_construct(outcome=outcome, duration_s=duration, truth=truth)


@pytest.mark.parametrize(("successes", "trials"), [(0, 1), (1, 1), (0, 20), (18, 20), (20, 20), (499, 1000)])
def test_the_interval_is_wilsons(successes, trials):
    reference = binomtest(successes, trials).proportion_ci(method="wilson")
    assert wilson_interval(successes, trials) == pytest.approx((reference.low, reference.high), abs=1e-9)


def test_physics_counts_what_is_assembled_whatever_the_skill_says():
    summary = summarise(
        [
            run("succeeded", True, 4, 10),
            run("succeeded", False, 1, 12),
            run("failed", True, 30, 55),
            run("failed", False, 6, 20),
            run("stopped", False, 5, 0),
        ]
    )
    assert (summary.assembled, summary.false_successes) == (2, 1)
    assert (summary.median_duration_s, summary.peak_force_n) == (5, 55)
    assert summary.interval95 == wilson_interval(2, 5)
