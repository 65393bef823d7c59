"""The cost of one case of drug-susceptible TB, and the QALYs that it takes, part by part."""

import numpy as np
import xarray as xr

from ode_model.adults.cases.schema import SCHEMA, VOUCHERS
from ode_model.adults.life import discounted_life
from ode_model.adults.loading import load_for
from ode_model.adults.results import by_group, intervals, stated_or
from ode_model.arrays import Array
from ode_model.parameters.loading import Source
from ode_model.parameters.values import Values

DAYS_A_YEAR = 365
WEEKS_A_MONTH = DAYS_A_YEAR / 7 / 12


def case_cost(parameters: Source = None, *, draws: int = 0, seed: int = 0) -> xr.Dataset:
    """Find what one adult case of TB costs, in money and QALYs, in each group.

    Args:
        parameters: The model's parameters, or a file or bundled set. By default, the published
            ones.
        draws: How many draws of the uncertain values give 95% intervals; 0 for none.
        seed: The same seed gives the same draws.

    Returns:
        Each group's costs, secondary cases and QALYs, which `total_cost` and `total_qalys` sum up.
        With `draws`, those two also get `NAME_low` and `NAME_high`.
    """
    parameters = load_for(SCHEMA, parameters)
    result = by_group(parameters, _outcomes)
    if draws:
        limits = intervals(parameters, _outcomes, ("total_cost", "total_qalys"), draws, seed)
        result = result.merge(limits, combine_attrs="no_conflicts")
    return result


def _outcomes(values: Values, name: str) -> dict[str, Array]:
    group = f"groups.{name}"
    found = {**_inpatient(values, group), **_outpatient(values, group)}
    found["contact_investigation"] = stated_or(
        values, f"{group}.contact_investigation", _contact_investigation(values)
    )
    found |= _secondary_cases(values, group)
    primary = found["inpatient"] + found["outpatient"] + found["contact_investigation"]
    losses = _qalys(values, group, found["stay_days"])
    qalys, secondary = np.asarray(sum(losses.values())), found["secondary_cases"]
    return {
        **found,
        "primary_cost": primary,
        "secondary_cost": primary * secondary,
        "total_cost": primary * (1 + secondary),
        **losses,
        "primary_qalys": qalys,
        "secondary_qalys": qalys * secondary,
        "total_qalys": qalys * (1 + secondary),
    }


def _inpatient(values: Values, group: str) -> dict[str, Array]:
    admitted = values[f"{group}.admitted"]
    by_episode = admitted * values[f"{group}.episodes"] * values[f"{group}.episode_days"]
    by_case = admitted * values[f"{group}.total_days"]
    days = stated_or(values, f"{group}.stay_days", (by_episode + by_case) / 2)
    intensive_care = values["hospital.icu_share"] * values["hospital.icu_surcharge"]
    cost = (
        days * (values["hospital.ward_day"] + intensive_care)
        + values["hospital.isolation_days"] * values["hospital.isolation_surcharge"]
        + values["hospital.diagnostics"]
    )
    return {
        "stay_by_episode": by_episode,
        "stay_by_complete_case": by_case,
        "stay_days": days,
        "inpatient": stated_or(values, f"{group}.inpatient", cost),
    }


def _outpatient(values: Values, group: str) -> dict[str, Array]:
    completion = values[f"{group}.completion"]
    weeks = (
        completion * values[f"{group}.weeks_if_complete"]
        + (1 - completion) * values[f"{group}.weeks_if_incomplete"]
    )
    intensive = np.minimum(weeks, values["clinic.intensive_weeks"])
    treatment = (
        weeks * values["clinic.visits_a_week"] * values[f"{group}.visit_cost"]
        + intensive * values["clinic.intensive_drugs"]
        + (weeks - intensive) * values["clinic.continuation_drugs"]
        + values["clinic.monitoring"]
        + weeks / WEEKS_A_MONTH * values["clinic.physician_month"]
    )
    incentives = sum(values[f"{group}.{v}_share"] * values[f"{group}.{v}_cost"] for v in VOUCHERS)
    parts = {
        "reporting": values["clinic.reporting"],
        "treatment": treatment,
        "incentives": np.asarray(incentives),
    }
    if f"{group}.outpatient" in values:  # a stated total has no known parts
        unknown = dict.fromkeys(parts, np.array([np.nan]))
        return {**unknown, "outpatient": values[f"{group}.outpatient"]}
    return {**parts, "outpatient": np.asarray(sum(parts.values()))}


def _contact_investigation(values: Values) -> Array:
    def value(name: str) -> Array:
        return values[f"contacts.{name}"]

    if values.setting("contacts.searches") == "not found":
        searches = value("named_per_evaluated") - 1
    else:
        searches = value("named_per_evaluated")
    per_contact = (
        value("found_in_shelter") * value("in_shelter")
        + (1 - value("found_in_shelter")) * value("elsewhere")
        + searches * value("search")
        + value("laboratory")
        + value("igra")
        + value("x_rayed") * (value("radiologist") + value("x_rays"))
        + value("positive") * value("treated") * value("treatment")
    )
    per_case = sum(value(f"per_case.{n}") for n in values.parameters.names("contacts.per_case"))
    return np.asarray(per_case + value("scope") * value("evaluated") * per_contact)


def _secondary_cases(values: Values, group: str) -> dict[str, Array]:
    ratio, early = values[f"{group}.progression_ratio"], values[f"{group}.recent_share"]
    fast, slow = (np.minimum(ratio * values[f"progression.{p}"], 1) for p in ("fast", "slow"))
    infections = early / fast
    years = values[f"{group}.contact_life_expectancy"]

    def late(lifetime: Array) -> Array:
        return np.asarray((infections - early) * (1 - (1 - slow) ** np.maximum(lifetime - 1, 0)))

    discounted = (early + late(_discounted(values, years))) / (1 + values["discount_rate"])
    return {
        "infections": infections,
        "late_cases_a_year": (infections - early) * slow,
        "late_cases": late(years),
        "secondary_cases": stated_or(values, f"{group}.secondary_cases", discounted),
    }


def _qalys(values: Values, group: str, stay_days: Array) -> dict[str, Array]:
    years = _discounted(values, values[f"{group}.life_expectancy"])
    fatality = values[f"{group}.fatality"]
    affected = 1 - fatality if values.setting("utility.lasting_for") == "survivors" else 1
    return {
        "death_qalys": fatality * years,
        "hospital_qalys": values["utility.hospital"] * stay_days / DAYS_A_YEAR,
        "illness_qalys": values["utility.illness"] * values["utility.illness_years"],
        "lasting_qalys": affected * values["utility.lasting"] * years,
    }


def _discounted(values: Values, years: Array) -> Array:
    return discounted_life(years, values["discount_rate"], values["constant_hazard_weight"])
