"""The forms of a plan's workbook, with a row for each value and whatever is typed there."""

from collections.abc import Sequence

from xlsxwriter.utility import xl_col_to_name

from ode_model.files.workbooks import Typed
from ode_model.inputs.workbook import sheets
from ode_model.inputs.workbook.reading import own_figures
from ode_model.inputs.workbook.sheets import HEADER_ROW, INPUTS, NAME, NOTES, PlanWorkbook
from ode_model.model.steps import steps
from ode_model.model.terms import AMOUNTS, PLAN_FIELDS, exchange_rate
from ode_model.parameters.parameters import Parameters
from ode_model.report import advice
from ode_model.report.plan.grid import INPUT_TAB, Page, to_match
from ode_model.studies.plan.plan import Plan
from ode_model.studies.plan.prices import prices_in_use, stated

_FIRST_ROW = HEADER_ROW + 1
_COUNTS = {
    "year": "Year of these counts",
    "children": "Children under 15",
    "children_under_5": "Children aged 0–4",
    "children_5_14": "Children aged 5–14",
    "cases": "Estimated TB cases under 15",
    "cases_under_5": "Estimated TB cases at 0–4",
    "cases_5_14": "Estimated TB cases at 5–14",
    "notified_all_ages": "Notified at all ages, adults too",
    "notified": "Notified under 15",
    "notified_under_5": "Notified at 0–4",
    "notified_5_14": "Notified at 5–14",
    "contacts_under_5": "Household contacts under 5",
    "prevention_under_5": "Of those, started on preventive treatment",
    "contacts_5_plus": "Household contacts aged 5 or more, adults too",
    "prevention_5_plus": "Of those, started on preventive treatment",
    "children_with_hiv": "Children with HIV",
    "children_on_art": "Of those, on ART",
    "hiv_share": "Share of children with TB who have HIV",
}
_AIMS = {
    "coverage.contacts": "Aim: share of contacts screened",
    "coverage.hiv_clinic": "Aim: share screened at each HIV clinic visit",
    "coverage.routine": "Aim: share screened at a routine visit",
    "sick_children.screens": "Aim: sick-child screens a year, per child",
}


