"""Case detection as a captured share, or the product of two.

After Brent et al., Emerg Infect Dis 2018;24(3), technical appendix.
"""

import numpy as np
import pandas as pd

from ode_model.arrays import Array
from ode_model.errors import warn
from ode_model.evidence.findings import Findings, joined
from ode_model.evidence.intervals import Interval, share
from ode_model.evidence.reading.records import Columns, Records
from ode_model.files.source import TableSource

COLUMNS = ("method", "stratum", "captured", "total", "investigated", "eligible", "count")


def case_detection(file: TableSource, *, columns: Columns = None) -> Findings:
    """Estimate the share of cases that surveillance captures.

    Args:
        file: Counts, `captured` of `total`, times `investigated` of `eligible` for contact
            tracing; or a line list of cases, with `captured` as yes or no. Rows are named by
            `method`, `stratum` or both.
        columns: Your own headers, as in `{"captured": "notified"}`.

    Returns:
        Findings with `case_detection` for each method and stratum.
    """
    records = Records(file, COLUMNS, columns)
    records.require("captured")
    methods = records.names("method")
    strata = records.strata(within=methods, distinct="total" in records)
    keys = list(zip(methods, strata, strict=True))
    if "total" in records:
        counts = {keys[row]: given for row, given in _from_counts(records).items()}
    else:
        counts = _from_line_list(records, keys)
    found = {key: _detected(*given) for key, given in counts.items()}
    for key, estimate in found.items():
        if estimate.value in (0, 1):
            which = "missed" if estimate.value else "captured"
            warn(f"{joined(*key)}: zero cases were {which}, so only one limit informs.")
    study = pd.DataFrame(
        [(*key, *given) for key, given in counts.items()],
        columns=["method", "stratum", "captured", "size", "investigated", "eligible"],
    )
    rows = [("case_detection", joined(*key), value) for key, value in found.items()]
    return records.findings("case-detection", rows, study=study)


def _detected(captured: float, total: float, investigated: float, eligible: float) -> Interval:
    found = share(captured, total)
    return found if np.isnan(eligible) else (found * share(investigated, eligible)).clipped()


def read_share(records: Records, part: str, whole: str) -> tuple[Array, Array]:
    """A numerator and its denominator. A row has both or neither."""
    if part in records or whole in records:
        records.require(part, whole)
    wholes = records.counts(whole)
    records.refuse(wholes == 0, whole, "is a zero denominator. Delete the row, or correct it.")
    return records.counts(part, among=(wholes, f"'{whole}'")), wholes


def _from_counts(records: Records) -> dict[int, Array]:
    captured, total = read_share(records, "captured", "total")
    investigated, eligible = read_share(records, "investigated", "eligible")
    traced = ~(np.isnan(investigated) & np.isnan(eligible))
    second = np.where(traced, investigated + eligible, 0)
    kept = records.complete(
        {"captured": captured, "total": total, "investigated or eligible": second}
    )
    counts = np.column_stack([captured, total, investigated, eligible])
    return {row: counts[row] for row in np.flatnonzero(kept).tolist()}


def _from_line_list(records: Records, keys: list[tuple[str, str]]) -> dict[tuple[str, str], Array]:
    if any(text.isdecimal() and int(text) > 1 for text in records.labels("captured")):
        records.require("total")
    captured = records.flags("captured")
    counts: dict[tuple[str, str], Array] = {}
    for row in np.flatnonzero(records.complete({"captured": captured})):
        people = records.weights[row] * np.array([captured[row], 1])
        counts[keys[row]] = counts.get(keys[row], 0) + people
    return {key: np.r_[pair, np.nan, np.nan] for key, pair in counts.items()}
