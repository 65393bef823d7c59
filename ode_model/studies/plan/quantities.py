"""How much of each thing a plan's steps change: at full scale, in each year, and in each region."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from ode_model.arrays import beyond_rounding
from ode_model.errors import InputError
from ode_model.model.ledger import PREVENTION_COURSES, TREATMENT_COURSES, USUAL_CARE, Entry
from ode_model.model.model import Model
from ode_model.model.strategies import CLINIC_VISIT, CONTACT, ROUTINE, ROUTINE_VISIT, SICK
from ode_model.parameters.strata import Stratum
from ode_model.parameters.values import Draws
from ode_model.solvers.equilibrium import solve
from ode_model.solvers.exact import ExactSolver
from ode_model.solvers.point_values import out_of_reach
from ode_model.studies.ladder.ladder import Ladder
from ode_model.studies.plan.prices import Line
from ode_model.studies.plan.regions import Regions
from ode_model.studies.rollout import Schedule, yearly_changes

AGE_GROUPS = {"0_4": Stratum(range(5)), "5_14": Stratum(range(5, 15))}
_OTHER_COUNTS = ("deaths", "dalys", "population")
_AT_ONCE = 500  # draws or regions, so that memory stays small
_NEAR = 10  # a mean within this factor of its point value is taken to vary in proportion to it


def _indicators(ledger: Sequence[Entry]) -> dict[str, list[str]]:
    """The counts whose sum each target is. Courses are those that the ledger buys."""
    screening = [entry for entry in ledger if entry.service != USUAL_CARE]
    return {
        "notified": ["diagnosed_and_notified", *counts_of(screening, TREATMENT_COURSES)],
        "contacts_screened": [f"screened.{CONTACT}"],
        "prevention_started": counts_of(ledger, PREVENTION_COURSES),
        "sick_screened": [f"screened.{SICK}"],
        "sick_assessed": [f"assessed.{SICK}"],
        "hiv_clinic_screens": [f"screened.{CLINIC_VISIT}"],
        "routine_screens": [f"screened.{ROUTINE}", f"screened.{ROUTINE_VISIT}"],
    }


def counts_of(ledger: Sequence[Entry], courses: str) -> list[str]:
    return [entry.count for entry in ledger if entry.is_part_of(courses)]


class Quantities:
    """Counts by `count`, `group` of children and `region`; without regions there is just one.

    `today` is under today's care, and `change` is what each `step` adds in a year at full scale.
    `national_today` and `national` are the same for the whole country. All are means over the
    ladder's sample.
    """

    def __init__(
        self,
        ladder: Ladder,
        ledger: Sequence[Entry],
        lines: Sequence[Line],
        regions: Regions | None,
    ) -> None:
        self._ladder, self._indicators = ladder, _indicators(ledger)
        bought = (entry.count for entry in ledger)
        targeted = (count for counts in self._indicators.values() for count in counts)
        self._counts = list(dict.fromkeys([*bought, *targeted, *_OTHER_COUNTS]))
        # Children are kept apart only where their age group or one of their prices differs.
        strata = {*AGE_GROUPS.values(), *(line.stratum for line in lines)}
        _, group = np.unique([each.mask.ravel() for each in strata], axis=1, return_inverse=True)
        self._groups = np.array([group.ravel() == each for each in dict.fromkeys(group.ravel())])
        in_line = np.zeros((len(lines), len(self._counts), len(self._groups)))
        for place, line in enumerate(lines):
            counted = np.isin(self._counts, [entry.count for entry in line.entries])
            in_line[place] = np.outer(counted, self._among(line.stratum))
        self._in_line = xr.DataArray(in_line, dims=("item", "count", "group"))

        point = self._solve({}).isel(draw=0)
        if point.isnull().any():
            raise out_of_reach(ladder.parameters)
        mean = self._solve(ladder.sample.values).mean("draw") if ladder.sample.draws else point
        local, shares = point.expand_dims("region"), xr.DataArray([1.0], dims="region")
        if regions:
            local = self._solve(regions.values).rename(draw="region")
            shares = xr.DataArray(regions.shares, dims="region")
            if (failed := local.isnull().any(["count", "step", "group"]).values).any():
                raise InputError(
                    f"{regions.source}: {regions.names[failed.argmax()]} has too few children for "
                    "the TB cases that its notifications imply. Give children in full, not in "
                    "thousands."
                )
        both = in_proportion(local, point, mean, shares)
        self.today, self.change = both.isel(step=0), both.isel(step=slice(1, None))
        self.national_today = mean.isel(step=0)
        self.national, self._point = (each.isel(step=slice(1, None)) for each in (mean, point))

    def _solve(self, draws: Draws) -> xr.DataArray:
        """Today's counts, and after them along `step` what each step changes."""
        columns, parts = {name: np.asarray(column) for name, column in draws.items()}, []
        for start in range(0, max(map(len, columns.values()), default=1), _AT_ONCE):
            some = {name: column[start : start + _AT_ONCE] for name, column in columns.items()}
            model = Model(self._ladder.parameters, some, self._ladder.rungs)
            found = solve(model, ExactSolver, self._counts, by_stratum=True).outcomes.values()
            parts.append([self._groups @ x.reshape(len(x), -1, x.shape[-1]) for x in found])
        totals = np.concatenate(parts, axis=-1)
        changes = beyond_rounding(np.diff(totals, axis=1, prepend=0), totals)
        return xr.DataArray(changes, {"count": self._counts}, ("count", "step", "group", "draw"))

    def _among(self, stratum: Stratum) -> xr.DataArray:
        """By `group`, whether it is part of a stratum."""
        return xr.DataArray(self._groups @ stratum.mask.ravel(), dims="group")

    def by_line(self, counts: xr.DataArray) -> xr.DataArray:
        """The quantity of each of the budget's lines, along `item`."""
        return xr.DataArray(xr.dot(counts, self._in_line, dim=["count", "group"], optimize=True))

    def by_age(self, counts: xr.DataArray) -> xr.DataArray:
        """With `ages` in place of `group`."""
        groups = xr.concat(list(map(self._among, AGE_GROUPS.values())), "ages")
        return counts.dot(groups.assign_coords(ages=list(AGE_GROUPS)), "group")

    def indicators(self, counts: xr.DataArray) -> xr.Dataset:
        """Each target's figure, by `ages`."""
        by_age = self.by_age(counts)
        return xr.Dataset({key: sum_of(by_age, names) for key, names in self._indicators.items()})

    def phasing(self, steps: int, years: Sequence[int], scale_up: float) -> xr.DataArray:
        """The part of its change at full scale that each step makes in each `year`.

        It comes from rolling the first `steps` out together, at the point values. It can pass 1,
        since a new service begins by finding children who have long been ill.
        """
        schedule = Schedule(0, scale_up, np.inf)
        model = Model(self._ladder.parameters, strategies=self._ladder.rungs[: steps + 1])
        rolled = np.zeros(
            (len(self._ladder.keys), len(years), len(self._counts), len(self._groups))
        )
        rungs = yearly_changes(model, self._counts, self._groups, schedule, len(years))
        rolled[:steps] = np.diff(rungs, axis=0)
        coordinates = {"year": list(years), "count": self._counts}
        yearly = xr.DataArray(rolled, coordinates, ("step", "year", "count", "group"))
        coverage = [
            sum((end - begin) * schedule.share((begin + end) / 2) for begin, end in pieces)
            for pieces in map(schedule.pieces, range(len(years)))
        ]
        point = self._point.where(_near(self._point, self.national))
        return (yearly / point).fillna(xr.DataArray(coverage, {"year": list(years)}))


def sum_of(counts: xr.DataArray, names: Sequence[str]) -> xr.DataArray:
    return counts.isel(count=counts.indexes["count"].isin(names)).sum("count")


def in_proportion(
    local: xr.DataArray, point: xr.DataArray, mean: xr.DataArray, shares: xr.DataArray
) -> xr.DataArray:
    """Regions' figures at point values, scaled by the nation's ratio of mean to point value.

    Where that ratio means nothing, as when the point value is 0, they share the difference.
    """
    return (local * mean / point.where(_near(point, mean))).fillna(local + shares * (mean - point))


def _near(point: xr.DataArray, mean: xr.DataArray) -> xr.DataArray:
    ratio = mean / point.where(point != 0)
    return (ratio > 1 / _NEAR) & (ratio < _NEAR)
