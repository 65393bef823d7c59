"""The order of the ladder: by the rule for a set with steps, and by its frontier for any other."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from ode_model.arrays import Array, beyond_rounding
from ode_model.economics.frontier import FRONTIER, frontier
from ode_model.economics.rule import icer
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, Strategy, listed_strategies, package, strategy
from ode_model.studies.solving.sample import Sample

Rungs = dict[str, Strategy]  # by the key of the step that reaches each, from the status quo up


def by_the_rule(sample: Sample, first: Collection[str] = (), never: Collection[str] = ()) -> Rungs:
    """From today's care, add the step with the lowest cost per DALY averted, and repeat.

    The steps named `first` come before all others but those that save money, whatever they avert.
    """
    parameters = sample.parameters
    rungs = {STATUS_QUO: (last := strategy(parameters, STATUS_QUO))}
    every, taken = steps(parameters), list[str]()
    left = [
        step
        for key, step in every.items()
        if key in first or not (key in never or any(step.excludes(every[k]) for k in first))
    ]
    while left:
        tried = [package(parameters, [*taken, step.key]) for step in left]
        cost, averted = (change[1:] for change in from_first(*sample.means([last, *tried])))
        ratios = icer(cost, averted)
        if (due := np.array([step.key in first for step in left])).any():
            ratios = np.where(due | (ratios < 0), np.nan_to_num(ratios), np.inf)
        if ratios.min() == np.inf:
            break
        # The size of a negative ratio means nothing, so the largest saving comes first.
        place = int(np.where(ratios < 0, cost, ratios).argmin())
        step, last = left[place], tried[place]
        taken.append(step.key)
        if len(taken) > 1 and last.name not in parameters.names("strategies"):
            last = replace(last, label=f"Steps 1–{len(taken)} (+ {step.label})")
        rungs[step.key] = last
        left = [other for other in left if not step.excludes(other)]
    return rungs


def along_the_frontier(sample: Sample) -> Rungs:
    """The strategies on the frontier that are no worse than the status quo, cheapest first."""
    every = listed_strategies(sample.parameters)
    cost, dalys = sample.means(every)
    table = frontier([each.name for each in every], cost, -dalys)
    better = table[(table["status"] == FRONTIER) & (from_first(cost, dalys)[1] >= 0)]
    rungs = {STATUS_QUO: every[0]}
    # Strategies that cost and gain the same share a comparator. One of them is enough.
    for _, tied in better.sort_values("cost").groupby("comparator", sort=False):
        simplest = min((every[i] for i in tied.index), key=lambda s: len(s.beyond(every[0]).adds))
        rungs[simplest.name] = simplest
    return rungs


def from_first(cost: Array, dalys: Array) -> tuple[Array, Array]:
    """The cost added and the DALYs averted by each strategy, against the first."""
    return beyond_rounding(cost - cost[0], cost[0]), beyond_rounding(dalys[0] - dalys, dalys[0])
