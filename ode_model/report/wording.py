"""Strategies in words, taken from their definitions. No other module words them."""

from collections.abc import Collection, Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.model import rates
from ode_model.model.algorithms import ages_that_differ, tests_in, whole_tree
from ode_model.model.strategies import (
    STANDARD_REGIMEN,
    STATUS_QUO,
    TODAYS_COVERAGE,
    Strategy,
    strategy,
)
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import AGES, EVERY_CHILD
from ode_model.parameters.values import Values
from ode_model.report.formatting import capitalised, listed, number, percent


class _Kind(Enum):
    ADDED = auto()
    ALTERED = auto()
    DROPPED = auto()


class _Change(NamedTuple):
    kind: _Kind
    words: str  # they begin with a verb, or name the thing that is dropped


def action(
    parameters: Parameters, old: Strategy, new: Strategy, otherwise: str = "Change nothing"
) -> str:
    """What a programme does to go from one strategy to another: `Also trace contacts under 5`."""
    found = list(_changes(parameters, old, new))
    doing = listed([words for kind, words in found if kind is not _Kind.DROPPED])
    dropping = listed([words for kind, words in found if kind is _Kind.DROPPED])
    if not doing:
        return f"Stop {dropping}" if dropping else otherwise
    if old.name != STATUS_QUO and all(kind is _Kind.ADDED for kind, _ in found):
        return f"Also {doing}"
    return capitalised(doing) + (f", in place of {dropping}" if dropping else "")


def description(parameters: Parameters, new: Strategy, old: Strategy | None = None) -> str:
    """Whom a strategy reaches, when and how; or only what it does that an `old` one does not."""
    sentences = [_tracing(parameters, new, old)]
    for describe in (_clinic, _sick, _routine):
        if (sentence := describe(parameters, new, old)) != (old and describe(parameters, old, old)):
            sentences.append(sentence)
    before = old or strategy(parameters, STATUS_QUO)
    if new.contact_algorithm != before.contact_algorithm:
        ages = ages_that_differ(
            new.contact_algorithm, before.contact_algorithm, parameters.__getitem__
        )
        whose = f"the care of contacts {of_ages(ages)}" if ages else "nothing"
        sentences.append(
            f"The algorithm '{new.contact_algorithm}' changes {whose}. "
            + _tests(parameters, new.contact_algorithm)
        )
    if new.regimen != before.regimen:
        sentences.append(
            f"Every child who is given preventive treatment gets {_regimen(parameters, new)} in "
            f"place of {_regimen(parameters, before)}."
        )
    elif not old and new.regimen != STANDARD_REGIMEN:
        sentences.append(f"The preventive regimen is {new.regimen}.")
    return " ".join(filter(None, sentences))


def of_ages(ages: Collection[int]) -> str:
    """Words to follow `children`: `under 5`, `aged 5–14` or `of all ages`."""
    if set(ages) == set(AGES):
        return "of all ages"
    return f"under {len(ages)}" if set(ages) == set(range(len(ages))) else f"aged {_spans(ages)}"


def _at_ages(ages: Collection[int], months: Collection[int] = ()) -> str:
    """Words to follow `at`: `age 2`, `ages 1–3` or `9 and 18 months`."""
    parts = []
    if ages:
        noun = "age" if len(ages) == 1 else "ages"
        parts.append(f"{noun} {_spans(ages)}")
    if months:
        parts.append(f"{_spans(months)} months")
    return listed(parts)


def _spans(numbers: Collection[int]) -> str:
    starts = sorted(each for each in numbers if each - 1 not in numbers)
    ends = sorted(each for each in numbers if each + 1 not in numbers)
    return listed([f"{a}–{b}" if b > a else str(a) for a, b in zip(starts, ends, strict=True)])


def _share_of(coverage: str | float) -> str:
    """A named coverage has no figure here, so that the words hold whatever its value."""
    return "" if isinstance(coverage, str) else f"{100 * coverage:.3g}% of "


def _by(algorithm: str, usual: str) -> str:
    return "" if algorithm == usual else f" by the algorithm '{algorithm}'"


def _contact_coverages(chosen: Strategy) -> dict[int, str | float]:
    return {
        age: chosen.contact_coverage if age in chosen.contact_ages else TODAYS_COVERAGE
        for age in AGES
    }


