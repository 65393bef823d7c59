"""How money is spent on a ladder's steps, in a whole country or among its regions.

Its twin, for one region, is js/spending.js in the explorer.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ode_model.arrays import ROUNDING, Array
from ode_model.economics import rule

# A step ranks this far behind an earlier one in its region. Regions that are all but level then
# finish the earlier step before any of them starts the later, as one country would.
BEHIND = 1.01
MOST_TRIED = 12  # steps with fixed costs, of which every choice is tried


class Costs(NamedTuple):
    """What the steps would cost in whole, each added to all those before it."""

    running: Array  # by step and region
    fixed: Array  # by step and line; paid in full, in however few regions the step is taken

    @property
    def whole(self) -> Array:
        return np.asarray(self.running.sum(axis=1) + self.fixed.sum(axis=1))


class Limit(NamedTuple):
    """Some money, and what the steps would take of it."""

    money: float
    costs: Costs


@dataclass(frozen=True)
class Offer:
    """The steps that can be bought, in the order of their ladder. All figures are for a year."""

    costs: Costs  # by which steps are judged
    dalys: Array  # averted, by step and region
    needs: Array  # by step and line: whether it needs a fixed cost, even one that another paid
    forced: Array  # by step: whether it is taken whatever it costs
    builds_on: Array  # by step and earlier step: whether its figures mean nothing without that

    @property
    def leading(self) -> int:
        """How many steps there are up to the last that is forced in."""
        return int(np.flatnonzero(self.forced).max(initial=-1)) + 1

    @cached_property
    def icers(self) -> Array:
        """Of each step, taken whole."""
        return rule.icer(self.costs.whole, self.dalys.sum(axis=1))

    @cached_property
    def regional_icers(self) -> Array:
        """By step and region, without the fixed costs."""
        return rule.icer(self.costs.running, self.dalys)

    def wanted(self, wtp: float | None) -> int:
        """How many steps, forced ones among them, give the highest net benefit; or else all."""
        if wtp is None:
            return len(self.dalys)
        cost, dalys = (np.cumsum([0, *each]) for each in (self.costs.whole, self.dalys.sum(axis=1)))
        return self.leading + int(rule.best(cost[self.leading :], dalys[self.leading :], wtp))

    def stranded(self, without: Sequence[int]) -> tuple[int, ...]:
        """The other steps that cannot be taken if these are not."""
        gone = list(without)
        for step in range(len(self.dalys)):
            if step not in gone and self.builds_on[step, gone].any():
                gone.append(step)
        return tuple(gone[len(without) :])

    def paid(self, fixed: Array, started: Iterable[int]) -> Array:
        """Who pays some `fixed` costs, if only these steps are started, and in this order.

        A step pays its own, and any that it needs of an earlier step which has not been started.
        """
        unpaid, paid = fixed.astype(float), np.zeros(fixed.shape)
        for step in started:
            paid[step] = unpaid[step] + self.needs[step] * unpaid[:step].sum(axis=0)
            unpaid[step] = 0
            unpaid[:step, self.needs[step]] = 0
        return paid


@dataclass(frozen=True)
class Spending:
    """What is bought of an offer. Steps are known by their places in it, from 0."""

    offer: Offer
    wanted: int  # so many steps would be taken if money allowed
    kept: Array  # by step and region: whether it would be taken there if money allowed
    shares: Array  # by step and region: how much of it is bought
    passed_over: tuple[int, ...] = ()  # wanted, but not worth their fixed costs with this money
    runs_out_in: int | None = None  # the step that the next of the money would have gone to

    @property
    def stranded(self) -> list[int]:
        """The steps that are wanted, but build on one that is passed over."""
        return [step for step in self.offer.stranded(self.passed_over) if step < self.wanted]

    @cached_property
    def taken(self) -> list[int]:
        """The steps of which any part is bought."""
        return list(np.flatnonzero(self.shares.any(axis=1)).tolist())

    @cached_property
    def is_whole(self) -> Array:
        """By step."""
        return np.asarray((self.shares == 1).all(axis=1))

    def paid(self, fixed: Array) -> Array:
        """By step and line, what is paid of some `fixed` costs."""
        return self.offer.paid(fixed, self.taken)

    @cached_property
    def fixed_cost(self) -> Array:
        """What each step pays, however little of it is bought."""
        return np.asarray(self.paid(self.offer.costs.fixed).sum(axis=1))

    @cached_property
    def dalys(self) -> Array:
        """What each step averts."""
        return np.asarray((self.shares * self.offer.dalys).sum(axis=1))

    @cached_property
    def icers(self) -> Array:
        """Each step's cost per DALY as it is bought; or, if none of it is, as it was offered."""
        cost = (self.shares * self.offer.costs.running).sum(axis=1) + self.fixed_cost
        return np.where(self.shares.any(axis=1), rule.icer(cost, self.dalys), self.offer.icers)

    def is_worth(self, wtp: float) -> Array:
        """By step, whether it is worth its cost. A forced one is only if it is so by itself."""
        offer = self.offer
        wanted = np.arange(len(offer.dalys)) < offer.wanted(wtp)
        wanted[: offer.leading] &= ~_is_over(offer.icers[: offer.leading], wtp)
        return np.asarray(wanted & ~self.spoilt(wtp))

    def spoilt(self, wtp: float) -> Array:
        """By step, whether its fixed costs put what is bought of it over a threshold.

        That is never so of a step that is bought as it was offered, since it was judged as that.
        """
        as_offered = self.is_whole & (self.fixed_cost <= self.offer.costs.fixed.sum(axis=1))
        return np.asarray((self.fixed_cost > 0) & ~as_offered & _is_over(self.icers, wtp))


