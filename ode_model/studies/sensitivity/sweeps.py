"""Two-way grids, and the values of one parameter at which the best strategy changes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike

from ode_model.arrays import Array
from ode_model.economics import rule
from ode_model.errors import InputError
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import willingness_to_pay
from ode_model.model.strategies import Strategy, in_focus, strategy
from ode_model.model.usage import keys_in_use, uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.saving import provenance
from ode_model.studies.ladder.ladder import compared
from ode_model.studies.sensitivity.measures import (
    FOCUS,
    MEASURES,
    WIDEST,
    chosen_by,
    has_question,
    measures,
    pair,
    pair_attributes,
    telling_measure,
    widest_first,
)
from ode_model.studies.solving.results import strategy_coordinates
from ode_model.studies.solving.runs import warn_of_unsolved

MAX_GRID = 1_000_000
MAX_RUNS = 20_000_000  # points × strategies
DEFAULT_POINTS = 61
# The paper's figure 3: both coverages by detection, each from 30% to 90%.
PAPER_X, PAPER_Y = ("coverage.contacts", "coverage.routine"), "disease.detection"
PAPER_VALUES = np.arange(30, 91) / 100

Names = str | Sequence[str]


@dataclass(frozen=True)
class _Axis:
    """Linked parameters, which all take each value."""

    names: list[str]
    values: Array
    attributes: dict[str, str]

    def draws(self, values: ArrayLike) -> dict[str, ArrayLike]:
        return dict.fromkeys(self.names, values)


def _listed(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


def _axis(
    parameters: Parameters, names: Names, values: ArrayLike | None, strategies: Sequence[Strategy]
) -> _Axis:
    names = _listed(names)
    if not names:
        raise InputError("No parameter is named. Name the one to vary.")
    estimates = [estimate for name in names for estimate in parameters.select(name)]
    if values is None:
        limits = np.array([estimate.limits for estimate in estimates])
        if not any(estimate.uncertain for estimate in estimates):
            domain = estimates[0].domain
            limits = np.clip(limits * [0.5, 2], domain.low, domain.high)
        values = np.linspace(np.min(limits), np.max(limits), DEFAULT_POINTS)
    values = np.unique(np.asarray(values, dtype=float))
    if len(values) < 2:
        raise InputError(f"{names[0]}: a sweep needs at least two values. Widen the range.")
    for estimate in estimates:
        if not (inside := estimate.domain.holds(values)).all():
            raise InputError(f"{estimate.name}: {estimate.domain.refusal(values[~inside][-1])}")
    # Setting the values checks that an option which they switch on has what it needs.
    used = keys_in_use(parameters.set(dict.fromkeys(names, values[-1]), place="sweep"), strategies)
    if idle := [e.key for e in estimates if e.key not in used - {"economics.gdp_per_capita"}]:
        raise InputError(f"{idle[0]} has no effect on these strategies. Vary one that is in use.")
    label = " and ".join(parameters.label(name) for name in names)
    return _Axis(names, values, {"long_name": label, "parameters": "; ".join(names)})


def _check_size(points: int, strategies: Sequence[Strategy]) -> None:
    if points > (limit := min(MAX_GRID, MAX_RUNS // len(strategies))):
        raise InputError(f"{points:,} points is over the limit of {limit:,}. Use larger steps.")


def _best(found: xr.Dataset) -> Array:
    """The name of the strategy with the highest net benefit in each draw; '' if it is unsolved."""
    cost, averted = (np.nan_to_num(found[name].values) for name in ("added_cost", "dalys_averted"))
    winners = rule.best(cost, averted, found.attrs["wtp"])
    return np.where(found["solved"], found["strategy"].values[winners], "")


def _strategies(
    parameters: Parameters, names: Sequence[str] | None, wtp: float, just_two: bool = False
) -> tuple[list[Strategy], dict[str, str]]:
    """Those named, or the set's question, or all; and for a question, what a result says of it."""
    if not names and (just_two or in_focus(parameters)):
        both, why = pair(parameters, None, None, wtp), chosen_by(parameters, None, None, wtp)
        return [*both], {**pair_attributes(*both), "chosen_by": why}
    chosen = [strategy(parameters, n) for n in dict.fromkeys(names or ())] or compared(parameters)
    if len(chosen) < 2:
        raise InputError("There is only one strategy to compare. Name at least two.")
    return chosen, {}


