"""What the flows buy. Every running cost, budget line and supply is a sum over these records."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

from ode_model.arrays import Array
from ode_model.parameters.values import Values

Counts = Mapping[str, Array | float]

# The service that diagnoses and treats the children who seek care. Any other is a lever's kind.
USUAL_CARE = "usual care"
TREATMENT_COURSES, PREVENTION_COURSES = "treatment_courses", "prevention_courses"


class Kind(StrEnum):
    """The parts into which results split the running cost."""

    TESTS = "tests"
    VISITS = "visits"
    TREATMENT = "treatment"
    WRONG_TREATMENT = "wrong_treatment"
    PREVENTION = "prevention"


COST_KINDS = tuple(kind.value for kind in Kind)


class Item(NamedTuple):
    """Something that is bought, at the price under the key `price`.

    If only a share of that price is paid, `share_paid` is that share's key.
    """

    kind: Kind
    name: str  # which no other item of its kind has
    label: str
    price: str
    counts_as: str | None = None  # a count that each one adds to, such as `treatment_courses`
    share_paid: str | None = None

    def dollars(self, values: Values) -> Array:
        if self.share_paid is None:
            return values[self.price]
        return values[self.price] * values[self.share_paid]


@dataclass(frozen=True)
class Entry:
    """An item as one service buys it: a line of the ledger."""

    service: str
    item: Item

    @property
    def count(self) -> str:
        """The name under which a solver gives its quantity."""
        return f"bought.{self.service}.{self.item.kind}.{self.item.name}"

    def is_part_of(self, count: str) -> bool:
        return self.item.counts_as is not None and self.item.counts_as.partition(".")[0] == count


class Bill:
    """What a service buys for each child who takes a flow: a quantity of each of some items."""

    def __init__(
        self, values: Values, service: str, quantities: Mapping[Item, Array | float]
    ) -> None:
        self._service = service
        self._purchases = [(item, n, item.dollars(values)) for item, n in quantities.items()]

    @cached_property
    def quantities(self) -> dict[Entry, Array | float]:
        return {Entry(self._service, item): quantity for item, quantity, _ in self._purchases}

    @cached_property
    def counts(self) -> Counts:
        """Each entry's quantity, and what they add to the costs and to the other counts."""
        found: dict[str, Array | float] = {}

        def add(count: str, amount: Array | float) -> None:
            found[count] = found[count] + amount if count in found else amount

        for item, quantity, dollars in self._purchases:
            add(Entry(self._service, item).count, quantity)
            add(f"cost.{item.kind}", quantity * dollars)
            if item.counts_as:
                add(item.counts_as, quantity)
        return found


def entries(bills: Iterable[Bill]) -> list[Entry]:
    """The ledger of some bills: each entry once, in the order in which they first come."""
    return list(dict.fromkeys(entry for bill in bills for entry in bill.quantities))
