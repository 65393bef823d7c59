"""Sensitivity analyses as tables."""

from collections.abc import Callable, Mapping
from typing import Any

import pandas as pd
import xarray as xr

from ode_model.parameters.sampling import factors
from ode_model.report.formatting import big_money, listed, lowered, money, number
from ode_model.report.tables.base_case import value_style
from ode_model.report.tables.psa import interval_columns, with_interval
from ode_model.studies.sensitivity.measures import FIRST_STEP, FOCUS, LAST_STEP, MEASURES, WIDEST
from ode_model.studies.solving.results import labels, parameters_of

STYLES = {
    "icer": money,
    "net_benefit": big_money,
    "added_cost": big_money,
    "dalys_averted": number,
}


def pair_notes(about: Mapping[Any, Any]) -> list[str]:
    """Why a result is of these two strategies, where the user did not name them."""
    at, other = f"at {money(about['wtp'])} per DALY", "To choose another, give the file a focus."
    why = {
        FOCUS: "as the file’s focus says.",
        LAST_STEP: f"the last step that is worth its cost {at}. {other}",
        FIRST_STEP: f"the first step, since none is worth its cost {at}. {other}",
    }.get(about.get("chosen_by", ""))
    return [f"The comparison is {about['comparison']}, {why}"] if why else []


def axes_notes(grid: xr.Dataset) -> list[str]:
    """What was chosen for the user in laying out a two-way grid."""
    names, parameters = [grid[axis].attrs["parameters"] for axis in "xy"], parameters_of(grid)
    if grid.attrs.get("axes_by") == WIDEST:
        return [
            f"The two-way grid is of {listed(names)}. Axes that are not named are the single "
            "values that move the comparison most. To choose them, give the file focus.two_way."
        ]
    return [
        f"{name} has no interval, so the grid runs from "
        f"{' to '.join(map(sweep_style(grid, axis), grid[axis].values[[0, -1]]))}."
        for axis, name in zip("xy", names, strict=True)
        if name in (parameters["focus.two_way"] or ())
        and not any(estimate.uncertain for estimate in parameters.select(name))
    ]


def one_way_table(result: xr.Dataset) -> pd.DataFrame:
    """A row for each parameter; `icer_low` is the ICER with the parameter at its lower limit."""
    columns = {
        f"{name}_{limit}": result[name].sel(limit=limit).values
        for name in ("value", *MEASURES)
        for limit in result["limit"].values
    }
    return pd.DataFrame(
        {"parameter": result["parameter"].values, "label": result["label"].values, **columns}
    )


def limit_labels(result: xr.Dataset) -> list[str]:
    """Each parameter's name; for a group, with the member whose limits are the ones shown."""
    parameters = parameters_of(result)
    rows = zip(*(result[name].values for name in ("parameter", "label", "member")), strict=True)
    return [
        label if name == member else f"{label}\n({parameters.label(member)})"
        for name, label, member in rows
    ]


def readable_one_way(result: xr.Dataset) -> pd.DataFrame:
    measure, parameters = result.attrs["measure"], parameters_of(result)
    table, name, write = one_way_table(result), MEASURES[measure][0], STYLES[measure]
    styles = [value_style(parameters, member) for member in result["member"].values]
    limits = zip(styles, table["value_low"], table["value_high"], strict=True)
    return pd.DataFrame(
        {
            "Parameter": limit_labels(result),
            "Limits": [f"{style(low)} to {style(high)}" for style, low, high in limits],
            f"{name} at lower": table[f"{measure}_low"].map(write),
            f"{name} at upper": table[f"{measure}_high"].map(write),
        }
    )


def one_way_note(result: xr.Dataset) -> str:
    base = result.isel(parameter=0).sel(limit="base")
    point = (
        f"At the point values the ICER is {money(float(base['icer'])) or 'undefined'}, and the net "
        f"benefit at {money(result.attrs['wtp'])} per DALY is "
        f"{big_money(float(base['net_benefit']))} a year."
    )
    return "\n".join([point, *opposed_notes(result)])