class Forms:
    """`cells` has a formula for each setting and price, with which the budget looks it up."""

    def __init__(self, plan: Plan, base: Parameters, book: PlanWorkbook | None) -> None:
        self._plan, self._base, self._book = plan, base, book
        self._figures = own_figures(book, plan.parameters) if book else {}
        self.cells: dict[str, str] = {}
        self.names: dict[str, list[str]] = {}
        self.pages = [self._settings(), self._steps(), self._counts(), self._prices()]

    def _typed(self, sheet: str, name: str, value: object) -> object:
        """An input's value as it was read, with the formula that gave it, if one did."""
        cell = self._book.typed(sheet, name, INPUTS[sheet]) if self._book else None
        return cell if cell and cell.value == value else value

    def _figure(self, sheet: str, name: str) -> Typed | None:
        """A count or a price as a number, even if it was typed as text, for formulas to use."""
        cell = self._book.typed(sheet, name, INPUTS[sheet]) if self._book else None
        return cell._replace(value=self._figures.get(name, "")) if cell else None

    def _form(self, sheet: str, text: str, headers: dict[str, float], numbers: range) -> Page:
        page = Page(sheet, [*headers.values(), 24, 30], tab=INPUT_TAB)
        page.begin(sheet, text, [*headers, NOTES, NAME], numbers)
        self.names[sheet] = []
        return page

    def _add(self, page: Page, name: str, contents: Sequence[object], styles: Sequence[str]) -> int:
        row = _FIRST_ROW + len(self.names[page.name])
        note = self._book and self._book.typed(page.name, name, NOTES)
        page.put_row(
            row,
            [*contents, note, name],
            [f"indent {styles[0]}", *styles[1:], "input wrap indent", "quiet indent"],
        )
        self.names[page.name].append(name)
        return row

    def _settings(self) -> Page:
        parameters = self._plan.parameters
        text = (
            "Type only in yellow cells. All the money that you type is in the currency named here."
        )
        headers = {"Setting": 24, INPUTS[sheets.SETTINGS]: 24, "What it means": 66.0}
        page = self._form(sheets.SETTINGS, text, headers, range(1, 2))
        rows: dict[str, tuple[str, object, str]] = {
            "title": ("Name", parameters.title, "Of the country or the area, in titles.")
        }
        for key, field in PLAN_FIELDS.items():
            value = self._plan.years[0] if key == "plan.start" else parameters[key]
            if key not in sheets.CHOICES.values():
                rows[key] = field.label, value, field.note
        for key, (label, value, note) in rows.items():
            shown = self._typed(page.name, key, value)
            style = "share" if key == "plan.inflation" else "whole" if key in AMOUNTS else ""
            self._add(
                page, key, [label, shown, note], ["", f"input right {style}", "quiet wrap indent"]
            )
            self.cells[key] = _lookup(page, key, "B")
        return page

    def _steps(self) -> Page:
        parameters = self._plan.parameters
        text = (
            "The plan takes the steps that are worth their cost. Choose “in” to take one first "
            "whatever it costs, or “out” never to take it."
        )
        headers = {"Step": 24, "What it is": 56.0, INPUTS[sheets.STEPS]: 12}
        page = self._form(sheets.STEPS, text, headers, range(0))
        for key, step in steps(self._base).items():
            choice = next(
                (word for word, of in sheets.CHOICES.items() if key in parameters[of]), ""
            )
            contents = [
                step.label,
                advice.step_action(parameters, step),
                self._typed(page.name, f"steps.{key}", choice),
            ]
            row = self._add(page, f"steps.{key}", contents, ["", "wrap indent", "input indent"])
            page.choices[row, 2] = list(sheets.CHOICES)
        return page

    def _counts(self) -> Page:
        text = (
            "Give any of your own figures for the whole country, for one year, and leave the rest "
            "empty. A total alone is split by age as the starting figures are."
        )
        headers = {
            "Count": 50,
            "Starting figure": 14,
            INPUTS[sheets.COUNTS]: 14,
            "Used in the last run": 14,
            "Source of the starting figure": 50.0,
        }
        page = self._form(sheets.COUNTS, text, headers, range(1, 4))
        labels = {f"published.{name}": label for name, label in _COUNTS.items()}
        for key, label in _AIMS.items():
            for each in self._base.numbers.get(key, ()):
                labels[each.name] = ", ".join(filter(None, (label, each.stratum.label)))
        for name, label in labels.items():
            start, used = (
                None if each.is_unset(name) else each.select(name)[0]
                for each in (self._base, self._plan.parameters)
            )
            is_share = name == "published.hiv_share" or name.startswith("coverage.")
            style = "share" if is_share else "cents" if name.startswith("sick") else "whole"
            style = "" if name == "published.year" else style
            contents = [
                label,
                start and start.value,
                self._figure(page.name, name),
                used and used.value,
                start and start.source,
            ]
            self._add(
                page, name, contents, ["", style, f"input {style}", style, "quiet wrap indent"]
            )
        return page

    def _prices(self) -> Page:
        text = (
            "Give your own prices in the plan’s currency, as of its first year, with staff time; "
            "a course includes its drugs, visits and monitoring. "
            "The budget follows at once; run pedtb plan again to choose the steps afresh."
        )
        headers = {
            "Price of one": 36,
            "Estimate, US$": 11,
            "Estimate, in your currency": 14,
            INPUTS[sheets.PRICES]: 14,
            "Price used": 14,
            "Source of the estimate": 56.0,
        }
        page = self._form(sheets.PRICES, text, headers, range(1, 5))
        rate = self.cells["plan.exchange_rate"]
        for row, estimate in enumerate(prices_in_use(self._base), _FIRST_ROW + 1):
            dollars = stated(estimate, self._plan.ladder.sample)
            own = self._figure(page.name, estimate.name)
            local = dollars * exchange_rate(self._plan.parameters)
            contents = [
                self._base.label(estimate.name),
                dollars,
                Typed(local, f'=B{row}*IF({rate}="",1,{rate})'),
                own,
                Typed(self._figures.get(estimate.name, local), f'=IF(D{row}="",C{row},D{row})'),
                estimate.source,
            ]
            styles = ["wrap", "cents", "cents", "input cents", "cents", "quiet wrap indent"]
            self._add(page, estimate.name, contents, styles)
            self.cells[estimate.name] = _lookup(page, estimate.name, "E")
        return page


def _lookup(page: Page, name: str, column: str) -> str:
    """A formula for a form's cell that finds its row by name, however the rows are sorted."""
    names = xl_col_to_name(len(page.widths) - 1)
    row = f"MATCH({to_match(name)},{page.name}!${names}:${names},0)"
    return f"INDEX({page.name}!${column}:${column},{row})"
