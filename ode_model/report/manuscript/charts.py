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
from ode_model.studies.appraisal.question import Question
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


def charts(question: Question) -> tuple[dict[str, Chart], list[str]]:
    """The figures by name, and what was chosen for the user in drawing them."""
    parameters, wtp, narrow = question.parameters, question.wtp, has_question(question.parameters)
    names = [each.name for each in question.both]
    grid = two_way(parameters, wtp=wtp) if narrow or parameters["focus.two_way"] else None
    sample = question.sample_of_both if narrow else question.sample
    shown = question.with_status_quo if narrow else question.strategies
    # Asked for by name, a rung of the ladder would be labelled with every one of its steps.
    about, labels = pair_attributes(*question.both), strategy_coordinates(question.both)
    from_today = pair_attributes(question.ladder.rungs[0], question.strategy)
    wanted: dict[str, Callable[[], Chart]] = {
        "plane": lambda: figures.plane(question.base),
        "psa_plane": lambda: figures.psa_plane(sample),
        "acceptability": lambda: figures.acceptability(sample),
        "evppi": lambda: figures.evppi(sample),
        "one_way": lambda: figures.tornado(one_way(parameters, wtp=wtp)),
        "two_way": lambda: figures.two_way(grid or two_way(parameters, wtp=wtp)),
        "sobol": lambda: figures.sobol(sobol(parameters, wtp=wtp)),
        "structure": lambda: figures.structural(structural(parameters)),
        "rollout": lambda: figures.rollout(rollout(parameters, names[1]).assign_attrs(from_today)),
        "prevention": lambda: figures.prevention(
            *(
                at_point_values(parameters.set({"prevention.offered": offered}), shown, "exact")
                for offered in (True, False)
            )
        ),
        "infection_by_age": lambda: figures.infection_by_age(question.base),
    }
    if narrow and grid:
        first = grid["x"]
        wanted |= {
            "structure": lambda: scenario_icers(question.scenarios, about["comparison"], sample),
            "threshold": lambda: figures.threshold(
                threshold(
                    parameters, first.parameters, first, strategies=names, wtp=wtp
                ).assign_coords(labels)
            ),
            "psa_plane_all": lambda: figures.psa_plane(question.sample),
            "acceptability_all": lambda: figures.acceptability(question.sample),
        }
    else:
        wanted["annual_risk"] = lambda: annual_risk(parameters, question.thresholds)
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
