"""One plan, worked by hand: in naira, with training that recurs, too little money, three regions.

In Paperland (tests/data/by_hand.yaml), each step screens five years of age, once a year. Of the
cases, a share p is diagnosed today, and 40% of the rest die. Screening is as fast as the illness
ends by itself, so it finds (1 - p) / (2 - p) of them, of whom p would have been diagnosed later.
A screen costs $0.05 (at 10-14, $0.50), a course $200, and a later diagnosis $10 besides its course.
A death is 60, 55 or 50 DALYs at 0-4, 5-9 or 10-14. So, for steps 1 and 2, and each year:

             children  cases    p  found  later  deaths     cost  per DALY, in step 1  in step 2
    North   3,000,000    420  25%    180     45    54.0  176,550                 54.5       59.4
    South   3,000,000    240  50%     80     40    16.0  157,600                164.2      179.1
    Capital 4,000,000    140  75%     28     21     2.8  201,190              1,197.6    1,306.4

Step 2 needs training at $100,000, which lasts two years, so it is paid in 2027 and in 2029, and is
$50,000 in a settled year. Taken everywhere, the steps cost $122.6, $146.2 and $1,383.3 per DALY.
At $400, steps 1 and 2 are wanted, and the Capital goes without both.

Prices rise by 10%, so the three years cost 3.31 times the first, and the training $221,000. The
money goes to step 1 in the North ($584,380.5), to step 2 there with its training ($805,380.5), and
then pays for half of step 1 in the South ($260,828). Without step 2 it would avert only the 4,200
DALYs of step 1, against 6,690.
"""

import numpy as np
import pandas as pd
import pytest

import ode_model
from ode_model.report.plan.tables import readable

RATE, TOTAL = 1500, 584_380.5 + 805_380.5 + 260_828
REGIONS = """region,notified_all_ages,notified,children
Capital,2065,315,12000000
South,3360,360,9000000
North,5565,315,9000000"""


def near(expected):
    """The hand leaves out the children who die, and the hours for which an illness lasts."""
    return pytest.approx(expected, rel=1e-3)


def said(paragraphs):
    return [each.replace("\N{NO-BREAK SPACE}", " ") for each in paragraphs]


@pytest.fixture(scope="module")
def planned(root, tmp_path_factory):
    (regions := tmp_path_factory.mktemp("regions") / "regions.csv").write_text(REGIONS)
    paperland = ode_model.load(root / "tests/data/by_hand.yaml")
    terms = {"regions": regions, "start": 2027, "scale_up": 0, "inflation": 0.1}
    return lambda edits=None, **more: ode_model.plan(paperland.set(edits or {}), **terms | more)


@pytest.fixture(scope="module")
def naira(planned):
    return planned(currency="NGN", exchange_rate=RATE, wtp=400 * RATE, total=TOTAL * RATE)


def test_its_whole_summary(naira):
    assert said(naira.summary) == [
        "In 2027–2029 the plan adds NGN 2.48bn and averts 348 deaths. Each year at full scale, and "
        "at the prices of 2027, it adds NGN 723M and averts 116 deaths.",
        "At the chosen value, NGN 600,000 (US$400) per DALY, steps 1 and 2 are worth their cost. "
        "At the health-budget threshold, NGN 195,000 (US$130) per DALY, only step 1 is worth its "
        "cost. Paid for from today’s health budget, step 2 would probably displace care that does "
        "more good, so the case rests on new money or lower costs.",
        "The budget of NGN 2.476bn (US$1.651M) for 2027–2029 is all spent. The last of the money "
        "goes to step 1.",
        "The plan is for the regions listed, which notify 100% of the country’s adults with TB; "
        "the order of its steps is the country’s. A step is left out where it would do no net "
        "good, or is not worth its cost. At least one is left out in Capital. Step 1 goes first "
        "where it costs least per DALY: North and South.",
    ]
    assert naira.cautions == []


def test_its_steps(naira):
    steps = naira.steps
    assert list(steps["key"]) == ["young", "middle", "old"]
    assert list(steps["action"]) == [
        "Screen sick children under 5, in 1 of the 3 regions and part of another",
        "Screen sick children aged 5–9, in 1 of the 3 regions",
        "Screen sick children aged 10–14",
    ]
    first, second, everywhere = 176_550 + 157_600 / 2, 176_550 + 50_000, 535_340
    assert list(steps["share"]) == near([first / everywhere, 176_550 / everywhere, 0])
    assert list(steps["added_cost"] / RATE) == near([first, second, 0])
    assert list(steps["deaths_averted"]) == near([54 + 16 / 2, 54, 0])
    assert list(steps["icer"] / RATE) == near([first / (62 * 60), second / (54 * 55), 1383.3])
    assert list(steps["period_cost"] / RATE) == near([584_380.5 + 260_828, 805_380.5, 0])


def test_its_steps_as_they_are_printed(naira):
    assert [said(row) for row in readable(naira.found, "steps").values[:, 2:].tolist()] == [
        ["in part", "NGN 103,000", "NGN 1.27bn", "NGN 383M", "62"],
        ["in part", "NGN 114,000", "NGN 1.21bn", "NGN 340M", "54"],
        ["no: not worth it", "NGN 2.08M", "", "", ""],
    ]
    regions = readable(naira.found, "regions")
    assert list(regions["Steps taken"]) == ["1, 2", "1 (50%)", "none"]
    assert said(regions["Step 1: cost per DALY"]) == ["NGN 81,800", "NGN 246,000", "NGN 1.8M"]


