"""How many children with TB are found today, and how many contacts are traced."""

import numpy as np

from ode_model.inputs.counts.counts import (
    ALL,
    EXPANDED_COVERAGE,
    MAX_COVERAGE,
    OLDER,
    YOUNG,
    Bounded,
    Counted,
    coverages,
)
from ode_model.inputs.counts.draft import Draft
from ode_model.model import rates
from ode_model.parameters.strata import AGES, SHAPE
from ode_model.parameters.values import Values


def put_notified(draft: Draft, counted: Counted) -> None:
    for ages in (YOUNG, OLDER) if counted.by_age else (ALL,):
        name = "disease.notified" + ("" if ages == ALL else f".age {ages}")
        notified, cases = counted.terms(name)
        words = f"{notified:,.0f} notifications of {cases:,.0f} estimated cases"
        draft.put(name, counted.values[name], f"{counted.source(name)}: {words}")
        if notified > cases:
            draft.caution(
                f"At ages {ages} there are {words}. Incidence may be underestimated, or children "
                "overdiagnosed.",
                [name, "infection.child_incidence"],
            )
        elif notified == 0:
            draft.caution(
                f"At ages {ages} there are {words}, so the only children found today are those "
                "assumed to be treated without being reported.",
                [name],
            )
    source = f"{counted.published['cases'].source}: the best estimate of cases, over all children"
    draft.put("notification.at_incidence", counted.values["notification.at_incidence"], source)


def put_realised_detection(draft: Draft) -> None:
    parameters = draft.so_far()
    if "disease.notified" not in parameters:
        return
    detection = np.broadcast_to(rates.detection(Values(parameters)), (*SHAPE, 1))
    source = (
        "calibrated: what the notifications give; used only if disease.notified is switched off"
    )
    for ages, years in ((YOUNG, AGES[:5]), (OLDER, AGES[5:])):
        draft.put_fallback(f"disease.detection.age {ages}", detection[years].mean(), source)


def put_counted_coverage(draft: Draft, counted: Counted, ages: str) -> None:
    name = f"coverage.status_quo_contacts.age {ages}"
    whom = "contacts under 5" if ages == YOUNG else "contacts aged 5 or more"
    if name not in counted.values:
        draft.caution(
            f"There is no count of {whom} who were given preventive treatment. "
            f"At {ages}, none are assumed to be traced today.",
            [name],
        )
        put_coverage(draft, ages, Bounded(0, 0, 0), "assumed: there is no count")
        return
    courses, contacts = counted.terms(name)
    share = courses / contacts if contacts else 0
    words = f"{courses:,.0f} of {contacts:,.0f} {whom} given preventive treatment"
    put_coverage(draft, ages, Bounded(share, share, share), f"{counted.source(name)}: {words}")


def put_coverage(draft: Draft, ages: str, coverage: Bounded, source: str) -> None:
    """Today's coverage of contacts at these ages, and an expanded one."""
    name = f"coverage.status_quo_contacts.age {ages}"
    if coverage.value > MAX_COVERAGE:
        source = f"assumed: capped at {MAX_COVERAGE:.0%}; {source}"
        draft.caution(
            f"The figures put preventive treatment of contacts aged {ages} at "
            f"{coverage.value:.0%}, so contacts may be undercounted. Today's coverage is capped "
            f"at {MAX_COVERAGE:.0%}, which leaves little to expand.",
            [name],
        )
    today, expanded = coverages(coverage)
    draft.put(name, Bounded(*today), source, digits=3)
    source = f"assumed: {EXPANDED_COVERAGE:.0%}, or halfway from today's to 100% if that is more"
    draft.put(f"coverage.contacts.age {ages}", expanded[0], source, digits=3)
