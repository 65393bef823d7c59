"""One country's rows in a table of many."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence

from ode_model.errors import InputError, suggest
from ode_model.files.source import TableSource
from ode_model.files.tables import Table
from ode_model.parameters.countries import country_names, named_country
from ode_model.parameters.schema import NON_NEGATIVE, Domain


class CountryTable(Table):
    """A table with an `iso3` column. Only the cells that are asked for need to make sense."""

    def __init__(self, path: TableSource, expected: Sequence[str]) -> None:
        super().__init__(path, ["iso3", *expected])
        self._by_code: dict[str, list[int]] = defaultdict(list)
        for row, code in enumerate(self.text("iso3", allow_missing=True)):
            if code and not code.startswith("#"):
                self._by_code[code.upper()].append(row)

    @property
    def codes(self) -> list[str]:
        return list(self._by_code)

    def rows(self, iso3: str) -> list[int]:
        return self._by_code.get(iso3, [])

    def word(self, row: int, column: str) -> str:
        """A cell's text on one line; empty if the table has no such column."""
        cell = self.text(column, allow_missing=True)[row] if column in self else ""
        return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", cell).strip()  # YAML bars control codes

    def figure(self, row: int, column: str, domain: Domain = NON_NEGATIVE) -> float | None:
        """A cell's number; None if it is empty, or the table has no such column."""
        if column not in self:
            return None
        value = float(self.numbers(column, within=domain, allow_missing=True, rows=[row])[0])
        return None if math.isnan(value) else value

    def required(self, row: int, column: str, domain: Domain = NON_NEGATIVE) -> float:
        return float(self.numbers(column, within=domain, rows=[row])[0])

    def unknown(self, iso3: str) -> InputError:
        """The error for a code that is not there, which may be a country's name."""
        if known := named_country(iso3):
            return InputError(
                f"{self.path}: has no rows for '{iso3}' ({known.name}). Use a file that has them, "
                "or start from `pedtb init`, with your own figures."
            )
        names = {self.word(rows[0], "country").upper(): c for c, rows in self._by_code.items()}
        named = [f"{code} ({name.title()})" for name, code in names.items() if iso3 in name]
        hint = f"Did you mean {' or '.join(named)}?" if 0 < len(named) < 5 else ""
        return InputError(
            f"{self.path}: has no rows for '{iso3}'. Give a country's English name or ISO code. "
            f"{hint or suggest(iso3, [*self.codes, *country_names()])}"
        )
