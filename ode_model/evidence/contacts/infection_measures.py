"""What fitted curves of prevalence say about risk, and how well they fit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy import special, stats

from ode_model.arrays import Array
from ode_model.evidence.contacts.age_curves import Curves
from ode_model.evidence.findings import ALL, Row, joined
from ode_model.evidence.intervals import UNKNOWN, Interval
from ode_model.evidence.reading.groups import age_label
from ode_model.evidence.statistics.logistic import Fit, among, design_effect

_CHECK_EDGES = (0, 2, 5, 10, 15, 25, 45)


def observed_ages(curves: Curves) -> range:
    """The completed years within which every group has someone."""
    ages = [curves.ages[curves.groups == group] for group in range(len(curves.labels))]
    if not all(map(len, ages)):
        return range(0)
    return range(int(max(a.min() for a in ages)), int(min(a.max() for a in ages)) + 1)


@dataclass(frozen=True)
class Measures:
    curves: Curves
    exposure_years: float

    def rows(self, fit: Fit, bands: Sequence[range]) -> Iterator[Row]:
        """Every measure for each band of completed years."""
        seen, labels = observed_ages(self.curves), self.curves.labels
        basis = self.curves.basis(np.array(seen) + 0.5)
        # The exposed as a whole come first, and then, if there are several, each kind.
        sizes = np.bincount(self.curves.groups, self.curves.weights)[1:]
        kinds = [ALL, *labels[1:]] if len(sizes) > 1 else [ALL]
        mixing = np.vstack([sizes / sizes.sum(), np.eye(len(sizes))])[: len(kinds)]

        def on_even_scales(coefficients: Array) -> Array:
            by_age = np.clip(self.curves.prevalence(coefficients, basis), 1e-12, 1 - 1e-12)
            values: list[float] = []
            for band in bands:
                means = by_age[:, band.start - seen.start : band.stop - seen.start].mean(axis=1)
                unexposed, exposed = means[0], mixing @ means[1:]
                values += [
                    *special.logit(means),
                    _community_force(by_age[0], seen, band),
                    *np.log((1 - unexposed) / (1 - exposed)),
                    *np.log(exposed / unexposed),
                ]
            return np.array(values)

        found = iter(fit.intervals(on_even_scales))
        for band in bands:
            ages = age_label(band)
            for label in labels:
                yield "prevalence", f"{ages}, {label}", next(found).through(special.expit)
            force = _positive(next(found))
            if band[-1] > seen.start:  # the youngest have no year before to be compared with
                yield "community_annual_risk", ages, force.through(_risk)
                yield "community_force", ages, force
            for kind in kinds:
                hazard = _positive(next(found))
                yield "household_risk", joined(ages, kind), hazard.through(_risk)
                yield "household_force", joined(ages, kind), hazard.scaled(1 / self.exposure_years)
            for kind in kinds:
                yield "excess_risk", joined(ages, kind), _positive(next(found)).through(_risk)


def _community_force(prevalence: Array, seen: range, band: range) -> float:
    """From the year before the band, or from birth, to the band's last year."""
    hazard = -np.log1p(-prevalence)
    last = hazard[band[-1] - seen.start]
    if band.start == 0:
        return float(last / (band[-1] + 0.5))
    before = max(band.start - 1, seen.start)
    return float((last - hazard[before - seen.start]) / max(band[-1] - before, 1))


def _positive(found: Interval) -> Interval:
    return found.clipped(0, np.inf) if found.value > 0 else UNKNOWN


def _risk(hazard: float) -> float:
    return float(-np.expm1(-hazard))


def predictive_check(
    curves: Curves, fit: Fit, infected: Array, clusters: Array | None
) -> pd.DataFrame:
    """Observed prevalence by age and exposure, and the 95% range that the fit predicts for it."""
    fitted = special.expit(curves.design @ fit.coefficients)
    bands = np.searchsorted(_CHECK_EDGES, curves.ages, side="right")
    rows = []
    for group, label in enumerate(curves.labels):
        for band in np.unique(bands[curves.groups == group]):
            these = (curves.groups == group) & (bands == band)
            age, observed, predicted = (
                np.average(values[these], weights=curves.weights[these])
                for values in (curves.ages, infected, fitted)
            )
            people = curves.weights[these].sum()
            effect = design_effect(infected[these], curves.weights[these], among(clusters, these))
            size = max(1, round(people / effect))
            low, high = stats.binom.ppf([0.025, 0.975], size, predicted) / size
            rows.append((label, age, people, observed, predicted, low, high))
    names = ["group", "mean_age", "people", "observed", "predicted", "low", "high"]
    return pd.DataFrame(rows, columns=names)
