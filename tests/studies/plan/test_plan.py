"""A national plan, against the ladder, the roll-out and sums that can be done by hand."""

import numpy as np
import openpyxl
import pytest

import ode_model
from ode_model import InputError, PedtbWarning
from ode_model.report.plan import brief
from ode_model.report.plan.tables import readable

ALL_THREE = "short_regimen+contacts_under_5+sick_under_5"
TRAINING = {"label": "Training", "step": "contacts_under_5", "one_off": 2e6, "yearly": 1e5}


def planned(parameters, **terms):
    return ode_model.plan(parameters, **{"draws": 0, **terms})


def target(plan, indicator, column="value"):
    return plan.targets.query("indicator == @indicator").set_index("year")[column]


@pytest.fixture(scope="module")
def point(three_steps):
    return planned(three_steps)


@pytest.fixture(scope="module")
def standard(nigeria):
    return ode_model.plan(nigeria, years=1, scale_up=0)


def test_at_full_scale_it_is_the_ladder(standard, nigeria):
    ladder = ode_model.ladder(nigeria)
    assert list(standard.steps["key"]) == list(ladder["key"])
    assert list(standard.steps["share"] == 1) == list(ladder["worth_at_gdp"])
    assert list(standard.steps["icer"]) == pytest.approx(list(ladder["icer"]))
    taken = ladder["worth_at_gdp"]
    for column, within in (("added_cost", 0.02), ("deaths_averted", 1e-9)):
        assert list(standard.steps[column][taken]) == pytest.approx(
            list(ladder[column][taken]), within
        )


def test_the_summary_gives_an_interval_only_where_there_are_draws(standard, point):
    assert standard.summary[0].count("(95% interval ") == 2
    assert "interval" not in point.summary[0]


def test_the_briefs_chart_has_the_steps_taken_and_the_next_three(nigeria):
    plan = planned(nigeria, wtp=0, years=1, scale_up=0)
    assert list(brief.ladder(plan.found).data["step"]) == [1, 2, 3, 4]
    # A supply that the plan does away with is still listed, for what it saves.
    saved = plan.supplies.query("item == 'Preventive course, standard regimen'")
    assert list(saved["in_all"]) == pytest.approx([0, 0], abs=1)
    assert (saved["added"] < -1e4).all()


def test_the_printed_targets_have_limits_only_where_there_are_draws(standard, point):
    for plan, rows in ((standard, 2), (point, 0)):
        assert readable(plan.found, "targets")["Indicator"].str.contains("95% limit").sum() == rows


def test_a_steps_small_effects_on_other_services_come_after_its_own_lines(point, tmp_path):
    printed = readable(point.found, "budget").query("Step == '1. 3HP'")["Item"].tolist()
    assert (printed[0][:17], printed[-1]) == ("Preventive course", "Smaller items")
    assert "Reaching a contact" not in printed
    point.save(tmp_path / "plan.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Budget"]
    cells = [item for step, item in sheet["A5:B20"] if step.value == "1. 3HP"][:-1]
    grey = [cell.font.color is not None and cell.font.color.rgb == "FF666666" for cell in cells]
    assert [cell.value for cell in cells[: grey.index(True)]] == printed[:-1]
    assert grey == sorted(grey)


def test_deaths_have_the_interval_of_the_sample(nigeria):
    plan, step = ode_model.plan(nigeria, wtp=0, years=1), ode_model.ladder(nigeria).iloc[0]
    deaths = plan.targets.iloc[-1]
    for end in ("low", "high"):
        expected = step[f"deaths_averted_{end}"] / step["deaths_averted"]
        assert deaths[end] / deaths["value"] == pytest.approx(expected)


