"""The equilibrium at a set's point values, where one that cannot be found is an error."""

from collections.abc import Sequence

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.model.model import Model
from ode_model.model.rates import mean_household_force
from ode_model.model.strategies import COMMUNITY_FORCE, HOUSEHOLD_FORCE
from ode_model.parameters.parameters import Parameters
from ode_model.solvers.equilibrium import PER, Equilibrium, solve, solver_named

_OF_INFECTION = ("cases", "population", "infections", "infections.household")


def solve_point_values(model: Model, solver: str, outcomes: Sequence[str]) -> Equilibrium:
    """By stratum, these outcomes and those that `infection_today` needs."""
    wanted = list(dict.fromkeys([*outcomes, *_OF_INFECTION]))
    solved = solve(model, solver_named(solver), wanted, by_stratum=True)
    if any(np.isnan(force).any() for force in solved.forces.values()):
        raise out_of_reach(model.values.parameters)
    if np.isnan(solved.outcomes["population"]).any():
        raise InputError("The integration did not reach an equilibrium. Use --solver exact.")
    if solved.households_exceed[0]:
        warn(
            "Exposure at home alone causes at least the incidence or annual risk that was given, "
            "so there is no infection elsewhere. The model has "
            f"{infection_today(model, solved)['child_incidence']:,.1f} cases per 100,000. "
            "Check infection.exposed_share and infection.per_exposure."
        )
    return solved


def infection_today(model: Model, solved: Equilibrium) -> dict[str, float]:
    """The status quo's; where a figure differs between groups, its mean over the children."""
    today = {name: by_group[0] for name, by_group in solved.outcomes.items()}
    children, infections = today["population"], today["infections"].sum()

    def mean(value: Array) -> float:
        return float((value * children).sum() / children.sum() if value.size > 1 else value.item())

    community = solved.forces[COMMUNITY_FORCE]
    if "infection.per_exposure" in model.values:
        risk = -np.expm1(-community - mean_household_force(model.values))
    else:
        risk = model.values["infection.annual_risk"]
    return {
        "household_force": mean(solved.forces[HOUSEHOLD_FORCE]),
        "community_force": mean(community),
        "annual_risk": mean(risk),
        "household_share": today["infections.household"].sum() / (infections or 1),
        "child_incidence": PER * today["cases"].sum() / children.sum(),
    }


def out_of_reach(parameters: Parameters) -> InputError:
    if "infection.child_incidence" in parameters:
        (incidence,) = parameters.select("infection.child_incidence")
        return InputError(
            f"{incidence.place}: infection.child_incidence: {incidence.value:,.6g} per 100,000 is "
            "out of reach. There would be fewer cases even if every child were infected at once. "
            "Lower it, or raise disease.early_progression."
        )
    (share,) = parameters.select("infection.household_share")
    return InputError(
        f"{share.place}: infection.household_share: {share.value:.3g} is out of reach. The exposed "
        "children could not account for that share even if all were infected at once. Lower it, "
        "or raise infection.exposed_share, or shorten infection.exposure_years."
    )
