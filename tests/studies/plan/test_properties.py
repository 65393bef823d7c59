"""What holds of any plan: its budget is the model's cost, and its money is spent well."""

import numpy as np
import pandas as pd
import pytest

import ode_model
from ode_model.model import flows, items
from ode_model.model.ledger import Item, Kind
from ode_model.report.plan.tables import readable

HEADER = "region,notified_all_ages,notified"
EVERYONE, CHILDREN = 367250, 36079  # Nigeria's notifications
SPLITS = (
    ("age 0-4", "age 5-14"),
    ("age 0-1", "age 2-7", "age 8-14"),
    ("hiv negative", "hiv positive"),
    ("age 0-2, bcg yes", "age 3-14, bcg yes", "bcg no"),
)
SIZES = {
    "treatment.cost": 300,
    "treatment.wrong_cost_share": 1,
    "resistance.share": 0.4,
    "resistance.cost": 5000,
    "visit.cost": 5,
    "visit.contact_cost": 30,
    "tests.xpert.cost": 30,
    "tests.xray.cost": 10,
    "regimens.3HP.cost": 30,
}


def planned(parameters, **terms):
    return ode_model.plan(parameters, **{"draws": 0, "years": 2, **terms})


def assert_is_the_models_cost(parameters):
    plan = planned(parameters, wtp=1e9)
    whole = "+".join(plan.steps["key"])
    settled = ode_model.run(parameters.set({"compare": [whole]}), solver="exact")
    assert plan.steps["added_cost"].sum() == pytest.approx(
        settled["added_cost"].values[-1], rel=1e-9
    )
    rolled = ode_model.rollout(parameters, whole, years=2, scale_up=2)["added_cost"].values
    assert list(plan.budget.groupby("year")["cost"].sum()) == pytest.approx(rolled, rel=1e-4)
    return plan


@pytest.mark.parametrize("seed", range(4))
def test_the_budget_is_the_models_own_cost_whatever_is_split(three_steps, seed):
    random, edits = np.random.default_rng(seed), {}
    for key, size in SIZES.items():
        groups = SPLITS[random.integers(len(SPLITS))]
        values = size * random.uniform(0.3, 0.9, len(groups))
        # The intervals are lopsided, so that a mean would not do for the point value.
        edits[key] = {
            group: {"value": x, "low": 0.2 * x, "high": 1.1 * x}
            for group, x in zip(groups, values.tolist(), strict=True)
        }
    line = {"step": "contacts_under_5", "one_off": 1e6, "yearly": 1e5}
    edits |= {"cost_lines.own": line, "start_up": {"sick_children": 2e6, "years": 1.5}}
    assert_is_the_models_cost(three_steps.set(edits))


def test_a_new_cost_on_a_flow_reaches_the_budget_and_the_supplies(
    three_steps, monkeypatch, tmp_path
):
    before, usual = planned(three_steps.set({"title": "Before"}), wtp=1e9), flows.testing
    gloves = Item(Kind.TESTS, "gloves", "Gloves", "tests.symptoms.cost")

    def with_gloves(values, lever, reaching):
        return usual(values, lever, {**reaching, gloves: 2.0})

    monkeypatch.setattr(flows, "testing", with_gloves)
    after = assert_is_the_models_cost(three_steps.set({"title": "After"}))
    screens = after.targets.query("year == '2028' and indicator.str.contains('_screened')")
    pairs = after.supplies.query("year == 2028 and item == 'Gloves'")
    assert pairs["added"].sum() == pytest.approx(2 * screens["added"].sum())
    assert pairs["in_all"].sum() == pytest.approx(2 * screens["value"].sum())
    more = (
        after.budget.query("year == 2028")["cost"].sum(),
        before.budget.query("year == 2028")["cost"].sum(),
    )
    assert more[0] - more[1] == pytest.approx(
        pairs["added"].sum() * three_steps["tests.symptoms.cost"]
    )
    after.save(tmp_path / "gloves.xlsx")


