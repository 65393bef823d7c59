"""What the model gives for one country, in the terms of the studies that it is checked against."""

import numpy as np
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.sparse.linalg import spsolve

import ode_model
from ode_model.inputs.thresholds import known, known_thresholds
from ode_model.model.model import Model
from ode_model.model.states import Compartment, State
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, strategy
from ode_model.parameters.strata import SHAPE
from ode_model.solvers.equilibrium import solve_forces
from ode_model.solvers.exact import ExactSolver
from ode_model.solvers.system import Assembler
from ode_model.solvers.terms import POSITION, SIZE
from ode_model.studies.country import KINDS, costs_per_daly
from ode_model.studies.ladder.ladder import climb

FOLLOW_UP = 2  # years
SURVEY_AGE = 7  # in completed years: about the middle of the ages that tuberculin surveys test
# Studies of tracing compare none with all. The forces of infection stay those of today's care.
STUDIED = {
    "nobody": {"contact_coverage": 0},
    "everybody": {"contact_coverage": 1},
    "under_5": {"contact_coverage": 1, "contact_ages": "0-4"},
    "not_under_5": {"contact_coverage": 0, "contact_ages": "0-4"},
    "sick": {"sick_ages": "0-14"},
}
ALONE = (
    "hiv_clinic",
    "contacts_under_5",
    "contacts_5_14",
    "sick_under_5",
    "sick_5_14",
    "routine_2",
)


def results(source):
    given = ode_model.load(source)
    parameters = given.set({"strategies": STUDIED, "compare": [*STUDIED, *ALONE]})
    run = ode_model.run(parameters, solver="exact")
    today = run.isel(strategy=0)
    deaths = today["tb_deaths_by_group"].sum(["age", "bcg"])
    outcomes = ["cost", "dalys", "cases", "tb_deaths", "screened", "treatment_courses"]
    totals = run[outcomes].drop_vars("label").to_pandas()
    everybody = totals.loc["everybody"] - totals.loc["nobody"]
    under_5 = totals.loc["under_5"] - totals.loc["not_under_5"]
    added = totals - totals.loc["status_quo"]
    per_daly = -added["cost"] / added["dalys"].where(added["dalys"] < -1e-6)

    surveyed = today.sel(age=SURVEY_AGE)
    infected = float(surveyed["infected_by_group"].sum() / surveyed["population_by_group"].sum())
    return {
        "gdp_per_capita": known(parameters, "economics.gdp_per_capita"),
        "threshold": known(parameters, "economics.threshold"),
        "who_cases": parameters["published.cases"],
        "who_cases_under_5": parameters["published.cases_under_5"],
        "who_deaths_without_hiv": known(parameters, "published.deaths_without_hiv"),
        "cases": totals.loc["status_quo", "cases"],
        "cases_under_5": today["cases_by_group"].sel(age=slice(0, 4)).sum().item(),
        "deaths_without_hiv": deaths.sel(hiv="negative").item(),
        "deaths_with_hiv": deaths.sel(hiv="positive").item(),
        "survey_risk": 1 - (1 - infected) ** (1 / (SURVEY_AGE + 0.5)),
        "cases_averted_per_1000": -1000 * everybody["cases"] / everybody["screened"],
        "deaths_averted_per_1000": -1000 * everybody["tb_deaths"] / everybody["screened"],
        "tracing_under_5": -under_5["cost"] / under_5["dalys"],
        "tracing_under_15": -everybody["cost"] / everybody["dalys"],
        "sick_treated_ratio": 1 + added["treatment_courses"]["sick"] / given["published.notified"],
        **{f"{name}_alone": per_daly[name] for name in ("sick", *ALONE)},
        **sick_children(parameters),
        **contacts(parameters),
        **advice(given),
    }


