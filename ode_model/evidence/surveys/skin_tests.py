"""The prevalence of infection in a skin-test survey, by a mixture and by a cut-off."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special

from ode_model.arrays import Array
from ode_model.errors import warn
from ode_model.evidence.findings import ALL, Findings, Row
from ode_model.evidence.intervals import UNKNOWN, Interval
from ode_model.evidence.reading.readings import (
    COLUMN,
    CUTOFF,
    Readings,
    has_readings,
    infection_status,
    read_readings,
)
from ode_model.evidence.reading.records import Columns, Records
from ode_model.evidence.statistics.logistic import NoFitError, among, clustered_share
from ode_model.evidence.statistics.mixture import Mixture, fit_mixture, masses, regress
from ode_model.evidence.surveys.annual_risk import CHILDREN, age_table, annual_risk, child_ages
from ode_model.evidence.surveys.assays import COUNTS, from_results
from ode_model.files.source import TableSource

COLUMNS = (COLUMN, "count", "household", "age", "id", *COUNTS)

_COMPONENTS = ("uninfected_mean_mm", "uninfected_sd_mm", "infected_median_mm", "infected_log_sd")


@dataclass(frozen=True)
class _Survey:
    readings: Readings
    positive: Array
    weights: Array
    clusters: Array | None

    def at_cutoff(self, rows: Array) -> Interval:
        return clustered_share(self.positive[rows], self.weights[rows], among(self.clusters, rows))

    def by_mixture(
        self, pooled: Mixture | None, groups: Array
    ) -> tuple[dict[str, Interval], Array]:
        """The prevalence in each group, and each person's probability of infection."""
        levels = list(dict.fromkeys(groups))
        unknown = dict.fromkeys(levels, UNKNOWN), np.full(len(groups), np.nan)
        if pooled is None:
            return unknown
        design = np.column_stack([groups == level for level in levels]).astype(float)
        try:
            mixture = (
                regress(pooled, self.readings, self.weights, self.clusters, design, design)
                if len(levels) > 1
                else pooled
            )
        except NoFitError as cause:
            warn(f"The mixture gives no prevalence by group: {cause}.")
            return unknown
        logits = mixture.fit.intervals(lambda parameters: parameters[: len(levels)])
        found = {level: logits[i].through(special.expit) for i, level in enumerate(levels)}
        infected = (self.weights * mixture.infected) @ design
        for level, some, everyone in zip(levels, infected, self.weights @ design, strict=True):
            if not 0.5 < some < everyone - 0.5:
                warn(f"{level}: the mixture finds no one, or everyone, infected: no prevalence.")
                found[level] = UNKNOWN
        return found, mixture.infected


