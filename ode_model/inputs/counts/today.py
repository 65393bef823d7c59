"""Today's care as the model has it, by which a set is fitted to its counts and checked."""

import xarray as xr

from ode_model.model.model import Model
from ode_model.model.outcomes import OUTCOMES
from ode_model.model.strategies import STATUS_QUO, strategy
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import AGES, BCG, HIV
from ode_model.solvers.point_values import infection_today, solve_point_values

_SAME_POPULATION = 0.25  # counts of one population's children differ by less, census to census


def status_quo(parameters: Parameters) -> xr.Dataset:
    """The status quo's outcomes and risks of infection, under the names that `run` gives them."""
    model = Model(parameters, strategies=[strategy(parameters, STATUS_QUO)])
    solved = solve_point_values(model, "exact", list(OUTCOMES))
    groups = {"age": list(AGES), "hiv": list(HIV), "bcg": list(BCG)}
    today = xr.Dataset(infection_today(model, solved), groups)
    for name in OUTCOMES:
        by_group = solved.outcomes[name][0, ..., 0]
        today[name], today[f"{name}_by_group"] = by_group.sum(), (tuple(groups), by_group)
    return today


def same_population(ratio: float) -> bool:
    """Whether two counts of children in this ratio could be of one place."""
    return abs(ratio - 1) <= _SAME_POPULATION
