"""Background detection as a figure in its own right, where notifications give it."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

import numpy as np

from ode_model.arrays import Array
from ode_model.model import rates
from ode_model.parameters.design import hypercube_rows
from ode_model.parameters.distributions import TAILS
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.layers import Numbers, default_estimates
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import factors, transform
from ode_model.parameters.schema import Schema
from ode_model.parameters.strata import SHAPE, Stratum
from ode_model.parameters.values import Values

DETECTION, NOTIFIED = "disease.detection", "disease.notified"
_ADJUSTMENTS = ("notification.with_tb", "notification.unreported_treated")
_CAP = "disease.detection_cap"
_GIVEN_BY = (
    NOTIFIED,
    *_ADJUSTMENTS,
    _CAP,
    "notification.at_incidence",
    "infection.child_incidence",
)
_DRAWS = 10_000  # for an interval
_BLOCK = 20_000  # draws at a time, as each takes a number for every age


def detection_in_draws(parameters: Parameters, draws: Mapping[str, Array]) -> dict[str, Array]:
    """By name, each group's detection in each draw, if notifications give it and it varies."""
    inputs = _inputs(parameters, draws)
    if NOTIFIED not in parameters or not inputs:
        return {}
    return {
        ".".join(filter(None, (DETECTION, group.label))): values
        for group, values in _by_group(parameters, inputs).items()
    }


def follows_from(parameters: Parameters, drawn: Iterable[str]) -> list[str]:
    """Those of the names drawn on which detection depends."""
    counted = all(key in parameters for key in _GIVEN_BY[-2:])
    keys = _GIVEN_BY if counted else _GIVEN_BY[:-2]
    return [name for name in drawn if any(f"{name}.".startswith(f"{key}.") for key in keys)]


def implied_detection(schema: Schema[Parameters], numbers: Numbers) -> list[list[Estimate]]:
    """The detection to fall back on, with the 95% interval that the notifications give it.

    After that comes detection with the notifications taken as they stand. Version 1.1's countries
    had that, so limits that were written for them lie on either side of its value.
    """
    defaults = {key: default_estimates(schema, key, "") for key in (*_ADJUSTMENTS, _CAP)}
    # A cap applies to the fallback too, so it is not built in.
    adjusted = Parameters(schema, "", {**defaults, **numbers, _CAP: defaults[_CAP]})
    as_they_stand = Parameters(schema, "", {**numbers, **defaults})
    point = rates.detection(Values(as_they_stand)) * np.ones((*SHAPE, 1))
    standing = [
        replace(each, value=_rounded(point[each.stratum.index].mean()))
        for each in numbers[DETECTION]
    ]
    return [
        _with_limits(numbers[DETECTION], adjusted, "what the notifications give"),
        _with_limits(standing, as_they_stand, "the notifications as they stand"),
    ]


def _with_limits(split: list[Estimate], parameters: Parameters, words: str) -> list[Estimate]:
    uncertain = factors(parameters, _GIVEN_BY)
    draws = transform(uncertain, hypercube_rows(len(uncertain), _DRAWS, 1, range(_DRAWS)))
    limits = {group: np.quantile(d, TAILS) for group, d in _by_group(parameters, draws).items()}

    def widened(old: Estimate) -> Estimate:
        ends = [_rounded(end) for g in limits if g.overlap(old.stratum) for end in limits[g]]
        low, high = min(old.value, *ends), max(old.value, *ends)
        return Estimate(
            old.key, old.stratum, old.domain, old.value, low, high, source=f"calibrated: {words}"
        )

    return [widened(old) for old in split]


def _rounded(share: float) -> float:
    return float(f"{share:.3g}")


def _inputs(parameters: Parameters, draws: Mapping[str, Array]) -> dict[str, Array]:
    return {name: draws[name] for name in follows_from(parameters, draws)}


def _by_group(parameters: Parameters, draws: Mapping[str, Array]) -> dict[Stratum, Array]:
    """Detection by draw, in each group of children for whom it is the same."""
    labels = (e.stratum.label for key in (*_ADJUSTMENTS, _CAP) for e in parameters.numbers[key])
    cut = parameters.cut_at(f"{NOTIFIED}.{label}" for label in labels)
    found: dict[Stratum, list[Array]] = {each.stratum: [] for each in cut.numbers[NOTIFIED]}
    for start in range(0, max(map(len, draws.values()), default=1), _BLOCK):
        values = Values(parameters, {name: d[start : start + _BLOCK] for name, d in draws.items()})
        detection = np.broadcast_to(rates.detection(values), (*SHAPE, values.draws))
        for group, blocks in found.items():
            blocks.append(detection[group.index][0, 0, 0].copy())
    return {group: np.concatenate(blocks) for group, blocks in found.items()}
