"""What a plan's steps come to over some span of time: in counts, in quantities and in money."""

from dataclasses import dataclass
from functools import cached_property

import xarray as xr

from ode_model.studies.ladder.spending import Costs, Spending
from ode_model.studies.plan.quantities import Quantities


@dataclass(frozen=True)
class Span:
    """The steps if each were taken everywhere: in one year at full scale, or along `year`."""

    quantities: Quantities
    change: xr.DataArray  # in each count
    incurred: xr.DataArray  # by step and fixed cost
    payments: xr.DataArray  # how often each fixed cost is paid
    prices: xr.DataArray  # of the lines, and then of the fixed costs

    @property
    def _lines(self) -> int:
        return self.prices.sizes["item"] - self.payments.sizes["item"]

    def running_cost(self, counts: xr.DataArray) -> xr.DataArray:
        """Over the whole span."""
        return self.quantities.by_line(counts).dot(self.prices.isel(item=slice(self._lines)))

    def costs(self) -> Costs:
        """Over the whole span."""
        each = self.payments * self.prices.isel(item=slice(self._lines, None))
        fixed = (self.incurred * each).sum(set(each.dims) - {"item"})
        return Costs(
            self.running_cost(self.change).transpose("step", "region").values, fixed.values
        )


@dataclass(frozen=True)
class Accounts:
    """The same for what is bought."""

    span: Span
    spending: Spending

    @cached_property
    def _shares(self) -> xr.DataArray:
        return xr.DataArray(self.spending.shares, dims=("step", "region"))

    @cached_property
    def changes(self) -> xr.DataArray:
        """What each step adds to each `count`, in each `group` of children."""
        return self.span.change * self._shares

    @cached_property
    def added(self) -> xr.DataArray:
        """The same for all steps together."""
        return self.changes.sum("step")

    @cached_property
    def deaths_averted(self) -> xr.DataArray:
        # Taken from 0, since a minus sign alone would print a step that is not taken as -0.
        return 0 - self.changes.sel(count="deaths", drop=True).sum("group")

    @cached_property
    def amounts(self) -> xr.DataArray:
        """The quantity of each item. Regions share a fixed cost by the children whom it serves."""
        span, quantities = self.span, self.span.quantities
        served = self._shares * quantities.today.sel(count="population", drop=True).sum("group")
        parts = (served / served.sum("region").where(served.any("region"))).fillna(0)
        paid = span.incurred.copy(data=self.spending.paid(span.incurred.values))
        return xr.concat([quantities.by_line(self.changes), paid * span.payments * parts], "item")

    @cached_property
    def costs(self) -> xr.DataArray:
        return self.amounts * self.span.prices
