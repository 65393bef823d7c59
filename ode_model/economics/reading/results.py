"""Another model's costs and effects, from one table or several."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from ode_model.economics.draws import EFFECTS
from ode_model.economics.reading.derived import settle_differences
from ode_model.economics.reading.headers import Vocabulary
from ode_model.economics.reading.joining import matching_draws, matching_strategies, parameters_in
from ode_model.economics.reading.layout import Layout
from ode_model.economics.reading.recognition import find_layout
from ode_model.economics.reading.rows import Rows, Where, read_rows
from ode_model.errors import InputError, suggest
from ode_model.files.sheets import column_name
from ode_model.files.source import TableSource


def read_results(
    path: TableSource,
    parameters: TableSource | bool = False,
    columns: Mapping[str, str] | None = None,
    *,
    effects: TableSource | None = None,
    where: Where | None = None,
) -> xr.Dataset:
    """Another model's PSA, ready for the analyses, from the tables that it saved.

    A table is long (`strategy, cost, effect` and usually `draw`) or wide (a row for each draw, with
    `cost_A, effect_A, cost_B, …`). The headers of TreeAge, SAVI, BCEAweb, dampack, heemod, hesim
    and Amua are known. Summary rows and differences are left out, with a warning.

    Args:
        path: The table of costs and effects, or of costs alone if `effects` is given.
        parameters: For the value of information: a table with a row for each draw, or True to
            take the parameters from the other columns of `path`.
        columns: Your own headers for `strategy`, `draw`, `cost`, and `effect` (or `qalys`,
            `dalys_averted`, or `dalys` if less is better), as in {"draw": "nr"}. In a wide table,
            `*` stands for the strategy's name: {"cost": "Price of *"}.
        effects: A second table, with the effects.
        where: The value that a column must have for a row to be read, as in {"group": "young"}.

    Returns:
        The cost and the effect on (draw, strategy), and any parameters on draw. The attribute
        `reading` says how the tables were understood.
    """
    words, where = Vocabulary(columns), where or {}
    first = read_rows(path, words, where, quantities=effects is None)
    second = read_rows(effects, words, where, quantities=False) if effects else None
    third = None
    if parameters and parameters is not True:
        third = read_rows(parameters, words, where, quantities=False)
    _check_named([rows for rows in (first, second, third) if rows], words, where)

    layout = find_layout(first, words, [words.costs] if second else [words.costs, words.effects])
    notes = [_described(layout, where)]
    if second:
        other = find_layout(second, words, [words.effects])
        draws, how = matching_draws(layout, second, other.draws, other.rows[:, 0])
        strategies, caution = matching_strategies(layout, other)
        layout.values |= {k: v[draws[:, None], strategies] for k, v in other.values.items()}
        notes.append(f"{_described(other, where)} Draws are matched {how}.{caution}")
    found = parameters_in(first, layout.rows, layout) if parameters is True else {}
    if third:
        draws, how = matching_draws(layout, third, third.draws(), np.arange(len(third.table)))
        found = parameters_in(third, draws[:, None], None)
        count = "1 parameter" if len(found) == 1 else f"{len(found):,} parameters"
        notes.append(f"Read {_place(third)}: {count}, matched {how}.")
    settle_differences(layout)
    notes += [note for rows in (first, second, third) if rows for note in rows.table.notes]

    numbers = np.arange(1, len(layout.rows) + 1) if layout.draws is None else layout.draws
    numbers = numbers.astype(str) if numbers.dtype == object else numbers
    return xr.Dataset(
        {name: (("draw", "strategy"), values) for name, values in layout.values.items()} | found,
        {"draw": numbers, "strategy": layout.strategies},
        {"title": first.table.path.name, "reading": "\n".join(notes)},
    )


def _check_named(tables: list[Rows], words: Vocabulary, where: Where) -> None:
    """A column that the user names must be in one of the tables at least."""
    headers = [header for rows in tables for header in rows.headers if header]
    for name in [*where, *filter(None, [words.own.get("draw")])]:
        if column_name(name) not in map(column_name, headers):
            raise InputError(
                f"{tables[0].table.path}: there is no column '{name}'. {suggest(name, headers)}"
            )


def _described(layout: Layout, where: Where) -> str:
    rows, parts = layout.source, []
    if rows.draw is not None:
        parts.append(f"draws in '{rows.headers[rows.draw]}'")
    for quantity, header in layout.headers.items():
        etc = " and so on" if layout.rows.shape[1] < len(layout.strategies) else ""
        if quantity == "cost":
            parts.append(f"costs in '{header}'{etc}")
        else:
            better = "more" if EFFECTS[quantity][0] > 0 else "less"
            parts.append(f"effects in '{header}'{etc} ({better} is better)")
    picked = " and ".join(f"{name} is {where[name]}" for name in rows.picked_by)
    return (
        f"Read {_place(rows)}{f', where {picked},' if picked else ''} as {layout.shape}: "
        f"{', '.join(parts)}."
    )


def _place(rows: Rows) -> str:
    return rows.table.path.name + (f", sheet '{rows.table.sheet}'" if rows.table.sheet else "")
