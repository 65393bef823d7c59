"""A user's table, read column by column, with errors that name the cell."""

import copy
import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache, cached_property
from itertools import chain, compress, islice
from pathlib import Path
from typing import Protocol, Self

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import InputError, suggest, warn
from ode_model.files.formats import read_sheet
from ode_model.files.numbers import Context, count_mark, decimal_mark, parse_number
from ode_model.files.sheets import Cell, Labelled, Unreadable, as_typed, cell_text, column_name
from ode_model.files.source import Declared, TableFile, TableSource, by_column
from ode_model.files.totals import as_count, may_be_total, total_rows, unlabelled_total
from ode_model.files.words import ANSWERS, MISSING, NOT_RECORDED, NUMERIC_CODES

# Most cells of a large file: decimals that can be read only one way.
_PLAIN = re.compile(r"-?(?![1-9]\d{0,2}\.\d{3}$)\d{1,30}(\.\d+)?([eE][+-]?\d\d?)?")

Column = str | int  # a name, or a position in `Table.header`


class Limits(Protocol):
    """What a column's numbers must satisfy, such as a parameter's `Domain`."""

    @property
    def is_count(self) -> bool: ...

    def parse(self, text: str, place: str, context: Context) -> float: ...

    def holds(self, values: Array) -> Array: ...

    def refusal(self, value: float) -> str: ...


