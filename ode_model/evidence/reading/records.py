"""A study's file: counts, yes-or-no answers, labels and ages, and which rows were left out."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd

from ode_model.arrays import Array
from ode_model.errors import InputError, quoted, warn
from ode_model.evidence.findings import ALL, Findings, Row, tabulate
from ode_model.evidence.reading.groups import ANY_AGE, MAX_AGE, age_label, read_ages
from ode_model.files import words
from ode_model.files.sheets import column_name
from ode_model.files.source import TableSource
from ode_model.files.tables import Column, Table, known_columns
from ode_model.files.totals import is_total
from ode_model.files.words import ANSWERS, INDETERMINATE, NOT_RECORDED
from ode_model.parameters.schema import Domain

MAX_COUNT = 1e10
MAX_LEVELS = 50
MANY_LOST = 0.2  # the share left out from which a note becomes a warning
UNDECIDED = "indeterminate"  # as a cause of being left out

Columns = Mapping[str, str] | None

# A study has more words for each than other tables have.
YES = words.YES | {"case", "contact", "exposed", "matched"}
NO = words.NO | {"control", "unexposed", "unmatched", "none"}
NO_RESULT = NOT_RECORDED | {"absent", "refused"}  # which in a risk factor could be levels
_WORDS = (
    ANSWERS
    | dict.fromkeys(YES, 1)
    | dict.fromkeys(NO, 0)
    | dict.fromkeys(NO_RESULT | INDETERMINATE, np.nan)
)
_EVERYONE = ("", ALL, "all ages", "todos", "tous", "ensemble")
_NAMES = ("stratum", "method", "definition")  # in which a total is a row like any other
# The columns that a row of totals would add up, by the column that marks each form of table.
_COUNTS = {"tested": ("tested", "infected"), "level": ("cases", "controls"), "count": ("count",)}

# In a count, this comma cannot be a decimal mark.
_PADDED = re.compile(r"[1-9][0-9]{0,2}\.000")
_COUNTED = Domain("a number", -np.inf, np.inf, counted=True)  # its limits are checked apart
# What a spreadsheet makes of 5-14 or 1-4: May-14, 01-Apr, 5/1/2014, 2014-05-01 00:00:00.
_MONTH = "jan|ene|feb|f[eé]vr?|mar|mars|apr|abr|avr|ma[yi]|jun|juin|jul|juil|aug|ago|août|sept?"
_MONTH = rf"(?:{_MONTH}|set|o[cuk]t|nov|d[eéi][cz])\.?"
_DATE = re.compile(
    rf"{_MONTH}[-/ ]\d\d|\d\d?[-/. ]+{_MONTH}(?:[-/ ]\d+)?|\d+([-/.])\d\d?\1\d+(?: [\d:]+)?"
)
_IN_MONTHS = re.compile(r"(^|_)(months?|mths?|mo|mois|meses)(_|$)|agemonth")


class Records:
    """`known` are the columns that a method reads, and `columns` the user's names for them.

    A row called Total is left out, unless that is its stratum, method or definition and the
    column is not among the `extra` ones.
    """

    def __init__(
        self, path: TableSource, known: Sequence[str], columns: Columns, extra: Sequence[str] = ()
    ) -> None:
        self.named = known_columns(columns, known)
        table = Table(path, [*known, *map(column_name, extra)], self.named)
        table.check_declared_columns()
        names = [table.header_of(name) for name in _NAMES if name in known and name in table]
        labelled = [*(name for name in known if name not in _NAMES), *extra]
        first = table.headers[0] if table.headers else ""
        columns_read: Sequence[Column] = (
            labelled if first in names else [table.header.index(first), *labelled]
        )
        form = next((name for name in _COUNTS if name in known and name in table), "")
        self.table = table.without_totals(columns_read, _COUNTS.get(form, ()))
        self.path, self.refuse = self.table.path, self.table.refuse
        self._lacking: dict[str, Array] = {}  # the rows left out, by cause
        self._notes: list[str] = []

    def __len__(self) -> int:
        return len(self.table)

    def __contains__(self, column: str) -> bool:
        return column in self.table

    def require(self, *columns: str, otherwise: str = "") -> None:
        for column in columns:
            if column not in self:
                raise InputError(
                    f"{self.path}: there is no column '{column}'{otherwise}. Name yours with "
                    f"--column {column}=YOURS. The file has: {self.table.listed()}."
                )

    def amounts(self, column: str, *, positive: bool = False, whole: bool = False) -> Array:
        """Numbers that are not negative; NaN where a cell, or the whole column, is missing."""
        if column not in self:
            return np.full(len(self), np.nan)
        values = self.numbers(column, whole=whole)
        self.refuse(values < 0, column, "is negative. Correct it, or leave it empty if unknown.")
        self.refuse(values > MAX_COUNT, column, f"is over the limit of {MAX_COUNT:,.0f}.")
        self.refuse(positive & (values < 1e-6), column, "must be above 0, as it is divided by.")
        return values

    def numbers(self, column: str, *, whole: bool = False, rows: Array | None = None) -> Array:
        values, others = np.full(len(self), np.nan), []
        for row, text in enumerate(self._text(column)):
            if rows is not None and not rows[row]:
                continue
            if text.casefold() not in NO_RESULT:
                others.append(row)
        values[others] = self.table.numbers(column, within=_COUNTED if whole else None, rows=others)
        if whole:
            # Statistical programs write a count of 12 as 12.000, and a study's counts are small.
            padded = np.array([bool(_PADDED.fullmatch(text)) for text in self._text(column)])
            problem = "could be in thousands. Write it without the point."
            self.refuse(padded & (values >= 1000), column, problem)
        return values

    def counts(self, column: str, *, among: tuple[Array, str] | None = None) -> Array:
        """Whole numbers, none above its denominator, which `among` gives with its name."""
        values = self.amounts(column, whole=True)
        self.refuse(values % 1 > 0, column, "is not a whole number. Give a count, not a share.")
        if among:
            problem = f"is more than its denominator, {among[1]}. Correct one of them."
            self.refuse(values > among[0], column, problem)
        return values

    def ages(self) -> Array:
        """Exact ages, or the middle of a year or a band; NaN for a band with no upper end."""
        youngest, oldest = self.age_limits
        return np.asarray(np.where(oldest >= ANY_AGE.stop, np.nan, (youngest + oldest) / 2))

    @cached_property
    def age_limits(self) -> tuple[Array, Array]:
        """The exact ages between which each row lies. Whole numbers are of completed years."""
        youngest, oldest = np.full((2, len(self)), np.nan)
        if "age" not in self:
            return youngest, oldest
        texts, steps = self._text("age"), 12 if self._in_months("age") else 1
        unit = " months" if steps > 1 else ""
        bands = {text: read_ages(text + unit) for text in set(texts) if not text.isdecimal()}
        for row, text in enumerate(texts):
            if band := bands.get(text):
                youngest[row], oldest[row] = band.start, band.stop
        self._refuse_dates("age")
        single = np.isnan(youngest)
        ages = self.numbers("age", rows=single)
        if steps > 1:
            self.note(f"Ages in '{self.table.header_of('age')}' are taken to be in months.")
        fix = "is not an age. Correct it, or declare it with --missing."
        self.refuse((ages < 0) | (np.fmax(ages / steps, youngest) > MAX_AGE), "age", fix)
        self.table.warn_of_codes("age", np.where(ages == 9, np.nan, ages))
        width = 0 if (ages % 1 > 0).any() else 1
        youngest[single], oldest[single] = ages[single] / steps, (ages[single] + width) / steps
        return youngest, oldest

    def aged(self, band: range) -> Array:
        """The rows within these completed years. A band of the file's may not cut across them."""
        youngest, oldest = self.age_limits
        inside = (youngest >= band.start) & (youngest < band.stop) & (oldest <= band.stop)
        self.refuse(
            (youngest < band.stop) & (oldest > band.start) & ~inside,
            "age",
            f"lies partly in {age_label(band)}. Set --ages to the file's own bands.",
        )
        return np.asarray(inside)

    def flags(self, column: str, meanings: Mapping[str, float] | None = None) -> Array:
        """1 for yes, 0 for no and NaN for not recorded, with any further `meanings` of words."""
        if column not in self:
            return np.full(len(self), np.nan)
        return self.table.answers(column, allow_missing=True, words={**_WORDS, **(meanings or {})})

    def identifiers(self, *columns: str) -> pd.DataFrame:
        """Each row's number and those of these columns that there are, to head results by row."""
        typed = {column: self._text(column) for column in columns if column in self}
        return pd.DataFrame({"row": np.arange(len(self)) + 1, **typed})

    def labels(self, column: str, missing: frozenset[str] = frozenset({""})) -> Array:
        """Names, each in its first spelling whatever the case; '' where missing."""
        first = dict.fromkeys(missing, "")
        return np.array([first.setdefault(t.casefold(), t) for t in self._text(column)], object)

    def answers_or_labels(self, column: str, missing: frozenset[str] = frozenset({""})) -> Array:
        """Labels, in which words that the user declared have become yes and no."""
        declared = self.table.meanings(column, {})
        labels = self.labels(column, missing - declared.keys())
        numbers = {label for label in labels if label.isdecimal()}
        if len(numbers - declared.keys() - set(map(str, words.NUMERIC_CODES))) > 1:
            return labels  # amounts, which a code declared for every column must not touch
        said = {word: "yes" if value else "no" for word, value in declared.items()}
        return np.array([said.get(label.casefold(), label) for label in labels], object)

    def names(self, column: str) -> Array:
        """A column such as `method`, which heads several rows; '' throughout if there is none."""
        if column not in self:
            return np.full(len(self), "", object)
        names = self.labels(column)
        if (blank := names == "").any() and not blank.all():
            warn(
                f"{self.table.place(int(blank.argmax()), column)}: is empty, so the row is taken "
                f"to have no {column}. If it continues the row above, repeat the name."
            )
        totals = np.array([is_total(name) for name in names])
        if totals.any() and not totals.all():
            row = int(totals.argmax())
            warn(
                f"{self.table.place(row, column)}: '{names[row]}' is taken as one more {column}. "
                "If it adds up the others, which may hold the same children, delete it."
            )
        return names

    def levels(self, column: str, labels: Array) -> list[str]:
        """The distinct names among these labels, in the file's order."""
        found = [label for label in dict.fromkeys(labels) if label]
        if len(found) > MAX_LEVELS:
            raise InputError(
                f"{self.path}: column '{column}' has {len(found):,} different values, over the "
                f"limit of {MAX_LEVELS} groups. Merge some, or choose another column."
            )
        return found

    def strata(self, *, within: Array | None = None, distinct: bool = True) -> Array:
        """Each row's `stratum`, which in a table of counts must tell it from the others."""
        names = self.labels("stratum") if "stratum" in self else np.full(len(self), "", object)
        names[[n.casefold() in _EVERYONE or is_total(n) for n in names]] = ALL
        if "stratum" in self:
            self._refuse_dates("stratum")
            if self._in_months("stratum"):
                names = np.array([f"{n} months" if n[-1].isdigit() else n for n in names], object)
        if distinct:
            if len(self) > 1 and within is None:
                self.require("stratum", otherwise=" to tell the rows apart")
            self.refuse_repeats(names, within, "stratum")
        return names

    def _in_months(self, column: str) -> bool:
        return bool(_IN_MONTHS.search(column_name(self.table.header_of(column))))

    def _refuse_dates(self, column: str) -> None:
        self.refuse(
            np.array([bool(_DATE.fullmatch(text.casefold())) for text in self._text(column)]),
            column,
            "is a date, which is what spreadsheets make of ages such as 5-14. "
            "Put a word first, as in 'age 5-14'.",
        )

    def refuse_repeats(self, names: Array, within: Array | None, column: str) -> None:
        keys = names if within is None else within + "\0" + names
        repeated = np.ones(len(self), bool)
        repeated[np.unique(keys, return_index=True)[1]] = False
        if repeated.any():
            self.require(column, otherwise=" to tell the rows apart")
            self.refuse(repeated, column, "is given twice. Merge the rows, or rename one.")

    @cached_property
    def weights(self) -> Array:
        """How many people each row stands for."""
        if "count" in self:
            return self.counts("count")
        for name in ("counts", "freq", "frequency", "n", "number", "people", "persons"):
            if name in self:
                option = f"--column count={quoted(name)}"
                warn(f"Each row is taken as one person. If not, add {option}.")
        return np.ones(len(self))

    def clusters(self, column: str = "household") -> Array | None:
        """A number for each household. A row that names none is a household of its own."""
        if column not in self:
            return None
        seen: dict[str | int, int] = {}
        names = self.labels(column, NOT_RECORDED)
        return np.array([seen.setdefault(name or row, len(seen)) for row, name in enumerate(names)])

    def complete(self, needed: Mapping[str, Array]) -> Array:
        """The rows that have all these values. Each other is counted under the first it lacks."""
        kept = np.ones(len(self), bool)
        for name, values in {**needed, "count": self.weights}.items():
            lacking = kept & (values == "" if values.dtype == object else np.isnan(values))
            if lacking.any():
                self._lacking[name] = lacking
            kept &= ~lacking
        kept &= self.weights > 0
        if not kept.any():
            raise InputError(
                f"{self.path}: no row is complete. Fill in: {', '.join(self._lacking) or 'count'}."
            )
        return kept

    def some(self, rows: Array) -> str:
        """How many these rows are: as people, if the file counts them."""
        if "count" in self:
            return f"{np.nansum(self.weights[rows]):,.0f} people"
        return "1 row" if rows.sum() == 1 else f"{rows.sum():,} rows"

    def note(self, note: str) -> None:
        self._notes.append(note)

    def notes(self) -> list[str]:
        """Everything that was noted and left out; heavy losses are warned of too."""
        return [*self._notes, *self.table.notes, *self._losses()]

    def findings(self, method: str, rows: Iterable[Row], **details: pd.DataFrame) -> Findings:
        """The estimates, with everything that was noted and left out on the way to them."""
        left_out = {cause: int(lacking.sum()) for cause, lacking in self._lacking.items()}
        cells: dict[str, str] = {}
        for row, name in enumerate(self.labels("stratum") if "stratum" in self else ()):
            if name not in cells:
                cells[name] = self.table.place(row, "stratum")
        return Findings(method, self.path, tabulate(rows), self.notes(), left_out, details, cells)

    def _losses(self) -> Iterator[str]:
        people = np.nan_to_num(self.weights)
        lost = {cause: people[rows].sum() for cause, rows in self._lacking.items()}
        lost.pop("count", None)
        if "count" in self._lacking:
            yield f"Rows left out for want of a count: {self._lacking['count'].sum():,}."
        if sum(lost.values()):
            unit = "people" if "count" in self else "rows"
            yield report_losses(self.path, lost, people.sum(), unit)

    def _text(self, column: str) -> list[str]:
        return self.table.text(column, allow_missing=True)


def report_losses(path: Path, lost: Mapping[str, float], everyone: float, unit: str) -> str:
    """The note of who was left out and why, which is also a warning if they are many."""
    causes = ", ".join(
        f"{size:,.0f} with {'an indeterminate result' if cause == UNDECIDED else f'no {cause}'}"
        for cause, size in lost.items()
        if size
    )
    total = sum(lost.values())
    said = f"out {total:,.0f} of {everyone:,.0f} {unit}"
    if total > MANY_LOST * everyone:
        warn(f"{path}: left {said} ({total / everyone:.0%}). The rest may not be typical of them.")
    return f"Left {said}: {causes}."


def check_option(name: str, value: float, holds: Callable[[float], bool], rule: str) -> None:
    if not holds(value):
        raise InputError(f"{name} is {value:g}, but must be {rule}.")
