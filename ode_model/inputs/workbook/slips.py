"""Figures in a plan's workbook that have probably lost their thousands.

A spreadsheet that expects decimal points makes 135 of `135.000`, and keeps no trace of the zeros.
"""

from collections.abc import Mapping

from ode_model.errors import warn
from ode_model.inputs.workbook import sheets
from ode_model.inputs.workbook.sheets import PlanWorkbook
from ode_model.model.terms import exchange_rate
from ode_model.parameters.parameters import Parameters

_FAR = 100  # times: more than a programme's count or a currency's rate really moves
_CHECK = "Check it: a spreadsheet may make 135 of 135.000."


def warn_of_far_counts(book: PlanWorkbook, base: Parameters, counts: Mapping[str, float]) -> None:
    """`counts` are by key. If they are of another number of children, the others follow that."""
    children = "published.children"
    scale = counts[children] / base[children] if children in counts and children in base else 1
    for name, node in book.inputs(sheets.COUNTS).items():
        if name not in counts or name not in base or name == children:
            continue
        if _are_far_apart(counts[name], expected := base[name] * scale):
            warn(
                f"{node.where}: {counts[name]:,.0f} is far from the {expected:,.0f} that the "
                f"starting figures suggest. {_CHECK}"
            )


def warn_of_far_rate(book: PlanWorkbook, parameters: Parameters) -> None:
    currency, rate = parameters["plan.currency"], exchange_rate(parameters)
    if _are_far_apart(rate, before := book.record.rates.get(currency, rate)):
        warn(
            f"{parameters.settings['plan.exchange_rate'].where}: {rate:,g} {currency} to the "
            f"dollar is far from the {before:,g} of the last run. {_CHECK}"
        )


def _are_far_apart(one: float, other: float) -> bool:
    """A figure of 0 has lost no thousands."""
    return 0 < _FAR * min(one, other) <= max(one, other)
