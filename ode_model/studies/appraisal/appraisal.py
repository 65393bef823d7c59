"""Every analysis that the report draws on, run for one parameter set."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

from ode_model import economics
from ode_model.economics.rule import score
from ode_model.errors import InputError
from ode_model.inputs.fit import fit_table
from ode_model.inputs.loading import load
from ode_model.inputs.thresholds import GDP, known_thresholds, ruling
from ode_model.model.strategies import STATUS_QUO
from ode_model.model.usage import uncertain
from ode_model.parameters.loading import Source
from ode_model.parameters.parameters import Parameters
from ode_model.parameters.sampling import check_sample
from ode_model.studies.appraisal.priorities import worth_checking
from ode_model.studies.base_case import at_point_values
from ode_model.studies.ladder.ladder import SLIGHT, Ladder, climb
from ode_model.studies.psa.summary import summarise
from ode_model.studies.rollout import rollout
from ode_model.studies.sensitivity.one_way import one_way
from ode_model.studies.sensitivity.scenarios import Scenario, under_scenarios
from ode_model.studies.solving.results import difference
from ode_model.studies.solving.reuse import Saved
from ode_model.studies.solving.sample import PSA_DRAWS, SEED


@dataclass(frozen=True)
class Appraisal:
    """With no threshold to judge by, `wtp` and `best` are None, and what needs them is NaN."""

    ladder: Ladder
    scenarios: dict[Scenario, Ladder]
    unchanged: Ladder  # what they are compared with: the ladder, but without any targets
    thresholds: dict[str, float]  # lowest first
    wtp: float | None  # the one that the advice follows
    height: int  # the number of steps that are worth their cost at that
    best: str | None  # the strategy that is advised
    focus: str  # the file's own; or else the same, or if that is the status quo, a step of any size
    idle: list[str]  # strategies that change nothing
    chance_best: float
    chance_worthwhile: float  # that the focus has a higher net benefit than the status quo
    evpi: float
    checks: pd.DataFrame
    fit: pd.DataFrame | None
    base: xr.Dataset
    summary: xr.Dataset
    curves: xr.Dataset
    tornado: xr.Dataset
    rollout: xr.Dataset

    @property
    def parameters(self) -> Parameters:
        return self.ladder.parameters

    @property
    def rungs(self) -> list[str]:
        return [rung.name for rung in self.ladder.rungs]


def appraise(
    parameters: Source,
    wtp: float | None = None,
    draws: int | None = None,
    seed: int | None = None,
    saved: Saved | None = None,
) -> Appraisal:
    parameters = load(parameters)
    thresholds = known_thresholds(parameters, wtp)
    # A report gives intervals, so it needs draws and something to draw.
    check_sample(PSA_DRAWS if draws is None else draws, SEED if seed is None else seed)
    uncertain(parameters)
    ladder = climb(parameters, draws, seed, saved)
    parameters = ladder.parameters  # with a PSA of version 1.1, they are as that version had them
    if len(strategies := ladder.strategies) < 2:
        raise InputError(f"{parameters.origin}: a report needs two strategies. Add another.")
    sample = ladder.sample.psa(strategies)
    summary, sample = summarise(sample), sample.isel(draw=sample["solved"].values)
    if list(thresholds) != [GDP]:  # alone, it keeps its customary multiple
        sample = sample.assign_attrs(thresholds=list(thresholds.values()))

    wtp = thresholds[name] if (name := ruling(thresholds)) else None
    best = None if wtp is None else ladder.best(wtp).name
    idle = [name for name in _identical(sample, STATUS_QUO) if name != STATUS_QUO]
    rungs, others = ([each.name for each in some[1:]] for some in (ladder.rungs, strategies))
    gains = ladder.climbed[1][1:]
    large = [name for name, gain in zip(rungs, gains, strict=True) if gain >= SLIGHT * gains[-1]]
    stated = parameters["focus.strategy"]
    candidates = (stated, best, *large, *(name for name in others if name not in idle), *others)
    focus = next(name for name in candidates if name not in (None, STATUS_QUO))

    marks = np.union1d(economics.wtp_range(sample), list(thresholds.values()))
    curves = economics.acceptability(sample, marks)
    chance_best = chance_worthwhile = evpi = np.nan
    if wtp is not None and best is not None:
        chance_best = float(
            curves["probability"].sel(wtp=wtp, strategy=_identical(sample, best)).sum()
        )
        cost, averted = (
            difference(sample, name).sel(strategy=focus).values
            for name in ("added_cost", "dalys_averted")
        )
        chance_worthwhile = float((score(cost, averted, wtp) > 0).mean())
        evpi = float(economics.evpi(sample, wtp)["evpi"].item())
    # A saved PSA may have millions of draws, which would take minutes for each scenario.
    size, seed = min(ladder.sample.draws, PSA_DRAWS), ladder.sample.seed
    return Appraisal(
        ladder,
        dict(under_scenarios(parameters, lambda changed: climb(changed, size, seed))),
        climb(parameters, size, seed) if "targets" in summary.attrs else ladder,
        thresholds,
        wtp,
        0 if wtp is None else ladder.worth(wtp),
        best,
        focus,
        idle,
        chance_best,
        chance_worthwhile,
        evpi,
        checks=worth_checking(parameters, sample, [STATUS_QUO, *rungs], thresholds.values()),
        fit=fit_table(parameters),
        base=at_point_values(parameters, strategies, "exact"),
        summary=summary,
        curves=curves,
        tornado=one_way(
            parameters,
            focus,
            None if stated else STATUS_QUO,
            measure="dalys_averted" if wtp is None else "net_benefit",
            wtp=wtp or 0,
        ),
        rollout=rollout(parameters, focus),
    )


def _identical(sample: xr.Dataset, name: str) -> list[str]:
    """The strategies with this one's cost and DALYs in every draw, itself among them."""
    added, averted = (difference(sample, each, name) for each in ("added_cost", "dalys_averted"))
    return list(sample["strategy"].values[((added == 0) & (averted == 0)).all("draw").values])
