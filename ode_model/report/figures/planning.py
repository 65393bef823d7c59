"""Planning a programme: the roll-out, and the search."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.ticker import MaxNLocator

from ode_model.arrays import Array
from ode_model.economics.frontier import FRONTIER
from ode_model.report.figures.chart import (
    BLUE,
    COLOURS,
    THOUSANDS,
    VERMILION,
    Chart,
    check_result,
    scaled_label,
    styled,
)
from ode_model.report.figures.labels import label_points
from ode_model.report.formatting import big_money, money
from ode_model.report.tables.planning import COST_LABELS, rollout_table
from ode_model.studies.search.optimise import Search

MAX_KEY = 30  # frontier programmes named


@styled
def rollout(result: xr.Dataset) -> Chart:
    """Show what scaling a strategy up costs and saves, year by year.

    Args:
        result: From `rollout`.

    Returns:
        The budget impact by kind of cost, and the cases and deaths averted.
    """
    check_result(result, "rollout", "year")
    chart = Chart(rollout_table(result), height=3.9)
    budget, health = chart.subplots(1, 2)
    years = result["year"].values
    added = result["cost_by_kind"].diff("strategy").squeeze("strategy")
    scale, label = scaled_label("Added cost", float(abs(added).sum("kind").max()), "US$")
    spent, saved = np.zeros(len(years)), np.zeros(len(years))
    for kind, colour in zip(COST_LABELS, COLOURS, strict=False):
        if (amount := added.sel(kind=kind).values / scale).any():
            bottom = np.where(amount >= 0, spent, saved)
            budget.bar(years, amount, bottom=bottom, color=colour, label=COST_LABELS[kind])
            spent, saved = spent + amount.clip(min=0), saved + amount.clip(max=0)
    budget.plot(years, spent + saved, "k.-", linewidth=1, label="Net")
    budget.set(title="Budget impact", ylabel=label)
    health.plot(years, result["cases_averted"], ".-", color=BLUE, label="Cases averted")
    health.plot(
        years,
        result["deaths_averted"],
        "s--",
        color=VERMILION,
        markersize=3,
        label="Deaths averted (any cause)",
    )
    health.set(title="Health", ylabel="Children a year")
    for axes in (budget, health):
        axes.axhline(0, color="black", linewidth=0.6)
        axes.set_xlabel("Year")
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.yaxis.set_major_formatter(THOUSANDS)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.18), ncols=2, fontsize=8)
    chart.head(result.attrs["comparison"])
    chart.caption = (
        f"Scaling up {result.attrs['comparison']}, evenly over {result.attrs['scale_up']:g} years: "
        "the added cost by kind, and the cases and deaths averted, in each year. Figures are those "
        "of the base case, and are not discounted."
    )
    return chart


@styled
def search(result: Search) -> Chart:
    """Show where the best programme lies among all that were searched.

    Args:
        result: From `optimise`.

    Returns:
        Every programme, the frontier with its key, the budget, and the best choice.
    """
    table = result.programmes
    alike = table["basis"] == table["basis"].iloc[0]
    steps = table[(table["status"] == FRONTIER) & alike].sort_values("added_cost")
    key_height = 0.3 + 0.145 * min(len(steps), MAX_KEY)
    chart = Chart(table, height=4.4 + key_height)
    axes, key = chart.subplots(2, height_ratios=[4, key_height])

    def spots(rows: pd.DataFrame) -> Array:
        return np.column_stack([rows["dalys_averted"], rows["added_cost"] / 1e6])

    axes.scatter(*spots(table).T, s=4, color="#C4C4C4", label="A programme", rasterized=True)
    axes.plot(*spots(steps).T, "o-", color=BLUE, markersize=4, linewidth=1.2, label="Frontier")
    best = f"Best: {table['label'].iloc[0]}"
    axes.scatter(*spots(table)[0], s=130, color=VERMILION, marker="*", zorder=6, label=best)
    if result.budget is not None:
        limit = f"Budget, {big_money(result.budget)}"
        axes.axhline(result.budget / 1e6, color=VERMILION, ls="dashed", lw=0.9, label=limit)
    at = "" if result.wtp is None else f", at {money(result.wtp)} per DALY"
    axes.set(
        title=f"{len(table):,} programmes{at}",
        xlabel="DALYs averted a year",
        ylabel="Added cost, million US$ a year",
    )
    axes.margins(0.07)
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.yaxis.set_major_formatter(THOUSANDS)
    axes.legend(loc="upper left")

    steps = steps.head(MAX_KEY)
    numbers = [str(number) for number in range(1, len(steps) + 1)]
    key.set_axis_off()
    for left, side, heading, lines in (
        (0.03, "right", " ", numbers),
        (0.05, "left", "Frontier", list(steps["label"])),
        (0.85, "right", "ICER, US$ per DALY", [money(icer) or "–" for icer in steps["icer"]]),
    ):
        key.text(left, 1, "\n".join([heading, *lines]), ha=side, va="top", fontsize=8)
    label_points(axes, spots(steps), numbers, bold=[True] * len(steps))
    return chart


optimise = search  # under its study's name
