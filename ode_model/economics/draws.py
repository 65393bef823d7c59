"""A result's costs and effects, checked once and then handed out a block of draws at a time."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.errors import InputError, warn

BLOCK = 4096  # draws: memory stays flat, and a block stays in the cache across thresholds
LARGEST = 1e50  # of a cost, effect or threshold, so that the square of a net benefit is finite
# Draws are taken as exact up to a float's own precision. The frontier's wider `ROUNDING` would
# lose real differences between population totals.
LAST_DIGIT = 4 * float(np.finfo(float).eps)
DERIVED = "derived"  # the role of a parameter that is worked out from others in each draw
RULING = "ruling_threshold"  # an attribute: one to judge by, besides a result's `thresholds`
# Each name that the effect may have: the sign that makes more better, and one unit in words.
EFFECTS = {
    "effect": (1, "unit of effect"),
    "dalys": (-1, "DALY averted"),
    "qalys": (1, "QALY"),
    "dalys_averted": (1, "DALY averted"),
}


@dataclass(frozen=True)
class Block:
    """Some draws, as (strategy, draw) arrays measured from each draw's lowest cost and effect.

    Taking differences before anything is multiplied keeps the precision of population totals.
    """

    rows: slice
    cost: Array
    effect: Array
    cost_rounding: Array
    effect_rounding: Array

    def net_benefit(self, wtp: float) -> Array:
        return wtp * self.effect - self.cost

    def rounding(self, wtp: float) -> Array:
        """For each draw, the gap in net benefit that the last digit of a float could explain."""
        return wtp * self.effect_rounding + self.cost_rounding


class Payoffs:
    """The usable draws of a result. A result without a `draw` dimension is one draw."""

    def __init__(self, result: xr.Dataset) -> None:
        self.measure = measure_of(result)
        self.result = solved_only(result)
        self.strategies = [str(name) for name in self.result["strategy"].values]
        self.sign = EFFECTS[self.measure][0]
        self.cost, self.outcome = self._checked("cost"), self._checked(self.measure)

    def __len__(self) -> int:
        return len(self.cost)

    def __iter__(self) -> Iterator[Block]:
        for rows in self.blocks:
            cost, effect = self.cost[rows].T.copy(), self.sign * self.outcome[rows].T.copy()
            yield Block(
                rows,
                cost - cost.min(axis=0),
                effect - effect.min(axis=0),
                LAST_DIGIT * np.abs(cost).max(axis=0),
                LAST_DIGIT * np.abs(effect).max(axis=0),
            )

    @property
    def blocks(self) -> list[slice]:
        return [slice(start, start + BLOCK) for start in range(0, len(self), BLOCK)]

    @property
    def redundancy(self) -> float:
        """How many draws are worth one independent draw: over 1 if they were resampled."""
        about = self.result.attrs
        count = about.get("draws", len(self))
        return float(max(count / max(about.get("effective_draws", count), 1), 1))

    @property
    def labels(self) -> list[str]:
        """The strategies' names for readers."""
        return [str(label) for label in self.result.get("label", self.result["strategy"]).values]

    @property
    def coordinates(self) -> dict[str, Any]:
        return {"strategy": self.strategies, "label": ("strategy", self.labels)}

    @property
    def attrs(self) -> dict[str, Any]:
        """What an analysis inherits, so that a table or figure needs nothing else."""
        units = self.result["cost"].attrs.get("units", "")  # other models' tables state none
        return {
            "title": "",
            **self.result.attrs,
            "thresholds": own_thresholds(self.result),
            "draws": len(self),
            "measure": self.measure,
            "per": EFFECTS[self.measure][1],
            "cost_units": units,
            "currency": "$" if "$" in units else "",
        }

    def _checked(self, name: str) -> Array:
        values = self.result[name]
        if values.ndim != self.result["cost"].ndim:
            raise InputError(f"'cost' and '{name}' do not line up. Give both for every draw.")
        if set(values.dims) - {"draw"} != {"strategy"}:
            raise InputError(
                f"'{name}' has the dimensions {values.dims}. Select or sum until only "
                "strategy and draw are left."
            )
        table = np.atleast_2d(np.asarray(values.transpose(..., "strategy"), dtype=float))
        if not (table.min() > -LARGEST and table.max() < LARGEST):
            row, column = np.argwhere(~(np.abs(table) < LARGEST))[0]
            place = f" in draw {values['draw'].values[row]}" if "draw" in values.dims else ""
            problem = "missing" if np.isnan(table[row, column]) else f"beyond {LARGEST:g}"
            raise InputError(
                f"The {name} of '{self.strategies[column]}'{place} is {problem}. "
                "Correct it, or drop the whole draw."
            )
        return table


def measure_of(result: xr.Dataset) -> str:
    """The name of the result's effect, once it is known to be a result at all."""
    measure = next((name for name in EFFECTS if name in result), None)
    if measure is None or "cost" not in result or not result.sizes.get("strategy"):
        raise InputError(
            "A result needs the variables 'cost' and 'effect' (or 'dalys' or 'qalys'), "
            "with at least one strategy along the dimension 'strategy'."
        )
    names = result["strategy"].to_index()
    if names.has_duplicates:
        repeated = names[names.duplicated()][0]
        raise InputError(f"The strategy '{repeated}' appears twice. Give each its own name.")
    return measure


def parameter_names(result: xr.Dataset, role: str = "parameter") -> list[str]:
    """The variables that have one number for each draw, whatever the strategy.

    By default they are those that were drawn; with the role `DERIVED`, those that follow from them.
    """
    return [
        str(name)
        for name, values in result.data_vars.items()
        if values.dims == ("draw",)
        and values.dtype.kind in "fiub"
        and name != "solved"
        and values.attrs.get("role", "parameter") == role
    ]


def solved_only(result: xr.Dataset) -> xr.Dataset:
    """The result without the draws marked as not `solved`, with a warning if there are any."""
    if "solved" in result and not (solved := result["solved"].values.astype(bool)).all():
        if solved.any():
            warn(
                f"{(~solved).sum():,} of {solved.size:,} draws were not solved, "
                "and are left out for every strategy."
            )
        # Only what is analysed is copied: a PSA has many other outcomes.
        wanted = ["cost", measure_of(result), *parameter_names(result)]
        wanted += parameter_names(result, DERIVED)
        result = result[wanted].isel(draw=solved)
    if result.sizes.get("draw") == 0:
        raise InputError("There are no solved draws to analyse. Check the model's inputs.")
    return result


def own_thresholds(result: xr.Dataset | pd.DataFrame) -> list[float]:
    """The amounts at which a result asks to be judged. Those from a placeholder are left out."""
    about = result.attrs
    amounts: list[float] = []
    if not about.get("placeholder_thresholds"):
        # netCDF gives a list back as an array, or as a bare number if it had only one.
        amounts = np.ravel(about.get("thresholds", [])).tolist()
    if RULING in about:
        return sorted({*amounts, float(about[RULING])})
    return amounts


def with_thresholds(result: xr.Dataset, amounts: Iterable[float]) -> xr.Dataset:
    """The result, to be judged at these amounts in place of its own."""
    result = result.assign_attrs(thresholds=list(amounts), placeholder_thresholds=0)
    result.attrs.pop(RULING, None)
    return result
