"""A paper's tables. Each heading says whether its figures are point values or means."""

from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np
import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.economics import rule
from ode_model.economics.frontier import FRONTIER
from ode_model.inputs.listing import parameter_table
from ode_model.model.steps import steps
from ode_model.parameters.distributions import TAILS
from ode_model.parameters.parameters import Parameters
from ode_model.report import advice, caveats, cheers, wording
from ode_model.report.figures.chart import Chart
from ode_model.report.formatting import (
    chance,
    children,
    cost_per_daly_range,
    percent,
    rough_money,
    whole_money,
)
from ode_model.report.manuscript.pasting import Table
from ode_model.report.tables.base_case import icer_words, value_style, what_changes
from ode_model.report.tables.psa import method_notes, with_interval
from ode_model.studies.appraisal.question import Question
from ode_model.studies.solving.results import difference, icer_limits, labels
from ode_model.studies.solving.sample import SEED, STANDARD_DRAWS

_OUTCOMES: dict[str, tuple[str, Callable[[float], str]]] = {
    "added_cost": ("Added cost a year", rough_money),
    "cases_averted": ("TB cases averted a year", children),
    "deaths_averted": ("Deaths from any cause averted a year", children),
    "added_wrongly_treated": ("More children wrongly treated a year", children),
    "dalys_averted": ("DALYs averted a year", children),
}
_ICER = "ICER, per DALY averted"
_COLUMNS = {**_OUTCOMES, "icer": (_ICER, icer_words)}
_MEAN, _POINT = "PSA mean (95% interval)", "base case"
_TERMS = (
    "Costs are in US dollars. DALY: disability-adjusted life year. ICER: incremental "
    "cost-effectiveness ratio. PSA: probabilistic sensitivity analysis. The base case has every "
    "input at its point value."
)
_RATIOS = "The PSA’s ICER is a ratio of means, and its interval is of the ratios in single draws."
_FRONTIER = (
    "An ICER is against the strategy beside it, which is the one before on the frontier. A "
    "dominated strategy averts less than a cheaper one, and an extendedly dominated one less than "
    "a mix of two others, so neither has an ICER."
)


def every_table(question: Question) -> dict[str, Table]:
    parameters = question.parameters
    described = [(s.label, wording.description(parameters, s)) for s in question.strategies]
    return {
        "table_inputs": inputs(parameters),
        "table_strategies": Table(
            "The strategies compared", pd.DataFrame(described, columns=["Strategy", "What it is"])
        ),
        "table_comparison": _comparison(question),
        "table_results": _results(question, question.summary),
        "table_base_case": _results(question, question.base),
        **({"table_ladder": _ladder(question)} if question.ladder.keys else {}),
        "cheers": Table(f"CHEERS 2022 ({cheers.CITATION})", cheers.checklist(_facts(question))),
    }


def inputs(parameters: Parameters) -> Table:
    rows = []
    for row in (
        parameter_table(parameters)
        .query("in_use or parameter == 'economics.threshold'")
        .to_dict("records")
    ):
        write, group = value_style(parameters, row["parameter"]), row["group"]
        rows.append(
            (
                row["label"],
                write(row["value"]),
                f"{write(row['low'])} to {write(row['high'])}" if row["family"] else "",
                f"{row['family']} ({row['shape']})" if row["family"] else "fixed",
                f"{group[1:]} (opposite)" if group.startswith("-") else group,
                row["source"] or "none given",
            )
        )
    headings = ["Parameter", "Value", "Interval", "Distribution", "Drawn with", "Source"]
    notes = (
        "The value is that of the base case. The interval holds 95%, or is the whole range of a "
        "uniform, triangular or PERT distribution. μ and σ are on the log or logit scale where the "
        "name says so. A two-piece distribution has the median μ, with one σ below it and another "
        "above. Draws are cut off at the ends of a value’s possible range. Values that are drawn "
        "with each other take the same percentile, or the opposite one; all others are independent."
    )
    return Table(f"Inputs: {parameters.title}", pd.DataFrame(rows, columns=headings), [notes])


def _sample(question: Question) -> str:
    """Which draws the means are of, and whether they are the ones that pedtb advises from."""
    sample = question.ladder.sample
    words = f"Means are over {sample.draws:,} draws (seed {sample.seed})"
    if not steps(question.parameters):
        return f"{words}."
    if (sample.draws, sample.seed) == (STANDARD_DRAWS, SEED):
        return f"{words}, the standard sample on which pedtb advises."
    return f"{words}. That is not the standard sample, so they differ from pedtb ladder’s."


