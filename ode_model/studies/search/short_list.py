"""A few programmes, ranked on a sample. A budget may buy one of them in part of the country."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics import rule
from ode_model.model.strategies import Strategy
from ode_model.studies.ladder.rungs import from_first
from ode_model.studies.solving.results import strategy_coordinates
from ode_model.studies.solving.sample import Sample


@dataclass(frozen=True)
class Purchase:
    """By draw and programme: the `share` of the country that gets it, and the programme that the
    `rest` gets; and what the two add and avert together. If none can be had, it is all of it."""

    share: Array
    rest: Array
    cost: Array
    averted: Array

    def mixed(self, outcome: Array) -> Array:
        """Any other outcome, from that of each whole programme."""
        elsewhere = np.take_along_axis(np.atleast_2d(outcome), self.rest, axis=1)
        return np.asarray(elsewhere + self.share * (outcome - elsewhere))


@dataclass(frozen=True)
class ShortList:
    sample: Sample
    programmes: Sequence[Strategy]  # the status quo first
    budget: float | None
    wtp: float | None

    def on_average(self) -> Purchase:
        cost, averted = from_first(*self.sample.means(self.programmes))
        return self.bought(cost[None], averted[None])

    def as_result(self) -> xr.Dataset:
        """As `scenario_winners` takes it."""
        mean = self.on_average()
        figures = {"added_cost": mean.cost[0], "dalys_averted": mean.averted[0]}
        variables = {name: ("strategy", values) for name, values in figures.items()}
        named = [
            each if share == 1 else replace(each, label=f"{each.label}, in part of the country")
            for each, share in zip(self.programmes, mean.share[0], strict=True)
        ]
        return xr.Dataset(variables, strategy_coordinates(named))

    def bought(self, cost: Array, averted: Array) -> Purchase:
        """The best use of the budget for each programme, from what each would add and avert whole.

        The rest of the country gets a programme that does some of the same things, so that nothing
        is started in one place that is not started everywhere.
        """
        found = Purchase(
            np.ones(cost.shape), np.zeros(cost.shape, int), cost.copy(), averted.copy()
        )
        if (budget := self.budget) is None:
            return found
        fixed, today = self.sample.fixed_costs(self.programmes), self.programmes[0]
        beyond = [each.beyond(today) for each in self.programmes]
        for place, programme in enumerate(self.programmes):
            lesser = np.flatnonzero([programme.has(step) for step in beyond])
            more, gain = (x[:, [place]] - x[:, lesser] for x in (cost, averted))
            shares = rule.share_bought(budget - cost[:, lesser], more, fixed[place] - fixed[lesser])
            # Each of these spends the whole budget, so the one that averts most is the best.
            effects = np.where(shares > 0, averted[:, lesser] + shares * gain, -np.inf)
            rows = np.flatnonzero((cost[:, place] > budget) & (shares > 0).any(axis=1))
            chosen = effects[rows].argmax(axis=1)
            found.share[rows, place], found.rest[rows, place] = shares[rows, chosen], lesser[chosen]
            found.cost[rows, place], found.averted[rows, place] = budget, effects[rows, chosen]
        return found
