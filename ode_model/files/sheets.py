"""The cells of a table in any format, and which row of them is the header."""

import re
from array import array
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase
from itertools import chain, islice, zip_longest

from ode_model.files.formulas import unguarded
from ode_model.files.numbers import unmistakable

ROWS_SEARCHED = 50
_CELLS_AT_ONCE = 20_000

Cell = str | float
Row = tuple[int, Sequence[Cell]]  # with its number in the file


class Unreadable(str):
    """A cell whose value cannot be had, which matters only if it is used. Its text says why."""


class Calculated(float):
    """A number that a formula gave, and that nobody typed."""


class Labelled(str):
    """A value's label in a Stata or SPSS file, with the number that it stands for."""

    code: float

    def __new__(cls, label: str, code: float) -> "Labelled":
        labelled = super().__new__(cls, label)
        labelled.code = code
        return labelled


class Sheet:
    """The rows that hold anything, kept by column from the header down.

    A text file's cells are packed into long strings, as an object for each would take ten times
    the file's size.
    """

    def __init__(
        self,
        titles: list[list[str]],
        header: list[str],
        rows: Iterator[Row],
        name: str | None = None,
        delimiter: str = "",
    ) -> None:
        self.titles, self.header = titles, header
        self.name = name  # of a workbook's sheet
        self.delimiter = delimiter  # of a text file
        self.lines = array("i")
        self.overflow: int | None = None  # the first line with more cells than the header
        self._columns: list[list[str | Sequence[Cell]]] = [[] for _ in header]
        while block := list(islice(rows, _CELLS_AT_ONCE // max(len(header), 1) + 1)):
            self._add(block)

    @classmethod
    def find(
        cls,
        rows: Iterator[Row],
        expected: Sequence[str],
        name: str | None = None,
        delimiter: str = "",
    ) -> "Sheet":
        """The table among these rows, which may begin with a title."""
        top = list(islice(rows, ROWS_SEARCHED))
        start = header_position(top, expected)
        titles = [texts(cells) for _, cells in top[:start]]
        header = [unguarded(text) for text in texts(top[start][1])] if top else []
        return cls(titles, header, chain(top[start + 1 :], rows), name, delimiter)

    def _add(self, block: list[Row]) -> None:
        width = len(self.header)
        for line, cells in block:
            self.lines.append(line)
            if len(cells) > width and self.overflow is None and filled(cells[width:]):
                self.overflow = line
        columns = zip_longest(*(cells for _, cells in block), fillvalue="")
        for parts in self._columns:
            column = next(columns, ("",) * len(block))
            if self.delimiter:
                parts.append(unguarded("\0".join(map(str.strip, column))))  # type: ignore[arg-type]
            else:
                parts.append(column)

    def column(self, position: int) -> Iterator[Sequence[Cell]]:
        """A column's cells, some thousands at a time."""
        for part in self._columns[position]:
            yield part.split("\0") if isinstance(part, str) else part


def column_name(header: Cell) -> str:
    """The form in which headers are compared: ` Induration (mm)` is `induration_mm`."""
    return re.sub(r"[\s_()-]+", "_", cell_text(header).casefold()).strip("_")


def cell_text(cell: Cell) -> str:
    return cell if isinstance(cell, str) else repr(cell).removesuffix(".0")


def as_typed(count: float) -> str:
    """A count in a workbook as text, since 36.079 typed for 36,079 has become a decimal there."""
    if isinstance(count, Calculated):
        return unmistakable(float(f"{count:.15g}"))  # the digits that a spreadsheet shows
    return cell_text(count)


def texts(cells: Sequence[Cell]) -> list[str]:
    return [cell_text(cell).strip() for cell in cells]


def filled(cells: Sequence[Cell]) -> int:
    return sum(map(bool, texts(cells)))


def matches(cells: Sequence[Cell], expected: Sequence[str]) -> int:
    """How many of these cells are expected headers, in which `*` is a wildcard."""
    return sum(any(fnmatchcase(n, name) for name in expected) for n in map(column_name, cells))


def header_position(top: Sequence[Row], expected: Sequence[str]) -> int:
    """Which of a table's first rows is its header, and not a title."""
    widest = max((filled(cells) for _, cells in top), default=0)
    wide = [filled(cells) > widest / 2 for _, cells in top]
    scores = [
        (
            0 if any(wide[:row]) and _labels_figures(cells, expected) else matches(cells, expected),
            full,
        )
        for row, ((_, cells), full) in enumerate(zip(top, wide, strict=True))
    ]
    return scores.index(max(scores)) if top else 0


def _labels_figures(cells: Sequence[Cell], expected: Sequence[str]) -> bool:
    """Whether a row is like `Total costs, 100, 300`, which is data if a header stands above it."""
    figures = any(re.fullmatch(r"(US)?\W*\d[\d\W]*", text) for text in texts(cells))
    return figures and matches(cells, expected) < 2
