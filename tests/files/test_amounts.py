"""Money and counts as people type them, and as pedtb prints them."""

import re

import numpy as np
import openpyxl
import pytest

import ode_model
from ode_model import InputError, PedtbWarning, evidence
from ode_model.files.amounts import ANY_CURRENCY, parse_amount
from ode_model.files.numbers import parse_count
from ode_model.files.tables import Table
from ode_model.parameters.schema import COUNT, MONEY
from ode_model.report import formatting

QUICK = ["--draws", 0, "--years", 1, "--format", "csv"]
NAIRA = ["--currency", "NGN", "--exchange-rate", "1,500"]


@pytest.mark.parametrize(
    ("currency", "value", "texts"),
    [
        ("USD", 3e6, ["3M", "$3M", "US$ 3m", "3 million", "USD 3,000,000", "3e6", "3000k"]),
        ("USD", 1.23e9, ["$1,230M", "1.23bn", "1,23 bn", "USD 1,230M"]),
        ("USD", -641_000, ["-$641,000", "−$641,000", "$-641,000", "-641,000"]),
        ("USD", 0.5, ["$.50", "0,5", ".5", "0.500", "0,50 $"]),
        ("USD", 4_100_000, ["4.1M"]),
        ("MZN", 2_432_000, ["MZN 2.432M", "MZN 2.432M (US$38,060)"]),
        ("IDR", 2_500_000, ["Rp 2,5 million", "IDR 2.5M", "Rp. 2.500.000"]),
        ("NGN", 4.5e9, ["NGN 4.5bn", "NGN\N{NO-BREAK SPACE}4.5bn", "4.5bn ngn", "₦4,5 billion"]),
        ("NGN", 30_000, ["₦30,000", "30,000", "30 000 NGN", "30.000,00", "NGN30,000.00"]),
        ("INR", 500, ["Rs.500", "Rs. 500", "₹500"]),
        ("INR", 25e6, ["₹2.5 crore", "250 lakh", "2,50,00,000"]),
        ("KES", 500, ["500 KSh", "KSh 500", "500 KES", "0.5K"]),
        ("MZN", 500, ["500 MT", "500MZN"]),
        ("XOF", 2.5e6, ["2 500 000 FCFA", "2,5M F CFA"]),
        (ANY_CURRENCY, 250_000, ["€250 000", "£250k", "250,000 KES"]),
    ],
)
def test_amounts_as_people_type_them(currency, value, texts):
    assert [parse_amount(text, currency, "here") for text in texts] == [value] * len(texts)


@pytest.mark.parametrize(
    ("text", "currency", "problem"),
    [
        ("€250 000", "NGN", "is in EUR, but this must be in NGN"),
        ("250 000 eur", "NGN", "is in EUR"),
        ("$25", "NGN", "is in dollars"),
        ("₦5 USD", "NGN", "is in dollars"),
        ("£3M", "USD", "is in GBP or EGP or SDG or SSP, but this must be in US dollars"),
        ("NGN 4.5bn", "USD", "is in NGN"),
        ("Rp 2,5 M", "IDR", "could be in millions, or in miliar"),
        ("1,250M", "EUR", "could mean 1,250,000 or 1,250,000,000"),
        *((text, "USD", "is not a number") for text in ("", "M", "3MM", "about 3M", "3 XYZ")),
        *((text, "USD", "is not a number") for text in ("1-2M", "--1", "1e999", "1e305tn")),
    ],
)
def test_what_is_not_an_amount_in_the_currency(text, currency, problem):
    with pytest.raises(ValueError, match=problem):
        parse_amount(text, currency, "here")


@pytest.mark.parametrize("currency", ["USD", "NGN", "MWK", "BDT", "KES"])
def test_whatever_pedtb_prints_it_reads(currency):
    random = np.random.default_rng(0)
    for value in random.normal(size=400) * 10.0 ** random.integers(1, 14, 400):  # NumPy's floats
        for digits in (3, 4):
            read = parse_amount(formatting.rough_money(value, digits, currency), currency, "here")
            assert read == pytest.approx(float(f"{value:.{digits}g}"), abs=0.5)
        read = parse_amount(formatting.money(value, currency), currency, "here")
        assert read == pytest.approx(value, abs=0.5)
        read = parse_amount(formatting.big_money(value), "USD", "here")
        assert read == pytest.approx(value, abs=5e4)
        assert parse_count(f"{abs(value):,.0f}") == round(abs(value))


