"""The report as one self-contained web page."""

from pathlib import Path

import pandas as pd

from ode_model.files.atomic import write_text
from ode_model.inputs.listing import parameter_table
from ode_model.model.steps import steps
from ode_model.report import advice, caveats, cheers, figures
from ode_model.report.document import findings
from ode_model.report.document.parts import embedded, template
from ode_model.report.formatting import children, cost_per_daly, number
from ode_model.report.tables import base_case as tables
from ode_model.report.tables import planning as planning_tables
from ode_model.report.tables import psa as psa_tables
from ode_model.report.tables.country import FIT_NOTES
from ode_model.report.wording import description
from ode_model.studies.appraisal.appraisal import Appraisal

_GROUPS: dict[str, dict[str, object]] = {
    "Ages 0–4": {"age": slice(0, 4)},
    "Ages 5–14": {"age": slice(5, 14)},
    "With HIV": {"hiv": "positive"},
    "Without HIV": {"hiv": "negative"},
}


def write_page(found: Appraisal, path: Path) -> None:
    parameters = found.parameters
    basis = parameter_table(parameters).query("in_use")["basis"]
    charts = {
        "plane": figures.plane(found.summary.sel(statistic="mean")),
        "acceptability": figures.acceptability(found.curves),
        "tornado": figures.tornado(found.tornado, top=10),
        "rollout": figures.rollout(found.rollout),
    }
    budget = planning_tables.readable_rollout(found.rollout)
    tests = {
        f"Tests: {test}": parameters[f"tests.{test}.label"] or test
        for test in found.rollout["test"].values
    }
    means = psa_tables.readable_intervals(found.summary)
    on_ladder = found.summary["strategy"].isin(found.rungs).values
    costs = findings.scenario_costs(found).set_index("Scenario").map(cost_per_daly).reset_index()
    page = template("document/page.html").render(
        found=found,
        cheers=cheers,
        parameters=parameters,
        about=found.summary.attrs,
        focus=findings.focus(found),
        headline=advice.headline(found.ladder, found.thresholds),
        has_steps=bool(steps(parameters)),
        basis=advice.basis(found.ladder),
        recommendation=findings.recommendation(found),
        steps=findings.steps(found),
        left_out=findings.left_out(found),
        terms=findings.terms(found),
        checks=findings.checks(found),
        fit=None if found.fit is None else _fit(found.fit),
        fit_notes=FIT_NOTES,
        fit_summary=findings.fit(found),
        scenario_summary=findings.scenario_summary(found),
        scenario_changes=findings.scenario_changes(found),
        scenario_costs=costs,
        certainty=findings.certainty(found),
        cautions=findings.cautions(found),
        perspective=caveats.perspective(parameters),
        status_quo=tables.status_quo_sentence(found.base),
        images={name: embedded(chart) for name, chart in charts.items()},
        point_table=tables.readable_base_case(parameters, found.base),
        rungs=means.set_axis(found.summary["strategy"].values).loc[found.rungs].iloc[:, :-2],
        others=means[~on_ladder].iloc[:, :-2],
        psa_notes=psa_tables.method_notes(found.summary),
        harms=_harms(found)[found.base["strategy"].isin([*found.rungs, found.focus]).values],
        groups=_groups(found),
        budget=budget.drop(columns=list(tests)),
        tests=budget[["Year", *tests]].rename(columns=tests),
        budget_notes=planning_tables.rollout_notes(found.rollout),
        strategies=pd.DataFrame(
            [(each.label, description(parameters, each)) for each in found.strategies],
            columns=["Strategy", "What it means"],
        ),
        parameter_table=tables.readable_parameters(found.parameters),
        flagged=(basis == "placeholder").tolist(),
    )
    write_text(path, page)


def _fit(fit: pd.DataFrame) -> pd.DataFrame:
    limits = {end: fit[end].fillna(fit["published"]) for end in ("low", "high")}
    published = fit.assign(**limits)[["published", "low", "high"]].to_numpy()
    return pd.DataFrame(
        {
            "Figure": fit["figure"] + fit["fitted"].map({True: " (fitted)", False: ""}),
            "Model": fit["model"].map(children),
            "Published": [psa_tables.with_interval(row, children, gap="\n") for row in published],
        }
    )


def _harms(found: Appraisal) -> pd.DataFrame:
    mean = found.summary.sel(statistic="mean")
    ratio = mean["added_wrongly_treated"] / mean["deaths_averted"].where(mean["deaths_averted"] > 0)
    return pd.DataFrame(
        {
            "Strategy": mean["label"].values,
            "Wrongly treated a year": [
                psa_tables.with_interval(row, number, gap="\n")
                for row in found.summary["wrongly_treated"].values
            ],
            "Added for each death averted": [number(value) for value in ratio.values],
        }
    )


def _groups(found: Appraisal) -> pd.DataFrame:
    """Who gains and who is harmed, at the point values."""
    now, then = found.base.isel(strategy=0), found.base.sel(strategy=found.focus)

    def fall(outcome: str, group: dict[str, object]) -> float:
        return float((now[f"{outcome}_by_group"] - then[f"{outcome}_by_group"]).sel(group).sum())

    rows = [
        (name, *map(number, (fall("cases", g), fall("tb_deaths", g), -fall("wrongly_treated", g))))
        for name, g in _GROUPS.items()
    ]
    return pd.DataFrame(
        rows, columns=["Children", "Cases averted", "TB deaths averted", "More wrongly treated"]
    )
