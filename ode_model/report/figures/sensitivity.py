"""Which parameters matter: the tornado, and Sobol indices."""

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.report.figures.chart import (
    BLUE,
    DOLLARS,
    GREY,
    ORANGE,
    SKY,
    THOUSANDS,
    Chart,
    check_result,
    scaled_label,
    styled,
    wrapped,
)
from ode_model.report.formatting import money
from ode_model.report.tables.base_case import value_style
from ode_model.report.tables.sensitivity import STYLES, limit_labels, one_way_table, sobol_table
from ode_model.studies.sensitivity.measures import MEASURES, telling_measure, widest_first
from ode_model.studies.solving.results import parameters_of

_FAR = 3  # times the third widest swing


def measure_axis(values: xr.DataArray, wtp: float) -> tuple[float, str]:
    """What to divide a measure by, and the axis label that goes with it."""
    name, units = values.attrs["long_name"], values.attrs["units"]
    if values.name == "net_benefit":
        name = f"{name} at {money(wtp)} per DALY"
    return scaled_label(name, float(abs(values).max()), units)


@styled
def tornado(result: xr.Dataset, top: int = 12) -> Chart:
    """Show which parameters move a comparison most.

    A bar that would flatten the others is cut short, and says where it ends. If the base case
    has no positive ICER, net benefit is drawn in its place.

    Args:
        result: From `one_way`.
        top: How many parameters to show.

    Returns:
        The widest swings; each bar ends in the value that its parameter had.
    """
    check_result(result, "one_way", "member")
    name, wtp = result.attrs["measure"], result.attrs["wtp"]
    if name == "icer":
        result = widest_first(result, name := telling_measure(result))
    shown, parameters = result.isel(parameter=slice(top)), parameters_of(result)
    # To avert nothing is to have an ICER beyond any axis.
    values = shown[name].where(shown[name].notnull() | shown["added_cost"].isnull(), np.inf).values
    base, limits = values[0, 1], values[:, [0, 2]]
    ends = _within_reach(limits, base)
    scale, label = measure_axis(shown[name].copy(data=np.insert(ends, 1, base, axis=1)), wtp)
    rows, names = np.arange(len(ends)), [wrapped(n, 46) for n in limit_labels(shown)]
    chart = Chart(one_way_table(result), height=1.6 + 0.34 * len(rows))
    axes = chart.subplots()
    # Where both limits push the same way, the two bars share the row.
    same_side = (ends - base).prod(axis=1) > 0
    for side, (colour, legend) in enumerate(((SKY, "Lower limit"), (BLUE, "Upper limit"))):
        places = rows + np.where(same_side, 0.4 * side - 0.2, 0)
        lengths = np.nan_to_num(ends[:, side] - base) / scale
        heights = np.where(same_side, 0.38, 0.7)
        axes.barh(places, lengths, heights, base / scale, color=colour, label=legend)
        for row, length, limit in zip(rows, lengths, limits[:, side], strict=True):
            text = value_style(parameters, str(shown["member"].values[row]), 3)(
                shown["value"].values[row, 2 * side]
            )
            right, tip = length > 0 or (length == 0 and side == 1), base / scale + length
            if np.isnan(limit):
                text += ": no result"
            elif limit != ends[row, side]:
                text += f": {STYLES[name](limit) if np.isfinite(limit) else 'no gain'}"
                axes.plot(tip, places[row], ">" if right else "<", color="black", markersize=4)
            axes.annotate(
                text,
                (tip, places[row]),
                (5 if right else -5, 0),
                textcoords="offset points",
                ha="left" if right else "right",
                va="center",
                fontsize=7,
                bbox={"color": "white", "pad": 0},
            )
    axes.axvline(base / scale, color="black", linewidth=0.8, label="Base case")
    axes.set_yticks(rows, names, size=8, linespacing=1)
    axes.set_ylim(len(rows) - 0.4, -0.6)
    is_cut = (limits != ends) & ~np.isnan(limits)
    low, high = np.nanmin([base, *ends.flat]) / scale, np.nanmax([base, *ends.flat]) / scale
    room = [0.42 if (is_cut & side).any() else 0.18 for side in (ends < base, ends > base)]
    axes.set_xlim(low - room[0] * (high - low or 1), high + room[1] * (high - low or 1))
    if name == "icer" and low < wtp / scale < high:
        line = f"{money(wtp)} per DALY"
        axes.axvline(wtp / scale, color=GREY, ls="dashed", linewidth=0.9, label=line, zorder=0.9)
    axes.grid(axis="y", visible=False)
    axes.locator_params(axis="x", nbins=5)
    axes.xaxis.set_major_formatter(DOLLARS if name == "icer" else THOUSANDS)
    axes.set_xlabel(wrapped(label, 56))
    chart.head(result.attrs["comparison"])
    chart.legend(loc="outside lower center", ncols=4)
    chart.caption = (
        f"One-way sensitivity analysis of {result.attrs['comparison']}: the {len(rows)} widest "
        f"swings of {result.sizes['parameter']} from the base case, in which the "
        f"{'ICER' if name == 'icer' else MEASURES[name][0].lower()} is {STYLES[name](base)}. Each "
        "parameter, or group that moves together, is taken to the two limits written beside its "
        "bar, with the others at their point values."
    )
    if is_cut.any():
        chart.caption += " A bar with an arrow is cut short, and its result is written beside it."
    return chart