def test_how_money_is_printed():
    printed = [formatting.rough_money(np.float64(x), 3, "NGN") for x in (-4.5e9, 9.99e8, 30_000)]
    assert [text.replace("\xa0", " ") for text in printed] == [
        "-NGN 4.5bn",
        "NGN 999M",
        "NGN 30,000",
    ]
    assert formatting.rough_money(1.23e9) == "$1,230M"


@pytest.mark.parametrize(
    ("text", "value"),
    [("20.000", 20), ("₦1.500", 1.5), ("-12.345", -12.345), ("₦1.500k", 1500), ("1.234k", 1234)],
)
def test_money_with_three_decimals_gets_a_warning(text, value):
    with pytest.warns(
        PedtbWarning, match=rf"^here: .* as {value:,}, and not as {value * 1000:,.0f}"
    ):
        assert parse_amount(text, "NGN", "here") == value


def test_a_tables_decimal_mark_decides_its_money(write):
    assert Table(write("t.csv", "a;b\n20.000;0,5"), ["a"]).numbers("a", within=MONEY) == [20000]
    assert Table(write("t.csv", "a;b\n1,500;0,5"), ["a"]).numbers("a", within=MONEY) == [1.5]
    with pytest.warns(PedtbWarning, match=r"line 2, column 'a': '1\.500' is read as 1\.5"):
        assert Table(write("t.csv", "a,b\n1.500,5"), ["a"]).numbers("a", within=MONEY) == [1.5]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ('a,b\n"36,079",1\n36.079,1', [36079, 36079]),
        ("a;b\n36.079;1\n120.000;1", [36079, 120000]),
        ("a,b\n120.000,1\n85,1", [120000, 85]),
        ("a,b\n36.079,0.5\n120.000,1", [36079, 120000]),  # the column outweighs the table
        ("a,b\n12.000,0.5\n7.000,1", [12, 7]),  # as a statistical program pads them
        ("a,b\n12.000,1\n1234.000,1", [12, 1234]),
    ],
)
def test_a_tables_counts_are_whole(write, text, values):
    assert list(Table(write("t.csv", text), ["a"]).numbers("a", within=COUNT)) == values


