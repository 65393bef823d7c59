"""The model, written once: every way in which a child moves, and what each move counts towards.

All solvers read this list. Rates are per child a year, as arrays over age, HIV, BCG and draw.
A count named `infections.household` is also part of the count `infections`. A cost is never
written as a count: the flow has a bill for what it buys, from which its cost follows.

A visit is the one flow that is not a rate. It moves a share of the children once, as they enter
an age band.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.model import items, rates
from ode_model.model.algorithms import NOTHING, PREVENT, TREAT, Screen, screen, whole_tree
from ode_model.model.ledger import USUAL_CARE, Bill, Counts
from ode_model.model.states import Compartment, State
from ode_model.model.strategies import (
    ALWAYS,
    COMMUNITY_FORCE,
    CONTACT,
    HOUSEHOLD_FORCE,
    REGIMEN,
    ROUTINE,
    SICK,
    UNTRACED,
    VISITS,
    Lever,
)
from ode_model.parameters.values import Values


@dataclass(frozen=True)
class Flow:
    name: str
    source: Compartment
    target: Compartment | None  # None: out of this age band
    rate: Array | float
    counts: Counts = field(default_factory=dict)  # for each child who moves
    lever: Lever = ALWAYS  # multiplies the rate
    bill: Bill | None = None  # for each child who moves

    def __post_init__(self) -> None:
        for name in self.counts:
            if name == "cost" or name.startswith("cost."):
                raise ValueError(f"'{self.name}' counts a cost. Put it on the flow's bill.")

    @property
    def every_count(self) -> Iterator[tuple[str, Array | float]]:
        yield from self.counts.items()
        if self.bill:
            yield from self.bill.counts.items()


class Move(NamedTuple):
    """A flow between states, before household exposure is taken into account."""

    name: str
    source: State
    target: State | None
    rate: Array | float
    counts: Counts = MappingProxyType({})
    bill: Bill | None = None


def flows(values: Values, levers: Iterable[Lever]) -> list[Flow]:
    """All flows, with those of screening for the levers that some strategy uses."""
    found = [
        *_whatever_the_exposure(demography(values)),
        *_whatever_the_exposure(community_infection(values), COMMUNITY_FORCE),
        *_whatever_the_exposure(natural_history(values)),
        *_whatever_the_exposure(treatment(values)),
        *household_exposure(values),
    ]
    for lever in levers:
        if lever.kind == REGIMEN:
            found += _whatever_the_exposure(preventive_treatment(values, lever.regimen), lever)
        elif lever.kind in (ROUTINE, *VISITS):
            found += _whatever_the_exposure(screening(values, lever), lever)
        elif lever.kind == SICK:
            found += _whatever_the_exposure(screening_when_sick(values, lever), lever)
        elif lever.kind == CONTACT:
            found += contact_tracing(values, lever)
    return found


def births(values: Values) -> dict[Compartment, Array]:
    """Children born a year into the first band, by HIV, BCG and draw."""
    hiv, bcg = values["population.hiv_at_birth"], values["population.bcg_coverage"]
    born = (
        values["population.births"] * np.stack([1 - hiv, hiv])[:, None] * np.stack([bcg, 1 - bcg])
    )
    exposed = np.array(values["infection.exposed_share"], ndmin=4, subok=True)[0]
    return {
        Compartment(State.SUSCEPTIBLE, exposed=False): born * (1 - exposed),
        Compartment(State.SUSCEPTIBLE, exposed=True): born * exposed,
    }


def ageing_rate(values: Values) -> float:
    """Into the same compartment of the next band, and out of the model from the last."""
    return float(values.setting("population.age_steps"))


def demography(values: Values) -> Iterator[Move]:
    """Ageing, other deaths, and what a year in each state counts towards."""
    mortality = values["population.mortality"] * values["population.mortality_factor"]
    utility = {
        State.DISEASE: values["utility.undiagnosed"],
        State.TREATMENT: values["utility.on_treatment"],
        State.WRONG_UNINFECTED: values["utility.on_treatment"],
        State.WRONG_INFECTED: values["utility.on_treatment"],
    }
    ageing = ageing_rate(values)
    for state in State:
        yield Move("ageing", state, None, ageing)
        yield Move("death from other causes", state, None, mortality, {"deaths": 1.0})
        living: dict[str, Array | float] = {"population": 1.0}
        if state.infected:
            living["infected"] = 1.0
        if state.has_disease:
            living["undiagnosed"] = 1.0
        if state in utility:
            living["illness_years"] = 1 - utility[state]
        yield Move("a year lived", state, state, 1.0, living)


def community_infection(values: Values) -> Iterator[Move]:
    return infection(values, rates.community_susceptibility(values), "community")


def infection(values: Values, susceptibility: Array | float, where: str) -> Iterator[Move]:
    """For each unit of the force of infection, which is the lever of these flows."""
    counts = {f"infections.{where}": 1.0}
    yield Move("infection", State.SUSCEPTIBLE, State.EARLY, susceptibility, counts)
    reduced = susceptibility * values["infection.reinfection_ratio"]
    yield Move("reinfection", State.LATE, State.EARLY, reduced, counts)
    yield Move("reinfection", State.RECOVERED, State.EARLY, reduced, counts)


def natural_history(values: Values) -> Iterator[Move]:
    ending = 1 / values["disease.early_years"]
    early, late = rates.early_progression(values), rates.late_progression(values)
    yield Move("early progression", State.EARLY, State.DISEASE, ending * early, {"cases": 1.0})
    yield Move("containment", State.EARLY, State.LATE, ending * (1 - early))
    yield Move("late progression", State.LATE, State.DISEASE, late, {"cases": 1.0})

    detection, death, self_cure = rates.untreated_disease(values)
    tests = items.tests(values, dict.fromkeys(values.setting("screening.passive_tests"), 1.0))
    bill = Bill(values, USUAL_CARE, {items.VISIT_FOR_CARE: 1.0, **tests, **items.treatment(values)})
    notified = rates.notified_share(values)
    diagnosis = {"diagnosed": 1.0, "diagnosed_and_notified": notified}
    yield Move("detection", State.DISEASE, State.TREATMENT, detection, diagnosis, bill)
    yield Move("death from TB", State.DISEASE, None, death, _TB_DEATH)
    yield Move("self-cure", State.DISEASE, State.LATE, self_cure, _survival(values))


def treatment(values: Values) -> Iterator[Move]:
    ending, fatality = 1 / values["treatment.years"], rates.treatment_fatality(values)
    yield Move("death from TB", State.TREATMENT, None, ending * fatality, _TB_DEATH)
    yield Move("cure", State.TREATMENT, State.RECOVERED, ending * (1 - fatality), _survival(values))
    yield Move("end of course", State.WRONG_UNINFECTED, State.SUSCEPTIBLE, ending)
    yield Move("end of course", State.WRONG_INFECTED, State.RECOVERED, ending)


def preventive_treatment(values: Values, regimen: str) -> Iterator[Move]:
    ending = 1 / rates.regimen(values, regimen).years
    yield Move("end of course", State.PROTECTED_UNINFECTED, State.SUSCEPTIBLE, ending)
    yield Move("end of course", State.PROTECTED_INFECTED, State.RECOVERED, ending)


def household_exposure(values: Values) -> Iterator[Flow]:
    ending, share = 1 / values["infection.exposure_years"], values["infection.exposed_share"]
    beginning = ending * share / (1 - share)
    for state in State:
        unexposed, exposed = Compartment(state, exposed=False), Compartment(state, exposed=True)
        yield Flow("exposure begins", unexposed, exposed, beginning)
        lever = UNTRACED if state.screened else ALWAYS
        yield Flow("exposure ends", exposed, unexposed, ending, lever=lever)
    for move in infection(values, 1.0, "household"):
        yield _flow(move, exposed_before=True, exposed_after=True, lever=HOUSEHOLD_FORCE)


def contact_tracing(values: Values, lever: Lever) -> Iterator[Flow]:
    """The adult's diagnosis ends the exposure and sends the child to the clinic."""
    ending = 1 / values["infection.exposure_years"]
    # Testing only counts the children. It is the decision that takes each of them home.
    for move in testing(values, lever, items.reaching_a_contact(values)):
        traced = move._replace(rate=ending * move.rate)
        yield _flow(traced, exposed_before=True, exposed_after=True, lever=lever)
    for move in decisions(values, lever):
        traced = move._replace(rate=ending * move.rate)
        yield _flow(traced, exposed_before=True, exposed_after=False, lever=lever)


