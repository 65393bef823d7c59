"""What a model's parameter file may hold. Each model declares one Schema."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, TypeVar

import numpy as np

from ode_model.arrays import Array
from ode_model.files.amounts import DOLLAR, parse_amount
from ode_model.files.numbers import Context, parse_count, parse_number
from ode_model.files.yaml import Node

FORMAT = 1
SCENARIO_KEYS = ("label", "when", "set")
NOT_WHOLE = "is not a whole number. Correct it, or round it."

Loaded = TypeVar("Loaded")  # what a file is loaded into, which a schema only hands to its `check`


@dataclass(frozen=True)
class Domain:
    """The values that a number can take, both ends included."""

    description: str
    low: float = 0.0
    high: float = 1e15  # beyond any budget or population, and far from overflow
    whole: bool = False
    counted: bool = False  # a number of people or things; an estimate of one need not be whole
    currency: str | None = None  # if it is money

    @property
    def is_count(self) -> bool:
        return self.whole or self.counted

    @property
    def is_share(self) -> bool:
        return self.high <= 1

    def holds(self, values: float | Array) -> Array:
        inside = np.logical_and(values >= self.low, values <= self.high)
        return np.asarray(inside & (values == np.round(values)) if self.whole else inside)

    def refusal(self, value: float) -> str:
        """Why a value outside the domain is refused, and the fix."""
        hint = f" For {value:g} per cent, write {value:g}%." if self.is_share and value > 1 else ""
        if self.whole and self.counted and self.low <= value <= self.high:
            return f"{value:.12g} {NOT_WHOLE}"
        return f"{value:g} is out of range: it must be {self.description}.{hint}"

    def parse(self, text: str, place: str, context: Context = lambda: None) -> float:
        """The money, count or other number that `text` spells, or a ValueError."""
        if self.currency:
            return parse_amount(text, self.currency, place, context)
        return parse_count(text, context) if self.is_count else parse_number(text, context)

    def read(self, node: Node) -> float:
        text = node.text()
        try:
            value = self.parse(text, node.where)
        except ValueError as problem:
            raise node.error(str(problem)) from None
        if not self.holds(value):
            raise node.error(self.refusal(value))
        return value


PROBABILITY = Domain("between 0 and 1", high=1.0)
# A risk of exactly 1 would be an infinite rate.
BELOW_ONE = Domain("at least 0 and below 1", high=math.nextafter(1.0, 0.0))
NON_NEGATIVE = Domain("0 or more")
MONEY = Domain("0 dollars or more", currency=DOLLAR)
POSITIVE = Domain("above 0", low=1e-12)
YEARS = Domain("at least 0.001 years", low=0.001)
COUNT = Domain("a whole number, 0 or more", whole=True, counted=True)
PEOPLE = Domain("0 or more", counted=True)
REAL = Domain("a finite number", low=-1e15)


@dataclass(frozen=True)
class Number:
    """A value that may have an interval and a source and, if `split`, strata."""

    label: str  # for figures and tables; `{}` stands for the name that matched `*` in the key
    domain: Domain
    split: bool = False
    default: float | None = None
    optional: bool = False  # may be absent although it has no default
    note: str = ""
    # Optional keys that rule over this one while they are set. A later layer that names this key,
    # and not them, unsets them.
    switches_off: tuple[str, ...] = ()
    # From a set's numbers while those keys rule: this one's split with the intervals that they
    # imply, in each way of reading them, the best first.
    implied: Callable[..., list[list[Any]]] | None = None


@dataclass(frozen=True)
class Setting:
    """Anything else. `read` returns plain data that it would itself accept again."""

    label: str
    read: Callable[[Node], Any] = Node.text
    default: object = None
    optional: bool = False
    note: str = ""
    adds: bool = False  # a later layer's list is added to the inherited one
    # A value, and a number that a layer is taken to name when it chooses that value.
    falls_back: tuple[str, str] | None = None


@dataclass(frozen=True)
class OneOf:
    """Reads a Setting that is one of a few words."""

    options: tuple[str, ...]

    def __call__(self, node: Node) -> str:
        return node.choice(self.options)


def read_names(node: Node) -> list[str]:
    return [item.text() for item in node.sequence()]


def read_caution(node: Node) -> tuple[str, dict[str, Node]]:
    """Its words and, by name, any values that must stay as they are for it to hold."""
    if not isinstance(node.content, dict):
        return node.text(), {}
    entries = node.mapping(("text", "while"), required=("text", "while"))
    return entries["text"].text(), entries["while"].mapping()


def read_cautions(node: Node) -> list[str]:
    return [read_caution(item)[0] for item in node.sequence()]


def read_scenario(node: Node) -> dict[str, Any]:
    entries = node.mapping(SCENARIO_KEYS, required=("set",))
    changes = entries["set"].mapping()
    if not changes:
        raise entries["set"].error("changes nothing. Give at least one key and its value.")
    for key, change in changes.items():
        if key.casefold().partition(".")[0] in ("scenarios", "compare"):
            raise change.error("a scenario cannot change this. Move it to the top of the file.")
    words: dict[str, str] = {
        key: entries[key].text() for key in ("label", "when") if key in entries
    }
    return {**words, "set": entries["set"].plain()}


COMMON_FIELDS: dict[str, Number | Setting] = {
    "title": Setting("Name of this set in tables and reports", optional=True),
    "notice": Setting(
        "A warning for the top of the report", optional=True, note="Like `title`, not inherited."
    ),
    "cautions": Setting(
        "Sentences that readers of the results should see",
        read_cautions,
        default=(),
        note="Added to those inherited. One written as `text` and `while: {KEY: VALUE}` lapses "
        "when that value changes.",
        adds=True,
    ),
    "scenarios.*": Setting(
        "Another assumption to try",
        read_scenario,
        optional=True,
        note="`label`, `when` and `set`.",
    ),
    "together.*": Setting(
        "Parameters that move together",
        read_names,
        note="All are drawn at one percentile; a name after `-` is drawn at the opposite one.",
    ),
}


@dataclass(frozen=True)
class Schema(Generic[Loaded]):
    """A model's fields by dotted key. One `*` in a key stands for a name of the user's choice."""

    model: str
    default_set: str
    own_fields: Mapping[str, Number | Setting]
    check: Callable[[Loaded], None] | None = None  # for rules that span several keys
    # Before the check: the set without what it inherits and cannot use, and a remark on each loss.
    prune: Callable[[Loaded], tuple[Loaded, list[str]]] | None = None

    @cached_property
    def fields(self) -> dict[str, Number | Setting]:
        return {**self.own_fields, **COMMON_FIELDS}

    def field(self, key: str) -> Number | Setting | None:
        if key not in self._found:
            fields, parts = self.fields, key.split(".")
            patterns = (".".join([*parts[:i], "*", *parts[i + 1 :]]) for i in range(len(parts)))
            self._found[key] = next((fields[n] for n in (key, *patterns) if n in fields), None)
        return self._found[key]

    @cached_property
    def _found(self) -> dict[str, Number | Setting | None]:
        return {}

    def position(self, key: str) -> int:
        """For sorting keys by section, in the order in which the schema declares them."""
        return self.children("").index(key.partition(".")[0])

    def children(self, section: str) -> list[str]:
        """The names that may stand directly below a section; '' is the top."""
        if section not in self._children:
            self._children[section] = self._find_children(section)
        return self._children[section]

    @cached_property
    def _children(self) -> dict[str, list[str]]:
        return {}

    def _find_children(self, section: str) -> list[str]:
        above = section.split(".") if section else []
        paths = (key.split(".") for key in self.fields)
        return list(
            dict.fromkeys(
                path[len(above)]
                for path in paths
                if len(path) > len(above)
                and all(part in (name, "*") for name, part in zip(above, path, strict=False))
            )
        )
