"""A resolved parameter set."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from copy import copy, deepcopy
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import starmap
from pathlib import Path
from typing import Any, TypeVar, cast

from ode_model.errors import InputError, suggest, warn
from ode_model.files.yaml import Node, parse_yaml
from ode_model.parameters.estimates import Estimate, merge, within
from ode_model.parameters.layers import (
    Layer,
    Numbers,
    default_estimates,
    names_below,
    rulers,
    ruling_keys,
    switched_off,
)
from ode_model.parameters.schema import SCENARIO_KEYS, Number, Schema, Setting, read_caution
from ode_model.parameters.sets import BUNDLED
from ode_model.parameters.strata import EVERY_CHILD, Stratum

Result = TypeVar("Result")
MAX_SCENARIOS = 1000


@dataclass(frozen=True, repr=False)
class Parameters:
    """Every value that a model needs, as `load` gives them. `set` returns a changed copy.

    `parameters["visit.cost"]` is a point value or a setting, and `"visit.cost" in parameters` says
    whether a key is set.
    """

    schema: Schema[Parameters]
    origin: str | Path  # the bundled name or the path that was loaded
    numbers: Mapping[str, list[Estimate]] = field(default_factory=dict)
    settings: Mapping[str, Node] = field(default_factory=dict)
    files: tuple[Path, ...] = ()  # all that were read, through `extends` too
    lost_intervals: tuple[Estimate, ...] = ()  # uncertain estimates that a layer replaced
    overridden: tuple[str, ...] = ()  # the names set or unset since loading
    # For each number, which layer last gave it, counting from 1.
    layer_of: Mapping[str, int] = field(default_factory=dict, compare=False)
    # For a number to fall back on, all the numbers as they were when another key last ruled it.
    ruled: Mapping[str, Numbers] = field(default_factory=dict, compare=False)
    # The entries of every file and override, in the order in which they were laid.
    layers: tuple[Mapping[str, Node], ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        return f"<Parameters {self.title!r}>"

    def __contains__(self, key: str) -> bool:
        return key in self.numbers or key in self.settings

    def __getitem__(self, name: str) -> Any:
        """A setting, or the point value of a number or of a group in which it has one value."""
        if isinstance(setting := self.schema.field(name), Setting):
            if name not in self.settings:
                return setting.default
            value = self.remembered((Setting, name), lambda: setting.read(self.settings[name]))
            return deepcopy(value) if isinstance(value, dict) else copy(value)
        first, *others = self.select(name)
        if any(other.value != first.value for other in others):
            raise InputError(f"{name} is split into groups. Name one, such as '{first.name}'.")
        return first.value

    def remembered(self, name: Hashable, compute: Callable[[], Result]) -> Result:
        """Something that follows from this set, worked out only once. Callers must not change it.

        Args:
            name: What it is known by.
            compute: Works it out.

        Returns:
            What `compute` gave the first time.
        """
        if name not in self._remembered:
            self._remembered[name] = compute()
        return cast(Result, self._remembered[name])

    @cached_property
    def _remembered(self) -> dict[Hashable, object]:
        return {}

    def __getstate__(self) -> dict[str, object]:
        """A worker is sent the values, and not what was worked out from them."""
        return {name: part for name, part in vars(self).items() if name != "_remembered"}

    @property
    def title(self) -> str:
        return str(self["title"] or Path(self.origin).stem)

    @property
    def estimates(self) -> list[Estimate]:
        return [estimate for split in self.numbers.values() for estimate in split]

    @property
    def fixed(self) -> list[str]:
        """The names that had an interval until a plain number of the user's replaced it."""
        return list(
            dict.fromkeys(
                new.name
                for old in self.lost_intervals
                for new in self.numbers.get(old.key, ())
                if not new.uncertain
                and new.stratum.overlap(old.stratum)
                and not new.place.startswith(str(BUNDLED))
            )
        )

    def names(self, section: str) -> list[str]:
        """The user-chosen names below a section such as `tests`, in the order given."""
        return names_below(section, (*self.settings, *self.numbers))

    def select(self, name: str) -> list[Estimate]:
        """The estimates that a name means: all of a key's, or their parts in the group named."""
        key, stratum = self._locate(name)
        if key not in self.numbers:
            raise InputError(f"{key} is not set in {self.title}. Give it a value first.")
        return within(self.numbers[key], stratum)

    def is_unset(self, name: str) -> bool:
        """Whether a name is that of a number which may be set, and is not."""
        return self._locate(name)[0] not in self.numbers

    def _locate(self, name: str) -> tuple[str, Stratum]:
        key = name
        while key and not isinstance(kind := self.schema.field(key), Number):
            key = key.rpartition(".")[0]
        if not key or not (
            key in self.numbers or (key in self.schema.fields and kind and kind.optional)
        ):
            raise InputError(f"'{name}' is not a numeric parameter. {suggest(name, self.numbers)}")
        if not (label := name.removeprefix(key).removeprefix(".")):
            return key, EVERY_CHILD
        try:
            stratum = EVERY_CHILD.narrowed(label)
        except ValueError as problem:
            raise InputError(f"{name}: {problem}") from None
        if stratum != EVERY_CHILD and not (isinstance(kind, Number) and kind.split):
            raise InputError(f"{name}: this value cannot be split into groups. Name {key}.")
        return key, stratum

    def cut_at(self, names: Iterable[str]) -> Parameters:
        """The same values, split so that each of these names means only whole estimates."""
        numbers = dict(self.numbers)
        for name in names:
            key, stratum = self.select(name)[0].key, self._locate(name)[1]
            pieces = within(numbers[key], stratum)
            if any(piece not in numbers[key] for piece in pieces):
                numbers[key] = merge(numbers[key], pieces, Node(None, name))
        return replace(self, numbers=numbers)

    def label(self, name: str) -> str:
        """A parameter's name in words, for figures: `Background detection, age 0-4`."""
        key = self._locate(name)[0]
        number, group = self.schema.field(key), key.rpartition(".")[0]
        assert number is not None
        title = self[f"{group}.label"] if f"{group}.label" in self else group.rpartition(".")[2]
        stratum = name.removeprefix(key).lstrip(".").replace("hiv", "HIV").replace("bcg", "BCG")
        return ", ".join(filter(None, (number.label.format(title), stratum)))

    def set(self, overrides: Mapping[str, object], *, place: str = "override") -> Parameters:
        """A copy with other values, which are laid over these in order, as one layer.

        Args:
            overrides: Values by name. Text is read as YAML, so "2%" and "[1, 2]" work. `None`
                unsets an optional key.
            place: What messages call the overrides.

        Returns:
            The changed set.
        """
        nodes = {
            name: parse_yaml(value, place, name)
            if isinstance(value, str)
            else Node.of(value, place, name)
            for name, value in overrides.items()
        }
        changed = self.layered(nodes, remember=True).checked()
        changed.check_scenarios(lambda key, node: node is not self.settings.get(key))
        return changed

    def check_scenarios(self, wanted: Callable[[str, Node], bool]) -> None:
        """Refuse too many scenarios, and any wanted one that gives an invalid set."""
        scenarios = {k: node for k, node in self.settings.items() if k.startswith("scenarios.")}
        if len(scenarios) > MAX_SCENARIOS:
            raise InputError(
                f"{self.origin}: has {len(scenarios):,} scenarios, and the limit is "
                f"{MAX_SCENARIOS:,}. To try many values of a parameter, use a sweep or a PSA."
            )
        # A check reads every setting, so carrying all the scenarios into each would be quadratic.
        others = {key: node for key, node in self.settings.items() if key not in scenarios}
        for key, node in scenarios.items():
            if wanted(key, node):
                alone = replace(self, settings={**others, key: node})
                alone.under(key.removeprefix("scenarios."), quiet=True)

    def under(self, scenario: str, *, quiet: bool = False) -> Parameters:
        """A copy with the changes of one of the set's scenarios.

        Args:
            scenario: A name under `scenarios`.
            quiet: Whether to leave out warnings.

        Returns:
            The changed set.
        """
        if (node := self.settings.get(f"scenarios.{scenario}")) is None:
            known = self.names("scenarios")
            raise InputError(f"There is no scenario '{scenario}'. {suggest(scenario, known)}")
        entries = node.mapping(SCENARIO_KEYS)["set"].mapping()
        changed = self.layered(entries, remember=True, quiet=quiet)
        try:
            return changed.pruned(quiet=quiet).checked()
        except InputError as problem:
            raise node.error(str(problem)) from None

    def varying(self, names: Iterable[str]) -> Parameters:
        """A copy in which these names have an effect when they are varied.

        Args:
            names: Of the numbers that a sweep, a calibration or some draws will vary.

        Returns:
            The set without the keys that would rule over them. A warning names those.
        """
        keys = dict.fromkeys(self.select(name)[0].key for name in names)
        numbers, gone = dict(self.numbers), list[str]()
        for key in keys:
            if over := [other for other in rulers(self.schema, key) if other in keys]:
                raise InputError(f"{key} has no effect while {over[0]} is set. Vary only one.")
            if off := ruling_keys(self.schema, key, keys, numbers):
                warn(switched_off(key, "varied", off))
                numbers = {other: split for other, split in numbers.items() if other not in off}
                gone += off
        if not gone:
            return self
        return replace(self, numbers=numbers, overridden=(*self.overridden, *gone)).checked()

    def layered(
        self, entries: Mapping[str, Node], *, remember: bool = False, quiet: bool = False
    ) -> Parameters:
        """A copy with the entries of one file, or the overrides, laid over it; not yet checked."""
        layer = Layer(self.schema, dict(self.numbers), dict(self.settings), remember, self.ruled)
        layer.lay(entries)
        for remark in () if quiet else layer.remarks:
            warn(remark)
        lost = (old for key in layer.given for old in self.numbers.get(key, ()) if old.uncertain)
        depth = max(self.layer_of.values(), default=0) + 1
        return replace(
            self,
            layer_of={**self.layer_of, **dict.fromkeys(layer.given, depth)},
            numbers=layer.numbers,
            settings=layer.settings,
            ruled=layer.ruled,
            layers=(*self.layers, entries),
            lost_intervals=(*self.lost_intervals, *lost),
            overridden=(*self.overridden, *(layer.changed if remember else ())),
        )

    def pruned(self, *, quiet: bool = False) -> Parameters:
        """This set without whatever bundled files give that needs something it has removed."""
        kept, remarks = self.schema.prune(self) if self.schema.prune else (self, [])
        for remark in () if quiet else remarks:
            warn(remark)
        return kept

    def checked(self) -> Parameters:
        """This set with defaults filled in, once it is whole and consistent."""
        numbers = dict(self.numbers)
        for pattern, kind in self.schema.fields.items():
            section, wildcard, _ = pattern.partition(".*")
            if kind.optional or (isinstance(kind, Setting) and kind.default is not None):
                continue
            for name in self.names(section) if wildcard else [""]:
                key = pattern.replace("*", name)
                if key in self:
                    continue
                if kind.default is None:
                    raise self._missing(key, section if wildcard else "", name)
                numbers[key] = default_estimates(self.schema, key, str(self.origin))
        whole = replace(self, numbers=numbers)._without_lapsed_cautions().pruned()
        for group in whole.names("together"):
            whole._check_together(whole.settings[f"together.{group}"])
        if self.schema.check:
            self.schema.check(whole)
        return whole

    def _without_lapsed_cautions(self) -> Parameters:
        def holds(name: str, value: Node) -> bool:
            number = value.number()
            try:
                return not self.is_unset(name) and all(e.value == number for e in self.select(name))
            except InputError as problem:
                raise value.error(str(problem)) from None

        if (node := self.settings.get("cautions")) is None:
            return self
        every = node.sequence()
        kept = [item for item in every if all(starmap(holds, read_caution(item)[1].items()))]
        if len(kept) == len(every):
            return self
        return replace(self, settings={**self.settings, "cautions": replace(node, content=kept)})

    def _missing(self, key: str, section: str, name: str) -> InputError:
        if not section:
            return InputError(
                f"{self.origin}: {key} is missing. Add it, or inherit it with the line "
                f"'extends: {self.schema.default_set}'."
            )
        others = suggest(name, (other for other in self.names(section) if other != name))
        return InputError(
            f"{self.origin}: {key} is missing. Add it if '{name}' is new. If it is not: {others}"
        )

    def _check_together(self, group: Node) -> None:
        for item in group.sequence():
            try:
                self._locate(item.text().removeprefix("-"))
            except InputError as problem:
                raise item.error(str(problem)) from None
