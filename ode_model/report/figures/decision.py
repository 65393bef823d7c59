"""Acceptability, expected loss and the value of information, against the willingness to pay."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from ode_model import economics
from ode_model.arrays import Array
from ode_model.economics.confidence import Z_95
from ode_model.economics.decision import contenders
from ode_model.economics.draws import own_thresholds
from ode_model.report.figures.chart import (
    BLUE,
    DOLLARS,
    GREEN,
    PERCENT,
    THOUSANDS,
    VERMILION,
    Chart,
    check_result,
    scaled_label,
    strategy_colours,
    styled,
    wrapped,
)
from ode_model.report.formatting import number

MAX_CURVES = 7  # the palette without its yellow; any other curves are grey
MAX_BARS, MAX_PANELS = 15, 3
_DASHES = ("-", "--", "-.")  # so that neighbours differ in black and white too
_ENVELOPE: dict[str, Any] = {"color": "#F7E98E", "linewidth": 7, "solid_capstyle": "butt"}


def analysed(result: xr.Dataset, analysis: str, variable: str) -> xr.Dataset:
    """The result of one of the `economics`, which is run with its defaults if given a PSA."""
    if isinstance(result, xr.Dataset) and "cost" in result and "per" not in result.attrs:
        result = getattr(economics, analysis)(result)
    check_result(result, f"economics.{analysis}", variable)
    return result


@styled
def acceptability(curves: xr.Dataset) -> Chart:
    """How often each strategy is best, with the frontier and the thresholds marked.

    Args:
        curves: The result of `economics.acceptability`, or a PSA.

    Returns:
        The chart, whose data have every strategy, though only the leaders are named.
    """
    curves = analysed(curves, "acceptability", "probability").sortby("wtp")
    chart = Chart(_table(curves, ["probability", "optimal"]))
    axes = _against_wtp(chart, curves, "Probability of being the most cost-effective")
    handles = _strategy_curves(axes, curves, curves["probability"])
    # The frontier jumps where the best strategy changes, so each stretch is a line of its own.
    stretches = curves["probability"].where(curves["optimal"]).transpose("wtp", ...)
    band = axes.plot(curves["wtp"], stretches, zorder=1, **_ENVELOPE)[0]
    axes.set_ylim(-0.02, 1.02)
    axes.yaxis.set_major_formatter(PERCENT)
    side_legend(axes, [*handles, (band, "Best on average (frontier)")])
    chart.caption = (
        f"Cost-effectiveness acceptability curves: the share of {curves.attrs['draws']:,} draws in "
        f"which each of {curves.sizes['strategy']} strategies has the highest net benefit, at each "
        "willingness to pay. The band follows the strategy with the highest mean net benefit. "
        "Any dotted lines are the thresholds."
    )
    return chart


@styled
def expected_loss(curves: xr.Dataset) -> Chart:
    """Each strategy's expected loss against the threshold; the lower edge is the EVPI.

    Args:
        curves: The result of `economics.expected_loss`, or a PSA.

    Returns:
        The chart, whose data have every strategy, though only the leaders are named.
    """
    curves = analysed(curves, "expected_loss", "expected_loss").sortby("wtp")
    chart = Chart(_table(curves, ["expected_loss", "optimal"]))
    loss = curves["expected_loss"]
    # The eye belongs near the lower edge: a hopeless strategy's loss would flatten the rest.
    top = float(min(loss.max(), 6 * loss.min("strategy").max() or np.inf)) or 1
    scale, label = scaled_label("Expected loss", top, curves.attrs["cost_units"])
    axes = _against_wtp(chart, curves, label)
    handles = _strategy_curves(axes, curves, loss / scale)
    band = axes.plot(curves["wtp"], loss.min("strategy") / scale, zorder=1, **_ENVELOPE)[0]
    axes.set_ylim(-0.02 * top / scale, 1.02 * top / scale)
    side_legend(axes, [*handles, (band, "Least loss (EVPI)")])
    return chart


@styled
def evpi(curve: xr.Dataset) -> Chart:
    """The value of perfect information against the threshold, with its 95% Monte Carlo interval.

    Args:
        curve: The result of `economics.evpi`, or a PSA.

    Returns:
        The chart, whose data have the value and its standard error at each threshold.
    """
    curve = analysed(curve, "evpi", "evpi").sortby("wtp")
    chart = Chart(_table(curve, ["evpi", "standard_error"]), height=4)
    scale, label = scaled_label("EVPI", float(curve["evpi"].max()), curve.attrs["cost_units"])
    axes = _against_wtp(chart, curve, label)
    value, margin = curve["evpi"] / scale, Z_95 * curve["standard_error"] / scale
    band = axes.fill_between(curve["wtp"], value - margin, value + margin, alpha=0.2, linewidth=0)
    (line,) = axes.plot(curve["wtp"], value, color=BLUE, marker=_marker(curve["wtp"]))
    axes.set_ylim(bottom=0)
    chart.legend(
        [line, band],
        ["Expected value of perfect information", "95% Monte Carlo interval"],
        loc="outside lower center",
        ncols=2,
    )
    return chart


@styled
def evppi(values: xr.Dataset) -> Chart:
    """The parameters most worth knowing: bars at up to three thresholds, or curves over more.

    Args:
        values: The result of `economics.evppi`, or a PSA.

    Returns:
        The chart, whose data have every parameter, though only the largest are drawn.
    """
    values = analysed(values, "evppi", "evppi").sortby("wtp")
    table = _table(values, ["evppi", "standard_error", "evpi"])
    # Each panel of bars has its own scale, so there a value is ranked by its share of the EVPI.
    few = values.sizes["wtp"] <= MAX_PANELS
    size = values["evppi"] / (values["evpi"].where(values["evpi"] > 0, 1) if few else 1)
    ranked = values.isel(parameter=np.argsort(-size.max("wtp").values, kind="stable"))
    scale, label = scaled_label("EVPPI", float(values["evpi"].max()), values.attrs["cost_units"])
    if few:
        return _bars(table, ranked, scale, label)
    chart = Chart(table)
    axes = _against_wtp(chart, values, label)
    (band,) = axes.plot(values["wtp"], values["evpi"] / scale, **_ENVELOPE)
    named = ranked["parameter"].values[:MAX_CURVES].tolist()
    handles = _curves(axes, ranked["evppi"] / scale, "parameter", named)
    axes.set_ylim(bottom=0)
    side_legend(axes, [(band, "All parameters (EVPI)"), *handles])
    return chart


@styled
def evsi(values: xr.Dataset) -> Chart:
    """What a study is worth against its size and, if it has a cost, which size is best.

    Args:
        values: The result of `economics.evsi`. Up to three of its thresholds are drawn, a panel
            each: those at which the study is worth most.

    Returns:
        The chart, whose data have every threshold.
    """
    check_result(values, "economics.evsi", "evsi")
    attrs = values.attrs
    leading = values.sortby(-values["evppi"]).isel(wtp=slice(MAX_PANELS)).sortby("wtp")
    # With the years that the decision lasts, values are totals, as the study's cost is.
    multiple, units = attrs.get("multiple", 1), attrs["cost_units"]
    quantity = "EVSI"
    if "years" in attrs:
        quantity, units = f"Over {attrs['years']:g} years", units.removesuffix(" a year")
    chart = Chart(_table(values, list(map(str, values.data_vars))))
    panels = chart.subplots(1, leading.sizes["wtp"], squeeze=False)[0]
    scale, label = scaled_label(quantity, multiple * float(values["evppi"].max()), units)
    for axes, wtp in zip(panels, leading["wtp"].values, strict=True):
        entries = _study_panel(axes, leading.sel(wtp=wtp), multiple, scale)
    panels[0].set_ylabel(label)
    title = f"{attrs['title']}\n{wrapped('A study of: ' + attrs['label'], 85)}".strip()
    chart.suptitle(title, x=0.01, ha="left", size=10, weight="bold")
    chart.legend(entries.values(), entries, loc="outside lower center", ncols=2)
    return chart


def _study_panel(axes: Axes, study: xr.Dataset, multiple: float, scale: float) -> dict[str, Any]:
    """Draw one threshold; its entries for a legend."""
    sizes = study["size"]
    value, error, limit = (study[n] * multiple / scale for n in ("evsi", "standard_error", "evppi"))
    band = axes.fill_between(sizes, value - Z_95 * error, value + Z_95 * error, alpha=0.2, lw=0)
    (line,) = axes.plot(sizes, value, color=BLUE, marker=_marker(sizes))
    entries = {
        "Value of the study (EVSI), with its 95% interval": (band, line),
        "Its limit (EVPPI)": axes.axhline(float(limit), color="0.3", linestyle="--", linewidth=1),
    }
    title = f"At {amount(study['wtp'].item(), study.attrs)} per {study.attrs['per']}"
    top = 1.1 * float((limit + Z_95 * error).max()) or 1
    if "enbs" in study:
        cost, net = study["study_cost"] / scale, study["enbs"] / scale
        (entries["Cost of the study"],) = axes.plot(sizes, cost, ":", color=VERMILION)
        (entries["Value less cost"],) = axes.plot(sizes, net, "-.", color=GREEN)
        if best := int(study["best_size"]):
            axes.plot(best, net.sel(size=best), "o", color=GREEN)
        title += f"\nBest size: {best:,}" if best else "\nNo size is worth its cost"
        top = max(top, 1.5 * float(cost[0])) if limit else 1.5 * float(cost[0]) or 1
    axes.set(xscale="log", xlabel="Participants", ylim=(0, top))
    axes.set_title(title, size=9, weight="normal")
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.xaxis.set_minor_formatter(NullFormatter())
    if sizes[-1] < 20 * sizes[0]:  # too narrow a range for powers of ten to label
        axes.set_xscale("linear")
        axes.locator_params(axis="x", nbins=4, integer=True)
    axes.yaxis.set_major_formatter(THOUSANDS)
    return entries


def amount(value: float, attrs: Mapping[str, Any]) -> str:
    """A threshold or an ICER, in the result's currency if it states one."""
    return f"{attrs['currency']}{number(value)}"


