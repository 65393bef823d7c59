from itertools import product

import numpy as np
import pytest

import ode_model
from ode_model import PedtbWarning
from ode_model.model.strategies import strategy
from ode_model.report.tables.planning import search_notes
from ode_model.studies.ladder.ladder import climb
from ode_model.studies.search.programmes import MAX_CANDIDATES
from ode_model.studies.solving.runs import chunk_size

AGES = [[], [1], [3], [1, 3]]
SPACE = {
    "ages": [1, 3],
    "algorithms": ["routine", "routine_symptoms"],
    "regimens": ["standard", "1HP"],
    "contact_coverages": ["status_quo_contacts", 0.9],
}


@pytest.fixture(scope="module")
def small():
    return ode_model.load(overrides={"search": SPACE, "start_up.routine": 1e7})


@pytest.fixture(scope="module")
def exhaustive(small):
    """Every combination written out as a strategy, and integrated."""
    keys = ("routine_ages", "routine_algorithm", "regimen", "contact_coverage")
    combinations = product(AGES, SPACE["algorithms"], SPACE["regimens"], SPACE["contact_coverages"])
    strategies = {
        f"s{i}": dict(zip(keys, each, strict=True)) for i, each in enumerate(combinations)
    }
    return ode_model.run(small.set({"strategies": strategies, "compare": list(strategies)}))


@pytest.mark.parametrize(
    ("budget", "wtp"),
    [(0, None), (6e7, None), (2e8, None), (None, 3000), (None, 20_000), (1e8, 20_000)],
)
def test_it_agrees_with_exhaustive_search(small, exhaustive, budget, wtp):
    cost, averted = exhaustive["added_cost"].values, exhaustive["dalys_averted"].values
    score = averted if wtp is None else wtp * averted - cost
    winner = np.where(cost <= (np.inf if budget is None else budget), score, -np.inf).argmax()
    table = ode_model.optimise(small, budget=budget, wtp=wtp, draws=0, scenarios=False).programmes
    assert len(table) == (3 * 2 + 1) * 2 * 2
    assert list(table.loc[0, ["added_cost", "dalys_averted"]]) == pytest.approx(
        [cost[winner], averted[winner]], rel=1e-6
    )
    np.testing.assert_allclose(np.unique(table["icer"]), np.unique(exhaustive["icer"]), rtol=1e-5)


def test_the_short_lists_chances_are_its_acceptability(small, tmp_path):
    search = ode_model.optimise(small, wtp=5000, draws=300)
    ode_model.save(search.parameters, tmp_path / "short.yaml")
    sample = ode_model.psa(tmp_path / "short.yaml", 300)
    expected = ode_model.economics.acceptability(sample, 5000)["probability"][0].to_series()
    chances = search.programmes.set_index("strategy")["probability_best"].dropna()
    assert chances.to_dict() == pytest.approx(expected.to_dict())
    assert 0 < chances[search.best] < 1


def test_a_programme_cannot_be_best_in_a_draw_where_it_is_unaffordable(small):
    table = ode_model.optimise(small, budget=1e8, draws=300).programmes.dropna(
        subset="probability_best"
    )
    assert (table["probability_best"] <= table["probability_affordable"]).all()
    assert table["probability_affordable"].between(0.01, 0.99).any()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--budget -1", "budget: -1"),
        ("--set search.ages=0-14", "over the limit of 120,000"),
        ("--set search.regimens=4R", "'4R' is not defined"),
    ],
)
def test_bad_input(pedtb, arguments, message):
    assert message in pedtb("optimise", *arguments.split()).error


def test_regimens_that_are_never_given_do_not_multiply_the_programmes(small):
    table = ode_model.optimise(small.set({"prevention.offered": False}), draws=0).programmes
    assert len(table) == (3 * 2 + 1) * 2


def test_a_label_says_what_changes_from_today(small):
    table = ode_model.optimise(small.set({"prevention.regimen": "1HP"}), draws=0).programmes
    assert {"Standard regimen", "Routine at 1+3", "Contacts 90%"} <= set(table["label"])


def test_the_largest_search_allowed_still_gets_a_draw_in_each_chunk():
    assert chunk_size(MAX_CANDIDATES) == 1


