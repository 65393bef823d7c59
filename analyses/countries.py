"""Write the bundled countries again: make countries WHO=FOLDER PROFILE=FILE"""

import sys
import warnings
from pathlib import Path

import yaml

from ode_model import InputError, PedtbWarning, country
from ode_model.inputs.country.bundled import FOLDER, to_bundle
from ode_model.inputs.country.profile import Profiles
from ode_model.inputs.country.who import WhoFiles

CITED = yaml.safe_load(Path(__file__).with_name("child_deaths.yaml").read_text("utf-8"))
DEATHS = "child_tb_deaths_without_hiv"


class ProfilesWithDeaths(Profiles):
    def profile(self, iso3):
        row = super().profile(iso3)
        if row.year == CITED["year"] and iso3 in CITED["deaths"]:
            row.figures.setdefault(DEATHS, CITED["deaths"][iso3])
            row.sources.setdefault(DEATHS, CITED["source"])
        return row


def write(who, profiles):
    warnings.simplefilter("ignore", PedtbWarning)  # each file holds its own cautions
    # All are derived first, so that a country that fails leaves the bundle as it was.
    derived = {found.stem: country(found.code, who, profiles) for found in to_bundle(who)}
    for stem, one in derived.items():
        one.save(FOLDER / f"{stem}.yaml", force=True)
    print(f"Read {', '.join(map(str, who.paths))}. Wrote {len(derived)} countries in {FOLDER}.")
    # Users' files may extend a set by its name, so none is removed.
    for path in sorted(FOLDER.glob("*.yaml")):
        if path.stem not in derived:
            print(f"{path.name} was not written again. Add its code to ALSO_BUNDLED.")


if __name__ == "__main__":
    if len(sys.argv) != 3 or not all(sys.argv[1:]):
        sys.exit("Name WHO's folder and the profiles: make countries WHO=FOLDER PROFILE=FILE")
    try:
        write(WhoFiles(sys.argv[1]), ProfilesWithDeaths(sys.argv[2]))
    except InputError as problem:
        sys.exit(f"Error: {problem}")
