"""The exact solve as lists of whole numbers, which refer to the rows of a table of values.

Equal values have equal row numbers, so equal matrices are recognised without looking at them. Most
bands have the same matrix as some other (the months of a year; ages 5 to 14; any age that two
strategies treat alike), and each distinct matrix is built and factorised only once.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.model.model import Model
from ode_model.model.outcomes import weights
from ode_model.model.strategies import VISITS, Levers
from ode_model.parameters.strata import SHAPE
from ode_model.solvers.elimination import Place, products, programs
from ode_model.solvers.schedule import schedule
from ode_model.solvers.terms import POSITION, SIZE, Term, terms

ZERO_ROW = 0  # of every table
_AGES, _STRATA = SHAPE[0], SHAPE[1] * SHAPE[2]
_CELLS = _AGES * _STRATA

# Gives a value's row of the table, by age and stratum.
RowsOf = Callable[[Array | float], Array]


class Blueprint(NamedTuple):
    """A matrix is a row of `factors`: each term adds, to its slot, the product of three rows."""

    steps: int  # bands to a year
    births: Array  # rows, by stratum and compartment
    slots: Array  # by term
    factors: Array  # by matrix, term and factor
    factorise: Array
    substitute: Array
    counting: Array
    visit_slots: Array
    visit_factors: Array
    visit: Array
    # By kind of year: its matrix; then, for each of the `VISITS`, that visit's matrix and a bit
    # for each band of the year in which it is made.
    kinds: Array
    years: Array  # these three are the SharedYears
    starts: Array
    cells: Array
    parts: Array  # by part: an outcome, and the count (as a row of the vector) that adds to it
    weights: Array  # rows, by age and part


class _Matrices:
    """The matrices that some terms make. Each is known by a code for each lever, which says what
    the lever's setting is and which rates its terms have; the code of one that is off is 0."""

    def __init__(self, found: list[Term], slots: dict[Place, int], rows_of: RowsOf) -> None:
        self.slots = np.array([slots[term.row, term.column] for term in found], dtype=np.uint32)
        self.levers = {lever: i for i, lever in enumerate(dict.fromkeys(t.lever for t in found))}
        self._lever_of_term = np.array([self.levers[term.lever] for term in found], dtype=np.intp)
        rows = np.array([(rows_of(term.rate), rows_of(term.amount)) for term in found], np.uint32)
        self._rows = rows.reshape(len(found), 2, _CELLS).transpose(2, 0, 1)
        self._first_alike = [
            _first_alike(self._rows[:, self._lever_of_term == lever]).reshape(_AGES, _STRATA)
            for lever in self.levers.values()
        ]

    def code(self, lever: int, setting: Array) -> Array:
        return np.where(setting == ZERO_ROW, 0, setting * _CELLS + self._first_alike[lever])

    def factors(self, codes: Array) -> Array:
        factors = np.full((len(codes), len(self.slots), 3), ZERO_ROW, np.uint32)
        matrix, term = np.nonzero((codes > 0)[:, self._lever_of_term])
        setting, cell = np.divmod(codes[matrix, self._lever_of_term[term]], _CELLS)
        factors[matrix, term, :2], factors[matrix, term, 2] = self._rows[cell, term], setting
        return factors


