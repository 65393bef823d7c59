"""The rules of a paediatric parameter file that span several keys."""

from collections.abc import Collection
from itertools import combinations

from ode_model.errors import InputError, warn
from ode_model.files.yaml import read_yaml
from ode_model.model.algorithms import ages_that_differ, read_tree, whole_tree
from ode_model.model.needs import USUAL_STEPS, lacks, lacks_for_sick_children, undefined
from ode_model.model.steps import AGE_KEYS, JOIN, MAX_STEPS, Step, steps
from ode_model.model.strategies import (
    STANDARD_REGIMEN,
    STATUS_QUO,
    TODAYS_COVERAGE,
    Strategy,
    strategy,
)
from ode_model.model.terms import check_terms
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import read_names
from ode_model.parameters.strata import AGES, EVERY_CHILD, covering

MAX_STRATEGIES = 200

# An option that is switched on needs its companions.
_COMPANIONS = {
    "art.coverage": ("art.progression_ratio",),
    "resistance.share": ("resistance.cost", "resistance.fatality"),
    "sequelae.share": ("sequelae.disability_weight",),
}


def check(parameters: Parameters) -> None:
    tests, strategies = parameters.names("tests"), parameters.names("strategies")
    algorithms = parameters.names("algorithms")
    regimens = [STANDARD_REGIMEN, *parameters.names("regimens")]
    if STATUS_QUO not in strategies:
        raise InputError(
            f"{parameters.origin}: strategies.{STATUS_QUO} is missing. Every comparison starts "
            f"from it; add '{STATUS_QUO}: {{label: Status quo}}'."
        )
    if len(strategies) > MAX_STRATEGIES:
        raise InputError(
            f"{parameters.origin}: has over {MAX_STRATEGIES} strategies. "
            "To search more, use pedtb optimise."
        )
    for name in algorithms:
        read_tree(parameters.settings[f"algorithms.{name}"], tests, algorithms)
    for name in algorithms:
        try:
            whole_tree(name, parameters.__getitem__)
        except InputError as problem:
            raise parameters.settings[f"algorithms.{name}"].error(str(problem)) from None
    _check_names(parameters, "screening.passive_tests", tests)
    _check_names(parameters, "screening.contact", algorithms)
    _check_names(parameters, "screening.routine", algorithms)
    _check_names(parameters, "prevention.regimen", regimens)
    _check_names(parameters, "search.algorithms", algorithms)
    _check_names(parameters, "search.regimens", regimens)
    for name in strategies:
        _check_timing(parameters, f"strategies.{name}")
    owners = [
        f"{kind}.{name}" for kind in ("strategies", "steps") for name in parameters.names(kind)
    ]
    for owner in owners:
        _check_owner(parameters, owner)
    for lack in lacks_for_sick_children(parameters, "search.sick_ages"):
        raise lack.problem
    _check_steps(parameters)
    check_terms(parameters)
    _check_compare(parameters)
    _check_focus(parameters)
    for owner in owners:
        _check_contact_ages(parameters, owner)
    _check_infection(parameters)
    _check_bands(parameters, owners)
    for switch, companions in _COMPANIONS.items():
        on = [estimate for estimate in parameters.numbers[switch] if estimate.limits[1] > 0]
        if on and (absent := [key for key in companions if key not in parameters]):
            raise InputError(f"{on[0].place}: {switch} needs {absent[0]}. Add it.")


def _check_infection(parameters: Parameters) -> None:
    incidence = parameters.numbers.get("infection.child_incidence")
    if incidence and "infection.per_exposure" not in parameters:
        raise InputError(
            f"{incidence[0].place}: infection.child_incidence needs infection.per_exposure, the "
            "chance that an exposure at home infects. Add it, or give annual_risk instead."
        )
    notified = parameters.numbers.get("disease.notified")
    if notified and parameters["disease.risks_are"] == "annual":
        raise InputError(
            f"{notified[0].place}: disease.notified gives a share of all cases, but "
            "disease.risks_are is annual. Set that to lifetime, or give disease.detection instead."
        )
    for key, other in (("annual_risk", "child_incidence"), ("household_share", "per_exposure")):
        if f"infection.{key}" not in parameters and f"infection.{other}" not in parameters:
            raise InputError(
                f"{parameters.origin}: infection.{key} is missing. Add it, or infection.{other}."
            )


def _check_timing(parameters: Parameters, owner: str) -> None:
    for kind, timings in (("routine", ("ages", "months")), ("clinic", ("months",))):
        prefix = f"{owner}.{kind}_"
        given = [node for key, node in parameters.settings.items() if key.startswith(prefix)]
        if given and not any(prefix + timing in parameters for timing in timings):
            raise given[0].error(
                f"does nothing without {kind}_{timings[0]}. Add the {timings[0]} to screen at."
            )


def _check_owner(parameters: Parameters, owner: str) -> None:
    problems = [lack.problem for lack in lacks(parameters, owner)]
    if parameters[f"{owner}.routine_months"] and parameters["screening.routine_as"] == "rate":
        problems.append(
            parameters.settings[f"{owner}.routine_months"].error(
                "a month of age needs screening as one visit. Set screening.routine_as to visit "
                "and population.age_steps to 12, or give routine_ages instead."
            )
        )
    if problems and owner.startswith("steps."):
        # It may be inherited, and of no interest to someone who has removed what it needs.
        raise InputError(f"{problems[0]} Or remove the step, with '{owner}: null'.")
    if problems:
        raise problems[0]


