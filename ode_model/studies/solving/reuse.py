"""A saved PSA in place of a new one, once it is known to be of the same parameters."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import xarray as xr

from ode_model.economics.draws import with_thresholds
from ode_model.errors import InputError, warn
from ode_model.inputs.thresholds import threshold_attributes
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.strategies import listed_strategies
from ode_model.model.usage import keys_in_use, uncertain
from ode_model.parameters.parameters import Parameters
from ode_model.studies.solving.earlier import CAUTION, as_in_version_1_1, predates_steps
from ode_model.studies.solving.groups import drawn, recorded_parameters
from ode_model.studies.solving.runs import Runs
from ode_model.studies.solving.saved import open_psa

Saved = xr.Dataset | str | Path

_JUDGING = {"economics.gdp_per_capita", "economics.threshold"}  # they change no draw
_RECOMPUTED = 4  # draws
_TOLERANCE = 1e-6  # relative: what the two solvers agree to


def reused(
    saved: Saved, parameters: Parameters, draws: int | None, seed: int | None
) -> tuple[xr.Dataset, Parameters]:
    """The PSA, with the title and thresholds of `parameters`; and the set that its draws are of.

    One of other values is refused, unless they are bundled ones that have changed since it was run.
    """
    result = saved if isinstance(saved, xr.Dataset) else open_psa(saved)
    name = "The PSA" if isinstance(saved, xr.Dataset) else str(saved)
    again = "Run pedtb psa again with these parameters, or leave out --psa."
    if not {"parameters", "shard", "draws", "seed"} <= set(result.attrs) or "solved" not in result:
        raise InputError(f"{name} is not a result of pedtb psa. {again}")
    if result.sizes.get("draw") != result.attrs["draws"]:
        raise InputError(f"{name} holds only part of its job's draws. Run pedtb merge first.")
    for option, asked in (("draws", draws), ("seed", seed)):
        if asked not in (None, own := result.attrs[option]):
            raise InputError(f"{name} was made with --{option} {own}. Leave out --{option}.")
    if freed := result.attrs.get("freed"):
        raise InputError(
            f"{name} fits {freed} to targets, which the report's other analyses would not. Save "
            "the fit with pedtb calibrate, and run the PSA and the report on that file."
        )
    given, theirs = parameters, recorded_parameters(result)
    if predates_steps(result):
        parameters = as_in_version_1_1(given)
    if different := next(_differences(parameters, theirs), None):
        raise InputError(
            f"{name} is of other parameters ({theirs.title}): they differ in {different}. {again}"
        )
    if not _comes_out_the_same(result, parameters):
        raise InputError(
            f"{name} is of other settings, or of another version of the model: its draws do not "
            f"come out the same. {again}"
        )
    if parameters is not given:
        warn(f"{name}: {CAUTION} For this version's advice, leave out --psa.")
    about = {"title": parameters.title, **threshold_attributes(parameters)}
    return with_thresholds(result, []).assign_attrs(about), parameters


def _differences(ours: Parameters, theirs: Parameters) -> Iterator[str]:
    """What would change the draws. Sources, labels and values not in use would not."""
    sets = (ours, theirs)
    for key in sorted(keys_in_use(ours) - _JUDGING):
        if key in ours.numbers:
            first, second = ({replace(e, source="") for e in p.numbers.get(key, ())} for p in sets)
            if first != second:
                yield key
        elif ours[key] != theirs[key]:
            yield key
    strategies = [[(each.name, each) for each in listed_strategies(p)] for p in sets]
    if strategies[0] != strategies[1]:
        yield "the strategies compared"
    groups = [
        {(frozenset(m.name for m in factor.members), factor.opposed) for factor in uncertain(p)}
        for p in sets
    ]
    if groups[0] != groups[1]:
        yield "which values are drawn together"


def _comes_out_the_same(result: xr.Dataset, parameters: Parameters) -> bool:
    """A few draws, computed again. This catches any setting, and any edit to the model's code."""
    some = result.isel(draw=np.flatnonzero(result["solved"].values)[:_RECOMPUTED])
    if not some.sizes["draw"]:
        return False
    own = listed_strategies(parameters)
    now = Runs(parameters, drawn(some, parameters), len(own)).solve(own, MAIN_OUTCOMES)
    some = some.isel(strategy=slice(len(own)))  # the ladder's rungs follow them
    return all(np.allclose(now[name], some[name], rtol=_TOLERANCE) for name in MAIN_OUTCOMES)
