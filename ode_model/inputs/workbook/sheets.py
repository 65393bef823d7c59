"""The layout of a plan's workbook, format 1, and what its user has typed there.

A form has a row for each value, which the row's last column names. A list has whatever rows its
user adds.
"""

from functools import lru_cache
from pathlib import Path

from ode_model.errors import InputError
from ode_model.files.formats import MAX_BYTES
from ode_model.files.protected import RECORD
from ode_model.files.sheets import (
    ROWS_SEARCHED,
    Row,
    Unreadable,
    as_typed,
    cell_text,
    column_name,
    header_position,
)
from ode_model.files.text import read_bytes
from ode_model.files.workbooks import Cells, Typed, address, opened
from ode_model.files.yaml import Node
from ode_model.inputs.region_table import EXPECTED_HEADERS
from ode_model.inputs.workbook.record import FORMAT, FORMAT_CELL, Record

SETTINGS, STEPS, COUNTS, PRICES = FORMS = ("Settings", "Steps", "Counts", "Prices")
OWN_COSTS, REGIONS = LISTS = ("Own costs", "Regions")
HEADER_ROW = 3  # from 0, below a title and a line of help
NAME, NOTES = "Name in pedtb", "Notes"
INPUTS = {SETTINGS: "Your value", STEPS: "Your choice", COUNTS: "Your figure", PRICES: "Your price"}
COST_HEADERS = {"label": "Cost", "step": "Step", "one_off": "One-off", "yearly": "Each year"}
CHOICES = {"in": "plan.include", "out": "plan.exclude"}
_EXPECTED = {OWN_COSTS: list(map(column_name, COST_HEADERS.values())), REGIONS: EXPECTED_HEADERS}


def form_rows(cells: Cells) -> tuple[dict[str, int], list[tuple[str, int]]]:
    """A form's columns by their headers, and the name and row of each value."""
    top, last = next((at for at, cell in cells.items() if cell.value == NAME), (-1, -1))
    columns = {str(cell.value): at[1] for at, cell in cells.items() if at[0] == top}
    return columns, [
        (str(c.value), at[0]) for at, c in cells.items() if at[1] == last and at[0] > top
    ]


def input_cells(sheet: str, cells: Cells) -> set[tuple[int, int]]:
    """Where a form's yellow cells are. A sheet of results has none."""
    if sheet not in FORMS:
        return set()
    columns, rows = form_rows(cells)
    yellow = [columns[header] for header in (INPUTS[sheet], NOTES) if header in columns]
    return {(row, column) for _, row in rows for column in yellow}


def open_workbook(path: Path) -> "PlanWorkbook":
    return _parsed(path, read_bytes(path, MAX_BYTES))


@lru_cache(maxsize=1)  # a plan opens it for its parameters, and again to write it
def _parsed(path: Path, data: bytes) -> "PlanWorkbook":
    return PlanWorkbook(path, data)