def test_a_count_typed_with_a_point_in_a_workbook_is_in_thousands(tmp_path):
    book = openpyxl.Workbook()
    for row in (["a", "b"], [36.079, 12.4], [85, 1]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    table = Table(tmp_path / "t.xlsx", ["a"])
    assert (list(table.numbers("a", within=COUNT)), table.numbers("a")[0]) == ([36079, 85], 36.079)
    with pytest.raises(InputError, match=r"cell B2.*12\.4 is not a whole number"):
        table.numbers("b", within=COUNT)


def test_a_total_is_known_by_such_counts_too(tmp_path):
    book = openpyxl.Workbook()
    for row in (["a", "b"], ["North", 36.079], ["South", 922], ["National", 37.001]):
        book.active.append(row)
    book.save(tmp_path / "t.xlsx")
    with pytest.warns(PedtbWarning, match="sheet 'Sheet': left out row 4"):
        Table(f"{tmp_path / 't.xlsx'}#Sheet", ["a"]).without_totals(["a"], ["b"])


def test_a_studys_counts_are_read_in_the_same_way(write):
    found = evidence.case_detection(write("t.csv", "captured,total\n1.250,2.500"))
    same = evidence.case_detection(write("t.csv", "captured,total\n1250,2500"))
    assert found.table.equals(same.table)
    padded = evidence.case_detection(write("t.csv", "captured,total\n35.000,1000.000"))
    assert padded.table["value"][0] == pytest.approx(0.035)
    with pytest.raises(InputError, match=r"'2\.000' could be in thousands"):
        evidence.case_detection(write("t.csv", "captured,total\n35,2.000"))


def test_a_parameter_file_has_dollars_and_counts(write):
    text = "extends: kenya\nstart_up.routine: $3M\npublished: {notified: 12.345, cases: '36,079'}"
    read = ode_model.load(write("a.yaml", text))
    names = ("start_up.routine", "published.notified", "published.cases")
    assert [read[name] for name in names] == [3e6, 12345, 36079]
    with pytest.raises(InputError, match=r"line 2: visit\.cost: '€5' is in EUR"):
        ode_model.load(write("b.yaml", "extends: kenya\nvisit.cost: €5"))
    with pytest.raises(InputError, match="is in EUR"):
        read.set({"visit.cost": {"mean": 5, "sd": "€1", "distribution": "gamma"}})


def test_three_decimals_from_python_are_decimals_and_are_saved_as_such(tmp_path):
    values = {"visit.cost": 2.345, "published.cases": 745.281, "plan.exchange_rate": 2.945}
    xray = {"tests.xray.cost": {"mean": 8.125, "low": 5.5, "high": 12.375}}
    ours = ode_model.load("kenya", values | xray | {"plan.currency": "TND"})
    ode_model.save(ours, tmp_path / "ours.yaml")
    assert "{mean: '8.1250', low: 5.5," in (tmp_path / "ours.yaml").read_text("utf-8")
    again = ode_model.load(tmp_path / "ours.yaml")
    assert {name: again[name] for name in values} == values
    assert again.numbers == ours.numbers


def test_a_budget_in_naira_with_billions_left_over(pedtb):
    finished = pedtb("plan", "nigeria", *NAIRA, "--budget", "NGN 4.5bn", "--wtp", "100k", *QUICK)
    left = 4.5e9 - finished.table["added_cost"].sum()
    said = " ".join(finished.err.split())
    assert f"budget of NGN 4.5bn (US$3M) a year, NGN {left / 1e9:.3g}bn is left" in said


def test_the_table_of_steps_prints_billions_of_naira(pedtb):
    printed = pedtb("plan", "nigeria", *NAIRA, "--budget", "4.5e9", "--draws", 0).out
    assert re.search(r"saves money +-NGN\s[\d.]+bn", printed)


def test_other_commands_take_dollars_in_the_same_words(pedtb):
    command = ["ladder", "--format", "csv", "--draws"]
    assert pedtb(*command, "0", "--budget", "$60M").out == pedtb(*command, 0, "--budget", 6e7).out
    assert "is in NGN" in pedtb(*command, 0, "--budget", "NGN 4.5bn").error
    assert "not a whole number" in pedtb(*command, "12.4").error
    assert "1,200 draws" in pedtb("psa", "--draws", "1,200").out


def test_another_models_thresholds_may_be_in_any_currency(pedtb, write):
    path = write("t.csv", "draw,strategy,cost,effect\n1,A,0,0\n1,B,9,2\n2,A,0,0\n2,B,7,1")
    flags = ["--show", "evpi", "--wtp", "£15,000", "--wtp", "20k:30k:10,000", "--format", "csv"]
    assert list(pedtb("cea", path, *flags).table["wtp"]) == [15_000, 20_000, 30_000]


@pytest.mark.parametrize(
    ("flags", "problem"),
    [
        ([*NAIRA, "--budget", "€250 000"], "plan.budget: '€250 000' is in EUR"),
        (["--wtp", "₦30,000"], "is in NGN, but this must be in US dollars"),
        (["--currency", "NGM", "--exchange-rate", 1500], "NGM is not the code of a currency"),
        (["--currency", "CFA", "--exchange-rate", 600], "Did you mean XOF or XAF?"),
    ],
)
def test_a_plan_refuses_another_currency_and_an_unknown_one(pedtb, flags, problem):
    assert problem in pedtb("plan", "nigeria", *flags, *QUICK).error


def test_a_file_with_an_unknown_currency_still_opens(pedtb, write):
    path = write("old.yaml", "extends: kenya\nplan: {currency: KSH, exchange_rate: 130}")
    finished = pedtb("plan", path, "--wtp", 0, *QUICK)
    assert finished.status == 0
    assert finished.err.count("KSH is not the code of a currency in use. Did you mean KES?") == 1
