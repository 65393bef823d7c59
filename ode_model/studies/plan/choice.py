"""Which steps a plan takes, and in which regions, when the money will not pay for them all."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ode_model.arrays import Array
from ode_model.economics import rule
from ode_model.errors import InputError
from ode_model.model.steps import steps
from ode_model.model.strategies import STATUS_QUO, strategy
from ode_model.parameters.parameters import Parameters
from ode_model.studies.ladder.ladder import Ladder, climb
from ode_model.studies.ladder.rungs import by_the_rule


class Limit(NamedTuple):
    """Some money, and what the steps would take of it."""

    money: float
    running: Array  # by step and region
    fixed: Array  # by step; paid in full, in however few regions it is taken


def ladder_of(parameters: Parameters, draws: int | None, seed: int | None) -> Ladder:
    """The set's ladder, climbed again if the plan forces steps in or out."""
    if not steps(parameters):
        raise InputError(
            f"{parameters.origin}: has no steps, so there is nothing to plan. Name a country, as "
            "in `pedtb plan nigeria`, or a file that extends one."
        )
    ladder, today = climb(parameters, draws, seed), strategy(parameters, STATUS_QUO)
    first = [key for key in parameters["plan.include"] if not today.has(steps(parameters)[key])]
    if not first and not parameters["plan.exclude"]:
        return ladder
    rungs = by_the_rule(ladder.sample, first, parameters["plan.exclude"])
    return Ladder(ladder.sample, list(rungs)[1:], list(rungs.values()))


def forced(ladder: Ladder) -> int:
    """How many steps there are up to the last that is forced in."""
    places = np.flatnonzero(np.isin(ladder.keys, ladder.parameters["plan.include"]))
    return int(places.max(initial=-1)) + 1


def worthwhile(cost: Array, dalys: Array, wtp: float, least: int) -> int:
    """How many steps give the highest net benefit, if at `least` so many are taken."""
    cost, dalys = (np.cumsum([0, *each])[least:] for each in (cost, dalys))
    return least + int(rule.best(cost, dalys, wtp))


def afforded(icers: Array, count: int, limits: Sequence[Limit]) -> Array:
    """By step and region, the share that is paid for, of the first `count` steps.

    Steps are taken in order. The one at which the money runs out goes first to the regions where
    it costs least per DALY.
    """
    shares = np.zeros(icers.shape)
    left = [limit.money for limit in limits]
    for step in range(count):
        order = np.argsort(icers[step], kind="stable")
        shares[step] = 1
        for place, (_, running, fixed) in enumerate(limits):
            cost = running[step, order]
            if left[place] < cost.sum() + fixed[step]:
                spare = left[place] - fixed[step] - (np.cumsum(cost) - cost)
                bought = np.minimum.accumulate(rule.share_bought(spare, cost, 0))
                shares[step, order] = np.minimum(shares[step, order], bought)
            left[place] -= cost.sum() + fixed[step]
        if (shares[step] < 1).any():
            break
    return shares