def _within_reach(limits: Array, base: float) -> Array:
    """The bars' ends, with any that lie far beyond all but the widest few brought in."""
    swings = np.abs(limits - base)
    finite = np.sort(np.where(np.isfinite(swings), swings, 0).max(axis=1))[::-1]
    reach = max(_FAR * finite[:3][-1], 2 * abs(base)) or np.inf
    reach = min(reach, 1.15 * finite[0] or abs(base))
    return np.asarray(np.where(swings > reach, base + np.sign(limits - base) * reach, limits))


@styled
def sobol(result: xr.Dataset, top: int = 12) -> Chart:
    """Show which parameters account for most of the variance.

    Args:
        result: From `sobol`.
        top: How many parameters to show.

    Returns:
        The largest indices, with their 95% intervals.
    """
    check_result(result, "sobol", "first_order")
    shown = result.isel(parameter=slice(top))
    rows = np.arange(shown.sizes["parameter"])
    chart = Chart(sobol_table(result), height=1.5 + 0.3 * len(rows))
    axes = chart.subplots()
    for name, label, colour, offset in (
        ("first_order", "Alone (first order)", BLUE, -0.19),
        ("total", "With its interactions (total)", ORANGE, 0.19),
    ):
        value, low, _ = shown[name].values.T
        axes.barh(
            rows + offset,
            value,
            0.36,
            xerr=value - low,
            color=colour,
            label=label,
            error_kw={"lw": 0.7},
        )
    axes.set_yticks(rows, [wrapped(name, 46) for name in shown["label"].values], size=8)
    axes.invert_yaxis()
    axes.margins(y=0.02)
    axes.grid(axis="y", visible=False)
    what = result.attrs["measure"].replace("_", " ").replace("dalys", "DALYs")
    at = f" at {money(result.attrs['wtp'])} per DALY" if what == "net benefit" else ""
    axes.set_xlabel(wrapped(f"Share of the variance of {what}{at}", 56))
    chart.head(result.attrs["comparison"])
    chart.legend(loc="outside lower center", ncols=2)
    chart.caption = (
        f"Sobol indices of {result.attrs['comparison']}: the share of the variance of {what}{at} "
        f"that each parameter explains, for the largest {len(rows)} of "
        f"{result.sizes['parameter']}. Whiskers are 95% bootstrap intervals, from "
        f"{result.attrs['samples']:,} base samples."
    )
    return chart


one_way = tornado  # under its study's name
