"""The shelter model's results: its calibration, its two arms, and one-way sensitivity."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.adults.loading import load_for
from ode_model.adults.shelters.calibration import calibrate
from ode_model.adults.shelters.records import PERIOD, WEEKS
from ode_model.adults.shelters.runs import Moments, Progress, each_run
from ode_model.adults.shelters.scenario import Scenario, demography
from ode_model.adults.shelters.schema import BILLINGS, SCHEMA, TESTS, UNLIMITED
from ode_model.arrays import Array
from ode_model.economics.confidence import Z_95
from ode_model.errors import InputError
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import factors
from ode_model.parameters.saving import provenance
from ode_model.parameters.schema import MONEY

RUNS = 200
# Ratios of means, since single runs can avert no cases at all.
RATIOS = {
    "cost_per_case_averted": ("net_cost", "cases_averted"),
    "cost_per_life_year": ("net_cost", "life_years_gained"),
    "tests_per_case_averted": ("tests", "cases_averted"),
    "infectious_weeks_saved_per_case": ("weeks_saved", "diagnoses"),
}
ONE_WAY = (
    "cases_averted",
    "net_cost_per_head",
    "programme_cost_per_head_year",
    "cleared",
    "prevalence",
)


def shelter_calibration(parameters: Source = None) -> dict[str, float]:
    """Find the infection and transmission that the shelter model's observed incidence implies.

    Args:
        parameters: The model's parameters, or a file or bundled set. By default, the published
            ones.

    Returns:
        The calibrated values by name, such as `prevalence` and `infections_per_case`.
    """
    parameters = load_for(SCHEMA, parameters)
    return calibrate(parameters, demography(parameters)[1])._asdict()


def shelter(
    parameters: Source = None,
    *,
    capacities: Sequence[float | str] = (),
    runs: int = RUNS,
    seed: int = 0,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> xr.Dataset:
    """Simulate screening in homeless shelters against no screening.

    Args:
        parameters: The model's parameters, or a file or bundled set. By default, the published
            ones.
        capacities: Treatment starts a year, or `unlimited`. By default, the parameters' own.
        runs: How many times to simulate. Four times the runs halve the Monte Carlo errors.
        seed: The same seed gives the same numbers, whatever `jobs` is.
        jobs: Cores to use. By default, all.
        progress: Called with the runs done and their total.

    Returns:
        `mean`, `mc_error` and `sd` (between runs), by capacity and outcome; `curve` and
        `curve_mc_error`, by capacity, series and year; and `break_even`, the year from which the
        mean net cost stays at or below zero (NaN if never), with 95% Monte Carlo limits.
    """
    parameters = load_for(SCHEMA, parameters)
    variants = [parameters.set({"programme.capacity": c}, place="capacity") for c in capacities]
    named = {_capacity_name(variant): variant for variant in variants or [parameters]}
    scenarios = [Scenario.of(variant) for variant in named.values()]
    totals, curves, sums = Moments(), Moments(), Moments()
    for run in each_run(scenarios, runs, seed, jobs, progress):
        totals.add(np.array([list(total.values()) for total, _ in run]))
        curves.add(np.array([list(curve.values()) for _, curve in run]))
        sums.add(np.array([[total[a] + total[b] for a, b in RATIOS.values()] for total, _ in run]))
    outcomes, series = list(run[0][0]), list(run[0][1])
    ratio, ratio_error = _ratios(totals, sums, outcomes)
    cost, cost_error = (
        c[:, series.index("net_cost_per_head")] for c in (curves.mean, curves.error)
    )
    table, course = ("capacity", "outcome"), ("capacity", "series", "year")
    return xr.Dataset(
        {
            "mean": (table, np.c_[totals.mean, ratio]),
            "mc_error": (table, np.c_[totals.error, ratio_error]),
            "sd": (table, np.c_[totals.sd, np.full_like(ratio, np.nan)]),
            "curve": (course, curves.mean),
            "curve_mc_error": (course, curves.error),
            "break_even": ("capacity", _break_even(cost)),
            "break_even_low": ("capacity", _break_even(cost - Z_95 * cost_error)),
            "break_even_high": ("capacity", _break_even(cost + Z_95 * cost_error)),
        },
        {
            "capacity": list(named),
            "outcome": [*outcomes, *RATIOS],
            "series": series,
            "year": np.arange(1, cost.shape[1] + 1) * PERIOD / WEEKS,
        },
        {**provenance(parameters), "runs": runs, "seed": seed, "billing": scenarios[0].billing},
    )


def shelter_one_way(
    parameters: Source = None,
    *,
    runs: int = RUNS,
    seed: int = 0,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Find which values the shelter model's results depend on, by changing one at a time.

    Args:
        parameters: The model's parameters, or a file or bundled set. By default, the published
            ones.
        runs: How many times to simulate. Four times the runs halve the Monte Carlo errors.
        seed: The same seed gives the same numbers, whatever `jobs` is.
        jobs: Cores to use. By default, all.
        progress: Called with the runs done and their total.

    Returns:
        For each outcome, a row for the base case, each uncertain value at each limit, the other
        test and the other billing: its `mean` and its `change` from the base case, each with a
        Monte Carlo error. All rows share their random numbers, so changes are paired.
    """
    parameters = load_for(SCHEMA, parameters)
    rows, scenarios = [("", "Base case", "")], [Scenario.of(parameters)]
    for name, label, overrides in _variations(parameters):
        level = ", ".join(_written(parameters, *override) for override in overrides.items())
        try:
            scenarios.append(Scenario.of(parameters.set(overrides)))
        except InputError as problem:
            raise InputError(f"With {name} at its limit of {level}: {problem}") from None
        rows.append((name, label, level))
    totals, changes = Moments(), Moments()
    for run in each_run(scenarios, runs, seed, jobs, progress):
        values = np.array([[total[outcome] for outcome in ONE_WAY] for total, _ in run])
        totals.add(values)
        changes.add(values - values[0])
    frame = pd.DataFrame(
        [(*row, outcome) for row in rows for outcome in ONE_WAY],
        columns=["parameter", "label", "value", "outcome"],
    ).assign(
        mean=totals.mean.ravel(),
        mc_error=totals.error.ravel(),
        change=changes.mean.ravel(),
        change_mc_error=changes.error.ravel(),
    )
    frame.attrs = {"title": parameters.title, "runs": runs, "seed": seed}
    return frame


