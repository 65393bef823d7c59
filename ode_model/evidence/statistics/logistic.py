"""Logistic regression that names why it cannot be fitted, and variances that respect clusters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import optimize, special

from ode_model.arrays import Array
from ode_model.economics.confidence import Z_95
from ode_model.errors import InputError, suggest, warn
from ode_model.evidence.intervals import Interval, share
from ode_model.evidence.reading.records import NO, Records
from ode_model.files import words
from ode_model.files.numbers import parse_number

FEW_CLUSTERS = 30


class NoFitError(Exception):
    """The data do not determine the model. The message gives the cause."""


@dataclass(frozen=True)
class Fit:
    coefficients: Array
    covariance: Array
    critical: float = Z_95

    def intervals(self, function: Callable[[Array], Array]) -> list[Interval]:
        """For each value of a function of the coefficients, by the delta method."""
        step = 1e-5
        steps = step * np.eye(len(self.coefficients))
        rises = [function(self.coefficients + s) - function(self.coefficients - s) for s in steps]
        slopes = np.array(rises) / (2 * step)
        variances = np.einsum("iv,ij,jv->v", slopes, self.covariance, slopes)
        reaches = self.critical * np.sqrt(np.maximum(variances, 0))
        return [
            Interval(value, value - reach, value + reach)
            for value, reach in zip(function(self.coefficients), reaches, strict=True)
        ]


def logistic(
    design: Array, outcome: Array, weights: Array, clusters: Array | None, names: Sequence[str]
) -> Fit:
    """`outcome` lies from 0 to 1, and `names` says what each column of the design is."""
    from statsmodels.genmod.families import Binomial
    from statsmodels.genmod.generalized_linear_model import GLM

    # People who are alike are fitted once, so a long line list costs little more than a short one.
    cells, cell_of = distinct_rows(np.column_stack([design, outcome]))
    _check_estimable(cells[:, :-1], cells[:, -1], names)
    model = GLM(cells[:, -1], cells[:, :-1], Binomial(), freq_weights=np.bincount(cell_of, weights))
    result = model.fit(method="newton", max_start_irls=0, maxiter=100, disp=False)
    coefficients = np.asarray(result.params)
    fitted = special.expit(design @ coefficients)
    information = (design.T * (weights * fitted * (1 - fitted))) @ design
    scores = design * (outcome - fitted)[:, None]
    return sandwich(coefficients, information, scores, weights, clusters)


def sandwich(
    coefficients: Array, information: Array, scores: Array, weights: Array, clusters: Array | None
) -> Fit:
    """The fit with its covariance: the model's own, or a cluster-robust one."""
    bread = np.linalg.pinv(information, rcond=1e-13, hermitian=True)
    if clusters is None:
        return Fit(coefficients, bread)
    totals = _cluster_totals(scores * weights[:, None], clusters)
    spare = len(totals) - len(coefficients)
    if spare < 1:
        raise NoFitError(
            f"{len(totals)} households are too few for a model with {len(coefficients)} terms"
        )
    if len(totals) < FEW_CLUSTERS:
        warn(f"With only {len(totals)} households, the intervals may be too narrow.")
    covariance = bread @ totals.T @ totals @ bread * len(totals) / spare
    return Fit(coefficients, covariance, float(special.stdtrit(spare, 0.975)))


def design_effect(outcome: Array, weights: Array, clusters: Array | None) -> float:
    """How much households inflate the variance of a share; never taken as below 1."""
    if clusters is None or not 0 < weights @ outcome < weights.sum():
        return 1.0
    mean = np.average(outcome, weights=weights)
    totals = _cluster_totals((weights * (outcome - mean))[:, None], clusters)
    if len(totals) == 1:
        return float(weights.sum())
    clustered = (totals**2).sum() * len(totals) / (len(totals) - 1)
    return max(1.0, float(clustered / (weights.sum() * mean * (1 - mean))))


def clustered_share(outcome: Array, weights: Array, clusters: Array | None) -> Interval:
    return share(float(weights @ outcome), weights.sum(), design_effect(outcome, weights, clusters))


def among(clusters: Array | None, rows: Array) -> Array | None:
    return None if clusters is None else clusters[rows]