def _check_steps(parameters: Parameters) -> None:
    every, today = steps(parameters), strategy(parameters, STATUS_QUO)
    if len(every) > MAX_STEPS:
        raise InputError(
            f"{parameters.origin}: has {len(every)} steps, over the limit of {MAX_STEPS}. Remove "
            "some, as with 'steps: {routine_5: null}'. To search more, use pedtb optimise."
        )
    for step in every.values():
        if JOIN in step.key or step.key == STATUS_QUO:
            raise _error(
                parameters, step, f"cannot be {STATUS_QUO}, or hold a '{JOIN}'. Rename it."
            )
        if "contact_ages" in step.adds and "contact_coverage" not in step.adds:
            raise _error(parameters, step, "adds nothing without contact_coverage. Add it.")
        # A country that has taken one of the usual steps already is no fault; the ladder says so.
        if today.has(step) and step.key not in _usual_steps():
            raise _error(
                parameters,
                step,
                "adds nothing to today's care. Give it a strategy's keys, such as "
                "'sick_ages: 0-4', or remove it.",
            )
    for first, second in combinations(every.values(), 2):
        if not first.excludes(second) and (key := _disputed(first, second, today)):
            raise _error(
                parameters,
                second,
                f"differs from the step {first.key} in {key}, of which a package can have only one "
                f"value. Make them alternatives, with 'one_of: {first.one_of or first.key}' in "
                f"both; or remove the other, with 'steps.{first.key}: null'.",
            )
    if today.contact_coverage != TODAYS_COVERAGE and (
        others := [
            step.key
            for step in every.values()
            if step.adds.get("contact_coverage", today.contact_coverage) != today.contact_coverage
        ]
    ):
        warn(
            f"The step {others[0]} replaces the status quo's own contact_coverage at every age, so "
            f"it may trace fewer children than today. Give today's tracing as coverage."
            f"{TODAYS_COVERAGE} instead."
        )
    for line in parameters.names("cost_lines"):
        _check_names(parameters, f"cost_lines.{line}.step", every)


def _usual_steps() -> Collection[str]:
    return read_yaml(USUAL_STEPS).mapping()["steps"].mapping()


def _error(parameters: Parameters, step: Step, problem: str) -> InputError:
    *_, last = (n for key, n in parameters.settings.items() if key.startswith(f"steps.{step.key}."))
    return InputError(f"{last.place}: steps.{step.key}: {problem}")


def _disputed(first: Step, second: Step, today: Strategy) -> str | None:
    """A key that both set differently, or that one would change at the other's ages."""
    for key in {**first.adds, **second.adds}:
        ages = AGE_KEYS.get(key.partition("_")[0], ())
        if key in ages or not (
            all(key in step.adds for step in (first, second))
            or all(step.adds.keys() & ages for step in (first, second))
        ):
            continue
        if len({step.adds.get(key, getattr(today, key)) for step in (first, second)}) > 1:
            return key
    return None


def _check_compare(parameters: Parameters) -> None:
    for key in ("compare", "focus.strategy", "focus.comparator"):
        for name in read_names(parameters.settings[key]) if key in parameters else ():
            try:
                strategy(parameters, name)
            except InputError as problem:
                raise parameters.settings[key].error(str(problem)) from None


def _check_focus(parameters: Parameters) -> None:
    if parameters["focus.strategy"] == (parameters["focus.comparator"] or STATUS_QUO):
        raise parameters.settings["focus.strategy"].error(
            "would be compared with itself. Name another strategy, or another comparator."
        )
    if node := parameters.settings.get("focus.two_way"):
        if len(keys := read_names(node)) != 2 or keys[0] == keys[1]:
            raise node.error("needs two different keys, as in [tests.xpert.cost, visit.cost].")
        for key in keys:
            try:
                parameters.is_unset(key)  # it checks the name, and a scenario may unset the key
            except InputError as problem:
                raise node.error(str(problem)) from None


def _check_contact_ages(parameters: Parameters, owner: str) -> None:
    """`contact_ages` limits the added coverage alone, though it reads as if it limited both."""
    if not (f"{owner}.contact_ages" in parameters and f"{owner}.contact_algorithm" in parameters):
        return
    own = parameters[f"{owner}.contact_algorithm"]
    today = strategy(parameters, STATUS_QUO).contact_algorithm
    changed = ages_that_differ(own, today, parameters.__getitem__)
    if others := sorted(set(changed) - set(parameters[f"{owner}.contact_ages"])):
        mask = EVERY_CHILD.mask
        mask[[age for age in AGES if age not in others]] = False
        groups = [stratum.label for stratum in covering(mask)]
        warn(
            f"{owner}: contact_ages limits only the added tracing, so the algorithm '{own}' also "
            f"changes the care of contacts of {' and '.join(groups)}, and that is counted in the "
            f"results. To leave their care as it is, split '{own}' by age, with the branch "
            f"'{groups[0]}: {today}'."
        )


def _check_bands(parameters: Parameters, owners: Collection[str]) -> None:
    if (bands := parameters["population.age_steps"]) < 12 and (
        parameters["screening.routine_as"] == "visit"
        or any(parameters[f"{owner}.clinic_months"] for owner in owners)
    ):
        warn(
            f"With population.age_steps at {bands}, a visit is made on entering a band of about "
            f"{12 / bands:.3g} months, so its age is rough, and visits in one band count as one. "
            "Use 12."
        )


def _check_names(parameters: Parameters, key: str, known: Collection[str]) -> None:
    for lack in undefined(parameters, key, known):
        raise lack.problem
