"""Sweeps of one and of two parameters."""

import textwrap
from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.colors import ListedColormap, LogNorm, Normalize
from matplotlib.patches import Patch
from matplotlib.ticker import LogLocator, NullFormatter

from ode_model.parameters.schema import MONEY
from ode_model.report.figures.chart import (
    DOLLARS,
    GREY,
    PERCENT,
    THOUSANDS,
    Chart,
    check_result,
    strategy_colours,
    styled,
    wrapped,
)
from ode_model.report.figures.sensitivity import measure_axis
from ode_model.report.formatting import money
from ode_model.report.tables.sensitivity import sweep_style, sweep_table
from ode_model.studies.solving.results import labels, parameters_of

MAX_HEAT_MAPS = 3


def _describe(axis: Axis, result: xr.Dataset, name: str, width: int = 45) -> None:
    first = result[name].attrs["parameters"].split("; ")[0]
    domain = parameters_of(result).select(first)[0].domain
    axis.set_major_formatter(
        PERCENT if domain.is_share else DOLLARS if domain == MONEY else THOUSANDS
    )
    axis.set_label_text(textwrap.fill(result[name].attrs["long_name"], width))


def _contenders(result: xr.Dataset) -> list[str]:
    """The strategies after the first that are best somewhere, or else the nearest to it."""
    others = result.isel(strategy=slice(1, None))
    names = others["strategy"].values.tolist()
    benefits = others["net_benefit"].values.reshape(-1, len(names))
    return [name for name in names if (result["best"] == name).any()] or [
        names[np.nanmax(benefits, axis=0).argmax()]
    ]


@styled
def two_way(result: xr.Dataset, strategies: Sequence[str] | None = None) -> Chart:
    """Show where on a grid of two parameters each strategy is best.

    Args:
        result: From `two_way`.
        strategies: The names to draw. By default, those that are best somewhere.

    Returns:
        ICER heat maps for up to three strategies, and a map of the best one.
    """
    check_result(result, "two_way", "y")
    names, wtp = labels(result), result.attrs["wtp"]
    shown = list(strategies or _contenders(result))[-MAX_HEAT_MAPS:]
    rows = (len(shown) + 2) // 2
    chart = Chart(sweep_table(result), height=1.5 + 2.8 * rows)
    grid = chart.subplots(rows, 2, sharex=True, sharey=True, squeeze=False)
    x, y = result["x"].values, result["y"].values
    icers = result["icer"].sel(strategy=shown).values
    finite = icers[np.isfinite(icers)] if np.isfinite(icers).any() else np.array([0.0, wtp])
    low, high = np.quantile(finite, [0, 0.99])
    wide = 0 < low < high / 10
    norm = LogNorm(low, high) if wide else Normalize(low, high)
    comparator = next(iter(names.values()))
    for axes, name, icer in zip(grid.flat, shown, np.moveaxis(icers, 2, 0), strict=False):
        mesh = axes.pcolormesh(x, y, icer.T, norm=norm, cmap="viridis_r", rasterized=True)
        if (icer < wtp).any() and (icer > wtp).any():
            axes.contour(x, y, icer.T, [wtp], colors="white", linestyles="dashed", linewidths=1.2)
        axes.set_title(wrapped(names[name], 28, 4), size=9)
    bar = chart.colorbar(mesh, ax=grid, format=DOLLARS, aspect=16 * rows, extend="max")
    bar.set_label(f"ICER, US$ per DALY averted\n(dashed: {money(wtp)}; blank: no gain)")
    chart.head(f"Against {comparator}")
    if wide:
        bar.ax.yaxis.set_major_locator(LogLocator(subs=(1, 2, 5)))
        bar.ax.yaxis.set_minor_formatter(NullFormatter())

    _map_best(grid.flat[len(shown)], result)
    for axes in grid.flat:
        axes.grid(False)
        axes.set_visible(axes.has_data())
        _describe(axes.xaxis, result, "x", 34)
        _describe(axes.yaxis, result, "y", 34)
        axes.label_outer()
    if not grid[-1, -1].get_visible():  # so the panel above it is the last in its column
        grid[0, -1].tick_params(labelbottom=True)
    chart.caption = (
        f"Two-way sensitivity analysis of “{result['x'].long_name}” and “{result['y'].long_name}”, "
        f"with all else at its point value. The ICER is against “{comparator}”; it is blank where "
        f"no DALYs are averted, and any dashed line is {money(wtp)} per DALY. The last panel shows "
        f"which of {len(names)} strategies has the highest net benefit at that threshold."
    )
    return chart


