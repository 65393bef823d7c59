"""What WHO's Global Tuberculosis Database says of one country's children."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from ode_model.errors import InputError
from ode_model.inputs.country.rows import CountryTable
from ode_model.inputs.country.who_folder import (
    CONTACTS,
    DOWNLOADS,
    INCIDENCE,
    NOTIFICATIONS,
    newest,
)
from ode_model.inputs.counts.counts import ALL, OLDER, YOUNG, Bounded
from ode_model.parameters.schema import COUNT, NON_NEGATIVE, Domain

COVERAGE_YEARS = 5  # how far back to look for a year in which contact coverage was estimated

_PER_CENT = Domain("from 0 to 100 per cent", high=100)
_COVERAGE, _ELIGIBLE = "e_prevtx_kids_pct", "e_prevtx_eligible"


@dataclass(frozen=True)
class Share:
    count: float
    of: float
    year: int

    def __str__(self) -> str:
        return f"{self.count:,.0f} of {self.of:,.0f}"


@dataclass(frozen=True)
class Burden:
    """Counts are for `year`. An age group for which WHO has no figure is left out."""

    name: str
    year: int
    cases: Bounded
    cases_by_age: dict[str, float]  # scaled to add up to `cases`, since WHO rounds each
    notified: dict[str, float]
    notified_all_ages: float | None
    contacts_year: int  # of the two counts under 5
    contacts_under_5: float | None
    contact_coverage: Bounded | None
    coverage_year: int | None
    prevention_under_5: float | None
    older_contacts: Share | None  # given preventive treatment, of those aged 5 or more, adults too
    with_hiv: Share | None  # of the notified children who were tested


class WhoFiles:
    """The three files that are needed, each the newest of its kind in a folder."""

    def __init__(self, folder: str | Path) -> None:
        self.incidence = newest(Path(folder), INCIDENCE)
        self.notifications = newest(Path(folder), NOTIFICATIONS)
        self.contacts = newest(Path(folder), CONTACTS)

    @property
    def paths(self) -> tuple[Path, ...]:
        return self.incidence.path, self.notifications.path, self.contacts.path

    def by_cases(self) -> list[str]:
        """Every country's code, most child cases first."""
        codes = self.incidence.codes
        return sorted(codes, key=lambda code: (-self.burden(code).cases.value, code))

    def burden(self, iso3: str) -> Burden:
        table = self.incidence
        if not (years := _by_year(table, iso3)):
            raise table.unknown(iso3)
        year = max(years)
        groups = self._groups(years[year])
        if (total := groups.get((ALL, "a"))) is None:
            raise InputError(
                f"{table.path}: has no incidence at ages {ALL} for {iso3} in {year}. If a "
                f"spreadsheet has saved the file, download it again from {DOWNLOADS}."
            )
        cases = _interval(table, total, ("best", "lo", "hi"))
        contacts = {when: rows[0] for when, rows in _by_year(self.contacts, iso3).items()}
        coverage, coverage_year = self._coverage(contacts, year)

        def of_contacts(column: str, when: int) -> float | None:
            return self.contacts.figure(contacts[when], column) if when in contacts else None

        # WHO's file of contacts can be a year behind that of cases.
        counted = next((when for when in (year, year - 1) if of_contacts(_ELIGIBLE, when)), year)
        notified = _by_year(self.notifications, iso3).get(year)

        return Burden(
            table.word(total, "country") or iso3,
            year,
            cases,
            self._cases_by_age(groups, cases.value),
            self._notified(iso3, year),
            self.notifications.figure(notified[0], "c_newinc") if notified else None,
            counted,
            of_contacts(_ELIGIBLE, counted),
            coverage,
            coverage_year,
            of_contacts("newinc_con04_prevtx", counted),
            self._older_contacts(contacts, coverage_year or year),
            self._with_hiv(iso3, year),
        )

    def _groups(self, rows: list[int]) -> dict[tuple[str, str], int]:
        """The row of each age group and sex. Rows for risk factors count the same cases again."""
        ages, sexes, factors = (
            self.incidence.text(column, allow_missing=True)
            for column in ("age_group", "sex", "risk_factor")
        )
        return {(ages[r], sexes[r].lower()): r for r in rows if factors[r].lower() == "all"}

    def _cases_by_age(self, groups: dict[tuple[str, str], int], total: float) -> dict[str, float]:
        def best(age: str, sex: str) -> float | None:
            return self.incidence.figure(groups[age, sex], "best") if (age, sex) in groups else None

        def cases(age: str) -> float | None:
            return _first(best(age, "a"), _whole([best(age, "m"), best(age, "f")]))

        young = cases(YOUNG)
        older = _first(cases(OLDER), _whole([cases("5-9"), cases("10-14")]))
        if young is None or older is None or young + older == 0:
            return {}
        return {YOUNG: total * young / (young + older), OLDER: total * older / (young + older)}

    def _notified(self, iso3: str, year: int) -> dict[str, float]:
        if not (rows := _by_year(self.notifications, iso3).get(year)):
            return {}

        def count(ages: str) -> float | None:
            columns = (f"newrel_{sex}{ages}" for sex in ("m", "f", "sexunk"))
            counts = [self.notifications.figure(rows[0], column) for column in columns]
            return sum(filter(None, counts)) if counts != [None] * 3 else None

        young, older = count("04"), _first(count("514"), _whole([count("59"), count("1014")]))
        found = {YOUNG: young, OLDER: older, ALL: _first(count("014"), _whole([young, older]))}
        return {ages: number for ages, number in found.items() if number is not None}

    def _coverage(self, rows: dict[int, int], latest: int) -> tuple[Bounded | None, int | None]:
        for year in range(latest, latest - COVERAGE_YEARS, -1):
            if year in rows and self.contacts.figure(rows[year], _COVERAGE) is not None:
                columns = (_COVERAGE, f"{_COVERAGE}_lo", f"{_COVERAGE}_hi")
                if signed := [c for c in columns if "%" in self.contacts.word(rows[year], c)]:
                    problem = "is in per cent already. Take out the % sign."
                    raise self.contacts.error(rows[year], signed[0], problem)
                per_cent = _interval(self.contacts, rows[year], columns, _PER_CENT)
                return Bounded(*(figure / 100 for figure in per_cent)), year
        return None, None

    def _older_contacts(self, rows: dict[int, int], year: int) -> Share | None:
        def beyond(everyone: str, young: str) -> float | None:
            whole, part = (self.contacts.figure(rows[year], name) for name in (everyone, young))
            return None if whole is None or part is None else max(whole - part, 0)

        if year not in rows:
            return None
        treated = beyond("newinc_con_prevtx", "newinc_con04_prevtx")
        contacts = beyond("e_hh_contacts", _ELIGIBLE)
        return Share(treated, contacts, year) if contacts and treated is not None else None

    def _with_hiv(self, iso3: str, year: int) -> Share | None:
        table = self.notifications
        if not (rows := _by_year(table, iso3).get(year)):
            return None
        positive, tested = (table.figure(rows[0], f"newrel_hiv{n}_014") for n in ("pos", "test"))
        if positive is None or not tested or positive > tested:
            return None
        return Share(positive, tested, year)


def _by_year(table: CountryTable, iso3: str) -> dict[int, list[int]]:
    years: dict[int, list[int]] = {}
    for row in table.rows(iso3):
        years.setdefault(int(table.required(row, "year", COUNT)), []).append(row)
    return years


def _interval(
    table: CountryTable, row: int, columns: tuple[str, str, str], domain: Domain = NON_NEGATIVE
) -> Bounded:
    found = Bounded(*(table.required(row, column, domain) for column in columns))
    if not found.low <= found.value <= found.high:
        raise table.error(
            row,
            columns[0],
            f"{found.value:g} is outside its own interval, {found.low:g} to {found.high:g}. "
            f"Download the file again from {DOWNLOADS}.",
        )
    return found


def _first(*figures: float | None) -> float | None:
    return next((figure for figure in figures if figure is not None), None)


def _whole(parts: Iterable[float | None]) -> float | None:
    """The sum, if every part is known."""
    total = 0.0
    for part in parts:
        if part is None:
            return None
        total += part
    return total
