"""Run every bundled country with a PSA; or make and run a file for every country in WHO's data.

    python benchmarks/countries.py [WHO_FOLDER PROFILE]

The exit status is 1 if a file does not run, or its incidence is outside WHO's interval.
"""

import argparse
import re
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
import pandas as pd

import ode_model
from ode_model.inputs.country.bundled import LARGEST, bundled_countries
from ode_model.inputs.country.profile import Profiles
from ode_model.inputs.country.who import WhoFiles
from ode_model.model.strategies import STATUS_QUO
from ode_model.studies.country import country, fit_table

DRAWS = 1000
_COUNTS = ["cases", "inside", "unsolved", "households_exceed", "cautions"]


def measure(source: str | Path) -> dict[str, object]:
    """What a file gives, read as a user's would be."""
    parameters = ode_model.load(source)
    cases = float(ode_model.run(parameters)["cases"].sel(strategy=STATUS_QUO))
    sample = ode_model.psa(parameters, draws=DRAWS, seed=1, jobs=1).sel(strategy=STATUS_QUO)
    low, high = np.nanpercentile(sample["cases"], [2.5, 97.5])
    (published,), fit = parameters.select("published.cases"), fit_table(parameters)
    least, most = published.limits
    drawn = sample.get("infection.child_incidence", parameters["infection.child_incidence"])
    return {
        "cases": published.value,
        # WHO gives whole numbers, so an interval of 1 to 1 holds whatever rounds to 1.
        "inside": least <= round(cases) <= most,
        "unsolved": int(sample["cases"].isnull().sum()),
        "households_exceed": int(
            (1e5 * sample["cases"] / sample["population"] > 1.001 * drawn).sum()
        ),
        "cautions": parameters["cautions"],
        **dict(zip(fit["figure"], fit["model"] / fit["published"], strict=True)),
        "PSA, lower limit of cases": low / least if least else np.nan,
        "PSA, upper limit of cases": high / most,
    }


def kind(message: str) -> str:
    """A message's first sentence, without what is particular to one country."""
    sentence = re.sub(r"^[^:]*: (?=WHO)", "", message).partition(". ")[0]
    return re.sub(r"(?<![\w])\d[\d,.-]*", "#", sentence).strip()


def every_country(who: WhoFiles, profiles: Profiles) -> dict[str, dict[str, object]]:
    measured, refused = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        for code in who.by_cases():
            try:
                country(code, who, profiles).save(path := Path(folder, f"{code}.yaml"))
            except ode_model.InputError as error:
                refused[code] = kind(str(error))
            else:
                measured[code] = measure(path)
    print(f"{len(measured) + len(refused)} countries in WHO's data, {len(refused)} with a message")
    for message, count in Counter(refused.values()).most_common():
        print(f"{count:5}  {message}: {' '.join(c for c in refused if refused[c] == message)}")
    return measured


def summarise(measured: dict[str, dict[str, object]]) -> bool:
    table = pd.DataFrame.from_dict(measured, orient="index").sort_values("cases", ascending=False)
    draws, exceed = DRAWS * len(table), table["households_exceed"]
    print(f"{len(table)} files run; incidence is inside WHO's interval in {table['inside'].sum()}")
    print(f"PSA draws out of reach: {table['unsolved'].sum():,} of {draws:,}")
    print(
        f"PSA draws in which households alone exceed the incidence: {exceed.sum() / draws:.1%}; "
        f"at most {exceed.max() / DRAWS:.1%}, in {exceed.idxmax()}"
    )
    print("Files with a caution")
    kinds = Counter(k for cautions in table["cautions"] for k in {*map(kind, cautions)})
    for message, count in kinds.most_common():
        print(f"{count:5}  {message}")
    print(f"Model over published, in the {LARGEST} with the most child cases")
    ratios = table[:LARGEST].drop(columns=_COUNTS).dropna(axis="columns", how="all")
    print(ratios.agg(["count", "median", "min", "max"]).T.round(2).to_string())
    return bool(table["inside"].all())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("who", type=Path, nargs="?", help="the folder of WHO's CSV files")
    parser.add_argument("profile", type=Path, nargs="?", help="the table of country profiles")
    given = parser.parse_args()
    if given.who and not given.profile:
        parser.error("give the profile too")
    warnings.simplefilter("ignore", ode_model.PedtbWarning)  # counted, as cautions and draws
    if given.who:
        measured = every_country(WhoFiles(given.who), Profiles(given.profile))
    else:
        measured = {found.code: measure(found.stem) for found in bundled_countries()}
    return 0 if summarise(measured) else 1


if __name__ == "__main__":
    sys.exit(main())