def _notes(question: Question, *more: str) -> list[str]:
    _, *cautions = method_notes(question.summary)
    return [" ".join([_sample(question), _RATIOS, *cautions]), *more, _TERMS]


def _with_interval(name: str, values: Iterable[float]) -> str:
    """Either end of an ICER's interval may be a saving, or no gain, in place of a price."""
    mean, low, high = values
    if name == "icer" and (low < 0 or high == np.inf):
        return f"{icer_words(mean)} ({cost_per_daly_range(mean, low, high)})"
    return with_interval((mean, low, high), _COLUMNS[name][1])


def _results(question: Question, result: xr.Dataset) -> Table:
    """Every strategy, cheapest first: a PSA's summary, or the base case."""
    sampled, names = "statistic" in result.dims, labels(result)
    basis = _MEAN if sampled else _POINT
    centre = result.isel(statistic=0, missing_dims="ignore")
    result = result.isel(strategy=np.argsort(centre["added_cost"].values, kind="stable"))

    def cells(name: str, style: Callable[[float], str]) -> list[str]:
        return [_with_interval(name, v) if sampled else style(v) for v in result[name].values]

    columns = {"Strategy": list(result["label"].values)}
    columns |= {f"{words}, {basis}": cells(n, style) for n, (words, style) in _OUTCOMES.items()}
    cost, cases, deaths = (centre[name].item(0) for name in ("cost", "cases", "tb_deaths"))
    notes = [
        f"Differences are from “{centre['label'].item(0)}”, which costs {rough_money(cost)} a year "
        f"and has {children(cases)} cases and {children(deaths)} TB deaths."
    ]
    # With steps, only the means may rank strategies, or the table could contradict the ladder.
    if sampled or not steps(question.parameters):
        ranked = zip(cells("icer", icer_words), result["status"].values, strict=True)
        columns[f"{_ICER}, {basis}"] = [
            (icer or "least costly") if status == FRONTIER else status for icer, status in ranked
        ]
        columns["ICER against"] = [names.get(name, "") for name in result["comparator"].values]
        notes.append(_FRONTIER)
    return Table(
        f"Every strategy, {'as PSA means' if sampled else 'in the base case'}: {result.title}",
        pd.DataFrame(columns),
        _notes(question, *notes) if sampled else [*notes, _TERMS],
    )


def _differences(question: Question, result: xr.Dataset) -> xr.Dataset:
    found = xr.Dataset({n: difference(result, n, question.comparator.name) for n in _OUTCOMES})
    found = found.sel(strategy=question.strategy.name)
    return found.isel(draw=result["solved"].values) if "solved" in result else found


def _comparison_rows(question: Question) -> dict[str, tuple[str, str]]:
    point = _differences(question, question.base_of_both)
    draws = _differences(question, question.sample_of_both)
    cost, averted = (draws[name].values for name in ("added_cost", "dalys_averted"))
    at_point = point["added_cost"].values, point["dalys_averted"].values

    def spread(values: Array, style: Callable[[float], str]) -> str:
        return with_interval([float(values.mean()), *np.quantile(values, TAILS)], style)

    rows = {
        w: (style(point[n].item()), spread(draws[n].values, style))
        for n, (w, style) in _OUTCOMES.items()
    }
    ratio = float(rule.icer(cost.mean(), averted.mean()))
    rows[_ICER] = (
        icer_words(float(rule.icer(*at_point))),
        _with_interval("icer", [ratio, *icer_limits(cost, averted)]),
    )
    for name, wtp in question.thresholds.items():
        rows[f"Net benefit a year at {advice.at(name, wtp)}"] = (
            rough_money(float(rule.score(*at_point, wtp))),
            spread(rule.score(cost, averted, wtp), rough_money),
        )
    return rows


def _chances(question: Question) -> str:
    draws = _differences(question, question.sample_of_both)
    cost, averted = (draws[name].values for name in ("added_cost", "dalys_averted"))
    return " ".join(
        f"At {advice.at(name, wtp)}, the net benefit is positive in "
        f"{chance((rule.score(cost, averted, wtp) > 0).mean())} of the draws."
        for name, wtp in question.thresholds.items()
    )


