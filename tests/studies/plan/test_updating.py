"""Updating a plan's workbook: what is carried over, what is said, and the copy that is kept."""

import re
import shutil
import subprocess
import warnings
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula

import ode_model
from ode_model import InputError
from ode_model.files.examples import EXAMPLES
from ode_model.files.workbooks import Typed
from ode_model.inputs.workbook import starting_values
from ode_model.inputs.workbook.additions import marks
from ode_model.inputs.workbook.record import Record
from ode_model.inputs.workbook.sheets import open_workbook
from ode_model.parameters import sets

XPERT, XRAY, TST = (f"tests.{test}.cost" for test in ("xpert", "xray", "tst"))


def update(path, to=None):
    """What is said on reading and on writing, and the copy. No step is worth taking, for speed."""
    with warnings.catch_warnings(record=True) as on_reading:
        warnings.simplefilter("always")
        plan = ode_model.plan(path, draws=0, wtp=0)
    with warnings.catch_warnings(record=True) as on_writing:
        warnings.simplefilter("always")
        copy = plan.save(to or path)
    return *("\n".join(str(w.message) for w in each) for each in (on_reading, on_writing)), copy


def test_each_update_keeps_the_old_file_as_a_dated_copy_and_names_it(edit, pedtb, tmp_path):
    versions = [edit.saved({XPERT: 15000}).read_bytes()]
    said = pedtb("plan", "mine.xlsx", "--out", "mine.xlsx", "--draws", 0, "--wtp", 0).err
    first = re.fullmatch(r"Wrote mine.xlsx.* (mine-\d{4}-\d\d-\d\d-\d{6}\.xlsx)\.\n", said)[1]
    versions.append(edit.path.read_bytes())
    *said, second = update(edit.path)
    assert said == ["", ""]
    assert [(tmp_path / first).read_bytes(), second.read_bytes()] == versions
    assert len(list(tmp_path.iterdir())) == 3


def test_all_else_that_was_added_is_named_and_stays_in_the_copy(edit, editing):
    edit.book.create_sheet("Mine")["A1"] = 1
    edit.book.create_sheet("Empty")
    edit.book["Counts"]["C6"].comment = Comment("Census", "Us")
    edit.book.defined_names["ours"] = DefinedName("ours", attr_text="Mine!$A$1")
    edit.cell(XPERT, "Notes").hyperlink = "tender.pdf"
    path = edit.saved({XPERT: 15000}, Prices={"K6": "Ask finance"}, Targets={"C5": 10000})
    content = path.read_bytes()
    on_reading, on_writing, copy = update(path)
    assert "figures typed in cell C5 of the sheet 'Targets'. Type" in on_reading
    assert on_writing.split("\n- ") == [
        f"These were not carried over to {path}, and are still in {copy}:",
        "what was typed in cell K6 of the sheet 'Prices'",
        "what was typed in cell C5 of the sheet 'Targets'",
        "the sheet 'Mine'",
        "comments, charts or pictures",
        "the names that you defined",
        "hyperlinks",
    ]
    assert copy.read_bytes() == content
    assert ode_model.load(path)[XPERT] == 10


def test_under_a_new_name_the_old_workbook_is_left_alone(edit, tmp_path):
    content = (path := edit.saved(Prices={"K6": "Ask finance"})).read_bytes()
    on_reading, on_writing, copy = update(path, tmp_path / "new.xlsx")
    assert (on_reading, copy, path.read_bytes()) == ("", None, content)
    assert f"are still in {path}:" in on_writing


