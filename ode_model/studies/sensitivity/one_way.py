"""One-way sensitivity analysis: each uncertain parameter at its two limits."""

import numpy as np
import xarray as xr

from ode_model.errors import warn
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import willingness_to_pay
from ode_model.model.usage import uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.saving import provenance
from ode_model.studies.sensitivity.measures import (
    MEASURES,
    check_measure,
    chosen_by,
    measures,
    pair,
    pair_attributes,
    point_measures,
    widest_first,
)
from ode_model.studies.solving.runs import warn_of_unsolved


def one_way(
    parameters: Source = None,
    strategy: str | None = None,
    comparator: str | None = None,
    *,
    measure: str = "icer",
    wtp: float | None = None,
) -> xr.Dataset:
    """Find which parameters move a comparison most, by taking each to its limits: the tornado.

    Args:
        parameters: A file, a bundled set or loaded parameters.
        strategy: The one to examine. By default it is that of the set's `focus`; or else the last
            step that is worth its cost, against the steps before it; or else the best at `wtp`.
        comparator: What it is compared with. By default, that of the `focus`, or the status quo.
        measure: What to rank by: `icer`, `net_benefit`, `added_cost` or `dalys_averted`.
        wtp: Willingness to pay per DALY averted. By default, the threshold that the advice
            follows: the file's `plan.threshold`, or GDP per capita, or the health budget's.

    Returns:
        All four measures by `parameter` and `limit` (low, base, high), widest swing first. `value`
        is the parameter's own value there; for a group that moves together, its first member's.
    """
    parameters = load(parameters)
    check_measure(measure, list(MEASURES))
    wtp = willingness_to_pay(parameters, wtp)
    both = pair(parameters, strategy, comparator, wtp)
    point_measures(parameters, both, wtp)
    factors = uncertain(parameters, both)

    draws = {}
    for row, factor in enumerate(factors):
        for member in factor.members:
            draws[member.name] = np.full((len(factors), 3), member.value)
            draws[member.name][row, [0, 2]] = factor.limits[member.name]
    found = measures(parameters, draws, both, wtp).isel(strategy=1, drop=True)
    warn_of_unsolved(found["solved"], "runs")
    if measure == "icer" and (found["icer"].isnull() & found["solved"]).any():
        warn("Some runs avert no DALYs, so they have no ICER. Net benefit can show them.")

    axes = ("parameter", "limit")
    result = xr.Dataset(
        {name: (axes, found[name].values.reshape(-1, 3), found[name].attrs) for name in MEASURES},
        {
            "parameter": [factor.name for factor in factors],
            "label": ("parameter", [factor.label for factor in factors]),
            "member": ("parameter", [factor.members[0].name for factor in factors]),
            "limit": ["low", "base", "high"],
        },
        {**provenance(parameters), **pair_attributes(*both), "measure": measure, "wtp": wtp},
    )
    result["value"] = (axes, [draws[f.members[0].name][row] for row, f in enumerate(factors)])
    result.attrs["chosen_by"] = chosen_by(parameters, strategy, comparator, wtp)
    return widest_first(result, measure)
