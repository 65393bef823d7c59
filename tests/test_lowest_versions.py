"""The reasons for some lowest versions in pyproject.toml, which `make test-lowest` installs."""

import pycountry


def test_reading_a_workbook_prints_nothing_before_the_csv(pedtb, root):
    """Before 3.1.2, openpyxl printed the name of each sheet whose headers repeat on every page."""
    finished = pedtb("plan", root / "tests/data/plan/format1.xlsx", "--draws", 0, "--format", "csv")
    assert finished.out.startswith("step,key,")


def test_the_list_of_currencies_has_zimbabwe_gold():
    assert pycountry.currencies.get(alpha_3="ZWG")