def test_a_figure_over_a_cell_that_is_not_yellow_is_found_wherever_its_row_is(edit, pedtb):
    edit.reverse("Prices")
    edit.book["Budget"].insert_rows(7)
    over = [edit.cell(XRAY, "Estimate, US$"), edit.cell(XPERT, "Price used")]
    over[0].value, over[1].value = edit.cell(TST, "Estimate, US$").value, "=2*6000"
    (count := edit.cell("published.notified", "Starting figure")).value = "40 000"
    edit.cell("published.cases", "Count").value = "Cases in 2024, which we call incidence"
    path = edit.saved(Supplies={f"C{row}": row + 0.5 for row in range(5, 15)})
    said = pedtb("params", path).err
    cells = ", ".join(cell.coordinate for cell in sorted(over, key=lambda cell: cell.row))
    assert re.search("typed in (.*). Type any", said)[1].split("; ") == [
        f"cell {count.coordinate} of the sheet 'Counts'",
        f"cells {cells} of the sheet 'Prices'",
        "cells C5, C6, C7, C8, C9, C10, C11, C12 and 2 more of the sheet 'Supplies'",
    ]


def test_a_sheet_that_is_sorted_without_its_names_is_refused(edit):
    page = edit.book["Prices"]
    for one, other in zip(page[5][:4], page[9][:4], strict=True):
        one.value, other.value = other.value, one.value
    with pytest.raises(InputError, match=r"'Prices', cell A5: 'Skin test cost' is in the row that"):
        ode_model.load(edit.saved())


def test_a_formula_is_carried_if_its_cells_are_and_otherwise_becomes_its_value(edit, editing):
    written_row = edit.cell(XPERT).row
    edit.reverse("Prices")
    edit.book.create_sheet("Mine")["A1"] = 12000
    row = edit.cell(XPERT).row
    assert row != written_row
    carried = {
        XPERT: (f"=ROUND($B{row}*Settings!$B$9, 0)", 37500),
        "tests.symptoms.cost": ("=5-5", 0),
        "visit.contact_cost": ('=IF(1>2,3,"")', ""),
        "published.notified": ("=SUM(Regions!C:C)", 36000),
        "published.notified_all_ages": ("=SUM(Regions!B5:B6)", 360000),
    }
    become_values = {
        XRAY: ("=Mine!A1", 12000),
        TST: ("=our_price*2", 3000),
        "visit.cost": ("=[1]Prices!$A$1", 5000),
        "regimens.3HP.cost": ("=SUM(B5:B6)", 40000),  # whose rows are put back in order
        "tests.assessment.cost": ('=INDIRECT("B5")', 30000),
        "tests.sick_screen.cost": ("=OURS(2)", 1500),
        "published.prevention_under_5": ("=Targets!B9", 80000),
        "published.contacts_under_5": ("=D12", 90000),  # which the run changes
    }
    typed = carried | become_values
    edit.calculated = dict(typed.values()) | {"=SUM(2*{1,2})": 6e8, "=C5/10": 3e7}
    array = ArrayFormula("C6", "=SUM(2*{1,2})")
    costs = {"A5": "A", "B5": "3HP", "C5": 3e8, "D5": "=C5/10", "A6": "B", "B6": "3HP", "C6": array}
    regions = {"A5": "N", "B5": 200000, "C5": 20000, "A6": "S", "B6": 160000, "C6": 16000}
    values = {name: formula for name, (formula, _) in typed.items()}
    path = edit.saved(values, Own_costs=costs | {"E6": "=Mine!A1&1"}, Regions=regions)
    before = ode_model.load(path).numbers
    places = {name: edit.cell(name) for name in become_values}

    _, said, _ = update(path)
    after = editing(path)
    assert after.cell(XPERT).value == f"=ROUND($B{written_row}*Settings!$B$9, 0)"
    assert [after.cell(n).value for n in carried][1:] == [f for f, _ in carried.values()][1:]
    assert [after.cell(n).value for n in become_values] == [v for _, v in become_values.values()]
    own = after.book["Own costs"]
    assert [own[at].value for at in ("D5", "C6", "E6")] == ["=C5/10", 6e8, "=Mine!A1&1"]
    assert own["E6"].data_type == "s"  # it had no value, so its text is kept
    for cell in places.values():
        assert re.search(rf"formula in .*\b{cell.coordinate}\b.* '{cell.parent.title}'", said)
    assert "formula in cells C6, E6 of the sheet 'Own costs'" in said
    assert ode_model.load(path).numbers == before
    assert update(path)[:2] == ("", "")
    assert editing(path).cell("tests.symptoms.cost").value == "=5-5"


