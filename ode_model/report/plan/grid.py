"""Sheets gathered cell by cell, and written with each formula's value saved beside it."""

import io
import math
import re
import textwrap
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import xlsxwriter
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from ode_model.files.text import plain
from ode_model.files.workbooks import Cells, Span, Typed
from ode_model.inputs.workbook.sheets import HEADER_ROW

INPUT_TAB = "#E69F00"
_INPUT = {"bg_color": "#FFF6C8", "border": 1, "border_color": "#C9BE86"}
# A cell's style is some of these names, with spaces between them.
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "quiet": {"font_color": "#666666"},
    "header": {
        "bold": True,
        "text_wrap": True,
        "bottom": 1,
        "bg_color": "#DCEAF4",
        "valign": "bottom",
    },
    "total": {"bold": True, "top": 1},
    "bold": {"bold": True},
    "wrap": {"text_wrap": True},
    "right": {"align": "right"},
    "indent": {"align": "left", "indent": 1},
    "input": _INPUT,
    "whole": {"num_format": "#,##0"},
    "cents": {"num_format": "#,##0.00"},
    "index": {"num_format": "0.000"},
    "share": {"num_format": "0.0%"},
    "literal": {"quote_prefix": True},  # so that text such as "=1+1" stays text when it is edited
}


@dataclass
class Page:
    name: str
    widths: Sequence[float] = ()  # in characters
    cells: Cells = field(default_factory=dict)
    styles: dict[tuple[int, int], str] = field(default_factory=dict)
    choices: dict[tuple[int, int], list[str]] = field(default_factory=dict)
    paragraphs: set[int] = field(default_factory=set)  # rows that are one cell across the page
    merged: list[Span] = field(default_factory=list)  # any others, which are the user's
    header_row: int = HEADER_ROW
    frozen: int = 0  # columns that stay in view, with the header; 0 for a page with none
    tab: str = "#0072B2"
    hidden: bool = False

    def put(self, row: int, column: int, content: object, style: str = "") -> None:
        value, formula = content if isinstance(content, Typed) else (content, "")
        if isinstance(value, int | float):
            # No more digits than a spreadsheet keeps, so that saving changes no cell.
            value = float(f"{value:.12g}") if math.isfinite(value) else ""
        else:
            value = (
                "" if value is None else ILLEGAL_CHARACTERS_RE.sub("", plain(str(value))).strip()
            )
        if value != "" or formula:
            self.cells[row, column] = Typed(value, formula)
        if style:
            self.styles[row, column] = style

    def put_row(self, row: int, contents: Iterable[object], styles: Iterable[str]) -> None:
        for column, (content, style) in enumerate(zip(contents, styles, strict=True)):
            self.put(row, column, content, style)

    def is_alone(self, row: int) -> bool:
        """Whether a row holds nothing beyond its first cell."""
        return not any(at[0] == row and at[1] > 0 for at in self.cells)

    def say(self, row: int, text: str, style: str = "") -> None:
        self.put(row, 0, text, f"wrap {style}")
        self.paragraphs.add(row)

    def begin(self, title: str, text: str, headers: Sequence[str], numbers: Iterable[int]) -> None:
        """A title, a line of help, and a header whose columns of `numbers` are set to the right."""
        self.put(0, 0, title, "title")
        self.say(1, text, "quiet")
        right = set(numbers)
        self.put_row(
            HEADER_ROW,
            headers,
            ("header right" if n in right else "header indent" for n in range(len(headers))),
        )
        self.frozen = self.frozen or 1


def to_match(text: str) -> str:
    """Text as a formula must give it to find a cell, with no character taken as a wildcard."""
    return '"{}"'.format(re.sub(r"[~*?]", r"~\g<0>", text).replace('"', '""'))


def style_of(content: object) -> str:
    """For a cell of results, in which only a fraction of one needs its decimals."""
    if not isinstance(content, float):
        return "indent"
    return "right cents" if 0.005 < abs(content) < 1 else "right whole"


def as_xlsx(pages: Sequence[Page]) -> bytes:
    file, formats = io.BytesIO(), dict[str, Any]()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:

        def style(names: str) -> Any:
            if names not in formats:
                parts = {key: x for name in names.split() for key, x in _STYLES[name].items()}
                formats[names] = book.add_format({"valign": "top", **parts})
            return formats[names]

        for page in pages:
            sheet = book.add_worksheet(page.name)
            _lay_out(page, sheet)
            paragraphs = [Span(row, 0, row, _span(page) - 1) for row in sorted(page.paragraphs)]
            for span in (*paragraphs, *page.merged):
                sheet.merge_range(*span, "", style(page.styles.get((span.top, span.left), "")))
            for at in sorted({*page.cells, *page.styles}):
                (value, formula), names = page.cells.get(at, Typed("")), page.styles.get(at, "")
                if formula:
                    # Given '', xlsxwriter saves no value at all, and the cell could not be read.
                    sheet.write_formula(*at, formula, style(names), " " if value == "" else value)
                elif isinstance(value, str) and value:
                    looks_like_formula = value.startswith(("=", "+", "-", "@"))
                    names = f"{names} literal" if looks_like_formula else names
                    sheet.write_string(*at, value, style(names))
                else:
                    sheet.write(*at, value, style(names))
    return file.getvalue()


def _span(page: Page) -> int:
    """The columns that a paragraph crosses: no more than a screen shows."""
    return max(2, sum(sum(page.widths[:end]) <= 150 for end in range(1, len(page.widths) + 1)))


def _lay_out(page: Page, sheet: Any) -> None:
    for column, width in enumerate(page.widths):
        sheet.set_column(column, column, width)
    # A row with merged cells, or read by LibreOffice, does not grow to fit its text by itself.
    lines = Counter[int]()
    for (row, column), (value, _) in page.cells.items():
        if {"wrap", "header"} & set(page.styles.get((row, column), "").split()):
            width = (
                sum(page.widths[: _span(page)]) if row in page.paragraphs else page.widths[column]
            )
            lines[row] = max(lines[row], len(textwrap.wrap(str(value), int(0.95 * width))))
    for row, count in lines.items():
        sheet.set_row(row, 15 * count + 4 * (row in page.paragraphs))
    for at, options in page.choices.items():
        if len(",".join(options)) < 255:  # the most that a list may hold
            sheet.data_validation(*at, *at, {"validate": "list", "source": options})
    if page.frozen:
        sheet.freeze_panes(page.header_row + 1, 0)
        sheet.repeat_rows(page.header_row)
    if page.hidden:
        sheet.hide()
    sheet.set_tab_color(page.tab)
    sheet.hide_gridlines(2)
    sheet.set_landscape()
    sheet.set_paper(9)  # A4
    sheet.fit_to_pages(1, 0)
