"""The annual risk of infection that a survey's prevalence implies."""

import numpy as np
import pandas as pd
from scipy import optimize

from ode_model.arrays import Array
from ode_model.errors import warn
from ode_model.evidence.findings import Row
from ode_model.evidence.intervals import Interval
from ode_model.evidence.reading.records import Records, check_option
from ode_model.parameters.strata import AGES

CHILDREN = "children"
IMPLAUSIBLE = 0.1  # a year; two and a half times the paper's figure for South Africa


def child_ages(records: Records, mean_age: float | None, kept: Array) -> Array:
    """Two columns: the exact ages between which each row lies, or NaN if it is not of children."""
    if mean_age is None:
        limits = np.column_stack(records.age_limits)
    else:
        rule = "above 0 and below 15"
        check_option("The mean age", mean_age, lambda age: 0 < age < AGES.stop, rule)
        limits = np.full((len(records), 2), mean_age)
        if "age" in records:
            warn("--mean-age is used for everyone, in place of the column of ages.")
    young = limits[:, 0] < AGES.stop
    children = young & (limits[:, 1] <= AGES.stop)
    if (kept & children).any():
        records.note("The annual risk holds for a community sample, not for contacts.")
        if (ageless := kept & np.isnan(limits[:, 0])).any():
            records.note(f"It leaves out {records.some(ageless)} with no age.")
    if (mixed := kept & young & ~children).any():
        warn(f"The annual risk leaves out {records.some(mixed)} in a band that goes past age 14.")
    return np.where(children[:, None], limits, np.nan)


def age_table(ages: Array, weights: Array) -> pd.DataFrame:
    """How many `children` lie between each pair of exact ages, `first` and `last`."""
    table = pd.DataFrame({"first": ages[:, 0], "last": ages[:, 1], "children": weights})
    return table.groupby(["first", "last"], as_index=False).sum()


def annual_risk(prevalence: Interval, ages: Array, weights: Array) -> Row:
    """The constant risk that leaves this share infected. A band is spread evenly over its years."""
    spans, span_of = np.unique(ages, axis=0, return_inverse=True)
    years = np.maximum(np.round(spans[:, 1] - spans[:, 0]), 1).astype(int)
    middles = np.concatenate(
        [np.linspace(a, b, 2 * n + 1)[1::2] for (a, b), n in zip(spans, years, strict=True)]
    )
    people = np.repeat(np.bincount(span_of, weights) / years, years)

    def solve(share: float) -> float:
        def gap(risk: float) -> float:
            return float(np.average(1 - (1 - risk) ** middles, weights=people)) - share

        return float(optimize.brentq(gap, 0, 1)) if gap(1) > 0 else 1.0

    risk = prevalence.through(solve)
    if risk.value > IMPLAUSIBLE:
        warn(
            f"An annual risk of {risk.value:.0%} is hard to believe of a community. Check the "
            "ages, that those who tested negative are in the file, and that these are not contacts."
        )
    return "annual_risk", CHILDREN, risk
