"""Solving strategies at many draws: in chunks, on every core, and saying which could not be."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from ode_model.arrays import Array, total
from ode_model.errors import InputError, warn
from ode_model.model.model import Model
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.strategies import Levers, Strategy
from ode_model.parallel import cores, pool
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Draws, by_estimate
from ode_model.solvers.equilibrium import solve, solver_named
from ode_model.studies.solving.results import described, strategy_coordinates

# May be asked of `totals` as an outcome: 1 in a draw whose households alone give more than its
# incidence or annual risk. The community force is then 0, and the draw is kept.
HOUSEHOLDS_EXCEED = "households_exceed"
_WORTH_A_CORE = 500  # draws


def chunk_size(strategies: int) -> int:
    """Enough draws to hide Python's overhead, and few enough to keep memory small."""
    # Halving keeps the usual 10,000 draws in equal chunks, so that no core waits for another.
    return max(1, 2500 >> ((strategies - 1) // 30).bit_length())


def totals(
    parameters: Parameters,
    draws: Draws,
    outcomes: Sequence[str] = MAIN_OUTCOMES,
    strategies: Sequence[Strategy] | None = None,
    solver: str = "exact",
    forces: Levers | None = None,
) -> Array:
    """One chunk's outcomes, by outcome, draw and strategy; NaN for a draw that is not solved.

    `forces` is filled in with the forces of infection, to be given again for the same draws.
    """
    model = Model(parameters, draws, strategies)
    counted = [name for name in outcomes if name != HOUSEHOLDS_EXCEED]
    solved = solve(model, solver_named(solver), counted, forces=forces)
    if forces is not None:
        forces |= solved.forces
    found = {name: total(values).T for name, values in solved.outcomes.items()}
    found[HOUSEHOLDS_EXCEED] = solved.households_exceed[:, None].repeat(len(model.strategies), 1)
    return np.stack([found[name] for name in outcomes])


class Runs:
    """Some draws, on which about so many `strategies` are solved at a time.

    The forces of infection are the same for every strategy, so they are searched for only once.
    """

    def __init__(self, parameters: Parameters, draws: Draws, strategies: int) -> None:
        self._parameters, self._columns = parameters, by_estimate(parameters, draws)
        count, size = max(map(len, self._columns.values()), default=1), chunk_size(strategies)
        # Equal chunks, the same number for each core that has enough to do.
        used = max(1, min(cores(), count // min(size, _WORTH_A_CORE)))
        chunks = -(-count // (size * used)) * used
        self._edges = np.linspace(0, count, chunks + 1).astype(int)
        self._forces: dict[int, Levers] = {}

    def solve(self, strategies: Sequence[Strategy], outcomes: Sequence[str]) -> xr.Dataset:
        """The outcomes by `draw` and `strategy`; NaN in a draw that is not `solved`."""

        def chunk(start: int, stop: int) -> Array:
            part = {name: column[start:stop] for name, column in self._columns.items()}
            forces = self._forces.setdefault(start, {})
            return totals(self._parameters, part, outcomes, strategies, forces=forces)

        with pool() as threads:
            values = np.hstack(list(threads.map(chunk, self._edges[:-1], self._edges[1:])))
        return by_draw(dict(zip(outcomes, values, strict=True)), strategies)


def by_draw(outcomes: Mapping[str, Array], strategies: Sequence[Strategy]) -> xr.Dataset:
    variables = {name: (("draw", "strategy"), v, described(name)) for name, v in outcomes.items()}
    solved = np.isfinite(next(iter(outcomes.values()))[:, 0])
    return xr.Dataset({**variables, "solved": ("draw", solved)}, strategy_coordinates(strategies))


def warn_of_unsolved(solved: xr.DataArray, what: str, allow_none: bool = False) -> None:
    if not (allow_none or solved.any()):
        raise InputError(
            f"None of the {what} could be solved: infection.household_share is out of reach in "
            "all of them, or else infection.child_incidence is. Lower it, or for the share raise "
            "infection.exposed_share."
        )
    if unsolved := int((~solved).sum()):
        warn(
            f"{unsolved:,} of {solved.size:,} {what} could not be solved (the household share or "
            "the incidence is out of reach) and are left out for every strategy."
        )
