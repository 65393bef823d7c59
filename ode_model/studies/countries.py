"""The bundled countries side by side: what screening costs in each."""

import math

import pandas as pd

from ode_model.files.yaml import read_yaml
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import GDP, HEALTH_BUDGET, known, known_thresholds
from ode_model.model.steps import steps
from ode_model.parallel import pool
from ode_model.parameters.countries import CountryName
from ode_model.parameters.loading import Source
from ode_model.parameters.sets import bundled_sets
from ode_model.studies.ladder.ladder import climb

KINDS = {
    "hiv_clinic": "HIV clinic",
    "contacts_under_5": "Tracing under 5",
    "contacts_5_14": "Adding 5-14",
    "routine": "Routine at its best age",
    "short_regimen": "3HP",
    "sick_under_5": "Sick under 5",
    "sick_5_14": "Sick at 5-14",
}


def costs_per_daly(parameters: Source) -> dict[str, float]:
    """Price the usual steps in one country, as its ladder does.

    Args:
        parameters: A country's parameter set, file or name.

    Returns:
        US$ per DALY averted by each of the `KINDS`, added to the steps before it. It is negative
        for one that saves money, and NaN for one that is not on the ladder. `routine_age` is the
        age of the ladder's routine visit.
    """
    parameters = load(parameters)
    if not steps(parameters):  # it is judged on the usual ones, as far as it has their values
        usual = read_yaml(bundled_sets()["country_steps"]).mapping()["steps"].mapping()
        possible = {
            f"steps.{key}": step
            for key, step in usual.items()
            if not step.mapping().keys() & {"regimen", "sick_ages"}
        }
        parameters = parameters.layered(possible).checked()
    every, ladder = steps(parameters), climb(parameters)
    icers = zip(ladder.keys, ladder.icers_under(ladder).tolist(), strict=True)
    found = {every[key].one_of or key: icer for key, icer in icers}
    found["routine_age"] = min(ladder.rungs[-1].routine_ages, default=math.nan)
    kinds = list(KINDS)
    kinds.insert(kinds.index("routine") + 1, "routine_age")
    return {kind: found.get(kind, math.nan) for kind in kinds}


def countries() -> pd.DataFrame:
    """List the bundled countries, with each one's ladder.

    Returns:
        A row a country, most cases first: the `name` of its set, `iso3`, `country`, the `year` of
        its data, child `cases` a year, `gdp_per_capita` and the health-budget `threshold` (NaN
        if unknown), and what `costs_per_daly` gives. `order` has the keys of its steps, of which
        the first `worth_at_health_budget` and `worth_at_gdp` are worth their cost (NaN if the
        threshold is unknown).
    """
    with pool() as threads:
        table = pd.DataFrame(threads.map(_row, bundled_countries()))
    return table.sort_values("cases", ascending=False, kind="stable").reset_index(drop=True)


def _row(found: CountryName) -> dict[str, object]:
    parameters = load(found.stem)
    ladder, thresholds = climb(parameters), known_thresholds(parameters)
    return {
        "name": found.stem,
        "iso3": found.code,
        "country": found.name,
        "year": int(parameters["published.year"]),
        "cases": parameters["published.cases"],
        "gdp_per_capita": known(parameters, "economics.gdp_per_capita"),
        "threshold": known(parameters, "economics.threshold"),
        **costs_per_daly(parameters),
        "order": " ".join(ladder.keys),
        **{
            f"worth_at_{name}": ladder.worth(thresholds[name]) if name in thresholds else math.nan
            for name in (HEALTH_BUDGET, GDP)
        },
    }
