"""A PSA's summary as tables."""

import math
from collections.abc import Callable, Iterable

import pandas as pd
import xarray as xr

from ode_model.arrays import Array
from ode_model.report.formatting import cost_per_daly, cost_per_daly_range, number, percent
from ode_model.report.tables.base_case import HEADLINES
from ode_model.studies.psa.posterior import prior_and_posterior
from ode_model.studies.solving.runs import HOUSEHOLDS_EXCEED


def interval_columns(values: xr.DataArray) -> dict[str, Array]:
    """`NAME`, `NAME_low` and `NAME_high`, from an array whose last axis is those three."""
    names = (f"{values.name}{end}" for end in ("", "_low", "_high"))
    return dict(zip(names, values.values.T, strict=True))


def intervals(summary: xr.Dataset) -> pd.DataFrame:
    """A row for each strategy; each mean is followed by its `_low` and `_high`."""
    columns = {"strategy": summary["strategy"].values}
    for name, values in summary.data_vars.items():
        if "statistic" in values.dims:
            columns |= interval_columns(values)
        else:
            columns[str(name)] = values.values
    return pd.DataFrame({**columns, "label": summary["label"].values})


def with_interval(values: Iterable[float], style: Callable[[float], str], gap: str = " ") -> str:
    """`1,150 (210 to 3,800)`."""
    figures = list(values)
    if any(map(math.isinf, figures)):  # only an ICER can be
        centre = cost_per_daly(figures[0]) if math.isinf(figures[0]) else style(figures[0])
        return f"{centre}{gap}({cost_per_daly_range(*figures)})"
    mean, low, high = map(style, figures)
    return mean if mean == low == high else f"{mean}{gap}({low} to {high})"


def readable_intervals(summary: xr.Dataset) -> pd.DataFrame:
    columns = {
        heading: [with_interval(row, style, gap="\n") for row in summary[name].values]
        for name, (heading, style) in HEADLINES.items()
        if name not in ("cases_averted", "wrongly_treated")
    }
    return pd.DataFrame(
        {"Strategy": summary["label"].values, **columns, "Status": summary["status"].values}
    )


def method_notes(summary: xr.Dataset) -> list[str]:
    about = summary.attrs
    notes = [
        f"Yearly means and 95% intervals over {about['draws'] - about['unsolved']:,} draws (seed "
        f"{about['seed']}), against the status quo. An ICER is a ratio of means."
    ]
    if about["fixed"]:
        notes.append(f"Fixed, because a plain number replaced their interval: {about['fixed']}.")
    if exceed := about.get(HOUSEHOLDS_EXCEED):
        notes.append(
            f"In {exceed:,} of the draws, exposure at home alone gives more than the drawn "
            "incidence or annual risk. They are kept, with no infection elsewhere."
        )
    if "targets" in about:
        notes.append(
            f"The draws are matched to targets. Effective sample size: {about['effective_draws']:,}"
            f" (weighting alone would have kept {percent(about['effective_share_of_prior'], 2)} "
            "of the draws)."
        )
        if about["freed"]:
            notes.append(f"Uniform between the bounds under 'fit', as a prior: {about['freed']}.")
        if lost := about["unsolved_share_of_prior"]:
            notes.append(f"Left out: {percent(lost, 2)} of the prior, which has no solution.")
    return notes


def match_notes(result: xr.Dataset, top: int = 3) -> list[str]:
    """Each target, and the parameters that they changed most. Nothing if there were no targets."""
    if "targets" not in result.attrs:
        return []
    notes = []
    for row in most_changed(result, top).to_dict("records"):
        target, prior, posterior = (
            with_interval((row[name + end] for end in ("", "_low", "_high")), number)
            for name in ("target", "prior", "posterior")
        )
        aim = f"target {target}; " if target else ""
        notes.append(f"  {row['name']}: {aim}prior {prior}; posterior {posterior}")
    return ["Medians and 95% intervals, before and after the targets:", *notes]


def most_changed(result: xr.Dataset, top: int) -> pd.DataFrame:
    """The targets' rows, and those of the `top` parameters that changed by more than chance."""
    table = prior_and_posterior(result)
    # Kolmogorov's limit, which chance passes once in a thousand times.
    changed = table["change"] > 1.95 / math.sqrt(result.attrs["effective_draws"])
    return table[(table["kind"] == "target") | (changed & (changed.cumsum() <= top))]
