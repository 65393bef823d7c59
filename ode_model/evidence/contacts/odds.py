"""Odds ratios, crude and adjusted, with weights for children who have several contacts.

After Brent et al., Emerg Infect Dis 2018;24(3), technical appendix table 4.
"""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ode_model.arrays import Array
from ode_model.economics.confidence import Z_95
from ode_model.errors import InputError, suggest, warn
from ode_model.evidence.findings import Findings, Row
from ode_model.evidence.intervals import UNKNOWN, Interval
from ode_model.evidence.reading.records import Columns, Records
from ode_model.evidence.statistics.logistic import (
    NoFitError,
    Terms,
    among,
    logistic,
    read_factor,
    reference_level,
    terms,
)
from ode_model.files.sheets import column_name
from ode_model.files.source import TableSource

COLUMNS = ("factor", "level", "cases", "controls", "case", "child", "household", "count")


def odds_ratio(
    file: TableSource,
    *,
    columns: Columns = None,
    factors: Sequence[str] = (),
    reference: Mapping[str, str] | None = None,
) -> Findings:
    """Estimate odds ratios for disease, from counts of cases and controls or from a line list.

    Args:
        file: Counts (`factor, level, cases, controls`), or a line list with a column `case`.
            Rows that share a `child` share that child's weight.
        columns: Your own headers, as in `{"case": "tb"}`.
        factors: The line list's columns of risk factors. Each is also adjusted for the others.
        reference: The level of each factor that the others are compared with. By default, one
            that means no, or else the first.

    Returns:
        Findings with `odds_ratio`, and `adjusted_odds_ratio` if there are several factors.
    """
    records = Records(file, COLUMNS, columns, factors)
    chosen = {column_name(factor): level for factor, level in (reference or {}).items()}
    if "case" in records or factors:
        rows = list(_from_line_list(records, list(dict.fromkeys(factors)), chosen))
    else:
        rows = list(_from_counts(records, chosen))
    return records.findings("odds-ratio", rows)


def _check_references(chosen: Mapping[str, str], factors: Sequence[str]) -> None:
    for factor in chosen:
        if factor not in map(column_name, factors):
            raise InputError(f"--reference: '{factor}' is not a factor. {suggest(factor, factors)}")


def _zero_cell(name: str) -> Interval:
    warn(f"{name}: a zero cell, so the odds ratio is 0 or infinite. Merge the level with another.")
    return UNKNOWN


def _from_counts(records: Records, chosen: Mapping[str, str]) -> Iterator[Row]:
    records.require("level", "cases", "controls", otherwise=" (nor 'case', as a line list has)")
    levels = records.answers_or_labels("level")
    factors = (
        records.names("factor") if "factor" in records else np.full(len(records), "level", object)
    )
    cases, controls = records.counts("cases"), records.counts("controls")
    records.refuse_repeats(levels, factors, "level")
    records.complete({"factor": factors, "level": levels, "cases": cases, "controls": controls})
    _check_references(chosen, list(factors))
    for factor in filter(None, dict.fromkeys(factors)):
        rows = {levels[row]: row for row in np.flatnonzero(factors == factor) if levels[row]}
        if len(rows) < 2:
            raise InputError(f"{records.path}: '{factor}' needs two levels. Add its reference.")
        reference = reference_level(factor, list(rows), chosen.get(column_name(factor)))
        base = rows.pop(reference)
        for level, row in rows.items():
            name = f"{factor}: {level} vs {reference}"
            cells = np.array([cases[row], controls[row], cases[base], controls[base]])
            if (cells == 0).any():
                yield "odds_ratio", name, _zero_cell(name)
                continue
            # Woolf's interval, which is also logistic regression's.
            centre, reach = np.log(cells) @ [1, -1, -1, 1], Z_95 * np.sqrt((1 / cells).sum())
            yield "odds_ratio", name, Interval(*np.exp(centre + reach * np.array([0, -1, 1])))


def _from_line_list(
    records: Records, factors: Sequence[str], chosen: Mapping[str, str]
) -> Iterator[Row]:
    records.require("case")
    if not factors:
        raise InputError(
            f"{records.path}: name the risk factors' columns with --factor. "
            f"The file has: {records.table.listed()}."
        )
    _check_references(chosen, factors)
    case, children = records.flags("case"), records.clusters("child")
    values = {f: read_factor(records, f, as_levels=column_name(f) in chosen) for f in factors}
    kept = records.complete({"case": case, **values})
    weights = records.weights[kept]
    if children is not None:
        cases = np.bincount(children, case == 1)[children]
        records.refuse(
            (case == 0) & (cases > 0), "case", "but another row has this child as a case."
        )
        weights = weights / np.bincount(children[kept])[children[kept]]
    clusters = among(records.clusters() if "household" in records else children, kept)
    case = case[kept]
    if len(set(case)) < 2:
        raise InputError(f"{records.path}: needs both cases and controls. Check the column 'case'.")
    every = [terms(records, f, values[f][kept], chosen.get(column_name(f))) for f in factors]
    for factor in every:
        yield from _fitted("odds_ratio", [factor], case, weights, clusters)
    if len(every) > 1:
        yield from _fitted("adjusted_odds_ratio", every, case, weights, clusters)


def _fitted(
    quantity: str, factors: Sequence[Terms], case: Array, weights: Array, clusters: Array | None
) -> Iterator[Row]:
    names = [name for factor in factors for name in factor.names]
    units = np.array([factor.unit for factor in factors for _ in factor.names])
    design = np.hstack([factor.columns for factor in factors])
    # A level with only cases or only controls says nothing of the others, so it is set aside.
    sound = np.array([len(set(case[column != 0])) > 1 for column in design.T])
    rows = np.count_nonzero(design[:, ~sound], axis=1) == 0
    found = {}
    for name in np.array(names)[~sound] if quantity == "odds_ratio" else ():
        _zero_cell(name)
    if sound.any() and rows.any():
        fitted = [name for name, is_sound in zip(names, sound, strict=True) if is_sound]
        columns = np.column_stack([np.ones(rows.sum()), design[rows][:, sound]])
        try:
            fit = logistic(columns, case[rows], weights[rows], among(clusters, rows), ["", *fitted])
            found = dict(zip(fitted, fit.intervals(lambda b: b[1:] / units[sound]), strict=True))
        except NoFitError as cause:
            warn(f"No {quantity.replace('_', ' ')}; {cause}. Merge levels, or drop a factor.")
    for name in names:
        yield quantity, name, found.get(name, UNKNOWN).clipped(-700, 700).through(np.exp)
