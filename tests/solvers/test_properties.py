"""What must hold for any valid parameters."""

import numpy as np
import pytest
from scipy.sparse.linalg import spsolve

import ode_model
from ode_model.model.model import Model
from ode_model.model.outcomes import MAIN_OUTCOMES, OUTCOMES
from ode_model.model.strategies import HOUSEHOLD_FORCE
from ode_model.model.usage import uncertain
from ode_model.parameters.sampling import latin_hypercube
from ode_model.solvers import ivp
from ode_model.solvers.forces import household_force
from ode_model.solvers.system import Assembler
from ode_model.studies.evaluate import evaluate
from ode_model.studies.solving.runs import totals

FEW = {"compare": ["contacts", "contacts_routine_2"]}


def random_parameters(known, seed):
    """Every share anywhere from 2% to 90%, and every other number scaled by up to two."""
    random = np.random.default_rng(seed)
    values = {
        e.name: random.uniform(0.02, 0.9) if e.domain.is_share else e.value * random.uniform(0.5, 2)
        for e in known.estimates
        if not e.key.startswith(("resistance", "sequelae"))
    }
    return known.set(
        {
            **values,
            **FEW,
            "art.progression_ratio": random.uniform(0, 1),
            "infection.annual_risk": random.uniform(0.001, 0.15),
            "infection.household_share": random.uniform(0, 0.2),
            "disease.self_cure": random.uniform(0, 1),
            "disease.risks_are": ["annual", "lifetime"][seed % 2],
            "prevention.offered": seed % 3 > 0,
        }
    )


@pytest.fixture(params=range(8))
def parameters(request, known):
    return random_parameters(known, request.param)


def test_the_solvers_agree_and_nothing_is_negative(parameters):
    exact, integrated = (ode_model.run(parameters, solver=solver) for solver in ("exact", "ivp"))
    for name in OUTCOMES:
        np.testing.assert_allclose(exact[name], integrated[name], rtol=1e-6)
        assert (exact[f"{name}_by_group"] >= 0).all()
        assert (integrated[f"{name}_by_group"] >= 0).all()


def test_every_child_born_dies_or_turns_fifteen(parameters):
    result = ode_model.run(parameters, solver="exact")
    leaving = result["population_by_group"].sel(age=14).sum(["hiv", "bcg"])
    np.testing.assert_allclose(result["deaths"] + leaving, parameters["population.births"], 1e-12)


def test_the_household_force_gives_the_household_share(parameters):
    """Checked by a general sparse solver on the whole system."""
    model, force = Model(parameters), ode_model.run(parameters, solver="exact")["household_force"]
    system = Assembler(model, ["infections.household", "infections"]).system(
        {**model.status_quo_levers, HOUSEHOLD_FORCE: np.array([force])}
    )
    children = spsolve(system.change.tocsc(), -system.births)
    household, everywhere = system.counts(children).sum(axis=(1, 2, 3))
    assert children.min() >= 0
    assert household / everywhere == pytest.approx(parameters["infection.household_share"], 1e-9)


def test_zero_routine_coverage_is_the_status_quo(parameters):
    parameters = parameters.set(
        {"coverage.routine": 0, "compare": "routine_3", "start_up.routine": 5}
    )
    result = ode_model.run(parameters, solver="exact")
    assert all(result[name][0] == result[name][1] for name in OUTCOMES)
    assert list(result["status"]) == ["frontier", "frontier"]


@pytest.mark.parametrize("solver", ["exact", "ivp"])
def test_no_infection_gives_no_tb(parameters, solver):
    result = ode_model.run(parameters.set({"infection.annual_risk": 0}), solver=solver)
    assert result["household_force"] == 0
    assert not any(result[name].any() for name in ("cases", "tb_deaths", "infected"))


def test_shares_of_exactly_0_and_1_work_or_are_refused_by_name():
    base = ode_model.load(overrides={**FEW, "art.progression_ratio": 0.3})
    refused = set()
    for key in (key for key, split in base.numbers.items() if split[0].domain.is_share):
        for value in (0, 1):
            try:
                result = ode_model.run(base.set({key: value}), solver="exact")
            except ode_model.InputError as error:
                refused.add((key, value, key in str(error)))
            else:
                assert all(
                    np.isfinite(result[n]).all() and (result[n] >= 0).all() for n in OUTCOMES
                )
    infinite_rates = (
        "infection.annual_risk",
        "infection.exposed_share",
        "infection.household_share",
        "disease.late_progression",
        "disease.detection",
        "disease.untreated_fatality",
        "notification.unreported_treated",
    )
    nobody_exposed = ("infection.exposed_share", 0, True)
    assert refused == {nobody_exposed, *((key, 1, True) for key in infinite_rates)}


def test_the_fast_path_agrees_with_integration_on_psa_draws(known):
    draws = latin_hypercube(uncertain(known), 4, seed=5)
    np.testing.assert_allclose(totals(known, draws), totals(known, draws, solver="ivp"), rtol=1e-6)


def test_a_stiff_model_is_integrated_too(known):
    stiff = known.set({"treatment.years": 0.002, "compare": "status_quo"})
    np.testing.assert_allclose(totals(stiff, {}), totals(stiff, {}, solver="ivp"), rtol=1e-6)


def test_an_integration_that_has_not_settled_is_not_reported(known, monkeypatch):
    model = Model(known)
    system = Assembler(model, ["population"]).system(model.status_quo_levers)
    monkeypatch.setattr(ivp, "SPANS", (20.0,))
    assert np.isnan(ivp.settle(system)).all()


def test_a_batch_equals_its_draws_run_one_by_one(known):
    draws = latin_hypercube(uncertain(known), 140, seed=2)
    batch = evaluate(known, draws)
    for row in (0, 127, 139):
        alone = ode_model.run(known.set({k: v[row] for k, v in draws.items()}), solver="exact")
        for name in MAIN_OUTCOMES:
            np.testing.assert_allclose(batch[name][row], alone[name], rtol=1e-12)


@pytest.mark.parametrize("solver", ["exact", "ivp"])
def test_a_share_out_of_reach_is_one_clear_error(pedtb, solver):
    message = pedtb("run", "--solver", solver, "--set", "infection.exposed_share=0.01%").error
    assert "infection.household_share: 0.131 is out of reach" in message


def test_the_root_finder_against_a_closed_form():
    """With h / (1 + h) household infections to one other, odds below 1 are in reach."""
    share = np.array([0, 0.01, 0.3, 0.499, 0.51, 0.9])
    force = household_force(lambda h: (h / (1 + h), np.ones(6)), share, np.full(6, 0.04))
    odds = share / (1 - share)
    np.testing.assert_allclose(force, np.where(odds < 1, odds / (1 - odds), np.nan), rtol=1e-9)
