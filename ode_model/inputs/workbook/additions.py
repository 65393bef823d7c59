"""What a user has put in a plan's workbook outside its yellow cells.

The workbook records a short mark for each cell that pedtb wrote. A mark says nothing of where its
cell is, so sorting or inserting rows, or recalculating, is not taken for typing.
"""

import re
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from openpyxl.utils import get_column_letter

from ode_model.errors import InputError, warn
from ode_model.files.protected import RECORD
from ode_model.files.workbooks import Cells, Typed, address, opened
from ode_model.inputs.workbook.sheets import (
    FORMS,
    LISTS,
    NAME,
    PlanWorkbook,
    form_rows,
    input_cells,
)

_MARK_LENGTH = 5  # hexadecimal digits
_NAMED = 8  # cells of one sheet in a message
# A formula's texts, functions, operators and numbers. Its references follow the rows that move.
_FORMULA_PARTS = re.compile(
    r'(?P<word>"[^"]*"|[A-Z]+\(|[-+*/^&])|(?<![\w$.])(?P<number>\d+\.?\d*(?:[Ee][+-]?\d+)?)'
)
_FIGURE = re.compile(r"\D{0,5}\d[\d\s.,]*\D{0,8}")  # typed as text, such as `NGN 4.5bn`


class Additions(NamedTuple):
    typed: dict[str, Cells]  # by the name of one of pedtb's sheets
    columns: dict[str, list[str]]  # in their place, which is all that version 1.2 lets one tell
    others: list[str]  # in words


def marks(sheet: str, cells: Cells) -> list[str]:
    """The marks of each row of a sheet that is about to be written."""
    return ["".join(map(_mark, row.values())) for row in _rows(sheet, cells)]


@lru_cache(maxsize=1)  # a large workbook is slow to read, and both reading and writing ask
def additions(book: PlanWorkbook) -> Additions:
    found, record = Additions({}, {}, []), book.record
    with opened(book.data, book.path) as file:
        for sheet in file.names:
            if sheet in record.marks:
                if typed := _unmarked(sheet, file.contents(sheet), record.marks[sheet]):
                    found.typed[sheet] = typed
            elif sheet in record.digests:
                if columns := _changed_columns(sheet, file.contents(sheet), record.digests[sheet]):
                    found.columns[sheet] = columns
            elif sheet not in (*LISTS, RECORD) and file.contents(sheet):
                found.others.append(f"the sheet '{sheet}'")
        if file.has_drawings:
            found.others.append("comments, charts or pictures")
        if file.has_defined_names:
            found.others.append("the names that you defined")
        if any(map(file.has_links, book.sheets)):
            found.others.append("hyperlinks")
    return found


def check_rows_are_whole(book: PlanWorkbook) -> None:
    """Refuse a form that was sorted without its last column, which names each row for pedtb."""
    for sheet in (form for form in FORMS if form in book.record.marks):
        written = [list(_each_mark(row)) for row in book.record.marks[sheet]]
        label_of = {row[-1]: row[0] for row in written}  # by the mark of the row's name
        cells = book.sheets[sheet]
        for name, row in form_rows(cells)[1]:
            label, own = cells.get((row, 0), Typed("")), label_of.get(_mark(Typed(name)))
            if own and _mark(label) != own and _mark(label) in label_of.values():
                raise InputError(
                    f"{book.place(sheet, row, 0)}: '{label.value}' is in the row that is named "
                    f"{name}, so only some of the columns were sorted or moved. Undo that, and "
                    f"sort whole rows, as far as the column '{NAME}'."
                )


def warn_of_unread_figures(book: PlanWorkbook) -> None:
    found = additions(book)
    figures = {
        sheet: [at for at, cell in cells.items() if _is_figure(cell)]
        for sheet, cells in found.typed.items()
    }
    if places := in_words(figures):
        warn(
            f"{book.path}: pedtb reads only yellow cells, so it does not use the figures typed in "
            f"{'; '.join(places)}. Type any that should count in a yellow cell."
        )
    if places := _columns_in_words(found.columns):
        warn(
            f"{book.path}: cells that are not yellow were typed over, sorted or moved, in "
            f"{'; '.join(places)}. pedtb reads only yellow cells, and the sheet 'Budget' may be "
            "wrong until you update the workbook."
        )


