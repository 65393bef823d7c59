import json
from itertools import combinations, pairwise

import numpy as np
import pytest
import xarray as xr

import ode_model
from ode_model import InputError, PedtbWarning, ladder
from ode_model.inputs.thresholds import known_thresholds
from ode_model.model.strategies import package
from ode_model.report import advice
from ode_model.studies.appraisal.priorities import worth_checking
from ode_model.studies.ladder.ladder import climb

THREE = ["hiv_clinic", "contacts_under_5_hiv_clinic", "contacts_hiv_clinic"]
STEPS = {
    "routine_1": {"routine_ages": 1, "one_of": "routine"},
    "routine_2": {"routine_ages": 2, "one_of": "routine"},
    "older": {"contact_coverage": "contacts", "contact_ages": "5-14"},
    "young": {"contact_coverage": "contacts", "contact_ages": "0-4"},
    "clinic": {"clinic_months": list(range(6, 115, 6))},
}
PLACEHOLDER = {"value": 2000, "source": "placeholder: a guess"}
SHORT = {"uptake": 1, "completion": 1, "efficacy": 0.59, "years": 0.5}  # as good as the standard


@pytest.fixture(scope="module")
def listed(known_country):
    """The independent implementation's country, without steps."""
    return known_country.set({"economics.threshold": 550})


@pytest.fixture(scope="module")
def country(listed):
    return listed.set({"steps": STEPS})


@pytest.fixture(scope="module")
def uncertain(country):
    return country.set(
        {
            "visit.contact_cost": {"value": 25, "low": 2, "high": 312},
            "tests.xray.cost": {"value": 7, "low": 6.9, "high": 7.1},
            "prevention.effectiveness": {"value": 0.59, "low": 0.2, "high": 0.9},
        }
    )


def said(parameters, **options):
    return " ".join(advice.verdicts(climb(parameters, **options), known_thresholds(parameters)))


def test_the_steps_are_those_of_an_independent_implementation(country):
    steps = ladder(country, draws=0)
    assert list(steps["key"]) == ["clinic", "young", "older", "routine_2"]
    assert list(steps["strategy"]) == [*THREE, "routine_2+older+young+clinic"]
    assert list(steps["action"]) == [
        "Screen children in HIV clinics",
        "Trace contacts under 5",
        "Trace contacts aged 5–14",
        "Screen children routinely at age 2",
    ]
    # Differences between the rows of its table.
    assert list(steps["added_cost"][:3]) == pytest.approx([394631, 789202, 1855969], rel=1e-4)
    assert list(steps["deaths_averted"][:3]) == pytest.approx([29.076, 43.663, 17.257], rel=1e-3)
    assert list(steps["icer"][:3]) == pytest.approx([510.7, 633.4, 3649], rel=1e-3)
    assert list(steps["worth_at_health_budget"]) == [True, False, False, False]
    assert list(steps["worth_at_gdp"]) == [True, True, False, False]
    assert steps[["icer_low", "chance_at_gdp"]].isna().all(axis=None)


def test_a_set_without_steps_climbs_its_frontier(listed):
    steps = ladder(listed, draws=0)
    assert list(steps["key"]) == list(steps["strategy"]) == [*THREE, "contacts_routine_2"]
    assert list(steps["icer"][:3]) == pytest.approx([510.7, 633.4, 3649], rel=1e-3)
    assert steps["action"][1] == "Also trace contacts under 5"
    assert steps["action"][3].endswith("at age 2, in place of screening in HIV clinics")


def test_the_order_is_that_of_a_plain_search_through_a_psa(uncertain):
    taken, icers = [], []
    while left := [k for k in STEPS if not any(k[:7] == key[:7] for key in taken)]:
        names = ["+".join(["status_quo", *taken, *more]) for more in ([], *([k] for k in left))]
        means = ode_model.psa(uncertain.set({"compare": names}), 40, seed=5).mean("draw")
        cost, dalys = (means[name].sel(strategy=names).values for name in ("cost", "dalys"))
        ratios = (cost[1:] - cost[0]) / (dalys[0] - dalys[1:])
        icers.append(ratios[ratios > 0].min())
        taken.append(left[list(ratios).index(icers[-1])])
    steps = ladder(uncertain, draws=40, seed=5)
    assert list(steps["key"]) == taken
    assert list(steps["icer"]) == pytest.approx(icers, rel=1e-8)