def test_a_formula_over_text_is_kept_and_said_to_be_out_of_date(edit, editing):
    costs = {
        f"{column}{row}": text for row in (5, 6, 7) for column, text in (("A", row), ("B", "3HP"))
    }
    edit.calculated = {"=0.1*SUM(C5:C6)": 1e5, "=C5*2": 2e6}
    costs |= {"C6": "NGN 2.5M", "C5": 1e6, "C7": "=0.1*SUM(C5:C6)", "D7": "=C5*2"}
    _, said, _ = update(edit.saved(Own_costs=costs))
    assert said.startswith("The formula in cell C7 of the sheet 'Own costs' uses a figure that")
    assert "not carried" not in said
    page = editing(edit.path).book["Own costs"]
    assert (page["C6"].value, page["C7"].value) == (2.5e6, "=0.1*SUM(C5:C6)")


def test_a_formula_is_known_by_its_numbers_and_not_by_its_references():
    formulas = ("=C5*1e-05", "= $D$9 * 0.00001", "=C5*2e-05")
    marked = [marks("Budget", {(0, 0): Typed("", formula)}) for formula in formulas]
    assert marked[0] == marked[1] != marked[2]


def test_a_tiny_number_that_loses_a_digit_is_not_taken_for_typing():
    marked = [
        marks("Supplies", {(0, 0): Typed(x)}) for x in (8.0469834615e-11, 8.046983462e-11, 1e-3)
    ]
    assert marked[0] == marked[1] != marked[2]


def test_rows_may_be_inserted_and_cells_merged_in_the_lists(edit, editing):
    for sheet in ("Own costs", "Regions"):
        edit.book[sheet].unmerge_cells(str(next(iter(edit.book[sheet].merged_cells))))
        edit.book[sheet].insert_rows(1, 2)
    assert ode_model.load(edit.saved()).names("cost_lines") == []
    costs = {"A7": "Vans", "B7": "3HP", "C7": 3e6, "A8": "Fuel", "D8": 1.5e6, "E10": "Agreed"}
    regions = {"L6": "State", "A7": "Ikeja", "L7": "Lagos", "A8": "Obi", "A9": "Obi", "L9": "Benue"}
    regions["K11"] = "Ask the state"
    regions |= {f"{column}{row}": n for row in (7, 8, 9) for column, n in (("B", 900), ("C", 80))}
    edit.book["Own costs"].merge_cells("B7:B8")
    edit.book["Regions"].merge_cells("L7:L8")
    path = edit.saved(Own_costs=costs, Regions=regions)
    assert update(path)[:2] == ("", "")
    book = editing(path).book
    assert "B7:B8" in map(str, book["Own costs"].merged_cells)
    assert [book["Own costs"][at].number_format for at in ("C7", "E7")] == ["#,##0", "General"]
    assert (book["Own costs"]["A6"].font.b, book["Own costs"].freeze_panes) == (True, "A7")
    assert book["Own costs"]["E10"].value == "Agreed"
    plan = ode_model.plan(path, draws=0)
    assert set(plan.regions["region"]) == {"Ikeja", "Obi, Lagos", "Obi, Benue"}
    assert plan.found.parameters["cost_lines.workbook_row_8.yearly"] == 1000


def test_a_note_beside_a_merged_title_is_not_merged_into_it(edit, editing):
    edit.book["Own costs"].merge_cells("A1:B1")
    update(edit.saved(Own_costs={"D1": "Draft"}))
    page = editing(edit.path).book["Own costs"]
    assert (page["D1"].value, sorted(map(str, page.merged_cells))) == ("Draft", ["A1:B1", "A2:E2"])


def test_regions_that_a_table_replaces_are_named(filled, pedtb):
    flags = ["--regions", EXAMPLES / "plan/regions.csv", "--draws", 0, "--wtp", 0]
    said = pedtb("plan", filled, *flags, "--out", filled).err
    assert said.count("\n- ") == said.count("- the rows of the sheet 'Regions'") == 1


