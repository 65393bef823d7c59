"""Which files of a folder are WHO's. Their columns tell, since their names have varied."""

import re
from pathlib import Path
from typing import NamedTuple

from ode_model.errors import InputError, warn
from ode_model.files.sheets import column_name
from ode_model.inputs.country.rows import CountryTable
from ode_model.parameters.schema import COUNT

DOWNLOADS = "https://www.who.int/teams/global-tuberculosis-programme/data"
_TOP = 32_000  # bytes in which a header is looked for, so that a folder of large files is quick


class Export(NamedTuple):
    holds: str
    stem: str  # of its usual name
    dataset: str  # as WHO's server knows it
    own_columns: tuple[str, ...]

    @property
    def columns(self) -> tuple[str, ...]:
        return ("iso3", "year", *self.own_columns)

    def heads(self, path: Path) -> bool:
        """Whether a line near the top of the file names all of this export's columns."""
        try:
            with path.open("rb") as file:
                top = file.read(_TOP).replace(b"\0", b"")  # UTF-16 is half zeros
            if top.startswith(b"PK"):  # a workbook under a CSV file's name
                table = CountryTable(path, self.columns[1:])
                return all(column in table for column in self.columns)
        except (OSError, InputError):
            return False
        lines = top.decode("ascii", errors="ignore").splitlines()
        cells = (re.split(r'[,;\t|"]', line) for line in lines)
        return any(set(self.columns) <= set(map(column_name, line)) for line in cells)


INCIDENCE = Export(
    "incidence by age and sex",
    "TB_burden_age_sex",
    "estimates_age_sex",
    ("age_group", "sex", "risk_factor", "best", "lo", "hi"),
)
NOTIFICATIONS = Export("notifications", "TB_notifications", "notifications", ("newrel_m014",))
CONTACTS = Export("household contacts", "LTBI_estimates", "ltbi_estimates", ("e_prevtx_kids_pct",))
EXPORTS = (INCIDENCE, NOTIFICATIONS, CONTACTS)


def newest(folder: Path, export: Export) -> CountryTable:
    """The file with the latest year of data; then the latest date in its name; then on disk."""
    tables, problems = [], []
    for path in _csv_files(folder):
        if export.heads(path):
            try:
                table = CountryTable(path, export.columns[1:])
                tables.append((_recency(table), table))
            except InputError as problem:
                problems.append(problem)
        elif path.name.casefold().startswith(export.stem.casefold()):
            problems.append(
                InputError(
                    f"{path}: lacks one of the columns {', '.join(export.columns)}. "
                    f"Download it again from {DOWNLOADS}."
                )
            )
    if not tables:
        absent = InputError(
            f"{folder}: has no CSV file of WHO's {export.holds}, with the columns "
            f"{', '.join(export.columns)}. Download {export.stem}_DATE.csv from {DOWNLOADS}."
        )
        raise problems[0] if problems else absent
    *older, table = (table for _, table in sorted(tables, key=lambda pair: pair[0]))
    for unread in problems:
        warn(f"Passed over {unread}")
    if older:
        others = ", ".join(other.path.name for other in older)
        warn(f"{table.path} is the newest file of {export.holds}. Passed over: {others}.")
    return table


def _csv_files(folder: Path) -> list[Path]:
    try:
        paths = sorted(folder.iterdir())
    except OSError as error:
        raise InputError(
            f"{folder}: cannot be opened as a folder ({error.strerror}). Name the folder that "
            f"holds WHO's CSV files, from {DOWNLOADS}."
        ) from None
    return [path for path in paths if path.suffix.lower() == ".csv" and path.is_file()]


def _recency(table: CountryTable) -> tuple[float, list[str], float]:
    rows = [row for code in table.codes for row in table.rows(code)]
    year = max(table.numbers("year", within=COUNT, rows=rows), default=0)
    return year, re.findall(r"\d{4}-\d\d-\d\d", table.path.name), table.path.stat().st_mtime
