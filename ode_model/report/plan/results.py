"""The sheets of a plan's workbook that pedtb fills in."""

import math
from collections.abc import Mapping

import pandas as pd

from ode_model.inputs.workbook.sheets import HEADER_ROW
from ode_model.report.formatting import cost_per_daly
from ode_model.report.plan import tables, words
from ode_model.report.plan.budget_sheet import BudgetSheet
from ode_model.report.plan.grid import Page, style_of
from ode_model.studies.plan.plan import Plan

_HOW = (
    "To make this plan your own, fill in the yellow cells of the orange sheets, save, and run "
    "“pedtb plan FILE.xlsx --out FILE.xlsx”. Until then only the budget follows your prices, "
    "exchange rate and inflation; everything else is as it was in the last run."
)


def summary(plan: Plan) -> Page:
    page, steps = Page("Summary", [6, 56, 18, 17, 17, 17, 16]), tables.readable_steps(plan)
    page.put(0, 0, words.title(plan), "title")
    page.say(1, _HOW, "quiet")
    sides = ["", "wrap", "", *["right"] * 4]
    page.put_row(HEADER_ROW, steps.columns, (f"header {side}" for side in sides))
    row = HEADER_ROW + 1
    for cells in steps.values:
        page.put_row(row, cells, sides)
        row += 1
    parts = {
        "The plan": words.summary(plan),
        "Cautions": words.cautions(plan),
        "Method": [words.basis(plan)],
    }
    for heading, paragraphs in parts.items():
        page.say(row := row + 1, heading, "bold")
        for paragraph in paragraphs:
            page.say(row := row + 1, paragraph)
        row += 1
    return page


def results(plan: Plan, cells: Mapping[str, str]) -> list[Page]:
    """`cells` has a formula for each setting and price."""
    pages = _tables(plan, cells, by_region=False)
    if plan.regions:
        ranked = _table("By region", tables.caption(plan, "regions"), tables.wide_regions(plan))
        for row in range(len(plan.regions.names) if plan.spending.taken else 0):
            ranked.styles[HEADER_ROW + 1 + row, len(ranked.widths) - 1] = "share"
        pages += [ranked, *_tables(plan, cells, by_region=True)]
    return pages


def _tables(plan: Plan, cells: Mapping[str, str], by_region: bool) -> list[Page]:
    def named(name: str) -> str:
        return f"Regional {name}" if by_region else name.capitalize()

    targets, supplies = tables.wide_targets(plan, by_region), tables.wide_supplies(plan, by_region)
    return [
        _table(named("targets"), tables.caption(plan, "targets"), targets),
        _table(named("supplies"), tables.caption(plan, "supplies"), supplies),
        BudgetSheet(named("budget"), plan, cells, by_region).page,
    ]


def _table(name: str, text: str, wide: pd.DataFrame) -> Page:
    numeric = [kind.kind == "f" for kind in wide.dtypes]
    widths = [
        16 if is_number else min(max(map(len, [str(header), *wide[header]])) + 3, 44)
        for header, is_number in zip(wide, numeric, strict=True)
    ]
    page = Page(name, widths)
    page.begin(name, text, list(wide.columns), (n for n, x in enumerate(numeric) if x))
    for row, contents in enumerate(wide.values.tolist(), HEADER_ROW + 1):
        shown = [cost_per_daly(each) if each == math.inf else each for each in contents]
        page.put_row(row, shown, map(style_of, contents))
    return page
