"""Which strategy is best on average, how often it is best, and what being wrong costs.

The net benefit of a strategy at a willingness to pay `wtp` is wtp × effect − cost.
"""

import math

import numpy as np
import pandas as pd
import xarray as xr
from numpy.typing import ArrayLike

from ode_model.arrays import Array
from ode_model.economics.draws import LARGEST, Payoffs, own_thresholds
from ode_model.economics.frontier import FRONTIER, frontier
from ode_model.errors import InputError, suggest

MAX_THRESHOLDS = 10_001
# Plain values only: pandas cannot join tables whose attrs hold arrays.
_TABLE_ATTRS = ("title", "thresholds", "draws", "measure", "per", "cost_units", "currency")


def mean_frontier(result: xr.Dataset) -> pd.DataFrame:
    """Which strategies are efficient on average, with each ICER as a ratio of means.

    Args:
        result: Costs and effects by strategy and draw.

    Returns:
        The `frontier` of the means. It also has each strategy's `label`, and the thresholds
        `best_from` and `best_to` between which it has the highest mean net benefit.
    """
    draws = Payoffs(result)
    # Column by column, because NumPy sums pairwise, and so precisely, only along one axis.
    cost, outcome = ([each.mean() for each in table.T] for table in (draws.cost, draws.outcome))
    table = frontier(draws.strategies, cost, draws.sign * np.array(outcome) + 0.0)
    best = table[table["status"] == FRONTIER].sort_values("cost")
    starts = best["icer"].fillna(0)
    steps = (best["comparator"] != best["comparator"].shift()).cumsum()  # ties share a step
    ends = starts.groupby(steps).first().shift(-1, fill_value=math.inf)
    table = table.assign(label=draws.labels, best_from=starts, best_to=steps.map(ends))
    table.attrs.update({key: draws.attrs[key] for key in _TABLE_ATTRS})
    return table


def increments(result: xr.Dataset, comparator: str | None = None) -> xr.Dataset:
    """What each strategy adds to a comparator in each draw, for the cost-effectiveness plane.

    Args:
        result: Costs and effects by strategy and draw.
        comparator: A strategy's name. By default, the first.

    Returns:
        The added `cost` and `effect` on (draw, strategy). More effect is better, even for DALYs.
    """
    draws = Payoffs(result)
    comparator = draws.strategies[0] if comparator is None else comparator
    if comparator not in draws.strategies:
        raise InputError(
            f"'{comparator}' is not a strategy. {suggest(comparator, draws.strategies)}"
        )
    base = [draws.strategies.index(comparator)]
    dims = ("draw", "strategy")
    return xr.Dataset(
        {
            "cost": (dims, draws.cost - draws.cost[:, base], {"units": draws.attrs["cost_units"]}),
            "effect": (dims, draws.sign * (draws.outcome - draws.outcome[:, base]) + 0.0),
        },
        {**draws.coordinates, "draw": np.atleast_1d(draws.result.get("draw", 0))},
        {**draws.attrs, "comparator": comparator},
    )


def acceptability(result: xr.Dataset, wtp: ArrayLike | None = None) -> xr.Dataset:
    """How often each strategy is the most cost-effective: the acceptability curves.

    Args:
        result: Costs and effects by strategy and draw.
        wtp: The thresholds of willingness to pay. By default, those of `wtp_range`.

    Returns:
        On (wtp, strategy), `probability` is the share of draws in which a strategy has the highest
        net benefit, with ties shared equally, and `optimal` marks the highest *mean* net benefit.
        `frontier` is the optimal strategy's probability, which need not be the highest.
    """
    curves = compare(Payoffs(result), wtp)[["probability", "optimal"]]
    return curves.assign(frontier=curves["probability"].where(curves["optimal"]).max("strategy"))


def expected_loss(result: xr.Dataset, wtp: ArrayLike | None = None) -> xr.Dataset:
    """What choosing each strategy loses on average, against the best of each draw.

    Args:
        result: Costs and effects by strategy and draw.
        wtp: The thresholds of willingness to pay. By default, those of `wtp_range`.

    Returns:
        `expected_loss` in the units of the costs, and `optimal` where it is least, on
        (wtp, strategy).
    """
    return compare(Payoffs(result), wtp)[["expected_loss", "optimal"]]


def evpi(result: xr.Dataset, wtp: ArrayLike | None = None) -> xr.Dataset:
    """What it would be worth to end all uncertainty: the expected value of perfect information.

    Args:
        result: Costs and effects by strategy and draw.
        wtp: The thresholds of willingness to pay. By default, those of `wtp_range`.

    Returns:
        `evpi`, which is the smallest expected loss, and its Monte Carlo `standard_error`, on wtp
        and in the units of the costs; and the strategies that are `optimal`.
    """
    return compare(Payoffs(result), wtp)[["evpi", "standard_error", "optimal"]]


