"""From a model to its outcomes at equilibrium, with either solver."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ode_model.arrays import Array, total
from ode_model.errors import InputError, suggest
from ode_model.model.fixed_costs import yearly_fixed_costs
from ode_model.model.model import Model
from ode_model.model.strategies import COMMUNITY_FORCE, HOUSEHOLD_FORCE, Levers
from ode_model.solvers.forces import community_force, household_force

PER = 100_000  # child-years, in an incidence


class Solver(Protocol):
    def __call__(self, strategies: Sequence[Levers], wanted: Array, by_stratum: bool) -> Array:
        """Yearly outcomes at equilibrium, by outcome, strategy, age, HIV, BCG and draw.

        A draw that is not `wanted` is NaN. Unless `by_stratum`, age, HIV and BCG are summed to
        axes of length 1.
        """


SolverType = Callable[[Model, Sequence[str]], Solver]


def solver_named(name: str) -> SolverType:
    # Each takes half a second to import, and a run needs only one.
    if name == "exact":
        from ode_model.solvers.exact import ExactSolver

        return ExactSolver
    if name == "ivp":
        from ode_model.solvers.ivp import IvpSolver

        return IvpSolver
    raise InputError(f"There is no solver '{name}'. {suggest(name, ('ivp', 'exact'))}")


@dataclass(frozen=True)
class Equilibrium:
    """A draw that could not be solved is NaN throughout."""

    outcomes: dict[str, Array]  # by strategy, age, HIV, BCG and draw
    forces: Levers  # of infection
    households_exceed: Array  # by draw: alone they give more than the incidence or risk asked for


def solve(
    model: Model,
    solver: SolverType,
    outcomes: Sequence[str],
    by_stratum: bool = False,
    forces: Levers | None = None,
) -> Equilibrium:
    """The `forces` of infection may be given, if they are known from other strategies."""
    forces = forces or solve_forces(model, solver)
    solved = np.ones(model.values.draws, dtype=bool)
    if model.unknown_force:
        solved = np.isfinite(forces[model.unknown_force])
    names = list(dict.fromkeys([*outcomes, "population"]))
    amounts = solver(model, names)(
        [{**each, **forces} for each in model.levers], solved, by_stratum
    )
    amounts[..., np.isnan(amounts[0]).any(axis=(0, 1, 2, 3))] = np.nan
    found = dict(zip(names, amounts, strict=True))
    if "cost" in found and (fixed := yearly_fixed_costs(model.values, model.strategies)).any():
        # They belong to no child in particular, so all bear an equal part.
        each = (fixed.sum(axis=1) / total(found["population"]))[:, None, None, None]
        found["cost"] = found["cost"] + each * found["population"]
    at_zero = np.array(forces[COMMUNITY_FORCE] == 0, ndmin=4).any(axis=(0, 1, 2))
    exceed = at_zero & solved & ("infection.per_exposure" in model.values)
    return Equilibrium({name: found[name] for name in outcomes}, forces, exceed)


def solve_forces(model: Model, solver: SolverType) -> Levers:
    """Both forces of infection. One that is unknown is found under the status quo, and then held
    fixed across strategies; it is NaN in a draw where it is out of reach."""
    if (unknown := model.unknown_force) is None:
        return model.forces
    values, at_home = model.values, unknown == HOUSEHOLD_FORCE
    names = ("infections.household", "infections.community") if at_home else ("cases", "population")
    status_quo = solver(model.of_status_quo(), names)

    def under(force: Array) -> tuple[Array, Array]:
        levers = {**model.status_quo_levers, unknown: force}
        first, second = status_quo([levers], np.isfinite(force), False)
        return total(first)[0], total(second)[0]

    if at_home:
        share = np.broadcast_to(values["infection.household_share"], values.draws)
        highest = np.array(model.forces[COMMUNITY_FORCE], ndmin=4).max(axis=(0, 1, 2))
        return {**model.forces, unknown: household_force(under, share, highest)}
    incidence = np.broadcast_to(values["infection.child_incidence"], values.draws) / PER
    return {**model.forces, unknown: community_force(under, incidence)}
