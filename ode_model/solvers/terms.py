"""The flows as the entries of one age band's linear system.

The first rows are the compartments' rates of change, and the rest are the counts that were asked
for. Each term adds rate × amount × lever × (children in its column's compartment) to its row.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple

from ode_model.arrays import Array
from ode_model.model.flows import Flow
from ode_model.model.states import COMPARTMENTS
from ode_model.model.strategies import Lever

SIZE = len(COMPARTMENTS)
POSITION = {compartment: position for position, compartment in enumerate(COMPARTMENTS)}


class Term(NamedTuple):
    row: int
    column: int
    rate: Array | float
    amount: Array | float
    lever: Lever


def terms(flows: Iterable[Flow], counts: Sequence[str]) -> Iterator[Term]:
    rows = {name: SIZE + position for position, name in enumerate(counts)}

    @cache
    def rows_of(count: str) -> list[int]:
        """Its own, and that of the whole of which it is a part, if they were asked for."""
        return [rows[n] for n in dict.fromkeys((count, count.partition(".")[0])) if n in rows]

    for flow in flows:
        source = POSITION[flow.source]
        if flow.target != flow.source:
            yield Term(source, source, flow.rate, -1.0, flow.lever)
            if flow.target:
                yield Term(POSITION[flow.target], source, flow.rate, 1.0, flow.lever)
        for name, amount in flow.every_count:
            for row in rows_of(name):
                yield Term(row, source, flow.rate, amount, flow.lever)
