"""A PSA that agrees with targets: draws from the posterior, and how they differ from the prior."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.model.strategies import strategy, within_reach
from ode_model.model.usage import uncertain
from ode_model.parallel import pool
from ode_model.parameters.design import hypercube_rows
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import Factor, factors, transform
from ode_model.studies.calibration.prediction import POOR_FIT, predicted, residuals
from ode_model.studies.calibration.targets import Target, names_in, read_calibration
from ode_model.studies.psa import tempering
from ode_model.studies.psa.job import Shard
from ode_model.studies.solving.groups import variable_name
from ode_model.studies.solving.results import parameters_of

MAX_DRAWS = 200_000
FEW = 0.25  # an effective sample size below this share of the draws is warned of
_ENOUGH = 10  # draws: fewer say nothing of a distribution
_CHUNK = 1000  # draws
_SHARES = {"": 0.5, "_low": 0.025, "_high": 0.975}


@dataclass(frozen=True)
class Matching:
    """A prior, and the targets that it is to agree with."""

    path: Path
    parameters: Parameters
    factors: list[Factor]
    targets: list[Target]
    freed: list[str]

    @classmethod
    def read(cls, path: Path, parameters: Parameters, draws: int, shard: Shard) -> "Matching":
        if shard.count > 1:
            raise InputError(
                "--targets weighs all the draws together, so it cannot be split by --shard. "
                "Use --jobs."
            )
        if draws > MAX_DRAWS:
            raise InputError(f"draws: with --targets, choose at most {MAX_DRAWS:,}.")
        free, targets = read_calibration(path, parameters, required=("targets",))
        flat = {
            each.name: {
                "value": (each.low + each.high) / 2,
                "low": each.low,
                "high": each.high,
                "distribution": "uniform",
                "source": "assumed: the bounds of a calibration",
            }
            for each in free
        }
        prior = parameters.set(flat, place=str(path)) if flat else parameters
        # A target may be of a strategy that is not compared, with uncertain values of its own.
        freed, named = names_in(free, targets)
        strategies = [*within_reach(prior), *(strategy(prior, name) for name in named)]
        return cls(path, prior, uncertain(prior, strategies), targets, freed)

    @property
    def text(self) -> str:
        """The targets exactly, whatever the name, comments and spelling of their file."""
        return "\n".join(
            f"{t.label}: {t.value!r} (sd {t.spread!r}{' of the log' if t.relative else ''})"
            for t in self.targets
        )

    def design(self, draws: int, seed: int, jobs: int | None) -> tuple[Array, dict[str, object]]:
        """The posterior's draws as shares of each factor's prior, and attributes that record it."""
        from scipy.special import ndtr, ndtri

        def chunk(shares: Array) -> Array:
            return predicted(self.parameters, transform(self.factors, shares), self.targets)

        with pool(jobs) as threads:

            def values(scores: Array) -> Array:
                parts = np.split(ndtr(scores), range(_CHUNK, len(scores), _CHUNK))
                return np.hstack(list(threads.map(chunk, parts)))

            count = max(draws, tempering.PILOT)
            scores = ndtri(hypercube_rows(len(self.factors), count, seed, range(count)))
            before = values(scores)
            prior = tempering.Population(
                scores, residuals(self.targets, before).T, np.arange(count)
            )
            self._check_within_reach(before)
            try:
                found = tempering.posterior(
                    lambda scores: residuals(self.targets, values(scores)).T,
                    prior,
                    draws,
                    np.random.default_rng([seed, 1]),
                )
            except tempering.TooNarrowError:
                raise InputError(
                    f"{self.path}: no draw comes near enough to all the targets. Check that they "
                    "agree with each other, and that their uncertainty is not understated."
                ) from None
            after = values(found.scores)
        self._check_met(found.residuals, after)
        weights = tempering.weights_at(1, prior.residuals)
        rows = [
            {
                "name": target.label,
                **dict(zip(("target_low", "target_high"), target.limits, strict=True)),
                "target": target.value,
                **_interval("prior", old[np.isfinite(old)]),
                **_interval("posterior", new),
                "residual": float(np.median(target.residual(new))),
            }
            for target, old, new in zip(self.targets, before, after, strict=True)
        ]
        return ndtr(found.scores), {
            "effective_draws": round(found.effective_size),
            "effective_share_of_prior": tempering.effective_size(weights) / count,
            "unsolved_share_of_prior": float(np.isnan(before).any(axis=0).mean()),
            "freed": "; ".join(self.freed),
            "target_fit": json.dumps(rows),
        }

    def _check_within_reach(self, values: Array) -> None:
        solved = values[:, np.isfinite(values).all(axis=0)]
        if solved.shape[1] < _ENOUGH:
            raise InputError(
                f"{self.path}: the targets cannot be computed in almost any draw (the model is "
                "out of reach, or a group is empty). Change the groups or the bounds."
            )
        for target, row in zip(self.targets, solved, strict=True):
            misses = target.residual(row)
            if misses.min() > POOR_FIT or misses.max() < -POOR_FIT:
                raise InputError(
                    f"{self.path}: no draw comes near the target '{target.label}'. It is "
                    f"{_figure(target.value)}, and {len(row):,} draws run from "
                    f"{_figure(row.min())} to {_figure(row.max())}. Check its units and group, or "
                    "name a parameter that it depends on under 'fit', with wider bounds."
                )

    def _check_met(self, misses: Array, values: Array) -> None:
        """Each target may be within reach, and yet not all at once."""
        # Among very many targets, honest data alone would put one beyond three deviations.
        if abs(misses).max(axis=1).min() <= POOR_FIT + 2:
            return
        worst = int(abs(np.median(misses, axis=0)).argmax())
        target = self.targets[worst]
        raise InputError(
            f"{self.path}: no draw comes near all the targets at once. With the others met as well "
            f"as they can be, '{target.label}' is {_figure(np.median(values[worst]))}, not "
            f"{_figure(target.value)}. Check that they agree, or name more parameters under 'fit'."
        )


def _figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def _interval(name: str, values: Array) -> dict[str, float]:
    return {name + end: float(np.quantile(values, share)) for end, share in _SHARES.items()}


def prior_and_posterior(result: xr.Dataset) -> pd.DataFrame:
    """See what the targets of a PSA changed: each target and parameter, before and after.

    Args:
        result: What `psa` returned when given `targets`, or that result opened again.

    Returns:
        A row for each target, and then for each parameter, the most changed first: its `kind`,
        `name` and `label`, and medians with 95% intervals (`_low`, `_high`) of the `prior`, the
        `posterior` and any `target`. A target has its `residual` in standard deviations. A
        parameter has its `change`: the largest gap between its two cumulative distributions.
    """
    if "target_fit" not in result.attrs:
        raise InputError("This PSA has no targets. Make one with pedtb psa --targets FILE.")
    rows = [
        {"kind": "target", "label": row["name"], **row}
        for row in json.loads(result.attrs["target_fit"])
    ]
    changed, grid = [], (np.arange(2000) + 0.5) / 2000
    for estimate in (m for factor in factors(parameters_of(result)) for m in factor.members):
        if (name := variable_name(estimate.name)) in result:
            old, new = estimate.quantile(grid), np.sort(result[name].values)
            below = [np.searchsorted(values, old, "right") / len(values) for values in (old, new)]
            ends = estimate.quantile(np.array(list(_SHARES.values())))
            changed.append(
                {
                    "kind": "parameter",
                    "name": estimate.name,
                    "label": result[name].attrs["long_name"],
                    **{"prior" + end: value for end, value in zip(_SHARES, ends, strict=True)},
                    **_interval("posterior", new),
                    "change": float(abs(below[0] - below[1]).max()),
                }
            )
    rows += sorted(changed, key=lambda row: -row["change"])
    intervals = [n + end for n in ("prior", "posterior", "target") for end in _SHARES]
    return pd.DataFrame(rows, columns=["kind", "name", *intervals, "residual", "change", "label"])


def warn_of_poor_match(result: xr.Dataset) -> None:
    if "target_fit" not in result.attrs:
        return
    if (effective := result.attrs["effective_draws"]) < FEW * result.attrs["draws"]:
        warn(
            f"The {result.attrs['draws']:,} draws are worth only about {effective:,} independent "
            "ones. Compare another --seed, and check that the targets' uncertainty is not "
            "understated."
        )
    for row in prior_and_posterior(result).to_dict("records"):
        if (miss := abs(row["residual"])) > POOR_FIT:
            warn(f"The draws miss '{row['name']}' by {miss:.1f} standard deviations.")
        inside = row["prior_low"] <= row["posterior"] <= row["prior_high"]
        if row["kind"] == "parameter" and not inside and effective >= _ENOUGH:
            warn(
                f"The targets take {row['name']} to {_figure(row['posterior'])}, outside its 95% "
                f"interval of {_figure(row['prior_low'])} to {_figure(row['prior_high'])}. "
                "Check both."
            )
