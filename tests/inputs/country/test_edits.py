"""What is said of a country holds only while the values that it describes are in use."""

import numpy as np
import pytest

import ode_model
from ode_model import InputError, PedtbWarning, load
from ode_model.inputs.listing import price_origins
from ode_model.inputs.thresholds import known_thresholds
from ode_model.model.usage import placeholder_prices, warn_of_unused
from ode_model.parameters.saving import resolved_yaml
from ode_model.studies.country import fit_table
from ode_model.studies.sensitivity.scenarios import under_scenarios

DISTRICT = "extends: nigeria\npopulation.births: 100000\n"


def tried(parameters):
    return {scenario.name: changed for scenario, changed in under_scenarios(parameters, load)}


@pytest.mark.parametrize(
    ("edit", "fix"),
    [
        ("published.notified=45000", "set disease.notified to 0.763,"),
        ("published.notified_under_5=0", "set disease.notified.age 0-4 to 0,"),
        ("published.cases=70000", "set infection.child_incidence."),
    ],
)
def test_an_edit_of_a_published_count_names_the_key_to_use(pedtb, edit, fix):
    said = " ".join(pedtb("params", "nigeria", "--set", edit).err.split())
    assert "changes no result" in said
    assert fix in said


def test_a_count_given_with_its_value_or_only_for_a_check_is_not_remarked_on(root, write):
    warn_of_unused(load("nigeria", {"published.notified": 45_000, "disease.notified": 0.76}))
    warn_of_unused(load("nigeria", {"published.deaths": 9_000}))
    warn_of_unused(load(root / "tests/data/released/1.1/uganda.yaml"))
    copy = write("copy.yaml", (root / "params/countries/nigeria.yaml").read_text())
    with pytest.warns(PedtbWarning, match="switched off"):
        given = load(copy, {"disease.detection": 0.5})
    warn_of_unused(given)
    with pytest.warns(PedtbWarning, match="no effect, because disease.notified is not set"):
        warn_of_unused(given.set({"notification.with_tb": 1}))


@pytest.mark.parametrize("resolved", [False, True])
def test_a_district_is_not_checked_against_the_nation(write, resolved):
    path = write("district.yaml", DISTRICT)
    if resolved:
        path = write("whole.yaml", resolved_yaml(load(path)))
    with pytest.warns(PedtbWarning, match="not checked against the published figures"):
        assert fit_table(path) is None


@pytest.mark.parametrize("children", [{}, {"children": 1_300_000}], ids=list)
def test_a_district_is_checked_against_its_own_figures(write, children):
    own = {"deaths": 150, **children}
    with pytest.warns(PedtbWarning, match="not checked"):
        fit = fit_table(write("district.yaml", f"{DISTRICT}published: {own}"))
    assert fit.set_index("key")["published"].dropna().to_dict() == own


def test_a_figure_is_no_longer_fitted_once_its_value_is_replaced():
    fit = fit_table(load("nigeria", {"infection.child_incidence": 90})).set_index("key")
    assert (fit.loc["cases", "published"], fit.loc["cases", "fitted"]) == (59_000, False)


@pytest.mark.filterwarnings("ignore:.*switched off")
@pytest.mark.parametrize(
    ("edit", "words"),
    [
        ({"art.coverage": 0.9}, "on ART"),
        ({"coverage.status_quo_contacts.age 0": 0.5}, "capped at 90%"),
        ({"disease.detection": 0.5}, "6,351 notifications"),
        ({"infection.child_incidence": 90}, "6,351 notifications"),
        ({"infection.hiv_ratio": 8}, "have HIV"),
    ],
)
def test_a_caution_lapses_with_the_value_that_it_describes(write, edit, words):
    uganda = load("uganda")
    for before in (uganda, load(write("whole.yaml", resolved_yaml(uganda)))):
        others = [caution for caution in before["cautions"] if words not in caution]
        assert len(others) == 3
        assert before.set(edit)["cautions"] == others


def test_a_caution_lapses_when_its_own_file_is_edited_and_a_plain_one_never(root, write):
    text = (root / "params/countries/uganda.yaml").read_text()
    edited = load(write("mine.yaml", text.replace("{value: 0.54,", "{value: 0.8,")))
    assert edited["cautions"] == load("uganda")["cautions"][1:]
    released = load(root / "tests/data/released/1.1/uganda.yaml", {"art.coverage": 0.8})
    assert len(released["cautions"]) == 4
    with pytest.raises(InputError, match=r"Did you mean 'art\.coverage'"):
        edited.set({"cautions": [{"text": "Mine.", "while": {"art.covrage": 0.8}}]})


def test_gdp_gives_no_verdict_while_the_prices_are_placeholders():
    with_gdp = load("afghanistan", {"economics.gdp_per_capita": 400})
    assert (
        known_thresholds(with_gdp)
        == known_thresholds(load("afghanistan"))
        == {"health_budget": 320}
    )
    with pytest.warns(PedtbWarning, match="changes no price.*treatment.cost"):
        warn_of_unused(with_gdp)
    priced = with_gdp.set(dict.fromkeys(placeholder_prices(with_gdp), 10))
    assert known_thresholds(priced) == {"health_budget": 320, "gdp": 400}


def test_where_prices_come_from(root):
    assert list(price_origins(load())) == ["paper"]
    nigeria = price_origins(load("nigeria", {"tests.xpert.cost": 12}))
    assert "treatment.cost" in nigeria.pop("formula")
    assert nigeria == {"own": ["tests.xpert.cost"], "assumed": ["tests.sick_screen.cost"]}
    assert "treatment.cost" in price_origins(load("afghanistan"))["placeholder"]
    assert (
        "visit.cost" in price_origins(load(root / "tests/data/released/1.1/uganda.yaml"))["formula"]
    )
    every = [name for names in price_origins(load("nigeria")).values() for name in names]
    assert list(price_origins(load("nigeria", dict.fromkeys(every, 1)))) == ["own"]


def test_scenarios_that_change_nothing_drop_out_quietly(root):
    uganda = tried(load("uganda"))
    assert list(uganda) == load("uganda").names("scenarios")
    released = tried(load(root / "tests/data/released/1.1/uganda.yaml"))
    assert uganda.keys() - released.keys() == {"notifications_as_they_stand"}
    few_found = load("nigeria", {"disease.notified": 0.5, "population.hiv_at_birth": 0})
    assert uganda.keys() - tried(few_found).keys() == {"lower_detection", "all_on_art"}


def test_half_as_fatal_halves_whatever_the_file_has():
    mine = load("uganda", {"art.untreated_fatality.age 0-4": {"events": 30, "total": 100}})
    milder = mine.under("milder_disease")
    for key in ("disease.untreated_fatality", "art.untreated_fatality"):
        old, new = ([(e.value, *e.limits) for e in each.select(key)] for each in (mine, milder))
        np.testing.assert_allclose(new, np.array(old) / 2)


def test_times_keeps_a_mean_a_mean_and_stays_within_the_domain():
    nigeria = load("nigeria")
    (price,) = nigeria.set({"tests.xpert.cost.times": 2}).select("tests.xpert.cost")
    assert (price.is_mean, price.value, price.limits) == (True, 50, (27.8, 90))
    assert ode_model.load("nigeria", {"visit.cost.times": 0})["visit.cost"] == 0
    with pytest.raises(InputError, match="out of range"):
        nigeria.set({"art.coverage.times": 3})
    with pytest.raises(InputError, match="either could come first"):
        nigeria.set({"art.coverage": {"times": 2, "at_most": 0.5}})
