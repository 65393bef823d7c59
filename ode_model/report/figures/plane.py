"""The cost-effectiveness plane at the point values."""

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from ode_model.arrays import Array
from ode_model.economics.frontier import DOMINATED, EXTENDEDLY_DOMINATED, FRONTIER
from ode_model.model.strategies import STATUS_QUO, in_focus
from ode_model.report.figures.chart import (
    BLUE,
    GREY,
    ORANGE,
    THOUSANDS,
    Chart,
    check_result,
    scaled_label,
    styled,
    wrapped,
)
from ode_model.report.figures.labels import label_points
from ode_model.report.formatting import whole_money
from ode_model.report.tables.base_case import comparison
from ode_model.studies.solving.results import parameters_of

# The most names in a panel, beyond which only the foremost are named. One on the frontier has its
# ICER too, and counts as three.
MAX_LABELS = 20
_MARKS = {FRONTIER: (BLUE, "o"), EXTENDEDLY_DOMINATED: (ORANGE, "D"), DOMINATED: (GREY, "x")}
# More than this many strategies, within this share of the highest cost, get a panel of their own.
_CROWD, _CORNER = 3, 0.25
_ROOM = 6  # for names in the other panel, beyond which it too names only the frontier


@styled
def plane(result: xr.Dataset) -> Chart:
    """Draw every strategy against the status quo, with the frontier and its ICERs.

    Where several strategies cost far less than the dearest, a second panel enlarges them, and
    a crowd of dear strategies that are off the frontier goes unnamed, apart from the `focus`.

    Args:
        result: What `run` returned.

    Returns:
        The figure, with its data.
    """
    check_result(result, "run", "status")
    focus = [STATUS_QUO, *in_focus(parameters_of(result))]
    table = comparison(result)[
        ["strategy", "label", "dalys_averted", "added_cost", "icer", "status"]
    ]
    costs = table["added_cost"].abs()
    cheap = table[costs < _CORNER * costs.max()]
    if cheap["added_cost"].nunique() <= _CROWD:
        chart = Chart(table, height=5.2)
        whole = chart.subplots()
        panels = [(whole, table, _draw(whole, table))]
    else:
        chart = Chart(table, height=8)
        corner, whole = chart.subplots(2, height_ratios=(5, 3), gridspec_kw={"hspace": 0.08})
        corner.set_title("The cheaper strategies", weight="normal")
        whole.set_title(
            "All strategies, with the cheaper ones in the shaded corner", weight="normal"
        )
        scale, own = _draw(whole, table), _draw(corner, cheap)
        low, high = _spots(cheap, scale).min(axis=0), _spots(cheap, scale).max(axis=0)
        margin = 0.025 * np.array([np.ptp(whole.get_xlim()), np.ptp(whole.get_ylim())])
        whole.add_patch(Rectangle(tuple(low - margin), *(high - low + 2 * margin), color="#E3EEF5"))
        dear = table.drop(cheap.index)
        panels = [
            (corner, cheap, own),
            (whole, _foremost(dear, focus) if len(dear) > _ROOM else dear, scale),
        ]
    chart.legend(*whole.get_legend_handles_labels(), loc="outside lower center", ncols=3)
    basis = "means of the draws" if "draws" in result.attrs else "base case"
    chart.head(f"{result.attrs['title']}: {basis}")
    for axes, rows, scale in panels:
        rows = _foremost(rows, focus) if len(rows) + 2 * len(_frontier(rows)) > MAX_LABELS else rows
        _name(axes, rows, scale, _spots(table.drop(rows.index), scale))
    chart.caption = (
        f"The cost-effectiveness plane ({basis}): what each of {len(table)} strategies adds to "
        "the status quo in a year. The line joins those on the frontier, and each cost per DALY "
        "is against the one before it. Where strategies are crowded, not all are named."
    )
    return chart


def _spots(rows: pd.DataFrame, scale: float) -> Array:
    return np.column_stack([rows["dalys_averted"], rows["added_cost"] / scale])


def _frontier(rows: pd.DataFrame) -> pd.DataFrame:
    return rows[rows["status"] == FRONTIER].sort_values("added_cost")


def _foremost(rows: pd.DataFrame, focus: list[str]) -> pd.DataFrame:
    return rows[(rows["status"] == FRONTIER) | rows["strategy"].isin(focus)]


def _draw(axes: Axes, table: pd.DataFrame) -> float:
    """Draw the points and the frontier, and return what the costs were divided by."""
    scale, cost_label = scaled_label("Added cost", table["added_cost"].abs().max(), "US$ a year")
    axes.set(xlabel="DALYs averted a year", ylabel=cost_label)
    axes.plot(*_spots(_frontier(table), scale).T, color=BLUE, linewidth=1.2)
    for order, (status, (colour, marker)) in enumerate(_MARKS.items()):
        if len(rows := table[table["status"] == status]):
            name, (across, up) = status.capitalize(), _spots(rows, scale).T
            axes.scatter(
                across, up, s=28, color=colour, marker=marker, label=name, zorder=5 - order
            )
    axes.margins(x=0.1, y=0.15)
    left, right = axes.get_xlim()
    axes.set_xlim(left, right + 0.22 * (right - left))  # room for the last point's name
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.yaxis.set_major_formatter(THOUSANDS)
    return scale


def _name(axes: Axes, table: pd.DataFrame, scale: float, unnamed: Array) -> None:
    best = _frontier(table)
    named = pd.concat([best, table.drop(best.index)])
    if named.empty:
        return
    # Identical strategies share one point, and so one name.
    same = named.groupby(["dalys_averted", "added_cost"], sort=False)["label"]
    named = named.assign(label=same.transform(lambda names: wrapped(" =\n".join(names), 24, 3)))[
        same.cumcount() == 0
    ]
    texts = [
        label if np.isnan(icer) else f"{label}\n{whole_money(icer)} per DALY"
        for label, icer in zip(named["label"], named["icer"], strict=True)
    ]
    label_points(axes, _spots(named, scale), texts, list(named["status"] == FRONTIER), unnamed)


run = plane  # under its study's name
