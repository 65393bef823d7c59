"""What every result shares: strategy labels, units, and differences."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from ode_model.arrays import Array, beyond_rounding
from ode_model.economics.rule import icer
from ode_model.model.outcomes import OUTCOMES
from ode_model.model.schema import SCHEMA
from ode_model.model.strategies import STATUS_QUO, Strategy
from ode_model.parameters.distributions import TAILS
from ode_model.parameters.loading import load_text
from ode_model.parameters.parameters import Parameters

# Each difference from the status quo: the outcome, and the sign that makes its name true.
DIFFERENCES = {
    "added_cost": ("cost", 1),
    "cases_averted": ("cases", -1),
    "tb_deaths_averted": ("tb_deaths", -1),
    "deaths_averted": ("deaths", -1),
    "dalys_averted": ("dalys", -1),
    "added_wrongly_treated": ("wrongly_treated", 1),
}


def strategy_coordinates(strategies: Sequence[Strategy]) -> Mapping[str, object]:
    return {
        "strategy": [strategy.name for strategy in strategies],
        "label": ("strategy", [strategy.label for strategy in strategies]),
    }


def labels(result: xr.Dataset) -> dict[str, str]:
    """Each strategy's name for readers."""
    return dict(
        zip(result["strategy"].values.tolist(), result["label"].values.tolist(), strict=True)
    )


def described(outcome: str) -> dict[str, str]:
    if outcome not in OUTCOMES:  # any other count on the flows
        return {}
    return {"long_name": OUTCOMES[outcome].label, "units": OUTCOMES[outcome].units}


def parameters_of(result: xr.Dataset) -> Parameters:
    """The parameters from which a result was computed."""
    return load_text(SCHEMA, result.attrs["parameters"], result.attrs["title"])


def difference(result: xr.Dataset, name: str, comparator: str = STATUS_QUO) -> xr.DataArray:
    """One of the `DIFFERENCES`, for every strategy."""
    outcome, sign = DIFFERENCES[name]
    values, base = result[outcome], result[outcome].sel(strategy=comparator, drop=True)
    change = values - base if sign > 0 else -values + base
    change = change.copy(data=beyond_rounding(change.values, base.broadcast_like(change).values))
    return change.assign_attrs(units=OUTCOMES[outcome].units, long_name=name.replace("_", " "))


def icer_limits(added: Array, averted: Array) -> Array:
    """The 95% interval of the ICERs of some draws, which lie along the first axis."""
    return np.asarray(np.quantile(icer(added, averted), TAILS, axis=0, method="inverted_cdf"))
