"""A programme's counts, and the arithmetic that makes the model's values of them."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ode_model.arrays import Array
from ode_model.parameters.parameters import Parameters
from ode_model.solvers.equilibrium import PER

YOUNG, OLDER, ALL = "0-4", "5-14", "0-14"
# Each is a key under `published`. Those of cases, notifications, contacts and courses are yearly.
COUNTS = (
    *("children", "children_under_5", "children_5_14", "children_with_hiv", "children_on_art"),
    *("cases", "cases_under_5", "cases_5_14", "hiv_share"),
    *("notified", "notified_under_5", "notified_5_14", "notified_all_ages"),
    *("contacts_under_5", "prevention_under_5", "contacts_5_plus", "prevention_5_plus"),
)
# The values that are a ratio of two counts.
RATIOS = {
    "infection.child_incidence": ("cases", "children"),
    "notification.at_incidence": ("cases", "children"),
    "disease.notified": ("notified", "cases"),
    f"disease.notified.age {YOUNG}": ("notified_under_5", "cases_under_5"),
    f"disease.notified.age {OLDER}": ("notified_5_14", "cases_5_14"),
    # Contacts under 5 stand for all children, since those of other ages are counted with adults.
    "infection.exposed_share": ("contacts_under_5", "children_under_5"),
    f"coverage.status_quo_contacts.age {YOUNG}": ("prevention_under_5", "contacts_under_5"),
    f"coverage.status_quo_contacts.age {OLDER}": ("prevention_5_plus", "contacts_5_plus"),
    "population.hiv_at_birth": ("children_with_hiv", "children"),
    "art.coverage": ("children_on_art", "children_with_hiv"),
}
AGREEMENT = 0.05  # counts by age that are further than this from their total do not add up
MIN_CASES = 20  # in each age group, for its own ratios to be more than noise
MAX_COVERAGE = 0.9  # more courses than this per contact is a sign that contacts are undercounted
EXPANDED_COVERAGE = 0.9


def values_from_counts(parameters: Parameters, counts: Mapping[str, ArrayLike]) -> dict[str, Array]:
    """Turn the counts of many places, such as regions, into values along the draw axis.

    This is the arithmetic of `with_counts`, without its checks, cautions and fitted ratios.

    Args:
        parameters: The set that the values are for.
        counts: Numbers, or arrays of one length, under the names in `COUNTS`.

    Returns:
        By name, as `evaluate` takes draws, each value in `RATIOS` whose two counts are both given;
        a ratio to a count of 0 is 0. Expanded coverage follows today's, and births follow children.
    """
    arrays = np.broadcast_arrays(*(np.asarray(count, float) for count in counts.values()))
    given = dict(zip(counts, arrays, strict=True))
    factors = {
        "infection.child_incidence": PER,
        "notification.at_incidence": PER,
        "infection.exposed_share": parameters["infection.exposure_years"],
    }
    values = {
        name: factors.get(name, 1) * given[part] / np.where(given[whole] > 0, given[whole], np.inf)
        for name, (part, whole) in RATIOS.items()
        if {part, whole} <= given.keys()
    }
    by_age = [f"disease.notified.age {ages}" for ages in (YOUNG, OLDER)]
    if "disease.notified" in values:
        for name in ["disease.notified"] if set(by_age) <= values.keys() else by_age:
            values.pop(name, None)
    for ages in (YOUNG, OLDER):
        if (today := f"coverage.status_quo_contacts.age {ages}") in values:
            values[today], values[f"coverage.contacts.age {ages}"] = coverages(values[today])
    if "children" in given and "published.children" in parameters:
        per_child = parameters["population.births"] / parameters["published.children"]
        values["population.births"] = per_child * given["children"]
    return values


def coverages(courses_per_contact: ArrayLike) -> tuple[Array, Array]:
    """Today's coverage of contacts, and the expanded one."""
    today = np.minimum(courses_per_contact, MAX_COVERAGE)
    return today, np.maximum(EXPANDED_COVERAGE, (1 + today) / 2)


class Bounded(NamedTuple):
    value: float
    low: float
    high: float


class Counted:
    """The counts that a set holds under `published`, and the values that they give."""

    def __init__(self, parameters: Parameters) -> None:
        held = (name for name in COUNTS if f"published.{name}" in parameters)
        self.published = {name: parameters.select(f"published.{name}")[0] for name in held}
        self.counts = {name: estimate.value for name, estimate in self.published.items()}
        self.by_age = {"notified_under_5", "notified_5_14"} <= self.counts.keys() and all(
            self.counts.get(name, 0) >= MIN_CASES for name in ("cases_under_5", "cases_5_14")
        )
        used = {n: c for n, c in self.counts.items() if self.by_age or n != "notified_under_5"}
        self.values = {n: float(v) for n, v in values_from_counts(parameters, used).items()}

    def terms(self, name: str) -> tuple[float, float]:
        """The two counts of one of the `RATIOS`."""
        part, whole = RATIOS[name]
        return self.counts[part], self.counts[whole]

    def source(self, name: str) -> str:
        return " and ".join(dict.fromkeys(self.published[each].source for each in RATIOS[name]))