@pytest.mark.parametrize("name", ["nigeria", "china"])
def test_no_combination_of_steps_does_much_better(name):
    parameters = ode_model.load(name)
    found, keys = climb(parameters, draws=50), parameters.names("steps")
    chosen = (c for size in range(7) for c in combinations(keys[:6], size))
    every = [package(parameters, [*c, *r]) for c in chosen for r in ([], *zip(keys[6:]))]
    cost, dalys = found.sample.means(every)
    assert len(set(every)) == 2**6 * 7
    for wtp in known_thresholds(parameters).values():
        benefit = wtp * (dalys[0] - dalys) - (cost - cost[0])
        assert benefit[every.index(found.best(wtp))] >= 0.99 * benefit.max()


def test_means_intervals_and_chances_are_those_of_the_draws(uncertain):
    steps = ladder(uncertain, draws=100, wtp=700)
    rungs = ["status_quo", *steps["strategy"]]
    sample = ode_model.psa(uncertain.set({"compare": rungs}), 100)
    assert 0.05 < steps["chance_at_wtp"][1] < 0.95
    for row, pair in zip(steps.itertuples(), pairwise(rungs), strict=True):
        cost, dalys, deaths = (
            np.diff(sample[x].sel(strategy=list(pair)))[:, 0]
            for x in ("cost", "dalys", "tb_deaths")
        )
        assert row.icer == pytest.approx(cost.sum() / -dalys.sum())
        assert row.added_cost_high == pytest.approx(np.percentile(cost, 97.5))
        assert row.chance_at_wtp == np.mean(cost < -700 * dalys)
        assert row.chance_at_gdp == np.mean(cost < -2000 * dalys)
        assert row.worth_at_wtp == (row.icer <= 700)
        assert row.share_of_tb_deaths == pytest.approx(
            -deaths.sum() / sample["tb_deaths"][:, 0].sum()
        )


def test_worth_is_judged_by_the_mean_and_not_by_the_median_draw(uncertain):
    """The price of tracing is usually low, but sometimes very high."""
    young = ladder(uncertain, draws=200, wtp=870).set_index("key").loc["young"]
    assert young["chance_at_wtp"] > 0.5
    assert young["icer"] > 870
    assert not young["worth_at_wtp"]


def test_a_threshold_equal_to_a_steps_cost_per_daly_takes_it(country):
    for step, icer in enumerate(ladder(country, draws=0)["icer"], 1):
        assert climb(country, 0).worth(icer) == step
        assert climb(country, 0).worth(icer * (1 - 1e-6)) == step - 1


def test_a_dear_step_is_worth_it_if_it_opens_the_way_to_a_good_one(listed):
    """A cheaper algorithm for routine visits averts nothing until there are such visits."""
    free = {"detects": "infection", "sensitivity": 0.882, "specificity": 0.98, "cost": 0}
    simpler = json.loads(json.dumps(listed["algorithms.routine"]).replace('"tst"', '"free"'))
    listed = listed.set({"tests.free": free})
    steps = {"visit": {"routine_ages": 2}, "simpler": {"routine_algorithm": "x", "label": "simple"}}
    found = ladder(listed.set({"algorithms.x": simpler, "steps": steps}), draws=0, wtp=15_000)
    assert list(found["action"]) == ["Screen children routinely at age 2", "Take the step “simple”"]
    assert found["icer"][0] > 15_000 > 0 > found["icer"][1]
    assert found["worth_at_wtp"].all()


