"""Spending, on offers small enough to follow by hand, and on random ones against a slow twin."""

from itertools import product

import numpy as np
import pytest

from ode_model.studies.ladder.spending import MOST_TRIED, Costs, Limit, Offer, spend


def offer(running, dalys, fixed=None, needs=None, forced=(), builds_on=()):
    """Each step's fixed cost is a line of its own, which only it needs unless `needs` says so."""
    running, dalys = (np.array(x, float).reshape(len(running), -1) for x in (running, dalys))
    fixed = np.diag(np.zeros(len(running)) if fixed is None else np.array(fixed, float))
    needs = fixed > 0 if needs is None else np.array(needs, bool)
    is_forced = np.isin(range(len(running)), forced)
    built = np.zeros(fixed.shape, bool)
    for later, earlier in builds_on:
        built[later, earlier] = True
    return Offer(Costs(running, fixed), dalys, needs, is_forced, built)


def spent(found, money=None, wtp=None):
    return spend(found, wtp, [] if money is None else [Limit(money, found.costs)])


def shares(found, money=None, wtp=None):
    return np.round(spent(found, money, wtp).shares, 9).squeeze().tolist()


def cost(spending):
    return (spending.shares * spending.offer.costs.running).sum() + spending.fixed_cost.sum()


def test_one_region_takes_steps_in_order_and_a_share_of_the_next():
    # The first saves money, and the last is better value than the one that it comes after.
    ladder = offer([-10, 20, 60, 40], [1, 10, 10, 20])
    assert shares(ladder, 0) == [1, 0.5, 0, 0]
    assert shares(ladder, 40) == [1, 1, 0.5, 0]
    assert shares(ladder, 80) == [1, 1, 1, 0.25]
    assert (spent(ladder, 80).runs_out_in, spent(ladder, 110).runs_out_in) == (3, None)
    # At 4, the third is wanted for the sake of the fourth, and is bought in part like any other.
    assert shares(ladder, wtp=4) == [1, 1, 1, 1]
    assert shares(ladder, 40, wtp=4) == [1, 1, 0.5, 0]
    assert shares(ladder, wtp=3) == shares(ladder, wtp=2) == [1, 1, 0, 0]


def test_a_region_goes_without_a_step_that_does_no_good_or_is_too_dear_there():
    ladder = offer([[10, 10, 10, -1, -1]], [[10, 2, -1, -1, 0]])
    assert shares(ladder) == [1, 1, 0, 0, 1]
    assert shares(ladder, wtp=5) == [1, 1, 0, 0, 1]
    assert shares(ladder, wtp=4.9) == [1, 0, 0, 0, 1]


def test_a_region_that_is_at_the_threshold_but_for_rounding_keeps_its_step():
    assert shares(offer([[0.1, 0.1 + 0.2]], [[1, 1]]), wtp=0.3) == [1, 1]


def test_a_step_that_is_wanted_for_a_later_one_is_kept_only_where_the_two_are_worth_it():
    ladder = offer([[60, 60], [10, 10]], [[10, 10], [40, 4]])
    assert shares(ladder, wtp=4) == [[1, 0], [1, 1]]


def test_money_goes_to_the_best_pair_but_never_before_an_earlier_step_in_that_region():
    # Per DALY, the first step costs 1, 5 and 20, and the second 2, 1 and 3.
    ladder = offer([[10, 10, 20], [10, 10, 30]], [[10, 2, 1], [5, 10, 10]])
    assert shares(ladder, 15) == [[1, 0, 0], [0.5, 0, 0]]
    assert shares(ladder, 35) == [[1, 1, 0], [1, 0.5, 0]]
    # With a threshold the third region does not keep the first step, so need not wait for it.
    assert shares(ladder, 35, wtp=10) == [[1, 0, 0], [1, 0, 0.5]]


def test_regions_that_are_all_but_level_finish_a_step_before_the_next():
    ladder = offer([[10, 10.05], [10, 10]], [[1, 1], [5, 5]])
    assert shares(ladder, 25.05) == [[1, 1], [0.5, 0]]


def test_a_forced_step_leads_and_is_taken_everywhere():
    ladder = offer([[10, 10], [10, 10]], [[1, -1], [10, 10]], fixed=[5, 0], forced=[0])
    assert shares(ladder, wtp=2) == [[1, 1], [1, 1]]
    assert shares(ladder, 20, wtp=2) == [[1, 0.5], [0, 0]]
    assert shares(ladder, 30, wtp=2) == [[1, 1], [0.5, 0]]
    assert list(spent(ladder, wtp=2).is_worth(2)) == [False, True]
    assert (spent(ladder, 4).taken, spent(ladder, 4).runs_out_in) == ([], 0)


def test_a_step_is_passed_over_until_its_part_averts_more_than_the_next_would():
    ladder = offer([50, 200], [100, 100], fixed=[50, 0])
    assert (shares(ladder, 40), spent(ladder, 40).passed_over) == ([0, 0.2], (0,))
    assert shares(ladder, 60) == [0, 0.3]
    assert (shares(ladder, 70), spent(ladder, 70).passed_over) == ([0.4, 0], ())
    assert list(spent(ladder, 70).icers) == pytest.approx([70 / 40, 2])


def test_a_part_that_is_over_the_threshold_as_bought_is_dropped():
    ladder = offer([50], [100], fixed=[50])
    assert (shares(ladder, 60), shares(ladder, 60, wtp=3)) == (0.2, 0.2)
    assert (shares(ladder, 60, wtp=2.9), spent(ladder, 60, wtp=2.9).passed_over) == (0, (0,))
    assert [spent(ladder, 60).is_worth(wtp)[0] for wtp in (3, 2.9)] == [True, False]


