"""What a reader should know of a set's values. Each sentence holds only while they are in use."""

from collections import Counter

import pandas as pd

from ode_model.inputs.counts.today import status_quo
from ode_model.inputs.fit import deaths_far_off, fit_table
from ode_model.inputs.listing import price_origins
from ode_model.parameters.parameters import Parameters
from ode_model.report.formatting import children

_MOSTLY_FOUND = 0.8  # of cases
_ORIGINS = {
    "formula": "estimates of the health system’s costs, at prices of about 2020",
    "placeholder": "placeholders",
    "paper": "on the scale of the paper’s: South African, societal (the health service’s and the "
    "family’s), at July 2021 prices",
    "own": "the user’s own, with the perspective and date that their sources state",
}


def perspective(parameters: Parameters) -> str:
    """Whose costs the prices in use are, and of when."""
    origins = price_origins(parameters)
    counts = Counter(o.replace("assumed", "formula") for o, names in origins.items() for _ in names)
    if len(counts) == 1:
        return f"The prices are {_ORIGINS[next(iter(counts))]}."
    parts = [f"{counts[key]} of them {words}" for key, words in _ORIGINS.items() if key in counts]
    return f"There are {counts.total()} prices: {'; '.join(parts)}."


def by_formula(parameters: Parameters) -> str:
    """`Costs`, or `Some costs`, if they are not local prices; and otherwise nothing."""
    origins = price_origins(parameters)
    return "" if "formula" not in origins else "Some costs" if "own" in origins else "Costs"


def doubts(parameters: Parameters) -> list[str]:
    """What in a country's data could move every step's value severalfold."""
    return parameters.remembered(doubts, lambda: _doubts(parameters))


def _doubts(parameters: Parameters) -> list[str]:
    if (fit := fit_table(parameters)) is None:
        return []
    today, sentences = status_quo(parameters), []
    found = float((today["treatment_courses"] - today["wrongly_treated"]) / today["cases"])
    if found > _MOSTLY_FOUND:
        basis = "Notifications" if "disease.notified" in parameters else "The values given"
        sentences.append(
            f"{basis} imply that {found:.0%} of children with TB are already found, which leaves "
            "few deaths to avert. If fewer are, every step is better value than is shown."
        )
    return sentences + deaths(fit)


def deaths(fit: pd.DataFrame) -> list[str]:
    return [
        f"The model has {children(model)} {figure} a year, against a published "
        f"{children(published)}. If the published figure is right, every step is "
        f"{'worse' if model > published else 'better'} value than is shown."
        for figure, model, published in deaths_far_off(fit)[["figure", "model", "published"]].values
    ]