def test_prices_that_are_split_mixed_or_medians_still_come_to_the_ladders_cost(three_steps):
    changed = three_steps.set(
        {
            "treatment.cost.hiv positive": 5000,
            "treatment.wrong_cost_share": 0.5,
            "resistance.share": 0.3,
            "tests.xpert.cost.age 2": 100,
            "tests.assessment.cost": {"value": 40, "low": 15, "high": 106},
            "start_up.sick_children": 9e6,
        }
    )
    with pytest.warns(PedtbWarning, match="treatment.cost.hiv positive comes to US.5,000"):
        plan = planned(changed, draws=300, wtp=1e5, years=1)
    ladder = ode_model.ladder(changed, draws=300)
    assert list(plan.steps["added_cost"]) == pytest.approx(list(ladder["added_cost"]), rel=0.02)
    assert {"Xpert, age 2", "Start-up cost of screening sick children"} < set(plan.budget["item"])
    assert "Treatment of resistant TB" in set(plan.supplies["item"])


def test_each_year_is_that_of_a_roll_out_of_the_whole_package(point, three_steps):
    rolled = ode_model.rollout(three_steps, ALL_THREE, years=3, scale_up=2)
    costs = point.budget.groupby("year")["cost"].sum()
    assert list(costs.index) == [2027, 2028, 2029]
    assert list(costs) == pytest.approx(list(rolled["added_cost"].values), rel=0.003)
    deaths = rolled["deaths_averted"].values
    assert list(target(point, "deaths_averted")) == pytest.approx(list(deaths), rel=1e-3)
    added = point.supplies.groupby(["item", "year"])["added"].sum()
    courses = rolled["treatment_courses"].diff("strategy").squeeze().values
    assert list(added["TB treatment"]) == pytest.approx(list(courses), rel=0.003)
    xpert = rolled["tests"].sel(test="xpert").diff("strategy").squeeze().values
    assert list(added["Xpert"]) == pytest.approx(list(xpert), rel=0.003)


def test_screens_are_children_times_the_rate_times_the_coverage_reached(point, three_steps):
    young = ode_model.run(three_steps, solver="exact")["population_by_group"]
    screens = 0.2 * float(young.isel(strategy=0).sel(age=slice(0, 4)).sum())
    expected = [0, screens / 4, screens * 3 / 4, screens]
    assert list(target(point, "sick_screened_0_4")) == pytest.approx(expected, rel=0.01)
    # All who screen positive are assessed: 1.5% of the well, and a few more who have TB.
    assessed = target(point, "sick_assessed_0_4")["2029"] / screens
    assert 0.015 < assessed < 0.0165
    assert not target(point, "sick_screened_5_14").any()


def test_targets_start_from_what_was_reported(point):
    for indicator, reported in (("notified_0_4", 8963), ("prevention_started_0_4", 83955)):
        values = target(point, indicator)
        assert values["baseline"] == pytest.approx(reported)
        assert list(values - reported) == pytest.approx(
            list(target(point, indicator, "added")), abs=1e-6
        )
        assert values.is_monotonic_increasing
        assert set(target(point, indicator, "basis")) == {"reported"}
    assert set(target(point, "prevention_started_5_14", "basis")) == {"modelled"}
    assert (target(point, "contacts_screened_0_4") > target(point, "prevention_started_0_4")).all()


def test_only_the_notified_share_of_displaced_diagnoses_is_taken_off(point, three_steps):
    found = three_steps["notification.with_tb"] * three_steps["disease.notified.age 5-14"]
    unreported = three_steps["notification.unreported_treated"]
    # No step screens at 5-14, so nearly all the change there is in diagnoses that are displaced.
    courses = point.supplies.query("item == 'TB treatment' and ages == '5_14'")["added"].iloc[-1]
    share = target(point, "notified_5_14", "added")["2029"] / courses
    assert share == pytest.approx(found / (unreported + (1 - unreported) * found), rel=0.03)


