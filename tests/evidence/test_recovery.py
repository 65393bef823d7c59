"""Known truths, from simulated studies. benchmarks/evidence.py runs many more of each."""

from dataclasses import astuple

import numpy as np
import pytest
from scipy import stats
from statsmodels.stats.proportion import confint_proportions_2indep

from ode_model.evidence.intervals import count, share


@pytest.mark.parametrize(
    ("design", "surveys"),
    [
        ("attack-rate, counts", 100),
        ("attack-rate, line list", 30),
        ("tuberculin", 30),
        ("infection-risk", 30),
        ("infection-risk, mixture", 15),
        ("case-detection", 100),
        ("burden", 100),
        ("attributable-fraction", 100),
        ("odds-ratio", 30),
    ],
)
def test_estimates_find_the_truth_and_intervals_cover_it(simulate, tmp_path, design, surveys):
    results = simulate.coverage(design, surveys, tmp_path)
    assert (results["answered"] == 1).all()
    # No estimate here has a standard error above a quarter of its value.
    reach = 3 * 1.25 * 0.25 / np.sqrt(surveys)
    assert results["median"].tolist() == pytest.approx(results["truth"].tolist(), rel=reach)
    fewest = stats.binom.ppf(0.001, surveys, 0.95)
    assert (results["covered"] * surveys).round().min() >= fewest


@pytest.mark.parametrize("size", [20, 200, 2000])
def test_a_share_covers_95_per_cent_by_exact_enumeration(size):
    _, low, high = np.transpose([astuple(share(events, size)) for events in range(size + 1)])
    truths = np.linspace(0.02, 0.98, 49)[:, None]
    chances = stats.binom.pmf(np.arange(size + 1), size, truths)
    covered = (chances * ((low <= truths) & (truths <= high))).sum(axis=1)
    assert covered.mean() == pytest.approx(0.95, abs=0.007)
    assert covered.min() > 0.92


def test_small_counts_match_the_textbook_intervals():
    assert astuple(share(3, 40))[1:] == pytest.approx(
        stats.binomtest(3, 40).proportion_ci(method="wilson")
    )
    assert astuple(count(10)) == pytest.approx((10, 4.795, 18.390), abs=1e-3)
    newcombe = confint_proportions_2indep(9, 10, 3, 10, method="newcomb")
    assert astuple(share(9, 10) - share(3, 10)) == pytest.approx((0.6, *newcombe))
