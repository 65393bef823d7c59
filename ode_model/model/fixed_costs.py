"""The costs that are paid however few children a strategy reaches: start-up, and cost lines."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array, as_array
from ode_model.economics.discounting import discounted_years
from ode_model.model.steps import steps
from ode_model.model.strategies import (
    CLINIC_VISIT,
    CONTACT,
    ROUTINE,
    ROUTINE_VISIT,
    SICK,
    STATUS_QUO,
    Strategy,
    strategy,
)
from ode_model.parameters.values import Values

# Each start-up cost, and the kinds of screening that it sets up.
START_UP = {
    "start_up.contacts": (CONTACT,),
    "start_up.routine": (ROUTINE, ROUTINE_VISIT),
    "start_up.hiv_clinic": (CLINIC_VISIT,),
    "start_up.sick_children": (SICK,),
}


class FixedCost(NamedTuple):
    key: str  # of its price
    one_off: bool  # it is paid again every `start_up.years`; any other is paid every year
    step: str | None = None  # that of a cost line

    def is_due(self, chosen: Strategy, values: Values) -> Array:
        """By draw, whether a strategy adds to today's care what this cost is for."""
        if self.step is None:
            today = strategy(values.parameters, STATUS_QUO)
            return chosen.does_more(START_UP[self.key], today, values)
        return np.array([chosen.has(steps(values.parameters)[self.step])])

    def times_a_year(self, values: Values) -> Array:
        """How much of its price is charged in a settled year. A one-off cost is an annuity."""
        if not self.one_off:
            return np.ones(1)
        years = discounted_years(values["start_up.years"], values["economics.discount_rate"])
        return as_array(1 / years)

    def times_in_each_year(
        self, values: Values, years: int, start: float = 0, stop: float = np.inf
    ) -> Array:
        """How often it is paid in each year of a service that runs from `start` to `stop`."""
        if not self.one_off:
            return as_array(np.diff(np.clip(np.arange(years + 1.0), start, stop)))
        return np.bincount(renewals(values, start, min(years, stop)).astype(int), minlength=years)


def renewals(values: Values, start: float, stop: float) -> Array:
    """The times at which a one-off cost is paid, while a service runs."""
    return np.arange(start, stop, values.parameters["start_up.years"])


def fixed_costs(values: Values) -> list[FixedCost]:
    """Those that some strategy could have to pay."""
    parameters = values.parameters
    found = [FixedCost(key, one_off=True) for key in START_UP if values[key].any()]
    for line in parameters.names("cost_lines"):
        step = values.setting(f"cost_lines.{line}.step")
        if not strategy(parameters, STATUS_QUO).has(steps(parameters)[step]):
            found.append(FixedCost(f"cost_lines.{line}.one_off", one_off=True, step=step))
            found.append(FixedCost(f"cost_lines.{line}.yearly", one_off=False, step=step))
    return found


def yearly_fixed_costs(values: Values, strategies: Sequence[Strategy]) -> Array:
    """What is charged in a settled year: by strategy, by each of `fixed_costs`, and by draw."""
    costs = fixed_costs(values)
    charged = np.zeros((len(strategies), len(costs), values.draws))
    for place, cost in enumerate(costs):
        due = [cost.is_due(each, values) for each in strategies]
        # A line that none of them pays is left unread, so that a PSA does not draw it.
        if cost.step is None or np.any(due):
            yearly = values[cost.key] * cost.times_a_year(values)
            charged[:, place] = np.stack(np.broadcast_arrays(*due)) * yearly
    return charged
