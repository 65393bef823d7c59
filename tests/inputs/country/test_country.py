"""`pedtb country` on the Kenyan example, whose figures are worked through by hand here."""

import csv
import shutil
import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.studies.country import country, deaths_far_off, fit_table

CHILDREN = 7_036_696 + 13_686_172
COMMAND = ("country", "KEN", "--who", "who", "--profile", "profile.csv")
INCIDENCE = "who/TB_burden_age_sex_example.csv"
NOTIFIED = "who/TB_notifications_example.csv"
CONTACTS = "who/LTBI_estimates_example.csv"
PROFILE = "profile.csv"
TODAY = "coverage.status_quo_contacts.age"
FEW_TESTED = {
    "newrel_m014": 60,
    "newrel_f014": 60,
    "newrel_hivtest_014": 99,
    "newrel_hivpos_014": 9,
}
FITTED = ("hiv_ratio", "under_5_ratio", "annual_risk", "household_share")


def derive(folder):
    """The country, after checking that each of its cautions was also a warning."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", PedtbWarning)
        derived = country("KEN", folder / "who", folder / PROFILE)
    warned = [str(w.message) for w in caught if w.category is PedtbWarning]
    assert tuple(message.partition(" There is no ")[0] for message in warned) == derived.cautions
    assert tuple(derived.parameters["cautions"]) == derived.cautions
    return derived


def change(path, **cells):
    """Set cells in a file's first row."""
    with path.open(newline="") as file:
        first, *rest = csv.DictReader(file)
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, list(first | cells))
        writer.writeheader()
        writer.writerows([first | cells, *rest])


def ends(parameters, name):
    (estimate,) = parameters.select(name)
    return (estimate.value, *estimate.limits)


def cautioned(derived, words):
    return any(words in caution for caution in derived.cautions)


@pytest.fixture
def folder(root, tmp_path):
    return shutil.copytree(root / "examples" / "country", tmp_path, dirs_exist_ok=True)


@pytest.fixture(scope="module")
def kenya(root):
    return derive(root / "examples" / "country")


def test_the_command_writes_a_file_with_who_figures_and_says_what_it_read(pedtb, folder):
    finished = pedtb("country", "kenya", *COMMAND[2:], "--format", "csv")
    assert f"Read {INCIDENCE}, {NOTIFIED}, {CONTACTS}, {PROFILE}." in finished.err
    assert "estimates by formula" in finished.err
    assert "There is no art_coverage in the profile." in finished.err
    result = ode_model.run("KEN.yaml")
    today = result.sel(strategy="status_quo")
    assert float(today["cases"]) == pytest.approx(18_000, rel=2e-4)
    assert float(today["population"]) == pytest.approx(CHILDREN, rel=1e-4)
    with_hiv = today["cases_by_group"].sel(hiv="positive").sum() / today["cases"]
    assert float(with_hiv) == pytest.approx(1_282 / 12_138, rel=5e-3)
    pd.testing.assert_frame_equal(finished.table, fit_table("KEN.yaml"), check_dtype=False)


def test_the_fit_table(kenya):
    fit = kenya.fit()
    assert list(fit) == ["figure", "model", "published", "low", "high", "fitted", "key"]
    fit = fit.set_index("figure")
    model, published = fit["model"], fit["published"].dropna().to_dict()
    assert published == pytest.approx(
        {
            "Children": CHILDREN,
            "TB cases": 18_000,
            "Children under 5": 7_036_696,
            "TB cases under 5": 10_517,
            "TB cases at 5-14": 7_483,
            "Cases treated": 12_780,
            "Household contacts under 5": 20_000,
            "Preventive courses under 5": 3_952,
            "Cases with HIV, %": 10.56,
            "TB deaths without HIV": 1_400,
        }
    )
    fitted = ["children", "cases", "cases_under_5", "cases_5_14", "hiv_share"]
    assert list(fit["key"][fit["fitted"]]) == fitted
    assert list(fit.loc["TB cases", ["low", "high"]]) == [8_100, 27_000]
    # Some turn 15, or die of other causes, before they would have been found.
    assert 0.9 < model["Cases treated"] / (0.2 * 18_000 + 0.8 * 0.7 * 12_780) < 1
    for figure in ("Household contacts under 5", "Preventive courses under 5"):
        assert model[figure] == pytest.approx(published[figure], rel=0.1)
    assert model["Cases with HIV, %"] == pytest.approx(10.56, rel=5e-3)
    assert model["TB cases under 5"] + model["TB cases at 5-14"] == pytest.approx(model["TB cases"])
    older = CHILDREN - model["Children under 5"]
    assert model["Household contacts at 5-14"] == pytest.approx(
        older * 20_000 / 7_036_696, rel=1e-3
    )
    today = ode_model.run(kenya.parameters).sel(strategy="status_quo")
    deaths = today["tb_deaths_by_group"].sum(["age", "bcg"]).to_pandas()
    assert model["TB deaths"] == pytest.approx(deaths.sum())
    assert model["TB deaths without HIV"] == pytest.approx(deaths["negative"])
    assert fit_table("brough2023") is None


