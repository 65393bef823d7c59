import re
import zipfile
from xml.sax.saxutils import unescape

import openpyxl
import pytest

import ode_model
from ode_model.inputs.workbook.sheets import INPUTS, NAME


@pytest.fixture(scope="session")
def nigeria():
    return ode_model.load("nigeria")


@pytest.fixture(scope="session")
def three_steps(nigeria):
    """Few enough to be quick: one that saves money, one that traces and one that screens."""
    kept = ("short_regimen", "contacts_under_5", "sick_under_5")
    dropped = {f"steps.{key}": None for key in nigeria.names("steps") if key not in kept}
    return nigeria.set({**dropped, "plan.start": 2027})


class Edited:
    """A copy of a workbook, whose input cells are found by the names in its last columns.

    openpyxl cannot calculate, so `calculated` gives the value to save for each formula typed.
    """

    def __init__(self, source, path=None):
        self.book, self.path, self.calculated = openpyxl.load_workbook(source), path or source, {}

    def cell(self, name, header=None):
        for sheet, usual in INPUTS.items():
            headers = [cell.value for cell in self.book[sheet][4]]
            for row in self.book[sheet].iter_rows(min_row=5):
                if row[headers.index(NAME)].value == name:
                    return row[headers.index(header or usual)]
        raise KeyError(name)

    def reverse(self, sheet):
        """Sort a sheet's rows the other way. As in a spreadsheet, a formula follows its own row."""
        page = self.book[sheet]
        last = max(cell.row for cell in page["A"] if cell.value)
        page.move_range(f"A5:K{last}", rows=100, translate=True)
        for row in range(5, last + 1):
            to = last + 5 - row
            page.move_range(f"A{row + 100}:K{row + 100}", rows=to - row - 100)
            for cell in page[to]:
                if cell.data_type == "f":
                    cell.value = re.sub(rf"(?<=[A-Z]){row + 100}\b", str(to), cell.value)

    def saved(self, values=None, **sheets):
        for name, value in (values or {}).items():
            self.cell(name).value = value
        for sheet, cells in sheets.items():
            for place, value in cells.items():
                self.book[sheet.replace("_", " ")][place] = value
        self.book.save(self.path)
        with zipfile.ZipFile(self.path) as archive:
            parts = {name: archive.read(name).decode() for name in archive.namelist()}
        with zipfile.ZipFile(self.path, "w") as archive:
            for name, text in parts.items():
                formulas = r"(><f[^>]*>([^<]*)</f>)<v ?(?:/>|></v>)"
                archive.writestr(name, re.sub(formulas, self._with_value, text))
        return self.path

    def _with_value(self, found):
        if (value := self.calculated.get(f"={unescape(found[2])}")) is None:
            return found[0]
        kind = ' t="str"' if isinstance(value, str) else ""
        return f"{kind}{found[1]}<v>{value}</v>"


@pytest.fixture(scope="session")
def editing():
    return Edited


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    path = tmp_path_factory.mktemp("plan") / "nigeria.xlsx"
    terms = {"start": 2027, "currency": "NGN", "exchange_rate": 1500, "wtp": 500 * 1500}
    ode_model.plan("nigeria", **terms, draws=0, years=2).save(path)
    return path


@pytest.fixture
def edit(written, tmp_path):
    return Edited(written, tmp_path / "mine.xlsx")


@pytest.fixture
def filled(edit):
    """With something in every sheet that takes input, and text that looks like a formula."""
    edit.cell("tests.xpert.cost", "Notes").value = "Quoted in May"
    line = {"A5": "+Training", "B5": "contacts_under_5", "C5": "300 000 000", "E5": "Two days"}
    rows = {"A5": "North", "B5": 200000, "C5": 15000, "A6": "@South", "B6": 167250, "C6": 21079}
    values = {"title": "<b>Ours</b>", "plan.inflation": 0.1, "steps.sick_under_5": "In"}
    values |= {"published.notified_under_5": 9500, "tests.xpert.cost": 15000}
    return edit.saved(values, Own_costs=line, Regions=rows)


@pytest.fixture(scope="session")
def total():
    def total(path, sheet="Budget"):
        """The saved values of the last row: each year, the period, and a year at full scale."""
        *_, last = openpyxl.load_workbook(path, data_only=True)[sheet].values
        assert last[0] == "The whole plan"
        return [cell for cell in last[2:] if cell is not None]

    return total


@pytest.fixture(scope="session")
def assert_totals(total):
    def assert_totals(path, plan, sheet="Budget"):
        years = plan.budget.groupby("year")["cost"].sum()
        expected = [*years, years.sum(), plan.steps["added_cost"].sum()]
        assert total(path, sheet) == pytest.approx(expected, rel=1e-6)

    return assert_totals
