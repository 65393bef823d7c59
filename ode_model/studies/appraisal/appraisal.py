"""Every analysis of one parameter set that the report or a paper draws on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import xarray as xr

from ode_model import economics
from ode_model.economics import rule
from ode_model.economics.draws import with_thresholds
from ode_model.errors import InputError
from ode_model.inputs.fit import fit_table
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import GDP, known_thresholds, ruling, willingness_to_pay
from ode_model.model.strategies import STATUS_QUO, Strategy, listed_strategies, strategy
from ode_model.model.usage import uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import check_sample
from ode_model.studies.appraisal.priorities import worth_checking
from ode_model.studies.base_case import at_point_values
from ode_model.studies.ladder.ladder import SLIGHT, Ladder, climb
from ode_model.studies.ladder.rungs import from_first
from ode_model.studies.psa.summary import summarise
from ode_model.studies.rollout import rollout
from ode_model.studies.sensitivity.measures import chosen_by, pair
from ode_model.studies.sensitivity.one_way import one_way
from ode_model.studies.sensitivity.scenarios import AS_GIVEN, Scenario, under_scenarios
from ode_model.studies.solving.results import difference
from ode_model.studies.solving.reuse import Saved
from ode_model.studies.solving.sample import PSA_DRAWS, SEED, Sample


@dataclass(frozen=True)
class Appraisal:
    """All rest on the ladder's sample, and each is run only when it is first asked for.

    A manager and an author ask different things. The report follows a `focus`, which is all that
    is advised against today's care. A paper is about one comparison, a `pair` of strategies.

    With no threshold to judge by, `wtp` and `best` are None, and what needs them is NaN.
    """

    ladder: Ladder
    thresholds: dict[str, float]
    strategies: list[Strategy]  # those in the tables and figures, the status quo first

    @property
    def parameters(self) -> Parameters:
        return self.ladder.parameters

    @property
    def rungs(self) -> list[str]:
        return [rung.name for rung in self.ladder.rungs]

    # The advice.

    @property
    def wtp(self) -> float | None:
        """The threshold that the advice follows."""
        name = ruling(self.thresholds)
        return None if name is None else self.thresholds[name]

    @cached_property
    def judged_at(self) -> float:
        """The same, or else a placeholder, for a figure that cannot be drawn without a number."""
        return willingness_to_pay(self.parameters, self.wtp)

    @property
    def height(self) -> int:
        """The number of steps that are worth their cost."""
        return 0 if self.wtp is None else self.ladder.worth(self.wtp)

    @cached_property
    def best(self) -> str | None:
        """The strategy that is advised."""
        return None if self.wtp is None else self.ladder.best(self.wtp).name

    # Every strategy.

    @cached_property
    def base(self) -> xr.Dataset:
        return at_point_values(self.parameters, self.strategies, "exact")

    @cached_property
    def sample(self) -> xr.Dataset:
        """The PSA, in the draws that could be solved."""
        return _solved(self._every_draw)

    @cached_property
    def summary(self) -> xr.Dataset:
        return summarise(self._every_draw)  # which counts those that could not be solved

    @cached_property
    def _every_draw(self) -> xr.Dataset:
        return self._psa(self.strategies)

    def _psa(self, strategies: list[Strategy]) -> xr.Dataset:
        sample = self.ladder.sample.psa(strategies)
        if list(self.thresholds) == [GDP]:  # alone, it keeps its customary multiple
            return sample
        return with_thresholds(sample, self.thresholds.values())

    @cached_property
    def curves(self) -> xr.Dataset:
        amounts = np.union1d(economics.wtp_range(self.sample), list(self.thresholds.values()))
        return economics.acceptability(self.sample, amounts)

    @cached_property
    def idle(self) -> list[str]:
        """The strategies that change nothing."""
        return [name for name in _identical(self.sample, STATUS_QUO) if name != STATUS_QUO]

    @cached_property
    def chance_best(self) -> float:
        if self.best is None:
            return np.nan
        alike = _identical(self.sample, self.best)
        return float(self.curves["probability"].sel(wtp=self.wtp, strategy=alike).sum())

    @cached_property
    def evpi(self) -> float:
        if self.wtp is None:
            return np.nan
        return float(economics.evpi(self.sample, self.wtp)["evpi"].item())

    @cached_property
    def checks(self) -> pd.DataFrame:
        return worth_checking(self.parameters, self.sample, self.rungs, self.thresholds.values())

    @cached_property
    def fit(self) -> pd.DataFrame | None:
        return fit_table(self.parameters)

    @cached_property
    def scenarios(self) -> dict[Scenario, Ladder]:
        """The ladder, climbed again under each."""
        return dict(under_scenarios(self.parameters, self._climbed_again))

    @cached_property
    def unchanged(self) -> Ladder:
        """What the `scenarios` are compared with: the ladder, but without any targets."""
        if "targets" in self.summary.attrs:
            return self._climbed_again(self.parameters)
        return self.ladder

    def _climbed_again(self, parameters: Parameters) -> Ladder:
        # A saved PSA may have millions of draws, which would take minutes for each scenario.
        return climb(parameters, min(self.ladder.sample.draws, PSA_DRAWS), self.ladder.sample.seed)

    # The report's focus.

    @cached_property
    def focus(self) -> str:
        """The file's own; or else the best, or if that is the status quo, a step of any size."""
        gains = self.ladder.climbed[1]
        large = [n for n, gain in zip(self.rungs, gains, strict=True) if gain >= SLIGHT * gains[-1]]
        every = [each.name for each in self.strategies]
        active = [name for name in every if name not in self.idle]
        candidates = (self.parameters["focus.strategy"], self.best, *large, *active, *every)
        return next(name for name in candidates if name not in (None, STATUS_QUO))

    @cached_property
    def chance_worthwhile(self) -> float:
        """That the focus has a higher net benefit than the status quo."""
        if self.wtp is None:
            return np.nan
        cost, averted = (
            difference(self.sample, name).sel(strategy=self.focus).values
            for name in ("added_cost", "dalys_averted")
        )
        return float((rule.score(cost, averted, self.wtp) > 0).mean())

    @cached_property
    def tornado(self) -> xr.Dataset:
        comparator = None if self.parameters["focus.strategy"] else STATUS_QUO
        if self.wtp is None:
            return one_way(self.parameters, self.focus, comparator, measure="dalys_averted", wtp=0)
        return one_way(self.parameters, self.focus, comparator, measure="net_benefit", wtp=self.wtp)

    @cached_property
    def rollout(self) -> xr.Dataset:
        return rollout(self.parameters, self.focus)

    # A paper's pair.

    @cached_property
    def pair(self) -> tuple[Strategy, Strategy]:
        """The comparator and the strategy, as a sensitivity analysis would choose them."""
        return pair(self.parameters, None, None, self.judged_at, self.ladder)

    @cached_property
    def pair_chosen_by(self) -> str:
        return chosen_by(self.parameters, None, None, self.judged_at, self.ladder)

    @property
    def pair_with_status_quo(self) -> list[Strategy]:
        return list({each.name: each for each in (self.ladder.rungs[0], *self.pair)}.values())

    @cached_property
    def base_of_pair(self) -> xr.Dataset:
        return at_point_values(self.parameters, self.pair_with_status_quo, "exact")

    @cached_property
    def sample_of_pair(self) -> xr.Dataset:
        return _solved(self._psa(list(self.pair)))

    @cached_property
    def scenarios_of_pair(self) -> pd.DataFrame:
        """The comparison's means under each scenario, on samples like the ladder's."""
        given, names = self.ladder.sample, [each.name for each in self.pair]

        def means(sample: Sample) -> tuple[float, float]:
            both = [strategy(sample.parameters, name) for name in names]
            cost, averted = from_first(*sample.means(both))
            return cost[1], averted[1]

        others = under_scenarios(
            self.parameters, lambda changed: means(Sample(changed, given.draws, given.seed))
        )
        table = pd.DataFrame(
            [(each.label, *found) for each, found in ((AS_GIVEN, means(given)), *others)],
            columns=["scenario", "added_cost", "dalys_averted"],
        )
        table["icer"] = rule.icer(table["added_cost"], table["dalys_averted"])
        return table