def test_supplies_agree_with_the_targets_and_the_budget(point):
    supplies = point.supplies.query("year == 2029").set_index(["item", "ages"])
    assert supplies.loc[("Preventive course, standard regimen", "0_4"), "in_all"] == pytest.approx(
        0, abs=1
    )
    courses = target(point, "prevention_started_0_4")["2029"]
    assert supplies.loc[("Preventive course, 3HP", "0_4"), "in_all"] == pytest.approx(
        courses, abs=1
    )
    contacts = target(point, "contacts_screened_0_4")["2029"]
    assert supplies.loc[("Symptom screen", "0_4"), "in_all"] == pytest.approx(contacts)
    assert supplies.loc[("TB treatment", "0_4"), "in_all"] > target(point, "notified_0_4")["2029"]
    bought = point.budget.query("year == 2029 and item == 'Preventive course, 3HP'")["quantity"]
    assert bought.sum() == pytest.approx(supplies.loc["Preventive course, 3HP", "added"].sum())


def test_currency_and_inflation_multiply_prices_and_nothing_else(point, three_steps):
    naira = planned(three_steps, currency="ngn", exchange_rate=1500, inflation=0.1)
    rise = 1500 * 1.1 ** (point.budget["year"] - 2027)
    assert list(naira.budget["price"]) == pytest.approx(list(point.budget["price"] * rise))
    assert list(naira.budget["quantity"]) == pytest.approx(list(point.budget["quantity"]))
    assert list(naira.budget["cost"]) == pytest.approx(list(naira.budget.eval("quantity * price")))
    assert naira.budget.query("item == 'Xpert'")["price"].iloc[0] == 25 * 1500
    assert "NGN\N{NO-BREAK SPACE}2.432M (US$1,621) per DALY" in naira.summary[1]


def test_a_budget_buys_what_it_buys_on_the_ladder(three_steps):
    plan = planned(three_steps, budget=3e9, currency="NGN", exchange_rate=1500, years=1)
    ladder = ode_model.ladder(three_steps, budget=2e6, draws=0)
    assert list(plan.steps["share"]) == pytest.approx([*ladder["share"], 0], rel=0.002)
    assert plan.steps["added_cost"].sum() == pytest.approx(3e9)
    assert "3bn (US$2M) a year is all spent. The money runs out in step 2." in plan.summary[2]
    assert plan.steps["action"][1].endswith(f"in {ladder['share'][1]:.0%} of the country")


def test_a_total_is_what_is_paid_out_with_inflation_and_one_off_costs(three_steps):
    plan = planned(three_steps.set({"cost_lines.own": TRAINING}), total=6e6, inflation=0.2)
    assert plan.budget["cost"].sum() == pytest.approx(6e6)
    assert 0 < plan.steps["share"][1] < 1
    lines = plan.budget.set_index("item")
    assert list(lines.loc["Training, one-off", "cost"]) == [2e6, 0, 0]
    assert list(lines.loc["Training, a year", "cost"]) == pytest.approx([1e5, 1.2e5, 1.44e5])
    assert not any("no line for training" in caution for caution in plan.cautions)


def test_money_that_cannot_start_a_step_goes_to_the_next_unless_that_one_is_forced(three_steps):
    costly = three_steps.set({"cost_lines.own": TRAINING})
    plan = planned(costly, total=1e6, years=1)
    assert list(np.ceil(plan.steps["share"])) == [1, 0, 1]
    assert plan.budget["cost"].sum() == pytest.approx(1e6)
    assert not plan.budget["item"].str.startswith("Training").any()

    plan = planned(costly, total=1e6, years=1, include=["contacts_under_5"])
    assert list(plan.steps["share"]) == [1, 0, 0]
    left = 1e6 - plan.budget["cost"].sum()
    assert (
        f"${left / 1e6:.2f}M is left, counting what the plan saves. The money is too little to "
        "start step 2."
    ) in plan.summary[2]


def test_a_yearly_budget_that_a_calendar_year_passes_is_pointed_out(three_steps):
    plan = planned(three_steps, budget=2e6, inflation=0.5, scale_up=1, years=2)
    assert any("passes the yearly budget in 2028," in caution for caution in plan.cautions)


