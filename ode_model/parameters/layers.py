"""How one layer of entries (a file, a scenario, the overrides) changes the values below it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ode_model.errors import suggest
from ode_model.files.yaml import Node, spelled
from ode_model.parameters.edits import Edits, can_edit, edited, read_edits
from ode_model.parameters.estimates import Estimate, merge, read_estimates, read_stratum, within
from ode_model.parameters.schema import Number, Schema, Setting
from ode_model.parameters.strata import EVERY_CHILD

Numbers = Mapping[str, list[Estimate]]


@dataclass
class Layer:
    """Changes `numbers` and `settings` in place, and records what it did."""

    schema: Schema[Any]
    numbers: dict[str, list[Estimate]]
    settings: dict[str, Node]
    repeats_allowed: bool = False
    ruled: Mapping[str, Numbers] = field(default_factory=dict)  # as `Parameters` has it
    changed: dict[str, Node] = field(default_factory=dict)  # by the name of what was changed
    given: dict[str, Node] = field(default_factory=dict)  # by the key of a number
    remarks: list[str] = field(default_factory=list)  # for the user

    def lay(self, entries: Mapping[str, Node]) -> None:
        self._note_what_is_ruled()
        edits, fitted = defaultdict[str, Edits](dict), set[str]()
        for key, rest, node in self._leaves(entries, ""):
            kind = self.schema.field(key)
            if kind is None:
                self._remove_section(key, node)
            elif node.null:
                self._unset(key, rest, kind, node)
            elif isinstance(kind, Setting):
                self._set(key, kind, node)
            else:
                label, parts = read_edits(rest, node)
                stratum = read_stratum(node, label, kind) if label else EVERY_CHILD
                if parts:
                    edits[key].setdefault(stratum, {}).update(parts)
                else:
                    self._give(key, given := read_estimates(node, key, kind, stratum), node)
                    if any(estimate.basis == "calibrated" for estimate in given):
                        fitted.add(key)
        # Last and all at once, since one end of an interval may make sense only with the other.
        for key, changes in edits.items():
            self._edit(key, changes)
        self._settle_which_keys_rule(fitted)

    def _settle_which_keys_rule(self, fitted: Collection[str]) -> None:
        for key, node in self.given.items():
            if off := self._switch_off(key, node):
                remark = f"{node.place}: {switched_off(key, 'given', off)}"
                # A fit made with this version unsets these keys itself, and does not come here.
                if key in fitted:
                    remark += " If an earlier version of pedtb calibrated it, do so again."
                self.remarks.append(remark)
        for key, node in list(self.changed.items()):
            if isinstance(kind := self.schema.field(key), Setting):
                self._fall_back(key, kind, node)

    def _note_what_is_ruled(self) -> None:
        for key in self.numbers:
            if any(other in self.numbers for other in rulers(self.schema, key)):
                self.ruled = {**self.ruled, key: dict(self.numbers)}

    def _edit(self, key: str, edits: Edits) -> None:
        node = next(node for parts in edits.values() for node in parts.values())
        if not (old := self._inherited(key)):
            raise node.error(f"{key} has no value to change. Give all of it.")
        # One limit needs another, which a fallback can take from the keys that ruled over it.
        if not can_edit(old, edits) and (ways := self._implied(key)):
            fitting = (way for way in ways if can_edit(merge(old, way, node), edits))
            self._borrow(key, next(fitting, ways[0]), node)
        for stratum, parts in edits.items():
            changed = [edited(each, parts) for each in within(self._inherited(key), stratum)]
            self._give(key, changed, next(iter(parts.values())), is_edit=True)

    def _fall_back(self, setting: str, kind: Setting, node: Node) -> None:
        if not kind.falls_back:
            return
        value, key = kind.falls_back
        chosen = kind.read(self.settings[setting]) if setting in self.settings else kind.default
        if chosen == value and (off := self._switch_off(key, node)):
            self.remarks.append(f"{node.place}: {switched_off(setting, value, off)}")
            if ways := self._implied(key):
                self._borrow(key, ways[0], node)

    def _switch_off(self, key: str, node: Node) -> list[str]:
        off = ruling_keys(self.schema, key, self.given, self.numbers)
        for other in off:
            del self.numbers[other]
            self.changed[other] = node
        return off

    def _implied(self, key: str) -> list[list[Estimate]]:
        """Each way to give intervals to the groups of a fallback that no layer has replaced."""
        kind, before = self.schema.field(key), self.ruled.get(key)
        if not (isinstance(kind, Number) and kind.implied and before):
            return []
        certain = (each for each in self.numbers[key] if not each.uncertain)
        groups = [each.stratum for each in certain if each in within(before[key], each.stratum)]
        ways = kind.implied(self.schema, before) if groups else []
        return [[piece for group in groups for piece in within(way, group)] for way in ways]

    def _borrow(self, key: str, implied: list[Estimate], node: Node) -> None:
        self._give(key, [replace(each, place=node.place) for each in implied], node, is_edit=True)
        figures = "; ".join(
            f"{each.value:.3g} ({each.limits[0]:.3g} to {each.limits[1]:.3g}) "
            f"for {each.stratum.label or 'every child'}"
            for each in implied
        )
        self.remarks.append(
            f"{node.place}: {key} has no interval of its own, so it starts from {figures} "
            f"({implied[0].source})."
        )

    def _inherited(self, key: str) -> list[Estimate]:
        return self.numbers.get(key) or default_estimates(self.schema, key, "")

    def _give(self, key: str, given: list[Estimate], node: Node, is_edit: bool = False) -> None:
        self.numbers[key] = merge(self._inherited(key), given, node)
        self.given[key] = node
        for estimate in given:
            self._record(estimate.name, node, is_edit)
            if remark := estimate.off_centre():
                self.remarks.append(f"{estimate.place}: {estimate.name}: {remark}")

    def _set(self, key: str, kind: Setting, node: Node) -> None:
        kind.read(node)
        self._record(key, node)
        if kind.adds and key in self.settings:
            both = replace(node, content=[*self.settings[key].sequence(), *node.sequence()])
            items = dict(zip(kind.read(both), both.sequence(), strict=True))
            node = replace(node, content=list(items.values()))
        if key.startswith("together."):
            # Of two groups the later wins, so one that is given again goes to the end.
            self.settings.pop(key, None)
        self.settings[key] = node

    def _unset(self, key: str, rest: str, kind: Number | Setting, node: Node) -> None:
        if rest:
            raise node.error(f"only all of {key} can be unset, not a part of it. Give a value.")
        if key in self.schema.fields and kind.default is None and not kind.optional:
            raise node.error("is required, so it cannot be unset. Give a value.")
        if f"{key.rpartition('.')[0]}.*" in self.schema.fields:
            self._remove_section(key, node)
        else:
            self._remove(key, node)

    def _remove_section(self, section: str, node: Node) -> None:
        """All of a test, a strategy or a scenario, say, or all the scenarios."""
        parent, _, name = section.rpartition(".")
        if "*" not in (*self.schema.children(parent), *self.schema.children(section)):
            raise node.error("is a whole section, so it cannot be unset. Name its keys.")
        held = [*self.settings, *self.numbers]
        keys = [key for key in held if f"{key}.".startswith(f"{section}.")]
        if parent and not keys:
            known = names_below(parent, held)
            self.remarks.append(
                f"{node.place}: there is no {section} to unset. {suggest(name, known)}"
            )
        for key in keys:
            self._remove(key, node)

    def _remove(self, key: str, node: Node) -> None:
        self._record(key, node)
        self.numbers.pop(key, None)
        self.settings.pop(key, None)
        self.given.pop(key, None)

    def _record(self, name: str, node: Node, may_repeat: bool = False) -> None:
        first = self.changed.setdefault(name, node)
        if first is not node and not (may_repeat or self.repeats_allowed or first.null):
            raise node.error(f"duplicate key, first given at {first.place}. Keep one.")

    def _leaves(self, entries: Mapping[str, Node], section: str) -> Iterator[tuple[str, str, Node]]:
        """Each field's key, what follows it and its node, whether keys are nested or dotted."""
        for typed, node in entries.items():
            key, rest = section, typed
            while rest and self.schema.field(key) is None:
                part, _, rest = rest.partition(".")
                key = self._child(key, part, node, typed)
            kind = self.schema.field(key)
            if kind is None and not node.null:
                if not node.content:
                    raise node.error("is empty. Indent its keys below it, or delete the line.")
                yield from self._leaves(node.mapping(), key)
            elif rest and isinstance(kind, Setting):
                raise node.error(f"{key} is replaced as a whole. Give all of it.")
            else:
                yield key, rest, node

    def _child(self, section: str, typed: str, node: Node, whole: str) -> str:
        known = self.schema.children(section)
        name = spelled(typed, known)
        if name is None and "*" in known and typed:
            name = typed
        if name is None:
            # A key at the wrong level is as likely as one misspelt.
            leaf = f".{whole.rpartition('.')[2]}"
            elsewhere = [key for key in self.schema.fields if key.endswith(leaf) and "*" not in key]
            if len(elsewhere) == 1 and section == "" and "." not in whole:
                raise node.error(f"unknown key. Did you mean '{elsewhere[0]}'?")
            named = "*" in self.schema.children(section.rpartition(".")[0]) and "." in whole
            dots = " A name of your own cannot contain a dot." if named else ""
            raise node.error(f"unknown key. {suggest(typed, known)}{dots}")
        return f"{section}.{name}" if section else name


def names_below(section: str, keys: Collection[str]) -> list[str]:
    prefix = f"{section}."
    below = (key.removeprefix(prefix) for key in keys if key.startswith(prefix))
    return list(dict.fromkeys(rest.partition(".")[0] for rest in below))


def default_estimates(schema: Schema[Any], key: str, place: str) -> list[Estimate]:
    kind = schema.field(key)
    if not isinstance(kind, Number) or kind.default is None:
        return []
    return read_estimates(Node.of(kind.default, place, key), key, kind, source="assumed (default)")


def rulers(schema: Schema[Any], key: str) -> tuple[str, ...]:
    """The keys that are used in place of `key`, if any of them is set."""
    kind = schema.field(key)
    return kind.switches_off if isinstance(kind, Number) else ()


def ruling_keys(
    schema: Schema[Any], key: str, named: Collection[str], held: Collection[str]
) -> list[str]:
    """The keys that naming `key` unsets. Named beside one of them, it is only a fallback."""
    over = rulers(schema, key)
    return [] if any(other in named for other in over) else [k for k in over if k in held]


def switched_off(key: str, verb: str, off: list[str]) -> str:
    return f"{key} is {verb}, so {' and '.join(off)} {'are' if off[1:] else 'is'} switched off."
