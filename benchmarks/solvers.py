"""The PSA of 10,000 draws × 14 strategies, by this solver and by the alternatives.

Each alternative solves the same systems, household force included, and must agree to 1e-6. The
slow ones run on one core, on a sample of the draws, and are scaled.
"""

import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from functools import partial
from pathlib import Path

import numpy as np
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import spsolve
from timing import print_table, seconds

import ode_model
from ode_model.arrays import total
from ode_model.model.model import Model
from ode_model.model.outcomes import MAIN_OUTCOMES, weights
from ode_model.model.usage import uncertain
from ode_model.parameters.sampling import latin_hypercube
from ode_model.parameters.strata import SHAPE
from ode_model.report.formatting import number
from ode_model.solvers.equilibrium import solve
from ode_model.solvers.exact import ExactSolver
from ode_model.solvers.ivp import IvpSolver
from ode_model.solvers.terms import POSITION, SIZE, terms

DRAWS, SAMPLE, BATCH, YEARS = 10_000, 10, 100, 45
parameters = ode_model.load()
draws = latin_hypercube(uncertain(parameters), DRAWS, seed=1)


def outcomes(solver, count):
    model = Model(parameters, {name: column[:count] for name, column in draws.items()})
    return np.array([total(each) for each in solve(model, solver, MAIN_OUTCOMES).outcomes.values()])


def agrees(solver, count):
    return np.allclose(outcomes(solver, count), outcomes(ExactSolver, count), rtol=1e-6, atol=0)


def scaled(settle, count):
    solver = partial(IvpSolver, settle=settle)
    assert agrees(solver, count)
    return seconds(lambda: outcomes(solver, count), repeats=2) * DRAWS / count


def integrate(method, tolerance, system):
    """Leaner than pedtb's own integration: one short span, and no check that it has settled."""
    order = np.arange(len(system.births))
    change, options = system.change, {}
    if method == "LSODA":  # banded, once the states are ordered by stratum, age and compartment
        order = order.reshape(SIZE, 15, 4).T.ravel()
        change, options = change[order][:, order], {"lband": SIZE, "uband": SIZE}
    elif method in ("BDF", "Radau"):
        options = {"jac": change.tocsc()}
    births = system.births[order]
    solution = solve_ivp(
        lambda _, x: change @ x + births,
        (0, YEARS),
        np.zeros_like(births),
        method,
        t_eval=[YEARS],
        rtol=tolerance,
        atol=1e-6 * tolerance * births.sum(),
        **options,
    )
    return solution.y[np.argsort(order), -1]


def fastest_integration():
    """Every method, each at the loosest tolerance that is accurate enough."""
    times = {}
    for method in ("RK23", "RK45", "DOP853", "LSODA", "BDF", "Radau"):
        for tolerance in 10.0 ** -np.arange(3, 10):
            solver = partial(IvpSolver, settle=partial(integrate, method, tolerance))
            if agrees(solver, SAMPLE if method in ("RK23", "RK45", "DOP853", "LSODA") else 2):
                times[method, tolerance] = seconds(partial(outcomes, solver, 1), repeats=2)
                break
    return min(times, key=times.get)


def direct(system):
    return spsolve(system.change.tocsc(), -system.births)


class Dense:
    """The strongest thing that a user would write: band after band, one call of
    `numpy.linalg.solve` for all draws and strata. Each lever's matrix is built only once."""

    def __init__(self, model, names):
        self.weights = [weights(name, model.values) for name in names]
        self.counts = list(dict.fromkeys(count for each in self.weights for count in each))
        shape = (*SHAPE, model.values.draws)
        self.matrices = defaultdict(lambda: np.zeros((*shape, SIZE + len(self.counts), SIZE)))
        for row, column, rate, amount, lever in terms(model.flows, self.counts):
            self.matrices[lever][..., row, column] += rate * amount
        self.births = np.zeros((*shape[1:], SIZE, 1))
        for compartment, born in model.births.items():
            self.births[..., POSITION[compartment], 0] = born

    def __call__(self, strategies, wanted, _by_stratum):
        return np.stack([self.one(levers, wanted) for levers in strategies], axis=1)

    def one(self, levers, wanted):
        children, counted = self.births, []
        shape = (*SHAPE, len(wanted))
        settings = {k: np.broadcast_to(np.nan_to_num(v), shape) for k, v in levers.items()}
        for age in range(SHAPE[0]):
            matrix = sum(
                self.matrices[lever][age] * setting[age, ..., None, None]
                for lever, setting in settings.items()
            )
            children = np.linalg.solve(matrix[..., :SIZE, :], -children)
            counted.append((matrix[..., SIZE:, :] @ children)[..., 0])
        counts = dict(zip(self.counts, np.moveaxis(counted, -1, 0), strict=True))
        found = [sum(counts[count] * w for count, w in each.items()) for each in self.weights]
        return np.sum(found, axis=(1, 2, 3), keepdims=True)


def desolve(folder):
    """R integrates every system that two draws need. Building them is not charged to it."""
    systems = []
    outcomes(partial(IvpSolver, settle=lambda system: systems.append(system) or direct(system)), 2)
    for index, system in enumerate(systems):
        change = system.change.tocoo()
        np.savetxt(folder / f"{index}.matrix", np.c_[change.row + 1, change.col + 1, change.data])
        np.savetxt(folder / f"{index}.vectors", np.c_[system.births, direct(system)])
    command = ["Rscript", Path(__file__).with_name("desolve.R"), folder, str(YEARS)]
    finished = subprocess.run(command, capture_output=True, text=True, check=False)
    if finished.returncode:
        print(f"deSolve was not timed: {finished.stderr.strip()}", file=sys.stderr)
        return {}
    method, taken = finished.stdout.split()
    return {f"R deSolve ({method})": float(taken) * DRAWS / 2}


with tempfile.TemporaryDirectory() as name:
    ode_model.psa(parameters, 10)  # compiles the kernel if this is its first use
    command = [sys.executable, "-m", "ode_model", "psa", "--out", Path(name, "a.nc"), "--force"]
    method, tolerance = fastest_integration()
    loop = scaled(partial(integrate, method, tolerance), SAMPLE)
    times = {
        f"`solve_ivp` loop ({method}, rtol {tolerance:g})": loop,
        **(desolve(Path(name)) if shutil.which("Rscript") else {}),
        "Sparse direct solve for each draw": scaled(direct, SAMPLE),
    }
    assert agrees(Dense, BATCH)
    dense = seconds(lambda: outcomes(Dense, BATCH)) * DRAWS / BATCH
    times["Dense `numpy.linalg.solve`, batched over draws"] = dense
    times["pedtb, one core"] = seconds(lambda: ode_model.psa(parameters, jobs=1), 5)
    times["**pedtb: the computation**"] = seconds(lambda: ode_model.psa(parameters), 5)
    times["**pedtb: the whole command**"] = seconds(
        lambda: subprocess.run(command, capture_output=True, check=True), 5
    )

rows = [(label, number(taken), f"{number(loop / taken)}×") for label, taken in times.items()]
print_table("10,000 draws × 14 strategies", ["Method", "Seconds", "Speed against the loop"], rows)
