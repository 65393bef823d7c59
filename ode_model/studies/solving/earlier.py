"""A country as version 1.1 had it, so that the draws which that version saved can still be used.

Those draws have no values for what the steps need, and a bundled country has been fitted again
since. So they cannot answer for the set as it is now, but they can for the set as it was.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import xarray as xr

from ode_model.errors import InputError
from ode_model.files.yaml import Node, parse_yaml, read_yaml
from ode_model.model.needs import USUAL_STEPS
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sets import BUNDLED

CAUTION = (
    "The draws are from pedtb 1.1, so these results use that version's bundled values and "
    "strategies. They leave out the steps added since, such as 3HP and screening sick children."
)
_COSTS = BUNDLED / "parts" / "country_costs.yaml"
_COUNTRIES = Path(__file__).with_name("countries_1_1.yaml")
_IN_EVERY_COUNTRY = {
    "disease.notified": None,
    "notification.at_incidence": None,
    "infection.under_5_ratio": None,
    "together.child_incidence": ["infection.child_incidence", "-disease.detection"],
}

Entries = Mapping[str, Node]


def predates_steps(result: xr.Dataset) -> bool:
    """Whether it lacks a section that every later version records, as it has default values."""
    return "notification" not in parse_yaml(result.attrs["parameters"], "The PSA").mapping()


def as_in_version_1_1(parameters: Parameters) -> Parameters:
    """The user's own files and overrides, laid over the bundled files as they were then."""
    if USUAL_STEPS not in parameters.files:
        return parameters
    earlier = Parameters(parameters.schema, parameters.origin, files=parameters.files)
    # A set that names a step, or edits the notifications, cannot be one of that version. As it
    # stands, it is then refused for differing from the draws.
    with suppress(InputError):
        for entries in parameters.layers:
            layer = _as_it_was(entries, parameters.files)
            earlier = earlier.layered(layer, remember=True, quiet=True)
        if earlier.names("steps") or any(
            each.key.startswith("notification.") and not each.place.startswith(str(BUNDLED))
            for each in earlier.estimates
        ):
            return parameters
        # A title and a notice are not inherited, which the layers alone do not say.
        words = {key: parameters[key] for key in ("title", "notice")} | {"cautions": [CAUTION]}
        earlier = earlier.layered(Node.of(words, str(parameters.origin)).mapping(), quiet=True)
        return replace(earlier, overridden=parameters.overridden).pruned(quiet=True).checked()
    return parameters


def _as_it_was(entries: Entries, files: tuple[Path, ...]) -> Entries:
    places = [node.place for node in entries.values()]
    file = next((f for f in files if any(place.startswith(f"{f},") for place in places)), None)
    if file == USUAL_STEPS:
        return {key: node for key, node in entries.items() if key not in ("steps", "search")}
    if file == _COSTS:
        return _with_medians(entries)
    if not file or file.parent != BUNDLED / "countries":
        return entries
    then = read_yaml(_COUNTRIES).mapping()
    own = then[file.stem].plain() if file.stem in then else {}
    changes = Node.of({"cautions": [], **_IN_EVERY_COUNTRY, **own}, str(file))
    return _with_medians(entries) | changes.mapping()


def _with_medians(entries: Entries) -> dict[str, Node]:
    """Prices and incidence were medians, and are now means."""
    return {
        "value" if key == "mean" else key: replace(node, content=_with_medians(node.content))
        if isinstance(node.content, dict)
        else node
        for key, node in entries.items()
    }
