"""From the counts of some regions to the values at which the model is run for each."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import InputError
from ode_model.inputs.counts.counts import MIN_CASES, Counted, values_from_counts
from ode_model.inputs.region_table import RegionTable
from ode_model.parameters.parameters import Parameters
from ode_model.solvers.equilibrium import PER

_NEEDED = (
    *("published.children", "published.children_under_5", "published.notified"),
    *("published.notified_all_ages", "infection.child_incidence", "disease.notified"),
)
_NO_ADULTS = 1e-6  # in place of none, so that such a region can be solved, and gets nothing


@dataclass(frozen=True)
class Regions:
    """Adults infect children, so what a table leaves out follows a region's adult notifications."""

    parameters: Parameters
    table: RegionTable

    def __post_init__(self) -> None:
        if absent := [key for key in _NEEDED if key not in self.parameters]:
            raise InputError(
                f"{self.parameters.origin}: regions are scaled from the nation's {absent[0]}, "
                "which is not set. Give it, or start from a bundled country."
            )
        if self._nation["notified_all_ages"] <= self._nation["notified"]:
            raise InputError(
                f"{self.parameters.origin}: the nation notifies no adults, so regions cannot be "
                "scaled from it. Correct its notifications at all ages."
            )

    @property
    def names(self) -> list[str]:
        return self.table.names

    @property
    def source(self) -> str:
        return str(self.table.source)

    @cached_property
    def _nation(self) -> dict[str, float]:
        return Counted(self.parameters).counts

    @cached_property
    def shares(self) -> Array:
        """Of the nation's adult notifications."""
        own, nation = (
            n["notified_all_ages"] - n["notified"] for n in (self.table.counts, self._nation)
        )
        return np.asarray(np.maximum(own, _NO_ADULTS) / nation)

    def given(self, name: str, otherwise: Array | float) -> Array:
        own = self.table.counts.get(name, np.full(len(self.names), np.nan))
        return np.where(np.isnan(own), otherwise, own)

    @property
    def cases(self) -> Array:
        per_child = self.parameters["infection.child_incidence"] / PER
        return np.asarray(self.shares * per_child * self._nation["children"])

    @property
    def too_small(self) -> Array:
        """Where notifications per case would be mostly noise, so that the nation's are used."""
        return self.cases < MIN_CASES

    @property
    def above_estimate(self) -> Array:
        """Where more children are notified than are thought to fall ill."""
        return np.asarray((self.table.counts["notified"] > self.cases) & ~self.too_small)

    def notified_under_5(self, national_share: float) -> Array:
        notified = self.table.counts["notified"]
        from_older = notified - self.given("notified_5_14", notified * (1 - national_share))
        return self.given("notified_under_5", from_older)

    @cached_property
    def values(self) -> dict[str, Array]:
        """By name, a value for each region; all others are the nation's."""
        parameters, nation = self.parameters, self._nation
        children = self.given("children", self.shares * nation["children"])
        # The model gives every region the nation's ages.
        young = nation["children_under_5"] / nation["children"]
        exposed = self._point("infection.exposed_share") / parameters["infection.exposure_years"]
        contacts = self.given(
            "contacts_under_5", self.shares * nation["children_under_5"] * exposed
        )
        counts = {"children": children, "children_under_5": young * children, "cases": self.cases}
        counts |= {"contacts_under_5": contacts, **self._notifications()}
        for name, whole, key in (
            ("prevention_under_5", "contacts_under_5", "coverage.status_quo_contacts.age 0-4"),
            ("children_with_hiv", "children", "population.hiv_at_birth"),
            ("children_on_art", "children_with_hiv", "art.coverage"),
        ):
            if name in self.table.counts:
                counts[name] = self.given(name, counts[whole] * self._point(key))
        values = values_from_counts(parameters, counts)
        # Expanded coverage is the plan's aim, which is the same everywhere.
        values.pop("coverage.contacts.age 0-4", None)
        for name, column in values.items():
            domain = parameters.select(name)[0].domain
            if not (inside := domain.holds(column)).all():
                raise InputError(
                    f"{self.source}: the counts of {self.names[inside.argmin()]} give {name} a "
                    f"value of {column[inside.argmin()]:,.3g}, but it must be "
                    f"{domain.description}. Give children in full, not in thousands."
                )
        return values

    def _notifications(self) -> dict[str, Array]:
        nation, notified = self._nation, self.table.counts["notified"]
        own = {"notified": notified}
        if by_age := Counted(self.parameters).by_age:
            both = nation["notified_under_5"] + nation["notified_5_14"]
            young = self.notified_under_5(nation["notified_under_5"] / (both or 1))
            own = {"notified_under_5": young, "notified_5_14": notified - young}
        counts = {k: np.where(self.too_small, self.shares * nation[k], n) for k, n in own.items()}
        for name in ("cases_under_5", "cases_5_14") if by_age else ():
            counts[name] = self.cases * nation[name] / nation["cases"]
        return counts

    def _point(self, name: str) -> float:
        return float(np.mean([each.value for each in self.parameters.select(name)]))
