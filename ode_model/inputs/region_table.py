"""Reading a table of regions, under pedtb's headers or under those of a programme's own report."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ode_model.arrays import Array
from ode_model.errors import InputError, warn
from ode_model.files.sheets import column_name
from ode_model.files.source import TableFile, TableSource
from ode_model.files.tables import Table, known_columns
from ode_model.inputs.counts.counts import AGREEMENT
from ode_model.parameters.schema import NOT_WHOLE, PEOPLE

MAX_REGIONS = 2000
REGION, NOTES = "region", "notes"
REQUIRED = ("notified_all_ages", "notified")
# Each column's name, which is that of the nation's count, and its header in a plan's workbook.
HEADERS = {
    REGION: "Region",
    "notified_all_ages": "Notified, all ages",
    "notified": "Children notified",
    "notified_under_5": "Notified under 5",
    "notified_5_14": "Notified at 5–14",
    "children": "Child population",
    "children_with_hiv": "Children with HIV",
    "children_on_art": "Children on ART",
    "contacts_under_5": "Contacts under 5",
    "prevention_under_5": "Preventive courses under 5",
}
# What areas are called, the smallest first.
_AREAS = ("district", "lga", "county", "municipality", "zone", REGION, "province", "state", "name")
EXPECTED_HEADERS = [*HEADERS, *map(column_name, HEADERS.values()), *_AREAS, "*notif*"]
_OF_CHILDREN = re.compile(r"child|pa?ediatric|0\D14|under.15|<.?15")
_OF_ALL = re.compile(r"(^|_)(total|all)(_|$)")
_OF_A_PART = re.compile(
    r"%|percent|share|proportion|rate|0\D4|5\D14|under.5|male|hiv|public|private"
)
_PARTS = {  # counts, and the ones that they cannot exceed
    "notified": "notified_all_ages",
    "notified_under_5": "notified",
    "notified_5_14": "notified",
    "children_with_hiv": "children",
    "children_on_art": "children_with_hiv",
}


@dataclass(frozen=True)
class RegionTable:
    source: TableFile
    names: list[str]
    counts: dict[str, Array]  # of the columns that hold anything; NaN where a cell is empty
    guessed: dict[str, str]  # the user's header for each column that was known only by its words


def read_regions(source: TableSource, columns: Mapping[str, str] | None = None) -> RegionTable:
    own = known_columns(columns, HEADERS)
    table = Table(source, EXPECTED_HEADERS, own)
    found = {
        name: header
        for name, usual in HEADERS.items()
        for header in (usual, name, own.get(name))
        if header and header in table
    }
    areas = [
        h for area in _AREAS for h in table.headers if column_name(h) in (area, f"{area}_name")
    ]
    guessed = {name: _guess(table, name, found) for name in REQUIRED if name not in found}
    if REGION not in own:
        found[REGION] = areas[0] if areas else _guess(table, REGION, found)
    found |= guessed
    used = {table.header_of(header) for header in (*found.values(), *areas)}
    if others := [
        h for h in map(table.header_of, table.headers) if h not in used and column_name(h) != NOTES
    ]:
        warn(
            f"{table.where}: these columns are not used: {', '.join(others)}. If one holds a count "
            f"of {', '.join(list(HEADERS)[3:])}, give it that name."
        )
    labels = list(dict.fromkeys([found.pop(REGION), *areas]))
    if not len(table := table.with_any_of([*labels, *found.values()])):
        raise InputError(f"{table.where}: has notes, but no region. Add one, or delete the notes.")
    table = table.without_totals(labels, [found[name] for name in REQUIRED])
    if len(table) > MAX_REGIONS:
        raise InputError(
            f"{table.path}: has {len(table):,} regions, over the limit of {MAX_REGIONS:,}. Join "
            "some, or plan a part of the country at a time."
        )
    counts = {
        name: table.numbers(header, within=PEOPLE, allow_missing=name not in REQUIRED)
        for name, header in found.items()
    }
    counts = {name: column for name, column in counts.items() if not np.isnan(column).all()}
    _check(table, counts, found)
    return RegionTable(table.file, _names(table, labels), counts, guessed)


def _guess(table: Table, name: str, taken: Mapping[str, str]) -> str:
    """The one header whose words say that it holds notifications, of children or of everyone."""

    def fits(words: str) -> bool:
        if name == REGION or "notif" not in words or _OF_A_PART.search(words):
            return False
        children = bool(_OF_CHILDREN.search(words))
        return children if name == "notified" else not children and bool(_OF_ALL.search(words))

    free = [h for h in table.headers if column_name(h) not in map(column_name, taken.values())]
    if len(fitting := [header for header in free if fits(column_name(header))]) == 1:
        return fitting[0]
    problem = f"could be '{fitting[0]}' or '{fitting[1]}'" if fitting else "is missing"
    raise InputError(
        f"{table.path}: the column '{HEADERS[name]}' {problem}. Give yours that header, or name it "
        f'with --column "{name}=HEADER". The columns are: {table.listed()}.'
    )


def _check(table: Table, counts: Mapping[str, Array], headers: Mapping[str, str]) -> None:
    for name, column in counts.items():
        table.refuse((column % 1 > 0) & (column < 1), headers[name], "is a share. Give a count.")
        table.refuse(column % 1 > 0, headers[name], NOT_WHOLE)
    for part, whole in _PARTS.items():
        if {part, whole} <= counts.keys():
            problem = f"is more than its '{table.header_of(headers[whole])}'. Correct one of them."
            table.refuse(counts[part] > counts[whole], headers[part], problem)
    if {"notified_under_5", "notified_5_14"} <= counts.keys():
        gap = abs(counts["notified_under_5"] + counts["notified_5_14"] - counts["notified"])
        problem = "is not the sum of its two age groups. Correct one of them."
        table.refuse(gap > AGREEMENT * counts["notified"], headers["notified"], problem)
    if "children" in counts:
        table.refuse(counts["children"] == 0, headers["children"], "is no population. Correct it.")
    if "children_on_art" in counts:
        alone = np.isnan(counts.get("children_with_hiv", np.nan)) & (counts["children_on_art"] >= 0)
        problem = f"needs '{HEADERS['children_with_hiv']}' beside it. Add that, or empty this cell."
        table.refuse(alone, headers["children_on_art"], problem)


def _names(table: Table, labels: list[str]) -> list[str]:
    """Two states may each have a district of one name, which is then told apart by its state."""
    names = [" ".join(name.split()) for name in table.text(labels[0])]
    if labels[1:]:
        within, areas = table.text(labels[1], allow_missing=True), dict[str, set[str]]()
        for name, area in zip(names, within, strict=True):
            areas.setdefault(name.casefold(), set()).update(filter(None, [area.casefold()]))
        names = [
            f"{name}, {area}" if len(areas[name.casefold()]) > 1 else name
            for name, area in zip(names, within, strict=True)
        ]
    rows: dict[str, int] = {}
    for row, name in enumerate(names):
        if (first := rows.setdefault(name.casefold(), row)) != row:
            problem = f"{name} is in row {table.line(first)} too. Join the two rows, or rename one."
            raise table.error(row, labels[0], problem)
    return names
