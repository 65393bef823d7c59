"""A plan: the steps that it takes, where, and what each of its items comes to in each year.

Money is in the plan's currency throughout.
"""

from dataclasses import replace
from datetime import date
from functools import cached_property

import numpy as np
import xarray as xr

from ode_model.errors import InputError, warn
from ode_model.inputs.region_table import RegionTable
from ode_model.inputs.thresholds import known_thresholds, ruling
from ode_model.model.fixed_costs import fixed_costs
from ode_model.model.ledger import entries
from ode_model.model.model import Model
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, strategy
from ode_model.model.terms import exchange_rate
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Values
from ode_model.studies.ladder.ladder import Ladder, climb
from ode_model.studies.ladder.rungs import by_the_rule
from ode_model.studies.ladder.spending import Costs, Limit, Offer, spend
from ode_model.studies.plan.accounts import Accounts, Span
from ode_model.studies.plan.prices import lines, stated
from ode_model.studies.plan.quantities import Quantities, in_proportion
from ode_model.studies.plan.regions import Regions

YEARLY, TOTAL = LIMITS = ("plan.budget", "plan.total")
# In dollars, a budget or a threshold under these is more likely a slip than a programme's choice.
_LEAST = {YEARLY: 100_000, TOTAL: 100_000, "plan.threshold": 50}


class Plan:
    """What is bought is its `spending`, and its accounts are `yearly` and at `full_scale`.

    Arrays are by `step` of the ladder, `region` and `item`. The items are the `lines` of what the
    flows buy, and then the `fixed_costs`.
    """

    def __init__(
        self,
        parameters: Parameters,
        table: RegionTable | None = None,
        draws: int | None = None,
        seed: int | None = None,
    ) -> None:
        self.parameters, self.regions = parameters, Regions(parameters, table) if table else None
        self.rate = exchange_rate(parameters)
        start = parameters["plan.start"] or date.today().year + 1
        self.years = list(range(start, start + parameters["plan.years"]))
        self.limits = {key: parameters[key] for key in LIMITS if key in parameters}
        thresholds = known_thresholds(parameters)
        self.threshold = ruling(thresholds)  # its name
        self.wtp = thresholds[self.threshold] * self.rate if self.threshold else None
        if self.wtp is None and not self.limits:
            raise InputError(
                f"{parameters.origin}: GDP per capita is unknown, so no step can be judged worth "
                "its cost. Give the plan a threshold (--wtp) or a budget (--budget)."
            )
        _warn_of_dollars(parameters)

        self.ladder = _ladder_of(parameters, draws, seed)
        sample, self._point_values = self.ladder.sample, Values(parameters)
        # On the sample, since something that is not bought at the point values may be in a draw.
        model = Model(parameters, sample.values, self.ladder.rungs)
        self.ledger, self.fixed_costs = entries(model.bills), fixed_costs(model.values)
        self.lines = lines(model.bills, sample)
        self.quantities = Quantities(self.ladder, self.ledger, self.lines, self.regions)

        settled = self._settled_year()
        self.offer = self._offer(settled)
        spans = {YEARLY: settled, TOTAL: self._calendar()}
        limits = [Limit(money, spans[key].costs()) for key, money in self.limits.items()]
        self.spending = spend(self.offer, self.wtp, limits)
        self.full_scale = Accounts(spans[YEARLY], self.spending)
        self.yearly = Accounts(spans[TOTAL], self.spending)

    def spent(self, limit: str) -> float:
        """Of the budget for a year at full scale, or of that for the period."""
        return float((self.full_scale if limit == YEARLY else self.yearly).costs.sum())

    def price(self, estimate: Estimate) -> float:
        """In the first year."""
        return stated(estimate, self.ladder.sample) * self.rate

    @cached_property
    def fixed_prices(self) -> dict[str, float]:
        """By key."""
        return {c.key: self.price(*self.parameters.select(c.key)) for c in self.fixed_costs}

    @cached_property
    def prices(self) -> xr.DataArray:
        """Of each item."""
        running = (sum(self.price(e) * share for e, share in line.prices) for line in self.lines)
        return xr.DataArray([*running, *self.fixed_prices.values()], dims="item")

    @cached_property
    def _incurred(self) -> xr.DataArray:
        """By step and fixed cost, 1 where the ladder first needs it."""
        rungs = self.ladder.rungs
        due = np.zeros((len(rungs), len(self.fixed_costs)))
        for place, cost in enumerate(self.fixed_costs):
            if self.fixed_prices[cost.key]:  # a cost line may have only one of its two amounts
                due[:, place] = [cost.is_due(r, self._point_values).item() for r in rungs]
        return xr.DataArray(np.diff(due, axis=0), dims=("step", "item"))

    def _settled_year(self) -> Span:
        """A year at full scale and at the first year's prices, as the ladder has it."""
        times = [cost.times_a_year(self._point_values).item() for cost in self.fixed_costs]
        payments = xr.DataArray(np.array(times), dims="item")
        return Span(self.quantities, self.quantities.change, self._incurred, payments, self.prices)

    def _calendar(self) -> Span:
        """The plan's own years, as its steps are scaled up and its prices rise."""
        count, years = len(self.years), {"year": self.years}
        wanted, scale_up = self.offer.wanted(self.wtp), self.parameters["plan.scale_up"]
        change = self.quantities.change * self.quantities.phasing(wanted, self.years, scale_up)
        times = [cost.times_in_each_year(self._point_values, count) for cost in self.fixed_costs]
        payments = xr.DataArray(np.reshape(times, (-1, count)), years, ("item", "year"))
        rises = xr.DataArray((1 + self.parameters["plan.inflation"]) ** np.arange(count), years)
        return Span(self.quantities, change, self._incurred, payments, self.prices * rises)

    def _offer(self, settled: Span) -> Offer:
        """The ladder's, among the regions. Its costs are means over uncertain prices too."""
        national, quantities = self.ladder.offer, self.quantities
        running = in_proportion(
            settled.running_cost(quantities.change),
            settled.running_cost(quantities.national),
            xr.DataArray(national.costs.running[:, 0] * self.rate, dims="step"),
            xr.DataArray(self.regions.shares if self.regions else [1.0], dims="region"),
        )
        dalys = -quantities.change.sel(count="dalys", drop=True).sum("group")
        return replace(
            national,
            costs=Costs(
                running.transpose("step", "region").values, national.costs.fixed * self.rate
            ),
            dalys=dalys.transpose("step", "region").values,
            forced=np.isin(self.ladder.keys, self.parameters["plan.include"]),
        )


