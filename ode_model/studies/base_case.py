"""The comparison of strategies at the point values."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.economics.frontier import frontier
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import threshold_attributes
from ode_model.model.fixed_costs import yearly_fixed_costs
from ode_model.model.ledger import COST_KINDS
from ode_model.model.model import Model
from ode_model.model.outcomes import OUTCOMES
from ode_model.model.strategies import Strategy
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.saving import provenance
from ode_model.parameters.strata import AGES, BCG, HIV
from ode_model.solvers.point_values import infection_today, solve_point_values
from ode_model.studies.ladder.ladder import compared
from ode_model.studies.solving.results import (
    DIFFERENCES,
    described,
    difference,
    strategy_coordinates,
)

GROUPS = ("age", "hiv", "bcg")


def run(parameters: Source = None, *, solver: str | None = None) -> xr.Dataset:
    """Compare the strategies at the point values: what each costs and averts in a year.

    Args:
        parameters: A loaded set, a file, or the name of a bundled set or country.
        solver: "ivp" or "exact". By default "ivp", or "exact" if a year has several age bands,
            which are slow to integrate.

    Returns:
        By `strategy`, the yearly outcomes at equilibrium, their differences from the status quo,
        and the `icer` and `status`. `NAME_by_group` splits an outcome by age, HIV and BCG, and
        `cost_by_kind` splits the cost. `household_force`, `community_force`, `annual_risk`,
        `household_share` and `child_incidence` are the status quo's, whether given or solved for.
    """
    parameters = load(parameters)
    return at_point_values(parameters, compared(parameters), solver)


def at_point_values(
    parameters: Parameters, strategies: Sequence[Strategy], solver: str | None
) -> xr.Dataset:
    model = Model(parameters, strategies=strategies)
    solver = solver or ("ivp" if model.steps == 1 else "exact")
    kinds = [f"cost.{kind}" for kind in COST_KINDS]
    solved = solve_point_values(model, solver, [*OUTCOMES, *kinds])
    split = {name: values[..., 0] for name, values in solved.outcomes.items()}

    start_up = yearly_fixed_costs(model.values, model.strategies).sum(axis=(1, 2))
    by_kind = np.column_stack([*(split[kind].sum(axis=(1, 2, 3)) for kind in kinds), start_up])

    result = xr.Dataset(
        {name: ("strategy", split[name].sum(axis=(1, 2, 3)), described(name)) for name in OUTCOMES},
        strategy_coordinates(model.strategies),
        {**provenance(parameters), "solver": solver, **threshold_attributes(parameters)},
    )
    result = result.assign({name: difference(result, name) for name in DIFFERENCES})
    table = frontier_of(result)
    result["icer"] = ("strategy", table["icer"], {"units": "US$ per DALY averted"})
    for column in ("status", "comparator", "tied_with"):
        result[column] = ("strategy", table[column].to_numpy(dtype=str))
    for name in OUTCOMES:
        result[f"{name}_by_group"] = (("strategy", *GROUPS), split[name], described(name))
    result["cost_by_kind"] = (("strategy", "kind"), by_kind, described("cost"))
    result = result.assign(infection_today(model, solved))
    for name in ("household_force", "community_force"):
        result[name].attrs["units"] = "a year"
    return result.assign_coords(
        age=list(AGES), hiv=list(HIV), bcg=list(BCG), kind=[*COST_KINDS, "start_up"]
    )


def frontier_of(result: xr.Dataset) -> pd.DataFrame:
    """The frontier of a result with one cost and one number of DALYs for each strategy."""
    return frontier(result["strategy"].values.tolist(), result["cost"], -result["dalys"])
