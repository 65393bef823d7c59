"""The sheets of a plan's workbook to which its user adds rows: their own costs, and regions."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from xlsxwriter.utility import xl_col_to_name, xl_rowcol_to_cell

from ode_model.errors import warn
from ode_model.files.sheets import cell_text, column_name
from ode_model.files.workbooks import Typed
from ode_model.inputs.region_table import HEADERS
from ode_model.inputs.workbook import sheets
from ode_model.inputs.workbook.reading import own_cost_row, regions_of
from ode_model.inputs.workbook.sheets import COST_HEADERS, HEADER_ROW, NOTES, PlanWorkbook
from ode_model.model.steps import steps
from ode_model.parameters.parameters import Parameters
from ode_model.report.plan.grid import INPUT_TAB, Page, to_match
from ode_model.studies.plan.plan import Plan

_SPARE_ROWS = 15
_LONGEST_TEXT = 250  # that a formula can hold


class Lists:
    """`cells` has a formula for each of the user's own costs, for the budget.

    `copied` names the sheets that are copied from the old workbook, as they stand.
    """

    def __init__(self, plan: Plan, base: Parameters, book: PlanWorkbook | None) -> None:
        self._plan, self._base, self._book = plan, base, book
        self.cells: dict[str, str] = {}
        self.copied: list[str] = []
        self.pages = [self._own_costs(), self._regions()]

    def _page(
        self, sheet: str, text: str, headers: Sequence[str], widths: Sequence[float], copy: bool
    ) -> Page:
        page = Page(sheet, widths, tab=INPUT_TAB)
        page.begin(sheet, text, headers, (n for n, width in enumerate(widths) if width < 20))
        if self._book and copy:
            self.copied.append(sheet)
            _copy(self._book, page)
        return page

    def _own_costs(self) -> Page:
        text = (
            "Training, supervision, equipment and the like, in the plan’s currency. Each counts in "
            "its step’s cost per DALY, and is paid in full if any of that step is taken. After you "
            "add, rename or remove a cost, run pedtb plan again."
        )
        headers = [*COST_HEADERS.values(), NOTES]
        page = self._page(sheets.OWN_COSTS, text, headers, [40, 26, 18, 18, 36], copy=True)
        headed = {
            column_name(cell.value): column
            for (row, column), cell in page.cells.items()
            if row == page.header_row
        }
        columns = {
            key: headed.get(column_name(header), usual)
            for usual, (key, header) in enumerate(COST_HEADERS.items())
        }
        amounts = {}
        for cost in self._plan.fixed_costs:
            amount = self._plan.fixed_prices[cost.key]
            if amount and (row := own_cost_row(cost.key)) is not None:
                at = amounts[cost.key] = row, columns["one_off" if cost.one_off else "yearly"]
                page.put(*at, page.cells[at]._replace(value=amount))  # a number, if it was text
        self.cells = _lookups(page, amounts, [columns["label"], columns["step"]])
        labels = [step.label for step in steps(self._base).values()]
        page.choices = {(row, columns["step"]): labels for row in _mark_rows(page)}
        return page

    def _regions(self) -> Page:
        text = (
            "Optional. A region needs only its name and the next two counts, for one year. If the "
            "regions are part of the country, the plan is for that part."
        )
        regions, widths = self._plan.regions, [28, *[13] * (len(HEADERS) - 1), 30]
        own = not regions or regions.table.source == (self._book and regions_of(self._book))
        page = self._page(sheets.REGIONS, text, [*HEADERS.values(), NOTES], widths, copy=own)
        if regions and not own:
            columns = [regions.given(name, np.nan).tolist() for name in list(HEADERS)[1:]]
            rows = zip(regions.names, *columns, strict=True)
            for row, contents in enumerate(rows, HEADER_ROW + 1):
                page.put_row(row, contents, [""] * len(contents))
        _mark_rows(page)
        return page


def _copy(book: PlanWorkbook, page: Page) -> None:
    """Fill a page from the old workbook, whose header may no longer be where it was written."""
    page.cells, page.header_row = dict(book.sheets[page.name]), book.header_row(page.name)
    merged = book.merged[page.name]
    above = [s for s in merged if s.top == s.bottom < page.header_row and s.left == 0]
    page.paragraphs = {span.top for span in above if page.is_alone(span.top)}
    page.merged = [span for span in merged if span.top not in page.paragraphs]
    header = {column: style for (row, column), style in page.styles.items() if row == HEADER_ROW}
    page.styles = {(page.header_row, column): style for column, style in header.items()}
    page.styles |= {(row, 0): "wrap quiet" for row in page.paragraphs}
    if page.header_row > 0:
        page.styles.setdefault((0, 0), "title")


def _mark_rows(page: Page) -> range:
    """Make the user's rows yellow, and some more below them."""
    last = max([page.header_row, *(row for row, _ in page.cells)])
    rows = range(page.header_row + 1, last + 1 + _SPARE_ROWS)
    for row in rows:
        for column in range(len(page.widths)):
            value = page.cells.get((row, column), Typed("")).value
            has_decimals = isinstance(value, float) and not value.is_integer()
            is_note = column == len(page.widths) - 1  # in which a date must show as a date
            page.styles[row, column] = "input" if has_decimals or is_note else "input whole"
    return rows


def _lookups(
    page: Page, amounts: dict[str, tuple[int, int]], naming: Sequence[int]
) -> dict[str, str]:
    """A formula for each amount that finds it by the cells `naming` it, however rows are sorted."""

    def whole(column: int) -> str:
        return f"'{page.name}'!${xl_col_to_name(column)}:${xl_col_to_name(column)}"

    alike = defaultdict[tuple[str, ...], list[str]](list)
    formulas = {}
    for name, (row, column) in amounts.items():
        words = [cell_text(page.cells.get((row, n), Typed("")).value) for n in naming]
        criteria = (
            f"{whole(n)},{to_match('=' + word)}" for n, word in zip(naming, words, strict=True)
        )
        # The mean of one cell is that cell. Unlike a sum, it shows an error if the row is gone.
        formulas[name] = f"AVERAGEIFS({whole(column)},{','.join(criteria)})"
        alike[whole(column), *map(str.casefold, words)].append(name)
    for (_, label, _), names in alike.items():
        if len(names) > 1 or len(label) > _LONGEST_TEXT:
            rows = ", ".join(str(amounts[name][0] + 1) for name in names)
            warn(
                f"The sheet 'Budget' cannot find a cost of the sheet '{page.name}' by its name "
                f"(row {rows}), so it will be wrong if you sort that sheet. Give each cost a short "
                "name of its own."
            )
            for name in names:
                formulas[name] = f"'{page.name}'!{xl_rowcol_to_cell(*amounts[name], True, True)}"
    return formulas
