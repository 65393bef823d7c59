"""This code side by side with a released version: a PSA, a ladder, and a plan of many regions.

Usage: against_release.py [COMMIT]. By default the commit is that of version 1.2. It needs a git
clone. The exit status is 1 if anything is over a tenth slower.
"""

import io
import os
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path

import numpy as np
from timing import print_table, write_regions

ROOT = Path(__file__).resolve().parents[1]
commit = sys.argv[1] if len(sys.argv) > 1 else "157e290"

# Each with its number of turns. The quicker it is, the more a single time varies.
WORK = {
    "The paper's PSA, as a computation": ("ode_model.psa(paper)", 51),
    "Nigeria's ladder": ("ode_model.ladder(nigeria)", 31),
    "A plan of 800 regions, with its tables": ("tables(plan(nigeria))", 15),
    "The same, with its workbook and brief": ("files(plan(nigeria))", 7),
}
# Each version waits in a process of its own, and times whatever it is sent.
WORKER = """
import sys, time, warnings
import ode_model

warnings.simplefilter("ignore")

def plan(parameters):
    return ode_model.plan(parameters, regions="regions.csv", total=3e7)

def tables(plan):
    return plan.steps, plan.targets, plan.supplies, plan.budget, plan.regions

def files(plan):
    return plan.save("plan.xlsx", force=True), plan.save("plan.html")

for line in sys.stdin:
    paper, nigeria = ode_model.load(), ode_model.load("nigeria")
    start = time.perf_counter()
    eval(line)
    print(time.perf_counter() - start, flush=True)
"""


def worker(code, folder):
    folder.mkdir()
    write_regions("nigeria", 800, folder / "regions.csv")
    return subprocess.Popen(
        [sys.executable, "-c", WORKER],
        cwd=folder,
        env={**os.environ, "PYTHONPATH": str(code)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def seconds(process, work):
    print(work, file=process.stdin, flush=True)
    return float(process.stdout.readline())


with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True)
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder / "release", filter="data")
    with worker(folder / "release", folder / "old") as old, worker(ROOT, folder / "new") as new:
        found = {}
        for label, (work, repeats) in WORK.items():
            # In turn, so that slow spells fall on both. The first turn compiles and imports.
            turns = [[seconds(each, work) for each in (old, new)] for _ in range(repeats + 1)][1:]
            found[label] = *np.median(turns, axis=0), np.median([b / a for a, b in turns])
print_table(
    f"Against {commit}, medians of turns",
    ["", "Released, seconds", "Now, seconds", "Ratio"],
    [[label, *(f"{figure:.2f}" for figure in figures)] for label, figures in found.items()],
)
sys.exit(int(max(ratio for *_, ratio in found.values()) > 1.1))
