"""What a strategy or a step needs from the rest of its file, and the bundled ones that lack it."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from ode_model.errors import InputError, suggest
from ode_model.files.yaml import Node
from ode_model.model.algorithms import tests_in
from ode_model.model.strategies import STANDARD_REGIMEN, STATUS_QUO
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import read_names
from ode_model.parameters.sets import BUNDLED

USUAL_STEPS = BUNDLED / "parts" / "country_steps.yaml"
_USUAL_SCENARIOS = BUNDLED / "parts" / "country_scenarios.yaml"
_REMOVABLE = ("regimens", "tests")


class Lack(NamedTuple):
    what: str  # a key, or the name of a test, a regimen or an algorithm
    problem: InputError


def undefined(parameters: Parameters, key: str, known: Collection[str]) -> Iterator[Lack]:
    """The names under a key, or in its default, that are not among those known."""
    node = parameters.settings.get(key) or Node.of(
        parameters[key] or [], str(parameters.origin), key
    )
    for name in read_names(node):
        if name not in known:
            yield Lack(name, node.error(f"'{name}' is not defined. {suggest(name, known)}"))


def _names(parameters: Parameters, section: str) -> list[str]:
    """Every strategy and step asks, and finding them reads every key."""
    return parameters.remembered((_names, section), lambda: parameters.names(section))


def lacks(parameters: Parameters, owner: str) -> Iterator[Lack]:
    """Of a strategy or a step, which `owner` names as `steps.hiv_clinic` does."""
    algorithms = _names(parameters, "algorithms")
    for service in ("contact", "routine", "clinic"):
        yield from undefined(parameters, f"{owner}.{service}_algorithm", algorithms)
    regimens = [STANDARD_REGIMEN, *_names(parameters, "regimens")]
    yield from undefined(parameters, f"{owner}.regimen", regimens)
    yield from lacks_for_clinic(parameters, owner, f"{owner}.clinic_months")
    for service in ("contact", "routine"):
        yield from _lacks_coverage(parameters, parameters[f"{owner}.{service}_coverage"], owner)
    yield from lacks_for_sick_children(parameters, f"{owner}.sick_ages")


def lacks_for_clinic(parameters: Parameters, owner: str, months: str) -> Iterator[Lack]:
    """Of the visits under the key `months`, made with an owner's algorithm and coverage."""
    if not parameters[months]:
        return
    if f"{owner}.clinic_algorithm" not in parameters:
        for name, problem in undefined(
            parameters, "screening.hiv_clinic", _names(parameters, "algorithms")
        ):
            yield Lack(f"algorithms.{name}", problem)
    own = parameters[f"{owner}.clinic_coverage"]
    who = owner if months.startswith(owner) else months
    yield from _lacks_coverage(parameters, "hiv_clinic" if own is None else own, who)


def _lacks_coverage(parameters: Parameters, coverage: object, who: str) -> Iterator[Lack]:
    if coverage == "hiv_clinic" and (key := "coverage.hiv_clinic") not in parameters:
        yield Lack(key, InputError(f"{parameters.origin}: {who} needs {key}. Add it."))


def lacks_for_sick_children(parameters: Parameters, ages: str) -> Iterator[Lack]:
    """Of screening at the ages under the key `ages`."""
    if not parameters[ages]:
        return
    node, algorithm = parameters.settings[ages], parameters["screening.sick_children"]
    if (key := f"algorithms.{algorithm}") not in parameters:
        fix = "Add it under algorithms, or name another as screening.sick_children."
        yield Lack(key, node.error(f"there is no algorithm '{algorithm}' for sick children. {fix}"))
    if (key := "sick_children.screens") not in parameters:
        yield Lack(key, node.error(f"needs {key}, the screens per child-year. Add it."))


