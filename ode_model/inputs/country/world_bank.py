"""A country's profile from the World Bank's Indicators API, version 2."""

import json
import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from ode_model.errors import warn
from ode_model.inputs.country.profile import COLUMNS
from ode_model.inputs.country.web import DownloadError, TransientError, fetch

API = "https://api.worldbank.org/v2"
YEARS = 5  # how far back to look for a figure, the year itself included
MAX_PAGES = 20


class Formula(NamedTuple):
    """How a column of the profile is computed from the World Bank's indicators."""

    indicators: tuple[str, ...]
    convert: Callable[..., float] = float


def _death_rate(years: float, per_1000: float, before: float = 0) -> float:
    """An age group's yearly rate, from deaths per 1,000 by its end and by its start (`before`)."""
    return -math.log((1000 - per_1000) / (1000 - before)) / years


_UNDER_5, _INFANT_DEATHS = ("SP.POP.0004.FE", "SP.POP.0004.MA"), "SP.DYN.IMRT.IN"
FORMULAS = {
    "population_0_4": Formula(_UNDER_5, lambda girls, boys: girls + boys),
    "population_5_14": Formula(("SP.POP.0014.TO", *_UNDER_5), lambda all, *young: all - sum(young)),
    "death_rate_0": Formula((_INFANT_DEATHS,), lambda dead: _death_rate(1, dead)),
    "death_rate_1_4": Formula(("SH.DYN.MORT", _INFANT_DEATHS), lambda *dead: _death_rate(4, *dead)),
    "death_rate_5_9": Formula(("SH.DYN.0509",), lambda dead: _death_rate(5, dead)),
    "death_rate_10_14": Formula(("SH.DYN.1014",), lambda dead: _death_rate(5, dead)),
    "life_expectancy": Formula(("SP.DYN.LE00.IN",)),
    "bcg_coverage": Formula(("SH.IMM.IBCG",), lambda per_cent: per_cent / 100),
    "children_with_hiv": Formula(("SH.HIV.0014",)),
    "gdp_per_capita": Formula(("NY.GDP.PCAP.CD",)),
}


def profile_row(iso3: str, year: int) -> dict[str, str]:
    """The profile's cells. Each figure is the latest up to `year`, and its source says which."""
    series: dict[str, dict[int, float]] = {}
    row = dict.fromkeys(["iso3", "year", *COLUMNS], "") | {"iso3": iso3, "year": str(year)}
    for column, (indicators, convert) in FORMULAS.items():
        named = ", ".join(indicators)
        try:
            series |= {code: _series(iso3, code, year) for code in indicators if code not in series}
        except DownloadError as problem:
            if COLUMNS[column].required:
                raise
            warn(
                f"The download goes on without {column}, which is optional: {problem}. "
                "To include it, download again later, or enter it in the profile."
            )
            continue
        if years := set.intersection(*(set(series[code]) for code in indicators)):
            try:
                figure = convert(*(series[code][max(years)] for code in indicators))
            except (ValueError, ZeroDivisionError):
                raise DownloadError(f"the World Bank's {named} for {iso3} is impossible") from None
            row[column] = f"{figure:.0f}" if figure > 1e5 else f"{figure:#.6g}".rstrip(".")
            row[f"{column}_source"] = f"World Bank ({named}), {max(years)}"
        elif COLUMNS[column].required:
            raise DownloadError(
                f"the World Bank has no {named} for {iso3} in {year - YEARS + 1}-{year}, "
                f"which {column} needs"
            )
    return row


def _series(iso3: str, indicator: str, year: int) -> dict[int, float]:
    """The years that have a value."""
    url, years = f"{API}/country/{iso3}/indicator/{indicator}", range(year - YEARS + 1, year + 1)
    try:
        found = {
            int(entry["date"]): float(entry["value"])
            for entry in _entries(url, f"{years[0]}:{years[-1]}")
            if entry["value"] is not None
        }
    except (ValueError, LookupError, TypeError):
        raise DownloadError(f"{url} sent a reply that is not in its form") from None
    return {when: value for when, value in found.items() if when in years}


def _entries(url: str, dates: str) -> Iterator[Any]:
    """A reply is `[paging, entries]`, with null for no entries; a refusal is `[{message}]`."""
    for page in range(1, MAX_PAGES + 1):
        reply = fetch(url, {"format": "json", "date": dates, "page": page}, partial(_parse, url))
        if "message" in reply[0]:
            reason = " ".join(str(reply[0]["message"][0]["value"]).split())[:200]
            raise DownloadError(f"{url} refused, saying {reason!r}")
        yield from reply[1] or ()
        if page >= int(reply[0]["pages"]):
            return
    raise DownloadError(f"{url} has over {MAX_PAGES} pages, for {YEARS} figures")


def _parse(url: str, data: bytes) -> Any:
    try:
        return json.loads(data)
    except ValueError:
        raise TransientError(f"{url} sent a reply that is cut short, or is not JSON") from None