def _widest(parameters: Parameters, both: Sequence[Strategy], wtp: float) -> list[str]:
    """The single values that move a comparison most. An axis cannot be a group, as a bar can."""
    members = [member for factor in uncertain(parameters, both) for member in factor.members]
    draws = {member.name: np.full((len(members), 3), member.value) for member in members}
    for row, member in enumerate(members):
        draws[member.name][row, [0, 2]] = member.limits
    found = measures(parameters, draws, both, wtp).isel(strategy=-1)
    swings = xr.Dataset(
        {name: (("parameter", "limit"), found[name].values.reshape(-1, 3)) for name in MEASURES},
        {"parameter": list(draws), "limit": ["low", "base", "high"]},
    )
    solved = swings.dropna("parameter", subset=["added_cost"])
    return list(map(str, widest_first(solved, telling_measure(solved))["parameter"].values))


def _default_axes(
    parameters: Parameters, strategies: Sequence[Strategy], wtp: float
) -> tuple[list[tuple[Names, Array | None]], str]:
    """The names and values to offer for x and y, and what chose them."""
    if keys := parameters["focus.two_way"]:
        return [(key, None) for key in keys], FOCUS
    if has_question(parameters):
        return [(name, None) for name in _widest(parameters, strategies, wtp)], WIDEST
    used = keys_in_use(parameters, strategies)
    return [([key for key in PAPER_X if key in used], PAPER_VALUES), (PAPER_Y, PAPER_VALUES)], ""


def two_way(
    parameters: Source = None,
    x: Names | None = None,
    y: Names | None = None,
    x_values: ArrayLike | None = None,
    y_values: ArrayLike | None = None,
    *,
    strategies: Sequence[str] | None = None,
    wtp: float | None = None,
) -> xr.Dataset:
    """Map the best strategy, and each one's ICER, over a grid of two parameters.

    Args:
        parameters: A file, a bundled set or loaded parameters.
        x: A parameter, or several that all take each value. By default it is the first key of
            `focus.two_way`; or, for a set with a `focus` or steps, the value that matters most;
            or else, as in the paper, both coverages from 0.3 to 0.9.
        y: Likewise. By default the second key, the next value, or detection from 0.3 to 0.9.
        x_values: The values of `x`. By default, 61 across its interval or, if it has none,
            from half to twice itself.
        y_values: Likewise for `y`.
        strategies: The names to compare, against the first. By default they are the two that
            `one_way` would take, if the set has a `focus`, or has steps and an axis is not named;
            or else all that the set compares.
        wtp: Willingness to pay per DALY averted. By default, the threshold that the advice
            follows: the file's `plan.threshold`, or GDP per capita, or the health budget's.

    Returns:
        `icer`, `net_benefit`, `added_cost` and `dalys_averted` by `x`, `y` and `strategy`, and the
        `best` strategy at each point.
    """
    parameters = load(parameters)
    wtp, just_two = willingness_to_pay(parameters, wtp), has_question(parameters) and not (x and y)
    chosen, about = _strategies(parameters, strategies, wtp, just_two)
    if x is None or y is None:
        offered, about["axes_by"] = _default_axes(parameters, chosen, wtp)
        # A fixed second axis keeps its place beside a named first; ranked ones move up.
        offered = offered[::-1] if x and about["axes_by"] != WIDEST else offered
        taken = _listed(x or y or ()) if about["axes_by"] else None
        left = (axis for axis in offered if _listed(axis[0]) != taken)
        if x is None:
            x, values = next(left, ([], None))
            x_values = values if x_values is None else x_values
        if y is None:
            y, values = next(left, ([], None))
            y_values = values if y_values is None else y_values
        if not (x and y):
            raise InputError("These strategies use no default axis. Name both, with --x and --y.")
    parameters = parameters.varying([*_listed(x), *_listed(y)])
    across, up = _axis(parameters, x, x_values, chosen), _axis(parameters, y, y_values, chosen)
    shape = len(across.values), len(up.values)
    _check_size(shape[0] * shape[1], chosen)
    if shared := set(across.names) & set(up.names):
        raise InputError(f"{shared.pop()} is on both axes. Name it once.")
    xs, ys = np.meshgrid(across.values, up.values, indexing="ij")
    found = measures(parameters, across.draws(xs) | up.draws(ys), chosen, wtp)
    warn_of_unsolved(found["solved"], "grid points")
    variables = {
        name: (("x", "y", "strategy"), found[name].values.reshape(*shape, -1), found[name].attrs)
        for name in MEASURES
    }
    return xr.Dataset(
        {**variables, "best": (("x", "y"), _best(found).reshape(shape))},
        {
            "x": ("x", across.values, across.attributes),
            "y": ("y", up.values, up.attributes),
            **strategy_coordinates(chosen),
        },
        {**provenance(parameters), **about, "wtp": wtp},
    )


