"""Detection from notifications and the force under 5, with the screening of sick children."""

import numpy as np
import pandas as pd
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.studies.evaluate import evaluate

AS_THEY_STAND = {"notification": {"with_tb": 1, "unreported_treated": 0}}
# With no other way out of disease, the share of cases who are treated is detection itself.
NO_OTHER_EXIT = {
    "coverage.status_quo_contacts": 0,
    "disease.untreated_years": 0.001,
    "compare": "status_quo",
}


@pytest.fixture(scope="module")
def steps(root):
    return ode_model.load(root / "tests/data/steps_known_answer.yaml")


def share_treated(parameters, draws):
    found = evaluate(parameters.set(NO_OTHER_EXIT), draws, ["treatment_courses", "cases"])
    return (found["treatment_courses"] / found["cases"]).values.ravel()


@pytest.mark.parametrize("solver", ["ivp", "exact"])
def test_an_independent_implementation(shared, steps, solver):
    expected = pd.read_csv(shared / "design/steps-known-answer.csv", index_col="strategy")
    table = ode_model.run(steps, solver=solver)[list(expected)].to_dataframe()
    assert list(table.index) == list(expected.index)
    np.testing.assert_allclose(table[expected.columns], expected, rtol=1e-6)


@pytest.mark.parametrize("solver", ["ivp", "exact"])
def test_a_few_of_its_figures(steps, solver):
    result = ode_model.run(steps.set({"compare": ["sick_under_5", "everything"]}), solver=solver)
    np.testing.assert_allclose(result["cost"], [2717338.9, 5501764.6, 11082564], rtol=1e-6)
    np.testing.assert_allclose(result["cases"], [15145.301, 15141.278, 14648.531], rtol=1e-6)
    np.testing.assert_allclose(result["tb_deaths"], [2124.0394, 1923.9136, 1724.7481], rtol=1e-6)


@pytest.mark.parametrize("seed", range(4))
def test_people_are_conserved(steps, seed):
    """With no deaths at 14, the last year of age holds all who have not died."""
    random = np.random.default_rng(seed)
    values = {
        e.name: random.uniform(0.02, 0.9) if e.domain.is_share else e.value * random.uniform(0.3, 3)
        for e in steps.estimates
        if e.key.startswith(("sick", "notification", "tests", "disease.not", "infection.under"))
    }
    fatal = ["population.mortality", "disease.untreated_fatality", "treatment.fatality"]
    fatal += ["art.untreated_fatality", "art.treatment_fatality"]
    result = ode_model.run(steps.set(values | {f"{k}.age 14": 0 for k in fatal}), solver="exact")
    leaving = result["population_by_group"].sel(age=14).sum(["hiv", "bcg"])
    assert result["screened"].sel(strategy="sick_children") > 1e5
    np.testing.assert_allclose(result["deaths"] + leaving, 1_400_000, rtol=1e-12)


def test_as_they_stand_detection_is_the_notified_share_up_to_its_cap(steps):
    notified = np.append(np.random.default_rng(1).uniform(0, 1.5, 30), [0, 0.95])
    treated = share_treated(steps.set(AS_THEY_STAND), {"disease.notified": notified})
    assert treated == pytest.approx(np.minimum(notified, 0.95), rel=2e-4)


def test_notifications_stay_the_same_in_number_when_incidence_changes(steps):
    counted = steps.set(
        {
            "infection.child_incidence": 100,
            "notification.at_incidence": 100,
            "disease.notified": 0.5,
        }
    )
    draws = {"infection.child_incidence": [100, 200, 50, 30]}
    expected = 0.2 + 0.8 * np.array([0.35, 0.175, 0.7, 0.95])
    assert share_treated(counted, draws) == pytest.approx(expected, rel=2e-4)
    for unset in ("notification.at_incidence", "infection.child_incidence"):
        fixed = counted.set({"infection.child_incidence": 200}).set({unset: None})
        assert share_treated(fixed, {}) == pytest.approx([0.48], rel=2e-4)


def test_naming_detection_switches_the_notifications_off(steps):
    with pytest.warns(PedtbWarning, match="detection is given, so disease.notified is switched"):
        given = steps.set({"disease.detection": 0.3})
    assert share_treated(given, {}) == pytest.approx([0.3], rel=2e-4)
    with pytest.warns(PedtbWarning, match="detection is varied, so disease.notified is switched"):
        assert share_treated(steps, {"disease.detection": [0.3]}) == pytest.approx([0.3], rel=2e-4)


def test_the_cap_is_on_the_detection_that_is_in_use(steps, known_country):
    capped = {"disease.detection_cap": 0.6}
    treated = share_treated(steps.set(capped), {"disease.notified": [0.5, 1]})
    assert treated == pytest.approx([0.48, 0.6], rel=2e-4)
    assert share_treated(known_country.set(capped), {}) == pytest.approx([0.6], rel=2e-4)


def test_the_ratio_multiplies_the_community_force_under_5_alone(steps):
    def infections(**changes):
        rare = {"annual_risk": 1e-6, "exposed_share": 0, **changes}
        result = ode_model.run(steps.set({"infection": rare}), solver="exact")
        return result["infections_by_group"].isel(strategy=0).sum("bcg")

    ratio = infections(under_5_ratio=0.25) / infections(under_5_ratio=1)
    np.testing.assert_allclose(ratio.sel(age=slice(0, 4)), 0.25, rtol=1e-4)
    np.testing.assert_allclose(ratio.sel(age=slice(5, 14)), 1, rtol=1e-4)


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"infection.under_5_ratio": -1}, "under_5_ratio: -1 is out of range"),
        ({"disease.notified": -0.1}, "notified: -0.1 is out of range"),
        ({"notification.with_tb": 70}, "write 70%"),
        ({"notification.unreported_treated": 1}, "below 1"),
        (
            {"disease.risks_are": "annual", "disease.notified": 0.5},
            "Set that to lifetime, or give disease.detection",
        ),
    ],
)
def test_bad_input_is_one_clear_error(steps, overrides, message):
    with pytest.raises(InputError, match=message):
        steps.set(overrides)
