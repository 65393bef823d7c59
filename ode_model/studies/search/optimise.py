"""The best programme for a budget or a threshold, among all combinations under `search`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, fields

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics import rule
from ode_model.economics.frontier import FRONTIER
from ode_model.errors import InputError
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import check_money, threshold_beside
from ode_model.model.steps import steps
from ode_model.model.strategies import Strategy, strategy
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.solvers.point_values import out_of_reach
from ode_model.studies.base_case import frontier_of
from ode_model.studies.evaluate import evaluate
from ode_model.studies.ladder.ladder import Ladder, climb
from ode_model.studies.psa.sample import psa
from ode_model.studies.search.programmes import candidates
from ode_model.studies.search.short_list import ShortList
from ode_model.studies.sensitivity.scenarios import by_scenario, scenario_winners
from ode_model.studies.solving.results import DIFFERENCES, difference
from ode_model.studies.solving.sample import Sample

DRAWS = 2000  # for a set without steps
RUNNERS_UP = 6
# The short list also has the winners when the budget or threshold is this much lower or higher,
# which is roughly what a draw with higher or lower costs or benefits amounts to.
NEARBY = (0.35, 0.5, 0.7, 0.85, 1.15, 1.4, 2.0, 3.0)
_FIGURES = ("cost", "dalys", "wrongly_treated", *DIFFERENCES)


@dataclass(frozen=True)
class Search:
    """`programmes` has a row for each candidate, best first. `probability_best` and
    `probability_affordable` are filled for the short list, whose strategies `parameters` defines.
    `scenarios` has the best programme under each scenario, as `scenario_winners` gives it.

    For a set with steps, the short list comes first, and its figures are means over the sample of
    the `ladder`, as `basis` says. The best programme may reach only a `share` of the country, whose
    `rest` gets a lesser one; its figures are then for the two together.
    """

    programmes: pd.DataFrame
    parameters: Parameters
    budget: float | None
    wtp: float | None
    scenarios: pd.DataFrame | None = None
    ladder: Ladder | None = None

    @property
    def best(self) -> str:
        return str(self.programmes["strategy"].iloc[0])


def optimise(
    parameters: Source = None,
    *,
    budget: float | None = None,
    wtp: float | None = None,
    draws: int | None = None,
    seed: int = 1,
    scenarios: bool = True,
) -> Search:
    """Find the best programme for a budget or a threshold, by running all that `search` describes.

    All are run at the point values. For a set with steps, that only makes a short list, which is
    ranked with the ladder's rungs on the standard sample, so the ladder never does better.

    Args:
        parameters: A file, a bundled set or loaded parameters.
        budget: The most to add to today's cost, a year. Alone, it picks the affordable programme
            that averts most DALYs. In a set with steps, it may buy one in part of the country.
        wtp: Willingness to pay per DALY averted, which picks the highest net benefit among the
            affordable. By default, the file's `plan.threshold`. Without either, or a budget, it is
            GDP per capita, or else the health-budget threshold.
        draws: For the short list: by default 1,000, or 2,000 for a set without steps. 0 skips them.
        seed: The same seed gives the same draws.
        scenarios: Whether to choose again under each of the set's scenarios.

    Returns:
        Every programme, best first; the short list as strategies; and each scenario's best.
    """
    parameters = load(parameters)
    check_money("budget", budget)
    wtp = threshold_beside(parameters, wtp, budget)
    every = candidates(parameters)
    ladder = climb(parameters, draws, seed) if steps(parameters) else None
    rungs = every[:1]
    if ladder:
        # What its budget buys is no rung, if that passes over a step.
        bought = ladder.strategies_bought(ladder.bought(budget, wtp))
        rungs = list(dict.fromkeys([*ladder.rungs, *bought]))
    every = list(dict.fromkeys([*rungs, *every]))
    result = _at_point_values(parameters, every)
    table = _table(result, every)
    # Programmes that differ only in something that they never use count as one.
    table = table[~table.duplicated(["cost", "dalys"]) | (table.index < len(rungs))]
    programmes, table = [every[row] for row in table.index], table.reset_index(drop=True)
    order = _ranked(table, budget, wtp)
    rows = [*range(len(rungs)), *order[:RUNNERS_UP], *_nearby(table, budget, wtp, bool(ladder))]
    rows = list(dict.fromkeys(rows))
    short = [programmes[row] for row in rows]
    listed = _with_strategies(parameters, short, defined=len(rungs))

    table = table.assign(affordable=True, probability_best=np.nan, probability_affordable=np.nan)
    for key in ("contact_ages", "clinic_months", "sick_ages"):
        table[key] = [" ".join(map(str, getattr(each, key))) for each in programmes]
    table = table.assign(share=1.0, rest="", basis="point")
    if ladder:
        _rank_on_sample(table, rows, ShortList(ladder.sample, short, budget, wtp))
        first = _ranked(table.loc[rows], budget, wtp)
        order = list(dict.fromkeys([*first, *order]))
    elif draws := DRAWS if draws is None else draws:
        sample = psa(listed, draws, seed)
        sample = sample.isel(draw=sample["solved"].values)
        added, gained = (difference(sample, n).values for n in ("added_cost", "dalys_averted"))
        _put_chances(table, rows, rule.score(added, gained, wtp, budget))
    table["affordable"] = table["added_cost"] <= (math.inf if budget is None else budget)

    def again(changed: Parameters) -> xr.Dataset:
        if not ladder:
            return _searched_again(changed, every)
        same = [*(strategy(changed, each.name) for each in rungs), *short[len(rungs) :]]
        sample = Sample(changed, ladder.sample.draws, seed)
        return ShortList(sample, same, budget, wtp).as_result()

    winners = None
    if scenarios:
        as_given = ShortList(ladder.sample, short, budget, wtp).as_result() if ladder else result
        under = by_scenario(parameters, as_given, again)
        winners = scenario_winners(under, wtp, budget=budget, winner=programmes[order[0]].name)
    return Search(table.loc[order].reset_index(drop=True), listed, budget, wtp, winners, ladder)


def _ranked(table: pd.DataFrame, budget: float | None, wtp: float | None) -> list[int]:
    """The rows, best first."""
    cost, averted = table["added_cost"].to_numpy(), table["dalys_averted"].to_numpy()
    order = np.lexsort((cost, -rule.score(cost, averted, wtp, budget)))
    return list(dict.fromkeys(table.index[[int(rule.best(cost, averted, wtp, budget)), *order]]))


def _nearby(table: pd.DataFrame, budget: float | None, wtp: float | None, part: bool) -> list[int]:
    """The best for a `NEARBY` budget and threshold. If `part` of a programme can be bought, also
    those on the frontier on either side of each such budget."""
    cost, averted = table["added_cost"].to_numpy(), table["dalys_averted"].to_numpy()
    rows = []
    for factor in NEARBY:
        near_wtp = None if wtp is None else factor * wtp
        near_budget = None if budget is None else factor * budget
        rows.append(int(rule.best(cost, averted, near_wtp, near_budget)))
    if part and budget is not None:
        efficient = table.loc[table["status"] == FRONTIER, "added_cost"].sort_values()
        low, high = efficient.searchsorted([budget * NEARBY[0], budget * NEARBY[-1]])
        rows += efficient.index[max(low - 1, 0) : high + 1].tolist()
    return rows


def _rank_on_sample(table: pd.DataFrame, rows: list[int], short: ShortList) -> None:
    """Put in the short list's means, and for the best of it, what the budget buys."""
    draws = short.sample.solve(short.programmes)
    draws = draws.assign({name: difference(draws, name) for name in DIFFERENCES})
    means = draws.mean("draw")
    table.loc[rows, [*_FIGURES, "icer", "status"]] = _table(means, short.programmes).set_axis(rows)
    if short.sample.draws:
        table.loc[rows, "basis"] = "mean"
        each = short.bought(draws["added_cost"].values, draws["dalys_averted"].values)
        _put_chances(table, rows, rule.score(each.cost, each.averted, short.wtp, short.budget))
    mean = short.on_average()
    best = int(rule.best(mean.cost[0], mean.averted[0], short.wtp, short.budget))
    # The same figures as chose it, so that rounding cannot put it over the budget.
    table.loc[rows[best], "added_cost"] = cost = mean.cost[0, best]
    if (share := mean.share[0, best]) < 1:
        figures = {name: mean.mixed(means[name].values)[0, best] for name in _FIGURES}
        figures |= {"added_cost": cost, "cost": means["cost"].values[0] + cost, "share": share}
        rest = mean.rest[0, best]
        if np.ptp(short.sample.fixed_costs([short.programmes[best], short.programmes[rest]])):
            # The part bears all the fixed costs, so it is dearer per DALY than the whole.
            more = (figures[n] - means[n].values[rest] for n in ("added_cost", "dalys_averted"))
            figures["icer"] = rule.finite_icer(*more).item()
        table.loc[rows[best], list(figures)] = list(figures.values())
        table.loc[rows[best], "rest"] = short.programmes[rest].name


