"""A plan's workbook: written, edited as an analyst would, read, and written again."""

import re

import pandas as pd
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.files.examples import EXAMPLES
from ode_model.studies.country import with_counts

QUICK = {"draws": 0, "years": 2}


def test_unedited_it_is_the_country_itself(written, nigeria, assert_totals):
    parameters = ode_model.load(written)
    assert parameters.numbers == nigeria.numbers
    assert (parameters.title, parameters["cautions"]) == (nigeria.title, nigeria["cautions"])
    assert (parameters["plan.currency"], parameters["plan.exchange_rate"]) == ("NGN", 1500)
    assert_totals(written, ode_model.plan(written, draws=0))


def test_counts_are_fitted_as_a_countrys_are(edit, nigeria):
    path = edit.saved({"published.notified": "30 000", "published.prevention_under_5": 60000})
    expected = with_counts(nigeria, {"notified": 30000, "prevention_under_5": 60000}, "ours")
    read = ode_model.load(path)
    assert {e.name: e.limits for e in read.estimates} == {
        e.name: e.limits for e in expected.estimates
    }
    assert read["disease.notified.age 0-4"] == pytest.approx(8963 * 30000 / 36079 / 21383, rel=1e-3)


@pytest.mark.parametrize("typed", ["36,080", "36.080", 36.081])
def test_a_count_is_whole_however_its_thousands_are_marked(edit, typed):
    path = edit.saved({"published.notified": typed})
    assert ode_model.load(path)["published.notified"] == (36081 if typed == 36.081 else 36080)


def test_a_formulas_decimals_are_never_thousands(edit):
    edit.calculated = {"=41152*0.003": 123.456, "=0.1*3*1000": 300.00000000000006}
    path = edit.saved({"published.children_on_art": "=0.1*3*1000"})
    assert ode_model.load(path)["published.children_on_art"] == 300
    with pytest.raises(InputError, match=r"123\.456 is not a whole number"):
        ode_model.load(edit.saved({"published.children_on_art": "=41152*0.003"}))
    regions = {"A5": "North", "B5": 200.125, "C5": "=41152*0.003"}
    path = edit.saved({"published.children_on_art": None}, Regions=regions)
    with pytest.raises(InputError, match=r"C5.*not a whole number"):
        ode_model.plan(path, draws=0)


def test_amounts_are_read_as_pedtb_prints_them(edit):
    values = {"plan.budget": "NGN 4.5bn", "plan.total": "9 billion", "tests.xpert.cost": "₦30,000"}
    line = {"A5": "Training", "B5": "contacts_under_5", "C5": "3M"}
    read = ode_model.load(edit.saved(values, Own_costs=line))
    assert (read["plan.budget"], read["plan.total"], read["tests.xpert.cost"]) == (4.5e9, 9e9, 20)
    assert read["cost_lines.workbook_row_5.one_off"] == 2000


def test_money_that_could_be_in_thousands_is_pointed_out_unless_it_is_a_number_already(edit):
    line = {"A5": "Training", "B5": "contacts_under_5", "C5": "20.000", "D5": 20.125}
    edit.cell("plan.currency").value = "TND"
    with pytest.warns(PedtbWarning, match=r"cell C5.*read as 20, and not as 20,000") as said:
        ode_model.load(edit.saved({"plan.exchange_rate": 2.945, "title": 2027}, Own_costs=line))
    assert len(said) == 1
    assert ode_model.load(edit.saved(Own_costs={"C5": 20})).title == "2027"


def test_a_price_is_a_mean_in_the_plans_currency(edit):
    path = edit.saved({"tests.xpert.cost": 15000, "coverage.contacts.age 0-4": 0.8})
    (price,) = (parameters := ode_model.load(path)).select("tests.xpert.cost")
    assert (price.value, price.is_mean) == (10, True)
    assert price.limits == pytest.approx((13.9 * 0.4, 45 * 0.4))
    assert parameters["coverage.contacts.age 0-4"] == 0.8
    plan = ode_model.plan(path, draws=0)
    assert set(plan.budget.query("item == 'Xpert'")["price"]) == {15000}
    assert any(" of the 10 prices in the budget are estimates" in each for each in plan.cautions)


def test_a_price_in_the_wrong_currency_is_pointed_out_by_any_command(edit, pedtb):
    path = edit.saved({"tests.xpert.cost": 25})
    said = pedtb("ladder", path, "--draws", 0).err
    assert f"sheet 'Prices', cell {edit.cell('tests.xpert.cost').coordinate}" in said
    assert "comes to US$0.0166667, against US$25 by formula" in said


def test_so_is_one_that_replaces_an_assumed_price(edit, pedtb):
    said = pedtb("params", edit.saved({"tests.sick_screen.cost": 7.5})).err
    assert re.search(r"comes to US\$0.005, against US\$[\d.]+ as assumed", said)


