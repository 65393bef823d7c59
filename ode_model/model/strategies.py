"""Strategies, and the levers by which they act on the model.

A flow's rate is multiplied by the setting of its lever. The flows are therefore the same for every
strategy, and a strategy is nothing but its lever settings.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, fields, replace
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array, as_array
from ode_model.errors import InputError, suggest
from ode_model.files.yaml import Node
from ode_model.model.algorithms import PREVENT, decisions_in, whole_tree
from ode_model.model.steps import AGE_KEYS, JOIN, Step, chosen_steps, steps
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import PROBABILITY
from ode_model.parameters.strata import AGES, Stratum
from ode_model.parameters.values import Values

STATUS_QUO = "status_quo"
STANDARD_REGIMEN = "standard"  # the one that the keys directly under `prevention` describe
TODAYS_COVERAGE = "status_quo_contacts"  # of contacts
COVERAGES = (TODAYS_COVERAGE, "contacts", "routine", "hiv_clinic")
MONTHS = range(12 * len(AGES))


class Lever(NamedTuple):
    kind: str
    algorithm: str = ""
    regimen: str = ""
    bands: tuple[int, ...] = ()  # for a visit, the age bands on entering which it is made

    @property
    def untimed(self) -> "Lever":
        """As its flows know it: what a visit does is the same whenever it is made."""
        return Lever(self.kind, self.algorithm, self.regimen) if self.bands else self


ALWAYS = Lever("always")
COMMUNITY_FORCE = Lever("community force")
HOUSEHOLD_FORCE = Lever("household force")
UNTRACED = Lever("contacts not traced")
CONTACT, ROUTINE, SICK, REGIMEN = "contact", "routine", "sick", "regimen"
# In the order in which a child has them, if they fall in one band.
CLINIC_VISIT, ROUTINE_VISIT = VISITS = ("HIV clinic visit", "routine visit")

Levers = dict[Lever, Array]  # one that is absent is at zero
_ON = np.ones(1)


@dataclass(frozen=True)
class Strategy:
    """A coverage is a share, or the name of one under `coverage`.

    Two strategies are equal if they do the same, whatever they are called.
    """

    name: str = field(compare=False)
    label: str = field(compare=False)
    contact_coverage: str | float
    contact_algorithm: str
    routine_ages: tuple[int, ...]
    routine_coverage: str | float
    routine_algorithm: str
    routine_hiv_only: bool
    regimen: str
    contact_ages: tuple[int, ...] = tuple(AGES)  # at the others, coverage is today's
    routine_months: tuple[int, ...] = ()
    clinic_months: tuple[int, ...] = ()
    clinic_coverage: str | float = "hiv_clinic"
    clinic_algorithm: str = "hiv_clinic"
    sick_ages: tuple[int, ...] = ()

    def adding(self, step: Step) -> "Strategy":
        """This strategy with a step, whose ages are joined to its own."""
        keys = dict(step.adds)
        for key in (key for service in AGE_KEYS.values() for key in service if key in keys):
            keys[key] = tuple(sorted({*keys[key], *getattr(self, key)}))
        if "contact_coverage" in keys and (
            keys["contact_coverage"] != self.contact_coverage or "contact_ages" not in keys
        ):
            # Ages can be joined only where they have the same coverage.
            keys["contact_ages"] = tuple(step.adds.get("contact_ages", AGES))
        return replace(self, **keys)

    def has(self, step: Step) -> bool:
        return self.adding(step) == self

    def beyond(self, other: "Strategy") -> Step:
        """Whatever this strategy sets differently from another, as a step."""
        keys = {each.name: getattr(self, each.name) for each in fields(self) if each.compare}
        differing = {key: value for key, value in keys.items() if value != getattr(other, key)}
        return Step(self.name, self.label, differing, one_of=None)

    @property
    def visit_months(self) -> tuple[int, ...]:
        """When routine visits are made. A year of age means the middle of that year."""
        return tuple(sorted({*self.routine_months, *(12 * age + 6 for age in self.routine_ages)}))

    def levers(self, values: Values) -> Levers:
        """Every lever but the forces of infection, which are the same in all strategies."""
        # Thousands of candidate programmes share a few dozen settings.
        contacts = self.contact_coverage, self.contact_ages
        traced = values.remembered((CONTACT, contacts), lambda: self.traced(values))
        levers = {
            ALWAYS: _ON,
            Lever(REGIMEN, regimen=self.regimen): _ON,
            Lever(CONTACT, self.contact_algorithm, self.regimen): traced,
            UNTRACED: values.remembered((UNTRACED, contacts), lambda: 1 - traced),
        }
        if self.clinic_months:
            bands = _bands(self.clinic_months, values)
            clinic = Lever(CLINIC_VISIT, self.clinic_algorithm, self.regimen, bands)
            levers[clinic] = _invited(self.clinic_coverage, AGES, True, values)
        if months := self.visit_months:
            ages: Sequence[int] = self.routine_ages
            routine = Lever(ROUTINE, self.routine_algorithm, self.regimen)
            if values.setting("screening.routine_as") == "visit":
                ages = AGES
                routine = routine._replace(kind=ROUTINE_VISIT, bands=_bands(months, values))
            levers[routine] = _invited(self.routine_coverage, ages, self.routine_hiv_only, values)
        if self.sick_ages:
            sick = Lever(SICK, values.setting("screening.sick_children"), self.regimen)
            levers[sick] = values.remembered(
                (SICK, self.sick_ages),
                lambda: _at_ages(self.sick_ages) * values["sick_children.screens"],
            )
        return levers

    def traced(self, values: Values) -> Array:
        """The share of contacts who are screened."""
        traced = _coverage(self.contact_coverage, values)
        expanded = self.contact_coverage == "contacts"
        if expanded and values.setting("screening.contacts_at_least_today"):
            traced = np.maximum(traced, values["coverage.status_quo_contacts"])
        if len(self.contact_ages) == len(AGES):
            return traced
        today = values["coverage.status_quo_contacts"]
        return np.where(_at_ages(self.contact_ages), traced, today)

    def does_more(self, kinds: Sequence[str], other: "Strategy", values: Values) -> Array:
        """By draw, whether its levers of these kinds reach more of any group of children."""
        more = self._reach(kinds, values) > other._reach(kinds, values)
        return as_array(more.any(axis=(0, 1, 2)))

    def _reach(self, kinds: Sequence[str], values: Values) -> Array:
        """The coverage of one kind of screening, by age band, HIV, BCG and draw."""
        per_year = values.setting("population.age_steps")
        bands = np.arange(len(AGES) * per_year)
        for lever, setting in self.levers(values).items():
            if lever.kind in kinds:
                when = np.isin(bands, lever.bands or bands).reshape(-1, 1, 1, 1)
                return as_array((setting * _at_ages(AGES))[bands // per_year] * when)
        return np.zeros((1, 1, 1, 1))


def _coverage(coverage: str | float, values: Values) -> Array:
    return values[f"coverage.{coverage}"] if isinstance(coverage, str) else np.array([coverage])


def _at_ages(ages: Sequence[int]) -> Array:
    return np.isin(AGES, ages).reshape(-1, 1, 1, 1)


def _invited(coverage: str | float, ages: Sequence[int], hiv_only: bool, values: Values) -> Array:
    def share() -> Array:
        whom = Stratum(hiv="positive" if hiv_only else None).mask[:1, :, :1]
        whom = whom if len(ages) == len(AGES) else whom & _at_ages(ages)
        return as_array(whom * _coverage(coverage, values))

    return values.remembered((coverage, ages, hiv_only), share)


def _bands(months: Sequence[int], values: Values) -> tuple[int, ...]:
    """Months that fall in one band are one visit."""

    def bands() -> tuple[int, ...]:
        per_year = values.setting("population.age_steps")
        return tuple(sorted({month * per_year // 12 for month in months}))

    return values.remembered((VISITS, months), bands)


def check_strategy(name: str, known: Sequence[str]) -> None:
    if name not in known:
        raise InputError(f"There is no strategy '{name}'. {suggest(name, known)}")


def strategy(parameters: Parameters, name: str) -> Strategy:
    """One of the set's own strategies, or a package of its steps, as in `hiv_clinic+sick_5_14`."""
    known = _own(parameters)
    if name in known:
        return known[name]
    if JOIN not in name:
        check_strategy(name, [*known, *steps(parameters)])
    keys = [key for key in map(str.strip, name.split(JOIN)) if key != STATUS_QUO]
    return replace(package(parameters, keys, f"The package '{name}'"), name=name)


