"""The things that the model buys, each with the key of its price."""

from ode_model.arrays import Array
from ode_model.model.ledger import PREVENTION_COURSES, TREATMENT_COURSES, Counts, Item, Kind
from ode_model.model.strategies import STANDARD_REGIMEN
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Values

VISIT_FOR_CARE = Item(Kind.VISITS, "clinic", "Clinic visit", "visit.cost")
FIRST_LINE = Item(Kind.TREATMENT, "first_line", "TB treatment", "treatment.cost", TREATMENT_COURSES)
RESISTANT = Item(
    Kind.TREATMENT, "resistant", "Treatment of resistant TB", "resistance.cost", TREATMENT_COURSES
)
WRONG_COURSE = FIRST_LINE._replace(
    kind=Kind.WRONG_TREATMENT, share_paid="treatment.wrong_cost_share"
)

Basket = dict[Item, Array | float]  # how many of each


def reaching_a_contact(values: Values) -> Basket:
    price = "visit.contact_cost" if "visit.contact_cost" in values else "visit.cost"
    return {Item(Kind.VISITS, "contact", "Reaching a contact", price): 1.0}


def tests(values: Values, done: Counts) -> Basket:
    """From how many of each are done, by name."""
    return {_test(values.parameters, name): quantity for name, quantity in done.items()}


def _test(parameters: Parameters, name: str) -> Item:
    def item() -> Item:
        key = f"tests.{name}"
        return Item(Kind.TESTS, name, parameters[f"{key}.label"] or name, f"{key}.cost", key)

    return parameters.remembered((_test, name), item)


def treatment(values: Values) -> Basket:
    """The course of a child who has TB, which for some is that for resistant TB."""
    resistant = values["resistance.share"]
    if not resistant.any():
        return {FIRST_LINE: 1.0}
    return {FIRST_LINE: 1 - resistant, RESISTANT: resistant}


def preventive_course(values: Values, regimen: str) -> Basket:
    if not values.setting("prevention.offered"):
        return {}
    if regimen == STANDARD_REGIMEN:
        label, price = "standard regimen", "prevention.cost"
    else:
        label, price = regimen, f"regimens.{regimen}.cost"
    counts_as = f"{PREVENTION_COURSES}.{regimen}"
    return {Item(Kind.PREVENTION, regimen, f"Preventive course, {label}", price, counts_as): 1.0}