def test_a_later_step_pays_a_start_up_cost_that_it_shares_with_one_passed_over():
    # The first step needs its own training, and a start-up cost that the second needs too.
    fixed = np.array([[100.0, 20], [0, 0]])
    costs, needs = Costs(np.array([[10.0], [40]]), fixed), np.array([[1, 1], [0, 1]], bool)
    ladder = Offer(
        costs, np.array([[130.0], [20]]), needs, np.zeros(2, bool), np.zeros((2, 2), bool)
    )
    assert (shares(ladder, 30), list(spent(ladder, 30).fixed_cost)) == ([0, 0.25], [0, 20])
    assert list(spent(ladder, 150).fixed_cost) == [120, 0]
    # Whole, the second costs 2 per DALY after the first, but 3 without it.
    assert (shares(ladder, 100, wtp=3), shares(ladder, 100, wtp=2.5)) == ([0, 1], [0, 0])


def test_a_step_is_not_taken_without_one_that_it_builds_on():
    steps = {"running": [50, 200, 200, 400], "dalys": [100] * 4, "fixed": [50, 0, 0, 0]}
    ladder = offer(**steps, builds_on=[(1, 0), (2, 1)])
    assert (shares(ladder, 40), spent(ladder, 40).stranded) == ([0, 0, 0, 0.1], [1, 2])
    assert shares(ladder, 60) == [0.2, 0, 0, 0]
    assert (shares(ladder, 60, wtp=2.5), spent(ladder, 60, wtp=1.5).stranded) == ([0] * 4, [])
    # If one that builds on it is forced in, it stays, even in a part that is over the threshold.
    assert shares(offer(**steps, builds_on=[(1, 0)], forced=[1]), 60, wtp=2.5) == [0.2, 0, 0, 0]


def test_fixed_costs_count_in_whether_a_step_is_wanted():
    ladder = offer([50], [100], fixed=[50])
    assert [shares(ladder, wtp=wtp) for wtp in (1, 0.99)] == [1, 0]
    assert list(ladder.icers) == [1]


def test_both_limits_hold():
    ladder = offer([10, 10], [10, 5])
    dearer = Costs(3 * ladder.costs.running, ladder.costs.fixed)
    for yearly, total, expected in ((15, 36, [1, 0.2]), (11, 36, [1, 0.1]), (15, 15, [0.5, 0])):
        found = spend(ladder, None, [Limit(yearly, ladder.costs), Limit(total, dearer)])
        assert list(found.shares[:, 0]) == pytest.approx(expected)


def test_with_very_many_fixed_costs_the_dearest_can_still_be_passed_over(monkeypatch):
    assert MOST_TRIED >= 7  # every usual step that can be on one ladder
    monkeypatch.setattr("ode_model.studies.ladder.spending.MOST_TRIED", 1)
    assert shares(offer([10, 10], [100, 5], fixed=[90, 1]), 11) == [0, 1]
    assert shares(offer([10, 10], [12, 101], fixed=[2, 91]), 3, wtp=1) == [0, 0]


def at_random(random, regions):
    steps = random.integers(1, 6)
    running = random.lognormal(0, 1, (steps, regions))
    dalys = random.lognormal(0, 1, (steps, regions)) * random.choice(
        [1, -0.1], running.shape, p=[0.9, 0.1]
    )
    fixed = random.lognormal(0, 1, steps) * regions * random.choice([0, 1], steps)
    return offer(running, dalys, fixed), random.choice([None, 3.0])


@pytest.mark.parametrize("regions", [1, 4])
def test_more_money_averts_no_fewer_dalys_and_is_never_overspent(regions):
    random = np.random.default_rng(regions)
    for _ in range(40):
        ladder, wtp = at_random(random, regions)
        budgets = np.linspace(0, 1.1 * ladder.costs.whole.sum(), 15)
        bought = [spent(ladder, money, wtp) for money in budgets]
        assert (np.diff([each.dalys.sum() for each in bought]) >= -1e-12).all()
        for money, each in zip(budgets, bought, strict=True):
            assert cost(each) <= money * (1 + 1e-12)
            assert each.runs_out_in not in each.taken or cost(each) == pytest.approx(money)
            assert not each.shares[ladder.dalys < 0].any()


def one_pair_at_a_time(ladder, money, left_out):
    """The DALYs that money averts, going each time to the best of the regions' next steps."""
    running, dalys, unpaid = ladder.costs.running, ladder.dalys, ladder.costs.fixed.sum(axis=1)
    queues = [
        [step for step in range(len(dalys)) if dalys[step, region] > 0 and not left_out[step]]
        for region in range(dalys.shape[1])
    ]
    averted = 0
    while waiting := [(queue[0], region) for region, queue in enumerate(queues) if queue]:
        step, region = pair = min(waiting, key=lambda pair: running[pair] / dalys[pair])
        money, unpaid[step] = money - unpaid[step], 0
        if money < running[pair]:
            return averted + max(money, 0) / running[pair] * dalys[pair]
        money, averted = money - running[pair], averted + dalys[pair]
        queues[region].pop(0)
    return averted


def test_it_is_the_best_of_every_choice_of_steps_with_fixed_costs(monkeypatch):
    monkeypatch.setattr("ode_model.studies.ladder.spending.BEHIND", 1)
    random = np.random.default_rng(0)
    for _ in range(100):
        ladder, _ = at_random(random, 3)
        money = random.uniform(0, ladder.costs.whole.sum())
        choices = product(*([False, x > 0] for x in ladder.costs.fixed.sum(axis=1)))
        best = max(one_pair_at_a_time(ladder, money, left_out) for left_out in choices)
        assert spent(ladder, money).dalys.sum() == pytest.approx(best)