@pytest.mark.parametrize(("ratio", "far"), [(0.45, True), (0.55, False), (1.9, False), (2.1, True)])
def test_deaths_are_set_beside_the_profiles(folder, kenya, ratio, far):
    deaths = round(ratio * kenya.fit().set_index("key").loc["deaths", "model"])
    change(folder / PROFILE, child_tb_deaths=deaths)
    derived = derive(folder)
    assert derived.fit().set_index("key").loc["deaths", "published"] == deaths
    assert ("deaths" in list(deaths_far_off(derived.fit())["key"])) == far
    assert derived.cautions == kenya.cautions


@pytest.mark.filterwarnings("ignore::ode_model.PedtbWarning")
@pytest.mark.parametrize(
    # A household share divides the risk of susceptible children by the shares of all infections,
    # which is not quite how the force at home divides it.
    ("name", "within"),
    [("infection.annual_risk", 1e-3), ("infection.household_share", 0.01)],
)
def test_the_values_to_fall_back_on_give_the_same_cases(kenya, name, within):
    fallen_back = kenya.parameters.set({name: kenya.parameters[name]})
    assert "infection.child_incidence" not in fallen_back
    fit = fit_table(fallen_back).set_index("figure")
    assert fit.loc["TB cases", "model"] == pytest.approx(18_000, rel=within)
    assert not fit.loc["TB cases", "fitted"]


def test_the_example_is_the_bundled_kenya(kenya, root, tmp_path):
    kenya.save(tmp_path / "kenya.yaml")
    assert (tmp_path / "kenya.yaml").read_text() == (
        root / "params/countries/kenya.yaml"
    ).read_text()


def test_notifications_are_over_the_cases_of_their_age(kenya):
    young, older = 18_000 * 10_400 / 17_800, 18_000 * 7_400 / 17_800
    parameters = kenya.parameters
    for ages, share in (("0-4", 7_781 / young), ("5-14", 4_999 / older)):
        assert ends(parameters, f"disease.notified.age {ages}") == pytest.approx([share] * 3, 2e-4)
        realised = 0.2 + 0.8 * 0.7 * share
        assert parameters[f"disease.detection.age {ages}"] == pytest.approx(realised, rel=2e-4)
    assert ends(parameters, "notification.at_incidence") == (86.86, 86.86, 86.86)
    published = ("notified_under_5", "notified_5_14", "notified_all_ages", "prevention_5_plus")
    assert [parameters[f"published.{name}"] for name in published] == [7_781, 4_999, 94_653, 39_402]


@pytest.mark.parametrize(("young", "ratio", "words"), [(300, 0.2, "over"), (90_000, 2, "under")])
def test_the_force_under_5_stops_at_its_bounds(folder, young, ratio, words):
    text = (folder / INCIDENCE).read_text().replace("0-4,f,all,4700", f"0-4,f,all,{young}")
    (folder / INCIDENCE).write_text(text.replace("0-4,m,all,5700", "0-4,m,all,0"))
    derived = derive(folder)
    assert ends(derived.parameters, "infection.under_5_ratio") == (ratio, ratio, ratio)
    assert cautioned(derived, f"may {words}state what screening under 5")