class Table:
    """A user's table. Columns are asked for by name, in any case, or position; rows count from 0.

    `expected` names columns that may be there (`*` is a wildcard), to tell the header from a
    title. `rename` maps the names that the caller uses to the user's own headers.
    """

    def __init__(
        self,
        path: TableSource,
        expected: Sequence[str] = (),
        rename: Mapping[str, str] | None = None,
    ) -> None:
        self.file = path if isinstance(path, TableFile) else TableFile(path)
        self.path = Path(self.file)
        self._rename = {column_name(k): column_name(v) for k, v in (rename or {}).items()}
        self._sheet = read_sheet(self.file, [*expected, *self._rename.values()])
        self.titles = self._sheet.titles  # the rows above the header
        self.header = self._sheet.header  # every cell as typed: empty, repeated or of two lines
        self._names = [column_name(cell) for cell in self.header]
        self._kept: Array | None = None
        self._coded: dict[int, int] = {}  # by position, how many cells held a missing-value code
        for column in self._rename:
            self._position(column)

    def check_declared_columns(self) -> None:
        """Refuse `--missing bgc=9` where there is no such column, as it would do nothing."""
        for said in (self.file.missing, self.file.yes, self.file.no):
            for column, _ in by_column(said):
                if column:
                    self._position(column)

    def __len__(self) -> int:
        return len(self._sheet.lines if self._kept is None else self._kept)

    def __contains__(self, column: str) -> bool:
        return self._own_name(column) in self._names

    @property
    def headers(self) -> list[str]:
        """The headers as typed, without those of unnamed columns."""
        return [header for header in self.header if header]

    @property
    def sheet(self) -> str | None:
        """The sheet that was read, if the file is a workbook."""
        return self._sheet.name

    @property
    def where(self) -> str:
        """The file, and the sheet if one was asked for, as a message begins."""
        return f"{self.path}, sheet '{self.sheet}'" if self.file.sheet else str(self.path)

    @property
    def notes(self) -> list[str]:
        """What the declared missing-value codes did in the columns read so far."""
        found = [f"{n:,} in '{self.header[position]}'" for position, n in self._coded.items()]
        return [f"Cells with a code for a missing value: {', '.join(found)}."] if found else []

    def listed(self, most: int = 20) -> str:
        """The headers, for a message."""
        shown = ", ".join(" ".join(header.split()) for header in self.headers[:most])
        rest = len(self.headers) - most
        return f"{shown}, and {rest:,} more" if rest > 0 else shown

    def select(self, rows: Array | Sequence[int]) -> Self:
        """The table with only these rows (a mask, or numbers). Errors still name the right line."""
        chosen = copy.copy(self)
        chosen._kept = (np.arange(len(self)) if self._kept is None else self._kept)[rows]
        return chosen

    def with_any_of(self, columns: Sequence[Column]) -> Self:
        """The table less the rows that are empty in all these columns, as one with only a note."""
        cells = zip(*map(self._cells, columns), strict=True)
        return self.select(np.array([any(cell != "" for cell in row) for row in cells], bool))

    def without_totals(self, labels: Sequence[Column], counts: Sequence[Column] = ()) -> Self:
        """The table less its rows of totals, which a warning names.

        >>> Table("regions.csv").without_totals(["region"], ["notified", "children"])

        Args:
            labels: Columns in which a row may be called `Total`. Any that are absent are skipped.
            counts: Columns that a total adds up. With them, a row called `All` or `National` is
                left out if it is the sum of the rest. A first or last row that is such a sum
                under another name is kept, with a warning.
        """
        texts = [
            [cell if isinstance(cell, str) else "" for cell in self._cells(column)]
            for column in labels
            if self._has(column)
        ]
        typed = [
            [as_count(self._as_typed(cell)) for cell in self._cells(column)]
            for column in counts
            if self._has(column)
        ]
        figures = np.array(typed, float).reshape(len(typed), len(self)).T
        totals = total_rows(texts, figures)
        if totals.any() and not totals.all():
            self._name_totals(np.flatnonzero(totals).tolist(), texts)
            return self.select(~totals)
        if (row := unlabelled_total(figures)) is not None:
            warn(
                f"{self.where}: row {self.line(row)} adds up to the rows "
                f"{'above' if row else 'below'} it, but is counted as well. If it is their total, "
                "call it Total or delete it."
            )
        return self

    def _has(self, column: Column) -> bool:
        return not isinstance(column, str) or column in self

    def _name_totals(self, rows: list[int], labels: list[list[str]]) -> None:
        lines = ", ".join(str(self.line(row)) for row in rows[:10])
        if len(rows) > 10:
            lines += ", …"
        which = f"row {lines}" if len(rows) == 1 else f"{len(rows):,} rows ({lines})"
        name = next(filter(may_be_total, (column[rows[0]] for column in labels)))
        warn(f"{self.where}: left out {which}, as a total of the others ('{name}').")

    def warn_of_codes(self, column: Column, values: Array, suspects: Sequence[float] = ()) -> None:
        """Point out a 9, a -99 or one of the `suspects` that stands far from the other numbers."""
        codes = np.isin(values, [*NUMERIC_CODES, *suspects])
        others = values[~codes & ~np.isnan(values)]
        for code in np.unique(values[codes]) if len(others) else ():
            if code > 2 * others.max() or code < 0 <= others.min():
                header = self.header_of(column)
                warn(
                    f"{self.path}: column '{header}' has {code:g} among values from "
                    f"{others.min():g} to {others.max():g}, and it is used as a value. If it is a "
                    f'code for unknown, add --missing "{header}={code:g}".'
                )

    def header_of(self, column: Column) -> str:
        """The user's own header, on one line."""
        return " ".join(self.header[self._position(column)].split())

    def line(self, row: int) -> int:
        """A row's number in the file."""
        return self._sheet.lines[row if self._kept is None else self._kept[row]]

    def place(self, row: int, column: Column) -> str:
        """A cell, as a message names it."""
        cell = f"{'line' if self._sheet.delimiter else 'row'} {self.line(row)}"
        if self.sheet is not None:
            from openpyxl.utils import get_column_letter

            letter = get_column_letter(self._position(column) + 1)
            cell = f"sheet '{self.sheet}', cell {letter}{self.line(row)}"
        return f"{self.path}, {cell}, column '{self.header_of(column)}'"

    def error(self, row: int, column: Column, problem: str) -> InputError:
        return InputError(f"{self.place(row, column)}: {problem}")

    def refuse(self, wrong: Array, column: Column, problem: str) -> None:
        """Stop at the first of these rows, if there is one; the problem follows the cell's text."""
        if wrong.any():
            row = int(wrong.argmax())
            cell = next(islice(self._cells(column), row, None))
            code = f" (code {cell.code:g})" if isinstance(cell, Labelled) else ""
            raise self.error(row, column, f"'{cell_text(cell)}'{code} {problem}")

    def text(self, column: Column, *, allow_missing: bool = False) -> list[str]:
        """The column as typed; an empty cell is refused, or is ''."""
        shared: dict[str, str] = {}  # so that a name in a million rows is held once
        texts = []
        for row, cell in enumerate(self._cells(column)):
            if type(cell) is not str:
                cell = cell_text(self._readable(cell, row, column))
            texts.append(shared.setdefault(cell, cell))
            if len(shared) > 1000:
                shared.clear()
        if not allow_missing and "" in texts:
            raise self.error(texts.index(""), column, "is empty. Fill it in, or delete the row.")
        return texts

    def meanings(self, column: Column, words: Mapping[str, float] = ANSWERS) -> dict[str, float]:
        """These words for yes (1) and no (0), with those that the user declared."""
        yes, no = (self._declared(said, column) for said in (self.file.yes, self.file.no))
        if both := yes & no:
            raise InputError(f"'{min(both)}' is given as both --yes and --no. Keep one.")
        said = dict.fromkeys(yes, 1.0) | dict.fromkeys(no, 0.0)
        if said and not self._sheet.delimiter:
            labelled = {cell for cell in self._cells(column) if isinstance(cell, Labelled)}
            said |= {label: said[code] for label, code in map(_spellings, labelled) if code in said}
        return {**words, **said}

    def answers(
        self, column: Column, *, allow_missing: bool = False, words: Mapping[str, float] = ANSWERS
    ) -> Array:
        """1 for yes and 0 for no; an answer that was not recorded is refused, or is NaN."""
        meaning = dict.fromkeys(NOT_RECORDED if allow_missing else (), math.nan)
        meaning |= self.meanings(column, words)
        texts = self.text(column, allow_missing=allow_missing)
        values = np.array([meaning.get(text.casefold(), -1) for text in texts], float)
        fix = "Write yes or no, or say what it means with --yes, --no or --missing."
        self.refuse(values < 0, column, f"is neither yes nor no. {fix}")
        return values

    def numbers(
        self,
        column: Column,
        *,
        within: Limits | None = None,
        allow_missing: bool = False,
        rows: Sequence[int] | None = None,
    ) -> Array:
        """The column, or some `rows` of it, as floats; a missing value is refused, or is NaN."""

        is_count = within is not None and within.is_count

        @cache
        def mark() -> str | None:
            position = self._position(column)
            own = count_mark(self._texts(position)) if is_count else None
            return own or decimal_mark(self._texts(position)) or self._decimal_mark

        def number(row: int, cell: Cell) -> float:
            if is_count:
                cell = self._as_typed(cell)
            if not isinstance(cell, str) or _PLAIN.fullmatch(cell):
                return float(cell)
            if cell.casefold() in MISSING:
                if allow_missing:
                    return math.nan
                raise self.error(row, column, "the value is missing. Fill it in.")
            self._readable(cell, row, column)
            try:
                if within is None:
                    return parse_number(cell, mark)
                return within.parse(cell, self.place(row, column), mark)
            except ValueError as problem:
                raise self.error(row, column, _labelled(cell) or str(problem)) from None

        values = self._plain_numbers(column) if rows is None else None
        rows = range(len(self)) if rows is None else rows
        if values is None:
            cells = _at(self._cells(column), np.array(rows, int))
            values = np.fromiter(map(number, rows, cells), float, len(rows))
        if within and (outside := ~within.holds(values) & ~np.isnan(values)).any():
            first = int(outside.argmax())
            raise self.error(rows[first], column, within.refusal(values[first]))
        return values

    def _plain_numbers(self, column: Column) -> Array | None:
        """The quick way, for a text file's column of bare decimals; None for any other."""
        if not self._sheet.delimiter or self.file.missing:
            return None
        position, blocks = self._position(column), []
        for cells in self._sheet.column(position):
            try:
                blocks.append(np.array(cells, float))
            except ValueError:
                return None
        values = np.concatenate(blocks)
        if not np.isfinite(values).all() or self._could_be_thousands(position):
            return None
        return values if self._kept is None else values[self._kept]

    def _could_be_thousands(self, position: int) -> bool:
        """Whether a column of bare decimals has some like 1.500, and none like 1.5 to settle it."""
        ambiguous = False
        for cell in chain.from_iterable(self._sheet.column(position)):
            if isinstance(cell, str) and "." in cell:
                if _PLAIN.fullmatch(cell):
                    return False
                ambiguous = True
        return ambiguous

    def _as_typed(self, count: Cell) -> Cell:
        return count if self.sheet is None or isinstance(count, str) else as_typed(count)

    def _readable(self, cell: Cell, row: int, column: Column) -> Cell:
        if isinstance(cell, Unreadable):
            raise self.error(row, column, cell)
        return cell

    def _texts(self, *positions: int) -> Iterator[str]:
        parts = chain.from_iterable(map(self._sheet.column, positions))
        return (cell for part in parts for cell in part if isinstance(cell, str))

    @cached_property
    def _decimal_mark(self) -> str | None:
        mark = decimal_mark(self._texts(*range(len(self.header))))
        # Semicolons come from places where 1.500 may be fifteen hundred, so nothing is presumed.
        return mark or ("unknown" if self._sheet.delimiter == ";" else None)

    def _own_name(self, column: str) -> str:
        return self._rename.get(column_name(column), column_name(column))

    def _position(self, column: Column) -> int:
        if not isinstance(column, str):
            return column
        name = self._own_name(column)
        if name not in self._names:
            hint = suggest(name, self.headers)
            raise InputError(f"{self.path}: there is no column '{name}'. {hint}")
        if self._names.count(name) > 1:
            raise InputError(f"{self.path}: two columns are headed '{name}'. Rename one.")
        return self._names.index(name)

    def _declared(self, said: Declared, column: Column) -> set[str]:
        """The user's words for this column, in lower case; 9 also stands for 9.0 and 9,00."""
        name = self._names[self._position(column)]
        words = {w.casefold() for c, w in by_column(said) if not c or self._own_name(c) == name}
        whole = {word.removesuffix(".0") for word in words if re.fullmatch(r"-?\d+(\.0)?", word)}
        return words | {n + zeros for n in whole for zeros in ("", ".0", ".00", ",0", ",00")}

    def _cells(self, column: Column) -> Iterator[Cell]:
        position = self._position(column)
        cells: Iterator[Cell] = chain.from_iterable(self._sheet.column(position))
        if self._kept is not None:
            cells = _at(cells, self._kept)
        if codes := self._declared(self.file.missing, position):
            return self._without(codes, cells, position)
        return cells

    def _without(self, codes: set[str], cells: Iterator[Cell], position: int) -> Iterator[Cell]:
        every = list(cells)
        coded = [not codes.isdisjoint(_spellings(cell)) for cell in every]
        if any(coded) and position not in self._coded:
            self._warn_of_shared_code(_spellings(every[coded.index(True)])[-1], position)
            self._coded[position] = sum(coded)
        return ("" if is_code else cell for cell, is_code in zip(every, coded, strict=True))

    def _warn_of_shared_code(self, code: str, position: int) -> None:
        """A code declared for every column, such as 9, may be a real age in one of them."""
        if self._coded and ("", code) in by_column(self.file.missing) and code.isdigit():
            first, second = self.header[next(iter(self._coded))], self.header[position]
            warn(
                f"{self.path}: cells of both '{first}' and '{second}' were taken as missing. "
                f"For one column alone, write --missing COLUMN={code}."
            )