def package(parameters: Parameters, keys: Collection[str], where: str = "steps") -> Strategy:
    """The strategy that some steps make together. If the set has it already, it keeps its name."""
    chosen, known = chosen_steps(parameters, keys, where), _own(parameters)
    whole = known[STATUS_QUO]
    for step in chosen:
        whole = whole.adding(step)
    if same := [each for each in known.values() if each == whole]:
        return same[0]
    name = JOIN.join(step.key for step in chosen)
    # A strategy that shares a step's name, and does something else, keeps that name for itself.
    name = f"{STATUS_QUO}{JOIN}{name}" if name in known else name
    return replace(whole, name=name, label=" + ".join(step.label for step in chosen))


def _own(parameters: Parameters) -> dict[str, Strategy]:
    return parameters.remembered(
        "strategies", lambda: {n: _read(parameters, n) for n in parameters.names("strategies")}
    )


def _read(parameters: Parameters, name: str) -> Strategy:
    own = f"strategies.{name}"
    return Strategy(
        name,
        label=parameters[f"{own}.label"] or name,
        contact_coverage=parameters[f"{own}.contact_coverage"],
        contact_algorithm=parameters[f"{own}.contact_algorithm"] or parameters["screening.contact"],
        routine_ages=tuple(parameters[f"{own}.routine_ages"]),
        routine_coverage=parameters[f"{own}.routine_coverage"],
        routine_algorithm=parameters[f"{own}.routine_algorithm"] or parameters["screening.routine"],
        routine_hiv_only=parameters[f"{own}.routine_hiv_only"],
        regimen=parameters[f"{own}.regimen"] or parameters["prevention.regimen"],
        contact_ages=tuple(parameters[f"{own}.contact_ages"]),
        routine_months=tuple(parameters[f"{own}.routine_months"]),
        clinic_months=tuple(parameters[f"{own}.clinic_months"]),
        clinic_coverage=parameters[f"{own}.clinic_coverage"],
        clinic_algorithm=parameters[f"{own}.clinic_algorithm"]
        or parameters["screening.hiv_clinic"],
        sick_ages=tuple(parameters[f"{own}.sick_ages"]),
    )


