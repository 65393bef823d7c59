"""Incidence adjusted for detection, and national burden from the ratio of children to adults.

After Brent et al., Emerg Infect Dis 2018;24(3), technical appendix table 3.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ode_model.errors import InputError, warn
from ode_model.evidence.findings import ALL, Findings, Row, joined
from ode_model.evidence.intervals import UNKNOWN, Interval, count, share, total
from ode_model.evidence.reading.groups import read_ages
from ode_model.evidence.reading.records import Columns, Records
from ode_model.evidence.surveillance.detection import read_share
from ode_model.files.source import TableSource

PER = 100_000
_ADDED = ("person_years", "national_population", "national_notified")
_SHARED = ("adult_cases", "national_adult_cases")
_DETECTION = ("detection", "detection_low", "detection_high", "captured", "total")
DENOMINATORS = (*_ADDED, *_SHARED, *_DETECTION)
COLUMNS = ("definition", "stratum", "cases", "undecided", *DENOMINATORS)


@dataclass(frozen=True)
class _Stratum:
    label: str
    cases: float
    detection: Interval  # unknown if the cases need no adjustment
    adjusted: Interval
    sizes: Mapping[str, float]


def burden(file: TableSource, *, columns: Columns = None) -> Findings:
    """Estimate local incidence and national burden, adjusted for detection.

    Args:
        file: `cases` for each `stratum` and `definition`, with `person_years` or `adult_cases`;
            optionally `detection` (or `captured` and `total`), `national_adult_cases`,
            `national_population` and `national_notified`.
        columns: Your own headers, as in `{"stratum": "age_group"}`.

    Returns:
        Findings for each case definition and stratum, and for the sum of distinct age groups.
    """
    records = Records(file, COLUMNS, columns)
    records.require("cases")
    if "national_adult_cases" in records or "national_population" in records:
        records.require(*_SHARED)
    if "adult_cases" not in records:
        records.require("person_years", otherwise=" or 'adult_cases' to set the cases against")
    definitions = records.names("definition")
    labels, cases = records.strata(within=definitions), records.amounts("cases")
    sizes = {
        name: records.amounts(name, positive=name != "national_notified")
        for name in (*_ADDED, *_SHARED)
    }
    records.refuse(
        sizes["adult_cases"] > sizes["national_adult_cases"],
        "adult_cases",
        "is more than the national number. Correct one of them.",
    )
    records.refuse(cases > sizes["person_years"], "cases", "is more than its person-years.")
    detection = _read_detection(records)
    adjusting = any(found.known for found in detection)
    needed = {"cases": cases, **{name: sizes[name] for name in sizes if name in records}}
    needed.pop("national_notified", None)
    if adjusting:
        needed["detection"] = np.array([found.value for found in detection])
    kept = records.complete(needed)

    rows, keys = list[Row](), []
    for definition in dict.fromkeys(definitions[kept]):
        strata = [
            _stratum(labels[row], cases[row], detection[row], {k: v[row] for k, v in sizes.items()})
            for row in np.flatnonzero(kept & (definitions == definition))
        ]
        whole = kept[definitions == definition].all()
        for stratum in _with_total(strata) if whole else strata:
            rows += _estimates(joined(definition, stratum.label), stratum)
            keys.append((definition, stratum.label, stratum.cases))
    if (records.amounts("undecided")[kept] > 0).any():
        records.note("Undecided children are not counted as cases, so these may be too low.")
    if not adjusting:
        records.note(
            "No detection was given. If the cases were adjusted for it already, the intervals "
            "are too narrow: give the cases found, and their detection."
        )
    study = pd.DataFrame(keys, columns=["method", "stratum", "size"])
    return records.findings("burden", rows, study=study)


def _read_detection(records: Records) -> list[Interval]:
    captured, whole = read_share(records, "captured", "total")
    if "captured" in records:
        if "detection" in records:
            raise InputError(f"{records.path}: give 'detection' or 'captured', not both.")
        records.refuse(captured == 0, "captured", "is zero detection, which cannot be divided by.")
        return [share(*pair) for pair in zip(captured, whole, strict=True)]
    if "detection_low" in records or "detection_high" in records:
        records.require(*_DETECTION[:3])
    value, low, high = (records.amounts(name, positive=True) for name in _DETECTION[:3])
    for name, values in zip(_DETECTION, (value, low, high), strict=False):
        records.refuse(values > 1, name, "is above 1. Write a share like 0.35 or 35%.")
    records.refuse((low > value) | (high < value), "detection", "is outside its own interval.")
    limits = zip(value, np.fmin(low, value), np.fmax(high, value), strict=True)
    return [UNKNOWN if np.isnan(row[0]) else Interval(*row) for row in limits]


def _stratum(label: str, cases: float, detection: Interval, sizes: Mapping[str, float]) -> _Stratum:
    adjusted = count(cases) / detection if detection.known else count(cases)
    return _Stratum(label, cases, detection, adjusted, sizes)


def _with_total(strata: Sequence[_Stratum]) -> list[_Stratum]:
    """With the sum of the age groups, unless the file has a total of its own."""
    parts = [stratum for stratum in strata if stratum.label != ALL]
    if len(parts) == len(strata):
        return [*parts, *_added_up(parts)]
    (given,) = (stratum for stratum in strata if stratum.label == ALL)
    for ours in _added_up(parts):
        # A spreadsheet's row of sums counts the same adults once for each age of child.
        if given.sizes["adult_cases"] == len(parts) * ours.sizes["adult_cases"]:
            warn("The file's total adds up the same adult cases, so the age groups' sum is used.")
            return [*parts, ours]
        if np.isclose(given.detection.value, sum(part.detection.value for part in parts)):
            warn("The file's total adds up the shares detected, so the age groups' sum is used.")
            return [*parts, ours]
    return list(strata)


def _added_up(strata: Sequence[_Stratum]) -> list[_Stratum]:
    """Their total, if they are distinct ages within one population of adults."""
    bands = [read_ages(stratum.label) for stratum in strata]
    distinct = all(bands) and len(set().union(*bands)) == sum(map(len, bands))
    shared = {name: np.unique([s.sizes[name] for s in strata]) for name in _SHARED}
    if len(strata) < 2 or not distinct or any(len(values) > 1 for values in shared.values()):
        return []
    sizes = {name: sum(s.sizes[name] for s in strata) for name in _ADDED}
    sizes |= {name: values[0] for name, values in shared.items()}
    # Strata that share an estimate of detection share its error, so their cases are pooled first.
    pooled: dict[Interval, float] = {}
    for stratum in strata:
        pooled[stratum.detection] = pooled.get(stratum.detection, 0) + stratum.cases
    parts = [_stratum(ALL, cases, found, sizes) for found, cases in pooled.items()]
    if len(parts) == 1:
        return parts
    adjusted = total([part.adjusted for part in parts])
    return [_Stratum(ALL, sum(pooled.values()), UNKNOWN, adjusted, sizes)]


def _estimates(label: str, stratum: _Stratum) -> Iterator[Row]:
    sizes, adjusted = stratum.sizes, stratum.adjusted
    if stratum.cases == 0:
        warn(f"{label}: zero cases, so only the upper limits inform.")
    if stratum.detection.known:
        yield "case_detection", label, stratum.detection
    if adjusted != count(stratum.cases):
        yield "adjusted_cases", label, adjusted
        if sizes["person_years"] > 0:
            crude = count(stratum.cases).scaled(PER / sizes["person_years"])
            yield "crude_incidence_per_100000", label, crude
    if sizes["person_years"] > 0:
        yield "incidence_per_100000", label, adjusted.scaled(PER / sizes["person_years"])
    if not sizes["adult_cases"] > 0:
        return
    ratio = adjusted / count(sizes["adult_cases"])
    yield "child_to_adult_ratio", label, ratio
    if sizes["national_adult_cases"] > 0:
        national = ratio.scaled(sizes["national_adult_cases"])
        yield "national_cases", label, national
        if sizes["national_population"] > 0:
            incidence = national.scaled(PER / sizes["national_population"])
            yield "national_incidence_per_100000", label, incidence
        if sizes["national_notified"] >= 0:
            yield (
                "national_detection",
                label,
                _notified(label, sizes["national_notified"], national),
            )


def _notified(label: str, notified: float, national: Interval) -> Interval:
    if notified >= national.value:
        warn(f"{label}: no fewer cases are notified than are estimated, so there is no detection.")
        return UNKNOWN
    return (Interval.exactly(notified) / national).clipped()
