import math

import numpy as np
import pytest
from scipy.sparse.linalg import expm_multiply, spsolve

import ode_model
from ode_model.model.model import Model
from ode_model.model.strategies import HOUSEHOLD_FORCE
from ode_model.solvers.system import Assembler
from ode_model.studies.solving.results import DIFFERENCES

# A thousand children in every band, who are screened at $0.10 with no consequence.
INERT = {
    "population": {"births": 1000, "mortality": 0},
    "infection.annual_risk": 0,
    "coverage": {"status_quo_contacts": 0, "routine": 1},
    "algorithms.routine": {"test": "tst", "positive": "nothing", "negative": "nothing"},
    "tests.tst.cost": 0.1,
    "economics.discount_rate": 0.1,
}


def test_a_long_roll_out_ends_at_the_equilibrium(known):
    result = ode_model.rollout(known, "contacts_routine_2", years=60)
    equilibrium = ode_model.run(known, solver="exact").sel(strategy="contacts_routine_2")
    for name in DIFFERENCES:
        assert result[name][-1] == pytest.approx(equilibrium[name].item(), rel=1e-6)
    np.testing.assert_allclose(result["cost_by_kind"][-1, 1], equilibrium["cost_by_kind"], 1e-6)


@pytest.mark.parametrize("treatment_years", [0.5, 0.01])
def test_an_instant_change_against_the_matrix_exponential(known, treatment_years):
    parameters = known.set({"compare": "routine_2", "treatment.years": treatment_years})
    model, force = Model(parameters), ode_model.run(parameters, solver="exact")["household_force"]
    before, after = (
        Assembler(model, ["cases"]).system({**levers, HOUSEHOLD_FORCE: np.array([force])})
        for levers in model.levers
    )
    start, end = (spsolve(s.change.tocsc(), -s.births) for s in (before, after))
    gap = expm_multiply(2 * after.change, start - end) - (start - end)
    cases = after.counts(2 * end + spsolve(after.change.tocsc(), gap)).sum()
    result = ode_model.rollout(parameters, "routine_2", years=2, scale_up=0)
    assert result["cases_averted"].sum() == pytest.approx(
        2 * before.counts(start).sum() - cases, 1e-6
    )


def test_a_brief_campaign_is_not_stepped_over(known):
    result = ode_model.rollout(
        known.set(INERT), "routine_2", years=20, scale_up=0, start=5, stop=5.1
    )
    np.testing.assert_allclose(result["screened"][:, 1], 100 * (np.arange(20) == 5), atol=1e-5)


def test_coverage_rises_evenly(known):
    result = ode_model.rollout(known.set(INERT), "routine_2", years=4, scale_up=2.5)
    np.testing.assert_allclose(result["tests"].sel(test="tst")[:, 1], [200, 600, 950, 1000], 1e-7)


def test_discounting_is_continuous_and_start_up_is_paid_at_once(known):
    parameters = known.set({**INERT, "start_up.routine": 50})
    result = ode_model.rollout(parameters, "routine_2", years=4, scale_up=0, start=1)
    np.testing.assert_allclose(result["added_cost"], [0, 150, 100, 100], atol=1e-5)
    assert result["discounted_added_cost"] == pytest.approx(
        (259.18 + 50) * math.exp(-0.1), abs=0.005
    )


def test_start_up_is_paid_again_when_it_wears_out_as_the_equilibrium_assumes(known):
    parameters = known.set({**INERT, "start_up.routine": 50, "start_up.years": 4})
    result = ode_model.rollout(parameters, "routine_2", years=12, scale_up=0)
    np.testing.assert_allclose(result["added_cost"], [150, 100, 100, 100] * 3, atol=1e-5)
    yearly = ode_model.run(parameters, solver="exact")["added_cost"].sel(strategy="routine_2")
    annuity = (1 - math.exp(-1.2)) / 0.1
    assert result["discounted_added_cost"] == pytest.approx(yearly.item() * annuity, rel=1e-7)
    stopped = ode_model.rollout(parameters, "routine_2", years=12, scale_up=0, stop=8)
    assert stopped["cost_by_kind"].sel(kind="start_up").sum() == 100
