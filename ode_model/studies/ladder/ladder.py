"""What to do first, second and third. Every piece of advice that pedtb gives is read off this."""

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
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.steps import Step, steps
from ode_model.model.strategies import Strategy, listed_strategies, package, strategy
from ode_model.parameters.distributions import TAILS
from ode_model.parameters.parameters import Parameters
from ode_model.studies.ladder.rungs import along_the_frontier, by_the_rule, from_first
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
    """The step `keys[i]` leads from `rungs[i]` to `rungs[i + 1]`.

    How far up to go is a `height`: 2 is two steps, and 2.4 adds the third in 40% of the country.
    """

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

    def worth(self, wtp: float) -> int:
        """The height of highest net benefit. The steps up to it, and no others, are worth it."""
        return int(rule.best(*self.climbed, wtp))

    def bought(self, budget: float) -> float:
        """The height that a budget reaches: steps in order, and then a share of the next."""
        check_money("budget", budget)
        cost = self.climbed[0]
        shares = rule.share_bought(budget - cost[:-1], np.diff(cost), self.fixed_costs)
        short = np.flatnonzero(shares < 1)
        return float(short[0] + shares[short[0]] if len(short) else len(shares))

    def height(self, wtp: float | None, budget: float | None) -> float:
        """The steps that are worth their cost, as far as the budget goes."""
        whole = len(self.keys)
        return min(
            whole if wtp is None else self.worth(wtp),
            whole if budget is None else self.bought(budget),
        )

    def advised(self, thresholds: dict[str, float], budget: float | None = None) -> float:
        """How far to go. A budget is spent unless a threshold of the user's own stops it."""
        if budget is not None:
            return self.height(thresholds.get(CHOSEN), budget)
        return self.worth(thresholds[name]) if (name := ruling(thresholds)) else 0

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
    def fixed_costs(self) -> Array:
        """The part of each step's cost that is paid in full, whatever share of it is taken."""
        return np.diff(self.sample.fixed_costs(self.rungs))

    @cached_property
    def _outcomes(self) -> xr.Dataset:
        return self.sample.solve(self.rungs, (*MAIN_OUTCOMES, "found_by_screening"))

    def shares(self, height: float) -> Array:
        """How much of each step is taken."""
        return np.asarray(np.clip(height - np.arange(len(self.keys)), 0.0, 1.0))

    def changes(self, name: str, height: float) -> Array:
        """One of the `DIFFERENCES` that each step makes, by draw and step."""
        outcome, sign = DIFFERENCES[name]
        totals, shares = self._outcomes[outcome].values, self.shares(height)
        whole = beyond_rounding(sign * np.diff(totals), totals[:, :-1])
        fixed = self.fixed_costs * (shares > 0) if outcome == "cost" else 0
        return np.asarray(shares * whole + (1 - shares) * fixed)

    def gain(self, height: float) -> Gain:
        names = ("added_cost", "deaths_averted", "dalys_averted", "tb_deaths_averted")
        cost, deaths, dalys, tb = (float(self.changes(n, height).sum(axis=1).mean()) for n in names)
        return Gain(cost, deaths, dalys, tb / (self._tb_deaths or np.nan))

    @property
    def _tb_deaths(self) -> float:
        return float(self._outcomes["tb_deaths"].values[:, 0].mean())

    def _with_tb(self) -> Array:
        """Of the children whom each step's screening treats, the share who have TB."""
        found, wrongly = (
            np.diff(self._outcomes[name].values.mean(axis=0))
            for name in ("found_by_screening", "wrongly_treated")
        )
        # A change of regimen treats nobody for TB, and a better test treats fewer wrongly.
        screens = [set(b.beyond(a).adds) != {"regimen"} for a, b in pairwise(self.rungs)]
        treats = (found > 0) & (wrongly >= 0) & np.array(screens, bool)
        return np.asarray(np.divide(found, found + wrongly, out=np.nan * found, where=treats))

    def table(self, thresholds: dict[str, float], budget: float | None = None) -> pd.DataFrame:
        """What `ladder` returns, but for the words."""
        height = len(self.keys) if budget is None else self.advised(thresholds, budget)
        sampled = self.sample.draws > 0
        change = {name: self.changes(name, height) for name in FIGURES}
        cost, averted = change["added_cost"], change["dalys_averted"]
        number, names = np.arange(1, len(self.rungs)), [rung.name for rung in self.rungs]
        columns = {"step": number, "strategy": names[1:], "comparator": names[:-1]}

        def put(name: str, mean: Array, limits: Array) -> None:
            low, high = limits if sampled else (np.nan * mean,) * 2
            columns.update({name: mean, f"{name}_low": low, f"{name}_high": high})

        for name, values in change.items():
            put(name, values.mean(axis=0), np.quantile(values, TAILS, axis=0))
        put("icer", rule.icer(cost.mean(axis=0), averted.mean(axis=0)), icer_limits(cost, averted))
        for name, wtp in thresholds.items():
            chance = (rule.score(cost, averted, wtp) > 0).mean(axis=0)
            columns[f"worth_at_{name}"] = number <= self.worth(wtp)
            columns[f"chance_at_{name}"] = chance if sampled else np.nan * chance
        saved = self.changes("tb_deaths_averted", height).mean(axis=0)
        table = pd.DataFrame(columns).assign(
            key=self.keys,
            share=self.shares(height),
            share_of_tb_deaths=saved / (self._tb_deaths or np.nan),
            treated_with_tb=self._with_tb(),
        )
        table = table[table["share"] > 0]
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
