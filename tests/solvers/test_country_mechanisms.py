"""Monthly bands, visits, infection per exposure and incidence as the input."""

import math
from functools import partial

import numpy as np
import pandas as pd
import pytest
from scipy.sparse.linalg import spsolve

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.arrays import total
from ode_model.model.model import Model
from ode_model.model.outcomes import MAIN_OUTCOMES, OUTCOMES
from ode_model.model.usage import uncertain
from ode_model.parameters.sampling import latin_hypercube
from ode_model.solvers import exact
from ode_model.solvers.equilibrium import solve
from ode_model.solvers.forces import community_force
from ode_model.solvers.ivp import IvpSolver
from ode_model.studies.evaluate import evaluate
from ode_model.studies.solving.runs import HOUSEHOLDS_EXCEED, totals

INCIDENCE = 92.7937278  # 18,707.16 cases among 20,159,943 children
# The slow and obvious twin of the exact solver: the whole system, to a general sparse solver.
Direct = partial(IvpSolver, settle=lambda system: spsolve(system.change.tocsc(), -system.births))
NO_TB = {
    "population": {"births": 1200, "mortality": 0},
    "infection": {"annual_risk": 0, "exposed_share": 0},
}


def only(parameters, **strategy):
    return parameters.set({"strategies.mine": strategy, "compare": "mine"})


def quietly(function, *arguments, **options):
    """With no infection at all, households are said to account for all of it."""
    with pytest.warns(PedtbWarning, match="no infection elsewhere"):
        return function(*arguments, **options)


@pytest.mark.parametrize("given", [{}, {"infection.child_incidence": INCIDENCE}], ids=list)
@pytest.mark.parametrize("solver", ["ivp", "exact"])
def test_an_independent_implementation(shared, known_country, solver, given):
    expected = pd.read_csv(shared / "design/country-known-answer.csv", index_col="strategy")
    table = ode_model.run(known_country.set(given), solver=solver)[list(expected)].to_dataframe()
    assert list(table.index) == list(expected.index)
    np.testing.assert_allclose(table[expected.columns], expected, rtol=1e-6)


@pytest.mark.parametrize("solver", ["ivp", "exact"])
def test_a_few_of_its_figures(known_country, solver):
    names = ["status_quo", "contacts_under_5_hiv_clinic", "contacts_routine_2"]
    result = ode_model.run(known_country.set({"compare": names}), solver=solver)
    np.testing.assert_allclose(result["cost"], [3964265.0, 5148097.7, 34201154.8], rtol=1e-6)
    np.testing.assert_allclose(result["tb_deaths"], [2268.5525, 2194.9848, 2086.0733], rtol=1e-6)
    np.testing.assert_allclose(result["dalys_averted"], [0, 2018.670, 3377.997], rtol=1e-6)
    np.testing.assert_allclose(result["screened"], [10039.339, 97135.689, 1067368.7], rtol=1e-6)


def test_the_incidence_and_the_annual_risk_lead_to_each_other(known_country):
    by_risk = ode_model.run(known_country)
    by_incidence = ode_model.run(known_country.set({"infection.child_incidence": INCIDENCE}))
    assert by_risk["child_incidence"] == pytest.approx(INCIDENCE, rel=1e-8)
    assert by_incidence["annual_risk"] == pytest.approx(0.007, rel=1e-8)
    assert by_incidence["household_force"] == pytest.approx(0.3 / (0.7 * 0.5))
    assert by_incidence["community_force"] == pytest.approx(-math.log(0.993) - 0.0009, rel=1e-8)


@pytest.fixture(params=range(6))
def parameters(request, known_country):
    """Random values, and a strategy whose clinic and routine visits share some bands."""
    random = np.random.default_rng(request.param)
    values = {
        e.name: random.uniform(0.02, 0.9) if e.domain.is_share else e.value * random.uniform(0.5, 2)
        for e in known_country.estimates
        if not e.key.startswith(("resistance", "sequelae"))
    }
    values["infection.annual_risk"] = random.uniform(0.03, 0.1)
    values["infection.exposed_share"] = random.uniform(0, 0.005)
    values["population.age_steps"] = [12, 13, 24][request.param % 3]
    months = [0, 179, *random.integers(0, 180, 3).tolist()]
    return only(
        known_country.set(values),
        routine_months=months,
        clinic_months=[*months[request.param % 2 :: 2], 30],
        contact_coverage="contacts",
        contact_ages="2-7",
    )


def test_the_exact_solver_against_its_twin(parameters):
    fast, slow = (
        solve(Model(parameters), solver, list(OUTCOMES), by_stratum=True).outcomes
        for solver in (exact.ExactSolver, Direct)
    )
    merged = evaluate(parameters, {}, list(OUTCOMES))
    for name in OUTCOMES:
        np.testing.assert_allclose(fast[name], slow[name], rtol=1e-9, atol=1e-9)
        np.testing.assert_allclose(merged[name], total(slow[name]).T, rtol=1e-10)
        assert fast[name].min() >= 0


