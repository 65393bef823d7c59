"""The manual's recipe for adding a state, followed to the letter."""

import json
import re
import subprocess
import sys

import pytest

# The edited files are found first. The rest of the package, and its compiled code, are the usual.
SCRIPT = """
import json, sys
import ode_model.model
ode_model.model.__path__.insert(0, sys.argv[1])

from scipy.sparse.linalg import spsolve
from ode_model.model.model import Model
from ode_model.model.states import COMPARTMENTS
from ode_model.model.strategies import strategy
from ode_model.solvers.equilibrium import solve, solver_named
from ode_model.solvers.system import Assembler

test = {"detects": "disease", "sensitivity": 0.8, "specificity": 0.9, "cost": 1}
tree = {"test": "swab", "positive": "treat", "negative": "nothing"}
edits = {"tests.swab": test, "algorithms.routine": tree, "coverage.routine": 0.5}
edits |= {"coverage.status_quo_contacts": 0, "strategies.all": {"routine_ages": "0-14"}}
parameters = ode_model.load(sys.argv[2], edits)
model = Model(parameters, strategies=[strategy(parameters, "all")])
names = ["found_by_screening", "wrongly_treated", "undiagnosed"]
found = {}
for solver in ("exact", "ivp"):
    solved = solve(model, solver_named(solver), names)
    found[solver] = {name: solved.outcomes[name].sum() for name in names}
system = Assembler(model, names).system({**model.levers[0], **solved.forces})
children = spsolve(system.change.tocsc(), -system.births).reshape(len(COMPARTMENTS), -1)
for (state, _), some in zip(COMPARTMENTS, children):
    found[state.name] = found.get(state.name, 0) + some.sum()
print(json.dumps(found))
"""


def test_a_state_of_disease_is_tested_treated_and_counted_as_disease(root, write, tmp_path):
    recipe = (root / "docs/architecture.md").read_text("utf-8").split("**A state:**")[1]
    row, moves = re.findall(r"```text\n(.*?)```", recipe, re.DOTALL)[:2]
    states, flows = (
        (root / f"ode_model/model/{name}.py").read_text("utf-8") for name in ("states", "flows")
    )
    write("states.py", states.replace("    RECOVERED =", f"{row}    RECOVERED ="))
    write("flows.py", flows.replace("\n\ndef treatment(", f"{moves}\n\ndef treatment("))
    command = [sys.executable, "-c", SCRIPT, tmp_path, root / "tests/data/known_answer.yaml"]
    found = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)

    ill = found["DISEASE"] + found["SUBCLINICAL"]
    well = sum(found[name] for name in ("SUSCEPTIBLE", "EARLY", "LATE", "RECOVERED"))
    assert found["SUBCLINICAL"] > 0.05 * ill
    expected = {
        "found_by_screening": 0.5 * 0.8 * ill,
        "wrongly_treated": 0.5 * 0.1 * well,
        "undiagnosed": ill,
    }
    for solver in ("exact", "ivp"):
        assert found[solver] == pytest.approx(expected, rel=1e-6)
