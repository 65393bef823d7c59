"""A plan: the steps that it takes, where, and what each of its items comes to in each year.

Money is in the plan's currency throughout.
"""

from datetime import date
from functools import cached_property

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics.discounting import discounted_years
from ode_model.economics.rule import icer
from ode_model.errors import InputError, warn
from ode_model.inputs.region_table import RegionTable
from ode_model.inputs.thresholds import known_thresholds, ruling
from ode_model.model.model import Model
from ode_model.model.terms import exchange_rate
from ode_model.parameters.parameters import Parameters
from ode_model.studies.plan.choice import Limit, afforded, forced, ladder_of, worthwhile
from ode_model.studies.plan.items import Kind, fixed_items, running_items
from ode_model.studies.plan.quantities import Quantities, in_proportion
from ode_model.studies.plan.regions import Regions

FULL = 0  # along `year`: a year at full scale and the first year's prices, as the ladder has it
LIMITS = ("plan.budget", "plan.total")
# In dollars, a budget or a threshold under these is more likely a slip than a programme's choice.
_LEAST = {"plan.budget": 100_000, "plan.total": 100_000, "plan.threshold": 50}


class Plan:
    """Arrays are by `step` of the ladder, `region`, `item`, and `year` with `FULL` last."""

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
        self.ladder = ladder_of(parameters, draws, seed)
        self._running_items = running_items(Model(parameters, strategies=self.ladder.rungs))
        self._fixed_items, self._incurred = fixed_items(parameters, self.ladder.rungs)
        self.items = [*self._running_items, *self._fixed_items]
        self.quantities = Quantities(self.ladder, self._running_items, self.regions)

        # What each step would come to if it were taken everywhere.
        self.dalys = -self.quantities.change.sel(count="dalys", drop=True).sum("group")
        self.deaths = -self.quantities.change.sel(count="deaths", drop=True).sum("group")
        self.running_cost = self._running_cost(self.quantities.change, FULL)
        self.mean_cost = self._mean_cost()
        self.icers = icer(self.mean_cost, self.dalys.sum("region"))
        self.forced = forced(self.ladder)
        # The number of steps to take if money allows.
        self.wanted = len(self.ladder.keys) if self.wtp is None else self.worth(self.wtp)

        phasing = self.quantities.phasing(self.wanted, self.years, parameters["plan.scale_up"])
        self._phasing = phasing.reindex(year=[*self.years, FULL], fill_value=1.0)
        by_region = (each.transpose("step", "region") for each in (self.running_cost, self.dalys))
        self.regional_icers = icer(*by_region)
        limits = [self._limit(key, money) for key, money in self.limits.items()]
        shares = afforded(self.regional_icers, self.wanted, limits)
        self.shares = xr.DataArray(shares, dims=("step", "region"))

    def worth(self, wtp: float) -> int:
        """The number of steps that are forced in or are worth their cost."""
        return worthwhile(self.mean_cost, self.dalys.sum("region").values, wtp, self.forced)

    @cached_property
    def prices(self) -> xr.DataArray:
        """By item and year."""
        rises = (1 + self.parameters["plan.inflation"]) ** np.array([*range(len(self.years)), 0])
        first = [item.price(self.parameters) * self.rate for item in self.items]
        return xr.DataArray(np.outer(first, rises), {"year": [*self.years, FULL]}, ("item", "year"))

    def _by_item(self, counts: xr.DataArray) -> xr.DataArray:
        found = [
            counts.sel(count=item.count, drop=True).dot(self.quantities.among(item.stratum))
            for item in self._running_items
        ]
        return xr.concat(found, "item")

    def _running_cost(self, counts: xr.DataArray, year: int | list[int]) -> xr.DataArray:
        prices = self.prices.isel(item=slice(len(self._running_items))).sel(year=year, drop=True)
        return self._by_item(counts).dot(prices)

    @cached_property
    def _payments(self) -> xr.DataArray:
        """How often each step pays each fixed item. At full scale, a one-off is an annuity."""
        lasts, rate = (self.parameters[k] for k in ("start_up.years", "economics.discount_rate"))
        paid_in = np.bincount(
            np.arange(0, len(self.years), lasts).astype(int), minlength=len(self.years)
        )
        once = np.array([*paid_in, 1 / discounted_years(np.array(lasts), np.array(rate))])
        times = [once if item.kind is Kind.ONE_OFF else 1 + 0 * once for item in self._fixed_items]
        payments = self._incurred[..., None] * np.reshape(times, (-1, len(once)))
        return xr.DataArray(payments, {"year": [*self.years, FULL]}, ("step", "item", "year"))

    def _fixed_cost(self, years: list[int]) -> xr.DataArray:
        prices = self.prices.isel(item=slice(len(self._running_items), None))
        return (self._payments * prices).sel(year=years).sum(["item", "year"])

    def _mean_cost(self) -> Array:
        """Each step's cost as the ladder has it, a mean over uncertain prices, which judges it."""
        fixed = self.ladder.fixed_costs * self.rate
        national = xr.DataArray(np.diff(self.ladder.climbed[0]) * self.rate - fixed, dims="step")
        stated = self._running_cost(self.quantities.national, FULL)
        covered = xr.DataArray(self.regions.shares.sum() if self.regions else 1.0)
        running = in_proportion(self.running_cost.sum("region"), stated, national, covered)
        return np.asarray(running.values + fixed)

    def _limit(self, key: str, money: float) -> Limit:
        years = [FULL] if key == "plan.budget" else self.years
        running = self._running_cost(self.quantities.change * self._phasing.sel(year=years), years)
        return Limit(
            money, running.transpose("step", "region").values, self._fixed_cost(years).values
        )

    @cached_property
    def changes(self) -> xr.DataArray:
        """What the plan adds to each `count`, in each `group` of children."""
        return self.quantities.change * self.shares * self._phasing

    @cached_property
    def added(self) -> xr.DataArray:
        """The same for all steps together, in the plan's calendar years."""
        return self.changes.sel(year=self.years).sum("step")

    @cached_property
    def amounts(self) -> xr.DataArray:
        """The quantity of each item. Regions share a fixed cost by the children whom it serves."""
        served = self.shares * self.quantities.today.sel(count="population", drop=True).sum("group")
        parts = (served / served.sum("region").where(self.shares.any("region"))).fillna(0)
        return xr.concat([self._by_item(self.changes), self._payments * parts], "item")

    @cached_property
    def costs(self) -> xr.DataArray:
        return self.amounts * self.prices

    @property
    def taken(self) -> int:
        """The number of steps that are taken, in whole or in part."""
        return int(self.shares.any("region").sum())

    @property
    def is_short(self) -> bool:
        """Whether the money runs out before the steps that are wanted do."""
        return bool((self.shares[: self.wanted] < 1).any())

    def spent(self, limit: str) -> float:
        """Of the budget for a year at full scale, or of that for the period."""
        return float(self.costs.sel(year=[FULL] if limit == "plan.budget" else self.years).sum())


def _warn_of_dollars(parameters: Parameters) -> None:
    """Other commands take these amounts in dollars, so they are easily given in them here too."""
    rate, currency = exchange_rate(parameters), parameters["plan.currency"]
    for key, least in _LEAST.items():
        if key in parameters and least <= (amount := parameters[key]) < least * rate:
            warn(
                f"{parameters.settings[key].place}: {key} is read as {currency} {amount:,.0f}, "
                f"which is US${amount / rate:,.0f}. If you meant dollars, give {amount * rate:.0f}."
            )
