"""Which keys of a parameter set the model reads."""

from collections.abc import Iterable, Sequence

from ode_model.errors import InputError, warn
from ode_model.model import rates
from ode_model.model.fixed_costs import yearly_fixed_costs
from ode_model.model.model import Model
from ode_model.model.needs import USUAL_STEPS
from ode_model.model.outcomes import weights
from ode_model.model.strategies import Strategy, strategy, within_reach
from ode_model.parameters.estimates import within
from ode_model.parameters.layers import rulers
from ode_model.parameters.loading import load
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import Factor, factors
from ode_model.parameters.schema import MONEY
from ode_model.parameters.sets import BUNDLED
from ode_model.parameters.values import Values

# Each published count, and the value that `pedtb country` makes of it.
_MADE_INTO = {
    name: key
    for key, names in {
        "population.births": ("children", "children_under_5", "children_5_14"),
        "population.hiv_at_birth": ("children_with_hiv",),
        "art.coverage": ("children_on_art",),
        "infection.child_incidence": ("cases",),
        "infection.under_5_ratio": ("cases_under_5", "cases_5_14"),
        "infection.hiv_ratio": ("hiv_share",),
        "disease.notified": ("notified", "notified_under_5", "notified_5_14"),
        "infection.exposed_share": ("contacts_under_5",),
        "coverage.status_quo_contacts": (
            "prevention_under_5",
            "prevention_5_plus",
            "contacts_5_plus",
        ),
    }.items()
    for name in names
}
_GIVE_DETECTION = ("disease.detection", "disease.notified", "notification.")
_FAR = 10  # times a price by formula
_COPIED = ("brough2023", "south_africa")


def keys_in_use(parameters: Parameters, strategies: Sequence[Strategy] | None = None) -> set[str]:
    """Not those of an unused test or algorithm, or of an option that is off."""
    if strategies:
        return _keys_read(parameters, strategies)
    usual = parameters.remembered(
        keys_in_use, lambda: _keys_read(parameters, within_reach(parameters))
    )
    return set(usual)


def _keys_read(parameters: Parameters, strategies: Sequence[Strategy]) -> set[str]:
    # At the upper limits, so that an option whose point value is zero but may be more counts.
    highest = {e.name: [e.limits[1]] for e in parameters.estimates if e.uncertain}
    model = Model(parameters, highest, strategies)
    weights("dalys", model.values)
    yearly_fixed_costs(model.values, model.strategies)
    return model.values.used | {"economics.gdp_per_capita"}


def uncertain(parameters: Parameters, strategies: Sequence[Strategy] | None = None) -> list[Factor]:
    """The uncertain parameters, or groups of them, on which the comparison depends."""
    found = factors(parameters, keys_in_use(parameters, strategies) - {"economics.gdp_per_capita"})
    if not found:
        raise InputError(
            f"{parameters.origin}: no parameter in use has an interval, so nothing is uncertain. "
            "Give one, as in {value: 4%, low: 2%, high: 6%}."
        )
    return found


def placeholder_prices(parameters: Parameters) -> list[str]:
    """The prices in use that were estimated from a placeholder for GDP."""

    def find() -> list[str]:
        guessed = [e for e in parameters.estimates if e.basis == "placeholder" and e.by_formula]
        used = keys_in_use(parameters) if guessed else set()
        return list(dict.fromkeys(e.key for e in guessed if e.key in used))

    return parameters.remembered(placeholder_prices, find)


def same_point_values(first: Parameters, second: Parameters) -> bool:
    """Whether two sets are the same at their point values, apart from any that cannot matter."""
    if any(
        first.settings.get(key) is not second.settings.get(key) and first[key] != second[key]
        for key in {*first.settings, *second.settings} - {"cautions"}
    ):
        return False
    one, other = Values(first), Values(second)
    if (rates.detection(one) != rates.detection(other)).any():
        return False
    idle = _GIVE_DETECTION if one["population.hiv_at_birth"].any() else (*_GIVE_DETECTION, "art.")
    return all(
        key in first and key in second and (one[key] == other[key]).all()
        for key in {*first.numbers, *second.numbers}
        if first.numbers.get(key) is not second.numbers.get(key) and not key.startswith(idle)
    )