@pytest.mark.parametrize("kind", ["steps", "strategies"])
def test_the_same_effect_for_less_saves_money_and_comes_first(country, listed, kind, pedtb):
    cheap = {"regimens.cheap": {**SHORT, "cost": 1}, f"{kind}.cheap.regimen": "cheap"}
    parameters = (country if kind == "steps" else listed).set(cheap)
    first = ladder(parameters, draws=10).iloc[0]
    assert (first["key"], first["dalys_averted"], first["worth_at_gdp"]) == ("cheap", 0, True)
    assert first["icer"] == first["icer_low"] == first["icer_high"] == -np.inf
    ode_model.save(parameters, "cheap.yaml")
    printed = pedtb("ladder", "cheap.yaml", "--draws", 10).out
    assert " saves money " in printed
    assert "no gain" not in printed


def test_of_two_savings_the_larger_comes_first(listed):
    regimens = {"same": {**SHORT, "cost": 35}, "better": {**SHORT, "efficacy": 0.9, "cost": 1}}
    steps = {name: {"regimen": name, "one_of": "regimen"} for name in regimens}
    found = ladder(listed.set({"regimens": regimens, "steps": steps}), draws=0)
    assert list(found["key"]) == ["better"]


def test_a_saving_that_costs_health_is_left_off_and_said_to_be_a_saving(country):
    cheap = {"regimens.cheap": {**SHORT, "cost": 1}, "steps.cheap.regimen": "cheap"}
    as_good = country.set(cheap)
    worse = climb(as_good.set({"regimens.cheap.efficacy": 0.58}), draws=0)
    assert advice.left_off(worse) == [
        "Left off the ladder, because it would do no net good here, though it would save money: "
        "cheap.",
        "Left off the ladder, because an alternative to it is better value: routine_1.",
    ]
    assert advice.worthwhile(climb(as_good, 0), 2000, under=worse) == (
        "steps 2 and 3 would be worth their cost (step 1 would save money, but avert nothing)"
    )


def test_steps_that_avert_nothing_or_are_in_place_are_left_off_and_named():
    edits = {"population.hiv_at_birth": 0, "prevention.regimen": "3HP"}
    found = climb(ode_model.load("kenya", edits), draws=0)
    assert not {"hiv_clinic", "short_regimen"} & set(found.keys)
    assert (
        advice.left_off(found)[0]
        == "Left off the ladder, because today’s care has it already: 3HP."
    )
    assert "would do no net good here: HIV clinic" in advice.left_off(found)[1]


@pytest.mark.parametrize("budget", [1, 2e5, 394_000, 1e6, 2.5e7])
def test_a_budget_takes_steps_in_order_and_a_share_of_the_next(country, budget):
    whole, bought = ladder(country, draws=0), ladder(country, draws=0, budget=budget)
    *taken, share = bought["share"]
    assert bought["added_cost"].sum() == pytest.approx(budget)
    assert (taken, 0 < share < 1) == ([1] * len(taken), True)
    assert bought["deaths_averted"].sum() == pytest.approx(
        np.interp(
            budget, [0, *whole["added_cost"].cumsum()], [0, *whole["deaths_averted"].cumsum()]
        )
    )


def test_a_better_package_that_skips_a_step_is_pointed_out():
    found = climb(kenya := ode_model.load("kenya"))
    low, gdp = kenya["economics.threshold"], kenya["economics.gdp_per_capita"]
    assert (found.worth(low), found.shortcut(low), found.shortcut(gdp)) == (4, [1, 2, 4], [])
    assert "taking just steps 1, 2 and 4" in advice.verdicts(found, {"health_budget": low})[1]


def test_a_step_that_could_withdraw_todays_tracing_is_warned_of(country):
    with pytest.warns(PedtbWarning, match="replaces the status quo's own contact_coverage"):
        country.set({"strategies.status_quo.contact_coverage": 0.5})


def test_only_a_threshold_of_ones_own_stops_a_budget(country):
    whole, found = ladder(country, draws=0), climb(country, 0)
    budget, wtp = 0.99 * whole["added_cost"].sum(), 1.01 * whole["icer"][0]
    assert len(ladder(country, draws=0, budget=budget)) == len(whole)
    assert ladder(country, draws=0, budget=budget, wtp=wtp)["share"].tolist() == [1]
    assert advice.spending(found, {"gdp": wtp}, budget)[-1] == (
        "This budget buys more than is worth its cost at GDP per capita."
    )
    (left,) = advice.spending(found, {"wtp": wtp}, budget)
    assert left.endswith("is not spent, because the next step is not worth its cost.")


