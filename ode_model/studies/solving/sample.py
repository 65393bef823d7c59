"""A sample of parameter sets, on which any strategies can be solved as they come to be needed."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from ode_model.arrays import Array
from ode_model.inputs.thresholds import threshold_attributes
from ode_model.model.fixed_costs import yearly_fixed_costs
from ode_model.model.outcomes import MAIN_OUTCOMES
from ode_model.model.steps import steps
from ode_model.model.strategies import Strategy, listed_strategies
from ode_model.model.usage import keys_in_use, uncertain
from ode_model.parameters.design import hypercube_rows
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import check_sample, factors, transform
from ode_model.parameters.saving import provenance
from ode_model.parameters.values import Values
from ode_model.solvers.point_values import out_of_reach
from ode_model.stamp import code_digest
from ode_model.studies.solving.groups import drawn, sampled_variables
from ode_model.studies.solving.reuse import Saved, reused
from ode_model.studies.solving.runs import HOUSEHOLDS_EXCEED, Runs, warn_of_unsolved
from ode_model.studies.solving.saved import FORMAT

STANDARD_DRAWS, SEED = 1000, 1  # the standard sample, on which a set with steps is advised
PSA_DRAWS = 10_000


def provenance_of(parameters: Parameters, solver: str, draws: int, seed: int) -> dict[str, object]:
    """What a PSA records of how it was made."""
    used = keys_in_use(parameters)
    return {
        "format_version": FORMAT,
        **provenance(parameters),
        "code": code_digest(),
        "solver": solver,
        **threshold_attributes(parameters),
        "fixed": "; ".join(n for n in parameters.fixed if parameters.select(n)[0].key in used),
        "seed": seed,
        "draws": draws,
    }


class Sample:
    """The draws that `psa` would make, or has `saved`. With none, it is the point values.

    Unless told otherwise, a set with steps has the standard sample, and any other a full PSA's.
    Its `parameters` are those given, or for draws that version 1.1 saved, those as it had them.
    """

    def __init__(
        self,
        parameters: Parameters,
        draws: int | None = None,
        seed: int | None = None,
        saved: Saved | None = None,
    ) -> None:
        self._saved = None
        if saved is not None:
            self._saved, parameters = reused(saved, parameters, draws, seed)
        self.parameters = parameters
        if self._saved is not None:
            self.draws, self.seed = (int(self._saved.attrs[key]) for key in ("draws", "seed"))
            self.values = drawn(self._saved, parameters)
        else:
            self.draws = _usual_size(parameters) if draws is None else draws
            self.seed = SEED if seed is None else seed
            self.values = self._hypercube() if self.draws else {}
        at_once = len(steps(parameters) or listed_strategies(parameters))
        self._runs = Runs(parameters, self.values, at_once)
        self._means: dict[Strategy, Array] = {}
        self._warned = False

    def _hypercube(self) -> dict[str, Array]:
        check_sample(self.draws, self.seed)
        self._factors = uncertain(self.parameters)
        design = hypercube_rows(len(self._factors), self.draws, self.seed, range(self.draws))
        return transform(self._factors, design)

    def solve(
        self, strategies: Sequence[Strategy], outcomes: Sequence[str] = MAIN_OUTCOMES
    ) -> xr.Dataset:
        """The outcomes by `draw` and `strategy`, in the draws that can be solved."""
        result = self._runs.solve(strategies, outcomes)
        if not result["solved"].any():
            raise out_of_reach(self.parameters)
        if not self._warned:
            warn_of_unsolved(result["solved"], "draws")
            self._warned = True
        return result.isel(draw=result["solved"].values)

    def means(self, strategies: Sequence[Strategy]) -> tuple[Array, Array]:
        """Each strategy's mean cost, and its mean DALYs."""
        if new := [each for each in dict.fromkeys(strategies) if each not in self._means]:
            found = self.solve(new, ("cost", "dalys"))
            means = np.stack([found[name].values.mean(axis=0) for name in ("cost", "dalys")])
            self._means |= dict(zip(new, means.T, strict=True))
        cost, dalys = np.transpose([self._means[each] for each in strategies])
        return cost, dalys

    def fixed_costs(self, strategies: Sequence[Strategy]) -> Array:
        """The part of each one's mean yearly cost that is paid however few children it reaches."""
        charged = yearly_fixed_costs(Values(self.parameters, self.values), strategies)
        return np.asarray(charged.sum(axis=1).mean(axis=1))

    def psa(self, strategies: Sequence[Strategy]) -> xr.Dataset:
        """These strategies on these draws, as `psa` would return them."""
        result = self._runs.solve(strategies, (*MAIN_OUTCOMES, HOUSEHOLDS_EXCEED))
        exceed = result[HOUSEHOLDS_EXCEED].values[:, 0] == 1
        result[HOUSEHOLDS_EXCEED] = ("draw", exceed, {"role": "flag"})
        if self._saved is not None:
            kept = self._saved.drop_dims("strategy")
            return result.assign(kept.data_vars).assign_attrs(kept.attrs)
        result = result.assign(sampled_variables(self.parameters, self._factors, self.values))
        return result.assign_attrs(provenance_of(self.parameters, "exact", self.draws, self.seed))


def _usual_size(parameters: Parameters) -> int:
    if not steps(parameters):
        return PSA_DRAWS
    # Where nothing is uncertain, every draw would be the point values.
    return STANDARD_DRAWS if factors(parameters, keys_in_use(parameters)) else 0
