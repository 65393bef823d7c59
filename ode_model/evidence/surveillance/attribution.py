"""The fraction of children's disease that is attributable to a known household contact.

After Brent et al., Emerg Infect Dis 2018;24(3), technical appendix table 5.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ode_model.errors import warn
from ode_model.evidence.findings import Findings, Row
from ode_model.evidence.intervals import UNKNOWN, Interval, count, share
from ode_model.evidence.reading.records import Columns, Records
from ode_model.evidence.surveillance.incidence import PER
from ode_model.files.source import TableSource

_CASES = ("exposed_cases", "unexposed_cases")
_SIZES = ("adult_cases", "contacts", "index_cases", "person_years", "years")
COLUMNS = ("stratum", *_CASES, *_SIZES)


def attributable_fraction(file: TableSource, *, columns: Columns = None) -> Findings:
    """Estimate the fraction of children's disease that is due to a known household contact.

    Args:
        file: For each `stratum`, the `exposed_cases` and `unexposed_cases` found in
            `person_years`. Each of the `adult_cases` exposes `contacts` / `index_cases` children
            for `years`.
        columns: Your own headers, as in `{"person_years": "pyo"}`.

    Returns:
        Findings with incidence with and without a contact, their ratio, and the fraction.
    """
    records = Records(file, COLUMNS, columns)
    records.require(*_CASES, *_SIZES)
    labels = records.strata()
    given = {name: records.counts(name) for name in _CASES}
    given |= {name: records.amounts(name, positive=True) for name in _SIZES}
    records.refuse((given["years"] < 0.1) | (given["years"] > 20), "years", "is not 0.1 to 20.")
    years_each = given["adult_cases"] / given["index_cases"] * given["years"]
    children = given["contacts"] * years_each / given["years"]
    records.refuse(
        given["contacts"] * years_each >= given["person_years"],
        "person_years",
        "is no more than the contacts' own person-years, which it includes. Check the row.",
    )
    records.refuse(
        given["exposed_cases"] > children,
        "exposed_cases",
        "is more than its denominator, the children exposed. Check the row.",
    )
    kept = np.flatnonzero(records.complete(given))
    rows = [
        found
        for row in kept
        for found in _estimates(
            labels[row],
            given["exposed_cases"][row],
            given["unexposed_cases"][row],
            count(given["contacts"][row]).scaled(years_each[row]),
            given["person_years"][row],
        )
    ]
    study = pd.DataFrame({"method": "", "stratum": labels[kept], "years": given["years"][kept]})
    records.note("The fraction is of disease, not of infections.")
    study["size"] = given["person_years"][kept]
    return records.findings("attributable-fraction", rows, study=study)


def _estimates(
    label: str, exposed: float, unexposed: float, exposed_years: Interval, person_years: float
) -> Iterator[Row]:
    def odds(chance: float) -> float:
        return chance / (1 - chance) if chance < 1 else np.inf

    exposure = exposed_years.scaled(1 / person_years).clipped()
    of_cases = share(exposed, exposed + unexposed)
    ratio = of_cases.through(odds) / exposure.through(odds)
    # p(IRR − 1) / (p(IRR − 1) + 1), rearranged so that each estimate appears once.
    fraction = (of_cases.complement / exposure.complement).complement
    if not (exposed and unexposed):
        warn(
            f"{label}: a zero cell, with no cases among the {'un' if exposed else ''}exposed, "
            "so there is no rate ratio and no attributable fraction."
        )
        ratio = fraction = UNKNOWN
    elif fraction.value < 0:
        warn(f"{label}: incidence is lower in the exposed, so no disease is attributable.")
        fraction = UNKNOWN
    yield "exposed_incidence_per_100000", label, (count(exposed) / exposed_years).scaled(PER)
    others = count(unexposed) / exposure.complement.scaled(person_years)
    yield "unexposed_incidence_per_100000", label, others.scaled(PER)
    yield "rate_ratio", label, ratio
    yield "exposed_share", label, exposure
    yield "attributable_fraction", label, fraction.clipped()