def threshold(
    parameters: Source,
    parameter: Names,
    values: ArrayLike | None = None,
    *,
    strategies: Sequence[str] | None = None,
    wtp: float | None = None,
) -> xr.Dataset:
    """Find the values of one parameter at which the best strategy changes.

    Args:
        parameters: A file, a bundled set or loaded parameters.
        parameter: The one to sweep, or several that all take each value.
        values: By default, as for `two_way`. Switches are solved for between them, so one
            that is undone before the next value is missed.
        strategies: The names to compare, against the first. By default, the two of the set's
            `focus`, or else all that the set compares.
        wtp: Willingness to pay per DALY averted. By default, the threshold that the advice
            follows: the file's `plan.threshold`, or GDP per capita, or the health budget's.

    Returns:
        The measures by `value` and `strategy`; and by `switch`, each value `at` which the best
        strategy changes, with the one that is best `below` and `above` it.
    """
    parameters = load(parameters)
    wtp = willingness_to_pay(parameters, wtp)
    chosen, about = _strategies(parameters, strategies, wtp)
    parameters = parameters.varying(_listed(parameter))
    axis = _axis(parameters, parameter, values, chosen)
    _check_size(len(axis.values), chosen)
    found = measures(parameters, axis.draws(axis.values), chosen, wtp)
    warn_of_unsolved(found["solved"], "values")
    best, names = _best(found), [each.name for each in chosen]

    def benefits(value: float) -> dict[str, float]:
        at_value = measures(parameters, axis.draws([value]), chosen, wtp)["net_benefit"]
        return dict(zip(names, at_value.values[0], strict=True))

    switches = [
        switch
        for low, high, below, above in zip(
            axis.values, axis.values[1:], best, best[1:], strict=False
        )
        if below and above and below != above
        for switch in _switches(benefits, low, high, below, above)
    ]
    at, below, above = zip(*switches, strict=True) if switches else ((), (), ())
    return (
        found.drop_vars("solved")
        .rename(draw="value")
        .assign(
            best=("value", best),
            at=("switch", np.array(at, dtype=float)),
            below=("switch", np.array(below, dtype=str)),
            above=("switch", np.array(above, dtype=str)),
        )
        .assign_coords(value=("value", axis.values, axis.attributes))
        .assign_attrs(provenance(parameters), **about)
    )


def _switches(
    benefits: Callable[[float], dict[str, float]], low: float, high: float, below: str, above: str
) -> Iterator[tuple[float, str, str]]:
    """Where two strategies break even, unless a third is better there and so lies between them."""
    from scipy.optimize import brentq

    def lead(value: float) -> float:
        at_value = benefits(value)
        return at_value[above] - at_value[below]

    crossing = float(brentq(lead, low, high, xtol=1e-12 * (high - low)))
    there = benefits(crossing)
    winner = max(there, key=there.__getitem__)
    if there[winner] <= max(there[below], there[above]):
        yield crossing, below, above
    else:
        yield from _switches(benefits, low, crossing, below, winner)
        yield from _switches(benefits, crossing, high, winner, above)
