"""The page's spending of a budget, in a real browser, against Python's."""

from collections import Counter

import numpy as np

from ode_model.studies.ladder.spending import MOST_TRIED, Costs, Limit, Offer, spend

SPEND = """cases => cases.map(({offer, wtp, budget, judged_at}) => {
    const bought = spend(new Offer(offer, explorer.rules), wtp, budget);
    return {...bought, offer: null, worth: bought.isWorth(judged_at),
        icers: bought.shares.map((_, step) => bought.icer(step))};
})"""


def random_offer(rng):
    """Small whole numbers make many ties. As on any ladder, no step has an infinite ICER."""
    count, lines = rng.integers(0, 8), 3
    running = rng.integers(-3, 12, count).astype(float)
    dalys = rng.integers(1, 6, count).astype(float)
    needs = rng.random((count, lines)) < 0.3
    # The first step that needs a fixed cost pays it.
    fixed = np.where(needs & (needs.cumsum(axis=0) == 1), rng.integers(1, 9, lines), 0.0)
    dalys[(running + fixed.sum(axis=1) < 0) & (rng.random(count) < 0.5)] = 0
    if rng.random() < 0.5:
        dalys *= rng.uniform(0.8, 1.2, count)
    builds_on = np.tril(rng.random((count, count)) < rng.choice([0, 0.3, 1]), -1)
    return offer_of(running, fixed, dalys, needs, builds_on)


def offer_of(running, fixed, dalys, needs, builds_on):
    unforced = np.zeros(len(dalys), bool)
    return Offer(Costs(running[:, None], fixed), dalys[:, None], needs, unforced, builds_on)


def spent_in_both(page, cases):
    """Asserts that they agree on each offer, threshold and budget. Returns what Python buys."""
    judged_at = 3.0
    given = [
        {
            "offer": {
                "running": offer.costs.running[:, 0].tolist(),
                "fixed": offer.costs.fixed.tolist(),
                "dalys": offer.dalys[:, 0].tolist(),
                "needs": offer.needs.tolist(),
                "buildsOn": [np.flatnonzero(row).tolist() for row in offer.builds_on],
            },
            "wtp": wtp,
            "budget": budget,
            "judged_at": judged_at,
        }
        for offer, wtp, budget in cases
    ]
    every = []
    for (offer, wtp, budget), case, found in zip(
        cases, given, page.evaluate(SPEND, given), strict=True
    ):
        bought = spend(offer, wtp, [] if budget is None else [Limit(budget, offer.costs)])
        # So the page can do without the rule by which a region goes without a step.
        assert bought.kept[: bought.wanted].all(), case
        assert found["wanted"] == bought.wanted, case
        assert tuple(found["passedOver"]) == bought.passed_over, case
        assert found["stranded"] == bought.stranded, case
        assert found["runsOutIn"] == bought.runs_out_in, case
        assert found["worth"] == bought.is_worth(judged_at).tolist(), case
        np.testing.assert_allclose(found["shares"], bought.shares[:, 0], 1e-12, err_msg=str(case))
        np.testing.assert_allclose(found["fixedCost"], bought.fixed_cost, 1e-12, err_msg=str(case))
        np.testing.assert_allclose(found["icers"], bought.icers, 1e-12, err_msg=str(case))
        every.append(bought)
    return every


def test_random_offers_are_spent_as_in_python(open_page, everything):
    rng, cases = np.random.default_rng(4), []
    for _ in range(600):
        offer = random_offer(rng)
        wtp = float(rng.integers(0, 9)) if rng.random() < 0.5 else None
        budget = float(rng.integers(0, 30)) if rng.random() < 0.9 else None
        cases.append((offer, wtp, budget))
    # More steps have fixed costs than are tried in every way, and only the last has none.
    fixed = np.diag([*rng.uniform(2, 4, MOST_TRIED + 1), 0])
    ones = np.ones(len(fixed))
    cases.append((offer_of(ones, fixed, ones, fixed > 0, np.zeros(fixed.shape, bool)), None, 1.5))

    *every, crowded = spent_in_both(open_page(everything).page, cases)
    assert crowded.taken == [MOST_TRIED + 1]
    seen = Counter()
    for bought in every:
        offer = bought.offer
        seen["passed over"] += bool(bought.passed_over)
        seen["stranded"] += bool(bought.stranded)
        seen["pays for another"] += (bought.fixed_cost > offer.costs.fixed.sum(axis=1)).any()
        seen["spoilt"] += bought.spoilt(3.0).any()
        seen["saves, and averts nothing"] += np.isneginf(bought.icers).any()
    assert min(seen.values()) >= 5, seen