def distinct_rows(matrix: Array) -> tuple[Array, Array]:
    """The distinct rows, and which of them each row is. It hashes, so time is linear in rows."""
    index = np.zeros(len(matrix), int)
    for column in matrix.T:
        index = pd.factorize(index * len(matrix) + pd.factorize(column)[0])[0]
    rows = np.empty((index.max() + 1, matrix.shape[1]))
    rows[index] = matrix
    return rows, index


def read_factor(records: Records, column: str, *, as_levels: bool = False) -> Array:
    """Numbers if the column holds more than two and nothing else; otherwise labels."""
    labels = records.answers_or_labels(column, words.NOT_RECORDED)
    distinct = set(labels) - {""}
    warn_of_codes(records, column, labels)
    if all(label.casefold() in words.YES | words.NO for label in distinct):
        # `Y` and `yes` are one level, under its first spelling.
        first: dict[bool, str] = {}
        spelt = [text and first.setdefault(text.casefold() in NO, text) for text in labels]
        return np.array(spelt, object)
    numeric = sum(map(_is_number, distinct))
    # Mostly numbers means numbers, so that a slip among them is refused rather than made a level.
    is_number = not as_levels and numeric > 2 and numeric > len(distinct) * 2 / 3
    return records.numbers(column) if is_number else labels


def warn_of_codes(records: Records, column: str, labels: Array) -> None:
    """For a column of levels or amounts, in which a 9 for unknown would pass as one more."""
    numbers = [parse_number(text, lambda: ".") for text in set(labels) if _is_number(text)]
    if any(label.casefold() in words.ANSWERS and label.isalpha() for label in set(labels)):
        numbers += [0, 1]
    found = sorted(set(numbers))
    beside_yes_and_no = found[2:] if found[:-1] in ([0, 1], [1, 2]) else []
    records.table.warn_of_codes(column, np.array(found, float), beside_yes_and_no)


@dataclass(frozen=True)
class Terms:
    """A factor as columns of a design. A coefficient over its `unit` is a log odds ratio."""

    names: list[str]
    columns: Array
    unit: float = 1.0


def terms(records: Records, column: str, values: Array, reference: str | None = None) -> Terms:
    if len(set(values)) < 2:
        raise InputError(f"{records.path}: column '{column}' never varies. Leave it out.")
    if values.dtype != object:
        spread = float(values.std())
        return Terms([f"{column}: per unit"], (values[:, None] - values.mean()) / spread, spread)
    levels = records.levels(column, values)
    reference = reference_level(column, levels, reference)
    levels.remove(reference)
    names = [f"{column}: {level} vs {reference}" for level in levels]
    return Terms(names, np.column_stack([values == level for level in levels]).astype(float))


def reference_level(column: str, levels: Sequence[str], chosen: str | None) -> str:
    """The one chosen; or else one that means no; or else the first."""
    if chosen is None:
        return next((level for level in levels if level.casefold() in NO), levels[0])
    for level in levels:
        if level.casefold() == chosen.casefold():
            return level
    raise InputError(f"'{chosen}' is not a value of '{column}'. {suggest(chosen, levels)}")


def _is_number(text: str) -> bool:
    try:
        parse_number(text, lambda: ".")
    except ValueError:
        return False
    return True


def _cluster_totals(values: Array, clusters: Array) -> Array:
    totals = np.column_stack([np.bincount(clusters, column) for column in values.T])
    return totals[np.bincount(clusters) > 0]


def _check_estimable(design: Array, outcome: Array, names: Sequence[str]) -> None:
    def involved(direction: Array) -> str:
        found = (name for name, size in zip(names, direction, strict=True) if abs(size) > 1e-6)
        return "; ".join(filter(None, dict.fromkeys(found)))

    sizes, directions = np.linalg.eigh(design.T @ design)
    if sizes[0] < 1e-12 * sizes[-1]:
        raise NoFitError(f"these terms cannot be told apart: {involved(directions[:, 0])}")
    # Separation is a direction in which no one's likelihood falls and someone's rises.
    signed = np.vstack([design[outcome > 0], -design[outcome < 1]])
    best = optimize.linprog(-signed.sum(axis=0), -signed, np.zeros(len(signed)), bounds=(-1, 1))
    if best.fun < -1e-5:
        raise NoFitError(
            "separation: the outcome is predicted perfectly for some people, so these terms have "
            f"no finite estimate: {involved(best.x)}"
        )
