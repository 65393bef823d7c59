"""Every programme that the keys under `search` describe."""

import math
from dataclasses import replace
from itertools import combinations, product

from ode_model.errors import InputError
from ode_model.model.needs import lacks_for_clinic
from ode_model.model.strategies import (
    STANDARD_REGIMEN,
    STATUS_QUO,
    TODAYS_COVERAGE,
    Strategy,
    strategy,
)
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.strata import AGES

MAX_CANDIDATES = 120_000


def candidates(parameters: Parameters) -> list[Strategy]:
    """The status quo, then every choice of routine screening, regimen and other services."""
    today, ages = strategy(parameters, STATUS_QUO), parameters["search.ages"]
    algorithms = dict.fromkeys(parameters["search.algorithms"] or [today.routine_algorithm])
    regimens = dict.fromkeys(parameters["search.regimens"] or [today.regimen])
    tracing = dict.fromkeys(
        # The ages left out have today's coverage, so with that coverage they make no difference.
        (coverage, tuple(AGES if coverage == TODAYS_COVERAGE else whom))
        for coverage in parameters["search.contact_coverages"] or [today.contact_coverage]
        for whom in parameters["search.contact_ages"] or [today.contact_ages]
    )
    for lack in lacks_for_clinic(parameters, f"strategies.{STATUS_QUO}", "search.clinic_months"):
        # Not when the file is read, as one that never searches has no need of them.
        raise lack.problem
    added_clinic = tuple(sorted({*today.clinic_months, *parameters["search.clinic_months"]}))
    clinics = dict.fromkeys([today.clinic_months, added_clinic])
    more_sick = (tuple(sorted({*today.sick_ages, *x})) for x in parameters["search.sick_ages"])
    sick = dict.fromkeys([today.sick_ages, *more_sick])

    age_sets = [chosen for size in range(len(ages)) for chosen in combinations(ages, size + 1)]
    times: list[tuple[tuple[int, ...], tuple[int, ...]]] = [(chosen, ()) for chosen in age_sets]
    routines = [(((), ()), today.routine_algorithm), *product(times, algorithms)]
    if today.visit_months:
        as_today = (today.routine_ages, today.routine_months)
        kept = product([as_today], [today.routine_algorithm, *algorithms])
        routines = list(dict.fromkeys([*routines, *kept]))
    if (
        count := math.prod(map(len, (routines, regimens, tracing, clinics, sick)))
    ) > MAX_CANDIDATES:
        raise InputError(
            f"The search has {count:,} programmes, over the limit of {MAX_CANDIDATES:,}. "
            "Try fewer ages, algorithms, regimens or coverages."
        )

    found = [today]
    for ((years, months), algorithm), regimen, (coverage, whom), clinic, sick_ages in product(
        routines, regimens, tracing, clinics, sick
    ):
        programme = replace(
            today,
            routine_ages=years,
            routine_months=months,
            routine_algorithm=algorithm,
            regimen=regimen,
            contact_coverage=coverage,
            contact_ages=whom,
            clinic_months=clinic,
            sick_ages=sick_ages,
        )
        if programme != today and (label := _spelled(today, programme)):
            name = "search_" + label.replace(", ", "_").replace(" ", "_").replace(".", "_")
            found.append(replace(programme, name=name, label=label[0].upper() + label[1:]))
    return found


def _spelled(today: Strategy, programme: Strategy) -> str:
    """The keys that differ from today's, spelled out. Names are made of this, so it is fixed."""
    regimen = programme.regimen.replace(STANDARD_REGIMEN, "standard regimen")
    stopped = "no routine screening" if today.visit_months else ""
    parts = [
        "" if _tracing(programme) == _tracing(today) else _tracing(programme),
        "" if programme.clinic_months == today.clinic_months else "HIV clinic",
        "" if programme.sick_ages == today.sick_ages else f"sick {_span(programme.sick_ages)}",
        _routine(programme) if programme.visit_months else stopped,
        "" if programme.regimen == today.regimen else regimen,
    ]
    return ", ".join(filter(None, parts)).replace("_", " ")


def _tracing(programme: Strategy) -> str:
    coverage, ages = programme.contact_coverage, programme.contact_ages
    share = coverage if isinstance(coverage, str) else f"contacts {100 * coverage:.10g}%"
    if len(ages) == len(AGES) or coverage == TODAYS_COVERAGE:
        return share
    from_birth = ages == tuple(range(len(ages)))
    return f"{share} under {len(ages)}" if from_birth else f"{share} aged {_span(ages)}"


def _routine(programme: Strategy) -> str:
    months = f"{_span(programme.routine_months)} months" if programme.routine_months else ""
    times = filter(None, (_span(programme.routine_ages), months))
    return f"{programme.routine_algorithm} at {' and '.join(times)}"


def _span(ages: tuple[int, ...]) -> str:
    is_run = len(ages) > 2 and ages[-1] - ages[0] == len(ages) - 1
    return f"{ages[0]}-{ages[-1]}" if is_run else "+".join(map(str, ages))
