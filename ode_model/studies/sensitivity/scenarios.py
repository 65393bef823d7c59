"""Structural sensitivity: the answer under each of the scenarios of a parameter file."""

from collections.abc import Callable, Iterator
from concurrent.futures import Future
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import ROUNDING
from ode_model.economics import rule
from ode_model.errors import InputError, warn
from ode_model.files.yaml import read_yaml
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import check_money, threshold_beside
from ode_model.model.strategies import check_strategy, strategy
from ode_model.model.usage import same_point_values
from ode_model.parallel import pool
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sets import bundled_sets
from ode_model.studies.base_case import at_point_values
from ode_model.studies.ladder.ladder import compared
from ode_model.studies.solving.results import labels, parameters_of, strategy_coordinates

DEFAULT_SCENARIOS = "paper_scenarios"  # for a set that has none
_KEPT = ["cost", "dalys", "added_cost", "dalys_averted", "icer", "status"]
_ALSO_KEPT = ["cases_averted", "deaths_averted"]

Result = TypeVar("Result")


@dataclass(frozen=True)
class Scenario:
    name: str
    label: str  # a heading: "Detection at most 60%"
    when: str  # a clause to follow "if": "at most 60% of children with TB are found today"


AS_GIVEN = Scenario("", "As given", "")


def structural(parameters: Source = None) -> xr.Dataset:
    """Ask whether the answer rests on an assumption: repeat the base case under each scenario.

    Args:
        parameters: A file, a bundled set or loaded parameters. Its `scenarios` are run, apart from
            any that changes nothing. A set with none gets those of the paper.

    Returns:
        `cost`, `dalys`, their differences from the status quo, `icer` and `status`, by `scenario`
        (its label, after "As given") and `strategy`. The coordinate `scenario_name` has each
        scenario's key, and `when` its words for a sentence.
    """
    parameters = load(parameters)
    strategies = compared(parameters)  # found once, so that every scenario has the same

    def base_case(values: Parameters) -> xr.Dataset:
        same = [strategy(values, each.name) for each in strategies]
        return at_point_values(values, same, "exact")[_KEPT + _ALSO_KEPT]

    as_given = base_case(parameters).assign_coords(strategy_coordinates(strategies))
    return by_scenario(parameters, as_given, base_case)


def by_scenario(
    parameters: Parameters, as_given: xr.Dataset, study: Callable[[Parameters], xr.Dataset]
) -> xr.Dataset:
    """A study's result as given and under each scenario, along the dimension `scenario`."""
    results = {AS_GIVEN: as_given, **dict(under_scenarios(parameters, study))}
    # A scenario may relabel or add a strategy; those of the set itself are the ones compared.
    joined = xr.concat(
        list(results.values()), "scenario", join="left", coords="minimal", compat="override"
    )
    return joined.assign_coords(
        scenario=[each.label for each in results],
        scenario_name=("scenario", [each.name for each in results]),
        when=("scenario", [each.when for each in results]),
    )


def under_scenarios(
    parameters: Parameters, study: Callable[[Parameters], Result]
) -> Iterator[tuple[Scenario, Result]]:
    """A study's result under each scenario that differs from the set and from those before it."""
    if not parameters.names("scenarios"):
        default = read_yaml(bundled_sets()[DEFAULT_SCENARIOS]).mapping()["scenarios"]
        parameters = parameters.layered({"scenarios": default})
    tried, used = [parameters], {AS_GIVEN.label}

    def begin(name: str) -> Future[Result] | None:
        try:
            changed = parameters.under(name)
        except InputError as problem:
            (refused := Future[Result]()).set_exception(problem)
            return refused
        if any(same_point_values(changed, other) for other in tried):
            return None
        tried.append(changed)
        return threads.submit(study, changed)

    with pool() as threads:
        begun = {
            name: running for name in parameters.names("scenarios") if (running := begin(name))
        }
    for name, running in begun.items():
        words = parameters[f"scenarios.{name}"]
        label = words.get("label", name)
        label = f"{label} ({name})" if label in used else label
        try:
            result = running.result()
        except InputError as problem:
            warn(f"The scenario '{label}' is left out. {problem}")
            continue
        used.add(label)
        yield Scenario(name, label, words.get("when", f"'{label}' is assumed")), result


def scenario_winners(
    result: xr.Dataset,
    wtp: float | None = None,
    *,
    budget: float | None = None,
    winner: str | None = None,
) -> pd.DataFrame:
    """Find the scenarios under which the best strategy changes, and what it changes to.

    Args:
        result: From `structural`.
        wtp: Willingness to pay per DALY averted. By default, the file's `plan.threshold`. Without
            either, or a budget, it is GDP per capita, or else the health-budget threshold.
        budget: The most that a strategy may add to the status quo's cost, a year.
        winner: The strategy to defend. By default, the best as given.

    Returns:
        A row for each scenario, "As given" first: `scenario`, `when`, the `best` strategy and its
        `label`, and whether that has `changed` from the winner (a tie is no change).
        Then the winner's own `added_cost` and `dalys_averted` there, whether it is `affordable`,
        and its `shortfall` from the best: net benefit a year, or DALYs averted if there is only a
        budget. At a threshold equal to an ICER, the more effective strategy is the best.
    """
    check_money("wtp", wtp)
    check_money("budget", budget)
    # A budget is enough to judge by, so a result that has no parameters may be given with one.
    if wtp is None and (budget is None or "parameters" in result.attrs):
        wtp = threshold_beside(parameters_of(result), None, budget)
    cost, averted = (
        result[name].transpose("scenario", "strategy").values
        for name in ("added_cost", "dalys_averted")
    )
    scores, names = rule.score(cost, averted, wtp, budget), labels(result)
    best = rule.best(cost, averted, wtp, budget)
    if winner is not None:
        check_strategy(winner, list(names))
    own = best[0] if winner is None else list(names).index(winner)
    highest = scores[np.arange(len(best)), best]
    gains = averted[np.arange(len(best)), best] - averted[:, own]
    changed = (highest - scores[:, own] > ROUNDING * np.abs(highest)) | (
        gains > ROUNDING * np.abs(averted[:, own])
    )
    chosen = result["strategy"].values[np.where(changed, best, own)].tolist()
    return pd.DataFrame(
        {
            "scenario": result["scenario"].values,
            "when": result["when"].values,
            "best": chosen,
            "label": [names[name] for name in chosen],
            "changed": changed,
            "added_cost": cost[:, own],
            "dalys_averted": averted[:, own],
            "affordable": np.isfinite(scores[:, own]),
            "shortfall": highest - rule.score(cost[:, own], averted[:, own], wtp),
        }
    )