def test_costs_that_cannot_be_told_apart_are_pointed_out(edit, editing):
    costs = {
        f"{c}{row}": x for row in (5, 6) for c, x in zip("ABC", ("Vans", "3HP", row), strict=True)
    }
    path = edit.saved({"steps.short_regimen": "in"}, Own_costs=costs)
    assert "by its name (row 5, 6)" in update(path)[1]
    prices = [row[2] for row in editing(path).book["Budget"].values if "Vans" in str(row[1])]
    assert prices == ["='Own costs'!$C$5", "='Own costs'!$C$6"]


def test_a_link_to_the_workbook_stays_a_link(edit, tmp_path):
    (link := tmp_path / "elsewhere" / "link.xlsx").parent.mkdir()
    link.symlink_to(edit.saved({XPERT: 15000}))
    content = edit.path.read_bytes()
    *_, copy = update(link)
    assert link.is_symlink()
    assert ode_model.load(edit.path)["plan.threshold"] == 0
    assert (copy.parent, copy.read_bytes()) == (tmp_path, content)


def test_a_workbook_that_is_saved_meanwhile_is_left_alone(edit):
    plan = ode_model.plan(edit.saved(), draws=0, wtp=0)
    content = edit.saved({XPERT: 15000}).read_bytes()
    with pytest.raises(InputError, match="was saved again"):
        plan.save(edit.path)
    assert edit.path.read_bytes() == content


def test_starting_again_by_force_keeps_a_copy_too(edit, pedtb, tmp_path):
    content = edit.saved({XPERT: 15000}).read_bytes()
    said = pedtb("plan", "kenya", "--draws", 0, "--wtp", 0, "--out", edit.path, "--force").err
    (copy,) = tmp_path.glob("mine-*.xlsx")
    assert (copy.read_bytes(), copy.name in said) == (content, True)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_calculates_the_same_totals_after_sorting_and_its_file_reads_back(
    filled, editing, assert_totals, tmp_path
):
    second = {"A6": 'Vans? "4x4"', "B6": "contacts_under_5", "C6": "₦120M", "D6": 2e7}
    third = {"A7": 'Vans! "4x4"', "B7": "contacts_under_5", "C7": 5e7}
    editing(filled).saved(Own_costs=second | third)
    ode_model.plan(filled, draws=0, wtp=1e7).save(filled)
    # Saving from openpyxl drops every saved value, so that all must be calculated.
    edit = editing(filled)
    for sheet in ("Settings", "Prices", "Own costs"):
        edit.reverse(sheet)
    edit.book["Own costs"].insert_rows(6)
    edit.saved({XRAY: "=2*6000", "plan.inflation": 0.25, "plan.exchange_rate": 1550})
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved"]
    subprocess.run([*command, filled], cwd=tmp_path, check=True, capture_output=True)
    saved = tmp_path / "saved" / filled.name
    plan = ode_model.plan(saved, draws=0)
    assert_totals(saved, plan)
    assert_totals(saved, plan, "Regional budget")
    plan.save(saved)
    assert editing(saved).cell(XRAY).value == "=2*6000"


def test_the_budget_names_no_row_of_a_sheet_that_can_be_sorted(filled):
    ode_model.plan(filled, draws=0, wtp=1e7).save(filled)
    book = openpyxl.load_workbook(filled)
    cells = (cell for name in ("Prices", "Budget") for row in book[name].values for cell in row)
    formulas = " ".join(cell for cell in cells if str(cell).startswith("="))
    assert set(re.findall(r"(\w+)'?!\$[A-Z]:", formulas)) == {"Settings", "Prices", "costs"}
    assert not re.search(r"!\$?[A-Z]+\$?\d", formulas)


@pytest.fixture
def of_version_1_2(root, tmp_path):
    return shutil.copy(root / "tests/data/released/1.2/kenya.xlsx", tmp_path / "old.xlsx")


