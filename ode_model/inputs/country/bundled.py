"""Which countries are bundled."""

from pathlib import Path

from ode_model.inputs.country.who import WhoFiles
from ode_model.parameters.countries import CountryName, named_country
from ode_model.parameters.sets import BUNDLED

FOLDER = BUNDLED / "countries"
LARGEST = 30
ALSO_BUNDLED = ("PER",)


def _country(name: str) -> CountryName:
    found = named_country(name)
    assert found is not None, name
    return found


def bundled_countries() -> dict[CountryName, Path]:
    return {_country(path.stem): path for path in sorted(FOLDER.glob("*.yaml"))}


def to_bundle(who: WhoFiles) -> list[CountryName]:
    codes = who.by_cases()[:LARGEST]
    return [_country(code) for code in dict.fromkeys([*codes, *ALSO_BUNDLED])]