def test_a_budget_pays_start_up_and_cost_lines_in_full(country):
    lines = {
        "training": {"step": "clinic", "one_off": 4e4},
        "staff": {"step": "clinic", "yearly": 1e4},
    }
    costly = country.set({"start_up.hiv_clinic": 6e4, "cost_lines": lines})
    fixed = 1e5 * 0.03 / -np.expm1(-0.3) + 1e4
    assert ladder(costly, draws=0)["added_cost"][0] == pytest.approx(394631 + fixed, rel=1e-5)
    (half,) = ladder(costly, draws=0, budget=fixed + 394631 / 2).itertuples()
    assert (half.share, half.deaths_averted) == pytest.approx((0.5, 29.076 / 2), rel=1e-4)
    assert half.added_cost == pytest.approx(fixed + 394631 / 2)
    assert half.icer == pytest.approx(half.added_cost / half.dalys_averted)
    (instead,) = ladder(costly, draws=0, budget=0.99 * fixed).itertuples()
    assert (instead.step, instead.action) == (2, "Trace contacts under 5")
    assert instead.added_cost == pytest.approx(0.99 * fixed)
    assert (instead.strategy, instead.comparator) == ("contacts_under_5", "status_quo")
    only_the_first = {"wtp": ladder(costly, draws=0)["icer"][:2].mean()}
    assert advice.spending(climb(costly, 0), only_the_first, fixed + 100) == [
        "Step 1 is passed over, because this money does more without its fixed costs.",
        "$21,700 a year is not spent, because no other step can make use of it.",
    ]
    alone = costly.set({f"steps.{k}": None for k in costly.names("steps") if k != "clinic"})
    assert ladder(alone, draws=0, budget=0.99 * fixed).empty
    assert "the next step costs more to start" in advice.spending(climb(alone, 0), {}, 1000)[0]
    dear, plain = (ode_model.rollout(each, "clinic", years=2) for each in (costly, country))
    assert list(dear["cost_by_kind"].sel(kind="start_up")[:, 1]) == pytest.approx([1.1e5, 1e4])
    # One-off costs are paid at the start, and yearly ones in the middle of each year.
    more = (dear["discounted_added_cost"] - plain["discounted_added_cost"]).item()
    assert more == pytest.approx(1e5 + 1e4 * (np.exp(-0.015) + np.exp(-0.045)))


def test_a_start_up_cost_is_not_refunded_while_most_of_the_country_still_needs_it():
    strategies = {"traced": {"contact_coverage": "contacts"}, "all": {"routine_ages": "0-4"}}
    edits = {f"strategies.{name}": keys for name, keys in strategies.items()}
    paper = ode_model.load(None, {**edits, "compare": list(strategies), "start_up.contacts": 1.7e8})
    whole = ladder(paper, draws=0)
    assert list(whole["key"]) == ["traced", "all"]
    first, second = whole["added_cost"]
    assert list(ladder(paper, draws=0, budget=first + second / 50)["share"]) == pytest.approx(
        [1, 0.02]
    )
    assert list(ladder(paper, draws=0, budget=1e12, wtp=1.001 * whole["icer"][1])["share"]) == [
        1,
        1,
    ]


def test_together_sums_the_steps_that_are_taken_and_no_more(country):
    found = climb(country, draws=0)
    # Of the independent table's 2,268.6 TB deaths, the first two steps leave 2,195.0.
    assert advice.purchase(found, found.bought(None, 2000)) == (
        "Together, steps 1 and 2 would avert 73 deaths a year (3.2% of child TB deaths), and add "
        "$1.18M a year."
    )
    assert advice.purchase(found, found.bought(found.climbed[0][1:3].mean())).startswith(
        "Together, step 1, with 50% of step 2, would avert 51 deaths a year"
    )
    assert advice.spending(found, {}, found.climbed[0][-1] + 5e6) == [
        "$5M a year is not spent, because no step is left."
    ]