class PlanWorkbook:
    """A workbook as its user saved it."""

    def __init__(self, path: Path, data: bytes) -> None:
        self.path, self.data = path, data
        with opened(data, path) as book:
            self.record = self._record(book.cells(RECORD) if RECORD in book.names else {})
            if absent := [name for name in (*FORMS, *LISTS) if name not in book.names]:
                raise InputError(f"{path}: the sheet '{absent[0]}' is missing. {self._restore}")
            self.sheets = {name: book.cells(name) for name in (*FORMS, *LISTS)}
            self.merged = {name: book.merged(name) for name in LISTS}
        self._places = {sheet: self._locate(sheet) for sheet in FORMS}

    @property
    def _restore(self) -> str:
        return (
            "Undo the change, or copy it from a new workbook (pedtb plan COUNTRY --out new.xlsx)."
        )

    def _record(self, cells: Cells) -> Record:
        if FORMAT_CELL not in cells:
            raise InputError(
                f"{self.path}: is not a plan's workbook, or has lost its hidden sheet '{RECORD}'. "
                "Write one with `pedtb plan COUNTRY --out FILE.xlsx`."
            )
        if (version := cells[FORMAT_CELL].value) != FORMAT:
            raise InputError(
                f"{self.path}: this version of pedtb reads plans of format {FORMAT}, not "
                f"{cell_text(version)}. Upgrade pedtb."
            )
        try:
            return Record.read(cells)
        except (ValueError, TypeError):
            raise InputError(
                f"{self.path}: the sheet '{RECORD}' was altered. {self._restore}"
            ) from None

    def _locate(self, sheet: str) -> dict[tuple[str, str], tuple[int, int]]:
        """Where each name's input and notes are, wherever its row has been moved."""
        (columns, rows), where = form_rows(self.sheets[sheet]), f"{self.path}, sheet '{sheet}'"
        if absent := [header for header in (NAME, INPUTS[sheet]) if header not in columns]:
            raise InputError(f"{where}: the column '{absent[0]}' is missing. {self._restore}")
        found, written = dict[str, int](), self.record.names[sheet]
        for name, row in rows:
            if name in written and found.setdefault(name, row) != row:
                place = self.place(sheet, row, columns[NAME])
                raise InputError(f"{place}: {name} is in row {found[name] + 1} too. Delete one.")
        for row, name in enumerate(written, HEADER_ROW + 2):
            if name not in found:
                raise InputError(f"{where}: row {row}, for {name}, is missing. {self._restore}")
        for (row, column), cell in self.sheets[sheet].items():
            if (
                column == columns[INPUTS[sheet]]
                and row > HEADER_ROW
                and row not in found.values()
                and not isinstance(cell.value, str)
            ):
                raise InputError(
                    f"{self.place(sheet, row, column)}: this row is not one of pedtb's, so its "
                    f"figure would not count. Delete it; a cost of your own goes in '{OWN_COSTS}'."
                )
        headers = [header for header in (INPUTS[sheet], NOTES) if header in columns]
        return {(name, h): (row, columns[h]) for name, row in found.items() for h in headers}

    def place(self, sheet: str, row: int, column: int) -> str:
        return f"{self.path}, sheet '{sheet}', cell {address(row, column)}"

    def typed(self, sheet: str, name: str, header: str) -> Typed | None:
        return self.sheets[sheet].get(self._places[sheet].get((name, header), (-1, -1)))

    def inputs(self, sheet: str) -> dict[str, Node]:
        """What is in each of a form's input cells; an empty one is `null`."""
        nodes = {}
        for name in self.record.names[sheet]:
            at = self._places[sheet][name, INPUTS[sheet]]
            value, place = self.sheets[sheet].get(at, Typed("")).value, self.place(sheet, *at)
            if isinstance(value, Unreadable):
                raise InputError(f"{place}: {value}")
            if isinstance(value, float) and (sheet == COUNTS or value.is_integer()):
                value = as_typed(value)
            nodes[name] = Node.of(None if value == "" else value, place, name)
        return nodes

    def filled(self, sheet: str) -> list[tuple[str, tuple[int, int]]]:
        """Each yellow cell of a form that holds anything, after the name of its row."""
        places = self._places[sheet].items()
        return [(name, at) for (name, _), at in places if at in self.sheets[sheet]]

    def header_row(self, sheet: str) -> int:
        """Of a list, found as the reader of its table finds it."""
        cells = self.sheets[sheet]
        top: list[Row] = [
            (row, [cell.value for at, cell in cells.items() if at[0] == row])
            for row in sorted({row for row, _ in cells})[:ROWS_SEARCHED]
        ]
        return top[header_position(top, _EXPECTED[sheet])][0] if top else HEADER_ROW

    def has_rows(self, sheet: str) -> bool:
        """Whether a list holds more than its title, its help and its header."""
        cells, header = self.sheets[sheet], self.header_row(sheet)
        return any(column > 0 for _, column in cells) and any(row > header for row, _ in cells)

    def has_changed(self) -> bool:
        return read_bytes(self.path, MAX_BYTES) != self.data
