"""The groups in order of priority, and how far down that order a treatment capacity reaches."""

from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.adults.life import LifeTable
from ode_model.adults.loading import load_for
from ode_model.adults.results import by_group, intervals
from ode_model.adults.targeted_testing.schema import DISCOUNTINGS, EVERYBODY, SCHEMA
from ode_model.adults.targeted_testing.yields import TESTED, ratio, yields
from ode_model.errors import InputError
from ode_model.parameters.loading import Source
from ode_model.parameters.schema import NON_NEGATIVE

SAVING, COSTLY, LOSS = "cost saving", "costs more", "QALY loss"


def targeting(parameters: Source = None, *, draws: int = 0, seed: int = 0) -> xr.Dataset:
    """Rank adult risk groups for testing and preventive treatment.

    Args:
        parameters: The model's parameters, or a file or bundled set. By default, the published
            ones.
        draws: How many draws of the uncertain values give 95% intervals; 0 for none.
        seed: The same seed gives the same draws.

    Returns:
        Each group's risks and, per 1,000 tested, its costs, QALYs, `icer`, `status` and `rank`.
        `attrs["discounting"]` says which discounting of QALYs those follow; `qalys_MODE` and
        `icer_MODE` give both. With `draws`, cases, QALYs and cost get `NAME_low` and `NAME_high`.
    """
    parameters = load_for(SCHEMA, parameters)
    outcomes = partial(yields, LifeTable.of(parameters))
    result = by_group(parameters, outcomes)
    names = parameters.names("groups")
    kinds = np.array([parameters[f"groups.{name}.kind"].casefold() for name in names])
    cost, qalys = result["societal_cost"].to_numpy(), result["qalys"].to_numpy()
    for suffix in ("", *(f"_{mode}" for mode in DISCOUNTINGS)):
        icer = ratio(np.where(cost < 0, np.nan, cost), result[f"qalys{suffix}"].to_numpy())
        result[f"icer{suffix}"] = ("group", icer)
    # Those that save money come first, by most QALYs; then the rest, by lowest ICER.
    priority = pd.Series(np.where(cost < 0, -qalys, result["icer"]))
    priority = priority.where((qalys > 0) & (kinds != EVERYBODY))
    result["status"] = ("group", np.select([qalys <= 0, cost < 0], [LOSS, SAVING], COSTLY))
    result["rank"] = ("group", priority.rank(method="first"))
    result["rank_in_kind"] = ("group", priority.groupby(kinds).rank(method="first"))
    if draws:
        wanted = ("cases_averted", "qalys", "societal_cost")
        limits = intervals(parameters, outcomes, wanted, draws, seed)
        result = result.merge(limits, combine_attrs="no_conflicts")
    stated = any(f"groups.{name}.qalys_per_case" in parameters for name in names)
    return result.assign_coords(kind=("group", kinds)).assign_attrs(
        discounting=parameters["qalys.discounting"],
        qalys_per_case=parameters["qalys.per_case"] if stated else "formula",
    )


def in_order(result: xr.Dataset) -> pd.DataFrame:
    """The result as a table: the whole population, the ranked groups, and then the rest."""
    groups = result.to_dataframe().reset_index()
    order = groups["rank"].mask(groups["kind"] == EVERYBODY, 0).sort_values(kind="stable")
    return groups.loc[order.index]


def within_capacity(result: xr.Dataset, capacity: float) -> pd.DataFrame:
    """Find how far down the ranking a limited number of treatments reaches.

    Args:
        result: What `targeting` returned.
        capacity: How many people can start treatment.

    Returns:
        The ranked groups that have a population, with totals for all who can be reached. `reached`
        is true down to the last group whose starts, with all those above, fit within `capacity`.
    """
    if not NON_NEGATIVE.holds(capacity):
        raise InputError(f"capacity: {NON_NEGATIVE.refusal(capacity)}")
    groups = result.to_dataframe().reset_index().dropna(subset=["rank", "reachable"])
    if groups.empty:
        raise InputError(
            "No group that gains QALYs has a population, so there is nobody to reach. "
            "Give each group its 'population'."
        )
    groups = groups.sort_values("rank", ignore_index=True).astype({"rank": int})
    totals = groups[["starts", "cases_averted", "qalys", "societal_cost"]].mul(
        groups["reachable"] / TESTED, axis=0
    )
    cumulative = totals.cumsum().add_prefix("cumulative_")
    named = groups[["group", "label", "rank", "reachable"]].rename(columns={"reachable": "tested"})
    table = pd.concat([named, totals, cumulative], axis=1)
    return table.assign(reached=table["cumulative_starts"] <= capacity)