def appraise(
    parameters: Source,
    wtp: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    saved: Saved | None = None,
    *,
    only_listed: bool = False,
) -> Appraisal:
    """Climb the ladder, and leave the rest until it is needed.

    The strategies are the set's own and the ladder's rungs. With `only_listed`, a set that lists
    some under `compare` has only those, as in `run` and `psa`.
    """
    parameters = load(parameters)
    thresholds = known_thresholds(parameters, wtp)
    # There are intervals to give, so it needs draws and something to draw.
    check_sample(PSA_DRAWS if draws is None else draws, SEED if seed is None else seed)
    uncertain(parameters)
    ladder = climb(parameters, draws, seed, saved)
    parameters = ladder.parameters  # with a PSA of version 1.1, they are as that version had them
    strategies = ladder.strategies
    if only_listed and parameters["compare"]:
        strategies = listed_strategies(parameters)
    if len(strategies) < 2:
        raise InputError(f"{parameters.origin}: there is only one strategy. Add another.")
    return Appraisal(ladder, thresholds, strategies)


def _solved(sample: xr.Dataset) -> xr.Dataset:
    """The ladder has warned of any other draws, which each figure would otherwise do again."""
    solved = sample["solved"].values
    return sample if solved.all() else sample.isel(draw=solved)


def _identical(sample: xr.Dataset, name: str) -> list[str]:
    """The strategies with this one's cost and DALYs in every draw, itself among them."""
    added, averted = (difference(sample, each, name) for each in ("added_cost", "dalys_averted"))
    return list(sample["strategy"].values[((added == 0) & (averted == 0)).all("draw").values])
