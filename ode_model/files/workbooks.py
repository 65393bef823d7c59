"""Tables in Excel workbooks: which sheet, and what its cells hold."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import cached_property
from itertools import islice, repeat
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl
from openpyxl.utils import get_column_letter, range_boundaries

from ode_model.errors import InputError, suggest, warn
from ode_model.files.other_spreadsheets import refuse_other_spreadsheets
from ode_model.files.protected import lists_record
from ode_model.files.sheets import (
    ROWS_SEARCHED,
    Calculated,
    Cell,
    Row,
    Sheet,
    Unreadable,
    filled,
    matches,
)
from ode_model.files.text import MEGABYTE, plain

MAX_UNPACKED_BYTES = 1000 * MEGABYTE
MAX_MERGED = 10_000  # rows


class Typed(NamedTuple):
    """What a cell holds: its value, and any formula that gives it."""

    value: Cell
    formula: str = ""  # an array formula is in braces, as a spreadsheet shows it


class Span(NamedTuple):
    """A block of cells, by its first and last row and column, from 0."""

    top: int
    left: int
    bottom: int
    right: int


Cells = dict[tuple[int, int], Typed]  # those that are not empty, by row and column from 0


def address(row: int, column: int) -> str:
    """A cell as a spreadsheet names it: (0, 1) is B1."""
    return f"{get_column_letter(column + 1)}{row + 1}"


def read_workbook(data: bytes, path: Path, expected: Sequence[str], wanted: str | None) -> Sheet:
    with opened(data, path) as book:
        name = _named(book, path, wanted) if wanted else _fitting(book, path, expected)
        sheet = Sheet.find(book.rows(name), expected, name=name)
        if hidden := sorted(book.hidden_rows(name).intersection(sheet.lines)):
            listed = ", ".join(map(str, hidden[:10])) + (", …" if len(hidden) > 10 else "")
            warn(
                f"{path}: rows that are hidden or filtered out are read like the rest "
                f"({listed}). Delete any that should not count."
            )
        return sheet


@contextmanager
def opened(data: bytes, path: Path) -> Iterator["Workbook"]:
    refuse_other_spreadsheets(path, data)
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles and validation
            yield Workbook(data)
    except (InputError, MemoryError, Warning):
        raise
    except Exception as error:  # a damaged file can fail anywhere in zipfile, zlib or openpyxl
        reason = error if type(error) is ValueError else "it is damaged, or is something else"
        raise InputError(
            f"{path}: cannot be read as a workbook ({reason}). Save it again as .xlsx or CSV."
        ) from None


class Workbook:
    def __init__(self, data: bytes) -> None:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise ValueError(f"it unpacks to over {MAX_UNPACKED_BYTES // MEGABYTE} MB")
            about = archive.read("xl/workbook.xml")
            if b"purl.oclc.org/ooxml" in about:
                raise ValueError("it is in Excel's Strict format, and not the ordinary one")
            # Programs that cannot calculate save 0 for each formula, and leave this request.
            # So does pedtb in a plan, but there it saves every formula's true value.
            asks = re.search(rb'fullCalcOnLoad="(1|true)"', about)
            self._uncalculated = bool(asks) and not lists_record(about)
            # Those that begin _xlnm are the program's own, such as the area to print.
            self.has_defined_names = bool(re.search(rb'definedName [^>]*name="(?!_xlnm)', about))
            self._has_formulas = any(
                re.search(rb"<(\w+:)?f[ >]", archive.read(member))
                for member in archive.namelist()
                if "worksheets/" in member
            )
            self.has_drawings = any(  # comments, charts or pictures
                re.search("comments|charts/|media/", member) for member in archive.namelist()
            )
        self._data = data
        self._values = self._open(data_only=True)
        self.names = list(self._values)
        self.hidden = [name for name in self.names if self._values[name].sheet_state != "visible"]

    def _open(self, data_only: bool) -> dict[str, Any]:
        book = openpyxl.load_workbook(io.BytesIO(self._data), read_only=True, data_only=data_only)
        pages: dict[str, Any] = {page.title: page for page in book.worksheets}
        for page in pages.values():
            page.reset_dimensions()  # some writers misstate them
        return pages

    def rows(self, name: str) -> Iterator[Row]:
        formulas = self._formulas[name].iter_rows() if self._has_formulas else None
        merged, above = self._merged_down(name), list[Cell]()
        for number, row in enumerate(self._values[name].iter_rows(), 1):
            typed = map(_formula, next(formulas)) if formulas else repeat("")
            cells = list(map(self._cell, row, typed))
            for column in merged.get(number, ()):
                # A name is repeated. A number is not, as it may be the total of its rows.
                if column < len(above) and isinstance(above[column], str):
                    cells += [""] * (column + 1 - len(cells))
                    cells[column] = above[column]
            above = cells
            if filled(cells):
                yield number, cells

    def cells(self, name: str) -> Cells:
        """A sheet cell by cell, for one that is a form and not a table."""
        cells = self.contents(name)
        for row, saved in enumerate(self._values[name].iter_rows()):
            for column, cell in enumerate(saved):
                if formula := cells.get((row, column), Typed("")).formula:
                    cells[row, column] = Typed(self._cell(cell, formula), formula)
        return cells

    def contents(self, name: str) -> Cells:
        """The same in half the time, since a formula is given no value."""
        cells = {}
        for row, typed in enumerate(self._formulas[name].iter_rows()):
            for column, cell in enumerate(typed):
                if formula := _formula(cell):
                    cells[row, column] = Typed("", formula)
                elif isinstance(cell.value, datetime):
                    cells[row, column] = Typed(str(cell.value).removesuffix(" 00:00:00"))
                elif (value := self._cell(cell, "")) != "":
                    cells[row, column] = Typed(value)
        return cells

    def has_links(self, name: str) -> bool:
        return bool(self._in_source(name, rb"<(?:\w+:)?hyperlink "))

    def merged(self, name: str) -> list[Span]:
        ranges = self._in_source(name, rb'mergeCell ref="([A-Z]+\d+:[A-Z]+\d+)"')
        edges: list[Any] = [range_boundaries(each.decode()) for each in ranges]
        return [Span(top - 1, left - 1, end - 1, right - 1) for left, top, right, end in edges]

    @cached_property
    def _formulas(self) -> dict[str, Any]:
        return self._open(data_only=False)

    def hidden_rows(self, name: str) -> set[int]:
        hidden = rb'<(?:\w+:)?row (?=[^>]*hidden="(?:1|true)")[^>]*?\br="(\d+)"'
        return set(map(int, self._in_source(name, hidden)))

    def _in_source(self, name: str, pattern: bytes) -> list[Any]:
        """For what a read-only sheet does not list."""
        with self._values[name]._get_source() as sheet:
            return re.findall(pattern, sheet.read())

    def _merged_down(self, name: str) -> dict[int, list[int]]:
        """By row's number, the first column of each range that merges it with the row above."""
        merged: dict[int, list[int]] = {}
        for span in self.merged(name):
            for row in range(span.top + 1, min(span.bottom, span.top + MAX_MERGED) + 1):
                merged.setdefault(row + 1, []).append(span.left)
        return merged

    def _cell(self, saved: Any, formula: str) -> Cell:
        value = saved.value
        # A formula that gave '' also has no value, but is marked as having given text.
        absent = value is None and saved.data_type != "str"
        if formula and (absent or (self._uncalculated and value == 0)):
            return Unreadable(
                f"the formula {formula} has no saved value. Open the workbook in a spreadsheet "
                "program and save it, or type the value."
            )
        if isinstance(value, int | float) and not isinstance(value, bool):
            return Calculated(value) if formula else float(value)
        return "" if value is None else plain(str(value)).strip()