def test_counts_and_rates_that_have_lost_their_thousands_are_pointed_out(edit, pedtb):
    values = {"published.prevention_under_5": 84, "published.contacts_5_plus": 0}
    said = pedtb("params", edit.saved(values | {"plan.exchange_rate": 1.5})).err
    assert re.findall(r"cell (\w+): \S+ (.*) is far from the (\S+)", said) == [
        ("B10", "1.5 NGN to the dollar", "1,500"),
        (edit.cell("published.prevention_under_5").coordinate, "84", "83,955"),
    ]
    district = {"published.children": 100_000, "plan.currency": "ZAR"}
    assert "is far from" not in pedtb("params", edit.saved(district)).err


def test_a_price_of_nothing_and_a_cost_of_next_to_nothing_earn_cautions(edit):
    lines = {"A5": "Vans", "B5": "3HP", "C5": 500, "D5": 45_000}
    cautions = ode_model.plan(edit.saved({"tests.xray.cost": 0}, Own_costs=lines), draws=0).cautions
    assert [each.replace("\xa0", " ") for each in cautions if "Check that" in each] == [
        "The budget has a price of 0 for “X-ray cost”. Check that it is meant.",
        "“Vans, one-off” is only NGN 500 (US$0.33). Check that it has its thousands.",
    ]


def test_own_costs_count_in_a_steps_cost_per_daly(edit, nigeria):
    line = {"A6": "Training", "B6": "contacts UNDER 5", "C6": 3e9, "D6": 1.5e8}
    ladder = ode_model.ladder(edit.saved(Own_costs=line), draws=0)
    twin = {"cost_lines.own": {"step": "contacts_under_5", "one_off": 2e6, "yearly": 1e5}}
    assert list(ladder["icer"]) == pytest.approx(
        list(ode_model.ladder(nigeria.set(twin), draws=0)["icer"])
    )
    assert list(ladder["icer"]) != pytest.approx(list(ode_model.ladder(nigeria, draws=0)["icer"]))


def test_other_files_can_extend_it(edit, pedtb, write):
    edit.saved({"tests.xpert.cost": 15000})
    assert pedtb("init", "starter.yaml", "--from", "mine.xlsx").status == 0
    assert ode_model.load("starter.yaml")["tests.xpert.cost"] == 10
    read = ode_model.load(write("more.yaml", "extends: mine.xlsx\nvisit.cost: 4"))
    assert (read["tests.xpert.cost"], read["visit.cost"], read["plan.currency"]) == (10, 4, "NGN")
    assert (
        "must be extended first"
        in pedtb("run", write("b.yaml", "extends: [kenya, mine.xlsx]")).error
    )


def test_it_holds_the_whole_of_a_users_own_file(write, tmp_path, editing):
    text = "extends: kenya\ntests.xray.cost: 9\nplan: {budget: 1e6, exclude: hiv_clinic}\n"
    own = ode_model.load(source := write("own.yaml", text))
    ode_model.plan(own, wtp=300, **QUICK).save(tmp_path / "own.xlsx")
    source.unlink()
    read = ode_model.load(tmp_path / "own.xlsx")
    assert (read.numbers, read["cautions"]) == (own.numbers, own["cautions"])
    assert (read["plan.budget"], read["plan.exclude"]) == (1e6, ["hiv_clinic"])
    cleared = editing(tmp_path / "own.xlsx")
    read = ode_model.load(cleared.saved({"plan.budget": None, "steps.hiv_clinic": None}))
    assert (read["plan.budget"], read["plan.exclude"]) == (None, ())


def test_writing_it_again_keeps_what_was_typed(filled, pedtb, editing, total):
    before = ode_model.load(filled)
    finished = pedtb("plan", filled, "--draws", 0, "--total", 9e9, "--out", filled)
    assert finished.status == 0, finished.err
    after, again = ode_model.load(filled), editing(filled)
    assert after.numbers == before.numbers
    assert (after.title, after["plan.total"]) == ("<b>Ours</b>", 9e9)
    assert after["plan.include"] == ["sick_under_5"]
    assert again.cell("tests.xpert.cost", "Notes").value == "Quoted in May"
    assert again.book["Own costs"]["E5"].value == "Two days"
    typed = [c for s in again.book for row in s for c in row if str(c.value)[0] in "+@"]
    assert len(typed) > 10
    assert all(cell.data_type == "s" and cell.quotePrefix for cell in typed)
    assert [total(filled)[2], total(filled, "Regional budget")[2]] == pytest.approx([9e9, 9e9])


