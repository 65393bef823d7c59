"""The analyses that a paper about one parameter set draws on, all for one comparison."""

from dataclasses import dataclass
from functools import cached_property

import pandas as pd
import xarray as xr

from ode_model.economics import rule
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import GDP, known_thresholds, willingness_to_pay
from ode_model.model.strategies import Strategy, listed_strategies, strategy
from ode_model.model.usage import uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import check_sample
from ode_model.studies.base_case import at_point_values
from ode_model.studies.ladder.ladder import Ladder, climb
from ode_model.studies.ladder.rungs import from_first
from ode_model.studies.psa.summary import summarise
from ode_model.studies.sensitivity.measures import chosen_by, pair
from ode_model.studies.sensitivity.scenarios import AS_GIVEN, under_scenarios
from ode_model.studies.solving.sample import PSA_DRAWS, SEED, Sample


@dataclass(frozen=True)
class Question:
    ladder: Ladder
    comparator: Strategy
    strategy: Strategy
    chosen_by: str
    wtp: float
    thresholds: dict[str, float]

    @property
    def parameters(self) -> Parameters:
        return self.ladder.parameters

    @property
    def both(self) -> list[Strategy]:
        return [self.comparator, self.strategy]

    @property
    def strategies(self) -> list[Strategy]:
        """As `compared` gives them, but with the rungs of this sample's ladder."""
        own = self.parameters["compare"]
        return listed_strategies(self.parameters) if own else self.ladder.strategies

    @cached_property
    def base(self) -> xr.Dataset:
        return at_point_values(self.parameters, self.strategies, "exact")

    @cached_property
    def with_status_quo(self) -> list[Strategy]:
        return list({each.name: each for each in (self.ladder.rungs[0], *self.both)}.values())

    @cached_property
    def base_of_both(self) -> xr.Dataset:
        return at_point_values(self.parameters, self.with_status_quo, "exact")

    @cached_property
    def sample(self) -> xr.Dataset:
        return self._psa(self.strategies)

    @cached_property
    def sample_of_both(self) -> xr.Dataset:
        return self._psa(self.both)

    @cached_property
    def summary(self) -> xr.Dataset:
        return summarise(self.sample)

    def _psa(self, strategies: list[Strategy]) -> xr.Dataset:
        sample = self.ladder.sample.psa(strategies)
        if list(self.thresholds) == [GDP] or not self.thresholds:  # GDP keeps its usual multiple
            return sample
        return sample.assign_attrs(thresholds=[*self.thresholds.values()], placeholder_thresholds=0)

    @cached_property
    def scenarios(self) -> pd.DataFrame:
        """The comparison's means under each scenario, on samples like the ladder's."""
        given = self.ladder.sample

        def means(sample: Sample) -> tuple[float, float]:
            both = [strategy(sample.parameters, each.name) for each in self.both]
            cost, averted = from_first(*sample.means(both))
            return cost[1], averted[1]

        others = under_scenarios(
            self.parameters, lambda p: means(Sample(p, given.draws, given.seed))
        )
        table = pd.DataFrame(
            [(each.label, *found) for each, found in ((AS_GIVEN, means(given)), *others)],
            columns=["scenario", "added_cost", "dalys_averted"],
        )
        table["icer"] = rule.icer(table["added_cost"], table["dalys_averted"])
        return table


def pose(source: Source, wtp: float | None, draws: int | None, seed: int | None) -> Question:
    parameters = load(source)
    thresholds, judged_at = known_thresholds(parameters, wtp), willingness_to_pay(parameters, wtp)
    check_sample(PSA_DRAWS if draws is None else draws, SEED if seed is None else seed)
    uncertain(parameters)
    return Question(
        climb(parameters, draws, seed),
        *pair(parameters, None, None, judged_at),
        chosen_by(parameters, None, None, judged_at),
        judged_at,
        thresholds,
    )
