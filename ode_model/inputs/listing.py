"""A set's values for review: every number, and where its prices come from."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from ode_model.inputs.loading import load
from ode_model.model.schema import SCHEMA
from ode_model.model.usage import keys_in_use
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import factors
from ode_model.parameters.schema import MONEY


def price_origins(parameters: Parameters) -> dict[str, list[str]]:
    """The names of the prices in use, under where they come from; an origin with none is left out.

    `paper` prices are South Africa's and societal, as `brough2023` has them. `formula` and
    `assumed` ones are the health system's, as `pedtb country` and the sets that it extends give
    them. The others are a `placeholder`, or the user's `own`.
    """
    used, origins = keys_in_use(parameters), dict[str, list[str]]()
    bundled = {"paper": load("brough2023"), "assumed": load("country_costs")}

    def origin(price: Estimate) -> str:
        if price.basis == "placeholder" or price.by_formula:
            return "placeholder" if price.basis == "placeholder" else "formula"
        for name, other in bundled.items():
            given = other.numbers.get(price.key, ())
            if any((e.value, e.source) == (price.value, price.source) for e in given):
                return name
        return "own"

    for estimate in parameters.estimates:
        is_price = estimate.domain == MONEY and estimate.key.endswith("cost")
        if is_price and estimate.key in used:
            origins.setdefault(origin(estimate), []).append(estimate.name)
    return origins


def parameter_table(parameters: Source = None) -> pd.DataFrame:
    """List every number of a paediatric set, to review it or put it in a paper.

    Args:
        parameters: A file, a bundled set or loaded parameters.

    Returns:
        A row for each estimate, with its interval, its source and whether it is `in_use`. An
        uncertain one has the `family` and the `shape` of the distribution that a PSA draws it from,
        and the name of any `group` that is drawn as one, with `-` if it moves against the rest.
    """
    parameters = load(parameters)
    used = keys_in_use(parameters)
    groups = {
        member.name: f"-{factor.label}" if member.name in factor.opposed else factor.label
        for factor in factors(parameters, used)
        for member in factor.members
        if len(factor.members) > 1
    }
    return pd.DataFrame(
        {
            "parameter": estimate.name,
            "label": parameters.label(estimate.name),
            "value": estimate.value,
            "low": estimate.limits[0] if estimate.uncertain else np.nan,
            "high": estimate.limits[1] if estimate.uncertain else np.nan,
            "distribution": "beta"
            if estimate.total
            else estimate.distribution or ("default" if estimate.uncertain else ""),
            "basis": estimate.basis,
            "source": estimate.source,
            "in_use": estimate.key in used,
            "family": estimate.fitted.family if estimate.uncertain else "",
            "shape": _shape(estimate.fitted.shape) if estimate.uncertain else "",
            "group": groups.get(estimate.name, ""),
        }
        for estimate in sorted(parameters.estimates, key=lambda e: SCHEMA.position(e.key))
    )


def _shape(shape: Mapping[str, float]) -> str:
    """To five figures, which is enough for another program to draw the same distribution."""
    return ", ".join(f"{name} = {float(f'{value:z.5g}'):.15g}" for name, value in shape.items())