def test_a_workbook_of_version_1_2_is_updated_whole(of_version_1_2, editing):
    before = ode_model.load(of_version_1_2)
    assert update(of_version_1_2)[:2] == ("", "")
    assert ode_model.load(of_version_1_2).numbers == before.numbers
    after = editing(of_version_1_2)
    assert after.cell(XPERT).value == "=15*130"
    assert after.cell("published.notified_under_5", "Notes").value == "Annual report"


def test_what_is_typed_over_a_workbook_of_version_1_2_is_found_by_its_column(
    of_version_1_2, editing
):
    editing(of_version_1_2).saved({XPERT: 1950}, Targets={"C5": 1})
    on_reading, on_writing, _ = update(of_version_1_2)
    assert "sorted or moved, in column C of the sheet 'Targets'. pedtb" in on_reading
    assert on_writing.endswith(":\n- any change in column C of the sheet 'Targets'")


@pytest.fixture
def change_bundled(monkeypatch, tmp_path):
    """As a later release might."""

    def change(country, text):
        bundled = sets.bundled_sets()
        (later := tmp_path / "later.yaml").write_text(f"extends: earlier\ntitle: Later\n{text}")
        changed = bundled | {"earlier": bundled[country], country: later}
        monkeypatch.setattr(sets, "bundled_sets", lambda: changed)

    return change


LATER = """
tests.xray.cost: {mean: 9, low: 6, high: 14}
tests.igra.cost: 30
published.notified_all_ages: {times: 2}
population.births: {times: 1.1}
steps.hiv_clinic: {label: Clinics, clinic_months: 12}
"""


@pytest.mark.parametrize("country", ["nigeria", "kenya"])
def test_bundled_values_that_have_changed_are_named_until_it_is_updated(
    country, edit, of_version_1_2, change_bundled
):
    path, then = edit.saved() if country == "nigeria" else of_version_1_2, ode_model.load(country)
    change_bundled(country, LATER)
    heading, *changes = update(path)[0].split("\n- ")
    assert "values for Later have changed" in heading
    said = dict(change.split("\n")[0].split(" was ") for change in changes)
    everyone, (xray,) = then["published.notified_all_ages"], then.select(XRAY)
    assert said.pop("published.notified_all_ages") == f"{everyone:.0f} and is {2 * everyone:.0f}"
    assert said.pop(XRAY) == (
        f"{xray.value:g} (mean, low {xray.low:g}, high {xray.high:g}) "
        "and is 9 (mean, low 6, high 14)"
    )
    # The price of a test that no step uses, and a label, cannot move the plan.
    assert said.keys() == {"population.births", "steps.hiv_clinic.clinic_months"}
    assert "have changed" not in update(path)[0]


def test_a_figure_whose_row_a_later_release_lacks_is_named(edit, change_bundled):
    place = edit.cell("steps.routine_5", "Notes")
    place.value = "Not before 2030"
    change_bundled("nigeria", "steps.routine_5: null")
    on_reading, on_writing, _ = update(edit.saved())
    assert "steps.routine_5.routine_ages was [5] and is not set" in on_reading
    assert on_writing.endswith(f"- what was typed in cell {place.coordinate} of the sheet 'Steps'")


def test_the_values_of_version_1_2_are_those_of_a_country_that_it_wrote(root):
    """Zambia is bundled, and its file here is the one that version 1.2 made of the same data."""
    written = ode_model.load(root / "tests/data/released/1.2/zambia.yaml")
    kept, read = starting_values._of_version_1_2("zambia"), starting_values.starting_values(written)
    assert {name: kept[name] for name in read} == read


def test_the_hidden_sheet_gives_back_a_record_of_any_length(written):
    record = open_workbook(written).record
    long = replace(record, yaml=" a|" * 30_000, values={"b": "| " * 40_000})
    assert Record.read(dict(sorted(long.cells().items()))) == long
    assert max(len(str(cell.value)) for cell in long.cells().values()) < 32_767  # Excel's limit
