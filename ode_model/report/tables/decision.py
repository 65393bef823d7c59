"""Frontiers, acceptability and the value of information as tables."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import xarray as xr

from ode_model.economics.decision import contenders
from ode_model.economics.draws import RULING, own_thresholds
from ode_model.report.formatting import big_money, number, percent

FEW = 7  # strategies or parameters: a table for readers leaves none of so few out
NEARLY = 0.9  # of the best study's net value, whose peak is usually very flat
_HEADINGS = {
    "effect": "Effect",
    "dalys": "DALYs",
    "qalys": "QALYs",
    "dalys_averted": "DALYs averted",
}

View = tuple[pd.DataFrame, pd.DataFrame, list[str]]  # for programs, for readers, and notes


def _money(attrs: Mapping[Any, Any]) -> Callable[[float], str]:
    """Only a result that states its currency is shown in one."""
    return big_money if attrs["currency"] else lambda value: number(value, 4)


def _basis(attrs: Mapping[Any, Any]) -> list[str]:
    draws = f"From {attrs['draws']:,} draws. " if attrs["draws"] > 1 else ""
    units = f" Other sums are in {attrs['cost_units']}." if attrs["cost_units"] else ""
    return [f"{draws}Willingness to pay (WTP) is per {attrs['per']}.{units}"]


def source_notes(result: xr.Dataset, uncertainty: bool) -> list[str]:
    """How another model's tables were understood, and what the result cannot show."""
    notes = str(result.attrs.get("reading", "")).splitlines()
    if result.attrs.get("placeholder_thresholds"):
        notes.append("GDP per capita is a placeholder here, so it is not used as a threshold.")
    if RULING in result.attrs:
        notes.append(
            "Unless it is given another, pedtb's advice for these parameters follows a threshold "
            f"of {big_money(result.attrs[RULING])} per DALY."
        )
    if uncertainty and result.sizes["draw"] == 1:
        notes.append("There is only one draw, so this shows no uncertainty.")
    if result.sizes["strategy"] == 1:
        notes.append(
            "There is only one strategy, so nothing is compared. If its figures are differences "
            "from another, head them cost_inc and effect_inc."
        )
    return notes


def frontier_view(table: pd.DataFrame, given: list[float]) -> View:
    attrs, money = table.attrs, _money(table.attrs)
    heading = _HEADINGS[attrs["measure"]]
    readable = {
        "Strategy": table["label"],
        "Cost": table["cost"].map(money),
        heading: (table["effect"] * (-1 if heading == "DALYs" else 1)).map(lambda e: number(e, 5)),
        "ICER": table["icer"].map(money),
        "Status": table["status"],
    }
    ranges = table.groupby(["best_from", "best_to"])["label"].agg(" or ".join)
    spans = [(low, high, name) for (low, high), name in zip(ranges.index, ranges, strict=True)]
    notes = [*_basis(attrs), "The best strategy on average, by WTP:"]
    for low, high, name in spans:
        span = f"{money(low)} to {money(high)}" if low else f"below {money(high)}"
        if math.isinf(high):
            span = f"above {money(low)}" if low else "at any amount"
        if not math.isclose(low, high):  # a strategy in line with its neighbours has no range
            notes.append(f"  {span}: {name}")
    for wtp in given or own_thresholds(table):
        best = " or ".join(name for low, high, name in spans if low <= wtp <= high)
        notes.append(f"At {money(wtp)}, the best is {best}.")
    return table, pd.DataFrame(readable), notes


def plane_view(added: xr.Dataset, every_draw: bool) -> View:
    dearer, better = added["cost"] > 0, added["effect"] > 0
    shares = {
        "Dearer, more effective": dearer & better,
        "No dearer, more effective": ~dearer & better,
        "Dearer, no more effective": dearer & ~better,
        "No dearer, no more effective": ~dearer & ~better,
    }
    readable = pd.DataFrame({name: share.mean("draw") for name, share in shares.items()})
    readable = readable.map(_share).set_index(added["label"].to_index().rename("Strategy"))
    other = added["strategy"].values != added.attrs["comparator"]
    note = f"The share of draws in each quarter of the plane, against {readable.index[~other][0]}."
    listed = added if every_draw else added.head(draw=0)  # there may be millions
    data = listed.drop_vars("label").to_dataframe(["draw", "strategy"]).reset_index()
    return data, readable[other].reset_index(), [note]


