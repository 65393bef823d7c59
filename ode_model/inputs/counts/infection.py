"""Incidence, exposure at home, and the values that are fitted by running the model."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import InputError
from ode_model.inputs.counts.counts import Bounded, Counted
from ode_model.inputs.counts.draft import Draft
from ode_model.inputs.counts.today import status_quo
from ode_model.model.model import Model
from ode_model.model.strategies import STATUS_QUO, strategy
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import Stratum
from ode_model.parameters.values import Draws
from ode_model.solvers.equilibrium import PER, Equilibrium, solve, solver_named

MAX_INCIDENCE = 5000  # per 100,000: several times any country's
# Contacts per child under 5, over cases per child, in WHO's data for 2023: the median of all
# countries, and the range in the 30 with most child cases.
CONTACTS_PER_CASE = Bounded(4.2, 1.1, 9.0)
HIV_RATIO, UNDER_5_RATIO = "infection.hiv_ratio", "infection.under_5_ratio"
_TRIALS = 48  # values of a ratio: close enough to interpolate to the digits that are written
_ROUNDS = 3  # of fitting each ratio in turn; one hardly moves the other's share of cases


class Ratio(NamedTuple):
    """A multiplier of the community force, fitted to the share of cases in a group of children."""

    group: Stratum
    whom: str
    lowest: float
    highest: float
    assumed: float  # where that share is unknown
    error_factor: float  # its 95% limits are the value multiplied and divided by this
    at_stake: str  # what is misjudged if the share cannot be met


_RATIOS = {
    HIV_RATIO: Ratio(Stratum(hiv="positive"), "have HIV", 1, 20, 10, 3, "HIV clinics"),
    UNDER_5_RATIO: Ratio(Stratum(range(5)), "are under 5", 0.2, 2, 0.6, 1, "screening under 5"),
}


def put_incidence(draft: Draft, counted: Counted) -> None:
    name, cases = "infection.child_incidence", counted.published["cases"]
    low, high = cases.limits
    if PER * high > MAX_INCIDENCE * counted.counts["children"]:
        raise InputError(
            f"{draft.place}: up to {high:,.0f} cases among {counted.counts['children']:,.0f} "
            f"children is more than {MAX_INCIDENCE / PER:.0%} of them a year. "
            "Give the numbers of children in full, not in thousands."
        )
    incidence = Bounded(*(counted.values[name] * n / cases.value for n in (cases.value, low, high)))
    interval = f" ({low:,.0f}-{high:,.0f})" if cases.uncertain else ""
    source = f"{cases.source}: {cases.value:,.0f} child cases{interval}, over all children"
    draft.put(name, incidence, source, is_mean=True)


def put_exposure(draft: Draft, counted: Counted) -> None:
    """Only the exposures that a programme could trace count as being at home."""
    parameters, name = draft.so_far(), "infection.exposed_share"
    years, problem = parameters["infection.exposure_years"], "There is no count of contacts under 5"
    if share := counted.values.get(name):
        contacts = counted.published["contacts_under_5"]
        if share < 1 and not _solved(parameters, {name: [share]}).households_exceed.any():
            source = (
                f"{contacts.source}: {contacts.value:,.0f} contacts under 5 a year, over children "
                f"under 5, for {years:g} years each"
            )
            draft.put(name, share, source)
            return
        problem = (
            f"The {contacts.value:,.0f} contacts under 5 would alone give more than the "
            f"{counted.counts['cases']:,.0f} child cases"
        )
    incidence = counted.values["infection.child_incidence"] / PER
    source = f"assumed: contacts are {CONTACTS_PER_CASE.value:g} times as common as cases"
    draft.put(name, Bounded(*(ratio * incidence * years for ratio in CONTACTS_PER_CASE)), source)
    draft.caution(
        f"{problem}. Contacts are assumed to be {CONTACTS_PER_CASE.value:g} times as common as "
        "cases, the median of countries; the cost and benefit of tracing are in proportion to it.",
        [name],
    )


def _solved(parameters: Parameters, draws: Draws) -> Equilibrium:
    model = Model(parameters, draws, [strategy(parameters, STATUS_QUO)])
    return solve(model, solver_named("exact"), ["cases"], by_stratum=True)


def put_ratios(draft: Draft, counted: Counted, names: Collection[str]) -> None:
    """Fit these of the two ratios together. The draft must have every other value."""
    targets = {}  # the count that each is fitted to, and the share of cases that this stands for
    if "hiv_share" in counted.counts:
        targets[HIV_RATIO] = "hiv_share", counted.counts["hiv_share"]
    if counted.by_age:
        share = counted.counts["cases_under_5"] / counted.counts["cases"]
        targets[UNDER_5_RATIO] = "cases_under_5", share
    if not any(e.value for e in draft.so_far().select("population.hiv_at_birth")):
        names = [name for name in names if name != HIV_RATIO]
    for name in names:
        if name not in targets:
            _put_assumed(draft, name)
    parameters = draft.so_far()
    fitted = {name: _RATIOS[name].assumed for name in names if name in targets}
    reach = {}
    for name in list(fitted) * (_ROUNDS if len(fitted) > 1 else 1):
        ratio = _RATIOS[name]
        trials = np.geomspace(ratio.lowest, ratio.highest, _TRIALS)
        draws = {other: np.full(_TRIALS, value) for other, value in fitted.items()} | {name: trials}
        reach[name] = _shares_of_cases(parameters, draws, ratio.group)
        fitted[name] = float(np.interp(targets[name][1], reach[name], trials))
    for name, value in fitted.items():
        ratio, (count, share) = _RATIOS[name], targets[name]
        aim, cited = f"{share:.1%} of child cases {ratio.whom}", counted.published[count].source
        source = f"calibrated so that {aim} ({cited})"
        if not reach[name][0] <= share <= reach[name][-1]:
            fewer = share < reach[name][0]
            source = f"calibrated, but at its bound, so not met: {aim} ({cited})"
            draft.caution(
                f"By the published figures {aim}, which is {'fewer' if fewer else 'more'} than "
                f"the model can give. It may {'over' if fewer else 'under'}state what "
                f"{ratio.at_stake} would find.",
                [name, f"published.{count}", "published.cases"],
            )
        _put_ratio(draft, name, value, source)


def _shares_of_cases(parameters: Parameters, draws: Draws, group: Stratum) -> Array:
    (cases,) = _solved(parameters, draws).outcomes["cases"]
    return np.asarray(cases[group.index].sum(axis=(0, 1, 2)) / cases.sum(axis=(0, 1, 2)))


def _put_assumed(draft: Draft, name: str) -> None:
    value, why = _RATIOS[name].assumed, "about the median of countries, for want of counts by age"
    if name == HIV_RATIO:
        why = "too few notified children have an HIV result"
        draft.caution(
            "There are HIV results for too few of the children with TB. Children with HIV are "
            f"assumed to be infected {value:g} times as often as others, and screening in HIV "
            "clinics is judged on that.",
            [name],
        )
    _put_ratio(draft, name, value, f"assumed: {why}")


def _put_ratio(draft: Draft, name: str, value: float, source: str) -> None:
    factor = _RATIOS[name].error_factor
    draft.put(name, Bounded(value, value / factor, value * factor), source, digits=3)


def put_realised(draft: Draft, counted: Counted) -> None:
    """Births, and the risks that hold if a later layer switches the incidence off."""
    parameters, children = draft.so_far(), counted.published["children"]
    today = status_quo(parameters)
    births = parameters["population.births"] * children.value / float(today["population"])
    source = f"calibrated to {children.value:,.0f} children ({children.source})"
    draft.put("population.births", births, source, digits=5)
    if "infection.child_incidence" in parameters:
        source = "calibrated: what child_incidence gives; used only if that is switched off"
        for name in ("annual_risk", "household_share"):
            draft.put_fallback(f"infection.{name}", float(today[name]), source)
