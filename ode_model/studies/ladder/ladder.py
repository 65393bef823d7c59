"""What to do first, second and third. Every piece of advice that pedtb gives is read off this."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array, beyond_rounding
from ode_model.economics import rule
from ode_model.inputs.thresholds import CHOSEN, check_money, ruling
from ode_model.model.fixed_costs import yearly_fixed_costs
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.steps import Step, steps
from ode_model.model.strategies import Strategy, entwined, listed_strategies, package, strategy
from ode_model.parameters.distributions import TAILS
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.values import Values
from ode_model.studies.ladder.rungs import along_the_frontier, by_the_rule, from_first
from ode_model.studies.ladder.spending import Costs, Limit, Offer, Spending, spend
from ode_model.studies.solving.results import DIFFERENCES, icer_limits
from ode_model.studies.solving.reuse import Saved
from ode_model.studies.solving.sample import Sample

SLIGHT = 0.01  # a share of the gain that is too small to make a headline, or to overturn advice
FIGURES = (
    "added_cost",
    "deaths_averted",
    "cases_averted",
    "dalys_averted",
    "added_wrongly_treated",
)


class Gain(NamedTuple):
    """What some steps come to in a year, against today's care."""

    added_cost: float
    deaths_averted: float
    dalys_averted: float
    share_of_tb_deaths: float


