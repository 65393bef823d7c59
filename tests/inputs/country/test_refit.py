"""A programme's own counts in place of Nigeria's."""

import numpy as np
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.model.usage import warn_of_unused
from ode_model.parameters.saving import save
from ode_model.studies.country import COUNTS, fit_table, values_from_counts, with_counts
from ode_model.studies.evaluate import evaluate

OWN = {
    "children_under_5": 36e6,
    "children_5_14": 64e6,
    "children_with_hiv": 200_000,
    "children_on_art": 60_000,
    "cases": 80_000,
    "cases_under_5": 36_000,
    "hiv_share": 0.04,
    "notified_under_5": 9_000,
    "notified_5_14": 33_000,
    "contacts_under_5": 180_000,
    "prevention_under_5": 153_000,
    "contacts_5_plus": 1e6,
    "prevention_5_plus": 250_000,
}


@pytest.fixture(scope="module")
def nigeria():
    return ode_model.load("nigeria")


@pytest.fixture(scope="module")
def own(nigeria):
    return with_counts(nigeria, OWN, "Our report, 2026")


def test_counts_become_values_and_the_model_meets_them(own):
    expected = {
        "infection.child_incidence": 80,
        "notification.at_incidence": 80,
        "disease.notified.age 0-4": 0.25,
        "disease.notified.age 5-14": 0.75,
        "disease.detection.age 0-4": 0.34,
        "infection.exposed_share": 0.0025,
        "coverage.status_quo_contacts.age 0-4": 0.85,
        "coverage.contacts.age 0-4": 0.925,
        "coverage.status_quo_contacts.age 5-14": 0.25,
        "population.hiv_at_birth": 0.002,
        "art.coverage": 0.3,
        "published.notified": 42_000,
    }
    assert {name: own[name] for name in expected} == expected
    assert own.select("disease.notified")[0].source.startswith("Our report, 2026")
    fit = fit_table(own).set_index("key")["model"]
    met = fit[["children", "cases", "cases_under_5", "hiv_share"]]
    assert list(met) == pytest.approx([100e6, 80_000, 36_000, 4], rel=3e-3)
    assert not any("on ART" in caution for caution in own["cautions"])
    warn_of_unused(own)


def test_the_result_can_be_saved(own, tmp_path):
    save(own, tmp_path / "own.yaml")
    again = ode_model.load(tmp_path / "own.yaml")
    assert {e.name: e for e in again.estimates} == {e.name: e for e in own.estimates}


def test_a_countrys_own_counts_give_its_own_values(nigeria):
    names = [name for name in COUNTS if f"published.{name}" in nigeria]
    again = with_counts(nigeria, {name: nigeria[f"published.{name}"] for name in names}, "WHO")
    assert again["cautions"] == nigeria["cautions"]
    for estimate in nigeria.estimates:
        # WHO rounds its coverage under 5 to two digits.
        within = 0.02 if estimate.key.startswith("coverage") else 2e-3
        assert again[estimate.name] == pytest.approx(estimate.value, rel=within), estimate.name


def test_what_is_not_given_stays_as_counted(nigeria):
    found = with_counts(nigeria, {"cases": 118_000}, "A survey")
    for name in ("disease.notified.age 0-4", "disease.notified.age 5-14"):
        assert found[name] == pytest.approx(nigeria[name] / 2, rel=1e-3)
    (old,), (new,) = (each.select("infection.child_incidence") for each in (nigeria, found))
    assert new.limits == pytest.approx(2 * np.array(old.limits), rel=1e-3)
    assert found.select("coverage.status_quo_contacts") == nigeria.select(
        "coverage.status_quo_contacts"
    )


def test_a_total_is_split_as_the_files_is_and_one_group_changes_the_total(nigeria):
    young, older = (nigeria[f"published.notified_{ages}"] for ages in ("under_5", "5_14"))
    found = with_counts(nigeria, {"notified": 45_000}, "Ours")
    assert found["published.notified_under_5"] == pytest.approx(45_000 * young / (young + older))
    found = with_counts(nigeria, {"notified_under_5": 10_000}, "Ours")
    assert found["published.notified"] == 10_000 + older


def test_the_users_own_choices_are_kept(nigeria):
    with pytest.warns(PedtbWarning, match="switched off"):
        mine = nigeria.set({"disease.detection": 0.3, "infection.hiv_ratio": 4})
    found = with_counts(mine, {"children": 100e6}, "A census")
    assert (found["disease.detection"], found["infection.hiv_ratio"]) == (0.3, 4)
    assert "disease.notified" not in found
    assert "published.deaths_without_hiv" in found


def test_a_district_keeps_the_nations_rates_and_not_its_deaths(nigeria):
    with pytest.warns(PedtbWarning, match="in that proportion"):
        found = with_counts(nigeria, {"children": nigeria["published.children"] / 100}, "Ours")
    for name in ("infection.child_incidence", "disease.notified.age 0-4", "infection.hiv_ratio"):
        assert found[name] == pytest.approx(nigeria[name], rel=2e-3)
    fit = fit_table(found).set_index("key")
    assert list(fit.loc["cases", ["model", "published"]]) == pytest.approx([590, 590], rel=1e-3)
    assert np.isnan(fit.loc["deaths_without_hiv", "published"])
    warn_of_unused(found)


def test_many_places_run_along_the_draw_axis(own):
    counts = {name: own[f"published.{name}"] * np.array([1, 0.1, 0.1]) for name in COUNTS}
    counts["cases"][2] *= 2
    draws = values_from_counts(own, counts)
    assert {name: values[0] for name, values in draws.items()} == pytest.approx(
        {name: own[name] for name in draws}
    )
    today = evaluate(own.set({"compare": "status_quo"}), draws, ["cases", "tb_deaths"]).squeeze()
    assert today["cases"].values == pytest.approx([80_000, 8_000, 16_000], rel=2e-3)
    assert today["tb_deaths"][1] == pytest.approx(today["tb_deaths"][0] / 10)


@pytest.mark.parametrize(
    ("counts", "message"),
    [
        ({"notifed": 1}, "Did you mean 'notified'"),
        ({"notified": -1}, "Ours: notified: -1 is out of range"),
        ({"cases": 0}, "cases is 0"),
        ({"hiv_share": 12}, "write 12%"),
        ({"notified": 100, "notified_under_5": 200}, "add up to 200, but notified is 100"),
        ({"notified": 4e6}, "more than notified_all_ages"),
        ({"children_on_art": 1e6}, "more than children_with_hiv"),
    ],
)
def test_bad_counts_are_named(nigeria, counts, message):
    with pytest.raises(InputError, match=message):
        with_counts(nigeria, counts, "Ours")


def test_a_set_without_counts_is_refused():
    with pytest.raises(InputError, match="no counts to replace"):
        with_counts("brough2023", {"cases": 1}, "Ours")