def _bars(table: pd.DataFrame, ranked: xr.Dataset, scale: float, label: str) -> Chart:
    valuable = int((ranked["evppi"].max("wtp") > 0).sum())
    shown = ranked.isel(parameter=slice(np.clip(valuable, MAX_CURVES, MAX_BARS)))
    rows = np.arange(shown.sizes["parameter"])
    chart = Chart(table, height=1.8 + 0.29 * len(rows))
    panels = chart.subplots(1, shown.sizes["wtp"], sharey=True, squeeze=False)[0]
    for axes, wtp in zip(panels, shown["wtp"].values, strict=True):
        here = shown.sel(wtp=wtp) / scale
        axes.barh(rows, here["evppi"], xerr=Z_95 * here["standard_error"], error_kw={"lw": 0.8})
        bound = axes.axvline(float(here["evpi"]), color="0.3", linestyle="--", linewidth=1)
        axes.set_title(
            f"At {amount(wtp, ranked.attrs)}\nper {ranked.attrs['per']}", size=9, weight="normal"
        )
        axes.set_xlim(0, 1.15 * float(here["evpi"]) or 1)
        if not here["evpi"]:
            words = "No draw\nchanges\nthe choice"
            axes.text(0.5, 0.5, words, ha="center", va="center", transform=axes.transAxes)
        axes.set_xlabel(textwrap.fill(label, 60 // len(panels)))
        # The names take half of the width, which leaves some 36 characters for all the ticks.
        widest = len(f"{axes.get_xlim()[1]:,.0f}")
        axes.locator_params(
            axis="x", nbins=max(36 // (len(panels) * max(widest + 1, 4)), 1), min_n_ticks=2
        )
        axes.xaxis.set_major_formatter(THOUSANDS)
        axes.grid(False, axis="y")
        axes.tick_params(axis="y", length=0)
    panels[0].set_yticks(rows, [wrapped(name, 54, 2) for name in shown["label"].values], size=8)
    panels[0].set_ylim(len(rows) - 0.4, -0.6)
    total = ranked.sizes["parameter"]
    which = f"The largest {len(rows)} of {total}" if total > len(rows) else "EVPPI"
    chart.head(ranked.attrs["title"])
    chart.caption = (
        "The expected value of partial perfect information (EVPPI): what it would be worth to know "
        "each parameter exactly before choosing, estimated by regression on "
        f"{ranked.attrs['draws']:,} draws. Whiskers are 95% Monte Carlo intervals, and the dashed "
        "line is the value of knowing every parameter (EVPI)."
    )
    chart.legend(
        [panels[0].patches[0], bound],
        [f"{which}, with 95% intervals", "All parameters (EVPI)"],
        loc="outside lower center",
        ncols=2,
    )
    return chart


def _table(result: xr.Dataset, variables: list[str]) -> pd.DataFrame:
    return result[variables].to_dataframe().reset_index()


def _against_wtp(chart: Chart, result: xr.Dataset, quantity: str) -> Axes:
    """Axes with the willingness to pay along the bottom, and the thresholds named along the top."""
    attrs, axes = result.attrs, chart.subplots()
    chart.head(attrs["title"])
    axes.set(xlabel=f"Willingness to pay per {attrs['per']}", ylabel=quantity)
    axes.xaxis.set_major_formatter(DOLLARS if attrs["currency"] else THOUSANDS)
    axes.yaxis.set_major_formatter(THOUSANDS)
    axes.locator_params(axis="x", nbins=6)
    axes.margins(x=0)
    low, high = result["wtp"].values[[0, -1]]
    marks: list[float] = []
    for mark in sorted(own_thresholds(result)):
        if low <= mark <= high:
            axes.axvline(mark, color="0.35", linestyle=":", linewidth=1)
            if not marks or mark - marks[-1] > 0.13 * (high - low):  # room for its name
                marks.append(mark)
    if marks:
        top = axes.secondary_xaxis("top")
        top.set_xticks(marks, [amount(mark, attrs) for mark in marks], size=8)
        top.spines["top"].set_visible(False)
    return axes


def _strategy_curves(axes: Axes, curves: xr.Dataset, values: xr.DataArray) -> list[tuple[Any, str]]:
    # By the threshold from which each is optimal, so that they keep the frontier's colours.
    first = curves["wtp"].where(curves["optimal"], np.inf).min("wtp")
    named = sorted(contenders(curves, MAX_CURVES), key=lambda name: first.sel(strategy=name).item())
    return _curves(axes, values, "strategy", named)


def _curves(axes: Axes, values: xr.DataArray, dim: str, named: list[str]) -> list[tuple[Any, str]]:
    """Draw the `named` curves in colour and the rest in grey; their entries for a legend."""
    wtp: Array = values["wtp"].values
    handles = []
    for order, (name, colour) in enumerate(strategy_colours(named).items()):
        curve = values.sel({dim: name})
        style = {"color": colour, "linestyle": _DASHES[order % 3], "linewidth": 1.5}
        (line,) = axes.plot(wtp, curve, zorder=3, marker=_marker(values["wtp"]), **style)  # type: ignore[arg-type]
        handles.append((line, str(curve["label"].item())))
    if count := values.sizes[dim] - len(named):
        rest = values.drop_sel({dim: named}).transpose("wtp", ...)
        line = axes.plot(wtp, rest, color="0.7", linewidth=0.7)[0]
        handles.append((line, "1 other" if count == 1 else f"{count} others"))
    return handles


def _marker(axis: xr.DataArray) -> str:
    """Where points are few, show that only they were computed."""
    return "." if axis.size < 10 else ""


def side_legend(axes: Axes, entries: Sequence[tuple[Any, str]]) -> None:
    lines, names = zip(*entries, strict=True)
    axes.legend(
        lines,
        [wrapped(name, 26, 3) for name in names],
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
        fontsize=8,
        handlelength=2.6,
        labelspacing=0.8,
    )
