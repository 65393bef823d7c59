"""A plan's budget as a sheet of live formulas: quantity × price × price index."""

from collections.abc import Mapping, Sequence

import numpy as np
from xlsxwriter.utility import xl_col_to_name

from ode_model.arrays import Array
from ode_model.files.workbooks import Typed
from ode_model.inputs.workbook.sheets import HEADER_ROW
from ode_model.report.plan import tables, words
from ode_model.report.plan.grid import Page, style_of
from ode_model.studies.plan.plan import Plan

_HELP = (
    "Quantity × price × price index, in the plan’s currency, added to today’s costs. A negative "
    "line is care that is no longer needed. A year at full scale has the first year’s prices, and "
    "a yearly share of any one-off cost. Grey lines are small, and are mostly a step’s effects on "
    "other services."
)
_QUANTITIES = 3  # their first column, after the step, the item and the price


class BudgetSheet:
    """A line for each step and item, or for each region and item.

    `cells` has a formula for each setting and price.
    """

    def __init__(self, name: str, plan: Plan, cells: Mapping[str, str], by_region: bool) -> None:
        self._plan, self._cells, count = plan, cells, len(plan.years)
        self._labels, self._prices = tables.item_labels(plan), plan.prices.values
        spans = [*map(str, plan.years), "a year at full scale"]
        headers = ["Region" if by_region else "Step", "Item", f"Price in {plan.years[0]}"]
        headers += [f"{what}, {span}" for what in ("Quantity", "Cost") for span in spans]
        headers.insert(-1, f"Cost, {words.period(plan)}" if count > 1 else "Cost in all")
        self.page = Page(name, [26, 42, 16, *[12] * (count + 1), *[19] * (count + 2)])
        self.page.begin(name, _HELP, headers, range(2, len(headers)))
        self._letters = list(map(xl_col_to_name, range(len(headers))))
        self._costs = range(_QUANTITIES + len(spans), len(headers))  # their columns

        self._index = [(1 + plan.parameters["plan.inflation"]) ** n for n in range(count)]
        self.page.put(HEADER_ROW - 1, self._costs[0] - 1, "Price index", "quiet right")
        for n, value in enumerate(self._index):
            formula = f"=(1+{cells['plan.inflation']})^{n}"
            self.page.put(HEADER_ROW - 1, self._costs[n], Typed(value, formula), "quiet index")

        row, every = HEADER_ROW + 1, list[int]()
        for label, amounts in _quantities(plan, by_region).items():
            if not (items := np.flatnonzero(amounts.any(axis=1)).tolist()):
                continue
            sizes = abs(amounts[:, :-1]) @ self._index * self._prices
            small = sizes < tables.SMALL * sizes.sum()
            rows = range(row, row + len(items))
            for at, item in zip(rows, sorted(items, key=lambda n: small[n]), strict=True):
                self._line(at, label, item, amounts[item].tolist(), small[item])
            self._total(rows.stop, label, rows)
            row, every = rows.stop + 2, [*every, *rows]
        self._total(max(row, HEADER_ROW + 2), "The whole plan", every)

    def _line(self, row: int, label: str, item: int, amounts: list[float], small: bool) -> None:
        letters, n, price = self._letters, row + 1, float(self._prices[item])
        costs = []
        for year, rise in enumerate(self._index):
            quantity, index = letters[_QUANTITIES + year], letters[self._costs[year]]
            formula = f"={quantity}{n}*$C{n}*{index}${HEADER_ROW}"
            costs.append(Typed(amounts[year] * price * rise, formula))
        in_all = f"=SUM({letters[self._costs[0]]}{n}:{letters[-3]}{n})"
        costs.append(Typed(sum(float(cost.value) for cost in costs), in_all))
        costs.append(Typed(amounts[-1] * price, f"={letters[self._costs[0] - 1]}{n}*$C{n}"))
        first = [label, self._labels[item], Typed(price, self._price_formula(item))]
        styles = ["indent", "indent", "cents", *map(style_of, amounts), *["whole"] * len(costs)]
        if small:
            styles = [f"{style} quiet" for style in styles]
        self.page.put_row(row, [*first, *amounts, *costs], styles)

    def _price_formula(self, item: int) -> str:
        lines = self._plan.lines
        if item >= len(lines):
            return f"={self._cells[self._plan.fixed_costs[item - len(lines)].key]}"
        return "=" + "+".join(
            self._cells[price.name] if share == 1 else f"{self._cells[price.name]}*{share:.9g}"
            for price, share in lines[item].prices
        )

    def _total(self, row: int, label: str, lines: Sequence[int]) -> None:
        """SUBTOTAL skips the other subtotals in its range."""
        top = min(lines, default=HEADER_ROW + 1) + 1
        sums = [
            Typed(
                sum(float(self.page.cells[line, column].value) for line in lines),
                f"=SUBTOTAL(9,{self._letters[column]}{top}:{self._letters[column]}{row})",
            )
            for column in self._costs
        ]
        texts = [label, tables.TOTAL, *[""] * (self._costs[0] - 2)]
        styles = ["total indent"] * len(texts) + ["total whole"] * len(sums)
        self.page.put_row(row, [*texts, *sums], styles)


def _quantities(plan: Plan, by_region: bool) -> dict[str, Array]:
    """For each step, or else each region: by item, those of each year and then of full scale."""
    if by_region and plan.regions:
        kept, summed, labels = "region", "step", plan.regions.names
    else:
        kept, summed, labels = "step", "region", list(tables.step_labels(plan).values())
    yearly = plan.yearly.amounts.sum(summed).transpose(kept, "item", "year").values
    settled = plan.full_scale.amounts.sum(summed).transpose(kept, "item").values
    return dict(zip(labels, np.dstack([yearly, settled]), strict=True))