def _changes(parameters: Parameters, old: Strategy, new: Strategy) -> Iterator[_Change]:
    yield from _clinic_changes(parameters, old, new)
    yield from _tracing_changes(old, new)
    if ages := set(new.sick_ages) - set(old.sick_ages):
        yield _Change(_Kind.ADDED, f"screen sick children {of_ages(ages)}")
    if ages := set(old.sick_ages) - set(new.sick_ages):
        yield _Change(_Kind.DROPPED, f"the screening of sick children {of_ages(ages)}")
    yield from _routine_changes(parameters, old, new)
    if new.contact_algorithm != old.contact_algorithm:
        yield _Change(_Kind.ALTERED, f"assess contacts by the algorithm '{new.contact_algorithm}'")
    if new.regimen != old.regimen:
        yield _Change(_Kind.ALTERED, f"switch preventive treatment to {_regimen_name(new)}")


def _tracing_changes(old: Strategy, new: Strategy) -> Iterator[_Change]:
    was, now = _contact_coverages(old), _contact_coverages(new)
    changed = [age for age in AGES if now[age] != was[age]]
    if ages := [age for age in changed if now[age] != TODAYS_COVERAGE]:
        kind = _Kind.ADDED if all(was[age] == TODAYS_COVERAGE for age in ages) else _Kind.ALTERED
        yield _Change(kind, f"trace {_share_of(new.contact_coverage)}contacts {of_ages(ages)}")
    if ages := [age for age in changed if now[age] == TODAYS_COVERAGE]:
        yield _Change(_Kind.DROPPED, f"the added tracing of contacts {of_ages(ages)}")


def _clinic_changes(parameters: Parameters, old: Strategy, new: Strategy) -> Iterator[_Change]:
    was, now = ((s.clinic_months, s.clinic_coverage, s.clinic_algorithm) for s in (old, new))
    if new.clinic_months and now != was:
        visits = len(new.clinic_months)
        noun = "visit" if visits == 1 else "visits"
        often = f" at {visits} {noun}" if old.clinic_months else ""
        how = _by(new.clinic_algorithm, parameters["screening.hiv_clinic"])
        words = f"screen {_share_of(new.clinic_coverage)}children in HIV clinics{often}{how}"
        yield _Change(_Kind.ALTERED if old.clinic_months else _Kind.ADDED, words)
    elif old.clinic_months and not new.clinic_months:
        yield _Change(_Kind.DROPPED, "screening in HIV clinics")


def _routine_changes(parameters: Parameters, old: Strategy, new: Strategy) -> Iterator[_Change]:
    def beyond(one: Strategy, other: Strategy) -> str:
        """When `one` screens and `other` does not, or does so in another way."""
        ages, months = set(one.routine_ages), set(one.routine_months)
        if alike:
            return _at_ages(ages - set(other.routine_ages), months - set(other.routine_months))
        return _at_ages(ages, months)

    was, now = ((s.routine_coverage, s.routine_algorithm, s.routine_hiv_only) for s in (old, new))
    alike = was == now
    added, dropped = beyond(new, old), beyond(old, new)
    if added and dropped and alike:
        yield _Change(_Kind.ALTERED, f"move routine screening from {dropped} to {added}")
        return
    if added:
        children = "children with HIV" if new.routine_hiv_only else "children"
        whom = f"{_share_of(new.routine_coverage)}{children}"
        how = _by(new.routine_algorithm, parameters["screening.routine"])
        yield _Change(_Kind.ADDED, f"screen {whom} routinely at {added}{how}")
    if dropped:
        screening = "the earlier routine screening" if added else "routine screening"
        yield _Change(_Kind.DROPPED, f"{screening} at {dropped}")


def _by_group(parameters: Parameters, key: str) -> Array:
    """A value for every group of children, by age first."""
    return np.asarray(Values(parameters)[key] * EVERY_CHILD.mask)


def _shares(parameters: Parameters, coverage: str | float) -> Array:
    if isinstance(coverage, str):
        return _by_group(parameters, f"coverage.{coverage}")
    return np.asarray(coverage * EVERY_CHILD.mask)


def _alike(ages: Iterable[int], *shares: Array) -> list[list[int]]:
    """The ages, in groups that have the same shares."""
    groups: dict[tuple[str, ...], list[int]] = {}
    for age in ages:
        groups.setdefault(tuple(_span(each[age]) for each in shares), []).append(age)
    return list(groups.values())


def _span(shares: Array) -> str:
    return "–".join(dict.fromkeys(percent(share, 2) for share in (shares.min(), shares.max())))