def tuberculin(
    file: TableSource,
    *,
    columns: Columns = None,
    cutoff: float = CUTOFF,
    by: str | None = None,
    mean_age: float | None = None,
    mixture: bool = True,
) -> Findings:
    """Estimate the prevalence of infection, and children's annual risk, from a survey.

    Args:
        file: Skin tests, as `induration_mm`; or results such as IGRA, as `infected` (yes or no,
            or a count of those `tested`). Optionally `count`, `age`, `household` and `id`.
        columns: Your own headers, as in `{"infected": "qft"}`.
        cutoff: The least induration that is positive, in mm.
        by: A column of groups, for the prevalence in each.
        mean_age: The children's mean age, for the annual risk where the file has no ages.
        mixture: Judge infection by a mixture of indurations, and not only by the cut-off.

    Returns:
        Findings with `prevalence` and `annual_risk`. The details are the children's `ages` and,
        for skin tests, `histogram`, with the fitted components, and `people`, with each row's
        probability of infection.
    """
    records = Records(file, COLUMNS, columns, [by] if by else [])
    if not has_readings(records):
        return from_results(records, by, mean_age)
    readings, status = read_readings(records), infection_status(records, cutoff)
    groups = records.labels(by) if by else np.full(len(records), ALL, object)
    kept = records.complete({"reading": status} | ({by: groups} if by else {}))
    levels = records.levels(by or ALL, groups[kept])
    survey = _Survey(
        readings[kept], status[kept], records.weights[kept], among(records.clusters(), kept)
    )
    pooled = _pooled(survey) if mixture else None

    everyone = np.full(kept.sum(), ALL, object)
    prevalence, infected = survey.by_mixture(pooled, everyone)
    at_cutoff = {ALL: survey.at_cutoff(everyone == ALL)}
    if by:
        named = f"{by} " + groups[kept]
        by_group, infected = survey.by_mixture(pooled, named)
        prevalence |= by_group
        at_cutoff |= {f"{by} {level}": survey.at_cutoff(groups[kept] == level) for level in levels}
    for stratum, found in at_cutoff.items():
        if found.value == 0:
            warn(f"{stratum}: no reading reaches {cutoff:g} mm, so only the upper limit informs.")
    rows: list[Row] = [
        ("prevalence", *row) for row in (prevalence if mixture else at_cutoff).items()
    ]
    if mixture:
        rows += [("prevalence_at_cutoff", *row) for row in at_cutoff.items()]
    records.note(f"{survey.weights.sum():,.0f} readings; the cut-off is {cutoff:g} mm or more.")
    ages = child_ages(records, mean_age, kept)[kept]
    if (children := ~np.isnan(ages[:, 0])).any():
        in_children = (
            survey.by_mixture(pooled, np.where(children, CHILDREN, "others"))[0][CHILDREN]
            if mixture
            else survey.at_cutoff(children)
        )
        rows.append(annual_risk(in_children, ages[children], survey.weights[children]))
    if pooled:
        rows += _components(pooled)
    for note in _reading_notes(survey):
        records.note(note)
    histogram, people = _histogram(survey, pooled, cutoff), _people(records, kept, infected)
    by_age = age_table(ages, survey.weights)
    return records.findings("tuberculin", rows, histogram=histogram, people=people, ages=by_age)


def _pooled(survey: _Survey) -> Mixture | None:
    try:
        return fit_mixture(survey.readings, survey.weights, survey.clusters)
    except NoFitError as cause:
        warn(f"The mixture gives no prevalence: {cause}. Use the cut-off (--no-mixture).")
        return None


def _components(mixture: Mixture) -> Iterator[Row]:
    mean, *logarithms = mixture.fit.intervals(lambda parameters: parameters[-4:])
    # A limit of hundreds of millimetres says no more than that there is none.
    found = [mean.clipped(0, np.inf), *(log.clipped(-20, 20).through(np.exp) for log in logarithms)]
    return ((name, ALL, estimate) for name, estimate in zip(_COMPONENTS, found, strict=True))


def _histogram(survey: _Survey, mixture: Mixture | None, cutoff: float) -> pd.DataFrame:
    """Of the readings that are given to the millimetre."""
    least, most = survey.readings.rounded.astype(int).T
    exact = least == most
    observed = np.bincount(least[exact], survey.weights[exact], minlength=int(cutoff) + 16)
    sizes = np.arange(len(observed))
    table = pd.DataFrame({COLUMN: sizes, "observed": observed, "positive": sizes >= cutoff})
    if mixture is None:
        return table
    prior, silent = special.expit(mixture.fit.coefficients[:2])
    normal, lognormal = masses(np.column_stack([sizes, sizes]), mixture.fit.coefficients[2:])
    infected = survey.weights.sum() * prior * lognormal[0]
    others = survey.weights.sum() * (1 - prior) * np.where(sizes, (1 - silent) * normal[0], silent)
    probability = infected / np.maximum(infected + others, 1e-300)
    return table.assign(uninfected=others, infected=infected, probability_infected=probability)


def _people(records: Records, kept: Array, infected: Array) -> pd.DataFrame:
    probability = np.full(len(records), np.nan)
    probability[kept] = infected
    return records.identifiers("id", COLUMN, "count").assign(probability_infected=probability)


def _reading_notes(survey: _Survey) -> Iterator[str]:
    least, most = survey.readings.rounded.T
    if ranges := survey.weights[least < most].sum():
        yield f"{ranges:,.0f} readings such as <5 were used as ranges; the figure omits them."
    large = (least == most) & (least >= 8)
    if survey.weights[large].sum() >= 50:
        heaped = np.average(least[large] % 5 == 0, weights=survey.weights[large])
        if heaped > 0.35:
            yield (
                f"{heaped:.0%} of readings from 8 mm up end in 0 or 5, where 20% would be "
                "expected. Such rounding can bias both the cut-off and the mixture."
            )
