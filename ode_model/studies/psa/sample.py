"""Probabilistic sensitivity analysis on a Latin hypercube."""

import logging
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import xarray as xr

from ode_model import parallel
from ode_model.arrays import Array
from ode_model.errors import InputError
from ode_model.inputs.loading import load
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.strategies import Strategy
from ode_model.model.usage import uncertain
from ode_model.parameters.design import hypercube_rows
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import Factor, check_sample, transform
from ode_model.solvers.equilibrium import solver_named
from ode_model.studies.ladder.ladder import compared
from ode_model.studies.psa.files import holds_job, result_path, write_psa
from ode_model.studies.psa.job import Checkpoints, Shard
from ode_model.studies.psa.posterior import Matching, warn_of_poor_match
from ode_model.studies.solving.groups import sampled_variables
from ode_model.studies.solving.runs import (
    HOUSEHOLDS_EXCEED,
    by_draw,
    chunk_size,
    totals,
    warn_of_unsolved,
)
from ode_model.studies.solving.sample import PSA_DRAWS, SEED, provenance_of
from ode_model.studies.solving.saved import open_psa

MAX_RUNS = 70_000_000  # draws × strategies; the result then takes about 5 GB
IVP_CHUNK = 2  # draws

Progress = Callable[[int, int], None]


def psa(
    parameters: Source = None,
    draws: int = PSA_DRAWS,
    seed: int = SEED,
    *,
    solver: str = "exact",
    jobs: int | None = None,
    shard: str = "1/1",
    scheduler: str | None = None,
    out: str | Path | None = None,
    force: bool = False,
    progress: Progress | None = None,
    targets: str | Path | None = None,
    notify: Callable[[str], None] | None = None,
) -> xr.Dataset:
    """Run a probabilistic sensitivity analysis (PSA): every strategy, at draws of every interval.

    The numbers do not depend on `jobs`, `shard` or `scheduler`.

    Args:
        parameters: A parameter file, a bundled set's name, or what `load` returned.
        draws: How many parameter sets to draw.
        seed: The same seed gives the same draws.
        solver: "exact", or "ivp" to integrate each draw.
        jobs: How many cores to use; by default, all.
        shard: "I/N" does only part I of N, for `merge` to join.
        scheduler: The address of a dask.distributed cluster on which to solve the draws.
        out: Where to save the result, as netCDF. An interrupted job then resumes, and a finished
            one is read back.
        force: Whether to replace whatever is at `out`.
        progress: Called with the number of draws done, and their total.
        targets: A calibration file. The draws then come from the posterior given its targets.
        notify: Called with a sentence when work is reused or waited for. By default it is logged.

    Returns:
        Outcomes by `draw` and `strategy`, and each sampled parameter by `draw`.
    """
    parameters, notify = load(parameters), notify or logging.getLogger("pedtb").warning
    check_sample(draws, seed)
    solver_named(solver)
    part = Shard.read(shard, draws)
    matching = Matching.read(Path(targets), parameters, draws, part) if targets else None
    parameters = matching.parameters if matching else parameters
    factors = matching.factors if matching else uncertain(parameters)
    job = _Job(parameters, factors, compared(parameters), solver)
    rows = part.rows(draws)
    if draws * len(job.strategies) > MAX_RUNS:
        raise InputError(f"draws × strategies is over the limit of {MAX_RUNS:,}. Use fewer draws.")
    parallel.check_memory(
        8 * len(rows) * (sum(job.widths) + len(factors)), f"A PSA of {len(rows):,} draws"
    )
    attributes = provenance_of(parameters, solver, draws, seed) | {"shard": str(part)}
    attributes |= {"targets": matching.text} if matching else {}

    path = result_path(out) if out else None
    if path and not force and holds_job(path, attributes):
        notify(
            f"Reused {path}, which this same job and code computed. To compute it again, "
            "add --force."
        )
        return _warned(open_psa(path), part)
    checkpoints = Checkpoints.beside(path, attributes) if path else None

    if matching:
        design, match = matching.design(draws, seed, jobs)
    else:
        design, match = hypercube_rows(len(factors), draws, seed, rows), {}
    # The exact solver releases the GIL, so threads use every core without a start-up cost.
    workers = (
        parallel.cluster(scheduler, notify) if scheduler else parallel.pool(jobs, solver == "ivp")
    )
    with _resumable(checkpoints):
        arrays = _solve_all(job, design, workers, checkpoints, progress, notify)
    del design
    result = job.dataset(arrays).assign_coords(draw=np.asarray(rows))
    result = _warned(result.assign_attrs(attributes | match), part)
    if path and checkpoints:
        with _resumable(checkpoints):
            write_psa(result, path, force, scratch=checkpoints.folder)
        checkpoints.discard()
    return result


