"""The ledger as a budget states it: a line for each item, and for each price that it has."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ode_model.model.fixed_costs import START_UP
from ode_model.model.ledger import USUAL_CARE, Bill, Entry, Item, Kind, entries
from ode_model.model.usage import keys_in_use
from ode_model.parameters.estimates import Estimate
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import MONEY
from ode_model.parameters.strata import EVERY_CHILD, Stratum
from ode_model.studies.solving.sample import Sample

_QUANTILES = (np.arange(2000) + 0.5) / 2000  # of a distribution, over which its mean is taken
# As a child meets them.
ORDER = (Kind.VISITS, Kind.TESTS, Kind.PREVENTION, Kind.TREATMENT, Kind.WRONG_TREATMENT)


@dataclass(frozen=True)
class Line:
    """An item, for the children who have one price, with any items that always come with it."""

    entries: tuple[Entry, ...]  # one for each service that buys it; its quantity is their sum
    stratum: Stratum
    prices: tuple[tuple[Estimate, float], ...]  # each with the share of it that is paid

    @property
    def item(self) -> Item:
        return self.entries[0].item

    @property
    def is_usual_care(self) -> bool:
        """Screening makes some of that unnecessary, so its quantity is negative."""
        return self.entries[0].service == USUAL_CARE


def stated(estimate: Estimate, sample: Sample) -> float:
    """A value as a budget states it: its mean, or its point value if the plan has no draws."""
    if estimate.is_mean or estimate.sd or not estimate.uncertain or not sample.draws:
        return estimate.value
    return float(estimate.quantile(_QUANTILES).mean())


def lines(bills: Sequence[Bill], sample: Sample) -> list[Line]:
    """Those of screening, and then those of the usual care."""
    packs = [pack for bill in bills if (pack := _diagnosis_in(bill, bills))]
    along = {pack[0]: pack[1:] for pack in packs}
    alike: dict[tuple[bool, Item], list[Entry]] = {}
    for entry in entries(bills):
        if not any(entry in others for others in along.values()):
            alike.setdefault((entry.service == USUAL_CARE, entry.item), []).append(entry)
    found = []
    for key in sorted(alike, key=lambda key: (key[0], ORDER.index(key[1].kind))):
        first = alike[key][0]
        parts = [Line(tuple(alike[key]), EVERY_CHILD, ())]
        for each in (first, *along.get(first, ())):
            parts = [
                Line(line.entries, both, (*line.prices, (price, share_paid)))
                for line in parts
                for stratum, price, share_paid in _prices_of(each.item, sample)
                if (both := line.stratum.overlap(stratum))
            ]
        found += parts
    return found


def _diagnosis_in(bill: Bill, bills: Sequence[Bill]) -> list[Entry]:
    """The visit and the tests of the usual care, of which a child always has one each."""
    return [
        entry
        for entry, quantity in bill.quantities.items()
        if entry.service == USUAL_CARE
        and entry.item.kind in (Kind.VISITS, Kind.TESTS)
        and np.all(quantity == 1)
        and sum(entry in each.quantities for each in bills) == 1
    ]


def _prices_of(item: Item, sample: Sample) -> Iterator[tuple[Stratum, Estimate, float]]:
    """Each group of children for whom an item has one price, and one share of it is paid."""
    for price in sample.parameters.select(item.price):
        if item.share_paid is None:
            yield price.stratum, price, 1.0
            continue
        for share in sample.parameters.select(item.share_paid):
            if both := price.stratum.overlap(share.stratum):
                yield both, price, stated(share, sample)


def prices_in_use(parameters: Parameters) -> list[Estimate]:
    """Every price that some step could incur, in the order of the schema."""
    used = keys_in_use(parameters) - {"economics.gdp_per_capita"}
    found = [e for e in parameters.estimates if e.domain == MONEY and e.key in used]
    found = [e for e in found if e.value or not e.key.startswith((*START_UP, "cost_lines."))]
    return sorted(found, key=lambda estimate: parameters.schema.position(estimate.key))
