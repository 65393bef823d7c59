"""Which rows of a table are totals of the others. Every reader of tables asks here."""

import re
from collections.abc import Iterable, Sequence

import numpy as np

from ode_model.arrays import Array
from ode_model.files.numbers import parse_count

_TOTAL = re.compile(
    r"(((grand|sub)[ -]?)?total(s|es|e)?( general| général| geral| \(.*\))?|overall|sum|mean"
    r"|average|gesamt|insgesamt|summe|totaal|jumla|итого|всего|合计|总计):?"
)
# These labels need the counts to bear them out: `all` may be a level, after `none` and `some`.
_PERHAPS_TOTAL = re.compile(
    r"(all|total|both|combined|everyone|national|todos|todas|tous|ensemble)\b.*|.*\btotal"
)


def is_total(label: str) -> bool:
    """Whether a label says by itself that its row is a total, as `Grand total` does."""
    return bool(_TOTAL.fullmatch(label.lower()))


def may_be_total(label: str) -> bool:
    """Whether a label is a total's if the figures agree, as `All regions` is."""
    return is_total(label) or bool(_PERHAPS_TOTAL.fullmatch(label.lower()))


def as_count(cell: str | float) -> float:
    """A cell as a count, in which `1,500` and `1.500` can only be thousands; NaN if it is none."""
    if not isinstance(cell, str) or cell.isdecimal():
        return float(cell)
    try:
        return parse_count(cell)
    except ValueError:
        return np.nan


def adds_up(counts: Array, rows: Array | Sequence[int], rounding: Array | float = 0) -> bool:
    """Whether these rows of the counts, on (row, column), sum to the others in every column."""
    own = np.nansum(counts[rows], axis=0)
    others = np.nansum(counts, axis=0) - own
    return bool(own.any() and np.isclose(own, others, rtol=1e-9, atol=rounding).all())


def total_rows(labels: Iterable[Sequence[str]], counts: Array) -> Array:
    """A mask of the totals, from columns of labels and from any counts on (row, column)."""
    totals = np.zeros(len(counts), bool)
    candidates = []
    for column in labels:
        for label in filter(may_be_total, dict.fromkeys(map(str.lower, column))):
            rows = np.array([cell.lower() == label for cell in column])
            if is_total(label):
                totals |= rows
            else:
                candidates.append(rows)
    rest = np.where(totals[:, None], 0, counts)
    if (complete := ~np.isnan(rest).any(axis=0)).any():  # a column with a gap cannot add up
        rest = rest[:, complete]
    sums = (rows for rows in candidates if (~totals).sum() > 2 and adds_up(rest, rows))
    return np.asarray(totals | next(sums, False))


def unlabelled_total(counts: Array) -> int | None:
    """The last or first row, if it adds up the others. One column alone could do so by chance."""
    if len(counts) < 3 or counts.shape[1] < 2:
        return None
    ends = (len(counts) - 1, 0)
    return next((row for row in ends if counts[row].all() and adds_up(counts, [row])), None)