def wtp_range(result: xr.Dataset, steps: int = 200) -> Array:
    """Round thresholds that cover the decision, for the axis of a curve.

    Args:
        result: Costs and effects by strategy and draw.
        steps: The most steps to take from 0.

    Returns:
        Rising thresholds, with the result's own among them. They run a little past the highest of
        those or, if there is none, to twice the highest ICER.
    """
    draws = Payoffs(result)
    marks = own_thresholds(result)
    top = 1.25 * max(marks, default=0) or 2 * mean_frontier(draws.result)["icer"].fillna(0).max()
    if not top:  # one strategy dominates, so go past where effects begin to outweigh costs
        cost, effect = (np.ptp(table, axis=1).mean() for table in (draws.cost, draws.outcome))
        top = 2 * cost / effect if cost and effect else 1
    exponent = math.floor(math.log10(top / steps))
    size = next(size for size in (1, 2, 2.5, 5, 10) if size * 10.0**exponent >= top / steps)
    counts = range(math.ceil(top / (size * 10.0**exponent)) + 1)
    return np.union1d([float(f"{count * size}e{exponent}") for count in counts], marks)


def closest_calls(result: xr.Dataset) -> Array:
    """The result's own thresholds, or else those at which the best strategy changes."""
    if own := own_thresholds(result):
        return np.array(own)
    icers = [float(f"{icer:.3g}") for icer in mean_frontier(result)["icer"].dropna()]
    return np.sort(icers) if icers else wtp_range(result, steps=2)


def checked_thresholds(wtp: ArrayLike) -> Array:
    """The thresholds in the order given, without repeats."""
    values = np.asarray(wtp, dtype=float).ravel()
    if not 1 <= values.size <= MAX_THRESHOLDS:
        raise InputError(f"wtp: {values.size:,} thresholds. Give from 1 to {MAX_THRESHOLDS:,}.")
    if len(wrong := values[~((values >= 0) & (values < LARGEST))]):
        raise InputError(
            f"wtp: {wrong[0]:g} is out of range. A willingness to pay is from 0 to {LARGEST:g}."
        )
    return np.asarray(pd.unique(values + 0.0))


def compare(draws: Payoffs, wtp: ArrayLike | None) -> xr.Dataset:
    """Everything that follows from each strategy's loss in each draw, in one pass."""
    thresholds = checked_thresholds(wtp_range(draws.result) if wtp is None else wtp)
    wins, losses, squares = np.zeros((3, len(thresholds), len(draws.strategies)))
    rounding = np.zeros((len(thresholds), 1))
    for block in draws:
        for row, threshold in enumerate(thresholds):
            benefit, slack = block.net_benefit(threshold), block.rounding(threshold)
            loss = benefit.max(axis=0) - benefit
            best = loss <= slack
            loss[best] = 0
            wins[row] += best @ (1 / best.sum(axis=0))
            losses[row] += loss.sum(axis=1)
            squares[row] += np.einsum("ij,ij->i", loss, loss)
            rounding[row] += slack.sum()
    least = losses.min(axis=1)
    least_squares = squares[np.arange(len(thresholds)), losses.argmin(axis=1)]
    dims, money = ("wtp", "strategy"), {"units": draws.attrs["cost_units"]}
    return xr.Dataset(
        {
            "probability": (dims, wins / len(draws)),
            "optimal": (dims, losses - least[:, None] <= rounding),
            "expected_loss": (dims, losses / len(draws), money),
            "evpi": ("wtp", least / len(draws), money),
            "standard_error": ("wtp", standard_error(least, least_squares, draws), money),
        },
        {"wtp": thresholds, **draws.coordinates},
        draws.attrs,
    )


def contenders(curves: xr.Dataset, most: int) -> list[str]:
    """The few strategies worth showing from `acceptability` or `expected_loss`.

    Those that are optimal somewhere come first, and then those that come nearest to it.
    """
    if "probability" in curves:
        nearness = curves["probability"].max("wtp").values
    else:
        loss = curves["expected_loss"]
        nearness = -(loss - loss.min("strategy")).min("wtp").values
    optimal = curves["optimal"].sum("wtp").values
    ranked = np.lexsort((-nearness, -optimal))[:most]
    if "probability" in curves and len(nearness) > most:
        ranked = ranked[(optimal[ranked] > 0) | (nearness[ranked] >= 0.01)]
    order = sorted(ranked, key=lambda column: (optimal[column] == 0, column))
    return [str(name) for name in curves["strategy"].values[order]]


def standard_error(total: Array, squares: Array, draws: Payoffs) -> Array:
    """Of a mean over the draws, from the sum and the sum of squares. One value has none."""
    if (count := len(draws)) < 2:
        return np.full_like(total, np.nan)
    variance = np.maximum(squares - total**2 / count, 0) / (count - 1)
    return np.asarray(np.sqrt(variance * draws.redundancy / count))
