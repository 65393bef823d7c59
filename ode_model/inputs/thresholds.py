"""What averting a DALY may be worth: the values at which steps are judged."""

import numpy as np

from ode_model.errors import InputError
from ode_model.model.terms import in_dollars
from ode_model.model.usage import placeholder_prices
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import MONEY

# In the order in which they are preferred, where advice has to rest on one.
CHOSEN, GDP, HEALTH_BUDGET = PREFERRED = ("wtp", "gdp", "health_budget")
KEYS = {HEALTH_BUDGET: "economics.threshold", GDP: "economics.gdp_per_capita"}


def thresholds(parameters: Parameters) -> tuple[float, float]:
    """Willingness to pay for a DALY averted, at one and at three times GDP per capita."""
    return parameters["economics.gdp_per_capita"], 3 * parameters["economics.gdp_per_capita"]


def known(parameters: Parameters, key: str) -> float:
    """A figure to judge by; NaN if the set lacks it, or has only a placeholder.

    GDP per capita is NaN too while prices in use still rest on a placeholder for it.
    """
    if key not in parameters or parameters.select(key)[0].basis == "placeholder":
        return np.nan
    if key == "economics.gdp_per_capita" and placeholder_prices(parameters):
        return np.nan
    return float(parameters[key])


def threshold_attributes(parameters: Parameters) -> dict[str, object]:
    """The `thresholds` as a PSA records them, with whether they are too unreal to judge by."""
    unknown = np.isnan(known(parameters, "economics.gdp_per_capita"))
    return {"thresholds": list(thresholds(parameters)), "placeholder_thresholds": int(unknown)}


def known_thresholds(parameters: Parameters, wtp: float | None = None) -> dict[str, float]:
    """The set's own thresholds, apart from placeholders, and any that is chosen; lowest first."""
    found = {name: x for name, key in KEYS.items() if not np.isnan(x := known(parameters, key))}
    if wtp is None:
        wtp = in_dollars(parameters, "plan.threshold")
    if wtp is not None:
        check_money("wtp", wtp)
        found[CHOSEN] = float(wtp)
    return dict(sorted(found.items(), key=lambda item: item[1]))


def ruling(thresholds: dict[str, float]) -> str | None:
    """The name of the one that the advice follows."""
    return next((name for name in PREFERRED if name in thresholds), None)


def check_money(argument: str, dollars: float | None) -> None:
    if dollars is not None and not MONEY.holds(dollars):
        raise InputError(f"{argument}: {MONEY.refusal(dollars)}")