def test_a_slight_step_does_not_make_the_headline(country):
    cheap = country.set({"regimens.cheap": {**SHORT, "cost": 1}, "steps.cheap.regimen": "cheap"})
    assert advice.headline(climb(cheap, 0), {"gdp": 1000}) == (
        "Recommendation",
        "Trace contacts under 5 and screen children in HIV clinics",
    )
    assert advice.headline(climb(cheap, 0), {"gdp": 1})[1] == "Switch preventive treatment to cheap"


def test_the_harm_and_close_calls_are_said_with_the_step(country):
    found = climb(country.set({"visit.contact_cost": 13}), draws=0)
    table = advice.worded(found, {"gdp": 3200})
    result = ode_model.run(country.set({"compare": "hiv_clinic"}))
    wrongly = result["added_wrongly_treated"].item(1)
    # The clinic screens twice a year until age 10, by symptoms and then two tests.
    detects = 0.61 * (1 - (1 - 0.31) * (1 - 0.5))
    ill = result["undiagnosed_by_group"].sel(hiv="positive", age=slice(0, 9)).sum(["age", "bcg"])
    treated = 0.75 * 2 * detects * ill.item(1)
    assert table["treated_with_tb"][0] == pytest.approx(treated / (treated + wrongly), rel=0.15)
    first, second, third, fourth = advice.remarks(found, table)
    assert f"about {100 * table['treated_with_tb'][0]:.0f} have TB" in first[0]
    assert "It costs about the same per DALY as step 1, so either could come first." in second
    assert third[-1] == "It is a close call at GDP per capita."
    assert not any("either" in sentence or "close" in sentence for sentence in fourth)
    table = table.assign(treated_with_tb=[0.21, 0.19, 0.6, 0.1], added_wrongly_treated=100)
    assert advice.harm_cautions(table, found.first(3)) == [
        "About 300 more children a year would be treated for TB without having it. "
        "Caution: in step 2, fewer than one in five of the children who are treated for TB would "
        "have it."
    ]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (
            {},
            "At the health-budget threshold ($550 per DALY), only step 1 is worth its cost. At GDP "
            "per capita ($2,000 per DALY), steps 1 and 2 are worth their cost. Paid for from "
            "today’s health budget, step 2 would probably displace",
        ),
        ({"economics.threshold": 700}, "The verdict is the same at the health-budget threshold"),
        ({"economics.threshold": 10}, "($10 per DALY), no step is worth its cost."),
        (
            {"economics.gdp_per_capita": PLACEHOLDER},
            "GDP per capita is a placeholder here",
        ),
        ({"steps.young": None}, "the strategy “Contacts under 5 + HIV clinic” has a higher net"),
    ],
)
def test_the_verdicts_say_when_they_differ_or_cannot_be_given(country, edit, words):
    assert words in said(country.set(edit), draws=0)


def test_run_gives_no_verdict_at_a_placeholder(pedtb):
    guess = "economics.gdp_per_capita={value: 6000, source: placeholder}"
    printed = pedtb("run", "--solver", "exact", "--set", guess).out
    assert "GDP per capita is a placeholder" in printed
    assert "best strategy" not in printed


def test_run_and_the_ladder_command_give_the_ladder_of_the_standard_sample(pedtb):
    steps = ladder("nigeria", draws=1000, seed=1)
    assert list(pedtb("ladder", "nigeria", "--format", "csv").table["icer"]) == pytest.approx(
        list(steps["icer"]), rel=1e-12
    )
    printed = pedtb("run", "nigeria").out
    assert "frontier" not in printed
    for row in steps.itertuples():
        assert f"  {row.step}. {row.action} ({row.key})\n" in printed
    assert f"; ${steps['icer'][1]:.0f} per DALY" in printed


def test_the_sample_depends_neither_on_the_ladder_nor_on_what_is_compared():
    whole = ode_model.psa(ode_model.load("kenya", {"compare": "sick_under_5"}), 5)
    other = ode_model.psa(ode_model.load("kenya", {"compare": "routine_2"}), 5)
    assert "tests.assessment.cost" in other
    xr.testing.assert_equal(whole.drop_dims("strategy"), other.drop_dims("strategy"))