@pytest.mark.parametrize("age", [1, 7])
def test_todays_routine_screening_is_tried_with_each_algorithm(small, age):
    today = small.set({"strategies.status_quo.routine_ages": age})
    table = ode_model.optimise(today, draws=0, scenarios=False).programmes.set_index("label")
    other = {"routine_ages": age, "routine_algorithm": "routine_symptoms"}
    twin = ode_model.run(today.set({"strategies.s": other, "compare": "s"}), solver="exact")
    assert table.loc[f"Routine symptoms at {age}", "added_cost"] == pytest.approx(
        twin["added_cost"][1].item()
    )
    assert table.index.is_unique
    assert {f"Contacts 90%, routine at {age}", "Contacts 90%, no routine screening"} <= {
        *table.index
    }


def test_a_countrys_search_has_the_care_that_who_recommends(tmp_path):
    few = {"ages": 2, "algorithms": "routine", "regimens": "standard"}
    kenya = ode_model.load("kenya", {"search": few, "steps": None})
    search = ode_model.optimise(kenya, wtp=1e4, draws=0, scenarios=False)
    table, named = search.programmes.set_index("label"), ode_model.run(kenya, solver="exact")
    assert len(table) == 2 * 3 * 2 * 3
    assert {"Sick 0-4", "Contacts, sick 0-14"} <= set(table.index)
    for label, name in {
        "Contacts under 5": "contacts_under_5",
        "HIV clinic": "hiv_clinic",
        "Contacts under 5, HIV clinic": "contacts_under_5_hiv_clinic",
        "Contacts, HIV clinic": "contacts_hiv_clinic",
        "Contacts, routine at 2": "contacts_routine_2",
    }.items():
        assert table.loc[label, "dalys_averted"] == pytest.approx(
            named["dalys_averted"].sel(strategy=name).item()
        )
    ode_model.save(search.parameters, tmp_path / "short.yaml")
    again = ode_model.run(tmp_path / "short.yaml", solver="exact")
    np.testing.assert_allclose(again["cost"], table.loc[again["label"].values, "cost"])


def test_each_scenarios_best_is_that_of_a_search_under_it(small):
    search = ode_model.optimise(small, wtp=9000, draws=0)
    found = search.scenarios.set_index("scenario")
    twin = ode_model.optimise(small.under("lifetime_reading"), wtp=9000, draws=0, scenarios=False)
    table = twin.programmes.set_index("strategy")
    benefit = 9000 * table["dalys_averted"] - table["added_cost"]
    row = found.loc["Lifetime reading"]
    assert row["best"] == twin.best != search.best == found.loc["As given", "best"]
    assert row["shortfall"] == pytest.approx(benefit[twin.best] - benefit[search.best])
    assert (
        "If detection and fatality are shares of all episodes, the best programme is: "
        f"{table['label'].iloc[0]} (better by ${row['shortfall'] / 1e6:.1f}M a year)."
    ) in search_notes(search)


def test_a_scenarios_best_keeps_to_the_budget(small):
    dear = small.set({"scenarios": None, "scenarios.dear": {"set": {"tests.xray.cost": 300}}})
    search = ode_model.optimise(dear, budget=1e8, wtp=1e5, draws=0)
    twin = ode_model.optimise(dear.under("dear"), budget=1e8, wtp=1e5, draws=0, scenarios=False)
    assert list(search.scenarios["best"]) == [search.best, twin.best]
    assert list(search.scenarios["affordable"]) == [True, False]


def test_a_scenario_that_changes_the_search_is_left_out(small):
    other = small.set({"scenarios": None, "scenarios.a": {"set": {"search.ages": 4}}})
    with pytest.warns(PedtbWarning, match="'a' is left out. It changes which programmes"):
        assert len(ode_model.optimise(other, draws=0).scenarios) == 1


@pytest.mark.parametrize(("limit", "amount"), [("wtp", 4000), ("budget", 6e7)])
def test_the_short_list_has_the_best_at_three_times_the_limit(small, monkeypatch, limit, amount):
    monkeypatch.setattr("ode_model.studies.search.optimise.RUNNERS_UP", 1)
    low, high = (
        ode_model.optimise(small, draws=0, scenarios=False, **{limit: x})
        for x in (amount, 3 * amount)
    )
    assert high.best != low.best
    assert high.best in low.parameters["compare"]


@pytest.fixture(scope="module")
def nigeria():
    few = {"ages": 2, "algorithms": "routine_symptoms"}
    return ode_model.load("nigeria", {"search": few, "start_up.contacts": 1e6})