def without_the_unusable(parameters: Parameters) -> tuple[Parameters, list[str]]:
    """The set without the bundled steps and strategies whose needs it has removed, and remarks.

    Their algorithm and their part in the search go too. Someone who removes a regimen did not ask
    for its step, and may have written the file before there were steps. Whatever the user has
    written or edited is left for `check` to refuse.
    """
    losses: dict[str, list[str]] = {}  # by what is lacking
    causes: dict[str, str] = {}  # for an algorithm that is left out, the test that it lacks
    tests = parameters.names("tests")
    for key, node in parameters.settings.items():
        if key.startswith("algorithms.") and node.place.startswith(str(USUAL_STEPS)):
            for test in tests_in(parameters[key]):
                if test not in tests and key not in causes:
                    causes[key] = f"tests.{test}"
                    losses.setdefault(causes[key], []).append(key)
    parameters = _without_revived_regimens(_without(parameters, causes))
    parameters = _without_names_of_the_removed(parameters)

    today, clinic, sick = f"strategies.{STATUS_QUO}", "search.clinic_months", "search.sick_ages"
    owners = (
        f"{kind}.{name}" for kind in ("strategies", "steps") for name in _names(parameters, kind)
    )
    found = {owner: lacks(parameters, owner) for owner in owners if owner != today}
    found[clinic] = lacks_for_clinic(parameters, today, clinic)
    found[sick] = lacks_for_sick_children(parameters, sick)
    # An algorithm that the user chose and did not define is a slip, not a removal.
    chosen = [f"screening.{service}" for service in ("hiv_clinic", "sick_children")]
    slips = {f"algorithms.{parameters[key]}" for key in chosen if key in parameters}
    # So is removing what only the steps for sick children use, while keeping those steps.
    slips |= {"sick_children.screens", "algorithms.sick_child"} - causes.keys()
    for name, lacking in found.items():
        lack = next(lacking, None)
        if lack and lack.what not in slips and _is_bundled(parameters, name):
            losses.setdefault(causes.get(lack.what, lack.what), []).append(name)
    remarks = [
        f"{parameters.origin}: has no {what}, so what needs it is left out: {', '.join(names)}."
        for what, names in losses.items()
    ]
    return _without(parameters, [name for names in losses.values() for name in names]), remarks


def _without_revived_regimens(parameters: Parameters) -> Parameters:
    """A bundled scenario that edits every regimen would bring back a part of one that is gone."""
    given_elsewhere = {
        key.split(".")[1]
        for key, split in parameters.numbers.items()
        if key.startswith("regimens.") and not split[0].place.startswith(str(_USUAL_SCENARIOS))
    }
    revived = set(_names(parameters, "regimens")) - given_elsewhere
    if not revived:
        return parameters
    gone = tuple(f"regimens.{name}." for name in revived)
    kept = {key: split for key, split in parameters.numbers.items() if not key.startswith(gone)}
    return replace(parameters, numbers=kept)


def _without_names_of_the_removed(parameters: Parameters) -> Parameters:
    """A regimen or a test that is gone leaves the bundled groups, and the search, that name it."""
    kept = {f"{kind}.{name}" for kind in _REMOVABLE for name in _names(parameters, kind)}
    kept.add(f"regimens.{STANDARD_REGIMEN}")

    def is_gone(name: str) -> bool:
        kind, *rest = name.removeprefix("-").split(".")
        return kind in _REMOVABLE and f"{kind}.{rest[0]}" not in kept

    shortened = {}
    for key, node in parameters.settings.items():
        prefix = "regimens." if key == "search.regimens" else ""
        if (prefix or key.startswith("together.")) and node.place.startswith(str(BUNDLED)):
            items = [item for item in node.sequence() if not is_gone(prefix + item.text())]
            if len(items) < len(node.sequence()):
                shortened[key] = replace(node, content=items)
    if not shortened:
        return parameters
    return replace(parameters, settings={**parameters.settings, **shortened})


def _keys_of(parameters: Parameters, name: str) -> list[str]:
    return [key for key in parameters.settings if f"{key}.".startswith(f"{name}.")]


def _is_bundled(parameters: Parameters, name: str) -> bool:
    places = (parameters.settings[key].place for key in _keys_of(parameters, name))
    return all(place.startswith(str(BUNDLED)) for place in places)


def _without(parameters: Parameters, names: Collection[str]) -> Parameters:
    if not (gone := {key for name in names for key in _keys_of(parameters, name)}):
        return parameters
    kept = {key: node for key, node in parameters.settings.items() if key not in gone}
    return replace(parameters, settings=kept)
