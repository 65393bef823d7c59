"""The compiled inner loops of the exact solver. They know arrays, and nothing of the model.

Draws lie along the last axis and are worked through `LANES` at a time, so that the processor's
vector units are full and the working set stays in its cache. No draw's arithmetic depends on its
neighbours, which is why results are identical however a job is split.
"""

from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.compiling import compiled
from ode_model.solvers.blueprint import ZERO_ROW, Blueprint
from ode_model.solvers.elimination import ADD_PRODUCT, MULTIPLY
from ode_model.solvers.lanes import LANES, every_lane, load, rows, store
from ode_model.solvers.schedule import NOBODY


@compiled(nogil=True)
def intern(table: Array, used: int, series: Array, found: Array) -> int:
    """Add the rows of `series` that the table lacks, and return how many of its rows are in use.

    `found` receives the index in the table of each row of `series`.
    """
    step = 1 if series.shape[1] > 1 else 0  # a row of one value stands for that value in every draw
    for row in range(len(series)):
        found[row] = used
        for place in range(used - 1, -1, -1):
            draw = 0
            while draw < table.shape[1] and table[place, draw] == series[row, draw * step]:
                draw += 1
            if draw == table.shape[1]:
                found[row] = place
                break
        if found[row] == used:
            for draw in range(table.shape[1]):
                table[used, draw] = series[row, draw * step]
            used += 1
    return used


class _Workspace(NamedTuple):
    """Working space for one block of draws."""

    table: Array
    matrices: Array
    factorised: Array  # a flag for each matrix
    substitute: Array  # each matrix's own program,
    lengths: Array  # and how long that is
    visits: Array
    cohorts: Array  # the vectors of this year of age and of the year before, which swap places
    arriving: Array  # the children who enter a band, as they were before its visit
    lived: Array  # the sum of the vectors of one year's bands
    totals: Array  # by cell and outcome


def solve_bands(table: Array, draws: Array, blueprint: Blueprint, result: Array) -> None:
    """Follow the children from birth, a year at a time, and fill in `result` for these draws.

    `result` has axes (outcome, cell, draw). A vector holds the yearly flow from one band into the
    next, and then the counts. That flow is `steps` times the children in the band, which is why a
    band's matrix is divided by `steps` and a visit's is not.
    """
    strata, size = blueprint.births.shape
    work = _Workspace(
        rows(len(table)),
        rows(
            len(blueprint.factors), max(blueprint.slots.max(), blueprint.factorise[:, 1].max()) + 1
        ),
        np.empty(len(blueprint.factors), np.bool_),
        np.empty((len(blueprint.factors), *blueprint.substitute.shape), np.uint32),
        np.zeros(len(blueprint.factors), np.uint32),
        rows(len(blueprint.visit_factors), len(blueprint.visit)),
        rows(
            2,
            max(np.bincount(blueprint.years[:, 0]).max(), strata),
            blueprint.parts[:, 1].max() + 1,
        ),
        rows(size),
        rows(size),
        rows(result.shape[1], len(result)),
    )
    _prune(blueprint, work, np.zeros(work.matrices.shape[:2], np.bool_))
    _solve_blocks(table, draws, blueprint, work, result)


@compiled(nogil=True)
def _prune(blueprint: Blueprint, work: _Workspace, filled: Array) -> None:
    """Leave out of each matrix's program the entries that are zero, as for a lever that is off."""
    for matrix in range(len(blueprint.factors)):
        factors, used = blueprint.factors[matrix], filled[matrix]
        for term in range(len(factors)):
            if min(factors[term, 0], factors[term, 1], factors[term, 2]) != ZERO_ROW:
                used[blueprint.slots[term]] = True
        for step in blueprint.factorise:
            if step[0] == ADD_PRODUCT and used[step[2]] and used[step[3]]:
                used[step[1]] = True
        for step in blueprint.substitute:
            if used[step[2]]:
                for part in range(len(step)):
                    work.substitute[matrix, work.lengths[matrix], part] = step[part]
                work.lengths[matrix] += 1


@compiled(nogil=True)
def _solve_blocks(
    table: Array, draws: Array, blueprint: Blueprint, work: _Workspace, result: Array
) -> None:
    for first in range(0, len(draws), LANES):
        for lane in range(LANES):
            # A block that is not full repeats its last draw.
            draw = draws[min(first + lane, len(draws) - 1)]
            for row in range(len(table)):
                work.table[row, lane] = table[row, draw]
        _follow_cohorts(blueprint, work)
        for outcome in range(len(result)):
            for cell in range(result.shape[1]):
                for lane in range(min(LANES, len(draws) - first)):
                    result[outcome, cell, draws[first + lane]] = work.totals[cell, outcome, lane]


