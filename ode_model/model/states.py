"""Where a child can be, within one age band and one HIV and BCG stratum."""

from enum import Enum, StrEnum
from typing import NamedTuple, Self


class Tb(Enum):
    """What a test could find in a child."""

    NONE = "never infected"
    INFECTION = "infected, now or in the past"
    DISEASE = "has TB disease, which is not being treated"


SCREENED, NOT_SCREENED = True, False


class State(StrEnum):
    """Each state's name, what a test could find in it, and whether screening reaches it."""

    SUSCEPTIBLE = "susceptible", Tb.NONE, SCREENED
    EARLY = "early infection", Tb.INFECTION, SCREENED
    LATE = "late infection", Tb.INFECTION, SCREENED
    DISEASE = "disease, undiagnosed", Tb.DISEASE, SCREENED
    TREATMENT = "on treatment", Tb.INFECTION, NOT_SCREENED
    WRONG_UNINFECTED = "wrongly on treatment, uninfected", Tb.NONE, NOT_SCREENED
    WRONG_INFECTED = "wrongly on treatment, infected", Tb.INFECTION, NOT_SCREENED
    PROTECTED_UNINFECTED = "on preventive treatment, uninfected", Tb.NONE, NOT_SCREENED
    PROTECTED_INFECTED = "on preventive treatment, infected", Tb.INFECTION, NOT_SCREENED
    RECOVERED = "recovered", Tb.INFECTION, SCREENED

    infected: bool
    has_disease: bool
    screened: bool

    def __new__(cls, name: str, tb: Tb, screened: bool) -> Self:
        state = str.__new__(cls, name)
        state._value_ = name
        state.infected, state.has_disease = tb is not Tb.NONE, tb is Tb.DISEASE
        state.screened = screened
        return state


class Compartment(NamedTuple):
    state: State
    exposed: bool  # to an adult with TB in the household


COMPARTMENTS = tuple(Compartment(state, exposed) for exposed in (False, True) for state in State)