def test_a_cost_cannot_be_put_on_a_flow_except_through_its_bill():
    home = flows.Compartment(flows.State.SUSCEPTIBLE, exposed=False)
    with pytest.raises(ValueError, match="Put it on the flow's bill"):
        flows.Flow("a year lived", home, home, 1.0, {"cost.visits": 1.0})


def test_supplies_follow_each_services_own_target(three_steps, write):
    today = three_steps.set({"strategies.status_quo.sick_ages": "0-4"})
    rows = f"{HEADER},prevention_under_5\nAll,{EVERYONE},{CHILDREN},400000"
    plan = planned(today, regions=write("r.csv", rows))
    targets = plan.targets.query("year == '2028'").set_index("indicator")["value"]
    needed = plan.supplies.query("year == 2028 and ages == '0_4'").set_index("item")["in_all"]
    assert needed["Sick-child screen"] == pytest.approx(targets["sick_screened_0_4"])
    assert needed["Symptom screen"] == pytest.approx(targets["contacts_screened_0_4"])
    assert needed.filter(like="Preventive").sum() == pytest.approx(
        targets["prevention_started_0_4"]
    )


def test_courses_and_what_comes_with_them_follow_the_reported_notifications(root, monkeypatch):
    usual, basket = items.treatment, Item(Kind.TREATMENT, "basket", "Basket", "visit.cost")
    monkeypatch.setattr(items, "treatment", lambda values: {**usual(values), basket: 1.0})
    # Half of the 990 who are notified have TB, and the model treats only those.
    paperland = ode_model.load(root / "tests/data/by_hand.yaml", {"notification.with_tb": 0.5})
    supplies = planned(paperland, wtp=1).supplies.groupby(["item", "year"])["in_all"].sum()
    assert list(supplies["TB treatment"]) == list(supplies["Basket"]) == pytest.approx([990, 990])


def test_a_regimen_that_is_passed_over_is_not_ordered(three_steps):
    costly = three_steps.set({"cost_lines.own": {"step": "short_regimen", "one_off": 3e6}})
    plan = planned(costly, total=1e6)
    assert list(readable(plan.found, "steps")["In the plan?"]) == [
        *["no: passed over"] * 2,
        "in part",
    ]
    assert "That rules out step 2, which the ladder builds on it." in plan.summary[2]
    # All that is left of it is the knock-on change in the courses of today's contacts.
    assert plan.budget.query("item.str.contains('3HP')")["cost"].abs().sum() < 0.001 * 1e6
    assert (plan.supplies["in_all"] >= 0).all()
    assert plan.budget["cost"].sum() == pytest.approx(1e6)


def test_a_baseline_that_only_some_regions_gave_is_not_called_reported(three_steps, write):
    rows = f"{HEADER},prevention_under_5\nHill,50000,4000,9000\nVale,50000,4000,"
    targets = planned(three_steps, regions=write("r.csv", rows), years=1).targets
    assert set(targets.query("indicator == 'prevention_started_0_4'")["basis"]) == {
        "partly reported"
    }


def test_a_region_is_not_told_to_screen_more_contacts_than_it_has(three_steps, write):
    rows = f"{HEADER},contacts_under_5\nAll,{EVERYONE},{CHILDREN},40000"
    plan = planned(three_steps, regions=write("r.csv", rows), scale_up=0)
    screened = plan.targets.query("indicator == 'contacts_screened_0_4'")["value"]
    today = three_steps["coverage.status_quo_contacts.age 0-4"]
    assert list(screened.iloc[[0, -1]]) == pytest.approx([today * 4e4, 0.9 * 4e4], rel=0.05)


@pytest.fixture(scope="module")
def with_training(three_steps):
    lines = {
        "first": {"step": "contacts_under_5", "one_off": 1e6},
        "second": {"step": "sick_under_5", "one_off": 3e6, "yearly": 2e5},
    }
    return three_steps.set({"cost_lines": lines})


