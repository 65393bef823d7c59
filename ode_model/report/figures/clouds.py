"""The cost-effectiveness plane of a PSA: clouds of draws, and the frontier of their means."""

import math
from itertools import cycle

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from ode_model.economics.decision import mean_frontier
from ode_model.economics.draws import own_thresholds
from ode_model.economics.frontier import FRONTIER
from ode_model.report.figures.chart import (
    THOUSANDS,
    Chart,
    scaled_label,
    strategy_colours,
    styled,
    wrapped,
)
from ode_model.report.figures.decision import amount, analysed, side_legend
from ode_model.report.formatting import number, whole_money

MAX_DRAWS = 1000  # of each strategy: more would only blacken the page
MAX_NAMED = 6  # beyond this many strategies, only the frontier is named
_MARKERS = "osD^vPX*"
# The share of each cloud that may lie beyond an edge. Many clouds need the room for their means.
_TAIL, _TAIL_OF_MANY = 0.005, 0.05
_LEAP = 4  # a step that multiplies the cost by more than this would squeeze those before it
_EFFECTS = {
    "effect": "Added effect",
    "dalys": "DALYs averted",
    "qalys": "QALYs gained",
    "dalys_averted": "DALYs averted",
}


@styled
def psa_plane(increments: xr.Dataset) -> Chart:
    """The cost-effectiveness plane: the frontier of the means, over clouds of up to 1,000 draws.

    The axes fit the strategies that are named. Among many, those are the frontier as far as the
    highest threshold, and the legend counts the others.

    Args:
        increments: What `psa` returned, or the result of `economics.increments`.

    Returns:
        The chart, whose data are the means of all the draws, and the draws shown.
    """
    increments = analysed(increments, "increments", "effect")
    attrs, means = increments.attrs, mean_frontier(increments)
    count = increments.sizes["draw"]
    last = count if count > 1 else 0  # a single draw is its own mean, and makes no cloud
    sample = increments.isel(draw=slice(0, last, math.ceil(count / MAX_DRAWS)))
    points = sample.to_dataframe(["strategy", "draw"]).reset_index()
    data = pd.concat([means.assign(draw="mean"), points], ignore_index=True)
    chart = Chart(data[["strategy", "label", "draw", "cost", "effect", "icer", "status"]], 4.8)

    named = means if len(means) <= MAX_NAMED else _leaders(means, own_thresholds(increments))
    clouds = points[points["strategy"].isin(named["strategy"])]
    across, up = (_span(name, named, clouds) for name in ("effect", "cost"))
    outside, strays = (
        ~(each["effect"].between(*across) & each["cost"].between(*up)) for each in (means, clouds)
    )
    scale, cost_label = scaled_label("Added cost", max(np.abs(up)), attrs["cost_units"])
    means, points, named = (t.assign(cost=t["cost"] / scale) for t in (means, points, named))
    base = means.set_index("strategy").loc[attrs["comparator"], "label"]
    period = " a year" if attrs["cost_units"].endswith(" a year") else ""
    axes, gap = chart.subplots(), " " if len(base) < 24 else "\n"
    chart.head(attrs["title"])
    axes.set(
        xlim=across,
        ylim=np.divide(up, scale),
        xlabel=wrapped(f"{_EFFECTS[attrs['measure']]}{period},{gap}against {base}", 60),
        ylabel=cost_label,
    )
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.yaxis.set_major_formatter(THOUSANDS)
    axes.locator_params(axis="x", nbins=6)
    axes.axhline(0, color="0.6", linewidth=0.6, zorder=1)
    axes.axvline(0, color="0.6", linewidth=0.6, zorder=1)

    # Names go in the legend: beside the means, they would lie on top of the clouds.
    best = means[means["status"] == FRONTIER].sort_values("cost")
    entries = []
    colours = strategy_colours(list(named["strategy"])).values()
    for row, colour, marker in zip(named.to_dict("records"), colours, _MARKERS, strict=False):
        _cloud(axes, points[points["strategy"] == row["strategy"]], colour, layer=2)
        mean = axes.scatter(
            row["effect"], row["cost"], 42, colour, marker=marker, edgecolors="black", zorder=5
        )
        detail = "" if row["status"] == FRONTIER else f"\n({row['status']})"
        if not math.isnan(row["icer"]):
            write = whole_money if attrs["currency"] else number
            detail = f"\nICER {write(row['icer'])}"
        entries.append((mean, row["label"] + detail))
    if len(rest := means.drop(named.index)):
        _cloud(axes, points[points["strategy"].isin(rest["strategy"])], "0.8", layer=1)
        others = axes.scatter(rest["effect"], rest["cost"], 16, "0.25", marker="x", zorder=3)
        words = "1 other" if len(rest) == 1 else f"{len(rest)} others"
        if outside.any():
            words += f"\n({outside.sum()} beyond the axes)"
        entries.append((others, words))
    lines = axes.plot(best["effect"], best["cost"], color="black", linewidth=1.1, zorder=4)
    legend = [*entries, (lines[0], "Frontier of the means")]
    if len(points):
        legend.append((axes.scatter([], [], 6, "0.5"), "One draw"))
    for wtp, dashes in zip(own_thresholds(increments), cycle(("--", ":", "-."))):
        ray = axes.axline((0, 0), slope=wtp / scale, color="0.35", linestyle=dashes, linewidth=0.9)
        legend.append((ray, f"{amount(wtp, attrs)} per {attrs['per']}"))
    side_legend(axes, legend)
    chart.caption = (
        f"The cost-effectiveness plane, against “{base}”. Large marks are means over {count:,} "
        f"draws, and small ones are {sample.sizes['draw']:,} single draws of each strategy; of the "
        f"named strategies’, {strays.mean():.1%} lie beyond the axes. Each incremental "
        "cost-effectiveness ratio (ICER) is a ratio of means, against the strategy before it on "
        "the frontier. Any broken lines are the thresholds."
    )
    return chart


def _leaders(means: pd.DataFrame, thresholds: list[float]) -> pd.DataFrame:
    """The frontier, until a step is both beyond every threshold and far dearer than the last."""
    best = means[means["status"] == FRONTIER].sort_values("cost")[: len(_MARKERS)]
    before = best["cost"].abs().cummax().shift()
    leaps = (best["icer"] > max(thresholds, default=math.inf)) & (best["cost"] > _LEAP * before)
    return best[~(leaps & (before > 0)).cummax()] if len(best) > 1 else means[: len(_MARKERS)]


def _span(name: str, named: pd.DataFrame, clouds: pd.DataFrame) -> tuple[float, float]:
    """An axis that holds the origin, these strategies' means, and nearly all of their draws."""
    draws, tail = clouds.groupby("strategy")[name], _TAIL if len(named) <= 4 else _TAIL_OF_MANY
    ends = [0, *named[name], *draws.quantile(tail), *draws.quantile(1 - tail)]
    margin = 0.05 * (np.ptp(ends) or 1)
    return min(ends) - margin, max(ends) + margin


def _cloud(axes: Axes, draws: pd.DataFrame, colour: str, layer: int) -> None:
    axes.scatter(
        draws["effect"],
        draws["cost"],
        s=5,
        color=colour,
        alpha=0.35,
        linewidths=0,
        zorder=layer,
        rasterized=True,  # thousands of points would make a slow PDF
    )


psa = psa_plane  # under its study's name