@dataclass(frozen=True)
class _Job:
    """What a worker needs. A draw is a row: outcomes by strategy, a flag, and parameters."""

    parameters: Parameters
    factors: Sequence[Factor]
    strategies: Sequence[Strategy]
    solver: str

    @property
    def names(self) -> list[str]:
        return [member.name for factor in self.factors for member in factor.members]

    @property
    def widths(self) -> list[int]:
        return [len(self.strategies)] * len(MAIN_OUTCOMES) + [1, len(self.names)]

    def solve(self, design: Array) -> Array:
        sample = transform(self.factors, design)
        wanted = [*MAIN_OUTCOMES, HOUSEHOLDS_EXCEED]
        *outcomes, exceed = totals(self.parameters, sample, wanted, self.strategies, self.solver)
        return np.column_stack([*outcomes, exceed[:, 0], *sample.values()])

    def dataset(self, arrays: list[Array]) -> xr.Dataset:
        *outcomes, exceed, sampled = arrays
        sample = dict(zip(self.names, sampled.T, strict=True))
        result = by_draw(dict(zip(MAIN_OUTCOMES, outcomes, strict=True)), self.strategies)
        if "infection.per_exposure" in self.parameters:
            result[HOUSEHOLDS_EXCEED] = ("draw", exceed[:, 0] == 1, {"role": "flag"})
        return result.assign(sampled_variables(self.parameters, self.factors, sample))


def _solve_all(
    job: _Job,
    design: Array,
    workers: AbstractContextManager[Executor],
    checkpoints: Checkpoints | None,
    progress: Progress | None,
    notify: Callable[[str], None],
) -> list[Array]:
    count, tasks, done = len(design), {}, 0
    arrays, edges = [np.empty((count, width)) for width in job.widths], np.cumsum(job.widths)

    def store(chunk: range, rows: Array) -> int:
        for array, part in zip(arrays, np.hsplit(rows, edges[:-1]), strict=True):
            array[chunk.start : chunk.stop] = part
        return len(chunk)

    size = IVP_CHUNK if job.solver == "ivp" else chunk_size(len(job.strategies))
    for start in range(0, count, size):
        chunk = range(start, min(start + size, count))
        if checkpoints and (kept := checkpoints.load(chunk)) is not None:
            done += store(chunk, kept)
        else:
            tasks[chunk] = (design[start : chunk.stop],)
    if checkpoints:
        if done:
            notify(f"Reused {done:,} of {count:,} draws from {checkpoints.folder}.")
        for folder in checkpoints.of_other_jobs():
            notify(f"Not used: {folder}, left by a different job or code. It can be deleted.")

    with workers as executor, closing(parallel.completed(executor, job.solve, tasks)) as finished:
        for chunk, computed in finished:
            done += store(chunk, computed)
            if checkpoints:
                checkpoints.save(chunk, computed)
            if progress:
                progress(done, count)
    return arrays


@contextmanager
def _resumable(checkpoints: Checkpoints | None) -> Iterator[None]:
    """Add to an error that the draws already done are not lost."""
    try:
        yield
    except InputError as error:
        if not checkpoints:
            raise
        if not any(checkpoints.folder.glob("*.npy")):
            checkpoints.discard()
            raise
        raise InputError(
            f"{error} The draws already done are kept in {checkpoints.folder}, and the job goes "
            "on from them if it is run again with the same --out."
        ) from None


def _warned(result: xr.Dataset, shard: Shard) -> xr.Dataset:
    warn_of_unsolved(result["solved"], "draws", allow_none=shard.count > 1)
    warn_of_poor_match(result)
    return result
