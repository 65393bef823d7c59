"""How long a country's advice takes; and, in every bundled country, how good the ladder's rule is.

Usage: ladder.py [COUNTRY]. The exit status is 1 if a recommendation or a budget misses by over 1%.
"""

import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from timing import print_table, seconds

import ode_model
from ode_model.inputs.country.bundled import bundled_countries
from ode_model.inputs.thresholds import GDP, known_thresholds
from ode_model.model.steps import steps
from ode_model.model.strategies import package
from ode_model.studies.ladder.ladder import climb

country = sys.argv[1] if len(sys.argv) > 1 else "nigeria"


def afresh(study, name):
    """Time a study of parameters that are loaded, but whose ladder is not yet known."""
    loaded = ode_model.load(name)
    return seconds(lambda: study(loaded), repeats=1)


def command(*arguments):
    whole = [sys.executable, "-m", "ode_model", *map(str, arguments)]
    return seconds(lambda: subprocess.run(whole, check=True, capture_output=True), repeats=2)


def shortfall(ladder):
    """At each threshold, the share of the best combination's net benefit that is given up."""
    choices = {}
    for step in steps(ladder.parameters).values():
        choices.setdefault(step.one_of or step.key, [None]).append(step.key)
    every = [package(ladder.parameters, [*filter(None, c)]) for c in product(*choices.values())]
    cost, dalys = ladder.sample.means(every)
    lost = {}
    for name, wtp in known_thresholds(ladder.parameters).items():
        benefit = wtp * (dalys[0] - dalys) - (cost - cost[0])
        gap = benefit.max() - benefit[every.index(ladder.best(wtp))]
        lost[name] = gap and gap / benefit.max()
    return lost


def unspent(ladder):
    """The largest share that is left of twenty budgets, each below the whole ladder's cost."""
    budgets = np.geomspace(1e-4, 0.99, 20) * ladder.climbed[0][-1]
    return max(abs(1 - ladder.gain(ladder.bought(b)).added_cost / b) for b in budgets)


ode_model.psa(draws=10)  # loads the solver
# In turn, so that a machine's slow spells fall on all three alike.
studies = [(ode_model.psa, "brough2023"), (ode_model.psa, country), (ode_model.ladder, country)]
paper, psa, ladder = np.median([[afresh(*each) for each in studies] for _ in range(9)], axis=0)
with tempfile.TemporaryDirectory() as folder:
    report = command("report", country, "--out", Path(folder, "report.html"))
search, listing = command("optimise", country), command("countries")
print_table(
    f"Advice for {country}",
    ["Analysis", "Seconds", "Ratio"],
    [
        ["Its PSA of 10,000 draws", f"{psa:.2f}", f"{psa / paper:.1f} times the paper's"],
        ["Its ladder", f"{ladder:.2f}", f"{ladder / psa:.2f} times its PSA"],
        ["`pedtb report`", f"{report:.1f}", ""],
        ["`pedtb optimise`", f"{search:.1f}", f"{search / report:.1f} times the report"],
        ["`pedtb countries`", f"{listing:.1f}", ""],
    ],
)

misses = {}
for found in bundled_countries():
    climbed = climb(ode_model.load(found.stem))
    misses[found.name] = shortfall(climbed) | {"unspent": unspent(climbed)}
table = pd.DataFrame(misses).T
print_table(
    "Net benefit given up at each threshold, and the share of a budget that is not spent",
    ["", "Countries", "Worst", "Next worst"],
    [
        [name, str(shares.count()), *(f"{x:.2%} ({c})" for c, x in shares.nlargest(2).items())]
        for name, shares in table.items()
    ],
)
sys.exit(int(table[[GDP, "unspent"]].max().max() > 0.01))