def listed_strategies(parameters: Parameters) -> list[Strategy]:
    """The strategies under `compare`, or else all the set's own; the status quo first."""
    names = [*(parameters["compare"] or parameters.names("strategies")), *in_focus(parameters)]
    return [strategy(parameters, name) for name in dict.fromkeys([STATUS_QUO, *names])]


def in_focus(parameters: Parameters) -> list[str]:
    """The strategies that the set's `focus` names, which are compared whatever else is."""
    return [name for key in ("comparator", "strategy") if (name := parameters[f"focus.{key}"])]


def within_reach(parameters: Parameters) -> list[Strategy]:
    """Strategies that between them use every value that any answer for this set may rest on.

    With steps, they depend neither on the ladder nor on `compare`, so that the draws do not.
    """
    if not (every := list(steps(parameters).values())):
        return listed_strategies(parameters)
    today = strategy(parameters, STATUS_QUO)
    # A step that changes an algorithm or a regimen may matter only beside another.
    pairs = (today.adding(a).adding(b) for a, b in combinations(every, 2) if not a.excludes(b))
    alone = (today.adding(step) for step in every)
    return list(dict.fromkeys([today, *_own(parameters).values(), *alone, *pairs]))


def entwined(parameters: Parameters, one: Step, other: Step) -> bool:
    """Whether either step alters how the other's screening is done, as a regimen alters tracing."""
    return _alters(parameters, one, other) or _alters(parameters, other, one)


def _alters(parameters: Parameters, one: Step, other: Step) -> bool:
    alone = strategy(parameters, STATUS_QUO).adding(other)
    services = [each for each in AGE_KEYS if any(key.startswith(each) for key in other.adds)]
    return any(
        _how(parameters, alone, service) != _how(parameters, alone.adding(one), service)
        for service in services
    )


def _how(parameters: Parameters, chosen: Strategy, service: str) -> tuple[object, ...]:
    """What a service does to the children whom it reaches, at whatever ages that is."""
    algorithm = (
        getattr(chosen, f"{service}_algorithm", None) or parameters["screening.sick_children"]
    )
    prevents = PREVENT in decisions_in(whole_tree(algorithm, parameters.__getitem__))
    return (
        algorithm,
        chosen.regimen if prevents else None,
        getattr(chosen, f"{service}_coverage", None),
        getattr(chosen, f"{service}_hiv_only", None),
    )


def read_coverage(node: Node) -> str | float:
    return node.choice(COVERAGES) if node.text()[:1].isalpha() else PROBABILITY.read(node)


def read_coverages(node: Node) -> list[str | float]:
    return [read_coverage(item) for item in node.sequence()]


def read_ages(node: Node) -> list[int]:
    """Ages written as `2`, `[1, 2, 4]` or `0-4`."""
    return _read_spans(node, AGES, f"an age from 0 to {AGES[-1]}. Write 2, [1, 2] or 0-4.")


def read_age_sets(node: Node) -> list[list[int]]:
    return [read_ages(item) for item in node.sequence()]


def read_months(node: Node) -> list[int]:
    return _read_spans(node, MONTHS, f"a month of age from 0 to {MONTHS[-1]}. Write 9 or [9, 18].")


def _read_spans(node: Node, allowed: range, expected: str) -> list[int]:
    found = set[int]()
    for item in node.sequence():
        for text in item.text().split(","):
            span = re.fullmatch(r"\s*(\d{1,3})(?:\s*[-–]\s*(\d{1,3}))?\s*", text)
            if not span or not int(span[1]) <= int(span[2] or span[1]) <= allowed[-1]:
                raise item.error(f"'{text}' is not {expected}")
            found.update(range(int(span[1]), int(span[2] or span[1]) + 1))
    return sorted(found)
