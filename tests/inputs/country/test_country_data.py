"""WHO's own files. `benchmarks/countries.py` also runs each country's whole file and its PSA."""

import runpy
import warnings

import pandas as pd
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.inputs.country.who import WhoFiles
from ode_model.inputs.counts.infection import CONTACTS_PER_CASE
from ode_model.studies.country import country


@pytest.fixture(scope="module")
def derive(shared, root):
    data, script = shared / "data", runpy.run_path(root / "analyses/countries.py")
    who = WhoFiles(data / "who")
    profiles = script["ProfilesWithDeaths"](data / "country_profiles.csv")

    def derive(iso3):
        with warnings.catch_warnings(record=True):  # they are kept in `cautions`
            warnings.simplefilter("always", PedtbWarning)
            return country(iso3, who, profiles)

    return derive


@pytest.fixture(scope="module")
def incidence(shared):
    """Read with pandas, apart from the code under test; most cases first."""
    table = pd.read_csv(next((shared / "data" / "who").glob("TB_burden_age_sex*")))
    rows = table.query("age_group == '0-14' and sex == 'a' and risk_factor == 'all'")
    return rows.set_index("iso3").sort_values("best", ascending=False)


def test_the_bundle_is_the_30_with_most_cases_and_peru(incidence):
    assert {found.code for found in bundled_countries()} == {*incidence.index[:30], "PER"}
    assert round(100 * incidence["best"][:30].sum() / incidence["best"].sum()) == 93


@pytest.mark.parametrize("found", bundled_countries(), ids=lambda found: found.stem)
def test_a_bundled_country_is_what_the_command_writes(derive, incidence, tmp_path, found):
    derived = derive(found.code)
    derived.save(tmp_path / "new.yaml")
    assert (tmp_path / "new.yaml").read_bytes() == bundled_countries()[found].read_bytes(), (
        "It is stale. Run: make countries WHO=../shared/data/who "
        "PROFILE=../shared/data/country_profiles.csv"
    )
    assert derived.parameters["published.cases"] == incidence.loc[found.code, "best"]


# Namibia's two-letter code is NA. The rest have one case, or more notified than estimated.
@pytest.mark.parametrize("iso3", ["NAM", "COK", "NCL", "POL"])
def test_awkward_countries_match_who(derive, incidence, iso3):
    cases = derive(iso3).fit().set_index("figure").loc["TB cases", "model"]
    assert cases == pytest.approx(incidence.loc[iso3, "best"], rel=1e-3)


def test_the_assumed_contacts_are_the_median_of_countries(shared, incidence):
    data = shared / "data"
    people = pd.read_csv(data / "country_profiles.csv", index_col="iso3")
    contacts = pd.read_csv(next((data / "who").glob("LTBI*")), index_col="iso3").query(
        "year == 2023"
    )
    young, older = people["population_0_4"], people["population_5_14"]
    ratio = (contacts["e_prevtx_eligible"] / young) / (incidence["best"] / (young + older))
    largest = ratio[incidence.index[:30]]
    found = (ratio.median(), largest.min(), largest.max())
    assert found == pytest.approx(CONTACTS_PER_CASE, abs=0.05)


def test_the_cited_deaths_are_whos(shared):
    table = pd.read_csv(shared / "data/validation/who_child_deaths_hiv_negative_2023.csv")
    deaths = table.groupby("iso3")["best"].sum()
    for found in bundled_countries():
        cited = ode_model.load(found.stem)["published.deaths_without_hiv"]
        assert cited == float(f"{deaths[found.code]:.2g}")


def test_south_africa_has_its_published_counts(derive):
    fit = derive("ZAF").fit().set_index("figure")
    assert list(fit.loc["TB cases", ["published", "low", "high"]]) == [23_000, 13_000, 34_000]
    assert fit.loc["Cases treated", "published"] == 14_799


@pytest.mark.parametrize(("iso3", "words"), [("DJI", "no notifications"), ("MCO", "no TB cases")])
def test_what_is_missing_is_named(derive, iso3, words):
    with pytest.raises(InputError, match=words):
        derive(iso3)