def _labelled(cell: str) -> str | None:
    if not isinstance(cell, Labelled):
        return None
    return (
        f"{cell.code:g} is labelled '{cell}', so it may not be a quantity. Declare it with "
        "--missing, or remove the label."
    )


def _spellings(cell: Cell) -> list[str]:
    """How a user may name a cell's value: a labelled one by its label or by its code."""
    code = [cell_text(cell.code)] if isinstance(cell, Labelled) else []
    return [cell_text(cell).casefold(), *code]


def _at(cells: Iterator[Cell], rows: Array) -> Iterator[Cell]:
    if (np.diff(rows) > 0).all():  # as nearly always, and then the column is never held whole
        wanted = np.zeros(rows[-1] + 1 if len(rows) else 0, bool)
        wanted[rows] = True
        return compress(cells, wanted)
    return map(list(cells).__getitem__, rows)


def known_columns(columns: Mapping[str, str] | None, known: Collection[str]) -> dict[str, str]:
    """A user's own headers for some of the `known` columns, ready to be a Table's `rename`."""
    for name in columns or ():
        if column_name(name) not in known:
            raise InputError(
                f"--column {name}: this command reads no column of that name, which comes "
                f"first, as in NAME=YOURS. {suggest(name, known)}"
            )
    return {column_name(name): own for name, own in (columns or {}).items()}
