"""A user's own risk groups, from a table."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from ode_model.adults.loading import load_for
from ode_model.adults.targeted_testing.schema import GROUP_FIELDS, MAX_GROUPS, SCHEMA
from ode_model.errors import InputError, suggest, warn
from ode_model.files.sheets import column_name
from ode_model.files.source import TableSource
from ode_model.files.tables import Table
from ode_model.files.yaml import Node
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.schema import Number


def with_groups(parameters: Source, path: TableSource) -> Parameters:
    """Rank your own risk groups in place of the published ones.

    Args:
        parameters: Those of the targeting model, or a file or bundled set of them.
        path: A table with a row for each group. `group` and `age` are required.

    Returns:
        A copy of the parameters whose groups are those rows.
    """
    parameters = load_for(SCHEMA, parameters)
    table = Table(path, ("group", *GROUP_FIELDS)).without_totals(["group"])
    if len(table) > MAX_GROUPS:
        raise InputError(f"{path}: has {len(table):,} groups. The limit is {MAX_GROUPS:,}.")
    groups: dict[str, dict[str, object]] = {name: {} for name in _names(table)}
    for column in GROUP_FIELDS:
        if column in table or column == "age":
            for group, cell in zip(groups.values(), _cells(table, column), strict=True):
                if cell is not None:
                    group[column] = cell
    for header in table.headers:
        if column_name(header) not in ("group", "note", "notes", "source", *GROUP_FIELDS):
            warn(f"{path}: the column '{header}' is not used. {suggest(header, GROUP_FIELDS)}")
    bare = replace(
        parameters,
        numbers={k: v for k, v in parameters.numbers.items() if not k.startswith("groups.")},
        settings={k: v for k, v in parameters.settings.items() if not k.startswith("groups.")},
        lost_intervals=(),
        files=(*parameters.files, Path(path)),
    )
    title = f"{Path(path).name}, with the other values of {Path(parameters.origin).stem}"
    return bare.layered(Node.of({"title": title, "groups": groups}, str(path)).mapping()).checked()


def _names(table: Table) -> list[str]:
    names, seen = table.text("group"), set()
    for row, name in enumerate(names):
        if "." in name or name == "*":
            raise table.error(
                row, "group", f"'{name}' cannot be a key. Remove '.' or '*'; a 'label' may have it."
            )
        if name.casefold() in seen:
            raise table.error(row, "group", f"'{name}' appears twice. Give each its own name.")
        seen.add(name.casefold())
    return names


def _cells(table: Table, column: str) -> list[object]:
    """A column's values, with None for an empty cell."""
    if isinstance(field := GROUP_FIELDS[column], Number):
        numbers = table.numbers(column, within=field.domain, allow_missing=field.optional)
        return [None if np.isnan(number) else float(number) for number in numbers]
    if isinstance(field.default, bool):
        answers = table.answers(column, allow_missing=True)
        return [None if np.isnan(answer) else bool(answer) for answer in answers]
    return [text or None for text in table.text(column, allow_missing=True)]