def _put_chances(table: pd.DataFrame, rows: list[int], scores: Array) -> None:
    wins = scores == scores.max(axis=1, keepdims=True)
    table.loc[rows, "probability_best"] = (wins / wins.sum(axis=1)[:, None]).mean(axis=0)
    table.loc[rows, "probability_affordable"] = np.isfinite(scores).mean(axis=0)


def _at_point_values(parameters: Parameters, programmes: list[Strategy]) -> xr.Dataset:
    result = evaluate(parameters, {}, strategies=programmes).isel(draw=0)
    if not result["solved"]:
        raise out_of_reach(parameters)
    return result.assign({name: difference(result, name) for name in DIFFERENCES})


def _searched_again(changed: Parameters, before: list[Strategy]) -> xr.Dataset:
    programmes = candidates(changed)
    if [each.name for each in programmes] != [each.name for each in before]:
        raise InputError("It changes which programmes are searched. Give its values with --set.")
    return _at_point_values(changed, programmes)


def _table(result: xr.Dataset, programmes: Sequence[Strategy]) -> pd.DataFrame:
    ranked = frontier_of(result)
    return pd.DataFrame(
        {
            "strategy": [each.name for each in programmes],
            "label": [each.label for each in programmes],
            "ages": [" ".join(map(str, each.routine_ages)) for each in programmes],
            "algorithm": [
                each.routine_algorithm if each.visit_months else "" for each in programmes
            ],
            "regimen": [each.regimen for each in programmes],
            "contact_coverage": [str(each.contact_coverage) for each in programmes],
            **{name: result[name].values for name in _FIGURES},
            "icer": ranked["icer"],
            "status": ranked["status"],
        }
    )


def _with_strategies(
    parameters: Parameters, programmes: list[Strategy], defined: int
) -> Parameters:
    """The set, comparing these programmes, of which it has `defined` the first few already."""
    definitions = {
        f"strategies.{each.name}": {
            key.name: value
            for key in fields(each)
            if key.name != "name" and (value := getattr(each, key.name)) != key.default
        }
        for each in programmes[defined:]
    }
    return parameters.set({**definitions, "compare": [each.name for each in programmes]})
