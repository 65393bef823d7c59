"""What averting a DALY may be worth: the values at which strategies are judged.

Thresholds are passed about as `known_thresholds` gives them: dollars by name, lowest first.
"""

import numpy as np

from ode_model.economics.draws import RULING
from ode_model.errors import InputError, warn
from ode_model.model.terms import in_dollars
from ode_model.model.usage import placeholder_prices
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import MONEY

# In the order in which they are preferred, where an answer has to rest on one.
CHOSEN, GDP, HEALTH_BUDGET = PREFERRED = ("wtp", "gdp", "health_budget")
KEYS = {HEALTH_BUDGET: "economics.threshold", GDP: "economics.gdp_per_capita"}
GDP_MULTIPLE = 3  # by custom, papers also judge at this many times GDP per capita


def known(parameters: Parameters, key: str) -> float:
    """A figure to judge by; NaN if the set lacks it, or has only a placeholder.

    GDP per capita is NaN too while prices in use still rest on a placeholder for it.
    """
    if key not in parameters or _is_placeholder(parameters, key):
        return np.nan
    if key == KEYS[GDP] and placeholder_prices(parameters):
        return np.nan
    return float(parameters[key])


def _is_placeholder(parameters: Parameters, key: str) -> bool:
    return parameters.select(key)[0].basis == "placeholder"


def chosen_threshold(parameters: Parameters, wtp: float | None = None) -> float | None:
    """The user's own, in dollars: `wtp`, or else the file's. Only such a one stops a budget."""
    if wtp is None:
        wtp = in_dollars(parameters, "plan.threshold")
    check_money("wtp", wtp)
    return None if wtp is None else float(wtp)


def known_thresholds(parameters: Parameters, wtp: float | None = None) -> dict[str, float]:
    """The set's own thresholds, apart from placeholders, and any that is chosen; lowest first."""
    found = {name: x for name, key in KEYS.items() if not np.isnan(x := known(parameters, key))}
    if (chosen := chosen_threshold(parameters, wtp)) is not None:
        found[CHOSEN] = chosen
    return dict(sorted(found.items(), key=lambda item: item[1]))


def ruling(thresholds: dict[str, float]) -> str | None:
    """The name of the one that every command follows."""
    return next((name for name in PREFERRED if name in thresholds), None)


def willingness_to_pay(parameters: Parameters, wtp: float | None = None) -> float:
    """The `ruling` threshold, for an analysis that cannot do without a number.

    If no threshold is known, it is whatever stands for GDP per capita, with a warning.
    """
    thresholds = known_thresholds(parameters, wtp)
    if name := ruling(thresholds):
        return thresholds[name]
    gdp = float(parameters[KEYS[GDP]])
    if _is_placeholder(parameters, KEYS[GDP]):
        warn(
            f"GDP per capita is unknown, so strategies are judged at a placeholder of ${gdp:,.0f} "
            "per DALY averted. Give your own with --wtp."
        )
    else:
        warn(
            f"Strategies are judged at GDP per capita (${gdp:,.0f} per DALY averted), but the "
            "prices were estimated from a placeholder for it. Replace them with local prices."
        )
    return gdp


def threshold_beside(
    parameters: Parameters, wtp: float | None, budget: float | None
) -> float | None:
    """What to judge by, given any budget: that is spent unless a chosen threshold stops it."""
    if budget is None:
        return willingness_to_pay(parameters, wtp)
    return chosen_threshold(parameters, wtp)


def threshold_attributes(parameters: Parameters) -> dict[str, object]:
    """The thresholds as a base case or a PSA records them, for `economics` and for users.

    `thresholds` is always one and three times GDP per capita, since programs unpack it so.
    """
    gdp = parameters[KEYS[GDP]]
    return {
        "thresholds": [gdp, GDP_MULTIPLE * gdp],
        "placeholder_thresholds": int(GDP not in known_thresholds(parameters)),
        **ruling_attribute(parameters),
    }


def ruling_attribute(parameters: Parameters) -> dict[str, float]:
    """The `ruling` threshold as a result records it, which is only if it is not GDP per capita."""
    thresholds = known_thresholds(parameters)
    name = ruling(thresholds)
    if name is None or name == GDP:
        return {}
    return {RULING: thresholds[name]}


def check_money(argument: str, dollars: float | None) -> None:
    if dollars is not None and not MONEY.holds(dollars):
        raise InputError(f"{argument}: {MONEY.refusal(dollars)}")