def test_other_figures_come_from_their_columns(kenya):
    parameters = kenya.parameters
    assert ends(parameters, "infection.child_incidence") == (86.86, 39.09, 130.3)
    # 20,000 contacts a year among 7,036,696 children under 5, for half a year each.
    assert parameters["infection.exposed_share"] == 0.001421
    assert ends(parameters, "coverage.status_quo_contacts.age 0-4") == (0.2, 0.18, 0.22)
    # (43,354 - 3,952) / (120,000 - 20,000)
    assert parameters["coverage.status_quo_contacts.age 5-14"] == 0.394
    assert parameters["coverage.contacts"] == 0.9
    assert parameters["economics.threshold"] == 612
    assert parameters["population.hiv_at_birth"] == pytest.approx(75_000 / CHILDREN, rel=2e-3)
    mortality = [estimate.value for estimate in parameters.select("population.mortality")]
    assert mortality == [0.030784, 0.003372, 0.00103, 0.000862]
    assert parameters["population.bcg_coverage"] == 0.9
    assert parameters["population.life_expectancy"] == 63.6
    assert parameters["economics.gdp_per_capita"] == 1950
    assert parameters["disease.risks_are"] == "lifetime"


def test_every_value_has_a_source_and_none_was_fitted_to_the_paper(kenya):
    assert all(estimate.source for estimate in kenya.parameters.estimates)
    fitted = {e.key for e in kenya.parameters.estimates if e.basis == "calibrated"}
    assert fitted == {
        "population.births",
        "disease.detection",
        *(f"infection.{name}" for name in FITTED),
    }


def test_every_cost_is_an_estimate_from_its_formula(folder):
    change(folder / PROFILE, gdp_per_capita=64_000)  # 32 times $2,000: 32^0.8 = 16, 32^0.4 = 4
    parameters = derive(folder).parameters
    costs = {
        "visit.cost": (60.8, 1.5),
        "visit.contact_cost": (100, 2.5),
        "tests.symptoms.cost": (9.6, 3),
        "tests.assessment.cost": (180, 2.2),
        "tests.tst.cost": (68.8, 1.8),
        "tests.antigen_skin_test.cost": (68.8, 1.8),
        "tests.igra.cost": (85.8, 1.8),
        "tests.xpert.cost": (25, 1.8),
        "tests.stool_xpert.cost": (25, 1.8),
        "tests.xray.cost": (7, 1.8),
        "prevention.cost.age 0-4": (377.6, 1.5),
        "prevention.cost.age 5-14": (384.8, 1.5),
        "regimens.6H.cost.age 0-4": (377.6, 1.5),
        "regimens.6H.cost.age 5-14": (384.8, 1.5),
        "regimens.3HP.cost": (200.8, 1.5),
        "regimens.3HR.cost": (204.8, 1.5),
        "regimens.1HP.cost": (149, 1.5),
        "treatment.cost": (4000, 3),
        "resistance.cost": (8500, 3),
    }
    found = [e for e in parameters.estimates if e.key.endswith("cost") and "sick_" not in e.key]
    assert {estimate.name for estimate in found} == set(costs)
    for estimate in found:
        value, factor = costs[estimate.name]
        expected = (value, value / factor, value * factor)
        assert ends(parameters, estimate.name) == pytest.approx(expected, rel=4e-3), estimate.name
        assert (estimate.basis, estimate.by_formula) == ("assumed", True)
        draws = estimate.quantile((np.arange(4000) + 0.5) / 4000)
        assert draws.mean() == pytest.approx(value, rel=5e-3), estimate.name


def test_without_gdp_it_and_the_costs_made_from_it_are_placeholders(folder):
    change(folder / PROFILE, gdp_per_capita="", threshold_per_qaly="")
    parameters = derive(folder).parameters
    for name in ("economics.gdp_per_capita", "treatment.cost"):
        assert parameters.select(name)[0].basis == "placeholder"
    assert "economics.threshold" not in parameters


def test_the_psa_has_who_interval_and_linked_values_move_together(kenya):
    sample = ode_model.psa(kenya.parameters.set({"compare": ["status_quo"]}), draws=600, seed=1)
    assert np.percentile(sample["cases"], [2.5, 97.5]) == pytest.approx([8_100, 27_000], rel=0.03)
    assert float(sample["cases"].mean()) == pytest.approx(18_000, rel=0.005)

    def steps(name, along):
        return np.diff(sample[name].sortby(sample[along]))

    assert (steps("prevention.cost.age 5-14", "visit.cost") > 0).all()
    assert (steps("tests.xpert.cost", "visit.cost") < 0).any()


@pytest.mark.parametrize(("low", "high"), [(0, 65_000), (17_500, 150_000)])
def test_mean_cases_are_whos_best_estimate_however_lopsided_its_limits(folder, low, high):
    change(folder / INCIDENCE, lo=low, hi=high)
    parameters = derive(folder).parameters.set({"compare": ["status_quo"]})
    (incidence,) = parameters.select("infection.child_incidence")
    assert incidence.distribution == "gamma"
    assert incidence.sd == pytest.approx(1e5 * (high - low) / 3.92 / CHILDREN, rel=1e-3)
    if not low:
        sample = ode_model.psa(parameters, draws=1000, seed=1)
        assert float(sample["cases"].mean()) == pytest.approx(18_000, rel=0.05)


