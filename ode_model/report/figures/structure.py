"""What the model's structure implies: its big choices, prevention, and infection by age."""

from itertools import cycle

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, NullFormatter

from ode_model.economics.draws import own_thresholds
from ode_model.economics.frontier import FRONTIER
from ode_model.inputs.thresholds import (
    CHOSEN,
    GDP,
    GDP_MULTIPLE,
    HEALTH_BUDGET,
    KEYS,
    known_thresholds,
)
from ode_model.report.figures.chart import (
    BLUE,
    DOLLARS,
    ORANGE,
    PERCENT,
    TALLEST,
    THOUSANDS,
    VERMILION,
    Chart,
    check_result,
    strategy_colours,
    styled,
    wrapped,
)
from ode_model.report.formatting import whole_money
from ode_model.report.tables.base_case import comparison, icer_words
from ode_model.studies.solving.results import labels, parameters_of

_MARKERS = "osD^vPX"  # seven, against eight colours, so that few strategies share both
_BUDGET_MARK, _CHOSEN_MARK = "Health budget", "Chosen value"
_MOST_LINEAR = 15  # the widest ratio of ICERs that a linear axis can show


@styled
def structural(result: xr.Dataset) -> Chart:
    """Show how far the answer moves between scenarios.

    Args:
        result: From `structural`.

    Returns:
        By scenario, the best strategy at each willingness to pay, and the ICER against the status
        quo of each strategy that is best somewhere in that range.
    """
    check_result(result, "structural", "scenario")
    shown = result.drop_vars(["scenario_name", "when", "cases_averted", "deaths_averted"])
    table = shown.to_dataframe(["scenario", "strategy"]).reset_index()
    gains = table["dalys_averted"].where(table["dalys_averted"] > 0)
    table["icer_against_status_quo"] = table["added_cost"] / gains
    frontier = table[table["status"] == FRONTIER].drop_duplicates(["scenario", "cost", "dalys"])
    names, scenarios, parameters = labels(result), result["scenario"].values, parameters_of(result)
    marks = _marks(known_thresholds(parameters))
    start, limit = _icer_range(frontier, GDP_MULTIPLE * parameters[KEYS[GDP]], marks)
    frontier = frontier[~(frontier["icer"] > limit)]
    colours = strategy_colours([name for name in names if name in set(frontier["strategy"])])
    markers = {name: _MARKERS[order % len(_MARKERS)] for order, name in enumerate(colours)}

    chart = Chart(table, height=min(2 + 0.7 * len(scenarios) + 0.2 * (len(colours) // 3), TALLEST))
    ratios, bands = chart.subplots(2, sharex=True)
    for order, (name, colour) in enumerate(colours.items()):
        icers = table.loc[table["strategy"] == name, "icer_against_status_quo"]
        rows = np.arange(len(scenarios)) + 0.6 * (order + 0.5) / len(colours) - 0.3
        ratios.scatter(icers, rows, color=colour, marker=markers[name], zorder=3)
        for edge, beyond, arrow in ((limit, icers > limit, ">"), (start, icers < start, "<")):
            style = {"color": colour, "fillstyle": "none", "clip_on": False, "in_layout": False}
            ratios.plot(np.where(beyond, edge, np.nan), rows, arrow, **style)
    for row, scenario in enumerate(scenarios):
        steps = frontier[frontier["scenario"] == scenario].sort_values("cost")
        edges = np.r_[steps["icer"].fillna(0), np.inf].clip(start, limit)
        bands.barh(
            row, np.diff(edges), 0.7, edges[:-1], color=[colours[n] for n in steps["strategy"]]
        )
    if start:
        bands.set_xscale("log")
        bands.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
        bands.xaxis.set_minor_formatter(NullFormatter())
    bottom = len(scenarios) if _CHOSEN_MARK in marks else len(scenarios) - 0.5
    for axes, title in (
        (ratios, "ICER against the status quo"),
        (bands, "Best strategy at each willingness to pay"),
    ):
        axes.set_yticks(range(len(scenarios)), [wrapped(name, 36) for name in scenarios], size=8)
        axes.set(title=title, xlim=(start, limit), ylim=(bottom, -1))
        axes.grid(axis="y", visible=False)
        for text, wtp in marks.items():
            axes.axvline(wtp, color="black", linestyle="dashed", linewidth=0.8)
            # The budget's threshold may lie close below GDP, so is named on the left if it can be.
            on_left = text in (_BUDGET_MARK, _CHOSEN_MARK) and (start or wtp > limit / 7)
            side, shift = ("right", -3) if on_left else ("left", 3)
            place = {"textcoords": "offset points", "va": "center", "ha": side}
            # A chosen value may lie beside any other, so it is named on a line of its own.
            height = len(scenarios) - 0.3 if text == _CHOSEN_MARK else -0.7
            axes.annotate(text, (wtp, height), (shift, 0), fontsize=7.5, **place)
    bands.xaxis.set_major_formatter(DOLLARS)
    bands.set_xlabel(f"US$ per DALY averted{' (log scale)' if start else ''}")
    handles = [
        Line2D(
            [], [], color=colour, marker=markers[name], ls="", ms=7, label=wrapped(names[name], 30)
        )
        for name, colour in colours.items()
    ]
    chart.legend(handles=handles, loc="outside lower center", ncols=min(3, len(handles)))
    chart.caption = (
        "The base case under each scenario. Above is the ICER against the status quo of each "
        "strategy that is best somewhere, with an open arrow if it lies beyond the axis. Below is "
        "the strategy with the highest net benefit at each willingness to pay."
    )
    return chart


@styled
def scenario_icers(table: pd.DataFrame, comparison: str, sample: xr.Dataset) -> Chart:
    """One comparison's mean `icer` by `scenario`, against the thresholds of its PSA."""
    chart = Chart(table, height=min(1.4 + 0.32 * len(table), TALLEST))
    axes, icers, rows = chart.subplots(), table["icer"].to_numpy(), np.arange(len(table))
    marks = own_thresholds(sample)
    priced = (icers > 0) & np.isfinite(icers)
    seen = [*icers[priced], *filter(None, marks)] or [1]
    low, high = min(seen) / 1.6, max(seen) * 2.2
    axes.scatter(icers[priced], rows[priced], color=BLUE, zorder=3)
    for row, (icer, cost) in enumerate(table[["icer", "added_cost"]].values.tolist()):
        shift, side = (-6, "right") if icer == np.inf else (6, "left")
        words = icer_words(icer)
        if icer == np.inf and cost < 0:
            words = f"cheaper, but {words}"
        axes.annotate(
            words,
            (min(max(icer, low), high), row),
            (shift, 0),
            textcoords="offset points",
            ha=side,
            va="center",
            size=8,
            bbox={"color": "white", "pad": 0.5},
        )
    for wtp, dashes in zip(marks, cycle(("--", ":", "-."))):
        axes.axvline(wtp, color="0.35", ls=dashes, lw=0.9, label=f"{whole_money(wtp)} per DALY")
    axes.set(xscale="log", xlim=(low, high), ylim=(len(rows) - 0.4, -0.6))
    axes.set_xlabel("ICER, US$ per DALY averted (log scale)")
    axes.set_yticks(rows, [wrapped(name, 40) for name in table["scenario"]], size=8)
    axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 100 * low else (1,)))
    axes.xaxis.set_major_formatter(DOLLARS)
    axes.xaxis.set_minor_formatter(NullFormatter())
    axes.grid(axis="x", visible=False)
    chart.head(comparison)
    if marks:
        chart.legend(loc="outside lower center", ncols=3)
    chart.caption = (
        f"The ICER of {comparison} under each scenario, as a ratio of means over "
        f"{sample.attrs['draws']:,} draws. Any broken lines are the thresholds."
    )
    return chart


def _marks(thresholds: dict[str, float]) -> dict[str, float]:
    """The lines to draw, by the words beside them."""
    marks = {}
    if GDP in thresholds:
        marks["1× GDP"] = thresholds[GDP]
        marks[f"{GDP_MULTIPLE}× GDP"] = GDP_MULTIPLE * thresholds[GDP]
    if HEALTH_BUDGET in thresholds:
        marks[_BUDGET_MARK] = thresholds[HEALTH_BUDGET]
    if CHOSEN in thresholds:
        marks[_CHOSEN_MARK] = thresholds[CHOSEN]
    return marks


def _icer_range(
    frontier: pd.DataFrame, high: float, marks: dict[str, float]
) -> tuple[float, float]:
    """The ends of the axis. It starts above 0 if it must be logarithmic."""
    # Room for every first step off the status quo, but not for a last one that buys almost nothing.
    first_steps = frontier.groupby("scenario")["icer"].min()
    largest = np.nanmax([high, *marks.values(), *first_steps.clip(upper=4 * high), 1])
    smallest = min(value for value in (*first_steps, *marks.values(), largest) if value > 0)
    if largest <= _MOST_LINEAR * smallest:
        return 0, 1.35 * largest
    return max(smallest, largest / 1000) / 2.5, 2.5 * largest


@styled
def prevention(offered: xr.Dataset, withheld: xr.Dataset) -> Chart:
    """Show how much of each strategy's benefit and cost is due to preventive treatment.

    Args:
        offered: From `run`.
        withheld: From `run`, with `prevention.offered` false.

    Returns:
        DALYs averted and added cost in both, each against its own status quo.
    """
    results = {"With preventive treatment": offered, "Without": withheld}
    tables = [comparison(result).assign(scenario=name) for name, result in results.items()]
    rows = np.arange(len(tables[0]) - 1)
    chart = Chart(pd.concat(tables), height=min(1.5 + 0.3 * len(rows), TALLEST))
    panels = chart.subplots(1, 2, sharey=True)
    for axes, column, scale, label in zip(
        panels,
        ("dalys_averted", "added_cost"),
        (1, 1e6),
        ("DALYs averted a year", "Added cost, million US$ a year"),
        strict=True,
    ):
        for name, table, colour, offset in zip(
            results, tables, (BLUE, ORANGE), (-0.19, 0.19), strict=True
        ):
            axes.barh(rows + offset, table[column][1:] / scale, 0.36, color=colour, label=name)
        axes.set_xlabel(label)
        axes.locator_params(axis="x", nbins=5)
        axes.xaxis.set_major_formatter(THOUSANDS)
        axes.grid(axis="y", visible=False)
    panels[0].set_yticks(rows, [wrapped(name, 30) for name in tables[0]["label"][1:]])
    panels[0].set_ylim(len(rows) - 0.4, -0.6)
    chart.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
    chart.caption = (
        "What each strategy averts and adds in a year in the base case, with and without "
        "preventive treatment. Each is against a status quo that gives or withholds it likewise."
    )
    return chart


@styled
def infection_by_age(result: xr.Dataset) -> Chart:
    """Show how infection and disease vary with age under the status quo.

    Args:
        result: From `run`.

    Returns:
        The share ever infected, and the incidence of disease.
    """
    check_result(result, "run", "cases_by_group")
    by_age = result[[f"{name}_by_group" for name in ("population", "infected", "cases")]]
    by_age = by_age.isel(strategy=0).sum(["hiv", "bcg"])
    children = by_age["population_by_group"].values
    table = pd.DataFrame(
        {
            "age": result["age"].values,
            "ever_infected": by_age["infected_by_group"].values / children,
            "cases_per_100000": 1e5 * by_age["cases_by_group"].values / children,
        }
    )
    chart = Chart(table, height=3.2)
    infected, ill = chart.subplots(1, 2)
    infected.bar(table["age"], table["ever_infected"], color=BLUE)
    infected.set(title="Infection", ylabel="Children ever infected", xlabel="Age, years")
    infected.yaxis.set_major_formatter(PERCENT)
    ill.bar(table["age"], table["cases_per_100000"], color=VERMILION)
    ill.set(title="Disease", ylabel="Cases per 100,000 a year", xlabel="Age, years")
    ill.yaxis.set_major_formatter(THOUSANDS)
    for axes in (infected, ill):
        axes.set_xticks(table["age"][::2])
        axes.grid(axis="x", visible=False)
    chart.caption = (
        "The share of children ever infected, and the incidence of TB disease, by year of age "
        "under the status quo in the base case."
    )
    return chart