def curves_view(curves: xr.Dataset) -> View:
    money, labels, notes = _money(curves.attrs), curves["label"].values, _basis(curves.attrs)
    columns = [
        ("WTP", list(map(money, curves["wtp"].values))),
        ("Best on average", [" or ".join(labels[best]) for best in curves["optimal"].values]),
    ]
    if "evpi" in curves:
        data = curves[["evpi", "standard_error"]].to_dataframe()
        columns.append(("EVPI", list(map(money, data["evpi"]))))
        columns.append(("Standard error", list(map(money, data["standard_error"]))))
    else:
        name, write, note = (
            ("probability", _share, "The probability of being the most cost-effective strategy.")
            if "probability" in curves
            else ("expected_loss", money, "The expected loss from choosing each strategy.")
        )
        data = curves[[name, "optimal"]].drop_vars("label").to_dataframe(["wtp", "strategy"])
        shown = curves[name].isel(strategy=curves["strategy"].isin(contenders(curves, FEW))).T
        columns += [(each["label"].item(), list(map(write, each.values))) for each in shown]
        if hidden := len(labels) - len(shown):
            note += f" Left out: {hidden} more, further from best; --format csv has them all."
        notes.append(note)
    readable: dict[str, list[str]] = {}
    for heading, cells in columns:
        while heading in readable:  # two strategies may share a label
            heading += " "
        readable[heading] = cells
    return data.reset_index(), pd.DataFrame(readable), notes


def evppi_view(values: xr.Dataset) -> View:
    money = _money(values.attrs)
    table = values.to_dataframe(["wtp", "parameter"]).reset_index()
    ranked = table.sort_values(["wtp", "evppi"], ascending=[True, False])
    notes = [*_basis(values.attrs), "A value within two standard errors of 0 may be noise."]
    if values.sizes["parameter"] > FEW and not ranked["evppi"].all():
        ranked = ranked[ranked["evppi"] > 0]
        notes.append("Left out: those that alone did not change the choice in any draw.")
    for label, members in dict(zip(ranked["label"], ranked["members"], strict=True)).items():
        if "; " in members:
            notes.append(f"{label}: the value of learning all of {members}.")
    readable = {
        "WTP": ranked["wtp"].map(money),
        "Parameter": ranked["label"],
        "EVPPI": ranked["evppi"].map(money),
        "Standard error": ranked["standard_error"].map(money),
        "Share of EVPI": (ranked["evppi"] / ranked["evpi"]).map(_share),
    }
    data = table[["wtp", "parameter", "evppi", "standard_error", "evpi"]]
    return data, pd.DataFrame(readable), notes


def evsi_view(values: xr.Dataset) -> View:
    attrs, money = values.attrs, _money(values.attrs)
    table = values.to_dataframe(["wtp", "size"]).reset_index()
    readable = {
        "WTP": table["wtp"].map(money),
        "Size": table["size"].map("{:,}".format),
        "EVSI": table["evsi"].map(money),
        "Standard error": table["standard_error"].map(money),
        "Share of EVPPI": (table["evsi"] / table["evppi"]).map(_share),
    }
    notes = [
        *_basis(attrs),
        f"A study of: {attrs['label']}. Each participant gives {attrs['data']}.",
    ]
    if "years" in attrs:
        people = f" for {attrs['people']:,.10g} people a year" if attrs["people"] != 1 else ""
        totals = {"total_value": "Total value", "study_cost": "Cost", "enbs": "Value less cost"}
        readable |= {name: table[key].map(money) for key, name in totals.items() if key in table}
        notes.append(
            f"The total value is the EVSI{people} over {attrs['years']:g} years, "
            f"discounted at {percent(attrs['discount'])}."
        )
        if not people and not attrs["cost_units"]:
            notes.append("If the costs are for one person, give the number a year with --people.")
    notes += [_study_verdict(values.sel(wtp=wtp), money) for wtp in values["wtp"].values]
    if "best_size" not in values:
        notes.append("For the best size, give --years, --unit-cost and any --fixed-cost.")
    shown = pd.DataFrame(readable)[(table["evppi"] > 0) | (not table["evppi"].any())]
    return table, shown, notes


def _study_verdict(study: xr.Dataset, money: Callable[[float], str]) -> str:
    at, limit = f"At {money(study['wtp'].item())}", study["evppi"].item()
    if not limit:
        return f"{at}, no result would change the choice, so the study is worth nothing."
    if "best_size" not in study:
        verdict = f"{at}, no size could be worth more than the EVPPI of {money(limit)}."
    elif size := study["best_size"].item():
        net = study["enbs"].max().item()
        verdict = (
            f"{at}, the best size is {size:,}, which is worth {money(net)} more than it costs."
        )
        if (enough := int(study["size"][study["enbs"] >= NEARLY * net][0])) < size:
            verdict += f" A size of {enough:,} gives at least {NEARLY:.0%} of that."
    else:
        verdict = f"{at}, no size tried is worth its cost."
    if limit < 2 * study["standard_error"][-1]:
        verdict += " The value is within two standard errors of 0, so it may be noise."
    return verdict


def _share(value: float) -> str:
    return "" if math.isnan(value) else f"{value:.1%}"