@pytest.mark.parametrize("seed", range(4))
def test_any_incidence_is_met(folder, seed):
    cases = round(10 ** np.random.default_rng(seed).uniform(2, 5.3))
    change(folder / INCIDENCE, best=cases, lo=0, hi=2 * cases)
    fit = derive(folder).fit().set_index("figure")
    assert fit.loc["TB cases", "model"] == pytest.approx(cases, rel=1e-3)


def test_notifications_above_incidence_are_kept_with_a_caution(folder):
    change(folder / NOTIFIED, newrel_m04=50_000, newrel_m014=52_574)
    derived = derive(folder)
    assert derived.parameters["disease.notified.age 0-4"] == 5.115
    assert derived.parameters["disease.detection.age 0-4"] == 0.96
    assert cautioned(derived, "53,794 notifications of 10,517 estimated")


@pytest.mark.parametrize(
    ("file", "cells", "notified"),
    [
        (NOTIFIED, {"newrel_m04": "", "newrel_f04": ""}, 12_780 / 18_000),
        (PROFILE, {"children_notified": 9_000}, 0.5),
        (PROFILE, {"children_notified": 0}, 0),
    ],
)
def test_ages_are_pooled_without_counts_by_age(folder, file, cells, notified):
    change(folder / file, **cells)
    parameters = derive(folder).parameters
    assert parameters["disease.notified"] == pytest.approx(notified)
    assert parameters["infection.under_5_ratio"] == 0.6


def test_finer_age_groups_are_added_up_and_risk_factors_ignored(folder, kenya):
    text = (folder / INCIDENCE).read_text().replace("5-14,f,all,3700", "5-9,a,all,3000")
    text = text.replace("5-14,m,all,3700", "10-14,a,all,4400")
    others = "Kenya,KEN,2023,0-14,a,hiv,5,1,9\nKenya,KEN,2022,0-14,a,all,5,1,9\n"
    (folder / INCIDENCE).write_text(text + others)
    finer = {"newrel_m59": 574, "newrel_m1014": 2000, "newrel_f59": 425, "newrel_f1014": 2000}
    coarser = dict.fromkeys(("newrel_m514", "newrel_f514", "newrel_m014", "newrel_f014"), "")
    change(folder / NOTIFIED, **finer, **coarser)
    assert derive(folder).parameters.estimates == kenya.parameters.estimates


@pytest.mark.parametrize(
    ("published", "today", "expanded"),
    [
        ((68, 50, 100), (0.68, 0.5, 0.9), 0.9),
        ((86, 80, 88), (0.86, 0.8, 0.88), 0.93),
        ((100, 93, 100), (0.9, 0.9, 0.9), 0.95),
    ],
)
def test_contact_coverage_is_capped_and_expanded(folder, published, today, expanded):
    columns = (f"e_prevtx_kids_pct{end}" for end in ("", "_lo", "_hi"))
    change(folder / CONTACTS, **dict(zip(columns, published, strict=True)))
    derived = derive(folder)
    assert ends(derived.parameters, f"{TODAY} 0-4") == today
    assert derived.parameters.select("coverage.contacts")[0].value == expanded
    assert derived.parameters.select("coverage.contacts")[-1].value == 0.9
    assert cautioned(derived, "capped at 90%") == (published[0] == 100)


@pytest.mark.parametrize(("courses", "today"), [(3_000, 0), (500_000, 0.9)])
def test_coverage_of_older_contacts_stays_from_0_to_90_per_cent(folder, courses, today):
    change(folder / CONTACTS, newinc_con_prevtx=courses)
    assert derive(folder).parameters[f"{TODAY} 5-14"] == today


