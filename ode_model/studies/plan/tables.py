"""A plan's steps, budget and regions, as tables of numbers."""

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.studies.plan.plan import Plan

DEATHS = "deaths_averted"


def shares(plan: Plan) -> Array:
    """How much of each step is taken. Regions differ in size, so they count by what it costs."""
    size, taken = abs(plan.offer.costs.running), plan.spending.shares
    whole = size.sum(axis=1)
    return np.asarray(
        np.divide((taken * size).sum(axis=1), whole, out=taken.mean(axis=1), where=whole > 0)
    )


def steps(plan: Plan) -> pd.DataFrame:
    """Every step of the ladder, with what the plan spends on it and gains by it."""
    return pd.DataFrame(
        {
            "step": np.arange(len(plan.ladder.keys)) + 1,
            "key": plan.ladder.keys,
            "share": shares(plan),
            "added_cost": plan.full_scale.costs.sum(["item", "region"]).values,
            DEATHS: plan.full_scale.deaths_averted.sum("region").values,
            "icer": plan.spending.icers,
            "period_cost": plan.yearly.costs.sum(["item", "region", "year"]).values,
        }
    )


def tidy(plan: Plan, found: xr.Dataset, order: list[str], by_region: bool) -> pd.DataFrame:
    """A row for each region, or else for their sum."""
    if by_region and plan.regions:
        found, order = found.assign_coords(region=plan.regions.names), ["region", *order]
    else:
        found = found.sum("region", skipna=False)
    return found.to_dataframe(order).reset_index()


def budget(plan: Plan, by_region: bool = False) -> pd.DataFrame:
    """Quantity, price and cost in each year; `item` is a place among the plan's items."""
    found = xr.Dataset({"quantity": plan.yearly.amounts, "cost": plan.yearly.costs})
    found = found.assign_coords(step=plan.ladder.keys).isel(step=plan.spending.taken)
    table = tidy(plan, found, ["step", "item", "year"], by_region)
    prices = plan.yearly.span.prices.values[table["item"], table["year"] - plan.years[0]]
    table.insert(len(table.columns) - 1, "price", prices)
    line = [table[column] for column in ("region", "step", "item") if column in table]
    return table[(table["quantity"] != 0).groupby(line).transform("any")].reset_index(drop=True)


def last_step(plan: Plan) -> int | None:
    """The place of the step in which the money runs out, or else of the last that is taken."""
    spending = plan.spending
    if spending.runs_out_in in spending.taken:
        return spending.runs_out_in
    return max(spending.taken, default=None)


def share_column(plan: Plan, step: int) -> str:
    return f"share_of_{plan.ladder.keys[step]}"


def regions(plan: Plan) -> pd.DataFrame:
    """In order of what the `last_step` costs per DALY in each."""
    assert plan.regions
    last, taken = last_step(plan), plan.spending.shares
    table = pd.DataFrame(
        {
            "region": plan.regions.names,
            "added_cost": plan.full_scale.costs.sum(["item", "step"]).values,
            DEATHS: plan.full_scale.deaths_averted.sum("step").values,
            "period_cost": plan.yearly.costs.sum(["item", "step", "year"]).values,
            "last_step_share": np.nan if last is None else taken[last],
            "last_step_icer": np.nan if last is None else plan.offer.regional_icers[last],
            "notified": plan.regions.table.counts["notified"],
            "estimated_cases": plan.regions.cases,
            **{share_column(plan, step): taken[step] for step in plan.spending.taken},
        }
    )
    return table.sort_values("last_step_icer", kind="stable", ignore_index=True)
