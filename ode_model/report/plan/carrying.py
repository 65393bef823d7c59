"""A user's formulas in a workbook that is written again, where rows may have moved or gone.

A formula is carried if every cell that it uses is still there, with the same value. Any other
becomes its value, so that no figure changes when the spreadsheet next calculates. The exception
is a formula over a figure that was typed as text: it is carried, since its old value left that out.
"""

import math
import re
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import product

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError
from openpyxl.utils import FORMULAE, get_column_letter, range_boundaries

from ode_model.files.sheets import Cell, Unreadable
from ode_model.files.workbooks import Typed
from ode_model.inputs.workbook.sheets import FORMS, PlanWorkbook, form_rows, input_cells
from ode_model.report.plan.grid import Page

Position = tuple[int, int]
Places = dict[str, list[Position]]  # by sheet

# These find a cell by its place, and not by a reference that could be followed.
_BY_PLACE = {"INDIRECT", "OFFSET", "ROW", "COLUMN", "CELL"}
_CELL = r"(\$?)[A-Z]{1,3}(\$?)\d+"
_REFERENCE = re.compile(
    r"(?P<prefix>(?:'(?P<quoted>[^']+)'|(?P<bare>\w+))!)?"
    rf"(?P<cells>{_CELL}(?::{_CELL})?|\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}})"
)


def carry_formulas(
    book: PlanWorkbook, pages: Sequence[Page], copied: Collection[str]
) -> tuple[Places, Places]:
    """Mend or replace each of the user's formulas in these pages.

    `copied` names the lists that stand as they were. Returns the formulas that became values, by
    their places in the old workbook, and those whose values are out of date, in the new.
    """
    new = {page.name: page for page in pages if page.name in (*FORMS, *copied)}
    carrier, replaced, stale = _Carrier(book, new), defaultdict(list), defaultdict(list)
    for sheet, page in new.items():
        old = book.sheets[sheet]
        for at in input_cells(sheet, old) & old.keys() if sheet in FORMS else old:
            to = carrier.moved(sheet, at)
            if to not in page.cells or not page.cells[to].formula:
                continue
            value, formula = page.cells[to]
            if not (carried := carrier.carried(formula, sheet)):
                replaced[sheet].append(at)
            elif carrier.uses_text(formula, sheet):
                stale[sheet].append(to)
            if isinstance(old[at].value, Unreadable):  # in a note, where that is no fault
                value = "" if carried else formula
            del page.cells[to]
            page.put(*to, Typed(value, carried))
    return replaced, stale


class _Carrier:
    def __init__(self, book: PlanWorkbook, pages: Mapping[str, Page]) -> None:
        self._old, self._new = book.sheets, {name: dict(p.cells) for name, p in pages.items()}
        self._moves = {sheet: self._moves_in(sheet) for sheet in FORMS}

    def _moves_in(self, form: str) -> dict[Position, Position]:
        old_columns, old_rows = form_rows(self._old[form])
        columns, rows = form_rows(self._new[form])
        row_of = dict(rows)
        return {
            (row, column): (row_of[name], columns[header])
            for (name, row), (header, column) in product(old_rows, old_columns.items())
            if name in row_of and header in columns
        }

    def moved(self, sheet: str, at: Position) -> Position | None:
        """Where a cell of the old workbook is in the new, if it is there."""
        return self._moves[sheet].get(at) if sheet in FORMS else at

    def carried(self, formula: str, sheet: str) -> str:
        """The formula as the new workbook needs it, or '' if it cannot be carried."""
        if not formula.startswith("="):  # an array's
            return ""
        try:
            tokens = Tokenizer(formula).items
        except (TokenizerError, IndexError):
            return ""
        parts = [self._part(token, sheet) for token in tokens]
        return "=" + "".join(parts) if all(parts) else ""

    def uses_text(self, formula: str, sheet: str) -> bool:
        """Whether a formula that is carried uses a cell that was text, and is now a number."""
        ranges = (token.value for token in Tokenizer(formula).items if token.subtype == Token.RANGE)
        return any(
            _was_text(*self._values(_sheet_of(parts, sheet), at))
            for parts in filter(None, map(_REFERENCE.fullmatch, ranges))
            for at in self._cells_in(_sheet_of(parts, sheet), parts["cells"])
        )

    def _part(self, token: Token, sheet: str) -> str:
        if token.subtype == Token.RANGE:
            return self._reference(token.value, sheet)
        if (token.type, token.subtype) == (Token.FUNC, Token.OPEN):
            name = token.value.removesuffix("(").upper()
            # Any other is the user's own, or an add-in's. Newer functions are saved with a prefix.
            is_built_in = name in FORMULAE or name.startswith("_XLFN.")
            if not is_built_in or name in _BY_PLACE:
                return ""
        return str(token.value)

    def _reference(self, text: str, own_sheet: str) -> str:
        """A link to another file, a defined name, or a cell of another sheet gives ''."""
        parts = _REFERENCE.fullmatch(text)
        if not parts or (sheet := _sheet_of(parts, own_sheet)) not in self._new:
            return ""
        cells = self._cells_in(sheet, parts["cells"])
        moves = {at: self.moved(sheet, at) for at in cells}
        if None in moves.values() or not all(_agree(*self._values(sheet, at)) for at in cells):
            return ""
        if all(at == to for at, to in moves.items()):
            return text
        if ":" in parts["cells"]:  # its rows are in another order now
            return ""
        ((row, column),) = filter(None, moves.values())
        cell = re.sub(_CELL, rf"\g<1>{get_column_letter(column + 1)}\g<2>{row + 1}", parts["cells"])
        return (parts["prefix"] or "") + cell

    def _cells_in(self, sheet: str, cells: str) -> set[Position]:
        """A range's first cell, and any of its others that is filled in either workbook."""
        left, top, right, bottom = range_boundaries(cells.replace("$", ""))
        rows = range((top or 1) - 1, bottom or 2**20)  # a whole column names no row
        columns = range((left or 1) - 1, right or 1)
        filled = self._old[sheet].keys() | self._new[sheet].keys()
        inside = {(row, column) for row, column in filled if row in rows and column in columns}
        return inside | {(rows.start, columns.start)}

    def _values(self, sheet: str, at: Position) -> tuple[Cell, Cell]:
        """Of a cell that is in both workbooks: in the old, and in the new."""
        to, empty = self.moved(sheet, at) or at, Typed("")
        return self._old[sheet].get(at, empty).value, self._new[sheet].get(to, empty).value


def _sheet_of(reference: re.Match[str], own_sheet: str) -> str:
    return reference["quoted"] or reference["bare"] or own_sheet


def _was_text(old: Cell, new: Cell) -> bool:
    return type(old) is str and old != "" and isinstance(new, float)


def _agree(old: Cell, new: Cell) -> bool:
    if isinstance(old, str) or isinstance(new, str):
        return old == new or _was_text(old, new)
    return math.isclose(old, new, rel_tol=1e-9)