@pytest.mark.parametrize(
    ("file", "cells", "name", "value", "words"),
    [
        (PROFILE, {"bcg_coverage": ""}, "population.bcg_coverage", 0, "BCG is not given"),
        (PROFILE, {"children_with_hiv": "NA"}, "population.hiv_at_birth", 0, "no child has HIV"),
        (
            PROFILE,
            {"gdp_per_capita": ""},
            "economics.gdp_per_capita",
            1000,
            "GDP per capita is unknown",
        ),
        # 4.2 x 18,000 / 20,722,868, for half a year
        (CONTACTS, {"e_prevtx_eligible": ""}, "infection.exposed_share", 0.001824, "4.2 times"),
        (CONTACTS, {"e_prevtx_eligible": 9e5}, "infection.exposed_share", 0.001824, "alone give"),
        (CONTACTS, {"newinc_con_prevtx": ""}, f"{TODAY} 5-14", 0, "none are assumed"),
        (NOTIFIED, {"newrel_hivpos_014": ""}, "infection.hiv_ratio", 10, "too few"),
        (NOTIFIED, {"newrel_hivtest_014": 6_389}, "infection.hiv_ratio", 10, "too few"),
        (NOTIFIED, FEW_TESTED, "infection.hiv_ratio", 10, "too few"),
        (NOTIFIED, {"newrel_hivpos_014": 0}, "infection.hiv_ratio", 1, "may overstate"),
        (NOTIFIED, {"newrel_hivpos_014": 6_000}, "infection.hiv_ratio", 20, "may understate"),
        (NOTIFIED, {"newrel_m04": 6_000}, "disease.notified", 0.71, "add up to 14,793, not to"),
        (NOTIFIED, {"newrel_m04": ""}, "disease.notified", 0.71, "add up to 8,793, not to"),
        (CONTACTS, {"year": 2022}, "infection.exposed_share", 0.001421, "contacts for 2023. That"),
        (CONTACTS, {"year": 2021}, "infection.exposed_share", 0.001824, "4.2 times"),
        (PROFILE, {"year": 2019}, "art.coverage", 0.54, "profile is for 2019"),
        (CONTACTS, {"year": 2021}, f"{TODAY} 0-4", 0.2, "That of 2021"),
        (CONTACTS, {"year": 2021}, f"{TODAY} 5-14", 0.394, "That of 2021"),
        (NOTIFIED, {"newrel_hivpos_014": 12_139}, "infection.hiv_ratio", 10, "too few"),
        (CONTACTS, {"year": 2018}, f"{TODAY} 0-4", 0.38, "38% is assumed"),
    ],
)
def test_a_default_is_stated(folder, file, cells, name, value, words):
    change(folder / file, **cells)
    derived = derive(folder)
    assert derived.parameters[name] == value
    assert cautioned(derived, words)


@pytest.mark.parametrize(
    ("file", "cells", "words"),
    [
        (PROFILE, {"life_expectancy": ""}, "line 2, column 'life_expectancy': is empty for KEN"),
        (PROFILE, {"bcg_coverage": 90}, "write 90%"),
        (PROFILE, {"death_rate_0": 30.8}, "divide a rate per 1,000"),
        (PROFILE, {"population_0_4": 7037, "population_5_14": 13686}, "not in thousands"),
        (PROFILE, {"iso3": "UGA"}, "has no row for KEN"),
        (INCIDENCE, {"best": 0, "lo": 0}, "no TB cases"),
        (INCIDENCE, {"hi": 9_000_000}, "more than 5% of them"),
        (INCIDENCE, {"lo": 19_000}, "outside its own interval"),
        (INCIDENCE, {"age_group": "Jan-14"}, "no incidence at ages 0-14"),
        (CONTACTS, {"e_prevtx_kids_pct_lo": "18%"}, "Take out the % sign"),
        (NOTIFIED, {"year": 2022}, "children_notified"),
    ],
)
def test_a_bad_figure_is_named_and_nothing_is_written(pedtb, folder, file, cells, words):
    change(folder / file, **cells)
    error = pedtb(*COMMAND).error
    assert words in error
    assert "Warning" not in error
    assert not (folder / "KEN.yaml").exists()


def test_bad_commands(pedtb, folder):
    assert "Did you mean 'Kenya'?" in pedtb("country", "kenia", *COMMAND[2:]).error
    assert "has no rows for 'MWI'" in pedtb("country", "Malawi", *COMMAND[2:]).error
    assert "Give --who and --profile" in pedtb("country", "KEN").error
    assert "must end in .yaml" in pedtb(*COMMAND, "--out", PROFILE, "--force").error
    assert "as a folder" in pedtb(*COMMAND, "--who", PROFILE).error
    assert "use --out" in pedtb("country", "--template", "blank.csv").error
    assert "already exists" in pedtb("country", "--template").error
    (folder / "mine.yaml").write_text("mine")
    assert "already exists" in pedtb(*COMMAND, "--out", "mine.yaml").error
    assert (folder / "mine.yaml").read_text() == "mine"
    (folder / CONTACTS).unlink()
    assert "LTBI_estimates_DATE.csv" in pedtb(*COMMAND).error