def test_a_saved_psa_gives_the_ladder_of_its_draws(uncertain):
    saved = ladder(uncertain, psa=ode_model.psa(uncertain, 6, seed=3))
    assert saved.equals(ladder(uncertain, draws=6, seed=3))
    assert (saved.attrs["draws"], saved.attrs["seed"]) == (6, 3)


def test_every_study_compares_the_sets_own_strategies_and_the_rungs(uncertain):
    rungs = ladder(uncertain)["strategy"]
    expected = list(dict.fromkeys([*uncertain.names("strategies"), *rungs]))
    assert len(expected) == 19
    for result in (
        ode_model.run(uncertain),
        ode_model.psa(uncertain, 4, seed=9, shard="2/2"),
        ode_model.structural(uncertain.set({"scenarios.a": {"set": {"visit.contact_cost": 900}}})),
        ode_model.threshold(uncertain, "visit.contact_cost", [1, 900]),
    ):
        assert list(result["strategy"].values) == expected


@pytest.mark.parametrize("seed", range(4))
def test_a_frontiers_steps_add_up_and_get_dearer(known, seed):
    risk, cost = np.random.default_rng(seed).uniform([0.005, 1], [0.05, 200])
    changed = known.set({"infection.annual_risk": risk, "tests.tst.cost": cost})
    steps, run = ladder(changed, draws=0), ode_model.run(changed, solver="exact")
    assert steps["icer"].is_monotonic_increasing
    assert steps["dalys_averted"].sum() == pytest.approx(run["dalys_averted"].max().item())


def test_of_strategies_that_do_the_same_the_simplest_is_the_step(listed):
    steps = ladder(listed.set({"population.hiv_at_birth": 0}), draws=0)
    assert list(steps["strategy"][:2]) == ["contacts_under_5", "contacts"]


def test_a_negative_budget_is_refused(country, pedtb):
    with pytest.raises(InputError, match="budget: -1 is out of range"):
        ladder(country, budget=-1)
    assert "budget: -1 is out" in pedtb("ladder", "--draws", 0, "--budget", -1).error


def test_the_figures_to_check_are_local_and_can_change_the_verdict(uncertain):
    few = uncertain.set({"compare": THREE})
    sample = ode_model.psa(few, 300)
    checks = worth_checking(few, sample, ["status_quo", *THREE], [700])
    first = checks.iloc[0]
    assert (first["parameter"], first["step"]) == ("visit.contact_cost", 2)
    assert first["evppi"] > 0
    assert "prevention.effectiveness" not in set(checks["parameter"])
    dear = ladder(few.set({"visit.contact_cost": 312}), draws=0)
    assert first["icer_high"] == pytest.approx(dear["icer"][1])
    by_swing = worth_checking(few, sample, ["status_quo", *THREE], [])
    assert list(by_swing["parameter"][:1]) == ["visit.contact_cost"]
    # The X-ray's price moves every step a little, and the one named is the one that it tips.
    icers = ladder(few, draws=0)["icer"]
    for step in (1, 2):
        tipped = worth_checking(
            few, sample.head(draw=20), ["status_quo", *THREE], [icers[step - 1]]
        )
        assert tipped.set_index("parameter")["step"]["tests.xray.cost"] == step


def test_the_only_uncertain_figure_is_worth_all_that_there_is_to_know(listed):
    cost = {"value": 25, "low": 5, "high": 125}
    certain = {estimate.name: estimate.value for estimate in listed.estimates if estimate.uncertain}
    one = listed.set({**certain, "compare": THREE, "visit.contact_cost": cost})
    sample = ode_model.psa(one, 300)
    benefit = -xr.DataArray([550, 700]) * sample["dalys"] - sample["cost"]
    regret = benefit.max("strategy").mean("draw") - benefit.mean("draw").max("strategy")
    (value,) = worth_checking(one, sample, ["status_quo", *THREE], [550, 700])["evppi"]
    assert value == pytest.approx(regret.mean().item(), rel=0.02)
