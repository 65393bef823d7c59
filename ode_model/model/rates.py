"""From parameters as they are published to the rates and shares that the flows use."""

from dataclasses import dataclass

import numpy as np

from ode_model.arrays import Array, as_array
from ode_model.model.strategies import STANDARD_REGIMEN
from ode_model.parameters.strata import Stratum
from ode_model.parameters.values import Values

MAX_NOTIFIED = 0.95  # of cases: at 100% every child would be diagnosed on falling ill

_WITH_HIV = Stratum(hiv="positive").mask[:1, :, :1]
_UNDER_5 = Stratum(range(5)).mask[:, :1, :1]
_UNPROTECTED = Stratum(range(5), hiv="negative", bcg="no").mask


def rate_from_risk(annual_risk: Array) -> Array:
    return as_array(-np.log1p(-annual_risk))


def household_force(values: Values) -> Array:
    """The force that infects a share `per_exposure` before an exposure of random length ends."""
    chance = values["infection.per_exposure"]
    return as_array(chance / ((1 - chance) * values["infection.exposure_years"]))


def mean_household_force(values: Values) -> Array:
    """The same, spread over all children: exposures a year, times the chance that one infects."""
    exposures = values["infection.exposed_share"] / values["infection.exposure_years"]
    return as_array(exposures * values["infection.per_exposure"])


def community_force(values: Values) -> Array:
    """What is left of the annual risk once households have had their part."""
    total = rate_from_risk(values["infection.annual_risk"])
    if "infection.per_exposure" in values:
        return as_array(np.maximum(total - mean_household_force(values), 0))
    return as_array(total * (1 - values["infection.household_share"]))


def community_susceptibility(values: Values) -> Array:
    """What multiplies the community force, which is that of children aged 5-14 without HIV."""
    by_hiv = np.where(_WITH_HIV, values["infection.hiv_ratio"], 1.0)
    if not (values["infection.under_5_ratio"] - 1).any():
        return by_hiv
    return as_array(by_hiv * np.where(_UNDER_5, values["infection.under_5_ratio"], 1.0))


def early_progression(values: Values) -> Array:
    share = _progression(values, "disease.early_progression")
    return np.where(_UNPROTECTED, np.minimum(share / values["disease.bcg_risk_ratio"], 1), share)


def late_progression(values: Values) -> Array:
    return rate_from_risk(_progression(values, "disease.late_progression"))


def notified_factor(values: Values) -> Array:
    """Notifications are counted, so the more cases there are, the fewer of them are notified."""
    if "notification.at_incidence" not in values or "infection.child_incidence" not in values:
        return np.ones(1)
    incidence = np.maximum(values["infection.child_incidence"], 1e-12)
    return as_array(values["notification.at_incidence"] / incidence)


def _notified_with_tb(values: Values) -> Array:
    notified = values["disease.notified"] * notified_factor(values)
    return as_array(np.minimum(values["notification.with_tb"] * notified, MAX_NOTIFIED))


def notified_share(values: Values) -> Array | float:
    """Of the children with TB who are diagnosed without screening, those who are reported."""
    if "disease.notified" not in values:
        return 1.0
    return as_array(np.minimum(_notified_with_tb(values) / np.maximum(detection(values), 1e-12), 1))


def detection(values: Values) -> Array:
    """As given, or else the cases who are notified and those treated without being reported."""
    if "disease.notified" in values:
        unreported = values["notification.unreported_treated"]
        detected = unreported + (1 - unreported) * _notified_with_tb(values)
    else:
        detected = values["disease.detection"]
    return as_array(np.minimum(detected, values["disease.detection_cap"]))


def untreated_disease(values: Values) -> tuple[Array, Array, Array]:
    """The rates of detection, death and self-cure."""
    detected = detection(values)
    fatality = _with_art(values, "disease.untreated_fatality", "art.untreated_fatality")
    if values.setting("disease.risks_are") == "annual":
        return rate_from_risk(detected), rate_from_risk(fatality), values["disease.self_cure"]
    ending = 1 / values["disease.untreated_years"]
    return ending * detected / (1 - detected), ending * fatality, ending * (1 - fatality)


def treatment_fatality(values: Values) -> Array:
    susceptible = _with_art(values, "treatment.fatality", "art.treatment_fatality")
    if not values["resistance.share"].any():
        return susceptible
    # Resistance must not improve the odds of a child whom HIV already puts at higher risk.
    resistant = np.maximum(values["resistance.fatality"], susceptible)
    return _mix(susceptible, resistant, values["resistance.share"])


def lasting_disability(values: Values) -> Array:
    """The mean disability weight that a survivor of TB carries for life."""
    share = values["sequelae.share"]
    return share * values["sequelae.disability_weight"] if share.any() else np.zeros(1)


@dataclass(frozen=True)
class Regimen:
    uptake: Array | float  # of those offered it
    effectiveness: Array | float  # in those who start
    years: Array | float


def regimen(values: Values, name: str) -> Regimen:
    if not values.setting("prevention.offered"):
        return Regimen(uptake=0.0, effectiveness=0.0, years=1.0)
    if name == STANDARD_REGIMEN:
        return Regimen(1.0, values["prevention.effectiveness"], values["prevention.years"])
    uptake, completion, efficacy, years = (
        values[f"regimens.{name}.{key}"] for key in ("uptake", "completion", "efficacy", "years")
    )
    return Regimen(uptake, completion * efficacy, years)


def _mix(usual: Array, other: Array, share: Array) -> Array:
    return as_array(usual + share * (other - usual))


def _progression(values: Values, key: str) -> Array:
    if not values["art.coverage"].any():
        return values[key]
    on_art = values[key] * values["art.progression_ratio"]
    return _mix(values[key], on_art, _WITH_HIV * values["art.coverage"])


def _with_art(values: Values, key: str, key_on_art: str) -> Array:
    if key_on_art not in values or not values["art.coverage"].any():
        return values[key]
    return _mix(values[key], values[key_on_art], _WITH_HIV * values["art.coverage"])
