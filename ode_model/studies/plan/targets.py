"""A plan's targets: each is its baseline, plus the modelled change."""

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.inputs.counts.counts import Counted
from ode_model.parameters.distributions import TAILS
from ode_model.studies.plan.plan import Plan
from ode_model.studies.plan.quantities import AGE_GROUPS
from ode_model.studies.plan.tables import DEATHS, tidy

BASELINE = "baseline"
# Where a baseline comes from. `SPLIT` is a part, by age, of a reported total.
REPORTED, SPLIT, MODELLED, NEW = "reported", "total reported", "modelled", "new service"
PARTLY = "partly reported"  # by some of the regions
_YOUNG, _OLDER = AGE_GROUPS
_BY_AGE = {"notified_under_5", "notified_5_14"}


def baselines(plan: Plan) -> tuple[xr.Dataset, dict[str, str]]:
    """Each indicator today, by ages and region; and the basis of those that are not modelled."""
    today, counts = (
        plan.quantities.indicators(plan.quantities.today),
        Counted(plan.parameters).counts,
    )
    own, basis = plan.regions.table.counts if plan.regions else counts, {}
    if "notified" in counts:
        young, older = _notified(plan, today["notified"], counts)
        today["notified"].loc[{"ages": _YOUNG}] = young
        today["notified"].loc[{"ages": _OLDER}] = older
        basis = {f"notified_{a}": REPORTED if _BY_AGE & own.keys() else SPLIT for a in AGE_GROUPS}

    started, screened = (
        today[k].sel(ages=_YOUNG) for k in ("prevention_started", "contacts_screened")
    )
    courses = started.values
    if "prevention_under_5" in counts:
        courses = counts["prevention_under_5"] * _part_of_the_nation(plan, started)
    if plan.regions:
        courses = plan.regions.given("prevention_under_5", courses)
    if "prevention_under_5" in own:
        everywhere = not np.isnan(own["prevention_under_5"]).any()
        basis[f"prevention_started_{_YOUNG}"] = REPORTED if everywhere else PARTLY
    # Contacts screened are not reported, and must not come out as fewer than the courses.
    contacts = (screened / started.where(started > 0) * courses).fillna(screened + courses)
    today["contacts_screened"].loc[{"ages": _YOUNG}] = contacts.values
    today["prevention_started"].loc[{"ages": _YOUNG}] = courses
    return today, basis


def _part_of_the_nation(plan: Plan, started: xr.DataArray) -> Array:
    """Each region's share of the nation's courses under 5, which follows its own contacts."""
    national = plan.quantities.indicators(plan.quantities.national_today)
    if whole := float(national["prevention_started"].sel(ages=_YOUNG)):
        return np.asarray(started.values / whole)
    return plan.regions.shares if plan.regions else np.ones(1)


def _notified(
    plan: Plan, modelled: xr.DataArray, counts: dict[str, float]
) -> tuple[Array | float, Array | float]:
    """Under 5 and older. A total is split as the nation's is, or failing that as the model's."""
    young, older = modelled.sum("region").values
    if counts.keys() >= _BY_AGE:
        young, older = counts["notified_under_5"], counts["notified_5_14"]
    share = young / (young + older or 1)
    if plan.regions:
        young = plan.regions.notified_under_5(share)
        return young, plan.regions.table.counts["notified"] - young
    total = young + older if counts.keys() >= _BY_AGE else counts["notified"]
    return total * share, total * (1 - share)


def targets(plan: Plan, by_region: bool = False) -> pd.DataFrame:
    (today, basis), change = baselines(plan), plan.quantities.indicators(plan.yearly.added)
    if not (today["routine_screens"].any() or change["routine_screens"].any()):
        change = change.drop_vars("routine_screens")
    deaths = plan.yearly.deaths_averted.sum("step")

    def flat(by_age: xr.Dataset, last: xr.DataArray) -> xr.DataArray:
        parts = {f"{k}_{a}": by_age[k].sel(ages=a, drop=True) for k in change for a in AGE_GROUPS}
        return xr.Dataset({**parts, DEATHS: last}).to_dataarray("indicator")

    before = flat(today, xr.zeros_like(deaths.isel(year=0, drop=True)))
    years = list(map(str, plan.years))
    more = flat(change, deaths).assign_coords(year=years)
    more = more.reindex(year=[BASELINE, *years], fill_value=0.0)
    found = xr.Dataset({"value": before + more, "added": more})
    table = tidy(plan, found, ["indicator", "year"], by_region).assign(low=np.nan, high=np.nan)
    table = table[(table["indicator"] != DEATHS) | (table["year"] != BASELINE)]
    if not by_region:
        by_year = (plan.yearly.deaths_averted.sel(year=year) for year in plan.years)
        limits = [with_interval(plan, each)[1:] for each in by_year]
        table.loc[table["indicator"] == DEATHS, ["low", "high"]] = limits
    existing = before["indicator"].values[before.any("region").values]
    basis = dict.fromkeys(existing, MODELLED) | basis | {DEATHS: ""}
    table["basis"] = table["indicator"].map(lambda name: basis.get(name, NEW))
    return table.reset_index(drop=True)


def with_interval(plan: Plan, deaths_averted: xr.DataArray) -> tuple[float, float, float]:
    """Their sum, and its 95% interval. In each draw, steps keep their timing and reach."""
    planned = deaths_averted.sum(set(deaths_averted.dims) - {"step"}).values
    draws = plan.ladder.changes(DEATHS, plan.ladder.first(len(plan.ladder.keys)))
    means = draws.mean(axis=0)
    totals = draws @ np.divide(planned, means, out=np.zeros(len(means)), where=means != 0)
    low, high = np.quantile(totals, TAILS) if plan.ladder.sample.draws else (np.nan, np.nan)
    return float(planned.sum()), float(low), float(high)
