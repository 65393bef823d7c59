"""The exact equilibrium, for many draws at once.

The system is linear and children only grow older, so each age band is one small linear solve whose
inflow is the band before. `blueprint` works out what has to be done, and `kernel` does it.
"""

from collections.abc import Sequence

import numpy as np

from ode_model.arrays import Array
from ode_model.model.model import Model
from ode_model.model.strategies import Levers
from ode_model.parameters.strata import SHAPE
from ode_model.solvers import kernel
from ode_model.solvers.blueprint import Drafter

STRATEGIES_AT_ONCE = 512  # so that a search of thousands of programmes needs little memory


class _Table:
    """Each distinct series of values over the draws, kept once."""

    def __init__(self, draws: int) -> None:
        self.rows, self.used = np.empty((512, draws)), 0
        self._seen: dict[int, tuple[Array | float, Array]] = {}
        self.add(0.0)  # blueprint.ZERO_ROW

    def add(self, value: Array | float) -> Array:
        """The value's row number for each age and stratum."""
        if id(value) not in self._seen:
            array = np.array(value, dtype=float, ndmin=4, copy=None, order="C")
            series = array.reshape(-1, array.shape[-1])
            if self.used + len(series) > len(self.rows):
                self.rows = np.concatenate([self.rows, np.empty_like(self.rows)])
            found = np.empty(len(series), dtype=np.uint32)
            self.used = kernel.intern(self.rows, self.used, series, found)
            rows = np.empty(SHAPE, dtype=np.uint32)
            rows[...] = found.reshape(array.shape[:-1])
            # Holding the value keeps its id from being reused.
            self._seen[id(value)] = value, rows.reshape(SHAPE[0], -1)
        return self._seen[id(value)][1]


class ExactSolver:
    def __init__(self, model: Model, outcomes: Sequence[str]) -> None:
        self._table, self._outcomes = _Table(model.values.draws), len(outcomes)
        self._drafter = Drafter(model, outcomes, self._table.add)

    def __call__(self, strategies: Sequence[Levers], wanted: Array, by_stratum: bool) -> Array:
        table, parts = self._table, []
        for first in range(0, len(strategies), STRATEGIES_AT_ONCE):
            some = strategies[first : first + STRATEGIES_AT_ONCE]
            blueprint, groups = self._drafter(some, by_stratum), SHAPE if by_stratum else (1, 1, 1)
            parts.append(np.full((self._outcomes, len(some), *groups, len(wanted)), np.nan))
            by_cell = parts[-1].reshape(self._outcomes, -1, len(wanted))
            kernel.solve_bands(table.rows[: table.used], np.flatnonzero(wanted), blueprint, by_cell)
        return np.concatenate(parts, axis=1)