def test_a_country_with_two_rows_is_refused(folder):
    text = (folder / PROFILE).read_text()
    (folder / PROFILE).write_text(text + text.splitlines()[1])
    with pytest.raises(InputError, match=r"line 3.*has a row already"):
        derive(folder)


def as_workbook(folder, **cells):
    """The profile on two sheets, the second with these cells."""
    with (folder / PROFILE).open() as file:
        (figures,) = csv.DictReader(file)
    book = openpyxl.Workbook()
    for sheet, row in ((book.active, figures), (book.create_sheet("Ours"), figures | cells)):
        sheet.append(list(row))
        sheet.append(list(row.values()))
    book.save(folder / "profile.xlsx")
    return (*COMMAND, "--profile", "profile.xlsx", "--sheet", "Ours")


def test_the_profiles_sheet_and_encoding_can_be_named(pedtb, folder):
    assert pedtb(*as_workbook(folder, bcg_coverage=0.5)).status == 0
    assert ode_model.load("KEN.yaml")["population.bcg_coverage"] == 0.5
    text = (folder / PROFILE).read_text().replace("Kenya", "Кения")
    (folder / PROFILE).write_text(text, "cp1251")
    assert "Кения (WHO 2023)" in pedtb(*COMMAND, "--encoding", "cp1251", "--force").out


def test_a_formula_without_a_saved_value_is_not_an_empty_cell(pedtb, folder):
    error = pedtb(*as_workbook(folder, bcg_coverage="=90/100")).error
    assert "column 'bcg_coverage': the formula =90/100 has no saved value" in error


def test_the_users_words_stay_text(folder):
    name, source = "Côte: #1 [\U0001f30d], {x}", "Survey: 'ours' # 2"
    change(
        folder / PROFILE, country=f"{name}\n\x1b", art_coverage="80%", art_coverage_source=source
    )
    derive(folder).save(folder / "out.yaml")
    parameters = ode_model.load(folder / "out.yaml")
    assert parameters.title == f"{name} (WHO 2023)"
    (coverage,) = parameters.select("art.coverage")
    assert (coverage.value, coverage.source) == (0.8, source)


@pytest.mark.parametrize("name", ["blank.csv", "blank.xlsx"])
def test_a_filled_template_is_a_profile(pedtb, folder, name):
    assert pedtb("country", "kenya", "--template", "--out", name).status == 0
    assert "population_0_4" in pedtb(*COMMAND, "--profile", name).error
    with (folder / PROFILE).open() as file:
        (figures,) = csv.DictReader(file)
    if name.endswith("csv"):
        *notes, _ = lines = (folder / name).read_text("utf-8-sig").splitlines()
        assert "population.un.org" in lines[2]
        row = ",".join(figures.get(column, "") for column in lines[0].split(","))
        (folder / name).write_text("\n".join([*notes, row]))
    else:
        book = openpyxl.load_workbook(folder / name)
        for heading, *_, cell in book.active.columns:
            cell.value = figures.get(heading.value)
        book.save(folder / name)
    assert pedtb(*COMMAND, "--profile", name).status == 0
    written, bundled = ode_model.load("KEN.yaml").estimates, ode_model.load("kenya").estimates
    assert [(e.name, e.value) for e in written] == [(e.name, e.value) for e in bundled]


def test_hiv_values_follow_from_the_published_ratios():
    history = ode_model.load("published_natural_history")
    for ages in ("age 0-4", "age 5-14"):
        risk = history[f"disease.early_progression.{ages}, hiv negative"]
        with_hiv = history[f"disease.early_progression.{ages}, hiv positive"]
        assert with_hiv == pytest.approx(1 - (1 - risk) ** 7.9, abs=0.005)
        fatality = history[f"treatment.fatality.{ages}, hiv negative"]
        names = (f"treatment.fatality.{ages}, hiv positive", f"art.treatment_fatality.{ages}")
        for name, ratio in zip(names, (14.0, 7.9), strict=True):
            odds = ratio * fatality / (1 - fatality)
            assert history[name] == pytest.approx(odds / (1 + odds), abs=0.005)