def _variations(parameters: Parameters) -> list[tuple[str, str, dict[str, float | str]]]:
    found: list[tuple[str, str, dict[str, float | str]]] = []
    for factor in factors(parameters):
        for end in (0, 1):
            limits = {name: pair[end] for name, pair in factor.limits.items()}
            found.append((factor.name, factor.label, {**limits}))
    for key, label, options in (
        ("programme.test", "Test", TESTS),
        ("programme.billing", "Billing of clearance checks", BILLINGS),
    ):
        found += [(key, label, {key: option}) for option in options if option != parameters[key]]
    return found


def _written(parameters: Parameters, name: str, value: float | str) -> str:
    """A value as `--set` takes it, with its unit."""
    if isinstance(value, str):
        return value
    domain = parameters.select(name)[0].domain
    return f"{100 * value:g}%" if domain.is_share else f"{'$' if domain == MONEY else ''}{value:g}"


def _capacity_name(parameters: Parameters) -> str:
    capacity = parameters["programme.capacity"]
    return UNLIMITED if capacity == UNLIMITED else f"{capacity:.15g}"


def _ratios(totals: Moments, sums: Moments, outcomes: list[str]) -> tuple[Array, Array]:
    """The `RATIOS` and their errors by the delta method; NaN unless the divisor is above zero."""
    top, bottom = ([outcomes.index(pair[part]) for pair in RATIOS.values()] for part in (0, 1))
    divisor = np.where(totals.mean[:, bottom] > 0, totals.mean[:, bottom], np.nan)
    ratio, variance = totals.mean[:, top] / divisor, totals.error**2
    covariance = (sums.error**2 - variance[:, top] - variance[:, bottom]) / 2
    spread = variance[:, top] - 2 * ratio * covariance + ratio**2 * variance[:, bottom]
    return ratio, np.sqrt(spread.clip(0)) / divisor


def _break_even(net_cost: Array) -> Array:
    """For each row of cumulative costs by period, the year from which it stays at or below zero."""
    periods = net_cost.shape[1]
    last_in_debt = ((net_cost > 0) * np.arange(1, periods + 1)).max(axis=1)
    return np.where(last_in_debt < periods, (last_in_debt + 1) * PERIOD / WEEKS, np.nan)