def test_people_are_conserved(parameters):
    """With no other deaths, the last year of age holds those who have not died of TB."""
    spared = {"age 14": 0}
    result = ode_model.run(
        parameters.set(
            {
                "population.mortality": spared,
                "disease.untreated_fatality": spared,
                "treatment.fatality": spared,
                "art": {"untreated_fatality": spared, "treatment_fatality": spared},
            }
        )
    )
    leaving = result["population_by_group"].sel(age=14).sum(["hiv", "bcg"])
    assert (result["tb_deaths"] > 0).all()
    np.testing.assert_allclose(result["deaths"] + leaving, parameters["population.births"], 1e-12)


@pytest.mark.parametrize("month", [0, 9, 30, 179])
def test_a_visit_screens_its_share_of_the_survivors_once(known_country, month):
    alive = {**NO_TB, "population.mortality": 0.06}
    parameters = only(known_country.set(alive), routine_months=month, routine_coverage=0.4)
    screened = quietly(ode_model.run, parameters)["screened_by_group"][1].sum(["hiv", "bcg"])
    expected = 0.4 * 1200 * (12 / 12.06) ** month * (np.arange(15) == month // 12)
    np.testing.assert_allclose(screened, expected, rtol=1e-12)


def test_a_visit_passes_over_those_whom_the_one_before_put_on_treatment(known_country):
    """The clinic comes first in a shared band, and treats every child whom it sees."""
    parameters = only(
        known_country.set(
            {**NO_TB, "population.hiv_at_birth": 0.5, "algorithms.hiv_clinic": "treat"}
        ),
        clinic_months=18,
        clinic_coverage=0.6,
        routine_months=18,
        routine_coverage=0.5,
    )
    screened = quietly(ode_model.run, parameters)["screened_by_group"][1].sum(["age", "bcg"])
    np.testing.assert_allclose(screened, [600 * 0.5, 600 * 0.6 + 600 * 0.4 * 0.5], rtol=1e-12)


def test_a_year_of_age_means_its_middle_and_one_band_has_one_visit(known_country):
    by_age = evaluate(only(known_country, routine_ages=2), {})
    assert by_age.equals(evaluate(only(known_country, routine_months=30), {}))
    with pytest.warns(PedtbWarning, match="visits in one band count as one"):
        coarse = [
            only(known_country.set({"population.age_steps": 2}), routine_months=months)
            for months in ([12, 17], 14, 18)
        ]
    both, one, later = (evaluate(each, {})["cost"][0, 1] for each in coarse)
    assert both == one != later


def test_an_exposure_infects_its_share_of_the_susceptible(known_country):
    """Where hardly anyone is exposed twice, infections are exposures times that chance."""
    rare = {
        "exposed_share": 1e-7,
        "annual_risk": 1e-7,
        "exposure_years": 0.001,
        "per_exposure": 0.4,
    }
    result = quietly(
        ode_model.run, known_country.set({"infection": rare | {"reinfection_ratio": 0}})
    )
    exposures = result["population"][0] * 1e-7 / 0.001
    assert result["infections"][0] / exposures == pytest.approx(0.4, rel=1e-3)


def test_each_draw_has_its_drawn_incidence(known_country):
    drawn = {"value": 90, "low": 15, "high": 400}
    parameters = known_country.set({"infection.child_incidence": drawn, "compare": "contacts"})
    draws = latin_hypercube(uncertain(parameters), 200, seed=3)
    cases, children, exceed = totals(parameters, draws, ["cases", "population", HOUSEHOLDS_EXCEED])
    realised, wanted = 1e5 * (cases / children)[:, 0], draws["infection.child_incidence"]
    exceed = exceed[:, 0] == 1
    assert 0 < exceed.sum() < 20
    np.testing.assert_allclose(realised[~exceed], wanted[~exceed], rtol=1e-9)
    assert (realised[exceed] > wanted[exceed]).all()
    assert (cases[:, 1] < cases[:, 0]).all(), "the force is held, so tracing averts cases"
    alone = {name: column[17:18] for name, column in draws.items()}
    assert (totals(parameters, alone) == totals(parameters, draws)[:, 17:18]).all()


def test_an_interval_on_a_key_that_is_overruled_is_not_sampled(known):
    parameters = known.set({"infection.per_exposure": 0.3, "infection.child_incidence": 300})
    sample = ode_model.psa(parameters, 20).sel(strategy="status_quo")
    assert "infection.household_share" not in sample
    np.testing.assert_allclose(sample["cases"] / sample["population"], 0.003, rtol=1e-9)


def test_the_search_for_the_community_force_against_a_closed_form():
    """Households give 0.001, and the community up to 0.1 more."""
    incidence = np.array([0, 0.0005, 0.001001, 0.002, 0.1, 0.2])
    force = community_force(lambda f: (0.001 + 0.1 * f / (1 + f), np.ones(6)), incidence)
    odds = (incidence - 0.001) / 0.1
    np.testing.assert_allclose(force, np.where(odds < 1, np.maximum(odds / (1 - odds), 0), np.nan))


def test_tracing_is_never_below_today_and_other_ages_follow_today(known_country):
    names = ["contacts", "contacts_under_5"]
    draws = {"coverage.status_quo_contacts.age 5-14": [0.1, 0.5, 0.95]}
    parameters = known_country.set({"compare": names})
    screened = evaluate(parameters, draws, ["screened"])["screened"].values
    added_under_5 = screened[:, 2] - screened[:, 0]
    np.testing.assert_allclose(added_under_5, added_under_5[0], rtol=1e-3)
    assert screened[1, 1] > screened[1, 2]
    assert screened[2, 1] == screened[2, 2]
    unfloored = parameters.set({"screening.contacts_at_least_today": False})
    assert evaluate(unfloored, draws, ["screened"])["screened"][2, 1] < screened[2, 1]


def test_many_strategies_are_solved_in_parts(known_country, monkeypatch):
    whole = evaluate(known_country, {})
    monkeypatch.setattr(exact, "STRATEGIES_AT_ONCE", 5)
    assert evaluate(known_country, {}).equals(whole)


def test_a_long_roll_out_reaches_the_equilibrium(known_country):
    parameters = only(
        known_country.set({"infection.child_incidence": 120}),
        routine_months=[0, 18],
        clinic_months=[0, 18, 60],
        contact_coverage="contacts",
    )
    last = ode_model.rollout(parameters, "mine", years=27).isel(year=-1)
    equilibrium = ode_model.run(parameters)
    for name in ("added_cost", "cases_averted", "dalys_averted", "added_wrongly_treated"):
        assert last[name] == pytest.approx(equilibrium[name][1].item(), rel=1e-6)
    for name in set(MAIN_OUTCOMES) - {"population"}:
        np.testing.assert_allclose(last[name], equilibrium[name], rtol=1e-8)


def test_each_visit_follows_the_schedule_of_a_roll_out(known_country):
    """At birth the clinic treats a share t, and the routine visit sees a share t of the rest."""
    parameters = only(
        known_country.set(
            {**NO_TB, "population.hiv_at_birth": 1, "algorithms.hiv_clinic": "treat"}
        ),
        clinic_months=0,
        clinic_coverage=1,
        routine_months=0,
        routine_coverage=1,
    )
    result = ode_model.rollout(parameters, "mine", years=2, scale_up=1)
    np.testing.assert_allclose(result["screened"][:, 1], [1200 * (1 - 1 / 3), 1200], rtol=1e-8)


def test_start_up_is_paid_for_visits_that_are_new(known_country):
    today = {"strategies.status_quo.routine_months": 9, "start_up.years": 5}
    costs = {"start_up.routine": 100, "start_up.hiv_clinic": 10, "economics.discount_rate": 0}
    for visits, yearly in (
        ({"routine_months": 9}, 0),
        ({"routine_months": 10}, 20),
        ({"routine_months": 9, "clinic_months": 9}, 2),
    ):
        result = ode_model.run(only(known_country.set(today | costs), **visits))
        assert result["cost_by_kind"].sel(strategy="mine", kind="start_up") == yearly


@pytest.mark.parametrize(
    ("overrides", "message"),
    [
        ({"strategies.routine_1.routine_months": 180}, "'180' is not a month of age from 0 to 179"),
        ({"population.age_steps": 0}, "a whole number from 1 to 52"),
        ({"population.age_steps": 53}, "a whole number from 1 to 52"),
        ({"population.age_steps": 12.5}, "a whole number from 1 to 52"),
        ({"infection.child_incidence": 90_000}, "child_incidence: 90,000 per 100,000 is out of"),
        ({"algorithms.contact": {"age 0-4": "prevent"}}, "leave a gap at age 5-14"),
        (
            {"algorithms.contact": {"age 0-14": "nothing", "hiv positive": "prevent"}},
            "overlap at hiv positive",
        ),
        ({"algorithms.contact": {"infants": "prevent"}}, "'infants' is not a group of children"),
        (
            {"strategies.routine_1.routine_months": 9, "screening.routine_as": "rate"},
            "routine_months: a month of age needs screening as one visit",
        ),
        (
            {
                "infection.household_share": 0.1,
                "infection.child_incidence": 90,
                "infection.per_exposure": None,
            },
            "child_incidence needs infection.per_exposure",
        ),
        ({"infection.annual_risk": None}, "infection.annual_risk is missing"),
        ({"coverage.hiv_clinic": None}, "needs coverage.hiv_clinic"),
        ({"strategies.contacts.clinic_coverage": 0.5}, "does nothing without clinic_months"),
    ],
)
@pytest.mark.filterwarnings("ignore::ode_model.errors.PedtbWarning")
def test_bad_input_is_one_clear_error(known_country, overrides, message):
    with pytest.raises(InputError, match=message):
        ode_model.run(known_country.set(overrides))
