"""The bundled countries, from their files alone."""

import math

import pytest

import ode_model
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.studies.country import costs_per_daly, countries, deaths_far_off, fit_table


@pytest.fixture(scope="module")
def listed():
    return countries().set_index("name")


def test_each_is_found_by_its_code():
    assert len(bundled_countries()) == 31
    for found, path in bundled_countries().items():
        parameters = ode_model.load(found.code.lower())
        assert (parameters.origin, parameters.title) == (path.stem, f"{found.name} (WHO 2023)")


@pytest.mark.parametrize(("name", "rows"), [("china", 5), ("south_sudan", 4), ("uganda", 4)])
def test_what_is_marked_as_fitted_agrees(name, rows):
    fitted = fit_table(name).query("fitted")
    assert len(fitted) == rows
    assert list(fitted["model"]) == pytest.approx(list(fitted["published"]), rel=5e-3)


def test_a_countrys_row_is_its_ladder(listed):
    ladder, row = ode_model.ladder("nigeria").set_index("key"), listed.loc["nigeria"]
    assert row[["routine", "routine_age"]].isna().all()  # it averts nothing after the other steps
    assert row["order"].split() == list(ladder.index)
    assert list(row[ladder.index]) == pytest.approx(list(ladder["icer"]), rel=1e-9)
    last = ode_model.ladder("kenya").iloc[-1]
    assert last["key"] == f"routine_{listed.loc['kenya', 'routine_age']:.0f}"
    assert listed.loc["kenya", "routine"] == pytest.approx(last["icer"], rel=1e-9)
    verdicts = ["worth_at_health_budget", "worth_at_gdp"]
    assert list(row[verdicts]) == list(ladder[verdicts].sum())
    assert list(row[["iso3", "year", "cases", "gdp_per_capita", "threshold"]]) == [
        "NGA",
        2023,
        59_000,
        1621,
        374,
    ]


def test_without_hiv_the_clinic_averts_none():
    costs = costs_per_daly(ode_model.load("kenya", {"population.hiv_at_birth": 0}))
    assert math.isnan(costs["hiv_clinic"])


def test_the_command_says_what_is_unknown(pedtb, listed, monkeypatch):
    monkeypatch.setattr("ode_model.studies.countries.countries", listed.reset_index)
    lines = [" ".join(line.split()) for line in pedtb("countries").out.splitlines()]
    rows = {line.split()[0]: line for line in lines if " 2023 " in line}
    assert list(rows) == list(listed.index)
    assert list(rows)[:2] == ["india", "indonesia"]
    assert rows["india"].startswith("india IND 2023 311,000 $2,485 $487 ")
    assert rows["north_korea"].startswith("north_korea PRK 2023 13,000 unknown unknown ")
    nigeria = ode_model.ladder("nigeria").set_index("key")
    tracing = nigeria.loc["contacts_under_5"]
    assert " left off saves (1)** " in rows["nigeria"]
    assert f"at {listed.loc['kenya', 'routine_age']:.0f} (7) saves (1)** " in rows["kenya"]
    stars = "*" * (int(tracing["worth_at_gdp"]) + int(tracing["worth_at_health_budget"]))
    assert f" ${tracing['icer']:.0f} ({tracing['step']}){stars} " in rows["nigeria"]
    assert any(line.endswith("in: Afghanistan, North Korea, South Sudan.") for line in lines)


@pytest.mark.parametrize("name", ["peru", "philippines", "south_africa"])
def test_countries_whose_deaths_are_overstated_are_found_out(name):
    (row,) = deaths_far_off(fit_table(name)).to_dict("records")
    assert row["model"] > 2 * row["published"]


def test_cases_under_5_are_whos_unless_the_ratio_is_at_a_bound_which_earns_a_caution():
    at_bound = []
    for found in bundled_countries():
        parameters = ode_model.load(found.stem)
        young = fit_table(parameters).set_index("key").loc["cases_under_5"]
        cautioned = any("are under 5" in caution for caution in parameters["cautions"])
        assert cautioned == (parameters["infection.under_5_ratio"] in (0.2, 2)), found.name
        if cautioned:
            at_bound.append(found.name)
        else:
            assert young["model"] == pytest.approx(young["published"], rel=0.05), found.name
    assert len(at_bound) <= 2
