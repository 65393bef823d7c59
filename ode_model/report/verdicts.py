"""The verdict at each threshold, as data."""

import pandas as pd

from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import known_thresholds
from ode_model.parameters.loading import Source
from ode_model.report import advice
from ode_model.studies.ladder.ladder import climb
from ode_model.studies.ladder.rungs import from_first

_COLUMNS = ["threshold", "wtp", "best", "label", "added_cost", "dalys_averted", "verdict", "rival"]


def verdicts(
    parameters: Source = None,
    *,
    wtp: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
) -> pd.DataFrame:
    """Say what is best at each threshold, as `pedtb ladder` and the report do.

    Args:
        parameters: A parameter file, the name of a bundled set, or what `load` returned.
        wtp: What averting a DALY is worth, in US$, to judge by as well as the set's thresholds.
        draws: The size of the sample, as for `ladder`. With 0, the verdicts are the base case's.
        seed: The same seed gives the same numbers. By default, 1.

    Returns:
        A row for each `threshold` (`health_budget`, `gdp` or `wtp`) that is not a placeholder,
        lowest first: its `wtp`; the `best` strategy, its `label`, and its mean `added_cost` and
        `dalys_averted` a year against the status quo; the `verdict` in words; and any `rival`, a
        strategy that is not on the ladder and has a clearly higher net benefit.
    """
    parameters = load(parameters)
    thresholds, found, rows = known_thresholds(parameters, wtp), climb(parameters, draws, seed), []
    for name, value in thresholds.items():
        best, rival = found.best(value), found.rival(value)
        cost, averted = from_first(*found.sample.means([found.rungs[0], best]))
        words = f"At {advice.at(name, value)}, {advice.worthwhile(found, value)}."
        other = rival.name if rival and rival != best else ""
        rows.append((name, value, best.name, best.label, cost[1], averted[1], words, other))
    return pd.DataFrame(rows, columns=_COLUMNS)