def _dominance(question: Question) -> list[str]:
    """An ICER between two strategies misleads if a third is better than either."""
    statuses = question.summary["status"].to_pandas()
    before, after = question.ladder.sample.means(question.both)[0]
    # A comparator that is dearer may be dominated by the strategy itself, which needs no caution.
    judged = [question.strategy, *[question.comparator] * bool(before < after)]
    return [
        f"Among all {len(statuses)} strategies, “{each.label}” is {status} (see table_results), so "
        "this ICER holds only for a choice between these two."
        for each in judged
        if (status := statuses.get(each.name, FRONTIER)) != FRONTIER
    ][:1]


def _comparison(question: Question) -> Table:
    rows = [(name, *cells) for name, cells in _comparison_rows(question).items()]
    change = what_changes(question.parameters, *question.both)
    return Table(
        f"{question.strategy.label} against {question.comparator.label}",
        pd.DataFrame(rows, columns=["Outcome", _POINT.capitalize(), _MEAN]),
        [change, *_dominance(question), *_notes(question, _chances(question))],
    )


def _ladder(question: Question) -> Table:
    table = advice.worded(question.ladder, question.thresholds)
    columns = {"Step": table["step"].map(str).tolist(), "What to do": table["action"].tolist()}
    for name, (words, _) in _COLUMNS.items():
        values = table[[name, f"{name}_low", f"{name}_high"]].values
        columns[f"{words}, {_MEAN}"] = [_with_interval(name, row) for row in values]
    for name, wtp in question.thresholds.items():
        heading = f"Draws in which it is worth {whole_money(wtp)} per DALY"
        columns[heading] = table[f"chance_at_{name}"].map(chance).tolist()
    remarks = zip(table["step"], advice.remarks(question.ladder, table), strict=True)
    notes = [
        "Each step is against the steps before it, and the first against today’s care.",
        *advice.verdicts(question.ladder, question.thresholds),
        *(f"Step {step}: {' '.join(said)}" for step, said in remarks if said),
        *advice.left_off(question.ladder),
    ]
    title = f"The steps, in order: {question.parameters.title}"
    return Table(title, pd.DataFrame(columns), _notes(question, *notes))


def captions(question: Question, charts: Mapping[str, Chart], choices: Sequence[str]) -> Table:
    unreal = f"{whole_money(question.wtp)} per DALY is only a placeholder for GDP per capita."
    choices = [*choices, *[unreal] * (question.wtp not in question.thresholds.values())]
    rows = [(name, chart.caption) for name, chart in charts.items()]
    return Table(
        f"Captions: {question.parameters.title}",
        pd.DataFrame(rows, columns=["Figure", "Caption"]),
        [*choices, _sample(question), _TERMS],
    )


def _facts(question: Question) -> dict[str, str]:
    """What the checklist quotes."""
    parameters, today = question.parameters, question.base.isel(strategy=0)
    rows = _comparison_rows(question)
    basis = parameter_table(parameters).query("in_use")["basis"]
    comparison = f"“{question.strategy.label}” against “{question.comparator.label}”"
    main = (_OUTCOMES["added_cost"][0], _OUTCOMES["dalys_averted"][0], _ICER)
    return {
        **{name: children(today[name].item()) for name in ("cases", "tb_deaths", "population")},
        "title": parameters.title,
        "strategy": question.strategy.label,
        "comparator": question.comparator.label,
        "comparison": comparison,
        "difference": what_changes(parameters, *question.both),
        "count": str(question.base.sizes["strategy"]),
        "result": f"For {comparison}, as {_MEAN}. "
        + " ".join(f"{name}: {rows[name][1]}." for name in main)
        + "".join(f" {note}" for note in _dominance(question)),
        "chances": _chances(question),
        "verdicts": " ".join(advice.verdicts(question.ladder, question.thresholds))
        + " The steps are those of table_ladder." * bool(question.ladder.keys),
        "prices": caveats.perspective(parameters),
        "life_expectancy": f"{parameters['population.life_expectancy']:g}",
        "discount_rate": percent(parameters["economics.discount_rate"]),
        "bands": str(15 * parameters["population.age_steps"]),
        "version": question.base.attrs["pedtb_version"],
        "unsourced": f"Of the {len(basis)} values used, {(basis != 'cited').sum()} are assumed, "
        "calibrated, placeholders or without a source.",
        "sample": _sample(question),
    }
