"""Files of format 1 must open, whole, in every later version. Never regenerate them."""

import pandas as pd
import pytest
import xarray as xr

import ode_model
from ode_model.studies.solving.results import parameters_of


@pytest.fixture(scope="module")
def saved(root):
    return ode_model.open_psa(root / "tests/data/format1/psa.nc")


def test_a_result_opens_whole(saved, pedtb, root):
    assert dict(saved.sizes) == {"draw": 12, "strategy": 3}
    assert (saved.attrs["seed"], len(saved.data_vars)) == (11, 36)
    table = pedtb("cea", root / "tests/data/format1/psa.nc", "--format", "csv").table
    assert list(table["cost"]) == pytest.approx(ode_model.summarise(saved)["cost"][:, 0].values)


def test_a_parameter_file_and_a_results_own_parameters_still_give_its_numbers(saved, root):
    for parameters in (root / "tests/data/format1/parameters.yaml", parameters_of(saved)):
        xr.testing.assert_allclose(ode_model.psa(parameters, draws=12, seed=11), saved, rtol=1e-9)


def test_a_newer_result_is_refused(saved, tmp_path):
    saved.assign_attrs(format_version=2).to_netcdf(tmp_path / "a.nc")
    with pytest.raises(ode_model.InputError, match="Upgrade pedtb"):
        ode_model.open_psa(tmp_path / "a.nc")


@pytest.fixture(scope="module")
def version_1_2(root):
    return root / "tests/data/released/1.2"


def test_a_country_file_of_version_1_2_keeps_its_point_values(version_1_2):
    expected = pd.read_csv(version_1_2 / "zambia.csv", index_col="strategy")
    point = ode_model.run(version_1_2 / "zambia.yaml").sel(strategy=list(expected.index))
    for name in expected:
        assert point[name].values == pytest.approx(expected[name].to_numpy(), rel=1e-9)


def test_a_psa_of_version_1_2_is_drawn_again_from_its_file_and_from_its_own_record(version_1_2):
    saved = ode_model.open_psa(version_1_2 / "zambia.nc")
    for parameters in (version_1_2 / "zambia.yaml", parameters_of(saved)):
        again = ode_model.psa(parameters, draws=8, seed=5)
        xr.testing.assert_allclose(again[list(saved.data_vars)], saved, rtol=1e-9)


def test_a_psa_of_version_1_2_still_serves_a_ladder(version_1_2):
    reused = ode_model.ladder(version_1_2 / "zambia.yaml", psa=version_1_2 / "zambia.nc")
    drawn = ode_model.ladder(version_1_2 / "zambia.yaml", draws=8, seed=5)
    pd.testing.assert_frame_equal(reused, drawn)


def test_a_workbook_of_version_1_2_gives_the_plan_that_it_gave(version_1_2):
    expected = pd.read_csv(version_1_2 / "kenya.csv")
    plan = ode_model.plan(version_1_2 / "kenya.xlsx", draws=0)
    # Two corrections move it. Version 1.2 left small changes in other services out of the budget,
    # and for a step that was bought in part it gave the whole step's cost per DALY.
    in_part = expected["share"].between(0, 1, inclusive="neither")
    assert list(plan.found.offer.icers) == pytest.approx(list(expected["icer"]), rel=1e-5)
    expected["icer"] = expected["icer"].mask(in_part, plan.steps["icer"])
    pd.testing.assert_frame_equal(plan.steps[expected.columns], expected, rtol=5e-4)
    whole = expected["share"] == 1
    assert list(plan.steps["deaths_averted"][whole]) == pytest.approx(
        list(expected["deaths_averted"][whole]), rel=1e-9
    )
    assert list(plan.regions["region"]) == ["Coast", "Lake"]
    assert plan.found.parameters["tests.xpert.cost"] == 15
