"""The years after a decision: from the status quo's equilibrium, as a strategy is scaled up."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import xarray as xr
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ode_model.arrays import Array
from ode_model.economics.rule import finite_icer
from ode_model.errors import InputError
from ode_model.inputs.loading import load
from ode_model.model.fixed_costs import fixed_costs, renewals
from ode_model.model.ledger import COST_KINDS
from ode_model.model.model import Model
from ode_model.model.outcomes import OUTCOMES
from ode_model.model.strategies import Levers, Strategy
from ode_model.parameters.loading import Source
from ode_model.parameters.saving import provenance
from ode_model.parameters.strata import SHAPE
from ode_model.parameters.values import Values
from ode_model.solvers.equilibrium import solve_forces
from ode_model.solvers.exact import ExactSolver
from ode_model.solvers.ivp import RELATIVE_TOLERANCE, integrate, is_stiff
from ode_model.solvers.point_values import out_of_reach
from ode_model.solvers.system import Assembler, System
from ode_model.studies.sensitivity.measures import pair, pair_attributes
from ode_model.studies.solving.results import (
    DIFFERENCES,
    described,
    difference,
    strategy_coordinates,
)

MAX_YEARS = 200
_ROUGHLY = 1e-5  # a tolerance that is ample for sharing a plan's quantities among its years
_ALL_CHILDREN = np.ones((1, math.prod(SHAPE)))
_FLOWS = [name for name, outcome in OUTCOMES.items() if outcome.units.endswith("a year")]


@dataclass(frozen=True)
class Schedule:
    """How much of the change is in place: none until `start`, rising evenly, none after `stop`."""

    start: float
    scale_up: float
    stop: float

    def share(self, time: float) -> float:
        if not self.start <= time < self.stop:
            return 0.0
        return min((time - self.start) / self.scale_up, 1.0) if self.scale_up else 1.0

    def pieces(self, year: int) -> list[tuple[float, float]]:
        """The year cut at each switch. An integrator that is not restarted can step over one."""
        switches = (self.start, self.start + self.scale_up, self.stop)
        return list(
            pairwise(sorted({year, year + 1, *(t for t in switches if year < t < year + 1)}))
        )


def rollout(
    parameters: Source = None,
    strategy: str | None = None,
    *,
    years: int = 10,
    scale_up: float = 3,
    start: float = 0,
    stop: float | None = None,
) -> xr.Dataset:
    """Follow a strategy year by year as it is scaled up: its budget impact, and what it averts.

    Args:
        parameters: A loaded set, a file, or the name of a bundled set or country.
        strategy: Its name. By default that of the `focus`, or else the best at the threshold that
            the advice follows.
        years: How many years to follow.
        scale_up: The years over which coverage rises evenly to the strategy's.
        start: When scaling up begins, in years. Any start-up cost is paid then, and again every
            `start_up.years` while the strategy runs.
        stop: When care returns to the status quo, if ever.

    Returns:
        Undiscounted outcomes by `year` (from 1) for the status quo and the strategy, their
        differences, and the discounted `icer` over all the years.
    """
    parameters = load(parameters)
    schedule = _schedule(years, scale_up, start, stop)
    both = pair(parameters, strategy)
    model = Model(parameters, strategies=both)
    forces = solve_forces(model, ExactSolver)
    if any(np.isnan(force).any() for force in forces.values()):
        raise out_of_reach(parameters)
    counted = (name for flow in model.flows for name, _ in flow.every_count)
    tests = list(dict.fromkeys(name for name in counted if name.startswith("tests.")))
    kinds = [f"cost.{kind}" for kind in COST_KINDS]
    names = [*_FLOWS, *kinds, *tests]
    assembler = Assembler(model, names)
    before, after = ({**levers, **forces} for levers in model.levers)
    systems = [assembler.system(before), *_on_the_way(assembler, before, after)]

    discount = parameters["economics.discount_rate"]
    children = spsolve(systems[0].change.tocsc(), -systems[0].births)
    baseline = systems[0].counts(children).sum(axis=(1, 2, 3))
    change, present_value = _integrate(systems, children, schedule, years, discount)

    fixed, fixed_present_value = _fixed_costs(both[1], model.values, schedule, years)
    start_up = np.stack([np.zeros(years), fixed], axis=1)
    by_strategy = np.stack([np.zeros_like(change), change]).T + baseline[:, None, None]
    yearly = dict(zip(names, by_strategy, strict=True))
    yearly["cost"] = yearly["cost"] + start_up
    axes = ("year", "strategy")
    result = xr.Dataset(
        {name: (axes, yearly[name], described(name)) for name in _FLOWS},
        {
            "year": np.arange(1, years + 1),
            "kind": [*COST_KINDS, "start_up"],
            "test": [name.removeprefix("tests.") for name in tests],
            **strategy_coordinates(both),
        },
        {**provenance(parameters), **pair_attributes(*both), "scale_up": scale_up},
    )
    result["cost_by_kind"] = ((*axes, "kind"), np.dstack([*(yearly[k] for k in kinds), start_up]))
    result["tests"] = (
        (*axes, "test"),
        np.reshape([yearly[t] for t in tests], (-1, years, 2)).transpose(1, 2, 0),
    )
    for name in DIFFERENCES:
        result[name] = difference(result, name).isel(strategy=1, drop=True)
    cost = present_value[names.index("cost")] + fixed_present_value
    averted = -present_value[names.index("dalys")]
    return result.assign(
        discounted_added_cost=cost,
        discounted_dalys_averted=averted,
        icer=float(finite_icer(cost, averted)),
    )


def _fixed_costs(
    chosen: Strategy, values: Values, schedule: Schedule, years: int
) -> tuple[Array, float]:
    """What a strategy pays in each year however few children it reaches, and its present value."""
    discount = values.parameters["economics.discount_rate"]
    yearly, present_value = np.zeros(years), 0.0
    for cost in fixed_costs(values):
        price = (values[cost.key] * cost.is_due(chosen, values)).item()
        paid = price * cost.times_in_each_year(values, years, schedule.start, schedule.stop)
        yearly += paid
        if cost.one_off:
            times = renewals(values, schedule.start, min(years, schedule.stop))
            present_value += price * np.exp(-discount * times).sum()
        else:
            present_value += paid @ np.exp(-discount * (np.arange(years) + 0.5))
    return yearly, present_value


def yearly_changes(
    model: Model, names: Sequence[str], groups: Array, schedule: Schedule, years: int
) -> Array:
    """What scaling up each of a model's strategies would change, against its first.

    `groups` has a row of weights, over age, HIV and BCG, for each group of children. The result is
    by strategy, year, count and group.
    """
    forces, assembler = solve_forces(model, ExactSolver), Assembler(model, names)
    before, *others = ({**levers, **forces} for levers in model.levers)
    today = assembler.system(before)
    children = spsolve(today.change.tocsc(), -today.births)
    changes = np.zeros((len(model.levers), years, len(names) * len(groups)))
    for place, after in enumerate(others, 1):
        systems = [today, *_on_the_way(assembler, before, after)]
        changes[place] = _integrate(systems, children, schedule, years, 0.0, groups, _ROUGHLY)[0]
    return changes.reshape(-1, years, len(names), len(groups))


def _on_the_way(assembler: Assembler, before: Levers, after: Levers) -> list[System]:
    """The systems with half of a change in place, and with all of it."""
    off = np.zeros(1)
    halfway = {key: (before.get(key, off) + after.get(key, off)) / 2 for key in before | after}
    return [assembler.system(levers) for levers in (halfway, after)]


def _schedule(years: int, scale_up: float, start: float, stop: float | None) -> Schedule:
    if not 1 <= years <= MAX_YEARS:
        raise InputError(f"years: {years} is out of range. Choose from 1 to {MAX_YEARS}.")
    if not 0 <= scale_up <= MAX_YEARS:
        raise InputError(f"scale-up: {scale_up:g} is out of range. Choose 0 to {MAX_YEARS} years.")
    if not 0 <= start < years:
        raise InputError(f"start: {start:g} is outside the {years} years. Choose an earlier one.")
    if stop is not None and not stop > start:
        raise InputError(f"stop: {stop:g} is not after the start, {start:g}. Choose a later one.")
    return Schedule(start, scale_up, np.inf if stop is None else stop)


def _with_totals(system: System, groups: Array) -> sparse.csr_array:
    """The rates of change and then the outcomes, from the children and then the number 1."""
    summing = sparse.kron(
        sparse.eye_array(len(system.counted_at_birth) // groups.shape[1]), groups, "csr"
    )
    # Blocks that are all compressed rows are joined without being sorted again.
    rates = sparse.vstack([system.change, summing @ system.counting], "csr")
    constant = np.concatenate([system.births, summing @ system.counted_at_birth])
    return sparse.hstack([rates, sparse.csr_array(constant[:, None])], "csr")


def _integrate(
    systems: list[System],
    equilibrium: Array,
    schedule: Schedule,
    years: int,
    discount: float,
    groups: Array = _ALL_CHILDREN,
    tolerance: float = RELATIVE_TOLERANCE,
) -> tuple[Array, Array]:
    """The change in each outcome in each year, and its present value over all years.

    The state is the departure from the status quo's equilibrium, so that small effects are not
    lost among millions of children. Running totals follow the compartments. Flows are linear in
    their levers, but a child can have two visits in a row, so a strategy partly in place lies on
    the parabola through the `systems`: none of it, half and all.
    """
    before, _, after = systems
    usual, halfway, whole = (_with_totals(system, groups) for system in systems)
    extra, bend = whole - usual, 4 * halfway - 2 * (usual + whole)
    size, outcomes = len(equilibrium), usual.shape[0] - len(equilibrium)
    usual = usual[:, :size]

    def derivative(time: float, state: Array, middle: float, share: float, slope: float) -> Array:
        departure, now = state[:size], share + slope * (time - middle)
        children = np.append(equilibrium + departure, 1)
        rates = usual @ departure + now * (extra @ children + (1 - now) * (bend @ children))
        return np.concatenate([rates, np.exp(-discount * time) * rates[size:]])

    def jacobian(
        time: float, _: Array, middle: float, share: float, slope: float
    ) -> sparse.sparray:
        now = share + slope * (time - middle)
        rates = usual + now * (extra + (1 - now) * bend)[:, :size]
        rates = sparse.vstack([rates, np.exp(-discount * time) * rates[size:]])
        # Nothing depends on the running totals.
        return sparse.hstack([rates, sparse.csr_array((rates.shape[0], 2 * outcomes))], "csc")

    options: dict[str, object] = {}
    if is_stiff(before) or is_stiff(after):
        options = {"method": "BDF", "jac": jacobian}
    state, yearly = np.zeros(size + 2 * outcomes), []
    for year in range(years):
        state[size : size + outcomes] = 0
        for begin, end in schedule.pieces(year):
            # Read inside the piece, where the share is a straight line; at its ends it may jump.
            middle, quarter = (begin + end) / 2, (end - begin) / 4
            share = schedule.share(middle)
            slope = (schedule.share(middle + quarter) - share) / quarter
            scale = before.births.sum()
            state = integrate(
                derivative,
                state,
                (begin, end),
                scale,
                tolerance,
                args=(middle, share, slope),
                **options,
            )
        yearly.append(state[size : size + outcomes].copy())
    if np.isnan(yearly).any():
        raise InputError("The integration failed. Check the parameters for extreme rates.")
    return np.array(yearly), state[size + outcomes :]
