"""Means and 95% intervals of a PSA."""

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.errors import InputError
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.strategies import STATUS_QUO, check_strategy
from ode_model.parameters.distributions import TAILS
from ode_model.studies.base_case import frontier_of
from ode_model.studies.solving.results import DIFFERENCES, difference, icer_limits
from ode_model.studies.solving.runs import HOUSEHOLDS_EXCEED

STATISTICS = ("mean", "low", "high")
_BLOCK = 1_000_000  # values at a time, so that a large result is never copied whole


def summarise(result: xr.Dataset) -> xr.Dataset:
    """Summarise a PSA as means and 95% intervals, with the frontier of the means.

    An ICER's "mean" is the ratio of the mean differences from its `comparator`. Its interval is of
    the ratios draw by draw, in which a draw that averts no DALYs counts as infinite. Draws that
    were not solved are left out.

    Args:
        result: What `psa`, `merge` or `open_psa` returned.

    Returns:
        Outcomes, differences from the status quo and `icer`, by `strategy` and `statistic` (mean,
        low, high); and each strategy's `status` and `comparator`.
    """
    names = np.atleast_1d(result["strategy"]).tolist()
    if STATUS_QUO not in names:
        raise InputError(
            f"Differences are taken from '{STATUS_QUO}', which this result lacks. Keep it when you "
            f"select, as in .sel(strategy={[STATUS_QUO, *names[:2]]}). To compare two others, use "
            "icer_interval or economics.increments."
        )
    solved, count, today = result["solved"].values, len(names), names.index(STATUS_QUO)
    size = max(1, _BLOCK // len(solved))

    def described(name: str) -> tuple[tuple[str, str], Array, dict[str, str]]:
        rows = []
        for start in range(0, count, size):
            block = np.arange(start, min(start + size, count))
            if name in DIFFERENCES:
                both = result[[DIFFERENCES[name][0]]].isel(strategy=np.union1d(today, block))
                values = difference(both, name).sel(strategy=names[start : start + size])
            else:
                values = result[name].isel(strategy=block)
            columns = np.ascontiguousarray(values.values.T[:, solved])
            means = columns.mean(axis=1)
            columns.sort()  # which NumPy does faster than it finds quantiles in disorder
            rows.append(np.column_stack([means, *np.quantile(columns, TAILS, axis=1)]))
        return ("strategy", "statistic"), np.vstack(rows), values.attrs

    summary = xr.Dataset(
        {name: described(name) for name in (*MAIN_OUTCOMES, *DIFFERENCES)},
        {"strategy": result["strategy"], "label": result["label"], "statistic": list(STATISTICS)},
        {**result.attrs, "unsolved": int((~solved).sum())},
    )
    if HOUSEHOLDS_EXCEED in result:
        summary.attrs[HOUSEHOLDS_EXCEED] = int(result[HOUSEHOLDS_EXCEED].values.sum())
    table = frontier_of(summary.sel(statistic="mean"))
    icers = [
        [icer, *(icer_interval(result, name, comparator) if comparator else (np.nan, np.nan))]
        for name, icer, comparator in table[["strategy", "icer", "comparator"]].values
    ]
    summary["icer"] = (("strategy", "statistic"), icers, {"units": "US$ per DALY averted"})
    return summary.assign(
        {column: ("strategy", table[column].to_numpy(str)) for column in ("status", "comparator")}
    )


def icer_interval(result: xr.Dataset, strategy: str, comparator: str) -> Array:
    """Find the 95% interval of one strategy's ICER against any other, as `summarise` takes it.

    Args:
        result: What `psa`, `merge` or `open_psa` returned.
        strategy: The name of the strategy to judge.
        comparator: The name of the one that it would replace.

    Returns:
        The two limits, in US$ per DALY averted. Infinity means no gain, and minus infinity a
        saving with no change in health.
    """
    for name in (strategy, comparator):
        check_strategy(name, result["strategy"].values.tolist())
    pair = result[["cost", "dalys"]].sel(strategy=[comparator, strategy])
    added, averted = (
        difference(pair, name, comparator).values[result["solved"].values, 1]
        for name in ("added_cost", "dalys_averted")
    )
    return icer_limits(added, averted)
