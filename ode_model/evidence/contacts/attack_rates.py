"""Household attack rates for disease and for infection, and progression as their ratio.

After Whalen et al., PLoS One 2011;6:e16137.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.evidence.findings import ALL, Findings, Row
from ode_model.evidence.intervals import UNKNOWN, Interval, share
from ode_model.evidence.reading.groups import Group, age_bands, age_label, read_group
from ode_model.evidence.reading.readings import COLUMN, CUTOFF, infection_status
from ode_model.evidence.reading.records import MANY_LOST, Columns, Records, check_option
from ode_model.evidence.statistics.logistic import among, clustered_share, design_effect
from ode_model.files.source import TableSource

COUNTS = ("stratum", "contacts", "cases", "untyped", "matched", "infected", "controls")
LINE_LIST = ("contact", "case", COLUMN, "age", "hiv", "bcg", "household", "count")
COLUMNS = (*COUNTS, "controls_infected", *LINE_LIST)
BANDS = "0-4,5-14,15+"


@dataclass(frozen=True)
class _Stratum:
    label: str
    contacts: float
    cases: float
    typed: float  # NaN in a study that did not compare strains
    matched: float
    in_contacts: Interval  # the prevalence of infection
    in_controls: Interval
    design_effect: float = 1.0  # for disease
    ageless: float = 0.0  # contacts whose age a line list lacks


def attack_rate(
    file: TableSource,
    *,
    columns: Columns = None,
    ages: str | Sequence[str | int] = BANDS,
    cutoff: float = CUTOFF,
    follow_up_years: float = 2.0,
) -> Findings:
    """Estimate household attack rates for disease and infection, and progression as their ratio.

    Args:
        file: Counts by `stratum` (`contacts, cases, infected, controls, controls_infected`), or
            a line list (`contact, case`, and `induration_mm` or `infected`).
        columns: Your own headers, as in `{"case": "tb"}`.
        ages: The age groups of a line list, in completed years.
        cutoff: The least induration that is positive, in mm.
        follow_up_years: How long the contacts were followed.

    Returns:
        Findings with both attack rates, the prevalences and `progression` in each stratum.
    """
    check_option(
        "--follow-up", follow_up_years, lambda years: 0.1 <= years <= 20, "0.1 to 20 years"
    )
    records = Records(file, COLUMNS, columns)
    records.note(f"Disease and progression are taken to be within {follow_up_years:g} years.")
    if "contact" in records:
        strata = _from_line_list(records, age_bands(ages), cutoff)
    else:
        strata = _from_counts(records)
    if all(np.isnan(stratum.typed) for stratum in strata):
        records.note("Strains were not compared, so every case counts as caught at home.")
    overall = next((s.in_contacts - s.in_controls for s in strata if s.label == ALL), UNKNOWN)
    borrowing = [s.label for s in strata if not (s.in_contacts - s.in_controls).known]
    if borrowing and overall.known:
        records.note(
            "For want of their own controls, these use the overall attack rate for infection: "
            f"{'; '.join(borrowing)}."
        )
    rows = [row for stratum in strata for row in _estimates(stratum, overall)]
    rows += _bcg_ratio(rows)
    study = pd.DataFrame(
        {"stratum": s.label, "contacts": s.contacts, "size": s.contacts - s.ageless} for s in strata
    )
    study["follow_up_years"] = follow_up_years
    return records.findings("attack-rate", rows, study=study)


def _from_counts(records: Records) -> list[_Stratum]:
    records.require("contacts", "cases", otherwise=" (nor 'contact', as a line list has)")
    labels, contacts, controls = (
        records.strata(),
        records.counts("contacts"),
        records.counts("controls"),
    )
    records.refuse(contacts == 0, "contacts", "leaves no one at risk. Delete the row.")
    cases = records.counts("cases", among=(contacts, "the contacts"))
    typed = cases - np.nan_to_num(records.counts("untyped", among=(cases, "the cases")))
    matched = records.counts("matched", among=(typed, "the cases that were typed"))
    infected = records.counts("infected", among=(contacts, "the contacts"))
    in_controls = records.counts("controls_infected", among=(controls, "the controls"))
    if "untyped" in records:
        records.require("matched")
    if "controls" in records or "controls_infected" in records:
        records.require("infected", "controls", "controls_infected")
    needed = {"contacts": contacts, "cases": cases}
    kept = records.complete(needed | ({"matched": matched} if "matched" in records else {}))
    return [
        _Stratum(
            labels[row],
            contacts[row],
            cases[row],
            typed[row] if "matched" in records else np.nan,
            matched[row],
            share(infected[row], contacts[row]),
            share(in_controls[row], controls[row]),
        )
        for row in np.flatnonzero(kept)
    ]


def _from_line_list(records: Records, bands: Sequence[range], cutoff: float) -> list[_Stratum]:
    records.require("case")
    contact, case, matched = (records.flags(name) for name in ("contact", "case", "matched"))
    records.refuse((matched == 1) & (case == 0), "matched", "but this is not a case. Correct it.")
    infected = np.where(case == 1, 1.0, infection_status(records, cutoff))
    kept = records.complete({"contact": contact, "case": np.where(contact == 0, 0, case)})
    if not (kept & (contact == 1)).any():
        raise InputError(f"{records.path}: no one is a contact. Check the column 'contact'.")
    weights, clusters = records.weights, records.clusters()
    if (untested := kept & np.isnan(infected)).any():
        note = f"Prevalence leaves out {records.some(untested)} with no result for infection."
        many = weights[untested].sum() > MANY_LOST * weights[kept].sum()
        (warn if many else records.note)(note)
    ageless = np.isnan(records.age_limits[0])

    def prevalence(rows: Array) -> Interval:
        rows = rows & ~np.isnan(infected)
        return clustered_share(infected[rows], weights[rows], among(clusters, rows))

    strata = []
    for label, rows in _groups(records, bands, kept):
        if (contacts := rows & (contact == 1)).any():
            cases = contacts & (case == 1)
            strata.append(
                _Stratum(
                    label,
                    weights[contacts].sum(),
                    weights[cases].sum(),
                    weights[cases & (matched >= 0)].sum() if "matched" in records else np.nan,
                    weights[cases & (matched == 1)].sum(),
                    prevalence(contacts),
                    prevalence(rows & (contact == 0)),
                    design_effect(case[contacts], weights[contacts], among(clusters, contacts)),
                    weights[contacts & ageless].sum(),
                )
            )
    return strata


def _groups(records: Records, bands: Sequence[range], kept: Array) -> Iterator[tuple[str, Array]]:
    ages, hiv, bcg = records.age_limits[0], records.flags("hiv"), records.flags("bcg")
    for column, values in (("age", ages), ("hiv", hiv), ("bcg", bcg)):
        if column in records and (lacking := kept & np.isnan(values)).any():
            records.note(f"The strata of {column} leave out {records.some(lacking)} without it.")
    yield ALL, kept
    for band in bands:
        yield age_label(band), kept & records.aged(band)
    yield "hiv positive", kept & (hiv == 1)
    yield "hiv negative", kept & (hiv == 0)
    yield "bcg yes", kept & (bcg == 1)
    yield "bcg no", kept & (bcg == 0)


def _estimates(stratum: _Stratum, overall: Interval) -> Iterator[Row]:
    label = stratum.label
    disease = any_strain = share(stratum.cases, stratum.contacts, stratum.design_effect)
    if not np.isnan(stratum.typed):
        disease = _strain_matched(stratum)
    if disease.value == 0:
        warn(f"{label}: zero cases from the household, so only the upper limits inform.")
    yield "disease_attack_rate", label, disease
    if not np.isnan(stratum.typed):
        yield "disease_attack_rate_any_strain", label, any_strain
    if stratum.in_contacts.known:
        yield "prevalence_contacts", label, stratum.in_contacts
    if stratum.in_controls.known:
        yield "prevalence_controls", label, stratum.in_controls
    own = stratum.in_contacts - stratum.in_controls
    if not (infection := own if own.known else overall).known:
        warn(f"{label}: progression needs the infected among both contacts and controls.")
        return
    if infection.value <= 0:
        warn(
            f"{label}: the prevalence difference is {infection.value:.1%}, negative or zero: "
            "contacts are no more often infected than controls, so there is no attack rate for "
            "infection, and no progression."
        )
        infection = UNKNOWN
    yield "infection_attack_rate", label, infection.clipped()
    yield "progression", label, _progression(label, disease, infection)


def _strain_matched(stratum: _Stratum) -> Interval:
    """Untyped cases match as often as typed ones, and the interval allows for not knowing."""
    cases, typed, contacts = stratum.cases, stratum.typed, stratum.contacts
    if not cases:
        return share(0, contacts)
    if not typed:
        warn(f"{stratum.label}: no case was typed, so the share that match is unknown.")
        return UNKNOWN
    match, risk = stratum.matched / typed, cases / contacts
    # The delta method's variance for risk × match, over the binomial variance of that product.
    inflated = match * (1 - risk) * stratum.design_effect + (1 - match) * cases / typed
    effect = inflated / (1 - risk * match) if risk * match < 1 else 1.0
    return share(cases * match, contacts, effect)


def _progression(label: str, disease: Interval, infection: Interval) -> Interval:
    if infection.low <= 0:
        warn(f"{label}: the prevalence difference could be zero, so progression is unbounded.")
        return UNKNOWN
    if disease.value > infection.value:
        warn(f"{label}: there are more cases than household infections, so no progression.")
        return UNKNOWN
    return (disease / infection).clipped()


def _bcg_ratio(rows: Sequence[Row]) -> list[Row]:
    found = {read_group(label): value for kind, label, value in rows if kind == "progression"}
    if Group(bcg="yes") not in found or Group(bcg="no") not in found:
        return []
    return [("bcg_risk_ratio", ALL, found[Group(bcg="yes")] / found[Group(bcg="no")])]
