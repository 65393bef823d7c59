"""Which figures belong to a parameter set."""

from collections.abc import Callable

import numpy as np

from ode_model.errors import InputError, warn
from ode_model.inputs.thresholds import GDP, GDP_MULTIPLE, known_thresholds, ruling
from ode_model.parameters.parameters import Parameters
from ode_model.report import figures
from ode_model.report.figures.chart import Chart
from ode_model.report.figures.structure import scenario_icers
from ode_model.report.tables.sensitivity import axes_notes
from ode_model.studies.appraisal.appraisal import Appraisal
from ode_model.studies.base_case import at_point_values
from ode_model.studies.rollout import rollout
from ode_model.studies.sensitivity.measures import has_question, pair_attributes
from ode_model.studies.sensitivity.one_way import one_way
from ode_model.studies.sensitivity.scenarios import structural
from ode_model.studies.sensitivity.sobol import sobol
from ode_model.studies.sensitivity.sweeps import threshold, two_way
from ode_model.studies.solving.results import strategy_coordinates

SOME_SETS_ONLY = ("annual_risk", "threshold", "psa_plane_all", "acceptability_all")
_RISKS = np.linspace(0.001, 0.1, 100)


def charts(found: Appraisal) -> tuple[dict[str, Chart], list[str]]:
    """The figures by name, and what was chosen for the user in drawing them."""
    parameters, wtp, narrow = found.parameters, found.judged_at, has_question(found.parameters)
    comparator, strategy = names = [each.name for each in found.pair]
    sample = found.sample_of_pair if narrow else found.sample
    shown = found.pair_with_status_quo if narrow else found.strategies
    # Asked for by name, a rung of the ladder would be labelled with every one of its steps.
    about, labels = pair_attributes(*found.pair), strategy_coordinates(found.pair)
    from_today = pair_attributes(found.ladder.rungs[0], found.pair[1])
    grid = None
    if narrow:
        grid = two_way(parameters, strategies=names, wtp=wtp).assign_coords(labels)
    elif parameters["focus.two_way"]:
        grid = two_way(parameters, wtp=wtp)
    wanted: dict[str, Callable[[], Chart]] = {
        "plane": lambda: figures.plane(found.base),
        "psa_plane": lambda: figures.psa_plane(sample),
        "acceptability": lambda: figures.acceptability(sample),
        "evppi": lambda: figures.evppi(sample),
        "one_way": lambda: figures.tornado(
            one_way(parameters, strategy, comparator, wtp=wtp).assign_attrs(about)
        ),
        "two_way": lambda: figures.two_way(grid or two_way(parameters, wtp=wtp)),
        "sobol": lambda: figures.sobol(
            sobol(parameters, strategy, comparator, wtp=wtp).assign_attrs(about)
        ),
        "structure": lambda: figures.structural(structural(parameters)),
        "rollout": lambda: figures.rollout(rollout(parameters, strategy).assign_attrs(from_today)),
        "prevention": lambda: figures.prevention(
            *(
                at_point_values(parameters.set({"prevention.offered": offered}), shown, "exact")
                for offered in (True, False)
            )
        ),
        "infection_by_age": lambda: figures.infection_by_age(found.base),
    }
    if narrow and grid:
        first = grid["x"]
        wanted |= {
            "structure": lambda: scenario_icers(
                found.scenarios_of_pair, about["comparison"], sample
            ),
            "threshold": lambda: figures.threshold(
                threshold(
                    parameters, first.parameters, first, strategies=names, wtp=wtp
                ).assign_coords(labels)
            ),
            "psa_plane_all": lambda: figures.psa_plane(found.sample),
            "acceptability_all": lambda: figures.acceptability(found.sample),
        }
    else:
        wanted["annual_risk"] = lambda: annual_risk(parameters, found.thresholds)
    drawn = {}
    for name, draw in wanted.items():
        try:
            drawn[name] = draw()
        except InputError as problem:
            warn(f"The figure {name} is left out. {problem}")
    return drawn, axes_notes(grid) if grid else []


def annual_risk(parameters: Parameters, thresholds: dict[str, float] | None = None) -> Chart:
    """The original paper's figure. Where GDP per capita rules, it is at the paper's multiple."""
    if thresholds is None:
        thresholds = known_thresholds(parameters)
    name = ruling(thresholds)
    wtp = None if name is None else thresholds[name]
    if name == GDP:
        wtp = GDP_MULTIPLE * thresholds[GDP]
    return figures.threshold(threshold(parameters, "infection.annual_risk", _RISKS, wtp=wtp))
