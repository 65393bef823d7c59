"""Second tables, of effects or of parameters, lined up with the draws of the first."""

import re
from contextlib import suppress
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics.reading import headers
from ode_model.economics.reading.layout import Layout
from ode_model.economics.reading.rows import Rows
from ode_model.errors import InputError, warn
from ode_model.files.sheets import column_name

_RESERVED = (*headers.COLUMNS, "label", "solved")
_VERDICTS = r"i?n[mh]b|inb|icer|net.(monetary.|health.)?benefits?"


def matching_draws(
    first: Layout, second: Rows, draws: Array | None, rows: Array
) -> tuple[Array, str]:
    """For each draw of the first table, which of the second's it is; and how that is known.

    The second's draws have these identifiers, if any, and begin in these rows.
    """
    ours, theirs = first.draws, draws
    paths = first.source.table.path, second.table.path
    problem = f"The draws of {paths[0]} and {paths[1]} do not line up"
    if ours is not None and theirs is not None and second.draw is not None:
        if ours.dtype != theirs.dtype:
            ours, theirs = ours.astype(str), theirs.astype(str)
        if odd := pd.Index(ours).symmetric_difference(pd.Index(theirs), sort=False).tolist():
            lacking = paths[1] if odd[0] in ours else paths[0]
            raise InputError(
                f"{problem}: {lacking} has no draw {odd[0]}. Give both the same draws."
            )
        return pd.Index(theirs).get_indexer(pd.Index(ours)), f"by '{second.headers[second.draw]}'"
    if len(rows) != len(first.rows):
        raise InputError(
            f"{problem}: the first has {len(first.rows):,} and the second {len(rows):,}. "
            "Give both the same draws."
        )
    if shared := _by_shared_column(first, second, rows):
        return shared
    for source, own, used in ((first.source, ours, first.used), (second, theirs, [])):
        free = (at for at in range(len(source.headers)) if at not in used)
        counters = map(source.identifiers, filter(source.counts_rows, free))
        numbers = next(counters, np.zeros(0)) if own is None else own
        if numbers.dtype.kind == "i" and (np.diff(numbers) < 0).any():
            raise InputError(
                f"{problem}: {source.table.path} seems to number its draws, out of order. To match "
                "by number, head that column 'draw' in both. To match row by row, delete it."
            )
    return np.arange(len(rows)), "row by row"


def _by_shared_column(first: Layout, second: Rows, rows: Array) -> tuple[Array, str] | None:
    """A column that both tables have, with the same value once each, identifies the draws."""
    names = [column_name(header) for header in first.source.headers]
    for column, header in enumerate(second.headers):
        if column_name(header) not in names or (column and not header):
            continue
        with suppress(InputError):  # a column with gaps identifies nothing
            own = names.index(column_name(header))
            if own in first.used:
                continue
            ours = pd.Index(first.source.identifiers(own)[first.rows[:, 0]])
            theirs = pd.Index(second.identifiers(column)[rows])
            if ours.is_unique and theirs.is_unique and ours.isin(theirs).all():
                if ours.dtype.kind == "i":
                    second.draw = column
                return theirs.get_indexer(ours), f"by '{header}'" if header else "by the row names"
    return None


def matching_strategies(costs: Layout, effects: Layout) -> tuple[list[int], str]:
    """For each strategy with costs, its place among the effects; and any caution on that."""
    ours, theirs = ([column_name(name) for name in each.strategies] for each in (costs, effects))
    if sorted(ours) == sorted(theirs) and len(set(ours)) == len(ours):
        return [theirs.index(name) for name in ours], ""
    if len(ours) == len(theirs) and not set(ours) & set(theirs):
        pairs = zip(costs.strategies, effects.strategies, strict=True)
        listed = ", ".join(f"'{first}' with '{second}'" for first, second in pairs)
        if not any(all(re.fullmatch(r"[vx]?\d+", n) for n in names) for names in (ours, theirs)):
            warn(f"The costs and effects name different strategies. Check the pairs: {listed}.")
        return list(range(len(ours))), f" Strategies are paired in order: {listed}."
    raise InputError(
        f"The strategies do not line up: {costs.source.table.path} has "
        f"{', '.join(costs.strategies)}, and {effects.source.table.path} has "
        f"{', '.join(effects.strategies)}. Give both the same strategies, and nothing else."
    )


def parameters_in(source: Rows, rows: Array, layout: Layout | None) -> dict[str, xr.Variable]:
    """The columns that hold one number for each draw, besides the results of any `layout`."""
    table, found, passed_over = source.table, {}, []
    for column, header in source.others.items():
        if layout and column in layout.used:
            continue
        # A column that is mostly numbers is meant as numbers, and a slip in it is an error.
        if (
            source.share_of_numbers(column) <= 0.5
            or _is_result(header, layout.strategies if layout else [])
            or np.ptp(values := table.numbers(column)[rows], axis=1).any()
        ):
            passed_over.append(f"'{header}'")
        elif header in _RESERVED:
            raise InputError(f"{table.path}: a parameter cannot be called '{header}'. Rename it.")
        elif header in found:
            raise InputError(f"{table.path}: two columns are headed '{header}'. Rename one.")
        else:
            found[header] = xr.Variable("draw", values[:, 0].copy(), {"role": "parameter"})
    if passed_over:
        warn(
            f"{table.path}: not taken as parameters, because they are results or do not hold one "
            f"number for each draw: {', '.join(passed_over)}."
        )
    return found


def _is_result(header: str, strategies: list[str]) -> bool:
    """Knowing a result, such as a net benefit, would seem to be worth the whole EVPI."""
    if headers.has_word(_VERDICTS, header) or header.endswith(tuple(f"({s})" for s in strategies)):
        return True
    words = [word for word in headers.KNOWN_WORDS if not word.is_initial]
    return bool(strategies) and any(
        headers.without_basis(name) in map(headers.without_basis, strategies)
        or pattern in headers.INCREMENTAL
        or headers.has_word(headers.RELATIVE, name)
        for word, pattern in product(words, headers.PATTERNS)
        if (name := word.strategy_in(header, pattern))
    )