def screening_when_sick(values: Values, lever: Lever) -> Iterator[Move]:
    """At a clinic or ward, to which a child with undiagnosed TB comes more often than another."""
    for move in screening(values, lever):
        often = values["sick_children.tb_ratio"] if move.source.has_disease else 1.0
        yield move._replace(rate=often * move.rate)


def screening(values: Values, lever: Lever) -> Iterator[Move]:
    """During a visit that is made anyway. The rates are shares of the children screened."""
    yield from testing(values, lever, reaching={})
    yield from decisions(values, lever)


def testing(values: Values, lever: Lever, reaching: items.Basket) -> Iterator[Move]:
    """The tests of an algorithm, and whatever is bought in `reaching` each child."""
    for state, result in _screens(values, lever):
        counts = {f"screened.{lever.kind}": 1.0, f"assessed.{lever.kind}": result.rounds[1]}
        bill = Bill(values, lever.kind, {**reaching, **items.tests(values, result.tests)})
        yield Move("tested", state, state, 1.0, counts, bill)


def decisions(values: Values, lever: Lever) -> Iterator[Move]:
    """Where the children who are sent through an algorithm go."""
    regimen = rates.regimen(values, lever.regimen)
    course = Bill(values, lever.kind, items.treatment(values))
    wrong_course = Bill(values, lever.kind, {items.WRONG_COURSE: 1.0})
    prevention = Bill(values, lever.kind, items.preventive_course(values, lever.regimen))
    for state, result in _screens(values, lever):
        treated, starting = result.chance[TREAT], result.chance[PREVENT] * regimen.uptake
        declining = result.chance[PREVENT] - starting
        yield Move("no action", state, state, result.chance[NOTHING] + declining)
        if state.has_disease:
            yield Move("found by screening", state, State.TREATMENT, treated, _FOUND, course)
            yield Move("prevention fails", state, state, starting, bill=prevention)
            continue
        wrong = State.WRONG_INFECTED if state.infected else State.WRONG_UNINFECTED
        protected = State.PROTECTED_INFECTED if state.infected else State.PROTECTED_UNINFECTED
        effective = starting * regimen.effectiveness
        yield Move("false positive", state, wrong, treated, _WRONGLY_TREATED, wrong_course)
        yield Move("prevention", state, protected, effective, bill=prevention)
        yield Move("prevention fails", state, state, starting - effective, bill=prevention)


_TB_DEATH = {"deaths": 1.0, "tb_deaths": 1.0}
_FOUND = {"found_by_screening": 1.0}
_WRONGLY_TREATED = {"wrongly_treated": 1.0}


def _screens(values: Values, lever: Lever) -> list[tuple[State, Screen]]:
    def find() -> list[tuple[State, Screen]]:
        tree = whole_tree(lever.algorithm, values.setting)
        return [(state, screen(tree, state, values)) for state in State if state.screened]

    return values.remembered((_screens, lever.algorithm), find)


def _survival(values: Values) -> Counts:
    return {"lasting_disability": rates.lasting_disability(values)}


def _flow(move: Move, exposed_before: bool, exposed_after: bool, lever: Lever) -> Flow:
    target = Compartment(move.target, exposed_after) if move.target else None
    source = Compartment(move.source, exposed_before)
    return Flow(move.name, source, target, move.rate, move.counts, lever, move.bill)


def _whatever_the_exposure(moves: Iterable[Move], lever: Lever = ALWAYS) -> list[Flow]:
    return [_flow(move, exposed, exposed, lever) for move in moves for exposed in (False, True)]
