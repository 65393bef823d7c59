"""The other analyses, as multiples of the time that the 10,000-draw PSA takes."""

import numpy as np
from timing import print_table, seconds

import ode_model
from ode_model.studies.search.optimise import candidates

parameters, grid = ode_model.load(), np.linspace(0.3, 0.9, 61)
coverages = ["coverage.contacts", "coverage.routine"]
kenya = ode_model.load("kenya")
sample = ode_model.psa(parameters)
studies = {
    "PSA, 10,000 draws × 14 strategies": lambda: ode_model.psa(parameters),
    "One `run`, exact": lambda: ode_model.run(parameters, solver="exact"),
    "Two-way grid, 61 × 61 × 14 strategies": lambda: ode_model.two_way(
        parameters, coverages, "disease.detection", grid, grid
    ),
    "Sobol indices, N = 1,024, all parameters": lambda: ode_model.sobol(parameters),
    f"Ranking {len(candidates(parameters)):,} programmes": lambda: ode_model.optimise(
        parameters, draws=0, scenarios=False
    ),
    f"Ranking a country's {len(candidates(kenya)):,} programmes": lambda: ode_model.optimise(
        kenya, draws=0, scenarios=False
    ),
    "EVPPI, all parameters, two thresholds": lambda: ode_model.economics.evppi(sample),
}
times = {label: seconds(study, repeats=5) for label, study in studies.items()}
psa = next(iter(times.values()))
rows = [(label, f"{taken:.3f}", f"{taken / psa:.2f}") for label, taken in times.items()]
print_table("Analyses", ["Analysis", "Seconds", "Multiple of the PSA"], rows)
