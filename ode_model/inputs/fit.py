"""A country's fit to its counts: making it again with a user's own, and checking it."""

import math
from collections.abc import Mapping

import pandas as pd
import xarray as xr

from ode_model.errors import warn
from ode_model.inputs.counts.refit import refitted
from ode_model.inputs.counts.today import same_population, status_quo
from ode_model.inputs.loading import load
from ode_model.model.usage import fitted_since, given_later
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters

_FITTED = 0.01  # a figure that was fitted agrees to within this, despite rounding
_FAR = 2  # times too high or too low
_DEATHS = ("deaths", "deaths_without_hiv")


def with_counts(parameters: Source, counts: Mapping[str, float], source: str) -> Parameters:
    """Put a programme's own counts in place of a country's, by the code that wrote its file.

    For many places at once, `values_from_counts` does the same arithmetic on arrays.

    Args:
        parameters: A country's parameter set, file or name.
        counts: Any of those in `COUNTS`, by name. A total that is given without its age groups is
            split as the file's is, and `cases` keeps the relative width of the file's interval.
            The other counts stay as they are, unless the number of children is of another
            population altogether: then they are taken in proportion to it, with a warning.
        source: How to cite the counts.

    Returns:
        The set with the counts under `published`, the values that follow from them, and its fitted
        values fitted again. Any new caution is also a warning.
    """
    return refitted(load(parameters), counts, source)


def _of_another_population(parameters: Parameters, children: float) -> list[str]:
    """The keys under `published` that no longer describe a set which has this many children."""
    keys, size = (
        [f"published.{name}" for name in parameters.names("published")],
        "published.children",
    )
    if size not in parameters:
        return []
    if not same_population(children / max(parameters[size], 1)):
        return [key for key in keys if not given_later(parameters, key, than=size)]
    if fitted_since(parameters, size):
        return []
    # A file that gives its own births and children inherits figures for some other number of them.
    own = (size, "population.births")
    return [key for key in keys if all(given_later(parameters, each, than=key) for each in own)]


def fit_table(parameters: Source) -> pd.DataFrame | None:
    """Check a country's status quo against the published figures that its file holds.

    Args:
        parameters: A parameter set, a file, or a bundled country's name.

    Returns:
        A row for each `figure`, with the `model`'s value, the `published` one and its `low` and
        `high` (NaN if there is none), whether the model is `fitted` to it and so agrees, and a
        `key` for scripts. Figures of another population, such as a district inherits from its
        country, are left out with a warning. None if that leaves no `published` figure.
    """
    parameters = load(parameters)
    if not parameters.names("published"):
        return None
    today = status_quo(parameters)
    children, cases = today["population_by_group"], today["cases_by_group"]
    held = {
        name: parameters.select(f"published.{name}")[0] for name in parameters.names("published")
    }
    if others := _of_another_population(parameters, size := float(children.sum())):
        warn(
            f"{parameters.title} has {size:,.0f} children, and is not checked against the "
            "published figures of the population that it was made from. For a check, give its "
            "own, such as published.deaths."
        )
        held = {name: figure for name, figure in held.items() if figure.key not in others}
    if not held.keys() - {"year"}:
        return None

    def by_group(key: str) -> xr.DataArray:
        split = parameters.select(key)
        return children.copy(data=sum(e.value * e.stratum.mask[..., 0] for e in split))

    def row(figure: str, model: xr.DataArray, key: str, fitted: bool = False) -> list[object]:
        value, published = float(model.sum()), [math.nan] * 3
        if given := held.get(key):
            published = [given.value, *(given.limits if given.uncertain else published[1:])]
        fitted = fitted and math.isclose(value, published[0], rel_tol=_FITTED)
        scale = 100 if key == "hiv_share" else 1
        return [figure, *(scale * each for each in (value, *published)), fitted, key]

    young, older = {"age": slice(0, 4)}, {"age": slice(5, None)}
    contacts = children * by_group("infection.exposed_share") / by_group("infection.exposure_years")
    courses, deaths = today["prevention_courses_by_group"], today["tb_deaths_by_group"]
    with_hiv = cases.sel(hiv="positive") / cases.sum()
    calibrated = {e.key for e in parameters.estimates if e.basis == "calibrated"}
    by_age = "infection.under_5_ratio" in calibrated
    rows = [
        row("Children", children, "children", "population.births" in calibrated),
        row("TB cases", cases, "cases", "infection.child_incidence" in parameters),
        row("Children under 5", children.sel(young), "children_under_5"),
        row("TB cases under 5", cases.sel(young), "cases_under_5", by_age),
        row("TB cases at 5-14", cases.sel(older), "cases_5_14", by_age),
        row("Cases treated", today["treatment_courses"] - today["wrongly_treated"], "notified"),
        row("Household contacts under 5", contacts.sel(young), "contacts_under_5"),
        row("Household contacts at 5-14", contacts.sel(older), "contacts_5_14"),
        row("Preventive courses under 5", courses.sel(young), "prevention_under_5"),
        row("Preventive courses at 5-14", courses.sel(older), "prevention_5_14"),
        row("Cases with HIV, %", with_hiv, "hiv_share", "infection.hiv_ratio" in calibrated),
        row("TB deaths", deaths, "deaths"),
        # WHO and death registers leave out the children with HIV.
        row("TB deaths without HIV", deaths.sel(hiv="negative"), "deaths_without_hiv"),
    ]
    columns = ["figure", "model", "published", "low", "high", "fitted", "key"]
    return pd.DataFrame(rows, columns=columns)


def deaths_far_off(fit: pd.DataFrame) -> pd.DataFrame:
    """Find where the model's deaths are over twice the published ones, or under half.

    Nothing is fitted to deaths, so they are the best check on the lives that screening saves.

    Args:
        fit: From `fit_table`.

    Returns:
        Those of its rows.
    """
    deaths = fit[fit["key"].isin(_DEATHS) & fit["published"].notna()]
    return deaths[~deaths["model"].between(deaths["published"] / _FAR, deaths["published"] * _FAR)]
