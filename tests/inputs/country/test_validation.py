"""docs/validation.md is current, and agrees with an independent implementation of the model."""

import importlib

import numpy as np
import pandas as pd
import pytest
from ruamel.yaml import YAML

STALE = "run make validate"


@pytest.fixture(scope="module")
def script(root):
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(root / "analyses")
        return importlib.import_module("validation")


@pytest.fixture(scope="module")
def table(script):
    return script.read_table()


def test_the_page_is_made_from_todays_files_and_model(script, table):
    files = {country.code: path for country, path in script.files().items()}
    assert dict(table["file_digest"]) == {c: script.digest(p) for c, p in files.items()}, STALE
    # One country shows a change to the model, or to the values that all share.
    now = script.results(files["KEN"])
    assert now == pytest.approx(dict(table.loc["KEN", list(now)]), rel=1e-4, nan_ok=True), STALE
    assert script.PAGE.read_text("utf-8") == script.page(table), STALE


def test_the_medians_are_within_a_fifth_of_an_independent_implementations(script, table):
    theirs = {
        "under_5_treated": 0.024,
        "ill_when_traced": 0.015,
        "share_of_cases_when_traced": 0.44,
        "infected_under_5_ill": 0.16,
        "cases_averted_per_1000": 9.9,
        "deaths_averted_per_1000": 2.2,
        "hiv_clinic_alone": 160,
        "contacts_under_5_alone": 420,
        "sick_under_5_alone": 490,
        "sick_5_14_alone": 890,
        "contacts_5_14_alone": 2400,
        "routine_2_alone": 12_300,
        "sick_treated_with_tb": 0.37,
        "deaths_averted_at_gdp": 0.16,
    }
    top = script.largest(table)
    medians = top.fillna({name: np.inf for name in theirs if name.endswith("alone")})[list(theirs)]
    assert dict(medians.median()) == pytest.approx(theirs, rel=0.2)
    assert top["deaths_without_hiv"].sum() == pytest.approx(150_000, rel=0.2)
    assert table["tracing_under_5"]["UGA"] == pytest.approx(720, rel=0.2)


def test_so_are_its_figures_for_sick_children_in_the_published_studies_countries(table):
    nine = table.loc[["CMR", "CIV", "COD", "KEN", "LSO", "MWI", "TZA", "UGA", "ZWE"]]
    theirs = {
        "sick_screened_per_treated": 392,
        "sick_assessed_treated": 0.16,
        "sick_treated_ratio": 2.1,
        "sick_alone": 801,
    }
    assert dict(nine[list(theirs)].median()) == pytest.approx(theirs, rel=0.2)
    by_country = {"KHM": 291, "CMR": 801, "CIV": 1290, "MOZ": 547, "UGA": 2106}
    assert dict(table["sick_alone"][list(by_country)]) == pytest.approx(by_country, rel=0.2)
    assert list(table["sick_under_5_alone"][["CMR", "KEN"]]) == pytest.approx([579, 568], rel=0.2)


@pytest.mark.parametrize("name", ["malawi", "brazil", "lesotho", "cote_d_ivoire"])
def test_the_further_countries_are_as_pedtb_country_writes_them(
    pedtb, name, root, shared, tmp_path
):
    data = ("--who", shared / "data/who", "--profile", shared / "data/country_profiles.csv")
    assert pedtb("country", name, *data, "--out", "new.yaml").status == 0
    kept = root / f"analyses/validation_countries/{name}.yaml"
    assert kept.read_text("utf-8") == (tmp_path / "new.yaml").read_text("utf-8")


def test_cap_tbs_figures_are_its_own(script, shared):
    cited = YAML(typ="safe").load(script.HERE / "validation_published.yaml")
    folder = shared / "data/validation"
    prevention = pd.read_csv(folder / "icer_captb_prevention.csv", index_col="iso3")
    assert cited["cap_tb"]["usd_per_daly"] == dict(prevention["usd_per_daly"])
    counts = pd.read_csv(folder / "cascade_captb.csv", index_col=0)
    treated, finding = counts.loc["Treated for DS-TB"], cited["cap_tb_case_finding"]
    screened, assessed = (
        counts.loc["Screened for symptoms"],
        counts.loc["Presumptive TB identified"],
    )
    assert finding["screened_per_treated"] == round((screened / treated).median())
    assert finding["assessed_treated"] == round((treated / assessed).median(), 2)
