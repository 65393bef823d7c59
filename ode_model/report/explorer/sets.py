"""Parameter sets as the page holds them: their values, sources, cautions and structure."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy import special

from ode_model.arrays import ROUNDING
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.inputs.thresholds import KEYS, PREFERRED, chosen_threshold
from ode_model.model.schema import SCHEMA
from ode_model.model.steps import steps
from ode_model.model.strategies import entwined, listed_strategies
from ode_model.model.terms import exchange_rate
from ode_model.model.usage import keys_in_use
from ode_model.parameters.countries import named_country
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import factors
from ode_model.parameters.saving import resolved_yaml
from ode_model.parameters.schema import FORMAT, MONEY, Number, read_caution
from ode_model.parameters.sets import bundled_sets
from ode_model.report import advice, caveats
from ode_model.report.explorer import structure
from ode_model.report.explorer.headline import headline
from ode_model.report.explorer.symbols import Json, Store
from ode_model.report.wording import action
from ode_model.studies.ladder.ladder import SLIGHT
from ode_model.studies.ladder.spending import MOST_TRIED
from ode_model.studies.solving.results import DIFFERENCES
from ode_model.studies.solving.sample import PSA_DRAWS, SEED, STANDARD_DRAWS

_FIRST = "kenya"  # the manual's example
_REACH = 6.0  # the highest normal score at which a named distribution is tabulated
_ABOUT_THE_KEY = (
    *("name", "key", "label", "group", "stratum"),
    *("note", "unit", "domain", "optional", "switches_off"),
)
_RULES = {
    "rounding": ROUNDING,
    "differences": DIFFERENCES,
    "thresholds": [[name, KEYS.get(name), advice.THRESHOLDS[name]] for name in PREFERRED],
    "slight": SLIGHT,
    "mostly_wrong": advice.MOSTLY_WRONG,
    "nearly_all_wrong": advice.NEARLY_ALL_WRONG,
    "level": advice.LEVEL,
    "close": advice.CLOSE,
    "unlikely": advice.UNLIKELY,
    "not_compared": advice.NOT_COMPARED,
    "most_tried": MOST_TRIED,
}


def default_sets() -> list[str]:
    """Every bundled country and the paper's set. The first is the one that the page opens at."""
    countries = (country.stem for country in bundled_countries())
    return list(dict.fromkeys([_FIRST, *countries, SCHEMA.default_set]))


def page_data(sets: Sequence[Parameters]) -> Json:
    """Whatever sets have in common is kept once, and named by its place in `shared`."""
    store, models, described = Store(), dict[Hashable, int](), list[Json]()
    for given in sets:
        # As the PSA does, where a `together` group names part of a value.
        parameters = given.cut_at(m.name for factor in factors(given) for m in factor.members)
        if (signature := structure.signature(parameters)) not in models:
            model = structure.trace(parameters, store) | _ladder(parameters)
            models[signature] = store.place(model)
        described.append(
            {
                **_identity(parameters, [each["name"] for each in described]),
                "notice": parameters["notice"] or "",
                "cautions": _cautions(given),
                "is_country": bool(parameters.names("published")),
                "currency": {
                    "code": parameters["plan.currency"],
                    "rate": exchange_rate(parameters),
                },
                "wtp": chosen_threshold(parameters),
                "model": models[signature],
                "estimates": [_estimate_in(store, each) for each in _estimates(parameters)],
                "groups": store.place([_groups(p) for p in structure.variations(parameters)]),
            }
        )
    generator = np.random.default_rng(SEED).bit_generator.state["state"]
    return {
        "seed": SEED,
        "generator": [str(generator["state"]), str(generator["inc"])],
        "rules": _RULES,
        "sets": described,
        "graph": store.arithmetic(),
        "shared": store.items,
    }


def _identity(parameters: Parameters, taken: Sequence[str]) -> Json:
    """A set's name in the address, and how the file that the page saves for it begins."""
    name = stem = Path(parameters.origin).stem
    title, copy = parameters.title, 1
    while name in taken:
        copy += 1
        name, title = f"{stem}_{copy}", f"{parameters.title} ({copy})"
    bundled = parameters.origin in bundled_sets() and not parameters.overridden
    country = named_country(stem) if parameters.origin in bundled_sets() else None
    published = {k: split for k, split in parameters.numbers.items() if k.startswith("published.")}
    return {
        "name": name,
        "title": title,
        "spellings": [spelling.casefold() for spelling in (name, *(country or ()))],
        "whole": not bundled,
        "head": f"format: {FORMAT}\nextends: {stem}"
        if bundled
        else resolved_yaml(replace(parameters, numbers=published)),
    }


