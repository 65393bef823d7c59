"""Files that released versions wrote, and the results that they gave. None is ever regenerated."""

import pandas as pd
import pytest

import ode_model

OUTCOMES = ["cost", "dalys", "cases", "tb_deaths"]


def test_it_gives_the_same_results_and_draws(root):
    folder = root / "tests/data/released"
    point = ode_model.run(folder / "kenya.yaml", solver="exact")
    sample = ode_model.psa(folder / "kenya.yaml", draws=4, seed=7)
    expected = pd.read_csv(folder / "kenya.csv")
    assert list(point["strategy"].values) == list(expected.query("draw == 'point'")["strategy"])
    for draw, strategy, *values in expected.values:
        result = (point if draw == "point" else sample.sel(draw=int(draw))).sel(strategy=strategy)
        assert [float(result[name]) for name in OUTCOMES] == pytest.approx(values, rel=1e-9)


def test_a_file_of_version_1_1_keeps_the_point_values_of_each_strategy(root):
    folder = root / "tests/data/released/1.1"
    expected = pd.read_csv(folder / "uganda.csv", index_col="strategy")
    point = ode_model.run(folder / "uganda.yaml").sel(strategy=list(expected.index))
    for name in expected:
        assert point[name].values == pytest.approx(expected[name].to_numpy(), rel=1e-9)