def opposed_notes(result: xr.Dataset) -> list[str]:
    """A bar may owe most of its length to a value that moves against the one named."""
    parameters, notes = parameters_of(result), []
    for factor in factors(parameters):
        keys = dict.fromkeys(m.key for m in factor.members if m.name in factor.opposed)
        if keys and factor.name in result["parameter"].values:
            against = listed([lowered(parameters.label(key)) for key in keys])
            notes.append(f"As “{factor.label}” rises between its limits, {against} falls.")
    return notes


def sobol_table(result: xr.Dataset) -> pd.DataFrame:
    columns = interval_columns(result["first_order"]) | interval_columns(result["total"])
    return pd.DataFrame(
        {"parameter": result["parameter"].values, "label": result["label"].values, **columns}
    )


def readable_sobol(result: xr.Dataset) -> pd.DataFrame:
    columns = {
        heading: [with_interval(row, "{:z.3f}".format) for row in result[name].values]
        for name, heading in (("first_order", "First order"), ("total", "Total"))
    }
    return pd.DataFrame({"Parameter": result["label"].values, **columns})


def sweep_table(result: xr.Dataset) -> pd.DataFrame:
    """A two-way grid or a threshold sweep, with a row for each point and strategy."""
    axes = [str(axis) for axis in result["icer"].dims]
    return result[[*MEASURES, "best"]].drop_vars("label").to_dataframe(axes).reset_index()


def sweep_style(result: xr.Dataset, axis: str) -> Callable[[float], str]:
    return value_style(parameters_of(result), result[axis].attrs["parameters"].split("; ")[0])


def readable_two_way(result: xr.Dataset) -> pd.DataFrame:
    """For each strategy, where it is best and how far its ICER ranges."""
    rows = []
    for name, label in labels(result).items():
        icers = pd.Series(result["icer"].sel(strategy=name).values.ravel())
        share = float((result["best"] == name).mean())
        rows.append((label, f"{share:.1%}", money(icers.min()), money(icers.max())))
    return pd.DataFrame(
        rows, columns=["Strategy", "Share of grid where best", "Lowest ICER", "Highest ICER"]
    )


def switch_table(result: xr.Dataset) -> pd.DataFrame:
    return pd.DataFrame({name: result[name].values for name in ("at", "below", "above")}).rename(
        columns={"at": "value"}
    )


def readable_switches(result: xr.Dataset) -> pd.DataFrame:
    """The ranges over which each strategy is best."""
    solved = result.isel(value=result["best"].values != "")
    write, names = sweep_style(result, "value"), labels(result)
    edges = [
        write(v)
        for v in (solved["value"].values[0], *result["at"].values, solved["value"].values[-1])
    ]
    winners = [names[name] for name in (solved["best"].values[0], *result["above"].values)]
    return pd.DataFrame({"From": edges[:-1], "To": edges[1:], "Best strategy": winners})


def scenario_sentences(
    winners: pd.DataFrame, noun: str = "strategy", margin: Callable[[float], str] | None = None
) -> list[str]:
    """What `scenario_winners` found: a sentence for each scenario that changes the best.

    `margin` puts into words how much better that one is.
    """
    others = winners.iloc[1:]
    changes = others[others["changed"]]
    sentences = []
    for row in changes.to_dict("records"):
        over = "" if row["affordable"] else "it is over budget, and "
        by = f" ({margin(row['shortfall'])})" if margin and not over else ""
        sentences.append(f"If {row['when']}, {over}the best {noun} is: {row['label']}{by}.")
    if same := len(others) - len(changes):
        other = "other " if sentences else ""
        which = f"the one {other}scenario" if same == 1 else f"the {same} {other}scenarios"
        sentences.append(f"The best {noun} is the same in {which} tried.")
    return sentences