def test_other_ways_to_lose_work_are_refused(filled, pedtb, write):
    content, quick = filled.read_bytes(), ["--draws", 0, "--wtp", 0, "--out", filled]
    said = pedtb("plan", "nigeria", *quick).error
    assert re.search("already exists.* run: pedtb plan", said)
    assert "run:" not in pedtb("plan", "nigeria", "--out", write("other.xlsx", "ours")).error
    assert "set for this run alone" in pedtb("plan", filled, "--set", "visit.cost=4", *quick).error
    assert "in the file itself" in pedtb("plan", filled, "--exchange-rate", 1600, *quick).error
    assert filled.read_bytes() == content


def test_a_file_of_regions_is_copied_into_it(three_steps, tmp_path):
    plan = ode_model.plan(three_steps, regions=EXAMPLES / "plan/regions.csv", **QUICK)
    plan.save(tmp_path / "plan.xlsx")
    again = ode_model.plan(tmp_path / "plan.xlsx", draws=0)
    pd.testing.assert_frame_equal(again.regions, plan.regions)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("published.notified", "about 40,000", "is not a number"),
        ("published.notified", 12.4, "12.4 is not a whole number"),
        ("published.notified", "12,4", "12.4 is not a whole number"),
        ("tests.xpert.cost", "€25", "is in EUR, but this must be in NGN"),
        ("plan.budget", "KES 4.5bn", "is in KES, but this must be in NGN"),
        ("published.hiv_share", 12, "write 12%"),
        ("published.notified", 400000, "more than notified_all_ages"),
        ("tests.xpert.cost", "$25", "is in dollars"),
        ("tests.xpert.cost", "=2*3", "has no saved value"),
        ("plan.years", 40, "from 1 to 10"),
        ("steps.hiv_clinic", "maybe", "Choose from: in, out"),
    ],
)
def test_a_bad_cell_is_named(edit, name, value, message):
    with pytest.raises(InputError, match=message) as refused:
        ode_model.load(edit.saved({name: value}))
    cell = edit.cell(name)
    assert f"sheet '{cell.parent.title}'" in str(refused.value)
    assert f"cell {cell.coordinate}" in str(refused.value)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda e: e.book["Counts"].delete_rows(6), "'Counts': row 6, for published.children, is"),
        (lambda e: e.book["Prices"].delete_cols(4), "the column 'Your price' is missing"),
        (lambda e: e.book.remove(e.book["Steps"]), "the sheet 'Steps' is missing"),
        (lambda e: e.book.remove(e.book["pedtb"]), "is not a plan's workbook"),
        (lambda e: e.saved(pedtb={"B1": 2}), "format 1, not 2"),
        (lambda e: e.saved(pedtb={"A2": "oops"}), "'pedtb' was altered"),
        (lambda e: e.saved({"plan.exchange_rate": None}), "'Settings', cell B9.*no exchange rate"),
        (lambda e: e.saved(Prices={"A30": "Stool test", "D30": 900}), "cell D30.*would not count"),
        (lambda e: e.saved(Own_costs={"A5": "Vans", "B5": "vans", "C5": 1}), "B5.*no step 'vans'"),
        (lambda e: e.saved(Own_costs={"A5": "Vans", "B5": "3HP"}), "cell C5.*Give either"),
        (lambda e: e.saved(Own_costs={"A5": "V", "B5": "3HP", "C5": "€250 000"}), "C5.*is in EUR"),
        (lambda e: e.saved(Regions={"K5": "To come"}), "'Regions': has notes, but no region"),
        (lambda e: e.saved(Regions={"A5": "N", "B5": 90, "C5": 12.4}), "C5.*not a whole number"),
        (lambda e: e.saved(Regions={"A5": "N", "B5": 5, "C5": 6}), "'Regions', cell C5.*more than"),
    ],
)
def test_a_spoilt_sheet_is_refused(edit, spoil, message):
    spoil(edit)
    with pytest.raises(InputError, match=message):
        ode_model.plan(edit.saved(), draws=0)


def test_rows_may_be_moved(edit):
    edit.book["Prices"].insert_rows(5, 3)
    assert ode_model.load(edit.saved({"tests.xpert.cost": 15000}))["tests.xpert.cost"] == 10


def test_a_workbook_of_format_1_still_opens(root):
    """This file was saved by LibreOffice, and must never be written again."""
    path = root / "tests/data/plan/format1.xlsx"
    parameters = ode_model.load(path)
    assert (parameters.title, parameters["plan.start"]) == ("Two regions", 2027)
    assert (parameters["tests.xpert.cost"], parameters["published.notified_under_5"]) == (10, 9500)
    plan = ode_model.plan(path, draws=0)
    assert set(plan.regions["region"]) == {"North", "South"}
    assert "sick_5_14" not in set(plan.steps["key"])
    assert plan.budget.query("item == 'Training, one-off'")["cost"].sum() == pytest.approx(3e8)
