"""Sobol indices: each parameter's share of the variance of a result."""

from collections.abc import Callable, Sequence

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import willingness_to_pay
from ode_model.model.usage import uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.sampling import check_sample, transform
from ode_model.parameters.saving import provenance
from ode_model.studies.sensitivity.measures import (
    check_measure,
    chosen_by,
    measures,
    pair,
    pair_attributes,
)

# An ICER is not offered: a ratio whose denominator can come near zero has no useful variance.
SOBOL_MEASURES = ("net_benefit", "added_cost", "dalys_averted")
MAX_SAMPLES = 2**16
MOST_LEFT_OUT = 0.05  # of the base samples


def sobol(
    parameters: Source = None,
    strategy: str | None = None,
    comparator: str | None = None,
    *,
    measure: str = "net_benefit",
    wtp: float | None = None,
    samples: int = 1024,
    seed: int = 1,
) -> xr.Dataset:
    """Share out the variance of a comparison among the uncertain parameters: Sobol indices.

    Args:
        parameters: A file, a bundled set or loaded parameters.
        strategy: The one to examine. By default it is that of the set's `focus`; or else the last
            step that is worth its cost, against the steps before it; or else the best at `wtp`.
        comparator: What it is compared with. By default, that of the `focus`, or the status quo.
        measure: `net_benefit`, `added_cost` or `dalys_averted`.
        wtp: Willingness to pay per DALY averted. By default, the threshold that the advice
            follows: the file's `plan.threshold`, or GDP per capita, or the health budget's.
        samples: Base samples, a power of 2. The model runs `samples` × (parameters + 2) times.
        seed: The same seed gives the same numbers.

    Returns:
        `first_order` and `total` indices by `parameter` and `statistic` (value, low, high),
        largest total first.
    """
    parameters = load(parameters)
    check_measure(measure, SOBOL_MEASURES)
    wtp = willingness_to_pay(parameters, wtp)
    both = pair(parameters, strategy, comparator, wtp)
    factors = uncertain(parameters, both)

    def model(design: Array) -> Array:
        return measures(parameters, transform(factors, design), both, wtp)[measure].values[:, 1]

    result = indices(model, [factor.name for factor in factors], samples, seed, MOST_LEFT_OUT)
    return (
        result.assign_coords(label=("parameter", [factor.label for factor in factors]))
        .sortby(-result["total"].sel(statistic="value", drop=True))
        .assign_attrs(provenance(parameters), **pair_attributes(*both), measure=measure, wtp=wtp)
        .assign_attrs(chosen_by=chosen_by(parameters, strategy, comparator, wtp))
    )


def indices(
    function: Callable[[Array], Array],
    names: Sequence[str],
    samples: int,
    seed: int,
    most_left_out: float = 0.0,
) -> xr.Dataset:
    """The indices of a function on the unit cube, with 95% bootstrap intervals."""
    from SALib.analyze.sobol import analyze
    from SALib.sample.sobol import sample

    if not 8 <= samples <= MAX_SAMPLES or samples & (samples - 1):
        raise InputError(
            f"samples: {samples:,} will not do. Choose a power of 2 from 8 to {MAX_SAMPLES:,}."
        )
    check_sample(samples, seed)
    problem = {"num_vars": len(names), "names": list(names), "bounds": [[0, 1]] * len(names)}
    design = sample(problem, samples, calc_second_order=False, seed=seed)
    outputs = function(design).reshape(samples, len(names) + 2)

    # SALib answers a single NaN with zeros. The runs of one base sample stand or fall together.
    whole = np.isfinite(outputs).all(axis=1)
    if left_out := int((~whole).sum()):
        what = f"{left_out:,} of {samples:,} base samples have a run with no result"
        if left_out > most_left_out * samples:
            raise InputError(
                f"{what}. Narrow the interval of infection.household_share or child_incidence."
            )
        warn(f"{what} (the household share or the incidence is out of reach) and are left out.")
    if np.ptp(outputs[whole]) == 0:
        raise InputError("The result does not vary, so it has no Sobol indices. Compare others.")
    # SALib takes a seed of 0 for none.
    found = analyze(problem, outputs[whole].ravel(), calc_second_order=False, seed=seed + 1)
    return xr.Dataset(
        {
            name: (
                ("parameter", "statistic"),
                found[key][:, None] + np.outer(found[f"{key}_conf"], [0, -1, 1]),
            )
            for name, key in (("first_order", "S1"), ("total", "ST"))
        },
        {"parameter": list(names), "statistic": ["value", "low", "high"]},
        {"samples": samples, "seed": seed},
    )