def spend(offer: Offer, wtp: float | None, limits: Sequence[Limit] = ()) -> Spending:
    """Buy the steps that are worth their cost at `wtp`, as far as every one of the limits allows.

    Money goes to pairs of a step and a region, lowest cost per DALY first. If that leaves some
    unbought, it is spent again without each choice of the steps that have fixed costs, and the way
    that averts most is kept. Trying only those that are bought in part would not do: more money
    could then avert fewer DALYs, on coming to pay for the whole of one.
    """
    wanted = offer.wanted(wtp)
    kept = _kept(offer, wanted, wtp)
    best: Spending | None = None
    # A forced step stays, and so does any that it builds on.
    free = [n for n in range(wanted) if not offer.forced[[n, *offer.stranded([n])]].any()]
    for without in _choices_to_pass_over(offer, free):
        others = kept.copy()
        others[[*without, *offer.stranded(without)]] = False
        shares, runs_out_in = _bought(offer, _ranked(offer, others), limits)
        tried = Spending(offer, wanted, kept, shares, without, runs_out_in)
        if wtp is not None and tried.spoilt(wtp)[free].any():
            continue
        if not without and runs_out_in is None:
            return tried
        if best is None or _averts_more(tried, best):
            best = tried
    assert best is not None  # the last choice has no fixed costs to be spoilt by
    return best


def _is_over(icers: Array, wtp: float) -> Array:
    return icers > wtp * (1 + ROUNDING)


def _averts_more(one: Spending, other: Spending) -> bool:
    ours, theirs = one.dalys.sum(), other.dalys.sum()
    return bool(ours > theirs + ROUNDING * abs(theirs))


def _kept(offer: Offer, wanted: int, wtp: float | None) -> Array:
    """A region goes without a step that does no net good there, or is over the threshold there."""
    icers = offer.regional_icers[:wanted]
    keeps = icers < np.inf
    if wtp is not None:
        # A step that is over the threshold in all is wanted for the sake of those after it, so in
        # each region it is judged together with them.
        cost, dalys = (
            np.cumsum(each[:wanted][::-1], axis=0)[::-1]
            for each in (offer.costs.running, offer.dalys)
        )
        for_the_later = _is_over(offer.icers[:wanted], wtp)[:, None]
        keeps &= ~_is_over(np.where(for_the_later, rule.icer(cost, dalys), icers), wtp)
    kept = np.zeros(offer.dalys.shape, bool)
    kept[:wanted] = keeps | offer.forced[:wanted, None]
    return kept


def _ranked(offer: Offer, kept: Array) -> Array:
    """A row for each pair of a step and a region, in the order in which money goes to them."""
    pairs = []
    for steps in np.split(np.arange(len(kept)), [offer.leading]):
        ranks, earlier = np.zeros(kept.shape), np.zeros(kept.shape[1])
        for step in steps:
            # All savings rank alike, since the size of a negative ratio means nothing.
            ranks[step] = np.maximum(offer.regional_icers[step], BEHIND * earlier)
            earlier = np.where(kept[step], ranks[step], earlier)
        found = np.argwhere(kept & np.isin(np.arange(len(kept)), steps)[:, None])
        pairs.append(found[np.argsort(ranks[found[:, 0], found[:, 1]], kind="stable")])
    return np.concatenate(pairs)


def _choices_to_pass_over(offer: Offer, steps: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """Some of these to go without, the fewest first. The last has all that have fixed costs."""
    alone = {step: offer.paid(offer.costs.fixed, [step]).sum() for step in steps}
    costly = [step for step in steps if alone[step] > 0]
    dearest = sorted(sorted(costly, key=lambda step: -alone[step])[:MOST_TRIED])
    for count in range(len(dearest) + 1):
        # Of choices that come to the same, the first is kept, and it has the earlier steps.
        yield from reversed(list(combinations(dearest, count)))
    if costly != dearest:
        yield tuple(costly)


def _bought(offer: Offer, pairs: Array, limits: Sequence[Limit]) -> tuple[Array, int | None]:
    """The shares that the money buys of these pairs in turn, and the step in which it runs out."""
    steps, regions = pairs.T
    firsts = np.sort(np.unique(steps, return_index=True)[1])
    bought = np.ones(len(pairs))
    for money, costs in limits:
        fixed = np.zeros(len(pairs))
        fixed[firsts] = offer.paid(costs.fixed, steps[firsts]).sum(axis=1)[steps[firsts]]
        cost = costs.running[steps, regions] + fixed
        left = money - (np.cumsum(cost) - cost)
        bought = np.minimum(bought, rule.share_bought(left, cost, fixed))
    short = np.flatnonzero(bought < 1)
    if short.size:
        bought[short[0] + 1 :] = 0
    shares = np.zeros(offer.dalys.shape)
    shares[steps, regions] = bought
    return shares, int(steps[short[0]]) if short.size else None
