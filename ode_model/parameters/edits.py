"""Changing part of an inherited estimate: `KEY.high`, `KEY.at_most` or `KEY.times`, say."""

from collections.abc import Mapping

from ode_model.errors import InputError
from ode_model.files.yaml import Node, spelled
from ode_model.parameters.estimates import PARTS, Estimate, merge, read_estimate, within
from ode_model.parameters.schema import NON_NEGATIVE
from ode_model.parameters.strata import Stratum

CAP, TIMES = "at_most", "times"
# These act on the value and its spread together. Each has its word for the source.
_OF_WHOLE = {TIMES: "factor", CAP: "cap"}
_SPREAD = ("mean", "low", "high", "sd", "distribution", "events", "total")

Edits = dict[Stratum, dict[str, Node]]  # of one number: the parts to change in each group


def read_edits(rest: str, node: Node) -> tuple[str, dict[str, Node]]:
    """From what follows a key: the group that it names, and any parts to change in that group."""
    label, _, last = rest.rpartition(".")
    if part := spelled(last, (*PARTS, *_OF_WHOLE)):
        return label, {part: node}
    if isinstance(node.content, dict) and any(spelled(typed, _OF_WHOLE) for typed in node.content):
        return rest, node.mapping((*_OF_WHOLE, "source"))
    return rest, {}


def edited(old: Estimate, parts: Mapping[str, Node]) -> Estimate:
    first = next(iter(parts.values()))
    stated: dict[str, object] = {**old.stated()}
    if TIMES in parts and CAP in parts:
        raise first.error(f"has both '{TIMES}' and '{CAP}', and either could come first. Keep one.")
    if TIMES in parts:
        stated |= _scaled(old, NON_NEGATIVE.read(parts[TIMES]))
    if CAP in parts:
        stated |= _capped(old, old.domain.read(parts[CAP]))
    if parts.keys() & {"value", "mean"}:
        stated |= dict.fromkeys(("value", "mean", "source"))
    elif old.source and (parts.keys().isdisjoint(_OF_WHOLE) or stated != old.stated()):
        words = " and ".join(_OF_WHOLE.get(part, part) for part in parts)
        stated["source"] = f"{old.source}; {words} set later"
    kept = Node.of(stated, first.place, old.name).mapping()
    entries = {k: n for k, n in (kept | dict(parts)).items() if k not in _OF_WHOLE and not n.null}
    node = Node(entries, first.place, old.name)
    new = read_estimate(node, old.key, old.domain, old.stratum, source="")
    return old if new == old else new


def can_edit(split: list[Estimate], edits: Edits) -> bool:
    try:
        for stratum, parts in edits.items():
            changed = [edited(old, parts) for old in within(split, stratum)]
            split = merge(split, changed, next(iter(parts.values())))
    except InputError:
        return False
    return True


def _scaled(old: Estimate, factor: float) -> dict[str, object]:
    """The value and its spread, multiplied. Counts become the limits that they imply."""
    if factor == 0:
        return {**dict.fromkeys(_SPREAD), "value": 0}
    if old.total:
        low, high = (factor * limit for limit in old.limits)
        return {**dict.fromkeys(_SPREAD), "value": factor * old.value, "low": low, "high": high}
    sizes = ("value", "mean", "low", "high", "sd")
    return {name: factor * float(part) for name, part in old.stated().items() if name in sizes}


def _capped(old: Estimate, cap: float) -> dict[str, object]:
    """The value and both limits, none above the cap, with the default distribution between them."""
    low, high = old.limits
    if max(old.value, high) <= cap:
        return {}
    limits = {"low": low, "high": cap} if old.uncertain and low < cap else {}
    return {**dict.fromkeys(_SPREAD), "value": min(old.value, cap), **limits}
