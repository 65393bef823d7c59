"""The ladder for a terminal, and as a table for readers."""

import math
import textwrap

import pandas as pd
import xarray as xr

from ode_model.inputs.thresholds import known_thresholds
from ode_model.model.steps import steps
from ode_model.parameters.parameters import Parameters
from ode_model.report import advice
from ode_model.report.formatting import (
    chance,
    children,
    cost_per_daly,
    lowered,
    rough_money,
    whole_money,
)
from ode_model.report.tables.base_case import verdict
from ode_model.studies.ladder.ladder import Ladder, climb

_WIDTH = 100  # characters


def readable_ladder(table: pd.DataFrame) -> pd.DataFrame:
    """What `ladder` returned, rounded and in words."""
    parts = table["share"].map(advice.in_part)
    columns = {
        "Step": table["step"].map(str),
        "What to do": table["action"] + parts.astype(str),
        "Added cost a year": table["added_cost"].map(rough_money),
        "Deaths averted a year": table["deaths_averted"].map(children),
        "Cost per DALY": table["icer"].map(cost_per_daly),
    }
    for name, wtp in table.attrs["thresholds"].items():
        columns[f"Worth it at {whole_money(wtp)}?"] = pd.Series(
            ("yes" if worth else "no") + ("" if math.isnan(share) else f" ({chance(share)} chance)")
            for worth, share in table[[f"worth_at_{name}", f"chance_at_{name}"]].values
        )
    return pd.DataFrame(columns)


def ladder_notes(found: Ladder, table: pd.DataFrame, budget: float | None = None) -> list[str]:
    """The paragraphs that follow the steps: what they buy, the verdicts, and the harms."""
    thresholds = table.attrs["thresholds"]
    bought = found.advised(thresholds, budget)
    outcome = [advice.purchase(found, bought)] if bought.taken else []
    if budget is not None:
        outcome += advice.spending(found, thresholds, budget)
    remarks = dict(zip(table["step"], advice.remarks(found, table), strict=True))
    rest = [(n, action) for n, action in enumerate(advice.actions(found), 1) if n not in remarks]
    taken = [place + 1 for place in bought.taken]
    paragraphs = [
        *(f"The budget is not spent on step {n}: {lowered(action)}." for n, action in rest),
        *advice.verdicts(found, thresholds),
        " ".join([*outcome, *advice.harm_cautions(table, bought)]),
        *(f"Step {step}: {' '.join(remarks[step])}" for step in taken if remarks[step]),
        *advice.left_off(found),
        f"{advice.basis(found)} pedtb report says how sure they are, and gives the cautions.",
    ]
    return [textwrap.fill(paragraph, _WIDTH) for paragraph in paragraphs if paragraph]


def after_the_base_case(parameters: Parameters, result: xr.Dataset) -> list[str]:
    """The advice that follows `run`, which for a set with steps is its ladder."""
    if not steps(parameters):
        return [
            "For advice that allows for the uncertainty, run pedtb ladder. In the base case:",
            verdict(result, parameters),
        ]
    found = climb(parameters)
    table = advice.worded(found, known_thresholds(parameters))
    lines = ["", "What to do, in order, and what each step adds a year:"] if len(table) else []
    for row in table.to_dict("records"):
        lines += [
            f"  {row['step']}. {row['action']} ({row['key']})",
            f"     {rough_money(row['added_cost'])}; {children(row['deaths_averted'])} deaths "
            f"averted; {cost_per_daly(row['icer'])}{' per DALY' if row['icer'] >= 0 else ''}",
        ]
    return [*lines, "", *ladder_notes(found, table)]