@pytest.mark.parametrize("budget", [0, 3e6, 1.2e7, 3e7])
def test_with_steps_a_budget_is_spent_and_buys_no_less_than_on_the_ladder(nigeria, budget):
    search = ode_model.optimise(nigeria, budget=budget, draws=30, scenarios=False)
    best, ladder = search.programmes.iloc[0], ode_model.ladder(nigeria, budget=budget, draws=30)
    assert (best["added_cost"], best["affordable"], best["basis"]) == (budget, True, "mean")
    assert best["dalys_averted"] >= ladder["dalys_averted"].sum() * (1 - 1e-9)
    # Its outcomes lie its share of the way between two whole programmes', as a PSA of those shows.
    both = search.parameters.set({"compare": [best["rest"], best["strategy"]]})
    found = climb(nigeria, 30).sample.solve([strategy(both, name) for name in both["compare"]])
    today = climb(nigeria, 30).sample.solve([strategy(both, "status_quo")])["deaths"].mean()
    rest, whole = today.item() - found["deaths"].mean("draw").values
    assert best["deaths_averted"] == pytest.approx(rest + best["share"] * (whole - rest))


def test_the_short_list_has_what_the_ladder_buys_if_that_passes_over_a_step(nigeria):
    line = {"step": "sick_under_5", "yearly": 5e6}
    costly = nigeria.set({"cost_lines.staff": line, "search.sick_ages": []})
    ladder = ode_model.ladder(costly, budget=9e6, draws=0)
    assert "sick_under_5" not in set(ladder["key"])
    assert ladder["key"].iloc[-1] == "sick_5_14"
    search = ode_model.optimise(costly, budget=9e6, draws=0, scenarios=False)
    assert ladder["strategy"].iloc[-1] in search.parameters["compare"]
    assert search.programmes["dalys_averted"][0] >= 0.99 * ladder["dalys_averted"].sum()


def test_a_part_that_bears_fixed_costs_has_the_ladders_cost_per_daly(nigeria):
    few = {f"steps.{key}": None for key in nigeria.names("steps") if key != "contacts_under_5"}
    alone = nigeria.set({**few, "search.clinic_months": [], "search.sick_ages": []})
    alone = alone.set({"search.regimens": "standard", "search.contact_ages": "0-4"})
    (step,) = ode_model.ladder(alone, budget=2e5, draws=0).itertuples()
    best = ode_model.optimise(alone, budget=2e5, draws=0, scenarios=False).programmes.iloc[0]
    assert (best["share"], best["icer"]) == pytest.approx((step.share, step.icer))
    assert step.icer > 2 * ode_model.ladder(alone, draws=0)["icer"][0]


def test_it_says_how_it_differs_from_the_ladder(nigeria):
    two = nigeria.set(
        {"search.clinic_months": [], "search.sick_ages": [], "steps.hiv_clinic": None}
    )
    two = two.set({"steps.sick_under_5": None})
    same = ode_model.optimise(two, budget=2e6, draws=30, scenarios=False)
    assert "The ladder's steps come to the same." in search_notes(same)
    part = ode_model.ladder(two, budget=2e6, draws=30)["share"].iloc[-1]
    assert same.programmes["share"][0] == pytest.approx(part)
    fewer = nigeria.set({"steps.short_regimen": None})
    search = ode_model.optimise(fewer, wtp=1000, draws=30, scenarios=False)
    ladder = ode_model.ladder(fewer, wtp=1000, draws=30).query("worth_at_wtp")
    more = search.programmes["dalys_averted"][0] - ladder["dalys_averted"].sum()
    (note,) = [each for each in search_notes(search) if each.startswith("Against that")]
    assert f"averts {more:,.0f} more DALYs a year" in note
    assert note.endswith("The difference: switch preventive treatment to 3HP.")


def test_with_steps_each_scenario_ranks_the_short_list_on_its_own_sample(nigeria):
    one = {"scenarios": None, "scenarios.dear": {"set": {"tests.assessment.cost": 5000}}}
    search = ode_model.optimise(nigeria.set(one), draws=30)
    ladder = ode_model.ladder(nigeria.set(one).under("dear"), draws=30)
    assert list(search.scenarios["best"]) == [search.best, ladder.attrs["best"]["gdp"]]
    assert list(search.scenarios["changed"]) == [False, True]