@compiled(nogil=True)
def _follow_cohorts(blueprint: Blueprint, work: _Workspace) -> None:
    (strata, size), table = blueprint.births.shape, work.table
    for stratum in range(strata):
        for row in range(size):
            store(work.cohorts[1, stratum], row, load(table, blueprint.births[stratum, row]))
    for matrix in range(len(work.visits)):
        _assemble(
            work.visits[matrix], blueprint.visit_slots, blueprint.visit_factors[matrix], table, 1.0
        )
    for matrix in range(len(work.factorised)):
        work.factorised[matrix] = False
    _clear(work.totals, 0, work.totals.size // LANES)
    place = 0
    for year in range(len(blueprint.years)):
        age, kind = blueprint.years[year, 0], blueprint.kinds[blueprint.years[year, 1]]
        matrix = work.matrices[kind[0]]
        if not work.factorised[kind[0]]:
            _assemble(
                matrix, blueprint.slots, blueprint.factors[kind[0]], table, 1 / blueprint.steps
            )
            _execute(blueprint.factorise, matrix, matrix, matrix)
            work.factorised[kind[0]] = True
        place = place + 1 if year and age == blueprint.years[year - 1, 0] else 0
        vector, younger = work.cohorts[age % 2, place], work.cohorts[1 - age % 2]
        _add(vector, younger[blueprint.years[year, 2]], size, False)
        if blueprint.years[year, 3] != NOBODY:
            _add(vector, younger[blueprint.years[year, 3]], size, True)
        _clear(vector, size, len(vector))
        _live_a_year(blueprint, work, kind, vector)
        for position in range(blueprint.starts[year], blueprint.starts[year + 1]):
            totals = work.totals[blueprint.cells[position]]
            for part in range(len(blueprint.parts)):
                outcome, count = blueprint.parts[part, 0], blueprint.parts[part, 1]
                amount = load(table, blueprint.weights[age, part]) * load(vector, count)
                store(totals, outcome, load(totals, outcome) + amount)


@compiled(nogil=True)
def _live_a_year(blueprint: Blueprint, work: _Workspace, kind: Array, vector: Array) -> None:
    """Take a cohort through a year's bands. They share a matrix, so events are counted once."""
    matrix, size = work.matrices[kind[0]], len(work.lived)
    substitute = work.substitute[kind[0], : work.lengths[kind[0]]]
    for band in range(blueprint.steps):
        for column in range(1, len(kind), 2):
            if kind[column + 1] >> band & 1:
                _add(work.arriving, vector, size, False)
                _execute(blueprint.visit, work.visits[kind[column]], work.arriving, vector)
        _execute(substitute, matrix, vector, vector)
        if blueprint.steps > 1:
            _add(work.lived, vector, size, band > 0)
    _execute(blueprint.counting, matrix, work.lived if blueprint.steps > 1 else vector, vector)


@compiled(nogil=True)
def _execute(program: Array, matrix: Array, source: Array, target: Array) -> None:
    """Run a program from `elimination.py`. A row is stored only when the target row changes."""
    row = program[0, 1]
    value = load(target, row)
    for step in range(len(program)):
        operation, left, right = program[step, 0], program[step, 2], program[step, 3]
        if program[step, 1] != row:
            store(target, row, value)
            row = program[step, 1]
            value = load(target, row)
        if operation == ADD_PRODUCT:
            value = value + load(matrix, left) * load(source, right)
        elif operation == MULTIPLY:
            value = value * load(matrix, left)
        else:
            value = every_lane(-1.0) / value
    store(target, row, value)


@compiled(nogil=True)
def _assemble(matrix: Array, slots: Array, factors: Array, table: Array, scale: float) -> None:
    """Add to each term's slot the product of its three rows of the table."""
    _clear(matrix, 0, len(matrix))
    for term in range(len(slots)):
        slot, a, b, c = slots[term], factors[term, 0], factors[term, 1], factors[term, 2]
        if a != ZERO_ROW and b != ZERO_ROW and c != ZERO_ROW:
            product = every_lane(scale) * load(table, a) * load(table, b) * load(table, c)
            store(matrix, slot, load(matrix, slot) + product)


@compiled(nogil=True)
def _add(target: Array, source: Array, size: int, keep: bool) -> None:
    """Add the first rows of one array to another's or, unless `keep`, copy them over."""
    for row in range(size):
        store(target, row, load(target, row) + load(source, row) if keep else load(source, row))


@compiled(nogil=True)
def _clear(array: Array, start: int, stop: int) -> None:
    for row in range(start, stop):
        store(array, row, every_lane(0.0))