def warn_of_unused(
    parameters: Parameters, varied: Iterable[str] = (), strategies: Iterable[str | None] = ()
) -> None:
    """An edit that changes nothing is usually a switch left off, or a name misspelt.

    A study counts too: the names that it has `varied` may switch an option on, and the
    `strategies` that it names may be outside `compare`.
    """
    _warn_of_published(parameters)
    _warn_of_placeholder_prices(parameters)
    _warn_of_far_prices(parameters)
    places = {
        e.key: e.place
        for e in parameters.estimates
        # `pedtb country` writes these for every test and regimen, used or not.
        if not (e.by_formula or e.basis == "placeholder")
    } | {
        f"algorithms.{name}": parameters.settings[f"algorithms.{name}"].place
        for name in parameters.names("algorithms")
    }
    own = {
        key: place
        for key, place in places.items()
        if place != str(parameters.origin)  # a default, which has no line
        and not (place.startswith(str(BUNDLED)) or _is_for_reference(parameters, key))
    }
    if not own:
        return
    named = [strategy(parameters, name) for name in strategies if name]
    switched_on = {name: 0.5 for name in varied if _is_share_of_zero(parameters, name)}
    studied = parameters.set(switched_on, place="varied") if switched_on else parameters
    if idle := own.keys() - keys_in_use(studied, [*within_reach(parameters), *named]):
        # A whole copy of a bundled set repeats unused values without anyone having edited them.
        defaults = [load(parameters.schema, name) for name in _COPIED]
        for key in sorted(idle):
            copied = any(_value(parameters, key) == _value(default, key) for default in defaults)
            if _is_overridden(parameters, key) or not copied:
                warn(f"{own[key]}: {key} has no effect, because {_why_idle(parameters, key)}.")


def _why_idle(parameters: Parameters, key: str) -> str:
    if over := [other for other in rulers(parameters.schema, key) if other in parameters]:
        return f"{over[0]} is set"
    if key.startswith("notification.") and "disease.notified" not in parameters:
        return "disease.notified is not set"
    return "no strategy, as it is set, uses it"


def _warn_of_published(parameters: Parameters) -> None:
    """A count that is edited without the value that was made of it."""
    for name, key in _MADE_INTO.items():
        count = f"published.{name}"
        if not given_later(parameters, count, than=key) or fitted_since(parameters, count):
            continue
        (given,), to = parameters.select(count), ""
        cases = count.replace("notified", "cases")
        if key == "disease.notified" and cases in parameters and parameters[cases]:
            group = {"notified_under_5": ".age 0-4", "notified_5_14": ".age 5-14"}.get(name, "")
            to = f"{group} to {given.value / parameters[cases]:.3g}, the notifications per case"
        warn(
            f"{given.place}: {count} changes no result: the model is only checked against it. "
            f"To change the model, set {key}{to}."
        )


def _warn_of_placeholder_prices(parameters: Parameters) -> None:
    (gdp,) = parameters.select("economics.gdp_per_capita")
    if gdp.basis != "placeholder" and (guessed := placeholder_prices(parameters)):
        warn(
            f"{gdp.place}: {gdp.key} changes no price, and gives no verdict while these are "
            f"estimated from a placeholder for it: {', '.join(guessed)}. Give them, or run pedtb "
            "country again with gdp_per_capita in the profile."
        )


def _warn_of_far_prices(parameters: Parameters) -> None:
    """A price that is far from its bundled estimate is probably in the wrong currency."""
    estimated = {
        old.name: old
        for old in parameters.lost_intervals
        if old.by_formula or (old.domain == MONEY and old.place.startswith(str(USUAL_STEPS)))
    }
    for old in estimated.values():
        for new in within(parameters.numbers.get(old.key, ()), old.stratum):
            if new.value and not (new.by_formula or 1 / _FAR < new.value / old.value < _FAR):
                how = "by formula" if old.by_formula else "as assumed"
                warn(
                    f"{new.place}: {new.name} comes to US${new.value:,.6g}, against "
                    f"US${old.value:,.6g} {how}. Check its currency: a workbook's prices are "
                    "in its plan's currency, and all others in US dollars."
                )


def given_later(parameters: Parameters, key: str, than: str) -> bool:
    """Whether a number is set, and by a later file or override than another is."""
    return key in parameters and parameters.layer_of.get(key, 0) > parameters.layer_of.get(than, 0)


def fitted_since(parameters: Parameters, key: str) -> bool:
    """Whether the set was fitted to its counts with this one among them. Every fit sets births."""
    (births,) = parameters.select("population.births")
    return births.basis == "calibrated" and not given_later(parameters, key, than=births.key)


def _is_for_reference(parameters: Parameters, key: str) -> bool:
    """A figure to judge results by, or a value to fall back on while another key rules."""
    if key.startswith(("published.", "economics.")):
        return True
    ruled = any(other in parameters for other in rulers(parameters.schema, key))
    if not (ruled or key == "notification.at_incidence"):
        return False
    # A value given for this run is meant to count, unless a fit wrote it to fall back on.
    fitted = all(estimate.basis == "calibrated" for estimate in parameters.numbers[key])
    return fitted or not _is_overridden(parameters, key)


def _is_overridden(parameters: Parameters, key: str) -> bool:
    return any(f"{name}.".startswith(f"{key}.") for name in parameters.overridden)


def _is_share_of_zero(parameters: Parameters, name: str) -> bool:
    return all(e.domain.is_share and not e.value for e in parameters.select(name))


def _value(parameters: Parameters, key: str) -> object:
    if key in parameters.numbers:
        return [estimate.value for estimate in parameters.numbers[key]]
    return key in parameters and parameters[key]