def _range(values: Array) -> str:
    return "–".join(dict.fromkeys(number(float(x), 2) for x in (np.min(values), np.max(values))))


def _tests(parameters: Parameters, algorithm: str) -> str:
    tests = tests_in(whole_tree(algorithm, parameters.__getitem__))
    return f"Tests: {', '.join(parameters[f'tests.{t}.label'] or t for t in tests) or 'none'}."


def _regimen_name(chosen: Strategy) -> str:
    return "the standard regimen" if chosen.regimen == STANDARD_REGIMEN else chosen.regimen


def _regimen(parameters: Parameters, chosen: Strategy) -> str:
    months = _range(12 * np.asarray(rates.regimen(Values(parameters), chosen.regimen).years))
    return f"{_regimen_name(chosen)} (a {months}-month course)"


def _age(months: float) -> str:
    """`9 months`, `2½ years`, or `3 years 2 months`."""
    years, left = divmod(round(months), 12)
    if years < 2:
        noun = "month" if months == 1 else "months"
        return f"{number(months)} {noun}"
    if left == 0:
        return f"{years} years"
    if left == 6:
        return f"{years}½ years"
    return f"{years} years {_age(left)}"


def _visits(parameters: Parameters, months: Collection[int]) -> str:
    """When the visits fall in the model: as a child enters the band that holds each month."""
    bands = int(parameters["population.age_steps"])
    held = sorted({month * bands // 12 * 12 / bands for month in months})
    if len(held) > 3 and np.ptp(gaps := np.diff(held)) < 1e-9:
        return f"every {_age(gaps[0])}, between the ages of {_age(held[0])} and {_age(held[-1])}"
    ages = listed([_age(month) for month in held])
    return f"at the ages of {ages}" if held[1:] else f"once, at the age of {ages}"


def _tracing(parameters: Parameters, new: Strategy, old: Strategy | None) -> str:
    now, was = (each.traced(Values(parameters)) * EVERY_CHILD.mask for each in (new, old or new))
    if not old:
        shares = [f"{_span(now[ages])} of contacts {of_ages(ages)}" for ages in _alike(AGES, now)]
        return f"Tracing reaches {listed(shares)}."
    changed = [age for age in AGES if (was[age] != now[age]).any()]
    moves = []
    for ages in _alike(changed, was, now):
        whom = "the children" if len(ages) == len(AGES) else f"the children {of_ages(ages)}"
        moves.append(f"from {_span(was[ages])} to {_span(now[ages])} of {whom}")
    return f"Tracing goes {listed(moves)} who live with an adult with TB." if moves else ""


def _clinic(parameters: Parameters, new: Strategy, _old: Strategy | None) -> str:
    if not new.clinic_months:
        return ""
    return (
        f"{_span(_shares(parameters, new.clinic_coverage)[:, 1])} of children with HIV are "
        f"screened {_visits(parameters, new.clinic_months)}. "
        f"{_tests(parameters, new.clinic_algorithm)}"
    )


def _sick(parameters: Parameters, new: Strategy, old: Strategy | None) -> str:
    if not (ages := sorted(set(new.sick_ages) - set(old.sick_ages if old else ()))):
        return ""
    screens = _range(100 * _by_group(parameters, "sick_children.screens")[ages])
    return (
        f"Children {of_ages(ages)} are screened for TB when they come to a clinic or ward with any "
        f"illness: {screens} screens a year for every 100 children of that age. "
        f"{_tests(parameters, parameters['screening.sick_children'])}"
    )


def _routine(parameters: Parameters, new: Strategy, _old: Strategy | None) -> str:
    if not (months := new.visit_months):
        return ""
    shares = _shares(parameters, new.routine_coverage)[[month // 12 for month in months]]
    whom = "children with HIV" if new.routine_hiv_only else "children"
    shares = shares[:, 1:] if new.routine_hiv_only else shares
    tests = _tests(parameters, new.routine_algorithm)
    if parameters["screening.routine_as"] == "visit":
        return f"{_span(shares)} of {whom} are screened {_visits(parameters, months)}. {tests}"
    bands = int(parameters["population.age_steps"])
    # A band is left at the rate `bands`, and so unscreened with the chance bands / (bands + rate).
    reached = 1 - np.prod((bands / (bands + shares)) ** bands, axis=0)
    return (
        f"Routine screening at {_at_ages(new.routine_ages)} is a rate, of {_range(shares)} screens "
        f"per child-year. It reaches {_span(reached)} of {whom}, some of them more than once. "
        + tests
    )