def test_more_money_averts_no_fewer_dalys(with_training, write):
    random = np.random.default_rng(0)
    adults = random.integers(5_000, 60_000, 8)
    found = (adults * random.uniform(0.02, 0.2, 8)).astype(int)
    rows = "".join(f"\nR{n}x,{adults[n] + found[n]},{found[n]}" for n in range(8))
    regions, averted = write("r.csv", HEADER + rows), []
    for total in (2e5, 1.2e6, 2e6, 4e6, 6e6, 1e7):
        plan = planned(with_training, regions=regions, total=total, years=1, scale_up=0)
        assert plan.budget["cost"].sum() <= total * (1 + 1e-9)
        averted.append(-float(plan.found.full_scale.added.sel(count="dalys").sum()))
    assert averted == sorted(averted)
    assert averted[0] < averted[-1] / 5


@pytest.mark.parametrize(("count", "total"), [(2, 3e6), (5, 9e6)])
def test_equal_regions_give_the_national_plan_with_fixed_costs(with_training, write, count, total):
    rows = "".join(
        f"\nPart {n}x,{(EVERYONE + n) // count},{(CHILDREN + n) // count}" for n in range(count)
    )
    split, whole = (
        planned(with_training, regions=regions, total=total, wtp=5000, draws=20)
        for regions in (write("r.csv", HEADER + rows), None)
    )
    assert whole.steps["share"].between(0, 1, inclusive="neither").any()
    for name in ("steps", "targets", "supplies", "budget"):
        ours, theirs = (each.table(name).select_dtypes("number") for each in (split, whole))
        if name == "supplies":
            # A reported count above the model's is shared among regimens as each region uses
            # them, and one region takes the step that the nation takes in part.
            assert list(ours.pop("in_all")) == pytest.approx(list(theirs.pop("in_all")), rel=0.01)
        pd.testing.assert_frame_equal(ours, theirs, rtol=1e-3, atol=0.01)


def test_a_national_plan_spends_as_the_ladder_does(with_training):
    for budget in (1e5, 3e6, 4e6):
        plan = planned(with_training, budget=budget, wtp=5000, years=1)
        ladder = ode_model.ladder(with_training, budget=budget, wtp=5000, draws=0)
        columns = ["step", "share", "added_cost", "deaths_averted", "icer"]
        ours = plan.steps.query("share > 0")[columns].reset_index(drop=True)
        pd.testing.assert_frame_equal(ours, ladder[columns], rtol=1e-8)


def test_a_start_up_cost_is_paid_by_whichever_step_needs_it_first(nigeria, tmp_path):
    others = (key for key in nigeria.names("steps") if not key.startswith("sick"))
    edits = {f"steps.{key}": None for key in others}
    edits |= {
        "start_up.sick_children": 1e6,
        "cost_lines.own": {"step": "sick_under_5", "one_off": 9e6},
    }
    plan = planned(nigeria.set(edits), total=5e6, wtp=1e4)
    assert list(readable(plan.found, "steps")["In the plan?"]) == ["no: passed over", "in part"]
    fixed = plan.budget.query("year == 2027 and quantity == 1")[["step", "item", "cost"]]
    assert fixed.values.tolist() == [["sick_5_14", "Start-up cost of screening sick children", 1e6]]
    assert plan.budget["cost"].sum() == pytest.approx(5e6)
    assert "The later steps’ figures are still the ladder’s, so they are rough." in plan.summary[2]
    plan.save(tmp_path / "brief.html")
    assert '<li value="2">Screen sick children aged 5' in (tmp_path / "brief.html").read_text(
        "utf-8"
    )


def test_kenya_passes_over_a_step_whose_training_it_cannot_pay_for(shared):
    plan = ode_model.plan(shared / "cases/parameters/training.yaml", total=5e6, draws=100)
    assert plan.budget["cost"].sum() == pytest.approx(5e6)
    shares = plan.steps.set_index("key")["share"]
    assert shares["sick_under_5"] == 0 < shares["sick_5_14"] < 1


def test_no_district_of_bihar_is_given_a_step_that_does_no_good_there(shared):
    plan = planned("india", regions=shared / "data/bihar_districts_2018.csv", years=1, wtp=1e4)
    taken = plan.found.spending.taken
    harmful, shares = plan.found.offer.dalys[taken] <= 0, plan.found.spending.shares[taken]
    assert harmful.any()
    assert not shares[harmful].any()