def every_addition(book: PlanWorkbook) -> list[str]:
    """In words, for a list of what a new workbook will not hold."""
    found = additions(book)
    typed = [f"what was typed in {place}" for place in in_words(found.typed)]
    changed = [f"any change in {place}" for place in _columns_in_words(found.columns)]
    return [*typed, *changed, *found.others]


def in_words(cells: Mapping[str, Iterable[tuple[int, int]]]) -> list[str]:
    """For each sheet that has any, such as `cells E7, E9 of the sheet 'Prices'`."""
    named = {sheet: [address(*at) for at in sorted(each)] for sheet, each in cells.items()}
    return [_listed("cell", names, sheet) for sheet, names in named.items() if names]


def _listed(kind: str, names: Sequence[str], sheet: str) -> str:
    kinds = kind if len(names) == 1 else f"{kind}s"
    rest = f" and {len(names) - _NAMED:,} more" if len(names) > _NAMED else ""
    return f"{kinds} {', '.join(names[:_NAMED])}{rest} of the sheet '{sheet}'"


def _rows(sheet: str, cells: Cells) -> Iterable[Cells]:
    rows = defaultdict[int, Cells](dict)
    for at in sorted(cells.keys() - input_cells(sheet, cells)):
        rows[at[0]][at] = cells[at]
    return rows.values()


def _mark(cell: Typed) -> str:
    if cell.formula:
        parts = _FORMULA_PARTS.findall(cell.formula)
        text = "=" + "".join(word or _text(float(number)) for word, number in parts)
    elif isinstance(cell.value, str):
        text = cell.value
    else:
        text = _text(round(cell.value, 12))  # some formats keep fewer digits of a tiny number
    # Spreadsheet programs differ in how they space text and end its lines.
    return f"{zlib.crc32(''.join(text.split()).encode()):08x}"[:_MARK_LENGTH]


def _text(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value + 0.0:.12g}"


def _unmarked(sheet: str, cells: Cells, written: Sequence[str]) -> Cells:
    """The cells that pedtb did not write: of the rows that changed, those that are new."""
    missing_rows, changed_rows = Counter(written), []
    for row in _rows(sheet, cells):
        if missing_rows[row_marks := "".join(map(_mark, row.values()))] > 0:
            missing_rows[row_marks] -= 1
        else:
            changed_rows.append(row)
    missing = Counter(mark for row in missing_rows.elements() for mark in _each_mark(row))
    typed = {}
    for row in changed_rows:
        for at, cell in row.items():
            if missing[mark := _mark(cell)] > 0:
                missing[mark] -= 1
            else:
                typed[at] = cell
    return typed


def _each_mark(row: str) -> Iterator[str]:
    return (row[start : start + _MARK_LENGTH] for start in range(0, len(row), _MARK_LENGTH))


def _is_figure(cell: Typed) -> bool:
    return bool(cell.formula or _FIGURE.fullmatch(_text(cell.value)))


def _changed_columns(sheet: str, cells: Cells, written: Mapping[str, int]) -> list[str]:
    """For a workbook of version 1.2, whose digest of a column must be made just as it was there."""
    digests = defaultdict[str, int](int)
    for row, column in sorted(cells.keys() - input_cells(sheet, cells)):
        value, formula = cells[row, column]
        text = re.sub(r"[\s'$]", "", formula or _text(value))
        letter = get_column_letter(column + 1)
        digests[letter] = zlib.crc32(f"{row} {text}".encode(), digests[letter])
    return [letter for letter, digest in sorted(digests.items()) if digest != written.get(letter)]


def _columns_in_words(columns: Mapping[str, list[str]]) -> list[str]:
    return [_listed("column", letters, sheet) for sheet, letters in columns.items()]