def _cautions(parameters: Parameters) -> list[Json]:
    """Those in force, each with the estimates that must stay as they are for it to hold."""
    given = parameters.settings["cautions"].sequence() if "cautions" in parameters.settings else ()
    return [{"text": text, "about": None} for text in caveats.doubts(parameters)] + [
        {"text": text, "about": [e.name for name in names for e in parameters.select(name)]}
        for text, names in map(read_caution, given)
    ]


def _ladder(parameters: Parameters) -> Json:
    """The steps in words or, for a set without any, the way between each two of its strategies."""
    every, listed = steps(parameters).values(), listed_strategies(parameters)
    return {
        "draws": STANDARD_DRAWS if every else PSA_DRAWS,
        "steps": [
            {
                "key": step.key,
                "label": step.label,
                "action": advice.step_action(parameters, step),
                "excludes": [other.key for other in every if step.excludes(other)],
                "entwined": [other.key for other in every if entwined(parameters, step, other)],
                "in_place": listed[0].has(step),
            }
            for step in every
        ],
        "actions": None if every else [[action(parameters, a, b) for b in listed] for a in listed],
        "compares_rungs": not parameters["compare"],
        "headline": headline(keys_in_use(parameters)),
    }


def _groups(parameters: Parameters) -> dict[str, dict[str, int]]:
    """The estimates that are drawn together, each with the sign of its direction."""
    return {
        factor.name: {m.name: -1 if m.name in factor.opposed else 1 for m in factor.members}
        for factor in factors(parameters)
        if len(factor.members) > 1
    }


def _estimates(parameters: Parameters) -> list[Json]:
    """Every number that is given, and those that are not but could be."""
    given = [e for e in parameters.estimates if not e.key.startswith("published.")]
    absent = [structure.stand_in(key) for key in structure.NUMBERS if key not in parameters]
    unset = dict.fromkeys(("value", "low", "high", "stated"))
    return [
        _estimate(parameters, estimate) | ({} if estimate.key in parameters else unset)
        for estimate in sorted([*given, *absent], key=lambda e: SCHEMA.position(e.key))
    ]


def _estimate(parameters: Parameters, estimate: Estimate) -> Json:
    field, domain, stratum = SCHEMA.field(estimate.key), estimate.domain, estimate.stratum
    assert isinstance(field, Number)
    label, (low, high) = parameters.label(estimate.name), estimate.limits
    found = {
        "name": estimate.name,
        "key": estimate.key,
        "label": label,
        "group": label.removeprefix(f"{parameters.label(estimate.key)}, "),
        "stratum": {
            "ages": [stratum.ages[0], stratum.ages[-1]],
            "hiv": stratum.hiv,
            "bcg": stratum.bcg,
        },
        "value": estimate.value,
        "low": low,
        "high": high,
        "stated": estimate.plain(),
        "source": estimate.source,
        "basis": estimate.basis,
        "by_formula": estimate.by_formula,
        "note": field.note.replace("`", ""),
        "unit": "%" if domain.is_share else "$" if domain == MONEY else "",
        "domain": {
            "low": domain.low,
            "high": domain.high,
            "share": domain.is_share,
            "description": domain.description,
        },
        "optional": field.optional,
        "switches_off": field.switches_off,
    }
    if estimate.uncertain and (estimate.distribution or estimate.total):
        found["table"] = _quantiles(estimate)
    elif estimate.is_mean:
        found["median"] = estimate.quantile(np.array([0.5])).item()
    return found


def _quantiles(estimate: Estimate) -> Json:
    """A named distribution at evenly spaced normal scores, for js/sampling.js to interpolate."""
    # Only a triangle has a corner, which a curve through a few points would round off.
    points = 2001 if estimate.distribution == "triangular" else 97
    values = estimate.quantile(special.ndtr(np.linspace(-_REACH, _REACH, points)))
    return {"reach": _REACH, "values": values.tolist()}


def _estimate_in(store: Store, estimate: Json) -> int:
    """What describes its key is the same in every set, and is most of its length."""
    about = {name: part for name, part in estimate.items() if name in _ABOUT_THE_KEY}
    own = {name: part for name, part in estimate.items() if name not in about}
    return store.place({**own, "about": store.place(about)})