def _map_best(axes: Axes, result: xr.Dataset) -> None:
    names, best = labels(result), result["best"].values.T
    winners = [name for name in names if (best == name).any()]
    # Each of a pair keeps its colour, even where the other is never best.
    colours = strategy_colours(list(names) if len(names) == 2 else winners)
    winners = list(colours)
    codes = np.select([best == name for name in winners], range(len(winners)), np.nan)
    palette = ListedColormap(list(colours.values()))
    axes.pcolormesh(
        result["x"],
        result["y"],
        codes,
        cmap=palette,
        vmin=-0.5,
        vmax=len(winners) - 0.5,
        rasterized=True,
    )
    axes.set_title(f"Best at {money(result.attrs['wtp'])} per DALY", size=9)
    patches = [
        Patch(color=colour, label=wrapped(names[name], 24, 5)) for name, colour in colours.items()
    ]
    assert axes.figure is not None
    axes.figure.legend(
        handles=patches,
        loc="outside lower center",
        ncols=min(4, len(patches)),
        title="Best strategy",
    )


@styled
def threshold(result: xr.Dataset, strategies: Sequence[str] | None = None) -> Chart:
    """Show where along one parameter the best strategy changes.

    Args:
        result: From `threshold`.
        strategies: The names to draw. By default, those that are best somewhere.

    Returns:
        ICERs and net benefits along the sweep, with each change marked.
    """
    check_result(result, "threshold", "at")
    names, wtp, values = labels(result), result.attrs["wtp"], result["value"].values
    comparator, shown = next(iter(names)), list(strategies or _contenders(result))
    chart = Chart(sweep_table(result), height=6)
    ratio, benefit = chart.subplots(2, sharex=True)
    scale, label = measure_axis(result["net_benefit"], wtp)
    for name, colour in strategy_colours([comparator, *shown]).items():
        line = result.sel(strategy=name)
        ratio.plot(values, line["icer"], color=colour)
        benefit.plot(
            values, line["net_benefit"] / scale, color=colour, label=wrapped(names[name], 24, 5)
        )
    ratio.axhline(wtp, color=GREY, linestyle="dashed", linewidth=0.9)
    icers = pd.Series([wtp, *result["icer"].sel(strategy=shown).values.ravel()])
    if 0 < icers.min() < icers.max() / 10:
        ratio.set_yscale("log")
        ratio.yaxis.set_minor_formatter(NullFormatter())
    ratio.yaxis.set_major_formatter(DOLLARS)
    ratio.set_ylabel(f"ICER, US$ per DALY averted\n(dashed: {money(wtp)})")
    chart.head(f"Against {names[comparator]}")
    write = sweep_style(result, "value")
    for order, switch in enumerate(result["at"].values):
        benefit.axvline(switch, color="black", linestyle="dotted", linewidth=0.9)
        benefit.annotate(
            write(switch),
            (switch, 1),
            (2, -10 - 11 * (order % 4)),
            xycoords=("data", "axes fraction"),
            textcoords="offset points",
            fontsize=8,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 0.5},
        )
    benefit.yaxis.set_major_formatter(THOUSANDS)
    benefit.set(title="The highest line is the best strategy", ylabel=label.replace(", ", ",\n"))
    _describe(benefit.xaxis, result, "value", 90)
    chart.legend(loc="outside lower center", ncols=min(4, len(shown) + 1))
    chart.caption = (
        f"The ICER and the net benefit against “{names[comparator]}” as "
        f"“{result['value'].long_name}” varies, with all else at its point value. Any dotted line "
        f"marks a change in the best of {len(names)} strategies at {money(wtp)} per DALY."
    )
    return chart