@dataclass(frozen=True)
class Ladder:
    """The step `keys[i]` leads from `rungs[i]` to `rungs[i + 1]`."""

    sample: Sample
    keys: list[str]
    rungs: list[Strategy]

    @property
    def parameters(self) -> Parameters:
        return self.sample.parameters

    @property
    def left_off(self) -> list[Step]:
        """The steps that avert nothing, or are in today's care already."""
        every = steps(self.parameters)
        taken = [every[key] for key in self.keys if key in every]
        return [step for step in every.values() if not any(map(step.excludes, taken))]

    @property
    def savings_forgone(self) -> list[Step]:
        """Those left off that would save money, but at some loss of health."""
        tried = [
            self.rungs[-1],
            *(package(self.parameters, [*self.keys, s.key]) for s in self.left_off),
        ]
        cost = from_first(*self.sample.means(tried))[0][1:]
        return [step for step, added in zip(self.left_off, cost, strict=True) if added < 0]

    @property
    def strategies(self) -> list[Strategy]:
        """The set's own, and then the rungs that are not among them."""
        own = listed_strategies(self.parameters)
        return own + [rung for rung in self.rungs if rung.name not in {each.name for each in own}]

    @cached_property
    def climbed(self) -> tuple[Array, Array]:
        """Each rung's mean added cost and DALYs averted, against today's care."""
        return from_first(*self.sample.means(self.rungs))

    def icers_under(self, other: "Ladder") -> Array:
        """Each step's cost per DALY as another ladder has it; NaN if its set has no such step."""
        theirs = dict(zip(other.keys, pairwise(other.rungs), strict=True))
        every, found = steps(other.parameters), []
        for key, rungs in zip(self.keys, pairwise(self.rungs), strict=True):
            if not steps(self.parameters):
                both = [strategy(other.parameters, each.name) for each in rungs]
            elif key in theirs:
                both = list(theirs[key])
            elif key in every:
                # It averts nothing there, or an alternative has its place.
                rest = [k for k in other.keys if k in every and not every[k].excludes(every[key])]
                both = [package(other.parameters, keys) for keys in (rest, [*rest, key])]
            else:
                both = []
            found.append(rule.icer(*from_first(*other.sample.means(both)))[1] if both else np.nan)
        return np.array(found)

    @cached_property
    def offer(self) -> Offer:
        """Its steps, as one region can buy them."""
        cost, averted = map(np.diff, self.climbed)
        values, every = Values(self.parameters, self.sample.values), steps(self.parameters)
        # One that a step does away with is saved only as far as the step is taken.
        fixed = np.diff(yearly_fixed_costs(values, self.rungs).mean(axis=2), axis=0).clip(min=0)
        # Without steps, each rung is a strategy that replaces the one before.
        needs, builds_on = np.zeros(fixed.shape, bool), np.tri(len(self.keys), k=-1, dtype=bool)
        if every and self.keys:
            taken = [every[key] for key in self.keys]
            alone = [self.rungs[0].adding(step) for step in taken]
            needs = yearly_fixed_costs(values, alone).sum(axis=2) > 0
            for later, earlier in np.argwhere(builds_on):
                builds_on[later, earlier] = entwined(self.parameters, taken[later], taken[earlier])
        costs = Costs((cost - fixed.sum(axis=1))[:, None], fixed)
        return Offer(costs, averted[:, None], needs, np.zeros(len(self.keys), bool), builds_on)

    def worth(self, wtp: float) -> int:
        """How many steps give the highest net benefit. They, and no others, are worth it."""
        return self.offer.wanted(wtp)

    def first(self, count: int) -> Spending:
        """So many steps, in whole."""
        taken = np.arange(len(self.keys))[:, None] < count
        return Spending(self.offer, count, taken, taken.astype(float))

    def bought(self, budget: float | None, wtp: float | None = None) -> Spending:
        """The steps that are worth their cost at any `wtp`, as far as any budget goes."""
        check_money("budget", budget)
        return spend(self.offer, wtp, [] if budget is None else [Limit(budget, self.offer.costs)])

    def advised(self, thresholds: dict[str, float], budget: float | None = None) -> Spending:
        """What to take. A budget is spent unless a threshold of the user's own stops it."""
        if budget is not None:
            return self.bought(budget, thresholds.get(CHOSEN))
        name = ruling(thresholds)
        return self.first(self.worth(thresholds[name]) if name else 0)

    def strategy_of(self, places: Sequence[int]) -> Strategy:
        """The strategy that the steps at these places make together."""
        if list(places) == list(range(len(places))):
            return self.rungs[len(places)]
        return package(self.parameters, [self.keys[place] for place in places])

    def strategies_bought(self, spending: Spending) -> tuple[Strategy, Strategy]:
        """What the whole country gets, and what the part with any share of a step gets."""
        whole = np.flatnonzero(spending.is_whole).tolist()
        return self.strategy_of(whole), self.strategy_of(spending.taken)

    def rival(self, wtp: float) -> Strategy | None:
        """A strategy of the set's own that is clearly better than the steps that are worth it."""
        own = listed_strategies(self.parameters)
        return None if (best := self._better(wtp, own)) is None else own[best]

    def shortcut(self, wtp: float) -> list[int]:
        """The numbers of some steps that are clearly better than those that are worth it, if any.

        A later step can find the same children as an earlier one, and make it not worth keeping.
        Only the packages that the rule has already solved are tried: a rung, and one later step.
        """
        count = len(self.keys) if steps(self.parameters) else 0
        ways = [[*range(height), later] for height, later in combinations(range(count), 2)]
        tried = [package(self.parameters, [self.keys[i] for i in way]) for way in ways]
        return [] if (best := self._better(wtp, tried)) is None else [i + 1 for i in ways[best]]

    def _better(self, wtp: float, others: list[Strategy]) -> int | None:
        tried = [self.rungs[0], self.rungs[self.worth(wtp)], *others]
        cost, averted = from_first(*self.sample.means(tried))
        benefit, best = rule.score(cost, averted, wtp), int(rule.best(cost, averted, wtp))
        margin = SLIGHT if steps(self.parameters) else 0
        return best - 2 if best > 1 and benefit[best] > (1 + margin) * benefit[1] else None

    def best(self, wtp: float) -> Strategy:
        """What is advised. Without steps, that may be a strategy that does less than today's."""
        rival = None if steps(self.parameters) else self.rival(wtp)
        return rival or self.rungs[self.worth(wtp)]

    @cached_property
    def _outcomes(self) -> xr.Dataset:
        return self.sample.solve(self.rungs, (*MAIN_OUTCOMES, "found_by_screening"))

    def changes(self, name: str, spending: Spending) -> Array:
        """One of the `DIFFERENCES` that each step makes as it is bought, by draw and step."""
        outcome, sign = DIFFERENCES[name]
        totals, shares = self._outcomes[outcome].values, spending.shares[:, 0]
        change = shares * beyond_rounding(sign * np.diff(totals), totals[:, :-1])
        if outcome == "cost":
            # The share has scaled the step's own fixed costs, but they are paid in full.
            change += spending.fixed_cost - shares * self.offer.costs.fixed.sum(axis=1)
        return np.asarray(change)

    def gain(self, spending: Spending) -> Gain:
        cost, deaths, dalys, tb = (
            float(self.changes(name, spending).sum(axis=1).mean())
            for name in ("added_cost", "deaths_averted", "dalys_averted", "tb_deaths_averted")
        )
        return Gain(cost, deaths, dalys, tb / (self._tb_deaths or np.nan))

    @property
    def _tb_deaths(self) -> float:
        return float(self._outcomes["tb_deaths"].values[:, 0].mean())

    def treated_with_tb(self) -> Array:
        """Of the children whom each step's screening treats, the share who have TB."""
        found, wrongly = (
            np.diff(self._outcomes[name].values.mean(axis=0))
            for name in ("found_by_screening", "wrongly_treated")
        )
        # A change of regimen treats nobody for TB, and a better test treats fewer wrongly.
        screens = [set(b.beyond(a).adds) != {"regimen"} for a, b in pairwise(self.rungs)]
        treats = (found > 0) & (wrongly >= 0) & np.array(screens, bool)
        shares = np.full_like(found, np.nan)
        return np.asarray(np.divide(found, found + wrongly, out=shares, where=treats))

    def table(self, thresholds: dict[str, float], budget: float | None = None) -> pd.DataFrame:
        """What `ladder` returns, but for the words."""
        shown = self.first(len(self.keys)) if budget is None else self.advised(thresholds, budget)
        sampled = self.sample.draws > 0
        change = {name: self.changes(name, shown) for name in FIGURES}
        cost, averted = change["added_cost"], change["dalys_averted"]
        taken, number = shown.taken, np.arange(1, len(self.rungs))
        columns = {"step": number}
        unknown = np.full(len(self.keys), np.nan)

        def put(name: str, mean: Array, limits: Array) -> None:
            low, high = limits if sampled else (unknown, unknown)
            columns.update({name: mean, f"{name}_low": low, f"{name}_high": high})

        for name, values in change.items():
            put(name, values.mean(axis=0), np.quantile(values, TAILS, axis=0))
        put("icer", rule.icer(cost.mean(axis=0), averted.mean(axis=0)), icer_limits(cost, averted))
        for name, wtp in thresholds.items():
            chance = (rule.score(cost, averted, wtp) > 0).mean(axis=0)
            columns[f"worth_at_{name}"] = shown.is_worth(wtp)
            columns[f"chance_at_{name}"] = chance if sampled else unknown
        saved = self.changes("tb_deaths_averted", shown).mean(axis=0)
        table = pd.DataFrame(columns).assign(
            key=self.keys,
            share=shown.shares[:, 0],
            share_of_tb_deaths=saved / (self._tb_deaths or np.nan),
            treated_with_tb=self.treated_with_tb(),
        )
        table = table.iloc[taken].reset_index(drop=True)
        names = [self.strategy_of(taken[:count]).name for count in range(len(taken) + 1)]
        table.insert(1, "strategy", pd.Series(names[1:], dtype=str))
        table.insert(2, "comparator", pd.Series(names[:-1], dtype=str))
        table.attrs.update(
            title=self.parameters.title,
            thresholds=thresholds,
            best={name: self.best(wtp).name for name, wtp in thresholds.items()},
            left_off=[step.key for step in self.left_off],
            draws=self.sample.draws,
            seed=self.sample.seed,
        )
        return table


def climb(
    parameters: Parameters,
    draws: int | None = None,
    seed: int | None = None,
    saved: Saved | None = None,
) -> Ladder:
    """A set's ladder; by default on the standard sample, which is solved only once."""

    def find() -> Ladder:
        sample = Sample(parameters, draws, seed, saved)
        rungs = (by_the_rule if steps(sample.parameters) else along_the_frontier)(sample)
        return Ladder(sample, list(rungs)[1:], list(rungs.values()))

    usual = draws is None and seed is None and saved is None
    return parameters.remembered("ladder", find) if usual else find()


def compared(parameters: Parameters) -> list[Strategy]:
    """The strategies that every command compares, the status quo first."""
    if parameters["compare"] or not steps(parameters):
        return listed_strategies(parameters)
    return climb(parameters).strategies
