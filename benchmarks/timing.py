"""What the benchmarks share."""

import platform
import time

import numpy as np
import pandas as pd

import ode_model
from ode_model.parallel import cores


def seconds(work, repeats=3):
    """The best of a few runs, which is the one least disturbed by the rest of the machine."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def write_regions(country, count, path):
    """The country, cut into regions that differ in size and in how many children they find."""
    parameters, random = ode_model.load(country), np.random.default_rng(0)
    everyone = parameters["published.notified_all_ages"] * random.dirichlet([3] * count)
    share = parameters["published.notified"] / parameters["published.notified_all_ages"]
    children = everyone * share * random.uniform(0.3, 1.7, count)
    table = {"notified_all_ages": everyone.round(), "notified": children.round()}
    pd.DataFrame({"region": [f"Region {n}" for n in range(count)], **table}).to_csv(
        path, index=False
    )
    return path


def print_table(title, headings, rows):
    print(
        f"\n{title} ({cores()} cores, {platform.machine()}, Python {platform.python_version()})\n"
    )
    for cells in (headings, ["---", *["--:"] * (len(headings) - 1)], *rows):
        print(f"| {' | '.join(cells)} |", flush=True)
