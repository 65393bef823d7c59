"""Which of a folder's files are read."""

import os
import shutil

import pytest

from ode_model import InputError, PedtbWarning
from ode_model.inputs.country.who import WhoFiles

INCIDENCE = "TB_burden_age_sex_example.csv"


@pytest.fixture
def who(root, tmp_path):
    return shutil.copytree(root / "examples/country/who", tmp_path / "who")


def another(who, name, cases, year=2023):
    text = (who / INCIDENCE).read_text().replace("18000", str(cases)).replace("2023", str(year))
    (who / name).write_text(text)
    return who / name


def test_files_are_known_by_their_columns(who):
    for number, path in enumerate(sorted(who.iterdir())):
        (who / f"export ({number}).CSV").write_text(
            path.read_text().upper().replace("_", " "), "utf-16"
        )
        path.unlink()
    (who / "dictionary.csv").write_text("variable\niso3\nyear\nnewrel_m014\n")
    (who / "deaths.csv").write_text("iso3,year,age_group,sex,best,lo,hi\nKEN,2024,0-14,a,1,1,1\n")
    (who / "folder.csv").mkdir()
    files = WhoFiles(who)
    assert [path.stem for path in files.paths] == ["export (1)", "export (2)", "export (0)"]
    assert files.burden("KEN").cases.value == 18_000


@pytest.mark.parametrize(
    ("newer", "year", "older"),
    [
        ("TB_burden_estimates_age_sex_2026-01-05", 2023, "TB_burden_age_sex_2025-09-23"),
        ("a_2026-01-05 (1)", 2023, "z_2025-12-30"),
        ("renamed", 2024, "TB_burden_age_sex_2026-01-05"),
        ("a", 2023, "z"),
    ],
)
def test_the_newest_is_read_and_the_others_are_named(who, newer, year, older):
    another(who, f"{newer}.csv", 19_000, year)
    written = another(who, f"{older}.csv", 17_000)
    (who / INCIDENCE).unlink()
    when = 1e9 if newer == "a" else 4e9  # the disk's date only settles a tie
    os.utime(written, (when, when))
    with pytest.warns(PedtbWarning, match=f"Passed over: {older}.csv"):
        assert WhoFiles(who).burden("KEN").cases.value == 19_000


def test_a_damaged_file_is_passed_over_aloud_or_else_is_the_error(who):
    (who / "TB_burden_age_sex_2026-01-05.csv").write_text("<html>")
    with pytest.warns(PedtbWarning, match="Passed over .*2026-01-05.csv: lacks one of the columns"):
        assert WhoFiles(who).incidence.path.name == INCIDENCE
    (who / INCIDENCE).unlink()
    with pytest.raises(InputError, match=r"2026-01-05.csv: lacks one of the columns"):
        WhoFiles(who)
