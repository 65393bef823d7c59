"""What sensitivity analyses share: the pair compared, and the measures."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from ode_model.economics import rule
from ode_model.errors import InputError, suggest
from ode_model.inputs.thresholds import willingness_to_pay
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, Strategy, in_focus, strategy
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Draws
from ode_model.solvers.point_values import out_of_reach
from ode_model.studies.evaluate import evaluate
from ode_model.studies.ladder.ladder import Ladder, climb, compared
from ode_model.studies.solving.results import difference

MEASURES = {
    "icer": ("ICER", "US$ per DALY averted"),
    "net_benefit": ("Net benefit", "US$ a year"),
    "added_cost": ("Added cost", "US$ a year"),
    "dalys_averted": ("DALYs averted", "DALYs a year"),
}
# What may choose a comparison, or the axes of a grid, for the user.
FOCUS, LAST_STEP, FIRST_STEP, WIDEST = "focus", "last step", "first step", "widest swings"


def check_measure(measure: str, allowed: Sequence[str]) -> None:
    if measure not in allowed:
        raise InputError(f"'{measure}' is not a measure here. {suggest(measure, allowed)}")


def measures(
    parameters: Parameters, draws: Draws, strategies: Sequence[Strategy], wtp: float
) -> xr.Dataset:
    """The `MEASURES` of each strategy against the first, by draw.

    An ICER is NaN where no DALYs are averted: its sign would mislead there.
    """
    result = evaluate(parameters, draws, ("cost", "dalys"), strategies)
    added, averted = (
        difference(result, name, strategies[0].name) for name in ("added_cost", "dalys_averted")
    )
    found = {
        "icer": added.copy(data=rule.finite_icer(added, averted)),
        "net_benefit": added.copy(data=rule.score(added.values, averted.values, wtp)),
        "added_cost": added,
        "dalys_averted": averted,
    }
    described = {
        name: found[name].assign_attrs(long_name=label, units=units)
        for name, (label, units) in MEASURES.items()
    }
    return xr.Dataset({**described, "solved": result["solved"]}, attrs={"wtp": wtp})


def point_measures(
    parameters: Parameters, strategies: Sequence[Strategy], wtp: float
) -> xr.Dataset:
    result = measures(parameters, {}, strategies, wtp).isel(draw=0)
    if not result["solved"]:
        raise out_of_reach(parameters)
    return result


def telling_measure(swings: xr.Dataset) -> str:
    """The ICER, unless the base case saves money or gains nothing, when its size means nothing."""
    return "icer" if (swings["icer"].sel(limit="base") > 0).all() else "net_benefit"


def widest_first(swings: xr.Dataset, measure: str) -> xr.Dataset:
    """Sort a result by `parameter` and `limit`. A limit with no ICER is the widest of all, and
    several such are ranked by net benefit.
    """
    width = np.nan_to_num(np.ptp(swings[measure].values, axis=1), nan=np.inf)
    benefit = np.nan_to_num(np.ptp(swings["net_benefit"].values, axis=1))
    tie_break = np.where(np.isinf(width), benefit, 0)
    return swings.isel(parameter=np.lexsort((-tie_break, -width)))


def has_question(parameters: Parameters) -> bool:
    """Whether a set is about one comparison: that of its `focus`, or one read off its ladder."""
    return bool(in_focus(parameters) or steps(parameters))


def chosen_by(
    parameters: Parameters,
    name: str | None,
    comparator: str | None,
    wtp: float | None,
    ladder: Ladder | None = None,
) -> str:
    """What fills in the names that `pair` is not given, or '' if it is the usual defaults."""
    if (name is None and parameters["focus.strategy"]) or (
        comparator is None and parameters["focus.comparator"] not in (None, name)
    ):
        return FOCUS
    if name or comparator or parameters["compare"] or not steps(parameters):
        return ""
    ladder = ladder or climb(parameters)
    if ladder.worth(willingness_to_pay(parameters, wtp)):
        return LAST_STEP
    return FIRST_STEP if ladder.keys else ""


def pair(
    parameters: Parameters,
    name: str | None,
    comparator: str | None = STATUS_QUO,
    wtp: float | None = None,
    ladder: Ladder | None = None,
) -> tuple[Strategy, Strategy]:
    """The comparator and the strategy. One that is None is taken from the set's `focus`.

    With neither named anywhere, a set with steps gives the last step that is worth its cost.
    Otherwise the comparator is the status quo, and the strategy the best other at the threshold.
    Steps are read off `ladder`, which by default is that of the standard sample.
    """
    if chosen_by(parameters, name, comparator, wtp, ladder) in (LAST_STEP, FIRST_STEP):
        ladder = ladder or climb(parameters)
        height = max(ladder.worth(willingness_to_pay(parameters, wtp)), 1)
        return ladder.rungs[height - 1], ladder.rungs[height]
    name, stated = name or parameters["focus.strategy"], parameters["focus.comparator"]
    comparator = comparator or (stated if stated != name else None) or STATUS_QUO
    base = strategy(parameters, comparator)
    if name == comparator:
        raise InputError(f"'{name}' would be compared with itself. Name another strategy.")
    if name is not None:
        return base, strategy(parameters, name)
    others = [each for each in compared(parameters) if each != base]
    if not others:
        raise InputError(f"{parameters.origin}: there is only one strategy. Add another.")
    wtp = willingness_to_pay(parameters, wtp)
    if steps(parameters) and not parameters["compare"]:
        ladder = ladder or climb(parameters)
        # What is advised or, if that is no change from the comparator, the next step up.
        if rungs := [rung for rung in ladder.rungs[ladder.worth(wtp) :] if rung != base]:
            return base, rungs[0]
    at_point = point_measures(parameters, [base, *others], wtp)
    cost, averted = (at_point[name].values[1:] for name in ("added_cost", "dalys_averted"))
    # One that changes nothing, such as more tracing where coverage is complete, comes last.
    differing = np.flatnonzero((cost != 0) | (averted != 0)).tolist() or [0]
    return base, others[differing[rule.best(cost[differing], averted[differing], wtp)]]


def pair_attributes(base: Strategy, chosen: Strategy) -> dict[str, str]:
    return {
        "strategy": chosen.name,
        "comparator": base.name,
        "comparison": f"{chosen.label} against {base.label}",
    }
