"""Parameters, strategies and flows put together, ready for a solver."""

from collections.abc import Sequence
from copy import copy

import numpy as np

from ode_model.model import rates
from ode_model.model.flows import births, flows
from ode_model.model.ledger import Bill
from ode_model.model.strategies import (
    COMMUNITY_FORCE,
    HOUSEHOLD_FORCE,
    STATUS_QUO,
    Lever,
    Levers,
    Strategy,
    listed_strategies,
    strategy,
)
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Draws, Values


class Model:
    """The model at a set's point values or, given `draws`, at each draw.

    Its levers include the forces of infection, except for `unknown_force`.
    """

    def __init__(
        self,
        parameters: Parameters,
        draws: Draws | Values | None = None,
        strategies: Sequence[Strategy] | None = None,
    ) -> None:
        self.values = draws if isinstance(draws, Values) else Values(parameters, draws)
        self.strategies = listed_strategies(parameters) if strategies is None else strategies
        self.status_quo = strategy(parameters, STATUS_QUO)
        self.steps: int = self.values.setting("population.age_steps")
        self.forces, self.unknown_force = _forces(self.values)
        self.status_quo_levers, *self.levers = (
            {**each.levers(self.values), **self.forces}
            for each in (self.status_quo, *self.strategies)
        )
        in_use = (lever for levers in (self.status_quo_levers, *self.levers) for lever in levers)
        self.flows = flows(self.values, dict.fromkeys(lever.untimed for lever in in_use))
        self.births = births(self.values)

    @property
    def bills(self) -> list[Bill]:
        """Those of the flows that any child takes."""
        return list(dict.fromkeys(f.bill for f in self.flows if f.bill and np.any(f.rate)))

    def of_status_quo(self) -> "Model":
        """The same model without the flows that only other strategies use."""
        smaller = copy(self)
        used = {self.unknown_force, *(lever.untimed for lever in self.status_quo_levers)}
        smaller.strategies, smaller.levers = [self.status_quo], [self.status_quo_levers]
        smaller.flows = [flow for flow in self.flows if flow.lever in used]
        return smaller


def _forces(values: Values) -> tuple[Levers, Lever | None]:
    """The forces of infection that the parameters give, and the one, if any, to solve for."""
    if "infection.per_exposure" not in values:
        return {COMMUNITY_FORCE: rates.community_force(values)}, HOUSEHOLD_FORCE
    at_home = {HOUSEHOLD_FORCE: rates.household_force(values)}
    if "infection.child_incidence" in values:
        values.used.add("infection.child_incidence")
        return at_home, COMMUNITY_FORCE
    return {**at_home, COMMUNITY_FORCE: rates.community_force(values)}, None
