"""The terms of a plan, as keys of a parameter file: its years, its money, and steps it must take.

The amounts under `plan` are in the plan's currency. Every other cost in a file is in US dollars.
"""

import re
from dataclasses import replace

from ode_model.errors import warn
from ode_model.files.amounts import ANY_CURRENCY, DOLLAR, codes_of, is_currency
from ode_model.files.yaml import Node
from ode_model.model.steps import chosen_steps
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import PROBABILITY, Domain, Setting, read_names

MAX_YEARS = 10
AMOUNTS = ("plan.budget", "plan.total", "plan.threshold")

_START = Domain("a year from 2000 to 2100", 2000, 2100, whole=True)
_LENGTH = Domain(f"a whole number of years from 1 to {MAX_YEARS}", 1, MAX_YEARS, whole=True)
_SCALE_UP = Domain(f"from 0 to {MAX_YEARS} years", high=MAX_YEARS)
# A setting is read alone, so `check_terms` sees that these are in the plan's currency.
_RATE = Domain("above 0", 1e-6, 1e9, currency=ANY_CURRENCY)
_AMOUNT = Domain("0 or more", currency=ANY_CURRENCY)


def _read_start(node: Node) -> int:
    return int(_START.read(node))


def _read_length(node: Node) -> int:
    return int(_LENGTH.read(node))


def _read_currency(node: Node) -> str:
    if not re.fullmatch("[A-Za-z]{3}", code := node.text()):
        raise node.error(f"'{code}' is not a currency's code. Write three letters, such as NGN.")
    return code.upper()


def _amount(label: str, note: str) -> Setting:
    return Setting(label, _AMOUNT.read, optional=True, note=f"In the plan's currency. {note}")


PLAN_FIELDS = {
    "plan.start": Setting("First year", _read_start, optional=True, note="By default, next year."),
    "plan.years": Setting("Number of years", _read_length, 3, note=f"From 1 to {MAX_YEARS}."),
    "plan.scale_up": Setting(
        "Years to scale up", _SCALE_UP.read, 2, note="Coverage rises evenly over these years."
    ),
    "plan.currency": Setting("Currency", _read_currency, DOLLAR, note="Its code, such as NGN."),
    "plan.exchange_rate": Setting(
        "Exchange rate", _RATE.read, optional=True, note="Units of the currency to one US dollar."
    ),
    "plan.inflation": Setting(
        "Inflation", PROBABILITY.read, 0, note="Prices rise by this in each year after the first."
    ),
    "plan.budget": _amount("Budget a year", "The most to add at full scale, before inflation."),
    "plan.total": _amount("Budget for the period", "The most to add in all, with inflation."),
    "plan.threshold": _amount("Threshold", "What a DALY is worth. By default, GDP per capita."),
    "plan.include": Setting("Steps that a plan takes first, worth it or not", read_names, ()),
    "plan.exclude": Setting("Steps that a plan never takes", read_names, ()),
}


def exchange_rate(parameters: Parameters) -> float:
    return float(parameters["plan.exchange_rate"] or 1)


def in_dollars(parameters: Parameters, key: str) -> float | None:
    """One of the `AMOUNTS`, if it is set."""
    return parameters[key] / exchange_rate(parameters) if key in parameters else None


def local_money(parameters: Parameters) -> Domain:
    """Reads an amount in the plan's currency, and refuses one that is marked as in another."""
    return replace(_AMOUNT, currency=parameters["plan.currency"])


def check_currency_code(parameters: Parameters) -> None:
    """Refuse an unknown code that is given for this run.

    One in a file is only pointed out, since it changes no figure and version 1.2 saved any.
    """
    if is_currency(code := parameters["plan.currency"]):
        return
    meant = " or ".join(codes_of(code))
    fix = f"Did you mean {meant}?" if meant else "Write its ISO 4217 code, such as NGN or KES."
    node = parameters.settings["plan.currency"]
    problem = f"{code} is not the code of a currency in use. {fix}"
    if "plan.currency" in parameters.overridden:
        raise node.error(problem)
    warn(f"{node.where}: {problem}")


def check_terms(parameters: Parameters) -> None:
    currency, given = parameters["plan.currency"], parameters.settings
    if currency != DOLLAR and "plan.exchange_rate" not in given:
        raise given["plan.currency"].error(
            f"{currency} has no exchange rate. Give the number of {currency} to one US dollar as "
            "the plan's exchange rate (plan.exchange_rate, or --exchange-rate)."
        )
    if currency == DOLLAR and exchange_rate(parameters) != 1:
        raise given["plan.exchange_rate"].error(
            "the plan is in US dollars, which need no rate. Name the currency that it is for "
            "(plan.currency, or --currency), or remove it."
        )
    for key in (*AMOUNTS, "plan.exchange_rate"):
        if key in given:
            local_money(parameters).read(given[key])
    if "plan.include" in given:
        chosen_steps(parameters, parameters["plan.include"], given["plan.include"].place)
    for key in parameters["plan.exclude"]:
        chosen_steps(parameters, [key], given["plan.exclude"].place)
        if key in parameters["plan.include"]:
            raise given["plan.exclude"].error(f"{key} is in plan.include too. Remove one.")
