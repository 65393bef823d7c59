"""Several parameter sets, each run at its point values, side by side."""

from collections import Counter
from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.economics.frontier import best_at
from ode_model.economics.rule import finite_icer
from ode_model.errors import InputError
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import CHOSEN, GDP, GDP_MULTIPLE, HEALTH_BUDGET, known_thresholds
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.steps import steps
from ode_model.model.strategies import strategy
from ode_model.model.usage import keys_in_use
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.studies import base_case
from ode_model.studies.ladder.ladder import climb
from ode_model.studies.solving.results import DIFFERENCES, labels

MAX_SETS = 24
_BY_STRATEGY = (*MAIN_OUTCOMES, *DIFFERENCES, "icer", "status")


def compare(sets: Sequence[Source], *, solver: str = "exact") -> xr.Dataset:
    """Set several countries or parameter sets side by side, each at its point values.

    Args:
        sets: From 2 to 24 loaded sets, files, or names of bundled sets or countries.
        solver: "exact" or "ivp".

    Returns:
        The results of `run` by `set` and `strategy`; NaN where a set lacks a strategy.
        `cost_per_daly` is against the status quo, and NaN if no DALYs are averted. `icer` is along
        the set's own frontier. By `set` alone there are `title`, `gdp_per_capita`, the best
        strategy at one and three times that (`best_at_gdp`, `best_at_3_gdp`; empty if GDP is a
        placeholder), the number of `placeholders` in use, the resolved `parameters`, and the
        health-budget `threshold` and `best_at_threshold` (NaN and empty if the set has none).
        `wtp` and `best_at_wtp` are the same for a file's own `plan.threshold`, in US$. For a set
        with steps, the best is what its ladder advises.
    """
    check_count(1 if isinstance(sets, str) else len(sets))
    loaded = [load(source) for source in sets]
    names = _numbered([str(parameters.origin) for parameters in loaded])
    uses = Counter(parameters.title for parameters in loaded)
    titles = [
        parameters.title if uses[parameters.title] == 1 else name
        for parameters, name in zip(loaded, names, strict=True)
    ]
    results = [base_case.run(parameters, solver=solver) for parameters in loaded]
    strategies: dict[str, str] = {}
    for parameters, result in zip(loaded, results, strict=True):
        # A rung's place on one set's ladder means nothing in another's, so all its steps are named.
        for name in labels(result):
            strategies.setdefault(name, strategy(parameters, name).label)
    summaries = [
        _summary(parameters, result).reindex(strategy=list(strategies), fill_value={"status": ""})
        for parameters, result in zip(loaded, results, strict=True)
    ]
    together = xr.concat(summaries, pd.Index(names, name="set", dtype=object), data_vars="all")
    together.attrs = {key: results[0].attrs[key] for key in ("pedtb_version", "solver")}
    return together.assign_coords(
        title=("set", _numbered(titles)), label=("strategy", list(strategies.values()))
    )


def check_count(sets: int) -> None:
    if not 2 <= sets <= MAX_SETS:
        raise InputError(
            f"A comparison takes from 2 to {MAX_SETS} parameter sets, not {sets}. "
            "For example: pedtb compare brough2023 south_africa"
        )


def comparison_table(result: xr.Dataset) -> pd.DataFrame:
    """A row for each strategy of each set."""
    frame = result.drop_vars("parameters").to_dataframe(["set", "strategy"]).reset_index()
    first = ["set", "title", "strategy", "label"]
    frame = frame[[*first, *(column for column in frame if column not in first)]]
    return frame[frame["status"] != ""].reset_index(drop=True)


def _summary(parameters: Parameters, result: xr.Dataset) -> xr.Dataset:
    cost_per_daly = finite_icer(result["added_cost"], result["dalys_averted"])
    frontier, used = base_case.frontier_of(result), keys_in_use(parameters)
    thresholds = known_thresholds(parameters)
    gdp, threshold, chosen = (thresholds.get(name, np.nan) for name in (GDP, HEALTH_BUDGET, CHOSEN))

    def best(wtp: float) -> str:
        if np.isnan(wtp):
            return ""
        return climb(parameters).best(wtp).name if steps(parameters) else best_at(frontier, wtp)

    summary = result[list(_BY_STRATEGY)].assign(
        cost_per_daly=("strategy", cost_per_daly, {"units": "US$ per DALY averted"}),
        gdp_per_capita=parameters["economics.gdp_per_capita"],
        best_at_gdp=best(gdp),
        best_at_3_gdp=best(GDP_MULTIPLE * gdp),
        placeholders=sum(e.basis == "placeholder" and e.key in used for e in parameters.estimates),
        parameters=result.attrs["parameters"],
        threshold=threshold,
        best_at_threshold=best(threshold),
        wtp=chosen,
        best_at_wtp=best(chosen),
    )
    return summary.drop_vars("label")


def _numbered(names: Sequence[str]) -> list[str]:
    """The names, with ` #2` and so on after any that is repeated."""
    unique: list[str] = []
    for name in names:
        options = (name if count == 1 else f"{name} #{count}" for count in range(1, len(names) + 1))
        unique.append(next(option for option in options if option not in unique))
    return unique
