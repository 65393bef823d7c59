"""The figures that WHO's TB files lack: a table with a row a country, and a blank one to fill."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from ode_model.errors import InputError
from ode_model.files.amounts import DOLLAR
from ode_model.files.atomic import atomic, refuse_to_replace, write_csv
from ode_model.files.formulas import csv_text
from ode_model.files.source import TableSource
from ode_model.inputs.country.rows import CountryTable
from ode_model.model.schema import LIFESPAN
from ode_model.parameters.schema import COUNT, MONEY, PEOPLE, PROBABILITY, Domain


class Publisher(NamedTuple):
    name: str
    where: str
    yearly: bool = True  # whether it has a figure for each year


class Column(NamedTuple):
    meaning: str
    publisher: Publisher
    domain: Domain = PEOPLE
    required: bool = False


_UN = Publisher("UN World Population Prospects", "population.un.org/wpp")
_UNAIDS = Publisher("UNAIDS", "aidsinfo.unaids.org")
_VACCINES = Publisher("WHO/UNICEF coverage estimates", "immunizationdata.who.int")
_WORLD_BANK = Publisher("World Bank", "data.worldbank.org, indicator NY.GDP.PCAP.CD")
_THRESHOLDS = Publisher("Pichon-Riviere 2023", "Lancet Glob Health 11:e833", yearly=False)
_PROGRAMME = Publisher("National TB programme", "its annual report")

_CHILDREN = Domain("a number of children, at least 1", low=1, high=1e10, counted=True)
_GDP = Domain("above 0", low=1e-12, currency=DOLLAR)
# A rate per 1,000 is the likely mistake, and no country comes near this limit.
_DEATH_RATE = Domain(
    "deaths per child-year, up to 0.25 (divide a rate per 1,000 by 1,000)", 0, 0.25
)


def _death_rate(ages: str) -> Column:
    return Column(f"Deaths from any cause per child-year at {ages}", _UN, _DEATH_RATE, True)


COLUMNS = {
    "births": Column("Births a year", _UN),
    "population_0_4": Column("Children aged 0-4 (not in thousands)", _UN, _CHILDREN, True),
    "population_5_14": Column("Children aged 5-14 (not in thousands)", _UN, _CHILDREN, True),
    "death_rate_0": _death_rate("age 0"),
    "death_rate_1_4": _death_rate("ages 1-4"),
    "death_rate_5_9": _death_rate("ages 5-9"),
    "death_rate_10_14": _death_rate("ages 10-14"),
    "life_expectancy": Column("Life expectancy at birth, in years", _UN, LIFESPAN, True),
    "bcg_coverage": Column("Share of infants given BCG, as 0.9 or 90%", _VACCINES, PROBABILITY),
    "children_with_hiv": Column("Children aged 0-14 living with HIV", _UNAIDS),
    "art_coverage": Column("Share of those on ART, as 0.6 or 60%", _UNAIDS, PROBABILITY),
    "gdp_per_capita": Column("GDP per capita, in current US$", _WORLD_BANK, _GDP),
    "threshold_per_qaly": Column(
        "What the health budget pays for a QALY, in US$", _THRESHOLDS, MONEY
    ),
    "children_notified": Column("TB notifications at ages 0-14, in place of WHO's", _PROGRAMME),
    "child_tb_deaths": Column("TB deaths a year at ages 0-14, to check the model by", _PROGRAMME),
    "child_tb_deaths_without_hiv": Column("Those of children without HIV", _PROGRAMME),
}


@dataclass(frozen=True)
class Profile:
    """One country's row. `figures` has every required column, and the others that are filled."""

    name: str
    year: int | None
    figures: dict[str, float]
    sources: dict[str, str]

    @property
    def children(self) -> float:
        return self.figures["population_0_4"] + self.figures["population_5_14"]


class Profiles:
    """A CSV or xlsx table of profiles."""

    def __init__(self, path: TableSource) -> None:
        self.table = CountryTable(path, list(COLUMNS))

    def profile(self, iso3: str) -> Profile:
        table = self.table
        if not (rows := table.rows(iso3)):
            raise InputError(
                f"{table.path}: has no row for {iso3}. Add one; "
                "`pedtb country --template` says where each figure is found."
            )
        row, *repeats = rows
        if repeats:
            raise table.error(repeats[0], "iso3", f"{iso3} has a row already. Keep one.")
        year = table.figure(row, "year", COUNT)
        figures, sources = {}, {}
        for name, column in COLUMNS.items():
            publisher = column.publisher
            if (value := table.figure(row, name, column.domain)) is not None:
                usual = publisher.name + (f", {year:.0f}" if year and publisher.yearly else "")
                figures[name], sources[name] = value, table.word(row, f"{name}_source") or usual
            elif column.required:
                raise table.error(
                    row,
                    name,
                    f"is empty for {iso3}. Fill it in: {column.meaning}, "
                    f"from {publisher.name} ({publisher.where}).",
                )
        profile = Profile(table.word(row, "country"), int(year) if year else None, figures, sources)
        if figures.get("children_with_hiv", 0) > profile.children:
            raise table.error(
                row,
                "children_with_hiv",
                f"is more than all {profile.children:,.0f} children. "
                "Give the populations in full, not in thousands.",
            )
        return profile


def write_template(path: str | Path, iso3: str = "", *, force: bool = False) -> None:
    """Write a blank profile, whose `#` rows say what goes in each column.

    Args:
        path: A name that ends in .csv or .xlsx.
        iso3: The code to put in its one row.
        force: Whether to replace a file that is there.
    """
    path, columns = Path(path), COLUMNS.values()
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise InputError(f"{path}: a profile's name must end in .csv or .xlsx.")
    refuse_to_replace(path, force)
    rows = [
        ["iso3", "country", "year", *COLUMNS],
        ["# Meaning", "Name for titles", "Year of the figures", *(c.meaning for c in columns)],
        ["# Found in", "", "", *(f"{c.publisher.name}: {c.publisher.where}" for c in columns)],
        ["# Needed", "no", "no", *("yes" if c.required else "no" for c in columns)],
        [iso3, *[""] * (len(columns) + 2)],
    ]
    if path.suffix.lower() == ".xlsx":
        with atomic(path) as draft:
            _write_workbook(draft, rows)
    else:
        write_csv(path, csv_text(pd.DataFrame(rows[1:], columns=rows[0])))


def _write_workbook(path: Path, rows: list[list[str]]) -> None:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    for row in rows:
        sheet.append(row)
    for position, cells in enumerate(sheet.columns, 1):
        sheet.column_dimensions[get_column_letter(position)].width = 24
        for cell in cells:
            cell.alignment = Alignment(wrap_text=True, vertical="top")
    book.save(path)
