"""Which of the figures that a programme could check for itself matter most to its ladder."""

from collections.abc import Collection
from fnmatch import fnmatch

import numpy as np
import pandas as pd
import xarray as xr

from ode_model import economics
from ode_model.arrays import ROUNDING, Array, beyond_rounding
from ode_model.economics.rule import icer
from ode_model.model.strategies import strategy
from ode_model.model.usage import uncertain
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import Factor
from ode_model.studies.evaluate import evaluate
from ode_model.studies.solving.groups import variable_name

# What differs from one setting to the next, and its records or a small study could tell. The
# course of the disease and the accuracy of tests are for research, not for a programme.
LOCAL = (
    "*cost",
    "*coverage*",
    "population.*",
    "start_up.*",
    "infection.annual_risk",
    "infection.child_incidence",
    "infection.exposed_share",
    "infection.hiv_ratio",
    "infection.household_share",
    "disease.detection",
    "notification.*",
    "sick_children.tb_ratio",
    "resistance.share",
    "regimens.*.uptake",
    "regimens.*.completion",
)
_MINOR = 0.05  # a step with less than this share of the largest one's gain is not dwelt on
_REACH = 3  # times the highest threshold
_UNMOVED = 1 + 1e-6  # a swing: that of a figure on HIV, say, where no child has it
_FEWEST_DRAWS = 200  # with fewer, an EVPPI is mostly noise


def worth_checking(
    parameters: Parameters, sample: xr.Dataset, rungs: list[str], thresholds: Collection[float]
) -> pd.DataFrame:
    """The uncertain local figures, most worth checking first.

    They are ranked by `evppi`, averaged over the thresholds. Where that is not above its noise,
    or there is no threshold, they go by `swing`: the factor by which the figure's limits move a
    step's cost per DALY. `step` is the one that they move across a threshold, or else the one that
    they move most; `icer_low` and `icer_high` are its costs per DALY at the limits of the
    first of the `members` that move together, against which those `opposed` move.
    """
    local = [
        factor
        for factor in (uncertain(parameters) if len(rungs) > 1 else ())
        if any(fnmatch(factor.members[0].key, pattern) for pattern in LOCAL)
    ]
    columns = ["parameter", "label", "members", "opposed", "step", "icer_low", "icer_high", "swing"]
    if not local:
        return pd.DataFrame(columns=[*columns, "evppi"])
    rows = []
    point, averted, at_limits = _icers(parameters, local, rungs)
    # The first two steps, and any other within reach of a threshold: the rest are not in question.
    open_steps = max(2, np.sum(point <= _REACH * max(thresholds, default=0)))
    sizes = np.abs(averted[:open_steps])
    major = np.flatnonzero(sizes >= _MINOR * sizes.max())
    for factor, icers in zip(local, at_limits[..., major], strict=True):
        least, most = icers.min(axis=0), icers.max(axis=0)
        # A step that saves money counts as costing $1, and one that averts nothing as infinite.
        swing = np.divide(most.clip(1), least.clip(1), out=np.ones(len(most)), where=most > least)
        crosses = np.zeros(len(swing), dtype=bool)
        for wtp in thresholds:
            crosses |= (least <= wtp) & (wtp < most)
        step = np.lexsort((swing, crosses))[-1]
        members = [member.name for member in factor.members]
        against = [n for n in members if (n in factor.opposed) != (members[0] in factor.opposed)]
        ends = icers[::-1, step] if members[0] in factor.opposed else icers[:, step]
        rows.append(
            [factor.name, factor.label, members, against, major[step] + 1, *ends, swing[step]]
        )
    table = pd.DataFrame(rows, columns=columns).assign(evppi=_evppi(sample, local, thresholds))
    table = table[(table["evppi"] > 0) | (table["swing"] > _UNMOVED)]
    return table.sort_values(["evppi", "swing"], ascending=False, ignore_index=True)


def _icers(
    parameters: Parameters, local: list[Factor], rungs: list[str]
) -> tuple[Array, Array, Array]:
    """Each step's ICER and DALYs averted at the point values; and ICERs by factor, limit and step.

    A limit that cannot be solved changes nothing.
    """
    draws = {}
    for row, factor in enumerate(local):
        for member in factor.members:
            draws[member.name] = np.full(2 * len(local) + 1, member.value)
            draws[member.name][2 * row : 2 * row + 2] = factor.limits[member.name]
    found = evaluate(parameters, draws, ("cost", "dalys"), [strategy(parameters, n) for n in rungs])
    cost, dalys = found["cost"].values, found["dalys"].values
    averted = beyond_rounding(-np.diff(dalys), dalys[:, 1:])
    icers = icer(beyond_rounding(np.diff(cost), cost[:, 1:]), averted)
    icers[~found["solved"].values] = icers[-1]
    return icers[-1], averted[-1], icers[:-1].reshape(len(local), 2, -1)


def _evppi(sample: xr.Dataset, local: list[Factor], thresholds: Collection[float]) -> Array:
    if not thresholds or sample.sizes["draw"] < _FEWEST_DRAWS:
        return np.zeros(len(local))
    groups = {factor.name: [variable_name(m.name) for m in factor.members] for factor in local}
    found = economics.evppi(sample, list(thresholds), groups)
    # Where a figure never changes the choice, its EVPPI and that one's error are both rounding.
    noise = 2 * found["standard_error"] + ROUNDING * float(sample["cost"].mean())
    clear = found["evppi"].where(found["evppi"] > noise, 0)
    return np.asarray(clear.mean("wtp").values)
