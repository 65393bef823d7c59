"""A set's values from its counts: all of them for a new country, or those that a user replaces."""

import math
from collections.abc import Collection, Mapping

from ode_model.errors import InputError, suggest, warn
from ode_model.files.yaml import Node
from ode_model.inputs.counts import care, infection
from ode_model.inputs.counts.counts import AGREEMENT, COUNTS, OLDER, RATIOS, YOUNG, Bounded, Counted
from ode_model.inputs.counts.draft import Draft
from ode_model.inputs.counts.today import same_population
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import NON_NEGATIVE

_TOTALS = ("children", "cases", "notified")  # each has a count under 5 and one at 5-14
_PARTS = {  # counts, and the ones that they cannot exceed
    "children_with_hiv": "children",
    "children_on_art": "children_with_hiv",
    "notified": "notified_all_ages",
}


def refitted(parameters: Parameters, counts: Mapping[str, float], source: str) -> Parameters:
    """The set with these of the `COUNTS` in place of its own, and fitted to them again."""
    held = Counted(parameters)
    if absent := [name for name in _TOTALS if name not in held.counts]:
        raise InputError(
            f"{parameters.origin}: has no published.{absent[0]}, so it has no counts to replace. "
            "Start from a bundled country, or from a file that `pedtb country` wrote."
        )
    for name, count in counts.items():
        if name not in COUNTS:
            raise InputError(f"{source}: '{name}' is not a count. {suggest(name, COUNTS)}")
        NON_NEGATIVE.read(Node.of(count, source, name))
    if not counts:
        return parameters
    draft = Draft(parameters, source)
    given = _by_age("children", held.counts, counts, source)
    scale = given.get("children", held.counts["children"]) / held.counts["children"]
    kept = held.counts if same_population(scale) else _put_in_proportion(draft, held, scale)
    for total in _TOTALS:
        given |= _by_age(total, kept, counts, source)
    given |= counts
    _check(kept | given, source)
    for name, count in given.items():
        _put_count(draft, held, name, count, source)
    put_from_counts(draft, given)
    return draft.finished()


def put_from_counts(draft: Draft, changed: Collection[str]) -> None:
    """Every value that these counts bear on, unless it is put already; then the fitted values."""
    counted = Counted(draft.so_far())

    def due(name: str) -> bool:
        return not draft.has(name) and not set(changed).isdisjoint(RATIOS[name])

    for name, whom in (("population.hiv_at_birth", "with HIV"), ("art.coverage", "on ART")):
        if due(name) and name in counted.values:
            part, whole = counted.terms(name)
            words = f"{part:,.0f} children {whom}, of {whole:,.0f}"
            draft.put(name, counted.values[name], f"{counted.source(name)}: {words}", digits=3)
    # A number of children alone does not switch on what the user has switched off.
    if "cases" in changed or ("children" in changed and "infection.child_incidence" in draft.base):
        infection.put_incidence(draft, counted)
    if due("disease.notified") or ("children" in changed and "disease.notified" in draft.base):
        care.put_notified(draft, counted)
    for ages in (YOUNG, OLDER):
        if due(f"coverage.status_quo_contacts.age {ages}"):
            care.put_counted_coverage(draft, counted, ages)
    if due("infection.exposed_share") or "cases" in changed:
        infection.put_exposure(draft, counted)
    # A ratio that the user chose is kept, unless they now give the counts that it is fitted to.
    aims = {
        infection.HIV_RATIO: {"hiv_share"},
        infection.UNDER_5_RATIO: {"cases_under_5", "cases_5_14"},
    }
    ratios = [
        name
        for name, aim in aims.items()
        if not aim.isdisjoint(changed) or draft.base.select(name)[0].basis == "calibrated"
    ]
    infection.put_ratios(draft, counted, ratios)
    infection.put_realised(draft, counted)
    care.put_realised_detection(draft)


def _by_age(
    total: str, held: Mapping[str, float], counts: Mapping[str, float], source: str
) -> dict[str, float]:
    """A total and its two age groups, from those of the three that are given, if any are."""
    young, older = f"{total}_under_5", f"{total}_5_14"
    found = {name: counts[name] for name in (total, young, older) if name in counts}
    if found.keys() == {total}:
        groups = [name for name in (young, older) if name in held]
        # Where the file has none at all, the groups share the total as they do the cases.
        like = total if held[total] else "cases"
        shares = {name: held.get(name.replace(total, like), 0) / held[like] for name in groups}
        return found | {name: found[total] * share for name, share in shares.items()}
    for name, other in ((young, older), (older, young)) if found else ():
        if name in found:
            continue
        if total in found:
            found[name] = max(found[total] - found[other], 0)
        elif held.keys() & {young, older}:
            found[name] = held[name] if name in held else held[total] - held[other]
        else:
            raise InputError(f"{source}: the file has no {name}. Give it too, or give {total}.")
    if found:
        both = found[young] + found[older]
        if not math.isclose(found.setdefault(total, both), both, rel_tol=AGREEMENT):
            raise InputError(
                f"{source}: {young} and {older} add up to {both:,.0f}, but {total} is "
                f"{found[total]:,.0f}. Correct one of them."
            )
    return found


def _put_in_proportion(draft: Draft, held: Counted, scale: float) -> dict[str, float]:
    """The file's counts for a population of another size, to which its deaths do not apply."""
    warn(
        f"{draft.place}: there are {scale:.3g} times as many children as in {draft.base.title}, so "
        "the counts that are not given are taken to be in that proportion."
    )
    counts = {name: n if name == "hiv_share" else n * scale for name, n in held.counts.items()}
    for name, count in counts.items():
        source = f"assumed: in proportion to children, from {held.published[name].source}"
        _put_count(draft, held, name, count, source)
    draft.entries |= dict.fromkeys(("published.deaths", "published.deaths_without_hiv"))
    return counts


def _put_count(draft: Draft, held: Counted, name: str, count: float, source: str) -> None:
    old = held.published.get(name)
    limits = [count * end / old.value for end in old.limits] if old and old.uncertain else ()
    draft.put(f"published.{name}", Bounded(count, *limits) if limits else count, source, digits=10)


def _check(counts: Mapping[str, float], source: str) -> None:
    for name in ("children", "children_under_5", "cases"):
        if counts.get(name) == 0:
            raise InputError(f"{source}: {name} is 0, so there is nothing to model. Correct it.")
    for part, whole in _PARTS.items():
        if counts.get(part, 0) > counts.get(whole, math.inf):
            raise InputError(
                f"{source}: {part} is {counts[part]:,.0f}, which is more than {whole}, "
                f"{counts[whole]:,.0f}. Correct one of them."
            )
