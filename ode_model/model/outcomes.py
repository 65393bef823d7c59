"""The outcomes that are reported, and the two that take more than adding up counts."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.economics.discounting import discounted_years
from ode_model.parameters.strata import AGES
from ode_model.parameters.values import Values


class Outcome(NamedTuple):
    label: str
    units: str


OUTCOMES = {
    "cost": Outcome("Cost", "US$ a year"),
    "cases": Outcome("TB cases", "children a year"),
    "tb_deaths": Outcome("TB deaths", "children a year"),
    "deaths": Outcome("Deaths from any cause", "children a year"),
    "dalys": Outcome("DALYs", "DALYs a year"),
    "population": Outcome("Children", "children"),
    "wrongly_treated": Outcome("Wrongly treated", "children a year"),
    "infected": Outcome("Ever infected", "children"),
    "undiagnosed": Outcome("With undiagnosed TB", "children"),
    "infections": Outcome("Infections and reinfections", "infections a year"),
    "screened": Outcome("Screened", "children a year"),
    "treatment_courses": Outcome("Courses of treatment", "courses a year"),
    "prevention_courses": Outcome("Courses of preventive treatment", "courses a year"),
}
MAIN_OUTCOMES = tuple(OUTCOMES)[:7]

_MID_YEAR = np.reshape(AGES, (-1, 1, 1, 1)) + 0.5


def weights(name: str, values: Values) -> Mapping[str, Array | float]:
    """The counts on the flows that add up to an outcome, each with its weight."""
    if name != "dalys":
        return {name: 1.0}
    remaining = values["population.life_expectancy"] - _MID_YEAR
    lifetime = discounted_years(remaining, values["economics.discount_rate"])
    return {"illness_years": 1.0, "deaths": lifetime, "lasting_disability": lifetime}
