"""A plan's brief: one web page that prints on two sheets of A4."""

from importlib.metadata import version
from pathlib import Path

import numpy as np

from ode_model.files.atomic import write_text
from ode_model.report import advice
from ode_model.report.document.parts import embedded, template
from ode_model.report.figures.chart import BLUE, SKY, THOUSANDS, VERMILION, Chart, styled, wrapped
from ode_model.report.plan import tables, words
from ode_model.studies.plan.plan import Plan

# What two pages have room for.
_YEARS, _REGIONS, _CAUTIONS = 5, 5, 1500  # the last in characters
_MILLION = 1e6


def write_brief(plan: Plan, path: Path) -> None:
    hidden = list(map(str, plan.years[_YEARS - 1 : -1]))
    budget = tables.wide_budget(plan, by_item=False).set_index("Step")
    unit = plan.parameters["plan.currency"]
    if budget.abs().max().max() >= 1000 * _MILLION:
        budget, unit = budget / _MILLION, f"millions of {unit}"
    actions = words.actions(plan)
    cautions = words.cautions(plan)
    fitting = max(1, int((np.cumsum(list(map(len, cautions))) <= _CAUTIONS).sum()))
    page = template("plan/brief.html").render(
        title=words.title(plan),
        actions={step + 1: actions[step] for step in plan.spending.taken},
        summary=words.summary(plan),
        ladder=embedded(ladder(plan)) if plan.ladder.keys else None,
        targets=tables.rounded(tables.wide_targets(plan)).drop(columns=hidden),
        budget=tables.rounded(budget.reset_index()).drop(columns=hidden),
        unit=unit,
        has_hidden_years=bool(hidden),
        regions=tables.readable_regions(plan).head(_REGIONS) if plan.regions else None,
        cautions=cautions[:fitting],
        more_cautions=len(cautions[fitting:]),
        basis=words.basis(plan),
        version=version("pedtb"),
    )
    write_text(path, page)


@styled
def ladder(plan: Plan) -> Chart:
    """Each step's cost per DALY as a bar, against the threshold; the plan's steps are coloured."""
    table, shown = tables.table(plan, "steps"), tables.readable_steps(plan)
    reached = max(plan.spending.taken, default=-1) + 1
    table = table.head(reached + 3)
    chart = Chart(table, height=0.75 + 0.23 * len(table))
    axes, icers = chart.subplots(), table["icer"].to_numpy()
    # A step far beyond the plan would flatten the others, so its bar is cut short.
    finite = icers[: reached + 1][np.isfinite(icers[: reached + 1])]
    reach = 1.15 * max(*finite, plan.wtp or 0, 1)
    colours = [BLUE if share == 1 else SKY if share else "#C4C4C4" for share in table["share"]]
    bars = axes.barh(table["step"], np.clip(icers, 0, reach), color=colours, height=0.65)
    notes = []
    for place, icer in enumerate(icers):
        notes.append(shown["Cost per DALY"][place])
        if icer > reach:
            notes[-1] += " (off the scale)"
        if deaths := shown["Deaths averted a year"][place]:
            notes[-1] += f"; averts {deaths} deaths a year"
    for note in axes.bar_label(bars, notes, padding=4, fontsize=8):
        note.set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 1.5})
    if plan.wtp is not None and plan.threshold:
        axes.axvline(plan.wtp, color=VERMILION, linestyle="dashed", linewidth=1, zorder=1)
        name = f"{advice.THRESHOLDS[plan.threshold]}, {words.money(plan, plan.wtp, 4)}"
        axes.annotate(
            name,
            (plan.wtp, 1),
            xycoords=("data", "axes fraction"),
            color=VERMILION,
            ha="center",
            va="bottom",
            fontsize=8,
        )
    labels = list(tables.step_labels(plan).values())[: len(table)]
    axes.set_yticks(table["step"], [wrapped(label, 30, 1) for label in labels])
    axes.set(
        xlim=(0, 1.6 * reach), xlabel=f"Cost per DALY averted, {plan.parameters['plan.currency']}"
    )
    axes.xaxis.set_major_formatter(THOUSANDS)
    axes.locator_params(axis="x", nbins=5)
    axes.invert_yaxis()
    axes.grid(False)
    return chart
