"""WHO's files and a profile, fetched into a cache."""

import csv
import io
import re
import tempfile
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from ode_model.errors import InputError, suggest
from ode_model.files.atomic import atomic, write_csv
from ode_model.files.formulas import csv_text
from ode_model.files.source import TableSource
from ode_model.inputs.country.profile import Profiles
from ode_model.inputs.country.web import DownloadError, TransientError, fetch
from ode_model.inputs.country.who import WhoFiles
from ode_model.inputs.country.who_folder import DOWNLOADS, EXPORTS, Export
from ode_model.inputs.country.world_bank import profile_row
from ode_model.parameters.countries import country_names, named_country

WHO_SERVER = "https://extranet.who.int/tme/generateCSV.asp"
_LAST_COUNTRY = "ZWE"  # WHO's files are in order of country, so a truncated one lacks Zimbabwe


class Downloaded(NamedTuple):
    """What `country` takes as `who` and `profile`."""

    who: str | Path
    profile: TableSource


def download_country(
    name: str,
    who: str | Path | None = None,
    profile: TableSource | None = None,
    *,
    cache: str | Path | None = None,
) -> Downloaded:
    """Fetch what `country` needs: WHO's three files, and a profile from the World Bank.

    The cache changes only once everything has arrived and been checked. An optional figure that
    the World Bank fails to send is left blank, with a warning.

    Args:
        name: The country's ISO code or English name.
        who: A folder of WHO's files, to use in place of fetching them.
        profile: A profile, to use in place of fetching one.
        cache: The folder to fill; by default, the user's cache folder for pedtb.

    Returns:
        The `who` folder and the `profile`, as in `country("MWI", *download_country("MWI"))`.
    """
    if (found := named_country(name)) is None:
        raise InputError(
            f"'{name}' is not a country's name or code. {suggest(name, country_names())}"
        )
    if who and profile:
        raise InputError("With --who and --profile there is nothing to download. Leave one out.")
    folder, iso3 = _cache_folder(cache), found.code
    with tempfile.TemporaryDirectory() as scratch:
        staging = Path(scratch)
        try:
            year = (WhoFiles(who) if who else _stage_who(staging / "who")).burden(iso3).year
            if not profile:
                _stage_profile(staging / f"{iso3}.csv", iso3, year)
        except (DownloadError, InputError) as problem:
            if who and isinstance(problem, InputError):
                raise
            # The temporary folder is about to go, so its name would only mislead.
            reason = re.sub(rf"{re.escape(str(staging))}[/\\]", "", str(problem)).strip(" \n.")
            raise InputError(
                f"The download failed, and nothing was changed: {reason}. Try again, or do it by "
                f"hand: save WHO's files from {DOWNLOADS} in a folder, fill in the profile that "
                f"`pedtb country {iso3} --template` writes, and give them as --who and --profile."
            ) from None
        with ExitStack() as drafts:  # each takes its place only when all are written
            for path in staging.rglob("*.csv"):
                draft = drafts.enter_context(atomic(folder / path.relative_to(staging)))
                draft.write_bytes(path.read_bytes())
    return Downloaded(who or folder / "who", profile or folder / f"{iso3}.csv")


def _cache_folder(given: str | Path | None) -> Path:
    from platformdirs import user_cache_path

    return Path(given) if given else user_cache_path("pedtb", appauthor=False)


def _stage_who(folder: Path) -> WhoFiles:
    folder.mkdir()
    for export in EXPORTS:
        path = folder / f"{export.stem}.csv"
        fetch(WHO_SERVER, {"ds": export.dataset}, partial(_write_whole, export, path))
    return WhoFiles(folder)


def _write_whole(export: Export, path: Path, data: bytes) -> None:
    """WHO publishes no checksums, and a reply that ends with its connection states no length."""
    path.write_bytes(data)
    if not export.heads(path):
        raise DownloadError(f"{WHO_SERVER} sent something other than its file of {export.holds}")
    text = io.StringIO(path.read_text("utf-8", errors="replace"))
    try:
        header, *rows = filter(None, csv.reader(text, strict=True))
    except csv.Error:
        header, rows = [], []
    if not any(_LAST_COUNTRY in row for row in rows) or len(rows[-1]) < len(header):
        raise TransientError(f"{WHO_SERVER} sent only part of its file of {export.holds}")


def _stage_profile(path: Path, iso3: str, year: int) -> None:
    write_csv(path, csv_text(pd.DataFrame([profile_row(iso3, year)])))
    try:
        Profiles(path).profile(iso3)
    except InputError as problem:
        raise DownloadError(f"the World Bank's figures make no sense: {problem}") from None