def test_steps_are_forced_in_and_out_and_the_ladder_says_so(nigeria, pedtb):
    terms = {"include": ["routine_4"], "exclude": ["contacts_under_5"], "wtp": 100, "years": 1}
    plan = planned(nigeria, **terms)
    assert list(plan.steps.query("share > 0")["key"]) == ["short_regimen", "routine_4"]
    assert not {"contacts_under_5", "routine_2"} & set(plan.steps["key"])
    assert "“Routine at 4” is forced in, and “Contacts under 5” is forced out" in plan.summary[1]
    assert "step 1 is worth its cost" in plan.summary[1]
    settings = ["--set", "plan.exclude=hiv_clinic", "--set", "plan.threshold=100"]
    said = " ".join(pedtb("ladder", "nigeria", "--draws", 0, *settings).out.split())
    assert "plan has steps forced out, which only pedtb plan follows" in said
    assert "the chosen value ($100 per DALY)" in said


def test_it_says_how_many_of_those_treated_do_not_have_tb(point):
    quantity = point.budget.groupby("item")["quantity"].sum()
    wrong, right = (quantity[f"TB treatment, child {w} TB"] for w in ("without", "with"))
    assert f"about {wrong / (wrong + right):.0%} would not have TB" in point.cautions[0]


def test_a_plan_with_no_step_has_only_baselines(three_steps, tmp_path):
    plan = planned(three_steps, exclude=["short_regimen"], wtp=1)
    assert plan.summary[0] == "The plan takes no step."
    assert plan.budget.empty
    assert np.ptp(target(plan, "notified_0_4")) == 0
    plan.save(tmp_path / "plan.xlsx")
    plan.save(tmp_path / "plan.html")
    assert "Keep today’s care" in (tmp_path / "plan.html").read_text("utf-8")


def test_an_amount_that_looks_like_dollars_is_pointed_out(three_steps):
    with pytest.warns(PedtbWarning, match=r"NGN 3,000,000, which is US\$2,000.* give 4500000000"):
        planned(three_steps, budget=3e6, currency="NGN", exchange_rate=1500, years=1)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"currency": "NGN"}, "NGN has no exchange rate"),
        ({"exchange_rate": 1500}, "Name the currency"),
        ({"currency": "naira", "exchange_rate": 1500}, "three letters"),
        ({"currency": "NGN", "exchange_rate": 1500, "budget": "$3e6"}, "is in dollars"),
        ({"years": 11}, "from 1 to 10"),
        ({"inflation": 5}, "write 5%"),
        ({"include": ["sick"]}, "there is no step 'sick'"),
        ({"include": ["routine_1", "routine_2"]}, "are alternatives"),
        ({"include": ["hiv_clinic"], "exclude": ["hiv_clinic"]}, "Remove one"),
    ],
)
def test_bad_terms_are_refused(nigeria, terms, message):
    with pytest.raises(InputError, match=message):
        planned(nigeria, **terms)


def test_a_set_that_cannot_be_planned_is_refused(pedtb):
    assert "has no steps" in pedtb("plan", "brough2023").error
    assert "Give the plan a threshold (--wtp) or a budget" in pedtb("plan", "north_korea").error


def test_the_command_prints_the_tables_that_python_returns(pedtb, nigeria):
    flags = ["--draws", 0, "--start", 2030, "--years", 1, "--wtp", 500, "--format", "csv"]
    budget = pedtb("plan", "nigeria", *flags, "--show", "budget").table
    assert list(budget) == ["step", "item", "year", "quantity", "price", "cost"]
    expected = planned(nigeria, start=2030, years=1, wtp=500).budget
    assert list(budget["cost"]) == pytest.approx(list(expected["cost"]))
    targets = pedtb("plan", "nigeria", *flags, "--show", "targets").table
    assert list(targets.iloc[0, :3]) == ["notified_0_4", "baseline", pytest.approx(8963)]
    assert list(targets.iloc[1, :2]) == ["notified_0_4", "2030"]
