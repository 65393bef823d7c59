"""The prevalence of infection by a test that says only yes or no, such as an IGRA."""

from collections.abc import Iterator

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import warn
from ode_model.evidence.findings import ALL, Findings, Row
from ode_model.evidence.intervals import Interval
from ode_model.evidence.reading.readings import results_needed
from ode_model.evidence.reading.records import UNDECIDED, Records, report_losses
from ode_model.evidence.statistics.logistic import among, clustered_share
from ode_model.evidence.surveys.annual_risk import age_table, annual_risk, child_ages

COUNTS = ("infected", "tested", UNDECIDED)


def from_results(records: Records, by: str | None, mean_age: float | None) -> Findings:
    """From a line list of results, or from counts of the `tested` and the `infected`."""
    groups = records.labels(by) if by else np.full(len(records), ALL, object)
    read = _from_counts if "tested" in records else _from_line_list
    kept, status, weights = read(records, {by: groups} if by else {})
    clusters = records.clusters()
    records.note(f"{weights[kept].sum():,.0f} results, taken as they are: no test is perfect.")

    def prevalence(rows: Array) -> Interval:
        return clustered_share(status[rows], weights[rows], among(clusters, rows))

    def estimates() -> Iterator[Row]:
        yield "prevalence", ALL, prevalence(kept)
        for level in records.levels(by, groups[kept]) if by else ():
            yield "prevalence", f"{by} {level}", prevalence(kept & (groups == level))
        if (children := kept & ~np.isnan(ages[:, 0])).any():
            yield annual_risk(prevalence(children), ages[children], weights[children])

    if not status[kept].any():
        warn("No one is infected, so only the upper limits inform.")
    ages = child_ages(records, mean_age, kept)
    return records.findings(
        "tuberculin", list(estimates()), ages=age_table(ages[kept], weights[kept])
    )


def _from_line_list(records: Records, needed: dict[str, Array]) -> tuple[Array, Array, Array]:
    """The rows that can be used, the share of each that is infected, and how many each is."""
    if sum(text.isdecimal() and int(text) > 1 for text in set(records.labels("infected"))) > 2:
        records.require("tested", otherwise=" to set the counts of the infected against")
    status = records.flags("infected")
    return records.complete(results_needed(records, status) | needed), status, records.weights


def _from_counts(records: Records, needed: dict[str, Array]) -> tuple[Array, Array, Array]:
    tested = records.counts("tested")
    undecided = np.nan_to_num(records.counts(UNDECIDED, among=(tested, "the tested")))
    decided = tested - undecided
    infected = records.counts("infected", among=(decided, "the tested who have a result"))
    given = {"result": np.where(decided > 0, infected, np.nan), **needed}
    kept = records.complete(given)
    if undecided.any():
        lost = {UNDECIDED: undecided.sum()}
        records.note(report_losses(records.path, lost, np.nansum(tested), "people"))
    return kept, infected / np.maximum(decided, 1), decided
