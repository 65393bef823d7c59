"""The model at many parameter values at once: the engine under every sweep and sample."""

from collections.abc import Sequence

import xarray as xr

from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.strategies import Strategy
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Draws
from ode_model.studies.ladder.ladder import compared
from ode_model.studies.solving.runs import Runs


def evaluate(
    parameters: Parameters,
    draws: Draws,
    outcomes: Sequence[str] = MAIN_OUTCOMES,
    strategies: Sequence[Strategy] | None = None,
) -> xr.Dataset:
    """Solve the model at many values of some parameters, as the basis of an analysis of your own.

    Args:
        parameters: What `load` returned.
        draws: For each name to vary, as `--set` spells it, one value a draw.
        outcomes: The outcomes wanted; fewer are quicker.
        strategies: By default, those that the set compares.

    Returns:
        The outcomes by `draw` and `strategy`. A draw whose household share or incidence is out of
        reach is NaN for every strategy, and not `solved`.
    """
    strategies = compared(parameters) if strategies is None else strategies
    return Runs(parameters.varying(draws), draws, len(strategies)).solve(strategies, outcomes)
