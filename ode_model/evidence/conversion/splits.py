"""Laying a study's groups over a parameter whose own split cuts across them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from ode_model.arrays import Array
from ode_model.evidence.intervals import Interval
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import EVERY_CHILD, SHAPE, Stratum, covering


@dataclass(frozen=True)
class Proposal:
    """A new value for some children. Those with one `source` come from one estimate."""

    key: str
    children: Array  # a mask, as a Stratum has
    estimate: Interval
    source: str
    follows: str = ""  # a key with which it varies in the PSA
    counts: tuple[float, float] | None = None  # events and total, if it is simply their ratio


def point_values(parameters: Parameters, key: str) -> Array:
    """By age, HIV, BCG and one draw, so that a mask picks from it."""
    values = np.zeros((*SHAPE, 1))
    for estimate in parameters.numbers[key]:
        values[estimate.stratum.index] = estimate.value
    return values


def apply(base: Parameters, proposals: Sequence[Proposal]) -> Parameters:
    """Of two proposals for a child the first wins, and a child in none keeps the base's value.

    An estimate that ends up in several strata is still one estimate, so they vary together.
    """
    values: dict[str, dict[str, object]] = {}
    changed = {proposal.key: np.zeros((*SHAPE, 1), bool) for proposal in proposals}
    linked: dict[tuple[str, str], list[str]] = {}
    for proposal in proposals:
        key = proposal.key
        names = linked.setdefault((key, proposal.source), [*filter(None, [proposal.follows])])
        for stratum in covering(proposal.children & ~changed[key]):
            values.setdefault(key, {})[stratum.label] = _entry(proposal)
            names.append(_name(key, stratum))
        changed[key] |= proposal.children

    groups = {name: base[f"together.{name}"] for name in base.names("together")}
    left = {name: list(_unchanged(members, changed)) for name, members in groups.items()}
    for (key, _), names in linked.items():
        if len(names) > 1:
            numbered = (f"{key.rpartition('.')[2]}_{number}" for number in count(1))
            left[next(name for name in numbered if not left.get(name))] = names
    overrides = {key: split.get("", split) for key, split in values.items()}
    overrides |= {f"together.{name}": new for name, new in left.items() if new != groups.get(name)}
    return base.set(overrides, place="the study's estimates")


def _unchanged(members: Sequence[str], changed: Mapping[str, Array]) -> Iterator[str]:
    """A group of the base's without what the study replaces, which has errors of its own."""
    for member in members:
        sign = "-" if member.startswith("-") else ""
        name = member.removeprefix("-")
        key = next((key for key in changed if f"{name}.".startswith(f"{key}.")), None)
        if key is None:
            yield member
            continue
        label = name.removeprefix(key).removeprefix(".")
        children = (EVERY_CHILD.narrowed(label) if label else EVERY_CHILD).mask
        yield from (sign + _name(key, part) for part in covering(children & ~changed[key]))


def _name(key: str, stratum: Stratum) -> str:
    return f"{key}.{stratum.label}".removesuffix(".")


def _entry(proposal: Proposal) -> dict[str, float | str]:
    if proposal.counts:
        events, total = proposal.counts
        return {"events": events, "total": total, "source": proposal.source}
    found = proposal.estimate.through(lambda value: float(f"{value:.6g}"))
    limits = {"low": found.low, "high": found.high} if found.low < found.high else {}
    return {"value": found.value, **limits, "source": proposal.source}
