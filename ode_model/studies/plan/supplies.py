"""The tests and courses that a plan needs, as added to today's and in all."""

import pandas as pd
import xarray as xr

from ode_model.model.ledger import PREVENTION_COURSES, TREATMENT_COURSES, Entry, Kind
from ode_model.model.strategies import CONTACT
from ode_model.studies.plan.plan import Plan
from ode_model.studies.plan.prices import ORDER
from ode_model.studies.plan.quantities import counts_of, sum_of
from ode_model.studies.plan.tables import tidy
from ode_model.studies.plan.targets import baselines


def supplies(plan: Plan, by_region: bool = False) -> pd.DataFrame:
    """Every item of the ledger but the visits. What is `added` is the budget's quantity."""
    quantities = plan.quantities
    more = quantities.by_age(plan.yearly.added)
    modelled = quantities.by_age(quantities.today) + more
    gaps = baselines(plan)[0] - quantities.indicators(quantities.today)

    # Where a baseline differs from the model's count, so does its target. The supplies follow
    # the target, with as much of each for every child as the model has.
    def to_meet(indicator: str, counts: list[str]) -> xr.DataArray:
        children = sum_of(modelled, counts)
        return (1 + gaps[indicator] / children.where(children > 0)).fillna(1)

    treatment = to_meet("notified", counts_of(plan.ledger, TREATMENT_COURSES))
    prevention = to_meet("prevention_started", counts_of(plan.ledger, PREVENTION_COURSES))
    contacts = to_meet("contacts_screened", [f"screened.{CONTACT}"])

    def in_all(entry: Entry) -> xr.DataArray:
        quantity = modelled.sel(count=entry.count, drop=True)
        if entry.item.kind in (Kind.TREATMENT, Kind.WRONG_TREATMENT):
            return quantity * treatment
        if entry.item.kind is Kind.PREVENTION:
            return quantity * prevention
        return quantity * contacts if entry.service == CONTACT else quantity

    rows, labels = [], []
    for entries in _by_supply(plan):
        added = sum_of(more, [entry.count for entry in entries])
        needed = xr.concat(list(map(in_all, entries)), "count").sum("count").clip(min=0)
        if added.any() or needed.any():
            rows.append(xr.Dataset({"added": added, "in_all": needed}))
            labels.append(entries[0].item.label)
    found = xr.concat(rows, "item").assign_coords(item=labels)
    return tidy(plan, found, ["item", "ages", "year"], by_region)


def _by_supply(plan: Plan) -> list[list[Entry]]:
    """The entries that draw on each stock, whatever the service or the child."""
    found: dict[tuple[Kind, str], list[Entry]] = {}
    for entry in plan.ledger:
        kind = Kind.TREATMENT if entry.item.kind is Kind.WRONG_TREATMENT else entry.item.kind
        if kind is not Kind.VISITS:
            found.setdefault((kind, entry.item.name), []).append(entry)
    return [found[key] for key in sorted(found, key=lambda key: ORDER.index(key[0]))]