def infant_trial(source, unscreened):
    """Diagnoses under 2 per 100 child-years, with symptoms asked about every three months.

    The trial was in an area of high burden. So incidence is raised, with the same share of it
    found, until the rate without screening is the trial's, `unscreened`.
    """
    visits = {"routine_months": list(range(3, 24, 3)), "routine_coverage": 1}
    trial = {**visits, "routine_algorithm": "hiv_clinic"}  # symptoms, then Xpert and an X-ray
    parameters = ode_model.load(source, {"strategies.trial": trial, "compare": "trial"})

    def diagnosed(incidence):
        keys = ("infection.child_incidence", "notification.at_incidence")
        run = ode_model.run(parameters.set(dict.fromkeys(keys, incidence))).sel(age=[0, 1])
        treated, children = (
            run[f"{name}_by_group"].sum(["age", "hiv", "bcg"]).values
            for name in ("treatment_courses", "population")
        )
        return 100 * treated / children

    incidence = brentq(lambda each: diagnosed(each)[0] - unscreened, 100, 5000, rtol=1e-7)
    return diagnosed(incidence)[1]


def systems(parameters, names, outcomes):
    """The equations of today's care and of these strategies, with rows that count the outcomes."""
    model = Model(parameters, None, [strategy(parameters, name) for name in (STATUS_QUO, *names)])
    forces, assembler = solve_forces(model, ExactSolver), Assembler(model, outcomes)
    return [assembler.system({**levers, **forces}) for levers in model.levers]


def sick_children(parameters):
    """What their screening itself does in a year, once it is established."""
    outcomes = ["screened", "tests.assessment", "treatment_courses", "wrongly_treated"]
    today, sick = systems(parameters, ["sick"], outcomes)
    children = spsolve(sick.change.tocsc(), -sick.births)
    screened, assessed, treated, wrongly = (
        count.sum() for count in sick.counts(children) - today.counts(children)
    )
    return {
        "sick_screened_per_treated": screened / treated,
        "sick_assessed_treated": treated / assessed,
        "sick_treated_with_tb": 1 - wrongly / treated,
    }


def advice(parameters):
    """The ladder's own figures, so that the page agrees with `pedtb countries`."""
    ladder, every = climb(parameters), steps(parameters)
    found = costs_per_daly(parameters)
    for name, wtp in known_thresholds(parameters).items():
        taken = ladder.keys[: ladder.worth(wtp)]
        found |= {
            f"{kind}_at_{name}": int(any(kind in (key, every[key].one_of) for key in taken))
            for kind in KINDS
        }
        found[f"deaths_averted_at_{name}"] = ladder.gain(
            ladder.first(len(taken))
        ).share_of_tb_deaths
    return found


def contacts(parameters):
    """A year's contacts under today's care: as they are when traced, and if then left alone."""
    outcomes = ["screened", "treatment_courses", "cases"]
    today, nobody, everybody = systems(parameters, ["nobody", "everybody"], outcomes)
    children = spsolve(today.change.tocsc(), -today.births)
    screened, treated, _ = everybody.counts(children) - nobody.counts(children)

    # An exposure ends when the adult is found, so the contacts begin their follow-up unexposed.
    by_state = children.reshape(SIZE, SHAPE[0], -1)
    traced = np.zeros_like(by_state)
    for state in (each for each in State if each.screened):
        exposed, unexposed = (POSITION[Compartment(state, at_home)] for at_home in (True, False))
        traced[unexposed] = by_state[exposed] / parameters["infection.exposure_years"]

    def ill(cohort):
        """When traced, and in the years after."""
        later = nobody.counting[-np.prod(SHAPE) :].sum(axis=0)  # the rows that count cases
        course = solve_ivp(
            lambda _, x: np.append(nobody.change @ x[:-1], later @ x[:-1]),
            (0, FOLLOW_UP),
            np.append(cohort.ravel(), 0),
            rtol=1e-8,
        )
        return cohort[POSITION[Compartment(State.DISEASE, False)]].sum(), course.y[-1, -1]

    infected = traced.copy()
    infected[POSITION[Compartment(State.SUSCEPTIBLE, False)]] = infected[:, 5:] = 0
    at_once, later = ill(traced)
    return {
        "under_5_treated": treated[:5].sum() / screened[:5].sum(),
        "ill_when_traced": at_once / traced.sum(),
        "ill_later": later / traced.sum(),
        "share_of_cases_when_traced": at_once / (at_once + later),
        "infected_under_5_ill": sum(ill(infected)) / infected.sum(),
    }