class Drafter:
    def __init__(self, model: Model, outcomes: Sequence[str], rows_of: RowsOf) -> None:
        self._steps, self._rows_of = model.steps, rows_of
        parts = [
            (outcome, count, weight)
            for outcome, name in enumerate(outcomes)
            for count, weight in weights(name, model.values).items()
        ]
        counts = list(dict.fromkeys(count for _, count, _ in parts))
        self._parts = np.array([(o, SIZE + counts.index(c)) for o, c, _ in parts], np.uint32)
        self._weights = np.stack([rows_of(weight)[:, 0] for *_, weight in parts], axis=1)

        found = list(terms(model.flows, counts))
        within = [term for term in found if term.lever.kind not in VISITS]
        self._programs = programs(frozenset((term.row, term.column) for term in within), SIZE)
        self._bands = _Matrices(within, self._programs.slots, rows_of)
        entering = [term for term in found if term.lever.kind in VISITS]
        places = sorted({(term.row, term.column) for term in entering})
        slots = {place: slot for slot, place in enumerate(places)}
        self._visit, self._visits = products(slots), _Matrices(entering, slots, rows_of)

        self._births = np.full((_STRATA, SIZE), ZERO_ROW, dtype=np.uint32)
        for compartment, born in model.births.items():
            self._births[:, POSITION[compartment]] = rows_of(born)[0]

    def __call__(self, strategies: Sequence[Levers], by_stratum: bool) -> Blueprint:
        bands, visits, shape = self._bands, self._visits, (len(strategies), _AGES, _STRATA)
        band_codes = np.zeros((*shape, len(bands.levers)), np.uint32)
        # Which lever, its code, and when: at most one lever of each kind is on.
        visit_codes = np.zeros((*shape, len(VISITS), 2), np.uint32)
        when = np.zeros((*shape, len(VISITS)), np.int64)
        known: dict[tuple[object, int], Array] = {}
        for position, levers in enumerate(strategies):
            for lever, setting in levers.items():
                matrices = visits if lever.bands else bands
                number = matrices.levers[lever.untimed]
                if (code := known.get((lever, id(setting)))) is None:
                    code = known[lever, id(setting)] = matrices.code(number, self._rows_of(setting))
                if not lever.bands:
                    band_codes[position, ..., number] = code
                    continue
                kind = VISITS.index(lever.kind)
                when[position, ..., kind] = bits = _bits(lever.bands, self._steps) * (code > 0)
                visit_codes[position, bits > 0, kind, 0] = number
                visit_codes[position, ..., kind, 1] = code * (bits > 0)

        matrices_used, matrix_of = _distinct(band_codes)
        visits_used, visit_of = _distinct(visit_codes)
        alone = (visits_used[:, :1] == np.arange(len(visits.levers))) * visits_used[:, 1:]
        timed = np.stack([visit_of, when], axis=-1).reshape(*shape, -1)
        kinds, kind_of = _distinct(np.concatenate([matrix_of[..., None], timed], axis=-1))
        return Blueprint(
            self._steps,
            self._births,
            bands.slots,
            bands.factors(matrices_used),
            self._programs.factorise,
            self._programs.substitute,
            self._programs.counting,
            visits.slots,
            visits.factors(alone),
            self._visit,
            kinds,
            *schedule(kind_of.reshape(-1, *SHAPE), by_stratum),
            self._parts,
            self._weights,
        )


@lru_cache(maxsize=256)
def _bits(bands: tuple[int, ...], steps: int) -> Array:
    bits = np.zeros((_AGES, 1), np.int64)
    for band in bands:
        bits[band // steps] += 1 << band % steps
    return bits


def _as_bytes(rows: Array) -> list[bytes]:
    flat = np.ascontiguousarray(rows).reshape(len(rows), -1)
    return list(flat.view(f"V{flat[0].nbytes}").ravel().tolist())


def _first_alike(rows: Array) -> Array:
    first: dict[bytes, int] = {}
    return np.array([first.setdefault(row, place) for place, row in enumerate(_as_bytes(rows))])


def _distinct(array: Array) -> tuple[Array, Array]:
    """The distinct rows along the last axis, and which of them stands at each place."""
    as_bytes = _as_bytes(array.reshape(-1, array.shape[-1]))
    numbers = {item: number for number, item in enumerate(dict.fromkeys(as_bytes))}
    distinct = np.frombuffer(bytearray().join(numbers), array.dtype).reshape(len(numbers), -1)
    return distinct, np.array([numbers[item] for item in as_bytes]).reshape(array.shape[:-1])