def _ladder_of(parameters: Parameters, draws: int | None, seed: int | None) -> Ladder:
    """The set's ladder, climbed again if the plan forces steps in or out."""
    if not steps(parameters):
        raise InputError(
            f"{parameters.origin}: has no steps, so there is nothing to plan. Name a country, as "
            "in `pedtb plan nigeria`, or a file that extends one."
        )
    ladder, today = climb(parameters, draws, seed), strategy(parameters, STATUS_QUO)
    first = [key for key in parameters["plan.include"] if not today.has(steps(parameters)[key])]
    if not first and not parameters["plan.exclude"]:
        return ladder
    rungs = by_the_rule(ladder.sample, first, parameters["plan.exclude"])
    return Ladder(ladder.sample, list(rungs)[1:], list(rungs.values()))


def _warn_of_dollars(parameters: Parameters) -> None:
    """Other commands take these amounts in dollars, so they are easily given in them here too."""
    rate, currency = exchange_rate(parameters), parameters["plan.currency"]
    for key, least in _LEAST.items():
        if key in parameters and least <= (amount := parameters[key]) < least * rate:
            warn(
                f"{parameters.settings[key].place}: {key} is read as {currency} {amount:,.0f}, "
                f"which is US${amount / rate:,.0f}. If you meant dollars, give {amount * rate:.0f}."
            )