def test_its_regions(naira):
    regions = naira.regions
    assert list(regions["region"]) == ["North", "South", "Capital"]
    assert list(regions["estimated_cases"]) == near([1260, 720, 420])
    assert list(regions["share_of_young"]) == list(regions["last_step_share"])
    assert list(regions["share_of_young"]) == pytest.approx([1, 0.5, 0], abs=1e-3)
    assert list(regions["share_of_middle"]) == [1, 0, 0]
    assert list(regions["last_step_icer"] / RATE) == near([54.5, 164.2, 1197.6])
    assert list(regions["added_cost"] / RATE) == near([2 * 176_550 + 50_000, 157_600 / 2, 0])
    assert list(regions["deaths_averted"]) == near([108, 8, 0])
    assert list(regions["period_cost"] / RATE) == near([584_380.5 + 805_380.5, 260_828, 0])


def test_its_budget_its_supplies_and_its_targets(naira):
    lines = {
        ("young", "Swab, age 0–9"): (4_500_000, 0.05),
        ("young", "TB treatment, child with TB"): (180 + 40, 200),
        ("young", "Later diagnosis no longer needed"): (-45 - 20, 10),
        ("young", "Later treatment no longer needed"): (-45 - 20, 200),
        ("middle", "Swab, age 0–9"): (3_000_000, 0.05),
        ("middle", "TB treatment, child with TB"): (180, 200),
        ("middle", "Later diagnosis no longer needed"): (-45, 10),
        ("middle", "Later treatment no longer needed"): (-45, 200),
        ("middle", "Training, one-off"): (1, 100_000),
    }
    last = naira.budget.query("year == 2029 and abs(quantity) > 0.9").set_index(["step", "item"])
    assert list(last.index) == list(lines)
    assert list(last["quantity"]) == near([quantity for quantity, _ in lines.values()])
    assert list(last["price"]) == pytest.approx([1.21 * RATE * x for _, x in lines.values()])
    training = naira.budget.query("item == 'Training, one-off'")
    assert list(training["cost"] / RATE) == pytest.approx([100_000, 0, 121_000])

    # Of the 990 notified today, a third are under 5.
    supplies = naira.supplies.query("year == 2029").set_index(["item", "ages"])
    assert list(supplies["added"]) == near([4_500_000, 3_000_000, 155, 135])
    assert list(supplies["in_all"]) == near([4_500_000, 3_000_000, 330 + 155, 660 + 135])
    targets = naira.targets.query("year == '2029' and value > 0").set_index("indicator")["value"]
    assert targets[["notified_0_4", "notified_5_14"]].tolist() == near([485, 795])
    assert targets[["sick_screened_0_4", "sick_screened_5_14"]].tolist() == near([4.5e6, 3e6])
    assert targets["deaths_averted"] == near(116)


def test_a_currency_changes_nothing_but_the_scale(naira, planned):
    dollars = planned(wtp=400, total=TOTAL)
    money = {"added_cost", "period_cost", "icer", "last_step_icer", "price", "cost"}
    for name in ("steps", "targets", "supplies", "budget", "regions"):
        ours, theirs = naira.table(name), dollars.table(name)
        theirs[sorted(money & set(theirs))] *= RATE
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-9)
    assert dollars.summary[1].startswith(
        "At the chosen value ($400 per DALY), steps 1 and 2 are worth their cost. At the "
        "health-budget threshold ($130 per DALY), only step 1 is worth its cost."
    )


def test_regions_share_the_training_by_their_children(planned):
    budget = planned(wtp=1400).table("budget", by_region=True).query("year == 2027")
    training = budget.query("item == 'Training, one-off'").set_index("region")["cost"]
    assert dict(training) == near({"Capital": 40_000, "South": 30_000, "North": 30_000})


def test_money_that_would_barely_start_the_training_goes_to_the_south_instead(planned):
    # After step 1 in the North, $250,000 would train everyone and screen 5% of the North's 5-9s,
    # for 147 DALYs. It buys 48% of step 1 in the South, for 460.
    plan = planned(wtp=400, total=584_380.5 + 250_000)
    assert list(plan.regions["share_of_young"]) == near([1, 250_000 / 521_656, 0])
    assert list(plan.steps["period_cost"]) == near([834_380.5, 0, 0])
    assert plan.summary[2] == (
        "The budget of $834,400 for 2027–2029 is all spent. Step 2 is passed over, because this "
        "money does more without its fixed costs. The last of the money goes to step 1."
    )


def test_a_plan_that_costs_less_than_today_says_that_it_saves(planned):
    # At $5,000 a later diagnosis, step 1 adds 150,000 + 36,000 - 45 * 5,200 in the North.
    plan = planned({"visit.cost": 5000}, wtp=20, years=1, exclude=["middle"])
    assert list(np.ceil(plan.regions["share_of_young"])) == [1, 1, 0]
    # And in the South 150,000 + 16,000 - 40 * 5,200. The Capital's $96,400 is not worth it.
    assert plan.steps["added_cost"][0] == pytest.approx(-48_000 - 42_000, rel=0.01)
    assert plan.summary[0].count(" saves $") == 2
    assert "adds" not in plan.summary[0]
