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
from ode_model.studies.appraisal.appraisal import Appraisal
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


def every_table(found: Appraisal) -> dict[str, Table]:
    parameters = found.parameters
    described = [(s.label, wording.description(parameters, s)) for s in found.strategies]
    return {
        "table_inputs": inputs(parameters),
        "table_strategies": Table(
            "The strategies compared", pd.DataFrame(described, columns=["Strategy", "What it is"])
        ),
        "table_comparison": _comparison(found),
        "table_results": _results(found, found.summary),
        "table_base_case": _results(found, found.base),
        **({"table_ladder": _ladder(found)} if found.ladder.keys else {}),
        "cheers": Table(f"CHEERS 2022 ({cheers.CITATION})", cheers.checklist(_facts(found))),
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


def _sample(found: Appraisal) -> str:
    """Which draws the means are of, and whether they are the ones that pedtb advises from."""
    sample = found.ladder.sample
    words = f"Means are over {sample.draws:,} draws (seed {sample.seed})"
    if not steps(found.parameters):
        return f"{words}."
    if (sample.draws, sample.seed) == (STANDARD_DRAWS, SEED):
        return f"{words}, the standard sample on which pedtb advises."
    return f"{words}. That is not the standard sample, so they differ from pedtb ladder’s."


def _notes(found: Appraisal, *more: str) -> list[str]:
    _, *cautions = method_notes(found.summary)
    return [" ".join([_sample(found), _RATIOS, *cautions]), *more, _TERMS]


def _with_interval(name: str, values: Iterable[float]) -> str:
    """Either end of an ICER's interval may be a saving, or no gain, in place of a price."""
    mean, low, high = values
    if name == "icer" and (low < 0 or high == np.inf):
        return f"{icer_words(mean)} ({cost_per_daly_range(mean, low, high)})"
    return with_interval((mean, low, high), _COLUMNS[name][1])


def _results(found: Appraisal, result: xr.Dataset) -> Table:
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
    if sampled or not steps(found.parameters):
        ranked = zip(cells("icer", icer_words), result["status"].values, strict=True)
        columns[f"{_ICER}, {basis}"] = [
            (icer or "least costly") if status == FRONTIER else status for icer, status in ranked
        ]
        columns["ICER against"] = [names.get(name, "") for name in result["comparator"].values]
        notes.append(_FRONTIER)
    return Table(
        f"Every strategy, {'as PSA means' if sampled else 'in the base case'}: {result.title}",
        pd.DataFrame(columns),
        _notes(found, *notes) if sampled else [*notes, _TERMS],
    )


def _differences(found: Appraisal, result: xr.Dataset) -> xr.Dataset:
    comparator, strategy = found.pair
    changes = xr.Dataset({name: difference(result, name, comparator.name) for name in _OUTCOMES})
    return changes.sel(strategy=strategy.name)


def _comparison_rows(found: Appraisal) -> dict[str, tuple[str, str]]:
    point = _differences(found, found.base_of_pair)
    draws = _differences(found, found.sample_of_pair)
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
    for name, wtp in found.thresholds.items():
        rows[f"Net benefit a year at {advice.at(name, wtp)}"] = (
            rough_money(float(rule.score(*at_point, wtp))),
            spread(rule.score(cost, averted, wtp), rough_money),
        )
    return rows


def _chances(found: Appraisal) -> str:
    draws = _differences(found, found.sample_of_pair)
    cost, averted = (draws[name].values for name in ("added_cost", "dalys_averted"))
    return " ".join(
        f"At {advice.at(name, wtp)}, the net benefit is positive in "
        f"{chance((rule.score(cost, averted, wtp) > 0).mean())} of the draws."
        for name, wtp in found.thresholds.items()
    )


def _dominance(found: Appraisal) -> list[str]:
    """An ICER between two strategies misleads if a third is better than either."""
    statuses = found.summary["status"].to_pandas()
    comparator, strategy = found.pair
    before, after = found.ladder.sample.means(found.pair)[0]
    # A comparator that is dearer may be dominated by the strategy itself, which needs no caution.
    judged = [strategy, comparator] if before < after else [strategy]
    return [
        f"Among all {len(statuses)} strategies, “{each.label}” is {status} (see table_results), so "
        "this ICER holds only for a choice between these two."
        for each in judged
        if (status := statuses.get(each.name, FRONTIER)) != FRONTIER
    ][:1]


def _comparison(found: Appraisal) -> Table:
    rows = [(name, *cells) for name, cells in _comparison_rows(found).items()]
    comparator, strategy = found.pair
    change = what_changes(found.parameters, comparator, strategy)
    return Table(
        f"{strategy.label} against {comparator.label}",
        pd.DataFrame(rows, columns=["Outcome", _POINT.capitalize(), _MEAN]),
        [change, *_dominance(found), *_notes(found, _chances(found))],
    )


def _ladder(found: Appraisal) -> Table:
    table = advice.worded(found.ladder, found.thresholds)
    columns = {"Step": table["step"].map(str).tolist(), "What to do": table["action"].tolist()}
    for name, (words, _) in _COLUMNS.items():
        values = table[[name, f"{name}_low", f"{name}_high"]].values
        columns[f"{words}, {_MEAN}"] = [_with_interval(name, row) for row in values]
    for name, wtp in found.thresholds.items():
        heading = f"Draws in which it is worth {whole_money(wtp)} per DALY"
        columns[heading] = table[f"chance_at_{name}"].map(chance).tolist()
    remarks = zip(table["step"], advice.remarks(found.ladder, table), strict=True)
    notes = [
        "Each step is against the steps before it, and the first against today’s care.",
        *advice.verdicts(found.ladder, found.thresholds),
        *(f"Step {step}: {' '.join(said)}" for step, said in remarks if said),
        *advice.left_off(found.ladder),
    ]
    title = f"The steps, in order: {found.parameters.title}"
    return Table(title, pd.DataFrame(columns), _notes(found, *notes))


def captions(found: Appraisal, charts: Mapping[str, Chart], choices: Sequence[str]) -> Table:
    if found.wtp is None:
        amount = whole_money(found.judged_at)
        choices = [*choices, f"{amount} per DALY is only a placeholder for GDP per capita."]
    rows = [(name, chart.caption) for name, chart in charts.items()]
    return Table(
        f"Captions: {found.parameters.title}",
        pd.DataFrame(rows, columns=["Figure", "Caption"]),
        [*choices, _sample(found), _TERMS],
    )


def _facts(found: Appraisal) -> dict[str, str]:
    """What the checklist quotes."""
    parameters, today = found.parameters, found.base.isel(strategy=0)
    comparator, strategy = found.pair
    rows = _comparison_rows(found)
    verdicts = advice.verdicts(found.ladder, found.thresholds)
    if found.ladder.keys:
        verdicts.append("The steps are those of table_ladder.")
    basis = parameter_table(parameters).query("in_use")["basis"]
    comparison = f"“{strategy.label}” against “{comparator.label}”"
    main = (_OUTCOMES["added_cost"][0], _OUTCOMES["dalys_averted"][0], _ICER)
    return {
        **{name: children(today[name].item()) for name in ("cases", "tb_deaths", "population")},
        "title": parameters.title,
        "strategy": strategy.label,
        "comparator": comparator.label,
        "comparison": comparison,
        "difference": what_changes(parameters, comparator, strategy),
        "count": str(found.base.sizes["strategy"]),
        "result": f"For {comparison}, as {_MEAN}. "
        + " ".join(f"{name}: {rows[name][1]}." for name in main)
        + "".join(f" {note}" for note in _dominance(found)),
        "chances": _chances(found),
        "verdicts": " ".join(verdicts),
        "prices": caveats.perspective(parameters),
        "life_expectancy": f"{parameters['population.life_expectancy']:g}",
        "discount_rate": percent(parameters["economics.discount_rate"]),
        "bands": str(15 * parameters["population.age_steps"]),
        "version": found.base.attrs["pedtb_version"],
        "unsourced": f"Of the {len(basis)} values used, {(basis != 'cited').sum()} are assumed, "
        "calibrated, placeholders or without a source.",
        "sample": _sample(found),
    }