def _formula(cell: Any) -> str:
    if cell.data_type != "f":
        return ""
    if isinstance(cell.value, str):
        return cell.value
    return f"{{{getattr(cell.value, 'text', '=TABLE()')}}}"  # of an array, or a what-if table


def _named(book: Workbook, path: Path, wanted: str) -> str:
    for name in book.names:
        if name.strip().casefold() == str(wanted).strip().casefold():
            return name
    raise InputError(f"{path}: has no sheet '{wanted}'. {suggest(str(wanted), book.names)}")


def _fitting(book: Workbook, path: Path, expected: Sequence[str]) -> str:
    """The one visible sheet with the expected headers. If several fit, the user must choose."""
    scores = {}
    for name in book.names:
        if len(top := list(islice(book.rows(name), ROWS_SEARCHED))) > 1:
            scores[name] = max(matches(cells, expected) for _, cells in top)
    if not scores:
        return book.names[0]
    visible = {name: score for name, score in scores.items() if name not in book.hidden}
    best = max(visible.values(), default=0)
    fix = f"Choose with --sheet NAME, or write the file as {path.name}#NAME."
    if not visible or best == 0 < max(scores.values()):
        hidden = _listed({name: score for name, score in scores.items() if name in book.hidden})
        raise InputError(f"{path}: no visible sheet fits, and these are hidden: {hidden}. {fix}")
    fitting = {name: score for name, score in visible.items() if score >= best / 2}
    if len(fitting) > 1:
        raise InputError(f"{path}: several sheets could be meant: {_listed(fitting)}. {fix}")
    (chosen,) = fitting
    if others := [name for name, score in scores.items() if score and name != chosen]:
        passed = ", ".join(
            f"'{name}' (hidden)" if name in book.hidden else f"'{name}'" for name in others
        )
        warn(f"{path}: read the sheet '{chosen}', and not {passed}. {fix}")
    return chosen


def _listed(sheets: Mapping[str, int]) -> str:
    return ", ".join(f"'{name}'" for name in sheets)
